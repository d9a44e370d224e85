//! The mean of a function over a box, by products of Gauss-Legendre rules with an enclosed error.
//!
//! Replace the mean over one variable after another by a rule. Each replacement errs by a multiple of a derivative in
//! that variable alone, somewhere in the box, and the weights of the others are positive and add up to 1. So the errors
//! add, and no mixed derivative is needed. A variable in which the function is not smooth keeps its whole range.
//!
//! A box may hold isolated points at which the function is undefined, or reach just outside the domain. It counts as 0
//! there.

use super::legendre::{MOST_POINTS, error_factor, nodes};
use super::taylor::Taylor;
use super::{Estimate, Rule, undefined};
use crate::bisect::relative::relatively_widest;
use crate::error::{Error, Result};
use crate::expr::Regularity;
use crate::expr::model::Domain;
use crate::interval::{Interval, boxes};
use crate::problem::functions::Functions;

/// The most points of a product rule, which limits the order when there are many variables.
const MOST_EVALUATIONS: usize = 4096;
/// A variable gets fewer points if its error stays below this part of the largest, which decides the width anyway.
const MINOR_ERROR: f64 = 1.0 / 16.0;

/// By the number of points: what the mean along one variable may exceed the rule by. No point stands for no rule.
type Errors = [Interval; MOST_POINTS + 1];

pub(crate) struct Gauss<'a> {
    functions: Functions<'a>,
    row: usize,
    taylor: Option<Taylor<'a>>,
    outer: Vec<Interval>,
    inner: Vec<Interval>,
    /// Whether the domain has been searched for a part on which the function is undefined.
    is_explored: bool,
    most_points: usize,
    values: Vec<Interval>,
    derivatives: Vec<Interval>,
    /// By variable.
    errors: Vec<Errors>,
    points: Vec<usize>,
    node: Vec<Interval>,
}

/// From the Taylor coefficients along a variable, scaled to its width.
fn errors_of(series: &[Interval], most_points: usize) -> Errors {
    let term = |k: usize| series.get(k).copied().filter(|term| !term.is_empty()).unwrap_or(Interval::ENTIRE);
    let mut errors = [Interval::ENTIRE; MOST_POINTS + 1];
    (1..=most_points).for_each(|points| errors[points] = error_factor(points) * term(2 * points));
    // Slopes alone bound the error of the midpoint: each half lies a quarter of the width away on average.
    errors[1] = errors[1].intersect(Interval::ZERO.widened(term(1).width()) / 8.0);
    errors
}

fn least_width(errors: &Errors) -> f64 {
    errors.iter().map(|error| error.width()).fold(f64::INFINITY, f64::min)
}

impl<'a> Gauss<'a> {
    /// For function `row`, on cells that lie in `domain`.
    pub fn new(functions: Functions<'a>, row: usize, domain: &[Domain]) -> Result<Self> {
        let formula = functions.model.and_then(|model| Some((&model.graph, model.functions().nth(row)?)));
        let variables = domain.len();
        let is_affordable = |points: &usize| points.saturating_pow(variables as u32) <= MOST_EVALUATIONS;
        let (outer, inner) = domain.iter().map(|range| (range.outer, range.inner)).unzip();
        Ok(Self {
            row,
            taylor: formula.map(|(graph, function)| Taylor::new(graph, function)).transpose()?,
            outer,
            inner,
            is_explored: false,
            most_points: (1..=MOST_POINTS).rfind(is_affordable).unwrap_or(1),
            values: vec![Interval::ZERO; functions.system.functions()],
            derivatives: vec![Interval::ZERO; variables * variables],
            errors: vec![[Interval::ENTIRE; MOST_POINTS + 1]; variables],
            points: vec![0; variables],
            node: vec![Interval::ZERO; variables],
            functions,
        })
    }

    /// The function on `self.node`.
    fn evaluate(&mut self) -> Result<(Interval, Regularity)> {
        let regularity = self.functions.system.evaluate(self.row..self.row + 1, &self.node, &mut self.values)?;
        let value = self.values[self.row];
        Ok((value, regularity & Regularity::when(!value.is_empty())))
    }

