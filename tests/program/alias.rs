//! The ALIAS solvers, and the files of `Interval_Solver`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{CIRCLE, ENDLESS, Run, boxes, folder, kinds_at};

#[test]
fn each_alias_solver_covers_the_roots_and_follows_its_fields() {
    for solver in ["general", "gradient", "hessian"] {
        let searched = |fields: &str| {
            let result =
                Run::on(CIRCLE, &format!("--json --solver {solver} --set Single_Bisection=1 {fields}")).json(0);
            assert_eq!(result["solver"], solver);
            assert!([[3.0, 4.0], [-3.0, -4.0]].iter().all(|root| !kinds_at(&result, root).is_empty()), "{result}");
            result["stats"]["boxes"].as_u64().unwrap()
        };
        assert!(searched("--set use_2b=1") < searched(""), "{solver}");
    }
    Run::on(CIRCLE, "--solver general --set Single_Bisection=8").assert_refused("Single_Bisection");
}

#[test]
fn limits_apply_to_the_alias_solvers() {
    for (option, cause) in
        [("--timeout 0.02", "time_limit"), ("--max-boxes 5", "box_limit"), ("--set M=5", "storage_full")]
    {
        let result = Run::on(ENDLESS, &format!("--json --solver gradient {option}")).json(3);
        assert!(result["stopped_by"] == cause && !kinds_at(&result, &[7.0, 500_000.0]).is_empty(), "{option}");
    }
}

#[test]
fn an_alias_solver_proves_nothing_that_the_text_excludes() {
    let strict = Run::on("Variables x in [0, 1]; Constraints x < 1; end", "--json --solver general").json(0);
    assert!(!kinds_at(&strict, &[1.0]).contains(&"inner"), "{strict}");
    // The double nearest to 0.1 lies above it.
    let decimal = Run::on("Variables x in [0, 0.1]; Constraints x <= 2; end", "--json --solver general").json(0);
    assert_eq!(kinds_at(&decimal, &[0.1]), ["undecided"]);
}

#[test]
fn the_trace_stays_out_of_the_json() {
    let run = Run::on(CIRCLE, "--json --solver general --set Debug_Level_Solve_General_Interval=1");
    assert!(!boxes(&run.json(0)).is_empty() && run.err.starts_with("Current box"), "{}", run.err);
}

/// The files of a system whose equations have the roots (3, 4) and (-3, -4).
fn files(test: &str) -> PathBuf {
    let folder = folder(test);
    for (name, content) in [
        ("formulas", "eq=x**2+y**2-r^2\neq=3*y-4*x\n"),
        ("gradient", "eq=2*x\neq=2*y\neq=-4\neq=3\n"),
        ("hessian", "eq=2 eq=0 eq=0 eq=2 eq=0 eq=0 eq=0 eq=0"),
        ("positive", "eq=x"),
        ("ranges", "x -10 11\r\ny -10 11\r\n"),
        ("values", "r 5\n"),
        ("settings", "Result_File my roots\nAccuracyV 1e-7\naccuracyf\t1e-7\n\nDifferenceS 0.01\nMachine_Name any\n"),
        ("cramped", "Iteration 1\n"),
        ("misspelt", "Stop 0\nAcuracyV 1\n"),
    ] {
        fs::write(folder.join(name), content).unwrap();
    }
    folder
}

#[track_caller]
fn assert_results(path: &Path, roots: &[[f64; 2]]) {
    let text = fs::read_to_string(path).unwrap();
    let rows: Vec<Vec<f64>> =
        text.lines().map(|line| line.split(' ').map(|bound| bound.parse().unwrap()).collect()).collect();
    let is_near = |row: &[f64], &[x, y]: &[f64; 2]| {
        row.len() == 4 && row.iter().zip([x, x, y, y]).all(|(bound, root)| (bound - root).abs() < 1e-4)
    };
    assert!(rows.len() == roots.len() && roots.iter().all(|root| rows.iter().any(|row| is_near(row, root))), "{text}");
}

#[test]
fn the_files_given_choose_the_solver_and_a_result_file_is_written() {
    let folder = files("interval_solver");
    for (more, solver) in [
        ("", "general"),
        ("-G gradient -GI values", "gradient"),
        ("-G gradient -H hessian", "hessian"),
        ("--solver certified", "certified"),
    ] {
        let result =
            Run::within(&folder, &format!("-F formulas -R ranges -P values -C settings --json {more}")).json(0);
        assert_eq!(result["solver"], solver);
        assert_results(&folder.join("my roots"), &[[3.0, 4.0], [-3.0, -4.0]]);
        fs::remove_file(folder.join("my roots")).unwrap();
    }
    assert_eq!(Run::within(&folder, "-F formulas -R ranges -P values -I positive --set Dist=0.01").status, 0);
    assert_results(&folder.join(".result_IS"), &[[3.0, 4.0]]);
}

#[test]
fn failures_are_written_to_the_result_file() {
    let folder = files("interval_solver_failures");
    let run = |more: &str| Run::within(&folder, &format!("-F formulas -R ranges -P values {more}"));
    let result = || fs::read_to_string(folder.join(".result_IS")).unwrap();
    assert_eq!((run("-C cramped").status, result().as_str()), (3, "FAILED -1\n"));
    run("-G hessian").assert_refused("hessian has 8 formulas, but the system needs 4");
    assert_eq!(result(), "FAILED -4\n");
    run("-C misspelt").assert_refused("misspelt:2: expected");
    Run::within(&folder, "-F formulas").assert_refused("-R RANGES");
}
