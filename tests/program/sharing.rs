//! Threads and checkpoints.

use std::collections::BTreeSet;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};
use std::thread::sleep;
use std::time::Duration;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use super::*;

const SIDE: u32 = 24;

/// A folder with `lattice.mbx`, which has a root at each integer point of a cube.
fn lattice(test: &str) -> PathBuf {
    let text = format!(
        "Constants side = {SIDE}; Variables x[3] in [0.5, side + 0.5];
        Constraints for i = 1:3; sin(pi*x(i)) = 0; end; end"
    );
    let folder = folder(test);
    fs::write(folder.join("lattice.mbx"), text).unwrap();
    folder
}

fn points() -> impl Iterator<Item = [f64; 3]> {
    (0..SIDE.pow(3)).map(|index| [index / SIDE / SIDE, index / SIDE % SIDE, index % SIDE].map(|at| f64::from(at + 1)))
}

fn holds(bounds: &[[f64; 2]], point: [f64; 3]) -> bool {
    bounds.iter().zip(point).all(|(&[lo, hi], x)| lo <= x && x <= hi)
}

/// Each root proved once, in lexicographic order.
#[track_caller]
fn assert_all_roots(result: &Value) {
    let boxes = boxes(result);
    assert_eq!(boxes.len(), points().count());
    assert!(boxes.iter().zip(points()).all(|((kind, bounds), point)| *kind == "proved" && holds(bounds, point)));
}

#[track_caller]
fn assert_no_root_lost(result: &Value) {
    let mut covered = BTreeSet::new();
    for (_, bounds) in boxes(result) {
        let along = |axis: usize| bounds[axis][0].ceil() as u32..=bounds[axis][1].floor() as u32;
        covered.extend(along(0).flat_map(|x| along(1).flat_map(move |y| along(2).map(move |z| [x, y, z]))));
    }
    assert_eq!(covered.len(), points().count());
}

fn count(result: &Value, key: &str) -> u64 {
    result["stats"][key].as_u64().unwrap()
}

fn start(folder: &Path, arguments: &str) -> Child {
    program().current_dir(folder).args(arguments.split_whitespace()).spawn().unwrap()
}

/// Waits until `child` has replaced the checkpoint.
fn await_checkpoint(child: &mut Child, path: &Path) {
    let before = fs::read(path).ok();
    while fs::read(path).ok() == before {
        assert_eq!(child.try_wait().unwrap(), None, "the search ended too soon");
        sleep(Duration::from_micros(200));
    }
}

#[test]
fn any_number_of_threads_gives_the_same_roots_in_the_same_order() {
    let folder = lattice("threads");
    for threads in [1, 2, 8] {
        let result = Run::within(&folder, &format!("lattice.mbx --json --threads {threads}")).json(0);
        assert_all_roots(&result);
        assert!((threads.min(2)..=threads).contains(&count(&result, "threads")));
    }
}

#[test]
fn threads_share_multiple_roots_and_regions() {
    let double = "Variables x[2] in [0.5, 12.5]; Constraints sin(pi*x(1))^2 = 0; sin(pi*x(2)) = 0; end";
    let disc = "Variables x in [-2, 2]; y in [-2, 2]; Constraints x^2 + y^2 <= 1; end";
    for threads in [1, 8] {
        let result = Run::on(double, &format!("--json --threads {threads}")).json(0);
        assert_eq!(boxes(&result).len(), 144);
        assert!((0..144).all(|at| kinds_at(&result, &[at / 12 + 1, at % 12 + 1].map(f64::from)) == ["undecided"]));

        let result = Run::on(disc, &format!("--json --eps 1e-3 --threads {threads}")).json(0);
        let area = |kind| -> f64 {
            let of_kind = boxes(&result).into_iter().filter(|found| found.0 == kind);
            of_kind.map(|(_, bounds)| bounds.iter().map(|[lo, hi]| hi - lo).product::<f64>()).sum()
        };
        let (inner, border) = (area("inner"), area("undecided"));
        assert!(border < 0.02 && (inner..inner + border).contains(&std::f64::consts::PI), "{inner} {border}");
    }
}

#[test]
fn limits_count_over_all_threads() {
    let folder = lattice("global_limits");
    let result = Run::within(&folder, "lattice.mbx --json --threads 8 --max-solutions 1500").json(3);
    assert_eq!(boxes(&result).iter().filter(|(kind, _)| *kind == "proved").count(), 1500);
    assert_no_root_lost(&result);
    let result = Run::within(&folder, "lattice.mbx --json --threads 8 --max-boxes 2000").json(3);
    assert_eq!(count(&result, "boxes"), 2000);
    assert_no_root_lost(&result);
}

