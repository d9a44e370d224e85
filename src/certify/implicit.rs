//! The implicit function theorem with bounds: some equations solved for as many unknowns, while the others range freely.
//!
//! Let c be the centre of a box X on which the functions are regular, and J their Jacobian on it. Where the solved
//! equations f vanish, any function g equals g - w·f for all weights w, and so lies in g(c) - w·f(c) + (∇g - w·J)(X - c).
//! Weights that cancel the solved columns make that narrow. For g a solved unknown this is Krawczyk's operator. If it maps
//! those unknowns into the interior of X, then X has exactly one solution for each value of the free ones (Goldsztejn,
//! 2006), and that solution is continuous in them, since its graph is closed.

use crate::error::Result;
use crate::interval::{Interval, Reference};
use crate::linalg::dense::invert;
use crate::linalg::sparse::{Row, Scalar, complete_pivots};
use crate::problem::System;
use crate::problem::equations::Equations;

/// The linear algebra is dense.
const MOST_UNKNOWNS: usize = 200;
const MOST_INFLATIONS: usize = 6;
/// Each inflation adds this part of a width on both sides, and enough to pass rounding.
const INFLATION: f64 = 0.2;
const LEAST_MARGIN: f64 = 1e-100;
/// Tightening goes on while some range shrinks below this part, and up to this many times.
const USEFUL_RATIO: f64 = 0.7;
const MOST_TIGHTENINGS: usize = 8;

/// An equation, and the column of the unknown that it is solved for.
pub(crate) type Pivot = (usize, usize);

/// Pivots that exclude zero in the last Jacobian, by complete pivoting, the best first. `scale` gives the length that
/// counts as 1 in each variable.
pub(crate) fn pivots(equations: &Equations, scale: impl Fn(usize) -> f64) -> Vec<Pivot> {
    let (all, width): (Vec<_>, _) = ((0..equations.functions.len()).collect(), equations.unknowns.len());
    if all.len().max(width) > MOST_UNKNOWNS {
        return Vec::new();
    }
    let mut rows = equations.linear_system::<Interval>(&all, &vec![Interval::ZERO; all.len()]);
    rows.iter_mut().flat_map(|row| &mut row.entries).for_each(|entry| entry.1 *= scale(equations.unknowns[entry.0]));
    complete_pivots(rows)
}

pub(crate) struct Implicit<'a> {
    pub system: &'a mut dyn System,
    pub equations: &'a mut Equations,
    pub solved: &'a [Pivot],
}

/// The equations on one box, to first order.
struct Expansion<'a> {
    solved: &'a [Pivot],
    /// Of every equation: its gradient on the box, and its value at the centre.
    rows: Vec<Row<Reference>>,
    /// By column: the centre, and the box less the centre.
    centre: Vec<Reference>,
    offsets: Vec<Reference>,
    /// Near the inverse of the solved part of the Jacobian.
    inverse: Vec<f64>,
}

impl Expansion<'_> {
    /// Encloses a function where the solved equations hold, from its value at the centre and its gradient on the box.
    fn enclose(&self, mut value: Reference, gradient: &[(usize, Reference)]) -> Interval {
        let size = self.solved.len();
        let mut slopes = vec![Reference::exact(0.0); self.offsets.len()];
        gradient.iter().for_each(|&(column, slope)| slopes[column] = slope);
        let mut weights = vec![0.0; size];
        for (place, &(_, column)) in
            self.solved.iter().enumerate().filter(|(_, pivot)| slopes[pivot.1] != Reference::exact(0.0))
        {
            let slope = slopes[column].to_interval().mid();
            weights
                .iter_mut()
                .zip(&self.inverse[place * size..])
                .for_each(|(weight, factor)| *weight += slope * factor);
        }
        for (&(equation, _), weight) in self.solved.iter().zip(weights).filter(|&(_, weight)| weight.is_normal()) {
            let (Row { entries, right }, weight) = (&self.rows[equation], Reference::exact(weight));
            value = value - weight * *right;
            entries.iter().for_each(|&(column, entry)| slopes[column] = slopes[column] - weight * entry);
        }
        slopes.iter().zip(&self.offsets).fold(value, |sum, (&slope, &offset)| sum + slope * offset).to_interval()
    }

    /// Encloses the unknown of `column` where the solved equations hold.
    fn krawczyk(&self, column: usize) -> Interval {
        self.enclose(self.centre[column], &[(column, Reference::exact(1.0))])
    }
}

impl<'a> Implicit<'a> {
    /// The variables that are unknown, and not solved for.
    pub fn free(&self) -> Vec<usize> {
        let is_free = |column: &usize| self.solved.iter().all(|pivot| pivot.1 != *column);
        let mut free: Vec<_> =
            (0..self.equations.unknowns.len()).filter(is_free).map(|column| self.equations.unknowns[column]).collect();
        free.sort_unstable();
        free
    }

