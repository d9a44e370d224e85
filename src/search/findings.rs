//! What the certified solver knows about the boxes it returns.

use super::Ending;
use crate::error::Error;
use crate::interval::Interval;

/// What is known about a returned box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Holds exactly one solution, inside the domain, with all inequalities true.
    Proved,
    /// Holds exactly one root of the equations; rounding cannot tell whether it is inside the domain or an inequality.
    Boundary,
    /// Every point is a solution.
    Inner,
    /// Could be neither refuted nor proved at the tolerance.
    Undecided(Reason),
    /// Not searched, because the run was stopped.
    Pending,
}

/// Why a box is undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Reason {
    /// The Jacobian may be singular: a multiple root, or roots closer than the tolerance.
    Singular,
    /// A function may be undefined or discontinuous in the box.
    Irregular,
    /// The box reaches infinity, or values in it overflow or underflow.
    OutOfRange,
    /// The box lies on the border of a set defined by inequalities.
    Border,
    /// There are fewer equations than unknowns, so solutions are not isolated.
    Underdetermined,
    /// There are more equations than unknowns, and rounding hides whether the extra ones hold exactly.
    Overdetermined,
}

/// One returned box.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub(crate) kind: Kind,
    pub(crate) bounds: Vec<Interval>,
    /// For a box round an isolated root: a box holding `bounds` and no other root. Otherwise empty.
    pub(crate) isolation: Vec<Interval>,
}

impl Finding {
    /// What is known about the box.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// One interval for each variable, in order of declaration.
    pub fn bounds(&self) -> &[Interval] {
        &self.bounds
    }
}

/// The result of a certified search. Every solution in the domain lies in one of `findings`, even after a failure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// Why the search ended, or the failure that stopped it.
    pub ending: Result<Ending, Error>,
    /// Roots first, pending boxes last.
    pub findings: Vec<Finding>,
    /// Boxes searched.
    pub boxes: u64,
    /// Wall-clock seconds.
    pub seconds: f64,
}
