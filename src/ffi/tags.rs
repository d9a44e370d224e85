//! Tags: the values that a callback computes with while it is traced.
//!
//! A tag is an interval whose bounds are signalling NaNs that name a place in a recording. The arithmetic meets it on
//! the path that it takes anyway for operands that are no intervals. Copying and negating keep a tag whole. Any other
//! floating-point instruction on a bound raises the invalid flag, and arithmetic makes the NaN quiet, so both show.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::api::trace::{Cause, Flaw, Run, StandIns};
use crate::error::{Error, Result};
use crate::expr::limits::NODES;
use crate::expr::recording::{Operation, Place, Recording, Step};
use crate::interval::environment::{Snapshot, on_slow_paths};
use crate::interval::{Interval, Unary};
use crate::options::is_proper;

/// From the top, a bound has a sign, this pattern, its side, half of the recording's serial number, and the place.
/// `is_tag` in `include/alias/arithmetic.hpp` knows the pattern too.
const PATTERN: u64 = 0x7ff4 << 48;
const PATTERN_MASK: u64 = 0x7ffc << 48;
const SIGN: u64 = 1 << 63;
const PLACE_BITS: u32 = 25;
const SERIAL_BITS: u32 = 24;
const UPPER_SIDE: u64 = 1 << (PLACE_BITS + SERIAL_BITS);
// An operation adds itself and at most two constants, which leaves room for the variables and the results.
const _: () = assert!(4 * NODES.most < 1 << PLACE_BITS);

/// Finding the function that makes a test takes a look at them all, so it is done for only this many.
const MOST_LOCATED_TESTS: usize = 1000;

/// No two recordings of a process share a serial number, so a tag that outlives its own is never taken for another's.
static SERIALS: AtomicU64 = AtomicU64::new(0);

/// By the serial number of each recording under way: whether another thread than its own has met one of its tags.
static STRAYED: Mutex<BTreeMap<u64, bool>> = Mutex::new(BTreeMap::new());

thread_local! {
    /// Recordings may be nested, and those of coroutines may end in any order.
    static RECORDERS: RefCell<Vec<Recorder>> = const { RefCell::new(Vec::new()) };
    static TRACINGS: Cell<usize> = const { Cell::new(0) };
    static IS_AS_TYPED: Cell<bool> = const { Cell::new(false) };
}

/// Runs a callback on tags so that its operations among constants hold for the decimals that they were typed as.
pub(super) fn as_typed<T>(callback: impl FnOnce() -> T) -> T {
    let outer = IS_AS_TYPED.replace(true);
    let result = on_slow_paths(callback);
    IS_AS_TYPED.set(outer);
    result
}

/// Whether an operation that was called in this `environment` is inside [`as_typed`], and not in a search within that.
pub(super) fn is_as_typed(environment: Snapshot) -> bool {
    !environment.is_default() && IS_AS_TYPED.get()
}

fn strayed() -> MutexGuard<'static, BTreeMap<u64, bool>> {
    STRAYED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Lives while a callback is recorded, and while it is compared with its recording.
pub(super) struct Tracing(());

impl Tracing {
    pub fn begin() -> Self {
        TRACINGS.set(TRACINGS.get() + 1);
        Self(())
    }

    pub fn is_under_way() -> bool {
        TRACINGS.get() > 0
    }
}

impl Drop for Tracing {
    fn drop(&mut self) {
        TRACINGS.set(TRACINGS.get() - 1);
    }
}

/// What is being done with the operands.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Apply(Operation),
    Inspect(Cause),
}

pub(super) enum Outcome {
    /// The result of the operation.
    Tag(Interval),
    /// Intervals to inspect in place of the operands.
    StandIns([Interval; 2]),
    /// No recording knows the operands.
    Unknown,
}

struct Recorder {
    serial: u64,
    run: Run,
    stand_ins: StandIns,
    failure: Option<Error>,
    /// The functions asked for, and the array that the callback is writing them to.
    rows: Range<usize>,
    values: *const Interval,
}

fn tag(serial: u64, place: Place) -> Interval {
    let bound = |side: u64, half: u64| {
        f64::from_bits(PATTERN | side | (half % (1 << SERIAL_BITS)) << PLACE_BITS | u64::from(place))
    };
    Interval { lo: bound(0, serial), hi: bound(UPPER_SIDE, serial >> SERIAL_BITS) }
}

