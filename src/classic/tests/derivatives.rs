//! Enclosures with derivatives, Newton steps and proofs.

use super::examples::{angle, singular};
use super::*;
use crate::classic::evaluator::{Enclosure, Evaluator};
use crate::classic::solutions::Proof;
use crate::interval::boxes;
use crate::search::findings::Kind;
use crate::search::zones::subtract;

/// What `enclose` leaves on the domain.
fn on_domain(
    problem: &Problem,
    method: Method,
    enclose: impl Fn(&mut Evaluator, &[Interval], &mut Enclosure) -> Result<()>,
) -> Enclosure {
    let (mut system, mut hooks, x) = (problem.spy(), problem.spy(), problem.options.ALIAS_Init_Domain.to_vec());
    let mut evaluator = Evaluator::new(method, &problem.options, &mut system, &mut hooks, &x).unwrap();
    let mut found = evaluator.enclosure().unwrap();
    enclose(&mut evaluator, &x, &mut found).unwrap();
    found
}

fn exact(problem: &Problem, method: Method) -> Enclosure {
    on_domain(problem, method, |evaluator, x, found| evaluator.enclose(0..1, x, true, found))
}

fn robot(settings: &str) -> Problem {
    Problem::robot().set("epsilon=1e-6 epsilonf=1e-6").set(settings)
}

fn proofs(outcome: &Outcome) -> Vec<Option<Proof>> {
    outcome.solutions.iter().map(|solution| solution.proof.as_ref().map(|proof| proof.0)).collect()
}

#[test]
fn monotonicity_gives_the_true_range_and_recurses() {
    // The derivative in y has a sign only once x is fixed.
    let problem = |settings| Problem::new("x in [1,3]; y in [1,2];", "x*y - 2*y + 5*x - x = 0;").set(settings);
    assert_eq!(exact(&problem(""), General).values[0], range(-1, 18));
    for settings in ["", "ALIAS_Gradient_One_Step=1"] {
        assert_eq!(exact(&problem(settings), Gradient).values[0], range(2, 14));
    }
}

#[test]
fn centred_forms_follow_their_formulas() {
    let problem = Problem::new("x in [-1,3]; y in [-2,2];", "x*y = 0;");
    let about = |x: f64| {
        on_domain(&problem, Gradient, |evaluator, ranges, found| {
            evaluator.centred_form(0..1, ranges, &boxes::from_point(&[x, 0.0]), found)
        })
    };
    assert_eq!(about(1.0).values[0], range(-6, 6), "the plain mean-value form gives [-10,10]");
    assert_eq!(about(5.0).values[0], range(-10, 10), "derivatives must reach a centre outside the box");
    let parabola = Problem::new("x in [-1,3];", "x^2 = 0;");
    let both =
        on_domain(&parabola, Gradient, |evaluator, x, found| evaluator.bicentred_form(0..1, x, true, None, found));
    assert_eq!(both.values[0], range(-6, 10), "about 0 and 2; about the middle it is [-11,13]");
}

#[test]
fn no_form_is_used_across_a_pole_or_a_jump() {
    for (function, inside) in [("tan(x)", 100.0), ("floor(x)", 2.0), ("1/(x-1.5)", -100.0)] {
        let problem = Problem::new("x in [1,2];", &format!("{function} = 0;"));
        let centred = on_domain(&problem, Gradient, |evaluator, x, found| {
            evaluator.centred_form(0..1, x, &[range(1.2, 1.2)], found)
        });
        let bicentred =
            on_domain(&problem, Gradient, |evaluator, x, found| evaluator.bicentred_form(0..1, x, true, None, found));
        assert!([exact(&problem, Hessian), centred, bicentred].iter().all(|found| found.values[0].contains(inside)));
    }
}

