//! Boxes that cover every global minimiser.
//!
//! The search for the optimum discards points that are within the gap of the best, and so the minimisers too. This
//! second search keeps every point that may be as good as the best. It goes in breadth, and the boxes that it leaves
//! are a cover whenever it stops.

use super::strategy::Optimiser;
use crate::error::Result;
use crate::interval::{Interval, boxes};
use crate::problem::Narrowing;
use crate::search::limits::Watch;
use crate::search::store::BoxQueue;
use crate::search::{self, Ending, Flow, Frontier, Interruptible, Strategy};

/// Where minimisers fill a curve or more, refining ends at this many boxes searched, or this many held.
const MOST_SEARCHED: u64 = 20_000;
const MOST_HELD: usize = 4096;
/// By default no range is cut below this part of its size, or of 1 or the domain if that is less.
pub(super) const TOLERANCE: f64 = 1e-4;

struct Covering<'a, 'b, 'c> {
    optimiser: &'a mut Optimiser<'b, 'c>,
    /// No minimiser is worse.
    ceiling: f64,
    kept: Vec<Vec<Interval>>,
    boxes: u64,
}

impl Strategy for Covering<'_, '_, '_> {
    type Frontier = BoxQueue;

    fn cell_length(&self) -> usize {
        self.optimiser.cell_length()
    }

    fn visit(&mut self, cell: &mut [Interval], frontier: &mut BoxQueue) -> Result<Flow> {
        self.boxes += 1;
        cell[self.optimiser.objective].hi = self.ceiling;
        if self.optimiser.narrow_fully(cell)? == Narrowing::Kept {
            let subject = &mut self.optimiser.subject;
            match subject.best_cut() {
                Some(variable) => subject.split(variable, cell, |part| frontier.push_back(part)),
                None => self.kept.push(cell.to_vec()),
            }
        }
        Ok(Flow::Continue(()))
    }
}

/// The parts of `optimiser` must keep ties, and have met no lower cutoff than `ceiling`. `boxes` counts those searched.
pub(super) fn cover(
    optimiser: &mut Optimiser,
    ceiling: f64,
    watch: &mut Watch,
    boxes: &mut u64,
) -> (Result<Ending>, Vec<Vec<Interval>>) {
    let cell = optimiser.first_cell();
    let mut frontier = BoxQueue::new(cell.len());
    frontier.push_back(&cell);
    let mut covering = Covering { optimiser, ceiling, kept: Vec::new(), boxes: 0 };
    let ending = search::run(&mut Interruptible(&mut covering, &mut Vec::new()), &mut frontier, |own, frontier| {
        if own.0.boxes >= MOST_SEARCHED || own.0.kept.len() + frontier.pending() >= MOST_HELD {
            return Ok(Flow::Break(Ending::Complete));
        }
        watch.check(*boxes + own.0.boxes, frontier.pending(), 0)
    });
    *boxes += covering.boxes;
    let cells = covering.kept.iter().map(Vec::as_slice).chain(frontier.iter());
    (
        ending.or_else(Ending::of),
        merged(cells.map(|own| covering.optimiser.subject.program.roles.variables(own).to_vec())),
    )
}

/// Hulls that do not touch one another, in order of their lower corners.
fn merged(cells: impl Iterator<Item = Vec<Interval>>) -> Vec<Vec<Interval>> {
    let mut hulls: Vec<Vec<Interval>> = Vec::new();
    for mut hull in cells {
        while let Some(place) = hulls.iter().position(|other| boxes::meet(other, &hull)) {
            hull = boxes::hull(&hull, &hulls.swap_remove(place));
        }
        hulls.push(hull);
    }
    hulls.sort_by_cached_key(|hull| hull.iter().map(|range| boxes::order_key(range.lo)).collect::<Vec<_>>());
    hulls
}
