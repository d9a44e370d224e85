//! Optimisation under blocks: min-max and semi-infinite programs, and constraints with alternatives.
//!
//! A cell has the unknowns, the variables of any outermost `exists`, and last a bound on the objective. On each box that
//! bound is bisected: either the lower half is refuted, or the point with most margin there is tried. A point that fails
//! a `forall` shows a value that every later box must satisfy (Blankenship and Falk, 1976).

use std::time::Instant;

use super::incumbent::{Incumbent, Witness};
use super::minimiser::{Minimiser, admit};
use super::optimum::Optimum;
use super::patience::Patience;
use super::{Settings, run_best_first};
use crate::bisect::scale::{Scale, halves, volume_bits};
use crate::contract::Propagator;
use crate::contract::Subject;
use crate::contract::formulas::FormulaPropagator;
use crate::effort::Effort;
use crate::error::{Error, Result};
use crate::expr::model::Model;
use crate::expr::network::Network;
use crate::interval::Interval;
use crate::interval::lanes::{Job, Reals};
use crate::logic::{Formula, Judge, Prospect, Question};
use crate::parallel::pool::Seat;
use crate::problem::Narrowing;
use crate::problem::program::Program;
use crate::problem::stated::Problem;
use crate::search::best_first::BestFirst;
use crate::search::limits::Observer;
use crate::search::tolerance::Tolerance;
use crate::search::{Ending, Flow, Frontier, Strategy};

/// The bound is bisected at most this many times in one visit, so that other boxes get their turn.
const MOST_BISECTIONS: usize = 16;
/// A box that a visit has shrunk by this many bits for each variable is visited again, and not cut.
const BITS_FOR_NO_CUT: f64 = 0.5;

pub(super) fn minimise(model: &Model, settings: &Settings, start: Instant, observer: Observer) -> Result<Optimum> {
    if settings.covers {
        return Err(Error::invalid(
            "all_optima cannot be used with `forall`, `atleast` or `or`; find the optimum, and then the region where \
             the objective is within some margin of it",
        ));
    }
    let (incumbent, plain) = (&Incumbent::new(settings.gap), &*model.split().0);
    let with_search = |work: &mut dyn FnMut(&mut Search<'_, '_>)| {
        let question = Question { lifts: true, bounds_objective: true, ..Question::default() };
        let judge = Judge::new(model, &model.statements(), question, &settings.search.effort)?;
        Problem::Formulas(plain).with_program(0.0, |program| {
            work(&mut Search::new(judge, (plain, program), incumbent, settings)?);
            Ok(())
        })
    };
    let recruit = |seat: Seat<_, _>| {
        let mut seat = Some(seat);
        with_search(&mut |own| seat.take().into_iter().for_each(|seat| seat.work(own)))
    };
    let mut optimum = Optimum::unsearched(Ok(Ending::Complete), false, start);
    with_search(&mut |search| {
        let cell: Vec<_> = search.judge.domains().iter().map(|domain| domain.outer).collect();
        search.initial_point.clone_from(&settings.initial_point);
        let helpers = (settings.search.threads, &recruit as _);
        optimum = run_best_first(search, &cell, helpers, (incumbent, settings, start), observer, |_, least| {
            (least.map_or(Ok(()), |least| incumbent.lower_bound(least, None).map(drop)), None)
        });
    })?;
    Ok(optimum)
}

struct Search<'a, 'b> {
    judge: Judge,
    /// The constraints that are in no block, and the objective.
    plain: Subject<'a>,
    /// For all but the last range of a cell.
    tolerance: Tolerance,
    incumbent: &'b Incumbent,
    patience: Patience,
    /// Unless empty, a point to try before the next box.
    initial_point: Vec<f64>,
}

struct Hc4<'a, 'b>(&'a Model, &'a Program<'b>, &'a Effort);

impl Job for Hc4<'_, '_> {
    type Output = Box<dyn Propagator>;

    fn run<R: Reals>(self) -> Self::Output {
        Box::new(FormulaPropagator::<R>::new(Network::new(self.0), self.1, self.2))
    }
}

