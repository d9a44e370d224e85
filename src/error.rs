//! The one error type of the library.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A result whose failure is an [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, in the broad terms a program can act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument or option is out of range, or of the wrong size.
    InvalidInput,
    /// Text could not be read as a system.
    Syntax,
    /// The input is past a documented limit.
    TooLarge,
    /// A callback failed or returned something that is not an interval.
    Callback,
    /// A file could not be read or written.
    Io,
    /// A defect in the library.
    Internal,
    /// A checkpoint is damaged, of a newer format, or for another system.
    Checkpoint,
    /// The processes of a distributed search could not exchange a message.
    Transport,
    /// Memory or time ran out, or the user asked to stop, before there was anything to report.
    Stopped,
}

/// The failures that the C interface tells apart, most of them because ALIAS does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Fault {
    StorageFull,
    Dimension,
    Order,
    FunctionType,
    SeveralObjectivesInSolver,
    NoObjective,
    SeveralObjectives,
    ObjectiveNotLast,
    Size,
    ShavingWidth,
    ShavingMark,
    ShavingNothing,
    NoFile,
    BisectionMode,
    FullBisection,
    Null,
    UnknownField,
    Cancelled,
    Busy,
    Unbounded,
    NoFormula,
    TimeLimit,
}

impl Fault {
    pub fn because(self, message: impl Into<String>) -> Error {
        Error(Box::new((ErrorKind::InvalidInput, message.into(), Some(self))))
    }

    /// For the faults that are limits rather than mistakes.
    pub fn stop(self, message: impl Into<String>) -> Error {
        Error(Box::new((ErrorKind::Stopped, message.into(), Some(self))))
    }
}

/// A failure and a message naming its cause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Error(Box<(ErrorKind, String, Option<Fault>)>); // Boxed so that results on hot paths fit in registers.

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new((kind, message.into(), None)))
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    /// Two results that were each proved cannot both be true, so neither may be reported.
    pub(crate) fn contradiction(finding: &str) -> Self {
        let causes = "a defect in the library, or a callback that does not enclose its function or derivative";
        Self::new(ErrorKind::Internal, format!("internal error: {finding}. The cause is {causes}"))
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.0
    }

    pub(crate) fn fault(&self) -> Option<Fault> {
        self.0.2
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.1)
    }
}

impl std::error::Error for Error {}
