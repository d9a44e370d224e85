//! Proved discs round the complex roots.
//!
//! Take any d distinct points z, and their Weierstrass corrections W = P(z) / (leading coefficient times the product
//! of the differences from the other points). The discs of radius d |W| hold all the roots, and k of them that meet no
//! other hold exactly k (Smith 1970). So the iteration that finds the points need not be trusted.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::exact::Exact;
use super::points;
use crate::interval::{ComplexInterval, Interval};

/// Aberth's iteration takes about twenty sweeps from Bini's starting points, and more at a multiple root.
const MOST_SWEEPS: usize = 200;
/// Exact residuals cost the cube of the degree in each sweep.
const HIGHEST_EXACT_DEGREE: usize = 100;
const MOST_EXACT_SWEEPS: usize = 60;
/// An angle that keeps the starting points from being symmetric about the real axis, which they would stay.
const TWIST: f64 = 0.7;

/// A closed disc in which every member has exactly `count` roots, with multiplicity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Disc {
    pub centre: Complex64,
    pub radius: f64,
    pub count: usize,
}

impl Disc {
    pub fn real_parts(&self) -> Interval {
        Interval::point(self.centre.re).widened(self.radius)
    }

    pub fn moduli(&self) -> Interval {
        distance(self.centre, Complex64::ZERO).widened(self.radius).max(Interval::ZERO)
    }
}

fn distance(a: Complex64, b: Complex64) -> Interval {
    (ComplexInterval::point(a) - ComplexInterval::point(b)).modulus()
}

/// Division that overflows only if its result does.
fn ratio(a: Complex64, b: Complex64) -> Complex64 {
    let size = b.l1_norm();
    a.unscale(size) / b.unscale(size)
}

/// Disjoint discs that hold all the roots, by increasing real part. The leading coefficient does not hold 0.
pub(crate) fn discs(p: &[Interval]) -> Vec<Disc> {
    let zeros = p.iter().take_while(|&&c| c == Interval::ZERO).count();
    let (p, degree) = (&p[zeros..], p.len() - zeros - 1);
    let exact = points(p).filter(|_| degree <= HIGHEST_EXACT_DEGREE).map(|p| Exact::new(&p));
    let mut z = approximate_roots(&p.iter().map(|c| c.mid()).collect::<Vec<_>>());
    if let Some(exact) = &exact {
        polish(exact, p[degree].lo, &mut z);
    }
    let disc = |index| Disc { centre: z[index], radius: radius(p, exact.as_ref(), &z, index), count: 1 };
    let mut discs: Vec<_> = (0..degree).map(disc).collect();
    discs.extend((zeros > 0).then_some(Disc { centre: Complex64::ZERO, radius: 0.0, count: zeros }));
    let mut apart = separate(discs);
    // Fujiwara's bound, which is the better one when the family is too wide for any root to be told from the others.
    let roots = (1..=degree).map(|k| (p[degree - k] / p[degree]).abs().root(k as i32));
    let bound = (roots.fold(Interval::ZERO, Interval::max) * 2.0).hi;
    if let [only] = &mut apart[..]
        && only.radius >= bound
    {
        (only.centre, only.radius) = (Complex64::ZERO, bound);
    }
    apart.sort_by(|a, b| a.centre.re.total_cmp(&b.centre.re).then(a.centre.im.total_cmp(&b.centre.im)));
    apart
}

/// Replaces discs that meet by one that holds them, until none do.
fn separate(discs: Vec<Disc>) -> Vec<Disc> {
    let mut apart: Vec<Disc> = Vec::new();
    for mut disc in discs {
        let meet = |a: &Disc, b: &Disc| (distance(a.centre, b.centre) - a.radius).lo <= b.radius;
        while let Some(index) = apart.iter().position(|other| meet(&disc, other)) {
            let other = apart.swap_remove(index);
            // The centre of the least disc that holds both. Any other is sound too.
            let share =
                (0.5 + 0.5 * (other.radius - disc.radius) / (other.centre - disc.centre).norm()).clamp(0.0, 1.0);
            let centre = Some(disc.centre * (1.0 - share) + other.centre * share).filter(|centre| centre.is_finite());
            let centre = centre.unwrap_or(disc.centre);
            let reach = |part: Disc| (distance(centre, part.centre) + part.radius).hi;
            disc = Disc { centre, radius: reach(disc).max(reach(other)), count: disc.count + other.count };
        }
        apart.push(disc);
    }
    apart
}

