//! The Gauss-Legendre rules for the mean of a function over [-1, 1].

use crate::interval::{Interval, lesser};

pub(super) const MOST_POINTS: usize = 8;

/// By the number of points: what the mean along one variable may exceed the rule by. No point stands for no rule.
pub(super) type Errors = [Interval; MOST_POINTS + 1];

/// By the number of points, from 1: the nodes that are not negative, with their weights. Each is the nearest double.
const HALVES: [&[(f64, f64)]; MOST_POINTS] = [
    &[(0.0, 1.0)],
    &[(0.5773502691896257, 0.5)],
    &[(0.7745966692414834, 0.2777777777777778), (0.0, 0.4444444444444444)],
    &[(0.8611363115940526, 0.17392742256872692), (0.33998104358485626, 0.32607257743127305)],
    &[(0.906179845938664, 0.11846344252809454), (0.5384693101056831, 0.23931433524968324), (0.0, 0.28444444444444444)],
    &[
        (0.932469514203152, 0.08566224618958518),
        (0.6612093864662645, 0.1803807865240693),
        (0.2386191860831969, 0.23395696728634552),
    ],
    &[
        (0.9491079123427585, 0.06474248308443485),
        (0.7415311855993945, 0.13985269574463832),
        (0.4058451513773972, 0.19091502525255946),
        (0.0, 0.2089795918367347),
    ],
    &[
        (0.9602898564975363, 0.05061426814518813),
        (0.7966664774136267, 0.11119051722668724),
        (0.525532409916329, 0.15685332293894363),
        (0.1834346424956498, 0.181341891689181),
    ],
];

/// Encloses each node and its weight.
pub(super) fn nodes(points: usize) -> impl Iterator<Item = (Interval, Interval)> {
    let enclosed = |value: f64| {
        let is_exact = [0.0, 0.5, 1.0].contains(&value);
        if is_exact { Interval::point(value) } else { Interval::new(value.next_down(), value.next_up()) }
    };
    let half = HALVES[points - 1].iter().map(move |&(node, weight)| (enclosed(node), enclosed(weight)));
    half.clone().chain(half.take(points / 2).map(|(node, weight)| (-node, weight)))
}

/// Over a range of width 1, the mean exceeds the rule of n points by this factor times Taylor coefficient 2n at some
/// point of the range (Davis and Rabinowitz, 1984, section 2.7).
const ERROR_FACTORS: [Interval; MOST_POINTS + 1] = {
    let (mut factors, mut central_binomial, mut points) = ([Interval::ONE; MOST_POINTS + 1], 1, 1);
    while points <= MOST_POINTS {
        central_binomial = central_binomial * (4 * points - 2) / points;
        let factor = 1.0 / ((2 * points + 1) * central_binomial * central_binomial) as f64;
        factors[points] = Interval { lo: factor.next_down(), hi: factor.next_up() };
        points += 1;
    }
    factors
};

fn term(series: &[Interval], k: usize) -> Interval {
    series.get(k).copied().filter(|term| !term.is_empty()).unwrap_or(Interval::ENTIRE)
}

/// That of one rule, from the Taylor coefficients along a variable, scaled to its width.
pub(super) fn error_of(series: &[Interval], points: usize) -> Interval {
    ERROR_FACTORS[points] * term(series, 2 * points)
}

/// The same for each rule, or less.
pub(super) fn errors_of(series: &[Interval], most_points: usize) -> Errors {
    let mut errors = [Interval::ENTIRE; MOST_POINTS + 1];
    (1..=most_points).for_each(|points| errors[points] = error_of(series, points));
    // Slopes alone bound the error of the midpoint: each half lies a quarter of the width away on average.
    errors[1] = errors[1].intersect(Interval::ZERO.widened(term(series, 1).width()) * 0.125);
    errors
}

pub(super) fn least_width(errors: &Errors) -> f64 {
    errors.iter().filter(|error| error.lo > f64::NEG_INFINITY).map(|error| error.width()).fold(f64::INFINITY, lesser)
}

#[cfg(test)]
mod tests {
    use rug::Float;

    use super::*;

    #[test]
    fn the_table_holds_the_true_nodes_and_weights() {
        for points in 1..=MOST_POINTS {
            assert_eq!(nodes(points).count(), points);
            for (node, weight) in nodes(points) {
                // Newton's method on the Legendre polynomial, which comes from Bonnet's recursion.
                let (mut x, mut slope) = (Float::with_val(300, node.mid()), Float::new(300));
                for _ in 0..5 {
                    let (mut before, mut value) = (Float::with_val(300, 1), x.clone());
                    for k in 2..=points as u32 {
                        (before, value) = (value.clone(), (value * &x * (2 * k - 1) - before * (k - 1)) / k);
                    }
                    slope = (value.clone() * &x - before) * points as u32 / (x.clone().square() - 1_u32);
                    x -= value / &slope;
                }
                let true_weight = (slope.square() * (1_u32 - x.clone().square())).recip().to_f64();
                assert!(x >= node.lo && x <= node.hi && weight.mid() == true_weight, "{points} points: {node:?}");
            }
        }
    }
}
