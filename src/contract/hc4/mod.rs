//! 2B: constraint propagation on a network, in eight slices of a box at once.

pub(super) mod projection;
pub(crate) mod sweep;

use std::collections::VecDeque;
use std::ops::Range;

use sweep::Sweeper;

use crate::bisect::scale::bits;
use crate::budget;
use crate::expr::network::{Network, Slot};
use crate::interval::Interval;
use crate::interval::lanes::{Intervals, Mask, Reals};
use crate::problem::Narrowing;

const ALL_LANES: u8 = u8::MAX;
const WAKING_RATIO: f64 = 0.8;
/// A width can shrink by a fixed ratio thousands of times, which other steps do better.
const MOST_PASSES: usize = 30;
/// Infinite widths are compared as if bounds stopped here, so that becoming half-bounded counts as narrowing.
const FAR: f64 = 1e300;
/// A revision may be only a few steps, so they are charged to the budget this many at a time.
const SPENT_AT_ONCE: usize = 1024;

/// When narrowing a variable is worth revising the constraints on it again.
#[derive(Clone, Copy)]
pub(crate) struct Sensitivity {
    /// The width must fall below this part of what it was ...
    pub ratio: f64,
    /// ... less this.
    pub margin: f64,
}

/// The nodes of one constraint.
struct Sweep {
    /// In `Hc4::members`: the nodes that are not variables, in order.
    steps: Range<usize>,
    /// In `Hc4::members`: its variables.
    variables: Range<usize>,
    queued: bool,
    touched: bool,
}

/// Holds one box with the range of every node, and narrows it.
pub(crate) struct Hc4<R> {
    sweeper: Sweeper<R>,
    sweeps: Vec<Sweep>,
    members: Vec<Slot>,
    /// For each variable, the sweeps that have it.
    watchers: Vec<Vec<u32>>,
    /// For each variable, the width below which its watchers are woken.
    triggers: Vec<R>,
    queue: VecDeque<u32>,
    /// The sweeps run since the lanes last agreed.
    touched: Vec<u32>,
    /// The nodes of those sweeps.
    changed: Vec<Slot>,
    listed: Vec<bool>,
    initial: Vec<Interval>,
    ranges: Vec<Interval>,
    variables: usize,
    pub sensitivity: Sensitivity,
    work: u64,
    next_spending: u64,
}

impl<R: Reals> Hc4<R> {
    pub fn new(network: &Network) -> Self {
        let roots: Vec<Slot> = network.functions.iter().chain(&network.implied).copied().collect();
        let cones = network.cones(roots.chunks(1)).unwrap_or_else(|| vec![network.slots().collect()]);
        let mut watchers = vec![Vec::new(); network.variables];
        for (index, cone) in cones.iter().enumerate() {
            let variables = cone.iter().map(|&slot| slot as usize).take_while(|&slot| slot < network.variables);
            variables.for_each(|variable| watchers[variable].push(index as u32));
        }
        let mut members = Vec::new();
        let mut list = |cone: &[Slot], belongs: &dyn Fn(usize) -> bool| {
            let start = members.len();
            budget::spend(cone.len());
            members.extend(cone.iter().filter(|&&slot| belongs(slot as usize)));
            start..members.len()
        };
        let sweeps = (cones.iter())
            .map(|cone| Sweep {
                steps: list(cone, &|slot| slot >= network.variables),
                variables: list(cone, &|slot| slot < network.variables),
                queued: false,
                touched: false,
            })
            .collect();
        budget::reserve::<Intervals<R>>(network.operations.len() + network.variables);
        Self {
            sweeper: Sweeper::new(network),
            sweeps,
            members,
            triggers: vec![R::zero(); watchers.len()],
            listed: vec![false; network.operations.len()],
            watchers,
            queue: VecDeque::new(),
            touched: Vec::new(),
            changed: Vec::new(),
            initial: network.ranges.clone(),
            ranges: network.ranges.clone(),
            variables: network.variables,
            sensitivity: Sensitivity { ratio: WAKING_RATIO, margin: 0.0 },
            work: 0,
            next_spending: 0,
        }
    }

