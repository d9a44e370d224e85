//! The main loop: requests, ordering, storage, what counts as a solution, and the ways a search ends.

use std::cell::Cell;

use super::examples::{angle, singular};
use super::*;
use crate::classic::solutions::Listener;
use crate::search::Ending;
use crate::search::findings::Kind;
use crate::search::limits::Progress;

/// The numbers in the trace's lines "Current box (i/N,remain:R)".
fn trace(problem: Problem) -> Vec<[usize; 3]> {
    let problem = problem.set("Debug_Level_Solve_General_Interval=1");
    problem.solve(General);
    let numbers = |line: &str| {
        let mut numbers = line.split(|c: char| !c.is_ascii_digit()).filter_map(|word| word.parse().ok());
        [(); 3].map(|()| numbers.next().unwrap())
    };
    problem.printed().iter().map(|line| numbers(line)).collect()
}

fn peak(settings: &str) -> usize {
    trace(Problem::robot().set(settings)).iter().map(|line| line[2]).max().unwrap()
}

#[test]
fn functions_are_asked_for_together_or_one_at_a_time() {
    let requests = |settings| {
        let problem = Problem::new("x in [0,4];", "x - 3 = 0; x - 1 >= 0;").set("box_limit=1").set(settings);
        problem.solve(General);
        problem.seen(|call| if let Call::Function(rows, _) = call { Some(rows) } else { None })
    };
    assert_eq!(requests(""), [0..2, 0..2, 0..2]);
    assert_eq!(requests("Interval_Evaluate_Equation_Alone=1"), [0..2, 0..1, 0..1, 1..2]);
}

#[test]
fn each_solver_simplifies_the_boxes_that_alias_does() {
    let simplified = |method| {
        let problem = Problem::new("x in [0,4]; y in [0,1];", "x + y - 2 = 0;")
            .set("box_limit=1 Single_Bisection=1")
            .simplified_by(|_, _| Simplified::Kept);
        problem.solve(method);
        problem.seen(|call| if let Call::Simplify(_, x) = call { Some(x[0]) } else { None })
    };
    assert_eq!(simplified(General), [range(0, 2), range(2, 4)]);
    assert_eq!(simplified(Gradient), [range(0, 4), range(0, 2), range(2, 4)]);
    assert_eq!(simplified(Hessian), [range(0, 4)]);
}

#[test]
fn a_simplification_procedure_can_stand_for_a_constraint() {
    for method in METHODS {
        let problem = Problem::robot()
            .set("epsilonf=1e-9")
            .simplified_by(|_, x| if x[0].hi < 4.0 { Simplified::Refuted } else { Simplified::Kept });
        let outcome = problem.solve(method);
        assert!(outcome.count == 1 && outcome.covers(&POSES[0], 0.01));
    }
}

#[test]
fn the_domain_itself_may_be_ruled_out_or_be_the_solution() {
    for method in METHODS {
        assert_eq!(Problem::new("x in [1,2];", "x = 0;").solve(method).count, 0);
        let whole = Problem::new("x in [1,2];", "x >= 0;").solve(method);
        whole.assert_bounds(&[1.0, 2.0], 0.0);
        assert_eq!(whole.solutions[0].kind, Some(Kind::Inner));
    }
}

#[test]
fn storage_changes_the_peak_but_not_the_boxes_searched() {
    assert_eq!(["", "Reverse_Storage=1", "Reverse_Storage=4", "Reverse_Storage=9"].map(peak), [212, 212, 122, 33]);
    for settings in ["Reverse_Storage=4", "Reverse_Storage=9", "Switch_Reverse_Storage=20", "ALIAS_RANDG=3"] {
        assert_eq!(Problem::robot().set(settings).solve(General).boxes, 1086);
    }
}

#[test]
fn storage_switches_to_reverse_and_stays_so() {
    for (threshold, after) in [(-1, 0), (1, 0), (300, 0), (20, 4)] {
        let problem = Problem::robot().set(&format!("Switch_Reverse_Storage={threshold}"));
        problem.solve(General);
        assert_eq!(problem.options.Reverse_Storage.get(), after);
    }
    assert!(peak("Switch_Reverse_Storage=20") < peak(""));
}

