//! Shaving with constructive disjunction, on as many variables as have lately been worth it
//! (3BCID: Trombettoni and Chabert, 2007; ACID: Neveu, Trombettoni and Araya, 2015).
//!
//! A variable is cut in eight slices, one to a lane, and 2B narrows them all in one propagation. Every
//! solution survives in some lane, so the hull of the lanes keeps them all, for every variable.

use super::propagate::Propagator;
use crate::bisect::scale::cuts;
use crate::interval::lanes::{Intervals, LANES, Reals};
use crate::system::network::Slot;

/// Slices a variable and propagates. Returns the lanes that survive; the caller merges them.
#[inline(always)]
pub(crate) fn slice<R: Reals>(propagator: &mut Propagator<R>, variable: usize) -> u8 {
    let range = propagator.cell()[variable];
    let inner = cuts(range, [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875]);
    let (mut starts, mut ends) = ([range.lo; LANES], [range.hi; LANES]);
    starts[1..].copy_from_slice(&inner);
    ends[..LANES - 1].copy_from_slice(&inner);
    propagator.slice(variable as Slot, Intervals::new(R::from_array(starts), R::from_array(ends)));
    propagator.propagate()
}
