//! Multiplying equations out into polynomials in the variables and in atoms, which are the terms that cannot be.
//!
//! Each polynomial equals its equation wherever that is defined.

use rustc_hash::FxHashMap;

use super::Budget;
use super::ring::{Coefficient, Polynomial, Ring};
use crate::expr::Regularity;
use crate::expr::graph::{Node, NodeId};
use crate::expr::model::Model;
use crate::expr::rational::Rational;
use crate::interval::{Binary, Interval, Unary};

/// A product of more pairs of terms is left as it is, as is a higher power.
const MOST_PAIRS: usize = 1024;
const HIGHEST_POWER: u32 = 64;
/// A longer sum that is used twice becomes an atom, which keeps the work linear.
const MOST_TERMS_COPIED: usize = 128;

/// What makes an atom of its operands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operator {
    Unary(Unary),
    Binary(Binary),
    Choice,
}

struct Expansion<'a, C> {
    /// The value of each node, until its last user takes it.
    values: Vec<Polynomial<C>>,
    users: Vec<u32>,
    /// Those that depend on a variable are numbered after the variables. The others are symbols.
    atoms: FxHashMap<(Operator, Vec<Polynomial<C>>), Polynomial<C>>,
    variables: usize,
    symbols: Vec<Interval>,
    budget: &'a mut Budget,
}

/// The collected polynomial of each of `functions`, and an enclosure of each symbol. `None` if the budget runs out.
pub(super) fn expand<C: Coefficient>(
    model: &Model,
    functions: &[NodeId],
    budget: &mut Budget,
) -> Option<(Vec<Polynomial<C>>, Vec<Interval>)> {
    let (graph, users) = (&model.graph, model.graph.users(functions.iter().copied()));
    let (values, variables) = (vec![Polynomial(Vec::new()); users.len()], model.variables.len());
    let mut expansion =
        Expansion { values, users, atoms: FxHashMap::default(), variables, symbols: Vec::new(), budget };
    let mut constants = vec![None; graph.nodes().len()];
    for id in graph.ids() {
        crate::budget::spend(1);
        if expansion.users[id.index()] == 0 {
            continue;
        }
        let node = graph.node(id);
        constants[id.index()] = match node {
            Node::Variable(number) => {
                let domain = model.variables[number as usize].domain;
                domain.is_fixed().then_some((domain.outer, Regularity::Regular))
            }
            _ => graph.fold(node, |operand| constants[operand.index()]),
        };
        let enclosure = |id: NodeId| constants[id.index()].map(|constant| constant.0);
        let mut value = match (node, enclosure(id)) {
            (Node::Constant(number), Some(value)) => expansion.constant(graph.rational(number), value),
            (Node::Variable(number), Some(value)) => {
                expansion.constant(model.variables[number as usize].domain.rational(), value)
            }
            (Node::Constant(number) | Node::Variable(number), None) => Polynomial::factor(number),
            (Node::Unary(operator, x), _) => expansion.unary(operator, x, enclosure(x))?,
            (Node::Binary(operator, a, b), _) => expansion.binary(operator, [a, b], [a, b].map(enclosure))?,
            (Node::Choice(..), value) => {
                let operands = node.operands().map(|operand| expansion.collected(operand)).collect();
                expansion.atom(Operator::Choice, operands, value)
            }
        };
        if expansion.users[id.index()] > 1 {
            value.collect();
            if value.0.len() > MOST_TERMS_COPIED {
                value = expansion.atom(Operator::Unary(Unary::Powi(1)), vec![value], enclosure(id));
            }
            expansion.budget.spend(value.size().saturating_mul(expansion.users[id.index()] as usize))?;
        }
        expansion.values[id.index()] = value;
    }
    Some((functions.iter().map(|&function| expansion.collected(function)).collect(), expansion.symbols))
}

