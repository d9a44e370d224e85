//! How often a costly bound may run.
//!
//! Such a bound can settle in one box what cutting never would, or be a hundred times the cost of a box for nothing. So
//! it has an account of work. It earns a small share of what the rest of the search spends, and is paid back what it
//! is found to save. It also earns from each box on which the other steps fail to pass a bound that it has set.

use rustc_hash::FxHashSet;

use crate::contract::{Contractor, Subject, gain_of};
use crate::effort::Account;
use crate::error::Result;
use crate::interval::Interval;
use crate::problem::Narrowing;

/// In steps of HC4: a few milliseconds.
const OPENING_CREDIT: f64 = 1.5e5;
/// What a run costs beside the contractor's own work, with the propagation and the trial point that follow it.
const WORK_PER_RUN: f64 = 1000.0;
/// The part of the propagator's work that is earned.
const SHARE: f64 = 0.05;
/// The multiple that is earned of the work on a box that stays at one of its bounds.
const SHARE_WHILE_AHEAD: f64 = 3.0;
/// It forgets its bounds when it has this many.
const MOST_LEVELS: usize = 1 << 16;
/// What a refutation saves is measured on one box in this many, by searching it without the bound.
const REFUTATIONS_PER_TRIAL: u32 = 16;
/// That search stops at this multiple of the bound's cost.
pub(super) const LONGEST_TRIAL: f64 = 4.0;

pub(super) struct Rationed {
    contractor: Box<dyn Contractor>,
    /// Its balance is in work.
    pub account: Account,
    /// The work that a refutation saves, for each unit that it costs.
    saving: f64,
    refutations: u32,
    /// The bits of the lower bounds that it has set, which the parts of a box inherit.
    levels: FxHashSet<u64>,
    /// Whether it also earns from the schedule's other steps.
    is_favoured: bool,
}

impl Rationed {
    pub fn new(contractor: Option<impl Contractor + 'static>, account: Option<Account>) -> Option<Self> {
        let account = account?.with_balance(OPENING_CREDIT);
        let (contractor, levels) = (Box::new(contractor?), FxHashSet::default());
        Some(Self { contractor, account, saving: 1.0, refutations: 0, levels, is_favoured: false })
    }

    pub fn favoured_if(self, is_favoured: bool) -> Self {
        Self { is_favoured, ..self }
    }

    /// The last run may have left a debt, which later ones wait for.
    pub fn is_due(&mut self, subject: &Subject) -> bool {
        let rounds = if self.is_favoured { subject.work } else { 0 };
        self.account.earn_share(SHARE, subject.propagator.work().max(rounds));
        self.account.balance >= 0.0
    }

    /// Narrows `cell`, and pays for that. Also gives the contractor's own work. `cutoff` rules out higher bounds.
    pub fn run(&mut self, subject: &mut Subject, cell: &mut [Interval], cutoff: f64) -> Result<(Narrowing, f64)> {
        let (stopwatch, before, size) = (self.account.start(), self.contractor.work(), subject.explained_size(cell));
        let objective = subject.program.roles.objective().expect("only an optimisation has costly bounds");
        let known = cell[objective].lo;
        let narrowing = match self.contractor.contract(subject, cell)? {
            Narrowing::Kept => subject.propagator.follow(&mut subject.program, cell)?,
            refuted => refuted,
        };
        let narrowing = if cell[objective].lo >= cutoff { Narrowing::Refuted } else { narrowing };
        if narrowing == Narrowing::Kept && cell[objective].lo > known {
            if self.levels.len() == MOST_LEVELS {
                self.levels.clear();
            }
            self.levels.insert(cell[objective].lo.to_bits());
        }
        let work = self.contractor.work() - before;
        self.account.balance -= work as f64 + WORK_PER_RUN;
        self.account.record(stopwatch, work, gain_of(narrowing, size - subject.explained_size(cell)));
        Ok((narrowing, work as f64))
    }

    /// Notes that the other steps have left a box at `lower_bound`, after this much `work`.
    pub fn note_box(&mut self, lower_bound: f64, work: u64) {
        if self.levels.contains(&lower_bound.to_bits()) {
            self.account.balance += SHARE_WHILE_AHEAD * work as f64;
        }
    }

    pub fn needs_trial(&self) -> bool {
        self.refutations.is_multiple_of(REFUTATIONS_PER_TRIAL)
    }

    /// Pays for a refutation that took `cost`. `trial` is the work of a search of the same box, if there was one.
    pub fn reward(&mut self, cost: f64, trial: Option<f64>) {
        if let Some(trial) = trial {
            let weight = if self.refutations == 0 { 1.0 } else { 0.5 };
            self.saving += weight * ((trial / cost.max(1.0)).min(LONGEST_TRIAL) - self.saving);
        }
        self.refutations = self.refutations.wrapping_add(1);
        self.account.balance += self.saving * cost;
    }
}
