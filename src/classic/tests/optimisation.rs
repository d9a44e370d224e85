//! `Minimize_Maximize` and its globals.

use super::*;
use crate::classic::optimise;
use crate::search::Ending;

const METHODS: [Method; 2] = [General, Gradient];

/// The last of `functions` is the objective.
fn problem(variables: &str, functions: &str, types: &str) -> Problem {
    Problem::new(variables, &format!("{functions} = 0;")).set(&format!("ALIAS_Type_Eq={types}"))
}

/// Minimum -1.0316284535 at two points; maximum 162.9 at two corners.
fn camel(goal: i32) -> Problem {
    let function = "(4 - 2.1*x^2 + x^4/3)*x^2 + x*y + (4*y^2 - 4)*y^2";
    problem("x in [-3,3]; y in [-2,2];", function, &goal.to_string()).set("ALIAS_Accuracy_Extremum=1e-2")
}

impl Problem {
    fn optimise(&self, method: Method) -> Outcome {
        self.run(method, optimise).unwrap()
    }

    fn optimum(&self) -> f64 {
        self.options.ALIAS_Optimum.get().mid()
    }
}

#[test]
fn the_nearest_point_of_a_curve_is_that_of_the_manual() {
    let domain = "x in [-3.141592653589793,3.141592653589793]; y in [-3.141592653589793,3.141592653589793];";
    let cases = [
        (1e-2, 1.12195667, [-0.944932, -0.478602]),
        (1e-3, 1.14016611, [-0.954903, -0.477835]),
        (1e-6, 1.14223267, [-0.957596, -0.474596]),
    ];
    for (method, (accuracy, minimum, [x, y])) in METHODS.into_iter().flat_map(|method| cases.map(|case| (method, case)))
    {
        let problem = problem(domain, "cos(x) + y*cos(y)^2 - 0.2 = 0; x^2 + y^2", "0,-2");
        let problem = problem.set(&format!("Order=1 epsilonf={accuracy} ALIAS_Accuracy_Extremum={accuracy}"));
        problem.optimise(method).assert_bounds(&[x, x, y, y].repeat(2), 1e-6);
        assert!((problem.optimum() - minimum).abs() < 1e-8);
        assert_eq!((problem.options.ALIAS_Optimize.get(), problem.options.ALIAS_Opt_Func.get()), (-1, 2));
    }
}

#[test]
fn interval_coefficients_give_the_span_of_the_minima() {
    for (coefficient, flag, expected) in [("1", 0, [0.13529; 2]), ("[0.9,1.1]", 1, [0.0907, 0.1925])] {
        let functions =
            format!("x^3+y^3+z^3+1-(x+y+z+1)^2 = 0; (x+1)^2+(y+1)^2+z^2-1 <= 0; (x+{coefficient})^2+(y+1)^2+z^2");
        let problem = problem("x in [-2,2]; y in [-2,2]; z in [-2,2];", &functions, "0,-1,-2");
        let problem =
            problem.set(&format!("epsilonf=1e-4 ALIAS_Accuracy_Extremum=1e-4 ALIAS_Func_Has_Interval={flag}"));
        let (outcome, optimum) = (problem.optimise(General), problem.options.ALIAS_Optimum.get());
        assert!((optimum.lo - expected[0]).abs() < 2e-4 && (optimum.hi - expected[1]).abs() < 2e-4, "{optimum:?}");
        assert_eq!(outcome.solutions[0] != outcome.solutions[1], flag == 1);
    }
}

#[test]
fn either_or_both_extrema_are_found_under_the_search_modes() {
    let shaving = "ALIAS_Use3B=1 ALIAS_Delta3B=.1,.1 ALIAS_Max3B=9,9";
    for method in METHODS {
        for settings in
            ["", "Order=1", "Order=3", "Single_Bisection=2", "Single_Bisection=1 Reverse_Storage=3", shaving]
        {
            let [least, most, both] =
                [-2, 2, 10].map(|goal| camel(goal).set("ALIAS_Accuracy_Extremum=0.1").set(settings));
            assert_eq!([&least, &most, &both].map(|problem| problem.optimise(method).count), [2, 2, 4]);
            for (minimum, maximum) in
                [(least.optimum(), most.optimum()), (both.optimum(), both.options.ALIAS_Optimum_Max.get().mid())]
            {
                assert!((-1.0316285..-0.9316).contains(&minimum) && (162.8..162.9001).contains(&maximum), "{settings}");
            }
            assert_eq!(both.options.ALIAS_Vector_Optimum.len(), 8);
        }
    }
    assert_eq!(camel(-2).solve(General).count, 2, "the solvers optimise too");
}

