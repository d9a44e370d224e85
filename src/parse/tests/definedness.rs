//! Where choices and powers are defined, from the text to the answer.

use std::f64::consts::E;

use super::ibex::{assert_proved, roots};
use super::language::of_x;
use super::{assert_values, enclosures, source};
use crate::interval::Interval;
use crate::{Kind, Options, TextSystem};

#[test]
fn roots_of_each_branch_are_proved_where_the_other_is_undefined() {
    for (range, constraint, expected) in [
        ("[-10,10]", "chi(x, x+2, ln(x)) = 1", &[-1.0, E][..]),
        ("[-oo,oo]", "chi(x, sqrt(-x), sqrt(x)) = 2", &[-4.0, 4.0]),
        ("[-10,10]", "chi(x+1, 2+1/x, chi(x-1, acos(x)+3, acosh(x)+1.5/x^0.5+x)) = 1.5", &[-2.0]),
        ("[-10,10]", "chi(abs(x)-1, x, 1/x) = 0", &[0.0]),
        ("[-10,10]", "chi(x, 7, ln(x-5)) = 0", &[6.0]),
        ("[-10,10]", "chi(x, 7, 1/(x-5)) = 1", &[6.0]),
        ("[-10,10]", "chi(-1, x, ln(-1)) = chi(1, 1/0, 3)", &[3.0]),
        ("[-10,10]", "chi(x, x+2, ln(x)) + 0*ln(x) = 1", &[E]),
        ("[-10,10]", "t = sqrt(x); chi(x, x+2, t) = 1; t >= -1", &[1.0]),
        ("[-10,10]", "t = sqrt(x); chi(x, x+2, t) + chi(-x, t, 0) = 1", &[-1.0, 0.25]),
        ("[-10,10]", "diff(chi(x, x^2+3*x, ln(x)), x) = -1", &[-2.0]),
    ] {
        assert_proved(range, constraint, expected);
    }
}

#[test]
fn a_derivative_takes_only_the_chosen_branch() {
    let nested = "chi(x, x^3, chi(ln(x), asin(x) + sqrt(x), sqrt(x)*sqrt(x-1)^2))";
    let both = of_x(&format!("diff({nested}, x) = 0; diff(diff({nested}, x), x) = 0"));
    assert_values(&both, &[-2.0], &[12.0, -12.0]);
    assert_values(&both, &[4.0], &[2.75, 13.0 / 32.0]);
    assert_values(&both, &[0.0], &[0.0, 0.0]);
    assert_values(&of_x("diff(chi(sqrt(x^2)-1, 3*x, sqrt(x^2)), x) = 0"), &[0.0], &[3.0]);
    assert_values(&of_x("diff(chi(x, 3*x, max(x, 0)^(1+x^2)), x) = 0"), &[-1.0], &[3.0]);
    assert_eq!(enclosures(&of_x("diff(chi(x, ln(x), x), x) = 0"), &[-1.0]), [Interval::EMPTY]);
}

#[test]
fn a_negative_base_has_its_powers_at_integer_exponents() {
    for (range, constraint, expected) in [
        ("[0.5,4.5]", "(-2)^x = -8", &[3.0][..]),
        ("[0.5,4.5]", "(-1)^x = 1", &[2.0, 4.0]),
        ("[-2.5,-0.5]", "x^x = 0.25", &[-2.0]),
        ("[0,0.5]", "x^x = 1", &[0.0]),
        ("[-9,0]", "x^[2.5,3.5] = -8", &[-2.0]),
        ("[-9,9]", "chi(x, 1, (-3)^x) = 9", &[2.0]),
    ] {
        let found = roots(range, constraint);
        let agree = found.iter().zip(expected).all(|(found, root)| (found.1 - root).abs() < 1e-6);
        assert!(found.len() == expected.len() && agree, "{constraint}: {found:?}");
    }
    assert_proved("[1,3.9]", "(-x)^floor(x) = 6.25", &[2.5]);
}

#[test]
fn the_optimiser_counts_the_same_points() {
    for (text, minimum) in [
        ("x in [-3,3]; Minimize chi(x, (x+1)^2-2, x-sqrt(x))", -2.0),
        ("x in [-3,3]; Minimize chi(x, 5, sqrt(x-1)+x)", 1.0),
        ("x in [-3,3]; Minimize x; Constraints chi(x, -x, ln(x)) <= 2; end", -2.0),
        ("x in [-3,3]; y in [0.5,3.5]; Minimize x^y", -27.0),
        ("n in [0.5,4.25]; Minimize (-2)^n", -8.0),
        ("n in [1,4]; x in [-2,1]; Minimize x^n; Constraints integer(n); end", -8.0),
    ] {
        let system = TextSystem::from_minibex(source(&format!("Variables {text}"))).unwrap();
        let value = system.optimize(&Options::default(), |_| true).unwrap().value;
        assert!(value.contains(minimum) && value.width() < 1e-3, "{text}: {value:?}");
    }
}

#[test]
fn a_region_that_is_defined_for_some_values_of_a_constant_is_covered_soon() {
    let options = Options::default();
    options.set_text("box_limit", "100000").unwrap();
    let system = |text: &str| TextSystem::from_minibex(source(&format!("Variables x in [-3,3]; {text}"))).unwrap();
    for (function, doubtful) in [("x^[1.9,2.1]", -1.0), ("sqrt(x-[0,1])", 0.5)] {
        let report = system(&format!("Constraints {function} <= 4; end")).solve(&options, |_| true).unwrap();
        let kind_at = |x| report.findings.iter().find(|found| found.bounds()[0].contains(x)).map(|found| found.kind());
        assert!(report.boxes < 2000 && matches!(kind_at(doubtful), Some(Kind::Undecided(_))), "{function}");
        assert_eq!(kind_at(1.5), Some(Kind::Inner), "{function}");
    }
    let optimum = system("Minimize x^[1.9,2.1] + x").optimize(&options, |_| true).unwrap();
    assert!(optimum.boxes < 50_000 && Interval::new(-0.25, 0.0).is_subset(optimum.value), "{optimum:?}");
}
