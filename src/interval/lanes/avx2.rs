//! Eight lanes in two AVX2 registers.

use std::arch::x86_64::*;

use super::{LANES, Mask, Reals, slice_views};
use crate::interval::operator::operator;

const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
/// Adding 2^52 to a small natural number leaves it in the low bits of the significand.
const TWO_TO_52: f64 = 4_503_599_627_370_496.0;
const EXPONENT_BIAS: f64 = 1023.0;

macro_rules! intrinsic {
    ($call:expr) => {
        // SAFETY: these intrinsics touch no memory and need only AVX2 and FMA, which `Kernel`
        // found (alone, or as part of AVX-512) before it named a type that leads here.
        unsafe { $call }
    };
}

/// Applies an intrinsic to both halves of its operands.
macro_rules! halves {
    ($function:path: $($operand:expr),*) => {
        intrinsic!(Avx2([$function($($operand.0[0]),*), $function($($operand.0[1]),*)]))
    };
}

/// Eight doubles, or a mask whose lanes are all ones or all zeros.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Avx2([__m256d; 2]);

operator!(Avx2: Add add |a, b| halves!(_mm256_add_pd: a, b));
operator!(Avx2: Sub sub |a, b| halves!(_mm256_sub_pd: a, b));
operator!(Avx2: Mul mul |a, b| halves!(_mm256_mul_pd: a, b));
operator!(Avx2: Div div |a, b| halves!(_mm256_div_pd: a, b));
operator!(Avx2: BitAnd bitand |a, b| halves!(_mm256_and_pd: a, b));
operator!(Avx2: BitOr bitor |a, b| halves!(_mm256_or_pd: a, b));
operator!(Avx2: BitXor bitxor |a, b| halves!(_mm256_xor_pd: a, b));
operator!(Avx2: Neg neg |a| a ^ Self::splat(-0.0));
operator!(Avx2: Not not |a| a ^ Self::splat(f64::from_bits(u64::MAX)));

impl Mask for Avx2 {
    #[inline(always)]
    fn bits(self) -> u8 {
        intrinsic!(_mm256_movemask_pd(self.0[0]) | _mm256_movemask_pd(self.0[1]) << 4) as u8
    }

    #[inline(always)]
    fn from_bits(bits: u8) -> Self {
        let lanes = Self::from_array(const { [bit(0), bit(1), bit(2), bit(3), bit(4), bit(5), bit(6), bit(7)] });
        halves!(has_same_bits: Self::splat(f64::from_bits(bits.into())) & lanes, lanes)
    }
}

const fn bit(index: u32) -> f64 {
    f64::from_bits(1 << index)
}

// Functions, not closures: a closure is compiled without the kernel's instructions unless it happens to be inlined.

#[inline]
#[target_feature(enable = "avx2")]
fn has_same_bits(a: __m256d, b: __m256d) -> __m256d {
    _mm256_castsi256_pd(_mm256_cmpeq_epi64(_mm256_castpd_si256(a), _mm256_castpd_si256(b)))
}

#[inline]
#[target_feature(enable = "avx2")]
fn from_exponent_field(x: __m256d) -> __m256d {
    _mm256_castsi256_pd(_mm256_srli_epi64::<52>(_mm256_castpd_si256(x)))
}

#[inline]
#[target_feature(enable = "avx2")]
fn to_exponent_field(x: __m256d) -> __m256d {
    _mm256_castsi256_pd(_mm256_slli_epi64::<52>(_mm256_castpd_si256(x)))
}

#[inline(always)]
pub(super) fn largest(values: __m256d) -> f64 {
    intrinsic!({
        let pair = _mm_max_pd(_mm256_castpd256_pd128(values), _mm256_extractf128_pd::<1>(values));
        _mm_cvtsd_f64(_mm_max_sd(pair, _mm_unpackhi_pd(pair, pair)))
    })
}

/// Defines methods that are one expression.
macro_rules! methods {
    ($(fn $name:ident($($argument:tt)*) -> $output:ty { $body:expr })*) => {
        $(#[inline(always)] fn $name($($argument)*) -> $output { $body })*
    };
}

impl Reals for Avx2 {
    type Mask = Self;

    #[inline(always)]
    fn from_array(values: [f64; LANES]) -> Self {
        // SAFETY: both types are eight doubles, and every bit pattern is valid.
        Self(unsafe { std::mem::transmute::<[f64; LANES], [__m256d; 2]>(values) })
    }

    slice_views!();

    methods! {
        fn splat(value: f64) -> Self { Self([intrinsic!(_mm256_set1_pd(value)); 2]) }
        fn mul_add(self, factor: Self, term: Self) -> Self { halves!(_mm256_fmadd_pd: self, factor, term) }
        fn sqrt(self) -> Self { halves!(_mm256_sqrt_pd: self) }
        fn abs(self) -> Self { halves!(_mm256_andnot_pd: Self::splat(-0.0), self) }
        fn floor(self) -> Self { halves!(_mm256_floor_pd: self) }
        fn round(self) -> Self { halves!(_mm256_round_pd::<NEAREST>: self) }
        fn min(self, other: Self) -> Self { halves!(_mm256_min_pd: self, other) }
        fn max(self, other: Self) -> Self { halves!(_mm256_max_pd: self, other) }
        fn lt(self, other: Self) -> Self { halves!(_mm256_cmp_pd::<_CMP_LT_OQ>: self, other) }
        fn le(self, other: Self) -> Self { halves!(_mm256_cmp_pd::<_CMP_LE_OQ>: self, other) }
        fn eq(self, other: Self) -> Self { halves!(_mm256_cmp_pd::<_CMP_EQ_OQ>: self, other) }
        fn select(mask: Self, set: Self, clear: Self) -> Self { halves!(_mm256_blendv_pd: clear, set, mask) }
        fn reduce_max(self) -> f64 { largest(intrinsic!(_mm256_max_pd(self.0[0], self.0[1]))) }
    }

    #[inline(always)]
    fn enabled<T>(body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma")]
        fn enter<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        intrinsic!(enter(body))
    }

    #[inline(always)]
    fn exponent(self) -> Self {
        (halves!(from_exponent_field: self) | Self::splat(TWO_TO_52)) - Self::splat(TWO_TO_52 + EXPONENT_BIAS)
    }

    #[inline(always)]
    fn power_of_two(self) -> Self {
        let biased = self + Self::splat(TWO_TO_52 + EXPONENT_BIAS);
        halves!(to_exponent_field: biased)
    }

    #[inline(always)]
    fn reduce_sum(self) -> f64 {
        let x = self.to_array();
        ((x[0] + x[4]) + (x[2] + x[6])) + ((x[1] + x[5]) + (x[3] + x[7]))
    }
}
