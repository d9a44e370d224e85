//! Convex problems, fits, independent blocks, units, initial points and covers.

use fastrand::Rng;

use super::{Settings, as_callbacks, as_text, settings};
use crate::contract::callbacks::CallbackPropagator;
use crate::contract::least_squares::LeastSquares;
use crate::contract::{Contractor, Subject};
use crate::effort::Effort;
use crate::expr::network::Network;
use crate::interval::{Interval, boxes};
use crate::problem::Narrowing;
use crate::problem::slack::slackened;
use crate::problem::stated::Problem;
use crate::search::Ending;
use crate::search::tolerance::Tolerance;
use crate::solver::optimise::incumbent::Incumbent;
use crate::solver::optimise::optimum::{Optimum, Verdict};
use crate::solver::optimise::with_optimiser;
use crate::test_support::intervals::scaled;
use crate::test_support::planted::holds;
use crate::test_support::searches::parsed;

pub(super) fn within(most_boxes: u64) -> Settings {
    let mut settings = Settings { is_gap_scaled: true, ..settings() };
    settings.search.limits.boxes = Some(most_boxes);
    settings
}

pub(super) fn minimum(text: &str, settings: &Settings) -> Optimum {
    as_text(&parsed(text), settings)
}

pub(super) fn assert_optimal(text: &str, most_boxes: u64, value: f64) {
    let optimum = minimum(text, &within(most_boxes));
    let known = Interval::point(value).widened(1e-12 * value.abs());
    assert!(optimum.verdict == Verdict::Optimal && !optimum.value.intersect(known).is_empty(), "{text}: {optimum:?}");
}

/// `term` for each i from 1 to `count`, with `#` for i and `@` for the next, cyclically.
pub(super) fn sum(count: usize, term: &str) -> String {
    let each = |i: usize| term.replace('#', &i.to_string()).replace('@', &(i % count + 1).to_string());
    (1..=count).map(each).collect::<Vec<_>>().join(" + ")
}

/// By symmetry, each is least where the twelve variables are equal.
#[test]
fn convex_problems_need_next_to_no_cutting() {
    for (term, each) in [
        ("x(#)*ln(x(#))", 2.0 * 2_f64.ln()),
        ("abs(x(#) - 1) + max(x(#), x(@))", 3.0),
        ("x(#)^2 + 0.9*x(#)*x(@)", 7.6),
        ("-x(#)^0.3*x(@)^0.7", -2.0),
        ("1/(x(#)*x(@))", 0.25),
        ("0.5^x(#)*0.25^x(@)", 1.0 / 64.0),
        ("sqrt(x(#)^2 + x(@)^2 + 1)", 3.0),
    ] {
        let (objective, total) = (sum(12, term), sum(12, "x(#)"));
        let text = format!("Variables x[12] in [0.01, 30]; Minimize {objective}; Constraints {total} = 24; end");
        assert_optimal(&text, 30, 12.0 * each);
    }
}

/// The product is greatest where the terms of the sum are equal.
#[test]
fn a_product_of_many_factors_is_maximised_with_little_cutting() {
    let text = "Variables x[6] in [0, 40]; Minimize -prod(i = 1:6, x(i)); Constraints sum(i = 1:6, i*x(i)) = 36; end";
    assert_optimal(text, 1000, -64.8);
}

/// No single constraint bounds a variable. The minimum is planted where two of them meet.
#[test]
fn unbounded_ranges_get_ends_from_the_constraints_together() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..scaled(20) {
        let [a, b] = [(); 2].map(|()| rng.i32(-50..50));
        let text = "Variables x; y; Minimize 0.3*X + 1.1*Y + 7; Constraints
            0.7*X + 0.9*Y >= 0; 0.3*Y - 0.1*X >= 0; 0.1*X + 1.3*Y <= 9; end";
        assert_optimal(&text.replace('X', &format!("(x - ({a}))")).replace('Y', &format!("(y - ({b}))")), 10, 7.0);
    }
}

