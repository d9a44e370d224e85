//! Rows with interval coefficients, their copy in a solver, and the safe bounds that follow from its multipliers.

use super::{FEASIBLE, Form, Outcome, Row, Solver};
use crate::budget;
use crate::interval::Interval;
use crate::interval::boxes::Narrowing;

/// A solve stops after this many pivots for each row and column.
const MOST_PIVOTS: usize = 4;

/// The solver sees a column as its distance from `origin`, in this `unit`.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub origin: f64,
    pub unit: f64,
}

impl Frame {
    /// Maps `range` to [-1, 1].
    pub fn spanning(range: Interval) -> Self {
        Self { origin: range.mid(), unit: 0.5 * range.width() }
    }
}

/// The methods are inlined, since the solver may use lanes.
#[derive(Default)]
pub(crate) struct LinearProgram<S> {
    pub solver: S,
    pub frames: Vec<Frame>,
    /// Each with what the solver's copy has been divided by.
    pub rows: Vec<(Row, f64)>,
    /// Interval operations so far, roughly.
    pub work: u64,
    scratch: Vec<Interval>,
}

impl<S: Solver> LinearProgram<S> {
    /// Starts with no rows, and columns with these ranges and frames.
    #[inline(always)]
    pub fn reset(&mut self, columns: &[Interval], frame: impl Fn(usize) -> Frame) {
        self.rows.clear();
        self.frames.clear();
        self.frames.extend((0..columns.len()).map(frame));
        self.solver.reset(columns.iter().zip(&self.frames).map(|(range, &Frame { origin, unit })| {
            [range.lo, range.hi].map(|bound| if unit > 0.0 { (bound - origin) / unit } else { 0.0 })
        }));
    }

    /// Returns the row's number. Leaves out one that is not finite, or that does not cut off `point`.
    #[inline(always)]
    pub fn add_row(&mut self, Row { form, range }: Row, point: Option<&[f64]>) -> Option<usize> {
        budget::spend(self.frames.len());
        self.work += 2 * (form.terms.len() as u64 + 4);
        let (form, frames) = (form.collected(), &self.frames);
        let entries = form.terms.iter().map(|&(column, factor)| (column, factor.mid() * frames[column].unit));
        let slack: f64 = form.terms.iter().map(|&(column, factor)| 0.5 * factor.width() * frames[column].unit).sum();
        let norm = S::norm(entries.clone().map(|entry| entry.1.abs()).chain([slack]));
        let norm = if norm < f64::MIN_POSITIVE { 1.0 } else { norm };
        let level = |at: &dyn Fn(usize) -> f64| form.terms.iter().map(|term| term.1.mid() * at(term.0)).sum::<f64>();
        let (bounds, start) = (range - form.constant, level(&|column| frames[column].origin));
        let cuts_off = |point: &[f64]| {
            let value = level(&|column| point[column]);
            (bounds.lo - value).max(value - bounds.hi) > slack + 2.0 * FEASIBLE * (norm + (value - start).abs())
        };
        if !(start + norm + slack).is_finite() || bounds.is_empty() || !point.is_none_or(cuts_off) {
            return None;
        }
        let bounds = [bounds.lo, bounds.hi].map(|bound| (bound - start) / norm);
        self.solver.add_row(entries.map(|(column, entry)| (column, entry / norm)), bounds, slack / norm);
        self.rows.push((Row { form, range }, norm));
        Some(self.rows.len() - 1)
    }

    /// Raises the lower bound of `value`, which holds the form of row `objective`, and narrows `columns` to the points
    /// that can have such a value. Also tells whether the solver reached the optimum.
    #[inline(always)]
    pub fn minimise(&mut self, objective: usize, value: &mut Interval, columns: &mut [Interval]) -> (Narrowing, bool) {
        let variable = self.frames.len() + objective;
        let outcome = self.solver.maximise(variable, -1.0, self.most_pivots());
        // Rounding may spoil a proof of infeasibility, so the bound is taken in any case.
        let lagrangian = self.lagrangian(objective);
        let narrowing = match (lagrangian.narrow_with_value(value, columns, &mut self.scratch), outcome) {
            (Narrowing::Kept, Outcome::Infeasible(variable, sign)) => self.narrow(variable, sign, columns),
            (narrowing, _) => narrowing,
        };
        (narrowing, matches!(outcome, Outcome::Bound(_, true)))
    }

