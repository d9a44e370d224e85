//! The kinds of problem that make interval solvers lose roots or prove false ones. Each file in `cases` says how.

use std::fs;
use std::path::Path;

use alias_interval::Interval;
use serde_json::Value;

use crate::{CIRCLE, ROOT, Run, boxes};

/// Roots are listed to 25 digits, so one that is a double is listed exactly, and any other lies between the same two
/// doubles as its listing.
fn holds(bounds: &[[f64; 2]], root: &Value) -> bool {
    bounds
        .iter()
        .zip(root.as_array().unwrap())
        .all(|(&[lo, hi], x)| Interval::from_decimal(x.as_str().unwrap()).unwrap().is_subset(Interval::new(lo, hi)))
}

fn check_cases(options: &str) {
    let folder = Path::new(ROOT).join("tests/program/cases");
    let expected: Value = serde_json::from_slice(&fs::read(folder.join("expected.json")).unwrap()).unwrap();
    assert_eq!(expected.as_object().unwrap().len() + 1, fs::read_dir(&folder).unwrap().count());
    for (file, case) in expected.as_object().unwrap() {
        let result = Run::within(&folder, &format!("{file} --json --eps 1e-8 {options}")).json(0);
        let (boxes, roots) = (boxes(&result), case["roots"].as_array().unwrap());
        let context = format!("{file} {options}: {boxes:?}");
        for (root, simple) in roots.iter().zip(case["simple"].as_array().unwrap()) {
            let kinds: Vec<_> = boxes.iter().filter(|(_, bounds)| holds(bounds, root)).map(|(kind, _)| *kind).collect();
            assert!(kinds.len() == 1 && (simple == false || kinds == ["proved"]), "{root} in {context}");
        }
        for (_, bounds) in boxes.iter().filter(|(kind, _)| *kind == "proved") {
            assert_eq!(roots.iter().filter(|root| holds(bounds, root)).count(), 1, "false proof in {context}");
            assert!(bounds.iter().all(|[lo, hi]| hi - lo <= (8.0 * f64::EPSILON * hi.abs()).max(1e-7)), "{context}");
        }
        assert!(boxes.len() <= roots.len() + 12, "{context}");
    }
}

#[test]
fn every_case_holds_with_every_kernel() {
    check_cases("--kernel portable --threads 1");
    for kernel in ["avx2", "avx512"] {
        let probe = Run::on(CIRCLE, &format!("--kernel {kernel}"));
        if probe.status == 0 {
            check_cases(&format!("--kernel {kernel} --threads 1"));
        } else {
            probe.assert_refused("this processor does not have");
            eprintln!("not tested: this processor has no {kernel} kernel");
        }
    }
}

#[test]
fn every_case_holds_on_several_threads() {
    check_cases("--threads 3");
}
