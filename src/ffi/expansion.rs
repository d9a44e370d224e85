//! The operands of determinants and characteristic polynomials, which are all those of the arithmetic, tags included.

use std::cell::Cell;

use super::arithmetic::{alias_add, alias_interval, alias_mark_irregular, alias_mul, alias_neg};
use super::tags::Tracing;
use super::user::fail_caller;
use crate::budget;
use crate::error::{Error, ErrorKind, Result};
use crate::expr::limits::NODES;
use crate::interval::Interval;
use crate::linalg::ring::Ring;
use crate::options::is_proper;

thread_local! {
    /// Those of the expansion that [`recorded`] is running.
    static OPERATIONS: Cell<usize> = const { Cell::new(0) };
}

/// The operands as the arithmetic takes them: one that is no interval counts as the whole line. None during tracing, so
/// that the values on ordinary boxes are those of the recording, and no tag is compared.
pub(super) fn as_intervals(operands: &[alias_interval]) -> Option<Vec<Interval>> {
    let interval = |alias_interval { lo, hi }| Interval { lo, hi };
    let taken = |&x| interval(if is_proper(interval(x)) { x } else { alias_add(x, Ring::integer(0)) });
    (!Tracing::is_under_way()).then(|| operands.iter().map(taken).collect())
}

pub(super) fn exported(results: Vec<Interval>) -> Vec<alias_interval> {
    results.into_iter().map(Into::into).collect()
}

/// Runs an expansion for a callback that is being traced. Once it has more operations than a recording can hold, it stops
/// and the callback fails. Those on ordinary intervals count too, since the callback meets them before any tag.
pub(super) fn recorded<T>(expand: impl FnOnce() -> T) -> Result<T> {
    OPERATIONS.set(0);
    budget::interruptible(|| Ok(expand())).inspect_err(|error| {
        alias_mark_irregular();
        fail_caller(error.clone());
    })
}

fn counted(result: alias_interval) -> alias_interval {
    if OPERATIONS.replace(OPERATIONS.get() + 1) == NODES.most {
        let message = format!("a traced determinant is past the limit of {} operations", NODES.most);
        budget::stop_with(Error::new(ErrorKind::TooLarge, message));
    }
    result
}

/// The exported operations give a formula for operands that are being traced.
impl Ring for alias_interval {
    fn integer(value: i32) -> Self {
        Self { lo: value.into(), hi: value.into() }
    }

    fn plus(&self, other: &Self) -> Self {
        counted(alias_add(*self, *other))
    }

    fn times(&self, other: &Self) -> Self {
        counted(alias_mul(*self, *other))
    }

    fn negated(&self) -> Self {
        counted(alias_neg(*self))
    }
}
