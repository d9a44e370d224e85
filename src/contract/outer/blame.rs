//! Which variables to narrow and to cut: those whose nonlinear terms the linear program gets most wrong.

use super::lift::Lifted;
use super::operand::Ranges;
use super::side::Side;
use crate::expr::network::{Network, Operation, Slot};
use crate::interval::{Binary, Interval};
use crate::lp::{FEASIBLE, Form, Frame};

/// Widths are capped, so that infinite ones share alike.
const LARGEST_SPREAD: f64 = 1e100;

/// Whether there are nonlinear terms, and each is a product of two linear ones.
pub(crate) fn is_bilinear(network: &Network) -> bool {
    let is_variable = |slot: Slot| (slot as usize) < network.variables;
    let is_linear = |slot| is_variable(slot) || network.sum(slot).is_some() && network.operands(slot).all(is_variable);
    let is_product =
        |slot| matches!(*network.operation(slot), Operation::Binary(Binary::Mul, a, b) if is_linear(a) && is_linear(b));
    let reached = network.reached(network.functions.iter().copied());
    let is_term = |&slot: &Slot| reached[slot as usize] && !is_variable(slot) && network.sum(slot).is_none();
    let mut terms = network.slots().filter(is_term).peekable();
    terms.peek().is_some() && terms.all(is_product)
}

/// The optimum of the program. For each column: its value, its frame, and its cuts times their multipliers.
#[derive(Clone, Copy)]
pub(super) struct Vertex<'a> {
    pub values: &'a [f64],
    pub frames: &'a [Frame],
    pub supports: &'a [Form],
}

pub(super) struct Blame {
    pub is_bilinear: bool,
    /// The largest finite width that each variable has had.
    widest: Vec<f64>,
}

impl Blame {
    pub fn new(network: &Network) -> Self {
        Self { is_bilinear: is_bilinear(network), widest: vec![0.0; network.variables] }
    }

    /// The variables of `ranking`, which is by smear, that bear some blame, those with most first.
    pub fn order(&mut self, lifted: &mut Lifted, vertex: Vertex, ranges: Ranges, ranking: &[usize]) -> Vec<usize> {
        let errors = errors(lifted, vertex, ranges);
        let scores = if self.is_bilinear {
            self.by_error(lifted, &errors, ranges)
        } else {
            by_cost(lifted, (&errors, vertex.supports), ranges, ranking)
        };
        let mut order: Vec<_> = ranking.iter().copied().filter(|&variable| scores[variable] > 0.0).collect();
        order.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
        order
    }

    /// Bilinear programs are so degenerate that their multipliers say little. So each variable has the errors of its
    /// products, times the part of its range that is left, which keeps it from being cut for ever.
    fn by_error(&mut self, lifted: &Lifted, errors: &[f64], ranges: Ranges) -> Vec<f64> {
        let mut scores = vec![0.0; errors.len()];
        for (column, error) in lifted.columns.iter().zip(errors) {
            let factors = column.shapes.iter().take(1).flat_map(|shape| shape.operands());
            factors.flat_map(|factor| &factor.terms).for_each(|term| scores[term.0] += error.abs());
        }
        for ((score, widest), range) in scores.iter_mut().zip(&mut self.widest).zip(ranges.columns) {
            if range.width().is_finite() {
                *widest = widest.max(range.width());
                *score *= range.width() / *widest;
            }
        }
        scores
    }
}

/// How far each column should move to be true at the vertex, or 0 if more tangents would see to that.
fn errors(lifted: &mut Lifted, Vertex { values, frames, .. }: Vertex, ranges: Ranges) -> Vec<f64> {
    let columns = lifted.columns.iter_mut().zip(values).zip(frames);
    columns
        .map(|((column, value), frame)| {
            let error = column.shapes.first_mut().map_or(0.0, |shape| shape.value(values) - value);
            let side = if error > 0.0 { Side::Below } else { Side::Above };
            let has_tangents = column.shapes.iter().any(|shape| shape.has_tangents(side, ranges));
            if error.abs() > FEASIBLE * frame.unit && !has_tangents { error } else { 0.0 }
        })
        .collect()
}

/// Each error costs the bound its size times its multiplier. That passes to each operand, whose columns share it by
/// their spreads. The `ranking` then favours the variables that matter to the other steps too.
fn by_cost(lifted: &Lifted, (errors, supports): (&[f64], &[Form]), ranges: Ranges, ranking: &[usize]) -> Vec<f64> {
    let mut scores = vec![0.0; errors.len()];
    let spread = |term: &(usize, Interval)| (term.1.mag() * ranges.columns[term.0].width()).min(LARGEST_SPREAD);
    for (index, column) in lifted.columns.iter().enumerate().rev() {
        let own = supports[index].terms.iter().filter(|term| term.0 == index);
        let score = scores[index] + (errors[index] * own.map(|term| term.1.mid()).sum::<f64>()).max(0.0);
        for operand in column.shapes.iter().take(1).flat_map(|shape| shape.operands()) {
            let total = operand.terms.iter().map(spread).sum::<f64>().max(f64::MIN_POSITIVE);
            operand.terms.iter().for_each(|term| scores[term.0] += score * (spread(term) / total));
        }
    }
    ranking.iter().zip(1..).for_each(|(&variable, place)| scores[variable] /= f64::from(place));
    scores
}