#[test]
fn a_full_list_reclaims_slots_then_drops_hopeless_boxes_then_stops() {
    let run = |settings| Problem::robot().set("Dist=0").set(settings).solve(General);
    let reclaimed = run("M=212 Enable_Delete_Fast_Interval=0");
    assert_eq!((reclaimed.ending, reclaimed.boxes, reclaimed.slots), (Ok(Ending::Complete), 1086, 212));
    assert_eq!(run("M=-212 Enable_Delete_Fast_Interval=0").ending, Ok(Ending::Complete));
    assert_eq!(run("M=211 Enable_Delete_Fast_Interval=0").ending, Ok(Ending::StorageFull));
    let sifted = run("M=150");
    assert_eq!((sifted.ending, sifted.count), (Ok(Ending::Complete), reclaimed.count));
    assert_eq!(run("M=40 Reverse_Storage=9 Enable_Delete_Fast_Interval=0").ending, Ok(Ending::Complete));
    let full = run("M=40");
    assert!(full.ending == Ok(Ending::StorageFull) && POSES.iter().all(|pose| full.accounts_for(pose, 1e-14)));
}

#[test]
fn the_widest_box_is_promoted_unless_the_list_is_half_full() {
    let third_width = |settings| {
        let problem = Problem::new("x in [0,8]; y in [0,1];", "x*y - x*y = 0;")
            .set("box_limit=3 Single_Bisection=1")
            .set(settings);
        problem.solve(General);
        2.0 * problem.evaluated().last().unwrap()[0].width()
    };
    assert_eq!(["ALIAS_RANDG=0", "ALIAS_RANDG=3", "ALIAS_RANDG=3 M=5"].map(third_width), [2.0, 4.0, 2.0]);
}

#[test]
fn the_search_stops_after_one_or_nb_solutions_and_loses_none() {
    for (settings, count) in [("Stop=1", 1), ("Stop=2 Nb=5", 5), ("Stop=1 Nb=5", 1)] {
        let outcome = Problem::robot().set("Dist=0").set(settings).solve(General);
        assert_eq!(
            (&outcome.ending, outcome.count, outcome.solutions.len()),
            (&Ok(Ending::EnoughSolutions), count, count)
        );
        assert!(POSES.iter().all(|pose| outcome.accounts_for(pose, 1e-14)));
    }
    assert_eq!(Problem::robot().set("Stop=7").solve(General).ending, Ok(Ending::Complete));
}

#[test]
fn inequalities_pass_where_they_hold_or_at_the_tolerances() {
    let solve = |settings, method| {
        let mut outcome = Problem::new("x in [0,16];", "x - 10.3 >= 0;").set(settings).solve(method);
        outcome.solutions.sort_by(|a, b| a.bounds[0].lo.total_cmp(&b.bounds[0].lo));
        outcome
    };
    for method in METHODS {
        solve("epsilon=1 epsilonf=0", method).assert_bounds(&[10.0, 11.0, 11.0, 12.0, 12.0, 16.0], 0.0);
        solve("epsilon=0 epsilonf=2.5", method).assert_bounds(&[10.0, 12.0, 12.0, 16.0], 0.0);
        solve("epsilon=1 epsilonf=0 ALIAS_Func_Has_Interval=1", method).assert_bounds(&[11.0, 12.0, 12.0, 16.0], 0.0);
    }
}

#[test]
fn a_box_with_undefined_points_is_not_inner() {
    let outcome = Problem::new("x in [-1,1];", "sqrt(x) - 2 <= 0;").solve(General);
    assert_eq!((outcome.count, outcome.solutions[0].kind), (1, None));
}

#[test]
fn a_point_passes_when_its_residual_is_below_epsilonf() {
    let count = |tolerance| {
        let problem = Problem::new("x in [0,2];", "x*x - 2 = 0;").set(&format!("epsilonf={tolerance}"));
        problem.confined_to(range(1.41, 1.41)).solve(General).count
    };
    assert_eq!([count(0.02), count(0.01)], [1, 0]);
}

#[test]
fn close_solutions_merge_unless_both_hold_a_root() {
    assert_eq!(
        ["Dist=0", "Dist=0.1", "Dist=9"].map(|distance| Problem::robot()
            .set("epsilon=0.05")
            .set(distance)
            .solve(General)
            .count
            > 2),
        [true, true, false]
    );
    assert_eq!(Problem::robot().set("Dist=9").solve(General).count, 1);
    assert_eq!(
        angle().set("Dist=2").solve(General).count,
        1,
        "the root at 0 lies on a cut, so it fails the Miranda test"
    );
    assert_eq!(angle().set("Dist=2 epsilonf=1e-6").solve(Gradient).count, 2);
    let pair =
        Problem::new("x in [0,1];", "x*x - 0.9*x + 0.18 = 0;").set("epsilon=1e-3 epsilonf=0 Dist=1").solve(General);
    assert!(pair.count == 2 && pair.covers(&[0.3], 0.0) && pair.covers(&[0.6], 0.0));
    assert_eq!(singular().set("Dist=9").solve(Hessian).count, 8);
}

