//! The certified optimiser.

use std::ffi::c_int;

use super::boundary::Out;
use super::certified::check_ending;
use super::context::{Context, with_context};
use super::kept::{Results, item};
use super::results::{get_box, with_results};
use crate::api::optimise::optimise;
use crate::error::{Error, Result};
use crate::interval::Interval;
use crate::options::Search;
use crate::solver::optimise::optimum::{Optimum, Verdict};

/// A point is proved feasible, and the bounds on the optimum are within `absolute_gap` or `relative_gap` of each other.
pub const ALIAS_VERDICT_OPTIMAL: c_int = 0;
/// It is proved that no point is feasible.
pub const ALIAS_VERDICT_INFEASIBLE: c_int = 1;
/// It is proved that no double bounds the objective: at feasible points it passes them all.
pub const ALIAS_VERDICT_UNBOUNDED: c_int = 2;
/// A point is proved feasible, but the bounds on the optimum are further apart than was asked. Either the search was
/// stopped, or rounding errors, interval constants, a pole or a jump keep them apart.
pub const ALIAS_VERDICT_LOOSE: c_int = 3;
/// No point is proved feasible, nor is it proved that there is none.
pub const ALIAS_VERDICT_UNDECIDED: c_int = 4;

fn last_optimum(results: &Results) -> Result<&Optimum> {
    results.optimum.as_ref().ok_or_else(|| Error::invalid("the last search was not one by alias_optimize"))
}

fn cover(results: &Results) -> Result<&[Vec<Interval>]> {
    let none = || Error::invalid("the last optimisation made no cover: set all_optima to 1 before it");
    last_optimum(results)?.cover.as_deref().ok_or_else(none)
}

fn verdict(results: &Results) -> Result<c_int> {
    Ok(match last_optimum(results)?.verdict {
        Verdict::Optimal => ALIAS_VERDICT_OPTIMAL,
        Verdict::Infeasible => ALIAS_VERDICT_INFEASIBLE,
        Verdict::Unbounded => ALIAS_VERDICT_UNBOUNDED,
        Verdict::Loose => ALIAS_VERDICT_LOOSE,
        Verdict::Undecided => ALIAS_VERDICT_UNDECIDED,
    })
}

/// Encloses the global minimum or maximum with the certified optimiser, and returns one of `ALIAS_VERDICT_*`. The
/// system must be read from text, traced, or given as callbacks with first derivatives.
///
/// The objective is the one function whose entry in `ALIAS_Type_Eq` is -2, to minimise it, or 2, to maximise it. A
/// `Minimize` section in a text sets that entry. The other functions are constraints. A point is feasible if it lies in
/// the domain and satisfies them all. Equations must hold exactly, unless `equation_slack` is set.
///
/// Reaching `time_limit`, `box_limit` or `solution_limit` is not a failure, and `alias_ending` tells why the search
/// ended. The verdict and the bounds can also be read, and are true, after `ALIAS_ERROR_STORAGE_FULL`,
/// `ALIAS_ERROR_CANCELLED` or `ALIAS_ERROR_CALLBACK`. An optimisation leaves no solution boxes and no pending boxes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_optimize(context: *mut Context) -> c_int {
    let run = |context: &Context, results: &mut Results| {
        results.warn(context.options.unread(Search::Optimum));
        let mut optimum = context.with_given(|given, observer| optimise(given, &context.options, observer))?;
        results.explain(optimum.explanation.take());
        let optimum = results.optimum.insert(optimum);
        (results.boxes, results.ending) = (optimum.boxes, optimum.ending.clone().ok());
        check_ending(optimum.ending.clone())?;
        verdict(results)
    };
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_context(context, |context| context.solve_with(|results| run(context, results))) }
}

/// Returns the verdict of the last search, however it ended: one of `ALIAS_VERDICT_*`. Fails if that search was not
/// `alias_optimize`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_optimum_verdict(context: *const Context) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_results(context, verdict) }
}

/// Sets `*value` to an interval that holds the optimum, provided that some point is feasible. The optimum is the
/// infimum of the objective over the feasible points, or for a maximum the supremum. The interval is empty if the
/// verdict is `ALIAS_VERDICT_INFEASIBLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_get_optimum(context: *const Context, value: *mut Interval) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    unsafe {
        with_results(context, |results| {
            let known = last_optimum(results)?.value;
            Out::new("value", value, 1).map(|out| out.write(&[known]))
        })
    }
}

/// Copies to `bounds` a box that is proved to hold a feasible point. The objective at that point lies in the interval
/// of `alias_get_optimum`, but the point need not be near one where the optimum is attained. `length` must be the
/// number of variables. Fails if the verdict is `ALIAS_VERDICT_INFEASIBLE` or `ALIAS_VERDICT_UNDECIDED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_get_optimum_point(
    context: *const Context,
    bounds: *mut Interval,
    length: usize,
) -> c_int {
    let none = || Error::invalid("no feasible point has been proved");
    // SAFETY: the pointers follow the conventions of the header.
    unsafe { get_box(context, bounds, length, |results| last_optimum(results)?.point.as_deref().ok_or_else(none)) }
}

/// Returns the number of boxes in the cover. Together, these boxes hold every feasible point at which the optimum is
/// attained. Fails unless the field `all_optima` was 1 in the last `alias_optimize`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_optimum_cover_count(context: *const Context) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_results(context, |results| cover(results).map(<[_]>::len)) }
}

/// Copies box number `index` of the cover to `bounds`. A single box need not hold an optimal point. `length` must be
/// the number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_get_optimum_cover(
    context: *const Context,
    index: usize,
    bounds: *mut Interval,
    length: usize,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    unsafe { get_box(context, bounds, length, |results| Ok(item("box of the cover", cover(results)?, index)?)) }
}
