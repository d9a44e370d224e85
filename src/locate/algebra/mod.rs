//! Locating all the roots of a polynomial system by algebra, once the search for them has proved long.
//!
//! The search pays for the width of the domain, and algebra for the number of complex roots. Neither cost predicts the
//! other, so algebra spends a fixed share of what the search has spent. What it finds only narrows boxes: the proofs
//! stay on the equations as written.

mod elimination;
mod homotopy;
#[cfg(test)]
mod tests;
mod weights;

use elimination::{Elimination, Outcome};
use homotopy::Homotopy;

use super::cover::Cover;
use crate::effort::{Account, Gain};
use crate::expr::Relation;
use crate::expr::model::Model;
use crate::expr::redundancy::polynomials::polynomials;
use crate::interval::Interval;

/// Larger systems have too many roots, unless they are so nearly linear that the search needs no help.
const MOST_VARIABLES: usize = 128;
const MOST_NODES: usize = 20_000;
/// Work is counted here in products of residues or of complex numbers. This many cost as much as a step of HC4.
const PRODUCTS_PER_STEP: u64 = 8;
/// The equations are multiplied out after this much work, some 10 ms, and so much more for each node.
const LEAST_WORK: u64 = 4_000_000;
const WORK_PER_NODE: u64 = 10_000;
/// A stage whose cost is known starts when the search has spent this many times the cost of all such stages, its own
/// included. Planning an elimination, which often leads nowhere, keeps behind the search by a larger factor.
const PATIENCE: f64 = 3.0;
const PLANNING_PATIENCE: u64 = 20;
/// Elimination needs bounds on the variables. It serves the boxes within this distance of 0.
const FARTHEST: f64 = 1e12;

pub(crate) struct Algebra {
    /// Until its equations are multiplied out.
    model: Option<Model>,
    homotopy: Option<Homotopy>,
    elimination: Option<Elimination>,
    /// Its balance is in products.
    account: Account,
    /// The products spent on planning, which has a share of its own.
    planned: u64,
    /// The result holds the solutions in here.
    region: Vec<Interval>,
}

impl Algebra {
    /// None if the system is too large, or has too few equations.
    pub fn new(model: &Model, account: Account) -> Option<Self> {
        let equations = model.constraints.iter().filter(|constraint| constraint.relation == Relation::Zero).count();
        let unknowns = model.variables.iter().filter(|variable| !variable.domain.is_fixed()).count();
        let is_small = model.variables.len() <= MOST_VARIABLES && model.graph.nodes().len() <= MOST_NODES;
        (is_small && equations >= unknowns).then(|| {
            let near = Interval::new(-FARTHEST, FARTHEST);
            let within_reach = |domain: Interval| if domain.mig() < FARTHEST { domain.intersect(near) } else { near };
            let region = model.variables.iter().map(|variable| within_reach(variable.domain.outer)).collect();
            Self { model: Some(model.clone()), homotopy: None, elimination: None, account, planned: 0, region }
        })
    }

    /// Does what a search that has spent so many `steps` of HC4 can afford, and gives the cover once it is complete.
    pub fn locate(&mut self, steps: u64) -> Option<Cover> {
        let work = PRODUCTS_PER_STEP * steps;
        self.account.earn_share(1.0 / PATIENCE, work);
        let (stopwatch, balance, planned) = (self.account.start(), self.account.balance, self.planned);
        let cover = self.advance(work);
        let products = (balance - self.account.balance) as u64 + self.planned - planned;
        if products > 0 {
            self.account.record(stopwatch, products / PRODUCTS_PER_STEP, Gain::NONE);
        }
        cover.map(|cover| Cover { region: Some(self.region.clone()), ..cover })
    }

    fn advance(&mut self, work: u64) -> Option<Cover> {
        let is_due = |model: &mut Model| work >= LEAST_WORK + WORK_PER_NODE * model.graph.nodes().len() as u64;
        if let Some(model) = self.model.take_if(is_due) {
            let polynomials = polynomials(&model);
            self.elimination = Elimination::new(&polynomials.rational, &self.region);
            self.homotopy = Homotopy::new(polynomials.enclosed);
        }
        let affordable = self.account.balance as u64;
        if let Some(homotopy) = self.homotopy.take_if(|homotopy| homotopy.work() <= affordable) {
            let (roots, work) = homotopy.run();
            self.account.balance -= work as f64;
            if roots.is_some() {
                self.region.fill(Interval::ENTIRE);
                self.elimination = None;
            }
            return roots;
        }
        let elimination = self.elimination.as_mut()?;
        let cost = elimination.work();
        let outcome = if elimination.is_planning() {
            elimination.plan(work / PLANNING_PATIENCE, &mut self.planned)
        } else if cost <= affordable {
            self.account.balance -= cost as f64;
            elimination.advance()
        } else {
            Outcome::Unfinished
        };
        self.elimination.take_if(|_| !matches!(outcome, Outcome::Unfinished));
        if let Outcome::Found(roots) = outcome { Some(roots) } else { None }
    }
}
