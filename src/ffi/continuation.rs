//! Continuation.

use std::ffi::c_int;

use super::boundary::read_point;
use super::certified::check_ending;
use super::context::{Context, with_context};
use super::kept::{Results, item};
use super::results::{get_box, get_marked_box, with_results};
use crate::api::continuation::follow;
use crate::classic::solutions::Proof;
use crate::error::Result;
use crate::interval::Interval;
use crate::solver::continuation::branches::{Branch, BranchEnd};

/// The branch leaves the domain.
pub const ALIAS_BRANCH_EDGE: c_int = 0;
/// The branch has come back to its first point.
pub const ALIAS_BRANCH_CLOSED: c_int = 1;
/// An inequality fails just beyond this end of the branch, or the simplification procedure rejects the curve.
pub const ALIAS_BRANCH_INEQUALITY: c_int = 2;
/// No further step can be proved, as happens where branches cross.
pub const ALIAS_BRANCH_SINGULAR: c_int = 3;
/// A function may be undefined or discontinuous just beyond this end of the branch.
pub const ALIAS_BRANCH_IRREGULAR: c_int = 4;
/// A variable with an unbounded range has passed 1e12 in magnitude.
pub const ALIAS_BRANCH_UNBOUNDED: c_int = 5;
/// The run reached a limit or was cancelled, a callback failed, or the branch is far out in a variable with no bound.
pub const ALIAS_BRANCH_STOPPED: c_int = 6;

fn branch_of(results: &Results, branch: usize) -> Result<&Branch> {
    item("branch", &results.branches, branch)
}

fn run(context: &Context, parameter: usize, start: Option<&[f64]>) -> Result<usize> {
    context.solve_with(|results| {
        let found =
            context.with_given(|given, observer| follow(given, (parameter, start), &context.options, observer))?;
        found.undecided.into_iter().for_each(|finding| results.push(finding, Proof::Krawczyk));
        (results.branches, results.boxes, results.ending) = (found.branches, found.boxes, found.ending.clone().ok());
        check_ending(found.ending).map(|()| results.branches.len())
    })
}

/// Follows the branches of roots as variable number `parameter` moves over its range, and returns the number of
/// branches. The system must have one more variable than independent equations, and be read from text, traced, or given
/// as callbacks with first derivatives. Every step along a branch is proved.
///
/// If the run is complete, every solution in the domain lies in the box of a step, or in one of the undecided boxes that
/// `alias_get_solution` gives. Those also mark any part of a branch that may violate an inequality.
///
/// Reaching `time_limit`, `box_limit` or `solution_limit` is not a failure, and `alias_ending` tells why the run ended.
/// The branches so far can also be read after a callback fails or cancels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_follow_branches(context: *mut Context, parameter: usize) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_context(context, |context| run(context, parameter, None)) }
}

/// As `alias_follow_branches`, for only the branch that passes near the point `start`. `length` must be the number of
/// variables, including the parameter. Fails if no root can be proved near that point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_follow_branch_from(
    context: *mut Context,
    parameter: usize,
    start: *const f64,
    length: usize,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    unsafe {
        with_context(context, |context| run(context, parameter, Some(&read_point("start", start, length, length)?)))
    }
}

/// Returns the number of branches that the last continuation found, however it ended.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_branch_count(context: *const Context) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_results(context, |results| Ok(results.branches.len())) }
}

/// Returns the number of points on branch number `branch`. The branch has one step fewer than it has points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_branch_point_count(context: *const Context, branch: usize) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_results(context, |results| Ok(branch_of(results, branch)?.points.len())) }
}

/// Copies point number `index` of a branch to `bounds`, as a tight box that holds a root. Points are numbered in their
/// order along the branch. `length` must be the number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_get_branch_point(
    context: *const Context,
    branch: usize,
    index: usize,
    bounds: *mut Interval,
    length: usize,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    unsafe {
        get_box(context, bounds, length, |results| Ok(item("point", &branch_of(results, branch)?.points, index)?))
    }
}

/// Copies to `bounds` a box that holds the branch from point number `index` to the next point. `length` must be the
/// number of variables. Returns the index of the step's free variable: for each value of that variable in the box, the
/// box holds exactly one root of the equations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_get_branch_step(
    context: *const Context,
    branch: usize,
    index: usize,
    bounds: *mut Interval,
    length: usize,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    unsafe {
        get_marked_box(context, bounds, length, |results| {
            let branch = branch_of(results, branch)?;
            item("step", &branch.steps, index).map(|step| (&step.bounds[..], step.free))
        })
    }
}

/// Returns why a branch goes no further: one of `ALIAS_BRANCH_*`. `side` is 0 to ask about its first point, and 1 to
/// ask about its last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_branch_end(context: *const Context, branch: usize, side: usize) -> c_int {
    let code = |end| match end {
        BranchEnd::Edge => ALIAS_BRANCH_EDGE,
        BranchEnd::Closed => ALIAS_BRANCH_CLOSED,
        BranchEnd::Inequality => ALIAS_BRANCH_INEQUALITY,
        BranchEnd::Singular => ALIAS_BRANCH_SINGULAR,
        BranchEnd::Irregular => ALIAS_BRANCH_IRREGULAR,
        BranchEnd::Unbounded => ALIAS_BRANCH_UNBOUNDED,
        BranchEnd::Stopped => ALIAS_BRANCH_STOPPED,
    };
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_results(context, |results| Ok(code(*item("side", &branch_of(results, branch)?.ends, side)?))) }
}

/// Returns the number of possible folds on a branch. A fold is a place where the parameter turns back. Everywhere else
/// on the branch, the parameter is strictly monotonic.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_branch_fold_count(context: *const Context, branch: usize) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_results(context, |results| Ok(branch_of(results, branch)?.folds.len())) }
}

/// Copies to `bounds` the box of possible fold number `index` on a branch. `length` must be the number of variables.
/// Returns 1 if the parameter is proved to turn back in the box, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_get_branch_fold(
    context: *const Context,
    branch: usize,
    index: usize,
    bounds: *mut Interval,
    length: usize,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    unsafe {
        get_marked_box(context, bounds, length, |results| {
            let branch = branch_of(results, branch)?;
            item("fold", &branch.folds, index).map(|fold| (&fold.bounds[..], fold.is_proved.into()))
        })
    }
}
