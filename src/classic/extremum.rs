//! The search for an extremum: feasible centres of boxes improve an incumbent, which rules other boxes out.

use super::branching::{Plan, Purpose, Rank};
use super::descent::Descent;
use super::evaluator::{Enclosure, Evaluator};
use super::forms::Side;
use super::incumbent::{self, Incumbent};
use super::solutions::Solution;
use super::{Method, equations};
use crate::error::{Fault, Result};
use crate::interval::Interval;
use crate::options::{Goal, Options, Role};

/// Tells a jump from the edge of a domain, where a square root still varies by about 1e-8 between neighbouring doubles.
const LEAST_JUMP: f64 = 1e-6;

pub(super) struct Extremum<'a> {
    options: &'a Options,
    /// The objective.
    row: usize,
    /// One, or the minimum and then the maximum.
    incumbents: Vec<Incumbent<'a>>,
    has_equations: bool,
    descent: Option<Descent>,
}

/// Whether a surviving box that cannot be split counts as feasible. It does unless it survives only because a
/// constraint has a pole or a jump in it.
fn misses_by_rounding(evaluator: &Evaluator, found: &Enclosure) -> bool {
    let is_met = |(&role, &value): (&Role, &Interval)| match role {
        Role::Constraint(relation) => relation.holds(value) || value.width() <= LEAST_JUMP,
        Role::Objective(_) => true,
    };
    found.regular || evaluator.roles.iter().zip(&found.values).all(is_met)
}

impl<'a> Extremum<'a> {
    pub fn new(evaluator: &mut Evaluator<'a>, (row, goal): (usize, Goal)) -> Result<Self> {
        let options = evaluator.options;

        let (code, sides): (_, &[_]) = match goal {
            Goal::Minimum => (-1, &[Side::Lower]),
            Goal::Maximum => (1, &[Side::Upper]),
            Goal::Both => (10, &Side::BOTH),
        };
        let incumbents = sides.iter().enumerate().map(|(index, &side)| Incumbent::new(options, side, index == 1));
        let has_equations = !equations(&evaluator.roles).is_empty();
        let descends = evaluator.method != Method::General && !has_equations;
        let descent = descends.then(|| Descent::new(evaluator, row)).transpose()?;
        let extremum = Self { options, row, incumbents: incumbents.collect(), has_equations, descent };
        options.ALIAS_Optimize.set(code);
        options.ALIAS_Opt_Func.set(row as i32 + 1);
        extremum.publish(evaluator).map(|()| extremum)
    }

    /// Brings the fields, and the values that rule a box out, up to date with the incumbents.
    fn publish(&self, evaluator: &mut Evaluator) -> Result<()> {
        let (options, first) = (self.options, &self.incumbents[0]);
        options.ALIAS_Has_Optimum.set(first.best().is_some().into());
        options.ALIAS_Algo_Has_Optimum.set(first.own.is_some().into());
        options.ALIAS_Algo_Find_Optimum.set(self.has_improved().into());
        evaluator.settled = self.settled(options.ALIAS_Func_Has_Interval.get() != 0);
        options.ALIAS_Vector_Optimum.set(&self.locations().flatten().copied().collect::<Vec<_>>())
    }

    fn locations(&self) -> impl Iterator<Item = &Vec<Interval>> {
        self.incumbents.iter().flat_map(|incumbent| &incumbent.locations)
    }

    fn has_improved(&self) -> bool {
        self.incumbents.iter().any(Incumbent::has_improved)
    }

    /// The values that improve on no incumbent by more than the accuracy: on its leading bound, or on its `trailing` one.
    fn settled(&self, trailing: bool) -> Interval {
        let signs_only = self.incumbents.len() == 2 && self.options.ALIAS_Stop_Sign_Extremum.get() == 2;
        let settled_by = |incumbent: &Incumbent| {
            let (side, Some(best)) = (incumbent.side, incumbent.best()) else { return Interval::EMPTY };
            let bound = if trailing { side.opposite() } else { side }.of(best);
            let near = side.up_to(bound + side.sign() * self.options.ALIAS_Accuracy_Extremum.get());
            match (signs_only, incumbent.is_better(bound, 0.0)) {
                (false, _) => near,
                (true, false) => near.hull(side.up_to(0.0)),
                (true, true) => Interval::ENTIRE,
            }
        };
        self.incumbents.iter().map(settled_by).fold(Interval::ENTIRE, Interval::intersect)
    }

    pub fn offer(&mut self, evaluator: &mut Evaluator, value: Interval, point: &[Interval]) -> Result<()> {
        let mut improved = false;
        for incumbent in &mut self.incumbents {
            check_bounded(incumbent.side, value, point)?;
            improved |= incumbent.offer(value, point);
        }
        if improved {
            self.publish(evaluator)?;
            incumbent::log(self.options, value, point)?;
        }
        Ok(())
    }

    fn descend(&mut self, evaluator: &mut Evaluator, value: Interval, centre: &[Interval]) -> Result<()> {
        let Some(mut descent) = self.descent.take() else { return Ok(()) };
        for index in 0..self.incumbents.len() {
            if let Some((value, point)) = descent.run(evaluator, &self.incumbents[index], value, centre)? {
                self.offer(evaluator, value, point)?;
            }
        }
        self.descent = Some(descent);
        Ok(())
    }

