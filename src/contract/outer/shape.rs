//! What is known of a nonlinear column, and the cuts that follow.

use super::curve::Curve;
use super::monomial::{self, Bend, Mean, logarithmic, product_of_powers};
use super::operand::{Operand, Ranges};
use super::side::Side;
use crate::expr::network::Slot;
use crate::interval::{Binary, Interval};
use crate::lp::{Form, Row};

pub(super) enum Shape {
    Curve(Box<Curve>, Operand),
    /// `b` times a curve in the node `ratio`, which is `a / b`. For a positive `b`, it is as convex as the curve.
    Perspective {
        curve: Box<Curve>,
        ratio: Slot,
        a: Form,
        b: Operand,
    },
    /// A product, a quotient, a minimum or a maximum.
    Binary(Binary, [Operand; 2]),
    /// A positive constant times powers of operands, and how it bends where they are all positive.
    Monomial(Interval, Vec<(Operand, Interval)>, Bend),
    /// The square root of a constant plus multiples of squares, none of them negative.
    Norm(Interval, Vec<(Operand, Interval)>),
    Mean(Mean),
}

impl Shape {
    /// The forms that the column is a function of.
    pub fn operands(&self) -> Vec<&Form> {
        match self {
            Self::Curve(_, argument) => vec![&argument.form],
            Self::Perspective { a, b, .. } => vec![a, &b.form],
            Self::Binary(_, operands) => operands.iter().map(|operand| &operand.form).collect(),
            Self::Monomial(_, parts, _) | Self::Norm(_, parts) => parts.iter().map(|part| &part.0.form).collect(),
            Self::Mean(mean) => mean.terms.iter().flat_map(|term| &term.1).map(|factor| &factor.0.form).collect(),
        }
    }

    /// Whether more cuts on this side would close in on the column, with no cut of the box.
    pub fn has_tangents(&self, side: Side, ranges: Ranges) -> bool {
        Some(side)
            == match self {
                Self::Curve(curve, argument) => curve.side_of_tangents(argument.range(ranges)),
                Self::Perspective { curve, ratio, .. } => curve.side_of_tangents(ranges.nodes[*ratio as usize]),
                Self::Monomial(.., Bend::Tangents(side)) => Some(*side),
                Self::Binary(Binary::Max, _) | Self::Norm(..) => Some(Side::Below),
                Self::Binary(Binary::Min, _) | Self::Mean(_) => Some(Side::Above),
                Self::Binary(..) | Self::Monomial(..) => None,
            }
    }

    /// Steps of curves evaluated since the last call.
    pub fn take_work(&mut self) -> u64 {
        match self {
            Self::Curve(curve, _) | Self::Perspective { curve, .. } => std::mem::take(&mut curve.work),
            _ => 0,
        }
    }

    /// Roughly the value that the column should have, given those of the earlier columns; or NaN.
    pub fn value(&mut self, point: &[f64]) -> f64 {
        match self {
            Self::Curve(curve, argument) => curve.value(argument.form.value(point)),
            Self::Perspective { curve, a, b, .. } => {
                b.form.value(point) * curve.value(a.value(point) / b.form.value(point))
            }
            Self::Binary(operator, operands) => {
                let [a, b] = operands.each_ref().map(|operand| Interval::point(operand.form.value(point)));
                Some(operator.apply(a, b)).filter(|value| value.is_finite()).map_or(f64::NAN, Interval::mid)
            }
            Self::Monomial(constant, factors, _) => constant.mid() * product_of_powers(factors, point),
            Self::Mean(mean) => mean.value(point),
            Self::Norm(constant, terms) => (terms.iter())
                .fold(constant.mid(), |sum, (base, weight)| sum + weight.mid() * base.form.value(point).powi(2))
                .sqrt(),
        }
    }

    /// A row that bounds `column` on this `side` all over the box, and does so best near `point`.
    pub fn cut(&mut self, column: usize, side: Side, point: &[f64], ranges: Ranges) -> Option<Row> {
        let own = Form::column(column);
        match self {
            Self::Curve(curve, argument) => {
                let (slope, intercept) = curve.line(side, argument.range(ranges), argument.form.value(point))?;
                let own = Form { constant: Interval::point(-intercept), ..own };
                Some(side.row(own.plus(Interval::point(-slope), &argument.form)))
            }
            Self::Perspective { curve, ratio, a, b } if b.range(ranges).lo >= 0.0 => {
                let near = a.value(point) / b.form.value(point);
                let (slope, intercept) = curve.line(side, ranges.nodes[*ratio as usize], near)?;
                Some(side.row(own.plus(Interval::point(-slope), a).plus(Interval::point(-intercept), &b.form)))
            }
            Self::Binary(Binary::Mul, [a, b]) => {
                product(own, [(&a.form, a.range(ranges)), (&b.form, b.range(ranges))], side, point)
            }
            Self::Binary(Binary::Div, [a, b]) => {
                // The numerator is the quotient times the denominator.
                let side = if (side == Side::Below) == (b.form.value(point) > 0.0) { Side::Above } else { Side::Below };
                product(a.form.clone(), [(&own, ranges.columns[column]), (&b.form, b.range(ranges))], side, point)
            }
            Self::Binary(operator, [a, b]) if (*operator == Binary::Max) == (side == Side::Below) => {
                let is_first = side.sign() * (a.form.value(point) - b.form.value(point)) > 0.0;
                Some(side.row(own.plus(-Interval::ONE, if is_first { &a.form } else { &b.form })))
            }
            Self::Monomial(constant, factors, Bend::Tangents(tangents)) if *tangents == side => {
                Some(side.row(own.plus(-Interval::ONE, &monomial::plane((*constant, factors), side, point, ranges)?)))
            }
            Self::Mean(mean) if side == Side::Above => {
                Some(side.row(own.plus(-Interval::ONE, &mean.plane(point, ranges)?)))
            }
            Self::Monomial(constant, factors, Bend::LogConcave) if side == Side::Above => {
                logarithmic(column, (*constant, factors), point, ranges)
            }
            Self::Norm(constant, terms) if side == Side::Below => {
                // By the inequality of Cauchy and Schwarz.
                let at = |base: &Operand| Interval::point(base.form.value(point));
                let length = terms.iter().fold(*constant, |sum, (base, weight)| sum + *weight * at(base).sqr()).sqrt();
                let start = Form { constant: -*constant / length, ..own };
                let form =
                    terms.iter().fold(start, |sum, (base, weight)| sum.plus(-*weight * at(base) / length, &base.form));
                (length.lo > 0.0).then(|| side.row(form))
            }
            _ => None,
        }
    }
}

/// The better at `point` of McCormick's (1976) two bounds on one side of a product: its factors' distances from ends of
/// their ranges have known signs.
fn product(own: Form, [(a, a_range), (b, b_range)]: [(&Form, Interval); 2], side: Side, point: &[f64]) -> Option<Row> {
    let b_ends = if side == Side::Below { [b_range.lo, b_range.hi] } else { [b_range.hi, b_range.lo] };
    let corners = [a_range.lo, a_range.hi].into_iter().zip(b_ends).filter(|(x, y)| x.is_finite() && y.is_finite());
    let looseness = |&(x, y): &(f64, f64)| side.sign() * (a.value(point) - x) * (b.value(point) - y);
    let (x, y) = corners.min_by(|first, second| looseness(first).total_cmp(&looseness(second)))?;
    let mut form = own.plus(Interval::point(-y), a).plus(Interval::point(-x), b);
    form.constant += Interval::point(x) * y;
    Some(side.row(form))
}
