//! The outer approximation within the optimiser: what it may discard, and the kinds of problem that need it.

use fastrand::Rng;

use super::structure::{assert_optimal, minimum, sum, within};
use crate::contract::Subject;
use crate::effort::Effort;
use crate::interval::lanes::Kernel;
use crate::interval::{Interval, boxes};
use crate::problem::Narrowing;
use crate::problem::program::Program;
use crate::problem::stated::Problem;
use crate::search::tolerance::Tolerance;
use crate::solver::optimise::optimum::Verdict;
use crate::solver::optimise::parts;
use crate::test_support::intervals::scaled;
use crate::test_support::planted::holds;
use crate::test_support::searches::parsed;

/// A sum of terms in x, y and z, where `#` is a random number and `V` a random variable.
pub(super) fn random_sum(rng: &mut Rng, terms: &[&str]) -> String {
    let text = (0..3).map(|_| terms[rng.usize(..terms.len())]).collect::<Vec<_>>().join(" + ") + " + #*x + #*y + #*z";
    let fill = |letter: char| match letter {
        '#' => format!("({})", f64::from(rng.i8(-20..20)) / 10.0 + 0.05),
        'V' => ["x", "y", "z"][rng.usize(..3)].into(),
        _ => letter.to_string(),
    };
    text.chars().map(fill).collect()
}

/// The point only just meets the cutoff and the constraints, so it lies on the edge of what must be kept.
#[test]
fn a_point_at_the_cutoff_survives_the_outer_approximation() {
    const TERMS: [&str; 8] =
        ["(V + #)^2", "(V + #*V)^2", "exp(#*V)", "#*V", "-ln(V + 9)", "#*V*V", "-(V + #)^2", "#*V*sin(V)"];
    let (rng, effort, mut closed) = (&mut Rng::with_seed(8), Effort::new("least_squares", true).unwrap(), 0);
    for case in 0..scaled(600) {
        let (point, is_open) = ([(); 3].map(|()| f64::from(rng.i8(-16..16)) / 8.0), case % 2 == 0);
        let terms = &TERMS[..if is_open { 4 } else { 8 }];
        let mut constraint = || {
            let left = random_sum(rng, if is_open { &TERMS[3..4] } else { terms });
            let at = ["x", "y", "z"]
                .iter()
                .zip(point)
                .fold(left.replace("exp", "E"), |text, (name, value)| text.replace(name, &format!("({value})")));
            format!("{left} {} {};", ["<=", ">=", "<=", "="][rng.usize(..4)], at.replace('E', "exp"))
        };
        let constraints = [(); 3].map(|()| constraint())[..1 + case % 3].concat();
        let text = format!("Variables x; y; z; Minimize {}; Constraints {constraints} end", random_sum(rng, terms));
        let mut reach = || [0.1, 1.0, 3.0, f64::INFINITY, f64::INFINITY][rng.usize(..if is_open { 5 } else { 3 })];
        let mut cell: Vec<_> = point.iter().map(|x| Interval::new(x - reach(), x + reach())).collect();
        let model = parsed(&text);
        let check = |mut program: Program| {
            program.evaluate(&boxes::from_point(&point))?;
            let value = program.objective();
            cell.push(Interval::new(f64::NEG_INFINITY, value.hi));
            let parts = Kernel::Auto.run(parts::ForFormulas(&model, &program, &effort))?;
            let tolerance = Tolerance { absolute: vec![0.0; 3], relative: 0.0 };
            let (subject, mut costly) =
                (&mut Subject::new(program, tolerance, parts.propagator, &effort), parts.costly);
            let open_ranges = |cell: &[Interval]| cell[..3].iter().filter(|range| !range.is_finite()).count();
            assert_eq!(subject.start(&mut cell)?, Narrowing::Kept);
            let before = open_ranges(&cell);
            for _ in 0..3 {
                let (narrowing, _) = costly[0].run(subject, &mut cell, f64::INFINITY)?;
                let is_kept = narrowing == Narrowing::Kept && holds(&cell[..3], &point) && cell[3].lo <= value.hi;
                assert!(is_kept, "{text} at {point:?}: {cell:?}");
            }
            Ok(before - open_ranges(&cell))
        };
        closed += Problem::Formulas(&model).with_program(0.0, check).unwrap();
    }
    let steps = effort.explanation().unwrap().steps;
    let gain = |name| steps.iter().find(|step| step.name == name).map_or(0.0, |step| step.gain) as usize;
    let gains = [closed, gain("rise"), gain("tightening")];
    assert!(gains.iter().all(|&gain| gain > scaled(50)), "{gains:?}");
}

/// By symmetry, each is greatest where the twelve variables are equal.
#[test]
fn means_are_maximised_with_next_to_no_cutting() {
    for (term, each) in [
        ("1/(1/x(#) + 3/x(@))", 0.5),
        ("(0.25*x(#)^-0.5 + 0.75*x(#)^-0.2*x(@)^-0.3)^-2", 2.0),
        ("(sqrt(x(#)) + 2*sqrt(x(@)))^2", 18.0),
    ] {
        let (objective, total) = (sum(12, term), sum(12, "x(#)"));
        let text = format!("Variables x[12] in [0.01, 30]; Minimize -({objective}); Constraints {total} = 24; end");
        assert_optimal(&text, 30, -12.0 * each);
    }
}

/// Both coordinates of each point are measured with errors, and the true points lie on a hyperbola.
#[test]
fn a_fit_with_errors_in_every_variable_needs_little_cutting() {
    let (rng, mut objective, mut constraints) = (&mut Rng::with_seed(1), String::from("0"), String::new());
    for i in 1..=16 {
        let x = f64::from(i) / 8.0;
        let [u, v] = [x, 1.0 + 1.0 / (x + 2.0)].map(|value| value + 0.06 * (rng.f64() - 0.5));
        objective += &format!(" + (x({i}) - {u:.3})^2 + (y({i}) - {v:.3})^2");
        constraints += &format!("y({i}) = a + 1/(x({i}) + b);");
    }
    let text = format!(
        "Variables x[16] in [-0.5, 3]; y[16] in [0, 3]; a in [0, 5]; b in [1, 9];
        Minimize {objective}; Constraints {constraints} end"
    );
    let optimum = minimum(&text, &within(400));
    // The true points are within 0.03 of each measurement.
    assert!(optimum.verdict == Verdict::Optimal && optimum.value.hi < 32.0 * 0.03 * 0.03, "{optimum:?}");
}

/// Four discs fit a strip only by touching, and the area is no round number.
#[test]
fn a_point_is_proved_where_parts_fit_exactly() {
    let text = "Variables x[4] in [0.75, 5.25]; length in [0, 6]; area in [0, 9]; Minimize area; Constraints
        for i = 1:3; (x(i + 1) - x(i))^2 >= 2.25; x(i) <= x(i + 1); end; x(4) + 0.75 <= length; area = 1.1*length; end";
    assert_optimal(text, 100, 6.6);
}
