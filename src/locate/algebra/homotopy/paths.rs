//! Following roots of x^d = 1 to roots of the system, in floating point (Morgan, 1987). Nothing here is rigorous.
//!
//! A path is where s γ (x^d - 1) + (1 - s) f(x) vanishes, as s falls from 1 to 0. For almost every complex γ it
//! meets no other path before its end. Each lane follows one path, with steps of its own.

use num_complex::Complex64;

use super::lanes::{Complexes, solve};
use super::square::Square;
use crate::budget;
use crate::interval::Interval;
use crate::interval::lanes::{Job, LANES, Mask, Reals};

const GAMMA: Complex64 = Complex64::new(0.540_302_305_9, 0.841_470_984_8);
const FIRST_STEP: f64 = 0.01;
/// A path that takes more steps, or shorter ones for its distance from the end, leads to a singular or infinite root.
const MOST_STEPS: usize = 600;
const SHORTEST_STEP: f64 = 1e-9;
/// A step is refused if its second Newton correction, over its first, is this many times what was aimed for.
const TOLERATED: f64 = 8.0;
/// A relative correction below this is rounding noise.
const NOISE: f64 = 1e-11;
const FINAL_ITERATIONS: usize = 2;

#[derive(Clone)]
struct Sample<R> {
    s: R,
    x: Vec<Complexes<R>>,
    tangent: Vec<Complexes<R>>,
}

impl<R: Reals> Sample<R> {
    #[inline(always)]
    fn copy_lanes(&mut self, lanes: u8, from: &Self) {
        let lanes = R::Mask::from_bits(lanes);
        self.s = R::select(lanes, from.s, self.s);
        for (own, &other) in self.x.iter_mut().chain(&mut self.tangent).zip(from.x.iter().chain(&from.tangent)) {
            *own = Complexes::select(lanes, other, *own);
        }
    }
}

/// Up to eight paths, whose numbers are less than the product of the degrees. Steps are chosen so that the second Newton
/// correction is about `aim` times the first.
pub(super) struct Paths<'a> {
    pub square: &'a Square,
    pub numbers: &'a [usize],
    pub aim: f64,
}

impl Job for Paths<'_> {
    /// Their ends, and how often a linear system was solved in every lane.
    type Output = (Vec<Option<Vec<Complex64>>>, u64);

    fn run<R: Reals>(self) -> Self::Output {
        let Self { square, numbers: paths, aim } = self;
        let mut numbers: [usize; LANES] = std::array::from_fn(|lane| paths[lane % paths.len()]);
        let roots_of_unity = |&degree: &u32| {
            let turns = numbers.map(|number| (number % degree as usize) as f64 / f64::from(degree));
            numbers = numbers.map(|number| number / degree as usize);
            Complexes::from_array(turns.map(|turn| Complex64::cis(std::f64::consts::TAU * turn)))
        };
        let x: Vec<_> = square.degrees.iter().map(roots_of_unity).collect();
        let mut tracker = Tracker { square, matrix: vec![x[0]; x.len() * (x.len() + 2)], solves: 0 };
        let mut last = Sample { s: R::splat(1.0), tangent: x.clone(), x };
        let arrived = R::enabled(
            #[inline(always)]
            || tracker.follow(&mut last, aim),
        );
        let end = |lane: usize| (arrived >> lane & 1 == 1).then(|| last.x.iter().map(|x| x.lane(lane)).collect());
        ((0..paths.len()).map(end).collect(), tracker.solves)
    }
}

struct Tracker<'a, R> {
    square: &'a Square,
    /// Each row has the gradient, the value and the derivative by s.
    matrix: Vec<Complexes<R>>,
    solves: u64,
}

