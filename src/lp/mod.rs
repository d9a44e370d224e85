//! Linear programs with safe bounds.
//!
//! A [`Solver`] works in floating point, and only proposes multipliers of the rows. A [`LinearProgram`] scales its rows
//! for one, and recomputes each bound from the multipliers with outward rounding (Neumaier and Shcherbina, 2004). So a
//! fault in a solver can weaken a bound, and never make it false.

mod form;
pub(crate) mod interior;
mod polytope;
mod program;
mod simplex;
mod tableau;
#[cfg(test)]
mod tests;

pub(crate) use form::{Form, Row, solve_for_each};
pub(crate) use polytope::Polytope;
pub(crate) use program::{Frame, LinearProgram};
pub(crate) use simplex::Simplex;
pub(crate) use tableau::{FEASIBLE, Summit, Tableau};

/// Both solvers are dense, so larger systems go without.
pub(crate) const LARGEST_TABLEAU: usize = 400_000;

#[derive(Clone, Copy)]
pub(crate) enum Outcome {
    /// The objective is at most this; and whether the vertex reached is feasible, and so optimal.
    Bound(f64, bool),
    /// This variable, times this sign, stays below its range.
    Infeasible(usize, f64),
}

/// A dual simplex method. Its variables are the columns, then the value of each row in order of arrival. Each solve
/// starts from the basis that the last one left, also after new rows or for another objective.
pub(crate) trait Solver: Default {
    /// What a row must be divided by, given the sizes of its entries.
    fn norm(sizes: impl Iterator<Item = f64>) -> f64;

    /// Starts with no rows, and columns with these bounds, which hold 0.
    fn reset(&mut self, columns: impl ExactSizeIterator<Item = [f64; 2]>);

    /// Requires these multiples of distinct columns to sum to within `slack` of `bounds`.
    fn add_row(&mut self, entries: impl Iterator<Item = (usize, f64)>, bounds: [f64; 2], slack: f64);

    /// Bounds `sign` times `variable` from above, with at most `pivots` pivots.
    fn maximise(&mut self, variable: usize, sign: f64, pivots: usize) -> Outcome;

    /// The rows' coefficients in the equation that gives `variable`, whose own is 1. There are none unless it is basic.
    fn multipliers(&self, variable: usize) -> impl Iterator<Item = (usize, f64)>;

    /// The value of each column at the last vertex.
    fn vertex(&self) -> impl Iterator<Item = f64>;
}
