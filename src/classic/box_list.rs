//! The box list of the ALIAS solvers: direct, reverse and switching storage, within a capacity.
//!
//! ALIAS keeps its boxes in an array and advances through it. The same order comes from a queue: the best children
//! go to the front and the others to the back. Slots are only counted, for the trace and the manual's figures.

use crate::error::{Fault, Result};
use crate::interval::{Interval, boxes};
use crate::options::Options;
use crate::search::Frontier;
use crate::search::store::BoxQueue;

pub(crate) struct BoxList<'a> {
    options: &'a Options,
    variables: usize,
    queue: BoxQueue,
    /// The number of boxes taken so far.
    pub taken: u64,
    /// The slots before the current one.
    retired: usize,
    /// The most slots in use when a box was taken.
    pub most_slots: usize,
    /// The boxes taken since the widest was last promoted.
    since_promotion: i32,
    /// Boxes that `sift` has kept lie together: after this many newer ones, and `sifted` in number.
    newer_in_front: usize,
    sifted: usize,
}

impl<'a> BoxList<'a> {
    /// A cell is a box of `variables` ranges, followed by what the solver keeps with it.
    pub fn new(options: &'a Options, variables: usize, cell_length: usize) -> Self {
        let queue = BoxQueue::new(cell_length);
        Self {
            options,
            variables,
            queue,
            taken: 0,
            retired: 0,
            most_slots: 0,
            since_promotion: 0,
            newer_in_front: 0,
            sifted: 0,
        }
    }

    fn capacity(&self) -> usize {
        self.options.M.get().unsigned_abs() as usize
    }

    /// The numbers, counted from 1, of the slot of the box just taken and of the last slot in use.
    pub fn slots(&self) -> (usize, usize) {
        (self.retired + 1, self.retired + 1 + self.pending())
    }

    /// The pending boxes, one after another, next one first.
    pub fn into_boxes(self) -> Vec<Interval> {
        self.queue.into_prefixes(self.variables)
    }

    pub fn push_back(&mut self, cell: &[Interval]) {
        self.queue.push_back(cell);
    }

    /// Stores the surviving children of the box just taken, which come best first. After an error, none is stored.
    #[inline]
    pub fn replace_current<'c>(
        &mut self,
        children: impl DoubleEndedIterator<Item = &'c [Interval]> + ExactSizeIterator + Clone,
    ) -> Result<()> {
        if !self.queue.reserve(children.len()) {
            return Err(Fault::StorageFull.because(format!("no memory for more than {} pending boxes", self.pending())));
        }
        let (options, pending) = (self.options, self.pending() + children.len());
        if (2..pending as i64).contains(&i64::from(options.Switch_Reverse_Storage.get())) {
            options.Reverse_Storage.set(self.variables as i32 + 1);
        }
        let in_front = (options.Reverse_Storage.get().max(1) as usize).min(children.len());
        children.clone().take(in_front).rev().for_each(|child| self.put_back(child));
        children.skip(in_front).for_each(|child| self.queue.push_back(child));
        self.retired += usize::from(in_front == 0);
        if self.retired + pending > self.capacity() {
            self.retired = 0;
        }
        Ok(())
    }

    #[inline]
    pub fn is_over_capacity(&self) -> bool {
        self.pending() > self.capacity()
    }

    /// Drops the boxes that `keep` rejects. No box is asked about twice, so a nearly full list stays cheap.
    pub fn sift(&mut self, mut keep: impl FnMut(&[Interval]) -> Result<bool>) -> Result<()> {
        let (in_front, behind) = (self.newer_in_front, self.pending() - self.newer_in_front - self.sifted);
        let mut failure = None;
        let mut keep = |cell: &[Interval]| {
            failure.is_some()
                || keep(cell).unwrap_or_else(|error| {
                    failure = Some(error);
                    true
                })
        };
        self.queue.retain_ends(in_front, behind, &mut keep);
        (self.newer_in_front, self.sifted) = (0, self.pending());
        failure.map_or(Ok(()), Err)
    }

    /// Where the next box is: at the front, or, once in `ALIAS_RANDG` times, wherever the widest is.
    #[inline]
    fn next_position(&mut self) -> usize {
        let period = self.options.ALIAS_RANDG.get();
        self.since_promotion = self.since_promotion.saturating_add(1);
        if period <= 0 || self.since_promotion < period {
            return 0;
        }
        self.since_promotion = 0;
        if self.pending() > self.capacity() / 2 {
            return 0;
        }
        let widths = self.queue.iter().map(|cell| boxes::width(&cell[..self.variables])).enumerate();
        widths.fold((0, 0.0), |best, next| if next.1 > best.1 { next } else { best }).0
    }
}

impl Frontier for BoxList<'_> {
    #[inline]
    fn take(&mut self, cell: &mut [Interval]) -> bool {
        self.most_slots = self.most_slots.max(self.retired + self.pending());
        self.taken += 1;
        let position = self.next_position();
        if position < self.newer_in_front {
            self.newer_in_front -= 1;
        } else if position < self.newer_in_front + self.sifted {
            self.sifted -= 1;
        }
        self.queue.remove(position, cell)
    }

    #[inline]
    fn put_back(&mut self, cell: &[Interval]) {
        self.newer_in_front += 1;
        self.queue.push_front(cell);
    }

    #[inline]
    fn pending(&self) -> usize {
        self.queue.pending()
    }
}
