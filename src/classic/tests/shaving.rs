//! The rules of 3B.

use super::*;
use crate::classic::evaluator::Evaluator;
use crate::classic::shaving_3b::{Change, Shaver};

fn line(relation: &str) -> Problem {
    Problem::new("x in [0,16];", &format!("x - 10.3 {relation} 0;")).set("ALIAS_Use3B=1 ALIAS_Delta3B=1 ALIAS_Max3B=16")
}

/// What is left of the domain, or None.
fn shave_with(problem: &Problem, method: Method) -> Option<Vec<Interval>> {
    problem.calls.take();
    let (mut system, mut hooks, mut x) = (problem.spy(), problem.spy(), problem.options.ALIAS_Init_Domain.to_vec());
    let mut evaluator = Evaluator::new(method, &problem.options, &mut system, &mut hooks, &x).unwrap();
    let before = x.clone();
    let change = Shaver::new(&evaluator, &x, true).unwrap().shave(&mut evaluator, &mut x).unwrap();
    assert!(change == Change::Refuted || (change == Change::Unchanged) == (x == before));
    (change != Change::Refuted).then_some(x)
}

fn shave(problem: Problem) -> Interval {
    shave_with(&problem, General).map_or(Interval::EMPTY, |x| x[0])
}

/// The slices tried, then what is left.
fn probes(problem: Problem) -> String {
    let left = shave_with(&problem, General).unwrap();
    let text = |x: &Vec<Interval>| format!("[{},{}]", x[0].lo, x[0].hi);
    format!("{} -> {}", problem.evaluated().iter().map(text).collect::<Vec<_>>().join(" "), text(&left))
}

#[test]
fn both_modes_try_the_slices_that_alias_does() {
    assert_eq!(probes(line("=")), "[0,1] [1,3] [3,7] [7,15] [15,16] [13,15] [9,13] -> [7,13]");
    assert_eq!(
        probes(line("=").set("ALIAS_Use3B=2")),
        "[0,1] [1,3] [3,7] [7,15] [7,8] [8,10] [10,14] [10,11] [15,16] [13,15] [12,13] [10,12] [11,12] [10,11] -> [10,11]"
    );
    assert_eq!([shave(line(">=")), shave(line("<="))], [range(7, 16), range(0, 13)]);
}

#[test]
fn a_range_all_of_whose_slices_are_refuted_is_refuted() {
    for mode in ["ALIAS_Use3B=1", "ALIAS_Use3B=2"] {
        assert_eq!(shave(line("=").set("ALIAS_Init_Domain=[0,10]").set(mode)), Interval::EMPTY);
    }
}

#[test]
fn shaving_gives_up_when_only_the_thinnest_slices_are_refuted() {
    let problem = Problem::new("x in [1,2];", "sin(x) - cos(x)*tan(x) + 1e-11 = 0;")
        .set("ALIAS_Use3B=2 ALIAS_Delta3B=1e-12 ALIAS_Max3B=9");
    let left = shave_with(&problem, General).unwrap()[0];
    assert!(left.lo > 1.0 && left.hi == 2.0 && problem.evaluated().len() == 100_000, "{left:?}");
}

#[test]
fn only_widths_between_the_limits_are_shaved_unless_always_is_set() {
    let cases = [
        ("ALIAS_Max3B=15.9", range(0, 16)),
        ("ALIAS_Global_Max_3B=15.9", range(0, 16)),
        ("ALIAS_Global_Max_3B=16", range(7, 13)),
        ("ALIAS_Max3B=15.9 ALIAS_Always3B=1", range(8, 12)),
        ("ALIAS_Delta3B=17", range(0, 16)),
        ("ALIAS_Delta3B=17 ALIAS_Always3B=1", range(7.2, 12.04)),
        ("ALIAS_Delta3B=16 ALIAS_Init_Domain=[-16,0]", Interval::EMPTY),
    ];
    for (settings, left) in cases {
        assert_eq!(shave(line("=").set(settings)), left, "{settings}");
    }
}

