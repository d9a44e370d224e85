//! Carrying out a plan over the reals, with a bound on every error.
//!
//! Each step yields a polynomial with long coefficients, and an interval that holds its value at every solution in the
//! region. That is true of the equations, and a combination of such polynomials inherits it. Whatever is rounded off, or
//! left out because the plan expects a zero, joins the interval, times the range of its monomial. So the result is true
//! whatever the plan is.

use super::forms::{Form, Forms};
use super::long::{Long, MOST_PRODUCTS, Precision, Sum};
use super::monomials::Column;
use super::plan::{Equation, Plan, Row, Step};
use crate::budget;
use crate::interval::Interval;
use crate::poly::rational::BigRational;

/// Marks a column that has no sum.
const UNUSED: u32 = u32::MAX;

/// A polynomial on the support of its step. Its errors are in the units of the precision.
#[derive(Clone, Default)]
struct Consequence {
    /// The first is exactly 1.
    coefficients: Vec<Long>,
    /// Holds the value at any solution.
    value: Option<Interval>,
    /// That value again, as a combination of unknown reals in [-1, 1], one for each step of the matrix so far. Plain
    /// intervals would grow exponentially in the course of an elimination.
    noise: Vec<Interval>,
    /// The sum over the terms of their coarseness times the size of their monomials.
    coarseness: f64,
}

pub(super) struct Replay<'a> {
    plan: &'a Plan,
    precision: Precision,
    /// By column: an interval round zero that holds the monomial on the region.
    ranges: Vec<Interval>,
    consequences: Vec<Consequence>,
    /// The polynomial in the making: the place of each column among the sums.
    places: Vec<u32>,
    sums: Vec<(Column, Sum)>,
}

/// By step: whether a result depends on it.
fn needed(plan: &Plan) -> Vec<bool> {
    let mut needed = vec![false; plan.steps.len()];
    plan.results.iter().for_each(|&result| needed[result] = true);
    for (number, step) in plan.steps.iter().enumerate().rev() {
        if needed[number] {
            step.rows.iter().for_each(|&row| needed[plan.rows[row as usize].polynomial] = true);
        }
    }
    needed
}

/// The long products that a replay takes.
pub(super) fn products(plan: &Plan) -> u64 {
    let steps = plan.steps.iter().zip(needed(plan)).filter(|step| step.1);
    let lengths = |step: &Step| step.rows.iter().map(|&row| plan.rows[row as usize].columns.len()).sum::<usize>();
    steps.map(|(step, _)| (lengths(step) + 4 * step.support.len()) as u64).sum()
}

/// The bits that the errors of the results gain from the sizes of the monomials alone.
pub(super) fn bits_of_range(plan: &Plan, sizes: &[f64]) -> f64 {
    let bits = |column: Column| -> f64 {
        let exponents = plan.table[column].exponents().iter().zip(sizes);
        exponents.map(|(&exponent, size)| f64::from(exponent) * size.max(1.0).log2()).sum()
    };
    let (bits, mut steps): (Vec<_>, _) = ((0..plan.table.monomials.len() as Column).map(bits).collect(), Vec::new());
    for step in &plan.steps {
        let rows = step.rows.iter().map(|&row| &plan.rows[row as usize]);
        let inherited = rows.map(|row| steps[row.polynomial] + bits[row.multiplier as usize]);
        steps.push(inherited.chain(step.support.iter().map(|&column| bits[column as usize])).fold(0.0, f64::max));
    }
    plan.results.iter().map(|&result| steps[result]).fold(0.0, f64::max)
}

fn within(size: f64) -> Interval {
    Interval::new(-size, size)
}

impl<'a> Replay<'a> {
    /// In the region, no unknown is larger than its entry of `sizes`.
    pub fn new(plan: &'a Plan, sizes: &[f64], precision: Precision) -> Self {
        let ranges = plan.table.monomials.iter().map(|monomial| {
            budget::spend(sizes.len());
            let powers = monomial.exponents().iter().zip(sizes).filter(|power| *power.0 > 0);
            powers.fold(within(1.0), |range, (&exponent, &size)| range * within(size).powi(exponent.into()))
        });
        let (places, consequences) = (vec![UNUSED; plan.table.monomials.len()], Vec::new());
        Self { plan, precision, ranges: ranges.collect(), consequences, places, sums: Vec::new() }
    }

    /// The targets in the basis of standard monomials. None if a coefficient or an error overflows.
    pub fn run(mut self, equations: &[Equation]) -> Option<Forms> {
        let (plan, mut first_of_matrix) = (self.plan, 0);
        budget::reserve::<Long>(plan.steps.iter().map(|step| step.support.len()).sum());
        for (number, (step, is_needed)) in plan.steps.iter().zip(needed(plan)).enumerate() {
            if step.matrix != plan.steps[first_of_matrix].matrix {
                first_of_matrix = number;
            }
            let consequence = match equations.get(number) {
                _ if !is_needed => Consequence::default(),
                Some(equation) => self.convert(step, equation)?,
                None => self.combine(step, first_of_matrix)?,
            };
            self.consequences.push(consequence);
        }
        budget::reserve::<Long>(plan.targets.len() * plan.standard.len());
        let mut products: Vec<_> =
            plan.targets.iter().map(|&target| self.normal_form(target)).collect::<Option<_>>()?;
        Some(Forms { unknowns: products.split_off(plan.standard.len()), products })
    }

