//! Calls the user's callbacks and checks what they return.

use std::cell::Cell;
use std::ffi::c_int;
use std::ops::Range;
use std::sync::Arc;

use super::callbacks::{
    ALIAS_SIMP_DISCARD, ALIAS_SIMP_ROOT, Callback, Callbacks, alias_jacobian_callback, alias_progress,
};
use super::irregular::{self, Finding};
use super::live::{Change, LiveFields};
use crate::classic::hooks::{Hooks, Simplified};
use crate::error::{Error, ErrorKind, Result};
use crate::expr::Regularity;
use crate::expr::model::Simplifier;
use crate::interval::{Interval, environment};
use crate::linalg::dense::{filled, untouched_zeros};
use crate::options::{defect, is_proper};
use crate::problem::pattern::{Pattern, Put};
use crate::problem::{Narrowing, System};
use crate::search::limits::Progress;
use crate::{budget, unwind};

/// Put where a callback must write, so that one that does not is caught.
pub(crate) const UNWRITTEN: Interval = Interval { lo: f64::NAN, hi: f64::NAN };
/// A derivative that reaches this on both sides is how ALIAS programs say "not differentiable".
const NOT_DIFFERENTIABLE: f64 = 1e30;
/// What a callback counts for. However slow they become, the limits are looked at after 256 calls.
const CALL_OPERATIONS: usize = 64;

thread_local! {
    /// Why a user's function has failed inside the running callback, which is marked irregular too.
    static FAILURE: Cell<Option<Error>> = const { Cell::new(None) };
}

/// Makes the callback that is running on this thread fail when it returns, if there is one.
#[cold]
pub(super) fn fail_caller(error: Error) {
    if irregular::is_in_callback() {
        _ = FAILURE.try_with(|failure| failure.set(failure.take().or(Some(error))));
    }
}

/// Runs foreign code. It finds none of the library's state on the thread and need leave none, so it may switch to a
/// fibre that is in another call of the library.
#[inline(always)]
pub(crate) fn foreign<T>(callback: impl FnOnce() -> T) -> T {
    let result = budget::set_aside(|| unwind::set_aside(callback));
    environment::reset();
    result
}

/// Runs a callback once.
#[inline(always)]
pub(super) fn run(name: &str, callback: impl FnOnce() -> c_int) -> Result<Finding> {
    budget::spend(CALL_OPERATIONS);
    match irregular::watch(|| foreign(callback)) {
        (0, Finding::Regular) => Ok(Finding::Regular),
        (status, finding) => unless_failed(name, status).map(|()| finding),
    }
}

#[cold]
fn unless_failed(name: &str, status: c_int) -> Result<()> {
    match FAILURE.try_with(Cell::take).ok().flatten() {
        Some(failure) => Err(failure),
        None if status == 0 => Ok(()),
        None => Err(fault(name, format_args!("failed with status {status}"))),
    }
}

/// Runs a callback whose regularity does not matter.
pub(crate) fn call_once(name: &str, callback: impl FnOnce() -> c_int) -> Result<()> {
    run(name, callback).map(drop)
}

/// Runs a callback that encloses something, and repeats it if other threads have left its regularity in doubt.
#[inline]
pub(crate) fn call(name: &str, mut callback: impl FnMut() -> c_int) -> Result<Regularity> {
    irregular::judge(
        #[inline(always)]
        |_| run(name, &mut callback),
    )
}

/// As [`call`], for a callback that may add to `zeros`, which it is given.
#[inline]
fn call_on_zeros(
    name: &str,
    zeros: &mut [Interval],
    mut callback: impl FnMut(*mut Interval) -> c_int,
) -> Result<Regularity> {
    irregular::judge(
        #[inline(always)]
        |is_repeat| {
            if is_repeat {
                budget::spend(zeros.len());
                // Pages that have not been written take no memory.
                zeros.iter_mut().filter(|entry| **entry != Interval::ZERO).for_each(|entry| *entry = Interval::ZERO);
            }
            run(name, || callback(zeros.as_mut_ptr()))
        },
    )
}

#[cold]
fn fault(name: &str, what: std::fmt::Arguments) -> Error {
    Error::new(ErrorKind::Callback, format!("the {name} callback {what}"))
}

