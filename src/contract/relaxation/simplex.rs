//! A small dense dual simplex for variables that all lie in a range centred on zero.
//!
//! With every variable bounded on both sides any basis is dual feasible, so there is no first phase, each
//! objective starts from the basis the last one left, and stopping early still gives a bound. The ratio
//! test flips bounds as it goes (Maros, 2003). Nothing here is rigorous: it only proposes multipliers.

use crate::interval::lanes::{LANES, Mask, Reals};

/// Smaller entries, in a tableau scaled to unit rows and ranges, are not pivoted on.
const SMALLEST_PIVOT: f64 = 1e-9;
/// A smaller violation is not worth a pivot.
const TOLERANCE: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Row(usize),
    Column(usize),
}

pub(super) enum Verdict {
    /// The objective's row bounds it by this.
    Bound(f64),
    /// This row, times this sign, cannot reach its variable's range.
    Infeasible(usize, f64),
}

/// Each basic variable as a constant plus multiples of the others. Variables are numbered columns first.
pub(super) struct Simplex<R> {
    rows: usize,
    /// Vectors in each row.
    packs: usize,
    entries: Vec<R>,
    constants: Vec<f64>,
    row_radii: Vec<f64>,
    row_values: Vec<f64>,
    row_variables: Vec<usize>,
    column_radii: Vec<R>,
    column_values: Vec<R>,
    places: Vec<Place>,
    column_variables: Vec<usize>,
    /// Scratch: the reciprocal ratios of the ratio test, then the pivot row.
    scratch: Vec<R>,
    pub work: u64,
    pub pivots: u64,
    pub flips: u64,
}

impl<R: Reals> Simplex<R> {
    pub fn new() -> Self {
        Self {
            rows: 0,
            packs: 0,
            entries: Vec::new(),
            constants: Vec::new(),
            row_radii: Vec::new(),
            row_values: Vec::new(),
            row_variables: Vec::new(),
            column_radii: Vec::new(),
            column_values: Vec::new(),
            places: Vec::new(),
            column_variables: Vec::new(),
            scratch: Vec::new(),
            work: 0,
            pivots: 0,
            flips: 0,
        }
    }

    /// Starts a problem with no rows, whose columns range over [-1, 1].
    pub fn reset(&mut self, columns: usize) {
        (self.rows, self.packs) = (0, columns.div_ceil(LANES));
        self.entries.clear();
        for list in [&mut self.constants, &mut self.row_radii, &mut self.row_values] {
            list.clear();
        }
        for list in [&mut self.column_radii, &mut self.column_values, &mut self.scratch] {
            list.clear();
            list.resize(self.packs, R::zero());
        }
        R::as_mut_slice(&mut self.column_radii)[..columns].fill(1.0);
        self.row_variables.clear();
        self.column_variables.clear();
        self.column_variables.extend(0..columns);
        self.places.clear();
        self.places.extend((0..columns).map(Place::Column));
    }

    /// Adds a variable within `radius` of zero, equal to `constant` plus the entries that the caller fills in.
    pub fn add_row(&mut self, constant: f64, radius: f64) -> &mut [f64] {
        self.row_variables.push(self.places.len());
        self.places.push(Place::Row(self.rows));
        self.constants.push(constant);
        self.row_radii.push(radius);
        self.row_values.push(0.0);
        self.rows += 1;
        self.entries.resize(self.rows * self.packs, R::zero());
        R::as_mut_slice(&mut self.entries[(self.rows - 1) * self.packs..])
    }

    pub fn place(&self, variable: usize) -> Place {
        self.places[variable]
    }

    #[inline(always)]
    pub fn entry(&self, row: usize, column: usize) -> f64 {
        R::as_slice(&self.entries)[row * self.packs * LANES + column]
    }

    /// The value of a variable at the last vertex.
    #[inline(always)]
    pub fn value(&self, variable: usize) -> f64 {
        match self.places[variable] {
            Place::Row(row) => self.row_values[row],
            Place::Column(column) => R::as_slice(&self.column_values)[column],
        }
    }

    /// Makes a variable basic in place of the one that then ranges least. `None` if no row has it.
    #[inline(always)]
    pub fn make_basic(&mut self, variable: usize) -> Option<usize> {
        let column = match self.places[variable] {
            Place::Row(row) => return Some(row),
            Place::Column(column) => column,
        };
        let (mut best, mut best_merit) = (None, 0.0);
        for row in 0..self.rows {
            let size = self.entry(row, column).abs();
            let merit = size / (self.row_radii[row] + 1e-3);
            if size > SMALLEST_PIVOT && merit > best_merit {
                (best, best_merit) = (Some(row), merit);
            }
        }
        self.pivot(best?, column);
        best
    }

