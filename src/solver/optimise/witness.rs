//! From a point that is nearly feasible to a box proved to hold a feasible one.
//!
//! Inequalities are checked in interval arithmetic on the whole box. Equations are met exactly: as many variables as
//! there are independent equations stay unknown, the others are fixed, and the interval Newton theorem proves a root of
//! that square system. Any other equation must evaluate to exactly zero on the whole box.

use super::incumbent::{Gap, Witness};
use super::local::{Clearance, Descent};
use crate::certify::inflation::Isolator;
use crate::error::Result;
use crate::expr::Relation;
use crate::interval::Interval;
use crate::linalg::sparse::{Row, echelon};
use crate::problem::equations::Equations;
use crate::problem::program::Program;

/// A root's box must fit inside the inequalities and the domain. Variables on a face first stay there, which keeps
/// products with zero exact; then the point is moved further and further inside. Next comes a wide
/// capture, since a descent approaches a degenerate face slowly. Last, round values stay too: where parts fit exactly,
/// the inequalities leave no room.
const CLEARANCES: [Clearance; 6] = [
    Clearance { roundings: 8.0, capture: Some(1e-9), grid: None },
    Clearance { roundings: 1e4, capture: Some(1e-9), grid: None },
    Clearance { roundings: 1e4, capture: None, grid: None },
    Clearance { roundings: 1e8, capture: None, grid: None },
    Clearance { roundings: 1e4, capture: Some(1e-4), grid: None },
    Clearance { roundings: 1e4, capture: Some(1e-8), grid: Some(GRID) },
];
/// Optima often lie at round numbers, where even dependent equations hold exactly.
const GRID: f64 = (1 << 16) as f64;
/// In a Jacobian whose rows are scaled to 1, a smaller pivot is taken for zero.
const SMALLEST_PIVOT: f64 = 1e-9;

/// The witness at `point`, where `program` has just been evaluated and was regular.
pub(super) fn at_point(program: &mut Program, point: &[Interval]) -> Result<Option<Witness>> {
    in_box(program, point, &[])
}

/// The witness at the centre of the domain.
pub(super) fn at_centre(program: &mut Program) -> Result<Option<Witness>> {
    let centre: Vec<_> = program.domain.iter().map(|domain| Interval::point(domain.outer.mid())).collect();
    if program.evaluate(&centre)? { at_point(program, &centre) } else { Ok(None) }
}

/// The same as `at_point` for a box that holds a common root of the equations `solved`.
fn in_box(program: &mut Program, bounds: &[Interval], solved: &[usize]) -> Result<Option<Witness>> {
    // A range with no double surely in it is covered whole, and so is the real that it has.
    let is_inside = (bounds.iter().zip(&program.domain))
        .all(|(&range, domain)| range.is_subset(domain.inner) || domain.inner.is_empty() && range == domain.outer);
    let is_feasible = (0..program.constraints()).all(|row| program.holds(row) || solved.contains(&row));
    let value = program.objective().hi;
    let is_finite = value.is_finite() && bounds.iter().all(|range| range.is_finite());
    let is_kept = is_inside && is_feasible && is_finite && !program.rejects(bounds)?;
    Ok(is_kept.then(|| Witness { value, bounds: bounds.to_vec() }))
}

/// A witness close to `point`. `presume` is told the objective at points that seem feasible.
pub(super) fn near(
    program: &mut Program,
    descent: &mut Descent,
    point: &[f64],
    gap: Gap,
    presume: &mut dyn FnMut(Interval),
) -> Result<Option<Witness>> {
    let mut x: Vec<_> =
        point.iter().map(|&x| if x.abs() < GRID * GRID { (x * GRID).round() / GRID } else { x }).collect();
    let round = if descent.evaluate(program, &mut x)? { at_point(program, descent.point())? } else { None };
    for clearance in CLEARANCES {
        x.copy_from_slice(point);
        if !descent.project(program, &mut x, clearance)? {
            continue;
        }
        presume(program.objective());
        let value = program.objective().hi;
        if round.as_ref().is_some_and(|round| round.value <= value + 1e-6 * gap.at(value)) {
            break;
        }
        if let Some(witness) = prove(program, descent)? {
            return Ok(Some(round.filter(|round| round.value <= witness.value).unwrap_or(witness)));
        }
    }
    Ok(round)
}

/// Proves a box round the point where `descent` has just linearised the program.
fn prove(program: &mut Program, descent: &Descent) -> Result<Option<Witness>> {
    let point = descent.point();
    if let Some(witness) = at_point(program, point)? {
        return Ok(Some(witness));
    }
    let Some((solved, is_unknown)) = square_part(program, descent.scales()) else { return Ok(None) };
    let mut relations = vec![Relation::NonNegative; program.constraints()];
    solved.iter().for_each(|&row| relations[row] = Relation::Zero);
    let equations = &mut Equations::new(program.system, &relations, |variable| is_unknown[variable])?;
    let Ok(root) = (Isolator { system: program.system, equations }).prove_around(point)? else { return Ok(None) };
    Ok(if program.evaluate(&root.enclosure)? { in_box(program, &root.enclosure, &solved)? } else { None })
}

/// Independent equations and as many unknowns, by eliminating the transposed Jacobian with the largest pivots. A variable
/// counts by its scale, which is zero if it must stay fixed.
fn square_part(program: &Program, scales: &[f64]) -> Option<(Vec<usize>, Vec<bool>)> {
    let functions = program.exact_equations();
    let mut rows: Vec<_> = scales.iter().map(|_| Row { entries: Vec::new(), right: 0.0 }).collect();
    let mut sizes = vec![0.0; functions.len()];
    for (column, &function) in functions.iter().enumerate() {
        for (variable, slope) in program.gradient(function).filter(|&(variable, _)| scales[variable] > 0.0) {
            rows[variable].entries.push((column, slope.mid() * scales[variable]));
            sizes[column] = f64::max(sizes[column], slope.mid().abs() * scales[variable]);
        }
    }
    let largest = |column: usize, rows: &[Row<f64>], candidates: &[usize]| {
        let size = |variable: usize| rows[variable].entries[0].1.abs();
        let usable = candidates.iter().copied().filter(|&variable| size(variable) > SMALLEST_PIVOT * sizes[column]);
        usable.max_by(|&a, &b| size(a).total_cmp(&size(b)).then(a.cmp(&b)))
    };
    let (mut solved, mut is_unknown) = (Vec::new(), vec![false; scales.len()]);
    for (pivot, &function) in echelon(&mut rows, functions.len(), largest).zip(functions.iter()) {
        let Some(variable) = pivot else { continue };
        solved.push(function);
        is_unknown[variable] = true;
    }
    (!solved.is_empty()).then_some((solved, is_unknown))
}
