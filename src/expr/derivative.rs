//! First and second derivatives of each operator, over intervals.
//!
//! No rule gives the empty set: where a slope is undefined, it may be anything.

use super::graph::branches;
use crate::interval::{Binary, Interval, Unary};

const NON_NEGATIVE: Interval = Interval { lo: 0.0, hi: f64::INFINITY };
const ZERO_TO_ONE: Interval = Interval { lo: 0.0, hi: 1.0 };
const WITHIN_ONE: Interval = Interval { lo: -1.0, hi: 1.0 };
/// The doubles on either side of ln 10.
const LN_10: Interval = Interval { lo: std::f64::consts::LN_10.next_down(), hi: std::f64::consts::LN_10 };

/// How smooth an operator is on arguments where it is defined and continuous. Ordered from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Smoothness {
    /// A slope may be infinite.
    Steep,
    /// Slopes are finite, but a second derivative may not exist.
    Kinked,
    Smooth,
}

/// One factor of the chain rule. Interval arithmetic takes 0 times an unbounded set as 0, but an infinite
/// slope times a zero one is indeterminate: `sqrt(x^2)` has slopes -1 and 1 at 0.
#[inline]
pub(crate) fn chain(outer: Interval, inner: Interval) -> Interval {
    let indeterminate = |large: Interval, small: Interval| !large.is_finite() && small.contains(0.0);
    if indeterminate(outer, inner) || indeterminate(inner, outer) { Interval::ENTIRE } else { outer * inner }
}

fn or_anything(derivative: Interval) -> Interval {
    if derivative.is_empty() { Interval::ENTIRE } else { derivative }
}

/// Encloses every one-sided slope of `operator` on `x`, given its enclosure `y` there.
#[inline]
pub(crate) fn unary_slope(operator: Unary, x: Interval, y: Interval) -> Interval {
    or_anything(match operator {
        Unary::Neg => -Interval::ONE,
        Unary::Powi(0) => Interval::ZERO,
        Unary::Powi(2) => x + x,
        Unary::Powi(n) => f64::from(n) * x.powi(n - 1),
        Unary::Sqrt => 0.5 / y,
        Unary::Exp => y,
        Unary::Ln => x.intersect(NON_NEGATIVE).recip(),
        Unary::Log10 => (LN_10 * x.intersect(NON_NEGATIVE)).recip(),
        Unary::Sin => x.cos(),
        Unary::Cos => -x.sin(),
        Unary::Tan => 1.0 + y.sqr(),
        Unary::Asin => (1.0 - x.sqr()).sqrt().recip(),
        Unary::Acos => -(1.0 - x.sqr()).sqrt().recip(),
        Unary::Atan => (1.0 + x.sqr()).recip(),
        Unary::Sinh => x.cosh(),
        Unary::Cosh => x.sinh(),
        Unary::Tanh => x.cosh().sqr().recip(),
        Unary::Asinh => (1.0 + x.sqr()).sqrt().recip(),
        Unary::Acosh => (x.intersect(NON_NEGATIVE).sqr() - 1.0).sqrt().recip(),
        Unary::Atanh => (1.0 - x.sqr()).intersect(NON_NEGATIVE).recip(),
        Unary::Abs if x.contains(0.0) => WITHIN_ONE,
        Unary::Abs => x.sign(),
        Unary::Sign | Unary::Floor | Unary::Ceil | Unary::Round if y.is_point() => Interval::ZERO,
        Unary::Sign | Unary::Floor | Unary::Ceil | Unary::Round => NON_NEGATIVE,
    })
}

/// Encloses the second derivative of `operator` on `x`, given its enclosure `y` and its `slope` there.
pub(crate) fn unary_curvature(operator: Unary, x: Interval, y: Interval, slope: Interval) -> Interval {
    or_anything(match operator {
        Unary::Neg | Unary::Powi(0 | 1) => Interval::ZERO,
        Unary::Powi(n) => f64::from(n) * (f64::from(n - 1) * x.powi(n - 2)),
        Unary::Sqrt => -2.0 * slope.powi(3),
        Unary::Exp | Unary::Sinh | Unary::Cosh => y,
        Unary::Ln => -slope.sqr(),
        Unary::Log10 => -(LN_10 * slope.sqr()),
        Unary::Sin | Unary::Cos => -y,
        Unary::Tan => 2.0 * y * slope,
        Unary::Asin | Unary::Acos => x * slope.powi(3),
        Unary::Atan => -2.0 * x * slope.sqr(),
        Unary::Tanh => -2.0 * y * slope,
        Unary::Asinh | Unary::Acosh => -x * slope.powi(3),
        Unary::Atanh => 2.0 * x * slope.sqr(),
        Unary::Abs | Unary::Sign | Unary::Floor | Unary::Ceil | Unary::Round => flat_unless_kinked(slope),
    })
}

