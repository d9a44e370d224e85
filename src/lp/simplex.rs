//! A fast and rough dense solver, whose columns all range over [-1, 1].
//!
//! With every variable bounded on both sides any basis is dual feasible, so there is no first phase, each
//! objective starts from the basis the last one left, and stopping early still gives a bound. The ratio
//! test flips bounds as it goes (Maros, 2003).
//!
//! Rows are only ever written as whole vectors: reading a vector just after writing part of it stalls.

use super::{Outcome, Solver};
use crate::budget;
use crate::interval::lanes::{LANES, Mask, Reals};

/// Smaller entries, in a tableau scaled to unit rows and ranges, are not pivoted on.
const SMALLEST_PIVOT: f64 = 1e-9;
/// A smaller violation is not worth a pivot.
const TOLERANCE: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Row(usize),
    Column(usize),
}

/// A basic variable.
#[derive(Clone, Copy)]
struct Row {
    variable: usize,
    constant: f64,
    radius: f64,
    /// At the current vertex.
    value: f64,
}

/// Eight non-basic variables.
#[derive(Clone, Copy)]
struct Columns<R> {
    numbers: R,
    radii: R,
    values: R,
    /// The reciprocal ratios of the ratio test, then the pivot row.
    scratch: R,
}

/// Each basic variable as a constant plus multiples of the others. Every variable has a range centred on zero.
pub(crate) struct Simplex<R> {
    entries: Vec<R>,
    rows: Vec<Row>,
    columns: Vec<Columns<R>>,
    column_variables: Vec<usize>,
    places: Vec<Place>,
    /// Vector operations so far, roughly.
    pub work: u64,
}

impl<R> Default for Simplex<R> {
    fn default() -> Self {
        let (entries, rows, columns) = (Vec::new(), Vec::new(), Vec::new());
        Self { entries, rows, columns, column_variables: Vec::new(), places: Vec::new(), work: 0 }
    }
}

impl<R: Reals> Solver for Simplex<R> {
    fn norm(sizes: impl Iterator<Item = f64>) -> f64 {
        sizes.sum()
    }

    #[inline(always)]
    fn reset(&mut self, columns: impl ExactSizeIterator<Item = [f64; 2]>) {
        let columns = columns.len();
        self.entries.clear();
        self.rows.clear();
        self.columns.clear();
        for first in (0..columns).step_by(LANES) {
            let numbers = R::from_array([0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]) + R::splat(first as f64);
            let radii = R::select(numbers.lt(R::splat(columns as f64)), R::splat(1.0), R::zero());
            self.columns.push(Columns { numbers, radii, values: R::zero(), scratch: R::zero() });
        }
        self.column_variables.clear();
        self.column_variables.extend(0..columns);
        self.places.clear();
        self.places.extend((0..columns).map(Place::Column));
    }

    #[inline(always)]
    fn add_row(&mut self, entries: impl Iterator<Item = (usize, f64)>, [lo, hi]: [f64; 2], slack: f64) {
        // The row cannot pass 1, so any bound beyond stands in for an infinite one.
        let (lo, hi) = (lo.clamp(-2.0, 2.0), hi.clamp(-2.0, 2.0));
        let (constant, radius) = (-0.5 * (lo + hi), 0.5 * (hi - lo) + slack);
        self.rows.push(Row { variable: self.places.len(), constant, radius, value: 0.0 });
        self.places.push(Place::Row(self.rows.len() - 1));
        let start = self.entries.len();
        self.entries.resize(start + self.columns.len(), R::zero());
        let row = R::as_mut_slice(&mut self.entries[start..]);
        for (column, entry) in entries {
            row[column] = entry;
        }
    }

