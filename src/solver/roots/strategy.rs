//! What the certified solver does with one box: narrow it, and then prove, record or cut what is left.

use super::continuum::Continuum;
use super::coverage::{Turns, Volumes};
use super::far_boxes::FarBoxes;
use super::finer::Finer;
use super::futility::{CutBenefit, UndecidedCluster, cut_benefit};
use super::narrower::{Narrower, Round};
use super::trivial::{Fate, Trivial};
use crate::bisect::scale::volume_bits;
use crate::bisect::sizes::Scales;
use crate::contract::Subject;
use crate::contract::schedule::beats_a_cut;
use crate::effort::{Account, Backoff, Gain, Step};
use crate::error::Result;
use crate::expr::model::Domain;
use crate::interval::{Interval, boxes};
use crate::locate::tails::distance;
use crate::problem::Narrowing;
use crate::problem::program::Program;
use crate::search::findings::{Finding, Kind, Reason};
use crate::search::ledger::Ledger;
use crate::search::store::BoxQueue;
use crate::search::{self, Divisible, Ending, Flow, Frontier, Strategy};
use crate::solver::settings::Settings;

/// A proof is tried once a round narrows every variable to this part, as Newton's method does near a simple root.
const CONVERGING_RATIO: f64 = 0.1;
/// A visit ends after rounds on this many variables in all, so that limits are checked often in large systems.
const VARIABLES_PER_VISIT: usize = 2000;

pub(crate) struct Certified<'a> {
    pub(super) subject: Subject<'a>,
    narrower: Narrower,
    domain: Vec<Domain>,
    before: Vec<Interval>,
    pub(super) proofs: Account,
    /// Its balance is the wait for the next test of a face.
    pub(super) edges: Option<Account>,
    trivial: Option<Trivial>,
    futility_test: Option<Account>,
    cluster: UndecidedCluster,
    pub(super) continuum: Continuum,
    continuum_test: Option<Account>,
    far_boxes: FarBoxes,
    finer: Option<Finer>,
    is_below_tolerance: bool,
    pub(super) turns: Turns,
    pub(super) volumes: Volumes,
    pub ledger: Ledger,
    /// Boxes searched.
    pub boxes: u64,
}

enum Outcome {
    /// The box is refuted, or its solutions are recorded.
    Settled,
    Narrowing,
    /// Its solutions lie in these.
    Divided(Vec<Vec<Interval>>),
    Stalled,
}

impl Strategy for Certified<'_> {
    type Frontier = BoxQueue;

    fn cell_length(&self) -> usize {
        self.before.len()
    }

    /// The spare box is the oldest.
    fn take(&mut self, frontier: &mut BoxQueue, cell: &mut [Interval]) -> bool {
        self.turns.update(self.boxes, frontier.pending(), cell.len());
        if self.turns.is_in_breadth() { frontier.take_spare(cell) } else { frontier.take(cell) }
    }

    fn visit(&mut self, cell: &mut [Interval], frontier: &mut BoxQueue) -> Result<Flow> {
        self.boxes += 1;
        let mut settled = self.volumes.share(cell);
        match self.narrow(cell)? {
            Outcome::Settled => {}
            Outcome::Narrowing => {
                settled -= self.volumes.share(cell);
                frontier.push_front(cell);
            }
            Outcome::Divided(parts) => {
                for part in parts.into_iter().rev() {
                    settled -= self.volumes.share(&part);
                    frontier.push_front(&part);
                }
            }
            Outcome::Stalled if self.is_final(cell)? => {}
            Outcome::Stalled => {
                let variable = self.subject.best_cut().expect("a box within the tolerance is final");
                let Self { subject, volumes, turns, far_boxes, domain, .. } = self;
                subject.split(variable, cell, |part| {
                    settled -= volumes.share(part);
                    let waits = !turns.is_in_breadth() && far_boxes.should_wait(distance(domain, part));
                    if waits { frontier.push_back(part) } else { frontier.push_front(part) }
                });
            }
        }
        if !self.is_below_tolerance {
            self.volumes.add(settled);
        }
        Ok(if self.ledger.is_full() { Flow::Break(Ending::StorageFull) } else { Flow::Continue(()) })
    }
}

