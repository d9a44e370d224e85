use std::fs;

use super::*;
use crate::error::Fault;
use crate::problem::stated::Problem;
use crate::search::findings::{Finding, widen_last};
use crate::solver::roots;
use crate::solver::settings::Settings;
use crate::{Ending, Interval, Source, TextSystem};

fn refuse() -> Result<()> {
    Err(Fault::Cancelled.stop("enough"))
}

/// Spends up to a million operations, and counts them in `done`.
fn labour(done: &mut usize) {
    for _ in 0..1_000_000 {
        spend(1);
        *done += 1;
    }
}

#[test]
fn a_limit_stops_a_loop_within_one_stride() {
    let (mut done, polls) = (0, Cell::new(0));
    let poll = || if polls.replace(polls.get() + 1) < 10 { Ok(()) } else { refuse() };
    let work = || {
        labour(&mut done);
        Ok(())
    };
    assert_eq!(within(Allowance::default(), &poll, || interruptible(work)), refuse());
    assert!((10 * SHORTEST_STRIDE..=11 * LONGEST_STRIDE).contains(&done), "{done}");
}

#[test]
fn sheltered_work_and_nested_calls_are_not_stopped() {
    let mut done = 0;
    let work = || {
        sheltered(|| labour(&mut done));
        afresh(|| {
            labour(&mut done);
            Ok(())
        })?;
        labour(&mut done);
        Ok(())
    };
    assert_eq!(within(Allowance::default(), &refuse, || interruptible(work)), refuse());
    assert!((2_000_000..=2_000_000 + LONGEST_STRIDE).contains(&done), "{done}");
}

#[test]
fn an_allocation_past_the_limit_is_refused_by_name() {
    let work = || {
        assert!(has_room::<u8>(1000) && !has_room::<u64>(1 << 40));
        reserve::<u64>(1 << 40);
        Ok(())
    };
    let error = within(Allowance::new(Some(10 * MEGABYTE)), &|| Ok(()), || interruptible(work)).unwrap_err();
    assert_eq!(error.fault(), Some(Fault::StorageFull));
    assert!(error.to_string().starts_with("not enough memory for 8388608 MB more"), "{error}");
    assert_eq!(afresh(work).unwrap_err().fault(), Some(Fault::StorageFull));
}

#[test]
fn a_call_counts_what_the_others_are_granted() {
    let (first, second) = (Share::default(), Share::default());
    first.join();
    first.grant(MEGABYTE, |_| Ok(())).unwrap();
    // Other tests may be running too.
    let others = second.grant(0, Ok).unwrap();
    assert!(others.calls >= 1 && others.granted >= MEGABYTE);

    let room = |granted| Allowance::default().room_after(100 * MEGABYTE, memory::Others { calls: 1, granted });
    assert!(room(0).is_ok() && room(usize::MAX / 2).is_err());
}

#[test]
fn the_tightest_of_the_machine_and_the_control_groups_counts() {
    let root = std::env::temp_dir().join(format!("alias-memory-{}", std::process::id()));
    let available_with = |files: &[(&str, &str)]| {
        for (path, text) in files {
            fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
            fs::write(root.join(path), text).unwrap();
        }
        machine::available_under(&root)
    };
    assert_eq!(available_with(&[]), usize::MAX);
    assert_eq!(available_with(&[("proc/meminfo", "MemTotal:  90 kB\nMemAvailable:   50 kB\n")]), 51_200);
    let unified = [
        ("proc/self/cgroup", "0::/jobs/one\n"),
        ("sys/fs/cgroup/jobs/one/memory.max", "max\n"),
        ("sys/fs/cgroup/jobs/one/memory.current", "100\n"),
        ("sys/fs/cgroup/jobs/memory.max", "9000\n"),
        ("sys/fs/cgroup/jobs/memory.current", "5000\n"),
        ("sys/fs/cgroup/jobs/memory.stat", "anon 4700\ninactive_file 200\nactive_file 100\n"),
    ];
    assert_eq!(available_with(&unified), 4300);
    let cached_names = ("sys/fs/cgroup/jobs/memory.stat", "slab_reclaimable 4000\nslab_unreclaimable 30\nslab 4030\n");
    assert_eq!(available_with(&[cached_names, ("sys/fs/cgroup/jobs/memory.high", "max\n")]), 8000);
    assert_eq!(available_with(&[("sys/fs/cgroup/jobs/memory.high", "7000\n")]), 6000);
    assert_eq!(available_with(&[("sys/fs/cgroup/jobs/one/memory.high", "600\n")]), 500);
    let in_a_container = [
        ("proc/self/cgroup", "5:cpu:/\n4:blkio,memory:/unseen\n"),
        ("sys/fs/cgroup/memory/memory.limit_in_bytes", "800\n"),
        ("sys/fs/cgroup/memory/memory.usage_in_bytes", "500\n"),
        ("sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 20\n"),
    ];
    assert_eq!(available_with(&in_a_container), 320);
    assert_eq!(available_with(&[("sys/fs/cgroup/memory/memory.kmem.usage_in_bytes", "400\n")]), 720);
    fs::remove_dir_all(root).unwrap();
}

/// Each look at the limits is a place where the search may be abandoned: in its set-up, in a contractor or in a proof.
#[test]
fn no_root_is_lost_wherever_a_search_is_stopped() {
    let text = "Variables x[4] in [-3, 3]; Constraints
        for i = 1:3; (x(i)^2 - 1)*(2 + sin(x(i+1))) + (x(i+1)^2 - 1)*x(i)/100 = 0; end x(4)^2*exp(x(1)) = exp(x(1)); end";
    let system = TextSystem::from_minibex(Source::new("signs", text).unwrap()).unwrap();
    let mut stops = 0;
    for last_look in (0..).map(|step: usize| step + step * step / 8) {
        let looks = Cell::new(0);
        let poll = || if looks.replace(looks.get() + 1) < last_look { Ok(()) } else { refuse() };
        let solve = || roots::solve(None, Problem::Formulas(system.model()), &Settings::default(), &mut |_| true);
        let Ok(report) = within(Allowance::default(), &poll, || interruptible(solve)) else { continue };
        for signs in 0..16 {
            let holds = |(variable, range): (usize, &Interval)| range.contains([-1.0, 1.0][signs >> variable & 1]);
            assert!(report.findings.iter().any(|finding| finding.bounds.iter().enumerate().all(holds)), "{last_look}");
        }
        if report.ending == Ok(Ending::Complete) {
            break;
        }
        assert_eq!(report.ending, Ok(Ending::Cancelled));
        stops += 1;
    }
    assert!(stops > 0);
}

#[test]
fn pending_boxes_keep_their_order_and_the_surplus_becomes_a_hull() {
    let boxes: Vec<_> = (0..6).map(|place| Interval::point(place.into())).collect();
    let mut findings = Vec::new();
    Finding::append_pending(boxes.clone(), 2, &mut findings);
    assert!(findings.into_iter().eq(boxes.chunks(2).map(Finding::pending)));
    let mut kept = boxes[..4].to_vec();
    widen_last(&mut kept, &boxes[4..]);
    assert_eq!(kept, [boxes[0], boxes[1], Interval::new(2.0, 4.0), Interval::new(3.0, 5.0)]);
    assert!(affordable(usize::MAX, MEGABYTE) < usize::MAX && affordable(10, 100) == 10);
}
