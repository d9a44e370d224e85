//! A model rewritten for contraction: sums flattened, like terms collected, products shared.
//!
//! Each node equals its expression wherever that is defined, so a box refuted here holds no solution.
//! A node may be defined at more points than its expression, so proofs use the tape instead.
//! Every node has a value at every solution, even in a branch that is not chosen: `total` sees to that.

mod builder;
mod eliminate;
mod entropy;
mod lower;
mod multiples;
mod sparsify;
mod squares;
mod stationary;
mod total;

use std::ops::Range;

use super::graph::choose;
use super::model::Model;
use crate::interval::{Binary, Interval, Unary};

/// A node's place in its network. The variables come first, and operands before their users.
pub(crate) type Slot = u32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operation {
    Variable,
    /// The sum of this number.
    Sum(u32),
    /// Never `Neg`; powers are 2 or more.
    Unary(Unary, Slot),
    /// Never `Add` or `Sub`.
    Binary(Binary, Slot, Slot),
    Choice(Slot, Slot, Slot),
}

/// A constant plus multiples of nodes.
#[derive(Clone, Debug)]
pub(crate) struct Sum {
    pub constant: Interval,
    /// Each coefficient, and its reciprocal, is finite and of one sign. A node may occur more than once.
    pub terms: Vec<(Slot, Interval)>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Network {
    pub variables: usize,
    pub operations: Vec<Operation>,
    pub sums: Vec<Sum>,
    /// What each node must lie in at a solution: the constraints, and the domains of functions applied to it.
    pub ranges: Vec<Interval>,
    /// The nodes of the model's constraints, in order, then that of its objective if it has one.
    pub functions: Vec<Slot>,
    /// Nodes that add nothing to the meaning of `functions` but help to narrow: quotients and combinations
    /// of the constraints, functions with a domain whose terms cancelled, and the domains of branches.
    pub implied: Vec<Slot>,
}

impl Network {
    pub fn new(model: &Model) -> Self {
        lower::lower(&entropy::with_xlogx(model))
    }

    pub fn slots(&self) -> Range<Slot> {
        0..self.operations.len() as Slot
    }

    pub fn operation(&self, slot: Slot) -> &Operation {
        &self.operations[slot as usize]
    }

    pub fn sum(&self, slot: Slot) -> Option<&Sum> {
        if let Operation::Sum(number) = *self.operation(slot) { Some(&self.sums[number as usize]) } else { None }
    }

    fn push(&mut self, operation: Operation, range: Interval) -> Slot {
        self.operations.push(operation);
        self.ranges.push(range);
        self.operations.len() as Slot - 1
    }

    fn push_sum(&mut self, sum: Sum, range: Interval) -> Slot {
        self.sums.push(sum);
        self.push(Operation::Sum(self.sums.len() as u32 - 1), range)
    }

    /// Encloses a node, given the `ranges` of those before it and a `cell` of the variables.
    #[inline]
    pub fn enclose(&self, slot: Slot, ranges: &[Interval], cell: &[Interval]) -> Interval {
        let range = |slot: Slot| ranges[slot as usize];
        match *self.operation(slot) {
            Operation::Variable => cell[slot as usize],
            Operation::Sum(number) => {
                let sum = &self.sums[number as usize];
                sum.terms.iter().fold(sum.constant, |total, &(term, factor)| total + factor * range(term))
            }
            Operation::Unary(operator, operand) => operator.apply(range(operand)),
            Operation::Binary(operator, left, right) => operator.apply(range(left), range(right)),
            Operation::Choice(test, below, above) => choose(range(test), range(below), range(above)).0,
        }
    }

    pub fn operands(&self, slot: Slot) -> impl Iterator<Item = Slot> {
        let (direct, terms): (_, &[_]) = match *self.operation(slot) {
            Operation::Variable => ([None; 3], &[]),
            Operation::Sum(number) => ([None; 3], &self.sums[number as usize].terms),
            Operation::Unary(_, operand) => ([Some(operand), None, None], &[]),
            Operation::Binary(_, left, right) => ([Some(left), Some(right), None], &[]),
            Operation::Choice(test, below, above) => ([Some(test), Some(below), Some(above)], &[]),
        };
        direct.into_iter().flatten().chain(terms.iter().map(|term| term.0))
    }

    /// For each group of roots, the nodes they depend on, themselves included, in increasing order. `None` if heavy
    /// sharing would make these lists far longer than the network.
    pub fn cones<'a>(&self, groups: impl Iterator<Item = &'a [Slot]>) -> Option<Vec<Vec<Slot>>> {
        let mut budget = 64 * (self.operations.len() + self.sums.iter().map(|sum| sum.terms.len()).sum::<usize>());
        let mut visitor = vec![usize::MAX; self.operations.len()];
        let mut cones = Vec::new();
        for (index, roots) in groups.enumerate() {
            let mut cone = roots.to_vec();
            cone.retain(|&root| std::mem::replace(&mut visitor[root as usize], index) != index);
            let mut next = 0;
            while let Some(&slot) = cone.get(next) {
                next += 1;
                for operand in self.operands(slot) {
                    budget = budget.checked_sub(1)?;
                    if std::mem::replace(&mut visitor[operand as usize], index) != index {
                        cone.push(operand);
                    }
                }
            }
            crate::budget::spend(cone.len());
            cone.sort_unstable();
            cones.push(cone);
        }
        Some(cones)
    }

    /// Marks the nodes that any of `roots` depends on.
    pub fn reached(&self, roots: impl IntoIterator<Item = Slot>) -> Vec<bool> {
        self.users(roots).into_iter().map(|users| users > 0).collect()
    }

    /// How often each node is one of `roots`, or an operand of a node below them.
    fn users(&self, roots: impl IntoIterator<Item = Slot>) -> Vec<u32> {
        let mut users = vec![0; self.operations.len()];
        roots.into_iter().for_each(|root| users[root as usize] += 1);
        for slot in self.slots().rev() {
            if users[slot as usize] > 0 {
                for operand in self.operands(slot) {
                    crate::budget::spend(1);
                    users[operand as usize] += 1;
                }
            }
        }
        users
    }
}
