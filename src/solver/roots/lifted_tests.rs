//! Systems whose equations share a sum give the same answers with an unknown for it.

use std::sync::Arc;

use fastrand::Rng;

use super::lifted::{project, solve_lifted};
use super::tests::kinds;
use super::{ROOT_TOLERANCE, Settings};
use crate::expr::lifting::{Thresholds, lift};
use crate::expr::model::{Model, Simplifier};
use crate::interval::{Interval, boxes};
use crate::options::Options;
use crate::parallel::checkpoint::Checkpoints;
use crate::search::Ending;
use crate::search::findings::{Finding, Kind, Reason, Report};
use crate::test_support::intervals::scaled;
use crate::test_support::planted::holds;
use crate::test_support::searches::{as_formulas, parsed, within};
use crate::{Source, TextSystem};

const EAGER: Thresholds = Thresholds { sharing: 2, entries: 0, gain: 0 };

fn eagerly(model: &Model, settings: &Settings) -> Option<Report> {
    solve_lifted(model, settings, EAGER, &mut |_| true).unwrap()
}

/// `equation` is in x(i), the sum s and the size N.
fn text(size: usize, range: &str, equation: &str, more: &str) -> String {
    format!("Variables x[N] in {range}; Constraints s = sum(x); for i = 1:N; {equation}; end {more} end")
        .replace('N', &size.to_string())
}

#[test]
fn a_planted_root_survives_lifting_and_the_proved_roots_are_the_same() {
    const TERMS: [&str; 6] = ["X", "X^2", "exp(X)", "sqrt(X + 1.5)", "abs(X - 0.3)", "chi(X, X, sqrt(X))"];
    const USES: [&str; 6] = ["S", "sin(2*S)", "S^2/8", "sqrt(S + 4)", "1/(S^2 + 1)", "chi(S, S/2, sqrt(S + 1) - 1)"];
    let (mut rng, mut proved) = (Rng::with_seed(1), 0);
    for _ in 0..scaled(40) {
        let root: Vec<_> = (0..3).map(|_| f64::from(2 * rng.i32(-8..8) + 1) / 16.0).collect();
        let terms: Vec<_> = root.iter().map(|_| TERMS[rng.usize(..TERMS.len())]).collect();
        let sum = |x: &dyn Fn(usize) -> String| {
            format!("({})", (0..3).map(|i| terms[i].replace('X', &x(i))).collect::<Vec<_>>().join(" + "))
        };
        let sums = [sum(&|i| format!("x({})", i + 1)), sum(&|i| format!("({})", root[i]))];
        let equation = |i: usize| {
            let (usage, weight, other) = (USES[rng.usize(..USES.len())], rng.f64() - 0.5, 4.0 * rng.f64() - 2.0);
            let [varying, planted] = sums.each_ref().map(|sum| usage.replace('S', sum));
            format!("(x({0}) - ({1}))*(x({0}) - ({other})) = ({weight})*({varying} - ({planted}));", i + 1, root[i])
        };
        let text = format!("Variables x[3] in [-2, 2]; Constraints {} end", (0..3).map(equation).collect::<String>());
        let model = parsed(&text);
        let (lifted, written) = (eagerly(&model, &within(5000)).unwrap(), as_formulas(&model, &within(5000)).unwrap());
        assert_eq!(lifted.ending, Ok(Ending::Complete), "{text}");
        assert!(lifted.findings.iter().any(|found| holds(&found.bounds, &root)), "{text}");
        let [ours, theirs] =
            [&lifted, &written].map(|own| Vec::from_iter(own.findings.iter().filter(|own| own.kind == Kind::Proved)));
        assert_eq!(ours.len(), theirs.len(), "{text}");
        for (ours, theirs) in ours.iter().zip(theirs) {
            assert!(ours.is_well_formed(3) && boxes::meet(&ours.bounds, &theirs.bounds), "{text}");
            proved += 1;
        }
    }
    assert!(proved > 100, "{proved}");
}

#[test]
fn a_box_with_two_roots_is_not_proved_because_only_one_has_its_sum() {
    // The roots are (0, 0) and (1, 1), with the sums 0 and 2.
    let lifted = lift(&parsed(&text(2, "[-2, 2]", "4*x(i) = s^2", "")), EAGER).unwrap();
    let projected = |reach: f64| {
        let bounds = vec![Interval::new(0.0, reach), Interval::new(0.0, reach), Interval::ZERO];
        let isolation = bounds.iter().map(|range| range.widened(0.5)).collect();
        let mut finding = Finding { isolation, ..Finding::new(Kind::Proved, bounds) };
        project(&lifted, &mut finding);
        assert!(finding.exists() && finding.bounds == [Interval::new(0.0, reach); 2]);
        (finding.kind, finding.isolation)
    };
    assert_eq!(projected(1.0), (Kind::Undecided(Reason::Singular), vec![]));
    assert_eq!(projected(0.125), (Kind::Proved, vec![Interval::new(0.0, 0.125); 2]));
}

