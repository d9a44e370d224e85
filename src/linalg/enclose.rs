//! Enclosures of the solutions of square interval linear systems.

use super::blocked::add_product;
use super::dense::{invert, multiply, suits_balls};
use super::product::{Balls, Precision, collected, long_sum, product, upper_product, zeros};
use super::sparse::{self, Row, Scalar};
use crate::budget;
use crate::interval::Interval;

/// Preconditioning makes the matrix dense, so larger systems have only elimination.
pub(crate) const LARGEST_PRECONDITIONED: usize = 2000;
/// Elimination can be the tighter method on wide matrices, and up to this order it is cheap enough to try always.
const ALWAYS_ELIMINATED: usize = 32;
/// The first step solves; each further one gains as many digits as the condition number leaves.
const REFINEMENTS: usize = 3;
/// An ill-conditioned system gets more, for as long as they gain.
const MOST_REFINEMENTS: usize = 16;
/// A matrix is proved regular within this many steps, or not at all.
const MOST_INFLATIONS: usize = 12;
/// The bound on rounding errors may add about this much to the spectral radius of |G|, which has to stay below 1.
const TOLERATED_ROUNDING: f64 = 1e-3;

/// Encloses the solution for every real matrix and right-hand side in `rows`, computing in the interval
/// type `T`. Success proves every such matrix regular. Elimination keeps sparsity but can overestimate
/// hugely, and preconditioning makes the matrix dense. The quicker comes first, and the other follows unless that `suffices`.
pub(crate) fn enclose<T: Scalar>(
    rows: impl Fn() -> Vec<Row<T>>,
    suffices: impl Fn(&[Interval]) -> bool,
) -> Option<Vec<Interval>> {
    enclose_in_order(rows, is_full, suffices)
}

/// The same, with preconditioning first if the rows `are_dense`.
pub(crate) fn enclose_in_order<T: Scalar>(
    rows: impl Fn() -> Vec<Row<T>>,
    are_dense: fn(&[Row<T>]) -> bool,
    suffices: impl Fn(&[Interval]) -> bool,
) -> Option<Vec<Interval>> {
    let own = rows();
    let is_dense = are_dense(&own);
    let first = enclose_one_way(own, is_dense);
    if first.as_deref().is_some_and(suffices) { first } else { both(first, enclose_one_way(rows(), !is_dense)) }
}

/// The same by the quicker method alone.
pub(crate) fn enclose_quickly<T: Scalar>(rows: Vec<Row<T>>) -> Option<Vec<Interval>> {
    let is_dense = is_full(&rows);
    enclose_one_way(rows, is_dense)
}

fn enclose_one_way<T: Scalar>(rows: Vec<Row<T>>, preconditions: bool) -> Option<Vec<Interval>> {
    let size = rows.len();
    if !preconditions {
        return sparse::solve(rows, size).map(|solution| solution.values);
    }
    let right: Vec<_> = rows.iter().map(|row| row.right.to_interval()).collect();
    Preconditioned::new(&rows)?.enclose::<T>(&right).map(|(_, values)| values)
}

/// Whether a square system is large, and elimination would take about the cube of its size. It would not if the matrix
/// is sparse or nearly triangular, or if most of each row is as in the last.
pub(crate) fn is_full<T: Scalar>(rows: &[Row<T>]) -> bool {
    let size = rows.len();
    if size <= ALWAYS_ELIMINATED || size > LARGEST_PRECONDITIONED {
        return false;
    }
    let (mut last, mut counts) = (vec![Interval::ZERO; size], [0; 2]);
    rows[size - 1].entries.iter().for_each(|&(column, entry)| last[column] = entry.to_interval());
    for (index, row) in rows.iter().enumerate() {
        let own = row.entries.iter().filter(|&&(column, entry)| entry.to_interval() != last[column]);
        own.for_each(|&(column, _)| counts[usize::from(column > index)] += 1);
    }
    counts.iter().all(|count| 8 * count >= size * size)
}

