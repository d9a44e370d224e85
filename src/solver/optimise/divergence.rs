//! Proof that an objective falls below every double, along a ray or towards a pole.
//!
//! Each node is enclosed by its leading term along a sequence of points, which a number s that goes to infinity labels.
//! The points differ from a feasible one only in variables that no equation depends on.

use crate::budget;
use crate::expr::Relation;
use crate::expr::graph::{Node, NodeId};
use crate::expr::model::Model;
use crate::interval::{Binary, Interval, Unary, boxes};

/// The order of what drives a sequence, which leaves room for square roots.
const DRIVING_ORDER: i32 = 64;
/// An exponential outgrows every power, and is taken to be at least this one.
const EXPONENTIAL_ORDER: i32 = 1 << 16;
/// A coordinate of the best point that is this large is taken to be on its way to infinity.
const FAR: f64 = 1e6;
/// Poles are looked for within these parts of each coordinate, or of 1.
const REACHES: [f64; 2] = [1e-12, 1e-5];
/// And at the nearest point of a grid with this many lines to the unit.
const GRID: f64 = (1 << 16) as f64;
const VANISHING: Interval = Interval { lo: 0.0, hi: f64::MIN_POSITIVE };

/// For all large s, a node is defined and lies in `factor`·s^`order`.
#[derive(Clone, Copy)]
struct Term {
    factor: Interval,
    order: i32,
}

impl Term {
    fn steady(factor: Interval) -> Self {
        Self { factor, order: 0 }
    }

    /// Holds the values for all large s.
    fn eventual(self) -> Interval {
        match self.order {
            0 => self.factor,
            ..0 => self.factor * VANISHING,
            _ if self.factor.contains(0.0) => self.factor * Interval::new(0.0, f64::INFINITY),
            _ => Interval::new(f64::MAX, f64::INFINITY) * self.factor.lo.signum(),
        }
    }

    fn unary(self, operator: Unary) -> Option<Self> {
        let (operand, order) = match operator {
            Unary::Neg | Unary::Abs => (self.factor, self.order),
            Unary::Powi(power) => (self.factor, self.order.checked_mul(power)?),
            Unary::Sqrt if self.order % 2 == 0 => (self.factor, self.order / 2),
            Unary::Exp if self.order > 0 && self.factor.lo > 0.0 => {
                return Some(Self { factor: Interval::new(1.0, f64::INFINITY), order: EXPONENTIAL_ORDER });
            }
            _ => (self.eventual(), 0),
        };
        operator.is_regular_on(operand).then(|| Self { factor: operator.apply(operand), order })
    }

    fn binary(self, operator: Binary, other: Self) -> Option<Self> {
        let (a, b, order) = match operator {
            Binary::Add | Binary::Sub | Binary::Min | Binary::Max => {
                let order = self.order.max(other.order);
                let [a, b] =
                    [self, other].map(|own| if own.order < order { own.factor * VANISHING } else { own.factor });
                (a, b, order)
            }
            Binary::Mul => (self.factor, other.factor, self.order.checked_add(other.order)?),
            Binary::Div => (self.factor, other.factor, self.order.checked_sub(other.order)?),
            _ => (self.eventual(), other.eventual(), 0),
        };
        operator.is_regular_on(a, b).then(|| Self { factor: operator.apply(a, b), order })
    }
}

/// Whether the objective of `model` is proved to fall below every double. `best` holds a feasible point.
pub(super) fn diverges(model: &Model, best: &[Interval]) -> bool {
    let Some(objective) = model.objective.filter(|_| model.simplifier.is_none()) else { return false };
    let prover = Prover { model, objective, best, at_best: terms(model, &steady(best), None) };
    prover.falls_along_a_ray() || prover.falls_at_a_pole()
}

fn steady(bounds: &[Interval]) -> Vec<Term> {
    bounds.iter().copied().map(Term::steady).collect()
}

/// The term of each node, if it has one. `driver` is a node whose term is given.
fn terms(model: &Model, variables: &[Term], driver: Option<(NodeId, Term)>) -> Vec<Option<Term>> {
    budget::spend(model.graph.nodes().len());
    let mut terms: Vec<Option<Term>> = Vec::new();
    for id in model.graph.ids() {
        let of = |operand: NodeId| terms[operand.index()];
        let derived = || match model.graph.node(id) {
            Node::Constant(number) => Some(Term::steady(model.graph.constant_value(number))),
            Node::Variable(number) => Some(variables[number as usize]),
            Node::Unary(operator, x) => of(x)?.unary(operator),
            Node::Binary(operator, a, b) => of(a)?.binary(operator, of(b)?),
            Node::Choice(test, below, _) if of(test)?.eventual().hi <= 0.0 => of(below),
            Node::Choice(test, _, above) => of(test).filter(|test| test.eventual().lo > 0.0).and(of(above)),
        };
        let given = driver.filter(|driver| driver.0 == id).map(|driver| driver.1);
        terms.push(given.or_else(derived).filter(|term| !term.factor.is_empty()));
    }
    terms
}

