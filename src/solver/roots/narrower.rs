//! A round of narrowing for the certified solver: the covers that whole methods have found, then the contractors.

use super::search_briefly;
use crate::bisect::scale::volume_bits;
use crate::contract::Subject;
use crate::contract::schedule::{Schedule, is_converging};
use crate::error::Result;
use crate::expr::model::Model;
use crate::interval::Interval;
use crate::interval::lanes::Kernel;
use crate::locate::Locator;
use crate::locate::tails::{Tails, distance};
use crate::problem::Narrowing;
use crate::solver::settings::Settings;

pub(crate) enum Round {
    Refuted,
    Kept,
    /// The box is unchanged, and its solutions lie in these separate parts.
    Divided(Vec<Vec<Interval>>),
}

pub(crate) struct Narrower {
    schedule: Schedule,
    tails: Option<(Tails, Kernel)>,
    locator: Option<Box<dyn Locator>>,
    /// Once `locator` has a cover, the box of it that last held a whole cell.
    recent_box: Option<usize>,
}

impl Narrower {
    pub fn new(schedule: Schedule, tails: Option<(Tails, Kernel)>, locator: Option<Box<dyn Locator>>) -> Self {
        Self { schedule, tails, locator, recent_box: None }
    }

    /// Whether each solution has a small box, so that one within the tolerance most likely lacks only its proof.
    pub fn is_located(&self) -> bool {
        self.recent_box.is_some()
    }

    /// On the box that `subject` last started.
    pub fn round(&mut self, subject: &mut Subject, cell: &mut [Interval]) -> Result<Round> {
        let mut narrowing = Narrowing::Kept;
        match self.parts(subject, cell)? {
            Some(parts) if parts.is_empty() => return Ok(Round::Refuted),
            Some(parts) if parts.len() > 1 => return Ok(Round::Divided(parts)),
            Some(parts) if parts[0] != cell => {
                let size = volume_bits(cell);
                cell.copy_from_slice(&parts[0]);
                narrowing = subject.propagator.follow(&mut subject.program, cell)?;
                if narrowing == Narrowing::Kept && is_converging(size - volume_bits(cell), cell.len()) {
                    return Ok(Round::Kept);
                }
            }
            _ => {}
        }
        let is_kept = narrowing == Narrowing::Kept && self.schedule.round(subject, cell)? == Narrowing::Kept;
        Ok(if is_kept { Round::Kept } else { Round::Refuted })
    }

    /// What the covers leave of `cell`, if there are any.
    fn parts(&mut self, subject: &Subject, cell: &[Interval]) -> Result<Option<Vec<Vec<Interval>>>> {
        let mut parts = None;
        if let Some((tails, kernel)) = &mut self.tails {
            let refutes = &|model: &Model, most_boxes| {
                let settings = &Settings { kernel: *kernel, ..Settings::default() };
                Ok(search_briefly(model, settings, &model.ranges(), most_boxes)?.0.is_empty())
            };
            let cover = tails.locate(distance(&subject.program.domain, cell), refutes)?;
            parts = cover.map(|cover| cover.parts(cell, &mut 0));
        }
        let Some(cover) = self.locator.as_mut().and_then(|locator| locator.locate(subject)) else { return Ok(parts) };
        let recent_box = self.recent_box.get_or_insert(0);
        Ok(Some(match parts {
            Some(parts) => parts.iter().flat_map(|part| cover.parts(part, recent_box)).collect(),
            None => cover.parts(cell, recent_box),
        }))
    }
}