    /// The range of every node, the variables first.
    pub fn ranges(&self) -> &[Interval] {
        &self.ranges
    }

    pub fn cell(&self) -> &[Interval] {
        &self.ranges[..self.variables]
    }

    /// The steps run so far: a measure of cost that, unlike time, is the same in every run.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// The work of revising every constraint once.
    pub fn pass_work(&self) -> u64 {
        2 * self.members.len() as u64 + 1
    }

    /// Restricts a node in every box that is started from now on.
    pub fn impose(&mut self, node: usize, range: Interval) {
        self.initial[node] = self.initial[node].intersect(range);
    }

    /// Starts on a new box, and narrows it.
    pub fn start(&mut self, cell: &[Interval]) -> Narrowing {
        self.ranges.copy_from_slice(&self.initial);
        self.ranges.iter_mut().zip(cell).for_each(|(range, &given)| *range = range.intersect(given));
        if self.ranges.iter().any(|range| range.is_empty()) {
            return Narrowing::Refuted;
        }
        self.queue.clear();
        self.queue.extend(0..self.sweeps.len() as u32);
        self.touched.clear();
        self.changed.drain(..).for_each(|slot| self.listed[slot as usize] = false);
        self.sweeps.iter_mut().for_each(|sweep| (sweep.queued, sweep.touched) = (true, false));
        R::enabled(
            #[inline(always)]
            || {
                for slot in 0..self.ranges.len() as Slot {
                    self.reset(slot, false);
                }
            },
        );
        self.narrow()
    }

    /// Continues from a narrower box that was found elsewhere, which must not be empty.
    pub fn restrict(&mut self, cell: &[Interval]) -> Narrowing {
        R::enabled(
            #[inline(always)]
            || {
                for (variable, &range) in (0..).zip(cell) {
                    if std::mem::replace(&mut self.ranges[variable as usize], range) != range {
                        self.reset(variable, false);
                        self.wake(variable);
                    }
                }
            },
        );
        self.narrow()
    }

    fn narrow(&mut self) -> Narrowing {
        let live = self.propagate();
        if self.merge(live).is_some() { Narrowing::Kept } else { Narrowing::Refuted }
    }

    /// Gives each lane its own slice of a variable. The slices must cover its range, and `propagate`
    /// and `merge` must follow.
    #[inline(always)]
    pub fn slice(&mut self, variable: Slot, slices: Intervals<R>) {
        self.sweeper.ranges.set(variable, slices);
        self.triggers[variable as usize] = self.trigger(slices);
        self.list(variable);
        self.wake(variable);
    }

    /// As `slice`, for a node that depends on `variable`.
    #[inline(always)]
    pub fn slice_node(&mut self, node: Slot, variable: Slot, slices: Intervals<R>) {
        self.sweeper.ranges.set(node, slices);
        self.list(node);
        self.wake(variable);
    }

    /// The range of a node in each lane, between `propagate` and `merge`.
    #[inline(always)]
    pub fn lanes(&self, slot: Slot) -> Intervals<R> {
        self.sweeper.ranges.get(slot)
    }

    /// Revises the constraints that are due in every lane. Returns the lanes that were not refuted.
    #[inline(never)]
    pub fn propagate(&mut self) -> u8 {
        R::enabled(
            #[inline(always)]
            || {
                let mut live = ALL_LANES;
                let mut revisions = MOST_PASSES * self.sweeps.len() + 100;
                while let Some(index) = self.queue.pop_front() {
                    self.sweeps[index as usize].queued = false;
                    if live != 0 && revisions > 0 {
                        revisions -= 1;
                        live = self.revise(index, live);
                    }
                }
                live
            },
        )
    }

