//! The certified solver: every solution in the domain lies in a returned box.

mod continuum;
pub(super) mod coverage;
mod direct;
#[cfg(test)]
mod edge_tests;
mod edges;
mod existence;
mod far_boxes;
mod finer;
mod futility;
mod lifted;
#[cfg(test)]
mod lifted_tests;
#[cfg(test)]
mod model_tests;
pub(super) mod narrower;
mod near_roots;
pub(super) mod parts;
#[cfg(test)]
mod planted_tests;
mod projection;
mod record;
pub(super) mod resume;
#[cfg(test)]
mod resume_tests;
pub(super) mod run;
mod strategy;
#[cfg(test)]
mod tests;
mod trivial;
mod wide_constants;

use std::time::Instant;

use coverage::{Done, Turns};
pub(crate) use direct::solve_directly;
pub(crate) use lifted::solve_lifted;
use run::Run;
use strategy::Certified;

use super::settings::Settings;
use crate::contract::Propagator;
use crate::contract::Subject;
use crate::error::{Error, Fault, Result};
use crate::expr::model::{Model, Variable};
use crate::interval::Interval;
use crate::locate::Commons;
use crate::parallel::cluster::Link;
use crate::parallel::pool::{Seat, Threads};
use crate::problem::Narrowing;
use crate::problem::program::Program;
use crate::problem::stated::Problem;
use crate::search::findings::{Finding, Report};
use crate::search::limits::{Observer, Progress};
use crate::search::store::BoxQueue;
use crate::search::tolerance::Tolerance;
use crate::search::{self, Ending, Flow};

/// The default absolute tolerance where solutions can be isolated. It shrinks with a domain narrower than 1.
pub(super) const ROOT_TOLERANCE: f64 = 1e-8;
/// Where they form a set, the default paves its border with about this many boxes.
const PAVING_BOXES: f64 = 1e4;
/// The width that an unbounded variable counts for in that default.
const UNBOUNDED_WIDTH: f64 = 100.0;
/// Further out its boxes grow with their distance, and are this much coarser, since there are many orders of magnitude.
const UNBOUNDED_COARSENESS: f64 = 5.0;
/// A domain this many times wider than what HC4 leaves of it only stands for no bound.
const LOOSE_DOMAIN: f64 = 8.0;
/// The most boxes that the paving of a system that was written as square may be expected to need.
const LARGEST_UNASKED_PAVING: f64 = 1e7;

/// Searches the whole domain. An error means that the search could not start; a failure on the way is in the report.
/// The search is shared with the processes that `link` reaches, if there is one.
pub(crate) fn solve(
    link: Option<&mut Link>,
    problem: Problem,
    settings: &Settings,
    observer: Observer,
) -> Result<Report> {
    let (start, model, copy) = (Instant::now(), problem.model(), problem.copier());
    let threads = if copy().is_some() { settings.threads } else { Threads::One };
    let (done, commons, is_alone) = (Done::default(), Commons::default(), link.is_none());
    let recruit = |seat: Seat<_, _>| {
        let work = |own: &mut Certified| {
            own.volumes.done = done.clone();
            seat.work(own)
        };
        copy().map_or(Ok(()), |copy| with_strategy(copy, settings, &commons, work))
    };
    let observer = &mut |progress: &Progress| observer(&Progress { done: is_alone.then(|| done.share()), ..*progress });
    with_strategy(problem, settings, &commons, |strategy| {
        strategy.volumes.done = done.clone();
        let domain = strategy.subject.program.domain.iter().map(|domain| domain.outer).collect();
        let run = Run { settings, start, model, helpers: (threads, &recruit), domain };
        let mut report = checked(run.search(strategy, link, observer)?, &run.domain);
        commons.method().into_iter().for_each(|method| settings.effort.end_by(method));
        if let Some(slack) = settings.near_roots {
            near_roots::examine(&mut strategy.subject.program, slack, &mut report);
        }
        Ok(report)
    })?
}

/// A NaN or reversed bound shows a fault that may have lost solutions anywhere, so all of `domain` is then pending.
pub(super) fn checked(report: Report, domain: &[Interval]) -> Report {
    let is_valid = |range: &Interval| range.lo <= range.hi;
    if !domain.iter().all(is_valid) || report.findings.iter().flat_map(Finding::bounds).all(is_valid) {
        return report;
    }
    let ending = Err(Error::contradiction("a box to be returned has a bound that is NaN or reversed"));
    Report { ending, findings: vec![Finding::pending(domain)], ..report }
}

