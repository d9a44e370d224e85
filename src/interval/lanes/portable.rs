//! Eight lanes in an array, left to the compiler to vectorise.

use super::{LANES, Mask, Reals, slice_views};
use crate::interval::operator::operator;
use crate::interval::set::{greater, lesser};

#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Portable([f64; LANES]);

/// Each lane is all ones or all zeros, as vector comparisons leave it.
#[derive(Clone, Copy)]
pub(crate) struct Flags([u64; LANES]);

/// As `array::from_fn`, which stays a loop of calls in builds that are little optimised, such as those of the tests.
#[inline(always)]
fn each_lane<T>(lane: impl Fn(usize) -> T) -> [T; LANES] {
    [lane(0), lane(1), lane(2), lane(3), lane(4), lane(5), lane(6), lane(7)]
}

operator!(Portable: Add add |a, b| Self(each_lane(|i| a.0[i] + b.0[i])));
operator!(Portable: Sub sub |a, b| Self(each_lane(|i| a.0[i] - b.0[i])));
operator!(Portable: Mul mul |a, b| Self(each_lane(|i| a.0[i] * b.0[i])));
operator!(Portable: Div div |a, b| Self(each_lane(|i| a.0[i] / b.0[i])));
operator!(Portable: Neg neg |a| Self(each_lane(|i| -a.0[i])));
operator!(Flags: Not not |a| Self(each_lane(|i| !a.0[i])));
operator!(Flags: BitAnd bitand |a, b| Self(each_lane(|i| a.0[i] & b.0[i])));
operator!(Flags: BitOr bitor |a, b| Self(each_lane(|i| a.0[i] | b.0[i])));

impl Flags {
    #[inline]
    fn from_test(test: impl Fn(usize) -> bool) -> Self {
        Self(each_lane(|i| u64::from(test(i)).wrapping_neg()))
    }
}

impl Mask for Flags {
    #[inline]
    fn bits(self) -> u8 {
        (0..LANES).fold(0, |bits, i| bits | self.0[i] & 1 << i) as u8
    }

    #[inline]
    fn from_bits(bits: u8) -> Self {
        Self::from_test(|i| bits >> i & 1 == 1)
    }
}

/// Defines methods from what they do to lane `i`.
macro_rules! lanewise {
    ($(fn $name:ident($($argument:tt)*) |$lane:ident| $body:expr;)*) => {
        $(#[inline] fn $name($($argument)*) -> Self { Self(each_lane(|$lane| $body)) })*
    };
}

impl Reals for Portable {
    type Mask = Flags;

    #[inline(always)]
    fn enabled<T>(body: impl FnOnce() -> T) -> T {
        body()
    }

    slice_views!();

    lanewise! {
        fn splat(value: f64) |_i| value;
        fn from_array(values: [f64; LANES]) |i| values[i];
        fn mul_add(self, factor: Self, term: Self) |i| self.0[i].mul_add(factor.0[i], term.0[i]);
        fn sqrt(self) |i| self.0[i].sqrt();
        fn abs(self) |i| self.0[i].abs();
        fn floor(self) |i| self.0[i].floor();
        fn round(self) |i| self.0[i].round_ties_even();
        fn min(self, other: Self) |i| lesser(self.0[i], other.0[i]);
        fn max(self, other: Self) |i| greater(self.0[i], other.0[i]);
        fn exponent(self) |i| f64::from((self.0[i].to_bits() >> 52) as i32 - 1023);
        fn power_of_two(self) |i| f64::from_bits(((self.0[i] + 1023.0) as u64) << 52);
        fn select(mask: Flags, set: Self, clear: Self) |i| if mask.0[i] == 0 { clear.0[i] } else { set.0[i] };
    }

    #[inline]
    fn lt(self, other: Self) -> Flags {
        Flags::from_test(|i| self.0[i] < other.0[i])
    }

    #[inline]
    fn le(self, other: Self) -> Flags {
        Flags::from_test(|i| self.0[i] <= other.0[i])
    }

    #[inline]
    fn eq(self, other: Self) -> Flags {
        Flags::from_test(|i| self.0[i] == other.0[i])
    }

    #[inline]
    fn reduce_max(self) -> f64 {
        self.0.into_iter().fold(f64::NEG_INFINITY, greater)
    }

    #[inline]
    fn reduce_sum(self) -> f64 {
        self.0.into_iter().sum()
    }
}
