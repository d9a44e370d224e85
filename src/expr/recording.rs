//! The operations that a callback applied to its variables, in order.
//!
//! A recording has two uses. Replayed on a box, it does the very arithmetic that the callback did, so the two must
//! agree to the last bit. Passed through the builder, it becomes the graph that text would have given.

use std::collections::hash_map::Entry;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::{Builder, Builtin};
use super::constant::Constant;
use super::graph::{Graph, Node, NodeId, choose};
use super::limits::NODES;
use crate::budget;
use crate::error::{Fault, Result};
use crate::interval::unary::Domain;
use crate::interval::unary::user::User;
use crate::interval::{Binary, Interval, Unary};

/// A function that overflows on these arguments is one that programs guard.
const ORDINARY: Interval = Interval { lo: -1e6, hi: 1e6 };

/// Room for this many is made at once, since growing in steps is a large part of tracing a small function.
const USUAL_STEPS: usize = 1024;

/// An operation of the C interface.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) enum Operation {
    Unary(Unary),
    /// The exponent of a power admits negative bases if it is one integer.
    Binary(Binary),
    Root(i32),
    Cot,
    Acot,
    Coth,
    Acoth,
}

impl Operation {
    /// The image, and whether the function is defined and continuous on its operands. Only `Binary` uses `y`.
    #[inline(always)]
    pub fn apply(self, x: Interval, y: Interval) -> (Interval, bool) {
        match self {
            Self::Unary(operator) => (operator.apply(x), operator.is_regular_on(x)),
            Self::Binary(operator) => (operator.apply(x, y), operator.is_regular_on(x, y)),
            Self::Root(degree) => {
                let in_domain = degree != 0 && (degree % 2 != 0 || x.lo >= 0.0);
                (x.root(degree), in_domain && (degree > 0 || !x.contains(0.0)))
            }
            Self::Cot => (x.cot(), !x.has_cot_pole()),
            Self::Acot => (x.acot(), true),
            Self::Coth => (x.coth(), !x.contains(0.0)),
            Self::Acoth => (x.acoth(), x.mig() > 1.0),
        }
    }

    fn build(self, builder: &mut Builder, x: NodeId, y: NodeId) -> Result<NodeId> {
        match self {
            Self::Unary(operator) => builder.within_limits(operator, x),
            Self::Binary(operator) => builder.binary(operator, x, y),
            Self::Root(degree) => {
                builder.exact(degree.into()).and_then(|degree| builder.call(Builtin::Root, &[x, degree]))
            }
            Self::Cot => builder.call(Builtin::Cot, &[x]),
            Self::Acot => builder.call(Builtin::Acot, &[x]),
            Self::Coth => builder.call(Builtin::Coth, &[x]),
            Self::Acoth => builder.call(Builtin::Acoth, &[x]),
        }
    }
}

/// A value in a recording: the variables come first, then the steps.
pub(crate) type Place = u32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    /// One use of a constant that is not empty.
    Constant(Interval),
    Apply(Operation, Place, Place),
    /// As a [`Node::Choice`].
    Choose([Place; 3]),
}

/// A hash of the formula of a value, which identifies it in recordings that took different paths.
pub(crate) type Fingerprint = u64;

type Meanings = FxHashMap<[u64; 2], Interval>;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Recording {
    variables: usize,
    steps: Vec<Step>,
    operations: usize,
    /// The value of each function.
    pub results: Vec<Place>,
    /// The values whose bounds the callback tested.
    pub tested: Vec<Place>,
}

/// What a recording becomes.
pub(crate) struct Formulas {
    pub graph: Graph,
    pub functions: Vec<NodeId>,
    /// The first entry of `tested` that no operation with a pole, a jump or a limited domain depends on.
    pub stray_test: Option<usize>,
}

impl Recording {
    pub fn new(variables: usize) -> Self {
        Self { variables, steps: Vec::with_capacity(USUAL_STEPS), ..Self::default() }
    }

    pub fn places(&self) -> usize {
        self.variables + self.steps.len()
    }

    /// Each use of a user's function, with its argument.
    pub fn user_functions(&self) -> impl Iterator<Item = (User, Place)> {
        self.steps.iter().filter_map(|&step| match step {
            Step::Apply(Operation::Unary(operator), x, _) => Some((operator.as_user()?, x)),
            _ => None,
        })
    }

