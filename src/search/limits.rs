//! When to stop a search early, and what to tell the user meanwhile.

use std::time::{Duration, Instant};

use super::{Ending, Flow};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits {
    pub time: Option<Duration>,
    /// Boxes searched.
    pub boxes: Option<u64>,
    /// Solutions found.
    pub solutions: Option<usize>,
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
}

/// Receives progress at short intervals; returns false to cancel.
pub(crate) type Observer<'a> = &'a mut dyn FnMut(&Progress) -> bool;

/// Applies limits and calls the observer, reading the clock only as often as needed.
pub(crate) struct Watch<'a> {
    limits: Limits,
    observer: Observer<'a>,
    start: Instant,
    last_look: Duration,
    stride: u32,
    until_look: u32,
}

impl<'a> Watch<'a> {
    /// The stride between looks at the clock doubles while they come sooner than this.
    const LOOK_PERIOD: Duration = Duration::from_millis(1);
    /// Bounds the delay when boxes suddenly become slow.
    const LONGEST_STRIDE: u32 = 64;

    pub fn new(limits: Limits, observer: Observer<'a>) -> Self {
        Self { limits, observer, start: Instant::now(), last_look: Duration::ZERO, stride: 1, until_look: 1 }
    }

    /// To be called before each box.
    #[inline]
    pub fn check(&mut self, boxes: u64, pending: usize, solutions: usize) -> Flow {
        if self.limits.solutions.is_some_and(|limit| solutions >= limit) {
            return Flow::Break(Ending::EnoughSolutions);
        }
        if self.limits.boxes.is_some_and(|limit| boxes >= limit) {
            return Flow::Break(Ending::BoxLimit);
        }
        self.until_look -= 1;
        if self.until_look > 0 {
            return Flow::Continue(());
        }
        let elapsed = self.start.elapsed();
        let too_soon = elapsed - self.last_look < Self::LOOK_PERIOD;
        self.stride = if too_soon { (2 * self.stride).min(Self::LONGEST_STRIDE) } else { 1 };
        (self.last_look, self.until_look) = (elapsed, self.stride);
        if self.limits.time.is_some_and(|limit| elapsed >= limit) {
            Flow::Break(Ending::TimeLimit)
        } else if (self.observer)(&Progress { boxes, pending, solutions, elapsed }) {
            Flow::Continue(())
        } else {
            Flow::Break(Ending::Cancelled)
        }
    }
}
