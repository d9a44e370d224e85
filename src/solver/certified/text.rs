//! Contraction and cutting for text systems.

use super::strategy::Method;
use crate::bisect::influence::Influence;
use crate::bisect::scale::{cuts, rough_log2};
use crate::contract::acid;
use crate::contract::propagate::Propagator;
use crate::contract::relaxation::Relaxation;
use crate::error::Result;
use crate::interval::Interval;
use crate::interval::lanes::{Intervals, Job, Mask, Reals};
use crate::search::store::BoxQueue;
use crate::search::tolerance::Tolerance;
use crate::system::equations::Equations;
use crate::system::network::{Network, Slot};
use crate::system::{Narrowing, System};

pub(super) struct Build(pub Network, pub Tolerance);

impl Job for Build {
    type Output = Box<dyn Method>;

    fn run<R: Reals>(self) -> Self::Output {
        let Self(network, tolerance) = self;
        let n = network.variables;
        Box::new(TextMethod::<R> {
            propagator: Propagator::new(&network),
            relaxation: Relaxation::new(&network),
            influence: Influence::new(&network),
            scores: vec![0.0; n],
            order: Vec::new(),
            scratch: vec![Interval::ZERO; n],
            lanes: vec![Intervals::splat(Interval::ZERO); n],
            best: None,
            counts: [0; 6],
            network,
            tolerance,
        })
    }
}

struct TextMethod<R: Reals> {
    network: Network,
    tolerance: Tolerance,
    propagator: Propagator<R>,
    relaxation: Option<Relaxation<R>>,
    influence: Influence<R>,
    scores: Vec<f64>,
    order: Vec<usize>,
    scratch: Vec<Interval>,
    lanes: Vec<Intervals<R>>,
    best: Option<(usize, u8, f64)>,
    counts: [u64; 6],
}

impl<R: Reals> Drop for TextMethod<R> {
    fn drop(&mut self) {
        if 0.0_f64 > 0.0 {
            eprintln!("nodes {} lp/refuted {} {} shaves/refuted {} {} work {} {:?}", self.network.operations.len(), self.counts[0], self.counts[1], self.counts[2], self.counts[3], self.propagator.work(), self.relaxation.as_ref().map(|r| (r.work(), r.stats())));
        }
    }
}

macro_rules! keep { ($e:expr) => { if $e == Narrowing::Refuted { return Narrowing::Refuted; } }; }

impl<R: Reals> TextMethod<R> {
    fn size(&self) -> f64 {
        super::strategy::size(self.propagator.cell(), &self.tolerance)
    }

    fn relax(&mut self) -> Narrowing {
        let Some(relaxation) = &mut self.relaxation else { return Narrowing::Kept };
        self.scratch.copy_from_slice(self.propagator.cell());
        self.counts[0] += 1;
        self.counts[1] += 1;
        keep!(relaxation.narrow(self.propagator.ranges(), &mut self.scratch));
        self.counts[1] -= 1;
        for (variable, &range) in self.scratch.iter().enumerate() {
            keep!(self.propagator.restrict(variable as Slot, range));
        }
        self.propagator.narrow()
    }

    fn rank(&mut self) {
        self.influence.score(&self.network, self.propagator.ranges(), &mut self.scores);
        self.order.clear();
        let cell = self.propagator.cell();
        self.order.extend((0..cell.len()).filter(|&variable| !self.tolerance.admits(variable, cell[variable])));
        self.order.sort_unstable_by(|&a, &b| self.scores[b].total_cmp(&self.scores[a]));
    }

