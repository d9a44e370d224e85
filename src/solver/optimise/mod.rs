//! The certified optimiser: an interval that holds the global optimum, and a box that holds a point which comes within it.

mod blocks;
mod cover;
mod divergence;
mod incumbent;
mod local;
mod minimiser;
pub(crate) mod optimum;
mod parts;
mod patience;
mod quantified;
mod ration;
mod strategy;
#[cfg(test)]
mod tests;
mod units;
mod upper_bounding;
mod witness;

use std::time::Instant;

pub(crate) use incumbent::Gap;
use incumbent::Incumbent;
use strategy::Optimiser;

use self::optimum::{Optimum, Verdict};
use crate::budget;
use crate::effort::Step;
use crate::error::{Error, Result};
use crate::expr::model::{Domain, Model};
use crate::interval::Interval;
use crate::parallel::pool::{Recruit, Seat, Threads, Worker, with_team};
use crate::problem::program::Program;
use crate::problem::stated::Problem;
use crate::search::best_first::BestFirst;
use crate::search::findings::Sharing;
use crate::search::limits::{Limits, Observer, Progress, Watch};
use crate::search::tolerance::Tolerance;
use crate::search::{Ending, Frontier};

/// The gap ends the search, so by default ranges are cut until rounding stops it, or near zero down to this part of 1
/// or of a smaller domain.
const DEFAULT_TOLERANCE: f64 = 1e-20;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub search: super::settings::Settings,
    pub gap: Gap,
    /// Whether the absolute gap is only a default, which follows the size of the objective.
    pub is_gap_scaled: bool,
    /// The size that rounding noise in the objective is reckoned from.
    pub objective_unit: f64,
    /// How far from zero an equation may be at a feasible point.
    pub slack: f64,
    /// Whether the problem's last function is the opposite of the user's, which the results then undo.
    pub is_maximum: bool,
    /// Unless empty, where the search for feasible points starts.
    pub initial_point: Vec<f64>,
    /// Whether to cover all minimisers too.
    pub covers: bool,
}

impl Settings {
    /// Exact equations, and nothing that is optional.
    pub fn new(search: super::settings::Settings, gap: Gap) -> Self {
        let initial_point = Vec::new();
        Self {
            search,
            gap,
            is_gap_scaled: false,
            objective_unit: 1.0,
            slack: 0.0,
            is_maximum: false,
            initial_point,
            covers: false,
        }
    }

    /// The absolute tolerance of each variable, or none if the user gave none.
    fn given_tolerances(&self, variables: usize) -> Vec<f64> {
        match self.search.absolute {
            Some(tolerance) if self.search.per_variable.is_empty() => vec![tolerance; variables],
            _ => self.search.per_variable.clone(),
        }
    }

    /// Also checks what depends on the number of variables.
    fn tolerance(&self, domain: &[Domain]) -> Result<Tolerance> {
        if ![0, domain.len()].contains(&self.initial_point.len()) {
            let (given, needed) = (self.initial_point.len(), domain.len());
            return Err(Error::invalid(format!("initial_point has {given} values, but there are {needed} variables")));
        }
        self.search.tolerance_or(domain, |variable| DEFAULT_TOLERANCE * domain[variable].outer.mag().min(1.0))
    }
}

/// Minimises the last function of `problem`, which has no relation, under the others. An error means that the search
/// could not start; a failure on the way is in the result.
pub(crate) fn optimise(problem: Problem, settings: &Settings, observer: Observer) -> Result<Optimum> {
    let (start, is_maximum) = (Instant::now(), settings.is_maximum);
    let sign = if is_maximum { -1.0 } else { 1.0 };
    let observer =
        &mut |progress: &Progress| observer(&Progress { best: progress.best.map(|value| sign * value), ..*progress });
    let model = problem.model();
    let mut optimum = match model {
        Some(model) if !model.blocks.is_empty() => {
            check_ranges(model)?;
            quantified::minimise(model, settings, start, observer)?
        }
        Some(model) => {
            check_ranges(model)?;
            settings.tolerance(&model.domains())?;
            units::minimise(model, settings, start, observer)?
        }
        None => search(problem, settings, start, observer)?,
    };
    if is_unbounded(&optimum, model.filter(|model| model.blocks.is_empty())) {
        optimum.verdict = Verdict::Unbounded;
    }
    let value = if is_maximum { -optimum.value } else { optimum.value };
    Ok(Optimum {
        is_maximum,
        value,
        explanation: settings.search.effort.explanation(),
        seconds: start.elapsed().as_secs_f64(),
        ..optimum
    })
}

/// No point of a range that may be empty can be proved feasible.
fn check_ranges(model: &Model) -> Result<()> {
    let Some(variable) = model.variables.iter().find(|variable| variable.domain.may_be_empty()) else { return Ok(()) };
    Err(Error::invalid(format!(
        "the range of `{}` may be empty, since its lower bound may exceed its upper bound: give it bounds that are \
         surely in order, and state the others as constraints",
        variable.name
    )))
}

/// Whether a search that found no lower bound has missed none: the objective falls below every double.
fn is_unbounded(Optimum { ending, value, point, .. }: &Optimum, model: Option<&Model>) -> bool {
    let diverges = |(model, best): (&Model, &[Interval])| {
        budget::interruptible(|| Ok(divergence::diverges(model, best))).unwrap_or(false)
    };
    *ending == Ok(Ending::Complete)
        && value.lo == f64::NEG_INFINITY
        && (value.hi == f64::MIN || model.zip(point.as_deref()).is_some_and(diverges))
}

