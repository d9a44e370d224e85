//! The propagator for systems known only through their values and Jacobian: evaluation, 3B, and a cut in two.

use super::Propagator;
use crate::bisect::scale::Scale;
use crate::bisect::smear::{rank, score_by_jacobian, vote};
use crate::effort::Step;
use crate::error::Result;
use crate::interval::Interval;
use crate::problem::Narrowing;
use crate::problem::program::Program;
use crate::problem::roles::Cell;
use crate::search::tolerance::Tolerance;

/// A little off the centre, where roots of symmetric problems like to lie.
const CUT: f64 = 0.47;
/// 3B tries slices of this part of a range, on this many variables, up to this many times at each end.
const SLICE: f64 = 0.25;
const SHAVED_VARIABLES: usize = 3;
const MOST_SLICES: usize = 6;

#[derive(Default)]
pub(crate) struct CallbackPropagator {
    /// The box last evaluated.
    bounds: Vec<Interval>,
    votes: Vec<f64>,
    scores: Vec<f64>,
    order: Vec<usize>,
}

impl Propagator for CallbackPropagator {
    fn step(&self) -> Step {
        Step::Evaluation
    }

    fn start(&mut self, program: &mut Program, cell: &mut [Interval]) -> Result<Narrowing> {
        let Cell { variables: bounds, mut objective } = program.roles.split(cell);
        if program.system.simplify(bounds)? == Narrowing::Refuted {
            return Ok(Narrowing::Refuted);
        }
        program.evaluate(bounds)?;
        bounds.clone_into(&mut self.bounds);
        self.votes.clear();
        self.votes.extend((0..program.constraints()).map(|row| vote(!program.holds(row))).chain([vote(true)]));
        objective.iter_mut().for_each(|range| **range = range.intersect(program.objective()));
        let is_refuted = program.is_excluded() || objective.iter().any(|range| range.is_empty());
        Ok(if is_refuted { Narrowing::Refuted } else { Narrowing::Kept })
    }

    fn follow(&mut self, program: &mut Program, cell: &mut [Interval]) -> Result<Narrowing> {
        if cell.starts_with(&self.bounds) { Ok(Narrowing::Kept) } else { self.start(program, cell) }
    }

    fn rank(&mut self, program: &Program, tolerance: &Tolerance) -> &[usize] {
        self.scores.resize(self.bounds.len(), 0.0);
        let gradients = (0..program.equations.values.len()).map(|row| program.gradient(row));
        score_by_jacobian(gradients, &self.votes, &self.bounds, &mut self.scores);
        rank(&self.scores, &self.bounds, tolerance, &mut self.order);
        &self.order
    }

    fn shave(&mut self, program: &mut Program, cell: &mut [Interval]) -> Result<Narrowing> {
        let mut trial = self.bounds.clone();
        for &variable in self.order.iter().take(SHAVED_VARIABLES) {
            for fraction in [SLICE, 1.0 - SLICE] {
                for _ in 0..MOST_SLICES {
                    let [lower, upper] = halves(cell[variable], Scale::Even, fraction);
                    let (slice, rest) = if fraction == SLICE { (lower, upper) } else { (upper, lower) };
                    trial[variable] = slice;
                    program.evaluate(&trial)?;
                    if !program.is_excluded() {
                        break;
                    }
                    cell[variable] = rest;
                }
            }
            trial[variable] = cell[variable];
        }
        Ok(Narrowing::Kept)
    }

    fn split(&mut self, variable: usize, cell: &mut [Interval], part: &mut dyn FnMut(&[Interval])) {
        for half in halves(cell[variable], Scale::Wide, CUT).into_iter().rev() {
            cell[variable] = half;
            part(cell);
        }
    }
}

fn halves(range: Interval, scale: Scale, fraction: f64) -> [Interval; 2] {
    let [cut] = scale.cuts(range, [fraction]);
    [Interval::new(range.lo, cut), Interval::new(cut, range.hi)]
}