impl<'a> Certified<'a> {
    pub(super) fn new(subject: Subject<'a>, narrower: Narrower, settings: &Settings) -> Self {
        let Program { domain, equations, .. } = &subject.program;
        Self {
            continuum: Continuum::new(Scales::new(domain)),
            far_boxes: FarBoxes::new(),
            finer: Finer::new(settings),
            turns: match settings.limits.solutions {
                Some(_) => Turns::ALWAYS_IN_DEPTH,
                None if equations.functions.len() < equations.unknowns.len() => Turns::FOR_PAVINGS,
                None => Turns::FOR_ROOTS,
            },
            volumes: Volumes::new(domain),
            ledger: Ledger::new(subject.tolerance.clone()),
            before: vec![Interval::ZERO; subject.program.domain.len()],
            domain: domain.clone(),
            proofs: settings.effort.open_essential(Step::Proof),
            edges: settings.effort.open(Step::Edges),
            trivial: Trivial::new(&subject.program, &settings.effort),
            futility_test: settings.effort.open(Step::Futility),
            continuum_test: settings.effort.open(Step::Continuum),
            cluster: UndecidedCluster::default(),
            is_below_tolerance: false,
            boxes: 0,
            subject,
            narrower,
        }
    }

    /// Contracts for as long as a round gains more than a cut would.
    fn narrow(&mut self, cell: &mut [Interval]) -> Result<Outcome> {
        let may_be_root =
            self.narrower.is_located() && !self.is_below_tolerance && self.subject.tolerance.admits_all(cell);
        if may_be_root && self.isolate(cell)?.is_ok() {
            return Ok(Outcome::Settled);
        }
        if self.subject.start(cell)? == Narrowing::Refuted || self.record_if_inner(cell)? {
            return Ok(Outcome::Settled);
        }
        for _ in 0..VARIABLES_PER_VISIT.div_ceil(cell.len()) {
            self.before.copy_from_slice(cell);
            match self.narrower.round(&mut self.subject, cell)? {
                Round::Divided(parts) => return Ok(Outcome::Divided(parts)),
                Round::Kept if !(self.is_converging(cell) && self.isolate_early(cell)?) => {}
                _ => return Ok(Outcome::Settled),
            }
            if !beats_a_cut(volume_bits(&self.before), cell) {
                let is_refuted = self.subject.narrow_at_singularity(cell, false) == Narrowing::Refuted;
                return Ok(if is_refuted { Outcome::Settled } else { Outcome::Stalled });
            }
        }
        Ok(Outcome::Narrowing)
    }

    fn is_converging(&self, cell: &[Interval]) -> bool {
        cell.iter().zip(&self.before).enumerate().all(|(variable, (&range, before))| {
            range.hi - range.lo <= CONVERGING_RATIO * (before.hi - before.lo)
                || self.subject.tolerance.admits(variable, range)
        })
    }

    /// Deals with `cell` and returns true, unless it should be cut.
    fn is_final(&mut self, cell: &[Interval]) -> Result<bool> {
        if let Some(trivial) = &mut self.trivial {
            match trivial.judge(&mut self.subject.program, &mut self.continuum, cell)? {
                Fate::Refuted => return Ok(true),
                Fate::Singular(_) if self.isolate(cell)?.is_ok() => return Ok(true),
                Fate::Singular(bounds) => {
                    return self
                        .record_cover(cell, Finding::new(Kind::Undecided(Reason::Singular), bounds))
                        .map(|()| true);
                }
                Fate::Open => {}
            }
        }
        if self.record_face(cell)? {
            return Ok(true);
        }
        if !self.is_below_tolerance
            && let Some(account) = &mut self.continuum_test
            && let Some(cover) = account.run(|| self.continuum.covers(&mut self.subject, cell), Option::is_some)?
        {
            return self.record_cover(cell, cover).map(|()| true);
        }
        if self.subject.tolerance.admits_all(cell) {
            return self.conclude(cell, None).map(|()| true);
        }
        if self.is_below_tolerance && self.record_piece(cell)? {
            return Ok(true);
        }
        if self.cluster.drowns(cell, &self.subject.tolerance) {
            return self.conclude(cell, None).map(|()| true);
        }
        let is_small = self.continuum.scales.is_small(cell);
        let distance = distance(&self.subject.program.domain, cell);
        if self.far_boxes.gives_up(distance, is_small, self.boxes) {
            if !self.far_boxes.is_far(distance) {
                self.look_for_root(cell)?;
            }
            return self.conclude(cell, Some(Reason::OutOfRange)).map(|()| true);
        }
        let due = self.futility_test.as_mut().and_then(|account| account.take_turn().then(|| account.start()));
        let Some(stopwatch) = due else { return Ok(false) };
        let is_final = match cut_benefit(&mut self.subject, cell)? {
            CutBenefit::Fair => false,
            CutBenefit::Blurred => self.isolate_early(cell)?,
            CutBenefit::Futile(reason) => self.conclude(cell, Some(reason)).map(|()| true)?,
        };
        if let Some(account) = &mut self.futility_test {
            account.back_off(&Backoff::OF_A_TEST, is_final, 1.0);
            account.record(stopwatch, 0, Gain::refuted_if(is_final));
        }
        Ok(is_final)
    }

