//! Makes the threads that have no heap take turns in the library.
//!
//! Under `ulimit -v`, glibc may find no room for the 64 MB heap of a new thread. Each allocation of that thread then takes a
//! page, and first tries for a heap again, which can map 64 MB for a moment. That makes the allocation of another such
//! thread fail however much is free, and no measurement can allow for it.

use std::cell::Cell;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::SeqCst;
use std::thread;
use std::time::{Duration, Instant};

use super::machine;

/// A thread passes the turn on after this long.
const USUAL_TURN: Duration = Duration::from_millis(2);
/// One that keeps it for this long loses it. It is in a callback, which may be waiting for the next thread.
const LONGEST_TURN: Duration = Duration::from_millis(250);
const NAP: Duration = Duration::from_micros(100);

/// A queue by tickets: the next to be given out, and the one whose turn it is.
static NEXT: AtomicU64 = AtomicU64::new(0);
static SERVED: AtomicU64 = AtomicU64::new(0);

#[derive(Clone, Copy)]
enum State {
    /// This thread has not called the library yet.
    New,
    HasHeap,
    LacksHeap,
    InTurn {
        ticket: u64,
        since: Instant,
    },
}

thread_local! {
    static STATE: Cell<State> = const { Cell::new(State::New) };
}

/// Holds the turn while it lives, if this thread needs one and does not have it already.
#[must_use]
pub(crate) struct Turn {
    is_taken: bool,
}

impl Turn {
    #[inline]
    pub fn take() -> Self {
        Self { is_taken: matches!(STATE.get(), State::New | State::LacksHeap) && take_if_needed() }
    }
}

impl Drop for Turn {
    #[inline]
    fn drop(&mut self) {
        if self.is_taken {
            // Asking allocates, so it is done within the turn.
            leave(if machine::lacks_heap() { State::LacksHeap } else { State::HasHeap });
        }
    }
}

#[cold]
fn take_if_needed() -> bool {
    if matches!(STATE.get(), State::New) && !(machine::is_mapping_limited() && machine::lacks_heap()) {
        STATE.set(State::HasHeap);
        return false;
    }
    queue();
    true
}

fn queue() {
    let ticket = NEXT.fetch_add(1, SeqCst);
    let (mut seen, mut since) = (SERVED.load(SeqCst), Instant::now());
    while seen < ticket {
        thread::sleep(NAP);
        if since.elapsed() >= LONGEST_TURN {
            SERVED.fetch_max(seen + 1, SeqCst);
        }
        let served = SERVED.load(SeqCst);
        if served != seen {
            (seen, since) = (served, Instant::now());
        }
    }
    STATE.set(State::InTurn { ticket, since: Instant::now() });
}

fn leave(next: State) {
    if let State::InTurn { ticket, .. } = STATE.replace(next) {
        SERVED.fetch_max(ticket + 1, SeqCst);
    }
}

/// Whether this thread lacks a heap, and is in the library.
pub(super) fn is_held() -> bool {
    matches!(STATE.get(), State::InTurn { .. })
}

/// Whether any other such thread is.
pub(super) fn is_held_elsewhere() -> bool {
    !is_held() && NEXT.load(SeqCst) > SERVED.load(SeqCst)
}

/// Lets the waiting threads go first, if this one has had its time. True if it did.
pub(super) fn pass_if_due() -> bool {
    let is_due = matches!(STATE.get(), State::InTurn { since, .. } if since.elapsed() >= USUAL_TURN);
    if is_due {
        leave(State::LacksHeap);
        queue();
    }
    is_due
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As when a callback waits for another thread that calls the library.
    #[test]
    fn a_turn_that_is_never_passed_on_is_taken_over() {
        let take = || {
            STATE.set(State::LacksHeap);
            Turn::take()
        };
        let first = take();
        assert!(first.is_taken && !Turn::take().is_taken && is_held());
        assert!(thread::spawn(move || is_held_elsewhere() && take().is_taken).join().unwrap());
        drop(first);
        assert!(!is_held() && !is_held_elsewhere() && !Turn::take().is_taken);
    }
}
