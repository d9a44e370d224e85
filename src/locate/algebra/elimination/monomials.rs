//! Monomials in the graded reverse lexicographic order, each stored once.
//!
//! Unlike those of `poly::multivariate` they are dense and of a fixed size, because F4 spends most of its time on them.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

/// With its degree, a monomial in this many unknowns fills two vector registers.
pub(super) const MOST_UNKNOWNS: usize = 63;
/// A product of two monomials of this degree still fits.
pub(super) const HIGHEST_DEGREE: u8 = 127;

/// The degree, then the exponent of each unknown. The first unknown is the least in the order.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Monomial([u8; MOST_UNKNOWNS + 1]);

impl Monomial {
    pub const ONE: Self = Self([0; MOST_UNKNOWNS + 1]);

    pub fn power(unknown: usize, exponent: u8) -> Self {
        let mut power = Self::ONE;
        (power.0[0], power.0[1 + unknown]) = (exponent, exponent);
        power
    }

    pub fn degree(&self) -> u8 {
        self.0[0]
    }

    pub fn exponents(&self) -> &[u8] {
        &self.0[1..]
    }

    /// Neither degree is above [`HIGHEST_DEGREE`].
    pub fn times(&self, other: &Self) -> Self {
        self.zip(other, u8::wrapping_add)
    }

    pub fn over(&self, divisor: &Self) -> Self {
        self.zip(divisor, u8::wrapping_sub)
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(true, |all, (own, other)| all & (own <= other))
    }

    /// The least common multiple. Neither degree is above [`HIGHEST_DEGREE`].
    pub fn lcm(&self, other: &Self) -> Self {
        let mut multiple = self.zip(other, u8::max);
        multiple.0[0] = multiple.exponents().iter().sum();
        multiple
    }

    fn words(&self) -> impl Iterator<Item = u64> {
        self.0.as_chunks().0.iter().map(|&word| u64::from_be_bytes(word))
    }

    fn zip(&self, other: &Self, operation: impl Fn(u8, u8) -> u8) -> Self {
        Self(std::array::from_fn(|place| operation(self.0[place], other.0[place])))
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        // Comparing the bytes themselves would call the C library.
        self.degree().cmp(&other.degree()).then_with(|| other.words().cmp(self.words()))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A monomial's place in a [`Table`].
pub(super) type Column = u32;

#[derive(Default)]
pub(super) struct Table {
    pub monomials: Vec<Monomial>,
    columns: FxHashMap<Monomial, Column>,
}

impl Table {
    pub fn column(&mut self, monomial: Monomial) -> Column {
        *self.columns.entry(monomial).or_insert_with(|| {
            self.monomials.push(monomial);
            self.monomials.len() as Column - 1
        })
    }
}

impl std::ops::Index<Column> for Table {
    type Output = Monomial;

    fn index(&self, column: Column) -> &Monomial {
        &self.monomials[column as usize]
    }
}
