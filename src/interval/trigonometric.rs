//! Where the trigonometric functions have their peaks and poles, the cotangents, and the angle of a point.

use super::Interval;
use super::elementary::{NON_NEGATIVE, UNIT, around};
use super::set::{greater, lesser};
use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, PI, TAU};

pub(super) const HALF_TURN: Interval = Interval { lo: 0.0, hi: Interval::PI.hi };
pub(super) const RIGHT_HALF_PLANE: Interval = Interval { lo: -FRAC_PI_2.next_up(), hi: FRAC_PI_2.next_up() };

/// `floor(x / (pi/2))` modulo 4, exactly, for any finite `x`.
#[inline]
fn quadrant(x: f64) -> u32 {
    // Below 2^30 the product is off by less than 2^-22, so its floor is right unless it is that close to an integer.
    let turns = x * FRAC_2_PI;
    let whole = turns.floor();
    if turns.abs() < 1e9 && (turns - whole - 0.5).abs() < 0.5 - 1e-6 {
        return (whole as i32 & 3).cast_unsigned();
    }
    if x.abs() < 1.0 {
        return if x < 0.0 { 3 } else { 0 };
    }
    // No other double is a multiple of pi/2, and pxfm reduces arguments exactly, so these signs are right.
    match (pxfm::f_sin(x) > 0.0, pxfm::f_cos(x) > 0.0) {
        (true, true) => 0,
        (true, false) => 1,
        (false, false) => 2,
        (false, true) => 3,
    }
}

/// Which multiples of pi/2, modulo a turn, lie in `(lo, hi]`.
#[derive(Clone, Copy)]
struct Axes {
    /// The quadrant of `lo`.
    start: u32,
    /// How many multiples follow it; 4 stands for all.
    count: u32,
}

impl Axes {
    /// For a non-empty `x`.
    #[inline]
    fn crossed_by(x: Interval) -> Self {
        let width = x.hi - x.lo;
        if width >= TAU {
            return Self { start: 0, count: 4 };
        }
        let start = quadrant(x.lo);
        let count = quadrant(x.hi).wrapping_sub(start) & 3;
        // Bounds in the same quadrant are less than pi/2 or more than 3 pi/2 apart.
        Self { start, count: if count == 0 && width > PI { 4 } else { count } }
    }

    /// Whether `axis * pi/2` is among them.
    #[inline]
    fn include(self, axis: u32) -> bool {
        axis.wrapping_sub(self.start + 1) & 3 < self.count
    }
}

impl Interval {
    /// The tightest interval round pi.
    pub const PI: Self = Self { lo: PI, hi: PI.next_up() };

    /// The image under a sine wave whose maximum is at `peak * pi/2`.
    #[inline(always)]
    pub(super) fn wave(self, peak: u32, at: impl Fn(f64) -> Self) -> Self {
        if self.is_empty() {
            return self;
        }
        if self.is_point() {
            return at(self.lo).intersect(UNIT);
        }
        let axes = Axes::crossed_by(self);
        let (has_peak, has_trough) = (axes.include(peak), axes.include(peak + 2));
        if has_peak && has_trough {
            return UNIT;
        }
        let ends = at(self.lo).hull(at(self.hi));
        Self {
            lo: if has_trough { -1.0 } else { greater(ends.lo, -1.0) },
            hi: if has_peak { 1.0 } else { lesser(ends.hi, 1.0) },
        }
    }

    /// Whether the set holds an odd multiple of pi/2.
    pub(crate) fn has_tan_pole(self) -> bool {
        self.lo < self.hi && {
            let axes = Axes::crossed_by(self);
            axes.include(1) || axes.include(3)
        }
    }

    /// Whether the set holds a multiple of pi.
    pub(crate) fn has_cot_pole(self) -> bool {
        self.contains(0.0) || self.has_cot_pole_above_lo()
    }

    fn has_cot_pole_above_lo(self) -> bool {
        self.lo < self.hi && {
            let axes = Axes::crossed_by(self);
            axes.include(0) || axes.include(2)
        }
    }

    /// The cotangent; the whole line across a pole.
    pub fn cot(self) -> Self {
        if self == Self::ZERO {
            Self::EMPTY
        } else if self.hi == 0.0 {
            -(-self).cot()
        } else if self.has_cot_pole_above_lo() {
            Self::ENTIRE
        } else {
            self.decreasing(Self::ENTIRE, |x| around(if x == 0.0 { f64::INFINITY } else { pxfm::f_cot(x) }))
        }
    }

    /// The inverse cotangent, `pi/2 - atan(x)`: continuous, with values in (0, pi).
    pub fn acot(self) -> Self {
        Self::ONE.atan2(self)
    }

    /// The angle in (-pi, pi] of the points (`x`, `self`) other than the origin.
    pub fn atan2(self, x: Self) -> Self {
        let y = self;
        if y.is_empty() || x.is_empty() {
            Self::EMPTY
        } else if y.lo >= 0.0 {
            angle_in_upper_half_plane(y, x)
        } else if y.hi < 0.0 {
            -angle_in_upper_half_plane(-y, x)
        } else if x.lo < 0.0 {
            HALF_TURN.hull(-HALF_TURN)
        } else {
            let of_upper_part = |y: Self| angle_in_upper_half_plane(y.intersect(NON_NEGATIVE), x);
            of_upper_part(y).hull(-of_upper_part(-y))
        }
    }
}

/// `atan2` for non-empty sets with `y >= 0`, where the angle falls as `x` grows.
fn angle_in_upper_half_plane(y: Interval, x: Interval) -> Interval {
    let at = |y: f64, x: f64| match (y == 0.0, x > 0.0, x < 0.0) {
        (false, ..) => around(pxfm::f_atan2(y, x)).intersect(HALF_TURN),
        (true, true, _) => Interval::ZERO,
        (true, _, true) => Interval::PI,
        (true, false, false) => Interval::EMPTY,
    };
    at(if x.hi > 0.0 { y.lo } else { y.hi }, x.hi).hull(at(if x.lo < 0.0 { y.lo } else { y.hi }, x.lo))
}
