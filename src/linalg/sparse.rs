//! Gaussian elimination on sparse rows, in floating point or in interval arithmetic.

use std::ops::{Add, Div, Mul, Sub};

use crate::budget;
use crate::interval::{Interval, Reference, boxes};

/// A smaller matrix is quick to eliminate even if it is dense.
const LEAST_THINNED: usize = 16;
/// In a smaller one, it is not worth the accuracy that is lost by leaving out small entries.
const LEAST_BLURRED: usize = 100;
/// A row of two entries counts for this much more as a pivot. Once a chain has passed over one, its intervals widen at every step.
const FAVOUR_OF_PAIRS: f64 = 50.0;
/// A row this many times as long as its pivot is changed in place.
const LONG_ROW: usize = 8;
/// Gives the solution zero a neighbourhood, far from underflow.
const LEAST_BOUND: f64 = 1e-100;

/// What elimination computes with.
pub(crate) trait Scalar:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// `value` itself, or its centre if `Self` is not an interval. `value` is not empty.
    fn from_interval(value: Interval) -> Self;

    fn to_interval(self) -> Interval;

    #[inline]
    fn exact(value: f64) -> Self {
        Self::from_interval(Interval::point(value))
    }

    #[inline]
    fn scaled(self, factor: f64) -> Self {
        self * Self::exact(factor)
    }
}

impl Scalar for f64 {
    fn from_interval(value: Interval) -> Self {
        value.mid()
    }

    fn to_interval(self) -> Interval {
        Interval::point(self)
    }
}

impl Scalar for Interval {
    fn from_interval(value: Interval) -> Self {
        value
    }

    fn to_interval(self) -> Interval {
        self
    }

    #[inline(always)]
    fn scaled(self, factor: f64) -> Self {
        self * factor
    }
}

impl Scalar for Reference {
    fn from_interval(value: Interval) -> Self {
        Self::new(value)
    }

    fn to_interval(self) -> Interval {
        self.bounds()
    }
}

/// One equation: entries in increasing order of column, and the right-hand side.
#[derive(Clone)]
pub(crate) struct Row<T> {
    pub entries: Vec<(usize, T)>,
    pub right: T,
}

/// The equations of a dense square system.
pub(crate) fn rows<T: Scalar>(matrix: &[Interval], right: &[Interval]) -> Vec<Row<T>> {
    let row = |(entries, &right): (&[Interval], _)| {
        let nonzero = entries.iter().enumerate().filter(|&(_, &entry)| entry != Interval::ZERO);
        let entries = nonzero.map(|(column, &entry)| (column, T::from_interval(entry))).collect();
        Row { entries, right: T::from_interval(right) }
    };
    matrix.chunks_exact(right.len()).zip(right).map(row).collect()
}

pub(crate) struct Solution {
    /// In interval arithmetic: holds the solution for every real matrix and right-hand side in the rows used.
    pub values: Vec<Interval>,
    /// The row chosen as the pivot of each column.
    pub pivots: Vec<usize>,
}

/// For each column, a linked list of the rows that start in it.
struct Waiting {
    first: Vec<Option<usize>>,
    next: Vec<Option<usize>>,
}

impl Waiting {
    fn add<T>(&mut self, index: usize, row: &Row<T>) {
        // Columns past the last one to eliminate are only carried along.
        if let Some(&(column, _)) = row.entries.first().filter(|entry| entry.0 < self.first.len()) {
            self.next[index] = self.first[column].replace(index);
        }
    }
}