/// What two enclosures, either of which may have failed, say together.
pub(crate) fn both(first: Option<Vec<Interval>>, second: Option<Vec<Interval>>) -> Option<Vec<Interval>> {
    match (first, second) {
        (Some(mut first), Some(second)) => {
            first.iter_mut().zip(second).for_each(|(range, other)| *range = range.intersect(other));
            Some(first)
        }
        (first, second) => first.or(second),
    }
}

/// Encloses the solutions of a dense system for each column of `right`. Success proves every matrix in `matrix` regular.
pub(super) fn solve_columns(matrix: &[Interval], right: &[Interval]) -> Option<Vec<Interval>> {
    let order = matrix.len().isqrt();
    let columns = right.len() / order;
    let mut rows = sparse::rows::<Interval>(matrix, &right[..order]);
    let mut centred = Preconditioned::new(&rows).and_then(|system| system.solve(matrix, right));
    if order > ALWAYS_ELIMINATED && (centred.is_some() || columns > 1) {
        return centred;
    }
    let is_proved = centred.is_some();
    let found = centred.get_or_insert_with(|| vec![Interval::ENTIRE; right.len()]);
    for column in 0..columns {
        rows.iter_mut().zip(right[column..].iter().step_by(columns)).for_each(|(row, &right)| row.right = right);
        let rows = if column + 1 < columns { rows.clone() } else { std::mem::take(&mut rows) };
        let Some(solution) = sparse::solve(rows, order) else { return centred.filter(|_| is_proved) };
        let entries = found[column..].iter_mut().step_by(columns).zip(solution.values);
        entries.for_each(|(range, other)| *range = range.intersect(other));
    }
    centred
}

/// The matrix that has these columns.
fn side_by_side(columns: &[Vec<Interval>]) -> Vec<Interval> {
    (0..columns[0].len()).flat_map(|row| columns.iter().map(move |column| column[row])).collect()
}

/// The same for a list of right-hand sides.
pub(crate) fn solve_each(matrix: &[Interval], rights: &[Vec<Interval>]) -> Option<Vec<Vec<Interval>>> {
    if rights.is_empty() {
        return Some(Vec::new());
    }
    let solutions = solve_columns(matrix, &side_by_side(rights))?;
    Some((0..rights.len()).map(|column| solutions[column..].iter().step_by(rights.len()).copied().collect()).collect())
}

pub(crate) fn solve(matrix: &[Interval], right: &[Interval]) -> Option<Vec<Interval>> {
    solve_columns(matrix, right)
}

/// Encloses the inverse of every matrix in `matrix`, which success proves regular.
pub(crate) fn inverse(matrix: &[Interval]) -> Option<Vec<Interval>> {
    let order = matrix.len().isqrt();
    let unit = |place: usize| Interval::point(place.is_multiple_of(order + 1).into());
    solve_columns(matrix, &collected((0..matrix.len()).map(unit)))
}

/// Whether the preconditioned matrix is close enough to the identity to prove every matrix in `matrix` regular.
pub(super) fn is_strongly_regular(matrix: &[Interval]) -> bool {
    let zeros = vec![Interval::ZERO; matrix.len().isqrt()];
    let system = Preconditioned::new(&sparse::rows::<Interval>(matrix, &zeros));
    system.is_some_and(|system| system.enclose::<Interval>(&zeros).is_some())
}

/// With C near the inverse, a solution satisfies x = C·b + G·x for some G in I - C·A. A positive v with
/// |G|·v < v proves A regular, and bounds |x| by a multiple of v (Rump, "Verification methods", 2010).
struct Preconditioned {
    size: usize,
    /// C.
    inverse: Vec<f64>,
    /// |G|.
    gaps: Vec<f64>,
}

