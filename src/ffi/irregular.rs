//! Which callbacks have met a pole, a jump or the edge of a domain.
//!
//! An irregular operation raises a *mark*. One that is raised in a callback's own stack frames is that callback's. But a
//! callback may also hand work to other threads or fibres, even to one that is inside another callback, and nothing
//! tells that work from the unrelated work beside it. So every other mark puts the running callbacks in doubt, and a
//! callback in doubt is run again. It is regular only if there is a run to which no mark can have contributed: either
//! none was raised, or the run ended while each was still being held back.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::error::Result;
use crate::expr::Regularity;

/// How far below a callback's start its own frames are recognised. No other stack is that near, because the library
/// needs more room than this. A mark from deeper frames costs repeated runs.
const REACH: usize = 32 << 10;
/// How long successive trials hold a mark back, in multiples of the callback's time plus `LEEWAY`. There are several
/// because one fails by chance if the callback is kept from running, and that may cost a proof.
const PATIENCE: [u32; 3] = [2, 6, 18];
const LEEWAY: Duration = Duration::from_micros(10);
const MOST_APPEALS: u32 = 64;
/// A sleep may last about this long, however short it was meant to be.
const NAP: Duration = Duration::from_micros(100);

// Relaxed accesses suffice for these. Work that is handed over starts after its callback has, and ends before it.
/// The marks of the whole process.
static MARKS: AtomicU64 = AtomicU64::new(0);
/// How long marks were held back by the trials that failed.
static LOST_NANOSECONDS: AtomicU64 = AtomicU64::new(0);
static TRIAL_COUNT: AtomicUsize = AtomicUsize::new(0);
static TRIALS: Mutex<Vec<Arc<Trial>>> = Mutex::new(Vec::new());

thread_local! {
    static CALLBACKS: Callbacks = const { Callbacks { first: Running::at(0), claimed: Cell::new(0) } };
    /// Those that began while `Callbacks::first` was taken.
    static OTHERS: RefCell<Vec<Running>> = const { RefCell::new(Vec::new()) };
    /// How many more doubts get every trial. They run out where none proves groundless, since the marks are then the
    /// callback's own, and its trials only waste time.
    static APPEALS: Cell<u32> = const { Cell::new(MOST_APPEALS / 8) };
}

/// The callbacks of one thread. With fibres, they may end in any order.
struct Callbacks {
    /// Usually the only one that is running. Its `top` is 0 if the place is free.
    first: Running,
    /// The marks that were raised in their own frames. These put no other callback of the thread in doubt, so a
    /// callback may run a search that has poles of its own.
    claimed: Cell<u64>,
}

struct Running {
    /// An address above all its frames.
    top: Cell<usize>,
    is_marked: Cell<bool>,
}

impl Running {
    const fn at(top: usize) -> Self {
        Self { top: Cell::new(top), is_marked: Cell::new(false) }
    }
}

impl Callbacks {
    #[inline(always)]
    fn begin(&self, top: usize) {
        if self.first.top.get() == 0 {
            self.first.top.set(top);
        } else {
            with_others(|others| others.push(Running::at(top)));
        }
    }

    /// Whether that callback has been marked.
    #[inline(always)]
    fn end(&self, top: usize) -> bool {
        if self.first.top.get() == top {
            self.first.top.set(0);
            return self.first.is_marked.take();
        }
        with_others(|others| {
            let place = others.iter().rposition(|callback| callback.top.get() == top);
            place.is_some_and(|place| others.swap_remove(place).is_marked.get())
        })
    }

    /// Marks the innermost callback whose frames hold this address, if there is one.
    fn claim(&self, here: usize) -> bool {
        with_others(|others| {
            let around = others.iter().chain([&self.first]).filter(|own| (here..here + REACH).contains(&own.top.get()));
            let Some(innermost) = around.min_by_key(|callback| callback.top.get()) else { return false };
            innermost.is_marked.set(true);
            self.claimed.set(self.claimed.get() + 1);
            true
        })
    }

    #[inline(always)]
    fn unclaimed(&self) -> u64 {
        MARKS.load(Relaxed).wrapping_sub(self.claimed.get())
    }
}

/// Does nothing while the thread is being destroyed. No mark is claimed then, which is safe.
#[cold]
fn with_others<T: Default>(work: impl FnOnce(&mut Vec<Running>) -> T) -> T {
    OTHERS.try_with(|others| work(&mut others.borrow_mut())).unwrap_or_default()
}

pub(super) fn is_in_callback() -> bool {
    CALLBACKS.with(|callbacks| callbacks.first.top.get() != 0) || with_others(|others| !others.is_empty())
}

#[inline(always)]
fn address_of(local: &u8) -> usize {
    std::ptr::from_ref(local).addr()
}