#[test]
fn nothing_is_proved_at_a_pole_or_a_jump_and_no_root_near_one_is_lost() {
    let pi = std::f64::consts::PI;
    for method in [Gradient, Hessian] {
        for (equation, roots) in [
            ("tan(x)", vec![pi]),
            ("x - 2 + 0.1*sign(x-2) + 0.05", vec![]),
            ("x + floor(x) - 4.5", vec![2.5]),
            ("sqrt(x-2) - 0.5", vec![2.25]),
        ] {
            let outcome = Problem::new("x in [1,4];", &format!("{equation} = 0;")).solve(method);
            assert!(
                roots.iter().all(|&root| outcome.covers(&[root], 1e-15)) && outcome.proved() == roots.len(),
                "{equation}"
            );
        }
    }
}

#[test]
fn the_hessian_tightens_the_jacobian_unless_told_not_to() {
    let entry = |method, settings| {
        exact(&Problem::new("x in [2,3];", "x^3 - 3*x^2 + x = 0;").set(settings), method).jacobian[0]
    };
    assert_eq!(entry(Hessian, ""), range(1, 10));
    assert_eq!([entry(Gradient, ""), entry(Hessian, "ALIAS_No_Hessian_Evaluation=1")], [range(-5, 16); 2]);
    assert_eq!(
        [entry(Gradient, "GI=1"), entry(Gradient, "GM=[1,12]"), entry(Gradient, "GM=[0,0]")],
        [range(0, 16), range(1, 12), range(-5, 16)]
    );
}

#[test]
fn each_limit_on_derivatives_costs_boxes() {
    let plain = "ALIAS_Diam_Max_Newton=0 ALIAS_Diam_Max_Kraw=0 Apply_Kanto=0 epsilon=0.01";
    let boxes = |method, settings: &str| robot(plain).set(settings).solve(method).boxes;
    assert!(boxes(Gradient, "") < 300 && boxes(Gradient, "ALIAS_Diam_Max_Newton=1") < boxes(Gradient, ""));
    for settings in ["ALIAS_Diam_Max_Gradient=0", "ALIAS_Func_Grad=9,9,0"] {
        assert_eq!(boxes(Gradient, settings), 1086, "as many as the general solver");
    }
    assert_eq!(boxes(Gradient, "ALIAS_Use_Grad_Equation=0,0,0"), boxes(Gradient, ""));
    assert!(boxes(Hessian, "ALIAS_Use_Grad_Equation=1,0,0") > boxes(Hessian, "ALIAS_Use_Grad_Equation=1,1,1"));
}

#[test]
fn known_and_constant_derivatives_are_not_asked_for_again() {
    let asked = |settings| {
        let problem = robot("Single_Bisection=2 epsilonf=0").set(settings);
        problem.solve(Gradient);
        (problem.count(|call| *call == Call::Partial(0, 2)), problem.count(|call| *call == Call::Partial(0, 0)))
    };
    let (stored, afresh) = (asked(""), asked("ALIAS_Store_Gradient=0"));
    assert!(stored.0 == 1 && afresh.0 > 50 && stored.1 < afresh.1);
    assert_eq!(asked("ALIAS_Store_Gradient=0 GI=1,1,0,2,2,2,2,2,2").0, 0);
}

#[test]
fn each_test_is_tried_only_when_its_fields_allow() {
    use Proof::{Kantorovitch, Krawczyk};
    let run = |method, settings| {
        proofs(&angle().set("epsilon=1e-9 epsilonf=1e-12 ALIAS_Init_Domain=[-3,2]").set(settings).solve(method))
    };
    assert_eq!(run(Gradient, ""), [Some(Krawczyk); 2]);
    for settings in ["epsilonf=0", "ALIAS_Diam_Max_Kraw=0", "ALIAS_Func_Has_Interval=1"] {
        assert_eq!(run(Gradient, settings), [None; 2], "{settings}");
    }
    assert_eq!(run(Hessian, "Apply_Kanto=0"), [Some(Krawczyk); 2]);
    assert_eq!(run(Hessian, "Apply_Kanto=0 ALIAS_Use_Kraw=0"), [Some(Kantorovitch); 2]);
    let boxes = |mode| {
        let outcome = robot(&format!("ALIAS_Use_Kraw=0 ALIAS_Diam_Max_Newton=0 Apply_Kanto={mode}")).solve(Hessian);
        assert_eq!(proofs(&outcome), [Some(Kantorovitch); 2]);
        outcome.boxes
    };
    assert!(boxes(1) < boxes(0) && boxes(2) < boxes(0) && boxes(1) != boxes(2));
}

