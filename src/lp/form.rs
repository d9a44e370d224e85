//! Linear forms with interval coefficients, and the narrowing of a box by one of them.

use crate::interval::Interval;
use crate::interval::boxes::Narrowing;

/// A constant plus multiples of columns, each coefficient being some real in its interval. A column may occur twice.
#[derive(Clone)]
pub(crate) struct Form {
    pub constant: Interval,
    pub terms: Vec<(usize, Interval)>,
}

impl Form {
    pub fn constant(constant: Interval) -> Self {
        Self { constant, terms: Vec::new() }
    }

    pub fn column(column: usize) -> Self {
        Self { constant: Interval::ZERO, terms: vec![(column, Interval::ONE)] }
    }

    pub fn plus(mut self, factor: Interval, other: &Self) -> Self {
        self.add(factor, other);
        self
    }

    pub fn add(&mut self, factor: Interval, other: &Self) {
        self.constant += factor * other.constant;
        self.terms.extend(other.terms.iter().map(|&(column, coefficient)| (column, factor * coefficient)));
    }

    pub fn collected(mut self) -> Self {
        self.terms.sort_by_key(|term| term.0);
        self.terms.dedup_by(|next, kept| {
            kept.1 += if next.0 == kept.0 { next.1 } else { Interval::ZERO };
            next.0 == kept.0
        });
        self
    }

    pub fn range(&self, columns: &[Interval]) -> Interval {
        self.terms.iter().fold(self.constant, |sum, &(column, coefficient)| sum + coefficient * columns[column])
    }

    /// Approximately.
    pub fn value(&self, point: &[f64]) -> f64 {
        self.terms
            .iter()
            .fold(self.constant.mid(), |sum, &(column, coefficient)| sum + coefficient.mid() * point[column])
    }

    /// Narrows `columns` to the points at which the form can lie in `range`.
    pub fn narrow(&self, range: Interval, columns: &mut [Interval], scratch: &mut Vec<Interval>) -> Narrowing {
        solve_for_each(self.constant - range, self.terms.iter().copied(), &[], columns, scratch)
    }

    /// Narrows `value` too.
    pub fn narrow_with_value(
        &self,
        value: &mut Interval,
        columns: &mut [Interval],
        scratch: &mut Vec<Interval>,
    ) -> Narrowing {
        *value = value.intersect(self.range(columns));
        if value.is_empty() { Narrowing::Refuted } else { self.narrow(*value, columns, scratch) }
    }
}

/// At every solution in the box, `form` lies in `range`.
#[derive(Clone)]
pub(crate) struct Row {
    pub form: Form,
    pub range: Interval,
}

/// Solves `constant` + Σ slope·(x - `centre`) = 0 for each variable of `entries`. An empty `centre` is the origin.
pub(crate) fn solve_for_each(
    constant: Interval,
    entries: impl DoubleEndedIterator<Item = (usize, Interval)> + ExactSizeIterator + Clone,
    centre: &[Interval],
    cell: &mut [Interval],
    scratch: &mut Vec<Interval>,
) -> Narrowing {
    let offset = |variable: usize, range: Interval| centre.get(variable).map_or(range, |&centre| range - centre);
    scratch.clear();
    let mut before = constant;
    for (variable, slope) in entries.clone() {
        scratch.push(before);
        before += slope * offset(variable, cell[variable]);
    }
    let mut after = Interval::ZERO;
    for ((variable, slope), &before) in entries.zip(&*scratch).rev() {
        let place = |step: Interval| centre.get(variable).map_or(step, |&centre| centre + step);
        let [lower, upper] = (-(before + after)).div_pair(slope).map(|step| cell[variable].intersect(place(step)));
        cell[variable] = lower.hull(upper);
        if cell[variable].is_empty() {
            return Narrowing::Refuted;
        }
        after += slope * offset(variable, cell[variable]);
    }
    Narrowing::Kept
}
