//! The best feasible point so far, which all workers share, and the cutoff that follows from it.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::interval::Interval;
use crate::search::optimum::Verdict;

/// With no lower bound, a value this far below zero suggests that there is none. Otherwise interval arithmetic is more
/// likely at fault, as with x·ln(x) at 0.
const RUNAWAY: f64 = 1e12;

/// How far apart the bounds on the optimum may be. The looser of the two applies.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap {
    pub absolute: f64,
    /// A part of the size of the best value; at most 1.
    pub relative: f64,
}

impl Gap {
    pub fn at(self, value: f64) -> f64 {
        self.absolute.max(self.relative * value.abs())
    }

    /// The value that a point must get below to be worth finding, given one with `value`.
    fn cutoff(self, value: f64) -> f64 {
        (Interval::point(value) - self.at(value).min(f64::MAX)).hi
    }
}

/// A box that holds a feasible point, whose objective is at most `value`.
#[derive(Clone, Debug)]
pub(super) struct Witness {
    pub value: f64,
    pub bounds: Vec<Interval>,
}

struct Record {
    best: Option<Witness>,
    /// The least lower bound of the boxes that were too small to cut.
    floor: f64,
}

pub(super) struct Incumbent {
    pub gap: Gap,
    record: Mutex<Record>,
    /// The bits of a double that only falls. Points at or above it are discarded, so it counts as a lower bound.
    cutoff: AtomicU64,
    improvements: AtomicUsize,
}

impl Incumbent {
    pub fn new(gap: Gap) -> Self {
        let record = Mutex::new(Record { best: None, floor: f64::INFINITY });
        Self { gap, record, cutoff: AtomicU64::new(f64::INFINITY.to_bits()), improvements: AtomicUsize::new(0) }
    }

    /// A stale value is higher, and so only discards less.
    pub fn cutoff(&self) -> f64 {
        f64::from_bits(self.cutoff.load(Relaxed))
    }

    pub fn improvements(&self) -> usize {
        self.improvements.load(Relaxed)
    }

    pub fn best_value(&self) -> Option<f64> {
        self.record().best.as_ref().map(|best| best.value)
    }

    pub fn offer(&self, witness: Witness) {
        let mut record = self.record();
        if witness.value < record.best.as_ref().map_or(f64::INFINITY, |best| best.value) {
            self.lower_cutoff(self.gap.cutoff(witness.value));
            self.improvements.fetch_add(1, Relaxed);
            record.best = Some(witness);
        }
    }

    /// Ends the search for points at or above `level`.
    pub fn lower_cutoff(&self, level: f64) {
        _ = self
            .cutoff
            .fetch_update(Relaxed, Relaxed, |bits| (level < f64::from_bits(bits)).then_some(level.to_bits()));
    }

    /// Accounts for a box that will not be searched.
    pub fn set_aside(&self, lower_bound: f64) {
        let mut record = self.record();
        record.floor = record.floor.min(lower_bound);
    }

    /// The verdict, the enclosure of the infimum and the best box, once every worker has stopped. `pending` is the
    /// least lower bound of the boxes left, and `known` a lower bound over the whole domain.
    pub fn conclude(&self, pending: f64, known: Option<f64>) -> (Verdict, Interval, Option<Vec<Interval>>) {
        let record = self.record();
        let lower = self.cutoff().min(record.floor).min(pending).max(known.unwrap_or(f64::NEG_INFINITY));
        let Some(Witness { value, bounds }) = record.best.clone() else {
            let verdict = if lower == f64::INFINITY { Verdict::Infeasible } else { Verdict::Undecided };
            return (verdict, Interval::new(lower, f64::INFINITY), None);
        };
        let verdict = if lower >= self.gap.cutoff(value) {
            Verdict::Optimal
        } else if lower == f64::NEG_INFINITY && pending == f64::INFINITY && value < -RUNAWAY {
            Verdict::Unbounded
        } else {
            Verdict::Loose
        };
        (verdict, Interval::new(lower, value), Some(bounds))
    }

    /// No panic can leave the record half updated.
    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
