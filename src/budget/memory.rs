//! How much memory one call of the library may take.
//!
//! Rust aborts when an allocation fails, and a library cannot replace its host's allocator. So the library measures
//! the process and stops early: by default, once it has taken as much as is still free. The free half lets any
//! container double without asking first, and lets the results be handed over afterwards.

use std::time::Duration;

use super::machine::{self, Usage};
use crate::error::{Error, Fault, Result};

pub(crate) const MEGABYTE: usize = 1 << 20;
/// Kept free besides, by each call: for what is allocated between two measurements, and for unwinding and messages.
const SPARE_BYTES: usize = 4 * MEGABYTE;
/// A call that takes less does not ask what the machine and the control group have left, which takes a while.
const MODEST_BYTES: usize = 8 * MEGABYTE;
/// Faster than a search fills fresh pages.
const BYTES_PER_SECOND: f64 = 4e9;
/// Other threads and processes take memory too.
const LONGEST_WAIT: Duration = Duration::from_millis(50);

/// The other calls that are running in this process.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Others {
    pub calls: usize,
    /// Bytes that they are about to take.
    pub granted: usize,
}

/// A limit on the growth of the process.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Allowance {
    /// In bytes of resident memory. Replaces the default share of the machine and of the control group.
    limit: Option<usize>,
    /// The least that the process has been seen to use during the call.
    base: Option<Usage>,
}

impl Allowance {
    pub fn new(limit: Option<usize>) -> Self {
        Self { limit, base: limit.and_then(|_| Usage::now()) }
    }

    /// Counts growth from now, unless it is being counted already.
    pub(super) fn start(&mut self) {
        self.base = self.base.or_else(Usage::now);
    }

    /// How many threads there is room for, if each maps `overhead` bytes and takes as much as the call has so far.
    pub fn threads(mut self, overhead: usize) -> usize {
        let Some((now, taken)) = self.measure() else { return usize::MAX };
        let mappable = half_share(machine::mappable(&now), taken.data) / (overhead + taken.data);
        mappable.min(self.resident_room(taken.resident, MODEST_BYTES, 0) / taken.resident.max(1))
    }

    /// This call's part of what may still be taken after `bytes` more. Fails if they are too many.
    pub(super) fn room_after(&mut self, bytes: usize, others: Others) -> Result<usize> {
        let Some((now, taken)) = self.measure() else {
            return if machine::can_allocate(bytes.saturating_add(MODEST_BYTES)) {
                Ok(MODEST_BYTES)
            } else {
                Err(shortage(bytes, "the system has no more to give"))
            };
        };
        let left = |room: usize| room.checked_sub(bytes).filter(|&left| left > 0);
        let unclaimed = machine::mappable(&now).saturating_sub(others.granted + others.calls * SPARE_BYTES);
        let mappable = left(half_share(unclaimed, taken.data))
            .ok_or_else(|| shortage(bytes, "a call may take half of what `ulimit -v` and `ulimit -d` leave"))?;
        let resident =
            left(self.resident_room(taken.resident, bytes, others.granted)).ok_or_else(|| match self.limit {
                Some(limit) => shortage(bytes, &format!("memory_limit is {} MB", limit as f64 / MEGABYTE as f64)),
                None => shortage(bytes, "a call may take half of the free memory, unless memory_limit is set"),
            })?;
        Ok(mappable.min(resident) / (1 + others.calls))
    }

    fn resident_room(&self, taken: usize, wanted: usize, granted_to_others: usize) -> usize {
        match self.limit {
            Some(limit) => limit.saturating_sub(taken),
            None if taken.saturating_add(wanted) < MODEST_BYTES => MODEST_BYTES - taken,
            None => half_share(machine::available().saturating_sub(granted_to_others), taken),
        }
    }

    /// What the process uses, and how much of that it has taken during the call.
    fn measure(&mut self) -> Option<(Usage, Usage)> {
        let now = Usage::now()?;
        let base = *self.base.insert(self.base.unwrap_or(now).combine(now, usize::min));
        Some((now, now.combine(base, usize::saturating_sub)))
    }
}

/// How many allocations of `bytes` each can be made without an abort.
pub(super) fn capacity(bytes: usize) -> usize {
    let mappable = Usage::now().map_or(usize::MAX, |usage| machine::mappable(&usage));
    let each = if machine::lacks_heap() { bytes.next_multiple_of(machine::page()) } else { bytes };
    mappable.min(machine::available()).saturating_sub(SPARE_BYTES / 2) / each
}

/// Whether the resource limits leave less than even the handing over of results does. Allocates nothing.
pub(super) fn is_exhausted() -> bool {
    Usage::now().is_some_and(|usage| machine::mappable(&usage) < SPARE_BYTES / 4)
}

/// What can be added to `taken` before it equals what is then left of `free`.
fn half_share(free: usize, taken: usize) -> usize {
    free.saturating_sub(taken + SPARE_BYTES) / 2
}

/// A time within which `room` cannot be used up.
pub(super) fn time_to_fill(room: usize) -> Duration {
    Duration::from_secs_f64(room as f64 / BYTES_PER_SECOND).min(LONGEST_WAIT)
}

#[cold]
fn shortage(bytes: usize, rule: &str) -> Error {
    let need = if bytes == 0 { String::new() } else { format!(" for {} MB more", bytes.div_ceil(MEGABYTE)) };
    Fault::StorageFull.stop(format!("not enough memory{need}: {rule}"))
}
