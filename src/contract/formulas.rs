//! The propagator for formulas: HC4, ACID, and a cut in up to four along the variable of highest smear.

use std::rc::Rc;

use super::hc4::Hc4;
use super::poles::Poles;
use super::{Propagator, acid};
use crate::bisect::blocks::Blocks;
use crate::bisect::smear::{Smear, rank, vote};
use crate::effort::{Account, Effort, Gain, Step};
use crate::error::Result;
use crate::expr::network::Network;
use crate::interval::Interval;
use crate::interval::lanes::Reals;
use crate::problem::Narrowing;
use crate::problem::program::Program;
use crate::problem::roles::{Cell, Roles};
use crate::search::tolerance::Tolerance;

pub(crate) struct FormulaPropagator<R> {
    network: Rc<Network>,
    /// The objective's node.
    objective: Option<usize>,
    roles: Roles,
    hc4: Hc4<R>,
    smear: Smear<R>,
    blocks: Blocks,
    poles: Option<(Poles, Account)>,
    scores: Vec<f64>,
    order: Vec<usize>,
    /// Room for the variables and the nodes up to the objective's.
    nodes: Vec<Interval>,
}

impl<R: Reals> FormulaPropagator<R> {
    pub fn new(network: impl Into<Rc<Network>>, program: &Program, effort: &Effort) -> Self {
        let network = network.into();
        let objective = program.has_objective().then(|| network.functions[program.constraints()] as usize);
        Self {
            objective,
            roles: program.roles.clone(),
            hc4: Hc4::new(&network),
            smear: Smear::new(&network),
            blocks: Blocks::new(&program.equations),
            poles: Some(Poles::new(&network)).filter(|poles| !poles.is_empty()).zip(effort.open(Step::Poles)),
            scores: vec![0.0; network.variables],
            order: Vec::new(),
            nodes: vec![Interval::ZERO; network.variables.max(objective.map_or(0, |node| node + 1))],
            network,
        }
    }

    /// Brings `cell` up to date after a step of HC4.
    fn update(&self, narrowing: Narrowing, cell: &mut [Interval]) -> Result<Narrowing> {
        let is_feasible = copy_nodes(self.hc4.ranges(), self.objective, self.roles.split(cell));
        Ok(if is_feasible { narrowing } else { Narrowing::Refuted })
    }
}

/// False if that leaves the objective no value.
fn copy_nodes(nodes: &[Interval], objective_node: Option<usize>, Cell { variables, objective }: Cell) -> bool {
    variables.copy_from_slice(&nodes[..variables.len()]);
    objective.zip(objective_node).is_none_or(|(objective, node)| {
        *objective = objective.intersect(nodes[node]);
        !objective.is_empty()
    })
}

impl<R: Reals> Propagator for FormulaPropagator<R> {
    fn step(&self) -> Step {
        Step::Hc4
    }

    fn start(&mut self, program: &mut Program, cell: &mut [Interval]) -> Result<Narrowing> {
        let Cell { variables, objective } = self.roles.split(cell);
        if program.system.simplify(variables)? == Narrowing::Refuted {
            return Ok(Narrowing::Refuted);
        }
        if let Some((objective, node)) = objective.zip(self.objective) {
            // The cutoff only falls, so it holds for every later box too.
            self.hc4.impose(node, Interval::new(f64::NEG_INFINITY, objective.hi));
        }
        let narrowing = self.hc4.start(variables);
        self.update(narrowing, cell)
    }

    fn follow(&mut self, _: &mut Program, cell: &mut [Interval]) -> Result<Narrowing> {
        let narrowing = self.hc4.restrict(self.roles.variables(cell));
        self.update(narrowing, cell)
    }

    fn ranges(&self) -> &[Interval] {
        self.hc4.ranges()
    }

    fn rank(&mut self, _: &Program, tolerance: &Tolerance) -> &[usize] {
        if let Some(objective) = self.objective {
            for (weight, &slot) in self.smear.votes().iter_mut().zip(&self.network.functions) {
                *weight = vote(slot as usize == objective || self.hc4.ranges()[slot as usize].contains(0.0));
            }
        } else {
            self.blocks.weigh(self.hc4.cell(), tolerance, self.smear.votes());
        }
        self.smear.score(&self.network, self.hc4.ranges(), &mut self.scores);
        rank(&self.scores, self.hc4.cell(), tolerance, &mut self.order);
        &self.order
    }

    fn shave(&mut self, _: &mut Program, cell: &mut [Interval]) -> Result<Narrowing> {
        if let Some((poles, account)) = &mut self.poles {
            let (stopwatch, work) = (account.start(), self.hc4.work());
            let is_refuted = poles.narrow(&mut self.hc4) == Narrowing::Refuted;
            account.record(stopwatch, self.hc4.work() - work, Gain::refuted_if(is_refuted));
            if is_refuted {
                return Ok(Narrowing::Refuted);
            }
        }
        let narrowing = acid::shave(&mut self.hc4, &self.order);
        self.update(narrowing, cell)
    }

    fn split(&mut self, variable: usize, cell: &mut [Interval], part: &mut dyn FnMut(&[Interval])) {
        let objective = self.roles.objective().map(|place| (place, cell[place]));
        acid::split(&mut self.hc4, variable, &mut self.nodes, |nodes| {
            objective.into_iter().for_each(|(place, range)| cell[place] = range);
            if copy_nodes(nodes, self.objective, self.roles.split(cell)) {
                part(cell);
            }
        });
    }

    fn work(&self) -> u64 {
        self.hc4.work()
    }
}