    #[inline(always)]
    fn revise(&mut self, index: u32, live: u8) -> u8 {
        let sweep = &mut self.sweeps[index as usize];
        if !std::mem::replace(&mut sweep.touched, true) {
            self.touched.push(index);
        }
        let (steps, variables) = (sweep.steps.clone(), sweep.variables.clone());
        self.work += (2 * steps.len() + variables.len()) as u64;
        if self.work >= self.next_spending {
            self.next_spending = self.work + SPENT_AT_ONCE as u64;
            budget::spend(SPENT_AT_ONCE.max(steps.len()));
        }
        let mut live = self.sweeper.revise(&self.members[steps], live);
        for member in variables {
            let slot = self.members[member];
            let value = self.lanes(slot);
            live &= R::zero().le(value.width()).bits();
            if bounded_width(value).lt(self.triggers[slot as usize]).bits() & live != 0 {
                self.triggers[slot as usize] = self.trigger(value);
                self.wake(slot);
            }
        }
        live
    }

    /// Replaces the range of every node by its hull over the `live` lanes. Each solution lies in one of
    /// them, with the values that all nodes take there. Returns the bits of volume gained, or `None` if nothing is left.
    #[inline(never)]
    pub fn merge(&mut self, live: u8) -> Option<f64> {
        if self.touched.len() == self.sweeps.len() {
            self.changed.clear();
            self.changed.extend(0..self.ranges.len() as Slot);
            self.sweeps.iter_mut().for_each(|sweep| sweep.touched = false);
            self.touched.clear();
        }
        while let Some(index) = self.touched.pop() {
            let sweep = &mut self.sweeps[index as usize];
            sweep.touched = false;
            for member in sweep.variables.clone().chain(sweep.steps.clone()) {
                self.list(self.members[member]);
            }
        }
        let mut refuted = live == 0;
        let mut gain = 0.0;
        R::enabled(
            #[inline(always)]
            || {
                let live = R::Mask::from_bits(live);
                for index in 0..self.changed.len() {
                    let slot = self.changed[index];
                    self.listed[slot as usize] = false;
                    if !refuted {
                        let hull = self.lanes(slot).hull(live);
                        refuted = hull.is_empty();
                        let old = std::mem::replace(&mut self.ranges[slot as usize], hull);
                        if (slot as usize) < self.variables {
                            gain += bits(old) - bits(hull);
                        }
                        self.reset(slot, true);
                    }
                }
            },
        );
        self.work += self.changed.len() as u64;
        self.changed.clear();
        (!refuted).then_some(gain)
    }

    #[inline(always)]
    fn list(&mut self, slot: Slot) {
        if !std::mem::replace(&mut self.listed[slot as usize], true) {
            self.changed.push(slot);
        }
    }

    #[inline(always)]
    fn reset(&mut self, slot: Slot, evaluated: bool) {
        self.sweeper.reset(slot, self.ranges[slot as usize], evaluated);
        if (slot as usize) < self.variables {
            self.triggers[slot as usize] = self.trigger(self.lanes(slot));
        }
    }

    #[inline(always)]
    fn trigger(&self, value: Intervals<R>) -> R {
        bounded_width(value).mul_add(R::splat(self.sensitivity.ratio), R::splat(-self.sensitivity.margin))
    }

    #[inline(always)]
    fn wake(&mut self, slot: Slot) {
        for &index in &self.watchers[slot as usize] {
            if !std::mem::replace(&mut self.sweeps[index as usize].queued, true) {
                self.queue.push_back(index);
            }
        }
    }
}

/// Zero for a range that lies wholly past `FAR`. A negative width would always be below its own trigger.
#[inline(always)]
fn bounded_width<R: Reals>(value: Intervals<R>) -> R {
    (value.hi.min(R::splat(FAR)) + value.neg_lo.min(R::splat(FAR))).max(R::zero())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::interval::lanes::Portable;
    use crate::parse::minibex::parse;

    #[test]
    fn a_range_that_does_not_narrow_wakes_nothing_however_far_out() {
        let network = Network::new(&parse("case", "Variables x; Constraints x^2 >= 1; end").unwrap());
        let work = |lo: f64| {
            let mut hc4 = Hc4::<Portable>::new(&network);
            assert_eq!(hc4.start(&[Interval::new(lo, 2.0 * lo)]), Narrowing::Kept);
            hc4.work()
        };
        assert_eq!(work(1e305), work(3.0));
    }
}
