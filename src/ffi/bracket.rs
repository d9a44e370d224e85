//! A root of a real function in a bracket.
#![allow(non_camel_case_types, reason = "the types carry their C names")]

use std::ffi::{c_int, c_void};

use super::boundary::{Out, guard, null};
use super::user;
use crate::classic::bracket::{Bracketing, ridders};
use crate::error::Error;
use crate::interval::Interval;

/// The value at the root is within `accuracy` of 0.
pub const ALIAS_BRACKET_RESIDUAL: c_int = 1;
/// The bracket is no wider than `width`.
pub const ALIAS_BRACKET_NARROW: c_int = 2;
/// The function has the same sign at both ends of the bracket.
pub const ALIAS_BRACKET_NO_SIGN_CHANGE: c_int = -1;
/// The function gave NaN.
pub const ALIAS_BRACKET_NAN: c_int = -2;
/// All the steps were taken, and neither `accuracy` nor `width` was reached.
pub const ALIAS_BRACKET_OUT_OF_STEPS: c_int = -3;

/// Sets `*value` to the value of a real function at `x`.
pub type alias_real_callback = Option<unsafe extern "C" fn(data: *mut c_void, x: f64, value: *mut f64) -> c_int>;

/// Finds a root of a real function by Ridders' method, in floating point, which proves nothing. `bracket` must be
/// finite, and `function` must have opposite signs at its ends. The iteration stops when a value is within `accuracy`
/// of 0, when the bracket is no wider than `width`, or after `steps` steps.
///
/// Sets `*outcome` to one of `ALIAS_BRACKET_*`, `*root` to the best point, and `*residual` to the value there. This
/// stands for both `Ridder` and `Brent` in ALIAS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_bracket_root(
    function: alias_real_callback,
    data: *mut c_void,
    bracket: Interval,
    width: f64,
    accuracy: f64,
    steps: c_int,
    root: *mut f64,
    residual: *mut f64,
    outcome: *mut c_int,
) -> c_int {
    guard(|| {
        let callback = function.ok_or_else(|| null("function"))?;
        // SAFETY: the pointers follow the conventions of the header.
        let (root, residual, outcome) = unsafe {
            (Out::new("root", root, 1)?, Out::new("residual", residual, 1)?, Out::new("outcome", outcome, 1)?)
        };
        if !bracket.is_finite() || bracket.is_empty() {
            return Err(Error::invalid(format!("the bracket [{}, {}] is not a finite range", bracket.lo, bracket.hi)));
        }
        if !(width >= 0.0 && accuracy >= 0.0 && steps >= 0) {
            return Err(Error::invalid("the width, the accuracy and the steps must each be 0 or more"));
        }
        let evaluate = |x| {
            let mut value = f64::NAN;
            // SAFETY: `value` is valid during the call.
            user::call_once("function", || unsafe { callback(data, x, &mut value) }).map(|()| value)
        };
        let (ending, best) = ridders(evaluate, bracket, width, accuracy, steps as usize)?;
        root.write(&[best.0]);
        residual.write(&[best.1]);
        outcome.write(&[match ending {
            Bracketing::SmallResidual => ALIAS_BRACKET_RESIDUAL,
            Bracketing::NarrowBracket => ALIAS_BRACKET_NARROW,
            Bracketing::NoSignChange => ALIAS_BRACKET_NO_SIGN_CHANGE,
            Bracketing::NotANumber => ALIAS_BRACKET_NAN,
            Bracketing::OutOfSteps => ALIAS_BRACKET_OUT_OF_STEPS,
        }]);
        Ok(())
    })
}
