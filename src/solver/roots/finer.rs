//! The search of its own that a box gets when it resists proof at the tolerance.
//!
//! That separates simple roots which are closer than the tolerance, finds roots far smaller than their domain suggested,
//! and follows a curve round a sharp bend. Where it keeps failing, it becomes brief.

use crate::bisect::scale::LEAST_WIDTH;
use crate::bisect::sizes::Scales;
use crate::effort::{Account, Gain, Step, Stopwatch};
use crate::interval::Interval;
use crate::search::tolerance::Tolerance;
use crate::solver::settings::Settings;

/// The tolerance of such a search, as a part of the usual one, and for a curve of the box or of its scale.
const FOR_ROOTS: f64 = 1e-4;
const FOR_CURVES: f64 = 1.0 / 256.0;
/// The boxes that it may always take, and those that it may take near zero while there is credit.
const FEW_ROOT_BOXES: u64 = 48;
const MANY_ROOT_BOXES: u64 = 4000;
const FEW_CURVE_BOXES: u64 = 1;
const MANY_CURVE_BOXES: u64 = 2000;
/// Searches that do not finish may take this many boxes in all.
const CREDIT: f64 = 12_000.0;

pub(super) struct Finer {
    /// Whether the tolerance is the default, which stands for any scale.
    follows_scale: bool,
    /// Its balance is in boxes.
    pub account: Account,
}

impl Finer {
    pub fn new(settings: &Settings) -> Option<Self> {
        let account = settings.effort.open(Step::Finer)?.with_balance(CREDIT);
        Some(Self { follows_scale: settings.has_default_tolerance(), account })
    }

    /// The tolerance and the number of boxes for a search of `cell`.
    pub fn plan(&self, tolerance: &Tolerance, scales: &Scales, cell: &[Interval], is_curve: bool) -> (Tolerance, u64) {
        let is_tiny = |(range, width): (&Interval, &f64)| !range.is_point() && FOR_ROOTS * range.mig() < *width;
        let credit = self.account.balance as u64;
        if is_curve {
            let absolute = (cell.iter().zip(scales.lengths(cell, 1.0)))
                .map(|(range, scale)| FOR_CURVES * range.width().min(scale))
                .collect();
            (Tolerance { absolute, relative: 0.0 }, credit.clamp(FEW_CURVE_BOXES, MANY_CURVE_BOXES))
        } else if self.follows_scale && cell.iter().zip(&tolerance.absolute).any(is_tiny) {
            let finest = Tolerance { relative: FOR_ROOTS * tolerance.relative, ..tolerance.scaled(LEAST_WIDTH) };
            (finest, credit.clamp(FEW_ROOT_BOXES, MANY_ROOT_BOXES))
        } else {
            (tolerance.scaled(FOR_ROOTS), FEW_ROOT_BOXES)
        }
    }

    pub fn settle(&mut self, stopwatch: Stopwatch, boxes: u64, is_finished: bool) {
        self.account.balance -= if is_finished { 0.0 } else { boxes as f64 };
        self.account.record(stopwatch, 0, Gain::refuted_if(is_finished));
    }
}
