//! Stops any long or large computation at a limit, however deep in the library it is.
//!
//! A loop whose length grows with the input calls [`spend`], and a large allocation comes after [`reserve`]. Both
//! return nothing: at a limit they unwind to the nearest [`interruptible`], which returns the cause as an error. So a
//! step needs no parameter and no failure path, and must only leave alone whatever outlives an interruption.
//! `docs/architecture.md` has an example.

mod machine;
mod memory;
mod sharing;
#[cfg(test)]
mod tests;
mod turn;

use std::cell::{Cell, OnceCell};
use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};

pub(crate) use memory::{Allowance, MEGABYTE};
use sharing::Share;
pub(crate) use turn::Turn;

use crate::error::{Error, Result};

/// The clock is read about this often. The work between two readings adapts to that, within these bounds.
const PERIOD: Duration = Duration::from_millis(1);
const SHORTEST_STRIDE: usize = 1 << 8;
const LONGEST_STRIDE: usize = 1 << 14;
const LAST_GRACE: Duration = Duration::from_millis(60);
/// A smaller allocation only counts as work: the spare memory covers all that fit between two measurements.
const LARGE_BYTES: usize = MEGABYTE;
const BYTES_PER_OPERATION: usize = 16;

/// Fails if the computation must stop, for any reason but memory.
pub(crate) type Poll<'a> = &'a dyn Fn() -> Result<()>;

/// One call of the library, on one thread.
#[derive(Default)]
struct Account {
    allowance: Cell<Allowance>,
    stride: Cell<usize>,
    last_look: Cell<Option<Instant>>,
    next_measurement: Cell<Option<Instant>>,
    is_winding_up: Cell<bool>,
    share: Share,
}

#[derive(Clone, Copy)]
struct Scope<'a> {
    account: &'a Account,
    poll: Poll<'a>,
}

/// These share one variable, because finding each takes a call in a shared library, and every callback needs them all.
struct Thread {
    /// Its true lifetime is that of the running `Scope::enter`, so only `Scope::with_current` may look inside.
    scope: Cell<Option<Scope<'static>>>,
    /// The work that is left before the next look at the limits.
    credit: Cell<usize>,
    /// Whether a limit may unwind this thread.
    is_exposed: Cell<bool>,
}

#[inline(always)]
fn thread<'a>() -> &'a Thread {
    thread_local! {
        static THREAD: Thread =
            const { Thread { scope: Cell::new(None), credit: Cell::new(SHORTEST_STRIDE), is_exposed: Cell::new(false) } };
    }
    // SAFETY: the variable has no destructor, so it lasts as long as the thread, which no reference to a `Cell` can leave.
    unsafe { &*THREAD.with(std::ptr::from_ref) }
}

impl Scope<'_> {
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: only the lifetime changes. The scope leaves the cell when `work` returns or unwinds, and is out of
        // it while foreign code runs, so no call on another fibre can keep it and put it back later.
        let _entered =
            Replaced::new(&thread().scope, Some(unsafe { std::mem::transmute::<Self, Scope<'static>>(self) }));
        work()
    }

    fn with_current<T>(work: impl FnOnce(Option<Scope>) -> T) -> T {
        work(thread().scope.get())
    }
}

/// Puts back the previous value of a cell when dropped.
struct Replaced<'a, T: Copy>(&'a Cell<T>, T);

impl<'a, T: Copy> Replaced<'a, T> {
    #[inline(always)]
    fn new(cell: &'a Cell<T>, value: T) -> Self {
        Self(cell, cell.replace(value))
    }
}

impl<T: Copy> Drop for Replaced<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}

/// Runs foreign code under no limits, and takes them up again whatever calls of the library it has begun or resumed.
#[inline(always)]
pub(crate) fn set_aside<T>(foreign: impl FnOnce() -> T) -> T {
    let Thread { scope, credit, is_exposed } = thread();
    let _kept = (Replaced::new(scope, None), Replaced::new(credit, SHORTEST_STRIDE), Replaced::new(is_exposed, false));
    foreign()
}

