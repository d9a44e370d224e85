//! From normal forms to small boxes that hold all the real solutions (Auzinger and Stetter, 1988).
//!
//! Let b be the basis at a solution, and t be the first unknown there. The forms say that M b is
//! nearly t b, so t is nearly an eigenvalue of M and b nearly its eigenvector. The bounds follow Bauer and Fike (1960).
//! They hold for any matrices W and V. They are small if the rows of W are nearly the left eigenvectors, split into
//! real and imaginary parts, and V is nearly its inverse.
//!
//! Write u for b, balanced and scaled so that its largest entry has size 1. A left eigenvector w with the value λ has
//! (λ - t) w·u = w·(M u - t u) - (w M - λ w)·u, which bounds w·u unless t is near λ. And u = V W u + (I - V W) u. So t
//! must be near some λ, and then u is nearly a multiple of one column of V.

use num_complex::Complex64;

use super::forms::{Form, up_to};
use crate::budget;
use crate::interval::Interval;
use crate::linalg::dense::{balance, invert, magnitude_sum, transposed};
use crate::linalg::schur::Schur;
use crate::linalg::vector::add_multiple;

/// A wider enclosure, for the size of its values, would leave too much to search.
const WIDEST: f64 = 0.01;
/// Bounds what underflow can lose in a sum of products.
const UNDERFLOW: f64 = 1e-290;

/// A row of W.
struct Mode {
    value: Complex64,
    /// Bounds its product with u, times the distance from t to `value`.
    residual: f64,
}

pub(super) struct Spectrum {
    /// u is a multiple of b over these.
    scales: Vec<f64>,
    modes: Vec<Mode>,
    /// W.
    left: Matrix,
}

impl Spectrum {
    /// `products` is M. None if its entries or its eigenvectors are out of range.
    pub fn new(products: &[Form]) -> Option<Self> {
        let size = products.len();
        budget::reserve::<f64>(8 * size * size);
        let mut matrix: Vec<_> = products.iter().flat_map(Form::enclose).map(|entry| entry.mid()).collect();
        let scales = balance(&mut matrix, size);
        if !are_finite(&matrix) || !scales.iter().all(|scale| scale.is_normal()) {
            return None;
        }
        // These bound M u - t u.
        let errors = products.iter().zip(matrix.chunks_exact(size)).zip(&scales).map(|((form, row), &scale)| {
            budget::spend(8 * size);
            let entries = form.enclose().zip(&scales).zip(row);
            let rounding = entries.map(|((exact, &across), &entry)| exact * across / Interval::point(scale) - entry);
            magnitude_sum(rounding.chain([up_to(form.error) * largest(&scales) / Interval::point(scale)]))
        });
        let errors: Vec<_> = errors.collect();

        let schur = Schur::new(&transposed(&matrix));
        let (mut left, mut modes, matrix) = (Vec::new(), Vec::new(), Matrix::new(matrix, size));
        // One of each pair of conjugates stands for both.
        for number in (0..size).filter(|&number| schur.eigenvalue(number).im >= 0.0) {
            let (value, vector) = (schur.eigenvalue(number), schur.eigenvector(number));
            let (real, imaginary): (Vec<_>, Vec<_>) = vector.iter().map(|entry| (entry.re, entry.im)).unzip();
            let parts = [(&real, &imaginary, value.im), (&imaginary, &real, -value.im)];
            let parts = if value.im == 0.0 { &parts[..1] } else { &parts[..] };
            if !are_finite(&real) || !are_finite(&imaginary) || !value.is_finite() {
                return None;
            }
            let residual = magnitude_sum(parts.iter().map(|&(own, other, across)| {
                let expected = own
                    .iter()
                    .zip(other)
                    .map(|(&own, &other)| Interval::point(own) * value.re - Interval::point(other) * across);
                up_to(matrix.distance(own, expected)) + weighted(own, &errors)
            }));
            for part in parts {
                left.extend_from_slice(part.0);
                modes.push(Mode { value, residual: Some(residual).filter(|residual| residual.is_finite())? });
            }
        }
        (modes.len() == size).then(|| Self { scales, modes, left: Matrix::new(left, size) })
    }

    /// W as it acts on b, with a largest entry of 1 in each row.
    pub fn basis(&self) -> Vec<f64> {
        let rows = self.left.entries.chunks_exact(self.scales.len()).flat_map(|row| {
            let row: Vec<_> = row.iter().zip(&self.scales).map(|(entry, scale)| entry / scale).collect();
            let largest = largest(&row);
            row.into_iter().map(move |entry| entry / largest)
        });
        rows.collect()
    }