/// Checks that `results`, which start at `offset` in the callback's array, are intervals. An empty one is irregular.
#[inline]
pub(crate) fn check(name: &str, results: &[Interval], offset: usize) -> Result<Regularity> {
    // One test that does as `is_proper`, and no early exit, so that this is vectorised.
    let are_proper = results.iter().fold(true, |proper, result| proper & (result.hi - result.lo >= 0.0));
    if are_proper { Ok(Regularity::Regular) } else { check_improper(name, results, offset) }
}

#[cold]
fn check_improper(name: &str, results: &[Interval], offset: usize) -> Result<Regularity> {
    match results.iter().position(|&result| !is_proper(result) && result != Interval::EMPTY) {
        None => Ok(Regularity::Irregular),
        Some(index) => {
            let (Interval { lo, hi }, defect) = (results[index], defect(results[index]));
            Err(fault(name, format_args!("left [{lo}, {hi}] in entry {}, which {defect}", offset + index)))
        }
    }
}

#[inline]
fn check_derivatives(name: &str, results: &[Interval], offset: usize) -> Result<Regularity> {
    let is_marked = |result: &Interval| (result.lo <= -NOT_DIFFERENTIABLE) & (result.hi >= NOT_DIFFERENTIABLE);
    let marked = results.iter().fold(false, |marked, result| marked | is_marked(result));
    Ok(check(name, results, offset)? & Regularity::when(!marked))
}

/// What `alias_set_sparse_jacobian` was given.
pub(crate) struct StatedEntries {
    /// Each is a row and a column, in the user's order.
    pub places: Vec<(u32, u32)>,
    pub callback: Callback<alias_jacobian_callback>,
}

/// The function and derivative callbacks as a system. With `SharedFields` for `L`, it can go to another thread.
#[derive(Clone)]
pub(crate) struct CallbackSystem<L> {
    callbacks: Callbacks,
    live: L,
    hooks: UserHooks,
    /// Room for a whole Jacobian or all Hessians, when only a part was asked for.
    whole: Vec<Interval>,
    /// Only if they come with a callback.
    stated: Option<Arc<StatedEntries>>,
    /// What a callback fills in for `each_derivative`. All zero between calls.
    zeros: Vec<[f64; 2]>,
}

impl<L: LiveFields> CallbackSystem<L> {
    /// Fails unless there are callbacks up to the order of `derivatives`.
    pub fn new(callbacks: Callbacks, stated: Option<Arc<StatedEntries>>, live: L, derivatives: c_int) -> Result<Self> {
        let stated = stated.filter(|stated| stated.callback.call.is_some());
        if callbacks.function.call.is_none() {
            Err(Error::invalid("the context has no system: call alias_set_function, or read one from text"))
        } else if derivatives >= 1
            && callbacks.gradient.call.is_none()
            && callbacks.jacobian.call.is_none()
            && stated.is_none()
        {
            Err(missing("gradient"))
        } else if derivatives >= 2 && callbacks.hessian.call.is_none() {
            Err(missing("hessian"))
        } else {
            Ok(Self { callbacks, live, hooks: UserHooks::new(callbacks), whole: Vec::new(), stated, zeros: Vec::new() })
        }
    }

    /// Calls the gradient callback. `result` is one entry, or the whole matrix for (-1, -1).
    #[inline]
    fn gradient(&self, row: c_int, column: c_int, x: &[Interval], result: &mut [Interval]) -> Result<Regularity> {
        let (callback, data) =
            (self.callbacks.gradient.call.ok_or_else(|| missing("gradient"))?, self.callbacks.gradient.data);
        assert_eq!(x.len(), self.variables());
        // SAFETY: the arrays have the lengths that the callback's type promises.
        let regularity =
            call_on_zeros("gradient", result, |result| unsafe { callback(data, row, column, x.as_ptr(), result) })?;
        let offset = row.max(0) as usize * x.len() + column.max(0) as usize;
        Ok(regularity & self.live.unchanged(Change::Jacobian)? & check_derivatives("gradient", result, offset)?)
    }