    fn convert(&self, step: &Step, equation: &Equation) -> Option<Consequence> {
        let convert = |(_, value): &(_, BigRational)| {
            budget::spend(self.precision.work() as usize);
            self.precision.quotient(value.numer(), value.denom())
        };
        let coefficients: Vec<_> = equation.iter().map(convert).collect::<Option<_>>()?;
        let coarseness = self.coarseness(&step.support, &coefficients);
        Some(Consequence { coefficients, value: Some(within(coarseness) * 2.0), noise: Vec::new(), coarseness })
    }

    fn coarseness(&self, support: &[Column], coefficients: &[Long]) -> f64 {
        let terms = support.iter().zip(coefficients);
        terms.fold(Interval::ZERO, |sum, (&column, term)| sum + self.ranges[column as usize] * term.coarseness()).mag()
    }

    fn combine(&mut self, step: &Step, first_of_matrix: usize) -> Option<Consequence> {
        if step.rows.len() >= MOST_PRODUCTS {
            return None;
        }
        // The value of the sums at a solution is that of `noise` plus some real in `error`.
        let mut noise = vec![Interval::ZERO; self.consequences.len() - first_of_matrix];
        let mut error = Interval::ZERO;
        for (order, &row) in step.rows.iter().enumerate() {
            let row = &self.plan.rows[row as usize];
            // The leading coefficient of a row is 1, so taking the sum away stands for adding the leading term.
            let factor = if order == 0 { Long::ONE } else { self.take(row.columns[0], &mut error)?.negated() };
            self.add(row, &factor, usize::from(order > 0));
            let (source, multiplier) = (&self.consequences[row.polynomial], self.ranges[row.multiplier as usize]);
            error += multiplier * within(source.coarseness) * factor.coarseness() * self.precision.product_error();
            let factor = factor.enclose();
            if row.polynomial >= first_of_matrix && self.plan.table[row.multiplier].degree() == 0 {
                noise.iter_mut().zip(&source.noise).for_each(|(sum, &part)| *sum += factor * part);
            } else {
                error += multiplier * factor * source.value?;
            }
        }
        let sums: Vec<_> = step.support.iter().map(|&column| self.take(column, &mut error)).collect::<Option<_>>()?;
        while let Some(&(column, _)) = self.sums.last() {
            let unexpected = self.take(column, &mut error)?.enclose() * self.precision.unit().recip();
            error += unexpected * self.ranges[column as usize];
        }

        let scale = self.precision.reciprocal(&sums[0])?;
        let scaled = |(place, coefficient): (usize, &Long)| {
            let mut sum = Sum::default();
            (self.precision.add_product)(&mut sum, &scale, coefficient);
            if place == 0 {
                (self.precision.add_product)(&mut sum, &Long::ONE.negated(), &Long::ONE);
            }
            self.precision.round(&sum)
        };
        let mut coefficients: Vec<_> = sums.iter().enumerate().map(scaled).collect::<Option<_>>()?;
        let truncated = within(self.coarseness(&step.support, &sums)) * scale.coarseness();
        let rounded = within(self.coarseness(&step.support, &coefficients));
        let excess = std::mem::replace(&mut coefficients[0], Long::ONE).enclose() * self.precision.unit().recip();
        let scale = scale.enclose();
        error = error * scale + truncated * self.precision.product_error() + rounded;
        error += excess * self.ranges[step.support[0] as usize];
        noise.iter_mut().for_each(|part| *part *= scale);
        noise.push(Interval::point(Some(error.mag()).filter(|size| size.is_finite())?));
        let value = noise.iter().fold(Interval::ZERO, |sum, part| sum + within(part.mag()));
        Some(Consequence { coefficients, value: Some(value), noise, coarseness: rounded.mag() })
    }

    /// Adds a multiple of a row, from its term number `first` on.
    fn add(&mut self, row: &Row, factor: &Long, first: usize) {
        budget::spend(row.columns.len() * self.precision.work() as usize / 4);
        let terms = row.columns.iter().zip(&self.consequences[row.polynomial].coefficients);
        for (&column, coefficient) in terms.skip(first) {
            let place = &mut self.places[column as usize];
            if *place == UNUSED {
                *place = self.sums.len() as u32;
                self.sums.push((column, Sum::default()));
            }
            (self.precision.add_product)(&mut self.sums[*place as usize].1, factor, coefficient);
        }
    }

    /// Removes the sum of a column, and adds what rounding it loses to `error`.
    fn take(&mut self, column: Column, error: &mut Interval) -> Option<Long> {
        let place = self.places[column as usize] as usize;
        let value = self.precision.round(&self.sums.get(place)?.1)?;
        self.places[self.sums.last()?.0 as usize] = place as u32;
        self.places[column as usize] = UNUSED;
        self.sums.swap_remove(place);
        *error += self.ranges[column as usize] * value.coarseness();
        Some(value)
    }

    /// One of the standard monomials is 1, so an absolute error is no less than a form needs.
    fn normal_form(&self, target: Column) -> Option<Form> {
        let Plan { table, standard, steps, results, .. } = self.plan;
        budget::spend(8 * standard.len());
        let place = |column: Column| standard.binary_search_by(|&other| table[other].cmp(&table[column])).ok();
        let mut form = Form { coefficients: vec![Long::ZERO; standard.len()], error: 0.0 };
        if let Some(place) = place(target) {
            form.coefficients[place] = Long::ONE;
            return Some(form);
        }
        let &result = results.iter().find(|&&result| steps[result].support[0] == target)?;
        let Consequence { coefficients, value, .. } = &self.consequences[result];
        for (&column, coefficient) in steps[result].support.iter().zip(coefficients).skip(1) {
            form.coefficients[place(column)?] = coefficient.negated();
        }
        form.error = ((*value)? * self.precision.unit()).mag();
        Some(form)
    }
}
