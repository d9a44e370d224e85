//! Integer and real powers, and roots.

use super::Interval;
use super::elementary::{NON_NEGATIVE, around};
use super::pair::{Native, Pair};
use super::tightest::{pack, product_down, unpack};

/// The error of repeated products grows with the exponent. Above this one, `pow` is asked too.
const MOST_FACTORS: u32 = 8;

impl Interval {
    pub(super) fn any_powi(self, exponent: i32) -> Self {
        if self.is_empty() {
            return self;
        }
        if exponent == 0 {
            return Self::ONE;
        }
        let base = if exponent % 2 == 0 { self.abs() } else { self };
        let product = base.repeated_product(exponent.unsigned_abs());
        let power = if exponent > 0 { product } else { product.recip() };
        // The reciprocal of a product that overflowed or underflowed has lost its accuracy.
        let is_accurate =
            exponent > 0 || (product.lo.is_normal() && product.hi.is_normal() && product.mag() < f64::MAX);
        if exponent.unsigned_abs() <= MOST_FACTORS && is_accurate {
            return power;
        }
        let exponent = Self::point(f64::from(exponent));
        power.intersect(base.general_pow(exponent).hull(-(-base).general_pow(exponent)))
    }

    /// The image under the increasing function `sign(x) * |x|^count`, for a positive `count`, by repeated squaring.
    #[inline]
    fn repeated_product(self, count: u32) -> Self {
        // Each lane keeps its sign, so its magnitude is always rounded the same way.
        let base = pack::<Native>(self);
        let mut power = base;
        for bit in (0..count.ilog2()).rev() {
            power = product_down(power, power.abs());
            if count >> bit & 1 == 1 {
                power = product_down(power, base.abs());
            }
        }
        unpack(power)
    }

    /// A real power, defined as in C: for a positive base, for a zero base with an exponent that is not negative, and
    /// for a negative base with an integer exponent.
    pub fn pow(self, exponent: Self) -> Self {
        // The first two are exact whenever the result is a double.
        if exponent.is_integer() {
            self.integer_power(exponent.lo)
        } else if exponent == Self::point(0.5) {
            self.sqrt()
        } else if self.lo > 0.0 {
            self.general_pow(exponent)
        } else {
            self.general_pow(exponent).hull(self.powers_of_non_positive_part(exponent.integers()))
        }
    }

    /// What `general_pow` leaves out: the powers of negative bases, and 0^0.
    fn powers_of_non_positive_part(self, integers: Self) -> Self {
        let of_zero = if self.contains(0.0) && integers.contains(0.0) { Self::ONE } else { Self::EMPTY };
        let base = self.intersect(-NON_NEGATIVE);
        if base.lo >= 0.0 {
            of_zero
        } else if integers.is_point() {
            base.integer_power(integers.lo)
        } else {
            let size = (-base).general_pow(integers);
            size.hull(-size)
        }
    }

    /// As `powi`, for an integer `exponent` of any size.
    pub(crate) fn integer_power(self, exponent: f64) -> Self {
        if f64::from(exponent as i32) == exponent {
            return self.powi(exponent as i32);
        }
        let [of_positive_part, of_negative_part] = [self, -self].map(|part| part.general_pow(Self::point(exponent)));
        of_positive_part.hull(if exponent % 2.0 == 0.0 { of_negative_part } else { -of_negative_part })
    }

    /// Whether the set is a single integer.
    pub(crate) fn is_integer(self) -> bool {
        self.is_point() && self.lo.fract() == 0.0
    }

    /// The hull of the integers in the set.
    pub(crate) fn integers(self) -> Self {
        Self::new(self.lo.ceil(), self.hi.floor())
    }

    /// The powers of positive bases, and of 0 to a positive exponent.
    fn general_pow(self, y: Self) -> Self {
        let x = self.intersect(NON_NEGATIVE);
        if x.is_empty() || y.is_empty() {
            return Self::EMPTY;
        }
        if x.hi == 0.0 {
            return if y.hi > 0.0 { Self::ZERO } else { Self::EMPTY };
        }
        // The power is monotone in each argument, so its extremes, or their limits, are at corners. Which ones
        // follows from the signs of the factors in y ln(x).
        let corner = |x: f64, y: f64| {
            if x == 1.0 || y == 0.0 { Self::ONE } else { around(pxfm::f_pow(x.abs(), y)).intersect(NON_NEGATIVE) }
        };
        let least_at = |x: f64| corner(x, if x >= 1.0 { y.lo } else { y.hi });
        let most_at = |x: f64| corner(x, if x >= 1.0 { y.hi } else { y.lo });
        let mut power = Self::EMPTY;
        if y.hi > 0.0 {
            power = least_at(x.lo).hull(most_at(x.hi));
        }
        if y.lo < 0.0 || y.hi <= 0.0 {
            power = power.hull(least_at(x.hi)).hull(most_at(x.lo));
        }
        power
    }

    /// The real root of order `degree`: of any number for an odd degree, and the non-negative root of the
    /// non-negative part for an even one. A negative degree gives the reciprocal; degree 0 is defined nowhere.
    pub fn root(self, degree: i32) -> Self {
        let order = degree.unsigned_abs();
        let root = match order {
            0 => Self::EMPTY,
            1 => self,
            2 => self.sqrt(),
            _ => {
                let radicand = if order.is_multiple_of(2) { self.intersect(NON_NEGATIVE) } else { self };
                radicand.increasing(Self::ENTIRE, |x| if x < 0.0 { -root_at(-x, order) } else { root_at(x, order) })
            }
        };
        if degree < 0 { root.recip() } else { root }
    }
}

/// Encloses the root of `x >= 0` for an `order` of 3 or more.
fn root_at(x: f64, order: u32) -> Interval {
    if x == 0.0 || x == f64::INFINITY {
        return Interval { lo: x, hi: x };
    }
    let (estimate, enclosure) = if order == 3 {
        let estimate = pxfm::f_cbrt(x);
        (estimate, around(estimate))
    } else {
        // 1/order = exponent + rest, and x^rest = 1 + rest ln(x) to within 2^-90. The error is that of `pow` and of one
        // rounding: under 1.5 units in the last place, which is three steps just below a power of two.
        let order = f64::from(order);
        let exponent = order.recip();
        let rest = exponent.mul_add(-order, 1.0) / order;
        let power = pxfm::f_pow(x, exponent);
        let estimate = power.mul_add(rest * pxfm::f_log(x), power);
        let bits = estimate.to_bits();
        (estimate, Interval { lo: f64::from_bits(bits - 3), hi: f64::from_bits(bits + 3) })
    };
    // An exact root has at most 18 significant bits, or its cube would not be a double.
    let short = Interval::point(f64::from_bits((estimate.to_bits() + (1 << 31)) >> 32 << 32));
    if enclosure.contains(short.lo) && short.repeated_product(order) == Interval::point(x) { short } else { enclosure }
}
