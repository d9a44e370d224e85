//! Whole methods of solution, which run beside the search and give it a cover of all the solutions.
//!
//! Tearing, Bernstein forms and algebra each suit some systems far better than the search does. Nothing tells beforehand whether one will,
//! so each spends a share of what the search has spent. A cover only narrows and divides boxes: the proofs stay on the
//! equations as written, and checkpoints hold nothing of it.

mod algebra;
mod bernstein;
mod coordinates;
mod cover;
mod groebner;
pub(crate) mod tails;
mod tearing;

use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, OnceLock};

use self::algebra::Algebra;
use self::bernstein::Bernstein;
pub(crate) use self::cover::Cover;
use self::tearing::{Agenda, Tearing};
use crate::bisect::blocks::Blocks;
use crate::contract::Subject;
use crate::effort::{Effort, Step};
use crate::expr::model::Model;
use crate::expr::network::Network;
use crate::interval::lanes::Reals;
use crate::problem::program::Program;

/// The search takes blocks of this many variables one by one, whereas algebra would pay for the product of their roots.
const SMALL_BLOCK: usize = 3;
/// A thread adds its work to the common account in lumps of this size, about half a millisecond.
const LUMP: u64 = 50_000;

/// What the threads of one search share, so that no locating is done twice.
#[derive(Clone, Default)]
pub(crate) struct Commons {
    agenda: Agenda,
    algebra: Arc<OnceLock<Option<Algebra>>>,
    /// The first thread to have done enough work takes the Bernstein forms.
    is_bernstein_taken: Arc<AtomicBool>,
    work: Arc<AtomicU64>,
    cover: Arc<OnceLock<(Cover, Step)>>,
}

impl Commons {
    /// The method that has located all the solutions, if one has.
    pub fn method(&self) -> Option<Step> {
        self.cover.get().map(|&(_, step)| step)
    }
}

pub(crate) trait Locator {
    /// Does what the work of the search so far affords. Once all solutions are located, gives small boxes round them.
    fn locate(&mut self, subject: &Subject) -> Option<&Cover>;
}

/// None if no method suits the system.
pub(crate) fn locator<R: Reals>(
    (model, network): (&Model, &Rc<Network>),
    program: &Program,
    commons: &Commons,
    effort: &Effort,
) -> Option<Box<dyn Locator>> {
    let needs_algebra = |_: &Algebra| !Blocks::new(&program.equations).are_within(SMALL_BLOCK);
    let algebra = || Algebra::new(model, effort.open(Step::Algebra)?).filter(needs_algebra);
    let has_algebra = commons.algebra.get_or_init(algebra).is_some();
    let tearing =
        effort.open(Step::Tearing).and_then(|account| Tearing::new(network, program, &commons.agenda, account));
    let bernstein = effort.open(Step::Bernstein).and_then(|account| Bernstein::new(network, program, account));
    (has_algebra || tearing.is_some() || bernstein.is_some()).then(|| {
        Box::new(Methods::<R> { commons: commons.clone(), tearing, bernstein, has_turn: false, reported: 0 }) as _
    })
}

struct Methods<R> {
    commons: Commons,
    tearing: Option<Tearing<R>>,
    bernstein: Option<Bernstein<R>>,
    /// Whether this thread has taken the Bernstein forms.
    has_turn: bool,
    /// This thread's work that is in the common account.
    reported: u64,
}

impl<R: Reals> Methods<R> {
    fn by_bernstein(&mut self, work: u64) -> Option<Cover> {
        let bernstein = self.bernstein.as_mut().filter(|_| work >= bernstein::LEAST_WORK)?;
        self.has_turn = self.has_turn || !self.commons.is_bernstein_taken.swap(true, Relaxed);
        if self.has_turn { bernstein.locate(work) } else { None }
    }

    fn by_algebra(&mut self, work: u64) -> Option<Cover> {
        let lump = Some(work - self.reported).filter(|&lump| lump >= LUMP)?;
        self.reported = work;
        let total = self.commons.work.fetch_add(lump, Relaxed) + lump;
        self.commons.algebra.get()?.as_ref()?.locate(total)
    }
}

impl<R: Reals> Locator for Methods<R> {
    fn locate(&mut self, subject: &Subject) -> Option<&Cover> {
        if self.commons.cover.get().is_none() {
            let by_tearing = self.tearing.as_mut().and_then(|tearing| tearing.locate(subject)).zip(Some(Step::Tearing));
            let found = by_tearing
                .or_else(|| self.by_bernstein(subject.work).zip(Some(Step::Bernstein)))
                .or_else(|| self.by_algebra(subject.work).zip(Some(Step::Algebra)))?;
            // If another thread has been quicker, its cover is as good.
            _ = self.commons.cover.set(found);
        }
        self.commons.cover.get().map(|(cover, _)| cover)
    }
}
