//! Combinations of polynomial equations in which all terms of highest degree cancel.
//!
//! A reaction rate that enters two balances gives such a pair. Putting the combination in place of one of them keeps the
//! solutions, and divides the product of the degrees, which is what a homotopy pays for.

use crate::poly::multivariate::Polynomial;
use crate::poly::rational::BigRational;

/// The elimination ends after this many products, which it never needs for a sparse system.
const MOST_PRODUCTS: usize = 2000;
/// Longer numerators and denominators would be slow, or beyond the range of doubles.
const LONGEST_MULTIPLIER_BITS: u64 = 64;
const LONGEST_COEFFICIENT_BITS: u64 = 512;

/// Gaussian elimination on the terms of highest degree.
#[derive(Default)]
pub(super) struct Echelon {
    /// Combinations of the equations so far, each with a term of its highest degree first.
    pivots: Vec<Polynomial<BigRational>>,
    products: usize,
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

impl Echelon {
    /// Adds a collected equation. Returns it less multiples of the earlier ones, if that has a lower degree and is not
    /// constant.
    pub fn lower_degree(&mut self, equation: &Polynomial<BigRational>) -> Option<Polynomial<BigRational>> {
        let (degree, mut reduced) = (equation.degree(), equation.clone());
        for pivot in self.pivots.iter().filter(|pivot| pivot.0[0].0.degree() == degree) {
            let Ok(place) = reduced.0.binary_search_by(|term| term.0.cmp(&pivot.0[0].0)) else { continue };
            let multiplier = &reduced.0[place].1 / &pivot.0[0].1;
            self.products += pivot.terms();
            if self.products > MOST_PRODUCTS || bits(&multiplier) > LONGEST_MULTIPLIER_BITS {
                return None;
            }
            reduced = reduced.plus(pivot.clone().scaled(-multiplier)).collected();
        }
        reduced.0.sort_by_key(|term| std::cmp::Reverse(term.0.degree()));
        let is_moderate = reduced.0.iter().all(|term| bits(&term.1) <= LONGEST_COEFFICIENT_BITS);
        let lowered = Some(reduced.degree()).filter(|&lowered| lowered > 0 && is_moderate)?;
        self.pivots.push(reduced.clone());
        (lowered < degree).then_some(reduced)
    }
}