#[test]
fn a_search_stopped_by_limits_goes_on_with_any_number_of_threads() {
    let folder = lattice("resume");
    let first = Run::within(&folder, "lattice.mbx --json --checkpoint c --max-solutions 700 --threads 8");
    assert!(first.err.contains("--resume c"), "{}", first.err);
    let second =
        Run::within(&folder, "lattice.mbx --json --resume c --checkpoint d --max-boxes 50 --threads 1").json(3);
    assert_eq!((count(&second, "earlier_boxes"), count(&second, "boxes")), (count(&first.json(3), "boxes"), 50));
    assert_all_roots(&Run::within(&folder, "lattice.mbx --json --resume d --checkpoint d --threads 3").json(0));

    let finished = Run::within(&folder, "lattice.mbx --json --resume d").json(0);
    assert_all_roots(&finished);
    assert_eq!(count(&finished, "boxes"), 0);
}

#[test]
fn a_search_killed_many_times_ends_with_the_roots_of_one_never_interrupted() {
    let folder = lattice("killed");
    Run::within(&folder, "lattice.mbx --json --checkpoint c --max-boxes 0").json(3);
    let (mut rng, mut searched) = (fastrand::Rng::with_seed(6), 0);
    for threads in [1, 2, 8, 3, 1, 8, 2, 4] {
        // Saving all the time makes the blow likely to land in the middle of it.
        let arguments = format!("lattice.mbx --resume c --checkpoint c --checkpoint-every 0 --threads {threads}");
        let mut child = start(&folder, &arguments);
        (0..3).for_each(|_| await_checkpoint(&mut child, &folder.join("c")));
        sleep(Duration::from_micros(rng.u64(0..2000)));
        child.kill().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(Signal::SIGKILL as i32));

        let state = Run::within(&folder, "lattice.mbx --json --resume c --max-boxes 0").json(3);
        assert_no_root_lost(&state);
        assert!(count(&state, "earlier_boxes") > searched);
        searched = count(&state, "earlier_boxes");
    }
    assert_all_roots(&Run::within(&folder, "lattice.mbx --json --resume c --checkpoint c").json(0));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2, "a draft is left");
}

