//! The linear enclosure of every quantity on one box, and the safe bounds that follow from it.

use super::envelope::{self, Band};
use super::expand::{Rule, Shape};
use crate::interval::Interval;
use crate::interval::lanes::{Intervals, Mask, Reals};

/// Atoms are kept within these sizes, so that products of up to `HIGHEST_DEGREE` of them are normal numbers.
const SMALLEST_ATOM: f64 = 1e-22;
const LARGEST_ATOM: f64 = 1e20;
/// Covers the rounding of a product of up to `HIGHEST_DEGREE` factors, and of a few operations on it.
const ROUNDING: f64 = 32.0 * f64::EPSILON;

/// On the current box, a quantity lies within `error` of `offset` plus its links times their slopes.
#[derive(Clone, Copy, Default)]
pub(super) struct Line {
    pub offset: f64,
    /// Infinite if nothing is known.
    pub error: f64,
    /// A bound on the absolute value.
    size: f64,
    /// For an atom, a ball that holds it. For a monomial, the products of its atoms' centres and radii.
    pub centre: f64,
    pub radius: f64,
}

pub(super) struct Linearisation<R> {
    pub shape: Shape,
    pub lines: Vec<Line>,
    slopes: Vec<f64>,
    /// The coefficient of each quantity in eight linear combinations.
    weights: Vec<Intervals<R>>,
}

impl<R: Reals> Linearisation<R> {
    pub fn new(shape: Shape) -> Self {
        Self {
            lines: vec![Line::default(); shape.quantities.len()],
            slopes: shape.links.iter().map(|link| link.weight).collect(),
            weights: vec![Intervals::splat(Interval::ZERO); shape.quantities.len()],
            shape,
        }
    }

    /// Linearises about the centre of `ranges`, which hold every network node at every solution in the box.
    #[inline(never)]
    pub fn update(&mut self, ranges: &[Interval]) {
        R::enabled(
            #[inline(always)]
            || {
                for index in 0..self.lines.len() {
                    self.lines[index] = self.line(index, ranges);
                }
            },
        );
    }

    #[inline(always)]
    fn line(&mut self, index: usize, ranges: &[Interval]) -> Line {
        let Shape { quantities, links, .. } = &self.shape;
        let quantity = &quantities[index];
        let (links, slopes) = (&links[quantity.links.clone()], &mut self.slopes[quantity.links.clone()]);
        let range = ranges[quantity.node as usize];
        let operand = |position: usize| ranges[quantities[links[position].from as usize].node as usize];
        let mut adopt = |band_slopes: &[f64]| slopes.copy_from_slice(band_slopes);
        let rest = match quantity.rule {
            Rule::Variable | Rule::Opaque => range,
            Rule::Sum(constant) => {
                // Skipping exact coefficients keeps 0 times an infinite size out.
                let inexact = links.iter().filter(|link| link.radius > 0.0);
                let spread: f64 = inexact.map(|link| link.radius * self.lines[link.from as usize].size).sum();
                let spread = spread * (1.0 + (links.len() + 2) as f64 * f64::EPSILON);
                let (offset, error) = ball(constant);
                return Line { offset, error: (error + spread) * (1.0 + ROUNDING) + 1e-290, ..atom(range) };
            }
            Rule::Monomial { lower, atom, degree, is_square } => {
                let (lower, atom) = (self.lines[lower as usize], self.lines[atom as usize]);
                if !(lower.error.is_finite() && atom.size <= LARGEST_ATOM && (degree > 2 || lower.size <= LARGEST_ATOM)) {
                    slopes.fill(0.0);
                    return Line { error: f64::INFINITY, size: f64::INFINITY, ..Line::default() };
                }
                for (slope, link) in slopes.iter_mut().zip(links) {
                    *slope = link.weight * self.lines[link.cofactor as usize].centre;
                }
                return monomial(lower, atom, degree, is_square);
            }
            Rule::Unary(operator) => {
                let Band { slopes, rest } = envelope::unary::<R>(operator, operand(0), range);
                adopt(&slopes);
                rest
            }
            Rule::Binary(operator) => {
                let Band { slopes, rest } = envelope::binary(operator, operand(0), operand(1), range);
                adopt(&slopes);
                rest
            }
        };
        let (offset, error) = ball(rest);
        Line { offset, error, ..atom(range) }
    }

