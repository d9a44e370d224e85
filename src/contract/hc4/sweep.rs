//! Forward and backward steps on the nodes of a network, for eight boxes at once.

use std::ops::Range;

use super::projection;
use crate::expr::graph::choose;
use crate::expr::network::{Network, Operation, Slot};
use crate::interval::lanes::{Factor, HIGHEST_LANE_POWER, Intervals, LANES, Mask, Reals, image, phase};
use crate::interval::{Binary, Interval, Unary};

/// A costly function is evaluated again only when a bound of its argument has moved by this part of its
/// width, or of 1 if that is less.
const NOTICEABLE_MOVE: f64 = 0.01;

#[derive(Clone)]
enum Step {
    Variable,
    Sum {
        constant: Interval,
        terms: Range<u32>,
    },
    Product(Slot, Slot),
    Quotient(Slot, Slot),
    Square(Slot),
    Power(Slot, u32),
    /// A function of the first node, which was last evaluated on the entry of `seen` that the number gives.
    Costly(Unary, Slot, u32),
    Binary(Binary, Slot, Slot),
    Choice(Slot, Slot, Slot),
}

/// A term of a sum, with the sign of its coefficient moved to the node.
#[derive(Clone, Copy)]
struct Term {
    /// Where the upper bound of the signed node is; the negated lower bound is its neighbour.
    upper: u32,
    /// The size of the coefficient and its reciprocal, unless it is 1.
    scale: Option<(Factor, Factor)>,
}

/// The range of every node in every lane.
pub(crate) struct Ranges<R> {
    /// The upper bound of each node, then its negated lower bound.
    bounds: Vec<R>,
    /// For each node, the lanes in which it is narrower than its operands imply, so that a backward step may gain.
    tighter: Vec<u8>,
}

impl<R: Reals> Ranges<R> {
    #[inline(always)]
    pub fn get(&self, slot: Slot) -> Intervals<R> {
        self.get_signed(2 * slot)
    }

    #[inline(always)]
    pub fn set(&mut self, slot: Slot, value: Intervals<R>) {
        self.set_signed(2 * slot, value);
    }

    #[inline(always)]
    fn get_signed(&self, upper: u32) -> Intervals<R> {
        Intervals { hi: self.bounds[upper as usize], neg_lo: self.bounds[upper as usize ^ 1] }
    }

    #[inline(always)]
    fn set_signed(&mut self, upper: u32, value: Intervals<R>) {
        self.bounds[upper as usize] = value.hi;
        self.bounds[upper as usize ^ 1] = value.neg_lo;
    }

    /// Replaces `old` by `new`, which lies within it.
    #[inline(always)]
    fn narrow_signed(&mut self, upper: u32, old: Intervals<R>, new: Intervals<R>) {
        self.tighter[upper as usize / 2] |= narrower(new, old);
        self.set_signed(upper, new);
    }

    #[inline(always)]
    fn narrow(&mut self, slot: Slot, limit: Intervals<R>) {
        let old = self.get(slot);
        self.narrow_signed(2 * slot, old, old.meet(limit));
    }

    #[inline(always)]
    fn narrow_to_quotient(&mut self, slot: Slot, product: Intervals<R>, divisor: Intervals<R>) {
        let old = self.get(slot);
        self.narrow_signed(2 * slot, old, old.meet_quotient(product, divisor));
    }

    /// Applies a scalar step to the `live` lanes of some nodes. Neighbouring lanes often agree, and then share the call.
    #[inline(never)]
    fn scalar<const IN: usize, const OUT: usize>(
        &self,
        slots: [Slot; IN],
        live: u8,
        step: impl Fn([Interval; IN]) -> [Interval; OUT],
    ) -> [[Interval; LANES]; OUT] {
        let bounds = R::as_slice(&self.bounds);
        let mut results = [[Interval::EMPTY; LANES]; OUT];
        let mut last = ([Interval::EMPTY; IN], [Interval::EMPTY; OUT]);
        for lane in (0..LANES).filter(|lane| live >> lane & 1 == 1) {
            let start = slots.map(|slot| 2 * slot as usize * LANES + lane);
            let inputs = start.map(|start| Interval::new(-bounds[start + LANES], bounds[start]));
            if inputs.iter().any(|input| input.is_empty()) {
                continue;
            }
            if inputs != last.0 {
                last = (inputs, step(inputs));
            }
            results.iter_mut().zip(last.1).for_each(|(result, value)| result[lane] = value);
        }
        results
    }
}

#[inline(always)]
fn narrower<R: Reals>(first: Intervals<R>, second: Intervals<R>) -> u8 {
    (first.hi.lt(second.hi) | first.neg_lo.lt(second.neg_lo)).bits()
}

