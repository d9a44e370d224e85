//! What is solved: callbacks or an expression tape, behind one trait.

pub(crate) mod derivative_check;
pub(crate) mod equations;
pub(crate) mod forward;
pub(crate) mod functions;
pub(crate) mod identity;
pub(crate) mod pattern;
pub(crate) mod program;
pub(crate) mod roles;
pub(crate) mod samples;
pub(crate) mod slack;
pub(crate) mod sparsity;
pub(crate) mod stated;
pub(crate) mod tape;

use std::ops::Range;

use self::pattern::{Pattern, Put};
use crate::error::Result;
use crate::expr::Regularity;
use crate::interval::Interval;
pub(crate) use crate::interval::boxes::Narrowing;

/// Functions of several variables, evaluated over boxes. Indices start at 0.
///
/// A derivative says nothing about the function unless `evaluate` was regular on the same box too:
/// the derivative of `tan` is positive across a pole. At a kink, derivatives enclose every one-sided
/// slope, and second derivatives are irregular.
pub(crate) trait System {
    fn variables(&self) -> usize;

    fn functions(&self) -> usize;

    /// Encloses the functions in `rows`, each at its own index of `values`. Other entries are left unspecified.
    /// An empty value means that the function is defined nowhere in `x`.
    fn evaluate(&mut self, rows: Range<usize>, x: &[Interval], values: &mut [Interval]) -> Result<Regularity>;

    /// Encloses the derivative of one function in one variable.
    fn partial(&mut self, row: usize, column: usize, x: &[Interval]) -> Result<(Interval, Regularity)>;

    /// Encloses the whole Jacobian, row after row.
    fn jacobian(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity>;

    /// Encloses the square matrix of second derivatives of one function, row after row.
    fn hessian(&mut self, row: usize, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity>;

    /// Encloses the second derivatives of every function, one square matrix after another.
    fn hessians(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        let mut regularity = Regularity::Regular;
        for (row, block) in entries.chunks_exact_mut(x.len() * x.len()).enumerate() {
            regularity &= self.hessian(row, x, block)?;
        }
        Ok(regularity)
    }

    /// Whether `jacobian` is no more than `partial` on every entry, so that asking for fewer entries saves work.
    fn is_entrywise(&self) -> bool {
        false
    }

    /// Whether a user wrote the derivatives, which may then be wrong.
    fn has_written_derivatives(&self) -> bool {
        false
    }

    /// The variables that a function may depend on, in increasing order.
    fn columns(&self, _row: usize) -> Vec<usize> {
        crate::budget::spend(self.variables());
        (0..self.variables()).collect()
    }

    /// Encloses the Jacobian entries named by `columns`, row after row, with no gaps.
    fn packed_jacobian(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        self.jacobian(x, entries)
    }

    /// Passes `put` the derivatives that are not exactly zero, each once, without storing them all. Those outside
    /// `wanted` may be left out.
    fn each_derivative(&mut self, x: &[Interval], wanted: Option<&Pattern>, put: Put) -> Result<Regularity> {
        self.each_partial(x, wanted, put)
    }

    /// `each_derivative`, with a call of `partial` for each entry.
    fn each_partial(&mut self, x: &[Interval], wanted: Option<&Pattern>, put: Put) -> Result<Regularity> {
        let (functions, mut regularity) = (self.functions(), Regularity::Regular);
        let mut ask = |(row, column)| {
            let (slope, own) = self.partial(row, column, x)?;
            regularity &= own;
            if slope != Interval::ZERO {
                put(row, column, slope);
            }
            Ok(())
        };
        match wanted {
            Some(pattern) => pattern.places().try_for_each(ask),
            None => (0..functions).try_for_each(|row| (0..x.len()).try_for_each(|column| ask((row, column)))),
        }
        .map(|()| regularity)
    }

    /// Whether `simplify` may do anything.
    fn has_simplification(&self) -> bool {
        false
    }

    /// Applies the user's simplification procedure, if there is one. After an error, `x` is unchanged.
    fn simplify(&mut self, _x: &mut [Interval]) -> Result<Narrowing> {
        Ok(Narrowing::Kept)
    }
}
