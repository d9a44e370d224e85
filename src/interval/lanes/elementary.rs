//! Elementary functions on eight intervals, from truncated Taylor series.
//!
//! No library with a stated error bound has vector forms, and sixteen scalar calls would dominate a sweep.
//! Each series below states its truncation error. Rounding adds less than 2^-48 (at most some thirty
//! operations, on terms that decrease fast), and `MARGIN` exceeds the sum at least fourfold. Proofs never
//! use these functions.

use std::f64::consts::{FRAC_1_PI, LN_2, LOG2_E, PI, SQRT_2};

use super::{Intervals, Reals};
use crate::interval::Interval;

/// 2^-44. Relative for `exp` and `ln`, absolute for `cos` and `acos`.
const MARGIN: f64 = 256.0 * f64::EPSILON;
/// ln 2 less `LN_2`.
const LN_2_REST: f64 = 2.319_046_813_846_299_6e-17;
/// `exp` is a normal number up to this argument, in either direction.
const EXP_LIMIT: f64 = 708.0;

/// Builds the coefficients of a series from the first and from the ratio of term `k` to the one before.
macro_rules! series {
    ($length:literal, $first:expr, |$k:ident| $ratio:expr) => {{
        let mut coefficients = [$first; $length];
        let mut index = 1;
        while index < $length {
            let $k = index as f64;
            coefficients[index] = coefficients[index - 1] * $ratio;
            index += 1;
        }
        coefficients
    }};
}

/// exp r for |r| <= 0.347: the rest is below 1e-17.
const EXP: [f64; 14] = series!(14, 1.0, |k| 1.0 / k);
/// ln((1+s)/(1-s))/s in powers of s², for |s| <= 0.172: the relative rest is below 3e-17.
const LN: [f64; 10] = series!(10, 2.0, |k| (2.0 * k - 1.0) / (2.0 * k + 1.0));
/// cos(pi r) in powers of r², for |r| <= 1/2: the rest is below 3.5e-15.
const COS: [f64; 10] = series!(10, 1.0, |k| -PI * PI / (2.0 * k * (2.0 * k - 1.0)));
/// asin(s)/(pi s) in powers of s², for |s| <= 1/2: the rest is below 1e-15.
const ASIN: [f64; 20] = series!(20, FRAC_1_PI, |k| (2.0 * k - 1.0) * (2.0 * k - 1.0) / (2.0 * k * (2.0 * k + 1.0)));

/// Horner's rule on the even and odd terms apart, which halves the latency. The length is even.
#[inline(always)]
fn polynomial<R: Reals, const LENGTH: usize>(coefficients: &[f64; LENGTH], x: R) -> R {
    let square = x * x;
    let (mut even, mut odd) = (R::splat(coefficients[LENGTH - 2]), R::splat(coefficients[LENGTH - 1]));
    for pair in (0..LENGTH / 2 - 1).rev() {
        even = even.mul_add(square, R::splat(coefficients[2 * pair]));
        odd = odd.mul_add(square, R::splat(coefficients[2 * pair + 1]));
    }
    odd.mul_add(x, even)
}

#[inline(always)]
fn clamp<R: Reals>(x: R, lo: f64, hi: f64) -> R {
    x.max(R::splat(lo)).min(R::splat(hi))
}

/// Moves an approximation up by the relative `margin`.
#[inline(always)]
fn raised<R: Reals>(value: R, margin: f64) -> R {
    value.abs().mul_add(R::splat(margin), value)
}

/// exp of the nearest argument within `EXP_LIMIT`.
#[inline(always)]
fn exp<R: Reals>(x: R) -> R {
    let x = clamp(x, -EXP_LIMIT, EXP_LIMIT);
    let octave = (x * R::splat(LOG2_E)).round();
    let rest = octave.mul_add(R::splat(-LN_2_REST), octave.mul_add(R::splat(-LN_2), x));
    polynomial(&EXP, rest) * octave.power_of_two()
}

/// The largest argument of `ln`: its exponent can still be negated.
const LN_LIMIT: f64 = 1e307;

/// ln of the nearest normal argument up to `LN_LIMIT`.
#[inline(always)]
fn ln<R: Reals>(x: R) -> R {
    let x = clamp(x, f64::MIN_POSITIVE, LN_LIMIT);
    let octave = (x * R::splat(SQRT_2)).exponent();
    let (near_one, one) = (x * (-octave).power_of_two(), R::splat(1.0));
    let s = (near_one - one) / (near_one + one);
    octave.mul_add(R::splat(LN_2), s * polynomial(&LN, s * s))
}

/// cos(pi u) for finite u.
#[inline(always)]
fn cos_pi<R: Reals>(u: R) -> R {
    let nearest = u.round();
    let rest = u - nearest;
    let value = polynomial(&COS, rest * rest);
    let half = nearest * R::splat(0.5);
    R::select(half.floor().eq(half), value, -value)
}

