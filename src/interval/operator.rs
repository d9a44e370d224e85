//! The operations as values, for expression graphs and the C interface.

use super::Interval;
use super::elementary::UNIT;

/// A function of one real.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Unary {
    Neg,
    /// An integer power; `Powi(2)` is the square.
    Powi(i32),
    Sqrt,
    Exp,
    Ln,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Abs,
    /// -1, 0 or 1.
    Sign,
    Floor,
    Ceil,
    /// To the nearest integer, halves away from zero.
    Round,
}

/// A function of two reals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    /// A real power, as in C: a negative base needs an integer exponent, and 0^0 is 1.
    Pow,
    /// The angle in (-pi, pi] of the point whose ordinate is the first operand; undefined at the origin.
    Atan2,
    Min,
    Max,
}

impl Unary {
    #[inline(always)]
    pub(crate) fn apply(self, x: Interval) -> Interval {
        match self {
            Self::Neg => -x,
            Self::Powi(exponent) => x.powi(exponent),
            Self::Sqrt => x.sqrt(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Log10 => x.log10(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => x.tan(),
            Self::Asin => x.asin(),
            Self::Acos => x.acos(),
            Self::Atan => x.atan(),
            Self::Sinh => x.sinh(),
            Self::Cosh => x.cosh(),
            Self::Tanh => x.tanh(),
            Self::Asinh => x.asinh(),
            Self::Acosh => x.acosh(),
            Self::Atanh => x.atanh(),
            Self::Abs => x.abs(),
            Self::Sign => x.sign(),
            Self::Floor => x.floor(),
            Self::Ceil => x.ceil(),
            Self::Round => x.round(),
        }
    }

    /// Whether the function is defined on all of `x`, and continuous when restricted to it.
    #[inline(always)]
    pub(crate) fn is_regular_on(self, x: Interval) -> bool {
        match self {
            Self::Neg | Self::Exp | Self::Sin | Self::Cos | Self::Atan => true,
            Self::Sinh | Self::Cosh | Self::Tanh | Self::Asinh | Self::Abs => true,
            Self::Powi(exponent) => exponent >= 0 || !x.contains(0.0),
            Self::Sqrt => x.lo >= 0.0,
            Self::Ln | Self::Log10 => x.lo > 0.0,
            Self::Tan => !x.has_tan_pole(),
            Self::Asin | Self::Acos => x.is_subset(UNIT),
            Self::Acosh => x.lo >= 1.0,
            Self::Atanh => x.is_interior(UNIT),
            Self::Sign | Self::Floor | Self::Ceil | Self::Round => self.apply(x).is_point(),
        }
    }

    /// Whether the function is defined on all of `x`, though it may jump there.
    pub(crate) fn is_defined_on(self, x: Interval) -> bool {
        matches!(self, Self::Sign | Self::Floor | Self::Ceil | Self::Round) || self.is_regular_on(x)
    }
}

impl Binary {
    #[inline(always)]
    pub(crate) fn apply(self, a: Interval, b: Interval) -> Interval {
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
            Self::Pow => a.pow(b),
            Self::Atan2 => a.atan2(b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        }
    }

    /// Whether the function is defined on all of the box `a` by `b`, and continuous when restricted to it.
    #[inline(always)]
    pub(crate) fn is_regular_on(self, a: Interval, b: Interval) -> bool {
        match self {
            Self::Add | Self::Sub | Self::Mul | Self::Min | Self::Max => true,
            Self::Div => !b.contains(0.0),
            Self::Pow => {
                a.lo > 0.0 || (a.lo == 0.0 && b.lo > 0.0) || (b.is_integer() && (b.lo >= 0.0 || !a.contains(0.0)))
            }
            // The negative axis has the angle pi, so a box may rest on it from above.
            Self::Atan2 => b.lo > 0.0 || !a.contains(0.0) || (a.lo == 0.0 && b.hi < 0.0),
        }
    }
}