    /// Has a callback fill `entries` in one call: the stated ones if there are such, or else the whole Jacobian.
    fn call_for_all(&self, x: &[Interval], entries: &mut [[f64; 2]]) -> Result<(&'static str, Regularity)> {
        let Callback { call: whole, data } =
            self.stated.as_ref().map_or(self.callbacks.jacobian, |stated| stated.callback);
        let (gradient, x) = (self.callbacks.gradient, x.as_ptr());
        // SAFETY: an interval is two doubles.
        let entries = unsafe { std::slice::from_raw_parts_mut(entries.as_mut_ptr().cast(), entries.len()) };
        // SAFETY: the arrays have the lengths that the callback's type promises.
        let (name, regularity) = match (whole, gradient.call) {
            (Some(callback), _) => {
                ("Jacobian", call_on_zeros("Jacobian", entries, |all| unsafe { callback(data, x, all) })?)
            }
            (_, Some(callback)) => (
                "gradient",
                call_on_zeros("gradient", entries, |all| unsafe { callback(gradient.data, -1, -1, x, all) })?,
            ),
            (None, None) => return Err(missing("gradient")),
        };
        Ok((name, regularity & self.live.unchanged(Change::Jacobian)?))
    }

    fn second_derivatives(&self, rows: Range<usize>, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        let (callback, data) =
            (self.callbacks.hessian.call.ok_or_else(|| missing("hessian"))?, self.callbacks.hessian.data);
        let block = x.len() * x.len();
        assert!(x.len() == self.variables() && entries.len() == self.functions() * block);
        let asked = rows.start * block..rows.end * block;
        budget::spend(asked.len());
        let (first, last) = (rows.start as c_int, rows.end as c_int - 1);
        let regularity = call("Hessian", || {
            entries[asked.clone()].fill(Interval::ZERO);
            // SAFETY: the arrays have the lengths that the callback's type promises.
            unsafe { callback(data, first, last, x.as_ptr(), entries.as_mut_ptr()) }
        })?;
        let checked = check_derivatives("Hessian", &entries[asked.clone()], asked.start)?;
        Ok(regularity & self.live.unchanged(Change::Hessian)? & checked)
    }

    fn take_whole(&mut self, shape: &[usize]) -> Result<Vec<Interval>> {
        let whole = std::mem::take(&mut self.whole);
        if whole.len() == shape.iter().product::<usize>() { Ok(whole) } else { filled(Interval::ZERO, shape) }
    }
}

#[cold]
fn missing(kind: &str) -> Error {
    Error::invalid(format!("derivatives are needed: call alias_set_{kind}, or alias_trace to have them derived"))
}

impl<L: LiveFields> System for CallbackSystem<L> {
    fn variables(&self) -> usize {
        self.callbacks.variables
    }

    fn functions(&self) -> usize {
        self.callbacks.functions
    }

    fn evaluate(&mut self, rows: Range<usize>, x: &[Interval], values: &mut [Interval]) -> Result<Regularity> {
        let (callback, data) = (self.callbacks.function.call.expect("checked by new"), self.callbacks.function.data);
        assert!(x.len() == self.variables() && values.len() >= self.functions());
        // ALIAS programs expect to be asked for one function or for all.
        let asked = if rows.len() == 1 { rows } else { 0..self.functions() };
        budget::spend(asked.len());
        values[asked.clone()].fill(UNWRITTEN);
        let (first, last) = (asked.start as c_int, asked.end as c_int - 1);
        // SAFETY: the arrays have the lengths that the callback's type promises.
        let regularity = call("function", || unsafe { callback(data, first, last, x.as_ptr(), values.as_mut_ptr()) })?;
        Ok(regularity
            & self.live.unchanged(Change::Function)?
            & check("function", &values[asked.clone()], asked.start)?)
    }

    fn partial(&mut self, row: usize, column: usize, x: &[Interval]) -> Result<(Interval, Regularity)> {
        if self.stated.is_some() {
            let mut slope = Interval::ZERO;
            let mut put = |i, j, entry| slope = if (i, j) == (row, column) { entry } else { slope };
            return self.each_derivative(x, None, &mut put).map(|regularity| (slope, regularity));
        }
        if self.callbacks.gradient.call.is_some() {
            let mut result = [UNWRITTEN];
            let regularity = self.gradient(row as c_int, column as c_int, x, &mut result)?;
            return Ok((result[0], regularity));
        }
        let mut whole = self.take_whole(&[self.functions(), x.len()])?;
        let regularity = self.jacobian(x, &mut whole)?;
        self.whole = whole;
        Ok((self.whole[row * x.len() + column], regularity))
    }