impl<C: Coefficient> Expansion<'_, C> {
    fn take(&mut self, id: NodeId) -> Polynomial<C> {
        self.users[id.index()] -= 1;
        let value = &mut self.values[id.index()];
        if self.users[id.index()] == 0 { Polynomial(std::mem::take(&mut value.0)) } else { value.clone() }
    }

    fn collected(&mut self, id: NodeId) -> Polynomial<C> {
        let mut value = self.take(id);
        value.collect();
        value
    }

    fn constant(&mut self, rational: Option<Rational>, enclosure: Interval) -> Polynomial<C> {
        Polynomial::constant(rational.map(C::rational).unwrap_or_else(|| {
            // A constant in a branch may be undefined, and yet share its atom with one that is not.
            self.symbols.push(if enclosure.is_empty() { Interval::ENTIRE } else { enclosure });
            C::symbol(self.symbols.len() as u32 - 1)
        }))
    }

    /// `enclosure` is that of a constant, and otherwise `None`.
    fn atom(&mut self, operator: Operator, operands: Vec<Polynomial<C>>, enclosure: Option<Interval>) -> Polynomial<C> {
        let key = (operator, operands);
        if let Some(known) = self.atoms.get(&key) {
            return known.clone();
        }
        let atom = match enclosure {
            Some(enclosure) => self.constant(None, enclosure),
            None => Polynomial::factor((self.variables + self.atoms.len()) as u32),
        };
        self.atoms.insert(key, atom.clone());
        atom
    }

    fn unary(&mut self, operator: Unary, x: NodeId, enclosure: Option<Interval>) -> Option<Polynomial<C>> {
        let mut base = self.collected(x);
        match operator {
            Unary::Neg => {
                self.budget.spend(base.0.len())?;
                base.negate();
                Some(base)
            }
            Unary::Powi(exponent) if exponent.unsigned_abs() <= HIGHEST_POWER => {
                let enclosure = if exponent < 0 {
                    base = self.reciprocal(base, enclosure);
                    enclosure.map(Interval::recip)
                } else {
                    enclosure
                };
                (1..=exponent.abs()).try_fold(Polynomial::one(), |power, so_far| {
                    self.product(power, base.clone(), enclosure.map(|base| base.powi(so_far)))
                })
            }
            _ => Some(self.atom(Operator::Unary(operator), vec![base], enclosure.map(|x| operator.apply(x)))),
        }
    }

    fn binary(&mut self, operator: Binary, ids: [NodeId; 2], ranges: [Option<Interval>; 2]) -> Option<Polynomial<C>> {
        if matches!(operator, Binary::Add | Binary::Sub) {
            let [left, mut right] = ids.map(|id| self.take(id));
            if operator == Binary::Sub {
                self.budget.spend(right.0.len())?;
                right.negate();
            }
            // A long sum is built in linear time.
            let (mut longer, mut shorter) = if left.0.len() < right.0.len() { (right, left) } else { (left, right) };
            longer.0.append(&mut shorter.0);
            return Some(longer);
        }
        let [left, right] = ids.map(|id| self.collected(id));
        let enclosure = ranges[0].zip(ranges[1]).map(|(a, b)| operator.apply(a, b));
        match operator {
            Binary::Mul => self.product(left, right, enclosure),
            Binary::Div => {
                let reciprocal = self.reciprocal(right, ranges[1]);
                self.product(left, reciprocal, enclosure)
            }
            _ => Some(self.atom(Operator::Binary(operator), vec![left, right], enclosure)),
        }
    }

    /// Where the reciprocal of a single term is defined, so is that of each of its factors.
    fn reciprocal(&mut self, value: Polynomial<C>, enclosure: Option<Interval>) -> Polynomial<C> {
        let operator = Operator::Unary(Unary::Powi(-1));
        value.inverse().unwrap_or_else(|| self.atom(operator, vec![value], enclosure.map(Interval::recip)))
    }

    fn product(&mut self, a: Polynomial<C>, b: Polynomial<C>, enclosure: Option<Interval>) -> Option<Polynomial<C>> {
        let is_long = a.0.len().min(b.0.len()) > 1 && a.0.len() * b.0.len() > MOST_PAIRS;
        if is_long || a.highest_power().max(b.highest_power()) > HIGHEST_POWER {
            return Some(self.atom(Operator::Binary(Binary::Mul), vec![a, b], enclosure));
        }
        self.budget.spend(a.size().saturating_mul(b.size()))?;
        crate::budget::spend(a.size() * b.size());
        Some(a.times(&b))
    }
}