impl Preconditioned {
    fn new<T: Scalar>(rows: &[Row<T>]) -> Option<Self> {
        let size = rows.len();
        if size > LARGEST_PRECONDITIONED {
            return None;
        }
        budget::reserve::<f64>(2 * size * size);
        let mut inverse = vec![0.0; size * size];
        for (dense, row) in inverse.chunks_exact_mut(size).zip(rows) {
            row.entries.iter().for_each(|&(column, entry)| dense[column] = entry.to_interval().mid());
        }
        invert(&mut inverse, &mut vec![0; size])?;
        let is_dense = suits_balls([size; 2], rows.iter().map(|row| row.entries.len()).sum());
        let gaps = if is_dense { dense_gaps(&inverse, rows) } else { sparse_gaps(&inverse, rows) };
        Some(Self { size, inverse, gaps })
    }

    /// Encloses C·b, and the solutions, for each column b of `right`.
    fn enclose<T: Scalar>(&self, right: &[Interval]) -> Option<(Vec<Interval>, Vec<Interval>)> {
        let columns = right.len() / self.size;
        let mut centres = collected(std::iter::repeat_n(T::exact(0.0), right.len()));
        multiply(&self.inverse, right, columns, &mut centres);
        let centres: Vec<_> = centres.into_iter().map(T::to_interval).collect();

        // v = |C·b| + |G|·v, iterated from below and then inflated, until it is mapped strictly into itself.
        let largest = |column: usize| centres[column..].iter().step_by(columns).map(|x| x.mag()).fold(1e-100, f64::max);
        let floors: Vec<_> = (0..columns).map(|column| largest(column) * 1e-8).collect();
        let mut radii = collected(centres.iter().enumerate().map(|(place, x)| x.mag() + floors[place % columns]));
        for _ in 0..MOST_INFLATIONS {
            let values = self.image::<T>(&centres, &radii, &floors);
            let is_outside = |&place: &usize| !(values[place].is_finite() && values[place].mag() < radii[place]);
            let mut outside = (0..values.len()).filter(is_outside).peekable();
            if outside.peek().is_none() {
                return Some((centres, values));
            }
            let mut has_failed = vec![false; columns];
            outside.for_each(|place| has_failed[place % columns] = true);
            let entries = radii.iter_mut().zip(values).zip(has_failed.iter().cycle());
            entries.filter(|entry| *entry.1).for_each(|((radius, value), _)| *radius = 1.2 * value.mag());
        }
        None
    }

    /// Encloses `centres` + G·x for |x| up to `radii`, widened by one of `floors` in each column.
    fn image<T: Scalar>(&self, centres: &[Interval], radii: &[f64], floors: &[f64]) -> Vec<Interval> {
        let reaches = upper_product(&self.gaps, radii, floors.len());
        collected(centres.iter().zip(reaches).enumerate().map(|(place, (&centre, reach))| {
            // Rounding cannot take the sum below `reach`.
            let spread = reach + floors[place % floors.len()];
            (T::from_interval(centre) - T::from_interval(Interval::new(-spread, spread))).to_interval()
        }))
    }

    /// Encloses the error of a refined approximate solution, so that all overestimation is relative to that error.
    fn solve(&self, matrix: &[Interval], right: &[Interval]) -> Option<Vec<Interval>> {
        let (columns, negated) = (right.len() / self.size, collected(matrix.iter().map(|entry| -entry.mid())));
        let (mut centre, mut residuals) = (zeros(right.len()), collected(right.iter().copied()));
        let (mut moved, mut rests, mut last_size) = (zeros(right.len()), zeros(right.len()), f64::INFINITY);
        for step in 0..MOST_REFINEMENTS {
            moved.copy_from_slice(&centre);
            rests.iter_mut().zip(&residuals).for_each(|(middle, rest)| *middle = rest.mid());
            add_product(&mut moved, &self.inverse, &rests, columns);
            let size = moved.iter().zip(&centre).map(|(new, old)| (new - old).abs()).fold(0.0, f64::max);
            let noise = f64::EPSILON * moved.iter().map(|value| value.abs()).fold(0.0, f64::max);
            let gains = size > noise && size < 0.5 * last_size;
            if step > 0 && (size == 0.0 || step >= REFINEMENTS && !gains) {
                break;
            }
            (centre, moved, last_size) = (moved, centre, size);
            long_sum(&mut residuals, &|place| right[place].mid(), [&negated, &centre], columns);
        }
        residuals.iter_mut().zip(right).for_each(|(rest, &right)| *rest += right - right.mid());
        subtract_offsets(&mut residuals, matrix, &centre);
        let (steps, mut errors) = self.enclose::<Interval>(&residuals)?;
        // One more step sheds the floor, which would swamp the small components.
        let (radii, floors) = (&mut moved, &mut rests[..columns]);
        radii.iter_mut().zip(errors).for_each(|(radius, error)| *radius = error.mag());
        floors.fill(0.0);
        errors = self.image::<Interval>(&steps, radii, floors);
        errors.iter_mut().zip(centre).for_each(|(error, centre)| *error += centre);
        Some(errors)
    }
}

