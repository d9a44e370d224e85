//! Points that solve the equations to within rounding, by damped least squares (Marquardt, 1963), which converges where the
//! Jacobian is singular. It proves nothing.

use crate::error::Result;
use crate::interval::boxes;
use crate::linalg::dense::damped_least_squares;
use crate::problem::program::Program;

/// The linear algebra is dense.
const MOST_UNKNOWNS: usize = 60;
/// Convergence to a double factor gains one bit a step.
const MOST_STEPS: usize = 64;
const MOST_POOR_STEPS: usize = 4;
/// Keeps the normal equations regular, and steps along a set of solutions short.
const LEAST_DAMPING: f64 = 1e-12;
/// A step is poor if it leaves this part of the squared error. A root of multiplicity 16 is approached a little faster.
const POOR_STEP: f64 = 0.9;
/// The damping of a long step.
const DAMPING: f64 = 0.1;
/// A point is a solution if moving it by this many roundings could make it one.
const ROUNDINGS: f64 = 8.0;

/// Moves `point` to a nearby one at which rounding and wide constants hide whether the equations fail. Steps are short
/// in units of `lengths`.
pub(super) fn project(program: &mut Program, mut point: Vec<f64>, lengths: &[f64]) -> Result<Option<Vec<f64>>> {
    let (all, size): (Vec<_>, _) = ((0..program.equations.functions.len()).collect(), program.equations.unknowns.len());
    let (mut last_error, mut poor_steps) = (f64::INFINITY, 0);
    for _ in 0..MOST_STEPS {
        if size > MOST_UNKNOWNS
            || !point.iter().all(|x| x.is_finite())
            || !program.differentiate(&boxes::from_point(&point))?
        {
            break;
        }
        let (residuals, unknowns) = (program.equations.residuals(), &program.equations.unknowns);
        let (mut rows, mut error, mut is_solution) =
            (program.equations.linear_system::<f64>(&all, &residuals), 0.0, true);
        for (row, residual) in rows.iter_mut().zip(&residuals) {
            let weigh = |sizes: &[f64]| {
                row.entries.iter().map(|&(column, slope)| (slope * sizes[unknowns[column]]).abs()).sum::<f64>()
            };
            let norm = weigh(lengths).max(f64::MIN_POSITIVE);
            is_solution &= residual.mig() <= ROUNDINGS * f64::EPSILON * (weigh(&point) + norm);
            // The aim is a little inside what a wide constant allows, not its middle.
            row.right = (residual.mig() + residual.mig().min(0.5 * residual.width())).copysign(residual.mid()) / norm;
            row.entries.iter_mut().for_each(|(column, slope)| *slope = *slope * lengths[unknowns[*column]] / norm);
            error += row.right * row.right;
        }
        if is_solution {
            return Ok(Some(point));
        }
        poor_steps += usize::from(error >= POOR_STEP * last_error);
        last_error = error;
        let step = damped_least_squares(&rows, size, |diagonal| diagonal + (DAMPING * error.min(1.0) + LEAST_DAMPING));
        let Some(step) = step.filter(|_| poor_steps <= MOST_POOR_STEPS) else { break };
        unknowns.iter().zip(step).for_each(|(&variable, part)| point[variable] -= lengths[variable] * part);
    }
    Ok(None)
}
