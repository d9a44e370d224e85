//! The search for solutions: which boxes count as one, and what is done with them.

use super::bisection::rules::{Rule, Selector};
use super::branching::{Plan, Purpose, Rank};
use super::evaluator::{Enclosure, Evaluator};
use super::proof::miranda::Miranda;
use super::roots::{Findings, Roots};
use super::solution_set::SolutionSet;
use super::solutions::{Listener, Solution, Solutions};
use super::{Method, equations, stopping};
use crate::error::Result;
use crate::interval::Interval;
use crate::options::{Options, Role};
use crate::problem::{Narrowing, System};
use crate::search::findings::Kind;
use crate::search::zones::{self, Zones};

/// What the tolerances say of a box that no function rules out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Open,
    /// Every constraint holds on all of it.
    Inner,
    Solution,
    /// Too small to split further, yet no solution.
    Neglected,
}

pub(super) struct Solving<'a> {
    findings: Findings<'a>,
    /// For the solvers with derivatives, if there are enough equations for Newton steps.
    roots: Option<Roots>,
    set: Option<SolutionSet<'a>>,
    /// The zones before this one have been subtracted from the current box and its children.
    subtracted: usize,
}

impl<'a> Solving<'a> {
    pub fn new(evaluator: &Evaluator<'a>, starts: &[Interval], listener: &'a dyn Listener) -> Result<Self> {
        let (options, variables, rows) = (evaluator.options, evaluator.system.variables(), equations(&evaluator.roles));
        let distance = if evaluator.method == Method::Hessian { 0.0 } else { options.Dist.get() };
        let square = rows.len() == variables;
        let proves = square && options.ALIAS_ND.get() == 0 && options.ALIAS_Func_Has_Interval.get() == 0;
        let has_newton = evaluator.method != Method::General && rows.len() >= variables;
        Ok(Self {
            roots: has_newton.then(|| Roots::new(evaluator, &rows[..variables], proves)).transpose()?,
            findings: Findings {
                solutions: Solutions::new(distance, listener),
                zones: Zones::new(variables),
                miranda: (square && distance > 0.0).then(|| Miranda::new(evaluator, rows)).transpose()?,
                starts: starts.to_vec(),
            },
            set: (options.ALIAS_ND.get() != 0).then(|| SolutionSet::create(options)).transpose()?,
            subtracted: 0,
        })
    }

    #[inline]
    fn standing(&self, evaluator: &mut Evaluator, x: &[Interval], found: &Enclosure) -> Result<Standing> {
        let options = evaluator.options;
        let is_final = evaluator.is_final(x, options.epsilon.get(), found)?;
        let (mut all_hold, mut inequalities_hold) = (true, true);
        for (role, &value) in evaluator.roles.iter().zip(&found.values) {
            if matches!(role, Role::Constraint(relation) if !relation.holds(value)) {
                if !is_final && value.width() > options.epsilonf.get() {
                    return Ok(Standing::Open);
                }
                all_hold = false;
                inequalities_hold &= *role == Role::EQUATION;
            }
        }
        let needs_more = self.set.is_some() || (!inequalities_hold && options.ALIAS_Func_Has_Interval.get() != 0);
        Ok(match (all_hold && found.regular, needs_more, is_final) {
            (true, ..) => Standing::Inner,
            (false, false, _) => Standing::Solution,
            (false, true, false) if all_hold => Standing::Open,
            (false, true, _) => Standing::Neglected,
        })
    }

    fn record(
        &mut self,
        evaluator: &mut Evaluator,
        x: &[Interval],
        found: &mut Enclosure,
        standing: Standing,
    ) -> Result<()> {
        if let Some(set) = &mut self.set {
            return set.add(x, standing == Standing::Inner);
        }
        // The Hessian solver simplifies only current boxes, and this one will never be current.
        if standing == Standing::Neglected
            || self.findings.zones.cover(x)
            || (evaluator.method == Method::Hessian && !evaluator.keeps(x)?)
        {
            return Ok(());
        }
        if let Some(roots) = &mut self.roots
            && roots.settle(evaluator, x, &mut self.findings)?
        {
            return Ok(());
        }
        let (criterion, kind) = (evaluator.criterion(x, found)?, (standing == Standing::Inner).then_some(Kind::Inner));
        self.findings.offer(evaluator, x, (criterion, false), || Solution { bounds: x.to_vec(), kind, proof: None })
    }

    /// Another process knows nothing of these zones, and would find their roots again. This loses no solution: the
    /// root of a zone is recorded, and the search would make the same cuts if it went on.
    fn take_zones_out_of(&mut self, pending: &mut Vec<Interval>, variables: usize) {
        let (zones, mut kept) = (&mut self.findings.zones, 0);
        for start in (0..pending.len()).step_by(variables) {
            let x = &mut pending[start..][..variables];
            zones.focus(x, 0);
            if zones.trim(x) == Narrowing::Kept {
                pending.copy_within(start..start + variables, kept);
                kept += variables;
            }
        }
        pending.truncate(kept);
    }

    #[inline]
    fn take_announcements(&mut self, evaluator: &mut Evaluator) -> Result<()> {
        if evaluator.announcements.is_empty() { Ok(()) } else { self.accept_announcements(evaluator) }
    }

    #[cold]
    fn accept_announcements(&mut self, evaluator: &mut Evaluator) -> Result<()> {
        while let Some(announcement) = evaluator.announcements.pop() {
            match &mut self.roots {
                _ if self.set.is_some() => {}
                Some(roots) => roots.accept(evaluator, announcement, &mut self.findings)?,
                None => self.findings.accept(evaluator, &announcement.isolation, &announcement.isolation)?,
            }
        }
        Ok(())
    }
}

