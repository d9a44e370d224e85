//! Squares that were too far from the origin to complete, completed beside the sums as written.
//!
//! On a wide range, x² - 5000·x has no useful lower bound, and a bound on it says nothing of x. The completed square
//! gives both, but near the origin it loses digits. So the network keeps the two forms, and says that they are equal.

use rustc_hash::FxHashMap;

use super::{Network, Operation, Slot, Sum};
use crate::budget;
use crate::interval::{Interval, Unary};

impl Network {
    /// Adds to `implied` the difference of each such sum and its completed form.
    pub fn imply_squares(&mut self) {
        let reached = self.reached(self.functions.iter().copied());
        for slot in self.slots().filter(|&slot| reached[slot as usize]) {
            if let Some(mut completed) = self.completed(slot) {
                completed.terms.push((slot, -Interval::ONE));
                let difference = self.push_sum(completed, Interval::ZERO);
                self.implied.push(difference);
            }
        }
    }

    /// The sum at `slot`, with a·(x + b/2a)² - b²/4a for each a·x² + b·x. Whatever numbers a and b stand for, the new
    /// intervals hold those that make the two equal. `None` if there are no such terms.
    fn completed(&mut self, slot: Slot) -> Option<Sum> {
        let sum = self.sum(slot)?;
        budget::spend(sum.terms.len());
        let base = |(place, term): (usize, &(Slot, Interval))| match *self.operation(term.0) {
            Operation::Unary(Unary::Powi(2), base) => Some((base, place)),
            _ => None,
        };
        let mut squares: FxHashMap<_, _> = sum.terms.iter().enumerate().filter_map(base).collect();
        let pair = |(linear, term): (usize, &(Slot, Interval))| Some((linear, squares.remove(&term.0)?));
        let pairs: Vec<_> = sum.terms.iter().enumerate().filter_map(pair).collect();
        if pairs.is_empty() {
            return None;
        }
        let Sum { mut constant, terms } = sum.clone();
        let mut terms: Vec<_> = terms.into_iter().map(Some).collect();
        for (linear, square) in pairs {
            // In x⁴ + x² + x, the middle term may have served already.
            let (Some((base, b)), Some((_, a))) = (terms[linear], terms[square]) else { continue };
            let vertex = b / (a + a);
            let least = constant - a * vertex.sqr();
            if least.is_finite() {
                let shifted =
                    self.push_sum(Sum { constant: vertex, terms: vec![(base, Interval::ONE)] }, Interval::ENTIRE);
                let node = self.push(Operation::Unary(Unary::Powi(2), shifted), Interval::ENTIRE);
                terms.push(Some((node, a)));
                (constant, terms[linear], terms[square]) = (least, None, None);
            }
        }
        Some(Sum { constant, terms: terms.into_iter().flatten().collect() })
    }
}
