//! The optimiser as a whole: known optima, each verdict, and runs that are stopped.

mod outer;
mod planted;
mod squares;
mod structure;

use std::fs;
use std::sync::Arc;

use super::{Gap, Settings, optimise};
use crate::error::ErrorKind;
use crate::expr::Relation;
use crate::expr::model::{Model, Simplifier};
use crate::interval::Interval;
use crate::parallel::pool::Threads;
use crate::parse::minibex::parse;
use crate::problem::stated::Problem;
use crate::problem::tape::Tape;
use crate::search::Ending;
use crate::solver::optimise::optimum::{Optimum, Verdict};
use crate::test_support::liar::Liar;
use crate::test_support::searches::parsed;

/// The known minima are rounded to this, relatively.
const KNOWN_TO: f64 = 1e-11;

fn settings() -> Settings {
    let mut search = crate::solver::settings::Settings::default();
    search.limits.boxes = Some(200_000);
    Settings::new(search, Gap { absolute: 1e-8, relative: 1e-6 })
}

fn as_text(model: &Model, settings: &Settings) -> Optimum {
    optimise(Problem::Formulas(model), settings, &mut |_| true).unwrap()
}

fn as_callbacks(model: &Model, settings: &Settings) -> Optimum {
    let (relations, domain) = (&model.relations(), &model.ranges());
    optimise(Problem::Callbacks { system: &mut Tape::new(model), relations, domain }, settings, &mut |_| true).unwrap()
}

/// Each standard problem, with an enclosure of its minimum.
fn standard_problems() -> Vec<(String, Model, Interval)> {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/optima")).unwrap();
    let read = |file: std::io::Result<fs::DirEntry>| {
        let path = file.unwrap().path();
        let (name, text) = (path.display().to_string(), fs::read_to_string(&path).unwrap());
        let minimum: f64 = text.lines().find_map(|line| line.strip_prefix("// Minimum: ")).unwrap().parse().unwrap();
        let model = parse(&name, &text).unwrap();
        (name, model, Interval::point(minimum).widened(KNOWN_TO * minimum.abs()))
    };
    let problems: Vec<_> = files.map(read).collect();
    assert_eq!(problems.len(), 9);
    problems
}

#[test]
fn standard_minima_are_enclosed_within_the_gap() {
    let mut threaded = settings();
    threaded.search.threads = Threads::AtMost(3);
    for (name, model, minimum) in standard_problems() {
        for optimum in [as_text(&model, &settings()), as_text(&model, &threaded), as_callbacks(&model, &settings())] {
            assert_eq!((optimum.verdict, &optimum.ending), (Verdict::Optimal, &Ok(Ending::Complete)), "{name}");
            assert!(!optimum.value.intersect(minimum).is_empty(), "{name}: {optimum:?}");
            assert!(optimum.value.width() <= settings().gap.at(optimum.value.hi), "{name}: {optimum:?}");
        }
    }
}

#[test]
fn a_stopped_run_has_true_bounds() {
    let mut stops = 0;
    for (name, model, minimum) in standard_problems() {
        for limit in [0, 1, 2, 5, 20] {
            let mut settings = settings();
            settings.search.limits.boxes = Some(limit);
            for optimum in [as_text(&model, &settings), as_callbacks(&model, &settings)] {
                assert!(!optimum.value.intersect(minimum).is_empty(), "{name}: {optimum:?}");
                assert!(
                    optimum.pending == 0 || matches!(optimum.verdict, Verdict::Loose | Verdict::Undecided),
                    "{name}"
                );
                stops += usize::from(optimum.ending == Ok(Ending::BoxLimit));
            }
        }
    }
    assert!(stops >= 36, "{stops}");
}

