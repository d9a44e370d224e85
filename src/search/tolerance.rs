//! How narrow a box must be before the search stops cutting it.

use crate::interval::Interval;

#[derive(Clone, Debug, Default)]
pub(crate) struct Tolerance {
    /// One for each variable.
    pub absolute: Vec<f64>,
    /// A part of the variable's magnitude.
    pub relative: f64,
}

impl Tolerance {
    pub fn scaled(&self, factor: f64) -> Self {
        Self { absolute: self.absolute.iter().map(|width| width * factor).collect(), relative: self.relative * factor }
    }

    /// The width at which `range` is narrow enough. It leaves room for a cut between distinct doubles.
    #[inline]
    pub fn width(&self, variable: usize, range: Interval) -> f64 {
        let relative = self.relative.max(4.0 * f64::EPSILON) * range.mig().min(f64::MAX);
        self.absolute[variable].max(relative).max(f64::MIN_POSITIVE)
    }

    /// True too of a range that reaches infinity from near the largest double.
    #[inline]
    pub fn admits(&self, variable: usize, range: Interval) -> bool {
        range.hi.min(f64::MAX) - range.lo.max(f64::MIN) <= self.width(variable, range)
    }

    pub fn admits_all(&self, cell: &[Interval]) -> bool {
        cell.iter().enumerate().all(|(variable, &range)| self.admits(variable, range))
    }
}
