//! Searching independent parts of a problem one by one.
//!
//! If no term of the objective and no constraint joins two groups of variables, the infimum is the sum of those of the
//! groups. The work is then the sum of theirs too, and not the product.

use std::time::Instant;

use petgraph::unionfind::UnionFind;

use super::optimum::{Optimum, Verdict};
use super::{Gap, Settings, search};
use crate::budget;
use crate::effort::Step;
use crate::error::Result;
use crate::expr::copy::Copier;
use crate::expr::graph::{Graph, Node, NodeId};
use crate::expr::model::{Constraint, Model};
use crate::expr::terms::Terms;
use crate::interval::{Binary, Interval, boxes};
use crate::problem::stated::Problem;
use crate::search::Ending;
use crate::search::limits::{Observer, Progress};

/// Setting up many searches costs more than an easy problem does, so the whole gets this many boxes first.
const WHOLE_BOXES: u64 = 8;
/// The limit on each block's boxes, pass by pass. The first gives every block bounds soon. Later ones are needed where
/// better points have made the relative gap smaller.
const PASSES: [u64; 4] = [32, u64::MAX, u64::MAX, u64::MAX];
/// The blocks share this part of the gap. The rest is for rounding, and for the best value to move.
const SHARED_PART: f64 = 0.9;
/// Past this many combinations, a block's cover is replaced by its hull.
const MOST_COMBINATIONS: usize = 1024;

#[derive(Clone, Default)]
struct Block {
    variables: Vec<usize>,
    constraints: Vec<usize>,
    terms: Vec<(NodeId, Interval)>,
}

/// A block, and what is known of it.
struct Part {
    block: Block,
    optimum: Optimum,
    /// The gap of its last search that was complete.
    reached: f64,
}

pub(super) fn minimise(model: &Model, settings: &Settings, start: Instant, observer: Observer) -> Result<Optimum> {
    let limit = settings.search.limits.boxes.unwrap_or(u64::MAX);
    let may_split = settings.search.limits.solutions.is_none() && model.simplifier.is_none() && limit > WHOLE_BOXES;
    let account = settings.search.effort.open(Step::Blocks).filter(|_| may_split);
    let Some((mut account, (constant, blocks))) = account.and_then(|account| Some((account, split(model)?))) else {
        return search(Problem::Formulas(model), settings, start, observer);
    };
    let mut brief = Settings { covers: false, ..settings.clone() };
    brief.search.limits.boxes = Some(WHOLE_BOXES);
    let mut whole = search(Problem::Formulas(model), &brief, start, observer)?;
    if !(whole.ending == Ok(Ending::BoxLimit) || settings.covers && whole.ending == Ok(Ending::Complete)) {
        whole.cover = settings.covers.then(|| vec![model.ranges()]);
        return Ok(whole);
    }
    Ok(budget::sheltered(|| {
        let unsearched = || Optimum::unsearched(Ok(Ending::BoxLimit), false, start);
        let parts = blocks.into_iter().map(|block| Part { block, optimum: unsearched(), reached: f64::INFINITY });
        let mut sum = Sum { model, settings, constant, parts: parts.collect(), whole };
        sum.whole.ending = account.run(|| sum.search(start, observer), |_| false).or_else(Ending::of);
        settings.search.effort.end_by(Step::Blocks);
        sum.conclude()
    }))
}

