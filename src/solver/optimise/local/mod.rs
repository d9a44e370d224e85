//! Local search in floating point, by sequential quadratic programming with an exact penalty (Han, 1977; Powell, 1978).
//! Nothing here is rigorous: it only proposes points.

mod metric;
mod quadratic;

use metric::Metric;
use quadratic::{Quadratic, Row};

use super::incumbent::Gap;
use crate::error::Result;
use crate::interval::Interval;
use crate::linalg::vector::{add_multiple, dot};
use crate::problem::program::Program;

const MOST_STEPS: usize = 150;
const MOST_BACKTRACKS: usize = 12;
const MOST_PROJECTIONS: usize = 8;
/// A descent ends after this many steps whose linearised constraints conflict.
const MOST_CONFLICTS: usize = 4;
/// Multiplications in one descent or projection, so that limits are checked often in large problems.
const MOST_WORK: usize = 50_000_000;
/// The length of the first step, in scales.
const FIRST_STEP: f64 = 0.2;
/// A descent goes on until a step promises less than this part of the gap.
const ACCURACY: f64 = 1e-4;
/// Within this many scales, a point counts as on a constraint.
const NEAR: f64 = 1e-9;

/// How far inside the constraints a projection aims.
#[derive(Clone, Copy)]
pub(super) struct Clearance {
    /// In rounding errors of the variables.
    pub roundings: f64,
    /// A variable within this many scales of a face of the domain is fixed on it. With none, all move inside.
    pub capture: Option<f64>,
    /// If there is one, its reciprocal's multiples capture variables too.
    pub grid: Option<f64>,
}

pub(super) struct Descent {
    /// Where each variable may go.
    bounds: Vec<Interval>,
    /// The point last evaluated.
    point: Vec<Interval>,
    /// The constraints, then the bounds.
    rows: Vec<Row>,
    gradient: Vec<f64>,
    penalties: Vec<f64>,
    metric: Metric,
    quadratic: Quadratic,
    /// Evaluations so far, a Jacobian counting as two.
    pub evaluations: u64,
    /// The work of `quadratic` before the last descent or projection.
    earlier_multiplications: usize,
}

impl Descent {
    pub fn new(program: &Program) -> Self {
        let (variables, constraints) = (program.domain.len(), program.constraints());
        let bounds = program.domain.iter().map(|domain| match domain.inner {
            inner if inner.is_empty() => Interval::point(domain.outer.mid()),
            inner => inner.intersect(Interval::new(f64::MIN, f64::MAX)),
        });
        let mut rows = vec![Row::default(); constraints];
        rows.extend((0..variables).map(|variable| Row { entries: vec![(variable, 1.0)], ..Row::default() }));
        Self {
            bounds: bounds.collect(),
            point: vec![Interval::ZERO; variables],
            rows,
            gradient: vec![0.0; variables],
            penalties: vec![0.0; constraints],
            metric: Metric::default(),
            quadratic: Quadratic::default(),
            evaluations: 0,
            earlier_multiplications: 0,
        }
    }

    pub fn point(&self) -> &[Interval] {
        &self.point
    }

    /// What choosing the steps has cost so far, roughly.
    pub fn multiplications(&self) -> usize {
        self.earlier_multiplications + self.quadratic.work
    }

    /// The size of a large move of each variable; zero for those that the last search kept fixed.
    pub fn scales(&self) -> &[f64] {
        &self.metric.scales
    }

    /// Moves `x` into the domain and evaluates there; true if every function is defined.
    pub fn evaluate(&mut self, program: &mut Program, x: &mut [f64]) -> Result<bool> {
        for (((x, point), bounds), domain) in x.iter_mut().zip(&mut self.point).zip(&self.bounds).zip(&program.domain) {
            *x = x.max(bounds.lo).min(bounds.hi);
            *point = if domain.inner.is_empty() { domain.outer } else { Interval::point(*x) };
        }
        self.evaluations += 1;
        program.evaluate(&self.point)
    }

