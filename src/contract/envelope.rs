//! A band round the graph of a function: f(x) lies in slope·x + rest for every x of a range where f is defined.

use crate::expr::derivative::binary_slopes;
use crate::interval::lanes::{Intervals, Mask, Reals, image};
use crate::interval::{Binary, Interval, Unary};

/// A band this thick, as a part of the function's range, says less than the range does.
const THICKEST_BAND: f64 = 0.8;

pub(crate) struct Band<const OPERANDS: usize> {
    pub slopes: [f64; OPERANDS],
    pub rest: Interval,
}

impl<const OPERANDS: usize> Band<OPERANDS> {
    pub fn flat(range: Interval) -> Self {
        Self { slopes: [0.0; OPERANDS], rest: range }
    }

    fn if_finite(self) -> Option<Self> {
        (self.rest.is_finite() && self.slopes.iter().all(|slope| slope.is_finite())).then_some(self)
    }

    /// `range` holds the values that matter. The band is that range, if a sloping one would be no thinner.
    pub fn or_flat(band: Option<Self>, range: Interval) -> Self {
        band.filter(|band| band.rest.width() <= THICKEST_BAND * range.width()).unwrap_or(Self::flat(range))
    }

    /// From f(x) = `at_centre` + Σ slope·(x - centre), for some slopes in `slopes`.
    fn mean_value(at_centre: Interval, slopes: [Interval; OPERANDS], x: [Interval; OPERANDS]) -> Self {
        let rest = slopes.iter().zip(x).fold(at_centre, |rest, (&slope, x)| {
            rest + (slope - slope.mid()) * (x - x.mid()) - Interval::point(slope.mid()) * x.mid()
        });
        Self { slopes: slopes.map(Interval::mid), rest }
    }
}

/// None, as for the next two, where the function is not regular or the band would be infinite.
#[inline(always)]
pub(crate) fn sloping_unary<R: Reals>(operator: Unary, x: Interval) -> Option<Band<1>> {
    match operator {
        _ if !x.is_finite() || !operator.is_regular_on(x) => None,
        Unary::Powi(2..) | Unary::Sqrt | Unary::Exp | Unary::Ln | Unary::Sin | Unary::Cos | Unary::Abs => {
            secant::<R>(operator, x).if_finite()
        }
        _ => tangent(operator, x),
    }
}

pub(crate) fn tangent(operator: Unary, x: Interval) -> Option<Band<1>> {
    if !x.is_finite() || !operator.is_regular_on(x) {
        return None;
    }
    // The slopes of waves and powers do not depend on their values.
    let is_unused = matches!(operator, Unary::Sin | Unary::Cos | Unary::Powi(2..));
    let slope = operator.slope(x, if is_unused { Interval::ENTIRE } else { operator.apply(x) });
    Band::mean_value(operator.apply(Interval::point(x.mid())), [slope], [x]).if_finite()
}

pub(crate) fn sloping_binary(operator: Binary, a: Interval, b: Interval, y: Interval) -> Option<Band<2>> {
    if !a.is_finite() || !b.is_finite() || !operator.is_regular_on(a, b) {
        return None;
    }
    let (centre_a, centre_b) = (Interval::point(a.mid()), Interval::point(b.mid()));
    match operator {
        Binary::Mul => Band { slopes: [b.mid(), a.mid()], rest: (a - centre_a) * (b - centre_b) - centre_a * centre_b },
        Binary::Div => {
            // a = y·b, expanded about the centres of y and b and solved for y.
            let (centre_y, inverse) = (y.mid(), centre_b.recip());
            let at_centre = (centre_a - (y - centre_y) * (b - centre_b)) * inverse;
            Band::mean_value(at_centre, [inverse, -centre_y * inverse], [a, b])
        }
        _ => {
            let slopes = binary_slopes(operator, a, b, operator.apply(a, b));
            Band::mean_value(operator.apply(centre_a, centre_b), slopes, [a, b])
        }
    }
    .if_finite()
}

