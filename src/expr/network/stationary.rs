//! First-order conditions for a minimum, as nodes that 2B can narrow with.
//!
//! Call a variable free if its range is bounded and no constraint that can fail depends on it. Let the objective be
//! continuously differentiable on the whole domain. Whatever the other variables are, it then has a minimum over the
//! free ones, at which f'·(x - lo) <= 0 and f'·(x - hi) <= 0 for each. So these conditions leave the infimum as it is.

use super::{Network, Operation, Slot, Sum};
use crate::expr::Relation;
use crate::expr::derivative::{Smoothness, unary_smoothness};
use crate::expr::graph::{Graph, Node, NodeId, Walker};
use crate::expr::model::{Constraint, Model};
use crate::interval::{Binary, Interval, Unary};

/// The conditions are revised together if revising them one by one would repeat each node this often.
const MOST_REPEATS: usize = 3;

impl Network {
    /// The network of `model`, with the conditions among its implied nodes. `None` if they do not apply.
    pub fn stationary(model: &Model) -> Option<Self> {
        let ranges = smooth_ranges(model);
        // A simplification procedure is like a constraint on every variable.
        let objective = model.objective.filter(|own| ranges[own.index()].is_some() && model.simplifier.is_none())?;
        let is_free = free_variables(model, &ranges);
        if !is_free.contains(&true) {
            return None;
        }
        let mut extended = model.clone();
        for (variable, slope) in gradient(&mut extended.graph, objective)? {
            let (graph, domain) = (&mut extended.graph, model.variables[variable].domain);
            for edge in domain.edges().into_iter().filter(|_| is_free[variable]) {
                let bound = if edge.is_point() { graph.exact(edge.lo) } else { graph.enclosed(edge) };
                let x = graph.variable(variable);
                let offset = graph.binary(Binary::Sub, x, bound);
                let function = graph.binary(Binary::Mul, slope, offset);
                extended.constraints.push(Constraint { function, relation: Relation::NonPositive });
            }
        }
        let mut network = Self::new(&extended);
        let conditions: Vec<_> = network.functions.drain(model.constraints.len()..extended.constraints.len()).collect();
        let together = network.reached(conditions.iter().copied()).into_iter().filter(|&reached| reached).count();
        let apart = network.cones(conditions.chunks(2)).map_or(usize::MAX, |cones| cones.iter().map(Vec::len).sum());
        let size = if apart > MOST_REPEATS * together { conditions.len() } else { 2 };
        conditions.chunks(size).for_each(|group| network.imply_together(group));
        (!conditions.is_empty()).then_some(network)
    }

    /// An unrestricted sum says nothing, but puts its terms in one sweep.
    fn imply_together(&mut self, nodes: &[Slot]) {
        let terms = nodes.iter().map(|&node| (node, Interval::ONE)).collect();
        self.implied.push(self.operations.len() as Slot);
        self.operations.push(Operation::Sum(self.sums.len() as u32));
        self.sums.push(Sum { constant: Interval::ZERO, terms });
        self.ranges.push(Interval::ENTIRE);
    }
}

/// The range on the domain of each node that is surely smooth there.
fn smooth_ranges(model: &Model) -> Vec<Option<Interval>> {
    let mut ranges: Vec<Option<Interval>> = Vec::new();
    for &node in model.graph.nodes() {
        let range = || match node {
            Node::Constant(number) => Some(model.graph.constant_value(number)),
            Node::Variable(number) => Some(model.variables[number as usize].domain.outer),
            Node::Unary(operator, x) => ranges[x.index()]
                .filter(|&x| operator.is_regular_on(x) && unary_smoothness(operator, x) == Smoothness::Smooth)
                .map(|x| operator.apply(x)),
            Node::Binary(operator @ (Binary::Add | Binary::Sub | Binary::Mul | Binary::Div), a, b) => {
                let (a, b) = (ranges[a.index()]?, ranges[b.index()]?);
                operator.is_regular_on(a, b).then(|| operator.apply(a, b))
            }
            Node::Binary(..) | Node::Choice(..) => None,
        };
        ranges.push(range().filter(|range| !range.is_empty()));
    }
    ranges
}

