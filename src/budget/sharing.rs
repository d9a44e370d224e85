//! How the calls that run at one time share the memory of their process.
//!
//! Each measures the process for itself, and would otherwise count on the same free bytes as the others. There is no lock,
//! which a child of `fork` could inherit closed.

use std::cell::Cell;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;

use super::memory::Others;
use super::{machine, turn};
use crate::error::Result;

/// The calls that have joined, of which each thread of a search is one. Those that take turns are left out.
static CALLS: AtomicUsize = AtomicUsize::new(0);
/// The bytes that calls have been granted, and that a measurement may not show yet.
static GRANTED: AtomicUsize = AtomicUsize::new(0);

/// One call's part in those totals, which it gives back when dropped.
#[derive(Default)]
pub(super) struct Share {
    has_joined: Cell<bool>,
    granted: Cell<usize>,
}

impl Share {
    /// Counts this call among the others. True if memory could run out before it has lasted long enough to be measured.
    pub fn join(&self) -> bool {
        if turn::is_held() {
            return true;
        }
        if !self.has_joined.replace(true) {
            CALLS.fetch_add(1, SeqCst);
        }
        self.other_calls() > 0 && machine::is_mapping_limited()
    }

    fn other_calls(&self) -> usize {
        CALLS.load(SeqCst) - usize::from(self.has_joined.get()) + usize::from(turn::is_held_elsewhere())
    }

    /// Grants `bytes` in place of the last grant, if `measure` finds room for them beside the other calls.
    pub fn grant<T>(&self, bytes: usize, mut measure: impl FnMut(Others) -> Result<T>) -> Result<T> {
        loop {
            let (all, own) = (GRANTED.load(SeqCst), self.granted.get());
            let room = measure(Others { calls: self.other_calls(), granted: all - own })?;
            if bytes == own || GRANTED.compare_exchange(all, all - own + bytes, SeqCst, SeqCst).is_ok() {
                self.granted.set(bytes);
                return Ok(room);
            }
        }
    }
}

impl Drop for Share {
    #[inline]
    fn drop(&mut self) {
        if self.has_joined.get() {
            CALLS.fetch_sub(1, SeqCst);
        }
        if self.granted.get() > 0 {
            GRANTED.fetch_sub(self.granted.get(), SeqCst);
        }
    }
}
