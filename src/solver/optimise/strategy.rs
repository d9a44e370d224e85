//! What the certified optimiser does with one box: bound it, look in it for a better point, and cut what is left.
//!
//! Throughout, either the infimum is at least the cutoff, or it is the infimum over some box that is pending or set aside.

use super::incumbent::Incumbent;
use super::minimiser::{Minimiser, admit};
use super::parts::Parts;
use super::patience::Patience;
use super::ration::{LONGEST_TRIAL, Rationed};
use super::upper_bounding::UpperBounding;
use super::{Settings, witness};
use crate::contract::Subject;
use crate::contract::schedule::{Schedule, beats_a_cut};
use crate::effort::Step;
use crate::error::Result;
use crate::interval::Interval;
use crate::problem::Narrowing;
use crate::problem::program::Program;
use crate::search::best_first::BestFirst;
use crate::search::tolerance::Tolerance;
use crate::search::{Flow, Frontier, Strategy};

/// Rounds of contraction on one box, so that limits are checked often.
const MOST_ROUNDS: usize = 8;
/// A costly bound that closes this part of a box's gap has paid for itself. Smaller gains seldom save boxes.
const DECISIVE_PART: f64 = 0.9;

pub(super) struct Optimiser<'a, 'b> {
    pub subject: Subject<'a>,
    /// Its place in a cell.
    pub objective: usize,
    schedule: Schedule,
    costly: Vec<Rationed>,
    incumbent: &'b Incumbent,
    upper_bounding: UpperBounding,
    /// Starts from the points that the costly bounds rest on, which are often the best starts there are.
    guided: UpperBounding,
    patience: Patience,
    /// The lower bound of the first box, which for the leader is the domain.
    pub first_bound: Option<f64>,
    /// Unless empty, a point to search from before the next box.
    pub initial_point: Vec<f64>,
}

/// What the costly bounds have made of a box.
enum Fate {
    Refuted,
    /// It is much narrower, or there is a better point.
    Changed,
    Cut(Option<usize>),
}

impl<'a, 'b> Optimiser<'a, 'b> {
    pub fn new(program: Program<'a>, parts: Parts, incumbent: &'b Incumbent, settings: &Settings) -> Result<Self> {
        let (tolerance, effort) = (settings.tolerance(&program.domain)?, &settings.search.effort);
        let nodes = parts.propagator.ranges().len();
        Ok(Self {
            objective: program.roles.objective().expect("only a program with an objective is optimised"),
            upper_bounding: UpperBounding::new(&program, nodes, effort.open(Step::LocalSearch)),
            guided: UpperBounding::new(&program, nodes, effort.open(Step::GuidedSearch)),
            subject: Subject::new(program, tolerance, parts.propagator, effort),
            schedule: parts.schedule,
            costly: parts.costly,
            incumbent,
            patience: Patience::new(settings.objective_unit),
            first_bound: None,
            initial_point: Vec::new(),
        })
    }

    /// Goes on with new parts, which lose no minimiser.
    pub fn keep_ties(&mut self, tolerance: Tolerance, parts: Parts) {
        (self.subject.tolerance, self.subject.keeps_ties) = (tolerance, true);
        Parts { propagator: self.subject.propagator, schedule: self.schedule, costly: self.costly } = parts;
    }

    /// The domain, with any value of the objective.
    pub fn first_cell(&self) -> Vec<Interval> {
        self.subject.program.domain.iter().map(|domain| domain.outer).chain([Interval::ENTIRE]).collect()
    }

    /// Narrows by every step that is due, without looking for points. A box whose bound equals the cutoff is kept.
    pub fn narrow_fully(&mut self, cell: &mut [Interval]) -> Result<Narrowing> {
        let mut narrowing = self.narrow(cell)?;
        for index in 0..self.costly.len() {
            if narrowing == Narrowing::Kept && self.costly[index].is_due(&self.subject) {
                narrowing = self.run_costly(index, cell, f64::INFINITY)?.0;
            }
        }
        Ok(narrowing)
    }

