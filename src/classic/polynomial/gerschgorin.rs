//! Where the real parts of the roots of a characteristic polynomial lie, from the rows of its matrix.

use crate::interval::Interval;
use crate::linalg::dense::magnitude_sum;
use crate::poly::real_roots::union;

/// The diagonal entry of each row, and a bound on the sum of the magnitudes of the others.
fn rows(matrix: &[Interval], order: usize) -> Vec<(Interval, f64)> {
    let row = |(index, row): (usize, &[Interval])| {
        (row[index], magnitude_sum(row[..index].iter().chain(&row[index + 1..]).copied()))
    };
    matrix.chunks_exact(order).enumerate().map(row).collect()
}

/// The shadows on the real axis of Gerschgorin's discs, joined where they meet.
pub(crate) fn discs(matrix: &[Interval], order: usize) -> Vec<Interval> {
    union(rows(matrix, order).into_iter().map(|(centre, radius)| centre.widened(radius)).collect())
}

/// The same for the ovals of Cassini (Brauer 1947): for some two rows, the distances of an eigenvalue from the diagonal
/// entries have a product no greater than that of the radii. Its real part is no farther from either.
pub(crate) fn ovals(matrix: &[Interval], order: usize) -> Vec<Interval> {
    if order == 1 || !matrix.iter().all(|entry| entry.is_finite()) {
        return discs(matrix, order);
    }
    let (rows, mut pieces) = (rows(matrix, order), Vec::new());
    for (index, &(first, radius)) in rows.iter().enumerate() {
        for &(second, other) in &rows[..index] {
            let product = Interval::new(0.0, radius) * Interval::new(0.0, other);
            // The two solutions of (x - a)(x - b) = excess.
            let solve = |a: f64, b: f64, excess: f64| {
                let (a, b) = (Interval::point(a), Interval::point(b));
                let square = ((a - b) / 2.0).sqr() + excess;
                (square.lo > 0.0 || excess >= 0.0)
                    .then(|| [-square.sqrt(), square.sqrt()].map(|root| (a + b) / 2.0 + root))
            };
            let lo = solve(first.lo, second.lo, product.hi).map_or(f64::NEG_INFINITY, |roots| roots[0].lo);
            let hi = solve(first.hi, second.hi, product.hi).map_or(f64::INFINITY, |roots| roots[1].hi);
            let (left, right) = (first.hi.min(second.hi), first.lo.max(second.lo));
            match solve(left, right, -product.hi).filter(|_| left < right) {
                Some([start, end]) => pieces.extend([Interval::new(lo, start.hi), Interval::new(end.lo, hi)]),
                None => pieces.push(Interval::new(lo, hi)),
            }
        }
    }
    union(pieces)
}
