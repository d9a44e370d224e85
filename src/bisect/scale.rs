//! Cutting a range in parts that are equally hard, rather than equally long.
//!
//! In [-1e8, 1e8] the solutions are seldom spread evenly, and what is hard about a box far from zero depends
//! on its relative width. So a range over many orders of magnitude is cut on a scale that is linear
//! near zero and logarithmic beyond.

use crate::interval::Interval;

/// The logarithmic scale takes over when the far end exceeds the near one, or 1, by this factor.
const WIDE_SPAN: f64 = 30.0;

/// Roughly log2(1 + |x|), with the sign of x: the bits of a double are linear between powers of two.
fn warp(x: f64, unit: f64) -> f64 {
    (((x.abs() + unit).to_bits() - unit.to_bits()) as f64).copysign(x)
}

fn unwarp(position: f64, unit: f64) -> f64 {
    (f64::from_bits(position.abs() as u64 + unit.to_bits()) - unit).copysign(position)
}

/// The points of `range` at the given increasing `fractions` of it. They are finite, in order and in `range`.
#[inline]
pub(crate) fn cuts<const COUNT: usize>(range: Interval, fractions: [f64; COUNT]) -> [f64; COUNT] {
    // An infinite end is approached by squaring, which reaches the largest double in a few steps.
    let beyond = |other: f64| if other.is_finite() { (other * other * 1e4).clamp(1e8, f64::MAX) } else { 1e8 };
    let lo = if range.lo.is_finite() { range.lo } else { -beyond(range.hi) };
    let hi = if range.hi.is_finite() { range.hi } else { beyond(range.lo) };
    let unit = 1.0_f64;
    let points = if range.mag() > WIDE_SPAN * range.mig().max(unit) {
        let (start, end) = (warp(lo, unit), warp(hi, unit));
        fractions.map(|fraction| unwarp(start + fraction * (end - start), unit))
    } else {
        let half_width = 0.5 * hi - 0.5 * lo;
        fractions.map(|fraction| lo + fraction * half_width + fraction * half_width)
    };
    points.map(|point| point.clamp(lo, hi))
}

/// Roughly log2 of a positive number, or of the largest double for infinity.
#[inline]
pub(crate) fn rough_log2(x: f64) -> f64 {
    (x.to_bits() as i64 - 1_f64.to_bits() as i64) as f64 * f64::EPSILON
}
