//! The steps of ALIAS's continuation.
#![allow(non_camel_case_types, reason = "the types carry their C names")]

use std::ffi::{c_int, c_void};

use super::boundary::{Out, check_length, null, read_box};
use super::context::{Context, with_context};
use super::user::{UserHooks, call_once};
use crate::classic::hooks::{Hooks, Simplified};
use crate::classic::stepping::Stepper;
use crate::error::{Error, Result};
use crate::interval::Interval;

/// Gives the parameter that the functions of a system read this `value`.
pub type alias_parameter_callback = Option<unsafe extern "C" fn(data: *mut c_void, value: f64) -> c_int>;

/// Moves roots as a parameter goes from `from` towards `to`, as ALIAS's continuation does. The parameter is not a
/// variable: `set_parameter` changes it, and its last call gives the value reached. Nothing is proved between two
/// values, so prefer `alias_follow_branches`. The system needs as many equations as variables.
///
/// `roots` has `count` boxes, one after another, and `length` must be the number of variables. A step is accepted if a
/// test shows that there is only one root near the middle of each box, and those roots are proved and distinct. Their
/// boxes then replace the old ones. `derivatives` is 2 for the Kantorovitch test, or 1 for the Krawczyk test. The
/// first step has the length `step`, which doubles after a success and halves after a failure, down to `least_step`.
/// At most `steps` steps are accepted. If that is 0, the roots are only proved at `from`.
///
/// `*outcome` gets one of ALIAS's codes: 1 for success, -1 if the test fails or two roots coincide, -2 if the
/// simplification callback discards a root, -3 if a root is not proved, and -10 if the Jacobian is singular there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_step_roots(
    context: *mut Context,
    derivatives: c_int,
    set_parameter: alias_parameter_callback,
    data: *mut c_void,
    from: f64,
    to: f64,
    step: f64,
    least_step: f64,
    steps: usize,
    roots: *mut Interval,
    count: usize,
    length: usize,
    outcome: *mut c_int,
) -> c_int {
    let run = |context: &Context| -> Result<()> {
        let (callback, entries) = (set_parameter.ok_or_else(|| null("set_parameter"))?, count.saturating_mul(length));
        if !((1..=2).contains(&derivatives) && (to - from).is_finite() && step > 0.0 && least_step >= 0.0) {
            let given =
                format!("steps of {step} down to {least_step}, from {from} to {to}, with derivatives = {derivatives}");
            return Err(Error::invalid(format!("roots cannot be moved in {given}")));
        }
        // SAFETY: the pointers follow the conventions of the header.
        let (mut moved, roots, outcome) = unsafe {
            (read_box(roots, entries, entries)?, Out::new("roots", roots, entries)?, Out::new("outcome", outcome, 1)?)
        };
        let system_at = &|value| {
            // SAFETY: the callback takes only its own data.
            call_once("parameter", || unsafe { callback(data, value) })?;
            let system = context.system(derivatives)?;
            check_length("a root", length, system.variables()).map(|()| system)
        };
        let accepts = &|root: &[Interval]| {
            Ok(UserHooks::new(context.callbacks.get()).simplify(&mut root.to_vec())? != Simplified::Refuted)
        };
        let stepper = Stepper { options: &context.options, system_at, accepts, uses_krawczyk: derivatives == 1 };
        let verdict = match steps {
            0 => stepper.prove(&mut moved, from, false)?,
            _ => stepper.follow(&mut moved, [from, to], [step, least_step], steps)?,
        };
        roots.write(&moved);
        outcome.write(&[verdict as c_int]);
        Ok(())
    };
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_context(context, run) }
}
