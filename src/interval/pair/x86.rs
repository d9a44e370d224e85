//! A pair in one SSE register.

use super::Pair;
use crate::interval::operator::operator;
use std::arch::{asm, x86_64::*};

/// It uses SSE2, which every x86-64 processor has, and a fused multiply-add that is chosen at run time.
#[derive(Clone, Copy)]
pub(in crate::interval) struct Register(__m128d);

macro_rules! intrinsic {
    ($call:expr) => {
        // SAFETY: these intrinsics touch no memory, and need only SSE2.
        unsafe { $call }
    };
}

/// Defines methods that each make a register from register-only intrinsics.
macro_rules! instructions {
    ($(fn $name:ident($($argument:ident $(: $type:ty)?),*) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($($argument $(: $type)?),*) -> Self {
            Self(intrinsic!($body))
        }
    )*};
}

operator!(Register: Add add |a, b| Self(intrinsic!(_mm_add_pd(a.0, b.0))));
operator!(Register: Sub sub |a, b| Self(intrinsic!(_mm_sub_pd(a.0, b.0))));
operator!(Register: Mul mul |a, b| Self(intrinsic!(_mm_mul_pd(a.0, b.0))));
operator!(Register: Div div |a, b| Self(intrinsic!(_mm_div_pd(a.0, b.0))));
operator!(Register: Neg neg |a| Self(intrinsic!(_mm_xor_pd(a.0, _mm_set1_pd(-0.0)))));

impl Pair for Register {
    instructions! {
        fn new(first: f64, second: f64) = _mm_set_pd(second, first);
        fn swap(self) = _mm_shuffle_pd::<1>(self.0, self.0);
        fn negate_second(self) = _mm_xor_pd(self.0, _mm_set_pd(-0.0, 0.0));
        fn abs(self) = _mm_andnot_pd(_mm_set1_pd(-0.0), self.0);
        fn sqrt(self) = _mm_sqrt_pd(self.0);
        fn min(self, other: Self) = _mm_min_pd(self.0, other.0);
        fn exceeds(self, other: Self) = _mm_cmpgt_pd(self.0, other.0);
        fn or(self, other: Self) = _mm_or_pd(self.0, other.0);
        fn select(self, when_set: Self, when_clear: Self) = {
            let difference = _mm_xor_pd(when_set.0, when_clear.0);
            _mm_xor_pd(when_clear.0, _mm_and_pd(difference, _mm_castsi128_pd(self.sign_masks())))
        };
        fn zero_if_nan(self) = _mm_and_pd(self.0, _mm_cmpord_pd(self.0, self.0));
        // `step` is -1 or 0, and is negated for a negative lane, whose bits grow as it falls.
        fn step_down_where(self, condition: Self) = {
            let bits = _mm_castpd_si128(self.0);
            let (step, flip) = (condition.sign_masks(), self.sign_masks());
            _mm_castsi128_pd(_mm_add_epi64(_mm_sub_epi64(bits, flip), _mm_xor_si128(step, flip)))
        };
    }

    #[inline(always)]
    fn mul_sub(self, factor: Self, term: Self) -> Self {
        if is_x86_feature_detected!("fma") {
            // SAFETY: the processor has FMA.
            unsafe { self.fused_mul_sub(factor, term) }
        } else {
            self.mul_sub_in_software(factor, term)
        }
    }

    #[inline(always)]
    fn lanes(self) -> [f64; 2] {
        // SAFETY: both types are two doubles, and every bit pattern is valid in each.
        unsafe { std::mem::transmute(self.0) }
    }

    #[inline(always)]
    fn has_nan(self) -> bool {
        intrinsic!(_mm_movemask_pd(_mm_cmpunord_pd(self.0, self.0)) != 0)
    }

    /// The steps of `tightest::mul_any`, without those for empty and unbounded operands.
    #[inline(always)]
    fn product_hull(self, bounds: Self) -> Option<Self> {
        if !is_x86_feature_detected!("fma") {
            return None;
        }
        let [lo, hi] = bounds.lanes();
        // SAFETY: the processor has FMA.
        let ((first, first_error), (second, second_error)) = unsafe { (self.scaled(lo), self.scaled(hi)) };
        let is_unbounded = intrinsic!(_mm_movemask_pd(_mm_cmpunord_pd(first_error.0, second_error.0)) != 0);
        if is_unbounded {
            None
        } else {
            Some(first.step_down_where(first_error).min(second.step_down_where(second_error)))
        }
    }
}

impl Register {
    /// All ones in each lane whose sign bit is set.
    #[inline(always)]
    fn sign_masks(self) -> __m128i {
        intrinsic!(_mm_shuffle_epi32::<0b11_11_01_01>(_mm_srai_epi32::<31>(_mm_castpd_si128(self.0))))
    }

    /// Assembly can be inlined into code that is not compiled for FMA, which the intrinsic cannot. It also keeps the
    /// compiler from folding a negation into `vfnmadd`, whose exact zeros get the wrong sign under Valgrind.
    ///
    /// # Safety
    /// The processor has FMA.
    #[inline(always)]
    unsafe fn fused_mul_sub(self, factor: Self, Self(mut result): Self) -> Self {
        // SAFETY: it touches no memory. It is not `pure`, which would let it move ahead of the test of the processor.
        unsafe {
            asm!(
                "vfmsub231pd {}, {}, {}",
                inout(xmm_reg) result,
                in(xmm_reg) self.0,
                in(xmm_reg) factor.0,
                options(nomem, nostack, preserves_flags),
            );
        }
        Self(result)
    }

    #[cold]
    pub(in crate::interval) fn mul_sub_in_software(self, factor: Self, term: Self) -> Self {
        let [a, b, c] = [self, factor, term].map(Self::lanes);
        // Some C libraries add a zero term after rounding, which loses the sign of a product that underflows.
        let lane =
            |i: usize| if c[i] == 0.0 && a[i] != 0.0 && b[i] != 0.0 { a[i] * b[i] } else { a[i].mul_add(b[i], -c[i]) };
        Self::new(lane(0), lane(1))
    }

    /// The packed interval `self` times `bound`, rounded to nearest, and the error of that.
    ///
    /// # Safety
    /// The processor has FMA.
    #[inline(always)]
    unsafe fn scaled(self, bound: f64) -> (Self, Self) {
        let bound = Self::splat(bound);
        let (mirrored, factor) = (bound.select(self.swap(), self), bound.abs());
        let product = mirrored * factor;
        // SAFETY: the caller's promise.
        (product, unsafe { mirrored.fused_mul_sub(factor, product) })
    }
}