#[test]
fn newtons_iteration_can_be_limited_or_replaced() {
    let first_root = |settings, newton| {
        let problem = Problem::new("x in [-9,11];", "x^3 + x - 10 = 0;")
            .set("Apply_Kanto=2 ALIAS_Use_Kraw=0 ALIAS_Diam_Max_Newton=0 Stop=1");
        Problem { newton, ..problem.set(settings) }.solve(Hessian).boxes
    };
    assert_eq!(first_root("", None), 1);
    assert!(first_root("Max_Iter_Newton_JH_Interval=1", None) > 1 && first_root("ALIAS_Newton_Max_Dim=2.5", None) > 1);
    let oracle: fn(&mut [f64]) -> bool = |point| {
        point[0] = 2.0;
        true
    };
    assert_eq!(first_root("Max_Iter_Newton_JH_Interval=0", Some(oracle)), 1);
}

#[test]
fn inflation_widens_the_box_in_which_a_root_is_alone() {
    let width = |method, settings| {
        let outcome = Problem::new("x in [0,4];", "x^2 - 2 = 0;")
            .set("ALIAS_Diam_Max_Kraw=0.1 ALIAS_Diam_Max_Newton=0")
            .set(settings)
            .solve(method);
        let (_, isolation) = outcome.solutions[0].proof.clone().unwrap();
        assert!(outcome.count == 1 && boxes::is_subset(&outcome.solutions[0].bounds, &isolation));
        isolation[0].width()
    };
    assert!(width(Gradient, "") > 2.5 && width(Gradient, "ALIAS_Eps_Inflation=0") < 0.1);
    assert!((width(Gradient, "ALIAS_Eps_Inflation=1") - 2.0).abs() < 1e-9);
    assert!(width(Hessian, "ALIAS_Always_Use_Inflation=1") > 2.5 && width(Hessian, "") < 2.5);
}

#[test]
fn roots_on_the_edge_of_the_domain_or_of_an_inequality_are_told_apart() {
    for method in [Gradient, Hessian] {
        let kinds = |domain, extra| {
            let outcome = Problem::new(&format!("x in {domain};"), &format!("x^2 - 2 = 0; {extra}")).solve(method);
            outcome.solutions.iter().map(|solution| solution.kind).collect::<Vec<_>>()
        };
        assert_eq!(kinds("[0,2]", "x >= 1;"), [Some(Kind::Proved)]);
        assert_eq!(kinds("[0,2]", "x^2 - 2 >= 0;"), [Some(Kind::Boundary)]);
        let edge = Problem::new("x in [0.1,1];", "x - 0.1 = 0;").solve(method);
        assert_eq!(edge.solutions[0].kind, Some(Kind::Boundary));
        assert_eq!(kinds("[0,1.41421356]", ""), []);
        assert_eq!(kinds("[0,2]", "x^4 - 4 = 0;"), [None], "extra equations cannot be proved");
    }
}