/// An upper bound on d |W| over the family.
fn radius(p: &[Interval], exact: Option<&Exact>, z: &[Complex64], index: usize) -> f64 {
    // Both sides of W are divided by powers of `size`, so that a high degree does not overflow.
    // The power is kept as its square root, which underflows only where no coefficient could make up for it.
    let root = Interval::point(z[index].norm().clamp(1.0, f64::MAX).sqrt());
    let size = root.sqr();
    let point = ComplexInterval::point(z[index]).map(|part| part / size);
    let (mut value, mut error, mut weight) = (ComplexInterval::ZERO, Interval::ZERO, root);
    let growth = point.modulus();
    for &c in p.iter().rev() {
        // A centre and a radius are carried, because a rectangle would grow at each rotation.
        let next = value * point + ComplexInterval::real(c * weight * weight);
        value = ComplexInterval::point(next.mid());
        error = error * growth + (next - value).modulus();
        weight /= root;
    }
    let mut residual = (value.modulus() + error).hi;
    if let Some(exact) = exact {
        residual = residual.min((exact.complex_value(z[index]).modulus() * weight * size * weight).hi);
    }
    let others = z.iter().enumerate().filter(|&(other, _)| other != index);
    let product = others.fold(p[z.len()].abs(), |product, (_, &other)| product * (distance(z[index], other) / size));
    if product.lo > 0.0 { (Interval::new(0.0, residual) / product * z.len() as f64).hi } else { f64::INFINITY }
}

/// Weierstrass's iteration with exact residuals, which finds the roots that rounding hides from Aberth's.
fn polish(p: &Exact, leading: f64, z: &mut [Complex64]) {
    for _ in 0..MOST_EXACT_SWEEPS {
        let mut settled = true;
        for index in 0..z.len() {
            let value = p.complex_value(z[index]);
            let others = z.iter().enumerate().filter(|&(other, _)| other != index);
            let product = others.map(|(_, &other)| z[index] - other).product::<Complex64>() * leading;
            let step = ratio(value.mid(), product);
            let mut next = z[index] - step;
            // A part that is lost beside the other would only lengthen the integers.
            let negligible = next.l1_norm() * f64::EPSILON * f64::EPSILON;
            [&mut next.re, &mut next.im]
                .into_iter()
                .filter(|part| part.abs() < negligible)
                .for_each(|part| *part = 0.0);
            if value.re.is_finite() && value.im.is_finite() && next.is_finite() && !z.contains(&next) {
                settled &= step.l1_norm() <= 4.0 * f64::EPSILON * next.l1_norm();
                z[index] = next;
            }
        }
        if settled {
            break;
        }
    }
}

/// Points on circles whose radii are the slopes of the Newton polygon (Bini 1996).
fn starting_points(p: &[f64]) -> Vec<Complex64> {
    let heights: Vec<_> = p.iter().map(|c| c.abs().max(f64::MIN_POSITIVE).ln()).collect();
    let mut z = Vec::new();
    while z.len() + 1 < p.len() {
        let start = z.len();
        let slope = |end: usize| (heights[end] - heights[start]) / (end - start) as f64;
        let end = (start + 1..p.len()).max_by(|&a, &b| slope(a).total_cmp(&slope(b))).unwrap_or(start + 1);
        let radius = (-slope(end)).exp().clamp(f64::MIN_POSITIVE, f64::MAX / 4.0);
        let angle = |k: usize| TAU * k as f64 / (end - start) as f64 + TWIST * (start + 1) as f64;
        z.extend((0..end - start).map(|k| Complex64::from_polar(radius, angle(k))));
    }
    z
}

/// All the roots in floating point (Aberth 1973). They are finite, and nothing else is promised.
fn approximate_roots(p: &[f64]) -> Vec<Complex64> {
    let (mut z, reversed) = (starting_points(p), p.iter().rev().copied().collect::<Vec<_>>());
    let mut moving: Vec<_> = (0..z.len()).collect();
    for _ in 0..MOST_SWEEPS {
        moving.retain(|&index| {
            let is_far = z[index].norm() > 1.0;
            let (terms, x) = if is_far { (p, ratio(Complex64::ONE, z[index])) } else { (&reversed[..], z[index]) };
            let (mut value, mut slope, mut noise, size) = (Complex64::ZERO, Complex64::ZERO, 0.0, x.norm());
            for &c in terms {
                (slope, value, noise) = (slope * x + value, value * x + c, noise * size + c.abs());
            }
            let near = ratio(slope, value);
            let attraction = if is_far { (z.len() as f64 - near * x) * x } else { near };
            let others = z.iter().enumerate().filter(|&(other, _)| other != index);
            let repulsion: Complex64 = others.map(|(_, &other)| ratio(Complex64::ONE, z[index] - other)).sum();
            let next = z[index] - ratio(Complex64::ONE, attraction - repulsion);
            let moves = next.is_finite() && !z.contains(&next);
            z[index] = if moves { next } else { z[index] };
            moves && value.norm() > f64::EPSILON * noise
        });
    }
    z
}