    /// Adds `weight` times a quantity to the eight combinations.
    #[inline(always)]
    pub fn seed(&mut self, quantity: u32, weight: R) {
        let sum = &mut self.weights[quantity as usize];
        *sum = sum.plus(Intervals::new(weight, weight));
    }

    /// Rewrites the seeded combinations, in floating point, as a constant plus a multiple of each quantity's
    /// error scaled to [-1, 1]. Passes each multiple to `column`, and returns the constant.
    #[inline(always)]
    pub fn columns(&mut self, mut column: impl FnMut(usize, R)) -> R {
        let mut constant = R::zero();
        for (index, (quantity, line)) in self.shape.quantities.iter().zip(&self.lines).enumerate().rev() {
            let weight = std::mem::replace(&mut self.weights[index], Intervals::splat(Interval::ZERO)).hi;
            let unused = weight.eq(R::zero());
            if unused.bits() == u8::MAX {
                column(index, weight);
                continue;
            }
            column(index, R::select(unused, weight, weight * R::splat(line.error)));
            constant = weight.mul_add(R::splat(line.offset), constant);
            for (link, &slope) in self.shape.links[quantity.links.clone()].iter().zip(&self.slopes[quantity.links.clone()]) {
                let sum = &mut self.weights[link.from as usize].hi;
                *sum = weight.mul_add(R::splat(slope), *sum);
            }
        }
        constant
    }

    /// A rigorous upper bound of each seeded combination over the solutions in the box, or NaN.
    ///
    /// The weights come from an inexact simplex, but any weights give a true bound: each quantity is
    /// replaced by its line with outward rounding (Neumaier and Shcherbina, 2004).
    #[inline(always)]
    pub fn upper_bounds(&mut self) -> R {
        let (mut bound, mut overflow) = (R::zero(), R::zero());
        for (index, (quantity, line)) in self.shape.quantities.iter().zip(&self.lines).enumerate().rev() {
            let enclosure = std::mem::replace(&mut self.weights[index], Intervals::splat(Interval::ZERO));
            // One end of the weight goes on down the links; what it may be off by is charged at the full size.
            let (weight, doubt) = (enclosure.hi, enclosure.hi.add_up(enclosure.neg_lo));
            overflow = doubt.mul_add(R::zero(), overflow);
            let charge = doubt.mul_up(R::splat(line.size)).add_up(weight.abs().mul_up(R::splat(line.error)));
            bound = bound.add_up(weight.mul_add_up(R::splat(line.offset), charge));
            for (link, &slope) in self.shape.links[quantity.links.clone()].iter().zip(&self.slopes[quantity.links.clone()]) {
                let (sum, slope) = (&mut self.weights[link.from as usize], R::splat(slope));
                *sum = Intervals { hi: weight.mul_add_up(slope, sum.hi), neg_lo: (-weight).mul_add_up(slope, sum.neg_lo) };
            }
        }
        bound + overflow
    }
}

/// A finite centre, and a radius that reaches both bounds.
#[inline(always)]
fn ball(range: Interval) -> (f64, f64) {
    let centre = range.mid();
    (centre, (range.hi - centre).max(centre - range.lo) * (1.0 + ROUNDING))
}

#[inline(always)]
fn atom(range: Interval) -> Line {
    let centre = if range.mid().abs() < SMALLEST_ATOM { 0.0 } else { range.mid() };
    let radius = ((range.hi - centre).max(centre - range.lo) * (1.0 + ROUNDING)).max(SMALLEST_ATOM);
    Line { centre, radius, size: range.mag().max(radius), ..Line::default() }
}

/// Expanding the product of the deviations (x - c) gives the monomial, less its links, less `offset`.
#[inline(always)]
fn monomial(lower: Line, atom: Line, degree: u32, is_square: bool) -> Line {
    let (centre, radius) = (lower.centre * atom.centre, lower.radius * atom.radius);
    let size = lower.size * atom.size * (1.0 + 2.0 * f64::EPSILON);
    let (shift, reach) = if is_square { (0.5 * radius, 0.5 * radius) } else { (0.0, radius) };
    // The terms of the expansion sum to at most 2^degree·size in absolute value, and each has `degree` roundings.
    let rounding = size * f64::from((degree + 4) << degree) * f64::EPSILON;
    Line { offset: shift + if degree % 2 == 0 { -centre } else { centre }, error: reach + rounding, size, centre, radius }
}
