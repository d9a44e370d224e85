//! The order in which the equations give the variables, and which variables to tear when none does.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::budget;
use crate::expr::network::{Network, Slot};
use crate::interval::Interval;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Step {
    /// Takes the variable's range as it is.
    Tear(usize),
    /// Solves a function for its only variable that is not yet known.
    Solve { function: usize, variable: usize, is_linear: bool },
    /// All the function's variables are known.
    Check(usize),
}

impl Step {
    fn function(&self) -> Option<usize> {
        match *self {
            Self::Tear(_) => None,
            Self::Solve { function, .. } | Self::Check(function) => Some(function),
        }
    }
}

/// Steps that check as many equations as they tear variables, and so fix their variables before any later step.
#[derive(Default)]
pub(super) struct Block {
    pub steps: Vec<Step>,
    /// The variables that it takes from earlier blocks, and the fixed ones.
    pub inputs: Vec<usize>,
    /// Those that it tears or solves for.
    pub outputs: Vec<usize>,
}

impl Block {
    /// Whether it checks an inequality, or more equations than its tears need.
    pub fn has_spare_check(&self) -> bool {
        let count = |is_kind: fn(&&Step) -> bool| self.steps.iter().filter(is_kind).count();
        count(|step| matches!(step, Step::Check(_))) > count(|step| matches!(step, Step::Tear(_)))
    }
}

/// The nodes of one function.
pub(super) struct Cone {
    pub variables: Vec<Slot>,
    /// The others, in order. The last is the function.
    pub nodes: Vec<Slot>,
    /// The variables that no later step needs.
    pub last_uses: Vec<usize>,
}

pub(super) struct Order {
    pub cones: Vec<Cone>,
    pub blocks: Vec<Block>,
    /// The most tears that are unchecked at one time.
    pub most_open: usize,
}

impl Order {
    /// Always takes next the equation with the fewest unknowns. None if more than `most_open` tears would be unchecked at once.
    pub fn new(network: &Network, is_fixed: impl Fn(usize) -> bool, most_open: usize) -> Option<Self> {
        let cone = |mut variables: Vec<Slot>| {
            let nodes = variables.split_off(variables.partition_point(|&slot| (slot as usize) < network.variables));
            Cone { variables, nodes, last_uses: Vec::new() }
        };
        let mut cones: Vec<_> = network.cones(network.functions.chunks(1))?.into_iter().map(cone).collect();
        let mut plan = Plan::new(network, &cones, is_fixed);
        let (mut blocks, mut block, mut open, mut widest) = (Vec::new(), Block::default(), 0_usize, 0);
        while let Some(function) = plan.next() {
            let mut unknowns = plan.unknowns(function);
            if unknowns.is_empty() {
                block.steps.push(Step::Check(function));
                open = open.saturating_sub(usize::from(plan.is_equation(function)));
                continue;
            }
            // The last unknown of a block's first equation is torn too, since that equation may have many roots.
            let starts_block = open == 0;
            let solved = if starts_block && unknowns.len() == 1 { None } else { unknowns.pop() };
            open += unknowns.len();
            widest = widest.max(open);
            if open > most_open {
                return None;
            }
            if starts_block {
                blocks.push(std::mem::take(&mut block));
            }
            block.steps.extend(unknowns.iter().map(|&variable| Step::Tear(variable)));
            match solved {
                Some(variable) => {
                    block.steps.push(Step::Solve { function, variable, is_linear: plan.is_linear(function, variable) });
                }
                None => {
                    block.steps.push(Step::Check(function));
                    open -= 1;
                }
            }
            unknowns.extend(solved);
            unknowns.iter().for_each(|&variable| plan.learn(variable));
            block.outputs.append(&mut unknowns);
        }
        blocks.push(block);
        // Nothing could narrow a tear that no equation checks.
        blocks.retain(|block| block.steps.iter().any(|step| matches!(step, Step::Check(_))));
        let mut blocks: Vec<_> = blocks.into_iter().flat_map(|block| with_dead_ends_last(block, &cones)).collect();
        find_inputs(&mut blocks, &cones, network.variables);
        let mut is_needed = vec![false; network.variables];
        for function in blocks.iter().flat_map(|block| &block.steps).rev().filter_map(Step::function) {
            let variables = cones[function].variables.iter().map(|&slot| slot as usize);
            let last_uses = variables.filter(|&variable| !std::mem::replace(&mut is_needed[variable], true));
            cones[function].last_uses = last_uses.collect();
        }
        Some(Self { cones, blocks, most_open: widest })
    }

    /// The most steps in which a variable follows from the tears of its block.
    pub fn depth(&self, variables: usize) -> usize {
        let (mut depths, mut deepest) = (vec![0; variables], 0);
        for block in &self.blocks {
            for step in &block.steps {
                if let Step::Solve { function, variable, .. } = *step {
                    let operands = self.cones[function].variables.iter().map(|&slot| depths[slot as usize]);
                    depths[variable] = 1 + operands.max().unwrap_or(0);
                    deepest = deepest.max(depths[variable]);
                }
            }
            block.outputs.iter().for_each(|&variable| depths[variable] = 0);
        }
        deepest
    }
}

