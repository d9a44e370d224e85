//! Bounds for an objective that is a sum of squared residuals, as in a fit.
//!
//! For any weights w, |w·r| is at most ‖w‖·‖r‖, and the cutoff bounds ‖r‖. So each w gives a constraint, which is taken
//! in its mean-value form. With the rows of the Jacobian's pseudo-inverse for w, that is an interval Gauss-Newton step,
//! and it bounds even variables that have no range. With the residuals that the linearised fit leaves, w·r is flat, and
//! the lower bound errs by the square of the width times those residuals: for a linear fit, by rounding alone.

use super::{Contractor, Subject};
use crate::budget;
use crate::error::Result;
use crate::expr::Relation;
use crate::expr::graph::Node;
use crate::expr::model::{Constraint, Model};
use crate::expr::terms::Terms;
use crate::interval::{Binary, Interval, Unary, boxes};
use crate::linalg::vector::{add_multiple, dot};
use crate::lp::solve_for_each;
use crate::problem::roles::Cell;
use crate::problem::tape::Tape;
use crate::problem::{Narrowing, System};

/// A step costs the residuals times the square of the variables, and larger fits go without.
const MOST_WORK: usize = 20_000_000;
/// A column depends on the earlier ones if less than this part of it is left.
const LEAST_PART: f64 = 1e-13;
/// The linearised fit is repeated this often, each time with the variables that left the box held on its faces.
const PASSES: usize = 3;
/// The middle of a larger range would make the residuals overflow, or drown them in rounding.
const LARGEST_CENTRED: f64 = 1e15;

pub(crate) struct LeastSquares {
    /// The objective is at least `constant` plus the squares of these functions.
    residuals: Tape,
    constant: Interval,
    /// On the box, row after row.
    jacobian: Vec<Interval>,
    centre: Vec<Interval>,
    /// At the centre.
    values: Vec<Interval>,
    work: u64,
}

/// A unit vector, and its coefficient for each column of the Jacobian, one of which is new in it.
struct Direction {
    variable: usize,
    unit: Vec<f64>,
    coefficients: Vec<f64>,
}

/// The mean-value form of the residuals times some weights, with the length of those.
struct Combination {
    value: Interval,
    slopes: Vec<Interval>,
    length: Interval,
}

impl Contractor for LeastSquares {
    fn contract(&mut self, subject: &mut Subject, cell: &mut [Interval]) -> Result<Narrowing> {
        let Cell { variables: bounds, objective: Some(objective) } = subject.program.roles.split(cell) else {
            return Ok(Narrowing::Kept);
        };
        if !self.linearise(bounds)? {
            return Ok(Narrowing::Kept);
        }
        let radius = (*objective - self.constant).sqrt().hi;
        let basis = self.basis(|variable| !bounds[variable].is_point());
        let rows: Vec<_> = basis.iter().map(|own| (own.variable, self.inverse_row(&basis, own.variable))).collect();
        self.work += (self.jacobian.len() * basis.len()) as u64 / 4;
        if radius.is_finite() {
            self.confine(&rows, radius, bounds);
        }
        let left = self.fit(basis, bounds, &mut subject.hints.vertex);
        subject.hints.is_constrained = true;
        let flat = self.combine(&left);
        for Combination { value, slopes, length } in rows.iter().map(|row| &row.1).chain([&flat]) {
            let (constant, slopes) =
                (value.widened((*length * radius.max(0.0)).hi), slopes.iter().copied().enumerate());
            if bounds.iter().any(|range| range.is_empty())
                || solve_for_each(constant, slopes, &self.centre, bounds, &mut Vec::new()) == Narrowing::Refuted
            {
                return Ok(Narrowing::Refuted);
            }
        }
        if flat.length.lo > 0.0 {
            let steps = flat.slopes.iter().zip(&*bounds).zip(&self.centre);
            let product = steps.fold(flat.value, |sum, ((&slope, &range), &centre)| sum + slope * (range - centre));
            let least = ((product / flat.length).sqr() + self.constant).lo;
            *objective = objective.intersect(Interval::new(least, f64::INFINITY));
        }
        Ok(if objective.is_empty() { Narrowing::Refuted } else { Narrowing::Kept })
    }