/// Shares of a flow, with random weights and totals. The equations are written so that the point satisfies them exactly.
#[test]
fn a_planted_point_satisfies_the_multiples_of_equations() {
    let (rng, mut count) = (&mut Rng::with_seed(6), 0);
    for case in 0..scaled(200) {
        let [p, q, y, a, b, c, d] = [(); 7].map(|()| f64::from(rng.i8(1..9) * [-1, 1][rng.usize(..2)]));
        let total = if case % 3 == 0 {
            format!("({q})*p - ({p})*q = 0")
        } else {
            format!("({a})*p + ({b})*q = {}", a * p + b * q)
        };
        let second = if case % 2 == 0 { "q*y = v" } else { "q*y <= v + 1" };
        let model = parsed(&format!(
            "Variables p; q; y in [-9, 9]; u; v; Minimize u; Constraints {total}; ({c})*p*y - 2*u = {d}; {second}; end"
        ));
        let slack = [0.0, 1e-5][rng.usize(..2)];
        let (model, p) = (slackened(&model, slack), p + slack / 16.0);
        let point = boxes::from_point(&[p, q, y, (c * p * y - d) / 2.0, q * y]);
        let (mut network, mut values) = (Network::new(&model), Vec::new());
        let multiples = network.imply_multiples(3, &model.ranges());
        network.slots().for_each(|slot| values.push(network.enclose(slot, &values, &point)));
        assert!(multiples.iter().all(|&slot| values[slot as usize].contains(0.0)), "case {case}");
        count += multiples.len();
    }
    assert!(count > scaled(150), "{count}");
}

#[test]
fn a_trial_search_of_one_box_discards_nothing_from_the_next() {
    let model = parsed("Variables x in [0, 9]; Minimize x; Constraints x^2 >= 0.5; end");
    let (settings, ranges) = (settings(), |lo, hi| vec![Interval::new(lo, hi); 2]);
    let narrowing = with_optimiser(Problem::Formulas(&model), &settings, &Incumbent::new(settings.gap), |optimiser| {
        optimiser.work_to_refute(ranges(1.0, 2.0), 100.0)?;
        optimiser.subject.start(&mut ranges(5.0, f64::INFINITY))
    });
    assert_eq!(narrowing, Ok(Ok(Narrowing::Kept)));
}

#[test]
fn linear_fits_need_no_ranges() {
    let data = "Constants X[5] = (1; 2; 3; 4; 5); Y[5] = (2.1; 3.9; 6.2; 7.8; 10.1);";
    assert_optimal(&format!("{data} Variables a; b; Minimize sum(i = 1:5, (a*X(i) + b - Y(i))^2);"), 10, 0.107);
    // What a cubic leaves of five values is their fourth difference, 2.6, squared over 70.
    let cubic = "sum(i = 1:5, (a*X(i)^3 + b*X(i)^2 + c*X(i) + d - Y(i))^2)/5";
    assert_optimal(&format!("{data} Variables a; b; c; d; Minimize {cubic};"), 10, 2.6 * 2.6 / 350.0);
}

