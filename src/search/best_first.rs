//! Pending boxes in order of the lower bound of an objective.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::store::Slots;
use super::{Divisible, Frontier};
use crate::interval::Interval;
use crate::interval::boxes::order_key;

/// The most intervals that one frontier holds: a gigabyte.
const MOST_INTERVALS: usize = 1 << 26;

/// The cell with the least lower bound of the objective comes first, and of equal ones the newest, so
/// that a plateau is searched in depth.
pub(crate) struct BestFirst {
    /// The lower bound, the order of arrival, and the place in `slots`.
    heap: BinaryHeap<(Reverse<i64>, u64, usize)>,
    slots: Slots,
    /// Its place in a cell.
    objective: usize,
    arrivals: u64,
    /// All ones once the oldest of equal boxes comes first.
    reversal: u64,
}

impl BestFirst {
    pub fn new(length: usize, objective: usize) -> Self {
        Self { heap: BinaryHeap::new(), slots: Slots::new(length), objective, arrivals: 0, reversal: 0 }
    }

    pub fn cell_length(&self) -> usize {
        self.slots.length()
    }

    /// The least lower bound; infinite if no box is pending.
    pub fn least(&self) -> f64 {
        self.heap.peek().map_or(f64::INFINITY, |&(.., start)| self.slots.get(start)[self.objective].lo)
    }

    /// Drops the boxes whose lower bound is `cutoff` or more.
    pub fn discard_from(&mut self, cutoff: f64) {
        self.heap.retain(|&(Reverse(key), _, start)| {
            let stays = key < order_key(cutoff);
            if !stays {
                self.slots.release(start);
            }
            stays
        });
    }

    /// From now on, plateaus are searched in breadth.
    pub fn turn_to_breadth(&mut self) {
        if std::mem::replace(&mut self.reversal, u64::MAX) == 0 {
            self.heap = self.heap.drain().map(|(key, arrival, start)| (key, !arrival, start)).collect();
        }
    }

    /// Makes room for `count` more boxes; false if there is none.
    pub fn reserve(&mut self, count: usize) -> bool {
        (self.heap.len() + count) * self.slots.length() <= MOST_INTERVALS
            && self.heap.try_reserve(count).is_ok()
            && self.slots.reserve(count, self.heap.len())
    }
}

impl Frontier for BestFirst {
    fn take(&mut self, cell: &mut [Interval]) -> bool {
        let Some((.., start)) = self.heap.pop() else { return false };
        cell.copy_from_slice(self.slots.get(start));
        self.slots.release(start);
        true
    }

    fn put_back(&mut self, cell: &[Interval]) {
        self.arrivals += 1;
        self.heap.push((
            Reverse(order_key(cell[self.objective].lo)),
            self.arrivals ^ self.reversal,
            self.slots.store(cell),
        ));
    }

    fn pending(&self) -> usize {
        self.heap.len()
    }
}

/// The most promising box has most work in it, and is the least likely to be searched in vain.
impl Divisible for BestFirst {
    fn empty(&self) -> Self {
        Self::new(self.slots.length(), self.objective)
    }

    fn take_spare(&mut self, cell: &mut [Interval]) -> bool {
        self.take(cell)
    }

    fn return_spare(&mut self, cell: &[Interval]) {
        self.put_back(cell);
    }
}
