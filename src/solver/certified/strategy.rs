//! What the certified solver does with one box.

use crate::bisect::scale::rough_log2;
use crate::certify::inflation::{Isolator, Root};
use crate::error::Result;
use crate::interval::Interval;
use crate::search::findings::{Finding, Kind, Reason};
use crate::search::ledger::Ledger;
use crate::search::store::BoxQueue;
use crate::search::tolerance::Tolerance;
use crate::search::{Ending, Flow, Strategy};
use crate::system::equations::Equations;
use crate::system::model::Domain;
use crate::system::{Narrowing, Relation, System};

/// How boxes are narrowed and cut. That differs between text, whose structure is known, and callbacks.
pub(super) trait Method {
    /// Starts on a new box, with the cheapest contraction.
    fn begin(&mut self, system: &mut dyn System, cell: &mut [Interval]) -> Result<Narrowing>;

    /// One more round of contraction on the same box.
    fn contract(&mut self, system: &mut dyn System, equations: &mut Equations, cell: &mut [Interval]) -> Result<Narrowing>;

    /// Makes parts that cover the solutions of `cell` pending. Some variable is wider than the tolerance.
    fn split(&mut self, system: &mut dyn System, cell: &mut [Interval], frontier: &mut BoxQueue) -> Result<()>;
}

pub(crate) struct Certified<'a> {
    pub(super) system: &'a mut dyn System,
    pub(super) method: Box<dyn Method>,
    pub(super) equations: Equations,
    pub(super) relations: Vec<Relation>,
    pub(super) domain: Vec<Domain>,
    pub(super) tolerance: Tolerance,
    pub(super) before: Vec<Interval>,
    pub(super) scrutiny: Backoff,
    pub ledger: Ledger,
    /// Boxes searched.
    pub boxes: u64,
}

/// Runs a test at intervals that double while it fails.
#[derive(Default)]
pub(super) struct Backoff {
    wait: u32,
    period: u32,
}

impl Backoff {
    const LONGEST_PERIOD: u32 = 128;

    fn is_due(&mut self) -> bool {
        self.wait = self.wait.saturating_sub(1);
        self.wait == 0
    }

    fn report(&mut self, success: bool) {
        self.period = if success { 0 } else { (self.period + 1 + self.period / 4).min(Self::LONGEST_PERIOD) };
        self.wait = self.period / 4;
    }
}

impl Strategy for Certified<'_> {
    type Frontier = BoxQueue;

    fn cell_length(&self) -> usize {
        self.domain.len()
    }

    fn visit(&mut self, cell: &mut [Interval], frontier: &mut BoxQueue) -> Result<Flow> {
        self.boxes += 1;
        if !self.settle(cell)? {
            self.method.split(self.system, cell, frontier)?;
        }
        Ok(if self.ledger.is_full() { Flow::Break(Ending::StorageFull) } else { Flow::Continue(()) })
    }
}