struct Prover<'a> {
    model: &'a Model,
    objective: NodeId,
    best: &'a [Interval],
    at_best: Vec<Option<Term>>,
}

impl Prover<'_> {
    /// Tries each variable alone, and then the direction of the best point.
    fn falls_along_a_ray(&self) -> bool {
        let falls = |direction: &dyn Fn(usize) -> f64| {
            let term = |(variable, &at): (usize, &Interval)| {
                let speed = direction(variable);
                let ray = Term { factor: Interval::point(speed), order: DRIVING_ORDER };
                let stays_inside =
                    speed != 0.0 && ray.eventual().is_subset(self.model.variables[variable].domain.inner);
                if stays_inside { ray } else { Term::steady(at) }
            };
            let variables: Vec<_> = self.best.iter().enumerate().map(term).collect();
            variables.iter().any(|term| term.order > 0) && self.falls(&variables, None)
        };
        let size = boxes::magnitude(self.best);
        self.axes().any(|(moved, sign)| falls(&|variable| if variable == moved { sign } else { 0.0 }))
            || falls(&|variable| if self.best[variable].mig() > FAR { self.best[variable].mid() / size } else { 0.0 })
    }

    fn falls_at_a_pole(&self) -> bool {
        let shifted = |(variable, sign): (usize, f64), reach: f64| {
            let (mut end, at) = (self.best.to_vec(), self.best[variable].mid());
            end[variable] = self.inside(variable, at + sign * reach * at.abs().max(1.0));
            end
        };
        let round = |(variable, at): (usize, &Interval)| self.inside(variable, (at.mid() * GRID).round() / GRID);
        self.falls_towards(&self.best.iter().enumerate().map(round).collect::<Vec<_>>())
            || REACHES.into_iter().any(|reach| self.axes().any(|axis| self.falls_towards(&shifted(axis, reach))))
    }

    fn axes(&self) -> impl Iterator<Item = (usize, f64)> {
        (0..self.best.len()).flat_map(|variable| [(variable, -1.0), (variable, 1.0)])
    }

    /// The nearest point that is surely in the variable's range. A variable that is only enclosed stays where it is.
    fn inside(&self, variable: usize, value: f64) -> Interval {
        let inner = self.model.variables[variable].domain.inner;
        let is_usable = self.best[variable].is_point() && !inner.is_empty() && value.is_finite();
        if is_usable { Interval::point(value.clamp(inner.lo, inner.hi)) } else { self.best[variable] }
    }

    /// Looks on the segment from the best point to `end`. A node that is continuous on it, and has lost its sign at
    /// `end`, takes every small value of that sign. A tangent whose cosine changes sign takes every large value.
    fn falls_towards(&self, end: &[Interval]) -> bool {
        let segment = steady(&boxes::hull(self.best, end));
        let (between, at_end) = (terms(self.model, &segment, None), terms(self.model, &steady(end), None));
        let driver = |id: NodeId| {
            let ends = |id: NodeId| between[id.index()].and(self.at_best[id.index()].zip(at_end[id.index()]));
            let sign = self.at_best[id.index()].filter(|own| !own.factor.contains(0.0))?.factor.lo.signum();
            let order = match self.model.graph.node(id) {
                Node::Unary(Unary::Tan, angle) if between[id.index()].is_none() => {
                    let (first, last) = ends(angle)?;
                    ((first.factor.cos() * last.factor.cos()).hi < 0.0).then_some(DRIVING_ORDER)
                }
                _ => ((ends(id)?.1.factor * sign).hi <= 0.0).then_some(-DRIVING_ORDER),
            };
            Some((id, Term { factor: Interval::point(sign), order: order? }))
        };
        self.model.graph.ids().filter_map(driver).any(|driver| self.falls(&segment, Some(driver)))
    }

    /// Whether the sequence is feasible in the end, and the objective on it is below every double.
    fn falls(&self, variables: &[Term], driver: Option<(NodeId, Term)>) -> bool {
        let (graph, terms) = (&self.model.graph, terms(self.model, variables, driver));
        let mut moves: Vec<bool> = Vec::new();
        for id in graph.ids() {
            moves.push(match graph.node(id) {
                Node::Variable(number) => {
                    let Term { factor, order } = variables[number as usize];
                    order != 0 || factor != self.best[number as usize]
                }
                node => node.operands().any(|operand| moves[operand.index()]),
            });
        }
        let holds = |function: NodeId, relation: Relation| {
            !moves[function.index()] || terms[function.index()].is_some_and(|term| relation.holds(term.eventual()))
        };
        self.model.constraints.iter().all(|own| holds(own.function, own.relation))
            && terms[self.objective.index()].is_some_and(|term| term.eventual().hi <= f64::MIN)
    }
}
