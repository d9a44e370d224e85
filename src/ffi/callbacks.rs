//! The types of the callbacks, and their registration.
#![allow(non_camel_case_types, reason = "the types carry their C names")]

use std::ffi::{c_int, c_void};

use super::boundary::null;
use super::context::{Context, with_context};
use crate::error::{Error, ErrorKind, Fault};
use crate::interval::Interval;

/// The most variables, and the most functions, that a system of callbacks may have.
pub const ALIAS_MAX_DIMENSION: c_int = 100_000;

/// The verdict of a simplification callback on a box that holds no solution.
pub const ALIAS_SIMP_DISCARD: c_int = -1;
/// The verdict of a simplification callback that has put a box with exactly one root in `ALIAS_Simp_Sol_Newton`.
pub const ALIAS_SIMP_ROOT: c_int = 11;

/// Encloses functions `first` to `last`, inclusive, over the box `x`, writing function i to `values[i]`. The request is
/// for all functions or for one; other entries may be written and are ignored. The empty set means "defined nowhere in `x`".
pub type alias_function_callback = Option<
    unsafe extern "C" fn(
        data: *mut c_void,
        first: c_int,
        last: c_int,
        x: *const Interval,
        values: *mut Interval,
    ) -> c_int,
>;

/// Encloses the derivative of function `row` in variable `column` over `x`, in `*result`. If `ALIAS_Gradient_One_Step`
/// is set, (-1, -1) asks for the whole Jacobian, and `result` is then as for `alias_jacobian_callback`.
pub type alias_gradient_callback = Option<
    unsafe extern "C" fn(
        data: *mut c_void,
        row: c_int,
        column: c_int,
        x: *const Interval,
        result: *mut Interval,
    ) -> c_int,
>;

/// Encloses the Jacobian over `x`. With m variables, the derivative of function i in variable j goes to
/// `entries[i * m + j]`. The entries arrive as zeros.
pub type alias_jacobian_callback =
    Option<unsafe extern "C" fn(data: *mut c_void, x: *const Interval, entries: *mut Interval) -> c_int>;

/// Encloses the second derivatives of functions `first` to `last`, inclusive, over `x`. With m variables, that of
/// function i in variables j and k goes to `entries[(i * m + j) * m + k]`. There is room for all functions, and the
/// entries asked for arrive as zeros.
pub type alias_hessian_callback = Option<
    unsafe extern "C" fn(
        data: *mut c_void,
        first: c_int,
        last: c_int,
        x: *const Interval,
        entries: *mut Interval,
    ) -> c_int,
>;

/// Narrows `x` in place without losing a solution. `*verdict` arrives as 0 and may be set to `ALIAS_SIMP_DISCARD` or
/// `ALIAS_SIMP_ROOT`; any other value keeps the box.
pub type alias_simplification_callback =
    Option<unsafe extern "C" fn(data: *mut c_void, x: *mut Interval, verdict: *mut c_int) -> c_int>;

/// Writes the index, counted from 0, of the variable of `x` to split. Used when `Single_Bisection` is 20.
pub type alias_bisection_callback =
    Option<unsafe extern "C" fn(data: *mut c_void, x: *const Interval, variable: *mut c_int) -> c_int>;

/// Moves `point` towards a root near the box `within`, and sets `*converged` to 1 if it got there. The solver checks the result.
pub type alias_newton_callback = Option<
    unsafe extern "C" fn(data: *mut c_void, point: *mut f64, within: *const Interval, converged: *mut c_int) -> c_int,
>;

/// The state of a running search. Later versions may append fields.
#[repr(C)]
pub struct alias_progress {
    /// Boxes searched so far.
    pub boxes: i64,
    /// Boxes waiting.
    pub pending: i64,
    /// Solutions found so far.
    pub solutions: i64,
    /// Wall-clock seconds since the search began.
    pub seconds: f64,
    /// In `alias_optimize`, a value that a proved feasible point attains or beats. NaN if there is none.
    pub best: f64,
}

/// Called on the thread that started the search: before the first box, then at least once in 64 boxes of that thread.
/// Returns 0 to go on, anything else to cancel.
pub type alias_progress_callback =
    Option<unsafe extern "C" fn(data: *mut c_void, progress: *const alias_progress) -> c_int>;

/// A function pointer and its user data.
#[derive(Clone, Copy, Default)]
pub(crate) struct Callback<F> {
    pub call: F,
    pub data: *mut c_void,
}