/// The constant of the objective, and the blocks, if there are several.
fn split(model: &Model) -> Option<(Interval, Vec<Block>)> {
    let (graph, variables) = (&model.graph, model.variables.len());
    let Terms { constant, varying } = Terms::of(graph, model.objective?)?;
    let users = graph.users(varying.iter().map(|term| term.0).chain(model.constraints.iter().map(|own| own.function)));
    // By node: one of its variables.
    let (mut members, mut groups) = (vec![None; users.len()], UnionFind::new(variables));
    for id in graph.ids().filter(|id| users[id.index()] > 0) {
        let mut member = if let Node::Variable(number) = graph.node(id) { Some(number as usize) } else { None };
        for other in graph.node(id).operands().filter_map(|operand| members[operand.index()]) {
            groups.union(*member.get_or_insert(other), other);
        }
        members[id.index()] = member;
    }
    let group = |id: NodeId| groups.find(members[id.index()].unwrap_or(0));
    let mut blocks = vec![Block::default(); variables];
    (0..variables).for_each(|variable| blocks[groups.find(variable)].variables.push(variable));
    varying.into_iter().for_each(|term| blocks[group(term.0)].terms.push(term));
    model.constraints.iter().enumerate().for_each(|(row, own)| blocks[group(own.function)].constraints.push(row));
    blocks.retain(|block| !block.variables.is_empty());
    let in_use = blocks.iter().filter(|block| !(block.terms.is_empty() && block.constraints.is_empty())).count();
    (in_use > 1).then_some((constant, blocks))
}

impl Block {
    fn model(&self, whole: &Model, copier: &mut Copier) -> Model {
        let own =
            |graph: &mut Graph, number: usize| graph.variable(self.variables.partition_point(|&known| known < number));
        let copy = |&row: &usize| Constraint {
            function: copier.copy(whole.constraints[row].function, own),
            ..whole.constraints[row]
        };
        let constraints = self.constraints.iter().map(copy).collect();
        let mut objective = copier.graph.exact(0.0);
        for &(term, weight) in &self.terms {
            let (term, graph) = (copier.copy(term, own), &mut copier.graph);
            let weight = if weight.is_point() { graph.exact(weight.lo) } else { graph.enclosed(weight) };
            let term = graph.binary(Binary::Mul, weight, term);
            objective = graph.binary(Binary::Add, objective, term);
        }
        // A redundant equation may follow from those of other blocks, but a point counts only once every block has one.
        let is_redundant = |place: &usize| whole.redundant.binary_search(&self.constraints[*place]).is_ok();
        Model {
            graph: copier.finish(),
            variables: self.select(&whole.variables),
            constraints,
            objective: Some(objective),
            redundant: (0..self.constraints.len()).filter(is_redundant).collect(),
            ..Model::default()
        }
    }

    /// The block's items of a list that has one for each variable, or is empty.
    fn select<T: Clone>(&self, items: &[T]) -> Vec<T> {
        self.variables.iter().filter_map(|&variable| items.get(variable).cloned()).collect()
    }

    fn place(&self, own: &[Interval], whole: &mut [Interval]) {
        self.variables.iter().zip(own).for_each(|(&variable, &range)| whole[variable] = range);
    }

    /// A larger block is far harder, and gets more of the gap.
    fn weight(&self) -> f64 {
        (self.variables.len() as f64).powi(2)
    }
}

struct Sum<'a> {
    model: &'a Model,
    settings: &'a Settings,
    constant: Interval,
    parts: Vec<Part>,
    /// From the search of the whole, with the boxes of all searches.
    whole: Optimum,
}

