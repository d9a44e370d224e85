//! Eight lanes in one AVX-512 register, rounded upward by the instruction itself.

use std::arch::x86_64::*;

use super::{LANES, Mask, Reals, slice_views};
use crate::interval::operator::operator;

const UP: i32 = _MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC;
const DOWN: i32 = _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC;
const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
/// For `vfixupimmpd`: a quiet NaN (class 0) becomes +0 (response 8); every other class is kept.
const NAN_TO_ZERO: i64 = 8;

macro_rules! intrinsic {
    ($call:expr) => {
        // SAFETY: these intrinsics touch no memory and need only AVX-512 F and DQ, which `Kernel`
        // found before it named this type.
        unsafe { $call }
    };
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Avx512(__m512d);

#[derive(Clone, Copy)]
pub(super) struct Bits(__mmask8);

operator!(Avx512: Add add |a, b| Self(intrinsic!(_mm512_add_pd(a.0, b.0))));
operator!(Avx512: Sub sub |a, b| Self(intrinsic!(_mm512_sub_pd(a.0, b.0))));
operator!(Avx512: Mul mul |a, b| Self(intrinsic!(_mm512_mul_pd(a.0, b.0))));
operator!(Avx512: Div div |a, b| Self(intrinsic!(_mm512_div_pd(a.0, b.0))));
operator!(Avx512: Neg neg |a| Self(intrinsic!(_mm512_xor_pd(a.0, _mm512_set1_pd(-0.0)))));
operator!(Bits: Not not |a| Self(!a.0));
operator!(Bits: BitAnd bitand |a, b| Self(a.0 & b.0));
operator!(Bits: BitOr bitor |a, b| Self(a.0 | b.0));

impl Mask for Bits {
    #[inline(always)]
    fn bits(self) -> u8 {
        self.0
    }

    #[inline(always)]
    fn from_bits(bits: u8) -> Self {
        Self(bits)
    }
}

/// Defines methods that are one expression in intrinsics.
macro_rules! methods {
    ($(fn $name:ident($($argument:tt)*) -> $output:ty { $body:expr })*) => {
        $(#[inline(always)] fn $name($($argument)*) -> $output { intrinsic!($body) })*
    };
}

impl Reals for Avx512 {
    type Mask = Bits;

    #[inline(always)]
    fn enabled<T>(body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f,avx512dq")]
        fn enter<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        intrinsic!(enter(body))
    }

    #[inline(always)]
    fn from_array(values: [f64; LANES]) -> Self {
        // SAFETY: both types are eight doubles, and every bit pattern is valid.
        Self(unsafe { std::mem::transmute::<[f64; LANES], __m512d>(values) })
    }

    slice_views!();

    methods! {
        fn splat(value: f64) -> Self { Self(_mm512_set1_pd(value)) }
        fn mul_add(self, factor: Self, term: Self) -> Self { Self(_mm512_fmadd_pd(self.0, factor.0, term.0)) }
        fn sqrt(self) -> Self { Self(_mm512_sqrt_pd(self.0)) }
        fn abs(self) -> Self { Self(_mm512_abs_pd(self.0)) }
        fn floor(self) -> Self { Self(_mm512_roundscale_pd::<DOWN>(self.0)) }
        fn round(self) -> Self { Self(_mm512_roundscale_pd::<NEAREST>(self.0)) }
        fn min(self, other: Self) -> Self { Self(_mm512_min_pd(self.0, other.0)) }
        fn max(self, other: Self) -> Self { Self(_mm512_max_pd(self.0, other.0)) }
        fn exponent(self) -> Self { Self(_mm512_getexp_pd(self.0)) }
        fn power_of_two(self) -> Self { Self(_mm512_scalef_pd(_mm512_set1_pd(1.0), self.0)) }
        fn lt(self, other: Self) -> Bits { Bits(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(self.0, other.0)) }
        fn le(self, other: Self) -> Bits { Bits(_mm512_cmp_pd_mask::<_CMP_LE_OQ>(self.0, other.0)) }
        fn eq(self, other: Self) -> Bits { Bits(_mm512_cmp_pd_mask::<_CMP_EQ_OQ>(self.0, other.0)) }
        fn select(mask: Bits, set: Self, clear: Self) -> Self { Self(_mm512_mask_blend_pd(mask.0, clear.0, set.0)) }
        fn reduce_sum(self) -> f64 { _mm512_reduce_add_pd(self.0) }
        fn reduce_max(self) -> f64 {{
            let half = _mm256_max_pd(_mm512_castpd512_pd256(self.0), _mm512_extractf64x4_pd::<1>(self.0));
            super::avx2::largest(half)
        }}
        fn rough_reciprocal(self) -> Self { Self(_mm512_rcp14_pd(self.0)) }
        fn add_up(self, other: Self) -> Self { Self(_mm512_add_round_pd::<UP>(self.0, other.0)) }
        fn scale_up(self, factor: Self) -> Self { Self(_mm512_mul_round_pd::<UP>(self.0, factor.0)) }
        fn mul_add_up(self, by: Self, term: Self) -> Self { Self(_mm512_fmadd_round_pd::<UP>(self.0, by.0, term.0)) }
        fn div_up(self, divisor: Self) -> Self { Self(_mm512_div_round_pd::<UP>(self.0, divisor.0)) }
        fn sqrt_up(self) -> Self { Self(_mm512_sqrt_round_pd::<UP>(self.0)) }
        fn sqrt_down(self) -> Self { Self(_mm512_sqrt_round_pd::<DOWN>(self.0)) }
        fn mul_up(self, other: Self) -> Self {{
            let product = _mm512_mul_round_pd::<UP>(self.0, other.0);
            Self(_mm512_fixupimm_pd::<0>(product, product, _mm512_set1_epi64(NAN_TO_ZERO)))
        }}
    }
}