    /// Bounds `sign` times the variable of row `objective` from above, with at most `pivots` pivots.
    /// The second result tells whether the vertex reached is feasible.
    #[inline(always)]
    pub fn maximise(&mut self, objective: usize, sign: f64, pivots: usize) -> (Verdict, bool) {
        let costs = &self.entries[objective * self.packs..][..self.packs];
        for ((value, &radius), &cost) in self.column_values.iter_mut().zip(&self.column_radii).zip(costs) {
            *value = R::select((cost * R::splat(sign)).lt(R::zero()), -radius, radius);
        }
        let mut pivots_left = pivots;
        loop {
            let (mut worst, mut violation) = (objective, TOLERANCE);
            for (row, entries) in self.entries.chunks_exact(self.packs).enumerate() {
                let mut sum = R::zero();
                for (&entry, &value) in entries.iter().zip(&self.column_values) {
                    sum = entry.mul_add(value, sum);
                }
                let value = self.constants[row] + sum.reduce_sum();
                self.row_values[row] = value;
                let excess = if row == objective { 0.0 } else { value.abs() - self.row_radii[row] };
                (worst, violation) = if excess > violation { (row, excess) } else { (worst, violation) };
            }
            self.work += (self.rows * (self.packs + 3)) as u64;
            let bound = sign * self.row_values[objective];
            if bound < -self.row_radii[objective] - TOLERANCE {
                return (Verdict::Infeasible(objective, sign), false);
            }
            if worst == objective || pivots_left == 0 {
                return (Verdict::Bound(bound), worst == objective);
            }
            pivots_left -= 1;
            let side = self.row_values[worst].signum();
            let Some(column) = self.ratio_test(objective, worst, side, violation) else {
                return (Verdict::Infeasible(worst, -side), false);
            };
            self.pivot(worst, column);
            R::as_mut_slice(&mut self.column_values)[column] = side * R::as_slice(&self.column_radii)[column];
        }
    }

    /// Flips the columns that relieve row `violated`, cheapest first, until one more would be enough; returns that one.
    #[inline(always)]
    fn ratio_test(&mut self, objective: usize, violated: usize, side: f64, mut violation: f64) -> Option<usize> {
        let costs = &self.entries[objective * self.packs..][..self.packs];
        let entries = &self.entries[violated * self.packs..][..self.packs];
        let mut available = R::zero();
        for (((merit, &cost), &entry), &value) in self.scratch.iter_mut().zip(costs).zip(entries).zip(&self.column_values) {
            let relief = entry * value * R::splat(side);
            let helps = R::splat(SMALLEST_PIVOT).lt(relief);
            available = available + relief.max(R::zero());
            *merit = R::select(helps, entry.abs() * (cost.abs() + R::splat(1e-12)).rough_reciprocal(), R::zero());
        }
        if 2.0 * available.reduce_sum() < violation {
            return None;
        }
        loop {
            let (mut best, mut pack) = (R::zero(), R::zero());
            for (index, &merit) in self.scratch.iter().enumerate() {
                pack = R::select(best.lt(merit), R::splat(index as f64), pack);
                best = merit.max(best);
            }
            let merit = best.reduce_max();
            if merit <= 0.0 {
                return None;
            }
            self.flips += 1;
            self.work += self.packs as u64 + 10;
            let lane = best.eq(R::splat(merit)).bits().trailing_zeros() as usize % LANES;
            let pack = pack.to_array()[lane] as usize;
            let column = pack * LANES + lane;
            violation -= 2.0 * (R::as_slice(entries)[column] * R::as_slice(&self.column_values)[column]).abs();
            if violation <= 0.0 {
                return Some(column);
            }
            let chosen = R::Mask::from_bits(1 << lane);
            self.scratch[pack] = R::select(chosen, R::zero(), self.scratch[pack]);
            self.column_values[pack] = R::select(chosen, -self.column_values[pack], self.column_values[pack]);
        }
    }

    /// Exchanges the variables of a row and a column.
    #[inline(always)]
    fn pivot(&mut self, row: usize, column: usize) {
        let inverse = 1.0 / self.entry(row, column);
        let (pack, lane) = (column / LANES, column % LANES);
        let chosen = R::Mask::from_bits(1 << lane);
        for (solved, &entry) in self.scratch.iter_mut().zip(&self.entries[row * self.packs..]) {
            *solved = entry * R::splat(-inverse);
        }
        self.scratch[pack] = R::select(chosen, R::splat(inverse), self.scratch[pack]);
        let constant = -self.constants[row] * inverse;
        for (entries, row_constant) in self.entries.chunks_exact_mut(self.packs).zip(&mut self.constants) {
            let factor = R::as_slice(entries)[column];
            if factor != 0.0 {
                *row_constant += factor * constant;
                entries[pack] = R::select(chosen, R::zero(), entries[pack]);
                for (entry, &solved) in entries.iter_mut().zip(&self.scratch) {
                    *entry = solved.mul_add(R::splat(factor), *entry);
                }
            }
        }
        self.entries[row * self.packs..][..self.packs].copy_from_slice(&self.scratch);
        self.constants[row] = constant;
        std::mem::swap(&mut self.row_radii[row], &mut R::as_mut_slice(&mut self.column_radii)[column]);
        std::mem::swap(&mut self.row_variables[row], &mut self.column_variables[column]);
        self.places[self.row_variables[row]] = Place::Row(row);
        self.places[self.column_variables[column]] = Place::Column(column);
        self.work += (self.rows * (self.packs + 2)) as u64 + 30;
        self.pivots += 1;
    }
}
