//! Options, limits, signals and bad input.

use std::fs;
use std::io::Write;
use std::process::Command;
use std::thread::sleep;
use std::time::Duration;

use crate::{CIRCLE, ENDLESS, Run, boxes, folder, kinds_at, program};

#[test]
fn parameters_and_domains_can_be_replaced() {
    let result = Run::on(CIRCLE, "--json --param r=5*10 --domain y=[0,oo]").json(0);
    assert_eq!((boxes(&result).len(), kinds_at(&result, &[30.0, 40.0])), (1, vec!["proved"]));

    // Either bound alone would leave the domain empty.
    let system = "Constants a = 0; b = 1; Variables x[2] in [a, b]; Constraints x(1)^2 = 49; x(2)^2 = 36; end";
    assert_eq!(kinds_at(&Run::on(system, "--json --param a=5 --param b=9").json(0), &[7.0, 6.0]), ["proved"]);
    let result = Run::on(system, "--json --domain x=[0,9] --domain x(2)=[-9,0]").json(0);
    assert_eq!(kinds_at(&result, &[7.0, -6.0]), ["proved"]);
}

#[test]
fn a_limit_stops_the_search_and_loses_nothing() {
    for (option, cause) in [
        ("--timeout 0.05", "time_limit"),
        ("--max-boxes 10", "box_limit"),
        ("--max-solutions 1", "solution_limit"),
        ("--set box_limit=0", "box_limit"),
    ] {
        let result = Run::on(ENDLESS, &format!("--json {option}")).json(3);
        assert_eq!((&result["status"], &result["stopped_by"]), (&"stopped".into(), &cause.into()));
        for root in [[1.0, 1.0], [2.0, 999_999.0], [654_321.0, 17.0]] {
            assert!(!kinds_at(&result, &root).is_empty(), "{root:?} is lost with {option}");
        }
    }
}

#[test]
fn a_signal_prints_what_was_found_and_what_is_pending() {
    for signal in ["-INT", "-TERM"] {
        // A signal that comes before the search does what it usually does, so a slow start needs another try.
        let caught = (0..8).find_map(|attempt| {
            let mut child = program().args(["-", "--json", "--threads", "1", "--timeout", "100"]).spawn().unwrap();
            child.stdin.take().unwrap().write_all(ENDLESS.as_bytes()).unwrap();
            sleep(Duration::from_millis(100 << attempt));
            assert!(
                Command::new("sh").arg("-c").arg(format!("kill {signal} {}", child.id())).status().unwrap().success()
            );
            Some(child.wait_with_output().unwrap()).filter(|output| output.status.code().is_some())
        });
        let result = Run::from(caught.unwrap()).json(3);
        assert_eq!(result["stopped_by"], "interrupted");
        assert!(!kinds_at(&result, &[1.0, 1.0]).is_empty() && kinds_at(&result, &[5e5, 5e5]).contains(&"pending"));
    }
}

#[test]
fn bad_options_are_refused_with_their_cause() {
    for (arguments, cause) in [
        ("--jsno", "'--json'"),
        ("--eps", "a value is required"),
        ("--eps -1", "--eps"),
        ("--eps nan", "--eps"),
        ("--eps 0,5", "decimal point"),
        ("--threads two", "--threads"),
        ("--timeout -1", "--timeout"),
        ("--kernel sse", "auto, portable, avx2, avx512"),
        ("--set Use3B=1", "did you mean ALIAS_Use3B?"),
        ("--set ALIAS_Use3B", "NAME=VALUE"),
        ("--set tolerances=1,1,1", "3 tolerances"),
        ("--param R=1", "did you mean `r`?"),
        ("--param r=1+", "--param r"),
        ("--domain z=[0,1]", "no variable `z`"),
        ("--axes x,z", "no variable `z`"),
        ("--plot no/such/folder.svg", "cannot write no/such/folder.svg"),
        ("another.bch", "unexpected argument"),
        ("-F formulas", "not both"),
    ] {
        Run::on(CIRCLE, arguments).assert_refused(cause);
    }
}