    fn bound_errors(&mut self, x: &[Interval], regularity: Regularity) -> Result<()> {
        if let Some(taylor) = &mut self.taylor {
            taylor.evaluate(x);
            for (variable, errors) in self.errors.iter_mut().enumerate() {
                *errors = errors_of(taylor.along(variable, x[variable].length()), self.most_points);
            }
            return Ok(());
        }
        let Functions { system, has_gradient, has_hessian, .. } = &mut self.functions;
        let is_curved =
            regularity.is_regular() && *has_hessian && system.hessian(self.row, x, &mut self.derivatives)?.is_regular();
        for (variable, errors) in self.errors.iter_mut().enumerate() {
            let (mut series, length) = ([Interval::ENTIRE; 3], x[variable].length());
            if is_curved {
                series[2] = 0.5 * self.derivatives[variable * (x.len() + 1)] * length.sqr();
            } else if regularity.is_regular() && *has_gradient {
                let (slope, regularity) = system.partial(self.row, variable, x)?;
                series[1] = if regularity.is_regular() { slope * length } else { Interval::ENTIRE };
            }
            *errors = errors_of(&series, 1);
        }
        Ok(())
    }

    /// Gives each variable the fewest points that do nearly as well as any, and returns the sum of their errors.
    fn choose_points(&mut self, range: Interval) -> Interval {
        let is_useful = |width: f64| width.is_finite() && width <= range.width();
        let largest = self.errors.iter().map(least_width).filter(|&width| is_useful(width)).fold(0.0, f64::max);
        let negligible = MINOR_ERROR * largest.max(f64::EPSILON * range.mig());
        let mut total = Interval::ZERO;
        for (errors, points) in self.errors.iter().zip(&mut self.points) {
            let allowed = least_width(errors).max(negligible);
            *points = errors.iter().position(|error| error.width() <= allowed && is_useful(error.width())).unwrap_or(0);
            total += if *points > 0 { errors[*points] } else { Interval::ZERO };
        }
        total
    }

    /// The product rule over `variable` and those after it. The earlier ones are set in `self.node`.
    fn quadrature(&mut self, x: &[Interval], variable: usize) -> Result<Interval> {
        let Some(&range) = x.get(variable) else {
            let (value, regularity) = self.evaluate()?;
            return Ok(if regularity.is_regular() { value } else { value.hull(Interval::ZERO) });
        };
        if self.points[variable] == 0 {
            self.node[variable] = range;
            return self.quadrature(x, variable + 1);
        }
        let (radius, mut sum) = (0.5 * range.length(), Interval::ZERO);
        for (node, weight) in nodes(self.points[variable]) {
            self.node[variable] = (range.lo + radius + radius * node).intersect(range);
            sum += weight * self.quadrature(x, variable + 1)?;
        }
        Ok(sum)
    }

    /// Fails if the function is found to be undefined on a part of the domain. The first call looks all over that, so
    /// that the width asked for does not decide it. Later ones look at the middle of `x`.
    fn check_defined(&mut self, x: &[Interval]) -> Result<()> {
        if !std::mem::replace(&mut self.is_explored, true) {
            return undefined::explore(&self.inner.clone(), |part| {
                self.node.copy_from_slice(part);
                self.evaluate()
            });
        }
        for (middle, range) in self.node.iter_mut().zip(x) {
            let [lower, upper] = range.halves();
            *middle = Interval::new(lower.mid(), upper.mid());
        }
        let is_undefined = !self.node.iter().any(|range| range.is_point()) && self.evaluate()?.0.is_empty();
        if is_undefined { Err(undefined::on(&self.node)) } else { Ok(()) }
    }
}

impl Rule for Gauss<'_> {
    fn estimate(&mut self, x: &[Interval]) -> Result<Estimate> {
        self.node.copy_from_slice(x);
        let (range, regularity) = self.evaluate()?;
        let is_inside = boxes::is_subset(x, &self.inner);
        if is_inside && !regularity.is_regular() {
            self.check_defined(x)?;
        }
        if is_inside && !range.is_empty() {
            self.bound_errors(x, regularity)?;
        } else {
            self.errors.fill([Interval::ENTIRE; MOST_POINTS + 1]);
        }
        let error = self.choose_points(range);
        let sum = if self.points.iter().any(|&points| points > 0) { self.quadrature(x, 0)? } else { range };
        let or_zero = |value: Interval, is_whole: bool| if is_whole { value } else { value.hull(Interval::ZERO) };
        let is_whole = is_inside && regularity.is_regular();
        let mean = or_zero(sum + error, is_whole).intersect(or_zero(range, is_whole));
        if mean.is_empty() {
            return Err(Error::invalid("the derivatives of the integrand contradict its values"));
        }

        let blur = if self.points.contains(&0) {
            boxes::set_centre(&mut self.node, x);
            let (value, regularity) = self.evaluate()?;
            if regularity.is_regular() { or_zero(value, is_inside).width() } else { 0.0 }
        } else {
            sum.width()
        };
        let largest = self.errors.iter().map(least_width).fold(0.0, f64::max);
        let cut = relatively_widest(x, &self.outer, |variable| least_width(&self.errors[variable]) == largest);
        Ok(Estimate { mean, blur, cut })
    }
}