    /// Narrow boxes that together hold every solution in the region, given the forms of 1 and of the unknowns after t.
    /// None if the eigenvectors are too near to dependent, as at a multiple real root.
    pub fn enclosures(&self, unknowns: &[Form]) -> Option<Vec<Vec<Interval>>> {
        let (size, mut vectors) = (self.modes.len(), self.left.entries.clone());
        invert(&mut vectors, &mut vec![0; size])?;
        let rows = || vectors.chunks_exact(size);
        let unit = |row: usize| (0..size).map(move |column| Interval::point(f64::from(column == row)));
        // These bound (I - V W) u.
        let defects: Vec<_> = rows().enumerate().map(|(row, entries)| self.left.distance(entries, unit(row))).collect();
        let slack = Interval::ONE - Some(largest(&defects)).filter(|&defect| defect < 1.0)?;

        let mut enclosures = Vec::new();
        for (index, Mode { value, residual }) in self.modes.iter().enumerate() {
            // For the largest entry of u to be 1, some column of V must supply its share of the slack.
            let column: Vec<_> = rows().map(|row| row[index]).collect();
            let radius = (up_to(largest(&column)) * *residual * size as f64 / slack).hi;
            if value.im.abs() > radius {
                continue;
            }
            budget::spend(4 * size * (size + unknowns.len()));
            let others = self.products_with_other_modes(index, Interval::new(-radius, radius) + value.re)?;
            let strays: Vec<_> =
                rows().zip(&defects).map(|(row, &defect)| (weighted(row, &others) + defect).hi).collect();
            // u is a multiple of the column, give or take the strays. Divided by that multiple, it is within `reach`.
            let reach =
                up_to(largest(&column)) / (Interval::ONE - Some(largest(&strays)).filter(|&stray| stray < 1.0)?);
            let reach = reach.hull(-reach);
            let multiple_of = |form: &Form| {
                let basis = column.iter().zip(&strays).zip(&self.scales);
                let basis = basis.map(|((&entry, &stray), &scale)| (reach * stray + entry) * scale);
                let error = reach * up_to(form.error) * largest(&self.scales);
                form.enclose().zip(basis).fold(error, |sum, (coefficient, entry)| sum + coefficient * entry)
            };
            let one = Some(multiple_of(&unknowns[0])).filter(|one| !one.contains(0.0))?;
            let is_narrow = |range: &Interval| range.is_finite() && range.width() <= WIDEST * (1.0 + range.mag());
            let range = |form| Some(multiple_of(form) / one).filter(is_narrow);
            enclosures.push(unknowns[1..].iter().map(range).collect::<Option<_>>()?);
        }
        Some(enclosures)
    }

    /// Bounds W u at the solutions with this `t`, but has 0 at `index`. None if another eigenvalue is too near.
    fn products_with_other_modes(&self, index: usize, t: Interval) -> Option<Vec<f64>> {
        let bound = |(other, Mode { value, residual }): (usize, &Mode)| match (t - value.re).mig().max(value.im.abs()) {
            _ if other == index => Some(0.0),
            distance => (distance > 0.0).then(|| (up_to(*residual) / Interval::point(distance)).hi),
        };
        self.modes.iter().enumerate().map(bound).collect()
    }
}

fn are_finite(values: &[f64]) -> bool {
    values.iter().all(|value| value.is_finite())
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}

/// Holds the product of `factors` with any vector whose entries are at most `bounds` in size.
fn weighted(factors: &[f64], bounds: &[f64]) -> Interval {
    factors
        .iter()
        .zip(bounds)
        .fold(Interval::ZERO, |sum, (&factor, &bound)| sum + Interval::new(-bound, bound) * factor)
}

/// A square matrix of finite entries, by which rows are multiplied in plain floating point.
struct Matrix {
    entries: Vec<f64>,
    /// Bounds the sum of the sizes in each row.
    norms: Vec<f64>,
}

impl Matrix {
    fn new(entries: Vec<f64>, size: usize) -> Self {
        let norms =
            entries.chunks_exact(size).map(|row| magnitude_sum(row.iter().map(|&entry| Interval::point(entry))));
        Self { norms: norms.collect(), entries }
    }

    /// Bounds the 1-norm of `row` times the matrix, less `expected`.
    fn distance(&self, row: &[f64], expected: impl Iterator<Item = Interval>) -> f64 {
        let size = row.len();
        budget::spend(size * size / 4);
        let mut product = vec![0.0; size];
        for (&factor, entries) in row.iter().zip(self.entries.chunks_exact(size)) {
            add_multiple(&mut product, factor, entries);
        }
        if !are_finite(&product) {
            return f64::INFINITY;
        }
        // Each term is rounded at most `size` times, each time by half an epsilon (Higham, 2002, section 3.1).
        let rounding = weighted(row, &self.norms) * (0.51 * f64::EPSILON * size as f64);
        let differences = expected.zip(product).map(|(expected, entry)| expected - entry);
        magnitude_sum(differences.chain([rounding, Interval::point(UNDERFLOW)]))
    }
}
