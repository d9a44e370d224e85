//! Learning the formulas of a function callback, and making sure that they are all that it does.

mod guards;
mod run;
mod user_functions;

use std::ops::Range;

use self::guards::{is_wide, probe_guards};
use self::run::refusal;
pub(crate) use self::run::{Cause, Flaw, Run, StandIns, Traceable};
use crate::error::Result;
use crate::expr::Relation;
use crate::expr::constant::Constant;
use crate::expr::model::{Constraint, Model, Variable};
use crate::expr::recording::{Formulas, Recording};
use crate::interval::{Interval, environment};
use crate::problem::System;
use crate::problem::samples::Samples;

/// Samples to compare on when the processor has shown that the callback computes with no bound, and when it has not.
const FEW_SAMPLES: usize = 16;
const MANY_SAMPLES: usize = 512;
/// Samples for operations that have just passed on nearly the same domain: the domain and two corners.
const REPEATED_SAMPLES: Range<usize> = 1..4;
/// With more functions than this, they are not run one by one to find which is at fault.
const MOST_SUSPECTS: usize = 2000;
/// A message shows this many ranges of a box.
const RANGES_SHOWN: usize = 6;

/// Whether the callback may test an operand before an operation that would be undefined, and substitute a value, as
/// programs written for ALIAS had to. The test is taken to pass. Where it would not, the formula is undefined anyway.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Guards {
    Refused,
    Admitted,
}

/// What tracing has learnt of a callback.
pub(crate) struct Learnt {
    /// Its formulas, each as an equation.
    pub model: Model,
    pub recording: Recording,
    /// Whether it was compared at fewer samples, because an earlier recording vouched for it.
    pub is_repeat: bool,
}

/// The formulas of `code` are compared with it over `domain`, or everywhere without one. `earlier` is the last recording
/// that passed, with the domain that it was given.
pub(crate) fn trace(
    code: &dyn Traceable,
    domain: &[Interval],
    guards: Guards,
    earlier: Option<(&Recording, &[Interval])>,
) -> Result<Learnt> {
    let earlier = earlier.filter(|&(_, sampled)| is_near(domain, sampled));
    let system = code.values()?;
    let (variables, functions) = (system.variables(), system.functions());
    let domain = &if domain.is_empty() { vec![Interval::ENTIRE; variables] } else { domain.to_vec() };
    let values = vec![Interval::ENTIRE; functions];
    let mut comparison = Comparison { system, x: Vec::new(), values, replayed: Vec::new() };
    // An ordinary call comes first, so that what a callback keeps from its first call is no tag.
    Samples { domain, count: FEW_SAMPLES }.fill(0, &mut comparison.x);
    comparison.evaluate()?;

    let run = code.record(0..functions, StandIns::default())?;
    let Formulas { graph, functions: roots, stray_test } = run.recording.build(&code.record_as_typed()?)?;
    let is_watched = run.tests.is_empty() && environment::flags_signalling_nans();
    let samples = Samples { domain, count: if is_watched { FEW_SAMPLES } else { MANY_SAMPLES } };
    let is_repeat = is_watched && earlier.is_some_and(|(recording, _)| run.recording.has_operations_of(recording));
    let compared = if is_repeat { REPEATED_SAMPLES } else { 0..samples.count };
    let difference = comparison.find_difference(&run.recording, &samples, compared);

    let refused_test = if guards == Guards::Admitted { stray_test } else { Some(0) };
    let test = refused_test.and_then(|index| run.tests.get(index).copied());
    // What follows a test is often its consequence, so the test is named first.
    if let Some(flaw) = test.or(run.flaw).or(run.direct_use) {
        let row = match difference {
            Ok(Some((Some(row), _))) => row,
            _ => culprit(code, flaw, functions),
        };
        return Err(refusal(Some(row), flaw.cause.description()));
    }
    if let Some((row, cause)) = difference? {
        return Err(refusal(row, &cause));
    }
    probe_guards(code, &run.recording, &samples)?;
    user_functions::check(&run.recording, domain)?;

    let variable =
        |(index, &range)| Variable { name: format!("x({})", index + 1), domain: Constant::typed(range).domain() };
    let mut model = Model { graph, ..Model::default() };
    model.variables.extend((0_usize..).zip(domain).map(variable));
    model.constraints.extend(roots.into_iter().map(|function| Constraint { function, relation: Relation::Zero }));
    model.check_size().map(|()| Learnt { model, recording: run.recording, is_repeat })
}

