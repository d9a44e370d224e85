//! Reals of some hundreds of bits, for sums of many products.
//!
//! Digits are signed and leave room in a word, so a product is added with no test of sign and no carry. With n
//! digits in base B, errors are counted in the unit B^(2 - n).
//!
//! From 260 to 936 bits, adding a product takes 1.2 to 1.6 times as long with ruint 1.21, whose integers have a fixed
//! size and no sign or exponent, and 5.7 to 2.3 times as long with dashu-int 0.4, which allocates.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::interval::Interval;

const DIGIT_BITS: usize = 52;
const BASE: f64 = (1_u64 << DIGIT_BITS) as f64;
/// With more digits, the unit would underflow.
const MOST_DIGITS: usize = 20;
const HIGHEST_EXPONENT: usize = 3;
/// The place of the ones in a sum, which leaves room for any product and for the carries.
const ONES: usize = 2 * HIGHEST_EXPONENT + 2;
/// A product adds less than 2^107 to a place, so this many cannot overflow it.
pub(super) const MOST_PRODUCTS: usize = 1 << 19;

/// The sum of `digits[k]` B^(`exponent` - k). No digit exceeds B/2 in size.
#[derive(Clone, Copy)]
pub(super) struct Long {
    exponent: usize,
    digits: [i64; MOST_DIGITS],
}

impl Long {
    pub const ZERO: Self = Self { exponent: 0, digits: [0; MOST_DIGITS] };
    pub const ONE: Self = {
        let mut one = Self::ZERO;
        one.digits[0] = 1;
        one
    };

    /// An approximation. None if `value` is too large.
    pub fn near(value: f64) -> Option<Self> {
        let mut near = Self::ZERO;
        while value.abs() >= 0.5 * BASE * near.coarseness() && near.exponent < HIGHEST_EXPONENT {
            near.exponent += 1;
        }
        let mut rest = Some(value / near.coarseness()).filter(|rest| rest.abs() < 0.5 * BASE)?;
        for digit in &mut near.digits {
            (*digit, rest) = (rest.round() as i64, (rest - rest.round()) * BASE);
        }
        Some(near)
    }

    pub fn is_zero(&self) -> bool {
        self.digits.iter().all(|&digit| digit == 0)
    }

    pub fn negated(&self) -> Self {
        Self { exponent: self.exponent, digits: self.digits.map(|digit| -digit) }
    }

    /// B^`exponent`, by which the errors that involve this number grow.
    pub fn coarseness(&self) -> f64 {
        (0..self.exponent).fold(1.0, |power, _| power * BASE)
    }

    pub fn enclose(&self) -> Interval {
        // Two digits hold all that a double can, and the rest are less than 1 in the last of them.
        let Some(first) = self.digits.iter().position(|&digit| digit != 0) else { return Interval::ZERO };
        let next = self.digits.get(first + 1).map_or(0.0, |&digit| digit as f64);
        let leading = Interval::new(next - 1.0, next + 1.0) * BASE.recip() + self.digits[first] as f64;
        leading * (0..first).fold(self.coarseness(), |power, _| power / BASE)
    }
}

/// The sum of `self.0[k]` B^([`ONES`] - k).
#[derive(Clone, Default)]
pub(super) struct Sum([i128; ONES + MOST_DIGITS]);

#[derive(Clone, Copy)]
pub(super) struct Precision {
    digits: usize,
    /// Errs by less than [`Self::product_error`] times the coarseness of both factors.
    pub add_product: fn(&mut Sum, &Long, &Long),
}

impl Precision {
    /// The least whose unit is at most 2^-`bits`, or else the greatest.
    pub fn with_bits(bits: f64) -> Self {
        let lower = [Self::of::<7>(), Self::of::<9>(), Self::of::<11>(), Self::of::<13>(), Self::of::<16>()];
        let suffices = |precision: &Self| (DIGIT_BITS * (precision.digits - 2)) as f64 >= bits;
        lower.into_iter().find(suffices).unwrap_or(Self::of::<MOST_DIGITS>())
    }

    fn of<const DIGITS: usize>() -> Self {
        Self { digits: DIGITS, add_product: add_product::<DIGITS> }
    }

    pub fn unit(&self) -> f64 {
        (2..self.digits).fold(1.0, |power, _| power / BASE)
    }

    /// The products of digits in one product.
    pub fn work(&self) -> u64 {
        (self.digits * (self.digits + 1) / 2) as u64
    }