    fn work(&self) -> u64 {
        self.work
    }
}

impl LeastSquares {
    /// `None` unless the objective is a constant plus positive multiples of several squares.
    pub fn new(model: &Model) -> Option<Self> {
        let (Terms { constant, varying }, variables) =
            (Terms::of(&model.graph, model.objective?)?, model.variables.len());
        let root = |&(term, weight): &(_, Interval)| match model.graph.node(term) {
            Node::Unary(Unary::Powi(2), residual) if weight.lo > 0.0 => Some((residual, weight.sqrt().lo)),
            Node::Binary(Binary::Mul, left, right) if weight.lo > 0.0 && left == right => {
                Some((left, weight.sqrt().lo))
            }
            _ => None,
        };
        let roots: Vec<_> = varying.iter().map(root).collect::<Option<_>>()?;
        if roots.len() < variables.max(2) || roots.len().saturating_mul(variables.saturating_mul(variables)) > MOST_WORK
        {
            return None;
        }
        let mut fit = Model { constraints: Vec::new(), objective: None, ..model.clone() };
        for (residual, weight) in roots {
            let weight = fit.graph.exact(weight);
            let function = fit.graph.binary(Binary::Mul, weight, residual);
            fit.constraints.push(Constraint { function, relation: Relation::Zero });
        }
        let (centre, values) = (vec![Interval::ZERO; variables], vec![Interval::ZERO; fit.constraints.len()]);
        Some(Self { residuals: Tape::new(&fit), constant, jacobian: Vec::new(), centre, values, work: 0 })
    }

    /// True if the mean-value theorem holds on `bounds`, with finite slopes.
    fn linearise(&mut self, bounds: &[Interval]) -> Result<bool> {
        for (centre, range) in self.centre.iter_mut().zip(bounds) {
            let is_moderate = range.mag() <= LARGEST_CENTRED;
            *centre = Interval::point(if is_moderate { range.mid() } else { 0_f64.max(range.lo).min(range.hi) });
        }
        let rows = 0..self.values.len();
        self.jacobian.resize(rows.len() * bounds.len(), Interval::ZERO);
        self.work += 4 * self.jacobian.len() as u64;
        // The tape's Jacobian is regular only if its values are.
        Ok(self.residuals.jacobian(bounds, &mut self.jacobian)?.is_regular()
            && self.residuals.evaluate(rows, &self.centre, &mut self.values)?.is_regular()
            && self.jacobian.iter().chain(&self.values).all(|entry| entry.is_finite() && !entry.is_empty()))
    }

    fn column(&self, variable: usize) -> Vec<f64> {
        self.jacobian.iter().skip(variable).step_by(self.centre.len()).map(|entry| entry.mid()).collect()
    }

    /// An orthonormal basis of some columns, by Gram and Schmidt's method done twice.
    fn basis(&self, is_free: impl Fn(usize) -> bool) -> Vec<Direction> {
        let mut basis = Vec::new();
        for variable in (0..self.centre.len()).filter(|&variable| is_free(variable)) {
            let (mut unit, mut coefficients) = (self.column(variable), vec![0.0; self.centre.len()]);
            let whole = dot(&unit, &unit).sqrt();
            coefficients[variable] = 1.0;
            project_out(&basis, &mut unit, &mut coefficients);
            let length = dot(&unit, &unit).sqrt();
            if length > LEAST_PART * whole {
                unit.iter_mut().chain(&mut coefficients).for_each(|entry| *entry /= length);
                basis.push(Direction { variable, unit, coefficients });
            }
        }
        basis
    }

    /// The combination that is nearly one variable.
    fn inverse_row(&self, basis: &[Direction], variable: usize) -> Combination {
        let mut weights = vec![0.0; self.values.len()];
        basis
            .iter()
            .for_each(|direction| add_multiple(&mut weights, direction.coefficients[variable], &direction.unit));
        self.combine(&weights)
    }

