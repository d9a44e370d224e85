//! Adding nodes to a network, each once.

use rustc_hash::FxHashMap;

use super::{Network, Operation, Slot, Sum};
use crate::budget;
use crate::interval::{Binary, Interval, Unary};
use crate::poly::multivariate::{Monomial, Polynomial};

/// Completing a square subtracts terms of the size of the vertex squared, which must not drown the rest.
const FARTHEST_VERTEX: f64 = 1e3;
/// Factoring is recursive and quadratic, so it stops at these sizes.
const MOST_TERMS_FACTORED: usize = 256;
const DEEPEST_FACTORING: u32 = 12;

pub(super) struct Builder {
    pub network: Network,
    shared: FxHashMap<Operation, Slot>,
    /// Only sums with exact coefficients are shared: equal enclosures may stand for different reals.
    exact_sums: FxHashMap<Vec<(Slot, u64)>, Slot>,
}

impl Builder {
    pub fn new(variables: usize) -> Self {
        let network = Network {
            variables,
            operations: vec![Operation::Variable; variables],
            ranges: vec![Interval::ENTIRE; variables],
            ..Network::default()
        };
        Self { network, shared: FxHashMap::default(), exact_sums: FxHashMap::default() }
    }

    pub fn add(&mut self, operation: Operation) -> Slot {
        *self.shared.entry(operation).or_insert_with_key(|new| self.network.push(new.clone(), Interval::ENTIRE))
    }

    pub fn restrict(&mut self, slot: Slot, range: Interval) {
        let known = &mut self.network.ranges[slot as usize];
        *known = known.intersect(range);
    }

    /// The node of a polynomial, term by term.
    pub fn polynomial(&mut self, polynomial: Polynomial) -> Slot {
        let polynomial = self.complete_squares(polynomial.collected());
        let mut sum = Sum { constant: Interval::ZERO, terms: Vec::with_capacity(polynomial.terms()) };
        for (monomial, coefficient) in polynomial.0 {
            budget::spend(1 + monomial.0.len());
            match self.monomial(&monomial) {
                None => sum.constant += coefficient,
                Some(slot) if coefficient.is_finite() && coefficient.recip().is_finite() => {
                    sum.terms.push((slot, coefficient));
                }
                Some(slot) => {
                    let factor = self.sum(Sum { constant: coefficient, terms: Vec::new() });
                    sum.terms.push((self.product(slot, factor), Interval::ONE));
                }
            }
        }
        self.sum(sum)
    }

    /// Takes out the node common to most terms, again and again: a multivariate Horner scheme. Fewer
    /// occurrences give narrower ranges (Ceberio and Kreinovich, 2004). `None` if there is nothing to take out.
    pub fn factored(&mut self, polynomial: &Polynomial) -> Option<Polynomial> {
        self.factor(polynomial, DEEPEST_FACTORING)
    }

    fn factor(&mut self, polynomial: &Polynomial, depth: u32) -> Option<Polynomial> {
        if depth == 0 || polynomial.terms() > MOST_TERMS_FACTORED {
            return None;
        }
        let mut rest = polynomial.clone().collected();
        let mut factored = Polynomial::default();
        while let Some(common) = commonest_node(&rest) {
            let (with, without): (Vec<_>, _) = rest.0.into_iter().partition(|term| term.0.exponent_of(common) > 0);
            let exponent = with.iter().map(|term| term.0.exponent_of(common)).min().unwrap_or(1);
            let quotient = Polynomial(with.into_iter().map(|term| (term.0.over(common, exponent), term.1)).collect());
            let quotient = self.factor(&quotient, depth - 1).unwrap_or(quotient);
            let cofactor = Monomial(vec![(self.polynomial(quotient), 1)]);
            factored.0.push((cofactor.times(&Monomial(vec![(common, exponent)])), Interval::ONE));
            rest = Polynomial(without);
        }
        (factored.terms() > 0).then(|| factored.plus(rest))
    }

    /// Rewrites a·x² + b·x as a·(x + b/2a)² - b²/4a, in which x occurs once, so that its range is exact.
    fn complete_squares(&mut self, mut polynomial: Polynomial) -> Polynomial {
        for index in 0..polynomial.terms() {
            let (&[(base, 2)], a) = (&polynomial.0[index].0.0[..], polynomial.0[index].1) else { continue };
            let before = &polynomial.0[..index];
            let linear = before.iter().rev().take_while(|term| term.0.exponent_of(base) > 0).count();
            let Some((monomial, b)) = before.get(index - linear) else { continue };
            let vertex = *b / (a + a);
            if monomial.0 == [(base, 1)] && vertex.mag() <= FARTHEST_VERTEX && vertex.width() <= 1e-12 * vertex.mag() {
                let shifted = self.sum(Sum { constant: vertex, terms: vec![(base, Interval::ONE)] });
                polynomial.0[index - linear] = (Monomial::default(), -a * vertex.sqr());
                polynomial.0[index].0 = Monomial(vec![(shifted, 2)]);
            }
        }
        polynomial
    }

    fn monomial(&mut self, monomial: &Monomial) -> Option<Slot> {
        monomial.0.iter().fold(None, |product, &(base, exponent)| {
            let factor =
                if exponent == 1 { base } else { self.add(Operation::Unary(Unary::Powi(exponent as i32), base)) };
            Some(product.map_or(factor, |product| self.product(product, factor)))
        })
    }

    fn product(&mut self, left: Slot, right: Slot) -> Slot {
        self.add(Operation::Binary(Binary::Mul, left.min(right), left.max(right)))
    }

    fn sum(&mut self, sum: Sum) -> Slot {
        if let ([(slot, Interval::ONE)], Interval::ZERO) = (&sum.terms[..], sum.constant) {
            return *slot;
        }
        let entries = sum.terms.iter().copied().chain([(Slot::MAX, sum.constant)]);
        let key: Option<Vec<_>> =
            entries.map(|(slot, value)| value.is_point().then_some((slot, value.lo.to_bits()))).collect();
        if let Some(&slot) = key.as_ref().and_then(|key| self.exact_sums.get(key)) {
            return slot;
        }
        let slot = self.network.push_sum(sum, Interval::ENTIRE);
        self.exact_sums.extend(key.map(|key| (key, slot)));
        slot
    }
}

/// The node in most terms, if it is in several and they are not just a quadratic in it.
fn commonest_node(polynomial: &Polynomial) -> Option<Slot> {
    budget::spend(polynomial.terms());
    let mut counts = FxHashMap::<Slot, (usize, bool)>::default();
    for (monomial, _) in &polynomial.0 {
        for &(slot, exponent) in &monomial.0 {
            let entry = counts.entry(slot).or_default();
            *entry = (entry.0 + 1, entry.1 || monomial.0.len() > 1 || exponent > 2);
        }
    }
    let useful = counts.into_iter().filter(|&(_, (count, beyond_quadratic))| count > 1 && beyond_quadratic);
    useful.max_by_key(|&(slot, (count, _))| (count, slot)).map(|entry| entry.0)
}
