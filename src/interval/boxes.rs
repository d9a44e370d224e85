//! Measures and set operations on boxes, which are slices of intervals.

use super::Interval;
use super::set::greater;

/// The verdict of a step that narrows a box in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) enum Narrowing {
    /// The box holds no solution. Its contents are now meaningless.
    Refuted,
    /// The box, perhaps narrower, still holds every solution it held.
    Kept,
}

impl Interval {
    /// Whether some double lies strictly between the bounds.
    #[inline]
    pub(crate) fn is_splittable(self) -> bool {
        let mid = self.mid();
        self.lo < mid && mid < self.hi
    }

    /// The width, or 0 if the interval cannot be split.
    #[inline]
    pub(crate) fn splittable_width(self) -> f64 {
        if self.is_splittable() { self.width() } else { 0.0 }
    }

    /// The lower and upper halves.
    #[inline]
    pub(crate) fn halves(self) -> [Self; 2] {
        let mid = self.mid();
        [Self { lo: self.lo, hi: mid }, Self { lo: mid, hi: self.hi }]
    }

    /// The centre at which a mean-value form with this `slope` gives the best lower bound (Baumann, 1988). The
    /// opposite slope gives the centre for the upper bound.
    pub(crate) fn baumann_centre(self, slope: Self) -> f64 {
        let best = if slope.lo >= 0.0 {
            self.lo
        } else if slope.hi <= 0.0 {
            self.hi
        } else {
            (slope.hi * self.lo - slope.lo * self.hi) / (slope.hi - slope.lo)
        };
        if best.is_finite() { best.clamp(self.lo, self.hi) } else { self.mid() }
    }

    /// The interval with `margin` added on each side.
    #[inline]
    pub(crate) fn widened(self, margin: f64) -> Self {
        self + Self::new(-margin, margin)
    }
}

/// The width of the widest range.
#[inline]
pub(crate) fn width(x: &[Interval]) -> f64 {
    x.iter().fold(0.0, |widest, range| greater(range.width(), widest))
}

/// The largest magnitude of any range.
#[inline]
pub(crate) fn magnitude(x: &[Interval]) -> f64 {
    x.iter().fold(0.0, |largest, range| greater(range.mag(), largest))
}

#[inline]
pub(crate) fn is_subset(inner: &[Interval], outer: &[Interval]) -> bool {
    inner.iter().zip(outer).all(|(inner, &outer)| inner.is_subset(outer))
}

#[inline]
pub(crate) fn meet(first: &[Interval], second: &[Interval]) -> bool {
    first.iter().zip(second).all(|(first, &second)| !first.intersect(second).is_empty())
}

pub(crate) fn hull(first: &[Interval], second: &[Interval]) -> Vec<Interval> {
    first.iter().zip(second).map(|(first, &second)| first.hull(second)).collect()
}

/// Writes the centre of `x` as a box of points.
#[inline]
pub(crate) fn set_centre(centre: &mut [Interval], x: &[Interval]) {
    centre.iter_mut().zip(x).for_each(|(centre, range)| *centre = Interval::point(range.mid()));
}

pub(crate) fn from_point(point: &[f64]) -> Vec<Interval> {
    point.iter().map(|&coordinate| Interval::point(coordinate)).collect()
}

/// An integer that orders as the double does.
pub(crate) fn order_key(value: f64) -> i64 {
    let size = value.abs().to_bits() as i64;
    if value < 0.0 { -size } else { size }
}
