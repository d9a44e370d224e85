//! The sizes that a model's formulas suggest for its variables and its objective.
//!
//! In any consistent units, the terms of a sum are of like size and the argument of a sine or an exponential is near 1.
//! In logarithms these are linear conditions, which are solved by least squares, as Curtis and Reid (1972) do for a
//! matrix. The answer follows any change of units. Nothing here is rigorous, and no proof depends on it.

use super::graph::{Node, NodeId};
use super::model::Model;
use crate::budget;
use crate::interval::{Binary, Interval, Unary};
use crate::linalg::vector::{add_multiple, dot};

/// A variable whose range reaches this far from zero is taken to be in sensible units already.
const ORDINARY: Interval = Interval { lo: 1e-4, hi: 1e9 };
/// The weight of the guess from a variable's range, which decides only where the formulas do not.
const RANGE_WEIGHT: f64 = 1e-4;
const MOST_STEPS: usize = 40;
/// The formulas overrule the ranges only if that leaves at most this part of the imbalance. One term that is simply
/// negligible beside the others does not.
const CONVINCING: f64 = 0.4;

/// Binary logarithms of sizes.
pub(crate) struct Magnitudes {
    pub variables: Vec<f64>,
    /// That of the largest term.
    pub objective: f64,
}

/// The logarithm of a node is `offset` plus those of two earlier ones times `weights`. The same times `balance` should
/// be zero. The variables come before the nodes.
#[derive(Default)]
struct Link {
    operands: [usize; 2],
    weights: [f64; 2],
    balance: [f64; 2],
    offset: f64,
}

const MEAN: [f64; 2] = [0.5; 2];

impl Magnitudes {
    /// Of a model with an objective.
    pub fn of(model: &Model) -> Self {
        let ranges = model.ranges();
        let within = |size: f64, range: &Interval| {
            if range.mag() > 0.0 { size.max(range.mig().log2()).min(range.mag().log2()) } else { 0.0 }
        };
        let mut variables: Vec<_> = ranges.iter().map(|range| within(0.0, range)).collect();
        let (links, objective) = links(model);
        let is_free: Vec<_> = ranges.iter().map(|range| !ORDINARY.contains(range.mag()) && !range.is_point()).collect();
        if is_free.contains(&true) {
            let balanced = balance(&links, &variables, &is_free);
            if imbalance(&links, &balanced, 1.0).0 <= CONVINCING * imbalance(&links, &variables, 1.0).0 {
                variables = balanced.into_iter().zip(&ranges).map(|(size, range)| within(size, range)).collect();
            }
        }
        let mut sizes = variables.clone();
        for link in &links {
            let [a, b] = link.operands.map(|operand| sizes[operand]);
            sizes.push(if link.weights == MEAN { a.max(b) } else { link.offset + dot(&link.weights, &[a, b]) });
        }
        Self { objective: objective.map_or(0.0, |place| sizes[place]), variables }
    }
}

