//! Two doubles worked on together: the few instructions that the basic operations are built from.

#[cfg(any(test, not(target_arch = "x86_64")))]
pub(super) mod portable;
#[cfg(target_arch = "x86_64")]
pub(super) mod x86;

use std::ops::{Add, Div, Mul, Neg, Sub};

/// The fastest [`Pair`] of the target.
#[cfg(target_arch = "x86_64")]
pub(super) type Native = x86::Register;
/// The fastest [`Pair`] of the target.
#[cfg(not(target_arch = "x86_64"))]
pub(super) type Native = portable::Doubles;

/// Two lanes. Arithmetic rounds to nearest. A lane used as a condition is true when its sign bit is set.
pub(super) trait Pair:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> + Neg<Output = Self>
{
    fn new(first: f64, second: f64) -> Self;
    fn lanes(self) -> [f64; 2];
    fn swap(self) -> Self;
    fn negate_second(self) -> Self;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    /// Gives `other` where `self` is NaN.
    fn min(self, other: Self) -> Self;
    /// `self * factor - term`, rounded once.
    fn mul_sub(self, factor: Self, term: Self) -> Self;
    /// The next double down where `condition` holds, which it must not at +0, -infinity or NaN.
    fn step_down_where(self, condition: Self) -> Self;
    /// The condition `self > other`.
    fn exceeds(self, other: Self) -> Self;
    /// The union of two conditions.
    fn or(self, other: Self) -> Self;
    /// `when_set` where the condition `self` holds, `when_clear` elsewhere.
    fn select(self, when_set: Self, when_clear: Self) -> Self;
    fn zero_if_nan(self) -> Self;

    /// A faster way to the product of the packed interval `self` and the interval with these `bounds`, if the
    /// processor has one and no operand is infinite.
    #[inline(always)]
    fn product_hull(self, _bounds: Self) -> Option<Self> {
        None
    }

    /// The same for the product by a real.
    #[inline(always)]
    fn multiple(self, _factor: f64) -> Option<Self> {
        None
    }

    /// The same for the quotient, if `bounds` have one sign and neither is zero. With both operands mirrored if need be,
    /// the divisor is positive. A negative lane is then lowest over the divisor's bound nearer to zero, and a positive
    /// lane over the farther one.
    fn quotient(self, bounds: Self) -> Option<Self>;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::new(value, value)
    }
}
