//! Finite ends for unbounded ranges.
//!
//! Multipliers are rounded, so a combination of rows leaves a trace of each column in it, and on an unbounded range a
//! trace spoils the bound. But if every end is bounded by a constant plus a small part of the furthest, all are finite.

use super::OuterApproximation;
use super::lift::Lifted;
use crate::contract::Contractor;
use crate::interval::Interval;
use crate::lp::{Form, Frame, Row, Solver, Summit};

/// A smaller multiplier is rounding, and would leave a trace of columns that may have no end.
const LEAST_MULTIPLIER: f64 = 1e-11;
/// A ray is cut at this many distances from the origin in turn, each this multiple of the last.
const REACHES: i32 = 18;
const REACH_GROWTH: f64 = 3.0;
/// The attempt ends once this many variables have escaped.
const MOST_ESCAPES: usize = 4;
/// Each end costs a solve, so a larger program goes without.
const MOST_ROWS: usize = 1000;
/// In steps of HC4: no further end is tried after this.
const MOST_WORK: u64 = 2_000_000;

/// The infinite end of a column in the direction of `sign`, and a form that has a value of at most 0 at every solution.
struct End {
    column: usize,
    sign: f64,
    form: Form,
}

impl OuterApproximation {
    /// Narrows the unbounded `variables` by the rows of the program, which include the cutoff.
    /// Attempts that fail come ever further apart.
    pub(super) fn close_ends(&mut self, lifted: &mut Lifted, nodes: &[Interval], variables: &mut [Interval]) {
        if variables.iter().all(|range| range.is_finite()) {
            return;
        }
        self.open_boxes += 1;
        if !self.open_boxes.is_power_of_two() || self.program.rows.len() > MOST_ROWS {
            return;
        }
        self.reload();
        let (mut ends, mut escapes, most_work) = (Vec::new(), 0, self.work() + MOST_WORK);
        for (column, sign) in (0..self.columns.len()).flat_map(|column| [(column, -1.0), (column, 1.0)]) {
            if (sign * self.columns[column]).hi == f64::INFINITY && self.work() < most_work {
                let form = self.limit(lifted, nodes, column, sign);
                escapes += usize::from(form.is_none() && column < variables.len());
                if escapes == MOST_ESCAPES {
                    return;
                }
                ends.extend(form.map(|form| End { column, sign, form }));
            }
        }
        close(&mut ends, &self.program.frames, &mut self.columns);
        variables.iter_mut().zip(&self.columns).for_each(|(range, &closed)| *range = range.intersect(closed));
        if ends.iter().any(|end| end.column < variables.len()) {
            self.open_boxes = 0;
        }
    }

    /// Gives the solver the same rows afresh, loosened so that the origin satisfies them. An empty program would bound
    /// nothing, and the multipliers of the looser one serve the true rows as well.
    fn reload(&mut self) {
        let (frames, rows) = (self.program.frames.clone(), std::mem::take(&mut self.program.rows));
        self.program.reset(&self.columns, |column| frames[column]);
        let origin: Vec<_> = frames.iter().map(|frame| Interval::point(frame.origin)).collect();
        for (Row { form, range }, _) in rows {
            let loosened = range.hull(form.range(&origin));
            if let Some(row) = self.program.add_row(Row { form, range: loosened }, None) {
                self.program.rows[row].0.range = range;
            }
        }
    }

    /// The form of an [`End`], unless the program lets `sign` times `column` grow for ever in spite of further cuts.
    fn limit(&mut self, lifted: &mut Lifted, nodes: &[Interval], column: usize, sign: f64) -> Option<Form> {
        let mut reaches = (1..=REACHES).map(|step| REACH_GROWTH.powi(step));
        loop {
            let pivots = self.program.most_pivots();
            let ray = match self.program.solver.climb(column, sign, pivots) {
                Summit::Reached => return Some(self.combination(column, sign)),
                Summit::Ray(ray) => ray,
                Summit::Lost => {
                    // The tableau may be worn out, and would spoil the other ends too.
                    self.reload();
                    return None;
                }
            };
            let length = ray.iter().fold(0.0, |length: f64, rate| length.max(rate.abs()));
            reaches.find(|reach| {
                let along = |(rate, frame): (&f64, &Frame)| frame.origin + frame.unit * rate * reach / length;
                let point: Vec<_> = ray.iter().zip(&self.program.frames).map(along).collect();
                self.work += point.len() as u64;
                point.iter().all(|x| x.is_finite()) && self.add_cuts(lifted, nodes, &point, false)
            })?;
        }
    }

