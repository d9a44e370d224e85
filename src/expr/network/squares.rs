//! Quadratic forms with their squares completed, beside the functions as written.
//!
//! On a wide range, x² - 5000·x or x² + x·y + y² has no useful lower bound, and a bound on it says nothing of x. A sum of
//! squares gives both, but near the origin it loses digits. So the network keeps the two forms, and says that they are
//! equal. That holds at every point, and so loses no solution.

mod expansion;
mod form;

use super::builder::Builder;
use super::{Network, Operation, Slot};
use crate::budget;
use crate::interval::Interval;
use crate::poly::multivariate::{Monomial, Polynomial};
use expansion::Expansion;
use form::Form;

/// On narrower ranges, cross terms are left to the relaxations, which cost nothing in the boxes that 2B refutes.
const WIDE: f64 = 1e6;
/// The terms that may be made or changed in all: this many, and some more for each operand in the network.
const LEAST_WORK: usize = 1 << 20;
const WORK_PER_OPERAND: usize = 16;

/// Whether cross terms in a variable with this range are worth completing.
fn is_wide(range: Interval) -> bool {
    range.width() > WIDE
}

/// What is left of the work allowed. Once it is used up, only squares with no cross term are completed.
struct Allowance(usize);

impl Allowance {
    fn grants(&mut self, work: usize) -> bool {
        self.0.checked_sub(work).inspect(|_| budget::spend(work)).map(|left| self.0 = left).is_some()
    }
}

impl Network {
    /// Adds to `implied` the difference of each sum or function and its completed form, where that has fewer occurrences
    /// of some node. If `domain` is wide, `narrowed` is asked what the constraints leave of it. Both only guide the choice.
    pub fn imply_squares(&mut self, domain: &[Interval], narrowed: impl FnOnce(&Self) -> Vec<Interval>) {
        let mut widest = if domain.iter().copied().any(is_wide) { narrowed(self) } else { domain.to_vec() };
        let mut size = 0;
        for slot in self.slots().skip(self.variables) {
            let operands = self.operands(slot).inspect(|_| size += 1).map(|operand| widest[operand as usize]);
            widest.push(operands.max_by(|a, b| a.width().total_cmp(&b.width())).unwrap_or(Interval::ZERO));
        }
        budget::spend(size);
        let mut is_due = self.reached(self.functions.iter().copied());
        is_due.iter_mut().zip(&self.operations).for_each(|(due, own)| *due &= matches!(own, Operation::Sum(_)));
        self.functions.iter().for_each(|&slot| is_due[slot as usize] = true);

        let (mut builder, mut allowance) = (Builder::new(0), Allowance(LEAST_WORK + WORK_PER_OPERAND * size));
        builder.network = std::mem::take(self);
        // The objective comes last, and has the first claim on the allowance.
        for slot in builder.network.slots().rev().filter(|&slot| is_due[slot as usize]) {
            if let Some(completed) = completed(&mut builder, slot, &widest, &mut allowance) {
                let difference = builder.polynomial(completed.plus(-Polynomial::unknown(slot)));
                builder.restrict(difference, Interval::ZERO);
                builder.network.implied.push(difference);
            }
        }
        *self = builder.network;
    }
}

/// The node at `slot` as multiples of squares plus a rest. `widest` has the widest range of a variable in each node.
fn completed(builder: &mut Builder, slot: Slot, widest: &[Interval], allowance: &mut Allowance) -> Option<Polynomial> {
    let (polynomial, repeated) = Expansion::of(&builder.network, slot, widest, allowance);
    if repeated.is_empty() {
        return None;
    }
    let (squares, rest) = Form::new(polynomial).completed(widest, allowance);
    if !squares.iter().any(|square| square.base.terms() > 1 && repeated.binary_search(&square.pivot).is_ok()) {
        return None;
    }
    let mut completed = builder.factored(&rest).unwrap_or(rest);
    // Each base lacks the pivots before it. A backward sweep meets them in reverse, and so bounds one pivot after another.
    for square in squares {
        completed.0.push((Monomial(vec![(builder.polynomial(square.base), 2)]), square.weight));
    }
    Some(completed)
}