/// Reports an operation that is not defined and continuous on the whole of its arguments.
#[cold]
#[inline(never)]
pub(super) fn mark() {
    let local = 0;
    let here = address_of(&local);
    let is_claimed = CALLBACKS.with(|callbacks| callbacks.claim(here));
    MARKS.fetch_add(1, Relaxed);
    if TRIAL_COUNT.load(Relaxed) > 0 {
        hold_back(is_claimed);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Finding {
    Regular,
    Irregular,
    Doubtful,
}

/// Runs `callback` once.
#[inline(always)]
pub(super) fn watch<T>(callback: impl FnOnce() -> T) -> (T, Finding) {
    let local = 0;
    let top = address_of(&local);
    let before = CALLBACKS.with(|callbacks| {
        callbacks.begin(top);
        callbacks.unclaimed()
    });
    let result = callback();
    let finding = CALLBACKS.with(|callbacks| match callbacks.end(top) {
        true => Finding::Irregular,
        false if callbacks.unclaimed() == before => Finding::Regular,
        false => Finding::Doubtful,
    });
    (result, finding)
}

/// Judges a callback by as many runs as that takes. `run` makes one under [`watch`], and is told if it is a repeat.
#[inline]
pub(super) fn judge(mut run: impl FnMut(bool) -> Result<Finding>) -> Result<Regularity> {
    match run(false)? {
        Finding::Doubtful => settle(&mut || run(true)),
        finding => Ok(Regularity::when(finding == Finding::Regular)),
    }
}

#[cold]
fn settle(run: &mut dyn FnMut() -> Result<Finding>) -> Result<Regularity> {
    let (mut finding, mut pace) = timed(run)?;
    for factor in &PATIENCE[..if APPEALS.get() > 0 { PATIENCE.len() } else { 1 }] {
        if finding != Finding::Doubtful {
            break;
        }
        let trial = OpenTrial::new((pace + LEEWAY) * *factor);
        let (found, time) = timed(run)?;
        let is_cleared = found == Finding::Doubtful && !trial.0.is_decided.swap(true, Relaxed);
        (finding, pace) = (if is_cleared { Finding::Regular } else { found }, pace.max(time));
    }
    let is_regular = finding == Finding::Regular;
    APPEALS.set(if is_regular { MOST_APPEALS } else { APPEALS.get().saturating_sub(1) });
    Ok(Regularity::when(is_regular))
}

/// Leaves out the time that trials have taken to fail, or two searches would lengthen each other's without end.
fn timed(run: &mut dyn FnMut() -> Result<Finding>) -> Result<(Finding, Duration)> {
    let (start, lost) = (Instant::now(), LOST_NANOSECONDS.load(Relaxed));
    let finding = run()?;
    Ok((finding, start.elapsed().saturating_sub(Duration::from_nanos(LOST_NANOSECONDS.load(Relaxed) - lost))))
}

/// A run during which other threads wait before they go on from a mark. If the run ends first, it did not need them.
struct Trial {
    thread: usize,
    patience: Duration,
    /// Set when the run ends or a mark is let go, whichever comes first.
    is_decided: AtomicBool,
}

/// Keeps a trial in `TRIALS`.
struct OpenTrial(Arc<Trial>);

impl OpenTrial {
    fn new(patience: Duration) -> Self {
        let trial = Arc::new(Trial { thread: this_thread(), patience, is_decided: AtomicBool::new(false) });
        with_trials(|trials| trials.push(trial.clone()));
        TRIAL_COUNT.fetch_add(1, Relaxed);
        Self(trial)
    }
}

impl Drop for OpenTrial {
    fn drop(&mut self) {
        self.0.is_decided.store(true, Relaxed);
        TRIAL_COUNT.fetch_sub(1, Relaxed);
        with_trials(|trials| trials.retain(|trial| !Arc::ptr_eq(trial, &self.0)));
    }
}

fn with_trials<T>(work: impl FnOnce(&mut Vec<Arc<Trial>>) -> T) -> T {
    work(&mut TRIALS.lock().unwrap_or_else(PoisonError::into_inner))
}

/// Waits for the open trials, and decides against those that outlast their patience. One that opens later cannot have
/// handed over this work.
fn hold_back(is_claimed: bool) {
    let (trials, start) = (with_trials(|trials| trials.clone()), Instant::now());
    for trial in trials {
        if trial.thread == this_thread() {
            trial.is_decided.fetch_or(!is_claimed, Relaxed);
            continue;
        }
        while !trial.is_decided.load(Relaxed) {
            let waited = start.elapsed();
            if waited >= trial.patience {
                if !trial.is_decided.swap(true, Relaxed) {
                    LOST_NANOSECONDS.fetch_add(waited.as_nanos() as u64, Relaxed);
                }
            } else if waited < LEEWAY || trial.patience < NAP {
                std::hint::spin_loop();
            } else {
                std::thread::sleep(NAP);
            }
        }
    }
}

/// A number, never 0, that no other running thread has.
pub(super) fn this_thread() -> usize {
    thread_local!(static ANCHOR: u8 = const { 0 });
    ANCHOR.with(address_of)
}
