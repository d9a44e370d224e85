//! Taylor arithmetic on a graph: derivatives of high order along one variable, over a box (Moore, 1966).
//!
//! Coefficient k of a series holds the k-th derivative over k! at every point of the box.

use std::array::from_fn;
use std::ops::Range;

use super::formula::Formula;
use super::legendre::{Errors, MOST_POINTS, error_of, errors_of, least_width};
use crate::budget;
use crate::error::Result;
use crate::expr::derivative::binary_slopes;
use crate::expr::graph::{Node, branches};
use crate::interval::unary::Algebra;
use crate::interval::{Binary, Interval, Smoothness, Unary};
use crate::linalg::dense::filled;

/// The highest derivative. The rule of n points needs derivative 2n.
const ORDER: usize = 2 * MOST_POINTS;

type Series = [Interval; ORDER + 1];

/// What is known of one operation along the variable.
#[allow(clippy::large_enum_variant, reason = "the large variant is the usual one, and is never stored")]
enum Local {
    Smooth(Series),
    /// Only so many derivatives are known.
    Short(Series, usize),
    /// Continuous, with these one-sided slopes.
    Kinked(Interval),
    /// Perhaps undefined, discontinuous or infinitely steep.
    Rough,
}

impl Local {
    /// `value` encloses the result, and the operands have coefficients up to `order`.
    #[inline(always)]
    fn truncated(self, value: Interval, order: usize) -> Truncated {
        let (mut series, order) = match self {
            Self::Smooth(series) => (series, order),
            Self::Short(series, known) => (series, order.min(known)),
            Self::Kinked(slope) => (line(value, slope), order.min(1)),
            Self::Rough => (constant(value), 0),
        };
        series[0] = value;
        Truncated(series, order)
    }
}

/// A series, and the highest of its coefficients that is known.
#[derive(Clone, Copy)]
struct Truncated(Series, usize);

impl Algebra for Truncated {
    fn constant(self, value: Interval) -> Self {
        Self(constant(value), ORDER)
    }

    fn unary(self, operator: Unary) -> Self {
        let value = operator.apply(self.0[0]);
        unary(operator, &self.0, value, self.1).truncated(value, self.1)
    }

    fn binary(self, operator: Binary, other: Self) -> Self {
        let value = operator.apply(self.0[0], other.0[0]);
        binary(operator, &self.0, &other.0, value).truncated(value, self.1.min(other.1))
    }
}

pub(super) struct Taylor {
    /// By step of the formula.
    series: Vec<Series>,
    /// Whether each step depends on the variable.
    varies: Vec<bool>,
    /// The highest coefficient of each step that exists.
    orders: Vec<usize>,
    /// What each step exceeds the function by whose series it has.
    slacks: Vec<Interval>,
}

impl Taylor {
    pub fn new(formula: &Formula) -> Result<Self> {
        let steps = formula.steps.len();
        let series = filled(constant(Interval::ZERO), &[steps])?;
        Ok(Self { series, varies: vec![false; steps], orders: vec![0; steps], slacks: vec![Interval::ZERO; steps] })
    }

