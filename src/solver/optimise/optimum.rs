//! What the certified optimiser knows when it ends.

use std::time::Instant;

use crate::effort::Explanation;
use crate::error::Error;
use crate::interval::Interval;
use crate::search::Ending;
use crate::search::findings::Sharing;

/// How much an optimisation has established. The bounds hold whatever this is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// A feasible point is proved, and the bounds are within the gap asked for.
    Optimal,
    /// It is proved that no point is feasible.
    Infeasible,
    /// It is proved that no double bounds the objective: at feasible points it passes them all.
    Unbounded,
    /// A feasible point is proved, but the bounds are further apart than was asked: the run was stopped, or rounding,
    /// wide constants, a pole or a jump keep them apart. One bound may be infinite.
    Loose,
    /// No point is proved feasible, nor is it proved that there is none.
    Undecided,
}

/// The result of a certified optimisation. It holds however the search ended, even after a failure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optimum {
    /// Why the search ended, or the failure that stopped it.
    pub ending: Result<Ending, Error>,
    /// How much is established.
    pub verdict: Verdict,
    /// Whether the objective was maximised.
    pub is_maximum: bool,
    /// Holds the infimum of the objective over the feasible points, or for a maximum the supremum, if there are any.
    /// Empty if there are none.
    pub value: Interval,
    /// A box that holds a feasible point whose objective lies in `value`.
    pub point: Option<Vec<Interval>>,
    /// If the field `all_optima` asks for them: boxes that hold every feasible point at which the optimum is attained.
    /// Not every box need hold one.
    pub cover: Option<Vec<Vec<Interval>>>,
    /// Boxes searched.
    pub boxes: u64,
    /// Boxes left that may hold a better point.
    pub pending: usize,
    /// Wall-clock seconds.
    pub seconds: f64,
    /// How the work was spread.
    pub sharing: Sharing,
    /// If the field `explain` asks for it.
    pub explanation: Option<Explanation>,
}

impl Optimum {
    /// The result of a search that began at `start`, and ended with nothing known.
    pub(crate) fn unsearched(ending: Result<Ending, Error>, is_maximum: bool, start: Instant) -> Self {
        let (verdict, value, seconds) = (Verdict::Undecided, Interval::ENTIRE, start.elapsed().as_secs_f64());
        let sharing = Sharing::default();
        Self {
            ending,
            verdict,
            is_maximum,
            value,
            point: None,
            cover: None,
            boxes: 0,
            pending: 1,
            seconds,
            sharing,
            explanation: None,
        }
    }
}
