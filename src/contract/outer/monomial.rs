//! Cuts for products of powers, and for means of them.

use super::operand::{Operand, Ranges};
use super::side::Side;
use crate::interval::Interval;
use crate::lp::{Form, Row};

/// The exponents of a concave monomial are lowered by this part, so that rounding keeps their sum from passing 1.
const EXPONENT_MARGIN: f64 = 1e-12;
/// A monomial is steep where a factor vanishes, so no tangent is taken below this part of a factor's size.
const LEAST_FACTOR: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(super) enum Bend {
    /// Its tangents lie on this side.
    Tangents(Side),
    /// Only its logarithm is concave, as for a volume or a likelihood.
    LogConcave,
}

impl Bend {
    /// That of a product of these powers, if it is of use.
    pub fn of_monomial(exponents: impl Iterator<Item = Interval> + Clone) -> Option<Self> {
        let sum = exponents.clone().fold(Interval::ZERO, |sum, exponent| sum + exponent);
        let others_than_negative = exponents.clone().filter(|exponent| exponent.hi > 0.0).count();
        if others_than_negative == 0 || others_than_negative == 1 && sum.lo >= 1.0 {
            Some(Self::Tangents(Side::Below))
        } else if !exponents.clone().all(|exponent| exponent.lo > 0.0) {
            None
        } else if is_concave(exponents.clone()) {
            Some(Self::Tangents(Side::Above))
        } else {
            // Two factors already have their hull in McCormick's planes.
            (exponents.count() > 2).then_some(Self::LogConcave)
        }
    }
}

/// Whether a product of these powers is concave, once they are lowered.
pub(super) fn is_concave(mut exponents: impl Iterator<Item = Interval>) -> bool {
    let add = |sum: Interval, exponent: Interval| (exponent.lo > 0.0).then(|| sum + lowered(exponent));
    exponents.try_fold(Interval::ZERO, add).is_some_and(|sum| sum.hi <= 1.0)
}

pub(super) fn product_of_powers(factors: &[(Operand, Interval)], point: &[f64]) -> f64 {
    factors.iter().map(|(base, power)| base.form.value(point).powf(power.mid())).product()
}

fn lowered(exponent: Interval) -> Interval {
    Interval::point(exponent.lo * (1.0 - EXPONENT_MARGIN))
}

/// The tangent plane. In the concave case it is that of the lowered exponents, times a bound on the powers left over.
pub(super) fn plane(
    (constant, factors): (Interval, &[(Operand, Interval)]),
    side: Side,
    point: &[f64],
    ranges: Ranges,
) -> Option<Form> {
    let (mut height, mut plane) = (constant, Form::constant(Interval::ONE));
    for &(ref base, exponent) in factors {
        // A base that may vanish does so only with a positive exponent, or where the monomial is not defined.
        let range = base.range(ranges);
        let at = place_of_tangent(base, range, point)?;
        let power = if side == Side::Above { lowered(exponent) } else { exponent };
        height *= at.pow(power);
        if side == Side::Above {
            height = Interval::point((height * range.pow(exponent - power)).hi);
        }
        plane = plane.plus(power / at, &base.form);
        plane.constant -= power;
    }
    height.is_finite().then(|| Form::constant(Interval::ZERO).plus(height, &plane))
}

/// A positive value near that of `base` at `point`, unless `base` may be negative.
fn place_of_tangent(base: &Operand, range: Interval, point: &[f64]) -> Option<Interval> {
    let at = base.form.value(point).max(range.lo).max(LEAST_FACTOR * range.hi.min(1.0));
    (range.lo >= 0.0 && at > 0.0 && at.is_finite()).then(|| Interval::point(at))
}

/// The logarithm of a positive `column` lies above its secant, and below the tangents of the factors' logarithms. The
/// secant is exact at the lower end, which is the best value known when a product is maximised.
pub(super) fn logarithmic(
    column: usize,
    (constant, factors): (Interval, &[(Operand, Interval)]),
    point: &[f64],
    ranges: Ranges,
) -> Option<Row> {
    let range = Some(ranges.columns[column]).filter(|range| range.lo > 0.0 && range.is_finite())?;
    let [low, high] = [range.lo, range.hi].map(Interval::point);
    let slope = Some((high / low).ln().mid() / range.width()).filter(|slope| slope.is_normal())?;
    let intercept = (low.ln() - low * slope).hull(high.ln() - high * slope).lo;
    let mut form = Form::constant(intercept - constant.ln()).plus(Interval::point(slope), &Form::column(column));
    for &(ref base, exponent) in factors {
        let at = place_of_tangent(base, base.range(ranges), point)?;
        form = form.plus(-exponent / at, &base.form);
        form.constant -= exponent * (at.ln() - 1.0);
    }
    Some(Side::Above.row(form))
}

/// A positive constant times a power of a sum of monomials, such as a harmonic mean or a production function. The power
/// is convex, and makes each monomial concave. So the whole is concave, though no part shows it.
pub(super) struct Mean {
    pub constant: Interval,
    pub power: Interval,
    /// The positive coefficient of each monomial, and its factors with their exponents times `power`.
    pub terms: Vec<(Interval, Vec<(Operand, Interval)>)>,
}

impl Mean {
    /// The value of each monomial at about `point`.
    fn monomials(&self, point: &[f64]) -> impl Iterator<Item = f64> {
        self.terms.iter().map(|(_, factors)| product_of_powers(factors, point).powf(self.power.mid().recip()))
    }

    pub fn value(&self, point: &[f64]) -> f64 {
        let sum: f64 = self.terms.iter().zip(self.monomials(point)).map(|(term, value)| term.0.mid() * value).sum();
        self.constant.mid() * sum.powf(self.power.mid())
    }

    /// For any positive a, and S = Σ c·a, Jensen's inequality gives (Σ c·m)^p ≤ Σ c·(a/S)^(1 - p)·m^p.
    pub fn plane(&self, point: &[f64], ranges: Ranges) -> Option<Form> {
        let near =
            self.monomials(point).map(|value| (value.is_normal() && value > 0.0).then(|| Interval::point(value)));
        let near: Vec<_> = near.collect::<Option<_>>()?;
        let sum = self.terms.iter().zip(&near).fold(Interval::ZERO, |sum, (term, &at)| sum + term.0 * at);
        self.terms.iter().zip(near).try_fold(Form::constant(Interval::ZERO), |form, ((coefficient, factors), at)| {
            let weight = self.constant * *coefficient * (at / sum).pow(Interval::ONE - self.power);
            Some(form.plus(Interval::ONE, &plane((weight, factors), Side::Above, point, ranges)?))
        })
    }
}
