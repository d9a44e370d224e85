//! The sizes against which the certified solver judges a range narrow or coarse.

use crate::expr::model::Domain;
use crate::interval::Interval;

/// A box is small if every range is below this part of its scale. An ordinary search leaves few such boxes.
const SMALL: f64 = 1e-3;

/// The width of each variable's domain.
#[derive(Clone)]
pub(crate) struct Scales(Vec<f64>);

impl Scales {
    pub fn new(domain: &[Domain]) -> Self {
        Self(domain.iter().map(|domain| domain.outer.width()).collect())
    }

    /// The natural length of a variable near `range`. A narrow domain shows the user's units. A wide one often just stands
    /// for no bound, so there the size of the values counts instead, and near zero, 1.
    pub fn near(&self, variable: usize, range: Interval) -> f64 {
        self.0[variable].min(range.mig().clamp(1.0, f64::MAX))
    }

    pub fn is_small(&self, cell: &[Interval]) -> bool {
        cell.iter().enumerate().all(|(variable, &range)| range.hi - range.lo <= SMALL * self.near(variable, range))
    }

    /// `share` of that length, for each range of `cell`.
    pub fn lengths(&self, cell: &[Interval], share: f64) -> Vec<f64> {
        cell.iter().enumerate().map(|(variable, &range)| share * self.near(variable, range)).collect()
    }
}