    #[inline(always)]
    fn maximise(&mut self, variable: usize, sign: f64, mut pivots: usize) -> Outcome {
        let Some(objective) = self.make_basic(variable) else { return Outcome::Bound(f64::INFINITY, false) };
        let packs = self.columns.len();
        for (columns, &cost) in self.columns.iter_mut().zip(&self.entries[objective * packs..]) {
            columns.values = R::select((cost * R::splat(sign)).lt(R::zero()), -columns.radii, columns.radii);
        }
        loop {
            let (worst, violation) = self.find_values(objective);
            let bound = sign * self.rows[objective].value;
            if bound < -self.rows[objective].radius - TOLERANCE {
                return Outcome::Infeasible(variable, sign);
            }
            if worst == objective || pivots == 0 {
                return Outcome::Bound(bound, worst == objective);
            }
            pivots -= 1;
            let side = 1_f64.copysign(self.rows[worst].value);
            let Some(column) = self.ratio_test(objective, worst, side, violation) else {
                return Outcome::Infeasible(self.rows[worst].variable, -side);
            };
            self.pivot(worst, column, side);
        }
    }

    #[inline(always)]
    fn multipliers(&self, variable: usize) -> impl Iterator<Item = (usize, f64)> {
        let (row, places) = match self.places[variable] {
            Place::Row(row) => (row, &self.places[self.column_variables.len()..]),
            Place::Column(_) => (0, &[][..]),
        };
        let multiplier = move |place: &Place| match *place {
            Place::Column(column) => -self.entry(row, column),
            Place::Row(own) => f64::from(own == row),
        };
        places.iter().map(multiplier).enumerate()
    }

    #[inline(always)]
    fn vertex(&self) -> impl Iterator<Item = f64> {
        self.places[..self.column_variables.len()].iter().map(|place| match *place {
            Place::Row(row) => self.rows[row].value,
            Place::Column(column) => self.columns[column / LANES].values.lane(column % LANES),
        })
    }
}

impl<R: Reals> Simplex<R> {
    #[inline(always)]
    fn entry(&self, row: usize, column: usize) -> f64 {
        R::as_slice(&self.entries)[row * self.columns.len() * LANES + column]
    }

    /// Makes a variable basic in place of the one that then ranges least. `None` if no row has it.
    #[inline(always)]
    pub fn make_basic(&mut self, variable: usize) -> Option<usize> {
        budget::spend(self.columns.len() + self.rows.len());
        let column = match self.places[variable] {
            Place::Row(row) => return Some(row),
            Place::Column(column) => column,
        };
        let (mut best, mut best_merit) = (usize::MAX, SMALLEST_PIVOT);
        for (index, row) in self.rows.iter().enumerate() {
            let size = self.entry(index, column).abs();
            let merit = if size > SMALLEST_PIVOT { size / (row.radius + TOLERANCE) } else { 0.0 };
            (best, best_merit) = if merit > best_merit { (index, merit) } else { (best, best_merit) };
        }
        if best == usize::MAX {
            return None;
        }
        self.pivot(best, column, 1.0);
        Some(best)
    }

    /// Computes the basic variables. Returns the row furthest out of range and by how much, or else `objective`.
    #[inline(always)]
    fn find_values(&mut self, objective: usize) -> (usize, f64) {
        budget::spend(self.entries.len());
        let (mut worst, mut violation) = (objective, TOLERANCE);
        for (index, (row, entries)) in
            self.rows.iter_mut().zip(self.entries.chunks_exact(self.columns.len())).enumerate()
        {
            let mut sum = R::zero();
            for (&entry, columns) in entries.iter().zip(&self.columns) {
                sum = entry.mul_add(columns.values, sum);
            }
            row.value = row.constant + sum.reduce_sum();
            let excess = row.value.abs() - row.radius;
            worst = std::hint::select_unpredictable((excess > violation) & (index != objective), index, worst);
            violation = if index == objective { violation } else { crate::interval::greater(excess, violation) };
        }
        self.work += (self.rows.len() * (self.columns.len() + 3)) as u64;
        (worst, violation)
    }