#[inline]
pub(crate) fn unary_smoothness(operator: Unary, x: Interval) -> Smoothness {
    match operator {
        Unary::Sqrt if x.lo <= 0.0 => Smoothness::Steep,
        Unary::Asin | Unary::Acos if x.mag() >= 1.0 => Smoothness::Steep,
        Unary::Acosh if x.lo <= 1.0 => Smoothness::Steep,
        Unary::Abs if x.contains(0.0) => Smoothness::Kinked,
        _ => Smoothness::Smooth,
    }
}

/// Encloses the one-sided slopes of `operator` in `a` and in `b`, given its enclosure `y`.
#[inline]
pub(crate) fn binary_slopes(operator: Binary, a: Interval, b: Interval, y: Interval) -> [Interval; 2] {
    match operator {
        Binary::Add => [Interval::ONE; 2],
        Binary::Sub => [Interval::ONE, -Interval::ONE],
        Binary::Mul => [b, a],
        Binary::Div => [b.recip(), -y / b],
        // The exponent does not move on such a box, so any slope in it is right.
        Binary::Pow if a.lo < 0.0 && b.is_integer() => [b * a.pow(b - 1.0), (y * a.ln()).hull(Interval::ZERO)],
        Binary::Pow if a.hi <= 0.0 => [Interval::ENTIRE; 2],
        Binary::Pow => [b * a.pow(b - 1.0), y * a.ln()],
        Binary::Atan2 => {
            let radius_squared = a.sqr() + b.sqr();
            [b / radius_squared, -a / radius_squared]
        }
        Binary::Min => selection(a.hi < b.lo, b.hi < a.lo),
        Binary::Max => selection(a.lo > b.hi, b.lo > a.hi),
    }
    .map(or_anything)
}

/// Encloses the second derivatives of `operator`: twice in `a`, once in each, twice in `b`.
pub(crate) fn binary_curvatures(operator: Binary, a: Interval, b: Interval, y: Interval) -> [Interval; 3] {
    match operator {
        Binary::Add | Binary::Sub => [Interval::ZERO; 3],
        Binary::Mul => [Interval::ZERO, Interval::ONE, Interval::ZERO],
        Binary::Div => [Interval::ZERO, -b.sqr().recip(), 2.0 * y / b.sqr()],
        Binary::Pow => [b * (b - 1.0) * a.pow(b - 2.0), a.pow(b - 1.0) * (1.0 + b * a.ln()), y * a.ln().sqr()],
        Binary::Atan2 => {
            let radius_fourth = (a.sqr() + b.sqr()).sqr();
            let twist = 2.0 * a * b / radius_fourth;
            [-twist, (a.sqr() - b.sqr()) / radius_fourth, twist]
        }
        Binary::Min | Binary::Max => [flat_unless_kinked(binary_slopes(operator, a, b, y)[0]); 3],
    }
    .map(or_anything)
}

#[inline]
pub(crate) fn binary_smoothness(operator: Binary, a: Interval, b: Interval) -> Smoothness {
    match operator {
        Binary::Pow if a.hi < 0.0 && b.is_integer() => Smoothness::Smooth,
        Binary::Pow if a.lo <= 0.0 && b.lo < 1.0 => Smoothness::Steep,
        Binary::Pow if a.lo <= 0.0 && b.lo <= 2.0 => Smoothness::Kinked,
        Binary::Min | Binary::Max if !a.intersect(b).is_empty() => Smoothness::Kinked,
        _ => Smoothness::Smooth,
    }
}

/// Encloses the slopes of a choice in its test and in its two branches.
pub(crate) fn choice_slopes(test: Interval) -> [Interval; 3] {
    let [may_be_below, may_be_above] = branches(test);
    let [below, above] = selection(!may_be_above, !may_be_below);
    [if may_be_below && may_be_above { Interval::ENTIRE } else { Interval::ZERO }, below, above]
}

/// The slopes of an operator that passes on one of two operands.
fn selection(surely_first: bool, surely_second: bool) -> [Interval; 2] {
    match (surely_first, surely_second) {
        (true, _) => [Interval::ONE, Interval::ZERO],
        (_, true) => [Interval::ZERO, Interval::ONE],
        _ => [ZERO_TO_ONE; 2],
    }
}

/// The second derivative of a piecewise linear operator.
fn flat_unless_kinked(slope: Interval) -> Interval {
    if slope.is_point() { Interval::ZERO } else { Interval::ENTIRE }
}
