//! Enclosures of large matrix products, from a few products in floating point (Rump, "Verification
//! methods", 2010). `columns` is always that of the right factor.
//!
//! With u = 2⁻⁵³, a sum of k products that is rounded to nearest, in any order and fused or not, errs by at most
//! k·u / (1 - k·u) times the sum of their magnitudes (Higham, 2002). Underflow adds at most 2⁻¹⁰⁷⁵ for each.
//! An overflow leaves an infinity or NaN, which gives the whole line.

use super::blocked::{LongSum, add_product, long_product};
use crate::budget;
use crate::interval::Interval;

const UNIT_ROUNDOFF: f64 = f64::EPSILON / 2.0;
/// More than all the terms of a sum can lose to underflow.
const UNDERFLOW: f64 = f64::MIN_POSITIVE;

/// The precision of the product of the centres.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Precision {
    Working,
    /// A few times slower. The result is tighter than in interval arithmetic, however much cancels.
    Doubled,
}

/// A matrix by centres and radii.
pub(super) struct Balls<'a> {
    centres: std::borrow::Cow<'a, [f64]>,
    /// Empty if all are zero.
    radii: Vec<f64>,
}

impl<'a> Balls<'a> {
    pub fn real(entries: &'a [f64]) -> Self {
        Self { centres: entries.into(), radii: Vec::new() }
    }

    pub fn around(entries: &[Interval]) -> Self {
        let centres = collected(entries.iter().map(|entry| entry.mid()));
        // A difference errs by at most u of itself, and is exact if it is subnormal.
        let radius = |(entry, centre): (&Interval, &f64)| {
            (entry.hi - centre).max(centre - entry.lo) * (1.0 + 2.0 * f64::EPSILON)
        };
        let is_real = entries.iter().all(|entry| entry.is_point());
        let radii = if is_real { Vec::new() } else { collected(entries.iter().zip(&centres).map(radius)) };
        Self { centres: centres.into(), radii }
    }

    /// For each entry, `share` of the magnitude of its centre plus its radius, less at most u of that.
    fn sizes(&self, share: f64) -> Vec<f64> {
        collected(self.centres.iter().enumerate().map(|(place, &centre)| {
            let radius = self.radii.get(place).copied().unwrap_or(0.0);
            if centre == 0.0 || share == 0.0 { radius } else { (share * centre.abs() + radius).next_up() }
        }))
    }
}

pub(super) fn collected<T>(entries: impl ExactSizeIterator<Item = T>) -> Vec<T> {
    budget::reserve::<T>(entries.len());
    budget::spend(entries.len());
    entries.collect()
}

pub(super) fn zeros(length: usize) -> Vec<f64> {
    budget::reserve::<f64>(length);
    vec![0.0; length]
}

/// At least the relative error bound of a sum of this many terms, which is far below 2²⁶.
fn rounding_share(terms: usize) -> f64 {
    (terms + 1) as f64 * UNIT_ROUNDOFF
}

/// An upper bound on a sum of non-negative products that came out as `sum`. The factor is twice what the terms need, with
/// room for the roundings here and in [`Balls::sizes`].
fn raised(sum: f64, terms: usize) -> f64 {
    sum * (1.0 + (terms + 4) as f64 * f64::EPSILON) + UNDERFLOW
}

fn ball(centre: f64, radius: f64) -> Interval {
    if radius.is_finite() { Interval::point(centre) + Interval::new(-radius, radius) } else { Interval::ENTIRE }
}

/// Upper bounds on the product of two matrices without negative entries.
pub(super) fn upper_product(left: &[f64], right: &[f64], columns: usize) -> Vec<f64> {
    let inner = right.len() / columns;
    let mut sums = zeros(left.len() / inner * columns);
    add_product(&mut sums, left, right, columns);
    sums.iter_mut().for_each(|sum| *sum = raised(*sum, inner));
    sums
}

/// Sets `sums` to enclose `start` plus the product of two real matrices, as if in twice the precision.
pub(super) fn long_sum(
    sums: &mut [Interval],
    start: &dyn Fn(usize) -> f64,
    [left, right]: [&[f64]; 2],
    columns: usize,
) {
    let inner = right.len() / columns;
    // The tail is itself a sum of `inner` terms, each of which is rounded once.
    long_product(start, [left, right], columns, &mut |place, LongSum { head, tail, losses }| {
        sums[place] = ball(tail, raised(rounding_share(inner) * losses, inner)) + head;
    });
}