impl<'a, 'b> Search<'a, 'b> {
    fn new(
        judge: Judge,
        (plain, program): (&Model, Program<'a>),
        incumbent: &'b Incumbent,
        settings: &Settings,
    ) -> Result<Self> {
        let (own, effort) = (settings.tolerance(&program.domain)?, &settings.search.effort);
        let (lifted, mut tolerance) = (&judge.domains()[program.domain.len()..judge.domains().len() - 1], own.clone());
        tolerance.absolute.extend(
            lifted
                .iter()
                .map(|domain| if domain.is_fixed() { 1e6 * domain.outer.width() } else { super::DEFAULT_TOLERANCE }),
        );
        let propagator = settings.search.kernel.run(Hc4(plain, &program, effort))?;
        let (plain, patience) =
            (Subject::new(program, own, propagator, effort), Patience::new(settings.objective_unit));
        Ok(Self { judge, plain, tolerance, incumbent, patience, initial_point: Vec::new() })
    }

    /// HC4, which also bounds variables that have no range.
    fn contract(&mut self, cell: &mut [Interval]) -> Result<Narrowing> {
        let (unknowns, last) = (self.plain.program.domain.len(), cell.len() - 1);
        // The propagator keeps the upper bound for all later boxes, so it must be the cutoff.
        let mut own = [&cell[..unknowns], &[Interval::new(cell[last].lo, self.incumbent.cutoff())]].concat();
        if own[unknowns].is_empty() || self.plain.start(&mut own)? == Narrowing::Refuted {
            return Ok(Narrowing::Refuted);
        }
        cell[..unknowns].copy_from_slice(&own[..unknowns]);
        cell[last] = cell[last].intersect(own[unknowns]);
        Ok(if cell[last].is_empty() { Narrowing::Refuted } else { Narrowing::Kept })
    }

    /// True if that gives a better point.
    fn try_point(&mut self, formula: &Formula, cell: &[Interval], prospect: &Prospect) -> Result<bool> {
        let Some(mut bounds) = self.judge.find(formula, cell, prospect) else { return Ok(false) };
        let (program, cutoff) = (&mut self.plain.program, self.incumbent.cutoff());
        let value = bounds[bounds.len() - 1].hi;
        bounds.truncate(program.domain.len());
        if program.rejects(&bounds)? {
            return Ok(false);
        }
        program.evaluate(&bounds)?;
        let value = value.min(program.objective().hi);
        self.patience.presume(program.objective(), self.incumbent.gap);
        self.incumbent.offer(Witness { value, bounds });
        Ok(value <= cutoff)
    }

    /// Narrows `cell` and looks for points in it, for as long as that gains. None if it has no better point.
    fn bisect_bound(&mut self, cell: &mut [Interval]) -> Result<Option<(Prospect, bool)>> {
        let (mut formula, last) = (self.judge.start(), cell.len() - 1);
        for _ in 0..MOST_BISECTIONS {
            let (cutoff, lessons) = (self.incumbent.cutoff(), self.judge.lessons);
            cell[last].hi = cell[last].hi.min(cutoff);
            if cell[last].lo >= cutoff {
                return Ok(None);
            }
            let Some(prospect) = self.judge.narrow(&mut formula, cell, 0) else { return Ok(None) };
            let (mut lower, mut own, [level]) = (cell.to_vec(), formula.clone(), Scale::Even.cuts(cell[last], [0.5]));
            lower[last].hi = level;
            let has_gained = match self.judge.narrow(&mut own, &mut lower, 0) {
                None => {
                    std::mem::replace(&mut cell[last].lo, level) < level
                        && level < cutoff - 0.1 * self.incumbent.gap.at(level)
                }
                Some(low) => {
                    self.try_point(&own, &lower, &low)?
                        || self.judge.lessons > lessons
                        || self.try_point(&formula, cell, &prospect)?
                }
            };
            if !has_gained && self.judge.lessons == lessons {
                return Ok(self.judge.narrow(&mut formula, cell, last + 1).map(|prospect| (prospect, false)));
            }
        }
        Ok(self.judge.narrow(&mut formula, cell, last + 1).map(|prospect| (prospect, true)))
    }

    fn try_initial_point(&mut self, cell: &[Interval]) -> Result<()> {
        let (mut point, mut formula) = (cell.to_vec(), self.judge.start());
        for (range, x) in point.iter_mut().zip(std::mem::take(&mut self.initial_point)).filter(|(_, x)| x.is_finite()) {
            *range = Interval::point(x.clamp(range.lo, range.hi));
        }
        if self.contract(&mut point)? == Narrowing::Kept {
            point[cell.len() - 1].hi = point[cell.len() - 1].hi.next_up().max(point[cell.len() - 1].widened(1.0).hi);
            if let Some(prospect) = self.judge.narrow(&mut formula, &mut point, 0) {
                self.try_point(&formula, &point, &prospect)?;
            }
        }
        Ok(())
    }
}

impl Strategy for Search<'_, '_> {
    type Frontier = BestFirst;

    fn cell_length(&self) -> usize {
        self.judge.domains().len()
    }

    fn visit(&mut self, cell: &mut [Interval], frontier: &mut BestFirst) -> Result<Flow> {
        let last = cell.len() - 1;
        if !self.initial_point.is_empty() {
            self.try_initial_point(cell)?;
        }
        if let Some(flow) = admit(cell, last, frontier, self.incumbent, &mut self.patience) {
            return Ok(flow);
        }
        let (size, best) = (volume_bits(&cell[..last]), self.incumbent.improvements());
        if self.contract(cell)? == Narrowing::Refuted {
            return Ok(Flow::Continue(()));
        }
        let Some((Prospect { blame, .. }, is_gaining)) = self.bisect_bound(cell)? else {
            return Ok(Flow::Continue(()));
        };
        let has_shrunk = volume_bits(&cell[..last]) < size - BITS_FOR_NO_CUT * last as f64;
        if has_shrunk || is_gaining && self.incumbent.improvements() > best && cell[last].is_finite() {
            frontier.put_back(cell);
        } else if let Some(variable) = self.judge.best_cut(&blame, cell, &self.tolerance) {
            halves(cell, variable).iter().for_each(|part| frontier.put_back(part));
        } else {
            self.incumbent.set_aside(cell[last].lo);
            self.patience.set_aside(cell[last].lo);
            frontier.turn_to_breadth();
        }
        Ok(Flow::Continue(()))
    }
}

impl Minimiser for Search<'_, '_> {
    fn incumbent(&self) -> &Incumbent {
        self.incumbent
    }
}
