//! Construction, measures and set operations.

use super::Interval;

impl Interval {
    /// The empty set.
    pub const EMPTY: Self = Self { lo: f64::INFINITY, hi: f64::NEG_INFINITY };
    /// The whole real line.
    pub const ENTIRE: Self = Self { lo: f64::NEG_INFINITY, hi: f64::INFINITY };
    /// The point 0.
    pub const ZERO: Self = Self { lo: 0.0, hi: 0.0 };
    /// The point 1.
    pub const ONE: Self = Self { lo: 1.0, hi: 1.0 };

    /// The reals from `lo` to `hi`; empty if there are none. A NaN bound says nothing, so it counts as infinite.
    #[inline]
    pub fn new(lo: f64, hi: f64) -> Self {
        let (lo, hi) = (greater(lo, f64::NEG_INFINITY), lesser(hi, f64::INFINITY));
        if lo <= hi && lo < f64::INFINITY && hi > f64::NEG_INFINITY { Self { lo, hi } } else { Self::EMPTY }
    }

    /// The single real `value`. An infinite or NaN `value` names no real, so it gives the whole line.
    #[inline]
    pub const fn point(value: f64) -> Self {
        if value.is_finite() { Self { lo: value, hi: value } } else { Self::ENTIRE }
    }

    /// The lower bound.
    #[inline]
    pub const fn lo(self) -> f64 {
        self.lo
    }

    /// The upper bound.
    #[inline]
    pub const fn hi(self) -> f64 {
        self.hi
    }

    /// Whether the set has no point.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.lo > self.hi
    }

    /// Whether the set is a single real.
    #[inline]
    pub fn is_point(self) -> bool {
        self.lo == self.hi
    }

    /// Whether both bounds are finite. False for the empty set.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    /// Whether `value` lies between the bounds.
    #[inline]
    pub fn contains(self, value: f64) -> bool {
        self.lo <= value && value <= self.hi
    }

    /// Whether every point of the set lies in `outer`.
    #[inline]
    pub fn is_subset(self, outer: Self) -> bool {
        outer.lo <= self.lo && self.hi <= outer.hi
    }

    /// Whether both bounds lie strictly between those of `outer`.
    #[inline]
    pub fn is_interior(self, outer: Self) -> bool {
        outer.lo < self.lo && self.hi < outer.hi
    }

    /// The points in both sets.
    #[inline]
    pub fn intersect(self, other: Self) -> Self {
        let (lo, hi) = (greater(self.lo, other.lo), lesser(self.hi, other.hi));
        if lo <= hi { Self { lo, hi } } else { Self::EMPTY }
    }

    /// The smallest interval holding both sets.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self { lo: lesser(self.lo, other.lo), hi: greater(self.hi, other.hi) }
    }

    /// The largest absolute value.
    #[inline]
    pub fn mag(self) -> f64 {
        greater(-self.lo, self.hi)
    }

    /// The smallest absolute value.
    #[inline]
    pub fn mig(self) -> f64 {
        greater(greater(self.lo, -self.hi), 0.0)
    }

    /// A finite point of a non-empty set: the centre, rounded to nearest, when the set is bounded.
    #[inline]
    pub fn mid(self) -> f64 {
        let centre = 0.5 * (self.lo + self.hi);
        if centre.is_finite() {
            centre
        } else {
            let (lo, hi) = (greater(self.lo, f64::MIN), lesser(self.hi, f64::MAX));
            0.5 * lo + 0.5 * hi
        }
    }
}

/// One instruction, unlike `f64::max`. Gives `second` when `first` is NaN.
#[inline]
pub(crate) fn greater(first: f64, second: f64) -> f64 {
    if first > second { first } else { second }
}

/// One instruction, unlike `f64::min`. Gives `second` when `first` is NaN.
#[inline]
pub(crate) fn lesser(first: f64, second: f64) -> f64 {
    if first < second { first } else { second }
}
