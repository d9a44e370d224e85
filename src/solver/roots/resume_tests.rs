//! Searches of code that are resumed with the same data, and with data that no sample tells apart.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::solve;
use crate::error::{ErrorKind, Result};
use crate::expr::model::{Model, Simplifier};
use crate::interval::Interval;
use crate::parallel::checkpoint::Checkpoints;
use crate::problem::stated::Problem;
use crate::problem::tape::Tape;
use crate::search::Ending;
use crate::search::findings::{Kind, Report};
use crate::search::limits::Limits;
use crate::solver::settings::Settings;
use crate::test_support::searches::{as_formulas, parsed};

const UNLIMITED: Limits = Limits { time: None, boxes: None, solutions: None, memory: None };
/// Leaves no time to search again.
const HURRIED: Limits = Limits { time: Some(Duration::ZERO), ..UNLIMITED };

/// A checkpoint in a folder of its own, and the tag of its searches.
struct File(PathBuf, &'static str);

impl File {
    fn new(name: &str, tag: &'static str) -> Self {
        let folder = std::env::temp_dir().join(format!("alias-resume-{name}-{}", std::process::id()));
        fs::create_dir_all(&folder).unwrap();
        Self(folder.join("saved"), tag)
    }

    fn saving(&self, limits: Limits) -> Settings {
        let checkpoints = Checkpoints { save: Some(self.0.clone()), tag: self.1.into(), ..Checkpoints::default() };
        Settings { limits, checkpoints, ..Settings::default() }
    }

    fn resuming(&self, limits: Limits) -> Settings {
        let mut settings = self.saving(limits);
        settings.checkpoints.resume = Some(self.0.clone());
        settings
    }
}

impl Drop for File {
    fn drop(&mut self) {
        fs::remove_dir_all(self.0.parent().unwrap()).unwrap();
    }
}

fn as_callbacks(model: &Model, settings: &Settings) -> Result<Report> {
    let (relations, domain) = (&model.relations(), &model.ranges());
    solve(None, Problem::Callbacks { system: &mut Tape::new(model), relations, domain }, settings, &mut |_| true)
}

fn model(constraints: &str) -> Model {
    parsed(&format!("Variables x in [0, 20]; Constraints {constraints}; end"))
}

fn proved(report: &Report) -> usize {
    report.findings.iter().filter(|finding| finding.kind == Kind::Proved).count()
}

#[track_caller]
fn assert_refused(outcome: Result<Report>, cause: &str) {
    let error = outcome.unwrap_err();
    assert!(error.kind() == ErrorKind::Checkpoint && error.to_string().contains(cause), "{error}");
}

#[test]
fn other_data_is_refused_however_small() {
    for (before, after, cause) in [
        ("x^2 = 1e-20", "x^2 = 4e-20", "holds no solution"),
        ("x^2 = 1e-20", "x^2 = 1.000000001e-20", "holds no solution"),
        ("x^2 + 3e-20 = 2e-20", "x^2 + 1e-20 = 2e-20", "discarded holds a solution"),
        ("x + [0, 1e-12] = 1", "x + [0, 2e-12] = 1", "other values"),
    ] {
        for tag in ["", "stale"] {
            let file = File::new("data", tag);
            as_callbacks(&model(before), &file.saving(UNLIMITED)).unwrap();
            assert_refused(as_callbacks(&model(after), &file.resuming(UNLIMITED)), cause);
        }
    }
}

/// The bump is too narrow for any sample to meet it.
#[test]
fn a_root_in_the_discarded_part_of_an_unfinished_search_is_noticed() {
    let (file, some_roots) = (File::new("discarded", ""), Limits { solutions: Some(5), ..UNLIMITED });
    let stopped = as_callbacks(&model("sin(3*x + 1) = 0"), &file.saving(some_roots)).unwrap();
    assert_eq!(stopped.ending, Ok(Ending::EnoughSolutions));
    let is_discarded = |&x: &f64| stopped.findings.iter().all(|found| !found.bounds[0].widened(0.01).contains(x));
    let mut crests = (0..9).map(|turn| (std::f64::consts::PI * (2.0 * f64::from(turn) + 0.5) - 1.0) / 3.0);
    let place = crests.find(is_discarded).unwrap();
    let with_bump = model(&format!("sin(3*x + 1) - 2*exp(-(1e3*(x - {place}))^2) = 0"));
    match as_callbacks(&with_bump, &file.resuming(UNLIMITED)) {
        Ok(report) => assert_eq!(proved(&report), 19 + 2),
        refusal => assert_refused(refusal, "discarded holds a solution"),
    }
}

#[test]
fn the_same_data_gives_the_same_results_in_any_number_of_runs() {
    for text in [
        "Variables x in [0, 20]; Constraints sin(3*x) * (x - 7)^2 = 0; end",
        "Variables x in [0, 20]; Constraints sin(x) = [0.1, 0.2]; end",
        "Variables x in [0, 9]; y in [0, 9]; Constraints sin(x) = 0.5; x = y; sin(y) = 0.5; end",
        "Variables x in [-2, 2]; y in [-2, 2]; Constraints x^2 + y^2 = 1; end",
        "Variables x in [-2, 2]; y in [-2, 2]; Constraints x^2 + y^2 <= 1; end",
    ] {
        let (model, file) = (parsed(text), File::new("same", ""));
        let coarse = |settings| Settings { absolute: Some(0.05), ..settings };
        let whole = as_callbacks(&model, &coarse(Settings::default())).unwrap();
        let some = Limits { boxes: Some(1 + whole.boxes / 3), ..UNLIMITED };
        as_callbacks(&model, &coarse(file.saving(some))).unwrap();
        let [.., last] = [(); 4].map(|()| as_callbacks(&model, &coarse(file.resuming(some))).unwrap());
        assert_eq!((&last.ending, last.findings.len()), (&Ok(Ending::Complete), whole.findings.len()), "{text}");
        assert_eq!(proved(&last), proved(&whole), "{text}");
    }
}

#[test]
fn a_finished_search_of_code_is_believed_only_with_a_tag_and_is_never_lost() {
    for (tag, ending, files) in [("", Ending::TimeLimit, 2), ("version 1", Ending::Complete, 1)] {
        let (model, file) = (model("sin(x + 1) = 0"), File::new("finished", tag));
        let count_files = || fs::read_dir(file.0.parent().unwrap()).unwrap().count();
        as_callbacks(&model, &file.saving(UNLIMITED)).unwrap();
        let report = as_callbacks(&model, &file.resuming(HURRIED)).unwrap();
        assert_eq!((proved(&report), report.ending, count_files()), (6, Ok(ending), files));

        assert_eq!(proved(&as_callbacks(&model, &file.resuming(UNLIMITED)).unwrap()), 6);
        as_callbacks(&model, &file.saving(UNLIMITED)).unwrap();
        assert_eq!(count_files(), 2 * files - 1);
    }
}

#[test]
fn a_simplification_procedure_is_part_of_the_problem() {
    let below = |limit: f64| Model {
        simplifier: Some(Simplifier(Arc::new(move |x: &mut [Interval]| Ok(x[0].lo <= limit)))),
        ..model("sin(x + 1) = 0")
    };
    for search in [as_callbacks, as_formulas] {
        let (file, plain) = (File::new("simplified", ""), model("sin(x + 1) = 0"));
        search(&below(10.0), &file.saving(UNLIMITED)).unwrap();
        assert_refused(search(&below(15.0), &file.resuming(UNLIMITED)), "simplification procedure");
        assert_refused(search(&plain, &file.resuming(UNLIMITED)), "simplification procedure");
        assert_eq!(proved(&search(&below(10.0), &file.resuming(UNLIMITED)).unwrap()), 3);

        search(&plain, &file.saving(UNLIMITED)).unwrap();
        assert_refused(search(&below(10.0), &file.resuming(UNLIMITED)), "holds no solution");
        assert_eq!(proved(&search(&below(19.0), &file.resuming(UNLIMITED)).unwrap()), 6);
    }
}
