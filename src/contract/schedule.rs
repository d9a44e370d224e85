//! Sharing effort among contractors by what each has been gaining.

use super::{Contractor, Subject, gain_of};
use crate::bisect::scale::volume_bits;
use crate::budget;
use crate::effort::{Account, Effort, Step};
use crate::error::Result;
use crate::interval::Interval;
use crate::problem::Narrowing;

/// A cut halves the volume. Another round must beat that by this many bits times the root of the dimension.
const WORTHWHILE_BITS: f64 = 0.3;
/// A step that gains this many bits for each variable is converging.
const CONVERGING_BITS: f64 = 0.5;
/// A refutation counts as this many bits for each variable, and no gain counts as more.
const REFUTATION_BITS: f64 = 2.0;
/// Keeps the rates of contractors that gain nothing in the order of their costs.
const TOKEN_BITS: f64 = 0.01;
/// The weight of the past after each use.
const MEMORY: f64 = 0.9;
/// Before this many uses, too little is known to skip a step.
const TRIAL_USES: u64 = 100;
/// A step runs every time unless another gains this much more for the same work.
const HANDICAP: f64 = 2.0;

/// The least share of the rounds in which a contractor runs. It is never 0, since worth changes as boxes shrink.
pub(crate) const ALWAYS: f64 = 1.0;
pub(crate) const OFTEN: f64 = 0.2;

/// Whether a round that took a box of `size` bits to `bounds` did so well that another is better than a cut.
pub(crate) fn beats_a_cut(size: f64, bounds: &[Interval]) -> bool {
    size - volume_bits(bounds) > bits_of_a_cut(bounds.len())
}

/// The gain that is as good as a cut.
pub(crate) fn bits_of_a_cut(variables: usize) -> f64 {
    1.0 + WORTHWHILE_BITS * (variables as f64).sqrt()
}

/// Whether a step that gained so many bits makes a new round better than the rest of this one.
pub(crate) fn is_converging(gain: f64, variables: usize) -> bool {
    gain > CONVERGING_BITS * variables as f64
}

/// A contractor, with its recent gain and work. Its balance is in rounds.
struct Entry {
    contractor: Box<dyn Contractor>,
    account: Account,
    least_share: f64,
    is_last_resort: bool,
    gain: f64,
    work: f64,
}

impl Entry {
    fn rate(&self) -> f64 {
        // One that always runs competes with none.
        let competes = self.account.calls() > 0 && self.least_share < ALWAYS;
        if competes { (self.gain + TOKEN_BITS) / (self.work + 1.0) } else { 0.0 }
    }

    fn is_due(&mut self, best_rate: f64) -> bool {
        if self.account.calls() < TRIAL_USES || self.least_share == ALWAYS {
            return true;
        }
        self.account.balance += (HANDICAP * self.rate() / best_rate).clamp(self.least_share, 1.0);
        let is_due = self.account.balance >= 1.0;
        self.account.balance -= f64::from(is_due);
        is_due
    }
}

pub(crate) struct Schedule {
    effort: Effort,
    entries: Vec<Entry>,
}

impl Schedule {
    pub fn new(effort: &Effort) -> Self {
        Self { effort: effort.clone(), entries: Vec::new() }
    }

    /// Appends a contractor, if there is one and its step is not left out.
    pub fn with(mut self, step: Step, least_share: f64, contractor: Option<impl Contractor + 'static>) -> Self {
        self.entries.extend(contractor.zip(self.effort.open(step)).map(|(contractor, account)| Entry {
            contractor: Box::new(contractor),
            account,
            least_share,
            is_last_resort: false,
            gain: 0.0,
            work: 0.0,
        }));
        self
    }

    /// The same for one so costly that it waits for a round in which those before it gain less than a cut would.
    pub fn with_last_resort(self, step: Step, least_share: f64, contractor: Option<impl Contractor + 'static>) -> Self {
        let place = self.entries.len();
        let mut schedule = self.with(step, least_share, contractor);
        schedule.entries[place..].iter_mut().for_each(|entry| entry.is_last_resort = true);
        schedule
    }

    /// Runs the contractors that are due, in order, on the box that `subject` last started.
    pub fn round(&mut self, subject: &mut Subject, cell: &mut [Interval]) -> Result<Narrowing> {
        let variables = subject.program.domain.len();
        let mut size = subject.size(cell);
        let first_size = size;
        for index in 0..self.entries.len() {
            if self.entries[index].is_last_resort && beats_a_cut(first_size, subject.program.roles.variables(cell)) {
                continue;
            }
            let best_rate = self.entries.iter().map(Entry::rate).fold(0.0, f64::max);
            let entry = &mut self.entries[index];
            let (stopwatch, work) = (entry.account.start(), entry.contractor.work() + subject.propagator.work());
            let mut narrowing = entry.contractor.bound(subject, cell)?;
            if narrowing == Narrowing::Kept {
                if !entry.is_due(best_rate) {
                    continue;
                }
                narrowing = entry.contractor.contract(subject, cell)?;
            }
            if narrowing == Narrowing::Kept {
                narrowing = subject.propagator.follow(&mut subject.program, cell)?;
            }
            // Every contractor is charged for its work here. One that can take long also spends as it goes.
            let work = entry.contractor.work() + subject.propagator.work() - work;
            budget::spend(variables + work as usize);
            subject.work += work;
            let (before, most) = (size, REFUTATION_BITS * variables as f64);
            size = subject.size(cell);
            let gain = if narrowing == Narrowing::Refuted { most } else { (before - size).min(most) };
            entry.gain = MEMORY * entry.gain + gain;
            entry.work = MEMORY * entry.work + work as f64;
            entry.account.record(stopwatch, work, gain_of(narrowing, before - size));
            // An optimisation goes on, because a later contractor may have the bound that orders its search.
            let starts_again = is_converging(gain, variables) && !subject.program.has_objective();
            if narrowing == Narrowing::Refuted || starts_again {
                return Ok(narrowing);
            }
        }
        Ok(Narrowing::Kept)
    }
}