/// A network compiled for sweeping, and its ranges.
pub(crate) struct Sweeper<R> {
    pub ranges: Ranges<R>,
    steps: Vec<Step>,
    terms: Vec<Term>,
    seen: Vec<Intervals<R>>,
    /// For each term of the sum being swept backward: the sum of those before it, and its own value.
    partial_sums: Vec<[Intervals<R>; 2]>,
}

impl<R: Reals> Sweeper<R> {
    pub fn new(network: &Network) -> Self {
        let mut terms = Vec::new();
        let mut costly = 0;
        let compile = |operation: &Operation| match *operation {
            Operation::Variable => Step::Variable,
            Operation::Sum(number) => {
                let (sum, start) = (&network.sums[number as usize], terms.len() as u32);
                terms.extend(sum.terms.iter().map(|&(slot, coefficient)| {
                    let size = coefficient.abs();
                    let scale = (size != Interval::ONE).then(|| (Factor::new(size), Factor::new(size.recip())));
                    Term { upper: 2 * slot + u32::from(coefficient.hi < 0.0), scale }
                }));
                Step::Sum { constant: sum.constant, terms: start..terms.len() as u32 }
            }
            Operation::Unary(Unary::Powi(2), base) => Step::Square(base),
            Operation::Unary(Unary::Powi(power @ 3..=HIGHEST_LANE_POWER), base) => Step::Power(base, power as u32),
            Operation::Unary(operator, operand) => {
                costly += 1;
                Step::Costly(operator, operand, costly - 1)
            }
            Operation::Binary(Binary::Mul, left, right) => Step::Product(left, right),
            Operation::Binary(Binary::Div, left, right) => Step::Quotient(left, right),
            Operation::Binary(operator, left, right) => Step::Binary(operator, left, right),
            Operation::Choice(test, below, above) => Step::Choice(test, below, above),
        };
        let steps: Vec<_> = network.operations.iter().map(compile).collect();
        let longest_sum = network.sums.iter().map(|sum| sum.terms.len()).max().unwrap_or(0);
        let blank = Intervals::splat(Interval::ENTIRE);
        Self {
            ranges: Ranges { bounds: vec![R::zero(); 2 * steps.len()], tighter: vec![0; steps.len()] },
            steps,
            terms,
            seen: vec![blank; costly as usize],
            partial_sums: vec![[blank; 2]; longest_sum],
        }
    }

    /// Gives a node one range in every lane. `evaluated` says that the range already reflects its operands',
    /// which have been reset before it.
    #[inline(always)]
    pub fn reset(&mut self, slot: Slot, range: Interval, evaluated: bool) {
        self.ranges.set(slot, Intervals::splat(range));
        if let Step::Costly(_, operand, number) = self.steps[slot as usize] {
            let unseen = Intervals { hi: R::splat(f64::NAN), neg_lo: R::splat(f64::NAN) };
            self.seen[number as usize] = if evaluated { self.ranges.get(operand) } else { unseen };
            self.ranges.tighter[slot as usize] = 0;
        }
    }

    /// Evaluates `nodes` in order, then narrows their operands in reverse (HC4Revise; Benhamou, Goualard,
    /// Granvilliers and Puget, 1999). Returns the `live` lanes less those found empty going forward.
    #[inline(always)]
    pub fn revise(&mut self, nodes: &[Slot], mut live: u8) -> u8 {
        let mut thinnest = R::zero();
        for &slot in nodes {
            if let Some(value) = self.forward(slot, live) {
                thinnest = value.width().min(thinnest);
            }
        }
        live &= !thinnest.lt(R::zero()).bits();
        if live != 0 {
            for &slot in nodes.iter().rev() {
                if self.ranges.tighter[slot as usize] & live != 0 {
                    self.backward(slot, live);
                }
            }
        }
        live
    }

