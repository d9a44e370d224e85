//! The best values that an optimisation knows, and the fields of the context that mirror them.

use std::cell::Cell;
use std::fs::OpenOptions;

use super::forms::Side;
use super::solution_set::{cannot_write, write_line};
use crate::error::Result;
use crate::interval::Interval;
use crate::options::Options;
use crate::options::files::DEFAULT_STORAGE_FILE;

/// The search for one extremum. With interval coefficients the objective is a range even at a point, so each of its
/// bounds has an extremum and a location of its own.
pub(super) struct Incumbent<'a> {
    /// The end of the objective's range that is sought.
    pub side: Side,
    /// The value to beat that the user supplied.
    given: Option<Interval>,
    /// The extrema of the lower and of the upper bound among the points met.
    pub own: Option<Interval>,
    /// Where they were met.
    pub locations: [Vec<Interval>; 2],
    best_field: &'a Cell<Interval>,
    own_field: &'a Cell<Interval>,
    target: &'a Cell<f64>,
}

impl<'a> Incumbent<'a> {
    /// The `second` incumbent is the maximum when both extrema are sought.
    pub fn new(options: &'a Options, side: Side, second: bool) -> Self {
        let (best_field, own_field, target) = if second {
            (&options.ALIAS_Optimum_Max, &options.ALIAS_Algo_Optimum_Max, &options.ALIAS_Extremum_Max)
        } else {
            (&options.ALIAS_Optimum, &options.ALIAS_Algo_Optimum, &options.ALIAS_Extremum)
        };
        // These fields are outputs as well as inputs, and what an earlier search left in them is about another problem.
        let is_left_over = options.ALIAS_Algo_Has_Optimum.get() != 0
            && (options.ALIAS_Algo_Optimum == options.ALIAS_Optimum || own_field == best_field);
        let given = (options.ALIAS_Has_Optimum.get() != 0 && !is_left_over).then(|| best_field.get());
        Self { side, given, own: None, locations: Default::default(), best_field, own_field, target }
    }

    pub fn is_better(&self, value: f64, than: f64) -> bool {
        self.side.sign() * value > self.side.sign() * than
    }

    fn better(&self, first: Interval, second: Interval) -> Interval {
        if self.side == Side::Lower { first.min(second) } else { first.max(second) }
    }

    pub fn best(&self) -> Option<Interval> {
        self.own.into_iter().chain(self.given).reduce(|own, given| self.better(own, given))
    }

    pub fn has_improved(&self) -> bool {
        self.own.is_some() && self.best() != self.given
    }

    pub fn beats_target(&self) -> bool {
        self.best().is_some_and(|best| self.is_better(self.side.of(best), self.target.get()))
    }

    /// Takes note of the objective's value at a feasible point; true if it is the best met so far.
    pub fn offer(&mut self, value: Interval, point: &[Interval]) -> bool {
        let better = self.own.map_or(value, |own| self.better(own, value));
        if self.own == Some(better) {
            return false;
        }
        for (location, bound) in self.locations.iter_mut().zip(Side::BOTH) {
            if self.own.is_none_or(|own| bound.of(own) != bound.of(better)) {
                point.clone_into(location);
            }
        }
        self.own = Some(better);
        self.own_field.set(better);
        self.best_field.set(self.best().unwrap_or(better));
        true
    }
}

/// Appends a line with the bounds of `value` and of `point`, if `ALIAS_Allow_Storage` asks.
pub(super) fn log(options: &Options, value: Interval, point: &[Interval]) -> Result<()> {
    if options.ALIAS_Allow_Storage.get() == 0 || options.Debug_Level_Solve_General_Interval.get() < 1 {
        return Ok(());
    }
    let path = Some(options.ALIAS_Storage_File.to_text())
        .filter(|path| !path.is_empty())
        .unwrap_or(DEFAULT_STORAGE_FILE.into());
    let file = OpenOptions::new().append(true).create(true).open(&path);
    file.and_then(|mut file| write_line(&mut file, &[&[value], point].concat()))
        .map_err(|cause| cannot_write(&path, &cause))
}
