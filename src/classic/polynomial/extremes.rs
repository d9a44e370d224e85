//! The extreme real root of a family over a box of parameters, or the extreme ratio of two roots: branch and bound.
//!
//! A maximum is sought as the minimum of the negated measure, which is called the cost here.

use super::family::{Family, Members, Supervisor, frontier_of, push_halves, widest_parameter};
use crate::classic::equations;
use crate::error::Result;
use crate::interval::{Interval, boxes};
use crate::poly::{self, real_roots::Root};
use crate::problem::Narrowing;
use crate::search::best_first::BestFirst;
use crate::search::{Ending, Flow};

/// The share of the accuracy below which slicing the root variable gains nothing.
const FINEST_SLICE: f64 = 0.25;
/// The points that one local search may try, for each parameter.
const TRIALS_PER_PARAMETER: usize = 40;
/// Newton steps towards the equations among the constraints.
const PROJECTION_STEPS: usize = 12;
/// The step of a finite difference, beside the range of the parameter.
const DIFFERENCE_STEP: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Root,
    /// The least real root over the greatest.
    Ratio,
    /// The same for their magnitudes.
    AbsoluteRatio,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub measure: Measure,
    pub maximise: bool,
    pub accuracy: f64,
    /// Only a better value is reported.
    pub to_beat: f64,
    /// A better value ends the search.
    pub enough: f64,
}

#[derive(Debug)]
pub(crate) struct Extreme {
    /// The best value, and where it is attained: a range that holds it, then the parameters.
    pub best: Option<(f64, Vec<Interval>)>,
    /// False if some box could be neither refuted nor split.
    pub is_certain: bool,
    pub ending: Result<Ending>,
}

pub(crate) fn search(family: &mut Family, goal: Goal, supervisor: &mut Supervisor) -> Extreme {
    let sign = if goal.maximise { -1.0 } else { 1.0 };
    let mut frontier = frontier_of(&family.whole(Interval::ENTIRE), Interval::ENTIRE);
    let mut strategy =
        Extremum { family, goal, sign, cost: sign * goal.to_beat, place: None, unresolved: f64::INFINITY };
    let ending = supervisor.run(&mut frontier, |cell, frontier, _| strategy.visit(cell, frontier));
    let is_certain = strategy.unresolved >= strategy.cutoff();
    Extreme { best: strategy.place.map(|place| (sign * strategy.cost, place)), is_certain, ending }
}

/// A cell is a box, then the range of the cost on it.
struct Extremum<'s, 'a> {
    family: &'s mut Family<'a>,
    goal: Goal,
    sign: f64,
    cost: f64,
    place: Option<Vec<Interval>>,
    /// The least cost that a box too narrow to split may have.
    unresolved: f64,
}

/// Encloses the least root of a member over its greatest, for the members that have one.
fn ratio(roots: &[Root], absolute: bool) -> Interval {
    let size = |root: &Root| if absolute { root.bounds.abs() } else { root.bounds };
    let all = roots.iter().map(size).fold(Interval::EMPTY, Interval::hull);
    let proved = roots.iter().filter(|root| root.distinct.least > 0).map(size);
    let [least, greatest] = [Interval::min, Interval::max].map(|better| proved.clone().fold(all, better));
    (least / greatest).intersect(if absolute { Interval::new(0.0, 1.0) } else { Interval::ENTIRE })
}

impl Extremum<'_, '_> {
    /// Costs from here up do not improve on the best by more than the accuracy.
    fn cutoff(&self) -> f64 {
        if self.cost.is_finite() { (Interval::point(self.cost) - self.goal.accuracy).hi } else { self.cost }
    }

    /// The values of the root variable whose cost is at most `cost`.
    fn below(&self, cost: f64) -> Interval {
        Interval::new(f64::NEG_INFINITY, cost) * self.sign
    }

    /// Narrows the root variable, and encloses the cost where it is below the cutoff.
    fn bound(&mut self, x: &mut [Interval]) -> Result<Interval> {
        let members = self.family.members(x)?;
        let (p, finest) = (&members.coefficients, FINEST_SLICE * self.goal.accuracy);
        if self.goal.measure != Measure::Root {
            let roots = members.real_roots(Interval::ENTIRE)?;
            x[0] = roots.iter().fold(Interval::EMPTY, |hull, root| hull.hull(root.bounds));
            let is_possible = self.family.first_slice(x, p, false, f64::INFINITY)?.is_some();
            let ratio = ratio(&roots, self.goal.measure == Measure::AbsoluteRatio);
            return Ok(if is_possible { ratio * self.sign } else { Interval::EMPTY });
        }
        x[0] = x[0].intersect(members.roots).intersect(self.below(self.cutoff()));
        if !x[0].is_finite() {
            x[0] = members.real_roots(x[0])?.iter().fold(Interval::EMPTY, |hull, root| hull.hull(root.bounds));
        }
        let Some(first) = self.family.first_slice(x, p, self.goal.maximise, finest)? else {
            return Ok(Interval::EMPTY);
        };
        x[0] = if self.goal.maximise { Interval::new(x[0].lo, first.hi) } else { Interval::new(first.lo, x[0].hi) };
        Ok(x[0] * self.sign)
    }

    /// The ranges that hold a measure at one point of parameters, if they may beat the best. A range without a change
    /// of sign is taken for a multiple root, which rounding cannot tell from a near miss.
    fn candidates(&self, members: &Members) -> Result<Vec<Interval>> {
        if !members.regularity.is_regular() {
            return Ok(Vec::new());
        }
        if self.goal.measure == Measure::Root {
            let roots = members.real_roots(self.below(self.cost))?.into_iter();
            let is_root = |root: &Root| root.distinct.least > 0 || root.bounds.width() <= self.goal.accuracy;
            return Ok(roots.filter(is_root).map(|root| root.bounds).collect());
        }
        let mut roots = members.real_roots(Interval::ENTIRE)?;
        roots.iter_mut().for_each(|root| root.distinct.least = 1);
        let ratio = ratio(&roots, self.goal.measure == Measure::AbsoluteRatio);
        Ok(Vec::from_iter(Some(ratio).filter(|ratio| ratio.width() <= self.goal.accuracy)))
    }