    /// Moves `x` towards a local minimum, and gives the objective there. `None` if it leads to nothing below `best`.
    pub fn descend(&mut self, program: &mut Program, x: &mut Vec<f64>, gap: Gap, best: f64) -> Result<Option<f64>> {
        self.start(x);
        if !self.evaluate(program, x)? {
            return Ok(None);
        }
        self.linearise(program)?;
        self.metric.reset(FIRST_STEP / self.gradient_norm().max(1e-100));
        self.penalties.fill(0.0);
        let (mut conflicts, mut value) = (0, program.objective().mid());
        for _ in 0..MOST_STEPS {
            self.aim(program, x, 0.0, 0.0);
            self.quadratic.solve(&self.rows, &self.metric, &self.gradient, MOST_WORK);
            conflicts += usize::from(!self.quadratic.is_consistent);
            if conflicts > MOST_CONFLICTS {
                return Ok(None);
            }
            self.update_penalties();
            let (slope, penalty) = (dot(&self.gradient, &self.quadratic.step), self.penalty(program));
            let promise = slope.abs() + penalty;
            if promise <= ACCURACY * gap.at(value) + f64::EPSILON * value.abs() || self.quadratic.work >= MOST_WORK {
                break;
            }
            if 1e4 * promise < value - best {
                return Ok(None);
            }
            let Some((next, fraction)) = self.search_line(program, x, value + penalty, slope - penalty)? else { break };
            value = program.objective().mid();
            let before = self.lagrangian_gradient();
            self.linearise(program)?;
            if self.quadratic.is_consistent {
                let difference = |new: &[f64], old: &[f64]| new.iter().zip(old).map(|(new, old)| new - old).collect();
                self.metric.update(difference(&next, x), difference(&self.lagrangian_gradient(), &before), fraction);
            }
            *x = next;
        }
        Ok(Some(value))
    }

    /// Moves `x` the least way that satisfies the constraints with some clearance, and leaves the program linearised
    /// there. True if the point then seems feasible.
    pub fn project(&mut self, program: &mut Program, x: &mut [f64], clearance: Clearance) -> Result<bool> {
        self.start(x);
        self.metric.reset(1.0);
        for ((x, scale), bounds) in x.iter_mut().zip(&mut self.metric.scales).zip(&self.bounds) {
            let is_near = |face: &f64| clearance.capture.is_some_and(|reach| (*x - face).abs() <= reach * *scale);
            let round = clearance.grid.map(|grid| (*x * grid).round() / grid);
            if let Some(face) = [bounds.lo, bounds.hi].into_iter().chain(round).find(is_near) {
                (*x, *scale) = (face, 0.0);
            }
        }
        let margin = clearance.roundings * f64::EPSILON;
        let mut last_distance = f64::INFINITY;
        for remaining in (0..MOST_PROJECTIONS).rev() {
            if !self.evaluate(program, x)? {
                return Ok(false);
            }
            self.linearise(program)?;
            self.aim(program, x, margin, if clearance.capture.is_some() { 0.0 } else { margin });
            let rows = self.rows.iter().filter(|row| row.norm > 0.0);
            let distance = rows.map(|row| row.lo.max(-row.hi) / row.norm).fold(0.0, f64::max);
            if distance == 0.0 || remaining == 0 || distance <= NEAR && distance > 0.25 * last_distance {
                break;
            }
            last_distance = distance;
            self.gradient.fill(0.0);
            self.quadratic.solve(&self.rows, &self.metric, &self.gradient, MOST_WORK);
            add_multiple(x, 1.0, &self.quadratic.step);
        }
        let is_near = |row: usize| {
            let terms: f64 = self.rows[row].entries.iter().map(|&(variable, slope)| (slope * x[variable]).abs()).sum();
            (program.value(row) - program.range(row)).mig() <= 1e-3 * NEAR * (self.rows[row].norm + terms)
        };
        Ok((0..program.constraints()).all(is_near))
    }

    fn start(&mut self, x: &[f64]) {
        self.earlier_multiplications += std::mem::take(&mut self.quadratic.work);
        // A variable that happens to be near zero may have to move as far as the others typically are.
        let typical = (x.iter().map(|x| x.abs().ln_1p()).sum::<f64>() / x.len() as f64).exp().min(f64::MAX);
        self.metric.scales.clear();
        self.metric
            .scales
            .extend(x.iter().zip(&self.bounds).map(|(x, bounds)| bounds.width().min((x.abs() + 1.0).max(typical))));
    }

