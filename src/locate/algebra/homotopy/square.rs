//! As many polynomials as unknowns, in a form that is quick to evaluate at complex points and on complex boxes.

use std::ops::{Add, Mul};

use crate::budget;
use crate::expr::network::Slot;
use crate::interval::Interval;
use crate::poly::multivariate::{Monomial, Polynomial, unknowns};

/// A substitution that would make more terms, or a higher degree, is not made.
const MOST_TERMS: usize = 4096;
const HIGHEST_DEGREE: u32 = 1024;
/// Finding that out is costly, and a dense system has a candidate for each of its terms.
const MOST_FAILED_SUBSTITUTIONS: usize = 8;

pub(super) struct Term {
    pub coefficient: Interval,
    /// Unknowns, each as often as its exponent.
    factors: Vec<usize>,
}

pub(super) struct Square {
    /// The variable that each unknown is.
    pub variables: Vec<Slot>,
    pub degrees: Vec<u32>,
    /// Each is scaled so that its largest coefficient is about 1.
    equations: Vec<Vec<Term>>,
}

impl Square {
    /// Consequences of collected `equations`. None if they are fewer than their variables.
    pub fn new(mut equations: Vec<Polynomial>) -> Option<Self> {
        equations.retain(|equation| equation.degree() > 0);
        let mut failures = 0;
        while let Some(fewer) = (0..equations.len()).find_map(|row| without(&equations, row, &mut failures)) {
            equations = fewer;
        }
        let variables = unknowns(equations.iter().flat_map(|equation| &equation.0));
        equations.sort_by_key(Polynomial::degree);
        let equations = equations.get(..variables.len()).filter(|kept| !kept.is_empty())?;
        let compile = |equation: &Polynomial| {
            let largest = equation.0.iter().map(|term| term.1.mag()).fold(0.0, f64::max);
            let scale = Some(largest.recip()).filter(|scale| scale.is_normal())?;
            let place = |variable| variables.partition_point(|&other| other < variable);
            let term = |(monomial, coefficient): &(Monomial, Interval)| {
                let powers = monomial.0.iter().map(|&(base, power)| std::iter::repeat_n(place(base), power as usize));
                Term { coefficient: *coefficient * scale, factors: powers.flatten().collect() }
            };
            Some(equation.0.iter().map(term).collect())
        };
        let degrees = equations.iter().map(Polynomial::degree).collect();
        Some(Self { equations: equations.iter().map(compile).collect::<Option<_>>()?, variables, degrees })
    }

    pub fn size(&self) -> usize {
        self.variables.len()
    }

    /// The complex products in one evaluation and one linear solve.
    pub fn work(&self) -> usize {
        let products: usize = self.equations.iter().flatten().map(|term| 1 + 3 * term.factors.len()).sum();
        products + self.size() * self.size() * (self.size() + 12) / 3
    }

    /// Adds to each row the gradient of an equation, and then its value.
    #[inline(always)]
    pub fn evaluate<'a, T: Copy + Add<Output = T> + Mul<Output = T> + 'a>(
        &self,
        x: &[T],
        convert: impl Fn(Interval) -> T,
        rows: impl Iterator<Item = &'a mut [T]>,
    ) {
        let mut prefixes = Vec::new();
        for (terms, row) in self.equations.iter().zip(rows) {
            for Term { coefficient, factors } in terms {
                let mut product = convert(*coefficient);
                prefixes.clear();
                for &unknown in factors {
                    prefixes.push(product);
                    product = product * x[unknown];
                }
                row[x.len()] = row[x.len()] + product;
                let Some((&last, others)) = factors.split_last() else { continue };
                row[last] = row[last] + prefixes[others.len()];
                let mut suffix = x[last];
                for (&unknown, &prefix) in others.iter().zip(&prefixes).rev() {
                    row[unknown] = row[unknown] + prefix * suffix;
                    suffix = suffix * x[unknown];
                }
            }
        }
    }
}

/// Solves one equation for a variable that is a term of it and occurs in no other term, and returns the other equations
/// with that put in, provided that the product of the degrees does not rise. They hold at every solution.
fn without(equations: &[Polynomial], row: usize, failures: &mut usize) -> Option<Vec<Polynomial>> {
    let (equation, degree) = Some((&equations[row], equations[row].degree())).filter(|&(_, degree)| degree > 1)?;
    let others = || equations.iter().enumerate().filter(|other| other.0 != row).map(|other| other.1);
    equation.0.iter().enumerate().find_map(|(place, (monomial, coefficient))| {
        let &[(variable, 1)] = &monomial.0[..] else { return None };
        let occurrences = equation.0.iter().filter(|term| term.0.exponent_of(variable) > 0).count();
        Some(())
            .filter(|()| occurrences == 1 && !coefficient.contains(0.0) && *failures < MOST_FAILED_SUBSTITUTIONS)?;
        let growth = |other: &Polynomial| {
            budget::spend(other.terms());
            let degrees = other.0.iter().map(|term| term.0.degree() + (degree - 1) * term.0.exponent_of(variable));
            f64::from(degrees.max().unwrap_or(0)) / f64::from(other.degree())
        };
        others().try_fold(1.0, |so_far, other| Some(so_far * growth(other)).filter(|&all| all <= f64::from(degree)))?;
        let mut value = equation.clone().scaled(-coefficient.recip());
        value.0.remove(place);
        let fewer: Option<_> = others().map(|other| substitute(other, variable, &value)).collect();
        *failures += usize::from(fewer.is_none());
        fewer
    })
}

/// None if the result would be too large, or constant.
fn substitute(polynomial: &Polynomial, variable: Slot, value: &Polynomial) -> Option<Polynomial> {
    let mut result = Polynomial::default();
    for (monomial, coefficient) in &polynomial.0 {
        let exponent = monomial.exponent_of(variable);
        let mut term = Polynomial(vec![(monomial.over(variable, exponent), *coefficient)]);
        for _ in 0..exponent {
            term = (result.terms() + term.terms() * value.terms() <= MOST_TERMS).then(|| term.times(value))?;
        }
        result = result.plus(term);
    }
    Some(result.collected()).filter(|result| (1..=HIGHEST_DEGREE).contains(&result.degree()))
}
