//! What each step of a search may spend, and what it has spent and gained.
//!
//! A step that need not run on every box has a balance in its [`Account`]. It earns as the search goes on, pays for what it
//! does, and waits while it is in debt. Counts of work stand in for time, so that a search on one thread takes the same
//! path in every run. The same accounts are the statistics of the search.

mod step;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use self::step::NAMES;
pub(crate) use self::step::Step;
use crate::error::{Error, Result};

/// What one step of a search has done, on all threads.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tally {
    /// The name by which the field `without` leaves the step out.
    pub name: &'static str,
    /// How often it ran.
    pub calls: u64,
    /// Its cost, in units of one operation of HC4. Steps that need no account of work count none.
    pub work: u64,
    /// The boxes that it ruled out or settled in some other way. For a local search, the better points that it found.
    pub refuted: u64,
    /// How often it halved the volume of the other boxes, in all.
    pub gain: f64,
    /// Its time, including that of any steps that it called.
    pub seconds: f64,
}

/// Where the effort of a search went.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// The steps that ran.
    pub steps: Vec<Tally>,
    /// `"search"`, or the name of the step that solved the whole problem in its own way.
    pub ended_by: &'static str,
}

/// What the accounts of one search share.
#[derive(Clone, Debug, Default)]
pub(crate) struct Effort {
    /// A bit for each step.
    left_out: u64,
    /// Only if the search is to be explained.
    totals: Option<Arc<Mutex<Explanation>>>,
}

impl Effort {
    /// `without` names steps, with commas between them.
    pub fn new(without: &str, explains: bool) -> Result<Self> {
        let mut left_out = 0;
        for name in without.split([',', ' ']).filter(|name| !name.is_empty()) {
            let is_optional = |known: &str| !Step::ESSENTIAL.iter().any(|step| step.name() == known);
            let place = NAMES.iter().position(|&known| known == name && is_optional(known)).ok_or_else(|| {
                let optional: Vec<_> = NAMES.iter().copied().filter(|known| is_optional(known)).collect();
                Error::invalid(format!(
                    "`{name}` is not one of the steps that can be left out: {}",
                    optional.join(", ")
                ))
            })?;
            left_out |= 1 << place;
        }
        let steps = || NAMES.iter().map(|&name| Tally { name, ..Tally::default() }).collect();
        Ok(Self {
            left_out,
            totals: explains.then(|| Arc::new(Mutex::new(Explanation { steps: steps(), ended_by: "search" }))),
        })
    }

    pub fn allows(&self, step: Step) -> bool {
        self.left_out >> step as u32 & 1 == 0
    }

    /// None if the step is left out.
    pub fn open(&self, step: Step) -> Option<Account> {
        self.allows(step).then(|| self.open_essential(step))
    }

    pub fn open_essential(&self, step: Step) -> Account {
        Account { step, effort: self.clone(), tally: Tally::default(), balance: 0.0, counted: 0, failures: 0 }
    }

    pub fn end_by(&self, step: Step) {
        self.totals().iter_mut().for_each(|totals| totals.ended_by = step.name());
    }

    /// The totals of the accounts that have been dropped.
    pub fn explanation(&self) -> Option<Explanation> {
        let mut explanation = self.totals()?.clone();
        explanation.steps.retain(|tally| tally.calls > 0);
        Some(explanation)
    }

    fn totals(&self) -> Option<MutexGuard<'_, Explanation>> {
        Some(self.totals.as_ref()?.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

/// What a call did to its box.
#[derive(Clone, Copy)]
pub(crate) enum Gain {
    Refuted,
    /// It halved the volume so many times.
    Bits(f64),
}

impl Gain {
    pub const NONE: Self = Self::Bits(0.0);

    pub fn refuted_if(is_refuted: bool) -> Self {
        if is_refuted { Self::Refuted } else { Self::NONE }
    }
}

/// When a call began, if the search is to be explained.
#[derive(Clone, Copy)]
pub(crate) struct Stopwatch(Option<Instant>);

/// How the wait of a step grows while it keeps failing, in turns for each unit of its cost.
pub(crate) struct Backoff {
    pub per_failure: f64,
    pub longest: f64,
}

impl Backoff {
    /// For a test that nearly always finds nothing, but box after box where it does find something.
    pub const OF_A_TEST: Self = Self { per_failure: 0.5, longest: 32.0 };
}

/// One thread's account of a step. Each step chooses the unit of its balance: work, boxes or turns.
pub(crate) struct Account {
    step: Step,
    effort: Effort,
    tally: Tally,
    pub balance: f64,
    /// The work of the search for which it has had its share.
    counted: u64,
    /// In a row.
    failures: u32,
}

impl Account {
    /// For a contractor that keeps its own pace, while the schedule keeps its statistics.
    pub fn unlisted(step: Step) -> Self {
        Effort::default().open_essential(step)
    }

    pub fn with_balance(mut self, balance: f64) -> Self {
        self.balance = balance;
        self
    }

    pub fn calls(&self) -> u64 {
        self.tally.calls
    }

    pub fn failures(&self) -> u32 {
        self.failures
    }

    /// Earns `share` of what the search has spent since the last time. `spent` is its total.
    pub fn earn_share(&mut self, share: f64, spent: u64) {
        self.balance += share * spent.saturating_sub(std::mem::replace(&mut self.counted, spent)) as f64;
    }

    /// Earns one turn, and tells whether the wait is over.
    pub fn take_turn(&mut self) -> bool {
        self.balance += 1.0;
        self.balance >= 0.0
    }

    /// Sets the wait after an attempt of this `cost`.
    pub fn back_off(&mut self, backoff: &Backoff, has_succeeded: bool, cost: f64) {
        self.failures = if has_succeeded { 0 } else { self.failures.saturating_add(1) };
        self.balance = -(backoff.per_failure * f64::from(self.failures)).min(backoff.longest) * cost;
    }

    pub fn is_explained(&self) -> bool {
        self.effort.totals.is_some()
    }

    #[inline]
    pub fn start(&self) -> Stopwatch {
        Stopwatch(self.is_explained().then(Instant::now))
    }

    /// Counts a call. It changes no balance.
    #[inline]
    pub fn record(&mut self, Stopwatch(start): Stopwatch, work: u64, gain: Gain) {
        self.tally.calls += 1;
        if let Some(start) = start {
            self.tally.seconds += start.elapsed().as_secs_f64();
            self.tally.work += work;
            match gain {
                Gain::Refuted => self.tally.refuted += 1,
                Gain::Bits(bits) => self.tally.gain += bits.max(0.0),
            }
        }
    }

    /// Runs and counts a call that has no count of work, and whose result tells whether it has settled its box.
    pub fn run<T>(&mut self, call: impl FnOnce() -> Result<T>, settles: impl FnOnce(&T) -> bool) -> Result<T> {
        let stopwatch = self.start();
        call().inspect(|result| self.record(stopwatch, 0, Gain::refuted_if(settles(result))))
    }
}

impl Drop for Account {
    fn drop(&mut self) {
        if let Some(mut totals) = self.effort.totals() {
            let (total, Tally { calls, work, refuted, gain, seconds, .. }) =
                (&mut totals.steps[self.step as usize], self.tally);
            total.calls += calls;
            total.work += work;
            total.refuted += refuted;
            total.gain += gain;
            total.seconds += seconds;
        }
    }
}
