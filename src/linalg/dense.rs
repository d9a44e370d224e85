//! Dense matrices, stored row after row in slices.

use super::blocked::add_product;
use super::product::{Balls, Precision, collected, product};
use super::sparse::{Row, Scalar};
use crate::budget;
use crate::error::{Error, ErrorKind, Result};
use crate::interval::Interval;

/// The most entries in one array: a gigabyte of intervals.
const MOST_ENTRIES: usize = 1 << 26;
/// Between two looks at the limits.
const FILLED_AT_ONCE: usize = 1 << 16;
/// Balancing usually ends after a few.
const MOST_BALANCING_SWEEPS: usize = 60;
/// A smaller matrix is inverted a column at a time.
const LEAST_INVERTED_IN_PANELS: usize = 48;
/// The widths of panels, and of the panels within those.
const PANEL_WIDTHS: [usize; 2] = [64, 8];
/// Products by centres and radii are quicker than interval arithmetic from this many terms in each sum.
const LEAST_TERMS_IN_BALLS: usize = 16;
/// They make no use of zeros, so one entry in this many must be none.
const SPARSEST_IN_BALLS: usize = 16;

/// An array of the given shape, or an error if a user's sizes make it too large.
pub(crate) fn filled<T: Clone>(value: T, shape: &[usize]) -> Result<Vec<T>> {
    let length = shape.iter().fold(1_usize, |length, &side| length.saturating_mul(side));
    let mut entries = Vec::new();
    if length > MOST_ENTRIES || !budget::has_room::<T>(length) || entries.try_reserve_exact(length).is_err() {
        let message =
            format!("a dense array of shape {shape:?} exceeds the limit of {MOST_ENTRIES} entries, or memory");
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    while entries.len() < length {
        budget::spend(FILLED_AT_ONCE.min(length));
        entries.resize(length.min(entries.len() + FILLED_AT_ONCE), value.clone());
    }
    Ok(entries)
}

/// The bounds of this many intervals, all zero, in pages that take no memory until they are written.
pub(crate) fn untouched_zeros(length: usize) -> Result<Vec<[f64; 2]>> {
    if length > MOST_ENTRIES {
        let message = format!("a Jacobian of {length} entries exceeds the limit of {MOST_ENTRIES}: give a sparse one");
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    budget::reserve::<Interval>(length);
    // For zeros of this type, `vec!` calls `calloc`.
    Ok(vec![[0.0; 2]; length])
}

/// One step of elimination with partial pivoting on `column`, in `size` rows of this `width`. Gives the row that it brought
/// to place `step`, and the pivot by which it divided that. If it `INVERTS`, it clears the rows above too, and keeps a column
/// of the inverse in place of the one cleared (Gauss and Jordan). Otherwise it changes only later rows and columns.
#[inline]
fn eliminate<const INVERTS: bool>(
    matrix: &mut [f64],
    [size, width]: [usize; 2],
    [step, column]: [usize; 2],
) -> (usize, f64) {
    budget::spend(matrix.len() / 4);
    let magnitude = |row: usize| matrix[row * width + column].abs();
    let best = (step + 1..size).fold(step, |best, row| if magnitude(row) > magnitude(best) { row } else { best });
    let (above, rest) = matrix.split_at_mut(step * width);
    let (pivot_row, below) = rest.split_at_mut(width);
    if best != step {
        pivot_row.swap_with_slice(&mut below[(best - step - 1) * width..][..width]);
    }
    let pivot = std::mem::replace(&mut pivot_row[column], 1.0);
    let (above, first) = if INVERTS { (above, 0) } else { (&mut above[..0], column + 1) };
    let (scale, pivot_row) = (1.0 / pivot, &mut pivot_row[first..]);
    pivot_row.iter_mut().for_each(|entry| *entry *= scale);
    for row in above.chunks_exact_mut(width).chain(below.chunks_exact_mut(width)) {
        let factor = row[column];
        if factor != 0.0 {
            row[first..].iter_mut().zip(&*pivot_row).for_each(|(entry, &source)| *entry -= factor * source);
            // Written last, since the loop's wide loads would wait for it.
            row[column] = if INVERTS { 0.0 - factor * scale } else { 0.0 };
        }
    }
    (best, pivot)
}

/// Each row holds a row of a matrix of this `size`, and then a right-hand side. Replaces that by the approximate solution,
/// which is not finite if the matrix is singular.
fn solve(rows: &mut [f64], size: usize) {
    let width = size + 1;
    (0..size).for_each(|step| _ = eliminate::<false>(rows, [size, width], [step; 2]));
    for step in (1..size).rev() {
        let (above, solved) = rows.split_at_mut(step * width);
        above.chunks_exact_mut(width).for_each(|row| row[size] -= row[step] * solved[size]);
    }
}

/// Replaces a square matrix by its approximate inverse, and returns its determinant. None if it is singular in floating
/// point. `pivots` has an entry for each row.
pub(crate) fn invert(matrix: &mut [f64], pivots: &mut [usize]) -> Option<f64> {
    let size = pivots.len();
    let widths = if size < LEAST_INVERTED_IN_PANELS { &[][..] } else { &PANEL_WIDTHS };
    let determinant = invert_columns(matrix, 0, pivots, widths)?;
    for row in matrix.chunks_exact_mut(size.max(1)) {
        pivots.iter().enumerate().rev().for_each(|(step, &pivot)| row.swap(step, pivot));
    }
    matrix.iter().all(|entry| entry.is_finite()).then_some(determinant)
}

/// The steps of Gauss and Jordan from number `first`, on a matrix of just their columns, one for each of `pivots`. Gives
/// their factor of the determinant. The steps of a panel leave in it the matrix by which they multiply the other columns.
fn invert_columns(matrix: &mut [f64], first: usize, pivots: &mut [usize], widths: &[usize]) -> Option<f64> {
    let (width, mut determinant) = (pivots.len(), 1.0);
    let Some((&widest, narrower)) = widths.split_first() else {
        let size = matrix.len() / width.max(1);
        for (column, place) in pivots.iter_mut().enumerate() {
            let step = first + column;
            let (row, pivot) = eliminate::<true>(matrix, [size, width], [step, column]);
            if pivot == 0.0 || !pivot.is_finite() {
                return None;
            }
            (*place, determinant) = (row, determinant * if row == step { pivot } else { -pivot });
        }
        return Some(determinant);
    };
    let mut panel = Vec::new();
    for (start, pivots) in (0..).step_by(widest).zip(pivots.chunks_mut(widest)) {
        let (columns, top) = (start..start + pivots.len(), first + start);
        panel.clear();
        matrix.chunks_exact(width).for_each(|row| panel.extend_from_slice(&row[columns.clone()]));
        determinant *= invert_columns(&mut panel, top, pivots, narrower)?;
        for (step, &pivot) in (top..).zip(&*pivots).filter(|&(step, &pivot)| step != pivot) {
            let (upper, lower) = matrix.split_at_mut(pivot * width);
            upper[step * width..][..width].swap_with_slice(&mut lower[..width]);
        }
        let pivot_rows = collected(matrix[top * width..][..columns.len() * width].iter_mut().map(std::mem::take));
        add_product(matrix, &panel, &pivot_rows, width);
        for (row, own) in matrix.chunks_exact_mut(width).zip(panel.chunks_exact(columns.len())) {
            row[columns.clone()].copy_from_slice(own);
        }
    }
    Some(determinant)
}

/// Whether to multiply by centres and radii, if the right factor has this shape and so many entries that are not zero.
pub(super) fn suits_balls([rows, columns]: [usize; 2], nonzero: usize) -> bool {
    rows >= LEAST_TERMS_IN_BALLS && nonzero * SPARSEST_IN_BALLS >= rows * columns
}

/// Encloses the product of a real matrix and an interval matrix of `columns` columns.
pub(crate) fn multiply<T: Scalar>(left: &[f64], right: &[Interval], columns: usize, result: &mut [T]) {
    multiply_in(Precision::Working, left, right, columns, result);
}

/// The same, with this `precision` if the matrices are large and dense.
pub(super) fn multiply_in<T: Scalar>(
    precision: Precision,
    left: &[f64],
    right: &[Interval],
    columns: usize,
    result: &mut [T],
) {
    let inner = right.len() / columns;
    if inner >= LEAST_TERMS_IN_BALLS
        && suits_balls([inner, columns], right.iter().filter(|&&entry| entry != Interval::ZERO).count())
        && right.iter().all(|entry| entry.is_finite())
    {
        let entries = product(&Balls::real(left), &Balls::around(right), columns, precision);
        return result.iter_mut().zip(entries).for_each(|(place, entry)| *place = T::from_interval(entry));
    }
    result.fill(T::exact(0.0));
    for (step, right_row) in right.chunks_exact(columns).enumerate() {
        for (column, &entry) in right_row.iter().enumerate().filter(|&(_, &entry)| entry != Interval::ZERO) {
            budget::spend(inner);
            for (sums, factors) in result.chunks_exact_mut(columns).zip(left.chunks_exact(inner)) {
                sums[column] = sums[column] + T::from_interval(entry).scaled(factors[step]);
            }
        }
    }
}

/// The step d that makes the sum of the squares of `entries`·d - `right` least, over the `rows`, once `damp` has raised
/// each diagonal entry of the normal equations (Marquardt, 1963).
pub(crate) fn damped_least_squares(rows: &[Row<f64>], size: usize, damp: impl Fn(f64) -> f64) -> Option<Vec<f64>> {
    let mut normal = vec![0.0; size * (size + 1)];
    for Row { entries, right } in rows {
        budget::spend(entries.len() * entries.len());
        for &(column, slope) in entries {
            let sums = &mut normal[column * (size + 1)..];
            entries.iter().chain([&(size, *right)]).for_each(|&(other, factor)| sums[other] += slope * factor);
        }
    }
    normal.iter_mut().step_by(size + 2).for_each(|diagonal| *diagonal = damp(*diagonal));
    solve(&mut normal, size);
    normal.chunks_exact(size + 1).map(|row| Some(row[size]).filter(|part| part.is_finite())).collect()
}

/// Scales a square matrix M to S⁻¹ M S, whose rows and columns have like sizes, and returns the diagonal of S. Its
/// entries are powers of two (Parlett and Reinsch, 1969).
pub(crate) fn balance(matrix: &mut [f64], size: usize) -> Vec<f64> {
    let mut scales = vec![1.0; size];
    for _ in 0..MOST_BALANCING_SWEEPS {
        let mut is_balanced = true;
        for index in 0..size {
            budget::spend(size);
            let row: f64 = matrix[index * size..][..size].iter().map(|entry| entry.abs()).sum();
            let column: f64 = matrix[index..].iter().step_by(size).map(|entry| entry.abs()).sum();
            let factor = (0.5 * (row / column).log2()).trunc().exp2();
            if factor.is_normal() && factor != 1.0 {
                (scales[index], is_balanced) = (scales[index] * factor, false);
                matrix[index * size..][..size].iter_mut().for_each(|entry| *entry /= factor);
                matrix[index..].iter_mut().step_by(size).for_each(|entry| *entry *= factor);
            }
        }
        if is_balanced {
            break;
        }
    }
    scales
}

/// The transpose of a square matrix.
pub(crate) fn transposed<T: Copy>(matrix: &[T]) -> Vec<T> {
    let order = matrix.len().isqrt();
    (0..matrix.len()).map(|place| matrix[place % order * order + place / order]).collect()
}

/// An upper bound on the sum of the magnitudes.
pub(crate) fn magnitude_sum<T: Scalar>(entries: impl IntoIterator<Item = T>) -> f64 {
    entries.into_iter().fold(T::exact(0.0), |sum, entry| sum + T::exact(entry.to_interval().mag())).to_interval().hi
}

/// An upper bound on the row-sum norm of the identity minus a square matrix.
pub(crate) fn distance_from_identity<T: Scalar>(matrix: &[T], size: usize) -> f64 {
    let row_sum = |(row, entries): (usize, &[T])| {
        let gap = |(column, &entry): (usize, &T)| if row == column { entry - T::exact(1.0) } else { entry };
        magnitude_sum(entries.iter().enumerate().map(gap))
    };
    matrix.chunks_exact(size).enumerate().map(row_sum).fold(0.0, f64::max)
}

/// Whether each diagonal entry outweighs the rest of its row, which proves every matrix in `matrix` regular.
pub(crate) fn is_dominant<T: Scalar>(matrix: &[T], size: usize) -> bool {
    matrix.chunks_exact(size).enumerate().all(|(row, entries)| {
        entries[row].to_interval().mig() > magnitude_sum(entries[..row].iter().chain(&entries[row + 1..]).copied())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_inverse_times_the_matrix_is_the_identity() {
        let mut random = fastrand::Rng::with_seed(1);
        for size in (1..9).chain([16, 47, 48, 65, 139]) {
            let mut matrix: Vec<f64> = (0..size * size).map(|_| random.f64() - 0.5).collect();
            let original: Vec<_> = matrix.iter().map(|&entry| Interval::point(entry)).collect();
            invert(&mut matrix, &mut vec![0; size]).unwrap();
            let mut product = original.clone();
            multiply(&matrix, &original, size, &mut product);
            assert!(distance_from_identity(&product, size) < 1e-11 * size as f64 * size as f64);
        }
    }

    #[test]
    fn determinants_have_their_sign_and_singular_matrices_have_none() {
        assert_eq!(invert(&mut [0.0, 2.0, 4.0, 1.0], &mut [0; 2]), Some(-8.0));
        assert_eq!(invert(&mut [1.0, 2.0, 2.0, 4.0], &mut [0; 2]), None);
        assert_eq!(invert(&mut [f64::NAN], &mut [0]), None);
    }

    /// Row k has its one entry in column k + 1, so the determinant is that of a cycle of even length.
    #[test]
    fn panels_keep_the_determinant() {
        let entry = |place: usize| 2.0 * f64::from((place / 70 + 1) % 70 == place % 70);
        let mut cycle: Vec<_> = (0..4900).map(entry).collect();
        assert_eq!(invert(&mut cycle, &mut [0; 70]), Some(-(2_f64.powi(70))));
        assert_eq!(invert(&mut [1.0; 4900], &mut [0; 70]), None);
    }

    #[test]
    fn huge_shapes_are_refused() {
        assert_eq!(filled(0.0, &[100_000; 3]).unwrap_err().kind(), ErrorKind::TooLarge);
    }
}
