//! Where to cut a range, and how large it counts as.

use crate::interval::{Interval, greater, lesser};

/// `Scale::Wide` is logarithmic when the far end exceeds the near one, or 1, by this factor.
const WIDE_SPAN: f64 = 30.0;

/// Narrowing a range below this part of its size is no longer progress.
const NEAR_ROUNDING: f64 = 1e-11;
/// Nor is narrowing it round zero below this, which is far below any quantity in SI units.
pub(crate) const LEAST_WIDTH: f64 = 1e-60;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scale {
    /// Parts of equal length, unless the range is unbounded.
    Even,
    /// Parts that are equally hard. In [-1e8, 1e8] solutions are seldom spread evenly, and how hard a box far
    /// from zero is depends on its relative width. So such a range is cut evenly near zero and geometrically beyond.
    Wide,
}

impl Scale {
    /// The points of `range` at the given increasing `fractions` of it. They are finite, in order and in `range`.
    #[inline]
    pub fn cuts<const COUNT: usize>(self, range: Interval, fractions: [f64; COUNT]) -> [f64; COUNT] {
        // An infinite end is approached by squaring, which reaches the largest double in a few steps.
        let beyond = |other: f64| if other.is_finite() { (other * other * 1e4).clamp(1e8, f64::MAX) } else { 1e8 };
        let lo = if range.lo.is_finite() { range.lo } else { -beyond(range.hi) };
        let hi = if range.hi.is_finite() { range.hi } else { beyond(range.lo) };
        let points = if (self == Self::Wide && is_wide(range)) || !range.is_finite() {
            let (start, end) = (warp(lo), warp(hi));
            fractions.map(|fraction| unwarp(start + fraction * (end - start)))
        } else {
            fractions.map(|fraction| (0.5 * hi - 0.5 * lo).mul_add(2.0 * fraction, lo))
        };
        points.map(|point| lesser(greater(point, lo), hi))
    }
}

/// Whether `range` spans orders of magnitude.
#[inline]
pub(crate) fn is_wide(range: Interval) -> bool {
    range.mag() > WIDE_SPAN * greater(range.mig(), 1.0)
}

/// The upper part of `cell`, then the lower, when it is cut along `variable`.
pub(crate) fn halves(cell: &[Interval], variable: usize) -> [Vec<Interval>; 2] {
    let (mut parts, [cut]) = ([cell.to_vec(), cell.to_vec()], Scale::Wide.cuts(cell[variable], [0.5]));
    (parts[0][variable].lo, parts[1][variable].hi) = (cut, cut);
    parts
}

/// Roughly log2 of the width, not counting what is near rounding.
#[inline]
pub(crate) fn bits(range: Interval) -> f64 {
    const FAR: f64 = 1e300;
    let width = lesser(range.hi, FAR) - greater(range.lo, -FAR);
    rough_log2(greater(width, 0.0) + NEAR_ROUNDING * lesser(range.mig(), FAR) + LEAST_WIDTH)
}

/// Roughly log2 of the volume.
#[inline]
pub(crate) fn volume_bits(cell: &[Interval]) -> f64 {
    cell.iter().map(|&range| bits(range)).sum()
}

/// The bits of a positive double are its logarithm, interpolated between powers of two.
#[inline]
fn rough_log2(x: f64) -> f64 {
    (x.to_bits() as i64 - 1_f64.to_bits() as i64) as f64 * f64::EPSILON
}

fn warp(x: f64) -> f64 {
    rough_log2(1.0 + x.abs()).copysign(x)
}

fn unwarp(position: f64) -> f64 {
    (f64::from_bits((position.abs() / f64::EPSILON) as u64 + 1_f64.to_bits()) - 1.0).copysign(position)
}
