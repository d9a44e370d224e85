//! A pair for any processor.

use super::Pair;
use crate::interval::operator::operator;
use crate::interval::set::lesser;
use std::array::from_fn;

/// Plain doubles, left to the compiler to vectorise.
#[derive(Clone, Copy)]
pub(in crate::interval) struct Doubles([f64; 2]);

/// Defines methods from the value of one lane.
macro_rules! lanewise {
    ($(fn $name:ident($($argument:ident $(: $type:ty)?),*) = |$lane:ident| $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($($argument $(: $type)?),*) -> Self {
            Self(from_fn(|$lane| $body))
        }
    )*};
}

operator!(Doubles: Add add |a, b| Self(from_fn(|i| a.0[i] + b.0[i])));
operator!(Doubles: Sub sub |a, b| Self(from_fn(|i| a.0[i] - b.0[i])));
operator!(Doubles: Mul mul |a, b| Self(from_fn(|i| a.0[i] * b.0[i])));
operator!(Doubles: Div div |a, b| Self(from_fn(|i| a.0[i] / b.0[i])));
operator!(Doubles: Neg neg |a| Self(from_fn(|i| -a.0[i])));

impl Pair for Doubles {
    lanewise! {
        fn new(first: f64, second: f64) = |i| [first, second][i];
        fn swap(self) = |i| self.0[1 - i];
        fn negate_second(self) = |i| [self.0[0], -self.0[1]][i];
        fn abs(self) = |i| self.0[i].abs();
        fn sqrt(self) = |i| self.0[i].sqrt();
        fn min(self, other: Self) = |i| lesser(self.0[i], other.0[i]);
        fn mul_sub(self, factor: Self, term: Self) = |i| self.0[i].mul_add(factor.0[i], -term.0[i]);
        fn exceeds(self, other: Self) = |i| if self.0[i] > other.0[i] { -0.0 } else { 0.0 };
        fn or(self, other: Self) = |i| f64::from_bits(self.0[i].to_bits() | other.0[i].to_bits());
        fn zero_if_nan(self) = |i| if self.0[i].is_nan() { 0.0 } else { self.0[i] };
        fn select(self, when_set: Self, when_clear: Self) =
            |i| if self.0[i].is_sign_negative() { when_set.0[i] } else { when_clear.0[i] };
        fn step_down_where(self, condition: Self) = |i| {
            let bits = self.0[i].to_bits().cast_signed();
            let step = ((bits >> 63) | 1) & (condition.0[i].to_bits().cast_signed() >> 63);
            f64::from_bits(bits.wrapping_sub(step).cast_unsigned())
        };
    }

    #[inline(always)]
    fn lanes(self) -> [f64; 2] {
        self.0
    }

    #[inline(always)]
    fn quotient(self, bounds: Self) -> Option<Self> {
        let [lo, hi] = bounds.0.map(Self::splat);
        let mirrored = hi.select(self.swap(), self);
        let bound = mirrored.select(hi.select(hi, lo), hi.select(lo, hi)).abs();
        let quotient = mirrored / bound;
        let error = quotient.mul_sub(-bound, -mirrored);
        if error.0.iter().any(|lane| lane.is_nan()) { None } else { Some(quotient.step_down_where(error)) }
    }
}
