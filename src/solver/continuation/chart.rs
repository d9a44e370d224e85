//! What a continuation has found so far, arranged so that the steps near a box are quick to find.

use std::ops::Range;

use super::branches::{Branch, Step};
use crate::interval::{Interval, boxes};
use crate::search::findings::{Finding, Kind, Reason};

/// No more steps than this are looked at one by one.
const SHORTEST_RUN: usize = 8;
/// Undecided boxes are merged across a gap of up to this part of the longer, as steps leave near a singular point.
const WIDEST_GAP: f64 = 0.25;

fn are_close(first: &[Interval], second: &[Interval]) -> bool {
    first.iter().zip(second).all(|(a, b)| {
        let longer = [a.width(), b.width()].into_iter().filter(|width| width.is_finite()).fold(0.0, f64::max);
        a.lo.max(b.lo) - a.hi.min(b.hi) <= WIDEST_GAP * longer
    })
}

/// A run of consecutive steps, with their hull.
struct Outline {
    hull: Vec<Interval>,
    places: Range<usize>,
    /// Empty for a short run.
    halves: Vec<Outline>,
}

impl Outline {
    fn new(steps: &[Step], places: Range<usize>) -> Option<Self> {
        let own = steps[places.clone()].iter().map(|step| step.bounds.clone());
        let hull = own.reduce(|hull, bounds| boxes::hull(&hull, &bounds))?;
        let middle = places.start.midpoint(places.end);
        let halves = [places.start..middle, middle..places.end].into_iter().filter(|_| places.len() > SHORTEST_RUN);
        Some(Self { hull, halves: halves.filter_map(|half| Self::new(steps, half)).collect(), places })
    }

    fn gather<'a>(&self, cell: &[Interval], steps: &'a [Step], near: &mut Vec<&'a Step>) {
        if !boxes::meet(cell, &self.hull) {
            return;
        }
        if self.halves.is_empty() {
            near.extend(steps[self.places.clone()].iter().filter(|step| boxes::meet(cell, &step.bounds)));
        }
        self.halves.iter().for_each(|half| half.gather(cell, steps, near));
    }
}

#[derive(Default)]
pub(super) struct Chart {
    branches: Vec<(Branch, Option<Outline>)>,
    /// Of all branches.
    pub steps: u64,
    undecided: Vec<(Reason, Vec<Interval>)>,
}

impl Chart {
    pub fn add_branch(&mut self, branch: Branch) {
        self.steps += branch.steps.len() as u64;
        let outline = Outline::new(&branch.steps, 0..branch.steps.len());
        self.branches.push((branch, outline));
    }

    /// Boxes that are close are merged, but those round a part of a branch only with one another.
    pub fn add_undecided(&mut self, mut reason: Reason, mut bounds: Vec<Interval>) {
        let is_border = reason == Reason::Border;
        let is_alike = |other: Reason| (other == Reason::Border) == is_border;
        while let Some(place) = self.undecided.iter().position(|own| is_alike(own.0) && are_close(&own.1, &bounds)) {
            let other = self.undecided.remove(place);
            (reason, bounds) = (reason.max(other.0), boxes::hull(&bounds, &other.1));
        }
        self.undecided.push((reason, bounds));
    }

    /// The steps whose boxes meet `cell`.
    pub fn steps_near(&self, cell: &[Interval]) -> Vec<&Step> {
        let mut near = Vec::new();
        for (branch, outline) in &self.branches {
            outline.iter().for_each(|outline| outline.gather(cell, &branch.steps, &mut near));
        }
        near
    }

    /// The branches, and the undecided boxes.
    pub fn finish(self) -> (Vec<Branch>, Vec<Finding>) {
        let finding = |(reason, bounds)| Finding::new(Kind::Undecided(reason), bounds);
        (self.branches.into_iter().map(|own| own.0).collect(), self.undecided.into_iter().map(finding).collect())
    }
}