    /// With interval coefficients no enclosure bounds the trailing end of the objective, so it is judged by how far
    /// the enclosure reaches beyond the value at the centre. This affects only how tight the result is.
    fn is_settled_despite_coefficients(&self, value: Interval, at_centre: Interval) -> bool {
        // Bound by bound, since both widths may overflow and leave no difference.
        let variation = (value.hi - at_centre.hi).max(0.0) + (at_centre.lo - value.lo).max(0.0);
        let trailing = |incumbent: &Incumbent| {
            Interval::point(incumbent.side.opposite().of(at_centre) + incumbent.side.sign() * variation)
        };
        value.is_subset(self.settled(false))
            && self.incumbents.iter().all(|incumbent| trailing(incumbent).is_subset(self.settled(true)))
    }

    fn rank(&self, evaluator: &Evaluator, found: &Enclosure) -> Rank {
        let value = found.values[self.row];
        let lag = |incumbent: &Incumbent| {
            let reference = incumbent.best().map_or(0.0, |best| incumbent.side.of(best));
            incumbent.side.sign()
                * (if self.incumbents.len() == 2 { reference } else { 0.0 } - incumbent.side.of(value))
        };
        let promise = self.incumbents.iter().map(lag).fold(f64::INFINITY, f64::min);
        let violations = evaluator.roles.iter().zip(&found.values).map(|(role, &value)| match role {
            Role::Constraint(relation) => (relation.range().lo - value.lo).max(value.hi - relation.range().hi),
            Role::Objective(_) => 0.0,
        });
        match (self.options.Order.get(), violations.fold(0.0, f64::max)) {
            (1, _) => Rank { tier: 0, value: found.centre_values[self.row].mag() },
            (3, violation) if violation > 0.0 && !self.has_equations => Rank { tier: 1, value: violation },
            _ => Rank { tier: 0, value: promise },
        }
    }
}

fn check_bounded(side: Side, value: Interval, point: &[Interval]) -> Result<()> {
    if side.sign() * side.of(value) < f64::MAX {
        return Ok(());
    }
    let (end, point) = (if side == Side::Lower { "lower" } else { "upper" }, point.iter().map(|range| range.mid()));
    Err(Fault::Unbounded
        .because(format!("the objective has no finite {end} bound near {:?}", point.collect::<Vec<_>>())))
}

/// A box's note is the enclosure of the objective.
impl Purpose for Extremum<'_> {
    fn plan(&mut self, evaluator: &mut Evaluator, _: &[Interval], note: Interval) -> Result<Plan> {
        evaluator.announcements.clear();
        Ok(if evaluator.excludes(self.row, note) { Plan::Drop } else { Plan::Split })
    }

    fn judge(
        &mut self,
        evaluator: &mut Evaluator,
        x: &mut [Interval],
        found: &mut Enclosure,
    ) -> Result<Option<(Rank, Interval)>> {
        let regular = evaluator.evaluate_centre(x, found)?;
        let (value, at_centre) = (found.values[self.row], found.centre_values[self.row]);
        let is_final = evaluator.is_final(x, 0.0, found)?;
        if regular
            && ((is_final && misses_by_rounding(evaluator, found)) || evaluator.is_feasible(&found.centre_values))
        {
            self.descend(evaluator, at_centre, &found.centre)?;
            self.offer(evaluator, at_centre, &found.centre)?;
        }
        if is_final {
            return self
                .incumbents
                .iter()
                .try_for_each(|incumbent| check_bounded(incumbent.side, value, x))
                .map(|()| None);
        }
        let has_coefficients = regular && self.options.ALIAS_Func_Has_Interval.get() != 0;
        if evaluator.excludes(self.row, value)
            || (has_coefficients && self.is_settled_despite_coefficients(value, at_centre))
        {
            return Ok(None);
        }
        Ok(Some((self.rank(evaluator, found), value)))
    }

    fn count(&self) -> usize {
        let has_matched = |incumbent: &Incumbent| incumbent.own.is_some() && incumbent.own == incumbent.best();
        if self.has_improved() || self.incumbents.iter().any(has_matched) { 2 * self.incumbents.len() } else { 0 }
    }

    fn is_satisfied(&self, _: &Evaluator) -> bool {
        let crosses_zero = |incumbent: &Incumbent| {
            incumbent.best().is_some_and(|best| incumbent.is_better(incumbent.side.of(best), 0.0))
        };
        let wants_signs = self.incumbents.len() == 2 && self.options.ALIAS_Stop_Sign_Extremum.get() != 0;
        (self.options.ALIAS_Stop.get() != 0 && self.incumbents.iter().any(Incumbent::beats_target))
            || (wants_signs && self.incumbents.iter().all(crosses_zero))
    }

    fn finish(&mut self, _: &mut Evaluator) -> Result<()> {
        self.options.ALIAS_Stop.set(0);
        Ok(())
    }

    fn into_solutions(self, _: &Evaluator, _: &mut Vec<Interval>) -> (Vec<Solution>, usize) {
        let solution = |location: &Vec<Interval>| Solution { bounds: location.clone(), kind: None, proof: None };
        (self.locations().take(self.count()).map(solution).collect(), self.count())
    }
}
