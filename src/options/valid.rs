//! The values that a field, or each entry of an array field, may take.

use std::fmt;

use crate::error::{Error, Fault, Result};

#[derive(Clone, Copy)]
enum Set {
    /// Any number.
    Any,
    Positive,
    AtLeast(f64),
    Between(f64, f64),
    OneOf(&'static [i32]),
    /// Written by the library, so never checked.
    Output,
}

#[derive(Clone, Copy)]
pub(super) struct Valid {
    set: Set,
    fault: Option<Fault>,
}

pub(super) const ANY: Valid = Valid::new(Set::Any);
pub(super) const POSITIVE: Valid = Valid::new(Set::Positive);
pub(super) const OUTPUT: Valid = Valid::new(Set::Output);
pub(super) const FLAG: Valid = one_of(&[0, 1]);

pub(super) const fn at_least(least: i32) -> Valid {
    Valid::new(Set::AtLeast(least as f64))
}

pub(super) const fn between(least: i32, most: i32) -> Valid {
    Valid::new(Set::Between(least as f64, most as f64))
}

pub(super) const fn one_of(values: &'static [i32]) -> Valid {
    Valid::new(Set::OneOf(values))
}

impl Valid {
    const fn new(set: Set) -> Self {
        Self { set, fault: None }
    }

    /// Gives other values a return code of their own.
    pub const fn or(self, fault: Fault) -> Self {
        Self { set: self.set, fault: Some(fault) }
    }

    pub fn is_output(self) -> bool {
        matches!(self.set, Set::Output)
    }

    #[inline(always)]
    pub fn check(self, name: &str, value: f64) -> Result<()> {
        let admitted = match self.set {
            Set::Any => !value.is_nan(),
            Set::Positive => value > 0.0,
            Set::AtLeast(least) => value >= least,
            Set::Between(least, most) => (least..=most).contains(&value),
            Set::OneOf(values) => values.iter().any(|&admitted| f64::from(admitted) == value),
            Set::Output => true,
        };
        if admitted { Ok(()) } else { Err(self.refusal(name, value)) }
    }

    #[cold]
    fn refusal(self, name: &str, value: f64) -> Error {
        let message = format!("{name} cannot hold {value} (valid: {self})");
        match self.fault {
            Some(fault) => fault.because(message),
            None => Error::invalid(message),
        }
    }
}

impl fmt::Display for Valid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.set {
            Set::Any => write!(formatter, "any number"),
            Set::Positive => write!(formatter, "above 0"),
            Set::AtLeast(least) => write!(formatter, "{least} or more"),
            Set::Between(least, most) => write!(formatter, "{least} to {most}"),
            Set::OneOf(values) => write!(formatter, "{}", format!("{values:?}").trim_matches(['[', ']'])),
            Set::Output => write!(formatter, "output"),
        }
    }
}
