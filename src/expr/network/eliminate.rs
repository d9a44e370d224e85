//! Combinations of equations in which terms cancel.
//!
//! 2B looks at one equation at a time, so it cannot see that two of them share most of their terms. Any
//! real combination of equations holds at every solution, and a short one narrows far more.

use crate::interval::Interval;
use crate::poly::multivariate::Polynomial;

/// The search compares all pairs, so it is skipped when equations times terms passes this.
const LARGEST_SEARCH: usize = 200_000;

/// Shortens each equation by multiples of the others while that removes over a quarter of its terms, and returns those that changed.
pub(super) fn shorter_combinations(equations: &[Polynomial]) -> Vec<Polynomial> {
    let terms: usize = equations.iter().map(Polynomial::terms).sum();
    if equations.len().saturating_mul(terms) > LARGEST_SEARCH {
        return Vec::new();
    }
    let mut rows = equations.to_vec();
    let mut changed = vec![false; rows.len()];
    for _ in 0..3 {
        for target in 0..rows.len() {
            let candidates = (0..rows.len()).filter(|&other| other != target).filter_map(|other| {
                let combination = cancel_most(&rows[target], &rows[other])?;
                Some((length(&combination), combination))
            });
            if let Some((shortest, combination)) = candidates.min_by_key(|candidate| candidate.0)
                && 4 * shortest < 3 * length(&rows[target])
            {
                (rows[target], changed[target]) = (combination, true);
            }
        }
    }
    rows.into_iter().zip(changed).filter_map(|(row, changed)| changed.then_some(row)).collect()
}

/// The number of terms that are not constant.
fn length(polynomial: &Polynomial) -> usize {
    polynomial.0.iter().filter(|term| term.0.degree() > 0).count()
}

/// The combination of two collected polynomials that cancels most terms, if that is two or more.
/// Only exact coefficients can cancel exactly.
fn cancel_most(first: &Polynomial, second: &Polynomial) -> Option<Polynomial> {
    let mut pairs = Vec::new();
    let mut others = second.0.iter().peekable();
    for (monomial, a) in first.0.iter().filter(|term| term.0.degree() > 0 && term.1.is_point()) {
        while others.next_if(|other| other.0 < *monomial).is_some() {}
        if let Some((_, b)) = others.next_if(|other| other.0 == *monomial && other.1.is_point()) {
            pairs.push((a.lo / b.lo, a.lo, b.lo));
        }
    }
    pairs.sort_by(|left, right| left.0.total_cmp(&right.0));
    let &[(ratio, a, b), _, ..] = pairs.chunk_by(|left, right| left.0 == right.0).max_by_key(|run| run.len())? else {
        return None;
    };
    let (own, other) = if ratio.mul_add(b, -a) == 0.0 { (1.0, ratio) } else { (b, a) };
    Some(first.clone().scaled(Interval::point(own)).plus(second.clone().scaled(Interval::point(-other))).collected())
}
