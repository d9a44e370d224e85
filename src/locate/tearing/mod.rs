//! Locating all the solutions of a sparse system by a search on a few of its variables, the tears.
//!
//! Once the tears are known, the equations give the other variables one at a time, and as many equations as there are
//! tears are left to check them. A discretised boundary value problem is shot from one end in this way, and equations that
//! are coupled through one sum fall apart when that sum is known. The search then has as many dimensions as there are
//! tears, however many variables there are.

mod agenda;
mod equation;
mod forms;
mod order;
mod shot;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub(crate) use agenda::Agenda;
use agenda::State;
use order::{Block, Order};
use shot::Shooter;

use super::cover::Cover;
use crate::contract::Subject;
use crate::contract::hc4::Hc4;
use crate::effort::{Account, Gain};
use crate::expr::model::Domain;
use crate::expr::network::Network;
use crate::interval::lanes::Reals;
use crate::problem::Narrowing;
use crate::problem::program::Program;

/// In a smaller system, the search does as well.
const LEAST_UNKNOWNS: usize = 8;
/// The shots needed grow exponentially with the number of open tears.
const MOST_OPEN_TEARS: usize = 2;
/// If each variable follows from one tear in this many steps, errors have no room to grow, and tearing takes the lead.
const SHALLOW: usize = 3;
/// Otherwise some block needs this many unknowns for each open tear, since the search does well on small blocks.
const UNKNOWNS_PER_TEAR: usize = 16;
/// The order is planned after this much work, about a millisecond, and so much more for each node.
const LEAST_WORK: u64 = 100_000;
const WORK_PER_NODE: u64 = 100;
/// Unless it leads on one main block, tearing waits this much for each node. Contraction often solves the others in a few rounds.
const WAIT_PER_NODE: u64 = 1000;
/// What tearing may spend for each step of the search when it leads.
const LEADING_SHARE: f64 = 16.0;
/// Contraction solves a long chain in few rounds or not at all. So the share on a chain grows between these, by one for so many
/// rounds times unknowns.
const CHAIN_SHARES: [f64; 2] = [0.5, 8.0];
const ROUNDS_TIMES_SIZE: f64 = 10_000.0;
/// A stable chain with few roots needs fewer shots than this, with one open tear and with two. One that has taken more
/// gets only this share.
const HOPEFUL_SHOTS: [u64; MOST_OPEN_TEARS] = [3000, 300_000];
const LAST_SHARE: f64 = 0.1;
/// Checkpoints and other ranks wait for the box in hand, so one turn ends after this much work, about half a second.
const LONGEST_TURN: u64 = 50_000_000;

pub(crate) struct Tearing<R> {
    /// Until the order of the equations is planned.
    network: Option<Rc<Network>>,
    /// From then until the end, if the system tears well.
    shooter: Option<Shooter<R>>,
    agenda: Agenda,
    leads: bool,
    /// The work of the search at which the shots begin.
    start: u64,
    hopeful_shots: u64,
    /// Those of the search, since the shots began.
    rounds: usize,
    /// Its balance is in work.
    account: Account,
}

impl<R: Reals> Tearing<R> {
    /// None if the system is too small, or has too few equations. The threads of one search share `agenda`.
    pub fn new(
        network: &Rc<Network>,
        Program { equations, .. }: &Program,
        agenda: &Agenda,
        account: Account,
    ) -> Option<Self> {
        let (network, agenda, unknowns) = (Some(network.clone()), agenda.clone(), equations.unknowns.len());
        (unknowns >= LEAST_UNKNOWNS && equations.functions.len() >= unknowns).then_some(Self {
            network,
            shooter: None,
            agenda,
            leads: false,
            start: 0,
            hopeful_shots: 0,
            rounds: 0,
            account,
        })
    }

    /// Does what the work of the search so far affords, and gives the cover once it is complete.
    pub fn locate(&mut self, Subject { program, tolerance, work, .. }: &Subject) -> Option<Cover> {
        if let Some(network) =
            self.network.take_if(|network| *work >= LEAST_WORK + WORK_PER_NODE * network.operations.len() as u64)
        {
            self.shooter = self.plan(&network, program);
        }
        let shooter = self.shooter.as_mut().filter(|_| *work >= self.start)?;
        self.rounds += 1;
        let share = if self.leads {
            LEADING_SHARE
        } else if self.agenda.shots() >= self.hopeful_shots {
            LAST_SHARE
        } else {
            ((self.rounds * program.domain.len()) as f64 / ROUNDS_TIMES_SIZE).clamp(CHAIN_SHARES[0], CHAIN_SHARES[1])
        };
        self.account.earn_share(share, *work);
        let (stopwatch, start) = (self.account.start(), shooter.work());
        let end = start + (self.account.balance as u64).min(LONGEST_TURN);
        while shooter.work() < end && self.agenda.advance(shooter, tolerance) {}
        if shooter.work() > start {
            self.account.balance -= (shooter.work() - start) as f64;
            self.account.record(stopwatch, shooter.work() - start, Gain::NONE);
        }
        let found = match self.agenda.state() {
            State::Unfinished => return None,
            State::Over => None,
            State::Complete(found) => Some(found),
        };
        self.shooter = None;
        Some(Cover::new((0..program.domain.len()).collect(), found?))
    }

    fn plan(&mut self, network: &Network, program: &Program) -> Option<Shooter<R>> {
        let (sparse, order) = tear::<R>(network, &program.domain, MOST_OPEN_TEARS)?;
        self.hopeful_shots = *HOPEFUL_SHOTS.get(order.most_open.checked_sub(1)?)?;
        self.leads = should_lead(&order, sparse.variables);
        if !(self.leads && has_main_block(&order)) {
            self.start = LEAST_WORK + WAIT_PER_NODE * network.operations.len() as u64;
        }
        let longest = order.blocks.iter().map(|block| block.outputs.len()).max()?;
        (self.leads || longest >= UNKNOWNS_PER_TEAR * order.most_open).then(|| {
            self.agenda.begin(&sparse.ranges[..sparse.variables]);
            Shooter::new(sparse, order)
        })
    }
}

fn has_main_block(order: &Order) -> bool {
    let unknowns: usize = order.blocks.iter().map(|block| block.outputs.len()).sum();
    order.blocks.iter().any(|block| 2 * block.outputs.len() > unknowns)
}

/// Tearing checks a constraint only once all its variables are known. If one joins many blocks, it would first list each
/// combination of their roots, most of which the search prunes.
fn should_lead(order: &Order, variables: usize) -> bool {
    let joins_many = |block: &Block| block.inputs.len() >= LEAST_UNKNOWNS && block.has_spare_check();
    order.most_open == 1
        && order.depth(variables) <= SHALLOW
        && (has_main_block(order) || !order.blocks.iter().any(joins_many))
}

/// The system in its sparsest form, and the order in which to solve that. Every thread gets the same.
fn tear<R: Reals>(network: &Network, domain: &[Domain], most_open: usize) -> Option<(Network, Order)> {
    let mut hc4 = Hc4::<R>::new(network);
    if hc4.start(&domain.iter().map(|domain| domain.outer).collect::<Vec<_>>()) == Narrowing::Refuted {
        return None;
    }
    let sparse = network.sparsified(hc4.ranges());
    let order = Order::new(&sparse, |variable| domain.get(variable).is_some_and(|own| own.is_fixed()), most_open)?;
    Some((sparse, order))
}
