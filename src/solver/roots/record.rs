//! Deciding what may be claimed of a box, and recording it.

use super::edges::{face, sharpen};
use super::existence::{Piece, piece};
use super::lifted::widen_isolation;
use super::strategy::Certified;
use crate::certify::exact::exact_root;
use crate::certify::inflation::{Attempt, Isolator, Root};
use crate::contract::Subject;
use crate::effort::{Backoff, Gain};
use crate::error::{Error, Result};
use crate::interval::{Interval, boxes};
use crate::locate::tails::distance;
use crate::problem::equations::Equations;
use crate::search::findings::{Finding, Kind, Reason};

/// This far out in an unbounded domain, what looks like a curve is usually an asymptote that rounding has blurred.
const LOST_IN_ROUNDING: f64 = 1e5;
/// With more variables, a wide box gets only the quick proof.
const LARGEST_PROVED_EARLY: usize = 100;

impl Certified<'_> {
    pub(super) fn record(&mut self, kind: Kind, bounds: Vec<Interval>) {
        self.ledger.record(Finding::new(kind, bounds));
    }

    /// For a system of inequalities: records `cell` if they hold all over it.
    pub(super) fn record_if_inner(&mut self, cell: &[Interval]) -> Result<bool> {
        let program = &mut self.subject.program;
        if !(program.equations.functions.is_empty() && program.evaluate(cell)? && program.inequalities_hold()) {
            return Ok(false);
        }
        self.ledger.record_inner(cell.to_vec(), &program.domain);
        Ok(true)
    }

    /// For a curve or a surface: accounts for all of `cell` by one piece of it, if that can be done.
    pub(super) fn record_piece(&mut self, cell: &[Interval]) -> Result<bool> {
        let Equations { functions, unknowns, .. } = &self.subject.program.equations;
        if !(1..unknowns.len()).contains(&functions.len()) {
            return Ok(false);
        }
        match piece(&mut self.subject, cell)? {
            Piece::Unproved => return Ok(false),
            Piece::Empty => {}
            Piece::Within(finding) => self.ledger.record(finding),
        }
        Ok(true)
    }

    /// Accounts for all of `cell` by a face on which the equations hold, if that can be done.
    pub(super) fn record_face(&mut self, cell: &[Interval]) -> Result<bool> {
        let Subject { program, tolerance, .. } = &mut self.subject;
        let is_thin = |&variable: &usize| tolerance.admits(variable, cell[variable]);
        let may_be_face = !program.equations.functions.is_empty() && program.equations.unknowns.iter().any(is_thin);
        let Some(account) = self.edges.as_mut().filter(|_| may_be_face) else { return Ok(false) };
        if !account.take_turn() {
            return Ok(false);
        }
        let found = account.run(|| face(program, tolerance, cell), Option::is_some)?;
        account.back_off(&Backoff::OF_A_TEST, found.is_some(), 1.0);
        Ok(found.map(|found| self.ledger.record(found)).is_some())
    }

    /// A coarse box that is given up may hold a simple root too, which Newton's method gets one chance to find.
    pub(super) fn look_for_root(&mut self, cell: &[Interval]) -> Result<()> {
        let (mut start, sample) = (cell.to_vec(), self.continuum.sample(cell));
        self.subject.program.equations.unknowns.iter().for_each(|&variable| start[variable] = sample[variable]);
        if let Ok(root) = self.isolator().prove_around(&start)? {
            self.record_root(cell, root)?;
        }
        Ok(())
    }

    /// Gives up a coarse box.
    pub(super) fn record_cover(&mut self, cell: &[Interval], mut cover: Finding) -> Result<()> {
        if self.is_refuted_at_singularity(cell) {
            return Ok(());
        }
        self.look_for_root(cell)?;
        let program = &mut self.subject.program;
        let overflows = program.evaluate(cell)? && program.equations.residuals().iter().any(|value| !value.is_finite());
        if overflows || distance(&program.domain, cell) > LOST_IN_ROUNDING {
            cover.kind = Kind::Undecided(Reason::OutOfRange);
        }
        self.ledger.record(cover);
        Ok(())
    }

    /// Accounts for all of `cell` by one root, or says why that cannot be done.
    pub(super) fn isolate(&mut self, cell: &[Interval]) -> Result<std::result::Result<(), Reason>> {
        self.isolate_by(cell, |isolator| isolator.isolate(cell))
    }

    /// The same for a box that can still be narrowed or cut. In a large system, a thorough proof that fails costs many rounds,
    /// so it waits for a small box, unless a wide constant may keep every box large.
    pub(super) fn isolate_early(&mut self, cell: &[Interval]) -> Result<bool> {
        let is_thorough = cell.len() <= LARGEST_PROVED_EARLY
            || self.subject.tolerance.admits_all(cell)
            || self.continuum.scales.is_small(cell)
            || self.subject.program.model.is_none_or(|model| !model.wide_constants().is_empty());
        let prove = |isolator: &mut Isolator| {
            if is_thorough {
                isolator.isolate(cell)
            } else {
                Ok(isolator.isolate_at_once(cell)?.ok_or(Reason::Singular))
            }
        };
        Ok(self.isolate_by(cell, prove)?.is_ok())
    }

    fn isolate_by(
        &mut self,
        cell: &[Interval],
        prove: impl FnOnce(&mut Isolator) -> Result<Attempt>,
    ) -> Result<std::result::Result<(), Reason>> {
        let Equations { functions, unknowns, .. } = &self.subject.program.equations;
        if functions.is_empty() {
            return Ok(Err(Reason::Border));
        }
        if functions.len() < unknowns.len() {
            return Ok(Err(Reason::Underdetermined));
        }
        let stopwatch = self.proofs.start();
        let isolated = prove(&mut self.isolator())?;
        self.proofs.record(stopwatch, 0, Gain::refuted_if(isolated.is_ok()));
        match isolated {
            Ok(root) => self.record_root(cell, root).map(Ok),
            Err(reason) => Ok(Err(reason)),
        }
    }

    fn record_root(&mut self, cell: &[Interval], root: Root) -> Result<()> {
        if let Some(finding) = self.judge_root(cell, root)? {
            self.ledger.record(finding);
        }
        Ok(())
    }

    /// None for a root that is no solution. One outside `cell` is left to the box that has it, if the domain does.
    pub(super) fn judge_root(&mut self, cell: &[Interval], root: Root) -> Result<Option<Finding>> {
        let Root { mut enclosure, mut isolation } = root;
        let Some(mut is_sure) = self.admission(cell, &enclosure, &[])? else { return Ok(None) };
        let mut is_root =
            self.subject.program.equations.functions.len() == self.subject.program.equations.unknowns.len();
        let mut tries = if self.edges.is_some() { usize::MAX } else { 0 };
        // The box has only one root, so an exact one is it. Nothing else can be known to satisfy extra equations.
        if !(is_root && is_sure)
            && let Some(exact) = exact_root(&mut self.subject.program, &enclosure, &mut tries)?
        {
            let Some(point_is_sure) = self.admission(cell, &exact.enclosure, &exact.zero_rows)? else {
                return Ok(None);
            };
            (enclosure, is_root, is_sure) = (exact.enclosure, true, point_is_sure);
        }
        if !is_sure && let Some(account) = &mut self.edges {
            let mut sharper = enclosure.clone();
            let zero_rows =
                account.run(|| sharpen(&mut self.subject.program, &mut sharper), |rows| !rows.is_empty())?;
            let Some(sharper_is_sure) = self.admission(cell, &sharper, &zero_rows)? else { return Ok(None) };
            (enclosure, is_sure) = (sharper, sharper_is_sure);
        }
        widen_isolation(&mut self.subject.program, &enclosure, &mut isolation)?;
        let kind = match (is_root, is_sure) {
            (true, true) => Kind::Proved,
            (true, false) => Kind::Boundary,
            (false, _) => Kind::Undecided(Reason::Overdetermined),
        };
        Ok(Some(Finding { isolation, ..Finding::new(kind, enclosure) }))
    }

    /// `None` if `enclosure` holds no solution in `cell`. Otherwise, whether it surely lies in the domain and
    /// satisfies the inequalities. The functions in `zero_rows` are exactly zero at the root.
    fn admission(&mut self, cell: &[Interval], enclosure: &[Interval], zero_rows: &[usize]) -> Result<Option<bool>> {
        // A root is often proved in a box too wide for the simplification procedure to have judged it.
        if !boxes::meet(enclosure, cell) || self.subject.program.rejects(enclosure)? {
            return Ok(None);
        }
        let regular = self.subject.program.evaluate(enclosure)?;
        let Equations { functions, unknowns, values, .. } = &self.subject.program.equations;
        if regular && functions.len() == unknowns.len() && functions.iter().any(|&row| !values[row].contains(0.0)) {
            return Err(Error::contradiction("an equation has no zero in a box that is proved to hold a root"));
        }
        self.subject.program.note_zeros(zero_rows);
        let is_in_domain = self.subject.program.is_in_domain(enclosure);
        Ok((!self.subject.program.is_excluded())
            .then(|| regular && is_in_domain && self.subject.program.inequalities_hold()))
    }

    pub(super) fn isolator(&mut self) -> Isolator<'_> {
        Isolator { system: self.subject.program.system, equations: &mut self.subject.program.equations }
    }
}
