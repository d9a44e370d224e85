//! What tells one problem from another, so that no search goes on from another's boxes.
//!
//! Checkpoints store these values: whatever changes them needs a new checkpoint format.

use std::hash::Hasher;

use twox_hash::XxHash64;

use super::System;
use crate::error::Result;
use crate::expr::Relation;
use crate::expr::graph::{Node, NodeId};
use crate::expr::model::{Domain, Model};
use crate::interval::{Binary, Interval, Unary};

/// The points at which callbacks are sampled.
pub(crate) const SAMPLE_POINTS: usize = 8;
/// Samples may differ by this much, so that a program can be recompiled between runs.
const SAMPLE_TOLERANCE: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Identity {
    pub variables: u64,
    pub constraints: u64,
    /// Hashes of the relations and, for text, the expressions; of the domain; and of the user's tag.
    pub equations: u64,
    pub domain: u64,
    pub tag: u64,
    /// For callbacks, every function's value at each sample point. Empty for text.
    pub samples: Vec<Interval>,
}

impl Identity {
    /// `model` is None for callbacks, which are then called.
    pub fn new(
        model: Option<&Model>,
        system: &mut dyn System,
        relations: &[Relation],
        domain: &[Domain],
        tag: &str,
    ) -> Result<Self> {
        let (mut equations, mut ranges) = (Digest::default(), Digest::default());
        relations.iter().for_each(|&relation| equations.number(relation_code(relation)));
        model.iter().for_each(|model| equations.expressions(model));
        let bounds = |domain: &Domain| domain.given.map_or([domain.outer, domain.inner], |given| [given; 2]);
        domain.iter().flat_map(bounds).for_each(|range| ranges.interval(range));
        Ok(Self {
            variables: domain.len() as u64,
            constraints: relations.len() as u64,
            equations: equations.0.finish(),
            domain: ranges.0.finish(),
            tag: XxHash64::oneshot(0, tag.as_bytes()),
            samples: if model.is_some() { Vec::new() } else { sample(system, domain)? },
        })
    }

    /// How `other` differs, as words that follow "it has"; None if it is the same problem.
    pub fn difference(&self, other: &Self) -> Option<String> {
        let source = |identity: &Self| if identity.samples.is_empty() { "text" } else { "callbacks" };
        Some(if other.variables != self.variables {
            format!("{} variables, not {}", other.variables, self.variables)
        } else if other.constraints != self.constraints {
            format!("{} constraints, not {}", other.constraints, self.constraints)
        } else if other.samples.len() != self.samples.len() {
            format!("functions given by {}, not by {}", source(other), source(self))
        } else if other.equations != self.equations {
            let parts = if self.samples.is_empty() { "equations, constants or parameters" } else { "function types" };
            format!("other {parts}")
        } else if other.domain != self.domain {
            "another domain".into()
        } else if other.tag != self.tag {
            "another checkpoint_tag".into()
        } else {
            let place = self.samples.iter().zip(&other.samples).position(|(&own, &other)| !agree(own, other))?;
            format!("other values of function {}", place as u64 % self.constraints)
        })
    }
}

/// Two enclosures of one value overlap. The bounds must be close too, or a wider interval coefficient would pass.
fn agree(a: Interval, b: Interval) -> bool {
    let close = |x: f64, y: f64| x == y || (x - y).abs() <= SAMPLE_TOLERANCE * (1.0 + x.abs().min(y.abs()));
    a == b || !a.intersect(b).is_empty() && close(a.lo, b.lo) && close(a.hi, b.hi)
}

