//! Which variables matter most on a box: a smear-sum-relative rule (Araya, Reyes and Orellana, 2013).
//!
//! A variable's smear in a function is its width times the size of the derivative. Each function shares
//! one vote among its variables in proportion to their smears. The width of the derivative counts for more
//! than its magnitude here, because linear steps deal with what is linear without a cut.

use crate::budget;
use crate::expr::derivative::{binary_slopes, choice_slopes};
use crate::expr::network::{Network, Operation, Slot};
use crate::interval::lanes::{Intervals, LANES, Mask, Reals, image};
use crate::interval::{Binary, Interval, Unary};
use crate::search::tolerance::Tolerance;

/// Slopes and smears are capped, so that widths decide among infinite slopes, and sums stay finite.
const LARGEST_SLOPE: f64 = 1e100;
const LARGEST_SMEAR: f64 = 1e150;
/// What the size of a derivative counts for, beside its width.
const MAGNITUDE_WEIGHT: f64 = 0.4;
const IDLE_VOTE: f64 = 1e-3;
/// Small enough that a width never outweighs a vote.
const WIDTH_WEIGHT: f64 = 1e-200;

/// Gives each variable its votes, from the gradient of each function and a weight for each function's vote.
pub(crate) fn score_by_jacobian(
    gradients: impl Iterator<Item: Iterator<Item = (usize, Interval)> + Clone>,
    votes: &[f64],
    cell: &[Interval],
    scores: &mut [f64],
) {
    score_by_width(cell, scores);
    for (row, vote) in gradients.zip(votes) {
        let smear = |variable: usize, slope: Interval| {
            let (range, size) = (cell[variable], slope.width() + MAGNITUDE_WEIGHT * slope.mag());
            if size > 0.0 && !range.is_point() { size.min(LARGEST_SLOPE) * range.width() } else { 0.0 }
                .min(LARGEST_SMEAR)
        };
        let smears = row.map(|(variable, slope)| (variable, smear(variable, slope)));
        let total = smears.clone().map(|entry| entry.1).sum::<f64>() + 1.0 / LARGEST_SMEAR;
        smears.for_each(|(variable, smear)| scores[variable] += vote * smear / total);
    }
}

/// The variables wider than the tolerance, highest score first.
pub(crate) fn rank(scores: &[f64], cell: &[Interval], tolerance: &Tolerance, order: &mut Vec<usize>) {
    order.clear();
    order.extend((0..scores.len()).filter(|&variable| !tolerance.admits(variable, cell[variable])));
    order.sort_unstable_by(|&a, &b| scores[b].total_cmp(&scores[a]).then(a.cmp(&b)));
}

/// The weight of a function's vote. A constraint that holds may still be undefined somewhere, so it keeps a little.
/// Weighing by the multipliers of a linear program starves some variables, and takes more boxes.
pub(crate) fn vote(may_bind: bool) -> f64 {
    if may_bind { 1.0 } else { IDLE_VOTE }
}

/// Widths break ties, and decide alone when there are no derivatives.
fn score_by_width(cell: &[Interval], scores: &mut [f64]) {
    scores.iter_mut().zip(cell).for_each(|(score, range)| *score = WIDTH_WEIGHT * range.width().min(LARGEST_SMEAR));
}

/// Differentiates a network in reverse mode, with a lane for each of eight functions.
pub(crate) struct Smear<R> {
    /// For each group of functions, the nodes that they depend on.
    cones: Vec<Vec<Slot>>,
    adjoints: Vec<Intervals<R>>,
    smears: Vec<R>,
    votes: Vec<R>,
}

impl<R: Reals> Smear<R> {
    pub fn new(network: &Network) -> Self {
        let cones = network.cones(network.functions.chunks(LANES)).unwrap_or_default();
        budget::reserve::<Intervals<R>>(network.operations.len());
        Self {
            cones,
            adjoints: vec![Intervals::splat(Interval::ZERO); network.operations.len()],
            smears: Vec::new(),
            votes: vec![R::splat(1.0); network.functions.len().div_ceil(LANES)],
        }
    }