#[test]
fn wide_ranges_can_be_shaved_with_large_slices_first() {
    assert_eq!(probes(line("=").set("ALIAS_Switch_3B=0.5")), "[0,8] [12,16] -> [8,12]");
    assert_eq!(shave(line("=").set("ALIAS_Switch_3B=0.5 ALIAS_Use3B=2")), range(10, 11.5));
    // The solver's first children have half the initial width.
    let first_slice = |switch| {
        let problem = line("=").set(&format!("ALIAS_Switch_3B={switch} box_limit=1"));
        problem.solve(General);
        problem.evaluated()[3][0]
    };
    assert_eq!([first_slice(0.0), first_slice(0.5), first_slice(0.6)], [range(8, 9), range(8, 12), range(8, 9)]);
}

#[test]
fn passes_repeat_after_two_moves_or_a_large_one() {
    for mode in [1, 2] {
        let repeated = |relation, threshold| {
            shave(line(relation).set(&format!("ALIAS_Full3B={mode} ALIAS_Full3B_Change={threshold}")))
        };
        assert_eq!(
            [repeated("=", 100), repeated(">=", 100), repeated(">=", 5)],
            [range(10, 11), range(7, 16), range(10, 16)]
        );
    }
}

#[test]
fn only_marked_functions_refute_slices() {
    let problem = |marks| {
        Problem::new("x in [0,16];", "x - 10.3 >= 0; x - 10.3 <= 0;")
            .set(&format!("ALIAS_Delta3B=1 ALIAS_Max3B=16 ALIAS_SubEq3B={marks}"))
    };
    assert_eq!(
        ["1,0", "0,1", "1,1", "1"].map(|marks| shave(problem(marks))),
        [range(7, 16), range(0, 13), range(7, 13), range(7, 13)]
    );
}

#[test]
fn the_simplification_procedure_takes_part_as_far_as_asked() {
    let run = |calls| {
        let problem = line("=").set(&format!("ALIAS_Use_Simp_In_3B={calls}")).confined_to(range(9.5, 10.5));
        let left = shave_with(&problem, General).unwrap()[0];
        assert_eq!(problem.options.ALIAS_Simp_3B.get(), 0);
        let flagged = |flag| problem.count(|call| matches!(call, Call::Simplify(seen, _) if *seen == flag));
        (left, flagged(1), flagged(0))
    };
    assert_eq!(
        [0, 1, 2, 3].map(run),
        [(range(7, 13), 0, 0), (range(7, 13), 7, 0), (range(9.5, 10.5), 7, 0), (range(9.5, 10.5), 5, 2)]
    );
}

#[test]
fn derivatives_refute_more_slices_where_they_are_allowed() {
    let problem = |settings| {
        Problem::new("x in [0,16];", "9*x - 8*x - 10.3 = 0;").set("ALIAS_Delta3B=1 ALIAS_Max3B=16").set(settings)
    };
    for method in [Gradient, Hessian] {
        assert_eq!(shave_with(&problem(""), method), Some(vec![range(7, 13)]));
        assert_eq!(shave_with(&problem("ALIAS_Func_Grad=1.5"), method), Some(vec![range(1, 15)]));
    }
    assert_eq!(shave(problem("")), range(1, 16));
}

#[test]
fn slices_below_the_spacing_of_doubles_still_make_progress() {
    let left = shave(line("=").set("ALIAS_Use3B=2 ALIAS_Delta3B=1e-300 ALIAS_Full3B=1 ALIAS_Init_Domain=[1,16]"));
    assert!(left.contains(10.3) && left.width() < 1e-14);
}

#[test]
fn every_solver_searches_fewer_boxes_with_it() {
    for method in METHODS {
        let boxes = |mode| {
            let problem = Problem::robot().set("Single_Bisection=1 ALIAS_Delta3B=.01,.01,.01 ALIAS_Max3B=7,7,7");
            problem.set(&format!("ALIAS_Use3B={mode}")).solve(method).boxes
        };
        assert!(boxes(1) < boxes(0) && boxes(2) < boxes(0));
    }
}
