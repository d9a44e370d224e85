//! Determinants without division or pivoting, which therefore suit polynomials and traced operands too.

use super::ring::{Ring, add, convolve, sum};

/// Expansion keeps a minor for each set of columns, so beyond this order Berkowitz's method is much quicker.
pub(crate) const LARGEST_EXPANDED: usize = 12;

/// The first coefficients of a polynomial, at least one, from the constant upward.
#[derive(Clone)]
struct Truncated<R> {
    coefficients: Vec<R>,
    /// Products keep this many coefficients.
    kept: usize,
}

impl<R: Ring> Ring for Truncated<R> {
    fn integer(value: i32) -> Self {
        Self { coefficients: vec![R::integer(value)], kept: usize::MAX }
    }

    fn plus(&self, other: &Self) -> Self {
        Self { coefficients: add(&self.coefficients, &other.coefficients), kept: self.kept.min(other.kept) }
    }

    fn times(&self, other: &Self) -> Self {
        let kept = self.kept.min(other.kept);
        Self { coefficients: convolve(&self.coefficients, &other.coefficients).take(kept).collect(), kept }
    }

    fn negated(&self) -> Self {
        Self { coefficients: self.coefficients.iter().map(R::negated).collect(), kept: self.kept }
    }
}

/// Laplace's expansion along the first row, down to the `minors` of the last `known` rows. These come in increasing
/// order of their set of columns, read as a binary number whose lowest bit is the first column.
pub(crate) fn from_minors<R: Ring>(matrix: &[R], known: usize, minors: &[R]) -> R {
    let order = matrix.len().isqrt();
    let (mut given, mut table) = (minors.iter(), Vec::<R>::with_capacity(1 << order));
    for columns in 0..1_usize << order {
        let size = columns.count_ones() as usize;
        let minor = if size > known {
            let row = &matrix[(order - size) * order..][..order];
            let members = (0..order).filter(|column| columns >> column & 1 == 1);
            sum(members.enumerate().map(|(place, column)| {
                let term = row[column].times(&table[columns ^ (1 << column)]);
                if place % 2 == 0 { term } else { term.negated() }
            }))
        } else if size == known {
            given.next().expect("there is a minor for each set of columns").clone()
        } else {
            R::integer(0)
        };
        table.push(minor);
    }
    table.pop().expect("the last set holds every column")
}

pub(crate) fn determinant<R: Ring>(matrix: &[R]) -> R {
    let order = matrix.len().isqrt();
    if order <= LARGEST_EXPANDED {
        return from_minors(matrix, 1, &matrix[matrix.len() - order..]);
    }
    let last = berkowitz(matrix).swap_remove(order);
    if order.is_multiple_of(2) { last } else { last.negated() }
}

/// The coefficients of det(x·I - A) from the highest power down, one leading submatrix after another (Berkowitz, 1984).
fn berkowitz<R: Ring>(matrix: &[R]) -> Vec<R> {
    let order = matrix.len().isqrt();
    let mut coefficients = vec![R::integer(1)];
    for size in 0..order {
        let row_times =
            |row: usize, column: &[R]| sum(matrix[row * order..].iter().zip(column).map(|(a, b)| a.times(b)));
        let mut column: Vec<R> = (0..size).map(|row| matrix[row * order + size].clone()).collect();
        let mut factor = vec![R::integer(1), matrix[size * order + size].negated()];
        for _ in 0..size {
            factor.push(row_times(size, &column).negated());
            column = (0..size).map(|row| row_times(row, &column)).collect();
        }
        coefficients = convolve(&factor, &coefficients).take(size + 2).collect();
    }
    coefficients
}

/// The first `count` coefficients of det(A0 + t·A1 + t²·A2 + ...), where `matrices` holds A0, A1 and so on.
pub(crate) fn polynomial_determinant<R: Ring>(matrices: &[R], order: usize, count: usize) -> Vec<R> {
    let entry = |place: usize| {
        let coefficients = matrices[place..].iter().step_by(order * order).take(count).cloned().collect();
        Truncated { coefficients, kept: count }
    };
    let mut coefficients = determinant(&(0..order * order).map(entry).collect::<Vec<_>>()).coefficients;
    coefficients.resize(count, R::integer(0));
    coefficients
}

/// The coefficients of det(x·I - A), from the constant upward.
pub(crate) fn characteristic_polynomial<R: Ring>(matrix: &[R]) -> Vec<R> {
    let order = matrix.len().isqrt();
    if order > LARGEST_EXPANDED {
        return berkowitz(matrix).into_iter().rev().collect();
    }
    // Expansion overestimates less: no product in it holds an entry twice.
    let entry = |(place, entry): (usize, &R)| {
        let slope = place.is_multiple_of(order + 1).then(|| R::integer(1));
        Truncated { coefficients: std::iter::once(entry.negated()).chain(slope).collect(), kept: order + 1 }
    };
    determinant(&matrix.iter().enumerate().map(entry).collect::<Vec<_>>()).coefficients
}
