//! What the optimiser's searches have in common: they take the lowest box first, and share an incumbent.

use super::incumbent::Incumbent;
use super::patience::Patience;
use crate::interval::Interval;
use crate::parallel::pool::Worker;
use crate::search::best_first::BestFirst;
use crate::search::{Ending, Flow, Frontier, Strategy};

/// No cut makes more boxes.
const MOST_PARTS: usize = 8;

pub(super) trait Minimiser: Strategy<Frontier = BestFirst> {
    fn incumbent(&self) -> &Incumbent;
}

/// Workers have nothing to hand over, since they share the incumbent.
impl<M: Minimiser> Worker for M {
    type Found = ();

    fn hand_over(&mut self, _: &mut Vec<()>) {}

    fn take_over(&mut self, (): ()) {}

    fn solutions(&self) -> usize {
        self.incumbent().improvements()
    }

    fn is_full(&self) -> bool {
        false
    }
}

/// None if `cell` is worth searching, and there is room for its parts. `objective` is a place in it.
pub(super) fn admit(
    cell: &[Interval],
    objective: usize,
    frontier: &mut BestFirst,
    incumbent: &Incumbent,
    patience: &mut Patience,
) -> Option<Flow> {
    // No better point could be recorded. The cutoff is tested first, since that takes no lock.
    let is_at_bottom = incumbent.cutoff() == f64::MIN && incumbent.best_value() == Some(f64::MIN);
    if cell[objective].lo < incumbent.cutoff() && (is_at_bottom || patience.is_exhausted(cell[objective].lo)) {
        incumbent.lower_cutoff(cell[objective].lo);
    }
    let cutoff = incumbent.cutoff();
    if cell[objective].lo >= cutoff {
        frontier.discard_from(cutoff);
        return Some(Flow::Continue(()));
    }
    if !frontier.reserve(MOST_PARTS) {
        frontier.discard_from(cutoff);
        if !frontier.reserve(MOST_PARTS + frontier.pending() / 8) {
            frontier.put_back(cell);
            return Some(Flow::Break(Ending::StorageFull));
        }
    }
    None
}
