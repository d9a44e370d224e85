use fastrand::Rng;

use super::elimination::Elimination;
use super::homotopy::Homotopy;
use super::{Algebra, LEAST_WORK, Outcome, PRODUCTS_PER_STEP};
use crate::effort::{Effort, Step};
use crate::expr::model::Model;
use crate::expr::redundancy::polynomials::polynomials;
use crate::interval::boxes;
use crate::locate::cover::Cover;
use crate::parallel::pool::Threads;
use crate::search::Ending;
use crate::search::findings::Kind;
use crate::solver::settings::Settings;
use crate::test_support::planted::holds;
use crate::test_support::searches::{as_formulas, parsed, within};

fn model(size: usize, equations: &str) -> Model {
    parsed(&format!("Variables x[{size}] in [-1e8, 1e8]; Constraints {equations} end"))
}

fn by_homotopy(model: &Model) -> Option<Cover> {
    let homotopy = Homotopy::new(polynomials(model).enclosed)?;
    loop {
        match homotopy.advance().0 {
            Outcome::Unfinished => {}
            Outcome::Failed => return None,
            Outcome::Found(roots) => return Some(roots),
        }
    }
}

fn by_elimination(model: &Model) -> Option<Cover> {
    let mut elimination = Elimination::new(&polynomials(model).rational, &model.ranges())?;
    let mut outcome = elimination.plan(u64::MAX, &mut 0);
    while matches!(outcome, Outcome::Unfinished) {
        outcome = elimination.advance();
    }
    if let Outcome::Found(roots) = outcome { Some(roots) } else { None }
}

fn keeps(roots: &Cover, point: &[f64]) -> bool {
    !roots.parts(&boxes::from_point(point), &mut 0).is_empty()
}

/// Equations of degree up to 3 that vanish at `root`. Each term is present with the chance `density`.
fn planted(random: &mut Rng, root: &[f64], density: f64) -> Model {
    let mut text = String::new();
    for _ in root {
        let degree = random.usize(1..=3);
        for code in 0..(root.len() + 1).pow(degree as u32) {
            let digits: Vec<_> =
                (0..degree as u32).map(|place| code / (root.len() + 1).pow(place) % (root.len() + 1)).collect();
            if digits.is_sorted() && random.f64() < density {
                let product = |factor: &dyn Fn(usize) -> String| {
                    digits.iter().filter(|&&digit| digit > 0).map(|&digit| factor(digit) + "*").collect::<String>()
                        + "1"
                };
                let (monomial, value) = (product(&|i| format!("x({i})")), product(&|i| format!("({})", root[i - 1])));
                text += &format!("({}e-{})*({monomial} - {value}) + ", random.i32(-99..99), random.u32(0..3));
            }
        }
        text += "0 = 0;";
    }
    model(root.len(), &text)
}

#[test]
fn a_planted_root_survives_and_the_points_near_it_do_not() {
    let (mut random, mut successes) = (Rng::with_seed(1), [0; 2]);
    for round in 0..120 {
        let scale = [0.125, 0.125, 32.0][round % 3];
        let root: Vec<_> = (0..random.usize(1..=3)).map(|_| f64::from(random.i32(-40..40)) * scale).collect();
        let model = planted(&mut random, &root, if round % 2 == 0 { 1.0 } else { 0.5 });
        for (roots, count) in [by_homotopy(&model), by_elimination(&model)].iter().zip(&mut successes) {
            if let Some(roots) = roots {
                assert!(keeps(roots, &root), "round {round}");
                *count += usize::from(!keeps(roots, &root.iter().map(|x| x + 0.01 * scale).collect::<Vec<_>>()));
            }
        }
    }
    assert!(successes[0] > 50 && successes[1] > 80, "{successes:?}");
}

#[test]
fn every_real_root_is_kept_and_no_complex_one() {
    let model = model(3, "(x(1) - 1)*(x(1) + 2) = 0; (x(2) - x(1))*(x(2)^2 + 1) = 0; x(3)^2 = x(2)^2 + 0*x(1);");
    for roots in [by_homotopy(&model).unwrap(), by_elimination(&model).unwrap()] {
        assert_eq!(roots.boxes.len(), 4);
        assert!([[1.0, 1.0, 1.0], [1.0, 1.0, -1.0], [-2.0, -2.0, 2.0], [-2.0; 3]].iter().all(|x| keeps(&roots, x)));
    }
}

#[test]
fn a_curve_of_solutions_or_a_multiple_root_is_never_mistaken_for_simple_roots() {
    let curve = model(2, "(x(1) - x(2))*(x(1) - 3) = 0; (x(1) - x(2))*(x(2) + 1) = 0;");
    assert!(by_homotopy(&curve).is_none() && by_elimination(&curve).is_none());
    let double = model(2, "(x(1) - 1)^2*(x(1) + 4) = 0; x(2) = 2*x(1);");
    assert!(by_homotopy(&double).is_none());
    assert!(by_elimination(&double).is_none_or(|roots| keeps(&roots, &[1.0, 2.0]) && keeps(&roots, &[-4.0, -8.0])));
}

