//! The monotonicity test of global optimisation, under constraints.
//!
//! Suppose that moving a variable one way, anywhere in a box, neither raises the objective nor breaks a constraint.
//! Then the face on that side has the same infimum as the box. If the objective falls at a positive rate, and all this
//! stays true a little way past that face and inside the domain, better points lie outside and the box can go.

use super::{Contractor, Subject};
use crate::effort::{Account, Backoff, Step};
use crate::error::Result;
use crate::interval::Interval;
use crate::problem::Narrowing;
use crate::problem::program::Program;

pub(crate) struct Monotonicity {
    /// The box, one double wider on each side that the domain allows.
    surround: Vec<Interval>,
    /// For each variable, whether a constraint may forbid a move down, and a move up.
    blocked: Vec<[bool; 2]>,
    /// Its pace as a contractor.
    account: Account,
}

impl Contractor for Monotonicity {
    fn contract(
        &mut self,
        Subject { program, keeps_ties, .. }: &mut Subject,
        cell: &mut [Interval],
    ) -> Result<Narrowing> {
        if !self.account.take_turn() {
            return Ok(Narrowing::Kept);
        }
        let free = |cell: &[Interval]| cell.iter().filter(|range| !range.is_point()).count();
        let before = free(cell);
        let narrowing =
            if self.differentiate(program, cell)? { self.narrow(program, *keeps_ties, cell) } else { Narrowing::Kept };
        let has_gained = narrowing == Narrowing::Refuted || free(cell) < before;
        self.account.back_off(&Backoff::OF_A_TEST, has_gained, 1.0);
        Ok(narrowing)
    }
}

impl Monotonicity {
    pub fn new(variables: usize) -> Self {
        Self {
            surround: vec![Interval::ZERO; variables],
            blocked: vec![[false; 2]; variables],
            account: Account::unlisted(Step::Monotonicity),
        }
    }

    /// Evaluates `program` and its Jacobian round `cell`; true if `narrow` may follow.
    pub fn differentiate(&mut self, program: &mut Program, cell: &[Interval]) -> Result<bool> {
        for ((wider, range), domain) in self.surround.iter_mut().zip(cell).zip(&program.domain) {
            *wider = Interval::new(range.lo.next_down(), range.hi.next_up()).intersect(domain.outer);
        }
        program.differentiate(&self.surround)
    }

    /// Keeps the infimum over `cell`, unless that is above the infimum over the domain.
    pub fn narrow(&mut self, program: &Program, keeps_ties: bool, cell: &mut [Interval]) -> Narrowing {
        // A simplification procedure may reject the point moved to.
        self.blocked.fill([program.system.has_simplification(); 2]);
        for row in (0..program.constraints()).filter(|&row| !program.holds(row)) {
            let (has_floor, has_ceiling) = (program.range(row).lo.is_finite(), program.range(row).hi.is_finite());
            for (variable, slope) in program.gradient(row) {
                let (rises, falls) = (slope.hi > 0.0, slope.lo < 0.0);
                self.blocked[variable][0] |= rises && has_floor || falls && has_ceiling;
                self.blocked[variable][1] |= rises && has_ceiling || falls && has_floor;
            }
        }
        // An infimum of minus infinity is not lowered by a step.
        let is_bounded = program.objective().lo.is_finite();
        for (variable, slope) in program.gradient(program.constraints()) {
            let (range, wider) = (cell[variable], self.surround[variable]);
            let moves = [(slope.lo, range.lo, wider.lo), (-slope.hi, range.hi, wider.hi)];
            let sides = moves.into_iter().zip(self.blocked[variable]).zip(program.domain[variable].edges());
            for (((fall, face, beyond), is_blocked), edge) in sides {
                if (fall > 0.0 || fall == 0.0 && !keeps_ties) && !is_blocked && beyond.is_finite() {
                    // A minimiser lies on the true bound, which need not be the double that is searched up to.
                    if keeps_ties && !range.intersect(edge).is_empty() {
                        cell[variable] = range.intersect(edge);
                        break;
                    }
                    if fall > 0.0 && beyond != face && is_bounded {
                        return Narrowing::Refuted;
                    }
                    cell[variable] = Interval::point(face);
                    break;
                }
            }
        }
        Narrowing::Kept
    }
}
