//! Tests, counts and iterations on one polynomial or family.

use super::bounds::{has_degree, monic};
use crate::error::Result;
use crate::interval::{ComplexInterval, Interval};
use crate::poly::half_planes::{routh, sides};
use crate::poly::real_roots::{real_roots, union};
use crate::poly::{derivative, horner, range, sign_changes_at, value};

/// The Budan-Fourier bound on the roots in `x`, its lower end left out. From 0 to infinity it is Descartes'.
pub(crate) fn budan_fourier(p: &[Interval], x: Interval) -> Result<Interval> {
    let (start, end) = (sign_changes_at(p, x.lo)?, sign_changes_at(p, x.hi)?);
    Ok(Interval::new(start.least.saturating_sub(end.most) as f64, start.most.saturating_sub(end.least) as f64))
}

/// The sums of the first to d-th powers of the roots, by Newton's identities.
pub(crate) fn power_sums(p: &[Interval]) -> Vec<Interval> {
    let (a, mut sums) = (if has_degree(p) { monic(p) } else { Vec::new() }, Vec::new());
    for (k, &c) in a.iter().enumerate() {
        sums.push(-a.iter().zip(sums.iter().rev()).fold(c * (k + 1) as f64, |total, (&c, &sum)| total + c * sum));
    }
    sums
}

/// The elementary symmetric functions of the roots.
pub(crate) fn symmetric_functions(p: &[Interval]) -> Vec<Interval> {
    let a = if has_degree(p) { monic(p) } else { Vec::new() };
    a.into_iter().zip([-1.0, 1.0].into_iter().cycle()).map(|(c, sign)| c * sign).collect()
}

pub(crate) fn complex_value(p: &[Interval], [re, im]: [Interval; 2]) -> [Interval; 2] {
    let z = ComplexInterval { re, im };
    let value = p.iter().rfold(ComplexInterval::ZERO, |value, &c| value * z + ComplexInterval::real(c));
    [value.re, value.im]
}

/// A radius round `x` within which each member has exactly one root, by Kantorovitch's theorem.
pub(crate) fn kantorovitch(p: &[Interval], x: f64) -> Option<f64> {
    let first = derivative(p);
    let slope = Some(horner(&first, Interval::point(x))).filter(|slope| !slope.contains(0.0))?;
    let radius = (2.0 * value(p, x) / slope).mag();
    let curvature = range(&derivative(&first), Interval::point(x).widened(radius));
    ((curvature * radius).mag() < slope.mig()).then_some(radius)
}

/// Krawczyk's image of `x`, which holds every root in `x`.
pub(crate) fn krawczyk(p: &[Interval], x: Interval) -> Interval {
    let (first, centre) = (derivative(p), x.mid());
    let inverse = Some(value(&first, centre).mid().recip()).filter(|inverse| inverse.is_finite()).unwrap_or(0.0);
    centre - inverse * value(p, centre) + (1.0 - inverse * range(&first, x)) * (x - centre)
}

/// How Newton's iteration ended, with ALIAS's codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Iterated {
    Flat = -1,
    OutOfSteps = 0,
    Accurate = 1,
}

/// Newton's iteration in floating point. Gives the last iterate and the best, each with its residual.
pub(crate) fn newton(p: &[Interval], start: f64, accuracy: f64, steps: usize) -> (Iterated, [[f64; 2]; 2]) {
    let first = derivative(p);
    let at = |x: f64| [x, value(p, x).mid()];
    let (mut last, mut best) = (at(start), at(start));
    for _ in 0..steps {
        if last[1].abs() <= accuracy {
            break;
        }
        let next = last[0] - last[1] / value(&first, last[0]).mid();
        if !next.is_finite() {
            return (Iterated::Flat, [last, best]);
        }
        let is_stuck = next == last[0];
        last = at(next);
        best = if last[1].abs() < best[1].abs() { last } else { best };
        if is_stuck {
            break;
        }
    }
    let is_accurate = last[1].abs() <= accuracy && value(p, last[0]).is_finite();
    (if is_accurate { Iterated::Accurate } else { Iterated::OutOfSteps }, [last, best])
}

/// Whether a term other than the constant outweighs all the others on some circle no larger than `radius`. By
/// Pellet's theorem there is then a root inside that circle.
pub(crate) fn pellet(p: &[Interval], radius: f64) -> Result<bool> {
    for dominant in (1..p.len()).filter(|&power| !p[power].contains(0.0)) {
        let term = |(power, c): (usize, &Interval)| Interval::point(if power == dominant { c.mig() } else { -c.mag() });
        let excess: Vec<_> = p.iter().enumerate().map(term).collect();
        let ends = real_roots(&excess, Interval::new(0.0, radius))?;
        let between = ends.windows(2).map(|pair| pair[0].bounds.hi.midpoint(pair[1].bounds.lo));
        if between.chain([radius]).any(|x| value(&excess, x).lo > 0.0) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Weyl's exclusion test: whether `p` has no root in the square of the complex plane that `offsets` span round 0.
pub(crate) fn weyl(p: &[Interval], offsets: Interval) -> bool {
    let radius = Interval::point(2.0).sqrt() * offsets.mag();
    let others: Vec<_> = p[1..].iter().map(|c| c.abs()).collect();
    p[0].mig() > (horner(&others, radius) * radius).mag()
}

/// The number of roots with a positive real part, unless Routh's table breaks down.
pub(crate) fn unstable_roots(p: &[Interval]) -> Option<Interval> {
    let degree = p.len() - 1;
    (!p[degree].contains(0.0) && routh(p) != Err(Interval::ZERO)).then(|| {
        let sides = sides(p);
        Interval::new(sides.right as f64, (degree - sides.left) as f64)
    })
}

/// The parts of `within`, in increasing order, where the cosine of the angle minus `phase` lies in `values`.
/// `within` is bounded.
pub(crate) fn arcs(values: Interval, phase: Interval, within: Interval) -> Vec<Interval> {
    let (principal, turn) = (values.acos(), 2.0 * Interval::PI);
    let turns = (within - phase) / turn;
    let in_turn = |whole: i64| [-principal, principal].map(|arc| (arc + phase + turn * whole as f64).intersect(within));
    union((turns.lo.floor() as i64..=turns.hi.ceil() as i64).flat_map(in_turn).collect())
}