/// Whether the tolerance suits only the isolated roots that `model` seems to have, and not the curve or surface that its
/// redundant equations leave. That set is then better given a coarse cover, as in any other square system.
pub(crate) fn is_too_fine_to_pave(model: &Model, settings: &Settings) -> bool {
    let equations = model.equations();
    let unknowns = model.variables.iter().enumerate().filter(|(_, variable)| !variable.domain.is_fixed());
    let boxes_across = |(index, variable): (usize, &Variable)| {
        let (range, given) = (variable.domain.outer, settings.per_variable.get(index).copied().or(settings.absolute));
        given.map_or(1.0, |width| (range.width() / width.max(settings.relative * range.mag())).max(1.0))
    };
    let mut counts: Vec<_> = unknowns.map(boxes_across).collect();
    counts.sort_by(f64::total_cmp);
    let spanning = counts.iter().skip(equations - model.redundant.len());
    equations >= counts.len() && spanning.product::<f64>() > LARGEST_UNASKED_PAVING
}

/// Solving the constraints alone would answer a question that was not asked.
pub(crate) fn objective_refused() -> Error {
    Fault::FunctionType
        .because("the system has an objective, which solving would ignore: use the certified optimiser, on one process")
}

/// Assembles the solver's parts for a problem, and lends them to `work`.
fn with_strategy<T>(
    problem: Problem,
    settings: &Settings,
    commons: &Commons,
    work: impl FnOnce(&mut Certified) -> T,
) -> Result<T> {
    let model = problem.model();
    problem.with_program(0.0, |mut program| {
        if program.has_objective() {
            return Err(objective_refused());
        }
        let (mut propagator, narrower) = parts::assemble(model, &program, settings, commons)?;
        let tolerance = tolerance(settings, &mut program, model.map(|_| &mut *propagator))?;
        Ok(work(&mut Certified::new(
            Subject::new(program, tolerance, propagator, &settings.effort),
            narrower,
            settings,
        )))
    })
}

/// `hc4` is the propagator, unless that would call the user's code.
fn tolerance(
    settings: &Settings,
    program: &mut Program,
    hc4: Option<&mut (dyn Propagator + 'static)>,
) -> Result<Tolerance> {
    let freedom = program.equations.unknowns.len().saturating_sub(program.equations.functions.len().max(1));
    let domain: Vec<_> = program.domain.iter().map(|domain| domain.outer).collect();
    let mut narrowed = domain.clone();
    if let Some(hc4) = hc4.filter(|_| freedom > 0)
        && hc4.start(program, &mut narrowed)? == Narrowing::Refuted
    {
        narrowed.clone_from(&domain);
    }
    let share = PAVING_BOXES.powf(1.0 / (freedom + 1) as f64).max(2.0).recip();
    let default = |variable: usize| {
        let (whole, used) = (domain[variable], narrowed[variable]);
        let finest = ROOT_TOLERANCE * whole.width().min(1.0);
        let paved = if used.width() < whole.width() / LOOSE_DOMAIN { used } else { whole };
        let width = if paved.is_finite() { paved.width().min(f64::MAX) } else { UNBOUNDED_WIDTH };
        if freedom == 0 { finest } else { finest.max(share * width) }
    };
    let mut tolerance = settings.tolerance_or(&program.domain, default)?;
    if freedom > 0 && settings.has_default_tolerance() && !narrowed.iter().all(|range| range.is_finite()) {
        tolerance.relative = tolerance.relative.max(UNBOUNDED_COARSENESS * share);
    }
    Ok(tolerance)
}

/// Searches `cell` in breadth, on this thread, for at most `most_boxes`. Gives boxes that hold all its solutions, pending
/// ones included, and the number searched.
fn search_briefly(
    model: &Model,
    settings: &Settings,
    cell: &[Interval],
    most_boxes: u64,
) -> Result<(Vec<Finding>, u64)> {
    with_strategy(Problem::Formulas(model), settings, &Commons::default(), |strategy| {
        let mut frontier = BoxQueue::new(cell.len());
        frontier.push_front(cell);
        strategy.turns = Turns::ALWAYS_IN_BREADTH;
        search::run(strategy, &mut frontier, |solver, _| {
            Ok(if solver.boxes < most_boxes { Flow::Continue(()) } else { Flow::Break(Ending::BoxLimit) })
        })?;
        Ok((strategy.ledger.drain().chain(frontier.iter().map(Finding::pending)).collect(), strategy.boxes))
    })?
}
