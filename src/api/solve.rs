//! Running the certified solver.

use std::borrow::Cow;
use std::time::{Duration, Instant};

use super::TextSystem;
use super::given::{Given, with_problem};
use crate::effort::Effort;
use crate::error::{Error, ErrorKind, Fault, Result};
use crate::expr::lifting::Thresholds;
use crate::expr::model::Model;
use crate::expr::redundancy;
use crate::interval::environment::{self, Guard};
use crate::interval::lanes::Kernel;
use crate::options::{Options, Role};
use crate::parallel::checkpoint::Checkpoints;
use crate::parallel::cluster::{Link, Transport, with_link};
use crate::parallel::pool::Threads;
use crate::problem::identity;
use crate::problem::slack::{slackened, with_slack};
use crate::problem::stated::Problem;
use crate::search::Ending;
use crate::search::findings::{Region, Report};
use crate::search::limits::{Limits, Observer, Progress};
use crate::solver::roots;
use crate::solver::sets::{Filter, Sets};
use crate::solver::settings::Settings;

/// By the value of the field `kernel`.
pub(crate) const KERNELS: [Kernel; 4] = [Kernel::Auto, Kernel::Portable, Kernel::Avx2, Kernel::Avx512];

/// Checks the fields, and gathers those of the certified solver.
pub(super) fn settings(options: &Options) -> Result<Settings> {
    options.validate()?;
    let path = |text: String| (!text.is_empty()).then(|| text.into());
    Ok(Settings {
        absolute: Some(options.tolerance.get()).filter(|&tolerance| tolerance >= 0.0),
        relative: options.relative_tolerance.get(),
        per_variable: options.tolerances.to_vec(),
        limits: Limits::new(options),
        kernel: KERNELS[options.kernel.get() as usize],
        threads: Threads::new(options.threads.get() as usize),
        checkpoints: Checkpoints {
            resume: path(options.resume_file.to_text()),
            save: path(options.checkpoint_file.to_text()),
            interval: Duration::try_from_secs_f64(options.checkpoint_interval.get()).ok(),
            tag: options.checkpoint_tag.to_text(),
            question: None,
        },
        effort: Effort::new(&options.without.to_text(), options.explain.get() == 1)?,
        near_roots: None,
        volume_gap: Some(options.volume_gap.get()).filter(|&gap| gap >= 0.0),
        finds_hull: options.hull.get() == 1,
    })
}

/// An error means that the search could not start; a failure on the way is in the report.
pub(crate) fn solve(given: Given, options: &Options, link: Option<&mut Link>, observer: Observer) -> Result<Report> {
    let (start, settings, rank) = (Instant::now(), settings(options)?, link.as_ref().map(|link| link.rank));
    options.check_files_of(if let Given::Formulas(model) = given { Some(model) } else { None })?;
    // The time limit of a distributed search is that of rank 0.
    let limits = Limits { time: settings.limits.time.filter(|_| matches!(rank, None | Some(0))), ..settings.limits };
    match limits.enforce(observer, |observer| set_up_and_solve(given, (options, &settings), link, observer)) {
        // In a distributed search the others have yet to be told, which only a failure does.
        Err(cause) if cause.kind() == ErrorKind::Callback || cause.kind() == ErrorKind::Stopped && rank.is_none() => {
            Ok(Report::unsearched(Ending::of(cause), &given.domain(options)?, start))
        }
        outcome => outcome.map(|report| Report { explanation: settings.effort.explanation(), ..report }),
    }
}

fn set_up_and_solve(
    given: Given,
    (options, settings): (&Options, &Settings),
    link: Option<&mut Link>,
    observer: Observer,
) -> Result<Report> {
    let slack = options.equation_slack.get();
    if !slack.is_finite() {
        return Err(Error::invalid("equation_slack must be finite"));
    }
    let settings = Settings { near_roots: Some(slack), ..settings.clone() };
    let code = match given {
        Given::Formulas(model) => {
            return solve_formulas(options.restate_with_blocks(model)?, slack, settings, link, observer);
        }
        Given::Callbacks(code) => code,
    };
    if settings.finds_hull || settings.volume_gap.is_some() {
        return Err(
            Fault::NoFormula.because("hull and volume_gap need formulas: trace the function, or read it from text")
        );
    }
    let has_equations = options.roles(code.system()?.functions())?.contains(&Role::EQUATION);
    let search = |problem: Problem| roots::solve(link, problem, &settings, observer);
    let report = with_problem(code, options, None, settings.threads, |problem| with_slack(problem, slack, search))?;
    let is_fixed: Vec<_> = given.domain(options)?.iter().map(|range| range.is_point()).collect();
    Ok(Report { region: (!has_equations).then(|| Region::of(&report.findings, &is_fixed)), ..report })
}

