//! What the processes of a search say to each other. Both ends run the same release, so the layout may change.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::problem::identity::Identity;
use crate::search::Ending;
use crate::search::findings::{Finding, Report};

/// It starts every message.
const RELEASE: &str = env!("CARGO_PKG_VERSION");

#[derive(Serialize, Deserialize)]
pub(super) enum Message {
    /// To rank 0, first of all: the problem, or why this rank cannot start.
    Hello(Result<Identity>),
    /// The answer, once every rank has been heard.
    Welcome(Result<()>),
    Status(Status),
    /// A box for an idle rank.
    Work(Finding),
    /// Asks for a box as soon as one can be spared. Lapses if the rank runs dry first.
    Ask,
    /// Asks for a copy of the pending boxes, and for silence until `Go` or `Finish`.
    Halt,
    Go,
    Finish(Report),
}

/// What a rank tells rank 0.
#[derive(Serialize, Deserialize)]
pub(super) struct Status {
    pub activity: Activity,
    pub counts: Counts,
    /// Why the rank wants the search stopped.
    pub stop: Option<Result<Ending>>,
    /// Results not sent before. Pending boxes among them are given away, or copies if the rank has halted.
    pub boxes: Vec<Finding>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Activity {
    Searching,
    /// Has just run out of boxes.
    Idle,
    Halted,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Counts {
    pub boxes: u64,
    pub pending: u64,
    pub threads: u64,
    pub steals: u64,
}

impl Message {
    pub fn encode(&self) -> Vec<u8> {
        postcard::to_allocvec(&(RELEASE, self)).expect("every part has a known length")
    }

    /// None if it is damaged.
    pub fn decode(bytes: &[u8], variables: usize) -> Option<Self> {
        let (release, bytes): (&str, _) = postcard::take_from_bytes(bytes).ok()?;
        if release != RELEASE {
            return Some(Self::Hello(Err(Error::invalid(format!("it runs release {release}, not {RELEASE}")))));
        }
        let (message, rest) = postcard::take_from_bytes(bytes).ok()?;
        let boxes = match &message {
            Self::Status(Status { boxes, .. }) | Self::Finish(Report { findings: boxes, .. }) => &boxes[..],
            Self::Work(cell) => std::slice::from_ref(cell),
            _ => &[],
        };
        (rest.is_empty() && boxes.iter().all(|finding| finding.is_well_formed(variables))).then_some(message)
    }
}
