//! Looking for better feasible points: one trial in each box, and now and then a local search.

use super::incumbent::Incumbent;
use super::local::Descent;
use super::patience::Patience;
use super::witness;
use crate::bisect::scale::Scale;
use crate::contract::Hints;
use crate::effort::{Account, Backoff, Gain};
use crate::error::Result;
use crate::interval::Interval;
use crate::problem::program::Program;

/// After a fruitless search, the wait in boxes for each of its evaluations.
const BACKOFF: Backoff = Backoff { per_failure: 0.05, longest: 4.0 };
/// If the end of a descent resists proof, points these parts of the way back to its start are tried: fewer
/// constraints bind there.
const RETREATS: [f64; 3] = [0.0, 1e-5, 1.0];

/// When more boxes in a row than this have the same lower bound, that may well be the minimum, and only a point is missing.
const PLATEAU: u32 = 8;
/// Local searches may then spend the geometric mean of this and the work of contraction, however often they have failed.
/// That is about 30% of it after 20 ms, and 3% after 2 s.
const BALANCE: f64 = 8e4;

/// In steps of HC4, beside one for each entry of the Jacobian.
const WORK_PER_EVALUATION: f64 = 30.0;
const WORK_PER_NODE: f64 = 0.5;
/// With many constraints, choosing the steps costs more than evaluating.
const MULTIPLICATIONS_PER_STEP: f64 = 32.0;

pub(super) struct UpperBounding {
    descent: Descent,
    work_per_evaluation: f64,
    start: Vec<f64>,
    /// That of the local searches, unless they are left out. Its balance is in boxes.
    account: Option<Account>,
    /// The lower bound of the last box, and how many boxes in a row have had it.
    level: (f64, u32),
}

impl UpperBounding {
    /// `nodes` is the size of the formulas, or zero for callbacks.
    pub fn new(program: &Program, nodes: usize, account: Option<Account>) -> Self {
        let entries = program.equations.jacobian.len();
        Self {
            descent: Descent::new(program),
            work_per_evaluation: WORK_PER_EVALUATION + entries as f64 + WORK_PER_NODE * nodes as f64,
            start: vec![0.0; program.domain.len()],
            account,
            level: (f64::NEG_INFINITY, 0),
        }
    }

    /// The cost so far, roughly, in steps of HC4.
    pub fn work(&self) -> f64 {
        self.descent.evaluations as f64 * self.work_per_evaluation
            + self.descent.multiplications() as f64 / MULTIPLICATIONS_PER_STEP
    }

    /// Notes the lower bound of a new box and the work of all `contraction` so far, which may end the wait.
    pub fn pace(&mut self, lower_bound: f64, contraction: u64) {
        self.level = (lower_bound, if lower_bound == self.level.0 { self.level.1.saturating_add(1) } else { 1 });
        if self.level.1 > PLATEAU && self.work().powi(2) < BALANCE * contraction as f64 {
            self.hurry();
        }
    }

    /// Makes the next `explore` search, whatever the failures so far.
    pub fn hurry(&mut self) {
        self.account.iter_mut().for_each(|account| account.balance = 0.0);
    }

    /// True if the best value has fallen by more than the gap.
    pub fn explore(
        &mut self,
        program: &mut Program,
        cell: &[Interval],
        hints: &Hints,
        incumbent: &Incumbent,
        patience: &mut Patience,
    ) -> Result<bool> {
        let is_due = self.account.as_mut().is_some_and(Account::take_turn);
        // Chance does not satisfy equations.
        if !is_due && !program.equations.functions.is_empty() {
            return Ok(false);
        }
        let (cutoff, evaluations) = (incumbent.cutoff(), self.descent.evaluations);
        // The vertex is best near the end, but lies on faces, where centres explore better.
        let prefers_vertex = hints.is_constrained
            || program.constraints() > 0 && self.account.as_ref().is_some_and(|account| account.failures() % 2 == 1);
        for ((x, &range), &vertex) in self.start.iter_mut().zip(cell).zip(&hints.vertex) {
            let [centre] = Scale::Wide.cuts(range, [0.5]);
            *x = if prefers_vertex && vertex.is_finite() { vertex.clamp(range.lo, range.hi) } else { centre };
        }
        let (is_regular, mut is_better) = (self.descent.evaluate(program, &mut self.start)?, false);
        if !program.is_excluded() {
            // A point that is not regular may be defined for some values of a wide constant only.
            patience.presume(program.objective(), incumbent.gap);
            if is_regular
                && program.objective().hi < cutoff
                && let Some(witness) = witness::at_point(program, self.descent.point())?
            {
                incumbent.offer(witness);
                is_better = true;
            }
        }
        if let Some(mut account) = self.account.take_if(|_| is_better || is_due) {
            let (stopwatch, work) = (account.start(), self.work());
            is_better |= self.search(program, incumbent, patience)? < cutoff;
            account.back_off(&BACKOFF, is_better, (self.descent.evaluations - evaluations) as f64);
            account.record(stopwatch, (self.work() - work) as u64, Gain::refuted_if(is_better));
            self.account = Some(account);
        }
        Ok(is_better)
    }

    /// Descends from the start, and tries to prove where that ends. Gives the best value proved.
    fn search(&mut self, program: &mut Program, incumbent: &Incumbent, patience: &mut Patience) -> Result<f64> {
        let best = incumbent.best_value().unwrap_or(f64::INFINITY);
        let mut end = self.start.clone();
        let Some(reached) = self.descent.descend(program, &mut end, incumbent.gap, best)? else {
            return Ok(f64::INFINITY);
        };
        if reached >= best - 0.01 * incumbent.gap.at(reached) {
            return Ok(f64::INFINITY);
        }
        for retreat in RETREATS {
            // Halves, since the distance may overflow, and zero times infinity would lose the point.
            let back = |(&end, start): (&f64, &f64)| (2.0 * retreat).mul_add(0.5 * start - 0.5 * end, end);
            let point: Vec<_> = end.iter().zip(&self.start).map(back).collect();
            let presume = &mut |value| patience.presume(value, incumbent.gap);
            if let Some(witness) = witness::near(program, &mut self.descent, &point, incumbent.gap, presume)? {
                let value = witness.value;
                incumbent.offer(witness);
                return Ok(value);
            }
        }
        Ok(f64::INFINITY)
    }
}
