//! Which variables each bisection mode splits.

use super::*;
use crate::classic::bisection::rules::{Rule, Selector};
use crate::classic::evaluator::Evaluator;
use crate::interval::boxes;

/// The variables split in each of the first `count` boxes, as digits counted from 1.
fn splits(problem: Problem, method: Method, count: usize) -> Vec<String> {
    let mut seen = Vec::new();
    for boxes in 1..=count {
        problem.options.ALIAS_Round_Robin.set(1);
        problem.options.box_limit.set(boxes as f64);
        problem.solve(method);
        let marks = problem.options.ALIAS_Bisection.to_vec().into_iter().zip('1'..);
        seen.push(marks.filter(|&(mark, _)| mark == 1).map(|(_, digit)| digit).collect());
    }
    seen
}

/// One equation that no early box fails. Widths are 8, 6, 5 and 1; smears 8, 12, 50 and 100.
fn plane(settings: &str) -> Problem {
    Problem::new("a in [-4,4]; b in [-3,3]; c in [-2.5,2.5]; d in [-0.5,0.5];", "a + 2*b + 10*c + 100*d + 1.5 = 0;")
        .set(settings)
}

fn select(problem: &Problem, rule: Rule) -> usize {
    let (mut system, mut hooks, x) = (problem.spy(), problem.spy(), problem.options.ALIAS_Init_Domain.to_vec());
    let mut evaluator = Evaluator::new(Gradient, &problem.options, &mut system, &mut hooks, &x).unwrap();
    Selector::new(&evaluator, 0.0).unwrap().select(rule, &mut evaluator, &x, &[]).unwrap() + 1
}

#[test]
fn full_bisection_makes_children_lower_half_first_and_first_variable_fastest() {
    let problem = Problem::new("x in [0,2]; y in [4,8]; fixed in [1,1];", "x - y + 4*fixed = 0;").set("box_limit=1");
    problem.solve(General);
    let corners: Vec<_> = problem.evaluated()[1..].iter().map(|x| (x[0].lo, x[1].lo)).collect();
    assert_eq!(corners, [(0.0, 4.0), (1.0, 4.0), (0.0, 6.0), (1.0, 6.0)]);
}

#[test]
fn each_mode_means_what_its_solver_says() {
    let cases = [
        (General, "Single_Bisection=0", "1234 1234"),
        (General, "Single_Bisection=1", "1 2 3 1"),
        (General, "Single_Bisection=3", "1 2 3 1"),
        (General, "Single_Bisection=4", "1 2 3 1"),
        (General, "Single_Bisection=5", "1 2 3 4 1"),
        (General, "Single_Bisection=5 epsilon=2", "1 2 3 1"),
        (General, "Single_Bisection=6", "4 3 4 3"),
        (Gradient, "Single_Bisection=1", "1 2 3 1"),
        (Gradient, "Single_Bisection=2", "4 3 4 3"),
        (Gradient, "Single_Bisection=2 ALIAS_Store_Gradient=0", "4 3 4 3"),
        (Gradient, "Single_Bisection=3", "4 3 4 3"),
        (Gradient, "Single_Bisection=3 ALIAS_Bound_Smear=0.5", "3 2 1"),
        (Gradient, "Single_Bisection=5", "1 2 3 4"),
        (Gradient, "Single_Bisection=8 ALIAS_Size_Tranche_Bisection=3.5", "1 1 2 3 4"),
        (Gradient, "Single_Bisection=8 ALIAS_Size_Tranche_Bisection=3.5 ALIAS_Tranche_Bisection=2", "1 2 1 3 4"),
        (Hessian, "Single_Bisection=2", "4 3 4 3"),
        (Hessian, "Single_Bisection=3 ALIAS_Bound_Smear=0.5", "3 2 1"),
        (Hessian, "Single_Bisection=5", "1 2 3 4"),
        (Hessian, "Single_Bisection=6 ALIAS_Bisection_Weight=1,3,1,1", "2 2 1 3"),
        (General, "Single_Bisection=7 ALIAS_Order_Bisection=2,3,0,0,4,0 epsilon=0 epsilonf=2.9", "2 3 2 1"),
        (General, "Single_Bisection=7 ALIAS_Order_Bisection=4,0,3,0 epsilon=0.3", "4 4 3 3"),
        (General, "Single_Bisection=7 ALIAS_Order_Bisection=4,0,3,0 ALIAS_Accuracy=0.6", "4 3 3"),
        (General, "Single_Bisection=1 ALIAS_Order_Bisection=4,0", "1 2"),
        (Hessian, "Single_Bisection=1 ALIAS_Order_Bisection=4,0 ALIAS_Ordered_Bisection=1", "4 4 4"),
        (General, "ALIAS_Mixed_Bisection=2", "12 13"),
        (General, "ALIAS_Mixed_Bisection=4", "1234"),
        (General, "ALIAS_Mixed_Bisection=1", "1 2 3"),
        (General, "ALIAS_Mixed_Bisection=2 Single_Bisection=6", "12"),
        (Gradient, "ALIAS_Mixed_Bisection=2 Single_Bisection=2", "34"),
        (Gradient, "ALIAS_Mixed_Bisection=1 Single_Bisection=2", "4 3"),
        (Gradient, "ALIAS_Mixed_Bisection=2 Single_Bisection=5", "12"),
        (General, "ALIAS_Mixed_Bisection=2 ALIAS_Bisecting_Table=0,0,0,0,0,0,0,1,0,0,0,0,0,0,0,0", "12"),
        (
            General,
            "ALIAS_Mixed_Bisection=2 ALIAS_Bisecting_Table=0,0,0,0,0,0,0,1,0,0,0,0,0,0,0,0 ALIAS_Guide_Bisection=1",
            "124 13",
        ),
    ];
    for (method, settings, expected) in cases {
        assert_eq!(
            splits(plane(settings), method, expected.split(' ').count()).join(" "),
            expected,
            "{method:?} {settings}"
        );
    }
}

