//! The instructions that count on one box, once its choices are known.
//!
//! A tape runs every branch. What is used only by branches that are not chosen may be undefined, and is left out here.

use std::ops::Range;

use super::code::{Code, Instruction, Operation, Slot};
use crate::budget;
use crate::expr::Regularity;
use crate::expr::graph::branches;
use crate::interval::Interval;

/// What the functions ask of a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Nothing,
    /// It only serves to choose a branch, and the choice is the same all over the box. So it may jump or be steep.
    Existence,
    Value,
}

/// Sized at first use, since most tapes have no choice.
#[derive(Clone, Debug, Default)]
pub(super) struct Branches {
    /// By slot. `Nothing` for every instruction between calls.
    needs: Vec<Need>,
    steps: Vec<u32>,
}

impl Branches {
    /// That of some `rows`, whose `instructions` have just been run.
    pub fn regularity<'a>(
        &mut self,
        code: &Code,
        rows: Range<usize>,
        instructions: impl DoubleEndedIterator<Item = &'a Instruction>,
        values: &[Interval],
    ) -> Regularity {
        let is_defined = |slot: Slot| code.defined.get(slot as usize).is_none_or(|defined| defined.is_regular());
        let mut regular = rows.clone().all(|row| is_defined(code.rows[row].result));
        self.walk(code, rows, instructions, values, |instruction, need| {
            let [left, right] = instruction.operands;
            let (a, b) = (values[left as usize], values[right as usize]);
            let operands_are_defined = is_defined(left) && is_defined(right);
            regular &= match instruction.operation {
                Operation::Add | Operation::Sub | Operation::Mul | Operation::Square => operands_are_defined,
                Operation::Unary(operator) if need == Need::Value => operator.is_regular_on(a),
                Operation::Unary(operator) => operator.is_defined_on(a),
                Operation::Binary(operator) => operands_are_defined && operator.is_regular_on(a, b),
                Operation::Choice { test } => {
                    let [below, above] = branches(values[test as usize]);
                    let may_jump = below && above && need == Need::Value;
                    !may_jump && is_defined(test) && (!below || is_defined(left)) && (!above || is_defined(right))
                }
            };
        });
        Regularity::when(regular)
    }

    /// The numbers of the instructions that the value of a row depends on, in order. None of them has an empty result.
    pub fn chosen_steps<'a>(&'a mut self, code: &'a Code, row: usize, values: &[Interval]) -> &'a [u32] {
        if !code.rows[row].has_choice {
            return code.step_numbers(row);
        }
        let mut steps = std::mem::take(&mut self.steps);
        steps.clear();
        self.walk(code, row..row + 1, code.steps(row), values, |instruction, need| {
            if need == Need::Value && !values[instruction.result as usize].is_empty() {
                steps.push(instruction.result - code.first_result() as Slot);
            }
        });
        steps.reverse();
        self.steps = steps;
        &self.steps
    }

    /// Visits, from the last to the first, those of `instructions` that `rows` need.
    fn walk<'a>(
        &mut self,
        code: &Code,
        rows: Range<usize>,
        instructions: impl DoubleEndedIterator<Item = &'a Instruction>,
        values: &[Interval],
        mut visit: impl FnMut(&Instruction, Need),
    ) {
        // A limit must not unwind from the middle of the walk, which would leave needs behind.
        budget::spend(instructions.size_hint().0);
        self.needs.resize(code.slots(), Need::Nothing);
        code.rows[rows].iter().for_each(|row| self.needs[row.result as usize] = Need::Value);
        for instruction in instructions.rev() {
            let need = std::mem::replace(&mut self.needs[instruction.result as usize], Need::Nothing);
            if need == Need::Nothing {
                continue;
            }
            visit(instruction, need);
            let need = if values[instruction.result as usize].is_empty() { Need::Existence } else { need };
            let mut ask = |slot: Slot, need: Need| self.needs[slot as usize] = need.max(self.needs[slot as usize]);
            let mut may_be_used = [true; 2];
            if let Operation::Choice { test } = instruction.operation {
                may_be_used = branches(values[test as usize]);
                ask(test, if may_be_used == [true; 2] { need } else { Need::Existence });
            }
            for (slot, _) in instruction.operands.into_iter().zip(may_be_used).filter(|&(_, is_used)| is_used) {
                ask(slot, need);
            }
        }
    }
}