    /// Lowers the upper bound of `sign` times a column. `None` if no row has that column.
    #[inline(always)]
    pub fn bound(&mut self, column: usize, sign: f64, columns: &mut [Interval]) -> Option<Narrowing> {
        let (variable, sign) = match self.solver.maximise(column, sign, self.most_pivots()) {
            Outcome::Bound(f64::INFINITY, _) => return None,
            Outcome::Bound(..) => (column, sign),
            Outcome::Infeasible(variable, sign) => (variable, sign),
        };
        Some(self.narrow(variable, sign, columns))
    }

    /// A form, with a term for each column in order, that holds the form of row `objective` at every feasible point. It is
    /// that row less the others times their [`Self::weights`], plus the same multiples of their ranges.
    #[inline(always)]
    pub fn lagrangian(&mut self, objective: usize) -> Form {
        self.combine(Some(objective), self.frames.len() + objective, -self.rows[objective].1)
    }

    /// The rows that the last bound on row `objective` rests on, with their multipliers.
    pub fn weights(&self, objective: usize) -> impl Iterator<Item = (usize, f64)> {
        self.multiples(self.frames.len() + objective, -self.rows[objective].1).filter(move |entry| entry.0 != objective)
    }

    /// The last vertex, which is not rigorous.
    pub fn vertex(&self) -> impl Iterator<Item = f64> {
        self.solver.vertex().zip(&self.frames).map(|(value, frame)| frame.origin + frame.unit * value)
    }

    /// Whether the last bound on row `objective` rests on another row.
    pub fn is_constrained(&self, objective: usize) -> bool {
        self.solver.multipliers(self.frames.len() + objective).any(|(row, weight)| row != objective && weight != 0.0)
    }

    pub fn most_pivots(&self) -> usize {
        MOST_PIVOTS * (self.rows.len() + self.frames.len())
    }

    /// Narrows by the combination of rows that bounds `sign` times `variable` from above.
    #[inline(always)]
    pub fn narrow(&mut self, variable: usize, sign: f64, columns: &mut [Interval]) -> Narrowing {
        self.combine(None, variable, sign).narrow(Interval::ZERO, columns, &mut self.scratch)
    }

    /// `factor` times the multipliers of `variable`, without those whose sign would give no lower bound.
    #[inline(always)]
    fn multiples(&self, variable: usize, factor: f64) -> impl Iterator<Item = (usize, f64)> {
        let weights = self.solver.multipliers(variable).map(move |(row, own)| (row, own / self.rows[row].1 * factor));
        weights.filter(|&(row, weight)| weight.is_normal() && (weight * self.rows[row].0.range).lo.is_finite())
    }

    /// The form of row `objective`, or else 0, less multiples of the other rows, plus the same multiples of their ranges.
    /// Whatever the multiples, that holds the first form's value at every feasible point.
    #[inline(always)]
    fn combine(&mut self, objective: Option<usize>, variable: usize, factor: f64) -> Form {
        let mut terms: Vec<_> = (0..self.frames.len()).map(|column| (column, Interval::ZERO)).collect();
        let mut constant = Interval::ZERO;
        if let Some(form) = objective.map(|row| &self.rows[row].0.form) {
            constant = form.constant;
            form.terms.iter().for_each(|&(column, coefficient)| terms[column].1 += coefficient);
        }
        let mut work = 2 * terms.len();
        for (row, weight) in self.multiples(variable, factor).filter(|entry| Some(entry.0) != objective) {
            let Row { form, range } = &self.rows[row].0;
            constant += weight * (*range - form.constant);
            for &(column, coefficient) in &form.terms {
                terms[column].1 -= weight * coefficient;
            }
            work += form.terms.len();
        }
        self.work += work as u64;
        Form { constant, terms }
    }
}
