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
        match Fused::detect() {
            Some(fused) => fused.mul_sub(self, factor, term),
            None => self.mul_sub_in_software(factor, term),
        }
    }

    #[inline(always)]
    fn lanes(self) -> [f64; 2] {
        // SAFETY: both types are two doubles, and every bit pattern is valid in each.
        unsafe { std::mem::transmute(self.0) }
    }

    /// The steps of `tightest::mul_any`, without those for empty and unbounded operands.
    #[inline(always)]
    fn product_hull(self, bounds: Self) -> Option<Self> {
        let (fused, [lo, hi]) = (Fused::detect()?, bounds.lanes());
        let ((first, first_error), (second, second_error)) = (fused.scaled(self, lo), fused.scaled(self, hi));
        if intrinsic!(_mm_movemask_pd(_mm_cmpunord_pd(first_error.0, second_error.0)) != 0) {
            return None;
        }
        Some(fused.step_down_where(first, first_error).min(fused.step_down_where(second, second_error)))
    }

    #[inline(always)]
    fn multiple(self, factor: f64) -> Option<Self> {
        let fused = Fused::detect()?;
        let (product, error) = fused.scaled(self, factor);
        if error.has_nan() { None } else { Some(fused.step_down_where(product, error)) }
    }

    /// Dividend and divisor are both negated, as the error needs them.
    #[inline(always)]
    fn quotient(self, bounds: Self) -> Option<Self> {
        let (fused, [lo, hi], negated) = (Fused::detect()?, bounds.lanes().map(Self::splat), -self);
        let dividend = fused.select(hi, negated.swap(), negated);
        let takes_hi = Self(intrinsic!(_mm_xor_pd(dividend.0, hi.0)));
        let divisor = fused.select(takes_hi, hi, lo).or(Self::splat(-0.0));
        let quotient = dividend / divisor;
        let error = fused.mul_sub(quotient, divisor, dividend);
        if error.has_nan() { None } else { Some(fused.step_down_where(quotient, error)) }
    }
}

impl Register {
    #[inline(always)]
    fn has_nan(self) -> bool {
        intrinsic!(_mm_movemask_pd(_mm_cmpunord_pd(self.0, self.0)) != 0)
    }

    /// All ones in each lane whose sign bit is set.
    #[inline(always)]
    fn sign_masks(self) -> __m128i {
        intrinsic!(_mm_shuffle_epi32::<0b11_11_01_01>(_mm_srai_epi32::<31>(_mm_castpd_si128(self.0))))
    }

    #[cold]
    pub(in crate::interval) fn mul_sub_in_software(self, factor: Self, term: Self) -> Self {
        let [a, b, c] = [self, factor, term].map(Self::lanes);
        // Some C libraries add a zero term after rounding, which loses the sign of a product that underflows.
        let lane =
            |i: usize| if c[i] == 0.0 && a[i] != 0.0 && b[i] != 0.0 { a[i] * b[i] } else { a[i].mul_add(b[i], -c[i]) };
        Self::new(lane(0), lane(1))
    }
}

/// Proof that the processor has FMA, and so AVX.
///
/// Assembly can be inlined into code that is not compiled for them, which intrinsics cannot. It is not `pure`, which
/// would let it move ahead of the test of the processor.
#[derive(Clone, Copy)]
struct Fused(());

impl Fused {
    #[inline(always)]
    fn detect() -> Option<Self> {
        is_x86_feature_detected!("fma").then_some(Self(()))
    }

    /// The compiler cannot fold a negation into this to make `vfnmadd`, whose exact zeros get the wrong sign under Valgrind.
    #[inline(always)]
    fn mul_sub(self, a: Register, b: Register, Register(mut result): Register) -> Register {
        // SAFETY: the processor has the instruction, and it touches no memory.
        unsafe {
            asm!(
                "vfmsub231pd {}, {}, {}",
                inout(xmm_reg) result,
                in(xmm_reg) a.0,
                in(xmm_reg) b.0,
                options(nomem, nostack, preserves_flags),
            );
        }
        Register(result)
    }

    /// [`Pair::select`] in one instruction.
    #[inline(always)]
    fn select(self, condition: Register, when_set: Register, when_clear: Register) -> Register {
        let result;
        // SAFETY: the processor has the instruction, and it touches no memory.
        unsafe {
            asm!(
                "vblendvpd {}, {}, {}, {}",
                lateout(xmm_reg) result,
                in(xmm_reg) when_clear.0,
                in(xmm_reg) when_set.0,
                in(xmm_reg) condition.0,
                options(nomem, nostack, preserves_flags),
            );
        }
        Register(result)
    }

    /// [`Pair::step_down_where`] in three. The bits of a negative lane grow as it falls.
    #[inline(always)]
    fn step_down_where(self, value: Register, condition: Register) -> Register {
        let [up, down] = [1, u64::MAX].map(|step| Register::splat(f64::from_bits(step)));
        let step = self.select(value, up, down);
        let below = intrinsic!(_mm_castsi128_pd(_mm_add_epi64(_mm_castpd_si128(value.0), _mm_castpd_si128(step.0))));
        self.select(condition, Register(below), value)
    }

    /// The packed interval `x` times `bound`, rounded to nearest, and the error of that.
    #[inline(always)]
    fn scaled(self, x: Register, bound: f64) -> (Register, Register) {
        let bound = Register::splat(bound);
        let (mirrored, factor) = (self.select(bound, x.swap(), x), bound.abs());
        let product = mirrored * factor;
        (product, self.mul_sub(mirrored, factor, product))
    }
}
