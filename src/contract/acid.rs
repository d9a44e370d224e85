//! Shaving with constructive disjunction, on as many variables as keep paying for it
//! (3BCID: Trombettoni and Chabert, 2007; ACID: Neveu, Trombettoni and Araya, 2015).
//!
//! A variable is cut in eight slices, one to a lane, and 2B narrows them all in one propagation. Every
//! solution survives in some lane, so the hull of the lanes keeps them all, for every variable.

use super::hc4::Hc4;
use crate::bisect::scale::Scale;
use crate::expr::network::Slot;
use crate::interval::Interval;
use crate::interval::lanes::{Intervals, LANES, Mask, Reals};
use crate::problem::Narrowing;

/// Halving the volume is worth this many passes over all the constraints.
const PASSES_PER_BIT: f64 = 2.0;
/// Shaving stops when it has run this many passes ahead of its gains. In a large sparse system a shave
/// touches few constraints, so many may fail first.
const PATIENCE: f64 = 8.0;
/// Where each shave reaches much of the system, the other steps soon gain more from what has been found. So shaving also
/// stops after this many passes in shaves that each cost more than this part of one.
const MOST_PASSES: f64 = 12.0;
const FAR_REACHING: f64 = 0.25;
/// A cut makes up to this many boxes.
const PARTS: u32 = 4;

/// Shaves `variables` in order, for as long as that pays.
pub(crate) fn shave<R: Reals>(hc4: &mut Hc4<R>, variables: &[usize]) -> Narrowing {
    let (mut deficit, mut far_passes) = (0_f64, 0.0);
    for &variable in variables {
        let work = hc4.work();
        let live = propagate_slices(hc4, variable, Scale::Even);
        let Some(gain) = hc4.merge(live) else { return Narrowing::Refuted };
        let passes = (hc4.work() - work) as f64 / hc4.pass_work() as f64;
        deficit = (deficit + passes - gain * PASSES_PER_BIT).max(0.0);
        far_passes += if passes > FAR_REACHING { passes } else { 0.0 };
        if deficit >= PATIENCE || far_passes > MOST_PASSES {
            break;
        }
    }
    Narrowing::Kept
}

/// Cuts the box along `variable`, and passes `part` each piece that 2B leaves, the highest first.
/// The hc4 must then be loaded again.
pub(crate) fn split<R: Reals>(
    hc4: &mut Hc4<R>,
    variable: usize,
    cell: &mut [Interval],
    mut part: impl FnMut(&[Interval]),
) {
    let mut live = propagate_slices(hc4, variable, Scale::Wide);
    for parts_left in (1..=PARTS).rev() {
        let mut lanes = 0;
        for _ in 0..live.count_ones() / parts_left {
            let highest = 1 << live.ilog2();
            (lanes, live) = (lanes | highest, live ^ highest);
        }
        if lanes != 0 {
            R::enabled(
                #[inline(always)]
                || {
                    for (slot, range) in (0..).zip(cell.iter_mut()) {
                        *range = hc4.lanes(slot).hull(R::Mask::from_bits(lanes));
                    }
                },
            );
            if !cell.iter().any(|range| range.is_empty()) {
                part(cell);
            }
        }
    }
}

/// The starts and the ends of slices that cover `range`, one to a lane.
#[inline]
pub(crate) fn slices(range: Interval, scale: Scale) -> ([f64; LANES], [f64; LANES]) {
    let cuts = scale.cuts(range, [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875]);
    let (mut starts, mut ends) = ([range.lo; LANES], [range.hi; LANES]);
    starts[1..].copy_from_slice(&cuts);
    ends[..LANES - 1].copy_from_slice(&cuts);
    (starts, ends)
}

/// Returns the lanes that survive.
fn propagate_slices<R: Reals>(hc4: &mut Hc4<R>, variable: usize, scale: Scale) -> u8 {
    let (starts, ends) = slices(hc4.cell()[variable], scale);
    R::enabled(
        #[inline(always)]
        || hc4.slice(variable as Slot, Intervals::new(R::from_array(starts), R::from_array(ends))),
    );
    hc4.propagate()
}
