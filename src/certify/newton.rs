//! Newton's iteration in floating point. It proves nothing: it finds the points round which proofs are tried.

use super::scaling::Units;
use crate::error::Result;
use crate::interval::{Interval, boxes};
use crate::linalg::sparse::{self, Row};
use crate::problem::System;
use crate::problem::equations::Equations;
use crate::search::findings::Reason;

const MOST_NEWTON_STEPS: usize = 40;
/// Steps below this are taken for rounding noise, not worth a tighter enclosure.
pub(super) const NOISE_LEVEL: f64 = 1e-10;
/// Steps that no longer shrink are rounding noise once they are this small, for the size of the point.
const SETTLED_STEP: f64 = 1e-6;
/// With one Jacobian for all steps, each must be at most this part of the one before.
const SLOWEST_RATIO: f64 = 0.1;
/// Newton's method goes on for this many steps more, if some small component is still moving.
const EXTRA_STEPS: usize = 3;

/// Where the iterates may go.
#[derive(Clone, Copy)]
pub(super) enum Fence<'a> {
    /// The iteration fails if it leaves this box.
    Around(&'a [Interval]),
    /// The same, in a box so small that the last Jacobian, which is that on the box, serves for every step.
    Small(&'a [Interval]),
    /// Steps stop at the faces of the starting box, in which this unknown is a point. That takes the place of an equation.
    Slice(usize),
}

/// Iterates on the `chosen` equations from the point `x` of the box `start`, until the steps stop shrinking. The last
/// evaluation is at the result.
pub(super) fn newton(
    system: &mut dyn System,
    equations: &mut Equations,
    chosen: &[usize],
    (mut x, start): (Vec<Interval>, &[Interval]),
    fence: Fence,
) -> Result<std::result::Result<Vec<Interval>, Reason>> {
    let (mut last_size, mut is_fenced, mut extra_steps) = (f64::INFINITY, true, 0);
    let units = Units::new(equations.unknowns.iter().map(|&variable| start[variable].mag()));
    let is_small = matches!(fence, Fence::Small(_));
    let held = match fence {
        Fence::Slice(held) => equations.unknowns.iter().position(|&variable| variable == held),
        Fence::Around(_) | Fence::Small(_) => None,
    };
    for remaining in (0..MOST_NEWTON_STEPS).rev() {
        if !if is_small { equations.evaluate(system, &x)? } else { equations.differentiate(system, &x)? } {
            return Ok(Err(Reason::Irregular));
        }
        let residuals = equations.residuals();
        let is_centred = |&equation: &usize| {
            let (offset, blur) = (residuals[equation].mid().abs(), residuals[equation].width());
            offset <= (blur / 16.0).max((2.0 * blur).min(NOISE_LEVEL))
        };
        if remaining == 0 || (last_size.is_finite() && chosen.iter().all(is_centred)) {
            break;
        }
        // With wide constants the solutions fill a region, whose centre may be far from a small box inside it.
        is_fenced &= !residuals.iter().all(|residual| residual.mig() <= residual.width());
        let rows = equations.linear_system::<f64>(chosen, &residuals);
        let steps = solve_without(held, rows, &units, equations.unknowns.len());
        let Some(steps) = steps.filter(|steps| steps.iter().all(|step| step.is_finite())) else {
            return Ok(Err(Reason::Singular));
        };
        let mut next = x.clone();
        let (mut size, mut is_moving) = (0_f64, false);
        for (&variable, step) in equations.unknowns.iter().zip(units.restore(&steps)) {
            let limit = if let Fence::Slice(_) = fence { start[variable] } else { Interval::ENTIRE };
            next[variable] = Interval::point((x[variable].lo - step.mid()).clamp(limit.lo, limit.hi));
            size = size.max(step.mag() - f64::EPSILON * x[variable].mag());
            is_moving |= step.mag() > SETTLED_STEP * start[variable].mag().max(x[variable].mag());
        }
        let has_left =
            matches!(fence, Fence::Around(fence) | Fence::Small(fence) if is_fenced && !boxes::is_subset(&next, fence));
        let scale = boxes::magnitude(&x);
        let is_slow = is_small && size > SLOWEST_RATIO * last_size && size > NOISE_LEVEL * scale;
        if has_left || is_slow || !next.iter().all(|value| value.is_finite()) {
            return Ok(Err(Reason::Singular));
        }
        if size <= 1e-8 * f64::EPSILON * scale || (size >= last_size && size <= SETTLED_STEP * scale) {
            extra_steps += 1;
            if !is_moving || extra_steps > EXTRA_STEPS {
                break;
            }
        }
        (x, last_size) = (next, size);
    }
    Ok(Ok(x))
}

/// The steps, in `units`. The unknown of the column `held` stays where it is.
fn solve_without(held: Option<usize>, mut rows: Vec<Row<f64>>, units: &Units, columns: usize) -> Option<Vec<Interval>> {
    let Some(held) = held else { return sparse::solve(units.scale(rows), columns).map(|solution| solution.values) };
    rows.iter_mut().for_each(|row| row.entries.retain(|entry| entry.0 != held));
    rows = units.scale(rows);
    rows.iter_mut().flat_map(|row| &mut row.entries).for_each(|entry| entry.0 -= usize::from(entry.0 > held));
    let mut steps = sparse::solve(rows, columns - 1)?.values;
    steps.insert(held, Interval::ZERO);
    Some(steps)
}