#[test]
fn look_ahead_prefers_an_excluded_half_and_passes_over_narrow_variables() {
    let tilted = Problem::new("x in [0,8]; y in [0,2];", "x + 10*y - 10 = 0; x + 50*y - 50 + 9*x = 0;");
    assert_eq!(select(&tilted, Rule::LookAhead), 2, "the criterion falls most");
    let excluding = |range| Problem::new(&format!("x in [0,8]; y in {range};"), "100*x - 400 = 0; y - 0.1 = 0;");
    assert_eq!(select(&excluding("[0,1]"), Rule::LookAhead), 2);
    assert_eq!(select(&excluding("[0,0.7]"), Rule::LookAhead), 1);
}

#[test]
fn look_ahead_drops_excluded_halves_on_the_spot() {
    // ALIAS 2.5 takes 720 slots and 1502 boxes; only preferring such splits would take 650 and 2339.
    let outcome = Problem::robot().set("Single_Bisection=2").solve(General);
    assert_eq!((outcome.slots, outcome.boxes, outcome.count), (721, 1527, 2));
}

#[test]
fn look_ahead_gives_way_to_the_widest_variable_periodically() {
    for (method, mode) in [(General, 2), (Gradient, 6), (Gradient, 7)] {
        let run = |period| {
            let problem = Problem::new("a in [-4,4]; b in [-3,3];", "(a + 1000*b + 5000)*sin(1e9*a) = 0;");
            splits(problem.set(&format!("Single_Bisection={mode} ALIAS_RANDG={period} ")), method, 3).join(" ")
        };
        assert_eq!([run(0), run(1), run(2)], ["2 2 2", "2 1 2", "2 2 1"]);
    }
}

#[test]
fn look_ahead_can_use_the_simplification_procedure() {
    let problem = plane("").simplified_by(|_, x| if x[1].lo >= 0.0 { Simplified::Refuted } else { Simplified::Kept });
    assert_eq!([select(&problem, Rule::LookAhead), select(&problem, Rule::LookAheadSimplified)], [1, 2]);
    let choosing = |mode| {
        let problem = plane(&format!("Single_Bisection={mode} box_limit=1")).simplified_by(|options, _| {
            if options.ALIAS_In_Bisection.get() == 1 { Simplified::Refuted } else { Simplified::Kept }
        });
        problem.solve(Gradient).pending.iter().any(|range| range.lo == -4.0)
    };
    assert_eq!([choosing(6), choosing(7)], [true, false]);
}

#[test]
fn the_krawczyk_rule_splits_where_the_jacobian_varies() {
    let problem = || Problem::new("x in [-4,4]; y in [-1,2];", "x + y = 0; x - y^3 - y^2 + 0.3 = 0;");
    assert_eq!([select(&problem(), Rule::Widest), select(&problem(), Rule::Krawczyk)], [1, 2]);
    for method in [Gradient, Hessian] {
        assert_eq!(splits(problem().set("Single_Bisection=4 ALIAS_Diam_Max_Newton=0"), method, 1), ["2"]);
    }
}

#[test]
fn the_user_chooses_in_mode_20_and_the_choice_is_published() {
    for method in METHODS {
        assert_eq!(plane("Single_Bisection=20").refusal(method), Some(Fault::BisectionMode));
        let choice = |options: &Options, x: &[Interval]| {
            assert_eq!(options.ALIAS_In_Bisection.get(), 1);
            if boxes::width(x) == 8.0 && x[3].width() > 0.3 { 3 } else { 1 }
        };
        let problem =
            Problem { choice: Some(Box::new(choice)), ..plane("Single_Bisection=20") }.simplified_by(|options, _| {
                assert_eq!(options.ALIAS_In_Bisection.get(), 0);
                Simplified::Kept
            });
        problem.options.box_limit.set(1.0);
        problem.solve(method);
        assert_eq!(problem.options.ALIAS_Selected_For_Bisection.get(), 4);
        assert_eq!(splits(problem, method, 3), ["4", "4", "2"]);
    }
}

#[test]
fn smear_by_differences_sees_a_periodic_variable() {
    for turns in ["-3.141592653589793,3.141592653589793", "-6.283185307179586,6.283185307179586"] {
        let problem = Problem::new(&format!("x in [-1,1]; t in [{turns}];"), "x + 9*cos(t) = 0;");
        assert_eq!(select(&problem, Rule::DifferenceSmear), 2);
    }
}

#[test]
fn round_robin_starts_where_the_field_says() {
    let problem = plane("Single_Bisection=5 ALIAS_Round_Robin=4 box_limit=1");
    problem.solve(General);
    assert_eq!((problem.options.ALIAS_Selected_For_Bisection.get(), problem.options.ALIAS_Round_Robin.get()), (4, 1));
}

#[test]
fn round_robin_keeps_every_box_in_step_whatever_the_storage() {
    let boxes =
        |storage| Problem::robot().set(&format!("Single_Bisection=5 Reverse_Storage={storage}")).solve(General).boxes;
    assert_eq!(boxes(0), boxes(2));
}

#[test]
fn smear_ends_even_if_a_variable_has_no_effect() {
    let problem = Problem::new("x in [0,1]; idle in [0,1];", "x - 0.3 = 0;");
    let outcome = problem.set("Single_Bisection=2 epsilon=0.1 epsilonf=0").solve(Gradient);
    assert_eq!(outcome.count, 16);
}