#[test]
fn the_orders_rank_children_differently() {
    let first = |order, function| {
        let problem = problem("x in [-4,4];", &format!("x - 3 <= 0; {function} + 20*cos(9*x)^2"), "-1,-2")
            .set(&format!("Order={order} box_limit=1"));
        problem.optimise(General).pending[0]
    };
    assert_eq!([0, 1, 3].map(|order| first(order, "-x - 30")), [range(0, 4), range(-4, 0), range(-4, 0)]);
}

#[test]
fn a_supplied_incumbent_prunes_and_is_kept_unless_beaten() {
    let flags = |problem: &Problem| {
        [
            &problem.options.ALIAS_Has_Optimum,
            &problem.options.ALIAS_Algo_Has_Optimum,
            &problem.options.ALIAS_Algo_Find_Optimum,
        ]
        .map(|flag| flag.get())
    };
    let (beaten, unbeaten) = (
        camel(-2).set("ALIAS_Has_Optimum=1 ALIAS_Optimum=[-1,-1]"),
        camel(-2).set("ALIAS_Has_Optimum=1 ALIAS_Optimum=[-2,-2]"),
    );
    let (first, second) = (beaten.optimise(General), unbeaten.optimise(General));
    assert_eq!((first.count, flags(&beaten), second.count, flags(&unbeaten)), (2, [1, 1, 1], 0, [1, 1, 0]));
    assert!(beaten.optimum() < -1.02 && unbeaten.optimum() == -2.0 && second.boxes < first.boxes);
    assert!(unbeaten.options.ALIAS_Algo_Optimum.get().lo > -1.04);
}

#[test]
fn an_optimum_left_by_another_problem_is_not_an_incumbent() {
    let first = camel(-2);
    first.optimise(General);
    let second = Problem { options: first.options, ..problem("x in [-3,3]; y in [-2,2];", "x^2 + y^2 + 5", "-2") };
    let run = || (second.optimise(General).count, second.optimum(), second.options.ALIAS_Algo_Find_Optimum.get());
    assert_eq!([run(), run()], [(2, 5.0, 1); 2]);
    second.options.set_text("ALIAS_Init_Domain", "[1,2] [1,2]").unwrap();
    second.options.ALIAS_Algo_Has_Optimum.set(0);
    assert_eq!(run(), (0, 5.0, 0), "it carries over on request");
    let (count, optimum, _) = run();
    assert!(count == 0 && optimum == 5.0, "and stays until a search beats it");
    second.options.set_text("ALIAS_Init_Domain", "[-1,1] [-1,1]").unwrap();
    second.options.ALIAS_Has_Optimum.set(0);
    assert_eq!(run().1, 5.0);
    second.options.set_text("ALIAS_Init_Domain", "[1,2] [1,2]").unwrap();
    assert!((7.0..7.1).contains(&run().1), "but not by itself, even to another domain of the same problem");
}

#[test]
fn the_search_stops_at_a_target_or_at_opposite_signs() {
    let full = camel(10).optimise(General).boxes;
    for settings in [
        "ALIAS_Stop=1 ALIAS_Extremum=-0.5 ALIAS_Extremum_Max=999",
        "ALIAS_Stop=1 ALIAS_Extremum=-9 ALIAS_Extremum_Max=100",
        "ALIAS_Stop_Sign_Extremum=1",
    ] {
        let problem = camel(10).set(settings);
        let outcome = problem.optimise(General);
        assert!(outcome.ending == Ok(Ending::EnoughSolutions) && outcome.boxes < full / 4, "{settings}");
        assert_eq!(problem.options.ALIAS_Stop.get(), 0);
    }
    let positive = |mode| {
        problem("x in [0,3];", "x*x - 2*x + 2", "10").set(&format!("ALIAS_Stop_Sign_Extremum={mode}")).optimise(General)
    };
    assert!(positive(1).ending == Ok(Ending::Complete) && positive(2).boxes < positive(1).boxes / 10);
}

#[test]
fn descent_runs_as_its_thresholds_say() {
    let after_one_box = |settings| {
        let problem = problem("x in [-3,5]; y in [-3,5];", "(x - 0.3)^2 + 3*(y - 0.7)^2 + 1", "-2")
            .set("box_limit=1 ALIAS_Has_Optimum=1 ALIAS_Optimum=[1.7,1.7]")
            .set(settings);
        problem.optimise(Gradient);
        problem.optimum() - 1.0
    };
    assert!(after_one_box("") < 1e-12);
    assert!((1e-12..0.5).contains(&after_one_box("ALIAS_Threshold_Optimiser=0")));
    assert!(after_one_box("ALIAS_LO_B=1") > 0.69 && after_one_box("ALIAS_LO_A=1.09") > 0.69);
}

