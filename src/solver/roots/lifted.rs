//! Solving a large system with new unknowns for its shared sums, and saying of each box only what holds without them.

use std::time::Instant;

use super::solve;
use crate::budget;
use crate::certify::inflation::Isolator;
use crate::effort::{Gain, Step};
use crate::error::Result;
use crate::expr::lifting::{Thresholds, completed, lift};
use crate::expr::model::Model;
use crate::interval::{Interval, boxes};
use crate::problem::program::Program;
use crate::problem::stated::Problem;
use crate::search::findings::{Finding, Kind, Reason, Report};
use crate::search::limits::Observer;
use crate::solver::settings::Settings;

/// As [`solve`] on one process. None if `model` is to be solved as it is written.
pub(crate) fn solve_lifted(
    model: &Model,
    settings: &Settings,
    thresholds: Thresholds,
    observer: Observer,
) -> Result<Option<Report>> {
    let Some(mut account) = settings.effort.open(Step::Lifting) else { return Ok(None) };
    let (start, stopwatch) = (Instant::now(), account.start());
    let Some(lifted) = lift(model, thresholds).filter(|_| suits(model, settings)) else { return Ok(None) };
    account.record(stopwatch, 0, Gain::NONE);
    let mut settings = settings.clone();
    if let Some(finest) = settings.per_variable.iter().copied().reduce(f64::min) {
        settings.per_variable.resize(lifted.variables.len(), finest);
    }
    let mut report = solve(None, Problem::Formulas(&lifted), &settings, observer)?;
    budget::sheltered(|| report.findings.iter_mut().for_each(|finding| project(&lifted, finding)));
    report.findings.sort_by_key(|finding| (finding.kind == Kind::Pending, finding.isolation.is_empty()));
    Ok(Some(Report { seconds: start.elapsed().as_secs_f64(), ..report }))
}

/// Checkpoints hold boxes of the variables as written. What is proved of curves, of extra equations and for all values of
/// a wide constant would be lost with the new unknowns.
fn suits(model: &Model, Settings { checkpoints, per_variable, .. }: &Settings) -> bool {
    let unknowns = model.variables.iter().filter(|variable| !variable.domain.is_fixed()).count();
    checkpoints.resume.is_none()
        && checkpoints.save.is_none()
        && [0, model.variables.len()].contains(&per_variable.len())
        && model.objective.is_none()
        && model.equations() == unknowns
        && model.redundant.is_empty()
        && model.wide_constants().is_empty()
}

/// Tries to make the `isolation` of a root as wide in the new unknowns, if there are any, as [`project`] needs.
pub(super) fn widen_isolation(
    program: &mut Program,
    enclosure: &[Interval],
    isolation: &mut Vec<Interval>,
) -> Result<()> {
    let Some(model) = program.model.filter(|model| !model.lifted.is_empty()) else { return Ok(()) };
    let needed = boxes::hull(&completed(model, enclosure), isolation);
    let mut isolator = Isolator { system: program.system, equations: &mut program.equations };
    if needed != *isolation
        && let Ok(root) = isolator.isolate(&needed)?
    {
        *isolation = root.isolation;
    }
    Ok(())
}

/// Drops the new unknowns. No solution is lost, and one that exists still does. The box that is left may hold further
/// roots, whose new unknowns lay outside it, unless the isolation holds every value that these take on the box.
pub(super) fn project(lifted: &Model, finding: &mut Finding) {
    let (exists, was_alone) = (finding.exists(), !finding.isolation.is_empty());
    let is_alone = was_alone && boxes::is_subset(&completed(lifted, &finding.bounds), &finding.isolation);
    if was_alone && !is_alone {
        finding.kind = Kind::Undecided(Reason::Singular);
    }
    finding.bounds.truncate(lifted.variables.len() - lifted.lifted.len());
    finding.isolation = if is_alone { finding.bounds.clone() } else { Vec::new() };
    finding.existence = (exists && finding.kind != Kind::Proved).then(Box::default);
}