    /// The rows that bound `sign` times `column` at the last vertex, summed into the form of an [`End`].
    fn combination(&mut self, column: usize, sign: f64) -> Form {
        // Each row less a value in its range is zero, whatever its weight.
        let mut sum = Form::constant(Interval::ZERO);
        for (row, multiplier) in self.program.solver.multipliers(column) {
            let (Row { form, range }, norm) = &self.program.rows[row];
            let weight = sign * multiplier / norm;
            if multiplier.abs() > LEAST_MULTIPLIER && weight.is_normal() && (weight * *range).lo.is_finite() {
                sum = sum.plus(Interval::point(-weight), form);
                sum.constant += weight * *range;
            }
        }
        self.work += 2 * sum.terms.len() as u64;
        sum.collected()
    }
}

/// Makes as many `ends` of `columns` finite as their forms allow, and keeps only those.
///
/// Take any solution, and let m be the furthest that it lies from the origin towards one of the ends, in units, or 0.
/// It then lies in `core` + m·`spread`, so each form gives: pivot·distance ≤ offset + leak·m. At the furthest end the
/// distance is m, which bounds m if the leak is below the pivot. That in turn bounds every distance.
fn close(ends: &mut Vec<End>, frames: &[Frame], columns: &mut [Interval]) {
    loop {
        let (mut core, mut spread) = (columns.to_vec(), vec![Interval::ZERO; columns.len()]);
        for &End { column, sign, .. } in &*ends {
            let Frame { origin, unit } = frames[column];
            *(if sign > 0.0 { &mut core[column].hi } else { &mut core[column].lo }) = origin;
            spread[column] = spread[column].hull(Interval::point(sign * unit));
        }
        let inequality = |end: &End| {
            crate::budget::spend(end.form.terms.len());
            let Frame { origin, unit } = frames[end.column];
            let (mut pivot, mut offset, mut leak) = (Interval::ZERO, end.form.constant, Interval::ZERO);
            for &(column, factor) in &end.form.terms {
                if column == end.column {
                    pivot += factor * (end.sign * unit);
                    offset += factor * origin;
                } else {
                    offset += factor * core[column];
                    leak += factor * spread[column];
                }
            }
            let numbers = [pivot.lo, (-offset.lo).max(0.0), -leak.lo];
            let is_usable = numbers.iter().all(|number| number.is_finite()) && numbers[2] < 0.5 * numbers[0];
            (is_usable && !offset.is_empty()).then(|| numbers.map(Interval::point))
        };
        let count = ends.len();
        let mut inequalities = Vec::new();
        ends.retain(|end| inequality(end).map(|found| inequalities.push(found)).is_some());
        if ends.len() < count {
            continue;
        }
        let furthest = inequalities.iter().map(|&[pivot, offset, leak]| (offset / (pivot - leak)).hi);
        let furthest = Interval::new(0.0, furthest.fold(0.0, f64::max));
        for (&End { column, sign, .. }, [pivot, offset, leak]) in ends.iter().zip(inequalities) {
            let Frame { origin, unit } = frames[column];
            let distance = Interval::new(f64::NEG_INFINITY, ((offset + leak * furthest) / pivot).hi);
            columns[column] = columns[column].intersect(distance * (sign * unit) + origin);
        }
        return;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_support::intervals::scaled;

    /// The forms have large traces of the other columns, and are barely true at the point.
    #[test]
    fn a_planted_point_survives_the_closing_of_ends() {
        let (mut rng, mut closed) = (fastrand::Rng::with_seed(7), 0);
        for _ in 0..scaled(2000) {
            let point = [(); 3].map(|()| (rng.f64() - 0.5) * [1.0, 1e3, 1e30][rng.usize(..3)]);
            let mut reach = || [1.0, f64::INFINITY, f64::INFINITY][rng.usize(..3)];
            let mut columns = point.map(|x| Interval::new(x - reach(), x + reach()));
            let frames = columns.map(|range| Frame { origin: 1_f64.clamp(range.lo, range.hi), unit: 0.5 + rng.f64() });
            let mut ends = Vec::new();
            for (column, sign) in (0..3).flat_map(|column| [(column, -1.0), (column, 1.0)]) {
                if (sign * columns[column]).hi == f64::INFINITY && rng.u8(..10) > 0 {
                    let factor = |other| if other == column { sign } else { 0.4 * (rng.f64() - 0.5) };
                    let terms = (0..3).map(factor).map(Interval::point).enumerate().collect();
                    let mut form = Form { constant: Interval::ZERO, terms };
                    form.constant = Interval::point(-form.range(&point.map(Interval::point)).hi);
                    ends.push(End { column, sign, form });
                }
            }
            close(&mut ends, &frames, &mut columns);
            assert!(columns.iter().zip(point).all(|(range, x)| range.contains(x)), "{point:?}: {columns:?}");
            assert!(ends.iter().all(|end| (end.sign * columns[end.column]).hi.is_finite()));
            closed += ends.len();
        }
        assert!(closed > scaled(2000), "{closed}");
    }
}
