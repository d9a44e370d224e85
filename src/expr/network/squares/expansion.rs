//! Multiplying out a node, to find the quadratic form that Horner's scheme and squares of sums hide.

use super::{Allowance, is_wide};
use crate::budget;
use crate::expr::network::{Network, Operation, Slot};
use crate::interval::{Binary, Interval, Unary};
use crate::poly::multivariate::{Monomial, Polynomial};

/// The expansion is recursive. This is deeper than Horner's scheme goes.
const DEEPEST: u32 = 32;
const HIGHEST_DEGREE: u32 = 64;

pub(super) struct Expansion<'a> {
    network: &'a Network,
    widest: &'a [Interval],
    allowance: &'a mut Allowance,
    /// The nodes that were left whole, once for each time that they are written.
    leaves: Vec<Slot>,
}

impl<'a> Expansion<'a> {
    /// The node as a polynomial in other nodes, and those of them that are written more than once, in order. Only what
    /// depends on a wide variable is multiplied out.
    pub fn of(
        network: &'a Network,
        slot: Slot,
        widest: &'a [Interval],
        allowance: &'a mut Allowance,
    ) -> (Polynomial, Vec<Slot>) {
        let mut expansion = Self { network, widest, allowance, leaves: Vec::new() };
        let polynomial = expansion.opened(slot, DEEPEST).unwrap_or_else(|| Polynomial::unknown(slot));
        let mut leaves = expansion.leaves;
        leaves.sort_unstable();
        (polynomial, leaves.chunk_by(Slot::eq).filter(|run| run.len() > 1).map(|run| run[0]).collect())
    }

    fn operand(&mut self, slot: Slot, depth: u32) -> Polynomial {
        let known = self.leaves.len();
        if depth > 0
            && is_wide(self.widest[slot as usize])
            && self.allowance.grants(self.network.sum(slot).map_or(1, |sum| 1 + sum.terms.len()))
            && let Some(polynomial) = self.opened(slot, depth - 1)
            && self.allowance.grants(polynomial.terms())
        {
            return polynomial;
        }
        let (base, exponent) = match *self.network.operation(slot) {
            Operation::Unary(Unary::Powi(exponent), base) if exponent.unsigned_abs() <= HIGHEST_DEGREE => {
                (base, exponent.unsigned_abs())
            }
            _ => (slot, 1),
        };
        self.leaves.truncate(known);
        self.leaves.push(base);
        Polynomial(vec![(Monomial(vec![(base, exponent)]), Interval::ONE)])
    }

    /// `None` for a node that is better left whole.
    fn opened(&mut self, slot: Slot, depth: u32) -> Option<Polynomial> {
        let network = self.network;
        let (left, right) = match *network.operation(slot) {
            Operation::Sum(number) => {
                let sum = &network.sums[number as usize];
                budget::spend(sum.terms.len());
                let terms = sum.terms.iter().map(|&(term, factor)| self.operand(term, depth).scaled(factor));
                return Some(terms.fold(Polynomial::constant(sum.constant), Polynomial::plus).collected());
            }
            Operation::Binary(Binary::Mul, left, right) => (self.operand(left, depth), self.operand(right, depth)),
            Operation::Unary(Unary::Powi(2), base) => {
                let base = Some(self.operand(base, depth)).filter(|base| self.is_affine(base))?;
                (base.clone(), base)
            }
            _ => return None,
        };
        // The first undoes Horner's scheme. Other products of sums would give many terms and nothing quadratic.
        let is_simple = left.terms() == 1 || right.terms() == 1 || (self.is_affine(&left) && self.is_affine(&right));
        let is_small = left.degree() + right.degree() <= HIGHEST_DEGREE;
        let terms = left.terms().saturating_mul(right.terms());
        (is_simple && is_small && self.allowance.grants(terms)).then(|| left.times(&right))
    }

    /// Whether it is affine in the wide variables, with constant slopes.
    fn is_affine(&self, polynomial: &Polynomial) -> bool {
        polynomial.0.iter().all(|term| match term.0.0[..] {
            [] => true,
            [(node, 1)] => (node as usize) < self.network.variables || !is_wide(self.widest[node as usize]),
            _ => false,
        })
    }
}
