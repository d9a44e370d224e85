//! A double-ended queue of boxes in one allocation.

use std::collections::VecDeque;

use super::Frontier;
use super::pool::Divisible;
use crate::interval::Interval;

/// Boxes of one length. Memory follows the number pending; both ends take constant time.
#[derive(Clone, Debug)]
pub(crate) struct BoxQueue {
    length: usize,
    /// Where each pending box starts in `slots`, next one first.
    order: VecDeque<usize>,
    free: Vec<usize>,
    slots: Vec<Interval>,
}

impl BoxQueue {
    pub fn new(length: usize) -> Self {
        Self { length, order: VecDeque::new(), free: Vec::new(), slots: Vec::new() }
    }

    pub fn push_front(&mut self, cell: &[Interval]) {
        let start = self.store(cell);
        self.order.push_front(start);
    }

    pub fn push_back(&mut self, cell: &[Interval]) {
        let start = self.store(cell);
        self.order.push_back(start);
    }

    /// Moves the box at `position`, counted from the front, into `cell`; false if there is none.
    pub fn remove(&mut self, position: usize, cell: &mut [Interval]) -> bool {
        let Some(start) = self.order.remove(position) else { return false };
        cell.copy_from_slice(&self.slots[start..start + self.length]);
        self.free.push(start);
        true
    }

    /// The pending boxes, next one first.
    pub fn iter(&self) -> impl Iterator<Item = &[Interval]> {
        self.order.iter().map(|&start| &self.slots[start..start + self.length])
    }

    fn store(&mut self, cell: &[Interval]) -> usize {
        let start = self.free.pop().unwrap_or_else(|| {
            self.slots.resize(self.slots.len() + self.length, Interval::EMPTY);
            self.slots.len() - self.length
        });
        self.slots[start..start + self.length].copy_from_slice(cell);
        start
    }
}

impl Frontier for BoxQueue {
    fn take(&mut self, cell: &mut [Interval]) -> bool {
        self.remove(0, cell)
    }

    fn put_back(&mut self, cell: &[Interval]) {
        self.push_front(cell);
    }

    fn pending(&self) -> usize {
        self.order.len()
    }
}

/// In a depth-first search the last box is the oldest, and so the largest.
impl Divisible for BoxQueue {
    fn empty(&self) -> Self {
        Self::new(self.length)
    }

    fn take_spare(&mut self, cell: &mut [Interval]) -> bool {
        self.remove(self.order.len().saturating_sub(1), cell)
    }

    fn return_spare(&mut self, cell: &[Interval]) {
        self.push_back(cell);
    }
}