    /// The errors of the rules of up to `most_points` along `variable`, whose range has this `length`, on the box on
    /// which `formula` was last evaluated.
    ///
    /// A step whose range is narrower than the error of any rule for it, as far out on a peak, is replaced by a constant.
    /// Its derivatives may overflow, and would spoil those of the whole. The mean value theorem carries the difference
    /// to the later steps as their slack, and the first coefficient of each holds it with and without the replacement.
    pub fn errors(&mut self, formula: &Formula, (variable, length): (usize, Interval), most_points: usize) -> Errors {
        for (place, step) in formula.steps.iter().enumerate() {
            let (node, operands) = (step.node, step.operands);
            let varies =
                node == Node::Variable(variable as u32) || step.used().iter().any(|&operand| self.varies[operand]);
            self.varies[place] = varies;
            budget::spend(if varies { ORDER * ORDER / 2 } else { ORDER });
            let [a, b, c] = operands.map(|operand| &self.series[operand]);
            let [second, third] = if let Node::Choice(..) = node { branches(a[0]) } else { [true; 2] };
            let counted = || step.used().iter().zip([true, second, third]).filter(|pair| pair.1).map(|pair| *pair.0);
            let order = counted().map(|operand| self.orders[operand]).min().unwrap_or(ORDER);
            let (mut value, mut slack) = (formula.value(place), Interval::ZERO);
            if counted().any(|operand| self.slacks[operand] != Interval::ZERO) {
                let ranges = [a[0], b[0], c[0]];
                let slopes = step.slopes(ranges, step.apply(ranges));
                let shares = step.used().iter().zip(slopes).filter(|share| share.1 != Interval::ZERO);
                slack = shares.fold(slack, |sum, (&operand, slope)| sum + slope * self.slacks[operand]).or_anything();
                value = value.hull(value - slack).intersect(step.apply(ranges));
            }
            let local = match node {
                _ if order == 0 => Local::Rough,
                _ if !varies => Local::Smooth(constant(value)),
                Node::Constant(_) | Node::Variable(_) => Local::Smooth(line(value, length)),
                Node::Unary(operator, _) => unary(operator, a, value, order),
                Node::Binary(operator, ..) => binary(operator, a, b, value),
                Node::Choice(..) if a[0].hi <= 0.0 => Local::Smooth(*b),
                Node::Choice(..) if a[0].lo > 0.0 => Local::Smooth(*c),
                Node::Choice(..) if self.varies[operands[0]] => Local::Rough,
                Node::Choice(..) => Local::Smooth(from_fn(|k| b[k].hull(c[k]))),
            };
            let Truncated(mut series, order) = local.truncated(value, order);
            let own = formula.value(place);
            let is_within = |error: f64| own.width() < slack.width() + 0.5 * error;
            if varies
                && order == ORDER
                && own.is_finite()
                // The first test follows from the second, and is far cheaper.
                && is_within(error_of(&series, most_points).width())
                && is_within(least_width(&errors_of(&series, most_points)))
            {
                (series, slack) = (constant(own), own - own.mid());
            }
            (self.series[place], self.orders[place], self.slacks[place]) = (series, order, slack);
        }
        let last = formula.steps.len() - 1;
        // Both the mean and the rule move by the slack.
        let slack = Interval::ZERO.widened(self.slacks[last].width());
        errors_of(&self.series[last][..=self.orders[last]], most_points).map(|error| error + slack)
    }
}

/// Those of a function on `x`, if it is smooth there.
pub(super) fn coefficients(operator: Unary, x: Interval) -> Option<Series> {
    let value = operator.apply(x);
    let Truncated(series, order) = unary(operator, &line(x, Interval::ONE), value, ORDER).truncated(value, ORDER);
    (order == ORDER && !series.iter().any(|term| term.is_empty())).then_some(series)
}

fn constant(value: Interval) -> Series {
    line(value, Interval::ZERO)
}

fn line(value: Interval, slope: Interval) -> Series {
    let mut series = [Interval::ZERO; ORDER + 1];
    (series[0], series[1]) = (value, slope);
    series
}

/// `value` encloses the result. The caller puts it in the first coefficient.
fn unary(operator: Unary, u: &Series, value: Interval, order: usize) -> Local {
    let x = u[0];
    if !operator.is_regular_on(x) || operator.smoothness(x) == Smoothness::Steep {
        return Local::Rough;
    }
    Local::Smooth(match operator {
        Unary::Neg => negated(u),
        Unary::Powi(exponent) if exponent < 0 => power(u, Interval::point(exponent.into()), value),
        Unary::Powi(exponent) => natural_power(u, exponent),
        Unary::Sqrt => root(u),
        Unary::Exp => exponential(u, value),
        Unary::Sin => wave(u, value, x.cos(), -1.0),
        Unary::Cos => wave(u, value, -x.sin(), -1.0),
        Unary::Sinh => wave(u, value, x.cosh(), 1.0),
        Unary::Cosh => wave(u, value, x.sinh(), 1.0),
        Unary::Tan => tangent(u, value, 1.0 + value.sqr(), 1.0),
        Unary::Tanh => tangent(u, value, x.cosh().sqr().recip(), -1.0),
        Unary::Abs if x.lo >= 0.0 => *u,
        Unary::Abs if x.hi <= 0.0 => negated(u),
        _ if operator.smoothness(x) == Smoothness::Kinked => return Local::Kinked(operator.slope(x, value) * u[1]),
        _ => {
            let Some(derivatives) = operator.derivatives(x, order) else {
                return from_derivative(operator, u, value, order);
            };
            return Local::Short(composed(&derivatives, u), derivatives.len());
        }
    })
}

