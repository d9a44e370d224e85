//! Contractors: steps that narrow a box and lose no solution.
//!
//! The roles of the program say what each range of a cell is. After an error, a cell still holds every solution that it held.

pub(crate) mod acid;
pub(crate) mod callbacks;
pub(crate) mod envelope;
pub(crate) mod formulas;
pub(crate) mod hansen_sengupta;
pub(crate) mod hc4;
pub(crate) mod hulls;
pub(crate) mod lagrangian;
pub(crate) mod leading;
pub(crate) mod least_squares;
pub(crate) mod monotonicity;
pub(crate) mod newton;
pub(crate) mod outer;
mod poles;
pub(crate) mod relaxation;
pub(crate) mod schedule;
pub(crate) mod stages;
#[cfg(test)]
mod tests;
pub(crate) mod tiles;
pub(crate) mod valleys;

use self::leading::LeadingBehaviour;
use crate::bisect::scale::volume_bits;
use crate::effort::{Account, Effort, Gain, Step};
use crate::error::Result;
use crate::interval::Interval;
use crate::problem::Narrowing;
use crate::problem::program::Program;
use crate::search::tolerance::Tolerance;

/// A step that a [`schedule::Schedule`] runs as often as it pays.
pub(crate) trait Contractor {
    fn contract(&mut self, subject: &mut Subject, cell: &mut [Interval]) -> Result<Narrowing>;

    /// Raises the lower bound of the objective. That bound orders the search, so this comes before `contract` in every
    /// round, even in one that skips `contract`.
    fn bound(&mut self, _subject: &mut Subject, _cell: &mut [Interval]) -> Result<Narrowing> {
        Ok(Narrowing::Kept)
    }

    /// The cost so far, in steps of HC4, apart from that of the propagator.
    fn work(&self) -> u64 {
        0
    }
}

/// The cheapest contraction that a problem allows, which starts each box and follows each contractor. It knows how
/// much each variable matters, so it also shaves and cuts.
pub(crate) trait Propagator {
    fn step(&self) -> Step;

    /// Starts on a new box.
    fn start(&mut self, program: &mut Program, cell: &mut [Interval]) -> Result<Narrowing>;

    /// Goes on after something else may have narrowed that box.
    fn follow(&mut self, program: &mut Program, cell: &mut [Interval]) -> Result<Narrowing>;

    /// The ranges on that box of the nodes of the network, if there is one.
    fn ranges(&self) -> &[Interval] {
        &[]
    }

    /// The variables that are wider than the tolerance, those that matter most first.
    fn rank(&mut self, program: &Program, tolerance: &Tolerance) -> &[usize];

    /// Removes slices from the first variables of the last ranking.
    fn shave(&mut self, program: &mut Program, cell: &mut [Interval]) -> Result<Narrowing>;

    /// Cuts along `variable`, and passes `part` cells that cover the solutions, the highest first. Ends the box.
    fn split(&mut self, variable: usize, cell: &mut [Interval], part: &mut dyn FnMut(&[Interval]));

    /// As [`Contractor::work`].
    fn work(&self) -> u64 {
        0
    }
}

/// What contractors work on.
pub(crate) struct Subject<'a> {
    pub program: Program<'a>,
    pub tolerance: Tolerance,
    pub propagator: Box<dyn Propagator>,
    pub hints: Hints,
    pub leading: Option<LeadingBehaviour>,
    /// Whether an optimisation must keep every minimiser, and not just the infimum.
    pub keeps_ties: bool,
    /// What all rounds of the schedule have cost, in steps of HC4.
    pub work: u64,
    starts: Account,
    cuts: Account,
}

/// `bits` is how much smaller a box that was kept has become.
pub(crate) fn gain_of(narrowing: Narrowing, bits: f64) -> Gain {
    if narrowing == Narrowing::Refuted { Gain::Refuted } else { Gain::Bits(bits) }
}

impl<'a> Subject<'a> {
    pub fn new(program: Program<'a>, tolerance: Tolerance, propagator: Box<dyn Propagator>, effort: &Effort) -> Self {
        let (starts, cuts) = (effort.open_essential(propagator.step()), effort.open_essential(Step::Cut));
        let (hints, leading) = (Hints::new(program.domain.len()), LeadingBehaviour::new(program.model, effort));
        Self { hints, program, tolerance, propagator, leading, keeps_ties: false, work: 0, starts, cuts }
    }

    pub fn start(&mut self, cell: &mut [Interval]) -> Result<Narrowing> {
        self.hints.clear();
        let (stopwatch, work, before) = (self.starts.start(), self.propagator.work(), self.explained_size(cell));
        let narrowing = self.propagator.start(&mut self.program, cell)?;
        let gain = gain_of(narrowing, before - self.explained_size(cell));
        self.starts.record(stopwatch, self.propagator.work() - work, gain);
        Ok(narrowing)
    }

    /// See [`LeadingBehaviour::narrow`].
    pub fn narrow_at_singularity(&mut self, cell: &mut [Interval], is_last_chance: bool) -> Narrowing {
        self.leading.as_mut().map_or(Narrowing::Kept, |leading| leading.narrow(&self.program, cell, is_last_chance))
    }

    /// Roughly log2 of the volume of the variables of `cell`.
    pub fn size(&self, cell: &[Interval]) -> f64 {
        volume_bits(self.program.roles.variables(cell))
    }

    /// The size, for statistics alone: 0 unless the search is to be explained.
    pub fn explained_size(&self, cell: &[Interval]) -> f64 {
        if self.starts.is_explained() { self.size(cell) } else { 0.0 }
    }

    /// See [`Propagator::split`].
    pub fn split(&mut self, variable: usize, cell: &mut [Interval], mut part: impl FnMut(&[Interval])) {
        let (stopwatch, work, mut is_refuted) = (self.cuts.start(), self.propagator.work(), true);
        self.propagator.split(variable, cell, &mut |cell| {
            is_refuted = false;
            part(cell);
        });
        self.cuts.record(stopwatch, self.propagator.work() - work, Gain::refuted_if(is_refuted));
    }

    /// The variable to cut; none if all are within the tolerance.
    pub fn best_cut(&mut self) -> Option<usize> {
        self.propagator.rank(&self.program, &self.tolerance).first().copied()
    }
}

/// ACID on formulas, and 3B on callbacks.
pub(crate) struct Shaving;

impl Contractor for Shaving {
    fn contract(&mut self, subject: &mut Subject, cell: &mut [Interval]) -> Result<Narrowing> {
        subject.propagator.rank(&subject.program, &subject.tolerance);
        subject.propagator.shave(&mut subject.program, cell)
    }
}

/// What a linear program suggests. None of it is rigorous.
pub(crate) struct Hints {
    /// The point at which the relaxation is least; NaN where that is not known.
    pub vertex: Vec<f64>,
    /// Whether the bound there rests on a constraint.
    pub is_constrained: bool,
    /// The variable whose cut would tighten the program most, if it can tell.
    pub cut: Option<usize>,
    /// For the program's use: the best feasible point known, if there is one.
    pub best: Vec<f64>,
}

impl Hints {
    pub fn new(variables: usize) -> Self {
        Self { vertex: vec![f64::NAN; variables], is_constrained: false, cut: None, best: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.vertex.fill(f64::NAN);
        (self.is_constrained, self.cut) = (false, None);
    }
}
