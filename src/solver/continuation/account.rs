//! The limits of one continuation, which its searches and its steps share.

use std::time::Instant;

use super::horizon::Horizon;
use crate::budget;
use crate::error::{Error, Result};
use crate::search::limits::{Limits, Observer, Progress};
use crate::search::{Ending, Flow};

/// Why a run stops early: a limit, or a failure.
pub(super) struct Halt(pub Result<Ending>);

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self(Ending::of(error))
    }
}

pub(super) type Running<T> = std::result::Result<T, Halt>;

/// Runs `work` so that a limit within one of its steps comes back as a `Halt`.
pub(super) fn stoppable<T>(work: impl FnOnce() -> Running<T>) -> Running<T> {
    budget::interruptible(|| Ok(work()))?
}

pub(super) struct Account<'a> {
    limits: Limits,
    observer: Observer<'a>,
    start: Instant,
    /// Boxes searched and steps tried.
    pub boxes: u64,
    pub branches: usize,
    pub horizon: Horizon,
}

impl<'a> Account<'a> {
    pub fn new(limits: Limits, observer: Observer<'a>) -> Self {
        let horizon = Horizon::new(limits.boxes.is_some());
        Self { limits, observer, start: Instant::now(), boxes: 0, branches: 0, horizon }
    }

    /// The state of the run, while a search within it has got as far as `inner`.
    pub fn progress(&self, inner: &Progress) -> Progress {
        Progress { boxes: self.boxes + inner.boxes, solutions: self.branches, elapsed: self.start.elapsed(), ..*inner }
    }

    pub fn observe(&mut self, inner: &Progress) -> bool {
        let progress = self.progress(inner);
        (self.observer)(&progress)
    }

    /// Counts one step, unless the run must stop.
    pub fn spend(&mut self) -> Running<()> {
        budget::check()?;
        let progress = self.progress(&Progress::default());
        let flow = match self.limits.check(&progress) {
            Flow::Continue(()) if !(self.observer)(&progress) => Flow::Break(Ending::Cancelled),
            flow => flow,
        };
        self.boxes += u64::from(flow.is_continue());
        flow.break_value().map_or(Ok(()), |ending| Err(Halt(Ok(ending))))
    }

    /// What is left for a search.
    pub fn remaining(&self) -> Limits {
        let mut limits = self.limits;
        limits.time = limits.time.map(|time| time.saturating_sub(self.start.elapsed()));
        limits.boxes = limits.boxes.map(|boxes| boxes.saturating_sub(self.boxes));
        limits.solutions = None;
        limits
    }
}
