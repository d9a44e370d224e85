//! Two doubles worked on together: the few instructions that the basic operations are built from.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// The fastest [`Pair`] of the target.
#[cfg(target_arch = "x86_64")]
pub(super) type Native = x86::Register;
/// The fastest [`Pair`] of the target.
#[cfg(not(target_arch = "x86_64"))]
pub(super) type Native = portable::Doubles;

/// Two lanes. Arithmetic rounds to nearest. A lane used as a condition is true when its sign bit is set.
pub(super) trait Pair:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> + Neg<Output = Self>
{
    fn new(first: f64, second: f64) -> Self;
    fn lanes(self) -> [f64; 2];
    fn swap(self) -> Self;
    fn negate_second(self) -> Self;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    /// Gives `other` where `self` is NaN.
    fn min(self, other: Self) -> Self;
    /// `self * factor - term`, rounded once.
    fn mul_sub(self, factor: Self, term: Self) -> Self;
    /// The next double down where `condition` holds, which it must not at +0, -infinity or NaN.
    fn step_down_where(self, condition: Self) -> Self;
    /// The condition `self > other`.
    fn exceeds(self, other: Self) -> Self;
    /// The union of two conditions.
    fn or(self, other: Self) -> Self;
    /// `when_set` where the condition `self` holds, `when_clear` elsewhere.
    fn select(self, when_set: Self, when_clear: Self) -> Self;
    fn zero_if_nan(self) -> Self;
    fn has_nan(self) -> bool;

    /// A faster way to the product of the packed interval `self` and the interval with these `bounds`, if the
    /// processor has one and no operand is infinite.
    #[inline(always)]
    fn product_hull(self, _bounds: Self) -> Option<Self> {
        None
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::new(value, value)
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::{Add, Div, Mul, Neg, Pair, Sub};
    use std::arch::{asm, x86_64::*};

    #[cfg(not(any(doc, all(target_feature = "avx2", target_feature = "fma"))))]
    compile_error!("x86-64-v3 is required: set RUSTFLAGS=-Ctarget-cpu=x86-64-v3");

    /// One SSE register.
    #[derive(Clone, Copy)]
    pub(in crate::interval) struct Register(__m128d);

    /// Defines methods that each make a register from register-only intrinsics.
    macro_rules! instructions {
        ($(fn $name:ident($($argument:ident $(: $type:ty)?),*) = $body:expr;)*) => {$(
            #[inline(always)]
            fn $name($($argument $(: $type)?),*) -> Self {
                // SAFETY: these intrinsics touch no memory, and the build is refused above without their features.
                Self(unsafe { $body })
            }
        )*};
    }

    impl Add for Register {
        type Output = Self;
        instructions! { fn add(self, other: Self) = _mm_add_pd(self.0, other.0); }
    }

    impl Sub for Register {
        type Output = Self;
        instructions! { fn sub(self, other: Self) = _mm_sub_pd(self.0, other.0); }
    }

    impl Mul for Register {
        type Output = Self;
        instructions! { fn mul(self, other: Self) = _mm_mul_pd(self.0, other.0); }
    }

    impl Div for Register {
        type Output = Self;
        instructions! { fn div(self, other: Self) = _mm_div_pd(self.0, other.0); }
    }

    impl Neg for Register {
        type Output = Self;
        instructions! { fn neg(self) = _mm_xor_pd(self.0, _mm_set1_pd(-0.0)); }
    }

    impl Pair for Register {
        instructions! {
            fn new(first: f64, second: f64) = _mm_set_pd(second, first);
            fn swap(self) = _mm_permute_pd::<1>(self.0);
            fn negate_second(self) = _mm_xor_pd(self.0, _mm_set_pd(-0.0, 0.0));
            fn abs(self) = _mm_andnot_pd(_mm_set1_pd(-0.0), self.0);
            fn sqrt(self) = _mm_sqrt_pd(self.0);
            fn min(self, other: Self) = _mm_min_pd(self.0, other.0);
            fn exceeds(self, other: Self) = _mm_cmpgt_pd(self.0, other.0);
            fn or(self, other: Self) = _mm_or_pd(self.0, other.0);
            fn select(self, when_set: Self, when_clear: Self) = _mm_blendv_pd(when_clear.0, when_set.0, self.0);
            fn zero_if_nan(self) = _mm_and_pd(self.0, _mm_cmpord_pd(self.0, self.0));
            // `step` is -1 or 0, and is negated for a negative lane, whose bits grow as it falls.
            fn step_down_where(self, condition: Self) = {
                let bits = _mm_castpd_si128(self.0);
                let is_negative = |lanes| _mm_cmpgt_epi64(_mm_setzero_si128(), lanes);
                let (step, flip) = (is_negative(_mm_castpd_si128(condition.0)), is_negative(bits));
                _mm_castsi128_pd(_mm_add_epi64(_mm_sub_epi64(bits, flip), _mm_xor_si128(step, flip)))
            };
            // Written out so that the compiler cannot fold a negation into `vfnmadd`, whose exact zeros get the
            // wrong sign under Valgrind; results there would be wider than on the processor.
            fn mul_sub(self, factor: Self, term: Self) = {
                let mut result = term.0;
                asm!(
                    "vfmsub231pd {}, {}, {}",
                    inout(xmm_reg) result,
                    in(xmm_reg) self.0,
                    in(xmm_reg) factor.0,
                    options(pure, nomem, nostack, preserves_flags),
                );
                result
            };
        }

        #[inline(always)]
        fn lanes(self) -> [f64; 2] {
            // SAFETY: both types are two doubles, and every bit pattern is valid in each.
            unsafe { std::mem::transmute(self.0) }
        }

        #[inline(always)]
        fn has_nan(self) -> bool {
            // SAFETY: as in `instructions`.
            unsafe { _mm_movemask_pd(_mm_cmpunord_pd(self.0, self.0)) != 0 }
        }

        /// The steps of `tightest::mul_any`, for both bounds at once in a register twice as wide.
        #[inline(always)]
        fn product_hull(self, bounds: Self) -> Option<Self> {
            // SAFETY: as in `instructions`.
            unsafe {
                let bounds = _mm256_permute4x64_pd::<0b01_01_00_00>(_mm256_castpd128_pd256(bounds.0));
                // Bit 1 of each lane of `order` picks a source lane, and the sign of the bound flips it.
                let signs = _mm256_srli_epi64::<62>(_mm256_castpd_si256(bounds));
                let order = _mm256_xor_si256(signs, _mm256_set_epi64x(2, 0, 2, 0));
                let mirrored = _mm256_permutevar_pd(_mm256_set_m128d(self.0, self.0), order);
                let factor = _mm256_andnot_pd(_mm256_set1_pd(-0.0), bounds);
                let product = _mm256_mul_pd(mirrored, factor);
                let error = _mm256_fmsub_pd(mirrored, factor, product);
                if _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_UNORD_Q>(error, error)) != 0 {
                    return None;
                }
                let is_negative = |lanes| _mm256_cmpgt_epi64(_mm256_setzero_si256(), _mm256_castpd_si256(lanes));
                let (step, flip) = (is_negative(error), is_negative(product));
                let unflipped = _mm256_sub_epi64(_mm256_castpd_si256(product), flip);
                let lower = _mm256_castsi256_pd(_mm256_add_epi64(unflipped, _mm256_xor_si256(step, flip)));
                Some(Self(_mm_min_pd(_mm256_castpd256_pd128(lower), _mm256_extractf128_pd::<1>(lower))))
            }
        }
    }
}