    fn jacobian(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        assert!(x.len() == self.variables() && entries.len() == self.functions() * x.len());
        if self.is_entrywise() {
            let mut regularity = Regularity::Regular;
            for (index, entry) in entries.iter_mut().enumerate() {
                *entry = UNWRITTEN;
                let (row, column) = ((index / x.len()) as c_int, (index % x.len()) as c_int);
                regularity &= self.gradient(row, column, x, std::slice::from_mut(entry))?;
            }
            return Ok(regularity);
        }
        budget::spend(entries.len());
        entries.fill(Interval::ZERO);
        if self.stated.is_some() {
            return self.each_derivative(x, None, &mut |row, column, slope| entries[row * x.len() + column] = slope);
        }
        let Some(callback) = self.callbacks.jacobian.call else { return self.gradient(-1, -1, x, entries) };
        let data = self.callbacks.jacobian.data;
        // SAFETY: the arrays have the lengths that the callback's type promises.
        let regularity = call_on_zeros("Jacobian", entries, |all| unsafe { callback(data, x.as_ptr(), all) })?;
        Ok(regularity & self.live.unchanged(Change::Jacobian)? & check_derivatives("Jacobian", entries, 0)?)
    }

    fn hessian(&mut self, row: usize, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        let mut whole = self.take_whole(&[self.functions(), x.len(), x.len()])?;
        let regularity = self.second_derivatives(row..row + 1, x, &mut whole)?;
        entries.copy_from_slice(&whole[row * entries.len()..][..entries.len()]);
        self.whole = whole;
        Ok(regularity)
    }

    fn hessians(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        self.second_derivatives(0..self.functions(), x, entries)
    }

    fn has_written_derivatives(&self) -> bool {
        true
    }

    fn is_entrywise(&self) -> bool {
        self.stated.is_none() && self.callbacks.jacobian.call.is_none() && !self.live.one_step()
    }

    /// A callback for the whole Jacobian needs an array for it. Pages of that array which the callback never writes take
    /// no memory, so nothing here writes them either.
    fn each_derivative(&mut self, x: &[Interval], wanted: Option<&Pattern>, put: Put) -> Result<Regularity> {
        assert_eq!(x.len(), self.variables());
        if self.stated.is_none() && self.callbacks.gradient.call.is_some() && !self.live.one_step() {
            return self.each_partial(x, wanted, put);
        }
        let length = self.stated.as_ref().map_or(self.functions() * x.len(), |stated| stated.places.len());
        // Taken out, so that an array that is left half cleared is not used again.
        let kept = std::mem::take(&mut self.zeros);
        let mut entries = if kept.len() == length { kept } else { untouched_zeros(length)? };
        let (name, mut regularity) = self.call_for_all(x, &mut entries)?;
        for (start, part) in (0..).step_by(x.len()).zip(entries.chunks_mut(x.len())) {
            budget::spend(part.len());
            for (index, entry) in (start..).zip(part).filter(|(_, entry)| **entry != [0.0; 2]) {
                let [lo, hi] = std::mem::take(entry);
                regularity &= check_derivatives(name, &[Interval { lo, hi }], index)?;
                match self.stated.as_ref().map(|stated| stated.places[index]) {
                    Some((row, column)) => put(row as usize, column as usize, Interval { lo, hi }),
                    None => put(index / x.len(), index % x.len(), Interval { lo, hi }),
                }
            }
        }
        self.zeros = entries;
        Ok(regularity)
    }

    fn has_simplification(&self) -> bool {
        self.hooks.callbacks.simplification.call.is_some()
    }

    fn simplify(&mut self, x: &mut [Interval]) -> Result<Narrowing> {
        Ok(if self.hooks.simplify(x)? == Simplified::Refuted { Narrowing::Refuted } else { Narrowing::Kept })
    }
}

