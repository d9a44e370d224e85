//! The best feasible point so far, which all workers share, and the cutoff that follows from it.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::optimum::Verdict;
use crate::error::{Error, Result};
use crate::interval::Interval;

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

    /// Whether these bounds on an infimum, the upper being that of a feasible point, are close enough.
    pub fn is_closed(self, bounds: Interval) -> bool {
        bounds.lo >= self.cutoff(bounds.hi)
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

    /// Empty if there is none.
    pub fn best_point(&self) -> Vec<f64> {
        self.record().best.iter().flat_map(|best| &best.bounds).map(|range| range.mid()).collect()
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
        record.floor = least([record.floor, lower_bound]);
    }

    /// The lower bound of the infimum, from the arguments of `conclude`. An error if it is NaN, or above the value of a
    /// point that is proved feasible.
    pub fn lower_bound(&self, pending: f64, known: Option<f64>) -> Result<f64> {
        let floor = self.record().floor;
        let (searched, known) = (least([self.cutoff(), floor, pending]), known.unwrap_or(f64::NEG_INFINITY));
        if searched.is_nan() || known.is_nan() {
            return Err(Error::contradiction("a lower bound of the objective is not a number"));
        }
        let lower = searched.max(known);
        match self.best_value().filter(|&value| value < lower) {
            None => Ok(lower),
            Some(_) if lower == f64::INFINITY => Err(Error::contradiction("a feasible point lies in a refuted domain")),
            Some(_) => Err(Error::contradiction("a feasible point is better than the bound on the optimum")),
        }
    }

    /// The verdict, the enclosure of the infimum and the best box, once every worker has stopped. `pending` is the
    /// least lower bound of the boxes left, and `known` a lower bound over the whole domain. If `lower_bound` fails,
    /// no lower bound is claimed.
    pub fn conclude(&self, pending: f64, known: Option<f64>) -> (Verdict, Interval, Option<Vec<Interval>>) {
        let checked = self.lower_bound(pending, known);
        let (lower, record) = (checked.clone().unwrap_or(f64::NEG_INFINITY), self.record());
        let Some(Witness { value, bounds }) = record.best.clone() else {
            let verdict = if lower == f64::INFINITY { Verdict::Infeasible } else { Verdict::Undecided };
            return (verdict, Interval::new(lower, f64::INFINITY), None);
        };
        let verdict =
            if checked.is_ok() && lower >= self.gap.cutoff(value) { Verdict::Optimal } else { Verdict::Loose };
        (verdict, Interval::new(lower, value), Some(bounds))
    }

    /// No panic can leave the record half updated.
    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Unlike `f64::min`, this does not drop a NaN.
fn least<const COUNT: usize>(bounds: [f64; COUNT]) -> f64 {
    bounds.into_iter().fold(f64::INFINITY, |least, bound| if bound < least || bound.is_nan() { bound } else { least })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    #[test]
    fn a_contradiction_is_an_error_and_no_verdict() {
        const NONE: f64 = f64::INFINITY;
        let cases = [
            (NONE, NONE, 2.0),
            (NONE, NONE, NONE),
            (f64::NAN, NONE, 0.0),
            (NONE, f64::NAN, 0.0),
            (NONE, NONE, f64::NAN),
        ];
        for (floor, pending, known) in cases {
            let incumbent = Incumbent::new(Gap { absolute: 1e-8, relative: 0.0 });
            incumbent.offer(Witness { value: 1.0, bounds: vec![Interval::ZERO] });
            assert_eq!(incumbent.conclude(NONE, Some(1.0)).0, Verdict::Optimal);
            [floor, 5.0].into_iter().for_each(|bound| incumbent.set_aside(bound));
            assert_eq!(incumbent.lower_bound(pending, Some(known)).unwrap_err().kind(), ErrorKind::Internal);
            let (verdict, value, _) = incumbent.conclude(pending, Some(known));
            assert_eq!((verdict, value), (Verdict::Loose, Interval::new(f64::NEG_INFINITY, 1.0)));
        }
    }
}