    fn run_costly(&mut self, index: usize, cell: &mut [Interval], cutoff: f64) -> Result<(Narrowing, f64)> {
        self.subject.hints.clear();
        self.subject.hints.best = self.incumbent.best_point();
        self.costly[index].run(&mut self.subject, cell, cutoff)
    }

    /// Tries the costly bounds on a box that would otherwise be cut along `cut`, and keeps their accounts.
    fn tighten(&mut self, cell: &mut [Interval], mut cut: Option<usize>, is_last: bool) -> Result<Fate> {
        let (objective, cutoff) = (self.objective, self.incumbent.cutoff());
        for index in 0..self.costly.len() {
            if !self.costly[index].is_due(&self.subject) {
                continue;
            }
            let before = cell.to_vec();
            let (narrowing, cost) = self.run_costly(index, cell, cutoff)?;
            if narrowing == Narrowing::Refuted {
                let needs_trial = self.costly[index].needs_trial() && !is_last;
                let trial = needs_trial.then(|| self.work_to_refute(before, LONGEST_TRIAL * cost)).transpose()?;
                self.costly[index].reward(cost, trial);
                return Ok(Fate::Refuted);
            }
            if cost == 0.0 {
                continue;
            }
            cut = self.subject.best_cut().map(|best| self.subject.hints.cut.unwrap_or(best));
            if self.costly[index].account.calls().is_power_of_two() {
                self.guided.hurry();
            }
            let Subject { program, hints, .. } = &mut self.subject;
            let searched = self.guided.work();
            if self.guided.explore(program, cell, hints, self.incumbent, &mut self.patience)?
                || self.beats_a_cut(self.subject.size(&before), cell)
            {
                // With no lower bound, points can go on improving for ever.
                self.costly[index].account.balance += if cell[objective].lo.is_finite() { cost } else { 0.0 };
                return Ok(Fate::Changed);
            }
            let closed = (cell[objective].lo - before[objective].lo) / (cutoff - before[objective].lo);
            let refund = if closed >= DECISIVE_PART { cost } else { 0.0 };
            self.costly[index].account.balance += refund - (self.guided.work() - searched);
        }
        Ok(Fate::Cut(cut))
    }

    /// The propagator's work in a search of `cell` without the costly bounds, or about `most` if that is less.
    pub fn work_to_refute(&mut self, cell: Vec<Interval>, most: f64) -> Result<f64> {
        let (mut waiting, start) = (vec![cell], self.subject.propagator.work());
        let spent = |subject: &Subject| (subject.propagator.work() - start) as f64;
        // The first box has been narrowed once already, and that would not be saved.
        let mut first = None;
        while let Some(mut cell) = waiting.pop().filter(|_| spent(&self.subject) - first.unwrap_or(0.0) < most) {
            // The propagator keeps this bound for all later boxes, so it must be the cutoff, and not this box's own.
            let objective = self.objective;
            cell[objective] = Interval::new(cell[objective].lo, self.incumbent.cutoff());
            if cell[objective].lo >= cell[objective].hi {
                continue;
            }
            let narrowing = if first.is_none() { self.subject.start(&mut cell) } else { self.narrow(&mut cell) }?;
            first.get_or_insert(spent(&self.subject));
            if narrowing == Narrowing::Kept {
                let Some(variable) = self.subject.best_cut() else { return Ok(most) };
                self.subject.split(variable, &mut cell, |part| waiting.push(part.to_vec()));
            }
        }
        Ok(spent(&self.subject) - first.unwrap_or(0.0))
    }

    /// Looks for a better point, from the hints. True if the best value has fallen by more than the gap.
    fn explore(&mut self, cell: &[Interval]) -> Result<bool> {
        let Subject { program, hints, .. } = &mut self.subject;
        self.upper_bounding.explore(program, cell, hints, self.incumbent, &mut self.patience)
    }

    fn beats_a_cut(&self, size: f64, cell: &[Interval]) -> bool {
        beats_a_cut(size, self.subject.program.roles.variables(cell))
    }