    /// The weight of each function's vote.
    pub fn votes(&mut self) -> &mut [f64] {
        R::as_mut_slice(&mut self.votes)
    }

    /// Gives each variable its votes, from the `ranges` of all nodes.
    #[inline(never)]
    pub fn score(&mut self, network: &Network, ranges: &[Interval], scores: &mut [f64]) {
        score_by_width(ranges, scores);
        R::enabled(
            #[inline(always)]
            || {
                for ((cone, functions), &votes) in
                    self.cones.iter().zip(network.functions.chunks(LANES)).zip(&self.votes)
                {
                    budget::spend(cone.len());
                    for (lane, &function) in functions.iter().enumerate() {
                        let unit = R::select(R::Mask::from_bits(1 << lane), R::splat(1.0), R::zero());
                        add(&mut self.adjoints, function, Intervals::new(unit, unit));
                    }
                    let (variables, steps) =
                        cone.split_at(cone.partition_point(|&slot| (slot as usize) < network.variables));
                    for &slot in steps.iter().rev() {
                        pass_down(network, ranges, &mut self.adjoints, slot);
                    }
                    self.smears.clear();
                    let mut total = R::splat(1.0 / LARGEST_SMEAR);
                    for &variable in variables {
                        let slope =
                            std::mem::replace(&mut self.adjoints[variable as usize], Intervals::splat(Interval::ZERO));
                        let size = slope.hi.max(slope.neg_lo).mul_add(R::splat(MAGNITUDE_WEIGHT), slope.width());
                        let width = R::splat(ranges[variable as usize].width());
                        let smear = size.min(R::splat(LARGEST_SLOPE)).mul_up(width).min(R::splat(LARGEST_SMEAR));
                        total = total + smear;
                        self.smears.push(smear);
                    }
                    let share = total.rough_reciprocal() * votes;
                    for (&variable, &smear) in variables.iter().zip(&self.smears) {
                        scores[variable as usize] += (smear * share).reduce_sum();
                    }
                }
            },
        );
    }
}

#[inline(always)]
fn add<R: Reals>(adjoints: &mut [Intervals<R>], slot: Slot, amount: Intervals<R>) {
    adjoints[slot as usize] = adjoints[slot as usize].plus(amount);
}

#[inline(always)]
fn pass_down<R: Reals>(network: &Network, ranges: &[Interval], adjoints: &mut [Intervals<R>], slot: Slot) {
    let adjoint = std::mem::replace(&mut adjoints[slot as usize], Intervals::splat(Interval::ZERO));
    let range = |slot: Slot| ranges[slot as usize];
    match *network.operation(slot) {
        Operation::Variable => {}
        Operation::Sum(number) => {
            for &(term, coefficient) in &network.sums[number as usize].terms {
                add(adjoints, term, adjoint.times_real(R::splat(coefficient.lo)));
            }
        }
        Operation::Unary(operator, operand) => {
            let x = Intervals::splat(range(operand));
            let slope = match operator {
                Unary::Powi(power @ 2..) => {
                    image(Unary::Powi(power - 1), x, u8::MAX).times_real(R::splat(power.into()))
                }
                Unary::Sin => image(Unary::Cos, x, u8::MAX),
                Unary::Cos => image(Unary::Sin, x, u8::MAX).negated(),
                _ => Intervals::splat(operator.slope(range(operand), range(slot))),
            };
            add(adjoints, operand, adjoint.times(slope));
        }
        Operation::Binary(operator, left, right) => {
            let slopes = match operator {
                Binary::Mul => [range(right), range(left)],
                _ => binary_slopes(operator, range(left), range(right), range(slot)),
            };
            add(adjoints, left, adjoint.times(Intervals::splat(slopes[0])));
            add(adjoints, right, adjoint.times(Intervals::splat(slopes[1])));
        }
        Operation::Choice(test, below, above) => {
            for (operand, slope) in [test, below, above].into_iter().zip(choice_slopes(range(test))) {
                add(adjoints, operand, adjoint.times(Intervals::splat(slope)));
            }
        }
    }
}