    /// Deals with a box that is at the tolerance, or that cutting would not help for the reason given.
    fn conclude(&mut self, cell: &[Interval], futility: Option<Reason>) -> Result<()> {
        let regular = self.subject.program.evaluate(cell)?;
        if self.subject.program.is_excluded() || self.record_if_inner(cell)? || self.record_piece(cell)? {
            return Ok(());
        }
        let reason = match self.isolate(cell)? {
            Ok(()) => return Ok(()),
            Err(_) if futility == Some(Reason::OutOfRange) => Reason::OutOfRange,
            Err(Reason::Singular) if !regular => Reason::Irregular,
            Err(reason) => reason,
        };
        if reason == Reason::Singular
            && !self.is_below_tolerance
            && let Some(account) = &mut self.continuum_test
            && let Some(cover) =
                account.run(|| self.continuum.measure(&mut self.subject.program, cell), Option::is_some)?
        {
            return self.record_cover(cell, cover);
        }
        if self.is_refuted_at_singularity(cell) {
            return Ok(());
        }
        let is_in_run = self.cluster.adjoins(cell, &self.subject.tolerance);
        self.continuum.has_poles |= is_in_run && reason == Reason::Irregular && cell.len() > 1;
        let may_be_resolved = matches!(reason, Reason::Singular | Reason::Irregular | Reason::Underdetermined);
        // It is taken out meanwhile, so that a search below the tolerance starts no other.
        if let Some(mut finer) = self.finer.take_if(|_| may_be_resolved && futility.is_none() && !is_in_run) {
            let searched = self.search_finer(&mut finer, cell, reason);
            self.finer = Some(finer);
            searched
        } else {
            self.give_up(cell, reason);
            Ok(())
        }
    }

    /// After an error the whole of `cell` becomes pending again; the ledger takes no root twice.
    fn search_finer(&mut self, planner: &mut Finer, cell: &[Interval], reason: Reason) -> Result<()> {
        let (is_curve, stopwatch) = (reason == Reason::Underdetermined, planner.account.start());
        let (mut finer, allowed) = planner.plan(&self.subject.tolerance, &self.continuum.scales, cell, is_curve);
        // No part of the enclosure of a fixed value is sure to hold that value.
        for (variable, _) in self.subject.program.domain.iter().enumerate().filter(|(_, domain)| domain.is_fixed()) {
            finer.absolute[variable] = self.subject.tolerance.absolute[variable];
        }
        let tolerance = std::mem::replace(&mut self.subject.tolerance, finer);
        // In breadth, what is left of a curve lies round its singular points.
        let turns = std::mem::replace(
            &mut self.turns,
            if is_curve { Turns::ALWAYS_IN_BREADTH } else { Turns::ALWAYS_IN_DEPTH },
        );
        let (mut parts, first_box) = (BoxQueue::new(cell.len()), self.boxes);
        parts.put_back(cell);
        self.is_below_tolerance = true;
        let ending = search::run(self, &mut parts, |solver, _| {
            Ok(if solver.boxes < first_box + allowed { Flow::Continue(()) } else { Flow::Break(Ending::BoxLimit) })
        });
        (self.subject.tolerance, self.turns, self.is_below_tolerance) = (tolerance, turns, false);
        planner.settle(stopwatch, self.boxes - first_box, ending? == Ending::Complete);
        if is_curve {
            let rest = parts.iter().map(<[_]>::to_vec).reduce(|hull, part| boxes::hull(&hull, &part));
            rest.iter().for_each(|rest| self.give_up(rest, reason));
        } else {
            parts.iter().for_each(|part| self.give_up(part, reason));
        }
        Ok(())
    }

    /// For a box that would otherwise be left undecided.
    pub(super) fn is_refuted_at_singularity(&mut self, cell: &[Interval]) -> bool {
        self.subject.leading.is_some()
            && self.subject.narrow_at_singularity(&mut cell.to_vec(), true) == Narrowing::Refuted
    }

    fn give_up(&mut self, cell: &[Interval], reason: Reason) {
        // A paving is the answer, at the tolerance that was asked for.
        if !matches!(reason, Reason::Border | Reason::Underdetermined) {
            self.cluster.add(cell, &self.subject.tolerance);
        }
        self.record(Kind::Undecided(reason), cell.to_vec());
    }
}
