//! What each step of the last search cost and gained.

use std::ffi::{CString, c_char, c_int};

use super::boundary::Out;
use super::context::Context;
use super::kept::{Results, item};
use super::results::{get_string, with_results};
use crate::effort::Tally;
use crate::error::{Error, Result};

/// What one step of a search has done, on all threads.
#[allow(non_camel_case_types, reason = "it carries its C name")]
#[derive(Clone, Copy)]
#[repr(C)]
pub struct alias_step {
    /// How often it ran.
    pub calls: i64,
    /// Its cost, in units of one operation of HC4. Steps that need no account of work count none.
    pub work: i64,
    /// The boxes that it ruled out or settled in some other way. For a local search, the better points that it found.
    pub refuted: i64,
    /// How often it halved the volume of the other boxes, in all.
    pub gain: f64,
    /// Its time, including that of any steps that it called.
    pub seconds: f64,
}

fn explanation(results: &Results) -> Result<&(Vec<(CString, Tally)>, CString)> {
    let none =
        || Error::invalid("the last search was not explained: set explain to 1 before alias_solve or alias_optimize");
    results.explanation.as_ref().ok_or_else(none)
}

/// Returns the number of steps that ran in the last search. Fails unless that was a certified search or optimisation
/// with the field `explain` at 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_step_count(context: *const Context) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_results(context, |results| Ok(explanation(results)?.0.len())) }
}

/// Returns the name of step number `index`, such as "hc4", or null if there is no such step. The string is valid until
/// the next search.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_step_name(context: *const Context, index: usize) -> *const c_char {
    let find = |context: &Context| Ok(item("step", &explanation(&context.results.borrow())?.0, index)?.0.as_ptr());
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { get_string(context, find) }
}

/// Sets `*step` to what step number `index` has done.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_get_step(context: *const Context, index: usize, step: *mut alias_step) -> c_int {
    let get = |results: &Results| {
        let Tally { calls, work, refuted, gain, seconds, .. } = item("step", &explanation(results)?.0, index)?.1;
        let [calls, work, refuted] = [calls, work, refuted].map(|count| count as i64);
        // SAFETY: the pointer follows the conventions of the header.
        unsafe { Out::new("step", step, 1) }.map(|out| out.write(&[alias_step { calls, work, refuted, gain, seconds }]))
    };
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_results(context, get) }
}

/// Returns "search", or the name of the step that solved the whole problem in its own way, such as "algebra". Returns
/// null if the last search was not explained. The string is valid until the next search.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_ended_by(context: *const Context) -> *const c_char {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { get_string(context, |context| Ok(explanation(&context.results.borrow())?.1.as_ptr())) }
}
