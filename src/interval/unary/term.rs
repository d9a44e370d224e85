//! What lets one formula for a derivative serve intervals, expressions and Taylor series.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::interval::elementary::NON_NEGATIVE;
use crate::interval::{Binary, Interval, Unary};

/// Something that stands for a real, and to which the operators apply.
pub(crate) trait Algebra: Copy {
    /// One real in `value`, in the same setting as `self`.
    fn constant(self, value: Interval) -> Self;
    fn unary(self, operator: Unary) -> Self;
    fn binary(self, operator: Binary, other: Self) -> Self;
}

/// Gives an algebra the notation of intervals. The table adds a method for each of its functions.
#[derive(Clone, Copy)]
pub(super) struct Term<A>(pub A);

impl<A: Algebra> Term<A> {
    pub fn constant(self, value: Interval) -> Self {
        Self(self.0.constant(value))
    }

    pub fn non_negative(self) -> Self {
        self
    }

    pub fn sqr(self) -> Self {
        Self(self.0.unary(Unary::Powi(2)))
    }

    pub fn recip(self) -> Self {
        1.0 / self
    }
}

impl Interval {
    pub(super) fn constant(self, value: Self) -> Self {
        value
    }

    /// For a part of a formula that is negative only outside the function's domain.
    pub(super) fn non_negative(self) -> Self {
        self.intersect(NON_NEGATIVE)
    }
}

impl<A: Algebra> Neg for Term<A> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.unary(Unary::Neg))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),+) => {$(
        impl<A: Algebra> $operator for Term<A> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                Self(self.0.binary(Binary::$operator, other.0))
            }
        }

        impl<A: Algebra> $operator<Term<A>> for f64 {
            type Output = Term<A>;
            fn $method(self, other: Term<A>) -> Term<A> {
                other.constant(Interval::point(self)).$method(other)
            }
        }
    )+};
}

operators!(Add add, Sub sub, Mul mul, Div div);
