//! The tightest sum, product, quotient and square root, computed while rounding to nearest.
//!
//! An interval is held as the pair (`lo`, `-hi`), so that both lanes round down. Each operation rounds to nearest,
//! finds the sign of the rounding error, and steps down where the result was too high.
//!
//! For products, quotients and roots that sign is the sign bit of one fused multiply-add. It survives underflow,
//! because IEEE 754 gives a result that rounds to zero the sign of the exact value, and gives an exact cancellation +0.
//! It also turns an overflow to +infinity into the largest double. An infinite operand makes it NaN; the result is then
//! exact.

use super::Interval;
use super::pair::Pair;

#[inline(always)]
pub(super) fn pack<P: Pair>(x: Interval) -> P {
    P::new(x.lo, x.hi).negate_second()
}

#[inline(always)]
pub(super) fn unpack<P: Pair>(pair: P) -> Interval {
    let [lo, hi] = pair.negate_second().lanes();
    Interval { lo, hi }
}

/// `a + b` rounded down.
#[inline(always)]
pub(super) fn sum_down<P: Pair>(a: P, b: P) -> P {
    // Taking the larger operand from the sum is exact (Dekker 1971), so one test is exact. Rounding is monotone, so
    // the other never holds wrongly.
    let sum = a + b;
    sum.step_down_where((sum - a).exceeds(b).or((sum - b).exceeds(a)))
}

/// `a * b` rounded down, with zero times infinity taken as zero.
#[inline(always)]
pub(super) fn product_down<P: Pair>(a: P, b: P) -> P {
    let product = a * b;
    product.zero_if_nan().step_down_where(a.mul_sub(b, product).zero_if_nan())
}

/// `a / b` rounded down, for `b` with a clear sign bit, with 0 / 0 taken as zero.
#[inline(always)]
fn quotient_down<P: Pair>(a: P, b: P) -> P {
    let quotient = a / b;
    quotient.zero_if_nan().step_down_where(quotient.mul_sub(-b, -a).zero_if_nan())
}

#[inline(always)]
pub(super) fn add<P: Pair>(a: Interval, b: Interval) -> Interval {
    add_packed::<P>(pack(a), pack(b))
}

#[inline(always)]
pub(super) fn sub<P: Pair>(a: Interval, b: Interval) -> Interval {
    add_packed(pack(a), pack::<P>(b).swap())
}

#[inline(always)]
fn add_packed<P: Pair>(a: P, b: P) -> Interval {
    // The empty set is +infinity in both lanes. It absorbs everything but -infinity, which leaves a NaN to mend.
    unpack(sum_down(a, b).min(P::splat(f64::INFINITY)))
}

#[inline(always)]
pub(super) fn mul<P: Pair>(a: Interval, b: Interval) -> Interval {
    let (a, bounds) = (pack::<P>(a), P::new(b.lo, b.hi));
    unpack(a.product_hull(bounds).unwrap_or_else(|| mul_any(a, bounds)))
}

/// The hull of `a` times each bound, which needs no table of sign cases: a negative bound mirrors `a`.
#[cfg_attr(target_arch = "x86_64", cold)]
#[cfg_attr(not(target_arch = "x86_64"), inline(always))]
fn mul_any<P: Pair>(a: P, bounds: P) -> P {
    let [lo, hi] = bounds.lanes();
    if unpack(a).is_empty() || lo > hi {
        return pack(Interval::EMPTY);
    }
    let scale = |bound: P| product_down(bound.select(a.swap(), a), bound.abs());
    scale(P::splat(lo)).min(scale(P::splat(hi)))
}

/// The product by `Interval::point(factor)`, in half the steps.
#[inline(always)]
pub(super) fn scale<P: Pair>(a: Interval, factor: f64) -> Interval {
    let (a, point) = (pack::<P>(a), Interval::point);
    unpack(a.multiple(factor).unwrap_or_else(|| mul_any(a, P::new(point(factor).lo, point(factor).hi))))
}

#[inline(always)]
pub(super) fn div<P: Pair>(a: Interval, b: Interval) -> Interval {
    let (dividend, bounds) = (pack::<P>(a), P::new(b.lo, b.hi));
    let quotient = if b.contains(0.0) { None } else { dividend.quotient(bounds) };
    unpack(quotient.unwrap_or_else(|| div_any(dividend, bounds.negate_second())))
}

/// The hull of the quotients by the positive and by the negative part of `b`.
#[cfg_attr(target_arch = "x86_64", cold)]
#[cfg_attr(not(target_arch = "x86_64"), inline)]
fn div_any<P: Pair>(a: P, b: P) -> P {
    if Interval::ZERO.is_interior(unpack(b)) && unpack(a).mag() > 0.0 {
        return pack(Interval::ENTIRE);
    }
    let by_positive_part = |a: P, b: Interval| {
        if b.hi > 0.0 && !unpack(a).is_empty() {
            quotient_down(a, a.select(P::splat(b.lo.max(0.0)).abs(), P::splat(b.hi)))
        } else {
            pack(Interval::EMPTY)
        }
    };
    by_positive_part(a, unpack(b)).min(by_positive_part(a.swap(), unpack(b.swap())))
}

#[inline(always)]
pub(super) fn sqr<P: Pair>(x: Interval) -> Interval {
    // The empty set has `mig` +infinity and `mag` -infinity, and so stays empty.
    let magnitude = P::new(x.mig(), x.mag()).negate_second();
    unpack(product_down(magnitude, magnitude.abs()))
}

#[inline(always)]
pub(super) fn sqrt<P: Pair>(x: Interval) -> Interval {
    if x.hi < 0.0 {
        return Interval::EMPTY;
    }
    let square = P::new(super::set::greater(x.lo, 0.0), x.hi).abs();
    let root = square.sqrt();
    let packed = root.negate_second();
    // lo - root^2 in the first lane, root^2 - hi in the second.
    let error = (-packed).mul_sub(root, -square.negate_second());
    unpack(packed.step_down_where(error.zero_if_nan()))
}