#[test]
fn a_point_under_the_cutoff_survives_the_bounds_on_a_fit() {
    let (rng, mut narrowed) = (&mut Rng::with_seed(2), 0);
    for case in 0..scaled(300) {
        let curve = ["a*T + b + c*T^2", "a*exp(b*T) + c", "a*T/(b + T) + abs(c - T)", "(a + b)*T + 0*c"][case % 4];
        let term = |t| format!("{}*({} - {})^2", rng.u8(1..5), curve.replace('T', &format!("{t}")), rng.f64());
        let objective = (1..6).map(term).collect::<Vec<_>>().join(" + ");
        let model = parsed(&format!("Variables a; b; c; Minimize {objective} - 0.1;"));
        let point = [(); 3].map(|()| rng.f64() - 0.5);
        let mut reach = || [0.0, 1e-3, 0.3, 100.0, f64::INFINITY][rng.usize(..3 + 2 * (case % 3).min(1))];
        let mut cell: Vec<_> = point.iter().map(|x| Interval::new(x - reach(), x + reach())).collect();
        let check = |mut program: crate::problem::program::Program| {
            assert!(program.evaluate(&boxes::from_point(&point))?);
            cell.push(Interval::new(f64::NEG_INFINITY, program.objective().hi));
            let (before, tolerance) = (cell.clone(), Tolerance { absolute: vec![0.0; 3], relative: 0.0 });
            let subject =
                &mut Subject::new(program, tolerance, Box::<CallbackPropagator>::default(), &Effort::default());
            let narrowing = LeastSquares::new(&model).unwrap().contract(subject, &mut cell)?;
            assert!(narrowing == Narrowing::Kept && holds(&cell[..3], &point), "{objective} at {point:?}: {cell:?}");
            Ok(usize::from(cell[..3] != before[..3]))
        };
        narrowed += Problem::Formulas(&model).with_program(0.0, check).unwrap();
    }
    assert!(narrowed > scaled(50), "{narrowed}");
}

/// Each term has many local minima, and is least, at -1, where its variable is 0.1 times its number.
fn wells(count: usize, rest: &str) -> String {
    let objective =
        sum(count, "0.1*abs(x(#) - 0.1*#) - cos(9*x(#) - 0.9*#)*(1 + x(#) - 0.1*#)/(1 + abs(x(#) - 0.1*#))");
    format!("Variables x[{count}] in [-3, 4]; y in [0, 2]; z in [0, 2]; Minimize {objective} {rest}")
}

#[test]
fn independent_blocks_cost_the_sum_of_their_searches() {
    assert_optimal(&wells(12, ";"), 100, -12.0);
    // The blocks' minima cancel, so that only the absolute gap counts.
    assert_optimal(&wells(6, "+ 3*(y + z); Constraints y*z = 1; 2*z*y = 2*1; y = 1; end"), 100, 0.0);
    let infeasible = minimum(&wells(6, "; Constraints sin(9*y*z) + cos(9*y*z) = 1.42; end"), &within(5000));
    assert!(infeasible.verdict == Verdict::Infeasible && infeasible.value.is_empty(), "{infeasible:?}");
}

#[test]
fn a_stopped_search_of_blocks_has_true_bounds() {
    for limit in [9, 11, 13] {
        let optimum = minimum(&wells(8, ";"), &within(limit));
        assert!(optimum.ending == Ok(Ending::BoxLimit) && optimum.boxes <= limit && optimum.pending > 0, "{optimum:?}");
        assert!(optimum.verdict == Verdict::Loose && optimum.value.contains(-8.0), "{optimum:?}");
    }
}