fn sample(system: &mut dyn System, domain: &[Domain]) -> Result<Vec<Interval>> {
    let functions = system.functions();
    let mut samples = vec![Interval::EMPTY; SAMPLE_POINTS * functions];
    for (number, values) in (1..).zip(samples.chunks_exact_mut(functions)) {
        let coordinate = |(variable, domain): (u32, &Domain)| {
            // No square is 2 more than a multiple of 4. Multiples of irrational numbers spread the points, and
            // keep them off any plane of symmetry.
            let part = (f64::from(number) * (4.0 * f64::from(variable) + 2.0).sqrt()).fract();
            let Interval { lo, hi } = domain.outer;
            let value = match (lo.is_finite(), hi.is_finite()) {
                (true, true) => lo * (1.0 - part) + hi * part,
                (true, false) => lo + part,
                (false, true) => hi - part,
                (false, false) => 2.0 * part - 1.0,
            };
            Interval::point(value.clamp(lo, hi))
        };
        let point: Vec<_> = (0..).zip(domain).map(coordinate).collect();
        _ = system.evaluate(0..functions, &point, values)?;
    }
    Ok(samples)
}

/// Hashes little-endian words, the same on every machine.
#[derive(Default)]
struct Digest(XxHash64);

impl Digest {
    fn number(&mut self, number: u64) {
        self.0.write(&number.to_le_bytes());
    }

    fn interval(&mut self, range: Interval) {
        // Adding 0 turns -0 into 0.
        [range.lo, range.hi].into_iter().for_each(|bound| self.number((bound + 0.0).to_bits()));
    }

    /// Numbers the nodes as a walk from the constraints meets them, so that names, unused constants and the order
    /// of declarations do not count. Sharing does: two constants with one enclosure may be different reals.
    fn expressions(&mut self, model: &Model) {
        let graph = &model.graph;
        let mut numbers = vec![None; graph.nodes().len()];
        let mut count = 0;
        let mut waiting: Vec<NodeId> = model.constraints.iter().rev().map(|constraint| constraint.function).collect();
        while let Some(id) = waiting.pop() {
            if let Some(number) = numbers[id.index()] {
                self.number(0);
                self.number(number);
                continue;
            }
            numbers[id.index()] = Some(count);
            count += 1;
            let node = graph.as_written(id);
            self.number(node_code(node));
            match node {
                Node::Constant(number) => self.interval(graph.given(number).unwrap_or(graph.constant_value(number))),
                Node::Variable(index) => self.number(index.into()),
                Node::Unary(Unary::Powi(exponent), _) => self.number(i64::from(exponent).cast_unsigned()),
                _ => {}
            }
            waiting.extend(node.operands());
        }
    }
}

fn relation_code(relation: Relation) -> u64 {
    match relation {
        Relation::Zero => 0,
        Relation::NonPositive => 1,
        Relation::NonNegative => 2,
        Relation::Negative => 3,
        Relation::Positive => 4,
    }
}

/// Written out, so that reordering an enum leaves them alone. 0 marks a node met before.
fn node_code(node: Node) -> u64 {
    match node {
        Node::Constant(_) => 1,
        Node::Variable(_) => 2,
        Node::Choice(..) => 3,
        Node::Binary(operator, ..) => match operator {
            Binary::Add => 100,
            Binary::Sub => 101,
            Binary::Mul => 102,
            Binary::Div => 103,
            Binary::Pow => 104,
            Binary::Atan2 => 105,
            Binary::Min => 106,
            Binary::Max => 107,
        },
        Node::Unary(operator, _) => match operator {
            Unary::Neg => 200,
            Unary::Powi(_) => 201,
            Unary::Sqrt => 202,
            Unary::Exp => 203,
            Unary::Ln => 204,
            Unary::Log10 => 205,
            Unary::Sin => 206,
            Unary::Cos => 207,
            Unary::Tan => 208,
            Unary::Asin => 209,
            Unary::Acos => 210,
            Unary::Atan => 211,
            Unary::Sinh => 212,
            Unary::Cosh => 213,
            Unary::Tanh => 214,
            Unary::Asinh => 215,
            Unary::Acosh => 216,
            Unary::Atanh => 217,
            Unary::Abs => 218,
            Unary::Sign => 219,
            Unary::Floor => 220,
            Unary::Ceil => 221,
            Unary::Round => 222,
        },
    }
}
