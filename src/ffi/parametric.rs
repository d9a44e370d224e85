//! Matrices whose entries are the functions of a context.

use std::ffi::c_int;
use std::rc::Rc;

use super::boundary::{Out, check_length};
use super::certified::check_ending;
use super::context::{Context, with_context};
use super::kept::Results;
use super::linear::{
    ALIAS_MATRIX_REGULAR, ALIAS_MATRIX_SINGULAR, ALIAS_MATRIX_UNDECIDED, ALIAS_MAX_ORDER, check_order, report_enclosure,
};
use crate::api::parametric;
use crate::error::Result;
use crate::interval::Interval;
use crate::problem::functions::Functions;
use crate::problem::tape::Tape;
use crate::search::Ending;
use crate::search::limits::Observer;
use crate::solver::parametric::Answer;

/// Runs `search` on the functions of `context`, with whatever derivatives it has, in place of the last search.
pub(super) fn with_functions<T>(
    context: &Context,
    search: impl FnOnce(Functions, Observer, &mut Results) -> Result<T>,
) -> Result<T> {
    context.solve_with(|results| {
        let (mut system, mut model, callbacks) = (context.system(0)?, context.model(), context.callbacks.get());
        if let Some(model) = model.as_mut().filter(|_| callbacks.simplification.call.is_some()) {
            Rc::make_mut(model).simplifier = Some(callbacks.simplifier(model.variables.len()));
            system = Box::new(Tape::new(model));
        }
        let functions = Functions {
            system,
            model: model.as_deref(),
            is_text: context.reading.borrow().is_some(),
            has_gradient: model.is_some() || callbacks.gradient.call.is_some() || callbacks.jacobian.call.is_some(),
            has_hessian: model.is_some() || callbacks.hessian.call.is_some(),
        };
        search(functions, &mut |progress| callbacks.observe(progress), results)
    })
}

/// Keeps how a search ended. Here `M` is a limit like the others, so reaching it is no failure.
pub(super) fn record(results: &mut Results, ending: Result<Ending>, boxes: u64) -> Result<()> {
    (results.boxes, results.ending) = (boxes, ending.clone().ok());
    if ending == Ok(Ending::StorageFull) { Ok(()) } else { check_ending(ending) }
}

/// Tells whether a matrix that depends on the variables is regular at every point of the domain where it is defined.
/// Returns one of `ALIAS_MATRIX_*`. The functions of the context are the entries of the matrix, row after row.
/// Derivatives are optional, and shorten the search. Fails if any function is an inequality, or if there is an
/// objective beside other functions, since constraints cannot restrict the domain.
///
/// If the answer is `ALIAS_MATRIX_SINGULAR` and `witness` is not null, it gets a box that holds a point where the
/// matrix is singular. `length` must then be the number of variables. Reaching `M` boxes, `time_limit` or `box_limit`
/// leaves the answer undecided, and `alias_ending` tells which.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_parametric_regularity(
    context: *mut Context,
    order: usize,
    witness: *mut Interval,
    length: usize,
) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    let out = unsafe { Out::optional(witness, length) };
    let run = |context: &Context| {
        with_functions(context, |functions, observer, results| {
            check_order(order, ALIAS_MAX_ORDER)?;
            if !witness.is_null() {
                check_length("witness", length, functions.system.variables())?;
            }
            let (answer, ending, boxes) = parametric::prove_regular(functions, order, &context.options, observer)?;
            record(results, Ok(ending), boxes)?;
            Ok(match answer {
                Answer::Regular => ALIAS_MATRIX_REGULAR,
                Answer::Undecided => ALIAS_MATRIX_UNDECIDED,
                Answer::Singular(point) => {
                    out.write(&point);
                    ALIAS_MATRIX_SINGULAR
                }
            })
        })
    };
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_context(context, run) }
}

/// Encloses the solution of A(p) x = b(p), for every point p of the domain where the system is defined. The functions
/// of the context are the entries of A, row after row, and then those of b. If there are derivatives, the enclosure
/// takes account of entries that share a variable. The return value and `solution` are as for `alias_linear_solve`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_parametric_solve(context: *mut Context, order: usize, solution: *mut Interval) -> c_int {
    let run = |context: &Context| {
        with_functions(context, |functions, observer, results| {
            check_order(order, ALIAS_MAX_ORDER)?;
            // SAFETY: the pointer follows the conventions of the header.
            let out = unsafe { Out::new("solution", solution, order) }?;
            let (found, ending, boxes) = parametric::solve(functions, order, &context.options, observer)?;
            record(results, Ok(ending), boxes).map(|()| report_enclosure(found, &out, order))
        })
    };
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_context(context, run) }
}
