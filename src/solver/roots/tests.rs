//! Systems whose solutions are not a few simple roots, and systems with structure.

use std::borrow::Cow;

use super::Settings;
use crate::expr::redundancy::mark;
use crate::interval::Interval;
use crate::search::Ending;
use crate::search::findings::{Finding, Kind, Reason};
use crate::test_support::planted::holds;
use crate::test_support::searches::{as_formulas, parsed, within};

/// The findings of a search that must end within `most_boxes`.
pub(super) fn findings(variables: &str, constraints: &str, tolerance: Option<f64>, most_boxes: u64) -> Vec<Finding> {
    let model = parsed(&format!("Variables {variables} Constraints {constraints} end"));
    let settings = Settings { absolute: tolerance, ..within(most_boxes) };
    let report = as_formulas(&mark(Cow::Owned(model)), &settings).unwrap();
    assert_eq!(report.ending, Ok(Ending::Complete), "{constraints}");
    report.findings
}

pub(super) fn kinds(findings: &[Finding]) -> Vec<Kind> {
    findings.iter().map(Finding::kind).collect()
}

#[test]
fn simple_roots_closer_than_the_tolerance_are_told_apart() {
    let found = findings("x in [-1, 1];", "(x - 1e-9)*(x - 3e-9) = 0;", Some(1e-6), 100);
    assert_eq!(kinds(&found), [Kind::Proved; 2]);
    assert!((found[0].bounds[0].mid() - 1e-9).abs() < 1e-20 && (found[1].bounds[0].mid() - 3e-9).abs() < 1e-20);
}

/// The search proves these roots in boxes that are still wide, and whose ranges differ greatly.
#[test]
fn a_proved_box_is_as_narrow_as_rounding_allows() {
    let variables = "p in [-4000, 4000]; b in [-4, 4]; q in [-0.004, 0.004]; r in [-4e-8, 4e-8]; s in [-4e6, 4e6];";
    let constraints = "a = p/1000; c = q/0.001; d = r/1e-8; f = s/1e6;
        3*a + a*d*b - 2*f*c - 3*b = -4.125; -3*b + 3*d*a*c + 3*c*c*f = -4.125;
        5*c - 3*a + a - 3*b*d + atan(a) = 6.25; 2*d + 3*f*f - 3*b + 2*c*c = -1; -3*f + 2*f*c*b - 3*a = 0;";
    let found = findings(variables, constraints, None, 5000);
    assert!(!found.is_empty() && found.iter().all(|finding| finding.kind == Kind::Proved));
    let mut ranges = found.iter().flat_map(|finding| &finding.bounds).filter(|range| !range.contains(0.0));
    assert!(ranges.all(|range| range.width() < 5e-13 * range.mag()), "{found:?}");
}

/// Each equation is a quadratic in one more unknown, and all 2^8 roots are real. Two are 2e-7 apart.
#[test]
fn brents_system_has_all_its_roots() {
    let equation = |i: usize| {
        let before = if i == 1 { "0".into() } else { format!("x({})", i - 1) };
        let after = if i == 8 { "20".into() } else { format!("x({})", i + 1) };
        format!("3*x({i})*({after} - 2*x({i}) + {before}) + ({after} - {before})^2/4 = 0;")
    };
    let found = findings("x[8] in [-1e8, 1e8];", &(1..=8).map(equation).collect::<String>(), Some(1e-6), 5000);
    assert_eq!(kinds(&found), [Kind::Proved; 256]);
}

#[test]
fn a_root_of_high_multiplicity_is_one_box_and_its_neighbour_is_proved() {
    let found = findings("x in [-9, 9];", "(x^5 - 5*x^4 + 10*x^3 - 10*x^2 + 5*x - 1)*(x - 1.25) = 0;", None, 20_000);
    assert_eq!(kinds(&found), [Kind::Proved, Kind::Undecided(Reason::Singular)]);
    assert!(found[0].bounds[0].contains(1.25) && found[1].bounds[0].contains(1.0) && found[1].bounds[0].width() < 0.05);
}

#[test]
fn a_continuum_of_solutions_is_covered_in_few_boxes() {
    let found = findings("x in [-1, 1];", "(abs(x) - x)*(x + 0.5) = 0;", None, 20_000);
    assert_eq!(kinds(&found), [Kind::Proved, Kind::Undecided(Reason::Singular)]);
    assert!(found[0].bounds[0].contains(-0.5) && Interval::new(0.0, 1.0).is_subset(found[1].bounds[0]));

    let found = findings("x in [-1, 1]; y in [-1, 1];", "x - y = 0; 2*x - 2*y = 0;", None, 20_000);
    assert!((-10..=10).map(|i| f64::from(i) / 10.0).all(|x| found.iter().any(|found| holds(&found.bounds, &[x, x]))));
    assert!(found.iter().all(|found| found.kind == Kind::Undecided(Reason::Underdetermined) && found.exists()));
}

#[test]
fn overflowing_corners_of_an_unbounded_domain_end_the_search() {
    for (variables, constraints, roots) in [
        ("x; y;", "exp(x) - y = 0; y - x^2 = 2;", 1),
        ("x; y; z;", "x^2 - y*z = 1; y^3 + x = 2; x + y + z = 3;", 2),
        ("x;", "x*exp(-x) + exp(-2*x) = 0;", 0),
    ] {
        let found = findings(variables, constraints, None, 200_000);
        let (proved, tails): (Vec<_>, Vec<_>) = found.iter().partition(|found| found.kind == Kind::Proved);
        assert_eq!(proved.len(), roots, "{constraints}");
        assert!(
            tails.len() < 20 && tails.iter().all(|tail| tail.bounds.iter().any(|range| range.mig() > 500.0)),
            "{tails:?}"
        );
    }
}