#[test]
fn rescaling_changes_no_verdict() {
    use Verdict::{Infeasible, Optimal};
    let rng = &mut Rng::with_seed(4);
    for (ranges, objective, constraint, verdict, value) in [
        ([-3, 3], "X^4 - 4*X^2 + X + Y^2", "X + Y <= 9", Optimal, -5.444192066610897),
        ([-2, 2], "X + Y", "X^2 + Y^2 = 2", Optimal, -2.0),
        ([-2, 3], "100*(Y - X^2)^2 + (1 - X)^2", "X <= 9", Optimal, 0.0),
        ([0, 4], "exp(X - 1) + 4/(Y + 1) - 3", "X - Y >= 0", Optimal, 0.0),
        ([0, 3], "X + Y - 0.6", "X*Y >= 0.09", Optimal, 0.0),
        ([-2, 2], "X", "X^2 + Y^2 - X*Y <= -0.1", Infeasible, f64::NAN),
    ] {
        for _ in 0..scaled(6) {
            let [x, y, f, g] = [(); 4].map(|()| [-20, 0, 20][rng.usize(..3)]);
            let (left, right) = constraint.split_at(constraint.find(['<', '>', '=']).unwrap() - 1);
            let [lo, hi] = ranges;
            let text = format!(
                "Variables x in [{lo}e{x}, {hi}e{x}]; y in [{lo}e{y}, {hi}e{y}]; Minimize 1e{f}*({objective});
                Constraints 1e{g}*({left}) {right}*1e{g}; end"
            );
            let text = text.replace('X', &format!("(x/1e{x})")).replace('Y', &format!("(y*1e{})", -y));
            let optimum = minimum(&text, &within(20_000));
            let found = optimum.value / 10_f64.powi(f);
            assert!(optimum.verdict == verdict && optimum.ending == Ok(Ending::Complete), "{text}: {optimum:?}");
            assert!(
                value.is_nan() || found.width() < 1e-5 && found.widened(1e-12).contains(value),
                "{text}: {optimum:?}"
            );
        }
    }
}

#[test]
fn an_explicit_gap_is_not_scaled() {
    let explicit = Settings { is_gap_scaled: false, ..within(20_000) };
    let tiny = "Variables x in [-3, 3]; Minimize 1e-20*(x^4 - 4*x^2 + x);";
    assert!(minimum(tiny, &explicit).boxes <= 2 && minimum(tiny, &within(100)).value.width() < 1e-25);
    let huge = "Variables x in [0, 3]; Minimize 1e20*x - 1e19; Constraints x >= 0.1; end";
    assert_eq!(
        (minimum(huge, &explicit).verdict, minimum(huge, &within(20_000)).verdict),
        (Verdict::Loose, Verdict::Optimal)
    );
}

#[test]
fn an_initial_point_is_tried_first_and_need_not_be_feasible() {
    let needle = "Variables x in [-9, 9]; y in [-9, 9]; Minimize -exp(-1e4*(x - 7.3)^2); Constraints x + y = 2; end";
    let model = parsed(needle);
    for solve in [as_text, as_callbacks] {
        assert!(solve(&model, &Settings { initial_point: vec![7.301, -5.3], ..within(1) }).value.hi < -0.999);
        assert!(solve(&model, &Settings { initial_point: vec![99.0, 99.0], ..within(999) }).value.contains(-1.0));
    }
    assert!(as_callbacks(&model, &within(1)).value.hi > -0.5);
}

#[test]
fn the_cover_holds_every_minimiser() {
    let corners = &[[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]][..];
    for (problem, minimisers, count) in [
        ("(x^2 - 1)^2 + (y^2 - 1)^2;", corners, 4),
        ("-x^2*y^2; Constraints x^2 + y^2 = 2; end", corners, 4),
        ("(x^2 - 1)^2 + (y - x)^2 + 0.01*(x - 1)^2;", &corners[3..], 1),
        // The objective is flat in y, so moving to a face would keep the infimum.
        ("x^2 + 0*y; Constraints max(x, y) <= 1.5; end", &[[0.0, -2.0], [0.0, 0.3], [0.0, 1.5]], 1),
        ("x; Constraints x^2 + y^2 <= -1; end", &[], 0),
    ] {
        let model = parsed(&format!("Variables x in [-2, 3]; y in [-2, 3]; Minimize {problem}"));
        for solve in [as_text, as_callbacks] {
            for limit in [3, 1500] {
                let cover = solve(&model, &Settings { covers: true, ..within(limit) }).cover.unwrap();
                assert!(
                    minimisers.iter().all(|point| cover.iter().any(|own| holds(own, point))),
                    "{problem}: {cover:?}"
                );
                let is_fine = cover.len() == count && cover.iter().all(|bounds| bounds[0].width() < 0.01);
                assert!(limit == 3 || is_fine, "{problem}: {cover:?}");
            }
        }
    }
}