/// Runs `work` under these limits alone. They interrupt only its [`interruptible`] parts.
pub(crate) fn within<T>(allowance: Allowance, poll: Poll, work: impl FnOnce() -> T) -> T {
    let _turn = Turn::take();
    let account =
        &Account { allowance: Cell::new(allowance), stride: Cell::new(SHORTEST_STRIDE), ..Account::default() };
    let _credit = Replaced::new(&thread().credit, SHORTEST_STRIDE);
    Scope { account, poll }.enter(|| sheltered(work))
}

/// Runs `work` with the default limit on memory and no other, whatever limits its caller is under.
pub(crate) fn afresh<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    within(Allowance::default(), &|| Ok(()), || interruptible(work))
}

/// Runs `work` until it ends or a limit stops it. After a stop, what it borrowed may be half updated.
#[inline]
pub(crate) fn interruptible<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let caught = |work| {
        // A program that is built to abort on a panic is stopped between boxes only.
        let _exposure = Replaced::new(&thread().is_exposed, cfg!(panic = "unwind"));
        panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| match payload.downcast::<Error>() {
            Ok(cause) => Err(*cause),
            Err(defect) => panic::resume_unwind(defect),
        })
    };
    if thread().scope.get().is_some() {
        caught(work)
    } else {
        within(Allowance::default(), &|| Ok(()), || caught(work))
    }
}

/// Runs `work`, which holds results that must not be lost, so that only its own [`interruptible`] parts can be stopped.
pub(crate) fn sheltered<T>(work: impl FnOnce() -> T) -> T {
    let _exposure = Replaced::new(&thread().is_exposed, false);
    work()
}

/// Runs `work`, which only tidies results and allocates nothing large without [`reserve`]. A limit that has been
/// reached, now or before, leaves it `LAST_GRACE` to end.
pub(crate) fn wind_up(work: impl FnOnce()) -> Result<()> {
    let work = || {
        work();
        Ok(())
    };
    interruptible(|| {
        Scope::with_current(|scope| {
            let Scope { account, poll } = scope.expect("interruptible work has a scope");
            let reached = OnceCell::new();
            let is_late = || reached.get_or_init(Instant::now).elapsed() >= LAST_GRACE;
            let poll = &|| poll().or_else(|limit| if is_late() { Err(limit) } else { Ok(()) });
            account.is_winding_up.set(true);
            Scope { account, poll }.enter(work)
        })
    })
}

/// Counts about this many arithmetic operations, and stops here if a limit has been reached. It costs as much as
/// one of them. The count need only be right within a factor of ten or so.
#[inline]
pub(crate) fn spend(operations: usize) {
    let credit = &thread().credit;
    match credit.get().checked_sub(operations) {
        Some(left) => credit.set(left),
        None => look(),
    }
}

/// Stops here unless there is memory for `count` more values of type `T`.
#[inline]
pub(crate) fn reserve<T>(count: usize) {
    let bytes = count.saturating_mul(size_of::<T>());
    if bytes >= LARGE_BYTES {
        stop_on(|| afford(bytes));
    }
    spend(bytes / BYTES_PER_OPERATION);
}

/// Stops here with `cause`, as at a limit. Where a limit could not, it returns.
#[cold]
pub(crate) fn stop_with(cause: Error) {
    stop_on(|| Err(cause));
}

/// As [`reserve`], for a step that has something better to do than to stop.
#[inline]
pub(crate) fn has_room<T>(count: usize) -> bool {
    let bytes = count.saturating_mul(size_of::<T>());
    bytes < LARGE_BYTES || afford(bytes).is_ok()
}