#[test]
fn a_zone_is_taken_out_of_a_box_in_a_limited_number_of_pieces() {
    let pieces = |order: [usize; 2], most| {
        let mut pieces = Vec::new();
        subtract(&[range(0, 9), range(0, 4)], &[range(3, 5), range(2, 7)], &order, most, &mut pieces);
        pieces.iter().flat_map(|range| [range.lo as i32, range.hi as i32]).collect::<Vec<_>>()
    };
    assert_eq!(pieces([0, 1], 3), [0, 3, 0, 4, 5, 9, 0, 4, 3, 5, 0, 2]);
    assert_eq!(pieces([0, 1], 2), [0, 3, 0, 4, 3, 9, 0, 4]);
    assert_eq!(pieces([1, 0], 2), [0, 9, 0, 2, 0, 9, 2, 4]);
}

/// Announces the first pose from every box, with `point` as its approximation.
fn announcing(point: [f64; 3]) -> Problem {
    Problem::robot().set("Single_Bisection=1 ALIAS_Init_Domain=[0.9,7.1][2.1,9.1][-3,3]").simplified_by(
        move |options, _| {
            options.set_text("ALIAS_Simp_Sol_Newton", "[4.5,5.5] [4.5,5.5] [-0.25,0.25]").unwrap();
            options.set_reals("ALIAS_Simp_Sol_Newton_Numerique", &point).unwrap();
            Simplified::Root
        },
    )
}

#[test]
fn an_announced_root_is_reported_once_and_its_box_is_not_searched() {
    for method in METHODS {
        let outcome = announcing(POSES[0]).solve(method);
        let mut announced = outcome.solutions.iter().filter(|solution| holds(&solution.bounds, &POSES[0], 0.1));
        let (proof, isolation) = announced.next().unwrap().proof.clone().unwrap();
        assert_eq!(
            (proof, isolation[0], announced.next(), outcome.count),
            (Proof::Kantorovitch, range(4.5, 5.5), None, 2)
        );
    }
}

#[test]
fn an_announced_root_is_enclosed_tightly_only_from_a_point_that_leads_to_it() {
    let width = |point| {
        let solutions = announcing(point).solve(METHODS[1]).solutions;
        solutions.iter().find(|solution| holds(&solution.bounds, &POSES[0], 0.1)).unwrap().bounds[0].width()
    };
    assert!(width(POSES[0]) < 1e-9);
    assert_eq!(width(POSES[1]), 1.0);
}

#[test]
fn the_number_and_order_of_pieces_change_the_search() {
    let first_child = |settings| {
        let problem = announcing(POSES[0]).set("box_limit=1").set(settings);
        let outcome = problem.solve(Gradient);
        let narrowed = |x: &[Interval]| {
            (0..3).filter(|&i| x[i] != problem.options.ALIAS_Init_Domain.get(i).unwrap()).collect::<Vec<_>>()
        };
        let simplified = problem.seen(|call| if let Call::Simplify(_, x) = call { Some(x) } else { None });
        let cuts: Vec<_> = simplified.into_iter().filter(|x| boxes::width(x) > 0.1).skip(1).collect();
        assert!(outcome.accounts_for(&POSES[1], 1e-14));
        (cuts.len(), narrowed(&cuts[0]), cuts[0][narrowed(&cuts[0])[0]].hi)
    };
    assert_eq!(first_child(""), (2, vec![0], 4.5));
    assert_eq!(first_child("ALIAS_Allows_N_New_Boxes=6"), (6, vec![0], 4.5));
    assert_eq!(first_child("ALIAS_Allows_N_New_Boxes=0"), (2, vec![1], 5.6));
    assert_eq!(first_child("ALIAS_Type_N_New_Boxes=1"), (2, vec![1], 4.5));
    assert_eq!(first_child("ALIAS_Type_N_New_Boxes=2"), (2, vec![2], -0.25));
}

#[test]
fn the_surroundings_of_a_singular_root_can_be_skipped() {
    let count = |settings| singular().set(settings).solve(Hessian).count;
    assert_eq!(["", "ALIAS_Diam_Sing=0.1", "ALIAS_Diam_Sing=0.1 ALIAS_Sing_Determinant=0"].map(count), [8, 1, 8]);
}