/// Brings `rows` to echelon form, one column for each item, and yields the row that became its pivot. `choose` is given
/// the column, the rows, and the numbers of those that start in the column. If it picks none, the column is taken for zero.
pub(crate) fn echelon<T: Scalar>(
    rows: &mut [Row<T>],
    columns: usize,
    choose: impl Fn(usize, &[Row<T>], &[usize]) -> Option<usize>,
) -> impl Iterator<Item = Option<usize>> {
    let mut waiting = Waiting { first: vec![None; columns], next: vec![None; rows.len()] };
    rows.iter().enumerate().for_each(|(index, row)| waiting.add(index, row));
    let (mut candidates, mut merged) = (Vec::new(), Vec::new());
    (0..columns).map(move |column| {
        budget::spend(1 + candidates.len());
        candidates.clear();
        candidates.extend(std::iter::successors(waiting.first[column], |&index| waiting.next[index]));
        let chosen = choose(column, rows, &candidates);
        for &index in candidates.iter().filter(|&&index| Some(index) != chosen) {
            match chosen.and_then(|chosen| rows.get_disjoint_mut([index, chosen]).ok()) {
                Some([row, pivot]) => eliminate(row, pivot, &mut merged),
                None => _ = rows[index].entries.remove(0),
            }
            waiting.add(index, &rows[index]);
        }
        chosen
    })
}

/// Solves as many of `rows` as there are `columns`, choosing them by pivoting. `None` if some column has
/// no pivot that excludes zero. In interval arithmetic, success proves every matrix in those rows regular.
pub(crate) fn solve<T: Scalar>(rows: Vec<Row<T>>, columns: usize) -> Option<Solution> {
    let has_long_last = rows.last().is_some_and(|last| 2 * last.entries.len() >= columns);
    if rows.len() != columns || columns < LEAST_THINNED || !has_long_last {
        return solve_as_given(rows, columns);
    }
    if columns >= LEAST_BLURRED {
        let (thinned, blurs) = less_last_row(&rows, |entry| entry.contains(0.0));
        if blurs.iter().all(|&blur| blur == 0.0) {
            drop(rows);
            return solve_as_given(thinned, columns);
        }
        if let Some(solution) = solve_blurred(thinned, &blurs) {
            return Some(solution);
        }
    }
    solve_as_given(less_last_row(&rows, |entry| entry == Interval::ZERO).0, columns)
}

/// Solves square `rows`, each of which may have further entries whose sizes sum to its blur.
///
/// Where no unknown exceeds a bound, those entries only move the right-hand sides by their blurs times that bound. If the
/// solutions then stay below it, the further entries are a contraction. So each matrix is regular, and has its solution there.
fn solve_blurred<T: Scalar>(mut rows: Vec<Row<T>>, blurs: &[f64]) -> Option<Solution> {
    let bound = 2.0 * boxes::magnitude(&solve_as_given(rows.clone(), blurs.len())?.values) + LEAST_BOUND;
    for (row, &blur) in rows.iter_mut().zip(blurs) {
        row.right =
            row.right + T::from_interval(Interval::new(-blur, blur)) * T::from_interval(Interval::new(0.0, bound));
    }
    solve_as_given(rows, blurs.len()).filter(|solution| {
        solution.values.iter().all(|value| value.is_finite() && value.mag() < bound) && bound.is_finite()
    })
}

fn solve_as_given<T: Scalar>(mut rows: Vec<Row<T>>, columns: usize) -> Option<Solution> {
    let sizes: Vec<f64> = rows.iter().map(row_size).collect();
    let choose = |_, rows: &[Row<T>], candidates: &[usize]| {
        // Long rows are put off, since they would fill the others.
        let merit = |index: usize| {
            let entries = &rows[index].entries;
            let favour = if entries.len() <= 2 { FAVOUR_OF_PAIRS } else { 1.0 };
            favour * entries[0].1.to_interval().mig() / (sizes[index] * (entries.len() as f64).sqrt())
        };
        let merits = candidates.iter().map(|&index| (merit(index), index)).filter(|&(merit, _)| merit > 0.0);
        merits.max_by(|left, right| left.0.total_cmp(&right.0)).map(|(_, index)| index)
    };
    let pivots: Vec<_> = echelon(&mut rows, columns, choose).collect::<Option<_>>()?;
    let mut values = vec![T::exact(0.0); columns];
    for (column, &index) in pivots.iter().enumerate().rev() {
        let Row { entries, right } = &rows[index];
        let rest = entries[1..].iter().fold(*right, |rest, &(other, entry)| rest - entry * values[other]);
        values[column] = rest / entries[0].1;
    }
    Some(Solution { values: values.into_iter().map(T::to_interval).collect(), pivots })
}

