//! What stands for the constants of an equation. A symbol is a real of which only an enclosure is known.

use std::hash::Hash;

use crate::expr::rational::Rational;
use crate::interval::Interval;
use crate::linalg::ring::Ring;
use crate::poly::modular::{PRIME, Residue};
use crate::poly::multivariate::{Monomial, Polynomial};
use crate::poly::rational::{self, BigRational};

/// A polynomial whose exponents may be negative.
pub(super) type Laurent<C> = Polynomial<C, i32>;
/// A collected polynomial in the symbols.
pub(super) type Exact = Laurent<BigRational>;

pub(super) trait Coefficient: Ring + Eq + Hash {
    fn rational(value: Rational) -> Self;

    fn symbol(number: u32) -> Self;

    /// Whether this differs from zero for all values of the symbols in their `enclosures`.
    fn is_nonzero(&self, enclosures: &[Interval]) -> bool;

    /// The reciprocal, if the ring has it. It means what it should wherever this is not zero.
    fn inverse(&self) -> Option<Self>;

    /// Roughly the words of storage, by which work is counted.
    fn size(&self) -> usize;
}

/// Only a single term has one. `invert` gives that of its coefficient.
pub(super) fn inverse<C>(value: &Laurent<C>, invert: impl Fn(&C) -> Option<C>) -> Option<Laurent<C>> {
    let [(monomial, coefficient)] = &value.0[..] else { return None };
    let factors = monomial.0.iter().map(|&(base, power)| (base, -power));
    Some(Polynomial(vec![(Monomial(factors.collect()), invert(coefficient)?)]))
}

/// Counts exponents in full, so that a budget of work also keeps them from overflowing.
pub(super) fn size<C>(value: &Laurent<C>, measure: impl Fn(&C) -> usize) -> usize {
    let degree = |factors: &[(u32, i32)]| factors.iter().map(|factor| factor.1.unsigned_abs() as usize).sum::<usize>();
    value.0.iter().map(|term| measure(&term.1) + degree(&term.0.0) / 8).sum()
}

/// Holds `value` for all values of the symbols in their `enclosures`.
pub(super) fn enclose(value: &Exact, enclosures: &[Interval]) -> Interval {
    let times = |so_far, &(symbol, power): &(u32, i32)| so_far * enclosures[symbol as usize].powi(power);
    value.0.iter().fold(Interval::ZERO, |sum, term| sum + term.0.0.iter().fold(rational::enclose(&term.1), times))
}

impl Ring for Exact {
    fn integer(value: i32) -> Self {
        Self::constant(Ring::integer(value)).collected()
    }

    fn plus(&self, other: &Self) -> Self {
        Polynomial::plus(self.clone(), other.clone()).collected()
    }

    fn times(&self, other: &Self) -> Self {
        Polynomial::times(self, other)
    }

    fn negated(&self) -> Self {
        -self.clone()
    }

    fn vanishes(&self) -> bool {
        self.0.is_empty()
    }
}

impl Coefficient for Exact {
    fn rational(Rational { numerator, denominator, twos, tens }: Rational) -> Self {
        let scale = BigRational::integer(2).pow(twos) * BigRational::integer(10).pow(tens);
        Self::constant(BigRational::new(numerator.into(), denominator.into()) * scale).collected()
    }

    fn symbol(number: u32) -> Self {
        Self::unknown(number)
    }

    fn is_nonzero(&self, enclosures: &[Interval]) -> bool {
        let value = enclose(self, enclosures);
        !value.is_empty() && !value.contains(0.0)
    }

    fn inverse(&self) -> Option<Self> {
        inverse(self, |value| (!value.vanishes()).then(|| value.recip()))
    }

    fn size(&self) -> usize {
        size(self, |value| 1 + (value.numer().bits() + value.denom().bits()) as usize / 64)
    }
}

/// Each symbol takes an arbitrary value. Equations that are dependent stay so, but the converse proves nothing.
impl Coefficient for Residue {
    fn rational(Rational { numerator, denominator, twos, tens }: Rational) -> Self {
        let of = |integer: i128| Self::new(integer.rem_euclid(PRIME.into()) as u64);
        let binary = if twos < 0 { Self::HALF } else { Self::new(2) }.power(twos.unsigned_abs());
        let decimal = |exponent: i32| Self::new(10).power(exponent.max(0) as u32);
        let top = of(numerator).times(&binary).times(&decimal(tens));
        let bottom = of(denominator.into()).times(&decimal(-tens));
        if bottom == Self::ONE { top } else { top.times(&bottom.reciprocal().unwrap_or(bottom)) }
    }

    fn symbol(number: u32) -> Self {
        Self::new(twox_hash::XxHash64::oneshot(0, &number.to_le_bytes()))
    }

    fn is_nonzero(&self, _: &[Interval]) -> bool {
        !self.vanishes()
    }

    fn inverse(&self) -> Option<Self> {
        self.reciprocal()
    }

    fn size(&self) -> usize {
        1
    }
}
