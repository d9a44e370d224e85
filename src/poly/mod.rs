//! Polynomials, and the exact numbers that serve as their coefficients.
//!
//! In one variable, a polynomial is a slice that starts with the constant term. Interval coefficients stand for a family:
//! every polynomial whose coefficients lie in them, each independently of the others. A result holds for every member.

pub(crate) mod complex;
mod exact;
pub(crate) mod half_planes;
mod isolation;
pub(crate) mod modular;
pub(crate) mod multivariate;
pub(crate) mod rational;
pub(crate) mod real_roots;
#[cfg(test)]
mod tests;
pub(crate) mod trigonometric;

use crate::interval::Interval;
pub(crate) use crate::linalg::ring::add;
use exact::{Dyadic, Exact};

/// A number known to lie between two counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    /// It is no less than this.
    pub least: usize,
    /// It is no more than this.
    pub most: usize,
}

/// The coefficients as doubles, if the family has one member.
pub(crate) fn points(p: &[Interval]) -> Option<Vec<f64>> {
    p.iter().map(|c| c.is_point().then_some(c.lo)).collect()
}

pub(crate) fn horner(p: &[Interval], x: Interval) -> Interval {
    let Some((&leading, rest)) = p.split_last().filter(|_| x.is_point()) else {
        return p.iter().rev().fold(Interval::ZERO, |value, &c| value * x + c);
    };
    rest.iter().rev().fold(leading, |value, &c| value * x.lo + c)
}

/// The value at a point. For a single polynomial it holds 0 only at a root, or within underflow of one.
pub(crate) fn value(p: &[Interval], x: f64) -> Interval {
    let rough = horner(p, Interval::point(x));
    match (rough.contains(0.0) && !rough.is_point()).then(|| points(p)).flatten() {
        Some(p) => Exact::new(&p).value(&x.into()).enclose(),
        None => rough,
    }
}

/// Encloses the values on `x`, by the better of Horner's and Taylor's forms, and by the ends where `p` is monotonic.
pub(crate) fn range(p: &[Interval], x: Interval) -> Interval {
    if x.is_point() {
        return value(p, x.lo);
    }
    let plain = horner(p, x);
    if !x.is_finite() {
        return plain;
    }
    let centre = Interval::point(x.mid());
    let expansion = shift(p, centre);
    let slope = horner(&derivative(&expansion), x - centre).intersect(horner(&derivative(p), x));
    if slope.lo >= 0.0 || slope.hi <= 0.0 {
        return horner(p, Interval::point(x.lo)).hull(horner(p, Interval::point(x.hi)));
    }
    plain.intersect(horner(&expansion, x - centre))
}

pub(crate) fn derivative(p: &[Interval]) -> Vec<Interval> {
    p.iter().enumerate().skip(1).map(|(power, &c)| c * power as f64).collect()
}

/// P(x + `offset`).
pub(crate) fn shift(p: &[Interval], offset: Interval) -> Vec<Interval> {
    let mut shifted = p.to_vec();
    for first in 1..p.len() {
        for power in (first..p.len()).rev() {
            shifted[power - 1] = shifted[power - 1] + offset * shifted[power];
        }
    }
    shifted
}

/// P(`factor` x).
pub(crate) fn scale(p: &[Interval], factor: Interval) -> Vec<Interval> {
    let powers = std::iter::successors(Some(Interval::ONE), |&power| Some(power * factor));
    p.iter().zip(powers).map(|(&c, power)| c * power).collect()
}

/// P(-x).
pub(crate) fn reflect(p: &[Interval]) -> Vec<Interval> {
    scale(p, -Interval::ONE)
}

/// The polynomial whose roots are the reciprocals.
pub(crate) fn reverse(p: &[Interval]) -> Vec<Interval> {
    p.iter().rev().copied().collect()
}

/// Term by term of `p`, so that no sum waits for the one before.
pub(crate) fn multiply(p: &[Interval], q: &[Interval]) -> Vec<Interval> {
    let mut product = vec![Interval::ZERO; (p.len() + q.len()).saturating_sub(1)];
    for (power, &c) in p.iter().enumerate() {
        product[power..].iter_mut().zip(q).for_each(|(sum, &other)| *sum += c * other);
    }
    product
}

/// P(Q(x)).
pub(crate) fn compose(p: &[Interval], q: &[Interval]) -> Vec<Interval> {
    p.iter()
        .rev()
        .fold(Vec::new(), |inner, &c| if inner.is_empty() { vec![c] } else { add(&multiply(&inner, q), &[c]) })
}

/// The quotient and the remainder, unless the leading coefficient of `divisor` holds 0.
pub(crate) fn divide(p: &[Interval], divisor: &[Interval]) -> Option<[Vec<Interval>; 2]> {
    let (&leading, lower) = divisor.split_last().filter(|(leading, _)| !leading.contains(0.0))?;
    let (mut rest, mut quotient) = (p.to_vec(), Vec::new());
    while rest.len() > lower.len() {
        let factor = rest.pop()? / leading;
        rest.iter_mut().rev().zip(lower.iter().rev()).for_each(|(c, &other)| *c -= factor * other);
        quotient.push(factor);
    }
    Some([reverse(&quotient), rest])
}

/// The changes of sign along a sequence, zeros left out.
pub(crate) fn sign_changes(sequence: impl IntoIterator<Item = Interval>) -> Count {
    let either = |a: Option<Count>, b: Option<Count>| match (a, b) {
        (Some(a), Some(b)) => Some(Count { least: a.least.min(b.least), most: a.most.max(b.most) }),
        _ => a.or(b),
    };
    let changed = |count: Option<Count>| count.map(|count| Count { least: count.least + 1, most: count.most + 1 });
    // The counts so far, by the last sign that was not zero.
    let (mut unsigned, mut negative, mut positive) = (Some(Count { least: 0, most: 0 }), None, None);
    for term in sequence {
        let passed = |count: Option<Count>| count.filter(|_| term.contains(0.0));
        let to_negative = either(either(unsigned, negative), changed(positive)).filter(|_| term.lo < 0.0);
        let to_positive = either(either(unsigned, positive), changed(negative)).filter(|_| term.hi > 0.0);
        (unsigned, negative, positive) =
            (passed(unsigned), either(passed(negative), to_negative), either(passed(positive), to_positive));
    }
    either(unsigned, either(negative, positive)).unwrap_or(Count { least: 0, most: 0 })
}

/// The changes of sign along P and its derivatives at `x`, which are exact for a single polynomial.
pub(crate) fn sign_changes_at(p: &[Interval], x: f64) -> crate::Result<Count> {
    if x.is_infinite() {
        let degree = p.iter().rposition(|&c| c != Interval::ZERO).unwrap_or(0);
        let changes = if x < 0.0 { degree } else { 0 };
        return Ok(Count { least: if p[degree].contains(0.0) { 0 } else { changes }, most: changes });
    }
    let rough = sign_changes(shift(p, Interval::point(x)));
    match points(p).filter(|_| rough.least < rough.most) {
        Some(p) => Ok(Exact::new(&p).on(&Dyadic::from(x), None, &mut exact::Budget::new())?.sign_changes()),
        None => Ok(rough),
    }
}
