//! Following a root of x^d = 1 to a root of the system, in floating point (Morgan, 1987). Nothing here is rigorous.
//!
//! The path is where s γ (x^d - 1) + (1 - s) f(x) vanishes, as s falls from 1 to 0. For almost every complex γ it
//! meets no other path before its end.

use num_complex::Complex64;

use super::square::Square;
use crate::budget;
use crate::interval::Interval;
use crate::linalg::dense::solve;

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
struct Sample {
    s: f64,
    x: Vec<Complex64>,
    tangent: Vec<Complex64>,
}

pub(super) struct Tracker<'a> {
    square: &'a Square,
    /// Each row has the gradient, the value and the derivative by s.
    matrix: Vec<Complex64>,
    /// Linear systems solved.
    pub solves: u64,
}

impl<'a> Tracker<'a> {
    pub fn new(square: &'a Square) -> Self {
        Self { square, matrix: vec![Complex64::ZERO; square.size() * (square.size() + 2)], solves: 0 }
    }

    /// The end of the path with this number, which is less than the product of the degrees. Steps are chosen so
    /// that the second Newton correction is about `aim` times the first.
    pub fn track(&mut self, mut path: usize, aim: f64) -> Option<Vec<Complex64>> {
        let root_of_unity = |&degree: &u32| {
            let turn = path % degree as usize;
            path /= degree as usize;
            Complex64::cis(std::f64::consts::TAU * turn as f64 / f64::from(degree))
        };
        let x: Vec<_> = self.square.degrees.iter().map(root_of_unity).collect();
        let mut last = Sample { s: 1.0, tangent: x.clone(), x };
        self.correct(&mut last);
        let (mut earlier, mut next, mut step) = (last.clone(), last.clone(), FIRST_STEP);
        for _ in 0..MOST_STEPS {
            next.s = (last.s - step).max(0.0);
            step = last.s - next.s;
            predict(&earlier, &last, &mut next);
            let (first, second) = (self.correct(&mut next), self.correct(&mut next));
            let ratio = if second < NOISE { 0.0 } else { second / first };
            if ratio < TOLERATED * aim {
                (earlier, last, next) = (last, next, earlier);
                if last.s == 0.0 {
                    (0..FINAL_ITERATIONS).for_each(|_| _ = self.correct(&mut last));
                    return Some(last.x);
                }
                // The error of the prediction grows as the fourth power of the step.
                step *= (aim / ratio).sqrt().sqrt().min(2.0);
            } else {
                step *= 0.4;
            }
            if step < SHORTEST_STEP * last.s {
                break;
            }
        }
        None
    }

    /// Takes a Newton step and finds the tangent. Returns the relative size of the step, which may be NaN.
    fn correct(&mut self, Sample { s, x, tangent }: &mut Sample) -> f64 {
        let size = x.len();
        budget::spend(self.matrix.len() * size);
        self.solves += 1;
        self.matrix.fill(Complex64::ZERO);
        let centre = |coefficient: Interval| (0.5 * (coefficient.lo + coefficient.hi)).into();
        self.square.evaluate(x, centre, self.matrix.chunks_exact_mut(size + 2));
        for (unknown, row) in self.matrix.chunks_exact_mut(size + 2).enumerate() {
            let degree = self.square.degrees[unknown];
            let power = GAMMA * x[unknown].powu(degree - 1);
            let start = power * x[unknown] - GAMMA;
            row[size + 1] = start - row[size];
            row[..=size].iter_mut().for_each(|entry| *entry *= 1.0 - *s);
            row[size] += start * *s;
            row[unknown] += power * (*s * f64::from(degree));
        }
        solve::<_, 2>(&mut self.matrix, size);
        let (mut change, mut length) = (0.0, 1.0);
        for ((x, tangent), row) in x.iter_mut().zip(tangent).zip(self.matrix.chunks_exact(size + 2)) {
            (*x, *tangent) = (*x - row[size], -row[size + 1]);
            (change, length) = (change + row[size].l1_norm(), length + x.l1_norm());
        }
        change / length
    }
}

/// By the cubic through two samples and their tangents, or by one tangent if they are the same.
fn predict(earlier: &Sample, last: &Sample, next: &mut Sample) {
    let (ahead, behind) = (next.s - last.s, last.s - earlier.s);
    for (unknown, x) in next.x.iter_mut().enumerate() {
        *x = last.x[unknown] + last.tangent[unknown] * ahead;
        if behind != 0.0 {
            let chord = (last.x[unknown] - earlier.x[unknown]) / behind;
            let (bend, twist) =
                (last.tangent[unknown] - chord, last.tangent[unknown] + earlier.tangent[unknown] - chord * 2.0);
            *x += (bend + twist * (1.0 + ahead / behind)) * (ahead * ahead / behind);
        }
    }
}
