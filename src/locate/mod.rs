//! Locating all the solutions at once, beside the search, and handing the search the boxes that hold them.
//!
//! Tearing and algebra are whole methods of solution, each of which suits some systems far better than the search does.
//! Nothing tells beforehand whether it will, so each spends a share of what the search has spent. What they find only
//! narrows and divides boxes: the proofs stay on the equations as written, and checkpoints hold nothing of it.

mod algebra;
mod cover;
mod tearing;

use std::rc::Rc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, OnceLock};

use self::algebra::Algebra;
use self::cover::Cover;
use self::tearing::{Agenda, Tearing};
use crate::bisect::blocks::Blocks;
use crate::contract::{Contractor, Subject};
use crate::error::Result;
use crate::expr::model::Model;
use crate::expr::network::Network;
use crate::interval::Interval;
use crate::interval::lanes::Reals;
use crate::problem::Narrowing;
use crate::problem::program::Program;

/// The search takes blocks of this many variables one by one, whereas algebra would pay for the product of their roots.
const SMALL_BLOCK: usize = 3;
/// A thread adds its work to the common account in lumps of this size, about half a millisecond.
const LUMP: u64 = 50_000;

/// What the threads of one search share, so that no locating is done twice.
#[derive(Clone, Default)]
pub(crate) struct Commons {
    agenda: Agenda,
    /// One thread at a time works at it, while the others search. A stop in mid-step poisons the lock, which ends it.
    algebra: Arc<OnceLock<Option<Mutex<Algebra>>>>,
    work: Arc<AtomicU64>,
    cover: Arc<OnceLock<Cover>>,
}

pub(crate) struct Locators<R> {
    commons: Commons,
    tearing: Option<Tearing<R>>,
    /// This thread's work that is in the common account.
    reported: u64,
    recent_box: usize,
}

impl<R: Reals> Locators<R> {
    /// None if neither method suits the system.
    pub fn new(model: &Model, network: &Rc<Network>, program: &Program, commons: &Commons) -> Option<Self> {
        let needs_algebra = |_: &Algebra| !Blocks::new(&program.equations).are_within(SMALL_BLOCK);
        let has_algebra =
            commons.algebra.get_or_init(|| Algebra::new(model).filter(needs_algebra).map(Mutex::new)).is_some();
        let tearing = Tearing::new(network, program, &commons.agenda);
        (has_algebra || tearing.is_some()).then(|| Self {
            commons: commons.clone(),
            tearing,
            reported: 0,
            recent_box: 0,
        })
    }

    fn by_algebra(&mut self, work: u64) -> Option<Cover> {
        let lump = Some(work - self.reported).filter(|&lump| lump >= LUMP)?;
        self.reported = work;
        let total = self.commons.work.fetch_add(lump, Relaxed) + lump;
        self.commons.algebra.get()?.as_ref()?.try_lock().ok()?.locate(total)
    }
}

impl<R: Reals> Contractor for Locators<R> {
    fn contract(&mut self, subject: &mut Subject, cell: &mut [Interval]) -> Result<Narrowing> {
        if self.commons.cover.get().is_none() {
            let by_tearing = self.tearing.as_mut().and_then(|tearing| tearing.locate(subject));
            // If another thread has been quicker, its cover is as good.
            _ = by_tearing.or_else(|| self.by_algebra(subject.work)).map(|cover| self.commons.cover.set(cover));
        }
        let Some(cover) = self.commons.cover.get() else { return Ok(Narrowing::Kept) };
        subject.is_located = true;
        let parts = cover.parts(cell, &mut self.recent_box);
        match &parts[..] {
            [] => return Ok(Narrowing::Refuted),
            [only] => cell.copy_from_slice(only),
            _ => subject.parts = parts,
        }
        Ok(Narrowing::Kept)
    }
}