    /// Takes the tangents at the point last evaluated. A slope that is not finite is ignored.
    fn linearise(&mut self, program: &mut Program) -> Result<()> {
        self.evaluations += 2;
        _ = program.system.packed_jacobian(&self.point, &mut program.equations.jacobian)?;
        let tangent = |row| {
            let usable = program.gradient(row).filter(|&(_, slope)| slope.is_finite() && slope != Interval::ZERO);
            usable.map(|(variable, slope)| (variable, slope.mid()))
        };
        self.gradient.fill(0.0);
        tangent(program.constraints()).for_each(|(variable, slope)| self.gradient[variable] = slope);
        for (index, row) in self.rows.iter_mut().enumerate() {
            if index < program.constraints() {
                row.entries.clear();
                row.entries.extend(tangent(index));
            }
            let squares = row.entries.iter().map(|&(variable, slope)| (slope * self.metric.scales[variable]).powi(2));
            row.norm = squares.sum::<f64>().sqrt();
        }
        Ok(())
    }

    /// Sets the limits on a step from `x`, with these relative margins inside the inequalities and the domain.
    fn aim(&mut self, program: &Program, x: &[f64], margin: f64, face_margin: f64) {
        let (constraints, faces) = self.rows.split_at_mut(program.constraints());
        let size = |variable: usize| x[variable].abs() + 1e-3 * self.metric.scales[variable];
        let limit = |row: &mut Row, range: Interval, value: Interval, margin: f64| {
            let terms: f64 = row.entries.iter().map(|&(variable, slope)| slope.abs() * size(variable)).sum();
            let margin = margin * terms + if margin > 0.0 { value.width().min(1e4 * margin * terms) } else { 0.0 };
            (row.lo, row.hi) = (range.lo - value.lo + margin, range.hi - value.hi - margin);
            if row.lo >= row.hi {
                row.lo = range.mid() - value.mid();
                row.hi = row.lo;
            }
        };
        for (index, row) in constraints.iter_mut().enumerate() {
            limit(row, program.range(index), program.value(index), margin);
        }
        for ((row, &bounds), &x) in faces.iter_mut().zip(&self.bounds).zip(x) {
            limit(row, bounds, Interval::point(x), face_margin);
        }
    }

    fn gradient_norm(&self) -> f64 {
        self.gradient.iter().zip(&self.metric.scales).map(|(slope, scale)| (slope * scale).powi(2)).sum::<f64>().sqrt()
    }

    /// A penalty above the multiplier makes the step one of descent.
    fn update_penalties(&mut self) {
        let least = 0.01 * self.gradient_norm();
        for (penalty, row) in self.penalties.iter_mut().zip(&self.rows) {
            *penalty = (0.2 * *penalty).max(if row.norm > 0.0 { least / row.norm } else { 0.0 });
        }
        for (row, multiplier) in self.quadratic.multipliers() {
            if let Some(penalty) = self.penalties.get_mut(row) {
                *penalty = penalty.max(1.5 * multiplier.abs());
            }
        }
    }

    fn penalty(&self, program: &Program) -> f64 {
        let violation = |row: usize| (program.range(row) - program.value(row).mid()).mig();
        self.penalties.iter().enumerate().map(|(row, penalty)| penalty * violation(row)).sum()
    }

    fn lagrangian_gradient(&self) -> Vec<f64> {
        let mut gradient = self.gradient.clone();
        self.quadratic.multipliers().for_each(|(row, multiplier)| self.rows[row].add_to(&mut gradient, multiplier));
        gradient
    }

    /// A point along the step that lowers the `merit` enough for its `slope`, and its fraction of the step.
    fn search_line(
        &mut self,
        program: &mut Program,
        x: &[f64],
        merit: f64,
        slope: f64,
    ) -> Result<Option<(Vec<f64>, f64)>> {
        let (mut next, mut fraction) = (x.to_vec(), 1.0);
        for _ in 0..MOST_BACKTRACKS {
            next.copy_from_slice(x);
            add_multiple(&mut next, fraction, &self.quadratic.step);
            let is_defined = self.evaluate(program, &mut next)?;
            let rise = if is_defined { program.objective().mid() + self.penalty(program) - merit } else { f64::NAN };
            if rise < 1e-4 * fraction * slope.min(0.0) {
                return Ok(Some((next, fraction)));
            }
            // The least of the parabola through what is known.
            let best = 0.5 * slope * fraction / (slope * fraction - rise);
            fraction *= if best.is_nan() { 0.5 } else { best.clamp(0.1, 0.5) };
        }
        Ok(None)
    }
}
