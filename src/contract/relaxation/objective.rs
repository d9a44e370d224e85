//! The least value of an objective over the relaxation.

use super::{Relaxation, Row};
use crate::contract::Hints;
use crate::interval::Interval;
use crate::interval::lanes::{LANES, Reals};
use crate::lp::{Outcome, Solver};
use crate::problem::Narrowing;

/// The pivots allowed for each row. A bound short of the best is still a bound.
const PIVOTS_PER_ROW: usize = 3;

impl<R: Reals> Relaxation<R> {
    /// Raises the lower bound of the network's last function. `cell` has the variables, then the range of that function.
    #[inline(never)]
    pub fn minimise(&mut self, ranges: &[Interval], cell: &mut [Interval], hints: &mut Hints) -> Narrowing {
        let objective = self.linear.shape.rows.len() - 1;
        self.load(ranges, Some(objective));
        hints.clear();
        let Some(&Row { scale, .. }) = self.rows.last().filter(|row| row.function == objective) else {
            return Narrowing::Kept;
        };
        let own = self.rows.len() - 1;
        let variable = self.columns.len() + own;
        let verdict = R::enabled(
            #[inline(always)]
            || self.simplex.maximise(variable, -1.0, PIVOTS_PER_ROW * self.rows.len()),
        );
        // Rounding may spoil a proof of infeasibility, so the bound is claimed in any case.
        self.claim(variable, -1.0 / scale, Some((self.variables, -1.0)));
        let multipliers = R::as_mut_slice(&mut self.multipliers);
        hints.is_constrained = (0..own).any(|index| multipliers[index * LANES] != 0.0);
        // The claim itself stands for the objective's row.
        multipliers[own * LANES] = 0.0;
        if let Outcome::Infeasible(violated, sign) = verdict {
            self.claim(violated, sign, None);
        }
        for ((coordinate, line), value) in hints.vertex.iter_mut().zip(&self.linear.lines).zip(self.simplex.vertex()) {
            *coordinate = line.offset + line.error * value;
        }
        self.verify(ranges, cell)
    }
}
