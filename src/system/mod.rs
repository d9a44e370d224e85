//! What is solved: callbacks or an expression tape, behind one trait.

pub(crate) mod derivative;
pub(crate) mod equations;
pub(crate) mod graph;
pub(crate) mod hooks;
pub(crate) mod identity;
pub(crate) mod informed;
pub(crate) mod model;
pub(crate) mod network;
#[cfg(test)]
pub(crate) mod planted;
pub(crate) mod program;
pub(crate) mod tape;

use std::ops::{BitAnd, BitAndAssign, Range};

use crate::error::Result;
use crate::interval::Interval;

/// What a function's value must be at a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Zero,
    NonPositive,
    NonNegative,
    Negative,
    Positive,
}

impl Relation {
    /// The closure of the admitted values.
    pub fn range(self) -> Interval {
        match self {
            Self::Zero => Interval::ZERO,
            Self::NonPositive | Self::Negative => Interval::new(f64::NEG_INFINITY, 0.0),
            Self::NonNegative | Self::Positive => Interval::new(0.0, f64::INFINITY),
        }
    }

    /// Whether no point of `value` is admitted. True of the empty set.
    #[inline]
    pub fn excludes(self, value: Interval) -> bool {
        match self {
            Self::Zero => value.lo > 0.0 || value.hi < 0.0,
            Self::NonPositive => value.lo > 0.0,
            Self::NonNegative => value.hi < 0.0,
            Self::Negative => value.lo >= 0.0,
            Self::Positive => value.hi <= 0.0,
        }
    }

    /// Whether `value` has points and all are admitted.
    #[inline]
    pub fn holds(self, value: Interval) -> bool {
        !self.excludes(value)
            && value.is_subset(self.range())
            && !(matches!(self, Self::Negative | Self::Positive) && value.contains(0.0))
    }
}

/// Whether an evaluation may serve in a Newton step, a mean-value form, a monotonicity argument or a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) enum Regularity {
    /// What was evaluated is defined and continuous on the whole box.
    Regular,
    /// The box may hold a pole, a jump or a point outside a domain. Values still enclose the defined points.
    Irregular,
}

impl Regularity {
    pub fn when(regular: bool) -> Self {
        if regular { Self::Regular } else { Self::Irregular }
    }

    pub fn is_regular(self) -> bool {
        self == Self::Regular
    }
}

impl BitAnd for Regularity {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self::when(self.is_regular() && other.is_regular())
    }
}

impl BitAndAssign for Regularity {
    fn bitand_assign(&mut self, other: Self) {
        *self = *self & other;
    }
}

/// The verdict of a step that narrows a box in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) enum Narrowing {
    /// The box holds no solution. Its contents are now meaningless.
    Refuted,
    /// The box, perhaps narrower, still holds every solution it held.
    Kept,
}

/// Functions of several variables, evaluated over boxes. Indices start at 0.
///
/// A derivative says nothing about the function unless `evaluate` was regular on the same box too:
/// the derivative of `tan` is positive across a pole. At a kink, derivatives enclose every one-sided
/// slope, and second derivatives are irregular.
pub(crate) trait System {
    fn variables(&self) -> usize;

    fn functions(&self) -> usize;

    /// Encloses the functions in `rows`, each at its own index of `values`. Other entries are left unspecified.
    /// An empty value means that the function is defined nowhere in `x`.
    fn evaluate(&mut self, rows: Range<usize>, x: &[Interval], values: &mut [Interval]) -> Result<Regularity>;

    /// Encloses the derivative of one function in one variable.
    fn partial(&mut self, row: usize, column: usize, x: &[Interval]) -> Result<(Interval, Regularity)>;

    /// Encloses the whole Jacobian, row after row.
    fn jacobian(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity>;

    /// Encloses the square matrix of second derivatives of one function, row after row.
    fn hessian(&mut self, row: usize, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity>;

    /// Encloses the second derivatives of every function, one square matrix after another.
    fn hessians(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        let mut regularity = Regularity::Regular;
        for (row, block) in entries.chunks_exact_mut(x.len() * x.len()).enumerate() {
            regularity &= self.hessian(row, x, block)?;
        }
        Ok(regularity)
    }

    /// Whether `jacobian` is no more than `partial` on every entry, so that asking for fewer entries saves work.
    fn is_entrywise(&self) -> bool {
        false
    }

    /// The variables that a function may depend on, in increasing order.
    fn columns(&self, _row: usize) -> Vec<usize> {
        (0..self.variables()).collect()
    }

    /// Encloses the Jacobian entries named by `columns`, row after row, with no gaps.
    fn packed_jacobian(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        self.jacobian(x, entries)
    }

    /// Applies the user's simplification procedure, if there is one.
    fn simplify(&mut self, _x: &mut [Interval]) -> Result<Narrowing> {
        Ok(Narrowing::Kept)
    }
}
