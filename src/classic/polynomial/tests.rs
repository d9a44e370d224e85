//! Planted roots survive every bound, filter and search.

use fastrand::Rng;

use super::bounds::{Bound, Steps, laguerre_real, separation};
use super::extremes::{self, Goal, Measure};
use super::family::{Family, Members, Supervisor, Traits};
use super::regions::{self, Condition, Holds, Paving, Region};
use super::{cube, gerschgorin, theorems};
use crate::classic::evaluator::{Evaluator, Method};
use crate::expr::Regularity;
use crate::interval::Interval;
use crate::options::Options;
use crate::problem::tape::Tape;
use crate::search::Ending;
use crate::test_support::intervals::scaled;
use crate::{Source, TextSystem, poly};

fn with_roots(roots: &[Interval]) -> Vec<Interval> {
    roots.iter().fold(vec![Interval::ONE], |p, &root| poly::multiply(&p, &[-root, Interval::ONE]))
}

#[test]
fn planted_roots_survive_the_bounds_and_filters() {
    let (mut rng, steps) = (Rng::with_seed(5), Steps { size: 0.3, most: 500 });
    for _ in 0..scaled(100) {
        let size = 2f64.powi(rng.i32(-12..4));
        let roots: Vec<_> = (0..rng.usize(1..5)).map(|_| f64::from(rng.i8(-9..10)) * size).collect();
        let mut p = with_roots(&crate::interval::boxes::from_point(&roots));
        if rng.bool() {
            p = poly::multiply(&p, &[rng.u8(1..9).into(), 0.0, 1.0].map(Interval::point));
        }
        let blur = [0.0, 1e-9, 1e-2][rng.usize(..3)];
        p.iter_mut().for_each(|c| *c = c.widened(blur * c.mag()));
        let between = |[outer, inner]: [Interval; 2], x: f64| {
            (outer.is_empty() || x <= outer.hi) && (inner.is_empty() || x >= inner.lo)
        };
        for bound in
            [Bound::CauchyPositive, Bound::MacLaurin, Bound::Laguerre(steps), Bound::Newton(steps), Bound::Best]
        {
            let both = bound.both(&p).unwrap();
            assert!(
                !both[0].is_empty() && roots.iter().all(|&root| root <= 0.0 || between(both, root)),
                "{bound:?} {roots:?}"
            );
        }
        for bound in [Bound::Cauchy, Bound::EnestromKakeya, Bound::Montel, Bound::Joyal, Bound::SumOfSquares] {
            let both = bound.both(&p).unwrap();
            assert!(roots.iter().all(|root| between(both, root.abs())), "{bound:?} {roots:?}");
        }
        let (ends, gaps) = (laguerre_real(&p).unwrap(), separation(&p).unwrap());
        for &root in &roots {
            assert!(between(ends, root) && roots.iter().all(|&other| other <= root || between(gaps, other - root)));
            let x = Interval::new(root - size * rng.f64(), root + size * rng.f64());
            assert!(theorems::krawczyk(&p, x).contains(root));
            assert!(!theorems::weyl(&poly::shift(&p, Interval::point(x.mid())), x - x.mid()));
            let held = |x: Interval| roots.iter().filter(|&&root| x.contains(root)).count();
            assert!(theorems::budan_fourier(&p, x).unwrap().hi >= held(x) as f64);
            let radius = theorems::kantorovitch(&p, x.mid());
            assert!(radius.is_none_or(|radius| held(Interval::point(x.mid()).widened(radius)) == 1));
        }
        let least = roots.iter().fold(1.0, |least: f64, root| least.min(root.abs()));
        assert!(least == 0.0 || !theorems::pellet(&p, least).unwrap());
    }
}

#[test]
fn a_planted_eigenvalue_lies_in_a_disc_and_an_oval() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..scaled(500) {
        // The diagonal is chosen to give the eigenvalue an eigenvector of signed powers of two.
        let (order, eigenvalue) = (rng.usize(1..5), f64::from(rng.i8(-9..10)));
        let vector: Vec<_> =
            (0..order).map(|_| 2f64.powi(rng.i32(-3..4)) * if rng.bool() { 1.0 } else { -1.0 }).collect();
        let mut matrix = Vec::new();
        for index in 0..order {
            let mut row: Vec<_> = (0..order).map(|_| f64::from(rng.i8(-3..4))).collect();
            row[index] += eigenvalue - row.iter().zip(&vector).map(|(a, v)| a * v).sum::<f64>() / vector[index];
            matrix.extend(row.iter().map(|&entry| entry + Interval::new(-0.3, 0.1) * f64::from(rng.u8(..4) / 3)));
        }
        for ranges in [gerschgorin::discs(&matrix, order), gerschgorin::ovals(&matrix, order)] {
            assert!(ranges.iter().any(|range| range.contains(eigenvalue)), "{matrix:?}");
        }
    }
}

