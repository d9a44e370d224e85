//! Approximate eigenvalues and eigenvectors of a real matrix, by the QR algorithm (Golub and Van Loan, 2013, chapter 7).
//! Nothing here is relied on for a proof.
//!
//! The iteration stays in real arithmetic, so that eigenvalues are exactly real or exactly paired. faer 0.24 would not do
//! instead: it keeps its Schur basis private, and its eigenvectors for a multiple eigenvalue may not be finite.

use std::ops::Range;

use num_complex::Complex64;

use super::vector::{add_multiple, long_dot};
use crate::budget;

/// Each eigenvalue takes about two sweeps. Every tenth has an unusual shift, to break a cycle.
const MOST_SWEEPS: usize = 60;
const UNUSUAL_PERIOD: usize = 10;
/// Eigenvalues nearer than this, beside the largest entry, count as one multiple eigenvalue.
const LEAST_GAP: f64 = 16.0 * f64::EPSILON;

/// An orthonormal basis in which the matrix is triangular.
pub(crate) struct Schur {
    order: usize,
    /// The matrix in that basis is this times `triangle`.
    scale: f64,
    triangle: Vec<Complex64>,
    /// One vector in each row.
    pub basis: Vec<Complex64>,
}

impl Schur {
    /// The entries are finite.
    pub fn new(matrix: &[f64]) -> Self {
        let order = matrix.len().isqrt();
        budget::reserve::<Complex64>(3 * matrix.len());
        let scale = matrix.iter().fold(f64::MIN_POSITIVE, |largest, entry| entry.abs().max(largest));
        let basis = (0..matrix.len()).map(|place| f64::from(place.is_multiple_of(order + 1))).collect();
        let mut real = RealForm { order, matrix: matrix.iter().map(|entry| entry / scale).collect(), basis };
        real.reduce_to_hessenberg();
        let blocks = real.reduce_to_blocks();
        let [triangle, basis] = [&real.matrix, &real.basis].map(|part| part.iter().map(Complex64::from).collect());
        let mut form = Self { order, scale, triangle, basis };
        blocks.into_iter().for_each(|first| form.split(first, real.spectrum_of_block(first)));
        form
    }

    fn at(&self, row: usize, column: usize) -> Complex64 {
        self.triangle[row * self.order + column]
    }

    /// Makes a block of order 2 triangular, by the rotation that turns one of its eigenvectors onto the first axis.
    fn split(&mut self, first: usize, (centre, discriminant): (f64, f64)) {
        let (order, second, root) = (self.order, first + 1, discriminant.abs().sqrt());
        let half_gap = 0.5 * (self.at(first, first) - self.at(second, second)).re;
        // With this sign, nothing cancels in the eigenvector.
        let offset = if discriminant < 0.0 { Complex64::new(0.0, root) } else { root.copysign(half_gap).into() };
        let (a, b) = (offset + half_gap, self.at(second, first).re);
        let length = a.norm().hypot(b);
        let (a, b) = (a / length, b / length);
        let rotate =
            |x: &mut Complex64, y: &mut Complex64, a: Complex64| (*x, *y) = (a * *x + b * *y, a.conj() * *y - b * *x);
        for (rows, a) in [(&mut self.triangle, a.conj()), (&mut self.basis, a)] {
            let (upper, lower) = rows[first * order..].split_at_mut(order);
            upper.iter_mut().zip(lower).for_each(|(x, y)| rotate(x, y, a));
        }
        for row in self.triangle.chunks_exact_mut(order).take(first + 2) {
            let (left, right) = row.split_at_mut(second);
            rotate(&mut left[first], &mut right[0], a);
        }
        (self.triangle[first * (order + 1)], self.triangle[second * (order + 1)]) = (centre + offset, centre - offset);
    }

    pub fn eigenvalue(&self, number: usize) -> Complex64 {
        self.at(number, number) * self.scale
    }

    /// Of length 1, by back substitution. If the matrix is defective, it is useless and may not be finite.
    pub fn eigenvector(&self, number: usize) -> Vec<Complex64> {
        budget::spend(self.order * number);
        let mut x = vec![Complex64::ONE; number + 1];
        for row in (0..number).rev() {
            let entries = &self.triangle[row * (self.order + 1) + 1..];
            let sum: Complex64 = entries.iter().zip(&x[row + 1..]).map(|(a, b)| a * b).sum();
            let gap = self.at(number, number) - self.at(row, row);
            // At a multiple eigenvalue both are rounding errors, and any small quotient will do.
            x[row] = sum / if gap.l1_norm() < LEAST_GAP { LEAST_GAP.into() } else { gap };
        }
        let (length, mut vector) =
            (x.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt(), vec![Complex64::ZERO; self.order]);
        for (part, axis) in x.iter().map(|part| part / length).zip(self.basis.chunks_exact(self.order)) {
            vector.iter_mut().zip(axis).for_each(|(sum, entry)| *sum += part * entry);
        }
        vector
    }
}

/// A matrix in an orthonormal basis, which has one vector in each row.
struct RealForm {
    order: usize,
    matrix: Vec<f64>,
    basis: Vec<f64>,
}

impl RealForm {
    fn at(&self, row: usize, column: usize) -> f64 {
        self.matrix[row * self.order + column]
    }

    /// The eigenvalues of the block of order 2 are the first number, plus or minus the square root of the second.
    fn spectrum_of_block(&self, first: usize) -> (f64, f64) {
        let (a, d) = (self.at(first, first), self.at(first + 1, first + 1));
        (0.5 * (a + d), 0.25 * (a - d) * (a - d) + self.at(first, first + 1) * self.at(first + 1, first))
    }