#[test]
fn elimination_serves_where_roots_are_fewer_than_the_degrees_allow() {
    let hyperbolas = model(2, "x(1)*x(2) = 6; x(1)*x(2)*(x(1) + x(2)) = 30;");
    assert!(by_homotopy(&hyperbolas).is_none());
    let roots = by_elimination(&hyperbolas).unwrap();
    assert!(roots.boxes.len() == 2 && keeps(&roots, &[2.0, 3.0]) && keeps(&roots, &[3.0, 2.0]));
    assert!(by_elimination(&model(2, "x(1)*x(2) = 6; x(1)*x(2) = 7;")).unwrap().boxes.is_empty());
}

/// Modulo the prime of the plan, the second equation less a multiple of the first is 1.
#[test]
fn a_plan_that_is_wrong_over_the_reals_loses_no_root() {
    let model = model(2, "x(1)*x(2) = 2; x(1)*x(2)^2 - 2*x(2) + 2147483629*x(1) = 2147483629;");
    assert!(by_elimination(&model).is_none_or(|roots| keeps(&roots, &[1.0, 2.0])));
}

#[test]
fn roots_too_close_for_doubles_in_the_monomial_basis_are_still_enclosed() {
    let factors: String = (1..=20).map(|root| format!("(x(1) - {root})*")).collect();
    let roots = by_elimination(&model(1, &format!("{factors}1 = 0;"))).unwrap();
    assert!((1..=20).map(f64::from).all(|x| keeps(&roots, &[x]) && !keeps(&roots, &[x + 0.5])));
}

#[test]
fn the_homotopy_takes_irrational_constants_and_names_for_products() {
    let model = model(3, "x(3) = x(1)*x(2); x(3) + x(1)^2 = 2*sqrt(2)^2 + 6; x(2)^2 - x(3) + sin(1)*(x(1) - 2) = 3;");
    let roots = by_homotopy(&model).unwrap();
    assert!(roots.variables.len() == 2 && keeps(&roots, &[2.0, 3.0, 6.0]) && !keeps(&roots, &[2.0, 3.1, 6.2]));
}

#[test]
fn a_product_that_two_equations_share_counts_once_in_the_degrees() {
    let model = model(2, "0.3*x(1)*x(2) + x(1) = 3.8; 0.7*x(1)*x(2) + x(2) = 7.2;");
    let roots = by_homotopy(&model).unwrap();
    assert!(roots.boxes.len() == 2 && keeps(&roots, &[2.0, 3.0]) && !keeps(&roots, &[2.0, 3.1]));
}

#[test]
fn equations_that_are_not_polynomials_are_left_out() {
    let model = model(2, "x(1)^2 = 4; x(2) = exp(x(1)) + 1/x(2);");
    let roots = by_homotopy(&model).unwrap();
    assert!(roots.variables == [0] && keeps(&roots, &[-2.0, 7.0]));
}

#[test]
fn nothing_is_spent_on_a_short_search() {
    let account = Effort::default().open_essential(Step::Algebra);
    let algebra = Algebra::new(&model(2, "x(1)^2 + x(2)^2 = 5; x(1)*x(2) = 2;"), account).unwrap();
    assert!(algebra.locate(LEAST_WORK / PRODUCTS_PER_STEP - 1).is_none() && algebra.0.lock().unwrap().model.is_some());
    assert_eq!(algebra.locate(2 * LEAST_WORK / PRODUCTS_PER_STEP).unwrap().boxes.len(), 4);
}

/// Two complex weights and two complex nodes, from their first four moments.
#[test]
fn a_search_on_wide_ranges_ends_soon_on_one_thread_or_two() {
    let text = "Variables a in [-1e6, 1e6]; b in [-1e6, 1e6]; c in [-1e6, 1e6]; d in [-1e6, 1e6];
        p in [-1e6, 1e6]; q in [-1e6, 1e6]; r in [-1e6, 1e6]; s in [-1e6, 1e6];
        Constraints a + c = 4; b + d = 1; a*p - b*q + c*r - d*s = 0; a*q + b*p + c*s + d*r = 15;
        a*(p^2 - q^2) - 2*b*p*q + c*(r^2 - s^2) - 2*d*r*s = -35; b*(p^2 - q^2) + 2*a*p*q + d*(r^2 - s^2) + 2*c*r*s = 0;
        a*p*(p^2 - 3*q^2) - b*q*(3*p^2 - q^2) + c*r*(r^2 - 3*s^2) - d*s*(3*r^2 - s^2) = 40;
        b*p*(p^2 - 3*q^2) + a*q*(3*p^2 - q^2) + d*r*(r^2 - 3*s^2) + c*s*(3*r^2 - s^2) = -65; end";
    let model = parsed(text);
    for threads in [Threads::One, Threads::AtMost(2)] {
        let settings = Settings { threads, ..within(10_000) };
        let report = as_formulas(&model, &settings).unwrap();
        assert_eq!((report.ending, report.findings.len()), (Ok(Ending::Complete), 2));
        for root in [[1.0, 2.0, 3.0, -1.0, 2.0, 1.0, -1.0, 3.0], [3.0, -1.0, 1.0, 2.0, -1.0, 3.0, 2.0, 1.0]] {
            assert!(report.findings.iter().any(|found| found.kind == Kind::Proved && holds(&found.bounds, &root)));
        }
    }
}
