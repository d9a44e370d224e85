//! What one call of a function callback on tags shows.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::error::{Error, Fault, Result};
use crate::expr::recording::{Fingerprint, Recording};
use crate::interval::Interval;
use crate::problem::System;

/// Why a callback has no formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Bound,
    Magnitude,
    Comparison,
    Midpoint,
    Width,
    SetOperation,
    Irregular,
    Empty,
    /// A tag of another recording.
    Stale,
    /// A tag was used on another thread.
    OtherThread,
    /// An operand or a result that is neither an interval nor a tag.
    Malformed,
    /// The processor saw a bound of a tag in a comparison or in arithmetic.
    DirectUse,
}

impl Cause {
    /// Whether a guard may do this.
    pub fn is_test(self) -> bool {
        matches!(self, Self::Bound | Self::Magnitude | Self::Comparison)
    }

    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Bound => "it reads a bound of an interval that depends on the variables",
            Self::Magnitude => "it takes the magnitude of an interval that depends on the variables",
            Self::Comparison => "it tests or compares an interval that depends on the variables",
            Self::Midpoint => "it takes the midpoint of an interval that depends on the variables",
            Self::Width => "it takes the width of an interval that depends on the variables",
            Self::SetOperation => "it takes a hull or an intersection of intervals that depend on the variables",
            Self::Irregular => "it marks itself irregular, or applies an operation to a constant outside its domain",
            Self::Empty => "it uses the empty set as a constant",
            Self::Stale => "it uses an interval that was kept from another call",
            Self::OtherThread => "it computes on another thread",
            Self::Malformed => "it makes an interval out of bounds, by arithmetic of its own",
            Self::DirectUse => {
                "it branches on the bounds of an interval, or does arithmetic of its own on them, or else raises the \
                 processor's invalid-operation flag in some other way"
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Flaw {
    pub cause: Cause,
    /// The first function that had not been written when it happened.
    pub row: usize,
}

/// One call of the callback on tags.
#[derive(Default)]
pub(crate) struct Run {
    pub recording: Recording,
    /// The first thing that no formula can do, apart from the next two.
    pub flaw: Option<Flaw>,
    /// One for each entry of `recording.tested`.
    pub tests: Vec<Flaw>,
    /// When the processor's invalid flag was first seen.
    pub direct_use: Option<Flaw>,
    /// Those of the first places, as far as the last test.
    pub fingerprints: Vec<Fingerprint>,
}

impl Run {
    /// Whether it did just what `recording` has, and nothing that is no part of a formula.
    pub fn repeats(&self, recording: &Recording) -> bool {
        self.flaw.or(self.direct_use).is_none() && self.recording == *recording
    }
}

/// The intervals that tests see in place of these values. For any other they see [1, 1], which lies in the domain of
/// nearly every function, so that guards let it pass.
pub(crate) type StandIns = FxHashMap<Fingerprint, Interval>;

/// A function callback.
pub(crate) trait Traceable {
    /// Its values on ordinary boxes.
    fn values(&self) -> Result<Box<dyn System + '_>>;

    /// Calls it on tags, for all functions or for one.
    fn record(&self, rows: Range<usize>, stand_ins: StandIns) -> Result<Run>;

    /// The same for all functions, except that the constants it computes hold for the decimals that were typed too.
    fn record_as_typed(&self) -> Result<Recording>;
}

pub(super) fn refusal(row: Option<usize>, cause: &str) -> Error {
    let subject = row.map_or("the function callback".into(), |row| format!("function {row} (counting from 0)"));
    Fault::NoFormula.because(format!("{subject} cannot be traced: {cause}"))
}
