//! Random problems whose minimum is known, or can be sampled.

use fastrand::Rng;

use super::{as_callbacks, as_text, settings};
use crate::contract::Subject;
use crate::effort::Effort;
use crate::expr::Relation;
use crate::expr::model::{Constraint, Domain, Model};
use crate::interval::lanes::Kernel;
use crate::interval::{Binary, Interval, Unary, boxes};
use crate::problem::Narrowing;
use crate::problem::program::Program;
use crate::problem::tape::Tape;
use crate::search::Frontier;
use crate::search::best_first::BestFirst;
use crate::search::tolerance::Tolerance;
use crate::solver::optimise::parts;
use crate::test_support::intervals::scaled;
use crate::test_support::planted::{Magnitudes, Planted, holds};

/// A problem whose one minimiser is the first root, with the value 0. The objective is a sum of terms that vanish there
/// and are not negative at feasible points: squares, multiples of the constraints, and distances from faces.
/// At extreme magnitudes absolute values often stand for the squares, since they do not overflow.
fn planted_minimum(magnitudes: Magnitudes, seed: u64) -> Planted {
    let (mut planted, mut rng) = (magnitudes.plant(seed), Rng::with_seed(!seed));
    let is_extreme = magnitudes == Magnitudes::Extreme;
    let size = if is_extreme && rng.bool() { Unary::Abs } else { Unary::Powi(2) };
    let Model { graph, variables, constraints, objective, .. } = &mut planted.model;
    let mut terms = Vec::new();
    for (index, (variable, &root)) in variables.iter_mut().zip(&planted.roots[0]).enumerate() {
        let (x, at) = (graph.variable(index), graph.exact(root));
        let offset = graph.binary(Binary::Sub, x, at);
        terms.push((0.125, graph.unary(size, offset)));
        let (lo, hi, slope) = [(0.0, 2.0, 1.5), (-2.0, 0.0, -0.5), (-1.0, 2.0, 0.0), (-3.0, 0.5, 0.0)][rng.usize(..4)];
        let Interval { lo: lowest, hi: highest } = variable.domain.outer;
        let bound = |reach: f64, extreme: f64| if is_extreme && reach != 0.0 { extreme } else { root + reach };
        variable.domain = Domain::exact(Interval::new(bound(lo, lowest), bound(hi, highest)));
        terms.push((slope, offset));
    }
    let is_unconstrained = rng.u8(..3) == 0;
    for Constraint { function, .. } in std::mem::take(constraints) {
        let kinds = [(Relation::Zero, -1.5), (Relation::NonNegative, 2.0), (Relation::NonPositive, -0.5)];
        match kinds.get(rng.usize(..4)).filter(|_| !is_unconstrained) {
            Some(&(relation, multiplier)) => {
                constraints.push(Constraint { function, relation });
                terms.push((multiplier, function));
            }
            None => terms.push((1.0, graph.unary(size, function))),
        }
    }
    *objective = Some(terms.into_iter().fold(graph.exact(0.0), |sum, (factor, term)| {
        let factor = graph.exact(factor);
        let term = graph.binary(Binary::Mul, factor, term);
        graph.binary(Binary::Add, sum, term)
    }));
    planted
}

/// Seeds for this many problems of each magnitude.
fn cases(ordinary: usize, extreme: usize) -> impl Iterator<Item = (Magnitudes, u64)> {
    let counts = Magnitudes::BOTH.into_iter().zip([ordinary, extreme]);
    counts.flat_map(|(magnitudes, count)| (0..scaled(count) as u64).map(move |seed| (magnitudes, seed)))
}

fn program<'a>(model: &Model, tape: &'a mut Tape) -> Program<'a> {
    Program::new(tape, model.relations(), &[], model.domains(), 0.0).unwrap()
}

