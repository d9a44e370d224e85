//! Formulas: expression graphs, their derivatives, and the forms in which contractors take them.

pub(crate) mod builder;
pub(crate) mod constant;
pub(crate) mod copy;
pub(crate) mod derivative;
pub(crate) mod graph;
pub(crate) mod leading;
pub(crate) mod lifting;
pub(crate) mod limits;
pub(crate) mod magnitudes;
pub(crate) mod model;
pub(crate) mod network;
pub(crate) mod rational;
pub(crate) mod recording;
pub(crate) mod redundancy;
pub(crate) mod terms;

use std::ops::{BitAnd, BitAndAssign};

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