    fn shave(&mut self) -> Narrowing {
        self.rank();
        let mut misses = 0.0;
        let mut size = self.size();
        self.best = None;
        for index in 0..self.order.len().min(1000.0_f64 as usize) {
            let variable = self.order[index];
            self.counts[2] += 1;
            let live = R::enabled(#[inline(always)] || {
                let live = acid::slice(&mut self.propagator, variable);
                if live != 0 && 0.0_f64 > 0.0 {
                    let mut volume = R::splat(1.0);
                    for (j, range) in self.propagator.cell().iter().enumerate() {
                        let w = range.hi - range.lo;
                        if w > 1e-12 && w < 1e300 {
                            volume = volume * (self.propagator.lanes(j as Slot).width() * R::splat(1.0 / w) + R::splat(0.01));
                        }
                    }
                    let e = 0.5_f64;
                    let total: f64 = volume.to_array().iter().enumerate().filter(|(l, _)| live >> l & 1 == 1).map(|(_, v)| v.abs().powf(e)).sum();
                    let total = total.log2() / e * 1.0_f64 + size * 0.0_f64;
                    if self.best.is_none_or(|best| total < best.2) {
                        self.best = Some((variable, live, total));
                        for j in 0..self.lanes.len() { self.lanes[j] = self.propagator.lanes(j as Slot); }
                    }
                }
                live
            });
            self.counts[3] += u64::from(live == 0);
            keep!(self.propagator.merge(live));
            let new = self.size();
            misses = if size - new < 0.3_f64 { misses + 1.0 } else { 0.0 };
            size = new;
            if misses >= 2.0_f64 { break; }
        }
        Narrowing::Kept
    }

    fn round(&mut self) -> Narrowing {
        let order = 0.0_f64;
        let before = self.size();
        if order == 0.0 {
            if 1.0_f64 > 0.0 { keep!(self.relax()); }
            if before - self.size() > 0.5_f64 * self.lanes.len() as f64 { return Narrowing::Kept; }
            if 1000.0_f64 > 0.0 { keep!(self.shave()); }
        } else {
            keep!(self.shave());
            keep!(self.relax());
        }
        Narrowing::Kept
    }
}

impl<R: Reals> Method for TextMethod<R> {
    fn begin(&mut self, _: &mut dyn System, cell: &mut [Interval]) -> Result<Narrowing> {
        self.best = None;
        if self.propagator.load(cell) == Narrowing::Refuted || self.propagator.narrow() == Narrowing::Refuted {
            return Ok(Narrowing::Refuted);
        }
        cell.copy_from_slice(self.propagator.cell());
        Ok(Narrowing::Kept)
    }

    fn contract(&mut self, _: &mut dyn System, _: &mut Equations, cell: &mut [Interval]) -> Result<Narrowing> {
        let narrowing = self.round();
        cell.copy_from_slice(self.propagator.cell());
        Ok(narrowing)
    }

    fn split(&mut self, _: &mut dyn System, cell: &mut [Interval], frontier: &mut BoxQueue) -> Result<()> {
        let mode = 0.0_f64;
        if let Some((variable, live, _)) = self.best && mode >= 2.0 && !self.tolerance.admits(variable, cell[variable]) && live.count_ones() > 1 {
            let lanes: Vec<u8> = (0..8).filter(|l| live >> l & 1 == 1).collect();
            let parts = (2.0_f64 as usize).min(lanes.len());
            for part in 0..parts {
                let mask = lanes[part * lanes.len() / parts..(part + 1) * lanes.len() / parts].iter().fold(0, |m, l| m | 1 << l);
                R::enabled(#[inline(always)] || for j in 0..cell.len() { self.scratch[j] = self.lanes[j].hull(R::Mask::from_bits(mask)).intersect(cell[j]); });
                if !self.scratch.iter().any(|r| r.is_empty()) { frontier.push_front(&self.scratch); }
            }
            return Ok(());
        }
        let variable = match self.best { Some(best) if !self.tolerance.admits(best.0, cell[best.0]) => best.0, _ => { self.rank(); self.order[0] } };
        let _ = rough_log2;
        let range = cell[variable];
        let [cut] = cuts(range, [0.47_f64]);
        cell[variable] = Interval::new(cut, range.hi);
        frontier.push_front(cell);
        cell[variable] = Interval::new(range.lo, cut);
        frontier.push_front(cell);
        Ok(())
    }
}
