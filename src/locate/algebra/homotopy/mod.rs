//! Finding every complex root of a system that has as many as its degrees allow.
//!
//! The solutions of n polynomials in n unknowns form at most as many irreducible pieces as the product of the degrees
//! (Bézout's inequality: Heintz, 1983). A simple root is such a piece. So once that many simple roots are proved to
//! exist and to differ, there is no other solution, real or complex. How they were found does not matter.

mod paths;
mod square;

use num_complex::Complex64;
use num_integer::Integer;
use paths::Tracker;
use square::Square;

use super::weights::arbitrary;
use crate::budget;
use crate::interval::{ComplexInterval, Interval};
use crate::linalg::dense::{distance_from_identity, invert, multiply};
use crate::locate::cover::Cover;
use crate::poly::multivariate::Polynomial;

/// More paths would take hours.
const MOST_PATHS: usize = 1 << 20;
/// What a typical path costs, with its proof, in linear solves. The attempt is given up at so many times that.
const SOLVES_PER_PATH: u64 = 100;
const MOST_OVERRUN: u64 = 4;
/// The care with which paths are followed. One that fails is followed again with more, and so are all if two end together.
const AIMS: [f64; 3] = [0.03, 0.003, 0.0003];
/// When more paths than this fail, and more than one in so many, the system has too few simple roots.
const TOLERATED_FAILURES: usize = 2;
const PATHS_PER_FAILURE: usize = 64;
/// The box of a proof is this many times as wide as the Newton step, and at least so wide for the size of its centre.
const INFLATION: f64 = 4.0;
const LEAST_RADIUS: f64 = 1e-14;

pub(super) struct Homotopy {
    square: Square,
    paths: usize,
}

/// A simple root.
struct Root {
    /// Holds a fixed linear function of it, so roots differ if these are disjoint.
    signature: Interval,
    /// Its real parts, unless it is surely not real.
    bounds: Option<Vec<Interval>>,
}

impl Homotopy {
    pub fn new(equations: Vec<Polynomial>) -> Option<Self> {
        let square = Square::new(equations)?;
        let paths = square.degrees.iter().try_fold(1_usize, |paths, &degree| paths.checked_mul(degree as usize))?;
        (paths <= MOST_PATHS).then_some(Self { square, paths })
    }

    /// An estimate, in complex products.
    pub fn work(&self) -> u64 {
        self.paths as u64 * SOLVES_PER_PATH * self.square.work() as u64
    }

    /// The roots, unless some are multiple, infinite or too hard to find, and the work spent.
    pub fn run(&self) -> (Option<Cover>, u64) {
        let mut tracker = Tracker::new(&self.square);
        let roots = self.all_roots(&mut tracker).map(|roots| {
            let variables = self.square.variables.iter().map(|&variable| variable as usize).collect();
            Cover::new(variables, roots.into_iter().filter_map(|root| root.bounds).collect())
        });
        (roots, tracker.solves * self.square.work() as u64)
    }

    fn all_roots(&self, tracker: &mut Tracker) -> Option<Vec<Root>> {
        // Paths that fail tend to be neighbours, so a long stride meets one early.
        let stride = (self.paths * 5 / 8..).find(|stride| stride.gcd(&self.paths) == 1)?;
        let mut roots = Vec::new();
        for aims in AIMS.windows(2) {
            let mut failures = 0;
            for count in 0..self.paths {
                match aims.iter().find_map(|&aim| self.prove(&tracker.track(count * stride % self.paths, aim)?)) {
                    Some(pair) => roots.extend(pair),
                    None => failures += 1,
                }
                let is_overrun = tracker.solves > MOST_OVERRUN * SOLVES_PER_PATH * self.paths as u64;
                if is_overrun || failures > TOLERATED_FAILURES + count / PATHS_PER_FAILURE {
                    return None;
                }
            }
            // What is left has pairwise disjoint signatures.
            roots.sort_by(|left, right| left.signature.hi.total_cmp(&right.signature.hi));
            roots.dedup_by(|next, kept| next.signature.lo <= kept.signature.hi);
            if roots.len() == self.paths {
                return Some(roots);
            } else if roots.len() + failures >= self.paths {
                // The paths that failed account for the loss, and would fail again.
                break;
            }
        }
        None
    }

    /// A root near `centre`, and its conjugate, by Krawczyk's test on the real and imaginary parts: with Y near the
    /// inverse of the Jacobian, z - Y f(z) is a contraction that maps a box into itself.
    fn prove(&self, centre: &[Complex64]) -> Option<[Root; 2]> {
        let size = 2 * centre.len();
        budget::spend(self.square.work());
        if !centre.iter().all(|z| z.is_finite()) {
            return None;
        }
        let (values, jacobian) = self.linearise(&around(centre, 0.0))?;
        let mut inverse: Vec<_> = jacobian.iter().map(|entry| entry.mid()).collect();
        invert(&mut inverse, &mut vec![0; size])?;
        let (mut step, mut product) = (values.clone(), jacobian);
        multiply(&inverse, &values, 1, &mut step);
        let step = step.iter().map(|part| part.mag()).fold(0.0, f64::max);
        let radius = INFLATION * step + LEAST_RADIUS * centre.iter().map(Complex64::l1_norm).fold(1.0, f64::max);
        let cell = around(centre, Some(radius).filter(|radius| radius.is_finite())?);
        multiply(&inverse, &self.linearise(&cell)?.1, size, &mut product);
        let contraction = Some(distance_from_identity(&product, size)).filter(|&norm| norm < 1.0)?;
        if (Interval::point(radius) * contraction + step).hi >= radius {
            return None;
        }
        let weighted = |offset: usize, part: fn(&ComplexInterval) -> Interval| {
            cell.iter()
                .enumerate()
                .fold(Interval::ZERO, |sum, (place, z)| sum + part(z) * arbitrary(2 * place + offset))
        };
        let (real, imaginary) = (weighted(0, |z| z.re), weighted(1, |z| z.im));
        let bounds = cell.iter().map(|z| z.im.contains(0.0).then_some(z.re)).collect::<Option<Vec<_>>>();
        Some([real + imaginary, real - imaginary].map(|signature| Root { signature, bounds: bounds.clone() }))
    }

    /// The values and the Jacobian, with each complex number as two reals. None unless all are finite.
    fn linearise(&self, cell: &[ComplexInterval]) -> Option<(Vec<Interval>, Vec<Interval>)> {
        let size = cell.len();
        let mut rows = vec![ComplexInterval::ZERO; size * (size + 1)];
        self.square.evaluate(cell, ComplexInterval::real, rows.chunks_exact_mut(size + 1));
        let (mut values, mut jacobian) = (Vec::new(), Vec::new());
        for row in rows.chunks_exact(size + 1) {
            values.extend([row[size].re, row[size].im]);
            jacobian.extend(row[..size].iter().flat_map(|slope| [slope.re, -slope.im]));
            jacobian.extend(row[..size].iter().flat_map(|slope| [slope.im, slope.re]));
        }
        values.iter().chain(&jacobian).all(|entry| entry.is_finite()).then_some((values, jacobian))
    }
}

fn around(centre: &[Complex64], radius: f64) -> Vec<ComplexInterval> {
    centre.iter().map(|&z| ComplexInterval::point(z).map(|part| part.widened(radius))).collect()
}