fn free_variables(model: &Model, ranges: &[Option<Interval>]) -> Vec<bool> {
    let mut is_free: Vec<_> = model.variables.iter().map(|variable| variable.domain.outer.is_finite()).collect();
    let mut walker = Walker::new(&model.graph);
    for Constraint { function, relation } in &model.constraints {
        if !ranges[function.index()].is_some_and(|range| relation.holds(range)) {
            for &id in walker.subexpressions(*function, |_| false) {
                if let Node::Variable(number) = model.graph.node(id) {
                    is_free[number as usize] = false;
                }
            }
        }
    }
    is_free
}

/// Adds the derivative of `function` in each of its variables, in reverse mode. `None` if an operator has no rule here.
fn gradient(graph: &mut Graph, function: NodeId) -> Option<Vec<(usize, NodeId)>> {
    let nodes = Walker::new(graph).subexpressions(function, |_| false).to_vec();
    let mut varies = vec![false; graph.nodes().len()];
    for &id in &nodes {
        let node = graph.node(id);
        varies[id.index()] =
            matches!(node, Node::Variable(_)) || node.operands().any(|operand| varies[operand.index()]);
    }
    let mut adjoints = vec![None; varies.len()];
    adjoints[function.index()] = Some(graph.exact(1.0));
    let mut slopes = Vec::new();
    for &id in nodes.iter().rev().filter(|id| varies[id.index()]) {
        let (node, adjoint) = (graph.node(id), adjoints[id.index()]?);
        if let Node::Variable(number) = node {
            slopes.push((number as usize, adjoint));
        }
        for (position, operand) in node.operands().enumerate().filter(|(_, operand)| varies[operand.index()]) {
            let slope = slope(graph, id, position)?;
            let (term, sum) = (graph.binary(Binary::Mul, adjoint, slope), &mut adjoints[operand.index()]);
            *sum = Some(sum.map_or(term, |sum| graph.binary(Binary::Add, sum, term)));
        }
    }
    Some(slopes)
}

/// The derivative of the node `y` in its operand at `position`.
fn slope(graph: &mut Graph, y: NodeId, position: usize) -> Option<NodeId> {
    let (factor, base, exponent) = match (graph.node(y), position) {
        (Node::Binary(Binary::Add, ..), _) | (Node::Binary(Binary::Sub, ..), 0) => return Some(graph.exact(1.0)),
        (Node::Binary(Binary::Sub, ..) | Node::Unary(Unary::Neg, _), _) => return Some(graph.exact(-1.0)),
        (Node::Binary(Binary::Mul, a, b), _) => return Some([b, a][position]),
        (Node::Binary(Binary::Div, _, b), 0) => (1.0, b, -1),
        (Node::Binary(Binary::Div, a, b), _) => {
            let (numerator, inverse_square) = (graph.unary(Unary::Neg, a), graph.unary(Unary::Powi(-2), b));
            return Some(graph.binary(Binary::Mul, numerator, inverse_square));
        }
        (Node::Unary(Unary::Powi(0), _), _) => return Some(graph.exact(0.0)),
        (Node::Unary(Unary::Powi(power), x), _) => (f64::from(power), x, power.checked_sub(1)?),
        (Node::Unary(Unary::Sqrt, _), _) => (0.5, y, -1),
        (Node::Unary(Unary::Exp, _), _) => return Some(y),
        (Node::Unary(Unary::Ln, x), _) => (1.0, x, -1),
        (Node::Unary(Unary::Sin, x), _) => return Some(graph.unary(Unary::Cos, x)),
        (Node::Unary(Unary::Cos, x), _) => (-1.0, graph.unary(Unary::Sin, x), 1),
        _ => return None,
    };
    let (factor, power) = (graph.exact(factor), graph.unary(Unary::Powi(exponent), base));
    Some(graph.binary(Binary::Mul, factor, power))
}
