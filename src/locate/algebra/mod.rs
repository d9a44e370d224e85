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

use std::sync::{Arc, Mutex};

use elimination::Elimination;
use homotopy::Homotopy;

use super::cover::Cover;
use crate::effort::{Account, Gain, Stopwatch};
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
const PATIENCE: f64 = 2.5;
const PLANNING_PATIENCE: u64 = 20;
/// Elimination needs bounds on the variables. It serves the boxes within this distance of 0.
const FARTHEST: f64 = 1e12;

enum Outcome {
    Unfinished,
    Failed,
    Found(Cover),
}

/// One thread at a time works at it, while the others search, except that all follow the paths of a homotopy. A stop in
/// mid-step poisons the lock, which ends it.
pub(crate) struct Algebra(Mutex<Methods>);

struct Methods {
    /// Until its equations are multiplied out.
    model: Option<Model>,
    homotopy: Option<Arc<Homotopy>>,
    elimination: Option<Elimination>,
    /// Its balance is in products.
    account: Account,
    /// The products spent on planning, which has a share of its own.
    planned: u64,
    /// The result of an elimination holds the solutions in here.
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
            let model = Some(model.clone());
            Self(Mutex::new(Methods { model, homotopy: None, elimination: None, account, planned: 0, region }))
        })
    }

    /// Does what a search that has spent so many `steps` of HC4 can afford, and gives the cover once it is complete.
    pub fn locate(&self, steps: u64) -> Option<Cover> {
        let (mut methods, work) = (self.0.try_lock().ok()?, PRODUCTS_PER_STEP * steps);
        methods.account.earn_share(1.0 / PATIENCE, work);
        let stopwatch = methods.account.start();
        methods.prepare(work);
        let Some(homotopy) = methods.due_homotopy() else { return methods.eliminate(work, stopwatch) };
        loop {
            let stopwatch = methods.account.start();
            drop(methods);
            let (outcome, products) = homotopy.advance();
            methods = self.0.lock().ok()?;
            methods.account.balance -= products as f64;
            methods.account.record(stopwatch, products / PRODUCTS_PER_STEP, Gain::NONE);
            match outcome {
                Outcome::Found(cover) => return Some(cover),
                Outcome::Failed => methods.homotopy = None,
                Outcome::Unfinished => {}
            }
            methods.due_homotopy().filter(|_| products > 0)?;
        }
    }
}

impl Methods {
    fn prepare(&mut self, work: u64) {
        let is_due = |model: &mut Model| work >= LEAST_WORK + WORK_PER_NODE * model.graph.nodes().len() as u64;
        if let Some(model) = self.model.take_if(is_due) {
            let polynomials = polynomials(&model);
            self.elimination = Elimination::new(&polynomials.rational, &self.region);
            self.homotopy = Homotopy::new(polynomials.enclosed).map(Arc::new);
        }
    }

    fn due_homotopy(&self) -> Option<Arc<Homotopy>> {
        self.homotopy.clone().filter(|homotopy| homotopy.work() <= self.account.balance)
    }

    fn eliminate(&mut self, work: u64, stopwatch: Stopwatch) -> Option<Cover> {
        let elimination = self.elimination.as_mut()?;
        let (cost, planned) = (elimination.work(), self.planned);
        let (outcome, products) = if elimination.is_planning() {
            (elimination.plan(work / PLANNING_PATIENCE, &mut self.planned), self.planned - planned)
        } else if cost as f64 <= self.account.balance {
            self.account.balance -= cost as f64;
            (elimination.advance(), cost)
        } else {
            return None;
        };
        if products > 0 {
            self.account.record(stopwatch, products / PRODUCTS_PER_STEP, Gain::NONE);
        }
        self.elimination.take_if(|_| !matches!(outcome, Outcome::Unfinished));
        let Outcome::Found(cover) = outcome else { return None };
        Some(Cover { region: Some(self.region.clone()), ..cover })
    }
}