#[test]
fn bad_files_are_refused_with_their_cause() {
    let folder = folder("bad_files");
    fs::write(folder.join("typo.bch"), "Variables speed;\nConstraints\n  sped^2 = 2;\nend").unwrap();
    Run::within(&folder, "typo.bch").assert_refused("typo.bch:3:3: unknown name `sped`; did you mean `speed`?");
    Run::within(&folder, "absent.bch").assert_refused("cannot read absent.bch");
    Run::within(&folder, ".").assert_refused("cannot read .");
    Run::within(&folder, "").assert_refused("--help");

    let refusal = Run::within(&folder, "typo.bch --json").json(2);
    assert!(refusal["status"] == "error" && refusal["message"].as_str().unwrap().starts_with("typo.bch:3:3"));
}

#[test]
fn a_field_that_the_solver_does_not_read_is_pointed_out() {
    let run = Run::on(CIRCLE, "--set ALIAS_Use3B=1 --set tolerance=1e-9 --eps 1e-9");
    assert!(run.status == 0 && run.err.lines().count() == 1 && run.err.contains("ALIAS_Use3B"), "{}", run.err);
}

#[test]
fn the_last_setting_of_a_field_wins() {
    for options in
        ["--set box_limit=0 --max-boxes 1000", "--max-boxes 0 --set box_limit=1000", "--max-boxes 0 --max-boxes 1000"]
    {
        Run::on(CIRCLE, &format!("--json --json --kernel AUTO {options}")).json(0);
    }
}

#[test]
fn the_program_describes_itself() {
    for (option, part) in [
        ("--generate man", ".TH alias-solve 1"),
        ("--generate bash", "--max-boxes"),
        ("--generate zsh", "#compdef"),
        ("--generate fish", "complete -c alias-solve"),
        ("--help", "Usage:"),
        ("-V", env!("CARGO_PKG_VERSION")),
        ("--fields", "\nALIAS_Use3B=0\n"),
    ] {
        let run = Run::within(".", option);
        assert!(run.status == 0 && run.out.contains(part), "{option}");
    }
}

/// The system has 2^100 roots, which tearing sets out to list.
#[test]
fn tearing_leaves_the_search_its_memory() {
    let system = "Variables x[200] in [-3, 3]; y[100] in [-3, 3]; s in [-1, 1]; Constraints s^3 + s = 1;
        for i = 1:200; x(i) = s^2/i; end for i = 1:100; y(i)^2 = 2; end end";
    let answer = Run::on(system, "--json --threads 1 --max-solutions 1 --max-memory 20").json(3);
    assert_eq!(answer["boxes"][0]["kind"], "proved", "{}", answer["stats"]);
}

#[test]
fn a_run_explains_itself_and_does_without_a_step() {
    // Morgan's economics system, on which algebra overtakes the search.
    let economics = "Variables x[8] in [-100, 100]; Constraints sum(i = 1:8, x(i)) = -1;
        for k = 1:7; x(k) + sum(i = 1:8 - k, x(i)*x(i + k)) = k*x(8)/8; end end";
    let explained = Run::on(economics, "--json --explain --threads 1").json(0);
    let (steps, searched) = (&explained["steps"], explained["stats"]["boxes"].as_u64().unwrap());
    assert!(explained["ended_by"] == "algebra" && steps["algebra"]["work"].as_u64() > Some(0), "{explained}");
    assert!(steps["relaxation"]["refuted"].as_u64() > Some(0) && steps["hc4"]["gain"].as_f64() > Some(0.0), "{steps}");

    let plain = Run::on(economics, "--json --threads 1").json(0);
    assert!(plain["steps"].is_null() && plain["stats"]["boxes"] == searched);
    let slower = Run::on(economics, "--json --explain --threads 2 --without algebra --without tearing").json(0);
    assert!(slower["ended_by"] == "search" && slower["steps"]["algebra"].is_null(), "{slower}");
    assert!(slower["stats"]["boxes"].as_u64() > Some(searched) && boxes(&slower).len() == boxes(&plain).len());
    assert_eq!(slower["steps"]["hc4"]["calls"], slower["stats"]["boxes"]);

    let by_evaluation = Run::on(CIRCLE, "--json --explain --without hc4").json(0);
    assert!(boxes(&by_evaluation).len() == 2 && by_evaluation["steps"]["hc4"].is_null(), "{by_evaluation}");
    assert!(Run::within(crate::ROOT, "c_examples/can.bch --explain").out.contains("\nlocal_search "));
    Run::on(CIRCLE, "--without algebr").assert_refused("algebra");
}
