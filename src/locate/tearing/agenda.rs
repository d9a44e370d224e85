//! The boxes of the search on the tears, which all threads share.
//!
//! Every solution in the domain lies in a box that is pending, taken or found. A thread that is stopped never returns
//! the box that it has taken, so that search is then never complete.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::shot::{Shooter, Verdict};
use crate::budget;
use crate::interval::lanes::Reals;
use crate::interval::{Interval, boxes};
use crate::search::tolerance::Tolerance;

/// A box that shots cannot narrow to the tolerance may cost the search much, so more of them are no help.
const MOST_ROUGH_BOXES: usize = 64;
/// The boxes may hold this many ranges in all, which is 128 MB.
const MOST_RANGES: usize = 1 << 23;
/// Each time that the boxes have doubled, there must be room for this many times as much. So they take at most half of
/// the room, and tearing gives up long before the search would have to.
const ROOM_TO_SPARE: usize = 3;

#[derive(Clone, Default)]
pub(crate) struct Agenda(Arc<Mutex<Boxes>>);

#[derive(Default)]
pub(super) struct Boxes {
    has_begun: bool,
    is_over: bool,
    /// Each with its first block that is not yet solved. They have the variables that were added, too.
    pub pending: Vec<(usize, Vec<Interval>)>,
    taken: usize,
    pub found: Vec<Vec<Interval>>,
    rough: usize,
    /// The number of ranges for which there is known to be room.
    room: usize,
    shots: u64,
}

pub(super) enum State {
    Unfinished,
    /// It was hopeless, or another thread has been given the result.
    Over,
    /// These boxes hold every solution.
    Complete(Vec<Vec<Interval>>),
}

impl Agenda {
    /// No limit can stop a thread under this lock.
    pub(super) fn boxes(&self) -> MutexGuard<'_, Boxes> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts from `cell`, unless another thread has.
    pub(super) fn begin(&self, cell: &[Interval]) {
        let mut boxes = self.boxes();
        if !std::mem::replace(&mut boxes.has_begun, true) {
            boxes.pending.push((0, cell.to_vec()));
        }
    }

    pub(super) fn shots(&self) -> u64 {
        self.boxes().shots
    }

    /// Takes one step, in depth. False if no box is pending.
    pub(super) fn advance<R: Reals>(&self, shooter: &mut Shooter<R>, tolerance: &Tolerance) -> bool {
        let Some((block, mut cell)) = self.boxes().take() else { return false };
        let variables = cell.len();
        budget::spend(variables);
        let verdict = (block < shooter.blocks()).then(|| shooter.shoot(block, &mut cell, tolerance));
        let mut boxes = self.boxes();
        match verdict {
            None => boxes.record(cell, tolerance),
            Some(Verdict::Refuted) => {}
            Some(Verdict::Converging) => boxes.pending.push((block, cell)),
            Some(Verdict::Solved) => boxes.pending.push((block + 1, cell)),
            Some(Verdict::Cut(variable, point)) => {
                let mut upper = cell.clone();
                (cell[variable].hi, upper[variable].lo) = (point, point);
                boxes.pending.extend([(block, upper), (block, cell)]);
            }
        }
        boxes.taken -= 1;
        boxes.give_up_if_large(variables);
        true
    }

    pub(super) fn state(&self) -> State {
        let mut boxes = self.boxes();
        if boxes.is_over {
            (boxes.pending, boxes.found) = (Vec::new(), Vec::new());
            State::Over
        } else if boxes.has_begun && boxes.taken == 0 && boxes.pending.is_empty() {
            boxes.is_over = true;
            let found = std::mem::take(&mut boxes.found);
            // The search copies them when they become pending.
            if budget::has_room::<Interval>(found.iter().map(Vec::len).sum()) {
                State::Complete(found)
            } else {
                State::Over
            }
        } else {
            State::Unfinished
        }
    }
}

impl Boxes {
    fn take(&mut self) -> Option<(usize, Vec<Interval>)> {
        let next = self.pending.pop_if(|_| !self.is_over)?;
        (self.taken, self.shots) = (self.taken + 1, self.shots + 1);
        Some(next)
    }

    fn give_up_if_large(&mut self, variables: usize) {
        let ranges = (self.pending.len() + self.found.len()) * variables;
        self.is_over |= ranges > MOST_RANGES;
        if ranges > self.room {
            self.room = 2 * ranges;
            self.is_over |= !budget::has_room::<Interval>(ROOM_TO_SPARE * ranges);
        }
    }

    /// Boxes that touch hold one root on a cut, or one cluster, and are joined.
    fn record(&mut self, mut cell: Vec<Interval>, tolerance: &Tolerance) {
        cell.truncate(tolerance.absolute.len());
        let is_rough = |cell: &[Interval]| usize::from(!tolerance.admits_all(cell));
        if let Some(last) = self.found.pop_if(|last| boxes::meet(last, &cell)) {
            self.rough = self.rough.saturating_sub(is_rough(&last));
            cell = boxes::hull(&last, &cell);
        }
        self.rough += is_rough(&cell);
        self.is_over |= self.rough > MOST_ROUGH_BOXES;
        self.found.push(cell);
    }
}