/// The serial number and place of a tag, and whether it has been negated, which swaps its bounds and flips their signs.
fn decode(x: Interval) -> Option<(u64, Place, bool)> {
    let [lo, hi] = x.bits();
    let is_negated = lo & SIGN != 0;
    let [lo, hi] = if is_negated { [hi ^ SIGN, lo ^ SIGN] } else { [lo, hi] };
    let half = |bound: u64| (bound >> PLACE_BITS) % (1 << SERIAL_BITS);
    let (serial, place) = (half(lo) | half(hi) << SERIAL_BITS, (lo % (1 << PLACE_BITS)) as Place);
    (lo & PATTERN_MASK == PATTERN && tag(serial, place).bits() == [lo, hi]).then_some((serial, place, is_negated))
}

impl Recorder {
    fn flaw_here(&self, cause: Cause) -> Flaw {
        // SAFETY: the array outlives the recorder and has an entry for each row, and its writer is waiting for us.
        let is_unwritten = |&row: &usize| unsafe { self.values.add(row).read() }.lo.to_bits() == f64::NAN.to_bits();
        let row = if self.run.tests.len() > MOST_LOCATED_TESTS { None } else { self.rows.clone().find(is_unwritten) };
        Flaw { cause, row: row.unwrap_or(self.rows.end - 1) }
    }

    fn note(&mut self, cause: Cause) {
        if self.run.flaw.is_none() {
            self.run.flaw = Some(self.flaw_here(cause));
        }
    }

    fn watch(&mut self, has_invalid_flag: bool) {
        if has_invalid_flag && self.run.direct_use.is_none() {
            self.run.direct_use = Some(self.flaw_here(Cause::DirectUse));
        }
    }

    /// The callback cannot be interrupted, so after a failure it gets the first variable for every result.
    fn push(&mut self, step: Step) -> Place {
        if self.failure.is_none() {
            match self.run.recording.push(step) {
                Ok(place) => return place,
                Err(error) => self.failure = Some(error),
            }
        }
        0
    }

    /// The place and negation of a tag of this recording.
    fn own(&self, x: Interval) -> std::result::Result<(Place, bool), Cause> {
        let (serial, place, is_negated) = decode(x).ok_or(Cause::Malformed)?;
        let is_own = serial == self.serial && (place as usize) < self.run.recording.places();
        if is_own { Ok((place, is_negated)) } else { Err(Cause::Stale) }
    }

    fn place(&mut self, x: Interval) -> Place {
        match self.own(x) {
            Ok((place, false)) => place,
            Ok((place, true)) => self.push(Step::Apply(Operation::Unary(Unary::Neg), place, place)),
            Err(_) if is_proper(x) => self.push(Step::Constant(x)),
            Err(cause) => {
                self.note(if x == Interval::EMPTY { Cause::Empty } else { cause });
                0
            }
        }
    }

    fn apply(&mut self, operation: Operation, [x, y]: [Interval; 2]) -> Interval {
        let x = self.place(x);
        let y = if matches!(operation, Operation::Binary(_)) { self.place(y) } else { x };
        tag(self.serial, self.push(Step::Apply(operation, x, y)))
    }

    fn inspect(&mut self, cause: Cause, x: Interval) -> Interval {
        match self.own(x) {
            Ok((place, is_negated)) if cause.is_test() => {
                if self.run.recording.tested.last() != Some(&place) && self.run.tests.len() < NODES.most {
                    self.run.tests.push(self.flaw_here(cause));
                    self.run.recording.tested.push(place);
                }
                self.run.recording.fingerprint(&mut self.run.fingerprints);
                if let Some(&stand_in) = self.stand_ins.get(&self.run.fingerprints[place as usize]) {
                    return if is_negated { -stand_in } else { stand_in };
                }
            }
            Ok(_) => self.note(cause),
            Err(_) if is_proper(x) || x == Interval::EMPTY => return x,
            Err(cause) => self.note(cause),
        }
        Interval::ONE
    }
}

/// Lends `work` the latest recorder of this thread that one of `operands` belongs to, or else the latest of all.
fn with_recorder<T>(operands: &[Interval], work: impl FnOnce(&mut Recorder) -> T) -> Option<T> {
    let serials = || operands.iter().filter_map(|&x| decode(x)).map(|(serial, ..)| serial);
    let find = |recorders: &RefCell<Vec<Recorder>>| {
        let mut recorders = recorders.borrow_mut();
        if let [only] = &mut recorders[..]
            && serials().all(|serial| serial == only.serial)
        {
            return Some(work(only));
        }
        let owner = recorders.iter().rposition(|recorder| serials().any(|serial| serial == recorder.serial));
        for serial in serials().filter(|&serial| recorders.iter().all(|recorder| recorder.serial != serial)) {
            strayed().entry(serial).and_modify(|has_strayed| *has_strayed = true);
        }
        owner.or(recorders.len().checked_sub(1)).map(|place| work(&mut recorders[place]))
    };
    RECORDERS.try_with(find).ok().flatten()
}

