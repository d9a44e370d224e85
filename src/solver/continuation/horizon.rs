//! How far out a variable with no bound is explored. It may have branches without end, as in sin(x) = p.

use super::scale::{FARTHEST, is_beyond};
use crate::expr::model::Domain;
use crate::interval::Interval;

/// Unless the user limits the boxes, the horizon moves in to here once so many steps have been taken beyond.
const NEAREST: f64 = 100.0;
const MOST_FAR_STEPS: u64 = 20_000;

pub(super) struct Horizon {
    /// None if there is no limit.
    far_steps_left: Option<u64>,
}

impl Horizon {
    pub fn new(has_box_limit: bool) -> Self {
        Self { far_steps_left: (!has_box_limit).then_some(MOST_FAR_STEPS) }
    }

    /// Counts a step from `point`, unless the horizon has moved in past it.
    pub fn allows_step(&mut self, domain: &[Domain], point: &[Interval]) -> bool {
        let Some(left) = self.far_steps_left.as_mut().filter(|_| any_beyond(domain, point, NEAREST)) else {
            return true;
        };
        std::mem::replace(left, left.saturating_sub(1)) > 0
    }

    /// Whether all of `cell` lies where no branch is followed.
    pub fn hides(&self, domain: &[Domain], cell: &[Interval]) -> bool {
        any_beyond(domain, cell, if self.far_steps_left == Some(0) { NEAREST } else { FARTHEST })
    }
}

fn any_beyond(domain: &[Domain], cell: &[Interval], distance: f64) -> bool {
    domain.iter().zip(cell).any(|(domain, &range)| is_beyond(domain, range, distance))
}