/// The number of solutions at which to stop. As in ALIAS, the current box's other children are examined first.
#[inline]
pub(super) fn wanted(options: &Options) -> usize {
    match options.Stop.get() {
        1 => 1,
        2 => options.Nb.get().max(1) as usize,
        _ => usize::MAX,
    }
}

/// The order in which `ALIAS_Type_N_New_Boxes` has slabs cut off `x`.
fn cutting_order(evaluator: &mut Evaluator, x: &[Interval]) -> Result<Vec<usize>> {
    let mut scores = vec![0.0; x.len()];
    match evaluator.options.ALIAS_Type_N_New_Boxes.get() {
        2 if evaluator.method != Method::General => {
            let mut selector = Selector::new(evaluator, 0.0)?;
            selector.load_slopes(evaluator, x, &[])?;
            selector.smears(Rule::Smear, evaluator.options, x).for_each(|(index, smear)| scores[index] = smear);
        }
        1 | 2 => scores.iter_mut().zip(x).for_each(|(score, range)| *score = range.width()),
        _ => {}
    }
    let mut order: Vec<_> = (0..x.len()).collect();
    order.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
    Ok(order)
}

/// A box's note is two zone numbers: no zone before the first overlaps it, and those before the second have been
/// subtracted from it. Subtracting a zone when a box becomes current gives the boxes that doing so at once would.
impl Purpose for Solving<'_> {
    #[inline]
    fn focus(&mut self, x: &[Interval], note: Option<Interval>) {
        let note = note.unwrap_or(Interval::ZERO);
        self.findings.zones.focus(x, note.lo as usize);
        self.subtracted = note.hi as usize;
    }

    #[inline]
    fn plan(&mut self, evaluator: &mut Evaluator, x: &[Interval], _: Interval) -> Result<Plan> {
        self.take_announcements(evaluator)?;
        let (zones, most) = (&self.findings.zones, evaluator.options.ALIAS_Allows_N_New_Boxes.get());
        if zones.cover(x) {
            return Ok(Plan::Drop);
        }
        let Some(zone) = zones.overlapping(x).find(|&zone| zone >= self.subtracted && most > 1) else {
            self.subtracted = zones.len();
            return Ok(Plan::Split);
        };
        self.subtracted = zone + 1;
        let mut pieces = Vec::new();
        zones::subtract(x, zones.bounds(zone), &cutting_order(evaluator, x)?, most as usize, &mut pieces);
        Ok(Plan::Replace(pieces))
    }

    #[inline]
    fn trim(&mut self, evaluator: &mut Evaluator, x: &mut [Interval]) -> Result<Narrowing> {
        self.take_announcements(evaluator)?;
        let zones = &self.findings.zones;
        Ok(match evaluator.options.ALIAS_Allows_N_New_Boxes.get() {
            1.. => zones.trim(x),
            _ if zones.cover(x) => Narrowing::Refuted,
            _ => Narrowing::Kept,
        })
    }

    /// A point passes if it misses no constraint by as much as `epsilonf`.
    fn reconsider_point(&mut self, evaluator: &mut Evaluator, x: &[Interval], found: &mut Enclosure) -> Result<()> {
        evaluator.evaluate(x, found)?;
        let tolerance = evaluator.options.epsilonf.get();
        let passes = |(row, &value): (usize, &Interval)| {
            !evaluator.excludes(row, value) || (!value.is_empty() && value.mag() < tolerance)
        };
        if found.values.iter().enumerate().all(passes) {
            self.record(evaluator, x, found, Standing::Solution)
        } else {
            Ok(())
        }
    }

    #[inline]
    fn judge(
        &mut self,
        evaluator: &mut Evaluator,
        x: &mut [Interval],
        found: &mut Enclosure,
    ) -> Result<Option<(Rank, Interval)>> {
        if let Some(roots) = &mut self.roots
            && roots.narrow(evaluator, x, found, &mut self.findings)? == Narrowing::Refuted
        {
            return Ok(None);
        }
        let standing = self.standing(evaluator, x, found)?;
        if standing != Standing::Open {
            return self.record(evaluator, x, found, standing).map(|()| None);
        }
        let zones = &self.findings.zones;
        let first = zones.overlapping(x).next().unwrap_or(zones.len());
        let note = Interval::new(first as f64, first.max(self.subtracted) as f64);
        Ok(Some((Rank { tier: 0, value: evaluator.criterion(x, found)? }, note)))
    }

    #[inline]
    fn count(&self) -> usize {
        self.set.as_ref().map_or(self.findings.solutions.len(), |set| set.lines)
    }

    #[inline]
    fn is_satisfied(&self, evaluator: &Evaluator) -> bool {
        self.count() >= wanted(evaluator.options)
    }

    fn finish(&mut self, evaluator: &mut Evaluator) -> Result<()> {
        match &mut self.set {
            Some(set) => set.flush(),
            None => self.take_announcements(evaluator),
        }
    }

    fn into_solutions(mut self, evaluator: &Evaluator, pending: &mut Vec<Interval>) -> (Vec<Solution>, usize) {
        if stopping::is_shared(evaluator.options) {
            self.take_zones_out_of(pending, evaluator.system.variables());
        }
        let mut solutions = self.findings.solutions.into_sorted();
        let surplus = solutions.split_off(wanted(evaluator.options).min(solutions.len()));
        pending.reserve_exact(surplus.iter().map(|solution| solution.bounds.len()).sum());
        pending.extend(surplus.into_iter().flat_map(|solution| solution.bounds));
        let count = self.set.map_or(solutions.len(), |set| set.lines);
        (solutions, count)
    }
}
