//! Finding every complex root of a system that has as many as its degrees allow.
//!
//! The solutions of n polynomials in n unknowns form at most as many irreducible pieces as the product of the degrees
//! (Bézout's inequality: Heintz, 1983). A simple root is such a piece. So once that many simple roots are proved to
//! exist and to differ, there is no other solution, real or complex. How they were found does not matter.

mod lanes;
mod paths;
mod square;

use std::sync::{Mutex, MutexGuard, PoisonError};

use num_complex::Complex64;
use num_integer::Integer;
use paths::Paths;
use rustc_hash::FxHashSet;
use square::Square;

use super::Outcome;
use super::weights::arbitrary;
use crate::budget;
use crate::interval::lanes::{Kernel, LANES};
use crate::interval::{ComplexInterval, Interval};
use crate::linalg::dense::{distance_from_identity, invert, multiply};
use crate::locate::cover::Cover;
use crate::poly::multivariate::Polynomial;

/// More paths would take hours.
const MOST_PATHS: usize = 1 << 20;
/// What an easy path costs, in linear solves of one lane. A solve in every lane costs so many of those.
const SOLVES_PER_PATH: u64 = 25;
const SOLVES_IN_LANES: u64 = 2;
/// The care with which paths are followed. One that fails is followed again with more, and so are those that end together.
const AIMS: [f64; 3] = [0.03, 0.003, 0.0003];
/// When more paths than this fail, and more than one in so many, the system has too few simple roots.
const TOLERATED_FAILURES: usize = 2;
const PATHS_PER_FAILURE: usize = 64;
/// The box of a proof is this many times as wide as the Newton step, and at least so wide for the size of its centre.
const INFLATION: f64 = 4.0;
const LEAST_RADIUS: f64 = 1e-14;

/// The threads of a search share one, and each takes eight paths at a time.
pub(super) struct Homotopy {
    square: Square,
    paths: usize,
    /// Paths that fail tend to be neighbours, so a long stride meets one early.
    stride: usize,
    progress: Mutex<Progress>,
}

#[derive(Default)]
struct Progress {
    /// The place in `AIMS` of the first try at each path.
    pass: usize,
    /// The paths of a later pass. The first has them all.
    doubtful: Vec<usize>,
    /// In this pass: how many paths have been taken, have come back, and have failed.
    taken: usize,
    returned: usize,
    failures: usize,
    /// The `likeness` of the end of each path that has had its root proved.
    ends: Vec<([u32; 2], usize)>,
    roots: Vec<Root>,
    /// Those of the ends, without the sign that tells conjugates apart.
    proved: FxHashSet<[u32; 2]>,
    /// In complex products.
    work: u64,
    is_over: bool,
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
        let stride =
            (Some(paths).filter(|&paths| paths <= MOST_PATHS)? * 5 / 8..).find(|stride| stride.gcd(&paths) == 1)?;
        Some(Self { square, paths, stride, progress: Mutex::default() })
    }

    /// An estimate for the paths that are not yet taken, in complex products. It learns from those that have come back.
    pub fn work(&self) -> f64 {
        let progress = self.progress();
        let (typical, known) = (SOLVES_PER_PATH * self.square.work() as u64, LANES + progress.ends.len());
        (self.length(&progress) - progress.taken) as f64 * (LANES as u64 * typical + progress.work) as f64
            / known as f64
    }

    fn length(&self, progress: &Progress) -> usize {
        if progress.pass == 0 { self.paths } else { progress.doubtful.len() }
    }

    /// No limit can stop a thread under this lock. One that is stopped elsewhere never returns its paths.
    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Follows the next few paths, and returns the work spent, which is 0 if none is left to take. It fails if some roots are
    /// multiple, infinite or too hard to find.
    pub fn advance(&self) -> (Outcome, u64) {
        let mut progress = self.progress();
        let (pass, counts) = (progress.pass, progress.taken..self.length(&progress).min(progress.taken + LANES));
        if progress.is_over || counts.is_empty() {
            return (if progress.is_over { Outcome::Failed } else { Outcome::Unfinished }, 0);
        }
        progress.taken = counts.end;
        let path = |count: usize| if pass == 0 { count * self.stride % self.paths } else { progress.doubtful[count] };
        let (mut paths, mut solves): (Vec<_>, _) = (counts.clone().map(path).collect(), 0);
        drop(progress);
        for &aim in &AIMS[pass..pass + 2] {
            if !paths.is_empty() {
                let (ends, more_solves) = Kernel::run_widest(Paths { square: &self.square, numbers: &paths, aim });
                let mut ends = ends.into_iter();
                paths.retain(|&path| !ends.next().flatten().is_some_and(|end| self.settle(path, &end)));
                solves += more_solves;
            }
        }
        let work = SOLVES_IN_LANES * solves * self.square.work() as u64;
        let mut progress = self.progress();
        progress.returned += counts.len();
        progress.failures += paths.len();
        progress.work += work;
        (self.judge(&mut progress), work)
    }

    /// Whether the root near `end` is proved, now or as the conjugate of another. A mistake only leaves too few roots.
    fn settle(&self, path: usize, end: &[Complex64]) -> bool {
        let [real, imaginary] = likeness(end);
        let key = [real, f32::from_bits(imaginary).abs().to_bits()];
        let is_known = self.progress().proved.contains(&key);
        let Some(roots) = (if is_known { Some(Vec::new()) } else { self.prove(end).map(Vec::from) }) else {
            return false;
        };
        let mut progress = self.progress();
        progress.roots.extend(roots);
        progress.proved.insert(key);
        progress.ends.push(([real, imaginary], path));
        true
    }

    fn judge(&self, progress: &mut Progress) -> Outcome {
        let is_pass_over = progress.returned == self.length(progress);
        let Progress { pass, doubtful, taken, returned, failures, ends, roots, is_over, .. } = progress;
        *is_over |= *failures > TOLERATED_FAILURES + *returned / PATHS_PER_FAILURE;
        if !*is_over && is_pass_over {
            // What is left has pairwise disjoint signatures.
            roots.sort_by(|left, right| left.signature.hi.total_cmp(&right.signature.hi));
            roots.dedup_by(|next, kept| next.signature.lo <= kept.signature.hi);
            if roots.len() == self.paths {
                *is_over = true;
                let variables = self.square.variables.iter().map(|&variable| variable as usize).collect();
                return Outcome::Found(Cover::new(variables, roots.drain(..).filter_map(|root| root.bounds).collect()));
            }
            ends.sort_unstable();
            let crowds = ends.chunk_by(|left, right| left.0 == right.0).filter(|crowd| crowd.len() > 1);
            *doubtful = crowds.flatten().map(|end| end.1).collect();
            (*pass, *taken, *returned, *failures) = (*pass + 1, 0, 0, 0);
            *is_over = doubtful.is_empty() || *pass + 2 > AIMS.len();
        }
        if *is_over { Outcome::Failed } else { Outcome::Unfinished }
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

/// Nearly always the same for two roundings of a point, and different for other points. Conjugates differ by a sign.
fn likeness(point: &[Complex64]) -> [u32; 2] {
    let sum: Complex64 = point.iter().enumerate().map(|(place, z)| z * arbitrary(place)).sum();
    let imaginary = if sum.im.abs() > f64::from(f32::EPSILON) * sum.re.abs() { sum.im } else { 0.0 };
    [sum.re, imaginary].map(|part| (part as f32).to_bits())
}

fn around(centre: &[Complex64], radius: f64) -> Vec<ComplexInterval> {
    centre.iter().map(|&z| ComplexInterval::point(z).map(|part| part.widened(radius))).collect()
}