    /// Contracts for as long as a round gains more than a cut would.
    fn narrow(&mut self, cell: &mut [Interval]) -> Result<Narrowing> {
        let mut narrowing = self.subject.start(cell)?;
        for _ in 0..MOST_ROUNDS {
            let size = self.subject.size(cell);
            if narrowing == Narrowing::Kept {
                narrowing = self.schedule.round(&mut self.subject, cell)?;
            }
            if narrowing == Narrowing::Refuted || !self.beats_a_cut(size, cell) {
                break;
            }
        }
        if narrowing == Narrowing::Kept {
            // No cut gives a box at a singular point a finite bound.
            narrowing = self.subject.narrow_at_singularity(cell, cell[self.objective].lo == f64::NEG_INFINITY);
        }
        Ok(narrowing)
    }

    /// Fails if what the search has established contradicts itself; `pending` is the least lower bound of the boxes left.
    /// A domain may be refuted before any point of it is tried, so its centre is tried now.
    pub fn cross_check(&mut self, pending: f64) -> Result<()> {
        if self.incumbent.lower_bound(pending, self.first_bound)? == f64::INFINITY
            && let Some(witness) = witness::at_centre(&mut self.subject.program)?
        {
            self.first_bound = Some(f64::INFINITY);
            self.incumbent.offer(witness);
        }
        self.incumbent.lower_bound(pending, self.first_bound).map(drop)
    }

    /// A box too small to cut keeps its lower bound, unless the functions as written rule it out.
    fn set_aside(&mut self, cell: &mut [Interval], frontier: &mut BestFirst) -> Result<()> {
        self.subject.program.evaluate(self.subject.program.roles.variables(cell))?;
        if !self.subject.program.is_excluded() && self.subject.narrow_at_singularity(cell, true) == Narrowing::Kept {
            let lower_bound = cell[self.objective].lo.max(self.subject.program.objective().lo);
            self.incumbent.set_aside(lower_bound);
            self.patience.set_aside(lower_bound);
            // The lower bound can rise no further, and better points are likelier in the large boxes passed over.
            frontier.turn_to_breadth();
        }
        Ok(())
    }
}

impl Strategy for Optimiser<'_, '_> {
    type Frontier = BestFirst;

    fn cell_length(&self) -> usize {
        self.subject.program.roles.cell_length()
    }

    fn visit(&mut self, cell: &mut [Interval], frontier: &mut BestFirst) -> Result<Flow> {
        let objective = self.objective;
        if !self.initial_point.is_empty() {
            self.subject.hints.vertex = std::mem::take(&mut self.initial_point);
            self.subject.hints.is_constrained = true;
            self.explore(cell)?;
            self.upper_bounding.hurry();
        }
        if let Some(flow) = admit(cell, objective, frontier, self.incumbent, &mut self.patience) {
            return Ok(flow);
        }
        let cutoff = self.incumbent.cutoff();
        if cell[objective].lo >= cutoff {
            return Ok(Flow::Continue(()));
        }
        self.upper_bounding.pace(cell[objective].lo, self.subject.work);
        cell[objective].hi = cutoff;
        let work = self.subject.work;
        if self.narrow(cell)? == Narrowing::Refuted {
            return Ok(Flow::Continue(()));
        }
        let lower_bound = cell[objective].lo;
        self.first_bound.get_or_insert(lower_bound);
        self.costly.iter_mut().for_each(|step| step.note_box(lower_bound, self.subject.work - work));
        if lower_bound >= cutoff {
            return Ok(Flow::Continue(()));
        }
        // Chosen now, while the Jacobian is that of this box.
        let cut = self.subject.best_cut();
        match if self.explore(cell)? { Fate::Changed } else { self.tighten(cell, cut, frontier.pending() == 0)? } {
            Fate::Refuted => {}
            // The new cutoff or the new ranges may narrow the box more than a cut would.
            Fate::Changed => frontier.put_back(cell),
            Fate::Cut(Some(variable)) => self.subject.split(variable, cell, |part| frontier.put_back(part)),
            Fate::Cut(None) => self.set_aside(cell, frontier)?,
        }
        Ok(Flow::Continue(()))
    }
}

impl Minimiser for Optimiser<'_, '_> {
    fn incumbent(&self) -> &Incumbent {
        self.incumbent
    }
}