    /// Whether the two differ in nothing but the values of their constants.
    pub fn has_operations_of(&self, other: &Self) -> bool {
        let are_alike =
            |pair: (&Step, &Step)| matches!(pair, (Step::Constant(_), Step::Constant(_))) || pair.0 == pair.1;
        (self.variables, self.steps.len(), &self.results, &self.tested)
            == (other.variables, other.steps.len(), &other.results, &other.tested)
            && self.steps.iter().zip(&other.steps).all(are_alike)
    }

    /// Appends a step, within the limit that text has.
    pub fn push(&mut self, step: Step) -> Result<Place> {
        self.operations += usize::from(!matches!(step, Step::Constant(_)));
        NODES.admit(self.operations)?;
        // This runs inside the user's code, through which no limit may unwind.
        if self.steps.try_reserve(1).is_err() {
            return Err(Fault::StorageFull.because("the formulas do not fit in memory"));
        }
        self.steps.push(step);
        Ok(self.places() as Place - 1)
    }

    /// Extends `known` to have the fingerprint of every place.
    pub fn fingerprint(&self, known: &mut Vec<Fingerprint>) {
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        for place in known.len()..self.places() {
            known.push(match place.checked_sub(self.variables).map(|step| self.steps[step]) {
                None => hasher.hash_one(place),
                Some(Step::Constant(value)) => hasher.hash_one(value.bits()),
                Some(Step::Choose(operands)) => hasher.hash_one(operands.map(|place| known[place as usize])),
                Some(Step::Apply(operation, x, y)) => {
                    hasher.hash_one((operation, known[x as usize], known[y as usize]))
                }
            });
        }
    }

    /// Leaves the value of every place over the box `x` in `values`, except that a place has the value that `imposed`
    /// gives it, if any. True if every operation was regular.
    #[inline(never)] // In a large caller, each value goes through the stack.
    pub fn replay(
        &self,
        x: &[Interval],
        imposed: impl Fn(usize) -> Option<Interval>,
        values: &mut Vec<Interval>,
    ) -> bool {
        values.clear();
        budget::reserve::<Interval>(self.places().saturating_sub(values.capacity()));
        values.reserve(self.places());
        values.extend(x.iter().enumerate().map(|(place, &range)| imposed(place).unwrap_or(range)));
        let mut is_regular = true;
        for &step in &self.steps {
            let (value, regular) = match step {
                Step::Constant(value) => (value, true),
                Step::Apply(operation, x, y) => operation.apply(values[x as usize], values[y as usize]),
                Step::Choose([test, a, b]) => choose(values[test as usize], values[a as usize], values[b as usize]),
            };
            is_regular &= regular && !value.is_empty();
            values.push(imposed(values.len()).unwrap_or(value));
        }
        is_regular
    }

    /// By the bounds of each constant, the hull of what `as_typed` has in its places. Empty if that took another path.
    fn meanings(&self, as_typed: &Self) -> Meanings {
        let mut meanings = Meanings::default();
        for (own, other) in self.steps.iter().zip(&as_typed.steps).filter(|(own, other)| own != other) {
            let (&Step::Constant(given), &Step::Constant(meant)) = (own, other) else { return Meanings::default() };
            let hull = meanings.entry(given.bits()).or_insert(given);
            *hull = hull.hull(meant);
        }
        meanings
    }

    /// A point constant becomes one real: that double, or the decimal that it was typed as. A wide one becomes an unknown
    /// real of its own at each use, which is all that interval arithmetic assumes of it. `as_typed` is the same call, in
    /// which the constants were computed from those decimals too.
    pub fn build(&self, as_typed: &Self) -> Result<Formulas> {
        let (mut builder, meanings) = (Builder::default(), &self.meanings(as_typed));
        budget::reserve::<(Option<NodeId>, bool)>(self.places());
        builder.graph.make_room(self.operations.min(USUAL_STEPS));
        let mut nodes = vec![None; self.places()];
        (0..self.variables).for_each(|index| nodes[index] = Some(builder.graph.variable(index)));
        let functions = self.build_from(&self.results, meanings, &mut builder, &mut nodes)?;
        let mut stray_test = None;
        if !self.tested.is_empty() {
            let used = builder.graph.nodes().len();
            let tested = self.build_from(&self.tested, meanings, &mut builder, &mut nodes)?;
            let is_delicate = delicate_nodes(&builder.graph, used);
            stray_test = tested.iter().position(|id| !is_delicate[id.index()]);
        }
        Ok(Formulas { graph: builder.graph, functions, stray_test })
    }