#[test]
fn tolerances_of_zero_end_at_boxes_that_cannot_be_split() {
    for method in METHODS {
        let root = Problem::new("x in [0,2];", "x*x - 2 = 0;").set("epsilon=0 epsilonf=0").solve(method);
        assert!(root.covers(&[2.0_f64.sqrt()], 0.0));
        assert!(root.solutions.iter().all(|found| found.proof.is_some() || !found.bounds[0].is_splittable()));
        // At 0, doubles are far denser than the rounding errors of these equations.
        let robot = Problem::robot().set("epsilon=0 Dist=0").solve(method);
        assert!(robot.ending == Ok(Ending::Complete) && robot.covers(&POSES[0], 0.0));
    }
}

#[test]
fn unbounded_domains_are_searched() {
    for method in METHODS {
        let outcome = Problem::new("x in [-oo,oo];", "x^2 - 9 = 0;").solve(method);
        assert!(outcome.covers(&[3.0], 0.0) && outcome.covers(&[-3.0], 0.0) && outcome.count <= 4);
    }
}

#[test]
fn the_search_can_start_from_a_list_of_boxes() {
    for method in METHODS {
        let problem = Problem::new("x in [-9,9];", "sin(x) = 0;")
            .set("ALIAS_Initial_Box=[3,4][-7,-6][-1,1] ALIAS_Initial_Box_Number=2 Dist=0.1");
        let (outcome, pi) = (problem.solve(method), std::f64::consts::PI);
        assert!(outcome.count == 2 && outcome.covers(&[pi], 1e-15) && outcome.covers(&[-2.0 * pi], 1e-15));
    }
}

#[test]
fn a_solution_set_goes_to_a_file() {
    let path = std::env::temp_dir().join(format!("alias-set-{}", std::process::id()));
    let disc = |relation| {
        let problem = Problem::new("x in [-2,2]; y in [-2,2];", &format!("x^2 + y^2 - 1 {relation} 0;"))
            .set("epsilon=0.1 epsilonf=0 ALIAS_ND=1");
        problem.options.set_text("ALIAS_ND_File", path.to_str().unwrap()).unwrap();
        let outcome = problem.solve(General);
        assert!(outcome.solutions.is_empty());
        let volumes = (problem.options.ALIAS_Volume_In.get(), problem.options.ALIAS_Volume_Neglected.get());
        (outcome.count, volumes, std::fs::read_to_string(&path).unwrap())
    };
    let (count, volumes, text) = disc("<=");
    assert_eq!((count, volumes, text.lines().count()), (132, (2.859375, 0.515625), 132));
    assert!(text.lines().any(|line| line == "-0.5 0.0 -0.5 0.0 "), "{text}");
    assert_eq!(disc("="), (0, (0.0, 0.515625), String::new()));
    std::fs::remove_file(path).unwrap();
}

#[test]
fn the_trace_has_the_format_of_alias() {
    let lines = |method, level| {
        let problem =
            Problem::new("x in [0,3]; y in [0,0.5];", "x + y - 3.25 = 0;").set("Single_Bisection=1 box_limit=1");
        let problem = problem.set(&format!("Debug_Level_Solve_General_Interval={level}"));
        problem.solve(method);
        problem.printed().join("\n")
    };
    assert_eq!(lines(General, 0), "");
    assert_eq!(lines(General, 1), "Current box (1/1,remain:1), Sol: 0 (0.5,3)");
    assert_eq!(lines(Gradient, 1), "Current box (1/1,remain:1), Sol: 0 (W=0.5,3)");
    assert_eq!(lines(Hessian, 1), "Current box (1/1,remain:1), Sol: 0 (W=0.5,3,3.5)");
    let child = "([0,3] ; [0,0.5])\nNew  box\n([0,1.5] ; [0,0.5])\nFunction value:\n([-3.25,-1.25])\nMax width variable:1.5\nMax width function:2\n";
    assert!(lines(General, 2).contains(child));
    assert_eq!(trace(Problem::robot()).last(), Some(&[684, 684, 1]));
}

