//! A kernel that is wrong on purpose, for the test of the self-check.

use super::{LANES, Portable, Reals, slice_views};
use crate::interval::operator::operator;

/// The portable kernel, with the fault of this number. With 0 it has none.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Faulty<const FAULT: u8>(Portable);

macro_rules! with_faults {
    ($($fault:literal)*) => {$(
        operator!(Faulty<$fault>: Add add |a, b| Self(a.0 + b.0));
        operator!(Faulty<$fault>: Sub sub |a, b| Self(a.0 - b.0));
        operator!(Faulty<$fault>: Mul mul |a, b| Self(a.0 * b.0));
        operator!(Faulty<$fault>: Div div |a, b| Self(a.0 / b.0));
        operator!(Faulty<$fault>: Neg neg |a| Self(-a.0));

        impl Reals for Faulty<$fault> {
            type Mask = <Portable as Reals>::Mask;

            slice_views!();

            fn enabled<T>(body: impl FnOnce() -> T) -> T { body() }
            fn splat(value: f64) -> Self { Self(Portable::splat(value)) }
            fn from_array(values: [f64; LANES]) -> Self { Self(Portable::from_array(values)) }
            fn mul_add(self, factor: Self, term: Self) -> Self { Self(self.0.mul_add(factor.0, term.0)) }
            fn sqrt(self) -> Self { Self(self.0.sqrt()) }
            fn abs(self) -> Self { Self(self.0.abs()) }
            fn floor(self) -> Self { Self(self.0.floor()) }
            fn round(self) -> Self { Self(self.0.round()) }
            fn max(self, other: Self) -> Self { Self(self.0.max(other.0)) }
            fn exponent(self) -> Self { Self(self.0.exponent()) }
            fn power_of_two(self) -> Self { Self(self.0.power_of_two()) }
            fn lt(self, other: Self) -> Self::Mask { self.0.lt(other.0) }
            fn le(self, other: Self) -> Self::Mask { self.0.le(other.0) }
            fn eq(self, other: Self) -> Self::Mask { self.0.eq(other.0) }
            fn select(mask: Self::Mask, set: Self, clear: Self) -> Self { Self(Portable::select(mask, set.0, clear.0)) }
            fn reduce_max(self) -> f64 { self.0.reduce_max() }
            fn reduce_sum(self) -> f64 { self.0.reduce_sum() }

            // Rounds to nearest, as an emulator would that ignored the instruction's direction.
            fn add_up(self, other: Self) -> Self { if $fault == 1 { self + other } else { Self(self.0.add_up(other.0)) } }
            fn div_up(self, other: Self) -> Self { if $fault == 2 { self / other } else { Self(self.0.div_up(other.0)) } }
            // Keeps a NaN.
            fn min(self, other: Self) -> Self { Self(if $fault == 3 { other.0.min(self.0) } else { self.0.min(other.0) }) }
        }
    )*};
}

with_faults!(0 1 2 3);