/// Cuts go where the checks gain, so none would separate the roots of an equation whose variable no check needs. Each such
/// equation gets a block of its own after the rest, as do those that need its variable.
fn with_dead_ends_last(block: Block, cones: &[Cone]) -> Vec<Block> {
    let variables = |function: usize| cones[function].variables.iter().map(|&slot| slot as usize);
    let (mut needed, mut put_off) = (FxHashSet::default(), FxHashSet::default());
    for step in block.steps.iter().rev() {
        match *step {
            Step::Solve { function, variable, .. } if needed.contains(&variable) => needed.extend(variables(function)),
            Step::Check(function) => needed.extend(variables(function)),
            _ => {}
        }
    }
    let mut blocks = vec![Block::default()];
    for step in block.steps {
        match step {
            Step::Solve { function, variable, is_linear }
                if !needed.contains(&variable)
                    && (!is_linear || variables(function).any(|own| put_off.contains(&own))) =>
            {
                put_off.insert(variable);
                let steps = vec![Step::Tear(variable), Step::Check(function)];
                blocks.push(Block { steps, inputs: Vec::new(), outputs: vec![variable] });
            }
            _ => blocks[0].steps.push(step),
        }
    }
    blocks[0].outputs = block.outputs.into_iter().filter(|variable| !put_off.contains(variable)).collect();
    blocks
}

fn find_inputs(blocks: &mut [Block], cones: &[Cone], variables: usize) {
    let mut last_block = vec![usize::MAX; variables];
    for (index, block) in blocks.iter_mut().enumerate() {
        block.outputs.iter().for_each(|&variable| last_block[variable] = index);
        for function in block.steps.iter().filter_map(Step::function) {
            let variables = cones[function].variables.iter().map(|&slot| slot as usize);
            block
                .inputs
                .extend(variables.filter(|&variable| std::mem::replace(&mut last_block[variable], index) != index));
        }
    }
}

/// What is known so far, and which functions are left.
struct Plan<'a> {
    network: &'a Network,
    cones: &'a [Cone],
    functions_with: Vec<Vec<usize>>,
    is_known: Vec<bool>,
    /// For each function that is left, how many of its variables are not known.
    counts: Vec<Option<usize>>,
    /// Counts with their functions. An entry whose count has since changed is passed over.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
}

impl<'a> Plan<'a> {
    fn new(network: &'a Network, cones: &'a [Cone], is_fixed: impl Fn(usize) -> bool) -> Self {
        let mut functions_with = vec![Vec::new(); network.variables];
        for (function, cone) in cones.iter().enumerate() {
            budget::spend(cone.variables.len());
            cone.variables.iter().for_each(|&variable| functions_with[variable as usize].push(function));
        }
        let (is_known, counts) = ((0..network.variables).map(is_fixed).collect(), vec![None; cones.len()]);
        let mut plan = Self { network, cones, functions_with, is_known, counts, queue: BinaryHeap::new() };
        for (function, cone) in cones.iter().enumerate() {
            plan.count(function, cone.variables.iter().filter(|&&variable| !plan.is_known[variable as usize]).count());
        }
        plan
    }

    fn is_equation(&self, function: usize) -> bool {
        self.network.ranges[self.network.functions[function] as usize] == Interval::ZERO
    }

    fn count(&mut self, function: usize, unknowns: usize) {
        budget::spend(8);
        self.counts[function] = Some(unknowns);
        if unknowns == 0 || self.is_equation(function) {
            self.queue.push(Reverse((unknowns, function)));
        }
    }

    fn learn(&mut self, variable: usize) {
        self.is_known[variable] = true;
        for index in 0..self.functions_with[variable].len() {
            let function = self.functions_with[variable][index];
            if let Some(unknowns) = self.counts[function] {
                self.count(function, unknowns - 1);
            }
        }
    }

    fn next(&mut self) -> Option<usize> {
        loop {
            let Reverse((unknowns, function)) = self.queue.pop()?;
            if self.counts[function].take_if(|count| *count == unknowns).is_some() {
                return Some(function);
            }
        }
    }

    /// The best to solve for comes last: one that occurs linearly and in few functions. One in most functions is best torn.
    fn unknowns(&self, function: usize) -> Vec<usize> {
        let variables = self.cones[function].variables.iter().map(|&slot| slot as usize);
        let mut unknowns: Vec<_> = variables.filter(|&variable| !self.is_known[variable]).collect();
        unknowns.sort_by_cached_key(|&variable| {
            let functions = self.functions_with[variable].len();
            (2 * functions <= self.cones.len(), self.is_linear(function, variable), Reverse(functions))
        });
        unknowns
    }

    /// Whether `variable` is only a term of the function's outermost sum.
    fn is_linear(&self, function: usize, variable: usize) -> bool {
        let nodes = &self.cones[function].nodes;
        budget::spend(nodes.len());
        nodes[..nodes.len() - 1].iter().all(|&node| self.network.operands(node).all(|slot| slot as usize != variable))
    }
}
