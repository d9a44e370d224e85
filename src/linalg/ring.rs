//! What determinants and polynomials are made of.

use crate::interval::Interval;

pub(crate) trait Ring: Clone {
    fn integer(value: i32) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;

    /// Whether this is known to be exactly zero, so that a term which has it for a factor can be dropped.
    fn vanishes(&self) -> bool {
        false
    }
}

impl Ring for Interval {
    fn integer(value: i32) -> Self {
        Self::point(value.into())
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        *self + *other
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        *self * *other
    }

    #[inline]
    fn negated(&self) -> Self {
        -*self
    }

    fn vanishes(&self) -> bool {
        *self == Self::ZERO
    }
}

#[inline]
pub(super) fn sum<R: Ring>(terms: impl Iterator<Item = R>) -> R {
    terms.reduce(|sum, term| sum.plus(&term)).unwrap_or_else(|| R::integer(0))
}

/// The sum of two polynomials, given by their coefficients from the constant upward.
pub(crate) fn add<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    (0..a.len().max(b.len())).map(|power| sum(a.get(power).into_iter().chain(b.get(power)).cloned())).collect()
}

/// The coefficients of their product, each computed only if it is asked for.
pub(super) fn convolve<R: Ring>(a: &[R], b: &[R]) -> impl Iterator<Item = R> {
    (0..(a.len() + b.len()).saturating_sub(1)).map(|power| {
        let places = (power + 1).saturating_sub(b.len())..a.len().min(power + 1);
        sum(places.map(|place| a[place].times(&b[power - place])))
    })
}
