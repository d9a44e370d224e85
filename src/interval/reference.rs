//! The arithmetic that completes proofs.
//!
//! It is inari's wherever inari is built and can run, so that a proof does not rest on the kernels alone. Elsewhere it
//! is that of [`Interval`]. Both give the tightest result of each operation, so both prove the same.

use std::ops::{Add, Div, Mul, Sub};

use super::Interval;
use super::operator::operator;

/// An interval that is not empty, unless it comes from a quotient by zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reference(Interval);

impl Reference {
    /// The empty set becomes the whole line, from which nothing can be proved.
    #[inline]
    pub(crate) fn new(value: Interval) -> Self {
        Self(if value.hi - value.lo >= 0.0 { value } else { Interval::ENTIRE })
    }

    #[inline]
    pub(crate) fn bounds(self) -> Interval {
        self.0
    }
}

/// The result of inari's `operation`, if this processor can run it.
#[cfg(has_inari)]
#[inline]
fn in_inari<F>(operation: F, a: Interval, b: Interval) -> Option<Interval>
where
    F: FnOnce(inari::Interval, inari::Interval) -> inari::Interval,
{
    // A function with more features is never inlined, so none of inari's instructions can move ahead of the test.
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,fma"))]
    unsafe fn apply<F>(operation: F, a: Interval, b: Interval) -> Interval
    where
        F: FnOnce(inari::Interval, inari::Interval) -> inari::Interval,
    {
        let convert = |x: Interval| {
            if x.is_empty() {
                inari::Interval::EMPTY
            } else {
                (x.lo, x.hi).try_into().unwrap_or(inari::Interval::ENTIRE)
            }
        };
        let result = operation(convert(a), convert(b));
        Interval { lo: result.inf(), hi: result.sup() }
    }

    #[cfg(target_arch = "x86_64")]
    if !super::lanes::has_avx2() {
        return None;
    }
    // SAFETY: on x86-64 the processor has AVX2 and FMA, and elsewhere `apply` needs nothing.
    Some(unsafe { apply(operation, a, b) })
}

macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait for Reference {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                #[cfg(has_inari)]
                if let Some(result) = in_inari($trait::$method, self.0, other.0) {
                    return Self(result);
                }
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);
operator!(Reference: Neg neg |a| Self(-a.0));