/// A function of `u` that has these `derivatives`, from the first on. Its value is left at 0.
fn composed(derivatives: &[Interval], u: &Series) -> Series {
    let mut change = *u;
    change[0] = Interval::ZERO;
    derivatives.iter().enumerate().rev().fold(constant(Interval::ZERO), |mut inner, (k, &derivative)| {
        inner[0] = derivative;
        product(&inner, &change).map(|term| term / (k + 1) as f64)
    })
}

/// Any smooth function, from its formula in the table: its slope to one order gives it to the next. That takes one pass
/// unless the formula uses the function's own value. The argument loses an order, so formulas may refer to each other.
fn from_derivative(operator: Unary, u: &Series, value: Interval, order: usize) -> Local {
    let mut y = Truncated(constant(value), 0);
    while y.1 < order {
        let slope = operator.derivative(Truncated(*u, order - 1), y);
        // Rounding hides whether the formula is smooth.
        if slope.1 < y.1 {
            return Local::Kinked(y.0[1]);
        }
        y = Local::Smooth(with_slope(u, &slope.0)).truncated(value, slope.1 + 1);
    }
    Local::Smooth(y.0)
}

fn binary(operator: Binary, a: &Series, b: &Series, value: Interval) -> Local {
    if !operator.is_regular_on(a[0], b[0]) {
        return Local::Rough;
    }
    let is_constant = |series: &Series| series[1..].iter().all(|&term| term == Interval::ZERO);
    Local::Smooth(match operator {
        Binary::Add => sum(a, b),
        Binary::Sub => sum(a, &negated(b)),
        Binary::Mul => product(a, b),
        Binary::Div => quotient(a, b),
        Binary::Pow if a[0].lo > 0.0 && is_constant(b) => power(a, b[0], value),
        Binary::Pow if a[0].lo > 0.0 => {
            let mut logarithm = with_slope(a, &quotient(&constant(Interval::ONE), a));
            logarithm[0] = a[0].ln();
            exponential(&product(b, &logarithm), value)
        }
        Binary::Pow if b[0] == Interval::point(f64::from(b[0].lo as i32)) => {
            return unary(Unary::Powi(b[0].lo as i32), a, value, ORDER);
        }
        Binary::Pow if a[0].lo == 0.0 && b[0].lo >= 1.0 && is_constant(b) => {
            return Local::Kinked(binary_slopes(operator, a[0], b[0], value)[0] * a[1]);
        }
        Binary::Pow => return Local::Rough,
        Binary::Atan2 => {
            let radius_squared = sum(&square(a), &square(b));
            sum(&with_slope(a, &quotient(b, &radius_squared)), &negated(&with_slope(b, &quotient(a, &radius_squared))))
        }
        Binary::Min | Binary::Max if a[0].hi <= b[0].lo => *if operator == Binary::Min { a } else { b },
        Binary::Min | Binary::Max if b[0].hi <= a[0].lo => *if operator == Binary::Min { b } else { a },
        Binary::Min | Binary::Max => return Local::Kinked(a[1].hull(b[1])),
        Binary::Hypot if value.lo > 0.0 => root(&sum(&square(a), &square(b))),
        Binary::Hypot => {
            let [in_a, in_b] = binary_slopes(operator, a[0], b[0], value);
            return Local::Kinked(in_a * a[1] + in_b * b[1]);
        }
    })
}

fn sum(a: &Series, b: &Series) -> Series {
    from_fn(|k| a[k] + b[k])
}

fn negated(a: &Series) -> Series {
    a.map(|term| -term)
}

/// The sum of a(j)·b(k - j) over `places`. Most series of an expression are short polynomials, so zeros are skipped.
fn convolution(a: &Series, b: &Series, k: usize, places: Range<usize>) -> Interval {
    let terms = places.map(|j| (a[j], b[k - j])).filter(|&(a, b)| a != Interval::ZERO && b != Interval::ZERO);
    terms.fold(Interval::ZERO, |sum, (a, b)| sum + a * b)
}

fn product(a: &Series, b: &Series) -> Series {
    from_fn(|k| convolution(a, b, k, 0..k + 1))
}

/// Coefficient k of the square, without the products that involve the first `skipped` coefficients.
fn square_term(a: &Series, k: usize, skipped: usize) -> Interval {
    let pairs = 2.0 * convolution(a, a, k, skipped..k.div_ceil(2));
    if k.is_multiple_of(2) { pairs + a[k / 2].sqr() } else { pairs }
}

