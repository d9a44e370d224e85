//! The procedures, other than functions and derivatives, that a user can lend to the ALIAS solvers.

use std::io::{self, Write};

use crate::error::Result;
use crate::interval::Interval;

/// What a simplification procedure found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) enum Simplified {
    Refuted,
    Kept,
    /// Kept, and `ALIAS_Simp_Sol_Newton` is a box that holds exactly one root.
    Root,
}

/// Each default stands for a procedure that the user did not supply.
pub(crate) trait Hooks {
    /// Narrows `x` in place. After an error, `x` is unchanged.
    fn simplify(&mut self, _x: &mut [Interval]) -> Result<Simplified> {
        Ok(Simplified::Kept)
    }

    fn chooses_variable(&self) -> bool {
        false
    }

    /// The variable that the user wants split.
    fn choose_variable(&mut self, _x: &[Interval]) -> Result<Option<usize>> {
        Ok(None)
    }

    /// Runs the user's Newton iteration from `point`, and says whether it converged.
    fn newton(&mut self, _point: &mut [f64], _within: &[Interval]) -> Result<Option<bool>> {
        Ok(None)
    }

    /// Shows a line of the trace that a debug level asks for. By default, it leaves standard output to the results.
    fn print(&mut self, line: &str) {
        _ = writeln!(io::stderr(), "{line}");
    }
}

impl Hooks for () {}
