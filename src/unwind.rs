//! Turns a panic into an error.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use once_cell::sync::Lazy;

use crate::error::{Error, ErrorKind, Result};

thread_local! {
    /// Whether this thread is inside `contain`.
    static CONTAINED: Cell<bool> = const { Cell::new(false) };
}

/// Silences the panics that `contain` will report, and leaves those of a Rust host program alone.
static QUIET_PANICS: Lazy<()> = Lazy::new(|| {
    let previous = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !CONTAINED.get() {
            previous(info);
        }
    }));
});

/// Runs `body`. After an error of kind `Internal`, what it borrowed may be half updated.
#[inline]
pub(crate) fn contain<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    let enclosing = CONTAINED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        Lazy::force(&QUIET_PANICS);
        body()
    }));
    CONTAINED.set(enclosing);
    outcome.unwrap_or_else(|payload| Err(internal(&*payload)))
}

/// Runs foreign code, which cannot unwind, as if outside `contain`.
#[inline]
pub(crate) fn set_aside<T>(foreign: impl FnOnce() -> T) -> T {
    let is_contained = CONTAINED.replace(false);
    let result = foreign();
    CONTAINED.set(is_contained);
    result
}

#[cold]
fn internal(payload: &(dyn Any + Send)) -> Error {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    let cause = owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
    Error::new(ErrorKind::Internal, format!("internal error: {cause}"))
}