/// The widths of the variables add up to far more than that of the sum.
#[test]
fn a_root_that_is_sensitive_to_the_sum_stays_proved() {
    let model = parsed(&text(330, "[-1e4, 1e4]", "x(i) = 100*(-1)^i*s + i/N^2", ""));
    let found = solve_lifted(&model, &within(100), Thresholds::USUAL, &mut |_| true).unwrap().unwrap().findings;
    assert_eq!(kinds(&found), [Kind::Proved]);
    assert!((found[0].bounds[0].mid() - (1.0 / 330.0 / 330.0 - 100.0 * 331.0 / 660.0)).abs() < 1e-6);
}

#[test]
fn edges_inequalities_and_multiple_roots_keep_their_kinds() {
    for (range, equation, more, expected) in [
        ("[0, 1]", "x(i)*(1 + s) + x(i)^3 = 0", "", Kind::Proved),
        ("[0, 1]", "x(i)^3 + x(i) + s = 6", "", Kind::Proved),
        ("[-3, 3]", "x(i) = tanh(s/2 + i/50)", "s >= 0;", Kind::Proved),
        ("[0, 1]", "x(i)*(1 + s) = 2/N", "s <= 1;", Kind::Proved),
        ("[-oo, oo]", "x(i)^3 + x(i) + s/N = i", "", Kind::Proved),
        ("[-1, 1]", "x(i) = s/N + (s - 1)^2", "", Kind::Undecided(Reason::Singular)),
    ] {
        let found = eagerly(&parsed(&text(4, range, equation, more)), &within(5000)).unwrap().findings;
        assert_eq!(kinds(&found), [expected], "{equation}");
        assert!(found[0].exists() && found[0].is_well_formed(4), "{equation}");
    }
}

#[test]
fn a_sum_that_is_undefined_in_a_branch_not_taken_loses_no_root() {
    let model = parsed(&text(3, "[-2, 2]", "chi(x(i), x(i) + 1, 9 + sqrt(x(1)) + sqrt(x(2))) = s + 3", ""));
    let found = eagerly(&model, &within(5000)).unwrap().findings;
    assert_eq!(kinds(&found), [Kind::Proved]);
    assert!(holds(&found[0].bounds, &[-1.0; 3]));
}

#[test]
fn tolerances_simplifiers_and_pending_boxes_have_the_variables_as_written() {
    let mut model = parsed(&text(4, "[-3, 3]", "x(i) = tanh(s/2 + i/50)", ""));
    model.simplifier = Some(Simplifier(Arc::new(|cell| {
        assert_eq!(cell.len(), 4);
        Ok(cell[3].hi > 0.5)
    })));
    let settings = Settings { per_variable: vec![ROOT_TOLERANCE; 4], ..within(5000) };
    assert_eq!(kinds(&eagerly(&model, &settings).unwrap().findings), [Kind::Proved]);
    let stopped = eagerly(&model, &within(1)).unwrap().findings;
    assert!(kinds(&stopped).contains(&Kind::Pending) && stopped.iter().all(|found| found.is_well_formed(4)));
}

#[test]
fn only_large_square_systems_without_checkpoints_or_wide_constants_are_lifted() {
    let added = |text: &str| lift(&parsed(text), Thresholds::USUAL).map(|model| model.lifted.len());
    assert_eq!(added(&text(300, "[0, 1]", "x(i) + s = i", "")), None);
    assert_eq!(added(&text(400, "[0, 1]", "x(i) + exp(s/N) + s^2 = i", "")), Some(1));
    assert_eq!(added(&text(400, "[0, 1]", "x(i) + norm(x)/s = i", "")), Some(2));
    assert_eq!(added(&text(400, "[0, 1]", "sum(j = 1:N/4, (i + j)*x(j)) + s = i", "")), None);

    let model = |equation: &str, more: &str| parsed(&text(3, "[0, 1]", equation, more));
    let checkpoints = Checkpoints { resume: Some("saved".into()), ..Checkpoints::default() };
    assert!(eagerly(&model("x(i) + s = 1", ""), &within(9)).is_some());
    assert!(eagerly(&model("x(i) + s = 1", ""), &Settings { checkpoints, ..within(9) }).is_none());
    assert!(eagerly(&model("x(i) + s = [1, 1.1]", ""), &within(9)).is_none());
    assert!(eagerly(&model("x(i) + s = 1", "s = 0.75;"), &within(9)).is_none());
    assert!(eagerly(&model("x(i) + s <= 1", "s = 0.5;"), &within(9)).is_none());
}

/// The dense Jacobian alone would take 144 MB.
#[test]
fn a_sum_that_thousands_of_equations_share_is_lifted_by_default() {
    let text = text(3000, "[-10, 10]", "x(i)^3 + x(i) + s/N = (i/N)^3 + i/N + (N + 1)/(2*N)", "");
    let (system, options) =
        (TextSystem::from_minibex(Source::new("test", &text).unwrap()).unwrap(), Options::default());
    options.explain.set(1);
    let report = system.solve(&options, |_| true).unwrap();
    assert!(report.explanation.unwrap().steps.iter().any(|step| step.name == "lifting"));
    assert_eq!(kinds(&report.findings), [Kind::Proved]);
    assert!((1..=3000).map(|i| f64::from(i) / 3000.0).zip(&report.findings[0].bounds).all(|(x, own)| own.contains(x)));
    assert!(report.findings[0].is_well_formed(3000) && boxes::width(&report.findings[0].bounds) < 1e-10);
}
