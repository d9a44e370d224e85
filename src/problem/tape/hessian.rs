//! Hessians in forward-over-reverse mode: differentiating the gradient sweep along one variable gives one row.

use super::Tape;
use super::code::{Instruction, Operation};
use crate::expr::Regularity;
use crate::expr::derivative::{binary_curvatures, binary_slopes, binary_smoothness, chain, choice_slopes};
use crate::interval::{Binary, Interval, Smoothness, Unary};

/// Sized at first use, since most solvers never ask for a Hessian.
#[derive(Clone, Debug, Default)]
pub(super) struct Workspace {
    /// For each instruction that the value of the function depends on.
    expansions: Vec<Expansion>,
    /// By slot: the derivative of each value along the variable.
    tangents: Vec<Interval>,
    /// By slot: the derivative of each adjoint along the variable.
    adjoint_tangents: Vec<Interval>,
}

/// The derivatives of one instruction in its two operands.
#[derive(Clone, Copy, Debug)]
struct Expansion {
    slopes: [Interval; 2],
    /// Twice in the first, once in each, twice in the second.
    curvatures: [Interval; 3],
    smoothness: Smoothness,
}

impl Expansion {
    fn of(instruction: &Instruction, values: &[Interval]) -> Self {
        let [a, b] = instruction.operands.map(|slot| values[slot as usize]);
        let y = values[instruction.result as usize];
        let unary = |operator: Unary| {
            let slope = operator.slope(a, y);
            Self {
                slopes: [slope, Interval::ZERO],
                curvatures: [operator.curvature(a, y, slope), Interval::ZERO, Interval::ZERO],
                smoothness: operator.smoothness(a),
            }
        };
        let binary = |operator| Self {
            slopes: binary_slopes(operator, a, b, y),
            curvatures: binary_curvatures(operator, a, b, y),
            smoothness: binary_smoothness(operator, a, b),
        };
        match instruction.operation {
            Operation::Add => binary(Binary::Add),
            Operation::Sub => binary(Binary::Sub),
            Operation::Mul => binary(Binary::Mul),
            Operation::Square => unary(Unary::Powi(2)),
            Operation::Unary(operator) => unary(operator),
            Operation::Binary(operator) => binary(operator),
            Operation::Choice { test } => {
                let [_, below, above] = choice_slopes(values[test as usize]);
                let smoothness = if below.is_point() { Smoothness::Smooth } else { Smoothness::Kinked };
                Self { slopes: [below, above], curvatures: [Interval::ZERO; 3], smoothness }
            }
        }
    }
}

/// A product in which an exact zero marks a term that is absent, as most are.
fn term(first: Interval, second: Interval) -> Interval {
    if first == Interval::ZERO || second == Interval::ZERO { Interval::ZERO } else { chain(first, second) }
}

impl Tape {
    /// Fills `entries` with the Hessian of one function, whose values and adjoints are up to date.
    pub(super) fn second_derivatives(&mut self, row: usize, entries: &mut [Interval]) -> Regularity {
        let code = &*self.code;
        let Workspace { expansions, tangents, adjoint_tangents } = &mut self.second_order;
        entries[..code.variables * code.variables].fill(Interval::ZERO);
        let steps = self.branches.chosen_steps(code, row, &self.values);
        expansions.clear();
        expansions.extend(code.numbered(steps).map(|instruction| Expansion::of(instruction, &self.values)));
        let defined = !self.values[code.rows[row].result as usize].is_empty();
        if !defined || expansions.iter().any(|expansion| expansion.smoothness < Smoothness::Smooth) {
            for along in code.columns(row) {
                code.columns(row).for_each(|column| entries[along * code.variables + column] = Interval::ENTIRE);
            }
            return Regularity::Irregular;
        }

        tangents.resize(code.slots(), Interval::ZERO);
        adjoint_tangents.resize(code.slots(), Interval::ZERO);
        for along in code.columns(row) {
            code.clear(row, tangents);
            tangents[code.first_variable() + along] = Interval::ONE;
            for (instruction, Expansion { slopes, .. }) in code.numbered(steps).zip(&*expansions) {
                let [da, db] = instruction.operands.map(|slot| tangents[slot as usize]);
                tangents[instruction.result as usize] = term(slopes[0], da) + term(slopes[1], db);
            }
            code.clear(row, adjoint_tangents);
            for (instruction, Expansion { slopes, curvatures, .. }) in code.numbered(steps).zip(&*expansions).rev() {
                let [da, db] = instruction.operands.map(|slot| tangents[slot as usize]);
                let result = instruction.result as usize;
                let (adjoint, adjoint_tangent) = (self.adjoints[result], adjoint_tangents[result]);
                for (side, slot) in instruction.operands.into_iter().enumerate() {
                    let slope_tangent = term(curvatures[side], da) + term(curvatures[side + 1], db);
                    adjoint_tangents[slot as usize] +=
                        term(adjoint_tangent, slopes[side]) + term(adjoint, slope_tangent);
                }
            }
            for column in code.columns(row) {
                entries[along * code.variables + column] = adjoint_tangents[code.first_variable() + column];
            }
        }
        Regularity::Regular
    }
}