/// Starts an endless search after the shell commands of `prelude`, and waits until it is under way.
fn start_endless(folder: &Path, prelude: &str, checkpoint: &str) -> Child {
    fs::write(folder.join("endless.mbx"), ENDLESS).unwrap();
    let script = format!(r#"{prelude} exec "$0" endless.mbx --json --threads 4 --checkpoint {checkpoint} "$@""#);
    let mut shell = Command::new("env");
    // The tests may themselves have been started with signals ignored.
    shell.current_dir(folder).args(["--default-signal", "sh", "-c", &script, env!("CARGO_BIN_EXE_alias-solve")]);
    let mut child =
        shell.args(["--checkpoint-every", "0.02"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    (0..2).for_each(|_| await_checkpoint(&mut child, &folder.join(checkpoint)));
    child
}

fn send(child: &Child, signal: Signal) {
    kill(Pid::from_raw(child.id() as i32), signal).unwrap();
}

#[test]
fn a_signal_saves_the_search() {
    let folder = folder("signalled");
    for signal in [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP, Signal::SIGUSR1, Signal::SIGXCPU] {
        let child = start_endless(&folder, "", signal.as_str());
        send(&child, signal);
        let stopped = Run::from(child.wait_with_output().unwrap()).json(3);
        let saved = Run::within(&folder, &format!("endless.mbx --json --resume {signal} --max-boxes 0")).json(3);
        assert_eq!((&stopped["stopped_by"], &saved["boxes"]), (&"interrupted".into(), &stopped["boxes"]));
    }
}

/// Every write to `/dev/full` fails, as one to a terminal does after a hangup.
#[test]
fn an_ignored_signal_stays_ignored_and_a_hangup_needs_no_output() {
    let folder = folder("hung_up");
    let mut child = start_endless(&folder, "trap '' INT TERM; exec >/dev/full 2>&1;", "c");
    [Signal::SIGINT, Signal::SIGTERM].into_iter().for_each(|signal| send(&child, signal));
    (0..3).for_each(|_| await_checkpoint(&mut child, &folder.join("c")));
    send(&child, Signal::SIGHUP);
    assert_eq!(child.wait().unwrap().code(), Some(1));
    assert!(count(&Run::within(&folder, "endless.mbx --json --resume c --max-boxes 0").json(3), "earlier_boxes") > 0);
}

/// A limit on the size of files stands in for a full disk, which only root could arrange.
#[test]
fn a_failed_write_is_an_error_and_keeps_the_previous_checkpoint_and_the_results() {
    let folder = lattice("full");
    Run::within(&folder, "lattice.mbx --json --checkpoint c --max-boxes 5").json(3);
    let previous = fs::read(folder.join("c")).unwrap();
    for every in ["1000", "0"] {
        let script = r#"ulimit -f 16; exec "$0" lattice.mbx --json --resume c --checkpoint c --checkpoint-every "$1""#;
        let mut shell = Command::new("sh");
        shell.current_dir(&folder).args(["-c", script, env!("CARGO_BIN_EXE_alias-solve"), every]);
        let run = Run::from(shell.output().unwrap());
        assert!(run.err.contains("cannot write the checkpoint c: File too large"), "{}", run.err);
        assert_no_root_lost(&run.json(1));
        assert!(every == "0" || fs::read(folder.join("c")).unwrap() == previous);
        assert!(!folder.join("c.partial").exists());
        assert_all_roots(&Run::within(&folder, "lattice.mbx --json --resume c").json(0));
    }
}

#[test]
fn a_file_that_does_not_fit_is_refused_with_the_cause() {
    let folder = lattice("refused");
    Run::within(&folder, "lattice.mbx --json --checkpoint c --max-boxes 50").json(3);
    let good = fs::read(folder.join("c")).unwrap();
    fs::write(folder.join("short"), &good[..good.len() - 1]).unwrap();
    fs::write(folder.join("newer"), [&good[..8], &[3], &good[9..]].concat()).unwrap();
    fs::write(folder.join("circle.mbx"), CIRCLE).unwrap();
    for (arguments, cause) in [
        ("lattice.mbx --resume short", "cannot resume from short: the file is truncated"),
        ("lattice.mbx --resume newer", "newer format 3, and this release reads up to format 2"),
        ("lattice.mbx --resume lattice.mbx", "it is not a checkpoint"),
        ("lattice.mbx --resume absent", "No such file"),
        ("lattice.mbx --resume .", "not a regular file"),
        ("circle.mbx --resume c --checkpoint c", "another system, with 3 variables, not 2"),
        ("lattice.mbx --resume c --param side=9", "another system, with another domain"),
        ("lattice.mbx --resume c --set checkpoint_tag=new", "another checkpoint_tag"),
        ("lattice.mbx --resume c --equation-slack 1e-30", "another equation_slack"),
        ("lattice.mbx --resume c --solver gradient", "cannot use checkpoints"),
        ("lattice.mbx --resume=", "the file name is empty"),
        ("lattice.mbx --checkpoint circle.mbx", "it exists and is not a checkpoint"),
        ("lattice.mbx --checkpoint .", "not a regular file"),
        ("lattice.mbx --checkpoint absent/c", "cannot write the checkpoint absent/c"),
        ("lattice.mbx --checkpoint-every 5", "needs --checkpoint"),
        ("lattice.mbx --checkpoint c --checkpoint-every -1", "checkpoint_interval"),
    ] {
        Run::within(&folder, arguments).assert_refused(cause);
    }
    assert_eq!(fs::read(folder.join("c")).unwrap(), good);
}

#[test]
fn saving_keeps_a_link_and_the_permissions() {
    let folder = lattice("link");
    Run::within(&folder, "lattice.mbx --json --checkpoint c --max-boxes 5").json(3);
    fs::set_permissions(folder.join("c"), fs::Permissions::from_mode(0o600)).unwrap();
    symlink("c", folder.join("link")).unwrap();
    Run::within(&folder, "lattice.mbx --json --resume link --checkpoint link --max-boxes 5").json(3);
    assert!(folder.join("link").is_symlink());
    assert_eq!(fs::metadata(folder.join("c")).unwrap().permissions().mode() & 0o777, 0o600);
    assert_eq!(count(&Run::within(&folder, "lattice.mbx --json --resume c").json(0), "earlier_boxes"), 10);
}

/// The sample was written by release 0.1.0. Never regenerate it.
#[test]
fn format_1_is_still_read() {
    let folder = Path::new(ROOT).join("tests/program/checkpoints");
    let saved = Run::within(&folder, "format-1.mbx --json --resume format-1.checkpoint --max-boxes 0").json(3);
    let kinds: Vec<_> = boxes(&saved).into_iter().map(|(kind, _)| kind).collect();
    assert!(["proved", "undecided", "pending"].iter().all(|kind| kinds.contains(kind)), "{kinds:?}");

    let result = Run::within(&folder, "format-1.mbx --json --resume format-1.checkpoint").json(0);
    assert_eq!(boxes(&result).len(), 12);
    for y in [1.0, 2.0, 3.0] {
        let kinds = [1.0, 2.0, 3.0, 4.0].map(|x| kinds_at(&result, &[x, y]).concat());
        assert_eq!(kinds, ["proved", "undecided", "proved", "proved"]);
    }
}

/// Release 0.1 took `chi` to be undefined wherever a branch is, and its finished search holds only the root e.
#[test]
fn a_search_that_knew_fewer_solutions_is_completed() {
    let run =
        Run::within(format!("{ROOT}/tests/program/checkpoints"), "piecewise.mbx --resume piecewise.checkpoint --json");
    let result = run.json(0);
    assert!(boxes(&result).len() == 2 && crate::kinds_at(&result, &[-1.0]) == ["proved"], "{result}");
}

#[test]
fn a_search_of_derivatives_saved_by_an_earlier_release_resumes() {
    let folder = format!("{ROOT}/tests/program/checkpoints");
    let resumed = Run::within(&folder, "derivatives.mbx --resume derivatives.checkpoint --json").json(0);
    let fresh = Run::within(&folder, "derivatives.mbx --json").json(0);
    assert!(resumed["stats"]["earlier_boxes"] == 2 && boxes(&resumed).len() == boxes(&fresh).len(), "{resumed}");
}