    /// Builds `roots` and what they depend on, and nothing that the callback computed in vain.
    fn build_from(
        &self,
        roots: &[Place],
        meanings: &Meanings,
        builder: &mut Builder,
        nodes: &mut [Option<NodeId>],
    ) -> Result<Vec<NodeId>> {
        let mut is_needed = vec![false; self.places()];
        roots.iter().for_each(|&root| is_needed[root as usize] = true);
        let steps = (self.variables..self.places()).zip(&self.steps);
        for (place, step) in steps.clone().rev() {
            match (is_needed[place], *step) {
                (true, Step::Apply(_, x, y)) => (is_needed[x as usize], is_needed[y as usize]) = (true, true),
                (true, Step::Choose(operands)) => operands.into_iter().for_each(|x| is_needed[x as usize] = true),
                _ => {}
            }
        }
        let mut points = FxHashMap::default();
        let constant = |given: Interval| {
            meanings.get(&given.bits()).map_or_else(|| Constant::typed(given), |&all| Constant::computed(given, all))
        };
        let built = |nodes: &[Option<NodeId>], place: Place| nodes[place as usize].expect("operands come first");
        for (place, &step) in steps {
            budget::spend(1);
            if is_needed[place] && nodes[place].is_none() {
                nodes[place] = Some(match step {
                    // Finding the decimal takes far longer than finding the node.
                    Step::Constant(value) if value.is_point() => match points.entry(value.lo.to_bits()) {
                        Entry::Occupied(known) => *known.get(),
                        Entry::Vacant(new) => *new.insert(builder.insert(constant(value))?),
                    },
                    Step::Constant(value) => builder.insert(constant(value))?,
                    Step::Apply(operation, x, y) => operation.build(builder, built(nodes, x), built(nodes, y))?,
                    Step::Choose([test, below, above]) => builder.select(
                        builder.positive(built(nodes, test)),
                        built(nodes, above),
                        built(nodes, below),
                    )?,
                });
            }
        }
        Ok(roots.iter().map(|&root| built(nodes, root)).collect())
    }
}

/// By node: whether a careful program would test it before going on. These are the operands of those among the first
/// `used` nodes that have a pole, a jump, a limited domain or an overflow, and what vanishes together with them.
fn delicate_nodes(graph: &Graph, used: usize) -> Vec<bool> {
    use Unary::{Abs, Neg, Powi, Sign};
    let mut is_delicate = vec![false; graph.nodes().len()];
    // An argument, and a function whose zeros are poles of something applied to it.
    let mut divisors = FxHashSet::default();
    for id in graph.ids().rev().filter(|id| id.index() < used) {
        let (node, inherited) = (graph.node(id), is_delicate[id.index()]);
        let marks = match node {
            Node::Unary(Powi(exponent), _) => [inherited || exponent < 0, false],
            Node::Unary(Neg | Abs, _) | Node::Binary(Binary::Mul, ..) => [inherited; 2],
            Node::Unary(operator, x) => {
                if let Domain::Poles { zeros_of, .. } = operator.domain() {
                    divisors.insert((x, zeros_of));
                }
                let overflows = !operator.apply(ORDINARY).is_finite();
                [operator == Sign || overflows || !operator.is_defined_on(Interval::ENTIRE), false]
            }
            Node::Binary(Binary::Div, ..) => [inherited, true],
            Node::Binary(Binary::Pow, ..) => [true, false],
            Node::Binary(Binary::Atan2, ..) => [true; 2],
            _ => [false; 2],
        };
        node.operands().zip(marks).for_each(|(operand, mark)| is_delicate[operand.index()] |= mark);
    }
    for id in graph.ids() {
        is_delicate[id.index()] |= match graph.node(id) {
            Node::Unary(Neg | Abs | Powi(1..), x) => is_delicate[x.index()],
            Node::Unary(operator, x) => divisors.contains(&(x, operator)),
            Node::Binary(Binary::Mul, x, y) => is_delicate[x.index()] && is_delicate[y.index()],
            _ => false,
        };
    }
    is_delicate
}
