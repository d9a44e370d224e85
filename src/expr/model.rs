//! A problem that was read from text or traced.

pub(crate) mod blocks;

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use self::blocks::Block;
use super::Relation;
use super::graph::{Graph, Node, NodeId, Walker};
use super::limits::TOTAL_SIZE;
use super::rational::Rational;
use crate::error::Result;
use crate::interval::Interval;

/// A bound past this is how people write that there is none.
pub(crate) const NO_BOUND: f64 = 1e100;
/// A constant narrower than this part of its size is only rounded.
const ROUNDED: f64 = 1e-12;

/// The range of one variable. A decimal bound is known only between two doubles, hence two intervals.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Domain {
    /// Holds the true range: this is searched.
    pub outer: Interval,
    /// Lies in the true range: a root in here is surely inside. May be empty.
    pub inner: Interval,
    pub extent: Extent,
    /// As for [`Constant::given`](super::constant::Constant::given).
    pub given: Option<Interval>,
    /// The nodes of the model's graph that are the true bounds, where they are known.
    pub written: [Option<NodeId>; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Extent {
    Range,
    /// A range whose lower bound may exceed its upper bound, by a rounding error or for some value of a constant.
    MaybeEmpty,
    /// One real that may be no double, with its exact value if that is known.
    Real(Option<Rational>),
}

impl Domain {
    /// Encloses the true lower bound and the true upper bound. Empty for one that is infinite.
    pub fn edges(&self) -> [Interval; 2] {
        let Self { outer, inner, .. } = *self;
        if inner.is_empty() {
            [outer; 2]
        } else {
            [Interval::new(outer.lo, inner.lo), Interval::new(inner.hi, outer.hi)]
        }
    }

    pub fn exact(range: Interval) -> Self {
        Self::between(range, range)
    }

    pub fn between(outer: Interval, inner: Interval) -> Self {
        Self { outer, inner, extent: Extent::Range, given: None, written: [None; 2] }
    }

    /// Whether the variable has just one value.
    pub fn is_fixed(self) -> bool {
        self.outer.is_point() || matches!(self.extent, Extent::Real(_))
    }

    pub fn may_be_empty(self) -> bool {
        self.extent == Extent::MaybeEmpty
    }

    /// That value, if it is known exactly.
    pub fn rational(self) -> Option<Rational> {
        match self.extent {
            Extent::Real(rational) => rational,
            Extent::Range | Extent::MaybeEmpty => self.outer.is_point().then(|| Rational::of_double(self.outer.lo)),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub name: String,
    pub domain: Domain,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Constraint {
    pub function: NodeId,
    pub relation: Relation,
}

/// Narrows a box in place, and tells whether it may still hold a solution.
type Simplify = dyn Fn(&mut [Interval]) -> Result<bool> + Send + Sync;

/// The user's simplification procedure.
#[derive(Clone)]
pub(crate) struct Simplifier(pub Arc<Simplify>);

impl fmt::Debug for Simplifier {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Simplifier")
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Model {
    pub graph: Graph,
    /// In order of declaration; `Node::Variable` numbers index this.
    pub variables: Vec<Variable>,
    /// In order of appearance.
    pub constraints: Vec<Constraint>,
    /// A constraint that is a member of one of these need only hold as that block says.
    pub blocks: Vec<Block>,
    /// The function to minimise, if any.
    pub objective: Option<NodeId>,
    /// Whether the user asks for its maximum instead. No solver reads this: the optimiser is given the opposite.
    pub is_maximum: bool,
    /// The caller's, which takes boxes of these very variables.
    pub simplifier: Option<Simplifier>,
    /// The files that it was read from, which no search may overwrite.
    pub files: Vec<PathBuf>,
    /// The equations, in order, that hold at any point of the domain where they are defined and the others hold.
    /// Empty until [`super::redundancy::mark`] has looked for them.
    pub redundant: Vec<usize>,
    /// What the last variables stand for, in terms of the others, if [`super::lifting::lift`] has added them.
    pub lifted: Vec<NodeId>,
}

impl Model {
    /// Refuses a model whose tape would be too large.
    pub fn check_size(&self) -> Result<()> {
        let nodes = self.graph.nodes().len();
        if TOTAL_SIZE.admit(self.functions().count().saturating_mul(nodes)).is_ok() {
            return Ok(());
        }
        // Sizes as trees bound the true ones, and take one pass however much the functions share.
        let mut sizes: Vec<usize> = Vec::with_capacity(nodes);
        for node in self.graph.nodes() {
            crate::budget::spend(1);
            sizes.push(nodes.min(1 + node.operands().map(|operand| sizes[operand.index()]).sum::<usize>()));
        }
        let bound = self.functions().fold(0_usize, |sum, function| sum.saturating_add(sizes[function.index()]));
        if TOTAL_SIZE.admit(bound).is_err() {
            let (mut walker, mut total) = (Walker::new(&self.graph), 0);
            for function in self.functions() {
                total += walker.size(function);
                TOTAL_SIZE.admit(total)?;
            }
        }
        Ok(())
    }

    /// What is searched of each variable.
    pub fn ranges(&self) -> Vec<Interval> {
        self.variables.iter().map(|variable| variable.domain.outer).collect()
    }

    pub fn domains(&self) -> Vec<Domain> {
        self.variables.iter().map(|variable| variable.domain).collect()
    }

    pub fn relations(&self) -> Vec<Relation> {
        self.constraints.iter().map(|constraint| constraint.relation).collect()
    }

    /// The number of equations.
    pub fn equations(&self) -> usize {
        self.constraints.iter().filter(|constraint| constraint.relation == Relation::Zero).count()
    }

    /// The numbers of the wide constants that the functions use, in order.
    pub fn wide_constants(&self) -> Vec<u32> {
        let is_wide = |number: u32| {
            let range = self.graph.constant_value(number);
            range.width().is_finite() && range.width() > ROUNDED * range.mag()
        };
        let users = self.graph.users(self.functions());
        let used = self.graph.ids().filter(|id| users[id.index()] > 0).map(|id| self.graph.node(id));
        let constants = used.filter_map(|node| if let Node::Constant(number) = node { Some(number) } else { None });
        let mut numbers: Vec<_> = constants.filter(|&number| is_wide(number)).collect();
        numbers.sort_unstable();
        numbers
    }

    /// By node: its range over the domain, and whether it is surely defined all over it.
    pub fn enclosures(&self) -> Vec<(Interval, bool)> {
        let mut known: Vec<(Interval, bool)> = Vec::with_capacity(self.graph.nodes().len());
        for &node in self.graph.nodes() {
            crate::budget::spend(1);
            let (range, is_defined) = self.graph.enclose(
                node,
                |operand| known[operand.index()].0,
                |place| self.variables[place].domain.outer,
            );
            known.push((range, is_defined && node.operands().all(|operand| known[operand.index()].1)));
        }
        known
    }

    /// The constraints' functions in order, then the objective if there is one.
    pub fn functions(&self) -> impl Iterator<Item = NodeId> {
        self.constraints.iter().map(|constraint| constraint.function).chain(self.objective)
    }
}