/// Also gives the place of the objective. A node that is zero has no size, and no place.
fn links(model: &Model) -> (Vec<Link>, Option<usize>) {
    let (graph, first) = (&model.graph, model.variables.len());
    let (users, folded) = (graph.users(model.functions()), graph.folded());
    let (mut links, mut places) = (Vec::new(), vec![None; users.len()]);
    budget::spend(users.len());
    for id in graph.ids().filter(|id| users[id.index()] > 0) {
        let place = |id: NodeId| places[id.index()];
        let constant = |id: NodeId| folded[id.index()].map(|known| known.0);
        let pair =
            |a, b, weights, balance| Some(Link { operands: [place(a)?, place(b)?], weights, balance, offset: 0.0 });
        let power = |x, exponent: f64| pair(x, x, [exponent, 0.0], [0.0; 2]);
        let link = match (graph.node(id), constant(id)) {
            (_, Some(value)) => (value.mag().is_normal() && !value.contains(0.0))
                .then(|| Link { offset: value.mag().log2(), ..Link::default() }),
            (Node::Variable(number), _) => {
                Some(Link { operands: [number as usize; 2], weights: [1.0, 0.0], ..Link::default() })
            }
            (Node::Unary(Unary::Neg | Unary::Abs, x), _) => power(x, 1.0),
            (Node::Unary(Unary::Sqrt, x), _) => power(x, 0.5),
            (Node::Unary(Unary::Powi(exponent), x), _) => power(x, exponent.into()),
            (Node::Unary(Unary::Ln | Unary::Log10 | Unary::Sign, _) | Node::Constant(_), _) => Some(Link::default()),
            (Node::Unary(Unary::Floor | Unary::Ceil | Unary::Round, x), _) => power(x, 1.0),
            (Node::Unary(_, x), _) => pair(x, x, [0.0; 2], [1.0, 0.0]).or(Some(Link::default())),
            (Node::Binary(Binary::Mul, a, b), _) => pair(a, b, [1.0; 2], [0.0; 2]),
            (Node::Binary(Binary::Div, a, b), _) => pair(a, b, [1.0, -1.0], [0.0; 2]),
            (Node::Binary(Binary::Pow, a, b), _) => match constant(b).filter(|exponent| exponent.is_finite()) {
                Some(exponent) => power(a, exponent.mid()),
                None => pair(b, b, [0.0; 2], [1.0, 0.0]),
            },
            (Node::Binary(Binary::Atan2, a, b), _) => pair(a, b, [0.0; 2], [1.0, -1.0]).or(Some(Link::default())),
            (Node::Binary(_, a, b) | Node::Choice(_, a, b), _) => {
                pair(a, b, MEAN, [1.0, -1.0]).or(power(a, 1.0)).or(power(b, 1.0))
            }
        };
        places[id.index()] = link.is_some().then_some(first + links.len());
        links.extend(link);
    }
    (links, model.objective.and_then(|objective| places[objective.index()]))
}

/// Half the sum of the squared imbalances, and its gradient. The offsets count this many `times`.
fn imbalance(links: &[Link], variables: &[f64], times: f64) -> (f64, Vec<f64>) {
    budget::spend(links.len());
    let mut sizes = variables.to_vec();
    for link in links {
        sizes.push(times * link.offset + dot(&link.weights, &link.operands.map(|operand| sizes[operand])));
    }
    let (mut total, mut slopes) = (0.0, vec![0.0; sizes.len()]);
    for (link, place) in links.iter().zip(variables.len()..sizes.len()).rev() {
        let excess = dot(&link.balance, &link.operands.map(|operand| sizes[operand]));
        total += 0.5 * excess * excess;
        for side in 0..2 {
            slopes[link.operands[side]] += link.weights[side] * slopes[place] + link.balance[side] * excess;
        }
    }
    slopes.truncate(variables.len());
    (total, slopes)
}

/// Minimises the imbalance in the free variables, by conjugate gradients from `guess`.
fn balance(links: &[Link], guess: &[f64], is_free: &[bool]) -> Vec<f64> {
    let gradient = |at: &[f64], times: f64| {
        let slopes = imbalance(links, at, times).1;
        slopes.into_iter().zip(is_free).map(|(slope, &is_free)| if is_free { slope } else { 0.0 }).collect::<Vec<_>>()
    };
    let (mut sizes, mut slope) = (guess.to_vec(), gradient(guess, 1.0));
    let mut direction = slope.clone();
    for _ in 0..MOST_STEPS {
        let (steepness, mut change) = (dot(&slope, &slope), gradient(&direction, 0.0));
        add_multiple(&mut change, RANGE_WEIGHT, &direction);
        let step = steepness / dot(&direction, &change);
        if steepness < RANGE_WEIGHT || !step.is_finite() {
            break;
        }
        add_multiple(&mut sizes, -step, &direction);
        add_multiple(&mut slope, -step, &change);
        let ratio = dot(&slope, &slope) / steepness;
        direction.iter_mut().zip(&slope).for_each(|(entry, slope)| *entry = slope + ratio * *entry);
    }
    sizes
}