#[test]
fn a_time_out_or_a_cancellation_leaves_everything_accounted_for() {
    let problem = Problem::robot().set("Dist=0 ALIAS_TimeOut=1e-12");
    let late = problem.solve(General);
    assert_eq!((&late.ending, problem.options.ALIAS_TimeOut_Activated.get()), (&Ok(Ending::TimeLimit), 1));
    assert!(POSES.iter().all(|pose| late.accounts_for(pose, 1e-14)));

    struct Impatient(Cell<u64>);
    impl Listener for Impatient {
        fn progress(&self, progress: &Progress) -> bool {
            self.0.set(progress.boxes);
            progress.solutions == 0
        }
    }
    let (problem, listener) = (problem.set("ALIAS_TimeOut=0"), Impatient(Cell::new(0)));
    let job = Job {
        method: General,
        options: &problem.options,
        system: &mut problem.spy(),
        hooks: &mut (),
        listener: &listener,
    };
    let cancelled = super::super::solve(job).unwrap();
    assert_eq!((&cancelled.ending, cancelled.boxes), (&Ok(Ending::Cancelled), listener.0.get()));
    assert!(cancelled.count > 0 && POSES.iter().all(|pose| cancelled.accounts_for(pose, 1e-14)));
    assert_eq!(problem.options.ALIAS_TimeOut_Activated.get(), 0);
}

#[test]
fn a_callback_can_change_fields_while_the_search_runs() {
    let changing = |settings: &'static str| {
        let problem = Problem::robot().set("Dist=0").simplified_by(move |options, _| {
            let (name, value) = settings.split_once('=').unwrap();
            options.set_text(name, value).unwrap();
            Simplified::Kept
        });
        problem.solve(General)
    };
    assert!(changing("Single_Bisection=1").boxes > 2000);
    assert_eq!(changing("ALIAS_Use3B=1").boxes, 1086, "with no slice widths, nothing is shaved");
    let failed = changing("Single_Bisection=8");
    assert_eq!(failed.ending.as_ref().unwrap_err().fault(), Some(Fault::BisectionMode));
    assert!(POSES.iter().all(|pose| failed.accounts_for(pose, 1e-14)));
}

#[test]
fn bad_options_have_the_codes_of_alias() {
    let shaving = "ALIAS_Use3B=1 ALIAS_Delta3B=1,1,1 ALIAS_Max3B=1,1,1";
    let cases = [
        (Hessian, "Order=3".to_owned(), Some(Fault::Order)),
        (General, "ALIAS_Type_Eq=0,0,5".into(), Some(Fault::FunctionType)),
        (Hessian, "ALIAS_Type_Eq=0,0,-2".into(), Some(Fault::FunctionType)),
        (Gradient, "ALIAS_Type_Eq=0,2,-2".into(), Some(Fault::SeveralObjectivesInSolver)),
        (General, "ALIAS_Type_Eq=0,0".into(), Some(Fault::Size)),
        (General, "ALIAS_Init_Domain=[0,1]".into(), Some(Fault::Size)),
        (General, "ALIAS_Initial_Box_Number=1".into(), Some(Fault::Size)),
        (General, "ALIAS_Mixed_Bisection=4".into(), Some(Fault::Size)),
        (General, "ALIAS_Mixed_Bisection=2 ALIAS_Guide_Bisection=1".into(), Some(Fault::Size)),
        (General, "ALIAS_Use3B=1".into(), Some(Fault::Size)),
        (Hessian, "Single_Bisection=6".into(), Some(Fault::Size)),
        (Gradient, "GI=1".into(), Some(Fault::Size)),
        (General, format!("{shaving} ALIAS_Delta3B=1,0,1"), Some(Fault::ShavingWidth)),
        (General, format!("{shaving} ALIAS_Max3B=1,1,NaN"), Some(Fault::ShavingWidth)),
        (General, format!("{shaving} ALIAS_SubEq3B=1,2,0"), Some(Fault::ShavingMark)),
        (General, format!("{shaving} ALIAS_SubEq3B=0,0,0"), Some(Fault::ShavingNothing)),
        (General, "ALIAS_ND=1".into(), Some(Fault::NoFile)),
        (General, "Single_Bisection=8".into(), Some(Fault::BisectionMode)),
        (Hessian, "Single_Bisection=7".into(), Some(Fault::BisectionMode)),
        (General, "Single_Bisection=7".into(), None),
        (General, "Single_Bisection=7 ALIAS_Order_Bisection=1,4,0".into(), None),
        (General, "Single_Bisection=7 ALIAS_Order_Bisection=1,0,2".into(), None),
        (General, "ALIAS_ND=1 ALIAS_ND_File=/".into(), None),
    ];
    for (method, settings, fault) in cases {
        assert_eq!(Problem::robot().set(&settings).refusal(method), fault, "{settings}");
    }
    let eleven = Problem::new(&('a'..='k').map(|name| format!("v{name} in [0,1];")).collect::<String>(), "va = 2;");
    assert_eq!(eleven.refusal(General), Some(Fault::FullBisection));
    let eleven = eleven.set("ALIAS_Mixed_Bisection=2");
    assert_eq!((eleven.solve(General).count, eleven.options.ALIAS_Pure_Equation.get()), (0, 1));
}