#[test]
fn improvements_are_logged_when_asked() {
    let path = std::env::temp_dir().join(format!("alias-log-{}", std::process::id()));
    let run = |settings| {
        let problem = problem("x in [0,4];", "x", "-2").set("ALIAS_Accuracy_Extremum=0.6").set(settings);
        problem.options.set_text("ALIAS_Storage_File", path.to_str().unwrap()).unwrap();
        problem.optimise(General);
        std::fs::read_to_string(&path).ok()
    };
    assert_eq!([run("ALIAS_Allow_Storage=1"), run("Debug_Level_Solve_General_Interval=1")], [None, None]);
    let log = run("ALIAS_Allow_Storage=1 Debug_Level_Solve_General_Interval=1");
    assert_eq!(log.unwrap(), "2.0 2.0 2.0 2.0 \n1.0 1.0 1.0 1.0 \n0.5 0.5 0.5 0.5 \n");
    std::fs::remove_file(path).unwrap();
}

#[test]
fn each_ill_posed_problem_has_its_own_result() {
    let fault = |types, method| {
        problem("x in [0,1];", "x = 0; x", types).run(method, optimise).map(|_| ()).map_err(|error| error.fault())
    };
    assert_eq!(fault("0,1", General), Err(Some(Fault::NoObjective)));
    assert_eq!(fault("2,10", General), Err(Some(Fault::SeveralObjectives)));
    assert_eq!([fault("2,0", General), fault("2,0", Gradient)], [Ok(()), Err(Some(Fault::ObjectiveNotLast))]);
    for method in METHODS {
        let infeasible = problem("x in [0,1];", "x*x - x + 1 <= 0; x", "-1,-2");
        assert_eq!((infeasible.optimise(method).count, infeasible.options.ALIAS_Has_Optimum.get()), (0, 0));
        for (domain, function) in [("[-1,1]", "1/x"), ("[0,1]", "ln(x)"), ("[-oo,0]", "x")] {
            let outcome =
                problem(&format!("x in {domain}; y in [0,1];"), &format!("{function} + y"), "-2").optimise(method);
            assert_eq!(outcome.ending.unwrap_err().fault(), Some(Fault::Unbounded), "{function}");
        }
        let exact = problem("x in [0,2];", "x*x - 2 = 0; x", "0,2").set("epsilonf=0");
        assert!(exact.optimise(method).count == 2 && (exact.optimum() - 2.0_f64.sqrt()).abs() < 1e-15);
    }
}

#[test]
fn a_pole_or_a_jump_of_a_constraint_is_not_feasible() {
    for method in METHODS {
        let greatest = |constraint| {
            let problem = problem("x in [0,2];", &format!("{constraint} = 0; x"), "0,2").set("epsilonf=0");
            (problem.optimise(method).count > 0).then(|| problem.optimum())
        };
        assert!((greatest("tan(x) - 0.5").unwrap() - 0.5_f64.atan()).abs() < 1e-6);
        assert_eq!(greatest("floor(x) - 0.5"), None);
        assert!((greatest("sqrt(x^2 - 3) - 1e-9").unwrap() - 3.0_f64.sqrt()).abs() < 1e-6);
    }
}

#[test]
fn no_feasible_sample_beats_the_minimum_by_more_than_the_accuracy() {
    for seed in 0..40 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let [a, b, c, d] = [(); 4].map(|()| f64::from(rng.i32(-12..13)) / 4.0);
        let functions = format!("x^2 + y^2 - 3 + ({d})*x <= 0; sin(({a})*x + y) + ({b})*x*y + ({c})*cos(3*y)");
        let problem = problem("x in [-2,2]; y in [-2,2];", &functions, "-1,-2")
            .set(&format!("ALIAS_Accuracy_Extremum=0.01 Order={}", [0, 1, 3][seed as usize % 3]));
        let outcome = problem.optimise(METHODS[seed as usize % 2]);
        let value = |x: f64, y: f64| {
            (x * x + y * y - 3.0 + d * x <= 0.0).then(|| (a * x + y).sin() + b * x * y + c * (3.0 * y).cos())
        };
        let location = &outcome.solutions[0].bounds;
        assert!((value(location[0].lo, location[1].lo).unwrap() - problem.optimum()).abs() < 1e-12);
        let mut samples = (0..2000).filter_map(|_| value(4.0 * rng.f64() - 2.0, 4.0 * rng.f64() - 2.0));
        assert!(samples.all(|sample| sample >= problem.optimum() - 0.01), "seed {seed}");
    }
}