/// How many of `count` items of `bytes` each fit in all that is free, the part kept for handing over results included.
pub(crate) fn affordable(count: usize, bytes: usize) -> usize {
    let is_little = count.saturating_mul(bytes.max(machine::page())) < LARGE_BYTES;
    if is_little { count } else { count.min(memory::capacity(bytes)) }
}

/// Whether this thread is so short of memory that even a small allocation could abort. It must hold its [`Turn`].
pub(crate) fn is_exhausted() -> bool {
    turn::is_held() && memory::is_exhausted()
}

/// Fails if a limit has been reached. For a sheltered loop to call about once in a millisecond.
pub(crate) fn check() -> Result<()> {
    Scope::with_current(|scope| {
        let Some(Scope { account, poll }) = scope else { return Ok(()) };
        sheltered(poll).and_then(|()| account.measure_if_due(Instant::now()))
    })
}

/// The memory limit of this thread, for another that shares its work.
pub(crate) fn allowance() -> Allowance {
    with_allowance(|allowance| {
        allowance.start();
        *allowance
    })
}

/// Makes room in `items` for `count` more. A large vector grows by an eighth, because doubling it could take all the
/// memory that is kept for handing over the results. False if the allocator refuses.
#[inline]
pub(crate) fn grow<T>(items: &mut Vec<T>, count: usize) -> bool {
    if items.capacity() - items.len() >= count {
        true
    } else if size_of_val(&items[..]) < MEGABYTE {
        items.try_reserve(count).is_ok()
    } else {
        items.try_reserve_exact(count.max(items.len() / 8)).is_ok()
    }
}

#[cold]
fn afford(bytes: usize) -> Result<()> {
    Scope::with_current(|scope| match scope {
        Some(Scope { account, .. }) => account.room_after(bytes).map(drop),
        None => afresh(|| afford(bytes)),
    })
}

fn with_allowance<T>(work: impl FnOnce(&mut Allowance) -> T) -> T {
    Scope::with_current(|scope| {
        let Some(Scope { account, .. }) = scope else { return work(&mut Allowance::default()) };
        let mut allowance = account.allowance.get();
        let outcome = work(&mut allowance);
        account.allowance.set(allowance);
        outcome
    })
}

#[cold]
#[inline(never)]
fn look() {
    thread().credit.set(SHORTEST_STRIDE);
    stop_on(|| {
        thread().credit.set(Scope::with_current(|scope| {
            scope.map_or(SHORTEST_STRIDE, |scope| scope.account.next_stride(Instant::now()))
        }));
        check()
    });
}

fn stop_on(check: impl FnOnce() -> Result<()>) {
    if thread().is_exposed.get()
        && let Err(cause) = check()
    {
        // Unlike a panic, this calls no hook, and so prints nothing.
        panic::resume_unwind(Box::new(cause));
    }
}

impl Account {
    /// A callback may take a million times longer than it counts for, so the stride follows the clock.
    fn next_stride(&self, now: Instant) -> usize {
        let growth = self.last_look.replace(Some(now)).map_or(2.0, |last| PERIOD.div_duration_f64(now - last).min(2.0));
        self.stride.set(((growth * self.stride.get() as f64) as usize).clamp(SHORTEST_STRIDE, LONGEST_STRIDE));
        self.stride.get()
    }

    /// Measuring reads files, so a call that ends within `PERIOD` seldom does.
    fn measure_if_due(&self, now: Instant) -> Result<()> {
        let has_waited = turn::pass_if_due();
        let wait = match self.next_measurement.get() {
            None if self.is_winding_up.get() || !self.share.join() => PERIOD,
            Some(due) if now < due && !has_waited || self.is_winding_up.get() => return Ok(()),
            _ => memory::time_to_fill(self.room_after(0)?).max(PERIOD),
        };
        self.next_measurement.set(Some(now + wait));
        Ok(())
    }

    fn room_after(&self, bytes: usize) -> Result<usize> {
        self.share.grant(bytes, |others| with_allowance(|allowance| allowance.room_after(bytes, others)))
    }
}
