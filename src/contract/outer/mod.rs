//! A lower bound from an outer approximation: a linear program, sharpened by cuts where its optimum lies (Kelley, 1960;
//! Tawarmalani and Sahinidis, 2005).
//!
//! Each nonlinear term has a column. Where the term is proved convex on the box, its tangents bound it from below, and
//! otherwise its secants or McCormick's planes do. The first cuts are taken at the best point known, so on a convex
//! problem the program has that point's multipliers, and its bound closes the gap with no cutting of the box.

mod blame;
mod curve;
mod ends;
mod lift;
mod monomial;
mod operand;
mod quadratic;
mod rise;
mod shape;
mod side;
#[cfg(test)]
mod tests;
mod tightening;

pub(crate) use blame::is_bilinear;
use blame::{Blame, Vertex};
use lift::{Lifted, Source};
use operand::Ranges;
use side::Side;
use tightening::tighten;

use super::{Contractor, Subject, gain_of};
use crate::bisect::scale::volume_bits;
use crate::effort::{Account, Effort, Step};
use crate::error::Result;
use crate::expr::network::Network;
use crate::interval::Interval;
use crate::lp::{FEASIBLE, Frame, LinearProgram, Row, Tableau};
use crate::problem::Narrowing;
use crate::problem::roles::Cell;

/// A larger network is not even copied.
const MOST_NODES: usize = 20_000;
const MOST_ROUNDS: usize = 60;
/// Cutting stops once this many rounds together gain less than this part of what is left of the gap.
const PATIENCE: usize = 3;
const LEAST_GAIN: f64 = 0.1;
/// It also stops if this many more rounds like the last would not reach the bound that the box came with.
const HORIZON: f64 = 5.0;
/// In steps of HC4: entries of the tableau to a step, and steps to a step of a curve and to a column.
const ENTRIES_PER_STEP: u64 = 32;
const WORK_PER_JET: u64 = 6;
const WORK_PER_COLUMN: u64 = 2;
/// What the rest of the search spends on a box, at least.
const WORK_PER_BOX: u64 = 1000;

/// A row of the program that bounds a column.
struct Cut {
    row: usize,
    column: usize,
}

/// Where the rounds of cuts have ended.
struct Solved {
    vertex: Vec<f64>,
    is_optimal: bool,
}

pub(crate) struct OuterApproximation {
    /// Until the first box, which many searches never need.
    network: Option<Network>,
    lifted: Option<Lifted>,
    program: LinearProgram<Tableau>,
    /// The range of each column on the box.
    columns: Vec<Interval>,
    /// In order of their rows.
    cuts: Vec<Cut>,
    blame: Blame,
    /// Unbounded boxes since the last one that was given a finite end.
    open_boxes: u64,
    rise: Option<Account>,
    tightening: Option<Account>,
    work: u64,
}

impl Contractor for OuterApproximation {
    fn contract(&mut self, subject: &mut Subject, cell: &mut [Interval]) -> Result<Narrowing> {
        if let Some(network) = self.network.take() {
            self.lifted = lift::lift(&network);
        }
        let Some(mut lifted) = self.lifted.take() else { return Ok(Narrowing::Kept) };
        let narrowing = self.bound(&mut lifted, subject, cell);
        let shapes = lifted.columns.iter_mut().flat_map(|column| &mut column.shapes);
        self.work += WORK_PER_JET * shapes.map(|shape| shape.take_work()).sum::<u64>();
        self.lifted = Some(lifted);
        Ok(narrowing)
    }

    fn work(&self) -> u64 {
        self.work + work_of(&self.program)
    }
}

fn work_of(program: &LinearProgram<Tableau>) -> u64 {
    program.work + program.solver.work / ENTRIES_PER_STEP
}