fn solve_formulas(
    mut whole: Cow<Model>,
    slack: f64,
    mut settings: Settings,
    link: Option<&mut Link>,
    observer: Observer,
) -> Result<Report> {
    if link.is_none()
        && slack == 0.0
        && let Some(report) = roots::solve_directly(&whole, &settings, observer)?
    {
        return Ok(report);
    }
    if slack > 0.0 {
        whole.to_mut().relax_equations(slack, false);
        whole = Cow::Owned(slackened(&whole, slack));
    }
    settings.checkpoints.question = identity::question(&whole, settings.finds_hull)?;
    let (plain, rest) = whole.split();
    let mut plain = redundancy::mark(plain);
    let sets = Sets { whole: &whole, plain: &plain, has_blocks: !rest.is_empty() };
    let mut report = if sets.suit(&settings) {
        sets.solve(link, &settings, observer)?
    } else {
        if roots::is_too_fine_to_pave(&plain, &settings) {
            plain.to_mut().redundant.clear();
        }
        let filter = (!rest.is_empty()).then(|| Filter::new(&whole, rest, &settings.effort)).transpose()?;
        if let Some(filter) = &filter {
            plain.to_mut().simplifier = Some(filter.simplifier());
        }
        // Only rank 0 knows whether there are checkpoints, so ranks could not agree on whether to lift.
        let lifted =
            if link.is_none() { roots::solve_lifted(&plain, &settings, Thresholds::USUAL, observer)? } else { None };
        let mut report =
            lifted.map_or_else(|| roots::solve(link, Problem::Formulas(&plain), &settings, observer), Ok)?;
        filter.iter().for_each(|filter| filter.judge(&mut report));
        report
    };
    if plain.equations() == 0 && !settings.finds_hull {
        let is_fixed: Vec<_> = plain.variables.iter().map(|variable| variable.domain.is_fixed()).collect();
        report.region = Some(Region::of(&report.findings, &is_fixed));
    } else if settings.volume_gap.is_some() {
        let cause =
            if settings.finds_hull { "only the hull is sought" } else { "a system with equations has no volume" };
        report.warnings.push(format!("volume_gap has no effect: {cause}"));
    }
    Ok(report)
}

impl TextSystem {
    /// Runs the certified solver on the constraints: every solution in the domain lies in a box of the report.
    ///
    /// `observer` is called at short intervals, and stops the search by returning false. An error means that the
    /// search could not start; a failure on the way is in the report.
    pub fn solve(&self, options: &Options, observer: impl FnMut(&Progress) -> bool) -> Result<Report> {
        let _environment = Guard::enter();
        solve(Given::Formulas(self.model()), options, None, &mut contained(observer))
    }

    /// As [`Self::solve`], shared among the processes that `transport` joins. Each calls this with the same system,
    /// or else [`withdraw`], and all get the same report. The limits and checkpoint files are those of rank 0, and
    /// only its observer sees the progress of the whole search. Any observer can stop it.
    pub fn solve_distributed(
        &self,
        options: &Options,
        transport: &mut dyn Transport,
        observer: impl FnMut(&Progress) -> bool,
    ) -> Result<Report> {
        let _environment = Guard::enter();
        with_link(transport, |link| solve(Given::Formulas(self.model()), options, Some(link), &mut contained(observer)))
    }
}

/// For a process that cannot take part in [`TextSystem::solve_distributed`]: makes it fail on the others with
/// `cause`, where they would otherwise wait for ever.
pub fn withdraw(transport: &mut dyn Transport, cause: &str) {
    let _environment = Guard::enter();
    _ = with_link(transport, |_| Err(Error::invalid(cause)));
}

/// Keeps the caller's code from changing the floating-point environment of a search.
pub(super) fn contained(mut observer: impl FnMut(&Progress) -> bool) -> impl FnMut(&Progress) -> bool {
    move |progress| {
        let goes_on = observer(progress);
        environment::reset();
        goes_on
    }
}