/// The rows and columns of pivots that exclude zero, the best first. Each is the largest entry left anywhere, beside the
/// size that its row had, so they reveal the rank.
pub(crate) fn complete_pivots(rows: Vec<Row<Interval>>) -> Vec<(usize, usize)> {
    let sized = |(number, row)| (number, row_size(&row).max(f64::MIN_POSITIVE), row);
    let mut rows: Vec<_> = rows.into_iter().enumerate().map(sized).collect();
    let (mut chosen, mut merged) = (Vec::new(), Vec::new());
    loop {
        let merits = rows.iter().enumerate().flat_map(|(index, (_, size, row))| {
            row.entries.iter().enumerate().map(move |(place, entry)| (entry.1.mig() / size, index, place))
        });
        let best = merits.filter(|merit| merit.0 > 0.0).max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, index, place)) = best else { return chosen };
        let (number, _, mut pivot) = rows.swap_remove(index);
        pivot.entries[..=place].rotate_right(1);
        for (_, _, row) in &mut rows {
            if let Ok(place) = row.entries.binary_search_by_key(&pivot.entries[0].0, |entry| entry.0) {
                row.entries[..=place].rotate_right(1);
                eliminate(row, &pivot, &mut merged);
            }
        }
        chosen.push((number, pivot.entries[0].0));
    }
}

fn row_size<T: Scalar>(row: &Row<T>) -> f64 {
    row.entries.iter().map(|entry| entry.1.to_interval().mag()).fold(0.0, f64::max)
}

/// Equations that share a long sum have rows that are equal in most places. Subtracting the last row from the others
/// then leaves them sparse, and changes neither the solution nor the determinant. Equal enclosures leave small intervals
/// round zero. For each row, this also bounds the sum of the sizes of the entries that it `omits`.
fn less_last_row<T: Scalar>(rows: &[Row<T>], omits: impl Fn(Interval) -> bool) -> (Vec<Row<T>>, Vec<f64>) {
    let (last, mut difference) = (&rows[rows.len() - 1], Vec::new());
    let thin = |(index, row): (usize, &Row<T>)| {
        if index + 1 < rows.len() && 2 * row.entries.len() > last.entries.len() {
            subtract(&row.entries, &last.entries, |entry| entry, &mut difference);
            let omitted = difference.iter().map(|entry| entry.1.to_interval()).filter(|&entry| omits(entry));
            let blur = omitted.fold(Interval::ZERO, |sum, entry| sum + entry.abs()).hi;
            difference.retain(|entry| !omits(entry.1.to_interval()));
            if 4 * difference.len() < row.entries.len() {
                return (Row { entries: difference.clone(), right: row.right - last.right }, blur);
            }
        }
        budget::spend(row.entries.len());
        (row.clone(), 0.0)
    };
    rows.iter().enumerate().map(thin).unzip()
}

/// Subtracts the multiple of `pivot` that cancels the first entry of `row`. Only the other entries need be in order.
fn eliminate<T: Scalar>(row: &mut Row<T>, pivot: &Row<T>, merged: &mut Vec<(usize, T)>) {
    let factor = row.entries[0].1 / pivot.entries[0].1;
    let place = |row: &Row<T>, column: usize| row.entries[1..].binary_search_by_key(&column, |entry| entry.0).ok();
    // Copying a long row for each short pivot would be most of the work on equations that share a sum.
    let is_short = LONG_ROW * pivot.entries.len() < row.entries.len();
    if is_short && pivot.entries[1..].iter().all(|entry| place(row, entry.0).is_some()) {
        budget::spend(row.entries.len() / LONG_ROW);
        for &(column, entry) in &pivot.entries[1..] {
            if let Some(place) = place(row, column) {
                row.entries[1 + place].1 = row.entries[1 + place].1 - factor * entry;
            }
        }
        row.entries.remove(0);
    } else {
        subtract(&row.entries[1..], &pivot.entries[1..], |entry| factor * entry, merged);
        std::mem::swap(&mut row.entries, merged);
    }
    row.right = row.right - factor * pivot.right;
}

