//! When to stop a search early, and what to tell the user meanwhile.

use std::time::{Duration, Instant};

use super::{Ending, Flow};
use crate::options::Options;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits {
    pub time: Option<Duration>,
    /// Boxes searched.
    pub boxes: Option<u64>,
    /// Solutions found.
    pub solutions: Option<usize>,
}

impl Limits {
    /// From the fields that apply to every solver.
    pub fn new(options: &Options) -> Self {
        let boxes = options.box_limit.get();
        Self {
            time: Duration::try_from_secs_f64(options.time_limit.get()).ok(),
            boxes: boxes.is_finite().then_some(boxes as u64),
            solutions: usize::try_from(options.solution_limit.get()).ok().filter(|&limit| limit > 0),
        }
    }
}

impl Limits {
    /// Breaks if `progress` has reached a limit.
    pub fn check(&self, progress: &Progress) -> Flow {
        self.check_counts(progress.boxes, progress.solutions)?;
        let is_late = self.time.is_some_and(|limit| progress.elapsed >= limit);
        if is_late { Flow::Break(Ending::TimeLimit) } else { Flow::Continue(()) }
    }

    #[inline]
    fn check_counts(&self, boxes: u64, solutions: usize) -> Flow {
        if self.solutions.is_some_and(|limit| solutions >= limit) {
            Flow::Break(Ending::EnoughSolutions)
        } else if self.boxes.is_some_and(|limit| boxes >= limit) {
            Flow::Break(Ending::BoxLimit)
        } else {
            Flow::Continue(())
        }
    }
}

/// The state of a running search.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// Boxes searched so far.
    pub boxes: u64,
    /// Boxes waiting.
    pub pending: usize,
    /// Solutions found so far.
    pub solutions: usize,
    /// Wall-clock time since the search began.
    pub elapsed: Duration,
    /// In a certified optimisation, a value that a proved feasible point attains or beats.
    pub best: Option<f64>,
}

/// Receives progress at short intervals; returns false to cancel.
pub(crate) type Observer<'a> = &'a mut dyn FnMut(&Progress) -> bool;

/// Counts boxes, so as to read the clock only about once in `PERIOD`.
pub(crate) struct Pace {
    start: Instant,
    last_look: Duration,
    stride: u32,
    longest_stride: u32,
    until_look: u32,
}

impl Pace {
    pub const PERIOD: Duration = Duration::from_millis(1);
    /// Bounds the observer's wait when boxes suddenly become slow.
    pub const LONGEST_STRIDE: u32 = 64;

    pub fn new(longest_stride: u32) -> Self {
        Self { start: Instant::now(), last_look: Duration::ZERO, stride: 1, longest_stride, until_look: 1 }
    }

    /// To be called for each box. Now and then, gives the time since the start.
    #[inline]
    pub fn look(&mut self) -> Option<Duration> {
        self.until_look -= 1;
        if self.until_look > 0 {
            return None;
        }
        let elapsed = self.start.elapsed();
        let growth = Self::PERIOD.div_duration_f64(elapsed - self.last_look).min(2.0);
        self.stride = ((growth * f64::from(self.stride)) as u32).clamp(1, self.longest_stride);
        (self.last_look, self.until_look) = (elapsed, self.stride);
        Some(elapsed)
    }
}

/// Applies limits and calls the observer, for a search on one thread.
pub(crate) struct Watch<'a> {
    limits: Limits,
    observer: Observer<'a>,
    pace: Pace,
}

impl<'a> Watch<'a> {
    pub fn new(limits: Limits, observer: Observer<'a>) -> Self {
        Self { limits, observer, pace: Pace::new(Pace::LONGEST_STRIDE) }
    }

    /// To be called before each box.
    #[inline]
    pub fn check(&mut self, boxes: u64, pending: usize, solutions: usize) -> Flow {
        self.limits.check_counts(boxes, solutions)?;
        let Some(elapsed) = self.pace.look() else { return Flow::Continue(()) };
        let progress = Progress { boxes, pending, solutions, elapsed, best: None };
        self.limits.check(&progress)?;
        if (self.observer)(&progress) { Flow::Continue(()) } else { Flow::Break(Ending::Cancelled) }
    }
}
