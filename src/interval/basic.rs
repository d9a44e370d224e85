//! The operators, and the other operations whose result is the tightest interval of doubles.

use super::pair::Native;
use super::set::{greater, lesser};
use super::{Interval, tightest};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

macro_rules! operator {
    ($trait:ident, $method:ident, $assign_trait:ident, $assign_method:ident) => {
        impl $trait for Interval {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                tightest::$method::<Native>(self, other)
            }
        }

        impl<T> $assign_trait<T> for Interval
        where
            Self: $trait<T, Output = Self>,
        {
            #[inline(always)]
            fn $assign_method(&mut self, other: T) {
                *self = self.$method(other);
            }
        }
    };
}

operator!(Add, add, AddAssign, add_assign);
operator!(Sub, sub, SubAssign, sub_assign);
operator!(Mul, mul, MulAssign, mul_assign);
operator!(Div, div, DivAssign, div_assign);

/// An operator with a real on either side, which stands for [`Interval::point`] of it.
macro_rules! with_real {
    ($trait:ident, $method:ident, |$x:ident, $real:ident| $real_last:expr, $real_first:expr) => {
        impl $trait<f64> for Interval {
            type Output = Self;
            #[inline(always)]
            fn $method(self, $real: f64) -> Self {
                let $x = self;
                $real_last
            }
        }

        impl $trait<Interval> for f64 {
            type Output = Interval;
            #[inline(always)]
            fn $method(self, $x: Interval) -> Interval {
                let $real = self;
                $real_first
            }
        }
    };
}

with_real!(Add, add, |x, real| x + Interval::point(real), Interval::point(real) + x);
with_real!(Sub, sub, |x, real| x - Interval::point(real), Interval::point(real) - x);
with_real!(Mul, mul, |x, real| tightest::scale::<Native>(x, real), x * real);
with_real!(Div, div, |x, real| x / Interval::point(real), Interval::point(real) / x);

impl Neg for Interval {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { lo: -self.hi, hi: -self.lo }
    }
}

impl Interval {
    /// `hi - lo`, rounded up. Negative for the empty set.
    #[inline]
    pub fn width(self) -> f64 {
        // The tests of `tightest::sum_down`. The bits of a positive double grow with it, and adding zero turns -0 into 0.
        let width = self.hi - self.lo;
        let is_short = (self.hi - width > self.lo) | (width + self.lo < self.hi);
        f64::from_bits((width + 0.0).to_bits() + u64::from(is_short))
    }

    /// Those of the two bounds. Taking them raises no flag, even for a NaN.
    pub(crate) fn bits(self) -> [u64; 2] {
        [self.lo, self.hi].map(f64::to_bits)
    }

    /// Encloses the exact width of a bounded set.
    #[inline]
    pub(crate) fn length(self) -> Self {
        Self::point(self.hi) - self.lo
    }

    /// The square, which unlike `x * x` is never negative.
    #[inline]
    pub fn sqr(self) -> Self {
        tightest::sqr::<Native>(self)
    }

    /// `1 / x`.
    #[inline]
    pub fn recip(self) -> Self {
        Self::ONE / self
    }

    /// The `x` for which `x * divisor` meets `self`, in two pieces: the lower first, an unused one empty and last.
    #[inline]
    pub fn div_pair(self, divisor: Self) -> [Self; 2] {
        if !divisor.contains(0.0) {
            return [self / divisor, Self::EMPTY];
        }
        if self.contains(0.0) {
            return [Self::ENTIRE, Self::EMPTY];
        }
        let (by_negative, by_positive) = (self / Self { hi: 0.0, ..divisor }, self / Self { lo: 0.0, ..divisor });
        // The empty set has the highest lower bound, so it sorts last.
        if by_negative.lo <= by_positive.lo { [by_negative, by_positive] } else { [by_positive, by_negative] }
    }

    /// The lesser of a point of each set.
    #[inline]
    pub fn min(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            Self::EMPTY
        } else {
            Self { lo: lesser(self.lo, other.lo), hi: lesser(self.hi, other.hi) }
        }
    }

    /// The greater of a point of each set.
    #[inline]
    pub fn max(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            Self::EMPTY
        } else {
            Self { lo: greater(self.lo, other.lo), hi: greater(self.hi, other.hi) }
        }
    }
}
