//! The inequalities on which the proofs of the ALIAS solvers rest, in the reference arithmetic.
//!
//! Enclosures of functions and derivatives come in; everything computed from them here is a [`Reference`].

use crate::contract::hansen_sengupta::HansenSengupta;
use crate::interval::{Interval, Reference};
use crate::linalg::dense::{self, distance_from_identity, magnitude_sum};
use crate::linalg::sparse::Scalar;

fn exact(range: Interval) -> Reference {
    Reference::new(range)
}

fn real(value: f64) -> Reference {
    Reference::exact(value)
}

/// The preconditioner times a matrix of `columns` columns.
fn preconditioned(linear: &HansenSengupta, right: &[Interval], columns: usize) -> Vec<Reference> {
    let mut product = vec![real(0.0); right.len()];
    dense::multiply(&linear.inverse, right, columns, &mut product);
    product
}

/// An upper bound on the largest row sum.
fn norm(matrix: &[Reference], columns: usize) -> f64 {
    matrix.chunks_exact(columns).map(|row| magnitude_sum(row.iter().copied())).fold(0.0, f64::max)
}

/// Whether the bounded box `x` holds exactly one root (Krawczyk, 1969; Moore, 1977): its Krawczyk image lies in its
/// interior, or lies in it and the map is a contraction.
pub(super) fn krawczyk(linear: &HansenSengupta, x: &[Interval], centre: &[Interval]) -> bool {
    let (matrix, residual) =
        (preconditioned(linear, &linear.jacobian, x.len()), preconditioned(linear, &linear.values, 1));
    let contracts = distance_from_identity(&matrix, x.len()) < 1.0;
    matrix.chunks_exact(x.len()).enumerate().all(|(row, entries)| {
        let term = |column: usize| {
            (real(f64::from(row == column)) - entries[column]) * (exact(x[column]) - exact(centre[column]))
        };
        let offset = (0..x.len()).fold(-residual[row], |sum, column| sum + term(column));
        let (image, range) = ((exact(centre[row]) + offset).bounds(), x[row]);
        range.is_finite() && (image.is_interior(range) || (contracts && image.is_subset(range)))
    })
}

/// Whether the preconditioned Jacobian is strictly diagonally dominant. Every matrix in the Jacobian is then
/// invertible, so the box holds at most one root.
pub(super) fn is_dominant(linear: &HansenSengupta) -> bool {
    let size = linear.rows.len();
    dense::is_dominant(&preconditioned(linear, &linear.jacobian, size), size)
}

/// For a linearisation at a point: upper bounds on the norm of the Jacobian's true inverse, and on the length of
/// the true Newton step. None if the Jacobian may be singular.
pub(super) fn newton_bounds(linear: &HansenSengupta) -> Option<(f64, f64)> {
    let size = linear.rows.len();
    // With E = I - Y J of norm below 1, the inverse of J is (I - E)^-1 Y, and (I - E)^-1 has norm at most 1 / (1 - |E|).
    let margin = real(1.0) - real(distance_from_identity(&preconditioned(linear, &linear.jacobian, size), size));
    let inverse: Vec<_> = linear.inverse.iter().map(|&entry| real(entry)).collect();
    let norms = [norm(&inverse, size), norm(&preconditioned(linear, &linear.values, 1), 1)];
    let [inverse, step] = norms.map(|norm| (real(norm) / margin).bounds().hi);
    (margin.bounds().lo > 0.0).then_some((inverse, step))
}

/// The Kantorovitch condition 2 m A B C < 1 on `ball`, which must hold every point within 2 B of `centre`. It is
/// checked with 2 B raised to the ball's rounded radius, so that the root is alone in all of it. `hessians` are those
/// of the square system on the ball.
pub(super) fn kantorovitch<'a>(
    inverse_norm: f64,
    centre: &[Interval],
    ball: &[Interval],
    hessians: impl Iterator<Item = &'a [Interval]>,
) -> bool {
    let radius = ball
        .iter()
        .zip(centre)
        .map(|(&range, &centre)| (exact(range) - exact(centre)).bounds().mag())
        .fold(0.0, f64::max);
    let curvature = hessians.map(|block| norm(&block.iter().copied().map(exact).collect::<Vec<_>>(), ball.len()));
    let curvature = curvature.fold(0.0, f64::max);
    radius.is_finite()
        && (real(ball.len() as f64) * real(inverse_norm) * real(radius) * real(curvature)).bounds().hi < 1.0
}