/// Takes from `residuals` the product of `matrix`, less its centres, and the real matrix `x`. Apart from the centres, an
/// entry between two adjacent doubles keeps its width.
fn subtract_offsets(residuals: &mut [Interval], matrix: &[Interval], x: &[f64]) {
    let size = matrix.len().isqrt();
    let (columns, wide) = (x.len() / size, || matrix.iter().enumerate().filter(|(_, entry)| !entry.is_point()));
    if suits_balls([size; 2], wide().count()) {
        let offsets = Balls::around(&collected(matrix.iter().map(|&entry| entry - entry.mid())));
        let moved = product(&offsets, &Balls::real(x), columns, Precision::Working);
        return residuals.iter_mut().zip(moved).for_each(|(rest, moved)| *rest -= moved);
    }
    for (place, &entry) in wide() {
        budget::spend(columns);
        let (offset, factors) = (entry - entry.mid(), &x[place % size * columns..][..columns]);
        residuals[place / size * columns..]
            .iter_mut()
            .zip(factors)
            .for_each(|(rest, &factor)| *rest -= offset * factor);
    }
}

/// Bounds |I - C·A| in the interval type `T`, making use of every zero.
fn sparse_gaps<T: Scalar>(inverse: &[f64], rows: &[Row<T>]) -> Vec<f64> {
    let (mut gaps, mut gap) = (Vec::with_capacity(inverse.len()), vec![T::exact(0.0); rows.len()]);
    for (index, factors) in inverse.chunks_exact(rows.len()).enumerate() {
        gap.fill(T::exact(0.0));
        gap[index] = T::exact(1.0);
        for (row, &factor) in rows.iter().zip(factors).filter(|&(_, &factor)| factor != 0.0) {
            budget::spend(row.entries.len());
            row.entries.iter().for_each(|&(column, entry)| gap[column] = gap[column] - entry.scaled(factor));
        }
        gaps.extend(gap.iter().map(|entry| entry.to_interval().mag()));
    }
    gaps
}

/// The same by centres and radii.
fn dense_gaps<T: Scalar>(inverse: &[f64], rows: &[Row<T>]) -> Vec<f64> {
    let size = rows.len();
    // The trace of |C|·|A| is a measure of the condition that no scaling of rows or columns changes.
    let (mut matrix, mut trace) = (collected(std::iter::repeat_n(Interval::ZERO, inverse.len())), 0.0);
    for (index, row) in rows.iter().enumerate() {
        for &(column, entry) in &row.entries {
            matrix[index * size + column] = entry.to_interval();
            trace += inverse[column * size + index].abs() * entry.to_interval().mag();
        }
    }
    let is_benign = trace * size as f64 * f64::EPSILON <= TOLERATED_ROUNDING;
    let precision = if is_benign { Precision::Working } else { Precision::Doubled };
    let mut entries = product(&Balls::real(inverse), &Balls::around(&matrix), size, precision);
    entries.iter_mut().step_by(size + 1).for_each(|diagonal| *diagonal -= 1.0);
    collected(entries.iter().map(|entry| entry.mag()))
}
