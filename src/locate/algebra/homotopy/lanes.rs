//! Eight complex numbers at once, and eight linear systems of them, in floating point.

use std::ops::{Add, Mul, Sub};

use num_complex::Complex64;

use crate::interval::lanes::{LANES, Mask, Reals};

#[derive(Clone, Copy)]
pub(super) struct Complexes<R> {
    re: R,
    im: R,
}

impl<R: Reals> Complexes<R> {
    #[inline(always)]
    pub fn splat(value: Complex64) -> Self {
        Self { re: R::splat(value.re), im: R::splat(value.im) }
    }

    pub fn from_array(values: [Complex64; LANES]) -> Self {
        Self { re: R::from_array(values.map(|z| z.re)), im: R::from_array(values.map(|z| z.im)) }
    }

    pub fn lane(&self, lane: usize) -> Complex64 {
        Complex64::new(self.re.lane(lane), self.im.lane(lane))
    }

    #[inline(always)]
    pub fn select(mask: R::Mask, if_set: Self, if_clear: Self) -> Self {
        Self { re: R::select(mask, if_set.re, if_clear.re), im: R::select(mask, if_set.im, if_clear.im) }
    }

    #[inline(always)]
    pub fn scaled(self, factor: R) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    /// The sum of the absolute values of the parts.
    #[inline(always)]
    pub fn size(self) -> R {
        self.re.abs() + self.im.abs()
    }

    #[inline(always)]
    fn recip(self) -> Self {
        // Dividing by the size first keeps the squares from overflowing.
        let per_size = R::splat(1.0) / self.size();
        let Self { re, im } = self.scaled(per_size);
        Self { re, im: -im }.scaled(per_size / re.mul_add(re, im * im))
    }

    #[inline(always)]
    fn less_product(self, left: Self, right: Self) -> Self {
        Self {
            re: left.im.mul_add(right.im, (-left.re).mul_add(right.re, self.re)),
            im: (-left.im).mul_add(right.re, (-left.re).mul_add(right.im, self.im)),
        }
    }
}

impl<R: Reals> Add for Complexes<R> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<R: Reals> Sub for Complexes<R> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<R: Reals> Mul for Complexes<R> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self { re: self.re.mul_add(other.re, -(self.im * other.im)), im: self.re.mul_add(other.im, self.im * other.re) }
    }
}

/// Each row holds a row of a matrix of this `size`, and then right-hand sides. Replaces those by the approximate
/// solutions, which are not finite in a lane whose matrix is singular.
#[inline(always)]
pub(super) fn solve<R: Reals>(rows: &mut [Complexes<R>], size: usize) {
    /// Rows change places only for a pivot this many times as large, which saves most exchanges.
    const BETTER_PIVOT: f64 = 4.0;
    let width = rows.len() / size;
    for step in 0..size {
        let (pivot, below) = rows[step * width..].split_at_mut(width);
        for row in below.chunks_exact_mut(width) {
            let is_better = (pivot[step].size() * R::splat(BETTER_PIVOT)).lt(row[step].size());
            if is_better.bits() != 0 {
                for (own, other) in pivot[step..].iter_mut().zip(&mut row[step..]) {
                    (*own, *other) =
                        (Complexes::select(is_better, *other, *own), Complexes::select(is_better, *own, *other));
                }
            }
        }
        let inverse = pivot[step].recip();
        for entry in &mut pivot[step + 1..] {
            *entry = *entry * inverse;
        }
        for row in below.chunks_exact_mut(width) {
            let factor = row[step];
            for (entry, &above) in row[step + 1..].iter_mut().zip(&pivot[step + 1..]) {
                *entry = entry.less_product(factor, above);
            }
        }
    }
    for step in (1..size).rev() {
        let (above, solved) = rows.split_at_mut(step * width);
        for row in above.chunks_exact_mut(width) {
            for side in size..width {
                row[side] = row[side].less_product(row[step], solved[side]);
            }
        }
    }
}
