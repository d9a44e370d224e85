//! Integers modulo a prime, in which exact elimination is quick because nothing grows.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::linalg::ring::Ring;

/// Below 2^31, so that two products of residues can be added in a word.
pub(crate) const PRIME: u64 = 2_147_483_629;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Residue(u32);

impl Residue {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);
    pub const HALF: Self = Self(PRIME.div_ceil(2) as u32);

    pub fn new(word: u64) -> Self {
        Self((word % PRIME) as u32)
    }

    pub fn of(integer: &BigInt) -> Self {
        Self(integer.mod_floor(&PRIME.into()).to_u32().expect("a residue is less than the prime"))
    }

    pub fn power(self, exponent: u32) -> Self {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Self::ONE, |so_far, bit| {
            let square = so_far.times(&so_far);
            if exponent >> bit & 1 == 1 { square.times(&self) } else { square }
        })
    }

    /// By Fermat's little theorem.
    pub fn reciprocal(self) -> Option<Self> {
        (self != Self::ZERO).then(|| self.power(PRIME as u32 - 2))
    }

    /// Adds a product to a `sum` without dividing. The sum stays below the square of the prime.
    #[inline]
    pub fn add_product(self, other: Self, sum: &mut u64) {
        let total = *sum + u64::from(self.0) * u64::from(other.0);
        *sum = total.min(total.wrapping_sub(PRIME * PRIME));
    }
}

impl Ring for Residue {
    fn integer(value: i32) -> Self {
        Self(value.rem_euclid(PRIME as i32) as u32)
    }

    fn plus(&self, other: &Self) -> Self {
        Self::new((self.0 + other.0).into())
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(u64::from(self.0) * u64::from(other.0))
    }

    fn negated(&self) -> Self {
        Self::new(PRIME - u64::from(self.0))
    }

    fn vanishes(&self) -> bool {
        *self == Self::ZERO
    }
}
