//! Points that nearly meet the equations, as where rounded data keep a system with extra equations from having a root.

use crate::budget;
use crate::error::{ErrorKind, Result};
use crate::expr::Relation;
use crate::interval::Interval;
use crate::linalg::dense::damped_least_squares;
use crate::linalg::sparse::Row;
use crate::problem::program::Program;
use crate::problem::samples::Samples;
use crate::search::Ending;
use crate::search::findings::{Finding, Kind, Report};

/// The fit is dense.
const MOST_UNKNOWNS: usize = 200;
const MOST_STARTS: usize = 64;
const MOST_STEPS: usize = 40;
/// The operations that all the fits together may take, unless one alone takes more.
const MOST_WORK: usize = 100_000_000;
/// A fit ends once a step lowers the sum of squares by less than this share.
const LEAST_GAIN: f64 = 1e-3;
/// An equation is nearly met if moving the point by this part of its size could make up for the miss. Data with two
/// digits usually miss by less.
const NEARLY: f64 = 1e-2;
/// A coordinate counts as at least this part of its range, or of 100 if that is less, so that 0 has a size too.
const LEAST_SIZE: f64 = 0.01;
/// A message shows this many coordinates.
const COORDINATES_SHOWN: usize = 6;

/// Adds to a complete report what fits can show. The equations of `program` include `slack`.
pub(super) fn examine(program: &mut Program, slack: f64, report: &mut Report) {
    let (equations, unknowns) = (program.equations.functions.len(), program.equations.unknowns.len());
    if report.ending != Ok(Ending::Complete) || equations == 0 || unknowns > MOST_UNKNOWNS {
        return;
    }
    let fits = (MOST_WORK / (MOST_STEPS * (unknowns + equations) * (unknowns + 1).pow(2))).max(1);
    let outcome = budget::interruptible(|| {
        if report.findings.is_empty() && equations > unknowns {
            report.warnings.extend(find_near_root(program, fits.min(MOST_STARTS))?);
        }
        let is_open = |finding: &&mut Finding| matches!(finding.kind, Kind::Undecided(_)) && !finding.exists();
        for finding in report.findings.iter_mut().filter(is_open).take(if slack > 0.0 { fits } else { 0 }) {
            let centre = finding.bounds.iter().map(|range| range.mid()).collect::<Vec<_>>();
            if fit(program, &centre, &finding.bounds)?.is_some() && is_within_slack(program, slack) {
                finding.existence = Some(Box::default());
            }
        }
        Ok(())
    });
    if let Some(failure) = outcome.err().filter(|error| error.kind() != ErrorKind::Stopped) {
        report.ending = Err(failure);
    }
}

fn equations<'a>(program: &'a Program) -> impl Iterator<Item = usize> + 'a {
    (0..program.constraints()).filter(|&row| program.relations[row] == Relation::Zero)
}

/// Each value is that of an equation, widened by the slack on both sides.
fn is_within_slack(program: &Program, slack: f64) -> bool {
    equations(program).all(|row| program.value(row).is_finite() && program.value(row).mag() / 2.0 <= slack)
}

/// A message about a point that nearly meets the equations, if a fit from one of a few points finds one.
fn find_near_root(program: &mut Program, starts: usize) -> Result<Option<String>> {
    let domain: Vec<_> = program.domain.iter().map(|domain| domain.outer).collect();
    let samples = Samples { domain: &domain, count: MOST_STARTS };
    for sample in 0..starts {
        let start: Vec<_> = (0..domain.len()).map(|variable| samples.coordinate(sample, variable)).collect();
        let Some(point) = fit(program, &start, &domain)? else { continue };
        let size = |variable: usize| point[variable].mag().max(LEAST_SIZE * domain[variable].width().min(100.0));
        let scale = |row| program.gradient(row).map(|(variable, slope)| slope.mag() * size(variable)).sum::<f64>();
        let miss = |row| program.value(row).mid().abs();
        if equations(program).all(|row| miss(row) <= NEARLY * scale(row)) {
            return Ok(Some(advice(&point, equations(program).map(miss).fold(f64::MIN_POSITIVE, f64::max))));
        }
    }
    Ok(None)
}