/// acos(y)/pi of the nearest y from -1 to 1.
#[inline(always)]
fn acos_over_pi<R: Reals>(y: R) -> R {
    let (half, one) = (R::splat(0.5), R::splat(1.0));
    let size = y.abs().min(one);
    let central = size.le(half);
    // acos y = 2 asin sqrt((1-y)/2), and 1-y is exact for y >= 1/2.
    let square = R::select(central, size * size, (one - size) * half);
    let asin = R::select(central, size, square.sqrt()) * polynomial(&ASIN, square);
    let angle = R::select(central, half - asin, asin + asin);
    R::select(y.lt(R::zero()), one - angle, angle)
}

/// An upper bound of the largest u <= `bound` whose distance to an even integer is from `least` to `most`.
#[inline(always)]
fn last_in_period<R: Reals>(bound: R, least: R, most: R) -> R {
    let even = (bound * R::splat(0.5)).round() * R::splat(2.0);
    let offset = bound - even;
    let mut last = offset.min(most);
    last = R::select(offset.lt(least), offset.min(-least), last);
    last = R::select(offset.lt(-most), most.add_up(R::splat(-2.0)), last);
    R::select(bound.lt(R::splat(f64::INFINITY)), even.add_up(last), bound)
}

#[inline(always)]
fn odd_root_up<R: Reals>(x: R, exponent: u32) -> R {
    let size = x.abs();
    // The logarithm's relative error becomes an absolute one, up to 708/3 times larger.
    let root = exp(ln(size) * R::splat(1.0 / f64::from(exponent)));
    let positive = R::select(size.le(R::splat(LN_LIMIT)), root, R::splat(f64::INFINITY));
    let negative = R::select(size.lt(R::splat(f64::MIN_POSITIVE)), R::zero(), -root);
    raised(R::select(x.le(R::zero()), negative, positive), 256.0 * MARGIN)
}

impl<R: Reals> Intervals<R> {
    #[inline(always)]
    pub fn exp(self) -> Self {
        let limit = R::splat(EXP_LIMIT);
        Self {
            hi: R::select(limit.lt(self.hi), R::splat(f64::INFINITY), raised(exp(self.hi), MARGIN)),
            neg_lo: R::select(limit.lt(self.neg_lo), R::zero(), raised(-exp(-self.neg_lo), MARGIN)),
        }
    }

    #[inline(always)]
    pub fn ln(self) -> Self {
        let (lo, infinity) = (-self.neg_lo, R::splat(f64::INFINITY));
        let value = Self {
            hi: R::select(R::splat(LN_LIMIT).lt(self.hi), infinity, raised(ln(self.hi), MARGIN)),
            neg_lo: R::select(lo.lt(R::splat(f64::MIN_POSITIVE)), infinity, raised(-ln(lo), MARGIN)),
        };
        Self::select(self.hi.le(R::zero()), Self::splat(Interval::EMPTY), value)
    }

    #[inline(always)]
    pub(super) fn odd_root(self, exponent: u32) -> Self {
        Self { hi: odd_root_up(self.hi, exponent), neg_lo: odd_root_up(self.neg_lo, exponent) }
    }

    /// cos(x - pi·`phase`): the cosine for phase 0, the sine for 1/2.
    #[inline(always)]
    pub fn wave(self, phase: f64) -> Self {
        let u = self.half_turns(phase);
        let (at_hi, at_lo) = (cos_pi(u.hi), cos_pi(u.neg_lo));
        let (half, one, margin) = (R::splat(0.5), R::splat(1.0), R::splat(MARGIN));
        // The extremes are at the integers: 1 at even ones, -1 at odd ones.
        let (first, last) = (-u.neg_lo.floor(), u.hi.floor());
        let (several, single) = (first.lt(last), first.eq(last));
        let even = (last * half).floor().eq(last * half);
        Self {
            hi: R::select(several | (single & even), one, (at_hi.max(at_lo) + margin).min(one)),
            neg_lo: R::select(several | (single & !even), one, (margin - at_hi.min(at_lo)).min(one)),
        }
    }

    /// Keeps the x whose `wave` lies in `value`, which meets [-1, 1].
    #[inline(always)]
    pub fn meet_wave(self, value: Self, phase: f64) -> Self {
        let least = (acos_over_pi(value.hi) - R::splat(MARGIN)).max(R::zero());
        let most = acos_over_pi(-value.neg_lo) + R::splat(MARGIN);
        let u = self.half_turns(phase);
        // The cosine is even, so the lower bound is the upper bound of the mirror image.
        let u = Self { hi: last_in_period(u.hi, least, most), neg_lo: last_in_period(u.neg_lo, least, most) };
        self.meet(u.plus(Self::splat(Interval::point(phase))).scaled(super::Factor::PI))
    }

    /// Encloses x/pi - `phase`. The enclosure widens with x, which is what makes huge arguments safe.
    #[inline(always)]
    fn half_turns(self, phase: f64) -> Self {
        self.scaled(super::Factor::ONE_OVER_PI).plus(Self::splat(Interval::point(-phase)))
    }
}
