//! Rectangles of complex numbers.

use num_complex::Complex64;

use super::Interval;
use super::operator::operator;

/// The square of a number between these is far from underflow and overflow.
const MODERATE: std::ops::Range<f64> = 1e-140..1e140;

/// The complex numbers whose parts lie in these intervals.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ComplexInterval {
    pub re: Interval,
    pub im: Interval,
}

impl ComplexInterval {
    pub const ZERO: Self = Self::real(Interval::ZERO);

    pub const fn real(re: Interval) -> Self {
        Self { re, im: Interval::ZERO }
    }

    pub fn point(z: Complex64) -> Self {
        Self { re: Interval::point(z.re), im: Interval::point(z.im) }
    }

    pub fn mid(self) -> Complex64 {
        Complex64::new(self.re.mid(), self.im.mid())
    }

    /// Applies `operation` to each part.
    pub fn map(self, operation: impl Fn(Interval) -> Interval) -> Self {
        Self { re: operation(self.re), im: operation(self.im) }
    }

    pub fn conj(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    pub fn hull(self, other: Self) -> Self {
        Self { re: self.re.hull(other.re), im: self.im.hull(other.im) }
    }

    pub fn meets(self, other: Self) -> bool {
        super::boxes::meet(&[self.re, self.im], &[other.re, other.im])
    }

    pub fn modulus(self) -> Interval {
        let length = |Self { re, im }| (re.sqr() + im.sqr()).sqrt();
        let (a, b, size) = (self.re.abs(), self.im.abs(), self.re.mag().max(self.im.mag()));
        let is_scaled = !MODERATE.contains(&size) && size > 0.0 && size.is_finite();
        let length = if is_scaled { length(self.map(|part| part / size)) * size } else { length(self) };
        // The second enclosure is exact on the axes.
        length.intersect(a.max(b).hull(a + b))
    }
}

operator!(ComplexInterval: Add add |a, b| Self { re: a.re + b.re, im: a.im + b.im });
operator!(ComplexInterval: Sub sub |a, b| Self { re: a.re - b.re, im: a.im - b.im });
operator!(ComplexInterval: Mul mul |a, b| Self { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });

#[cfg(test)]
mod tests {
    use rug::Float;

    use super::*;
    use crate::test_support::intervals::{random_bound, scaled};

    #[test]
    fn the_modulus_is_tight_at_every_magnitude() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..scaled(2000) {
            let [re, im] = [(); 2].map(|()| random_bound(&mut rng).clamp(-1e308, 1e308));
            let found = ComplexInterval::point(Complex64::new(re, im)).modulus();
            let exact = Float::with_val(4400, re).hypot(&Float::with_val(53, im));
            assert!(exact >= found.lo && exact <= found.hi, "{re:e} {im:e}");
            assert!(found.width() <= 8.0 * f64::EPSILON * found.hi + 1e-322, "{re:e} {im:e}");
        }
    }
}