impl Certified<'_> {
    /// Narrows `cell` while that pays. True if nothing of it is left to search.
    fn settle(&mut self, cell: &mut [Interval]) -> Result<bool> {
        if self.method.begin(self.system, cell)? == Narrowing::Refuted || self.record_if_inner(cell)? {
            return Ok(true);
        }
        loop {
            self.before.copy_from_slice(cell);
            if self.method.contract(self.system, &mut self.equations, cell)? == Narrowing::Refuted {
                return Ok(true);
            }
            if self.is_converging(cell) && self.isolate(cell)?.is_ok() {
                return Ok(true);
            }
            let gain = size(&self.before, &self.tolerance) - size(cell, &self.tolerance);
            if gain <= 1.0_f64 + 0.1_f64 * cell.len() as f64 {
                break;
            }
        }
        let forced = if self.tolerance.admits_all(cell) {
            None
        } else if self.scrutiny.is_due() {
            let futility = self.futility(cell)?;
            self.scrutiny.report(futility.is_some());
            if futility.is_none() {
                return Ok(false);
            }
            futility
        } else {
            return Ok(false);
        };
        self.conclude(cell, forced)?;
        Ok(true)
    }

    /// Whether the last round narrowed every variable as Newton's method does near a simple root.
    fn is_converging(&self, cell: &[Interval]) -> bool {
        let shrank = |(variable, (range, before)): (usize, (&Interval, &Interval))| {
            range.hi - range.lo <= 0.1_f64 * (before.hi - before.lo) || self.tolerance.admits(variable, *range)
        };
        cell.iter().zip(&self.before).enumerate().all(shrank)
    }

    /// Records a box that will not be cut.
    fn conclude(&mut self, cell: &[Interval], futility: Option<Reason>) -> Result<()> {
        let regular = self.equations.evaluate(self.system, cell)?;
        if self.is_excluded() || self.record_if_inner(cell)? {
            return Ok(());
        }
        let Err(obstacle) = self.isolate(cell)? else { return Ok(()) };
        let reason = match obstacle {
            _ if futility == Some(Reason::OutOfRange) => Reason::OutOfRange,
            Reason::Singular if !regular => Reason::Irregular,
            reason => reason,
        };
        self.record(Kind::Undecided(reason), cell.to_vec());
        Ok(())
    }

    fn is_excluded(&self) -> bool {
        self.relations.iter().zip(&self.equations.values).any(|(relation, &value)| relation.excludes(value))
    }

    fn all_hold(&self) -> bool {
        let holds = |(relation, &value): (&Relation, _)| *relation == Relation::Zero || relation.holds(value);
        self.relations.iter().zip(&self.equations.values).all(holds)
    }

    fn is_in_domain(&self, cell: &[Interval]) -> bool {
        cell.iter().zip(&self.domain).all(|(range, domain)| range.is_subset(domain.inner))
    }

    fn record(&mut self, kind: Kind, bounds: Vec<Interval>) {
        self.ledger.record(Finding { kind, bounds, isolation: Vec::new() });
    }

    /// For a system of inequalities: records `cell` if they hold all over it.
    fn record_if_inner(&mut self, cell: &[Interval]) -> Result<bool> {
        if !(self.equations.functions.is_empty() && self.equations.evaluate(self.system, cell)? && self.all_hold()) {
            return Ok(false);
        }
        // A decimal bound lies between two doubles, and the sliver between them may be outside the domain.
        let mut inner = cell.to_vec();
        for variable in 0..inner.len() {
            let (range, sure) = (inner[variable], inner[variable].intersect(self.domain[variable].inner));
            if sure.is_empty() {
                self.record(Kind::Undecided(Reason::Border), inner);
                return Ok(true);
            }
            for sliver in [Interval::new(range.lo, sure.lo), Interval::new(sure.hi, range.hi)] {
                if sliver.lo < sliver.hi {
                    inner[variable] = sliver;
                    self.record(Kind::Undecided(Reason::Border), inner.clone());
                }
            }
            inner[variable] = sure;
        }
        self.record(Kind::Inner, inner);
        Ok(true)
    }

    /// Accounts for all of `cell` by one root, or says why that cannot be done.
    fn isolate(&mut self, cell: &[Interval]) -> Result<std::result::Result<(), Reason>> {
        let Equations { functions, unknowns, .. } = &self.equations;
        if functions.len() < unknowns.len() || functions.is_empty() {
            return Ok(Err(if functions.is_empty() { Reason::Border } else { Reason::Underdetermined }));
        }
        let attempt = Isolator { system: self.system, equations: &mut self.equations }.isolate(cell)?;
        match attempt {
            Ok(root) => self.record_root(cell, root).map(Ok),
            Err(reason) => Ok(Err(reason)),
        }
    }

    fn record_root(&mut self, cell: &[Interval], Root { mut enclosure, isolation }: Root) -> Result<()> {
        // A root outside the box is found from the box that has it, if the domain does.
        if enclosure.iter().zip(cell).any(|(own, &range)| own.intersect(range).is_empty()) {
            return Ok(());
        }
        let regular = self.equations.evaluate(self.system, &enclosure)?;
        let mut is_root = self.equations.functions.len() == self.equations.unknowns.len();
        let mut is_sure = regular && self.all_hold() && self.is_in_domain(&enclosure);
        if self.is_excluded() {
            return Ok(());
        }
        if !(is_root && is_sure)
            && let Some(point) = (Isolator { system: self.system, equations: &mut self.equations }).exact_root(&enclosure)?
        {
            if self.is_excluded() || point.iter().zip(cell).any(|(own, &range)| !own.is_subset(range)) {
                return Ok(());
            }
            (is_root, is_sure) = (true, self.all_hold() && self.is_in_domain(&point));
            enclosure = point;
        }
        let kind = match (is_root, is_sure) {
            (true, true) => Kind::Proved,
            (true, false) => Kind::Boundary,
            (false, _) => Kind::Undecided(Reason::Overdetermined),
        };
        self.ledger.record(Finding { kind, bounds: enclosure, isolation });
        Ok(())
    }

    /// Why cutting `cell` further would decide nothing, if that is so. Stopping never loses a solution.
    fn futility(&mut self, cell: &[Interval]) -> Result<Option<Reason>> {
        self.equations.evaluate(self.system, cell)?;
        if self.is_excluded() {
            return Ok(Some(Reason::Irregular));
        }
        let on_cell = self.equations.values.clone();
        let open: Vec<_> = (0..self.relations.len()).filter(|&row| !self.relations[row].holds(on_cell[row])).collect();
        if open.iter().any(|&row| on_cell[row].mag() < 1e-300) {
            return Ok(Some(Reason::OutOfRange));
        }
        // A function is blurred if it is hardly better known at single points than on the whole box.
        let (mut blurred, mut overflowed) = (vec![true; open.len()], vec![true; open.len()]);
        let nearest_zero = |range: &Interval| Interval::point(0_f64.clamp(range.lo, range.hi));
        let centre = |range: &Interval| Interval::point(range.mid());
        for point in [cell.iter().map(nearest_zero).collect::<Vec<_>>(), cell.iter().map(centre).collect()] {
            let regular = self.equations.evaluate(self.system, &point)?;
            if self.is_excluded() {
                return Ok(None);
            }
            for (index, &row) in open.iter().enumerate() {
                let value = self.equations.values[row];
                blurred[index] &= value.width() >= 0.5 * on_cell[row].width();
                overflowed[index] &= regular && !value.is_finite() && !self.relations[row].holds(value);
            }
        }
        Ok(if overflowed.contains(&true) {
            Some(Reason::OutOfRange)
        } else {
            (!open.is_empty() && !blurred.contains(&false)).then_some(Reason::Singular)
        })
    }
}

/// Roughly log2 of the volume. Narrowing far below the tolerance gains nothing.
pub(super) fn size(cell: &[Interval], tolerance: &Tolerance) -> f64 {
    let width = |(range, &least): (&Interval, &f64)| range.hi.min(1e300) - range.lo.max(-1e300) + 1e-3 * least + 1e-100;
    cell.iter().zip(&tolerance.absolute).map(width).map(rough_log2).sum()
}