// SAFETY: the library only passes `data` back to `call`. It does so from several threads only when the user asks for
// threads, and the header says that callbacks must then allow it.
unsafe impl<F: Send> Send for Callback<F> {}
// SAFETY: as for `Send`.
unsafe impl<F: Sync> Sync for Callback<F> {}

#[derive(Clone, Copy, Default)]
pub(crate) struct Callbacks {
    pub variables: usize,
    pub functions: usize,
    pub function: Callback<alias_function_callback>,
    pub gradient: Callback<alias_gradient_callback>,
    pub jacobian: Callback<alias_jacobian_callback>,
    pub hessian: Callback<alias_hessian_callback>,
    pub simplification: Callback<alias_simplification_callback>,
    pub bisection: Callback<alias_bisection_callback>,
    pub newton: Callback<alias_newton_callback>,
    pub progress: Callback<alias_progress_callback>,
}

/// # Safety
/// `context` follows the conventions of the header.
unsafe fn register(context: *mut Context, change: impl FnOnce(&mut Callbacks)) -> c_int {
    // SAFETY: by the contract above.
    unsafe {
        with_context(context, |context| {
            context.check_idle()?;
            let mut callbacks = context.callbacks.get();
            change(&mut callbacks);
            context.callbacks.set(callbacks);
            Ok(())
        })
    }
}

/// Defines a system of `functions` functions in `variables` variables, in place of any earlier one. The other
/// callbacks and the fields stay as they are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_set_function(
    context: *mut Context,
    variables: c_int,
    functions: c_int,
    callback: alias_function_callback,
    data: *mut c_void,
) -> c_int {
    let define = |context: &Context| {
        context.check_idle()?;
        let size = format_args!("{variables} variables and {functions} functions");
        if variables.min(functions) <= 0 {
            return Err(Fault::Dimension.because(format!("a system cannot have {size}")));
        }
        if variables.max(functions) > ALIAS_MAX_DIMENSION {
            return Err(Error::new(ErrorKind::TooLarge, format!("{size} exceed the limit of {ALIAS_MAX_DIMENSION}")));
        }
        let function = Callback { call: Some(callback.ok_or_else(|| null("the function callback"))?), data };
        let (variables, functions) = (variables as usize, functions as usize);
        context.callbacks.set(Callbacks { variables, functions, function, ..context.callbacks.get() });
        context.detach();
        Ok(())
    };
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_context(context, define) }
}

/// Supplies first derivatives one at a time. A null callback removes it, here and below.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_set_gradient(
    context: *mut Context,
    callback: alias_gradient_callback,
    data: *mut c_void,
) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { register(context, |callbacks| callbacks.gradient = Callback { call: callback, data }) }
}

/// Supplies all first derivatives in one call, instead of or beside `alias_set_gradient`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_set_jacobian(
    context: *mut Context,
    callback: alias_jacobian_callback,
    data: *mut c_void,
) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { register(context, |callbacks| callbacks.jacobian = Callback { call: callback, data }) }
}

/// Supplies second derivatives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_set_hessian(
    context: *mut Context,
    callback: alias_hessian_callback,
    data: *mut c_void,
) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { register(context, |callbacks| callbacks.hessian = Callback { call: callback, data }) }
}

/// Supplies a simplification procedure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_set_simplification(
    context: *mut Context,
    callback: alias_simplification_callback,
    data: *mut c_void,
) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { register(context, |callbacks| callbacks.simplification = Callback { call: callback, data }) }
}

/// Supplies the choice of variable for `Single_Bisection` = 20.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_set_bisection(
    context: *mut Context,
    callback: alias_bisection_callback,
    data: *mut c_void,
) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { register(context, |callbacks| callbacks.bisection = Callback { call: callback, data }) }
}

/// Replaces Newton's iteration within the ALIAS solvers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_set_newton(
    context: *mut Context,
    callback: alias_newton_callback,
    data: *mut c_void,
) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { register(context, |callbacks| callbacks.newton = Callback { call: callback, data }) }
}

/// Supplies a callback that follows a search and can cancel it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_set_progress(
    context: *mut Context,
    callback: alias_progress_callback,
    data: *mut c_void,
) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { register(context, |callbacks| callbacks.progress = Callback { call: callback, data }) }
}
