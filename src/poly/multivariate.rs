//! Sparse polynomials in numbered unknowns, such as the variables or the nodes of a network.

use std::ops::Neg;

use num_traits::PrimInt;

use crate::budget;
use crate::interval::Interval;
use crate::linalg::ring::Ring;

/// A product of powers, in increasing order of unknown. No exponent is zero, and the empty product is 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Monomial<E = u32>(pub Vec<(u32, E)>);

impl<E: PrimInt> Monomial<E> {
    pub fn times(&self, other: &Self) -> Self {
        let mut factors = [&self.0[..], &other.0].concat();
        factors.sort_unstable();
        merge_like(&mut factors, |&a, &b| a + b, E::is_zero);
        Self(factors)
    }
}

impl Monomial {
    pub fn degree(&self) -> u32 {
        self.0.iter().map(|factor| factor.1).sum()
    }

    /// The number of monomials that divide this one.
    pub fn divisors(&self) -> usize {
        self.0.iter().fold(1, |count: usize, factor| count.saturating_mul(factor.1 as usize + 1))
    }

    pub fn exponent_of(&self, unknown: u32) -> u32 {
        self.0.iter().find(|factor| factor.0 == unknown).map_or(0, |factor| factor.1)
    }

    /// The quotient by a power of `unknown` that divides this monomial.
    pub fn over(&self, unknown: u32, exponent: u32) -> Self {
        let lower = |&(base, power): &(u32, u32)| (base, if base == unknown { power - exponent } else { power });
        Self(self.0.iter().map(lower).filter(|factor| factor.1 > 0).collect())
    }
}

/// A sum of monomials with their coefficients. An interval stands for some real in it. A monomial may occur twice until
/// `collected`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial<C = Interval, E = u32>(pub Vec<(Monomial<E>, C)>);

impl<C, E> Default for Polynomial<C, E> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<C: Ring, E: PrimInt> Polynomial<C, E> {
    pub fn constant(value: C) -> Self {
        Self(vec![(Monomial(Vec::new()), value)])
    }

    pub fn unknown(number: u32) -> Self {
        Self(vec![(Monomial(vec![(number, E::one())]), C::integer(1))])
    }

    pub fn terms(&self) -> usize {
        self.0.len()
    }

    /// Moves the shorter into the longer, so that a long sum is built in linear time.
    pub fn plus(self, other: Self) -> Self {
        let (mut longer, mut shorter) = if self.terms() >= other.terms() { (self, other) } else { (other, self) };
        longer.0.append(&mut shorter.0);
        longer
    }

    pub fn scaled(mut self, factor: C) -> Self {
        self.0.iter_mut().for_each(|term| term.1 = term.1.times(&factor));
        self
    }

    pub fn times(&self, other: &Self) -> Self {
        let pairs = self.0.iter().flat_map(|left| other.0.iter().map(move |right| (left, right)));
        Self(pairs.map(|(left, right)| (left.0.times(&right.0), left.1.times(&right.1))).collect()).collected()
    }

    /// Sorts the terms, adds like ones and drops those that are exactly zero.
    pub fn collected(mut self) -> Self {
        collect_terms(&mut self.0);
        self
    }
}

impl<C: Ring, E> Neg for Polynomial<C, E> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.0.iter_mut().for_each(|term| term.1 = term.1.negated());
        self
    }
}

impl<C> Polynomial<C> {
    pub fn degree(&self) -> u32 {
        self.0.iter().map(|term| term.0.degree()).max().unwrap_or(0)
    }
}

impl Polynomial {
    pub fn as_constant(&self) -> Option<Interval> {
        self.0.iter().try_fold(Interval::ZERO, |sum, term| term.0.0.is_empty().then(|| sum + term.1))
    }

    /// The one unknown that the polynomial depends on, if there is just one.
    pub fn sole_unknown(&self) -> Option<u32> {
        let mut unknowns = self.0.iter().flat_map(|term| &term.0.0).map(|factor| factor.0);
        unknowns.next().filter(|&first| unknowns.all(|other| other == first))
    }
}

/// Those that occur in some terms, in increasing order.
pub(crate) fn unknowns<'a, C: 'a>(terms: impl Iterator<Item = &'a (Monomial, C)>) -> Vec<u32> {
    let mut unknowns: Vec<_> = terms.flat_map(|term| &term.0.0).map(|factor| factor.0).collect();
    unknowns.sort_unstable();
    unknowns.dedup();
    unknowns
}

/// Sorts a sum by its keys, adds like terms and drops those that are exactly zero.
pub(crate) fn collect_terms<K: Ord, C: Ring>(terms: &mut Vec<(K, C)>) {
    terms.sort_by(|left, right| {
        budget::spend(1);
        left.0.cmp(&right.0)
    });
    merge_like(terms, C::plus, C::vanishes);
}

fn merge_like<K: Eq, V>(sorted: &mut Vec<(K, V)>, add: impl Fn(&V, &V) -> V, is_zero: impl Fn(&V) -> bool) {
    sorted.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 = add(&kept.1, &next.1)).is_some());
    sorted.retain(|entry| !is_zero(&entry.1));
}