    /// A box with the free ranges of `cell`, which has exactly one solution of the solved equations for each value in them.
    /// It holds all their solutions in `cell`, and the functions are regular on it.
    pub fn prove(&mut self, cell: &[Interval]) -> Result<Option<Vec<Interval>>> {
        if self.solved.is_empty() {
            return Ok(self.equations.evaluate(self.system, cell)?.then(|| cell.to_vec()));
        }
        let (mut x, mut image) = (cell.to_vec(), cell.to_vec());
        for _ in 0..MOST_INFLATIONS {
            for variable in self.solved.iter().map(|pivot| self.equations.unknowns[pivot.1]) {
                let range = image[variable].hull(cell[variable]);
                x[variable] =
                    range.widened(INFLATION * range.width() + 4.0 * f64::EPSILON * range.mag() + LEAST_MARGIN);
            }
            let Some(expansion) = self.expand(&x)? else { break };
            let mut is_inside = true;
            for &(_, column) in self.solved {
                let variable = self.equations.unknowns[column];
                image[variable] = expansion.krawczyk(column);
                is_inside &= image[variable].is_finite() && image[variable].is_interior(x[variable]);
            }
            if is_inside {
                return Ok(Some(image));
            }
        }
        Ok(None)
    }

    /// Narrows the solved ranges of `x`, keeping every solution of the solved equations. Then encloses each other
    /// equation at those solutions. None if that fails, as it cannot on a part of a proved box with all its solved ranges.
    pub fn tighten(&mut self, x: &mut [Interval]) -> Result<Option<Vec<Interval>>> {
        let others: Vec<_> = (0..self.equations.functions.len())
            .filter(|&equation| self.solved.iter().all(|pivot| pivot.0 != equation))
            .collect();
        let mut values = vec![Interval::ENTIRE; others.len()];
        for _ in 0..MOST_TIGHTENINGS {
            let Some(expansion) = self.expand(x)? else { break };
            for (value, row) in values.iter_mut().zip(others.iter().map(|&equation| &expansion.rows[equation])) {
                *value = value.intersect(expansion.enclose(row.right, &row.entries));
            }
            let mut has_gained = false;
            for &(_, column) in self.solved {
                let range = &mut x[self.equations.unknowns[column]];
                let old = std::mem::replace(range, range.intersect(expansion.krawczyk(column)));
                if range.is_empty() {
                    return Ok(None);
                }
                has_gained |= range.width() < USEFUL_RATIO * old.width();
            }
            if !has_gained {
                break;
            }
        }
        let is_regular = self.equations.evaluate(self.system, x)?;
        let residuals = self.equations.residuals();
        values.iter_mut().zip(others).for_each(|(value, equation)| *value = value.intersect(residuals[equation]));
        Ok((is_regular && !values.iter().any(|value| value.is_empty())).then_some(values))
    }

    fn expand(&mut self, x: &[Interval]) -> Result<Option<Expansion<'a>>> {
        if !x.iter().all(|range| range.is_finite()) {
            return Ok(None);
        }
        let point = self.equations.point_in(x, Interval::mid);
        if !(self.equations.differentiate(self.system, x)? && self.equations.evaluate(self.system, &point)?) {
            return Ok(None);
        }
        let (all, size): (Vec<_>, _) = ((0..self.equations.functions.len()).collect(), self.solved.len());
        let rows = self.equations.linear_system::<Reference>(&all, &self.equations.residuals());
        let unknowns = &self.equations.unknowns;
        let mut place_of = vec![None; unknowns.len()];
        self.solved.iter().enumerate().for_each(|(place, pivot)| place_of[pivot.1] = Some(place));

        // Each row is divided by its size on the box, so that pivoting does not depend on the units.
        let (mut inverse, mut sizes) = (vec![0.0; size * size], vec![f64::MIN_POSITIVE; size]);
        for (place, &(equation, _)) in self.solved.iter().enumerate() {
            let entries = rows[equation].entries.iter().filter_map(|&(column, entry)| {
                Some((place_of[column]?, entry.to_interval().mid(), x[unknowns[column]].width() + LEAST_MARGIN))
            });
            sizes[place] = entries.clone().fold(sizes[place], |size, (_, entry, width)| size.max(entry.abs() * width));
            entries.for_each(|(own, entry, _)| inverse[place * size + own] = entry / sizes[place]);
        }
        if size > 0 && invert(&mut inverse, &mut vec![0; size]).is_none() {
            return Ok(None);
        }
        inverse.iter_mut().zip(sizes.iter().cycle()).for_each(|(entry, size)| *entry /= size);
        let centre: Vec<_> = unknowns.iter().map(|&variable| Reference::from_interval(point[variable])).collect();
        let offsets = unknowns
            .iter()
            .zip(&centre)
            .map(|(&variable, &centre)| Reference::from_interval(x[variable]) - centre)
            .collect();
        Ok(Some(Expansion { solved: self.solved, rows, centre, offsets, inverse }))
    }
}
