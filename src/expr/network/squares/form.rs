//! Completing the squares of a sparse quadratic form, one node after another: an LDL' factorisation in intervals.
//!
//! Each step is an identity for any real coefficients with a pivot other than zero. So whatever numbers the given
//! intervals stand for, the new intervals hold those that make the two forms equal.

use rustc_hash::FxHashMap;

use super::{Allowance, is_wide};
use crate::budget;
use crate::expr::network::Slot;
use crate::interval::Interval;
use crate::poly::multivariate::{Monomial, Polynomial};

/// Stands for the number 1 as a factor, so that linear and constant terms are products like the others.
const UNIT: Slot = Slot::MAX;
/// A square of more terms is not completed, since its cost is quadratic in them.
const LONGEST_BASE: usize = 130;
/// The new products may be this many times the terms that were given.
const MOST_FILL: usize = 8;

/// `weight` times the square of `base`, which is the node `pivot` plus multiples of other nodes and a constant.
pub(super) struct Square {
    pub pivot: Slot,
    pub weight: Interval,
    pub base: Polynomial,
}

pub(super) struct Form {
    /// The whole coefficient of each product of two nodes, under both of them.
    rows: FxHashMap<Slot, FxHashMap<Slot, Interval>>,
    /// The terms of higher degree.
    higher: Polynomial,
    /// How many new products there may still be.
    room: usize,
}

impl Form {
    pub fn new(polynomial: Polynomial) -> Self {
        let room = MOST_FILL * polynomial.terms();
        let mut form = Self { rows: FxHashMap::default(), higher: Polynomial::default(), room };
        budget::spend(polynomial.terms());
        for (monomial, coefficient) in polynomial.0 {
            match monomial.0[..] {
                [] => form.add(UNIT, UNIT, coefficient),
                [(node, 1)] => form.add(node, UNIT, coefficient),
                [(node, 2)] => form.add(node, node, coefficient),
                [(first, 1), (second, 1)] => form.add(first, second, coefficient),
                _ => form.higher.0.push((monomial, coefficient)),
            }
        }
        form
    }

    /// Squares, and the rest of the polynomial.
    pub fn completed(mut self, widest: &[Interval], allowance: &mut Allowance) -> (Vec<Square>, Polynomial) {
        let squared = self.rows.keys().filter(|&&node| node != UNIT);
        let mut pivots: Vec<_> = squared.filter_map(|&node| Some((node, self.get(node, node)?))).collect();
        // The widest first, so that the rest has bounds if it can. Then the shortest rows, which fill the least.
        pivots.sort_by_cached_key(|&(node, _)| {
            let range = widest[node as usize];
            (range.is_finite(), !is_wide(range), self.rows[&node].len(), node)
        });
        let mut squares = Vec::new();
        for (pivot, given) in pivots {
            let is_alone = self.rows[&pivot].keys().all(|&other| other == pivot || other == UNIT);
            // A pivot that has changed its sign shows a saddle, which no squares bound.
            let keeps_sign = (self.rows[&pivot][&pivot].lo > 0.0) == (given.lo > 0.0);
            let length = self.rows[&pivot].len();
            let is_worthwhile = is_wide(widest[pivot as usize]) && keeps_sign && length <= LONGEST_BASE;
            if is_alone || (is_worthwhile && allowance.grants(length * length / 2)) {
                squares.extend(self.take_square(pivot));
            }
        }
        let mut rest = self.higher;
        for (first, row) in self.rows {
            let products = row.into_iter().filter(|&(second, _)| first <= second);
            rest.0.extend(products.map(|(second, value)| (factor(first).times(&factor(second)), value)));
        }
        (squares, rest.collected())
    }

    /// With l = b/2a, a·x² + x·Σ b·y is a·(x + Σ l·y)² - a·(Σ l·y)². Leaves the last part in the form. `None`, with
    /// nothing changed, if a may be zero, or that part overflows or has too many new products.
    fn take_square(&mut self, pivot: Slot) -> Option<Square> {
        let weight = self.get(pivot, pivot).filter(|weight| weight.is_finite() && !weight.contains(0.0))?;
        let others = self.rows[&pivot].iter().filter(|entry| *entry.0 != pivot);
        let others: Vec<_> = others.map(|(&node, &b)| (node, b, b / (weight + weight))).collect();
        if !others.iter().all(|&(_, _, l)| (weight * l.sqr()).is_finite()) {
            return None;
        }
        let pairs = || others.iter().enumerate().flat_map(|(i, a)| others[..i].iter().map(move |b| (a, b)));
        self.room = self.room.checked_sub(pairs().filter(|(a, b)| self.get(a.0, b.0).is_none()).count())?;

        pairs().for_each(|(&(first, b, _), &(second, _, l))| self.add(first, second, -(b * l)));
        self.rows.remove(&pivot);
        let mut base = Polynomial::unknown(pivot);
        for &(node, _, l) in &others {
            self.rows.entry(node).or_default().remove(&pivot);
            self.add(node, node, -(weight * l.sqr()));
            base.0.push((factor(node), l));
        }
        Some(Square { pivot, weight, base })
    }

    fn get(&self, first: Slot, second: Slot) -> Option<Interval> {
        self.rows.get(&first)?.get(&second).copied()
    }

    fn add(&mut self, first: Slot, second: Slot, coefficient: Interval) {
        let entry = self.rows.entry(first).or_default().entry(second).or_insert(Interval::ZERO);
        *entry += coefficient;
        let total = *entry;
        self.rows.entry(second).or_default().insert(first, total);
    }
}

fn factor(node: Slot) -> Monomial {
    Monomial(if node == UNIT { Vec::new() } else { vec![(node, 1)] })
}