    /// Flips the columns that relieve row `violated`, cheapest first, until one more would be enough; returns that one.
    #[inline(always)]
    fn ratio_test(&mut self, objective: usize, violated: usize, side: f64, mut violation: f64) -> Option<usize> {
        let packs = self.columns.len();
        let (costs, entries) =
            (&self.entries[objective * packs..][..packs], &self.entries[violated * packs..][..packs]);
        let (mut best, mut numbers) = (R::zero(), R::zero());
        for ((columns, &cost), &entry) in self.columns.iter_mut().zip(costs).zip(entries) {
            let relieves = R::splat(SMALLEST_PIVOT).lt(entry * columns.values * R::splat(side));
            let merit = entry.abs() * (cost.abs() + R::splat(1e-12)).rough_reciprocal();
            columns.scratch = R::select(relieves, merit, R::zero());
            numbers = R::select(best.lt(columns.scratch), columns.numbers, numbers);
            best = columns.scratch.max(best);
        }
        loop {
            let merit = best.reduce_max();
            if merit <= 0.0 {
                return None;
            }
            self.work += packs as u64 + 10;
            let number = numbers.lane(best.eq(R::splat(merit)).bits().trailing_zeros() as usize % LANES);
            let column = number as u32 as usize;
            violation -=
                2.0 * (R::as_slice(entries)[column] * self.columns[column / LANES].radii.lane(column % LANES)).abs();
            if violation <= 0.0 {
                return Some(column);
            }
            best = R::zero();
            for columns in &mut self.columns {
                let keep = R::select(columns.numbers.eq(R::splat(number)), R::splat(-1.0), R::splat(1.0));
                (columns.values, columns.scratch) = (columns.values * keep, columns.scratch * keep);
                numbers = R::select(best.lt(columns.scratch), columns.numbers, numbers);
                best = columns.scratch.max(best);
            }
        }
    }

    /// Exchanges the variables of a row and a column. The one that leaves rests at the bound on this `side`.
    #[inline(always)]
    fn pivot(&mut self, row: usize, column: usize, side: f64) {
        budget::spend(self.entries.len());
        let packs = self.columns.len();
        let inverse = 1.0 / self.entry(row, column);
        let leaving = self.rows[row];
        let radius = self.columns[column / LANES].radii.lane(column % LANES);
        // With `inverse - 1` in the pivot's place, the one update below also gives the new column.
        for (columns, &entry) in self.columns.iter_mut().zip(&self.entries[row * packs..]) {
            let chosen = columns.numbers.eq(R::splat(column as f64));
            columns.scratch = R::select(chosen, R::splat(inverse - 1.0), entry * R::splat(-inverse));
            let (one, rest) =
                (R::select(chosen, R::splat(1.0), R::zero()), R::select(chosen, R::zero(), R::splat(1.0)));
            columns.radii = one.mul_add(R::splat(leaving.radius), rest * columns.radii);
            columns.values = one.mul_add(R::splat(side * leaving.radius), rest * columns.values);
        }
        let constant = -leaving.constant * inverse;
        for (entries, row) in self.entries.chunks_exact_mut(packs).zip(&mut self.rows) {
            let factor = R::as_slice(entries)[column];
            if packs <= 4 || factor != 0.0 {
                row.constant += factor * constant;
                for (entry, columns) in entries.iter_mut().zip(&self.columns) {
                    *entry = columns.scratch.mul_add(R::splat(factor), *entry);
                }
            }
        }
        for (entry, columns) in self.entries[row * packs..].iter_mut().zip(&self.columns) {
            *entry = R::select(columns.numbers.eq(R::splat(column as f64)), R::splat(inverse), columns.scratch);
        }
        let variable = std::mem::replace(&mut self.column_variables[column], leaving.variable);
        self.rows[row] = Row { variable, constant, radius, value: 0.0 };
        self.places[variable] = Place::Row(row);
        self.places[leaving.variable] = Place::Column(column);
        self.work += (self.rows.len() * (packs + 2)) as u64 + 30;
    }
}