/// The remaining callbacks, which also serve systems read from text.
#[derive(Clone)]
pub(crate) struct UserHooks {
    callbacks: Callbacks,
    copy: Vec<Interval>,
}

impl UserHooks {
    pub fn new(callbacks: Callbacks) -> Self {
        Self { callbacks, copy: Vec::new() }
    }
}

impl Hooks for UserHooks {
    fn simplify(&mut self, x: &mut [Interval]) -> Result<Simplified> {
        let Some(callback) = self.callbacks.simplification.call else { return Ok(Simplified::Kept) };
        self.copy.clear();
        self.copy.extend_from_slice(x);
        let (data, copy, mut verdict) = (self.callbacks.simplification.data, self.copy.as_mut_ptr(), 0);
        // SAFETY: the copy has a range for each variable.
        call_once("simplification", || unsafe { callback(data, copy, &mut verdict) })?;
        if verdict == ALIAS_SIMP_DISCARD {
            return Ok(Simplified::Refuted);
        }
        _ = check("simplification", &self.copy, 0)?;
        // Intersecting keeps a careless procedure from widening the box, and so the search from never ending.
        for (range, &narrowed) in x.iter_mut().zip(&self.copy) {
            *range = range.intersect(narrowed);
            if range.is_empty() {
                return Ok(Simplified::Refuted);
            }
        }
        Ok(if verdict == ALIAS_SIMP_ROOT { Simplified::Root } else { Simplified::Kept })
    }

    fn chooses_variable(&self) -> bool {
        self.callbacks.bisection.call.is_some()
    }

    fn choose_variable(&mut self, x: &[Interval]) -> Result<Option<usize>> {
        let Some(callback) = self.callbacks.bisection.call else { return Ok(None) };
        let (data, mut variable) = (self.callbacks.bisection.data, -1);
        // SAFETY: `x` has a range for each variable.
        call_once("bisection", || unsafe { callback(data, x.as_ptr(), &mut variable) })?;
        match usize::try_from(variable) {
            Ok(index) if index < x.len() => Ok(Some(index)),
            _ => Err(fault("bisection", format_args!("named no variable: {variable} is not in 0 to {}", x.len() - 1))),
        }
    }

    fn newton(&mut self, point: &mut [f64], within: &[Interval]) -> Result<Option<bool>> {
        let Some(callback) = self.callbacks.newton.call else { return Ok(None) };
        let (data, mut converged) = (self.callbacks.newton.data, 0);
        // SAFETY: both arrays have an entry for each variable.
        call_once("Newton", || unsafe { callback(data, point.as_mut_ptr(), within.as_ptr(), &mut converged) })?;
        Ok(Some(converged > 0 && point.iter().all(|coordinate| coordinate.is_finite())))
    }

    /// Prints through C's `stdout`, so that the trace keeps its place among the program's own output.
    fn print(&mut self, line: &str) {
        // SAFETY: the precision keeps `printf` within `line`.
        unsafe { libc::printf(c"%.*s\n".as_ptr(), line.len().min(c_int::MAX as usize) as c_int, line.as_ptr()) };
    }
}

impl Callbacks {
    /// The simplification callback, for a model with so many `variables`. It is not asked about a model with others.
    pub fn simplifier(self, variables: usize) -> Simplifier {
        Simplifier(Arc::new(move |x| {
            Ok(x.len() != variables || UserHooks::new(self).simplify(x)? != Simplified::Refuted)
        }))
    }

    /// Reports progress; false if the user cancels.
    pub fn observe(&self, progress: &Progress) -> bool {
        let Some(callback) = self.progress.call else { return true };
        let (boxes, pending, solutions) = (progress.boxes as i64, progress.pending as i64, progress.solutions as i64);
        let (seconds, best) = (progress.elapsed.as_secs_f64(), progress.best.unwrap_or(f64::NAN));
        let progress =
            alias_progress { boxes, pending, solutions, seconds, best, done: progress.done.unwrap_or(f64::NAN) };
        // SAFETY: the pointer is valid during the call.
        irregular::watch(|| foreign(|| unsafe { callback(self.progress.data, &progress) })).0 == 0
    }
}