/// Whether `domain` reaches out of `sampled` by no more than the widths of that.
fn is_near(domain: &[Interval], sampled: &[Interval]) -> bool {
    domain.len() == sampled.len()
        && domain.iter().zip(sampled).all(|(new, old)| new.is_subset(old.widened(old.width())))
}

/// The function with the flaw. A callback that computes only what it is asked for shows it when asked for each.
fn culprit(code: &dyn Traceable, flaw: Flaw, functions: usize) -> usize {
    let has_flaw = |row: usize| {
        code.record(row..row + 1, StandIns::default()).is_ok_and(|run| {
            run.flaw.iter().chain(&run.tests).chain(&run.direct_use).any(|found| found.cause == flaw.cause)
        })
    };
    if functions == 1 || functions > MOST_SUSPECTS || (has_flaw(0) && has_flaw(functions - 1)) {
        return flaw.row;
    }
    (0..functions).find(|&row| has_flaw(row)).unwrap_or(flaw.row)
}

/// The function in which a callback differs from its recording, if it is in one, and how.
type Difference = (Option<usize>, String);

fn shown_box(x: &[Interval]) -> String {
    let ranges: Vec<_> = x.iter().take(RANGES_SHOWN).copied().map(shown).collect();
    ranges.join(" ") + if x.len() > RANGES_SHOWN { " ..." } else { "" }
}

fn shown(range: Interval) -> String {
    format!("[{:?}, {:?}]", range.lo + 0.0, range.hi + 0.0)
}

struct Comparison<'a> {
    system: Box<dyn System + 'a>,
    /// The last sample, and the callback's values on it.
    x: Vec<Interval>,
    values: Vec<Interval>,
    replayed: Vec<Interval>,
}

impl Comparison<'_> {
    /// True if the callback is regular on the sample.
    fn evaluate(&mut self) -> Result<bool> {
        Ok(self.system.evaluate(0..self.values.len(), &self.x, &mut self.values)?.is_regular())
    }

    /// Stops at the first of the samples `compared` on which the callback and the recording differ.
    fn find_difference(
        &mut self,
        recording: &Recording,
        samples: &Samples,
        compared: Range<usize>,
    ) -> Result<Option<Difference>> {
        let has_guards = !recording.tested.is_empty();
        for sample in compared {
            samples.fill(sample, &mut self.x);
            let is_regular = self.evaluate()?;
            let formulas_are_regular = recording.replay(&self.x, |_| None, &mut self.replayed);
            let is_at_edge = !formulas_are_regular
                || recording.tested.iter().any(|&place| self.replayed[place as usize].contains(0.0));
            for (row, &result) in recording.results.iter().enumerate() {
                let (callback, formula) = (self.values[row], self.replayed[result as usize]);
                if callback != formula && !(has_guards && self.is_substitute(row, formula, is_at_edge)?) {
                    let (x, callback, formula) = (shown_box(&self.x), shown(callback), shown(formula));
                    let cause = format!(
                        "on the box {x} it gives {callback}, but the operations that it recorded give {formula}; \
                         it may branch on bounds, or keep values between calls"
                    );
                    return Ok(Some((Some(row), cause)));
                }
            }
            if formulas_are_regular && !is_regular && !has_guards {
                return Ok(Some((None, format!("it marks itself irregular on the box {}", shown_box(&self.x)))));
            }
        }
        Ok(None)
    }

    /// Whether a value of the callback only stands in for one that a guard kept it from computing. Any other value
    /// belongs to a second formula.
    fn is_substitute(&mut self, row: usize, formula: Interval, is_at_edge: bool) -> Result<bool> {
        let value = self.values[row];
        let holds_formula = !formula.is_empty() && formula.is_subset(value);
        // Where the formula is regular, a value that excludes both it and zero rules out roots that the formula has.
        if is_wide(value) && (is_at_edge || holds_formula || value.contains(0.0)) || is_at_edge && holds_formula {
            return Ok(true);
        }
        Ok(is_at_edge && !self.system.evaluate(row..row + 1, &self.x, &mut self.values.clone())?.is_regular())
    }
}
