//! Bounding the solutions of a chain of equations, by a paving of each of its stages.
//!
//! A search on a long chain refutes the same far-off ranges at one end again for each box at the other. Here each stage
//! has its own cells, in its own few variables, and a cell goes once it meets none in a neighbouring stage. That is
//! dynamic programming, so the cost grows with the sum of the stages' cells, not their product. Cells cannot follow
//! narrow, slanting sets, so the paving only bounds the solutions, and the search tells them apart.

mod paving;
mod plan;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use paving::Paving;

use super::{Contractor, Subject};
use crate::bisect::scale::{is_wide, volume_bits};
use crate::effort::{Account, Step};
use crate::error::Result;
use crate::expr::model::Domain;
use crate::expr::network::Network;
use crate::interval::lanes::Reals;
use crate::interval::{Interval, boxes};
use crate::problem::Narrowing;

/// The search does as well on a shorter chain.
const LEAST_STAGES: usize = 6;
/// The paving is paid for by the search's work on boxes that reach far out. It starts after this many rounds on such boxes, and
/// may then spend this much for each step.
const LEAST_ROUNDS: u32 = 300;
const SHARE: f64 = 0.5;
/// The first gain must come within this much work for each stage, and each later one before the work has grown by this factor.
const TRIAL_WORK: u64 = 4_000_000;
const PATIENCE: u64 = 2;
/// A gain is this many bits for each variable.
const GAIN_BITS: f64 = 0.4;

pub(crate) struct Stages<R> {
    /// Until the paving is due.
    network: Option<Rc<Network>>,
    /// From then until it stops gaining, if the system is a chain.
    paving: Option<Paving<R>>,
    /// Holds every solution in the domain.
    bounds: Vec<Interval>,
    /// The size of `bounds` at the last gain, and the work by which the next must come.
    size: f64,
    deadline: u64,
    rounds: u32,
    work: u64,
    /// Its balance is in work.
    account: Account,
}

impl<R: Reals> Stages<R> {
    /// None if the system is too small to be a chain.
    pub fn new(network: &Rc<Network>, domain: &[Domain]) -> Option<Self> {
        let domain: Vec<_> = domain.iter().map(|domain| domain.outer).collect();
        (network.functions.len() >= LEAST_STAGES).then(|| Self {
            network: Some(network.clone()),
            paving: None,
            size: volume_bits(&domain),
            bounds: domain,
            deadline: 0,
            rounds: 0,
            work: 0,
            account: Account::unlisted(Step::Stages),
        })
    }

    /// Refines the paving as far as a search that has done so much `work`, and has come to `cell`, can afford.
    fn advance(&mut self, work: u64, cell: &[Interval]) {
        let is_far_out = cell.iter().any(|&range| is_wide(range));
        self.rounds = self.rounds.saturating_add(is_far_out.into());
        self.account.earn_share(if is_far_out && self.paving.is_some() { SHARE } else { 0.0 }, work);
        if let Some(network) = self.network.take_if(|_| self.rounds >= LEAST_ROUNDS)
            && let Some(stages) = plan::stages(&network).filter(|stages| stages.len() >= LEAST_STAGES)
        {
            self.deadline = TRIAL_WORK * stages.len() as u64;
            self.paving = Some(Paving::new(network, stages, &self.bounds));
        }
        while let Some(paving) = self.paving.as_mut().filter(|_| self.account.balance > 0.0) {
            let has_refined = paving.refine();
            paving.narrow(&mut self.bounds);
            self.account.balance -= (paving.work - self.work) as f64;
            self.work = paving.work;
            let size = volume_bits(&self.bounds);
            if self.size - size >= GAIN_BITS * self.bounds.len() as f64 {
                (self.size, self.deadline) = (size, PATIENCE * self.work);
                // It is now ahead of the search, so it may go on by itself.
                if !boxes::is_subset(cell, &self.bounds) {
                    self.account.balance = self.work as f64;
                }
            }
            self.paving.take_if(|_| !has_refined || self.work > self.deadline);
        }
    }
}

impl<R: Reals> Contractor for Stages<R> {
    fn contract(&mut self, subject: &mut Subject, cell: &mut [Interval]) -> Result<Narrowing> {
        self.advance(subject.work.saturating_sub(self.work), cell);
        cell.iter_mut().zip(&self.bounds).for_each(|(range, &bound)| *range = range.intersect(bound));
        Ok(if cell.iter().any(|range| range.is_empty()) { Narrowing::Refuted } else { Narrowing::Kept })
    }

    fn work(&self) -> u64 {
        self.work
    }
}
