//! The equations that are polynomials in the variables, multiplied out exactly.

use super::coefficient::{Exact, enclose};
use super::degrees::Echelon;
use super::{Budget, LEAST_WORK, expand};
use crate::expr::Relation;
use crate::expr::model::Model;
use crate::poly::multivariate::{Monomial, Polynomial};
use crate::poly::rational::{self, BigRational};

/// Polynomials that vanish at every solution. None is constant, and their nodes are variables that are not fixed.
#[derive(Default)]
pub(crate) struct Polynomials {
    /// With finite coefficients.
    pub enclosed: Vec<Polynomial>,
    /// Those that are known exactly.
    pub rational: Vec<Polynomial<BigRational>>,
}

/// Empty if multiplying out would take too long.
pub(crate) fn polynomials(model: &Model) -> Polynomials {
    let constraints = model.constraints.iter().enumerate();
    let equations = constraints.filter(|(row, each)| each.relation == Relation::Zero && !model.redundant.contains(row));
    let functions: Vec<_> = equations.map(|(_, equation)| equation.function).collect();
    let (equations, symbols) = expand::expand::<Exact>(model, &functions, &mut Budget(LEAST_WORK)).unwrap_or_default();
    let (mut found, mut echelon) = (Polynomials::default(), Echelon::default());
    for equation in equations {
        let power = |&(base, exponent): &(u32, i32)| {
            ((base as usize) < model.variables.len() && exponent > 0).then_some((base, exponent.unsigned_abs()))
        };
        let monomials = equation.0.iter().map(|term| term.0.0.iter().map(power).collect::<Option<_>>().map(Monomial));
        let Some(monomials) = monomials.collect::<Option<Vec<_>>>() else { continue };
        let terms = || monomials.iter().cloned().zip(equation.0.iter().map(|term| &term.1));
        let enclosed = Polynomial(terms().map(|(monomial, value)| (monomial, enclose(value, &symbols))).collect());
        if enclosed.degree() > 0 && enclosed.0.iter().all(|term| !term.1.is_empty() && term.1.is_finite()) {
            let rational = |(monomial, value): (Monomial, &Exact)| match &value.0[..] {
                [(symbols, value)] if symbols.0.is_empty() => Some((monomial, value.clone())),
                _ => None,
            };
            let rational = terms().map(rational).collect::<Option<_>>().map(Polynomial);
            let lower = rational.as_ref().and_then(|equation| echelon.lower_degree(equation));
            found.enclosed.push(lower.as_ref().map_or(enclosed, enclose_all).collected());
            found.rational.extend(lower.or(rational));
        }
    }
    found
}

fn enclose_all(polynomial: &Polynomial<BigRational>) -> Polynomial {
    Polynomial(polynomial.0.iter().map(|(monomial, value)| (monomial.clone(), rational::enclose(value))).collect())
}
