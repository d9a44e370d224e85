//! The least value of an objective over the relaxation.

use super::simplex::Verdict;
use super::{Relaxation, Row};
use crate::interval::Interval;
use crate::interval::lanes::{LANES, Reals};
use crate::system::Narrowing;

/// The pivots allowed for each row. A bound short of the best is still a bound.
pub(super) const PIVOTS_PER_ROW: usize = 3;
/// The weight of the vote that is spread evenly, beside 1 for that which follows the blame.
const EVEN_VOTE: f64 = 0.2;
/// A constraint that holds may still be undefined somewhere, so it keeps this much of a vote.
const IDLE_VOTE: f64 = 1e-3;

/// What a linear program suggests. None of it is rigorous.
pub(crate) struct Hints {
    /// The point at which the relaxation is least; NaN where that is not known.
    pub vertex: Vec<f64>,
    /// For each function, how much its departure from a linear one costs the bound.
    pub blame: Vec<f64>,
}

impl Hints {
    pub fn new(variables: usize, functions: usize) -> Self {
        Self { vertex: vec![f64::NAN; variables], blame: vec![0.0; functions] }
    }

    pub fn clear(&mut self) {
        self.vertex.fill(f64::NAN);
        self.blame.fill(0.0);
    }

    /// Weighs the functions' votes on a cut by what they cost the bound, much as LSmear does (Araya and Neveu, 2018).
    /// A share is spread as `votes` are at first, since the relaxation does not see everything.
    pub fn weigh(&self, votes: &mut [f64]) {
        let (share, total) = (EVEN_VOTE / votes.iter().sum::<f64>(), self.blame.iter().sum::<f64>());
        for (vote, blame) in votes.iter_mut().zip(&self.blame) {
            *vote = share * vote.max(IDLE_VOTE) + if total.is_normal() { blame / total } else { 0.0 };
        }
    }
}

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
        let verdict = R::enabled(
            #[inline(always)]
            || self.simplex.maximise(own, -1.0, PIVOTS_PER_ROW * self.rows.len()),
        );
        // Rounding may spoil a proof of infeasibility, so the bound is claimed in any case.
        self.claim(own, -1.0 / scale, Some((self.variables, -1.0)));
        let multipliers = R::as_mut_slice(&mut self.multipliers);
        for (index, &Row { function, .. }) in self.rows.iter().enumerate() {
            let error = self.totals[function / LANES][1].lane(function % LANES);
            hints.blame[function] = (multipliers[index * LANES] * error).abs();
        }
        // The claim itself stands for the objective's row.
        multipliers[own * LANES] = 0.0;
        if let Verdict::Infeasible(row, sign) = verdict {
            self.claim(row, sign, None);
        }
        for (variable, (coordinate, line)) in hints.vertex.iter_mut().zip(&self.linear.lines).enumerate() {
            *coordinate = line.offset + line.error * self.simplex.value(variable);
        }
        self.verify(ranges, cell)
    }
}