impl OuterApproximation {
    /// The propagator must work on the same `network`, whose last function is the objective.
    pub fn new(network: &Network, effort: &Effort) -> Option<Self> {
        (network.operations.len() <= MOST_NODES).then(|| Self {
            network: Some(network.clone()),
            lifted: None,
            program: LinearProgram::default(),
            columns: Vec::new(),
            cuts: Vec::new(),
            blame: Blame::new(network),
            open_boxes: 0,
            rise: effort.open(Step::Rise),
            tightening: effort.open(Step::Tightening),
            work: 0,
        })
    }

    fn bound(&mut self, lifted: &mut Lifted, subject: &mut Subject, cell: &mut [Interval]) -> Narrowing {
        let Cell { variables, objective: Some(sought) } = subject.program.roles.split(cell) else {
            return Narrowing::Kept;
        };
        let (ranking, work) = (subject.propagator.rank(&subject.program, &subject.tolerance).to_vec(), self.work());
        let nodes = subject.propagator.ranges();
        let Some(objective) = self.load(lifted, nodes, &subject.hints.best, *sought) else { return Narrowing::Kept };
        let (mut columns, known) = (self.columns.clone(), sought.lo);
        let Some(solved) = self.solve(lifted, nodes, objective, sought, &mut columns) else {
            return Narrowing::Refuted;
        };
        let (supports, ranges) = (self.supports(objective), Ranges { nodes, columns: &self.columns });
        let vertex = Vertex { values: &solved.vertex, frames: &self.program.frames, supports: &supports };
        let blamed = self.blame.order(lifted, vertex, ranges, &ranking);
        let mut narrowing = Narrowing::Kept;
        if let Some(mut account) = self.rise.take() {
            let (stopwatch, work, size) = (account.start(), self.work(), volume_bits(&columns[..variables.len()]));
            narrowing =
                self.limit_rise(lifted, (nodes, &solved.vertex, &supports), (objective, sought.hi), &mut columns);
            let gain = gain_of(narrowing, size - volume_bits(&columns[..variables.len()]));
            account.record(stopwatch, self.work() - work, gain);
            self.rise = Some(account);
        }
        let (is_bounded, cost) = (variables.iter().all(|range| range.is_finite()), self.work() - work + WORK_PER_BOX);
        if let Some(account) = &mut self.tightening
            && narrowing == Narrowing::Kept
            && solved.is_optimal
            && is_bounded
            && sought.is_finite()
        {
            narrowing = tighten(&mut self.program, (account, cost as f64), (&blamed, variables.len()), &mut columns);
        }
        variables.iter_mut().zip(columns).for_each(|(range, narrowed)| *range = range.intersect(narrowed));
        if narrowing == Narrowing::Kept && sought.lo < sought.hi {
            self.close_ends(lifted, nodes, variables);
        }
        subject.hints.vertex.copy_from_slice(&solved.vertex[..variables.len()]);
        subject.hints.is_constrained = true;
        // Where the other steps have the better bound, the errors of this program are a poor guide.
        if sought.lo > known || self.blame.is_bilinear {
            subject.hints.cut = blamed.into_iter().find(|&own| !subject.tolerance.admits(own, variables[own]));
        }
        if variables.iter().any(|range| range.is_empty()) { Narrowing::Refuted } else { narrowing }
    }

    /// Sets up the program with its first cuts, unless the objective is not finite.
    fn load(&mut self, lifted: &mut Lifted, nodes: &[Interval], best: &[f64], sought: Interval) -> Option<usize> {
        let origin = self.enter(lifted, nodes, best);
        let objective = self.program.add_row(Row { form: lifted.objective.clone(), range: sought }, None)?;
        for row in &lifted.constraints {
            self.program.add_row(row.clone(), None);
        }
        self.add_cuts(lifted, nodes, &origin, true);
        Some(objective)
    }