/// The roots of a family in two parameters: `p + a q` and `b + p q`.
fn two_roots([a, b]: [f64; 2], x: &[Interval]) -> [Interval; 2] {
    [x[1] + a * x[2], b + x[1] * x[2]]
}

/// Runs `search` on that family over the unit square.
fn on_family<T>([a, b]: [f64; 2], search: impl FnOnce(&mut Family, &mut Supervisor) -> T) -> T {
    let text = format!("Variables x; p; q; Constraints (x - p - ({a}) * q) * (x - ({b}) - p * q) = 0; end");
    let system = TextSystem::from_minibex(Source::new("family", text).unwrap()).unwrap();
    let (options, mut tape, mut hooks) = (Options::default(), Tape::new(system.model()), ());
    let domain = [Interval::ENTIRE, Interval::new(0.0, 1.0), Interval::new(0.0, 1.0)];
    let mut source = |x: &[Interval], _| {
        Ok(Members {
            coefficients: with_roots(&two_roots([a, b], x)),
            roots: Interval::ENTIRE,
            regularity: Regularity::Regular,
        })
    };
    let evaluator = Evaluator::new(Method::General, &options, &mut tape, &mut hooks, &domain).unwrap();
    let mut family = Family::new(evaluator, &mut source, Traits::default()).unwrap();
    search(&mut family, &mut Supervisor::new(&options, &mut |_| true))
}

#[test]
fn no_parameters_beat_an_extreme_or_are_misplaced_by_a_region() {
    let mut rng = Rng::with_seed(6);
    for round in 0..scaled(8) {
        let shape = [(); 2].map(|()| f64::from(rng.i8(-8..8)) / 4.0);
        let samples: Vec<_> = (0..200).map(|_| [0.0, rng.f64(), rng.f64()].map(Interval::point)).collect();
        let sign = if round % 2 == 0 { 1.0 } else { -1.0 };
        let (to_beat, enough) = (sign * f64::INFINITY, -sign * f64::INFINITY);
        let goal = Goal { measure: Measure::Root, maximise: sign < 0.0, accuracy: 1e-3, to_beat, enough };
        let extreme = on_family(shape, |family, supervisor| extremes::search(family, goal, supervisor));
        let (best, place) = extreme.best.unwrap();
        assert!(extreme.is_certain && extreme.ending == Ok(Ending::Complete));
        assert!(two_roots(shape, &place).iter().any(|root| root.widened(1e-6).contains(best)));
        assert!(samples.iter().flat_map(|x| two_roots(shape, x)).all(|root| sign * (best - root.mid()) <= 1e-3));

        let condition =
            [Condition::RealRoots, Condition::RealParts, Condition::AllReal, Condition::SomeReal][round % 4];
        let region = Region { condition, limits: Interval::new(shape[1].min(0.0) + 0.1, shape[1].max(0.0) + 0.8) };
        let is_good = |x: &[Interval]| two_roots(shape, x).iter().all(|root| root.is_subset(region.limits));
        let (mut tiles, paving) = (Vec::new(), Paving { region, least_width: 0.07, first_point: false });
        let mut keep = |x: &[Interval], holds| {
            tiles.push((x.to_vec(), holds));
            Ok(())
        };
        on_family(shape, |family, supervisor| regions::pave(family, paving, &mut keep, supervisor)).unwrap();
        let (cube, _) = on_family(shape, |family, supervisor| cube::largest_cube(family, region, 0.2, supervisor));
        for x in &samples {
            let tile = tiles.iter().find(|(tile, _)| crate::interval::boxes::is_subset(&x[1..], tile));
            assert_ne!(
                tile.map_or(Holds::Nowhere, |tile| tile.1),
                if is_good(x) { Holds::Nowhere } else { Holds::Everywhere }
            );
            let is_in =
                |cube: &cube::Cube| x[1..].iter().zip(&cube.centre).all(|(x, c)| (x.lo - c).abs() <= cube.half_edge);
            assert!(is_good(x) || !cube.as_ref().is_some_and(is_in));
        }
    }
}