fn square(a: &Series) -> Series {
    from_fn(|k| square_term(a, k, 0))
}

/// The series that starts with `first`, and in which `next` gives each coefficient from the earlier ones.
fn recurrence(first: Interval, mut next: impl FnMut(&Series, usize) -> Interval) -> Series {
    let mut series = constant(first);
    for k in 1..=ORDER {
        series[k] = next(&series, k);
    }
    series
}

fn quotient(a: &Series, b: &Series) -> Series {
    recurrence(a[0] / b[0], |y, k| (a[k] - convolution(b, y, k, 1..k + 1)) / b[0])
}

fn root(a: &Series) -> Series {
    recurrence(a[0].sqrt(), |y, k| (a[k] - square_term(y, k, 1)) / (2.0 * y[0]))
}

fn natural_power(u: &Series, exponent: i32) -> Series {
    let mut series = match exponent {
        0 => constant(Interval::ONE),
        1 => *u,
        _ if exponent % 2 == 0 => square(&natural_power(u, exponent / 2)),
        _ => product(u, &natural_power(u, exponent - 1)),
    };
    series[0] = u[0].powi(exponent);
    series
}

/// From u·y' = exponent·u'·y, where u is not zero.
fn power(u: &Series, exponent: Interval, value: Interval) -> Series {
    recurrence(value, |y, k| {
        let weighted =
            from_fn(|j| if u[j] == Interval::ZERO { u[j] } else { ((exponent + 1.0) * j as f64 - k as f64) * u[j] });
        convolution(&weighted, y, k, 1..k + 1) / (k as f64 * u[0])
    })
}

/// Gives coefficient k of a function of u, from the coefficients below k of its slope: y' = slope·u'.
fn chain_rule(u: &Series) -> impl Fn(&Series, usize) -> Interval {
    let speeds: Series = from_fn(|j| j as f64 * u[j]);
    move |slope, k| convolution(&speeds, slope, k, 1..k + 1) / k as f64
}

/// All but the first coefficient of the function of u that has this slope.
fn with_slope(u: &Series, slope: &Series) -> Series {
    let term = chain_rule(u);
    recurrence(Interval::ENTIRE, |_, k| term(slope, k))
}

fn exponential(u: &Series, value: Interval) -> Series {
    recurrence(value, chain_rule(u))
}

/// The function whose second derivative is `sign` times itself.
fn wave(u: &Series, value: Interval, slope: Interval, sign: f64) -> Series {
    let (term, mut slope) = (chain_rule(u), constant(slope));
    recurrence(value, |y, k| {
        slope[k] = sign * term(y, k);
        term(&slope, k)
    })
}

/// The function whose slope is 1 plus `sign` times its square.
fn tangent(u: &Series, value: Interval, slope: Interval, sign: f64) -> Series {
    let (term, mut slope) = (chain_rule(u), constant(slope));
    recurrence(value, |y, k| {
        if k > 1 {
            slope[k - 1] = sign * square_term(y, k - 1, 0);
        }
        term(&slope, k)
    })
}

#[cfg(test)]
mod tests {
    use rug::Float;

    use super::*;
    use crate::test_support::planted::{UNARY, smooth_point};

    /// At this step the series converge to within rounding, and the terms up to order 8 or so matter.
    #[test]
    fn series_sum_to_their_functions() {
        const STEP: f64 = 1.0 / 64.0;
        for &operator in UNARY.iter() {
            let x = smooth_point(operator);
            let (mut u, value) = (line(Interval::point(x), Interval::ONE), operator.apply(Interval::point(x)));
            u[2] = Interval::ONE;
            let exact = operator.by_mpfr(Float::with_val(200, x + STEP + STEP * STEP)).to_f64();
            let has_own_way = operator.derivatives(Interval::ONE, 1).is_some();
            for method in [unary, from_derivative].into_iter().take(if has_own_way { 1 } else { 2 }) {
                let Truncated(series, order) = method(operator, &u, value, ORDER).truncated(value, ORDER);
                let sum = series.iter().rev().fold(Interval::ZERO, |sum, &term| sum * STEP + term);
                assert!(order == ORDER && (sum - exact).mag() <= 1e-13 * exact.abs(), "{operator:?}: {sum:?}, {exact}");
            }
        }
    }
}