fn advice(point: &[Interval], miss: f64) -> String {
    let shown: Vec<_> = point.iter().take(COORDINATES_SHOWN).map(|range| format!("{:.6e}", range.mid())).collect();
    let more = if point.len() > COORDINATES_SHOWN { ", ..." } else { "" };
    format!(
        "there are more equations than unknowns, and no point meets them all, but ({}{more}) misses each by at most \
         {miss:.1e}. If the data are rounded, allow for that with --equation-slack 1e{} (the field equation_slack)",
        shown.join(", "),
        (2.0 * miss).log10().ceil()
    )
}

/// Lowers the sum of the squared equations from `start`, by the method of Levenberg and Marquardt. Gives the point reached
/// in `bounds` if it satisfies all else that a solution must, and leaves its values and derivatives in `program`.
fn fit(program: &mut Program, start: &[f64], bounds: &[Interval]) -> Result<Option<Vec<Interval>>> {
    let mut unknowns = program.equations.unknowns.clone();
    unknowns.sort_unstable();
    let mut allowed = bounds.to_vec();
    for &variable in &unknowns {
        let finite = Interval::new(f64::MIN, f64::MAX);
        allowed[variable] = bounds[variable].intersect(program.domain[variable].inner).intersect(finite);
    }
    if allowed.iter().any(|range| range.is_empty()) {
        return Ok(None);
    }
    let moved = |coordinate: &dyn Fn(usize, usize) -> f64| {
        let mut point = allowed.clone();
        for (place, &variable) in unknowns.iter().enumerate() {
            let Interval { lo, hi } = allowed[variable];
            point[variable] = Interval::point(coordinate(place, variable).max(lo).min(hi));
        }
        point
    };
    let mut point = moved(&|_, variable| start[variable]);
    let (mut squares, mut damping) = (sum_of_squares(program, &point)?, 1e-3);
    for _ in 0..MOST_STEPS {
        let step = if program.differentiate(&point)? { damped_step(program, &unknowns, damping) } else { None };
        let Some(step) = step else { break };
        let trial = moved(&|place, variable| point[variable].lo + step[place]);
        let reached = sum_of_squares(program, &trial)?;
        let has_settled = (reached - squares).abs() <= LEAST_GAIN * squares && damping < 1.0;
        if reached < squares {
            (point, squares, damping) = (trial, reached, damping / 10.0);
        } else {
            damping *= 10.0;
        }
        if has_settled {
            break;
        }
    }
    let is_admitted = !program.rejects(&point)?
        && program.differentiate(&point)?
        && program.inequalities_hold()
        && program.is_in_domain(&point);
    Ok(is_admitted.then_some(point))
}

fn sum_of_squares(program: &mut Program, point: &[Interval]) -> Result<f64> {
    let is_regular = program.evaluate(point)?;
    Ok(if is_regular { equations(program).map(|row| program.value(row).mid().powi(2)).sum() } else { f64::INFINITY })
}

/// For each of the sorted `unknowns`, from the last values and derivatives.
fn damped_step(program: &Program, unknowns: &[usize], damping: f64) -> Option<Vec<f64>> {
    let placed = |(variable, slope): (usize, Interval)| Some((unknowns.binary_search(&variable).ok()?, slope.mid()));
    let tangent =
        |row| Row { entries: program.gradient(row).filter_map(placed).collect(), right: -program.value(row).mid() };
    let damp = |diagonal: f64| if diagonal == 0.0 { 1.0 } else { diagonal * (1.0 + damping) };
    damped_least_squares(&equations(program).map(tangent).collect::<Vec<_>>(), unknowns.len(), damp)
}
