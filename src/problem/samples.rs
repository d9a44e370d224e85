//! Points and boxes spread over a domain, on which callbacks are tested. They are the same in every run.

use crate::interval::Interval;

/// Where an unbounded range is taken to end.
const FAR: f64 = 1e8;
/// In a range that reaches beyond this, half of the samples are spread over the magnitudes instead of evenly.
const LARGE: f64 = 100.0;
/// The part of each range that a small box takes.
const SMALL: f64 = 1.0 / 1024.0;
/// One coordinate in this many is moved to each face, and one to zero.
const SPECIAL_ODDS: u64 = 16;

/// A Latin hypercube: each range is cut in `count` slices, and each slice has one sample.
pub(crate) struct Samples<'a> {
    pub domain: &'a [Interval],
    /// A power of two.
    pub count: usize,
}

impl Samples<'_> {
    /// Coordinate `variable` of a point that is in no special place.
    pub fn coordinate(&self, sample: usize, variable: usize) -> f64 {
        self.place(sample, variable, self.fraction(sample, variable))
    }

    /// Makes `x` a point, a small box or a large one. The first few are an ordinary point, the domain and two corners.
    pub fn fill(&self, sample: usize, x: &mut Vec<Interval>) {
        x.clear();
        x.extend(self.domain.iter().enumerate().map(|(variable, &range)| {
            let fraction = self.fraction(sample, variable);
            let special = match (sample, noise(sample, variable) % SPECIAL_ODDS) {
                (0, _) => f64::NAN,
                (2, _) | (4.., 0) => range.lo,
                (3, _) | (4.., 1) => range.hi,
                (4.., 2) if range.contains(0.0) => 0.0,
                _ => f64::NAN,
            };
            let start = if special.is_finite() { special } else { self.place(sample, variable, fraction) };
            let end = match (sample, sample % 4) {
                (1, _) => return range,
                (4.., 2) if special.is_nan() => self.place(sample, variable, fraction + SMALL),
                (4.., 3) => self.place(sample, variable, (fraction + 0.5).fract()),
                _ => start,
            };
            Interval::new(start.min(end), start.max(end))
        }));
    }

    fn fraction(&self, sample: usize, variable: usize) -> f64 {
        // An odd multiplier permutes the slices, differently for each variable.
        let key = noise(usize::MAX, variable);
        let slice = (sample as u64).wrapping_mul(key | 1).wrapping_add(key >> 32) % self.count as u64;
        let within = (noise(sample, variable) >> 11) as f64 / (1_u64 << 53) as f64;
        (slice as f64 + within) / self.count as f64
    }

    fn place(&self, sample: usize, variable: usize, fraction: f64) -> f64 {
        let range = self.domain[variable];
        let Interval { lo, hi } = reach(range);
        let between = |lo: f64, hi: f64| lo * (1.0 - fraction) + hi * fraction;
        let by_magnitude = range.mag() > LARGE && (sample & 4 == 0 || !range.is_finite());
        let value = if by_magnitude { between(lo.asinh(), hi.asinh()).sinh() } else { between(lo, hi) };
        // Unlike `clamp`, this also turns the NaN of an overflow into a bound.
        value.max(lo).min(hi)
    }
}

/// The bounded part of `range` that is sampled.
pub(super) fn reach(range: Interval) -> Interval {
    let lo = if range.lo.is_finite() { range.lo } else { (range.hi.min(0.0) - FAR).max(f64::MIN) };
    let hi = if range.hi.is_finite() { range.hi } else { (range.lo.max(0.0) + FAR).min(f64::MAX) };
    Interval { lo, hi }
}

/// The mixing function of SplitMix64.
fn noise(sample: usize, variable: usize) -> u64 {
    let mut bits = ((sample as u64) << 32 ^ variable as u64).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