/// Follows the minimiser down the tree, through every step that discards: the cutoff, the first-order conditions,
/// monotonicity, the relaxations, the costly bounds, shaving and the cut.
#[test]
fn the_minimiser_survives_every_step() {
    let kernels: Vec<_> = Kernel::available().collect();
    for (magnitudes, seed) in cases(1500, 600) {
        let (planted, mut rng) = (planted_minimum(magnitudes, seed), Rng::with_seed(seed));
        let (model, root, mut tape) = (&planted.model, &planted.roots[0], Tape::new(&planted.model));
        let program = program(model, &mut tape);
        let tolerance = Tolerance { absolute: vec![1e-14; root.len()], relative: 0.0 };
        let parts::Parts { propagator, mut schedule, mut costly } = match kernels.get(rng.usize(..=kernels.len())) {
            Some(kernel) => kernel.run(parts::ForFormulas(model, &program, &Effort::default())).unwrap(),
            None => parts::for_callbacks(&program, &Effort::default()),
        };
        let ranges = planted.box_round_root(&mut rng).into_iter().zip(&program.domain);
        let mut cell: Vec<_> = ranges.map(|(range, domain)| range.intersect(domain.outer)).collect();
        cell.push(Interval::new(f64::NEG_INFINITY, [0.0, 1e-9, 0.1, f64::INFINITY][rng.usize(..4)]));
        let solution = [root, &[0.0][..]].concat();
        let subject = &mut Subject::new(program, tolerance, propagator, &Effort::default());
        let assert_kept = |narrowing, cell: &[Interval]| {
            assert!(narrowing == Ok(Narrowing::Kept) && holds(cell, &solution), "{magnitudes:?} seed {seed}: {cell:?}");
        };
        for _ in 0..6 {
            for round in 0..=rng.u8(1..4) {
                let narrowing = if round == 0 { subject.start(&mut cell) } else { schedule.round(subject, &mut cell) };
                assert_kept(narrowing, &cell);
            }
            for step in &mut costly {
                let narrowing = step.run(subject, &mut cell, f64::INFINITY).map(|(narrowing, _)| narrowing);
                assert_kept(narrowing, &cell);
            }
            let mut parts = BestFirst::new(cell.len(), root.len());
            let Some(variable) = subject.best_cut() else { break };
            subject.propagator.split(variable, &mut cell, &mut |part| parts.put_back(part));
            while {
                assert!(parts.take(&mut cell), "seed {seed}: the cut lost the minimiser");
                !holds(&cell, &solution)
            } {}
        }
    }
}

#[test]
fn both_bounds_hold_a_planted_minimum() {
    let mut settings = settings();
    settings.search.limits.boxes = Some(60);
    let mut closed = 0;
    for (magnitudes, seed) in cases(300, 150) {
        let model = planted_minimum(magnitudes, seed).model;
        for optimum in [as_text(&model, &settings), as_callbacks(&model, &settings)] {
            assert!(optimum.ending.is_ok() && optimum.value.contains(0.0), "{magnitudes:?} seed {seed}: {optimum:?}");
            closed += usize::from(optimum.value.width() <= 1e-8);
        }
    }
    assert!(closed > scaled(300), "{closed}");
}

#[test]
fn no_feasible_sample_is_below_the_lower_bound() {
    let mut settings = settings();
    settings.search.limits.boxes = Some(100);
    let mut feasible = 0;
    for seed in 0..300 {
        let (mut model, mut rng) = (Planted::new(seed).model, Rng::with_seed(seed));
        model.objective = model.constraints.pop().map(|constraint| constraint.function);
        model.constraints.truncate(rng.usize(..3));
        model.constraints.iter_mut().for_each(|constraint| constraint.relation = Relation::NonPositive);
        let optima = [as_text(&model, &settings), as_callbacks(&model, &settings)];
        let mut tape = Tape::new(&model);
        let mut program = program(&model, &mut tape);
        let mut value_at = |x: &[Interval]| {
            let is_feasible = program.evaluate(x).unwrap() && (0..program.constraints()).all(|row| program.holds(row));
            is_feasible.then(|| program.objective())
        };
        for optimum in &optima {
            // The values of independent blocks are added in another order, which rounds differently.
            let is_attained =
                |value: Interval| value.lo <= optimum.value.hi && value.hi <= optimum.value.hi + value.width();
            let attains = |point: &Vec<_>| value_at(point).is_some_and(is_attained);
            assert!(optimum.point.iter().all(attains), "seed {seed}: {optimum:?}");
        }
        for _ in 0..200 {
            // A fifth of the coordinates fall on faces.
            let mut draw =
                |range: Interval| (range.lo + (1.25 * rng.f64() - 0.125) * range.width()).clamp(range.lo, range.hi);
            let point: Vec<_> = model.variables.iter().map(|variable| draw(variable.domain.outer)).collect();
            if let Some(value) = value_at(&boxes::from_point(&point)) {
                feasible += 1;
                assert!(optima.iter().all(|optimum| optimum.value.lo <= value.hi), "seed {seed}: {point:?} {optima:?}");
            }
        }
    }
    assert!(feasible > 10_000, "{feasible}");
}

#[test]
fn a_minimum_is_found_in_a_range_whose_width_overflows() {
    let model =
        crate::parse::minibex::parse("widest", "Variables x in [-1e308, 1e308]; Minimize abs(x - 3) + 1;").unwrap();
    let mut settings = settings();
    for kernel in Kernel::available() {
        settings.search.kernel = kernel;
        for optimum in [as_text(&model, &settings), as_callbacks(&model, &settings)] {
            assert!(optimum.ending.is_ok() && optimum.value.contains(1.0), "{kernel:?}: {optimum:?}");
            assert!(optimum.value.width() < 1e-5, "{kernel:?}: {optimum:?}");
        }
    }
}
