//! Making an unknown of each long expression that many constraints share, so that the Jacobian is sparse.
//!
//! The constraints F(x, g(x)) become F(x, s) and s = g(x). The range of s holds every value of g on the domain, and g
//! is defined wherever F is, so x is a solution exactly when (x, g(x)) is one.

use std::sync::Arc;

use super::Relation;
use super::copy::substitute;
use super::graph::{Node, NodeId, Walker};
use super::model::{Constraint, Domain, Model, NO_BOUND, Simplifier, Variable};
use crate::budget;
use crate::interval::{Binary, Interval};

/// The range of a new unknown is widened by this part of its size, so that no root lies on its edge.
const MARGIN: f64 = 0.01;

/// When lifting is worth while.
#[derive(Clone, Copy)]
pub(crate) struct Thresholds {
    /// An expression has this many occurrences of variables, and the constraints have this many of it.
    pub sharing: usize,
    /// The Jacobian as written has this many entries,
    pub entries: usize,
    /// and this multiple of those that are left.
    pub gain: usize,
}

impl Thresholds {
    /// A smaller Jacobian takes a few megabytes even if it is dense.
    pub const USUAL: Self = Self { sharing: 32, entries: 100_000, gain: 8 };
}

/// For a model with no blocks and no objective. The new unknowns come last, as do their equations. None unless the
/// `thresholds` are met.
pub(crate) fn lift(written: &Model, thresholds: Thresholds) -> Option<Model> {
    if written.variables.len().saturating_mul(written.constraints.len()) < thresholds.entries {
        return None;
    }
    let shared = shared_nodes(written, thresholds.sharing);
    let lifted = (!shared.is_empty()).then(|| with_unknowns_for(written, &shared))?;
    let needed = thresholds.entries.max(entries_so_far(&lifted).last()?.saturating_mul(thresholds.gain));
    entries_so_far(written).any(|entries| entries >= needed).then_some(lifted)
}

/// Widens `cell`, a box of a lifted model, until it holds (x, g(x)) for each of its x at which g is defined.
pub(crate) fn completed(model: &Model, cell: &[Interval]) -> Vec<Interval> {
    let (ranges, mut wider) = (model.graph.ranges(cell), cell.to_vec());
    for (range, id) in wider.iter_mut().rev().zip(model.lifted.iter().rev()) {
        *range = range.hull(ranges[id.index()]);
    }
    wider
}

/// After each row of the Jacobian.
fn entries_so_far(model: &Model) -> impl Iterator<Item = usize> {
    let mut walker = Walker::new(&model.graph);
    model.functions().scan(0, move |total, function| {
        let nodes = walker.subexpressions(function, |_| false).iter();
        *total += nodes.filter(|&&id| matches!(model.graph.node(id), Node::Variable(_))).count();
        Some(*total)
    })
}

/// The nodes to lift, with their ranges. Of `exp(sum(x)/n)` it takes the sum, whose range and equation are the tamest.
fn shared_nodes(model: &Model, least: usize) -> Vec<(NodeId, Interval)> {
    let graph = &model.graph;
    graph.reserve_copy();
    let (users, is_needed) = (graph.users(model.functions()), graph.unconditional(model.functions()));
    let (known, folded) = (model.enclosures(), graph.folded());
    // The search gives up far out in a range with no bound, so a bounded domain must not get one.
    let is_bounded = model.variables.iter().all(|variable| variable.domain.outer.mag() <= NO_BOUND);
    let may_lift = |id: NodeId| {
        let ((range, is_defined), node) = (known[id.index()], graph.node(id));
        let joins = matches!(node, Node::Binary(..)) && node.operands().all(|own| folded[own.index()].is_none());
        joins
            && (is_defined || is_needed[id.index()])
            && !range.is_empty()
            && (!is_bounded || with_margin(range).mag() <= NO_BOUND)
    };

    // By node: its occurrences in the constraints, and whether it is shared other than as part of one that may be lifted.
    let (mut uses, mut is_shared) = (vec![0_usize; users.len()], vec![false; users.len()]);
    model.functions().for_each(|function| uses[function.index()] += 1);
    for id in graph.ids().rev() {
        budget::spend(1);
        is_shared[id.index()] |= users[id.index()] > 1;
        let passes_on = is_shared[id.index()] && !may_lift(id);
        for operand in graph.node(id).operands() {
            uses[operand.index()] = uses[operand.index()].saturating_add(uses[id.index()]);
            is_shared[operand.index()] |= passes_on;
        }
    }

    // By node: the occurrences of variables in it, once the nodes before it are lifted.
    let (mut lengths, mut chosen) = (Vec::<usize>::with_capacity(users.len()), Vec::new());
    for id in graph.ids() {
        budget::spend(1);
        let own = usize::from(matches!(graph.node(id), Node::Variable(_)));
        let length = graph.node(id).operands().fold(own, |sum, operand| sum.saturating_add(lengths[operand.index()]));
        let is_chosen = is_shared[id.index()] && length.min(uses[id.index()]) >= least && may_lift(id);
        chosen.extend(is_chosen.then(|| (id, known[id.index()].0)));
        lengths.push(if is_chosen { 1 } else { length });
    }
    chosen
}

fn with_margin(range: Interval) -> Interval {
    let beyond = |bound: f64| MARGIN * bound.abs().max(range.width().min(1.0)) + f64::MIN_POSITIVE;
    Interval::new(range.lo - beyond(range.lo), range.hi + beyond(range.hi))
}

fn with_unknowns_for(written: &Model, shared: &[(NodeId, Interval)]) -> Model {
    written.graph.reserve_copy();
    let (mut model, count) = (written.clone(), written.variables.len());
    let pairs: Vec<_> = shared.iter().zip(count..).map(|(&(id, _), place)| (id, model.graph.variable(place))).collect();
    let images = substitute(&mut model.graph, &pairs);
    model.constraints.iter_mut().for_each(|constraint| constraint.function = images[constraint.function.index()]);
    for &(id, range) in shared {
        let Node::Binary(operator, a, b) = written.graph.node(id) else { unreachable!("a lifted node joins two") };
        let value = model.graph.binary(operator, images[a.index()], images[b.index()]);
        let function = model.graph.binary(Binary::Sub, value, images[id.index()]);
        model.lifted.push(id);
        model.constraints.push(Constraint { function, relation: Relation::Zero });
        model.variables.push(Variable { name: String::new(), domain: Domain::exact(with_margin(range)) });
    }
    model.simplifier = (written.simplifier.clone())
        .map(|Simplifier(simplify)| Simplifier(Arc::new(move |cell: &mut [Interval]| simplify(&mut cell[..count]))));
    model
}