/// Makes `result` the entries `own` less the `scaled` entries of `other`.
fn subtract<T: Scalar>(
    own: &[(usize, T)],
    other: &[(usize, T)],
    scaled: impl Fn(T) -> T,
    result: &mut Vec<(usize, T)>,
) {
    let zero = T::exact(0.0);
    budget::spend(own.len() + other.len() + 2);
    result.clear();
    result.reserve(own.len() + other.len());
    let mut own = own.iter().copied().peekable();
    for &(column, entry) in other {
        result.extend(std::iter::from_fn(|| own.next_if(|own| own.0 < column)));
        result.push((column, own.next_if(|own| own.0 == column).map_or(zero, |own| own.1) - scaled(entry)));
    }
    result.extend(own);
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    /// A whole diagonal plus a common row, whose entries have this `radius`. Some matrix in it has the `solution`.
    fn shared_sum(rng: &mut Rng, solution: &[f64], radius: f64) -> Vec<Row<Interval>> {
        let common: Vec<_> = solution.iter().map(|_| f64::from(rng.u8(1..4))).collect();
        let row = |index: usize| {
            let entry = |column: usize| common[column] + if column == index { 64.0 } else { 0.0 };
            // The worst such matrix, to one side or the other.
            let size: f64 = solution.iter().map(|x| x.abs()).sum();
            let exact: f64 = solution.iter().enumerate().map(|(column, x)| entry(column) * x).sum();
            let entries = (0..solution.len()).map(|column| (column, Interval::point(entry(column)).widened(radius)));
            Row {
                entries: entries.collect(),
                right: Interval::point(exact + radius * size * [-1.0, 1.0][rng.usize(..2)]),
            }
        };
        (0..solution.len()).map(row).collect()
    }

    /// Encloses the solution, which is all ones, of differences on a grid with this `diagonal`.
    fn grid_error([width, height]: [usize; 2], diagonal: f64) -> f64 {
        let row = |place: usize| {
            let is_beside =
                |&other: &usize| (other % width).abs_diff(place % width) + (other / width).abs_diff(place / width) <= 1;
            let entry = |other: usize| (other, Interval::point(if other == place { diagonal } else { -1.0 }));
            let entries: Vec<_> = (place.saturating_sub(width)..(place + width + 1).min(width * height))
                .filter(is_beside)
                .map(entry)
                .collect();
            Row { right: entries.iter().fold(Interval::ZERO, |sum, entry| sum + entry.1), entries }
        };
        let values = solve((0..width * height).map(row).collect(), width * height).expect("a regular matrix").values;
        assert!(values.iter().all(|value| value.contains(1.0)));
        boxes::width(&values)
    }

    #[test]
    fn intervals_stay_narrow_on_a_grid_and_on_an_indefinite_chain() {
        assert!(grid_error([30, 30], 4.0) < 1e-9);
        assert!(grid_error([1, 300], 2.0 - 2e-4) < 1e-4);
    }

    #[test]
    fn equal_enclosures_of_a_common_row_leave_a_sparse_system_with_the_same_solution() {
        let (mut rng, mut solved) = (Rng::with_seed(1), 0);
        for radius in [-40, -20, -10, -6, -3, -1].map(|exponent| 2_f64.powi(exponent)) {
            let solution: Vec<_> = (0..LEAST_BLURRED).map(|_| f64::from(rng.i8(-9..9))).collect();
            let (rows, blurs) = less_last_row(&shared_sum(&mut rng, &solution, radius), |entry| entry.contains(0.0));
            assert!(rows[..LEAST_BLURRED - 1].iter().all(|row| row.entries.len() == 2));
            if let Some(Solution { values, .. }) = solve_blurred(rows, &blurs) {
                assert!(values.iter().zip(&solution).all(|(value, &x)| value.contains(x)), "radius {radius}");
                assert!(boxes::width(&values) < 1e4 * radius, "radius {radius}");
                solved += 1;
            }
        }
        assert!((3..6).contains(&solved), "{solved} were solved");
    }
}
