//! Fractions of any length, as coefficients.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::interval::Interval;
use crate::linalg::ring::Ring;

pub(crate) type BigRational = num_rational::Ratio<BigInt>;

impl Ring for BigRational {
    fn integer(value: i32) -> Self {
        Self::from_integer(value.into())
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn negated(&self) -> Self {
        -self
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }
}

pub(crate) fn enclose(value: &BigRational) -> Interval {
    // A conversion errs by less than a unit in the last place, or overflows.
    let [top, bottom] = [value.numer(), value.denom()]
        .map(|term| term.to_f64().map_or(Interval::ENTIRE, |x| Interval::new(x.next_down(), x.next_up())));
    top / bottom
}