    /// Makes the parameters of `point` the best if they are feasible and better.
    fn try_point(&mut self, point: &mut [Interval]) -> Result<bool> {
        self.project(point)?;
        let (members, before) = (self.family.members(point)?, self.cost);
        for range in self.candidates(&members)? {
            point[0] = range;
            let cost = (range * self.sign).lo;
            if range.is_finite() && cost < self.cost && self.family.is_feasible(point)? && self.is_admitted(point)? {
                (self.cost, self.place) = (cost, Some(point.to_vec()));
            }
        }
        Ok(self.cost < before)
    }

    /// Programs state constraints in the simplification procedure too.
    fn is_admitted(&mut self, point: &[Interval]) -> Result<bool> {
        let mut copy = point.to_vec();
        if self.goal.measure != Measure::Root {
            copy[0] = Interval::ENTIRE;
        }
        Ok(self.family.evaluator.simplify(&mut copy)? == Narrowing::Kept)
    }

    /// Moves `point` towards the equations among the constraints, which the centre of a box would never meet.
    fn project(&mut self, point: &mut [Interval]) -> Result<()> {
        for _ in 0..PROJECTION_STEPS {
            let misses = |[value, admitted]: &[Interval; 2]| admitted.is_finite() && !value.is_subset(*admitted);
            let values = self.family.constraints(point)?.0;
            let Some(row) = values.iter().position(misses) else { break };
            let (residual, mut slopes) = (values[row][0].mid(), vec![0.0; point.len()]);
            for index in 1..point.len() {
                let (here, range) = (point[index], self.family.domain()[index]);
                let step = (DIFFERENCE_STEP * range.width()).copysign(range.mid() - here.lo);
                point[index] = Interval::point(here.lo + step);
                let slope = (self.family.evaluator.value(row, point)?.0.mid() - residual) / step;
                let is_blocked = here.lo == if slope * residual > 0.0 { range.lo } else { range.hi };
                (point[index], slopes[index]) = (here, if slope.is_finite() && !is_blocked { slope } else { 0.0 });
            }
            let length = residual / slopes.iter().map(|slope| slope * slope).sum::<f64>();
            if !length.is_finite() {
                break;
            }
            (1..point.len()).for_each(|index| self.nudge(point, index, -length * slopes[index]));
        }
        Ok(())
    }

    fn nudge(&self, point: &mut [Interval], index: usize, step: f64) {
        let range = self.family.domain()[index];
        point[index] = Interval::point((point[index].lo + step).clamp(range.lo, range.hi));
    }

    /// A compass search from the best point, which reaches the faces and corners where extremes mostly lie.
    fn descend(&mut self, x: &[Interval]) -> Result<()> {
        let mut steps: Vec<_> = x.iter().map(|range| range.width() / 2.0).collect();
        for index in (1..x.len()).cycle().take(TRIALS_PER_PARAMETER * (x.len() - 1)) {
            let Some(mut point) = self.place.clone().filter(|_| !self.has_enough()) else { break };
            let before = point[index];
            self.nudge(&mut point, index, steps[index]);
            steps[index] *= if point[index] != before && self.try_point(&mut point)? { 1.0 } else { -0.5 };
        }
        Ok(())
    }

    fn has_enough(&self) -> bool {
        self.place.is_some() && self.cost < self.sign * self.goal.enough
    }

    /// Whether the centre of `x` is worth the isolation of its roots.
    fn is_promising(&mut self, centre: &mut [Interval], x: &[Interval]) -> Result<bool> {
        boxes::set_centre(centre, x);
        let has_equations = equations(&self.family.evaluator.roles).len() > 1;
        if self.goal.measure != Measure::Root || has_equations || !x[0].is_finite() {
            return Ok(true);
        }
        let better = x[0].hull(Interval::point(self.sign * self.cost));
        Ok(poly::range(&self.family.members(centre)?.coefficients, better).contains(0.0))
    }

    fn visit(&mut self, cell: &mut [Interval], frontier: &mut BestFirst) -> Result<Flow> {
        let (cost, x) = cell.split_last_mut().expect("a cell ends with its cost");
        if cost.lo >= self.cutoff() || self.family.evaluator.simplify(x)? == Narrowing::Refuted {
            return Ok(Flow::Continue(()));
        }
        *cost = cost.intersect(self.bound(x)?);
        if cost.lo >= self.cutoff() {
            return Ok(Flow::Continue(()));
        }
        let mut centre = x.to_vec();
        if self.is_promising(&mut centre, x)? && self.try_point(&mut centre)? {
            self.descend(x)?;
            frontier.discard_from(self.cutoff());
        }
        if self.has_enough() {
            return Ok(Flow::Break(Ending::EnoughSolutions));
        }
        let Some(index) = widest_parameter(x, self.family.domain(), self.family.options().epsilon.get()) else {
            self.unresolved = self.unresolved.min(cost.lo);
            // No other box can make up for a cost without a bound.
            return Ok(if cost.lo.is_finite() { Flow::Continue(()) } else { Flow::Break(Ending::Complete) });
        };
        if !frontier.reserve(2) {
            return Ok(Flow::Break(Ending::StorageFull));
        }
        push_halves(cell, index, frontier);
        Ok(Flow::Continue(()))
    }
}