/// Deals with operands of which one is no interval. `environment` is as the caller left it.
#[cold]
#[inline(never)]
pub(super) fn meet(purpose: Purpose, operands: [Interval; 2], environment: Snapshot) -> Outcome {
    let record = |recorder: &mut Recorder| {
        recorder.watch(environment.has_invalid_flag());
        match purpose {
            Purpose::Apply(operation) => Outcome::Tag(recorder.apply(operation, operands)),
            Purpose::Inspect(cause) => Outcome::StandIns(operands.map(|x| recorder.inspect(cause, x))),
        }
    };
    with_recorder(&operands, record).unwrap_or(Outcome::Unknown)
}

/// Records a [`Step::Choose`] of operands of which one is no interval. None if no recording is under way.
#[cold]
pub(super) fn choose(operands: [Interval; 3], environment: Snapshot) -> Option<Interval> {
    with_recorder(&operands, |recorder| {
        recorder.watch(environment.has_invalid_flag());
        let step = Step::Choose(operands.map(|x| recorder.place(x)));
        tag(recorder.serial, recorder.push(step))
    })
}

/// Tells a recording on this thread, if there is one, that its callback has no formula.
pub(super) fn note(cause: Cause) {
    with_recorder(&[], |recorder| recorder.note(cause));
}

/// The serial number of a recorder, which is removed when this is dropped. So none outlives its array, even if a limit
/// unwinds the call.
struct Enrolled(u64);

impl Enrolled {
    fn new(recorder: Recorder) -> Self {
        let enrolled = Self(recorder.serial);
        strayed().insert(recorder.serial, false);
        RECORDERS.with_borrow_mut(|recorders| recorders.push(recorder));
        enrolled
    }

    fn take(&self) -> Option<Recorder> {
        let is_own = |recorder: &Recorder| recorder.serial == self.0;
        let mut recorder =
            RECORDERS.with_borrow_mut(|all| all.iter().position(is_own).map(|place| all.remove(place)))?;
        if strayed().remove(&self.0) == Some(true) {
            recorder.run.flaw = Some(recorder.flaw_here(Cause::OtherThread));
        }
        Some(recorder)
    }
}

impl Drop for Enrolled {
    fn drop(&mut self) {
        self.take();
    }
}

/// How a call on tags went.
pub(super) struct Ending {
    pub is_regular: bool,
    pub has_invalid_flag: bool,
}

/// Records `callback`, which gets a tag for each variable and room for each function, and writes those in `rows`.
pub(super) fn record(
    (variables, functions): (usize, usize),
    rows: Range<usize>,
    stand_ins: StandIns,
    callback: impl FnOnce(*const Interval, *mut Interval) -> Result<Ending>,
) -> Result<Run> {
    let (_tracing, serial) = (Tracing::begin(), SERIALS.fetch_add(1, Ordering::Relaxed) % (1 << (2 * SERIAL_BITS)));
    let x: Vec<_> = (0..variables as Place).map(|place| tag(serial, place)).collect();
    let mut values = vec![Interval { lo: f64::NAN, hi: f64::NAN }; functions];
    let start = values.as_mut_ptr();
    let run = Run { recording: Recording::new(variables), ..Run::default() };
    let enrolled = Enrolled::new(Recorder { serial, run, stand_ins, failure: None, rows: rows.clone(), values: start });
    let ending = callback(x.as_ptr(), start)?;
    let mut recorder = enrolled.take().expect("a callback returns on the thread that called it");
    recorder.watch(ending.has_invalid_flag);
    if !ending.is_regular {
        recorder.note(Cause::Irregular);
    }
    for row in rows {
        let is_flawed = recorder.run.flaw.is_some();
        // SAFETY: `values` has an entry for each row.
        let place = recorder.place(unsafe { start.add(row).read() });
        recorder.run.recording.results.push(place);
        recorder.run.flaw.iter_mut().filter(|_| !is_flawed).for_each(|flaw| flaw.row = row);
    }
    recorder.failure.map_or(Ok(recorder.run), Err)
}