    fn combine(&self, weights: &[f64]) -> Combination {
        budget::spend(self.jacobian.len());
        let (mut value, mut slopes, mut square) =
            (Interval::ZERO, vec![Interval::ZERO; self.centre.len()], Interval::ZERO);
        let rows = self.jacobian.chunks_exact(self.centre.len()).zip(&self.values);
        for (&weight, (row, &residual)) in weights.iter().zip(rows).filter(|(weight, _)| weight.is_normal()) {
            (value, square) = (value + residual * weight, square + Interval::point(weight).sqr());
            let entries = slopes.iter_mut().zip(row).filter(|entry| *entry.1 != Interval::ZERO);
            entries.for_each(|(sum, &slope)| *sum += slope * weight);
        }
        Combination { value, slopes, length: square.sqrt() }
    }

    /// Bounds the variables of `rows` all at once, however wide they are. Row j says that the step d(j) is at most some
    /// b(j) plus small multiples of the steps. If those multiples of the b come to κ·b(j) at most, then |d| <= b/(1 - κ).
    fn confine(&self, rows: &[(usize, Combination)], radius: f64, bounds: &mut [Interval]) {
        let mut others: Vec<_> = bounds.iter().zip(&self.centre).map(|(&range, &centre)| range - centre).collect();
        rows.iter().for_each(|row| others[row.0] = Interval::ZERO);
        let reach = |(_, row): &(usize, Combination)| {
            let start = row.value.widened((row.length * radius).hi);
            row.slopes
                .iter()
                .zip(&others)
                .fold(start, |sum, (&slope, &step)| sum + slope * step)
                .mag()
                .max(f64::MIN_POSITIVE)
        };
        let reaches: Vec<_> = rows.iter().map(reach).collect();
        let coupling = |((own, row), &reach): (&(usize, Combination), &f64)| {
            let parts = rows
                .iter()
                .zip(&reaches)
                .map(|(&(other, _), &size)| (row.slopes[other] - f64::from(other == *own)).abs() * size);
            parts.fold(Interval::ZERO, |sum, part| sum + part) / reach
        };
        let coupling = boxes::magnitude(&rows.iter().zip(&reaches).map(coupling).collect::<Vec<_>>());
        if coupling < 1.0 && reaches.iter().all(|reach| reach.is_finite()) {
            for (&(variable, _), reach) in rows.iter().zip(reaches) {
                let step = (reach / (1.0 - Interval::point(coupling))).hi;
                bounds[variable] = bounds[variable].intersect(self.centre[variable].widened(step));
            }
        }
    }

    /// Roughly solves the linearised fit within `bounds`. Sets `point`, and returns the residuals there.
    fn fit(&self, mut basis: Vec<Direction>, bounds: &[Interval], point: &mut [f64]) -> Vec<f64> {
        let mut left: Vec<_> = self.values.iter().map(|value| value.mid()).collect();
        point.iter_mut().zip(&self.centre).for_each(|(x, centre)| *x = centre.lo);
        for pass in 1.. {
            project_out(&basis, &mut left, point);
            let is_outside = |variable: usize| !bounds[variable].contains(point[variable]);
            if pass == PASSES || !basis.iter().any(|direction| is_outside(direction.variable)) {
                break;
            }
            let free: Vec<_> = basis.iter().map(|direction| direction.variable).filter(|&x| !is_outside(x)).collect();
            for (variable, (x, range)) in point.iter_mut().zip(bounds).enumerate() {
                let inside = x.max(range.lo).min(range.hi);
                add_multiple(&mut left, inside - std::mem::replace(x, inside), &self.column(variable));
            }
            basis = self.basis(|variable| free.contains(&variable));
        }
        left
    }
}

/// Takes from `vector` its part along `basis`, and from `coefficients` those of that part.
fn project_out(basis: &[Direction], vector: &mut [f64], coefficients: &mut [f64]) {
    budget::spend(basis.len() * vector.len());
    for direction in basis.iter().chain(basis) {
        let part = dot(&direction.unit, vector);
        add_multiple(vector, -part, &direction.unit);
        add_multiple(coefficients, -part, &direction.coefficients);
    }
}