    /// In units. The first place left out has at most n + 1 products, each at most a quarter of a unit, and the
    /// later places add far less.
    pub fn product_error(&self) -> f64 {
        self.digits as f64
    }

    /// Errs by less than a unit times the coarseness of the result. None if that is too large.
    pub fn round(&self, sum: &Sum) -> Option<Long> {
        let (mut digits, mut carry) = ([0; ONES + MOST_DIGITS], 0);
        for (digit, &place) in digits.iter_mut().zip(&sum.0).take(ONES + self.digits).rev() {
            let total = place + carry;
            carry = (total + (1 << (DIGIT_BITS - 1))) >> DIGIT_BITS;
            *digit = (total - (carry << DIGIT_BITS)) as i64;
        }
        let first = digits[..ONES].iter().position(|&digit| digit != 0).unwrap_or(ONES);
        let mut rounded = Long { exponent: ONES - first, digits: [0; MOST_DIGITS] };
        rounded.digits[..self.digits].copy_from_slice(&digits[first..][..self.digits]);
        (carry == 0 && rounded.exponent <= HIGHEST_EXPONENT).then_some(rounded)
    }

    /// Errs by less than two units times the coarseness of the result. None if that is too large.
    pub fn quotient(&self, numerator: &BigInt, denominator: &BigInt) -> Option<Long> {
        let mut rest = (numerator << (DIGIT_BITS * (self.digits - 1))).checked_div(denominator)?;
        let (mut sum, mask) = (Sum::default(), BigInt::from((1_u64 << DIGIT_BITS) - 1));
        for place in sum.0[1..ONES + self.digits].iter_mut().rev() {
            *place = (&rest & &mask).to_i128()?;
            rest >>= DIGIT_BITS;
        }
        sum.0[0] = rest.to_i64()?.into();
        self.round(&sum)
    }

    /// An approximation.
    pub fn reciprocal(&self, value: &Long) -> Option<Long> {
        let whole = value.digits[..self.digits].iter().fold(BigInt::zero(), |high, &low| (high << DIGIT_BITS) + low);
        self.quotient(&(BigInt::from(1) << (DIGIT_BITS * (self.digits - 1 - value.exponent))), &whole)
    }
}

fn add_product<const DIGITS: usize>(sum: &mut Sum, left: &Long, right: &Long) {
    let places = &mut sum.0[ONES - left.exponent - right.exponent..][..DIGITS];
    // Written out place by place, because the compiler does not unroll a triangle of loops.
    macro_rules! add_places {
        ($($place:literal)*) => {$(
            if let Some(total) = places.get_mut($place) {
                for first in 0..$place + 1 {
                    *total = total.wrapping_add(i128::from(left.digits[first]) * i128::from(right.digits[$place - first]));
                }
            }
        )*};
    }
    add_places!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;

    use super::*;
    use crate::poly::rational::BigRational;

    fn real(value: f64) -> BigRational {
        let (mantissa, exponent, sign) = num_traits::float::FloatCore::integer_decode(value);
        BigRational::from_integer(2.into()).pow(exponent.into()) * (BigInt::from(mantissa) * sign)
    }

    fn exact(value: &Long) -> BigRational {
        let whole = value.digits.iter().fold(BigInt::zero(), |high, &low| (high << DIGIT_BITS) + low);
        real(BASE).pow(value.exponent as i32 + 1 - MOST_DIGITS as i32) * whole
    }

    #[test]
    fn the_stated_errors_hold() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..60 {
            let precision = Precision::with_bits(1000.0 * random.f64());
            let [a, b] = [(); 2].map(|()| {
                let top = BigInt::from(random.i64(..)) << random.u32(..90);
                let bottom = BigInt::from(random.u64(1..)) << random.u32(..90);
                let long = precision.quotient(&top, &bottom).unwrap();
                let error = exact(&long) - BigRational::new(top, bottom);
                assert!(error.abs() < real(2.0 * precision.unit() * long.coarseness()));
                assert!((real(long.enclose().lo)..=real(long.enclose().hi)).contains(&exact(&long)));
                long
            });
            let mut sum = Sum::default();
            (precision.add_product)(&mut sum, &a, &b);
            let product = precision.round(&sum).unwrap();
            let units = precision.product_error() * a.coarseness() * b.coarseness() + product.coarseness();
            assert!((exact(&product) - exact(&a) * exact(&b)).abs() < real(units * precision.unit()));
        }
    }
}
