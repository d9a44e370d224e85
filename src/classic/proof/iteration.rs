//! Newton's iteration in floating point. It proves nothing: it finds the points at which proofs are tried.
//!
//! It is apart from that of `certify`, because the steps, the accuracy and the outcomes are those that ALIAS documents.

use super::prover::Prover;
use crate::error::Result;
use crate::interval::{Interval, boxes};
use crate::options::Options;
use crate::problem::System;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Convergence {
    /// Every residual is within the accuracy.
    Accurate,
    /// The accuracy was missed, but rounding cannot tell the best point from a root.
    WithinRounding,
    Failed,
    Singular,
}

pub(crate) struct Iteration<'a> {
    pub accuracy: f64,
    pub steps: usize,
    /// A step that would leave this box stops at its faces.
    pub within: Option<&'a [Interval]>,
    /// Whether to use the inverse that the linearisation has, at every step.
    pub fixed_inverse: bool,
    /// For `ALIAS_Newton_Max_Dim`.
    pub options: &'a Options,
}

impl Iteration<'_> {
    fn admits(&self, point: &[Interval]) -> bool {
        let limits = &self.options.ALIAS_Newton_Max_Dim;
        let exceeds = |(index, value): (usize, &Interval)| limits.get(index).is_some_and(|limit| value.mag() > limit);
        point.iter().all(|value| value.is_finite())
            && !(limits.len() == point.len() && point.iter().enumerate().any(exceeds))
    }
}

impl Prover {
    /// Moves `point` to the iterate with the least residual.
    pub fn iterate(
        &mut self,
        system: &mut dyn System,
        point: &mut [f64],
        iteration: &Iteration,
    ) -> Result<Convergence> {
        self.trial.iter_mut().zip(&*point).for_each(|(trial, &value)| *trial = Interval::point(value));
        let (mut least, mut outcome, mut stalled) = (f64::INFINITY, Convergence::Failed, false);
        for step in 0..=iteration.steps {
            _ = system.evaluate(0..self.values.len(), &self.trial, &mut self.values)?;
            let values = self.linear.rows.iter().map(|&row| self.values[row]);
            if !values.clone().all(Interval::is_finite) {
                break;
            }
            let residual = values.clone().map(Interval::mag).fold(0.0, f64::max);
            if residual < least {
                least = residual;
                point.iter_mut().zip(&self.trial).for_each(|(value, trial)| *value = trial.lo);
                let holds_zero = values.clone().all(|value| value.contains(0.0));
                outcome = if holds_zero { Convergence::WithinRounding } else { Convergence::Failed };
            } else if stalled || outcome == Convergence::WithinRounding {
                break;
            }
            if residual <= iteration.accuracy {
                return Ok(Convergence::Accurate);
            }
            if step == iteration.steps {
                break;
            }
            if !iteration.fixed_inverse {
                _ = system.jacobian(&self.trial, &mut self.jacobian)?;
                self.linear.load_jacobian(&self.jacobian);
                if !self.linear.invert() {
                    return Ok(if outcome == Convergence::Failed { Convergence::Singular } else { outcome });
                }
            }
            self.linear.load_values(&self.values);
            let mut longest = 0.0_f64;
            for (index, (trial, step)) in self.trial.iter_mut().zip(&self.linear.residual).enumerate() {
                let limit = iteration.within.map_or(Interval::ENTIRE, |within| within[index]);
                let next = (trial.lo - step.mid()).clamp(limit.lo, limit.hi);
                longest = longest.max((next - trial.lo).abs());
                *trial = Interval::point(next);
            }
            stalled = longest <= 1e3 * f64::EPSILON * boxes::magnitude(&self.trial);
            if !iteration.admits(&self.trial) {
                break;
            }
        }
        Ok(outcome)
    }

    /// The values of all functions at `point`.
    pub fn residuals(&mut self, system: &mut dyn System, point: &[f64]) -> Result<&[Interval]> {
        _ = system.evaluate(0..self.values.len(), &boxes::from_point(point), &mut self.values)?;
        Ok(&self.values)
    }
}
