//! Convex and concave quadratic forms, rewritten as sums of squares.
//!
//! Product by product, a convex form with many cross terms looks as bad as any other.

use crate::budget;
use crate::expr::network::{Network, Operation};
use crate::interval::{Binary, Interval, Unary};
use crate::lp::Form;
use crate::poly::multivariate::{Polynomial, unknowns};

/// The matrix is dense, and factored in interval arithmetic.
const MOST_VARIABLES: usize = 128;
/// Beside its entries of the diagonal, a smaller pivot is taken for zero, and a larger remainder for a lack of convexity.
const LEAST_PIVOT: f64 = 1e-11;
const LARGEST_REMAINDER: f64 = 1e-8;

/// Each node as a polynomial in the variables, if it is one of degree 2 at most.
pub(super) fn polynomials(network: &Network, reached: &[bool]) -> Vec<Option<Polynomial>> {
    let mut values: Vec<Option<Polynomial>> = Vec::new();
    for slot in network.slots() {
        let product = |a: u32, b: u32| {
            let (a, b) = (values[a as usize].as_ref()?, values[b as usize].as_ref()?);
            (a.degree() + b.degree() <= 2 && a.terms() * b.terms() <= 2 * MOST_VARIABLES).then(|| a.times(b))
        };
        values.push(match *network.operation(slot) {
            _ if !reached[slot as usize] => None,
            Operation::Variable => Some(Polynomial::unknown(slot)),
            Operation::Sum(number) => {
                let sum = &network.sums[number as usize];
                let add = |so_far: Polynomial, &(term, factor): &(u32, Interval)| {
                    let linear = values[term as usize].clone().filter(|value| value.degree() <= 1)?;
                    Some(so_far.plus(linear.scaled(factor)))
                };
                sum.terms.iter().try_fold(Polynomial::constant(sum.constant), add).map(Polynomial::collected)
            }
            Operation::Unary(Unary::Powi(2), base) => product(base, base),
            Operation::Binary(Binary::Mul, a, b) => product(a, b),
            _ => None,
        });
    }
    values
}

/// A quadratic polynomial is `linear`, plus each weight times the square of its form, plus a remainder.
pub(super) struct Squares {
    pub linear: Form,
    pub squares: Vec<(f64, Form)>,
    /// The remainder is at most the sum of these weights times the squares of their variables, in size.
    pub remainder: Vec<(usize, f64)>,
}

/// By Cholesky's method with pivoting. `None` unless the polynomial is convex or concave, to within rounding.
pub(super) fn squares(polynomial: &Polynomial) -> Option<Squares> {
    let quadratic = polynomial.0.iter().filter(|term| term.0.degree() == 2);
    let variables: Vec<_> = unknowns(quadratic).into_iter().map(|variable| variable as usize).collect();
    let size = Some(variables.len()).filter(|&size| size <= MOST_VARIABLES)?;
    let (mut matrix, mut linear) = (vec![vec![Interval::ZERO; size]; size], Form::constant(Interval::ZERO));
    for &(ref monomial, coefficient) in &polynomial.0 {
        match monomial.0[..] {
            [] => linear.constant += coefficient,
            [(variable, 1)] => linear.terms.push((variable as usize, coefficient)),
            [(first, _), ..] => {
                let last = monomial.0[monomial.0.len() - 1].0;
                let [i, j] =
                    [first, last].map(|variable| variables.partition_point(|&known| known < variable as usize));
                matrix[i][j] += 0.5 * coefficient;
                matrix[j][i] += 0.5 * coefficient;
            }
        }
    }
    let diagonal: Vec<_> = (0..size).map(|i| matrix[i][i].mid()).collect();
    if !diagonal.iter().all(|entry| entry.is_normal() && entry.signum() == diagonal[0].signum()) {
        return None;
    }
    let mut squares = Vec::new();
    for _ in 0..size {
        budget::spend(size * size);
        let left = |i: usize| matrix[i][i].mid() / diagonal[i];
        let Some(pivot) = (0..size).max_by(|&i, &j| left(i).total_cmp(&left(j))).filter(|&i| left(i) > LEAST_PIVOT)
        else {
            break;
        };
        // Any reals will do here, since the matrix keeps whatever they leave.
        let weight = matrix[pivot][pivot].mid();
        let entries = (0..size).filter(|&i| left(i).abs() > f64::EPSILON * 8.0 || matrix[pivot][i].mig() > 0.0);
        let entries = entries.map(|i| (i, Interval::point(matrix[pivot][i].mid() / weight)));
        let entries: Vec<_> = entries.filter(|entry| entry.1 != Interval::ZERO).collect();
        for &(i, a) in &entries {
            entries.iter().for_each(|&(j, b)| matrix[i][j] -= weight * a * b);
        }
        let terms = entries.into_iter().map(|(i, entry)| (variables[i], entry)).collect();
        squares.push((weight, Form { constant: Interval::ZERO, terms }));
    }
    // |x·y| is at most (r·x² + y²/r)/2 for any positive r.
    let scales: Vec<_> = diagonal.iter().map(|entry| entry.abs().sqrt()).collect();
    let weight =
        |i: usize| (0..size).fold(Interval::ZERO, |sum, j| sum + matrix[i][j].abs() * scales[i] / scales[j]).hi;
    let remainder: Vec<_> = (0..size).map(|i| (variables[i], weight(i))).collect();
    let is_small = remainder.iter().zip(&diagonal).all(|(left, entry)| left.1 <= LARGEST_REMAINDER * entry.abs());
    is_small.then_some(Squares { linear, squares, remainder })
}