/// Encloses the product of every two real matrices in `left` and `right`. If one of them is real, only rounding errors
/// make that wider than the hull.
pub(super) fn product(left: &Balls, right: &Balls, columns: usize, precision: Precision) -> Vec<Interval> {
    let inner = right.centres.len() / columns;
    // With centres a and b and radii r and s, a term lies within |a|·s + r·(|b| + s) of a·b.
    let mut radii = zeros(left.centres.len() / inner * columns);
    if precision == Precision::Working || !right.radii.is_empty() {
        let share = if precision == Precision::Working { rounding_share(inner) } else { 0.0 };
        let magnitudes = collected(left.centres.iter().map(|centre| centre.abs()));
        add_product(&mut radii, &magnitudes, &right.sizes(share), columns);
    }
    if !left.radii.is_empty() {
        add_product(&mut radii, &left.radii, &right.sizes(1.0), columns);
    }
    if precision == Precision::Doubled {
        let mut sums = collected(std::iter::repeat_n(Interval::ZERO, radii.len()));
        long_sum(&mut sums, &|_| 0.0, [&left.centres, &right.centres], columns);
        if !(left.radii.is_empty() && right.radii.is_empty()) {
            sums.iter_mut().zip(radii).for_each(|(sum, radius)| *sum += ball(0.0, raised(radius, 2 * inner)));
        }
        return sums;
    }
    let mut centres = zeros(radii.len());
    add_product(&mut centres, &left.centres, &right.centres, columns);
    collected(centres.into_iter().zip(radii).map(|(centre, radius)| ball(centre, raised(radius, 2 * inner))))
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use rug::Float;

    use super::*;
    use crate::test_support::intervals::{random_bound, scaled};

    /// Enough for any sum of products of doubles to be exact.
    const BITS: u32 = 4400;

    /// Entries of one of several kinds: ordinary, of one sign, near underflow or overflow, sparse, or of any size.
    fn random_matrix(rng: &mut Rng, count: usize, is_real: bool) -> Vec<Interval> {
        let (kind, width) = (rng.u8(..8), if is_real { 0.0 } else { [1e-16, 1e-9, 2.0][rng.usize(..3)] });
        let entry = |_| {
            let value = match kind {
                0 => 1.0 + rng.f64(),
                1 => (rng.f64() - 0.5) * 1e-160,
                2 => (rng.f64() - 0.5) * 1e-310,
                3 => (rng.f64() - 0.5) * 1e154,
                4 => f64::from(rng.u8(..8) == 0) * rng.f64(),
                5 => random_bound(rng).clamp(-1e307, 1e307),
                _ => rng.f64() - 0.5,
            };
            Interval::new(value, value + width * rng.f64() * value.abs())
        };
        (0..count).map(entry).collect()
    }

    /// The bounds of an entry of the product, and the sum of the magnitudes of its terms.
    fn exact_entry(row: &[Interval], column: impl Iterator<Item = Interval>) -> [Float; 3] {
        let mut sums = [(); 3].map(|()| Float::with_val(BITS, 0));
        for (a, b) in row.iter().zip(column) {
            let corners = [(a.lo, b.lo), (a.lo, b.hi), (a.hi, b.lo), (a.hi, b.hi)];
            let mut corners = corners.map(|(a, b)| Float::with_val(106, a) * b);
            corners.sort_by(Float::total_cmp);
            sums[0] += &corners[0];
            sums[1] += &corners[3];
            sums[2] += Float::with_val(106, a.mag()) * b.mag();
        }
        sums
    }

    #[test]
    fn products_hold_the_exact_hull_and_little_more() {
        let mut rng = Rng::with_seed(1);
        for case in 0..scaled(400) {
            // The large shapes cross the edges of blocks.
            let [rows, inner, columns] = match case % 40 {
                0 => [rng.usize(97..110), rng.usize(1..9), rng.usize(2..11)],
                1 => [rng.usize(1..8), rng.usize(257..530), rng.usize(1..11)],
                _ => [rng.usize(1..9), rng.usize(1..20), rng.usize(1..19)],
            };
            let are_real = [rng.bool(), rng.bool()];
            let left = random_matrix(&mut rng, rows * inner, are_real[0]);
            let right = random_matrix(&mut rng, inner * columns, are_real[1]);
            let (a, b) = (Balls::around(&left), Balls::around(&right));
            let found = [Precision::Working, Precision::Doubled].map(|precision| product(&a, &b, columns, precision));
            let [a, b] = [&left, &right].map(|matrix| matrix.iter().map(|entry| entry.mag()).collect::<Vec<_>>());
            for (place, upper) in upper_product(&a, &b, columns).into_iter().enumerate() {
                let column = right[place % columns..].iter().step_by(columns).copied();
                let [lo, hi, size] = exact_entry(&left[place / columns * inner..][..inner], column);
                assert!(size <= upper, "case {case}");
                let (hull, size) = ((hi.clone() - &lo).to_f64(), size.to_f64());
                for (range, is_doubled) in [(found[0][place], false), (found[1][place], true)] {
                    assert!(lo >= range.lo && hi <= range.hi, "case {case}: {range:?}");
                    let rounding = match is_doubled && are_real == [true; 2] {
                        true => 4.0 * f64::EPSILON * range.mag() + 1e-26 * size,
                        false => 8.0 * (inner + 4) as f64 * f64::EPSILON * size,
                    };
                    let slack = if are_real == [false; 2] { 1.5 } else { 1.0 };
                    let is_moderate = size < 1e300 && a.iter().chain(&b).all(|&x| x == 0.0 || x > 1e-300);
                    assert!(!is_moderate || range.width() <= slack * hull + rounding + 1e-306, "case {case}");
                }
            }
        }
    }

    /// Each sum is a tie that rounds down, so the error reaches the bound.
    #[test]
    fn errors_that_all_go_one_way_are_covered() {
        let (mut left, right) = (vec![UNIT_ROUNDOFF; 200], vec![1.0; 400]);
        left[0] = 1.0;
        let exact = Float::with_val(BITS, UNIT_ROUNDOFF) * 199 + 1;
        assert!(exact <= product(&Balls::real(&left), &Balls::real(&right), 2, Precision::Working)[0].hi);
        assert!(exact <= upper_product(&left, &right, 2)[0]);
    }
}