impl<R: Reals> Tracker<'_, R> {
    /// Moves `last` from the starts of the paths to their ends, and returns the lanes that arrive.
    #[inline(always)]
    fn follow(&mut self, last: &mut Sample<R>, aim: f64) -> u8 {
        self.correct(last);
        let (mut earlier, mut next, mut step, mut moving) = (last.clone(), last.clone(), R::splat(FIRST_STEP), u8::MAX);
        for _ in 0..MOST_STEPS {
            next.s = (last.s - step).max(R::zero());
            step = last.s - next.s;
            predict(&earlier, last, &mut next);
            let (first, second) = (self.correct(&mut next), self.correct(&mut next));
            let ratio = R::select(second.lt(R::splat(NOISE)), R::zero(), second / first);
            let is_close = ratio.lt(R::splat(TOLERATED * aim));
            earlier.copy_lanes(is_close.bits() & moving, last);
            last.copy_lanes(is_close.bits() & moving, &next);
            // The error of the prediction grows as the fourth power of the step.
            step = step * R::select(is_close, (R::splat(aim) / ratio).sqrt().sqrt().min(R::splat(2.0)), R::splat(0.4));
            moving &= (R::zero().lt(last.s) & (last.s * R::splat(SHORTEST_STEP)).le(step)).bits();
            if moving == 0 {
                break;
            }
        }
        for _ in 0..FINAL_ITERATIONS {
            self.correct(last);
        }
        last.s.eq(R::zero()).bits()
    }

    /// Takes a Newton step and finds the tangent. Returns the relative size of the step, which may be NaN.
    #[inline(never)]
    fn correct(&mut self, Sample { s, x, tangent }: &mut Sample<R>) -> R {
        let size = x.len();
        budget::spend(self.matrix.len() * size);
        self.solves += 1;
        R::enabled(
            #[inline(always)]
            || {
                let gamma = Complexes::splat(GAMMA);
                self.matrix.fill(Complexes::splat(Complex64::ZERO));
                self.square.evaluate(
                    x,
                    #[inline(always)]
                    |coefficient: Interval| Complexes::splat((0.5 * (coefficient.lo + coefficient.hi)).into()),
                    self.matrix.chunks_exact_mut(size + 2),
                );
                for (unknown, row) in self.matrix.chunks_exact_mut(size + 2).enumerate() {
                    let (degree, mut power) = (self.square.degrees[unknown], gamma);
                    for _ in 1..degree {
                        power = power * x[unknown];
                    }
                    let start = power * x[unknown] - gamma;
                    row[size + 1] = start - row[size];
                    for entry in &mut row[..=size] {
                        *entry = entry.scaled(R::splat(1.0) - *s);
                    }
                    row[size] = row[size] + start.scaled(*s);
                    row[unknown] = row[unknown] + power.scaled(*s * R::splat(degree.into()));
                }
                solve(&mut self.matrix, size);
                let (mut change, mut length) = (R::zero(), R::splat(1.0));
                for ((x, tangent), row) in x.iter_mut().zip(tangent).zip(self.matrix.chunks_exact(size + 2)) {
                    (*x, *tangent) = (*x - row[size], row[size + 1].scaled(R::splat(-1.0)));
                    (change, length) = (change + row[size].size(), length + x.size());
                }
                change / length
            },
        )
    }
}

/// By the cubic through two samples and their tangents, or by one tangent where they are the same.
#[inline(always)]
fn predict<R: Reals>(earlier: &Sample<R>, last: &Sample<R>, next: &mut Sample<R>) {
    let (ahead, behind) = (next.s - last.s, last.s - earlier.s);
    let per_behind = R::select(behind.eq(R::zero()), R::zero(), R::splat(1.0) / behind);
    for (unknown, x) in next.x.iter_mut().enumerate() {
        let (tangent, chord) = (last.tangent[unknown], (last.x[unknown] - earlier.x[unknown]).scaled(per_behind));
        let (bend, twist) = (tangent - chord, tangent + earlier.tangent[unknown] - chord - chord);
        let curve = (bend + twist.scaled(R::splat(1.0) + ahead * per_behind)).scaled(ahead * per_behind);
        *x = last.x[unknown] + (tangent + curve).scaled(ahead);
    }
}