#[cfg(any(test, not(target_arch = "x86_64")))]
pub(super) mod portable {
    use super::{Add, Div, Mul, Neg, Pair, Sub};
    use crate::interval::set::lesser;
    use std::array::from_fn;

    /// Plain doubles, left to the compiler to vectorise.
    #[derive(Clone, Copy)]
    pub(in crate::interval) struct Doubles([f64; 2]);

    /// Defines methods from the value of one lane.
    macro_rules! lanewise {
        ($(fn $name:ident($($argument:ident $(: $type:ty)?),*) = |$lane:ident| $body:expr;)*) => {$(
            #[inline(always)]
            fn $name($($argument $(: $type)?),*) -> Self {
                Self(from_fn(|$lane| $body))
            }
        )*};
    }

    impl Add for Doubles {
        type Output = Self;
        lanewise! { fn add(self, other: Self) = |i| self.0[i] + other.0[i]; }
    }

    impl Sub for Doubles {
        type Output = Self;
        lanewise! { fn sub(self, other: Self) = |i| self.0[i] - other.0[i]; }
    }

    impl Mul for Doubles {
        type Output = Self;
        lanewise! { fn mul(self, other: Self) = |i| self.0[i] * other.0[i]; }
    }

    impl Div for Doubles {
        type Output = Self;
        lanewise! { fn div(self, other: Self) = |i| self.0[i] / other.0[i]; }
    }

    impl Neg for Doubles {
        type Output = Self;
        lanewise! { fn neg(self) = |i| -self.0[i]; }
    }

    impl Pair for Doubles {
        lanewise! {
            fn new(first: f64, second: f64) = |i| [first, second][i];
            fn swap(self) = |i| self.0[1 - i];
            fn negate_second(self) = |i| [self.0[0], -self.0[1]][i];
            fn abs(self) = |i| self.0[i].abs();
            fn sqrt(self) = |i| self.0[i].sqrt();
            fn min(self, other: Self) = |i| lesser(self.0[i], other.0[i]);
            fn mul_sub(self, factor: Self, term: Self) = |i| self.0[i].mul_add(factor.0[i], -term.0[i]);
            fn exceeds(self, other: Self) = |i| if self.0[i] > other.0[i] { -0.0 } else { 0.0 };
            fn or(self, other: Self) = |i| f64::from_bits(self.0[i].to_bits() | other.0[i].to_bits());
            fn zero_if_nan(self) = |i| if self.0[i].is_nan() { 0.0 } else { self.0[i] };
            fn select(self, when_set: Self, when_clear: Self) =
                |i| if self.0[i].is_sign_negative() { when_set.0[i] } else { when_clear.0[i] };
            fn step_down_where(self, condition: Self) = |i| {
                let bits = self.0[i].to_bits().cast_signed();
                let step = ((bits >> 63) | 1) & (condition.0[i].to_bits().cast_signed() >> 63);
                f64::from_bits(bits.wrapping_sub(step).cast_unsigned())
            };
        }

        #[inline(always)]
        fn lanes(self) -> [f64; 2] {
            self.0
        }

        #[inline(always)]
        fn has_nan(self) -> bool {
            self.0.iter().any(|lane| lane.is_nan())
        }
    }
}
