//! The parameters for which the roots of a family lie between two limits, and their paving.

use super::family::{Family, Members, Supervisor, frontier_of, push_halves, widest_parameter};
use crate::error::Result;
use crate::interval::{Interval, boxes};
use crate::poly::half_planes::quick_sides;
use crate::poly::real_roots::count;
use crate::poly::{reflect, sign_changes};
use crate::problem::Narrowing;
use crate::search::{Ending, Flow, Frontier};

/// What must lie between the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    /// The real roots, if there are any.
    RealRoots,
    RealParts,
    /// All roots, and they are real.
    AllReal,
    /// The real roots, and there is one.
    SomeReal,
}

/// Whether something holds for every point of a box, for none, or neither is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Holds {
    Nowhere,
    Unknown,
    Everywhere,
}

impl Holds {
    pub fn new(everywhere: bool, nowhere: bool) -> Self {
        match (everywhere, nowhere) {
            (true, _) => Self::Everywhere,
            (_, true) => Self::Nowhere,
            _ => Self::Unknown,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Region {
    pub condition: Condition,
    pub limits: Interval,
}

impl Region {
    /// Decides the constraints and the condition on the parameters of `x`.
    pub fn classify(&self, family: &mut Family, x: &[Interval]) -> Result<Holds> {
        let (values, regular) = family.constraints(x)?;
        let feasible = Holds::new(
            regular && values.iter().all(|[value, admitted]| value.is_subset(*admitted)),
            values.iter().any(|[value, admitted]| value.intersect(*admitted).is_empty()),
        );
        if feasible == Holds::Nowhere || (feasible == Holds::Unknown && family.traits.guarded) {
            return Ok(feasible);
        }
        let members = family.members(x)?;
        if members.is_undefined() {
            return Ok(Holds::Nowhere);
        }
        let mut holds = feasible.min(Holds::new(members.regularity.is_regular(), false));
        for upper in [false, true] {
            if holds != Holds::Nowhere {
                holds = holds.min(self.within_limit(family, x, &members, upper)?);
            }
        }
        Ok(if holds == Holds::Nowhere { holds } else { holds.min(self.has_real_roots(family, &members)?) })
    }

    /// Whether no root lies beyond one limit.
    fn within_limit(&self, family: &mut Family, x: &[Interval], members: &Members, upper: bool) -> Result<Holds> {
        let limit = if upper { self.limits.hi } else { self.limits.lo };
        if limit.is_infinite() || if upper { members.roots.hi <= limit } else { members.roots.lo >= limit } {
            return Ok(Holds::Everywhere);
        }
        // From here on, the roots beyond the limit are the positive ones.
        let mut beyond = family.shifted(x, members, limit)?;
        if !upper {
            (beyond.coefficients, beyond.roots) = (reflect(&beyond.coefficients), -beyond.roots);
        }
        let p = &beyond.coefficients;
        if beyond.is_undefined() || p.iter().all(|c| c.contains(0.0)) {
            return Ok(Holds::Unknown);
        }
        let (changes, has_degree) = (sign_changes(p.iter().copied()), !p[p.len() - 1].contains(0.0));
        let all_count = family.traits.real || matches!(self.condition, Condition::RealParts | Condition::AllReal);
        if all_count && has_degree {
            // A polynomial with no root to the right has no change of sign (Stodola).
            if changes.least > 0 || beyond.roots.lo > 0.0 {
                return Ok(Holds::Nowhere);
            }
            if let Some(sides) = quick_sides(p) {
                return Ok(Holds::new(sides.right == 0, true));
            }
        }
        if self.condition == Condition::RealParts && !family.traits.real {
            return Ok(Holds::Unknown);
        }
        // Descartes' rule settles most boxes: there is a positive root if the ends of the sequence differ in sign.
        let ends_differ = (p[0] * p[p.len() - 1]).hi < 0.0;
        if changes.most == 0 || ends_differ {
            return Ok(Holds::new(!ends_differ, true));
        }
        let roots = beyond.real_roots(Interval::new(0.0, f64::INFINITY))?;
        if roots.iter().any(|root| root.distinct.least > 0 && root.bounds.lo > 0.0) {
            return Ok(Holds::Nowhere);
        }
        // The user's function is often tighter than the coefficients, which vary independently.
        let (mut slice, finest) = (x.to_vec(), family.options().epsilon.get());
        for root in roots {
            slice[0] = if upper { limit + root.bounds } else { limit - root.bounds };
            if family.first_slice(&mut slice, &members.coefficients, upper, finest)?.is_some() {
                return Ok(Holds::Unknown);
            }
        }
        Ok(Holds::Everywhere)
    }

    /// Whether there are as many real roots as the condition needs.
    fn has_real_roots(&self, family: &Family, members: &Members) -> Result<Holds> {
        let degree = members.coefficients.len() - 1;
        let needed = match self.condition {
            Condition::RealRoots | Condition::RealParts => return Ok(Holds::Everywhere),
            Condition::AllReal => degree,
            Condition::SomeReal => 1,
        };
        let has_degree = !members.coefficients[degree].contains(0.0);
        if has_degree && needed <= if family.traits.real { degree } else { degree % 2 } {
            return Ok(Holds::Everywhere);
        }
        let roots = members.real_roots(Interval::ENTIRE)?;
        let most: usize = roots.iter().map(|root| root.multiplicity).sum();
        Ok(Holds::new(count(&roots, degree).least >= needed, most < needed))
    }
}

/// Receives a box of the paving: one where the condition holds everywhere, or one too narrow to split.
pub(crate) type Tiles<'a> = &'a mut dyn FnMut(&[Interval], Holds) -> Result<()>;

/// How far a paving goes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Paving {
    pub region: Region,
    pub least_width: f64,
    /// The first good point is all that is wanted.
    pub first_point: bool,
}

pub(crate) fn pave(family: &mut Family, paving: Paving, tiles: Tiles, supervisor: &mut Supervisor) -> Result<Ending> {
    let (Paving { region, least_width, first_point }, variables) = (paving, family.domain().len());
    // With equal costs the newest cell comes first, so the search goes in depth.
    let mut frontier = frontier_of(&family.whole(region.limits), Interval::ZERO);
    let ending = supervisor.run(&mut frontier, |cell, frontier, _| {
        let x = &mut cell[..variables];
        if family.evaluator.simplify(x)? == Narrowing::Refuted {
            return Ok(Flow::Continue(()));
        }
        x[0] = region.limits;
        let holds = region.classify(family, x)?;
        if first_point && holds != Holds::Nowhere {
            let mut centre = x.to_vec();
            boxes::set_centre(&mut centre[1..], &x[1..]);
            if holds == Holds::Everywhere || region.classify(family, &centre)? == Holds::Everywhere {
                return tiles(&centre[1..], Holds::Everywhere).map(|()| Flow::Break(Ending::EnoughSolutions));
            }
        }
        match (holds, widest_parameter(x, family.domain(), least_width)) {
            (Holds::Nowhere, _) => {}
            (Holds::Unknown, Some(index)) => push_halves(cell, index, frontier),
            _ => tiles(&x[1..], holds)?,
        }
        Ok(Flow::Continue(()))
    })?;
    let mut cell = vec![Interval::ZERO; variables + 1];
    while ending != Ending::EnoughSolutions && frontier.take(&mut cell) {
        tiles(&cell[1..variables], Holds::Unknown)?;
    }
    Ok(ending)
}