#[test]
fn a_variable_pinned_at_zero_is_not_taken_for_underflow() {
    let found = findings("x in [-1e-310, 1e-310]; y in [-9, 9];", "x*(y + 20) = 0; y^2 = 2;", None, 100);
    // The rounding of y widens the enclosure of x beyond its domain.
    assert_eq!(kinds(&found), [Kind::Boundary; 2]);
}

#[test]
fn wide_constants_give_one_proved_box_for_each_branch() {
    let found = findings("x in [-9, 9]; y in [-9, 9];", "x^2 + y^2 = [24, 26]; x = y*[0.9, 1.1];", None, 1000);
    assert_eq!(kinds(&found), [Kind::Proved; 2]);
    for (square, ratio) in [(24.0, 0.9), (24.0, 1.1), (26.0, 0.9), (26.0_f64, 1.1_f64)] {
        let y = (square / (1.0 + ratio * ratio)).sqrt();
        assert!(holds(&found[0].bounds, &[-y * ratio, -y]) && holds(&found[1].bounds, &[y * ratio, y]));
    }
}

#[test]
fn extra_equations_are_proved_only_at_exact_roots() {
    let square = "x in [-9, 9]; y in [-9, 9];";
    assert_eq!(kinds(&findings(square, "x^2 + y^2 = 25; x + 1 = y; x*y = 12;", None, 100)), [Kind::Proved; 2]);
    let undecided = Kind::Undecided(Reason::Overdetermined);
    assert_eq!(kinds(&findings(square, "x^2 + y^2 = 1; x = y; x*y = 0.5;", None, 100)), [undecided; 2]);
    assert_eq!(findings(square, "x^2 + y^2 = 1; x = y; x*y = 0.500000001;", None, 100), []);
}

#[test]
fn a_variable_with_one_value_is_a_parameter() {
    let found = findings("x in [0, 9]; y in [2, 2];", "x^2 + y^2 = 25;", None, 100);
    assert_eq!(kinds(&found), [Kind::Proved]);
    assert!((found[0].bounds[0].mid() - 21_f64.sqrt()).abs() < 1e-14);
}

#[test]
fn inner_boxes_lie_in_the_set_and_with_the_border_cover_it() {
    let found = findings("x in [-2, 2]; y in [-2, 2];", "x^2 + y^2 <= 1;", Some(0.01), 10_000);
    let area = |kind| -> f64 {
        found
            .iter()
            .filter(|found| found.kind == kind)
            .map(|found| found.bounds[0].width() * found.bounds[1].width())
            .sum()
    };
    let (inner, border) = (area(Kind::Inner), area(Kind::Undecided(Reason::Border)));
    assert!(inner < std::f64::consts::PI && std::f64::consts::PI < inner + border && border < 0.1);
    let reach = |found: &Finding| found.bounds[0].mag().hypot(found.bounds[1].mag());
    assert!(found.iter().all(|found| found.kind != Kind::Inner || reach(found) <= 1.0));
}

#[test]
fn inner_boxes_stop_short_of_decimal_bounds_and_strict_borders() {
    let found = findings("x in [0.1, 0.7];", "(x - 0.5)^2 > 0;", None, 1000);
    let inner: Vec<_> = found.iter().filter(|found| found.kind == Kind::Inner).map(|found| found.bounds[0]).collect();
    // The double 0.1 is above one tenth, and the double 0.7 is below seven tenths.
    assert!(matches!(inner[..], [left, right] if left.lo == 0.1 && left.hi < 0.5 && right.lo > 0.5 && right.hi == 0.7));
    assert!(
        [0.1_f64.next_down(), 0.7_f64.next_up()].iter().all(|&x| found.iter().any(|found| found.bounds[0].contains(x)))
    );
}

#[test]
fn membership_in_a_computed_interval_is_not_proved_to_have_one_solution() {
    let found = findings("x in [0, 9];", "x in [1, 2]^2;", Some(0.1), 1000);
    assert!(found.iter().all(|finding| finding.kind == Kind::Undecided(Reason::Border)), "{found:?}");
    assert!([1.0, 2.5, 4.0].iter().all(|&x| found.iter().any(|finding| finding.bounds[0].contains(x))));
}

#[test]
fn a_chain_of_small_blocks_needs_few_boxes_for_each_root() {
    let links = "for i=2:7; (x(i) - x(i-1))^2 + (y(i) - y(i-1))^2 = 4; x(i)^2 + y(i)^2 = (i + 1)^2; end";
    let found =
        findings("x[7] in [-1e9, 1e9]; y[7] in [-1e9, 1e9];", &format!("x(1) = 2; y(1) = 0; {links}"), None, 400);
    assert_eq!(kinds(&found), [Kind::Proved; 64]);
}

/// Too large for the relaxation, so this runs the sparse Newton step and the sparse proof.
#[test]
fn a_large_sparse_system_is_proved() {
    let inside = "for i=2:599; 4*x(i) + x(i)^3 - x(i-1) - x(i+1) = 3; end";
    let found = findings("x[600] in [-100, 100];", &format!("x(1) = 1; {inside} x(600) = 1;"), None, 50);
    assert_eq!(kinds(&found), [Kind::Proved]);
    assert!(holds(&found[0].bounds, &[1.0; 600]));
}