    /// Raises `sought` and narrows `columns`, with new cuts for as long as they gain. None if the box is refuted.
    fn solve(
        &mut self,
        lifted: &mut Lifted,
        nodes: &[Interval],
        objective: usize,
        sought: &mut Interval,
        columns: &mut [Interval],
    ) -> Option<Solved> {
        // After each round: the value of the program, and the number of rows that it had.
        let mut history: Vec<(f64, usize)> = Vec::new();
        let (known, first_cut) = (sought.lo, self.cuts.first().map_or(self.program.rows.len(), |cut| cut.row));
        loop {
            let (narrowing, is_optimal) = self.program.minimise(objective, sought, columns);
            if narrowing == Narrowing::Refuted {
                return None;
            }
            let places = self.program.vertex().zip(&self.columns);
            let vertex: Vec<_> = places.map(|(x, range)| x.max(range.lo).min(range.hi)).collect();
            let value = lifted.objective.value(&vertex);
            let earlier = history.len().checked_sub(PATIENCE).map(|round| history[round]);
            let left = if sought.hi.is_finite() { sought.hi - value } else { value.abs() };
            let is_stalled = earlier.is_some_and(|earlier| value - earlier.0 <= LEAST_GAIN * left);
            let is_hopeless = history.last().is_some_and(|previous| value + HORIZON * (value - previous.0) < known);
            history.push((value, self.program.rows.len()));
            self.program.solver.drop_idle(first_cut..earlier.map_or(0, |earlier| earlier.1));
            let goes_on = is_optimal && !(is_stalled || is_hopeless) && history.len() < MOST_ROUNDS;
            if !(goes_on && self.add_cuts(lifted, nodes, &vertex, false)) {
                return Some(Solved { vertex, is_optimal });
            }
        }
    }

    /// Finds the range and the frame of each column, and returns the origin: the point of the box nearest to `best`.
    fn enter(&mut self, lifted: &mut Lifted, nodes: &[Interval], best: &[f64]) -> Vec<f64> {
        let mut origin = Vec::new();
        self.columns.clear();
        self.cuts.clear();
        for (index, column) in lifted.columns.iter_mut().enumerate() {
            let range = match &column.source {
                Source::Node(node) => nodes[*node as usize],
                Source::Square(form) => form.range(&self.columns).sqr(),
                Source::Remainder(weights) => {
                    let size = weights.iter().fold(Interval::ZERO, |sum, &(x, weight)| sum + weight * nodes[x].sqr());
                    size.hull(-size)
                }
            };
            let wanted = column.shapes.first_mut().map_or(best.get(index).copied(), |shape| Some(shape.value(&origin)));
            let centre = wanted.filter(|x| x.is_finite()).unwrap_or(0.0).max(range.lo).min(range.hi);
            origin.push(centre);
            self.columns.push(range);
        }
        let unit = |column: usize| self.columns[column].width().min(1.0 + origin[column].abs());
        self.program.reset(&self.columns, |column| Frame { origin: origin[column], unit: unit(column) });
        self.work += WORK_PER_COLUMN * origin.len() as u64;
        origin
    }

    /// Adds the cuts that `point` violates, or at the origin those on both sides. True if there are any.
    fn add_cuts(&mut self, lifted: &mut Lifted, nodes: &[Interval], point: &[f64], is_origin: bool) -> bool {
        let count = self.program.rows.len();
        for (index, column) in lifted.columns.iter_mut().enumerate() {
            for shape in &mut column.shapes {
                let excess = if is_origin { f64::NAN } else { point[index] - shape.value(point) };
                for side in Side::BOTH {
                    if (excess.is_nan() || side.sign() * excess < -FEASIBLE * self.program.frames[index].unit)
                        && let Some(row) = shape.cut(index, side, point, Ranges { nodes, columns: &self.columns })
                        && let Some(row) = self.program.add_row(row, (!is_origin).then_some(point))
                    {
                        self.cuts.push(Cut { row, column: index });
                    }
                }
            }
        }
        self.program.rows.len() > count
    }
}
