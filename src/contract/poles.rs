//! Refuting boxes across a pole, by taking each sign of the divisor on its own.
//!
//! Across a pole a quotient takes all values, and no cut along the variables separates the two sides of a slanting one.
//! On one side the quotient is large and of one sign, which usually refutes a small box. Every solution gives the divisor
//! a value in one of the two halves, so the hull of what HC4 leaves of them keeps it.

use super::hc4::Hc4;
use crate::expr::network::{Network, Operation, Slot};
use crate::interval::Binary;
use crate::interval::lanes::{Intervals, Mask, Reals};
use crate::problem::Narrowing;

/// A large box crosses many poles, and gains little from any.
const MOST_AT_ONCE: usize = 3;

/// The divisors in the functions that are not variables, each with a variable that it depends on.
pub(super) struct Poles(Vec<(Slot, Slot)>);

impl Poles {
    pub fn new(network: &Network) -> Self {
        let mut variable_of: Vec<Option<Slot>> = Vec::with_capacity(network.operations.len());
        for slot in network.slots() {
            let own = ((slot as usize) < network.variables).then_some(slot);
            variable_of.push(own.or_else(|| network.operands(slot).find_map(|operand| variable_of[operand as usize])));
        }
        let is_used = network.reached(network.functions.iter().copied());
        let divisor = |slot: Slot| match *network.operation(slot) {
            Operation::Binary(Binary::Div, _, divisor)
                if is_used[slot as usize] && divisor as usize >= network.variables =>
            {
                Some((divisor, variable_of[divisor as usize]?))
            }
            _ => None,
        };
        let mut divisors: Vec<_> = network.slots().filter_map(divisor).collect();
        divisors.sort_unstable();
        divisors.dedup();
        Self(divisors)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn narrow<R: Reals>(&self, hc4: &mut Hc4<R>) -> Narrowing {
        let straddles = |hc4: &Hc4<R>, divisor: Slot| {
            let range = hc4.ranges()[divisor as usize];
            range.lo < 0.0 && range.hi > 0.0
        };
        if self.0.iter().filter(|pole| straddles(hc4, pole.0)).count() > MOST_AT_ONCE {
            return Narrowing::Kept;
        }
        for &(divisor, variable) in &self.0 {
            if !straddles(hc4, divisor) {
                continue;
            }
            let range = hc4.ranges()[divisor as usize];
            R::enabled(
                #[inline(always)]
                || {
                    let is_negative = R::Mask::from_bits(0x0f);
                    let starts = R::select(is_negative, R::splat(range.lo), R::zero());
                    let ends = R::select(is_negative, R::zero(), R::splat(range.hi));
                    hc4.slice_node(divisor, variable, Intervals::new(starts, ends));
                },
            );
            let live = hc4.propagate();
            if hc4.merge(live).is_none() {
                return Narrowing::Refuted;
            }
        }
        Narrowing::Kept
    }
}