#[test]
fn each_kind_of_problem_ends_with_its_verdict() {
    use Verdict::*;
    const NONE: f64 = f64::NAN;
    let cases = [
        ("x in [-2,2]; y in [-2,2]; Minimize x; Constraints x^2 + y^2 <= 1; x + y >= 1.5; end", Infeasible, NONE),
        ("x in [-2,-1]; Minimize sqrt(x);", Infeasible, NONE),
        ("x; Minimize x;", Unbounded, f64::NEG_INFINITY),
        ("x; y; Minimize x - y^2; Constraints x + y >= 1; end", Unbounded, f64::NEG_INFINITY),
        ("x in [-1,1]; Minimize 1/x;", Unbounded, f64::NEG_INFINITY),
        ("x in [0,oo]; Minimize 1 - sqrt(x)/1e20;", Unbounded, f64::NEG_INFINITY),
        ("x; y; Minimize (-x - y)/9; Constraints x <= 2*y; y <= 2*x; end", Unbounded, f64::NEG_INFINITY),
        ("x in [-1,1]; Minimize 1e-9/(x - 0.3);", Unbounded, f64::NEG_INFINITY),
        ("x in [-1,2]; y in [-1,2]; Minimize -1/(x^2 + y^2);", Unbounded, f64::NEG_INFINITY),
        ("x in [0,2]; Minimize tan(x);", Unbounded, f64::NEG_INFINITY),
        ("x in [0,1]; Minimize ln(x);", Loose, f64::NEG_INFINITY),
        // Huge minima, which are not unbounded. In the last, rounding hides the lower bound.
        ("x; Minimize exp(x) - 1e12*x;", Optimal, -2.663_102_111_593e13),
        ("x; y in [-1,1]; Minimize exp(x) - 1e12*x + y^2;", Optimal, -2.663_102_111_593e13),
        ("x in [0,1]; Minimize -1/(x - 0.3 + 1e-30); Constraints x >= 0.3; end", Loose, -1e30),
        // Infima that are not attained.
        ("x; Minimize exp(x);", Optimal, 0.0),
        ("x in [0,1]; Minimize -1e13*sin(x)/x;", Optimal, -1e13),
        ("x in [0,2]; Minimize x; Constraints x > 1; end", Optimal, 1.0),
        // Faces, kinks, jumps and the edge of a function's domain.
        ("x in [1,2]; y in [-3,5]; Minimize x - y;", Optimal, -4.0),
        ("x in [-1,3]; y in [-1,3]; Minimize abs(x - 1) + max(y, 1 - y);", Optimal, 0.5),
        ("x in [-1,3]; Minimize sqrt(x) + 1;", Optimal, 1.0),
        ("x in [0.5,2.5]; Minimize floor(x) - x/4;", Optimal, -0.25),
        ("x in [0.1,0.1]; y in [0,3]; Minimize y; Constraints y^2 = 40*x; end", Optimal, 2.0),
        // Dependent equations, met exactly at a round point; and a product that is exactly zero.
        ("x in [0,3]; y in [0,3]; Minimize x; Constraints x + y = 4; 2*x + 2*y = 8; end", Optimal, 1.0),
        ("x in [0,3]; y in [0,3]; Minimize x^2 + y^2; Constraints x*y = 0; x^2 + 2*y^2 = 2; end", Optimal, 1.0),
        // A double root that is no double cannot be proved.
        ("x in [0,2]; Minimize x^2; Constraints (x^2 - 2)^2 = 0; end", Undecided, 2.0),
        ("x in [0,2]; y in [0,2]; Minimize x^2 + (y - 1)^2; Constraints x^2 = 2; x^4 = 4; end", Undecided, 2.0),
        // The minimum depends on which real the constant is.
        ("x in [-3,3]; y in [-3,3]; Minimize x^2 + y^2 + [1,2];", Loose, 1.5),
        ("x in [-3,3]; y in [-3,3]; Minimize x^2 + y^2; Constraints x + y >= [1,2]; end", Loose, 1.0),
    ];
    let mut faults = Vec::new();
    for (text, verdict, infimum) in cases {
        let optimum = as_text(&parsed(&format!("Variables {text}")), &settings());
        let is_enclosed = if infimum.is_nan() { optimum.value.is_empty() } else { optimum.value.contains(infimum) };
        let has_point = optimum.point.is_some() != matches!(verdict, Infeasible | Undecided);
        if !(optimum.verdict == verdict && optimum.ending == Ok(Ending::Complete) && is_enclosed && has_point) {
            faults.push(format!("{text}: {optimum:?}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn slack_bounds_the_relaxed_problem() {
    let model = parsed("Variables x in [0,2]; Minimize x^2; Constraints x^2 = 2; x^4 = 4; end");
    let settings = Settings { slack: 0.39, ..settings() };
    for optimum in [as_text(&model, &settings), as_callbacks(&model, &settings)] {
        assert_eq!(optimum.verdict, Verdict::Optimal, "{optimum:?}");
        assert!(!optimum.value.intersect(Interval::point(1.9).widened(1e-15)).is_empty(), "{optimum:?}");
    }
}

#[test]
fn a_gap_of_zero_ends() {
    let settings = Settings { gap: Gap { absolute: 0.0, relative: 0.0 }, ..settings() };
    let model = parsed("Variables x in [-2,2]; y in [-2,2]; Minimize x*y; Constraints x^2 + y^2 = 3; end");
    let optimum = as_text(&model, &settings);
    assert_eq!(optimum.ending, Ok(Ending::Complete));
    assert!(optimum.value.contains(-1.5) && optimum.value.width() < 1e-10, "{optimum:?}");
}

/// Overflow hides the lower bound, and the centre is a saddle.
#[test]
fn boxes_at_infinity_do_not_hide_the_best_point() {
    let optimum = as_text(&parsed("Variables x; y; Minimize x^4 + y^4 - 4*x*y;"), &settings());
    assert!(optimum.ending == Ok(Ending::Complete) && optimum.value.contains(-2.0), "{optimum:?}");
    assert!(optimum.value.hi < -1.9999, "{optimum:?}");
}

#[test]
fn the_search_ends_once_no_double_is_better() {
    let model = parsed("Variables x in [0,oo]; y in [-9,9]; Minimize x*y - x^4;");
    let optimum = as_text(&model, &settings());
    assert_eq!((optimum.verdict, optimum.value), (Verdict::Unbounded, Interval::new(f64::NEG_INFINITY, f64::MIN)));
    assert!(optimum.ending == Ok(Ending::Complete) && optimum.boxes < 100, "{optimum:?}");
}

#[test]
fn divergence_is_proved_only_along_feasible_points() {
    for (text, at, is_proved) in [
        ("x; Minimize x;", 1.0, true),
        ("x in [-9,oo]; Minimize x;", 1.0, false),
        ("x; Minimize x; Constraints x^2 <= 4; end", 1.0, false),
        ("x; Minimize x; Constraints sin(x) = 0; end", 0.0, false),
        ("x; Minimize x + sqrt(x + 5);", 1.0, false),
        ("x; Minimize x^3 - x^3 - x + x;", 1.0, false),
        ("x; Minimize x^2 - exp(x);", 1.0, true),
        ("x; Minimize max(x, -1e200);", 1.0, false),
        ("x in [0,1]; Minimize -1/x;", 1e-20, true),
        ("x in [0,1]; Minimize -1/x; Constraints x >= 1e-30; end", 1e-20, false),
        ("x in [0,1]; Minimize -1/(x + 1e-30);", 1e-20, false),
        ("x in [0,1]; Minimize -x/x;", 1e-20, false),
        ("x in [-1,1]; Minimize -1/sign(x);", 1e-20, false),
    ] {
        let model = parsed(&format!("Variables {text}"));
        assert_eq!(super::divergence::diverges(&model, &[Interval::point(at)]), is_proved, "{text}");
    }
}

#[test]
fn the_best_point_is_finite() {
    for objective in ["1 - x/1e20", "1 + x/1e20", "(x/1e300 - 1e10)^2"] {
        let optimum = as_text(&parsed(&format!("Variables x; Minimize {objective};")), &settings());
        assert!(optimum.point.as_ref().unwrap()[0].is_finite(), "{optimum:?}");
    }
}

#[test]
fn a_range_that_may_be_empty_is_refused() {
    for range in ["[a, 1]", "[1, a] + 1", "[0.10000000000000000001, 0.1]", "[pi, 3.14159265358979323]"] {
        let model = parsed(&format!("Constants a in [0.9, 1.2]; Variables x in {range}; Minimize x;"));
        let refusal = optimise(Problem::Formulas(&model), &settings(), &mut |_| true).unwrap_err();
        assert!(refusal.to_string().contains("`x` may be empty"), "{range}: {refusal}");
    }
    for range in ["[a, 1]", "[1.00000000000000000001, 1]"] {
        let refusal =
            parse("case", &format!("Constants a in [1, 2]; Variables x in {range}; Minimize x;")).unwrap_err();
        assert!(refusal.to_string().contains("unless its bounds are equal"), "{range}: {refusal}");
    }
    let same = parsed("Variables x in [0.1, 1/10]; Minimize 10*x;");
    assert!(as_text(&same, &settings()).value.contains(1.0));
}

#[test]
fn a_simplification_procedure_binds_the_optimum_in_the_users_own_variables() {
    for (text, least, minimum) in [
        ("x in [-5,5]; Minimize x;", 1.0, 1.0),
        ("x in [-5,5]; Minimize (x + 2)^2;", 1.0, 9.0),
        ("x in [-5,5]; y in [-5,5]; Minimize (x + 2)^2 + (y - 1)^2;", 1.0, 9.0),
        ("x in [-5e12,5e12]; Minimize x/1e12;", 1e12, 1.0),
    ] {
        let mut model = parsed(&format!("Variables {text}"));
        model.simplifier = Some(Simplifier(Arc::new(move |x| Ok(x[0].hi >= least))));
        for optimum in [as_text(&model, &settings()), as_callbacks(&model, &settings())] {
            assert!(optimum.value.contains(minimum) && optimum.value.width() < 1e-3, "{text}: {optimum:?}");
            assert!(optimum.point.unwrap()[0].lo >= least, "{text}");
        }
    }
}

#[test]
fn a_feasible_point_in_a_refuted_domain_is_an_internal_error() {
    let model = parsed("Variables x in [-1,1]; Minimize x + 3; Constraints x <= 0.5; end");
    let system = &mut Liar { system: Tape::new(&model), widths: 1.0..f64::INFINITY };
    let problem =
        Problem::Callbacks { system, relations: &[Relation::NonPositive], domain: &[Interval::new(-1.0, 1.0)] };
    let optimum = optimise(problem, &settings(), &mut |_| true).unwrap();
    assert_eq!(optimum.ending.unwrap_err().kind(), ErrorKind::Internal);
    assert_eq!((optimum.verdict, optimum.value), (Verdict::Loose, Interval::new(f64::NEG_INFINITY, 3.0)));
}