/// One search for the minimum of the whole of `problem`, within a call that began at `start`.
fn search(problem: Problem, settings: &Settings, start: Instant, observer: Observer) -> Result<Optimum> {
    let (incumbent, model, copy) = (&Incumbent::new(settings.gap), problem.model(), problem.copier());
    let threads = if copy().is_some() { settings.search.threads } else { Threads::One };
    let recruit = |seat: Seat<_, _>| {
        copy().map_or(Ok(()), |copy| with_optimiser(copy, settings, incumbent, |own| seat.work(own)))
    };
    with_optimiser(problem, settings, incumbent, |optimiser| {
        optimiser.initial_point.clone_from(&settings.initial_point);
        let cell = optimiser.first_cell();
        let check = |optimiser: &mut Optimiser, least: Option<f64>| {
            (least.map_or(Ok(()), |least| budget::sheltered(|| optimiser.cross_check(least))), optimiser.first_bound)
        };
        let mut optimum =
            run_best_first(optimiser, &cell, (threads, &recruit), (incumbent, settings, start), observer, check);
        optimum.cover = settings.covers.then(|| vec![optimiser.subject.program.roles.variables(&cell).to_vec()]);
        let observer = &mut |progress: &Progress| observer(&Progress { best: incumbent.best_value(), ..*progress });
        if settings.covers && optimum.ending == Ok(Ending::Complete) {
            let covered =
                budget::interruptible(|| add_cover(optimiser, model, (settings, start), observer, &mut optimum));
            optimum.ending = covered.or_else(Ending::of);
        }
        optimum
    })
}

/// Searches `cell`, whose last range is that of the objective. `check` is then given the least bound of the boxes left,
/// unless the search has failed. It fails on a contradiction, and may know a bound over the whole domain.
fn run_best_first<S: Worker<Frontier = BestFirst>>(
    leader: &mut S,
    cell: &[Interval],
    helpers: (Threads, Recruit<BestFirst, S::Found>),
    (incumbent, settings, start): (&Incumbent, &Settings, Instant),
    observer: Observer,
    check: impl FnOnce(&mut S, Option<f64>) -> (Result<()>, Option<f64>),
) -> Optimum {
    let observer = &mut |progress: &Progress| observer(&Progress { best: incumbent.best_value(), ..*progress });
    let mut frontier = BestFirst::new(cell.len(), cell.len() - 1);
    frontier.put_back(cell);
    let (ending, boxes, sharing) = with_team(leader, &mut frontier, helpers, (settings.search.limits, start), |team| {
        let ending = team.run(observer, |_| Ok(()));
        let sharing = Sharing { threads: team.threads() as u64, steals: team.steals(), ..Sharing::default() };
        (ending, team.progress().boxes, sharing)
    });
    frontier.discard_from(incumbent.cutoff());
    let (checked, known) = check(leader, ending.is_ok().then(|| frontier.least()));
    let (verdict, value, point) = incumbent.conclude(frontier.least(), known);
    let unsearched = Optimum::unsearched(ending.and_then(|ending| checked.map(|()| ending)), false, start);
    Optimum { verdict, value, point, boxes, pending: frontier.pending(), sharing, ..unsearched }
}

/// Replaces the cover of `optimum`, which is the domain, by a better one.
fn add_cover(
    optimiser: &mut Optimiser,
    model: Option<&Model>,
    (settings, start): (&Settings, Instant),
    observer: Observer,
    optimum: &mut Optimum,
) -> Result<Ending> {
    if optimum.verdict == Verdict::Infeasible {
        optimum.cover = Some(Vec::new());
        return Ok(Ending::Complete);
    }
    let program = &optimiser.subject.program;
    let mut tolerance = settings
        .search
        .tolerance_or(&program.domain, |variable| cover::TOLERANCE * program.domain[variable].outer.width().min(1.0))?;
    if settings.given_tolerances(1).is_empty() && tolerance.relative == 0.0 {
        tolerance.relative = cover::TOLERANCE;
    }
    optimiser.keep_ties(tolerance, parts_for(model, program, settings)?);
    let time = settings.search.limits.time.map(|limit| limit.saturating_sub(start.elapsed()));
    let watch = &mut Watch::new(Limits { time, ..settings.search.limits }, observer);
    budget::sheltered(|| {
        let (ending, cover) = cover::cover(optimiser, optimum.value.hi, watch, &mut optimum.boxes);
        optimum.cover = Some(cover);
        ending
    })
}

fn parts_for(model: Option<&Model>, program: &Program, settings: &Settings) -> Result<parts::Parts> {
    let effort = &settings.search.effort;
    match model.filter(|_| effort.allows(Step::Hc4)) {
        Some(model) => settings.search.kernel.run(parts::ForFormulas(model, program, effort)),
        None => Ok(parts::for_callbacks(program, effort)),
    }
}

/// Assembles the optimiser's parts for a problem, and lends them to `work`.
fn with_optimiser<T>(
    problem: Problem,
    settings: &Settings,
    incumbent: &Incumbent,
    work: impl FnOnce(&mut Optimiser) -> T,
) -> Result<T> {
    let model = problem.model();
    problem.with_program(settings.slack, |program| {
        let parts = parts_for(model, &program, settings)?;
        Ok(work(&mut Optimiser::new(program, parts, incumbent, settings)?))
    })
}