    fn reduce_to_hessenberg(&mut self) {
        let order = self.order;
        for first in 1..order.saturating_sub(1) {
            budget::spend(2 * order * order);
            // With the largest entry first, a reflection keeps zeros exact and small entries accurate.
            let size = |row: &usize| self.at(*row, first - 1).abs();
            let largest = (first..order).rev().max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(first);
            for place in 0..order {
                self.matrix.swap(first * order + place, largest * order + place);
                self.basis.swap(first * order + place, largest * order + place);
            }
            self.matrix.chunks_exact_mut(order).for_each(|row| row.swap(first, largest));
            let mut reflector: Vec<_> = (first..order).map(|row| self.at(row, first - 1)).collect();
            make_reflector(&mut reflector);
            for (rows, left) in [(&mut self.matrix, first - 1), (&mut self.basis, 1)] {
                let (rows, mut products) = (&mut rows[first * order..], vec![0.0; order - left]);
                for (row, &part) in rows.chunks_exact(order).zip(&reflector) {
                    add_multiple(&mut products, part, &row[left..]);
                }
                for (row, &part) in rows.chunks_exact_mut(order).zip(&reflector) {
                    add_multiple(&mut row[left..], -part, &products);
                }
            }
            for (index, row) in self.matrix.chunks_exact_mut(order).enumerate() {
                let product = long_dot(&row[first..], &reflector);
                add_multiple(&mut row[first..], -product, &reflector);
                if index > first {
                    row[first - 1] = 0.0;
                }
            }
        }
    }

    /// Francis's steps with two shifts, until the diagonal has only blocks of order 1 and 2. Gives the first row of each
    /// of the latter. An eigenvalue that does not converge is taken as it is.
    fn reduce_to_blocks(&mut self) -> Vec<usize> {
        let (mut blocks, mut end, mut sweeps) = (Vec::new(), self.order, 0);
        while end > 0 {
            let at = |row, column| self.at(row, column);
            let neighbours = |row: usize| at(row, row).abs() + at(row - 1, row - 1).abs() + f64::EPSILON;
            let splits =
                |&row: &usize| sweeps == MOST_SWEEPS || at(row, row - 1).abs() <= f64::EPSILON * neighbours(row);
            let (start, last) = ((1..end).rev().find(splits).unwrap_or(0), end - 1);
            if start + 1 >= last {
                blocks.extend((start < last).then_some(start));
                (end, sweeps) = (start, 0);
            } else {
                sweeps += 1;
                let (mut centre, mut discriminant) = self.spectrum_of_block(last - 1);
                if sweeps % UNUSUAL_PERIOD == 0 {
                    let spread = at(last, last - 1).abs() + at(last - 1, last - 2).abs();
                    (centre, discriminant) = (at(last, last) + 0.75 * spread, -0.4 * spread * spread);
                }
                let (corner, below) = (at(start, start) - centre, at(start + 1, start));
                let bulge = [
                    corner * corner - discriminant + at(start, start + 1) * below,
                    below * (corner + at(start + 1, start + 1) - centre),
                    below * at(start + 2, start + 1),
                ];
                self.chase(start..end, bulge);
            }
            if start > 0 {
                self.matrix[start * self.order + start - 1] = 0.0;
            }
        }
        blocks
    }

    /// Chases a bulge down one block of the diagonal.
    fn chase(&mut self, block: Range<usize>, mut bulge: [f64; 3]) {
        let order = self.order;
        budget::spend(4 * block.len() * order);
        let mut padding = vec![0.0; order];
        for top in block.start..block.end - 1 {
            let (height, left) = ((block.end - top).min(3), top.max(block.start + 1) - 1);
            if top > block.start {
                bulge = std::array::from_fn(|row| if row < height { self.at(top + row, left) } else { 0.0 });
            }
            make_reflector(&mut bulge);
            let [u, v, w] = bulge;
            let reflect = |x: &mut f64, y: &mut f64, z: &mut f64| {
                let product = u * *x + v * *y + w * *z;
                (*x, *y, *z) = (*x - product * u, *y - product * v, *z - product * w);
            };
            for (rows, left) in [(&mut self.matrix, left), (&mut self.basis, 0)] {
                let (first, rest) = rows[top * order..].split_at_mut(order);
                let (second, rest) = rest.split_at_mut(order);
                let third = if height == 3 { rest } else { &mut padding[..] };
                for ((x, y), z) in first[left..].iter_mut().zip(&mut second[left..]).zip(&mut third[left..]) {
                    reflect(x, y, z);
                }
            }
            if top > block.start {
                (top + 1..top + height).for_each(|row| self.matrix[row * order + left] = 0.0);
            }
            for row in self.matrix.chunks_exact_mut(order).take(block.end.min(top + 4)) {
                match &mut row[top..top + height] {
                    [x, y, z] => reflect(x, y, z),
                    [x, y] => reflect(x, y, &mut 0.0),
                    _ => {}
                }
            }
        }
    }
}

/// Turns a vector into the v for which I - v vᵀ reflects it onto the first axis, or into 0 if it is there already.
fn make_reflector(vector: &mut [f64]) {
    let norm = vector.iter().map(|entry| entry * entry).sum::<f64>().sqrt().copysign(vector[0]);
    vector[0] += norm;
    let square = norm * vector[0];
    let scale =
        if square.is_normal() && vector[1..].iter().any(|&entry| entry != 0.0) { square.sqrt().recip() } else { 0.0 };
    vector.iter_mut().for_each(|entry| *entry *= scale);
}
