//! Running the ALIAS solvers.

use std::borrow::Cow;
use std::cell::RefCell;
use std::time::Instant;

use super::TextSystem;
use super::solve::contained;
use crate::budget;
use crate::classic::filter_2b::Filtered;
use crate::classic::solutions::{Listener, Solution};
use crate::classic::{self, Job, Method, Outcome};
use crate::error::Result;
use crate::expr::Relation;
use crate::expr::model::{Constraint, Model};
use crate::interval::Interval;
use crate::interval::environment::Guard;
use crate::options::Options;
use crate::problem::System;
use crate::problem::tape::Tape;
use crate::search::findings::{Finding, Kind, Reason, Report};
use crate::search::limits::Progress;
use crate::solver::roots::objective_refused;

impl<F: FnMut(&Progress) -> bool> Listener for RefCell<F> {
    fn progress(&self, progress: &Progress) -> bool {
        self.borrow_mut()(progress)
    }
}

/// Runs `search`, which is `classic::solve` or `classic::optimise`. `model` has the formulas of the job's system, if
/// it has any. An error means that the search did not start.
pub(crate) fn run(search: impl FnOnce(Job) -> Result<Outcome>, job: Job, model: Option<&Model>) -> Result<Outcome> {
    let options = job.options;
    options.check_files_of(model)?;
    // The check comes last but is prepared first, while there is nothing to lose.
    let prepare = |model| {
        let model = options.restate(model).unwrap_or(Cow::Borrowed(model));
        (Tape::new(&model), model)
    };
    let check = budget::interruptible(|| Ok(model.map(prepare)))?;
    let mut outcome = search(job)?;
    // The solvers saw the domain rounded outward and strict inequalities as wide ones, so their claims are checked
    // again. Starting boxes replace the domain, and are exact.
    if let Some((mut tape, model)) = check {
        let variables = if options.ALIAS_Initial_Box_Number.get() == 0 { &model.variables[..] } else { &[] };
        for Solution { bounds, kind, .. } in &mut outcome.solutions {
            let weaker = match kind {
                Some(Kind::Proved) => Kind::Boundary,
                Some(Kind::Inner) => Kind::Undecided(Reason::Border),
                _ => continue,
            };
            let is_inside =
                bounds.iter().zip(variables).all(|(range, variable)| range.is_subset(variable.domain.inner));
            if !(is_inside && budget::sheltered(|| holds_strictly(bounds, &model, &mut tape))) {
                *kind = Some(weaker);
            }
        }
    }
    Ok(outcome)
}

impl TextSystem {
    /// As [`Self::solve`], with one of the solvers of ALIAS and under its rules: a box may hold no solution, and with
    /// `Dist` above 0 a solution may lie in no box. A debug trace goes to standard error.
    pub fn solve_as_alias(
        &self,
        method: Method,
        options: &Options,
        observer: impl FnMut(&Progress) -> bool,
    ) -> Result<Report> {
        let (_environment, start) = (Guard::enter(), Instant::now());
        let model = options.restate(self.model())?;
        if self.has_objective() && model.objective.is_some() {
            return Err(objective_refused());
        }
        // The solvers read the problem from two fields, which are put back so that `options` can serve another system.
        let (domain, types) = (options.ALIAS_Init_Domain.to_vec(), options.ALIAS_Type_Eq.to_vec());
        options.describe(&model)?;
        if !types.is_empty() {
            options.ALIAS_Type_Eq.set(&types)?;
        }
        let hooks = &mut Filtered::new((), options, Some(self.model()));
        let listener = &RefCell::new(contained(observer));
        let system = &mut Tape::new(self.model());
        let outcome = run(classic::solve, Job { method, options, system, hooks, listener }, Some(&model));
        options.ALIAS_Init_Domain.set(&domain)?;
        options.ALIAS_Type_Eq.set(&types)?;

        let outcome = outcome?;
        let ending = outcome.ending();
        let mut findings = outcome.solutions.into_iter().map(Finding::from).collect();
        Finding::append_pending(outcome.pending, model.variables.len(), &mut findings);
        Ok(Report { findings, boxes: outcome.boxes, ..Report::unsearched(ending, &[], start) })
    }
}

fn holds_strictly(cell: &[Interval], model: &Model, tape: &mut Tape) -> bool {
    let mut values = vec![Interval::EMPTY; tape.functions()];
    let holds = |(row, constraint): (usize, &Constraint)| {
        !matches!(constraint.relation, Relation::Negative | Relation::Positive)
            || (tape.evaluate(row..row + 1, cell, &mut values).is_ok() && constraint.relation.holds(values[row]))
    };
    model.constraints.iter().enumerate().all(holds)
}