/// The band along the secant. The lanes cut `x` in seven pieces. On a piece of width h, a function
/// leaves its chord by at most h²/8 times its second derivative, on the side that the sign tells.
#[inline(always)]
fn secant<R: Reals>(operator: Unary, x: Interval) -> Band<1> {
    const PIECES: f64 = 7.0;
    // Differences are taken of halves, since those of the numbers themselves may overflow.
    let radius = 0.5 * x.hi - 0.5 * x.lo;
    let step = R::splat(radius / (0.5 * PIECES));
    let knots = |numbers| R::from_array(numbers).mul_add(step, R::splat(x.lo)).min(R::splat(x.hi));
    let starts = knots([0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0]);
    let ends = knots([1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 8.0]);
    let (points, pieces) = (Intervals::new(starts, starts), Intervals::new(starts, ends));
    let (at_points, on_pieces) = (image(operator, points, u8::MAX), image(operator, pieces, u8::MAX));
    let values = at_points.hi.to_array();
    let slope = (0.5 * values[7] - 0.5 * values[0]) / radius;
    // Any finite slope gives a true band, but only if the pieces reach both ends.
    if !slope.is_finite() || starts.lane(0) != x.lo || starts.lane(7) != x.hi {
        return Band::flat(Interval::ENTIRE);
    }
    let every_lane = R::Mask::from_bits(u8::MAX);
    let natural = on_pieces.plus(pieces.times_real(R::splat(-slope)));
    let anything = Intervals::splat(Interval::ENTIRE);
    let curvature = match operator {
        Unary::Sin | Unary::Cos => on_pieces.negated(),
        Unary::Exp => on_pieces,
        Unary::Powi(2) => Intervals::splat(Interval::point(2.0)),
        Unary::Powi(n) => image(Unary::Powi(n - 2), pieces, u8::MAX)
            .times(Intervals::splat(f64::from(n) * Interval::point(f64::from(n - 1)))),
        Unary::Ln => anything.meet_quotient(Intervals::splat(-Interval::ONE), pieces.power(2)),
        Unary::Sqrt => anything.meet_quotient(Intervals::splat(Interval::point(-0.25)), on_pieces.power(3)),
        // The absolute value is convex, and straight away from its kink.
        _ => Intervals::splat(if x.contains(0.0) { Interval::new(0.0, f64::INFINITY) } else { Interval::ZERO }),
    };
    let width = pieces.hi.add_up(pieces.neg_lo);
    let sag = curvature.negated().times_real(width.mul_up(width).mul_up(R::splat(0.125)));
    let sag = Intervals { hi: sag.hi.max(R::zero()), neg_lo: sag.neg_lo.max(R::zero()) };
    let chords = at_points.plus(points.times_real(R::splat(-slope))).hull(every_lane);
    Band { slopes: [slope], rest: natural.meet(Intervals::splat(chords).plus(sag)).hull(every_lane) }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::interval::lanes::{Job, Kernel};
    use crate::test_support::extreme::box_round;
    use crate::test_support::intervals::{random_bound, scaled};
    use crate::test_support::planted::{BINARY, UNARY};

    /// Checks that the bands on ranges round random points hold the values there, and counts those with a slope.
    fn sloping_bands<const N: usize>(
        name: &str,
        apply: impl Fn([Interval; N]) -> Interval,
        band: impl Fn([Interval; N], Interval) -> Band<N>,
    ) -> usize {
        let (rng, mut sloping) = (&mut Rng::with_seed(3), 0);
        for _ in 0..scaled(1000) {
            let points = [(); N].map(|()| Interval::point(random_bound(rng).clamp(f64::MIN, f64::MAX)));
            let ranges: [Interval; N] = box_round(rng, &points).try_into().unwrap();
            if !apply(points).is_empty() {
                let Band { slopes, rest } = band(ranges, apply(ranges));
                let line = points.iter().zip(slopes).fold(rest, |sum, (&point, slope)| sum + point * slope);
                assert!(!line.intersect(apply(points)).is_empty(), "{name} at {points:?} in {ranges:?}: {line:?}");
                sloping += usize::from(slopes != [0.0; N]);
            }
        }
        sloping
    }

    struct EveryOperator;

    impl Job for EveryOperator {
        type Output = usize;

        fn run<R: Reals>(self) -> usize {
            let of_one = UNARY.iter().map(|&operator| {
                let (name, apply) = (format!("{operator:?}"), |[x]: [Interval; 1]| operator.apply(x));
                sloping_bands(&name, apply, |[x], y| tangent(operator, x).unwrap_or(Band::flat(y)));
                sloping_bands(&name, apply, |[x], y| sloping_unary::<R>(operator, x).unwrap_or(Band::flat(y)))
            });
            let of_two = BINARY.map(|operator| {
                sloping_bands(
                    &format!("{operator:?}"),
                    |[a, b]| operator.apply(a, b),
                    |[a, b], y| sloping_binary(operator, a, b, y).unwrap_or(Band::flat(y)),
                )
            });
            of_one.chain(of_two).sum()
        }
    }

    #[test]
    fn every_band_holds_its_function_at_every_magnitude() {
        for kernel in Kernel::available() {
            let sloping = kernel.run(EveryOperator).unwrap();
            assert!(sloping > scaled(1000), "only {sloping} bands had a slope on {kernel:?}");
        }
    }
}
