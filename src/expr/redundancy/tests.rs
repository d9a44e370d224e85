use std::borrow::Cow;

use super::mark;
use crate::interval::Interval;
use crate::parse::minibex::parse;

const DECLARATIONS: &str = "Constants wide in [1, 2]; vague in [-1, 1];
    Variables x; y; z; tenth in [0.1, 0.1]; two in [2, 2]; angle in [pi/3, pi/3]; thin in [0.1, 0.10000000000000000001];";

fn redundant(declarations: &str, constraints: &str) -> Vec<usize> {
    let model = parse("test", &format!("{declarations} Constraints {constraints} end")).unwrap();
    mark(Cow::Owned(model)).redundant.clone()
}

#[test]
fn repeats_are_found_however_they_are_written() {
    for constraints in [
        "x + y = 0.3; 10*x + 10*y = 3;",
        "x + y = 10.3; z = 7.1; x + y + z = 17.4;",
        "2e-30*x = 6.02e33*y; x = 3.01e63*y;",
        "(x + y)^2 = 1; x^2 + 2*y*x + y^2 = 1;",
        "sin(x + y) = z; 3*z = 3*sin(y + x);",
        "x/(1 + y) = z/3; z - 3*x/(y + 1) = 0;",
        "pi*x = y; x = y/pi;",
        "(1 + sqrt(2))*(x - y) = 0; x = y;",
        "(1 + wide)*x = (2 + wide)*y; 2*(2 + wide)*y = (1 + wide)*x*2;",
        "x = y; vague*(x - y) + 0*z = 0;",
        "x + tenth = 1; x = 0.9;",
        "x*two = y; y = x + x;",
        "x = cos(angle); y = 1 - cos(angle); x + y = 1;",
        "x - x = 0;",
    ] {
        assert_eq!(redundant(DECLARATIONS, constraints).len(), 1, "{constraints}");
    }
}

#[test]
fn near_repeats_stay_distinct() {
    for constraints in [
        "x + y = 0.3; x + y = 0.30000000000000000000000001;",
        "x + y = 0.3; x + y = 0.3000000000000000000000000000000000000000000000000001;",
        "x/3 = y; 0.333333333333333333333*x = y;",
        "x = pi; x = 3.14159265358979323846;",
        "x + y = [1, 2]; x + y = [1, 2];",
        "x + y = wide; x + y = 1.5;",
        "x = thin; x = 0.1;",
        "abs(x) = y; x = y;",
        "x^2 = y; x^2 <= y;",
        // These differ by the modulus of the first test.
        "x = y; x = 2147483630*y;",
    ] {
        assert_eq!(redundant(DECLARATIONS, constraints), [0; 0], "{constraints}");
    }
}

#[test]
fn an_equation_that_may_say_nothing_replaces_no_other() {
    assert_eq!(redundant(DECLARATIONS, "vague*(x - y) = 0; x - y = 0;"), [0; 0]);
    assert_eq!(redundant(DECLARATIONS, "sin(pi)*(x - y) = 0; x - y = 0;"), [0; 0]);
}

/// Each arc of a connected graph leaves one node and enters another, so the balances have one equation too many.
#[test]
fn a_flow_network_has_one_redundant_balance_unless_it_leaks() {
    let mut random = fastrand::Rng::with_seed(1);
    for nodes in [3, 20, 300] {
        let mut balances = vec![String::from("0"); nodes];
        for arc in 0..2 * nodes {
            let from = arc % nodes;
            let to = (from + if arc < nodes { 1 } else { random.usize(1..nodes) }) % nodes;
            let flow = format!("{}.{}*q({})^{}", random.u8(1..), random.u8(..), arc + 1, 1 + arc % 2);
            balances[from] += &format!(" - {flow}");
            balances[to] += &format!(" + {flow}");
        }
        let (variables, balances) = (format!("Variables q[{}];", 2 * nodes), balances.join(" = 0;"));
        assert_eq!(redundant(&variables, &format!("{balances} = 0;")).len(), 1);
        assert_eq!(redundant(&variables, &format!("{balances} = 1e-30*q(1);")), [0; 0]);
    }
}

#[test]
fn huge_expansions_are_given_up() {
    let nested = (0..12).fold("1e300*pi*x + y".to_owned(), |inner, _| format!("({inner})^60"));
    assert_eq!(redundant(DECLARATIONS, &format!("{nested} = 1; x = 2;")), [0; 0]);
}

#[test]
fn the_rational_of_a_double_is_that_double() {
    for value in [0.0, -0.1, 3.0, 5e-324, f64::MAX] {
        let rational = crate::expr::rational::Rational::of_double(value);
        let halves = [rational.twos / 2, rational.twos - rational.twos / 2].map(|twos| 2_f64.powi(twos));
        assert_eq!(Interval::point(rational.numerator as f64 * halves[0] * halves[1]), Interval::point(value));
    }
}
