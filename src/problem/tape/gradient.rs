//! Gradients in reverse mode: one backward sweep gives every derivative of a function.

use super::Tape;
use super::code::{Operation, Slot};
use crate::budget;
use crate::expr::Regularity;
use crate::expr::derivative::{binary_slopes, binary_smoothness, chain, choice_slopes};
use crate::interval::{Interval, Smoothness};

impl Tape {
    /// Fills the adjoints of one function, whose values are up to date. Irregular if a slope may be infinite.
    pub(super) fn sweep_back(&mut self, row: usize) -> Regularity {
        let (code, values, adjoints) = (&*self.code, &self.values[..], &mut self.adjoints[..]);
        let result = code.rows[row].result as usize;
        budget::spend(code.steps(row).len());
        code.clear(row, adjoints);
        if values[result].is_empty() {
            code.columns(row).for_each(|column| adjoints[code.first_variable() + column] = Interval::ENTIRE);
            return Regularity::Irregular;
        }
        adjoints[result] = Interval::ONE;
        let mut smoothness = Smoothness::Smooth;
        for instruction in code.numbered(self.branches.chosen_steps(code, row, values)).rev() {
            let [left, right] = instruction.operands;
            let [a, b, y] = [left, right, instruction.result].map(|slot| values[slot as usize]);
            let adjoint = adjoints[instruction.result as usize];
            let mut pass = |slot: Slot, slope: Interval| {
                if slot as usize >= code.first_variable() {
                    adjoints[slot as usize] += chain(adjoint, slope);
                }
            };
            match instruction.operation {
                Operation::Add => {
                    adjoints[left as usize] += adjoint;
                    adjoints[right as usize] += adjoint;
                }
                Operation::Sub => {
                    adjoints[left as usize] += adjoint;
                    adjoints[right as usize] -= adjoint;
                }
                Operation::Mul => {
                    pass(left, b);
                    pass(right, a);
                }
                Operation::Square => pass(left, a + a),
                Operation::Unary(operator) => {
                    smoothness = smoothness.min(operator.smoothness(a));
                    pass(left, operator.slope(a, y));
                }
                Operation::Binary(operator) => {
                    smoothness = smoothness.min(binary_smoothness(operator, a, b));
                    let [in_left, in_right] = binary_slopes(operator, a, b, y);
                    pass(left, in_left);
                    pass(right, in_right);
                }
                Operation::Choice { test } => {
                    for (slot, slope) in [test, left, right].into_iter().zip(choice_slopes(values[test as usize])) {
                        if slope != Interval::ZERO {
                            pass(slot, slope);
                        }
                    }
                }
            }
        }
        Regularity::when(smoothness > Smoothness::Steep)
    }
}