    #[inline(always)]
    fn forward(&mut self, slot: Slot, live: u8) -> Option<Intervals<R>> {
        let ranges = &mut self.ranges;
        // The lanes where a backward step may gain whatever the value is. Other domains are ranges of the network.
        let mut leaves_domain = 0;
        let image = match self.steps[slot as usize] {
            Step::Variable => return None,
            Step::Sum { constant, ref terms } => {
                let mut total = Intervals::splat(constant);
                for term in &self.terms[terms.start as usize..terms.end as usize] {
                    total = total.plus(term.value(ranges));
                }
                total
            }
            Step::Product(left, right) => ranges.get(left).times(ranges.get(right)),
            Step::Quotient(numerator, divisor) => {
                // Meeting the old range keeps one side of a pole, but hides whether that range is the tighter.
                let value = ranges.get(slot).meet_quotient(ranges.get(numerator), ranges.get(divisor));
                ranges.set(slot, value);
                ranges.tighter[slot as usize] = u8::MAX;
                return Some(value);
            }
            Step::Square(base) => ranges.get(base).power(2),
            Step::Power(base, exponent) => ranges.get(base).power(exponent),
            Step::Costly(operator, operand, number) => {
                let (x, seen) = (ranges.get(operand), &mut self.seen[number as usize]);
                let slack = x.width().min(R::splat(1.0)) * R::splat(NOTICEABLE_MOVE);
                if (seen.hi.le(x.hi + slack) & seen.neg_lo.le(x.neg_lo + slack)).bits() & live == live {
                    return None;
                }
                *seen = x;
                image(operator, x, live)
            }
            Step::Binary(operator, left, right) => {
                if operator == Binary::Pow {
                    leaves_domain = R::zero().lt(ranges.get(left).neg_lo).bits();
                }
                Intervals::from_array(ranges.scalar([left, right], live, |[a, b]| [operator.apply(a, b)])[0])
            }
            Step::Choice(test, below, above) => Intervals::from_array(
                ranges.scalar([test, below, above], live, |[test, below, above]| [choose(test, below, above).0])[0],
            ),
        };
        let old = ranges.get(slot);
        let value = old.meet(image);
        ranges.tighter[slot as usize] = narrower(old, image) | leaves_domain;
        ranges.set(slot, value);
        Some(value)
    }

    #[inline(always)]
    fn backward(&mut self, slot: Slot, live: u8) {
        let ranges = &mut self.ranges;
        let value = ranges.get(slot);
        ranges.tighter[slot as usize] = 0;
        match self.steps[slot as usize] {
            Step::Variable => {}
            Step::Sum { constant, ref terms } => {
                // Sums before and after each term, rather than the total less the term, which fails at infinity.
                let terms = &self.terms[terms.start as usize..terms.end as usize];
                let partial_sums = &mut self.partial_sums[..terms.len()];
                let mut before = Intervals::splat(constant);
                for (term, partial) in terms.iter().zip(partial_sums.iter_mut()) {
                    *partial = [before, term.value(ranges)];
                    before = before.plus(partial[1]);
                }
                let mut rest = value;
                for (term, &[before, own]) in terms.iter().zip(partial_sums.iter()).rev() {
                    let mut limit = rest.plus(before.negated());
                    if let Some((_, reciprocal)) = term.scale {
                        limit = limit.scaled(reciprocal);
                    }
                    let old = ranges.get_signed(term.upper);
                    ranges.narrow_signed(term.upper, old, old.meet(limit));
                    rest = rest.plus(own.negated());
                }
            }
            Step::Product(left, right) => {
                let (a, b) = (ranges.get(left), ranges.get(right));
                ranges.narrow_to_quotient(left, value, b);
                ranges.narrow_to_quotient(right, value, a);
            }
            Step::Quotient(numerator, divisor) => {
                ranges.narrow(numerator, value.times(ranges.get(divisor)));
                ranges.narrow_to_quotient(divisor, ranges.get(numerator), value);
            }
            Step::Square(base) => ranges.narrow(base, ranges.get(base).meet_abs(value.sqrt())),
            Step::Power(base, exponent) => ranges.narrow(base, ranges.get(base).meet_root(value, exponent)),
            Step::Costly(operator, operand, _) => {
                let x = ranges.get(operand);
                let limit = match operator {
                    Unary::Sqrt => value.power(2),
                    Unary::Abs => x.meet_abs(value),
                    Unary::Exp => value.ln(),
                    Unary::Ln => value.exp(),
                    Unary::Sin | Unary::Cos => x.meet_wave(value, phase(operator)),
                    _ => Intervals::from_array(
                        ranges.scalar([slot, operand], live, |[value, x]| [operator.preimage(value, x)])[0],
                    ),
                };
                ranges.narrow(operand, limit);
            }
            Step::Binary(operator, left, right) => {
                let limits =
                    ranges.scalar([slot, left, right], live, |[y, a, b]| projection::binary(operator, y, a, b));
                ranges.narrow(left, Intervals::from_array(limits[0]));
                ranges.narrow(right, Intervals::from_array(limits[1]));
            }
            Step::Choice(test, below, above) => {
                let limits =
                    ranges.scalar([slot, test, below, above], live, |[y, t, b, a]| projection::choice(y, t, b, a));
                for (operand, limit) in [test, below, above].into_iter().zip(limits) {
                    ranges.narrow(operand, Intervals::from_array(limit));
                }
            }
        }
    }
}

impl Term {
    #[inline(always)]
    fn value<R: Reals>(&self, ranges: &Ranges<R>) -> Intervals<R> {
        let signed = ranges.get_signed(self.upper);
        if let Some((size, _)) = self.scale { signed.scaled(size) } else { signed }
    }
}