impl Sum<'_> {
    fn total(&self) -> Interval {
        self.parts.iter().fold(self.constant, |total, part| total + part.optimum.value)
    }

    fn search(&mut self, start: Instant, observer: Observer) -> Result<Ending> {
        let (mut copier, weights) =
            (Copier::new(&self.model.graph), self.parts.iter().map(|part| part.block.weight()).sum::<f64>());
        let limit = self.settings.search.limits.boxes.unwrap_or(u64::MAX);
        let tolerances = self.settings.given_tolerances(self.model.variables.len());
        let mut common = Settings { initial_point: Vec::new(), ..self.settings.clone() };
        common.search.per_variable = Vec::new();
        for most_boxes in PASSES {
            let best = self.total().hi.min(self.whole.value.hi);
            let gap = if best.is_finite() { self.settings.gap.at(best) } else { self.settings.gap.absolute };
            for Part { block, optimum, reached } in &mut self.parts {
                let share = SHARED_PART * block.weight() / weights;
                let is_narrow = optimum.value.width() <= share * gap && !self.settings.covers;
                if is_narrow || *reached * SHARED_PART <= share * gap && reached.is_finite() {
                    continue;
                }
                let relative = if best.is_finite() { 0.0 } else { SHARED_PART * self.settings.gap.relative };
                let known = optimum.point.clone().or(self.whole.point.as_ref().map(|point| block.select(point)));
                let initial_point = known.map_or(block.select(&self.settings.initial_point), |known| {
                    known.iter().map(|range| range.mid()).collect()
                });
                let covers = self.settings.covers && most_boxes == u64::MAX;
                let mut own =
                    Settings { gap: Gap { absolute: share * gap, relative }, initial_point, covers, ..common.clone() };
                own.search.per_variable = block.select(&tolerances);
                own.search.limits.boxes = Some(most_boxes.min(limit.saturating_sub(self.whole.boxes)));

                let (boxes, best) = (self.whole.boxes, best.is_finite().then_some(best));
                let observer =
                    &mut |progress: &Progress| observer(&Progress { boxes: boxes + progress.boxes, best, ..*progress });
                let found = budget::interruptible(|| {
                    search(Problem::Formulas(&block.model(self.model, &mut copier)), &own, start, observer)
                })?;
                self.whole.boxes += found.boxes;
                self.whole.sharing.threads = self.whole.sharing.threads.max(found.sharing.threads);
                self.whole.sharing.steals += found.sharing.steals;
                improve(optimum, found);
                match optimum.ending.clone()? {
                    _ if optimum.verdict == Verdict::Infeasible => return Ok(Ending::Complete),
                    Ending::Complete if covers == self.settings.covers => {
                        *reached = own.gap.at(optimum.value.hi.clamp(-f64::MAX, f64::MAX))
                    }
                    Ending::Complete => {}
                    Ending::BoxLimit if self.whole.boxes < limit => {}
                    stop => return Ok(stop),
                }
            }
        }
        Ok(Ending::Complete)
    }

    fn conclude(self) -> Optimum {
        let (total, mut whole) = (self.total(), self.whole.clone());
        let mut point = self.model.ranges();
        let has_point = (self.parts.iter())
            .all(|part| part.optimum.point.as_ref().map(|own| part.block.place(own, &mut point)).is_some());
        if has_point && total.hi < whole.value.hi {
            whole.point = Some(point);
        }
        whole.value = Interval::new(
            total.lo.max(whole.value.lo),
            if has_point { total.hi.min(whole.value.hi) } else { whole.value.hi },
        );
        let is_complete = whole.ending == Ok(Ending::Complete);
        whole.verdict = match whole.point {
            None if whole.value.is_empty() => Verdict::Infeasible,
            None => Verdict::Undecided,
            Some(_) if self.settings.gap.is_closed(whole.value) => Verdict::Optimal,
            Some(_) => Verdict::Loose,
        };
        let pending = self.parts.iter().map(|part| part.optimum.pending).sum::<usize>().max(1);
        whole.pending = if is_complete || whole.verdict == Verdict::Optimal { 0 } else { pending };
        whole.cover = self.settings.covers.then(|| if whole.value.is_empty() { Vec::new() } else { self.cover() });
        whole
    }

    /// A minimiser of the whole is made of one of each block.
    fn cover(&self) -> Vec<Vec<Interval>> {
        let mut cover = vec![self.model.ranges()];
        for Part { block, optimum, .. } in &self.parts {
            let Some(mut own) = optimum.cover.clone() else { continue };
            if own.len() * cover.len() > MOST_COMBINATIONS {
                own = own.into_iter().reduce(|hull, bounds| boxes::hull(&hull, &bounds)).into_iter().collect();
            }
            let combine = |bounds: &Vec<Interval>, own: &Vec<Interval>| {
                let mut bounds = bounds.clone();
                block.place(own, &mut bounds);
                bounds
            };
            cover = cover.iter().flat_map(|bounds| own.iter().map(move |own| combine(bounds, own))).collect();
        }
        cover
    }
}

/// Takes `found`, but keeps whichever bound was better before.
fn improve(known: &mut Optimum, mut found: Optimum) {
    if known.value.hi < found.value.hi {
        found.point = known.point.take();
    }
    found.value = found.value.intersect(known.value);
    *known = found;
}
