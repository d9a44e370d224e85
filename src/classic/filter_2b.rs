//! The 2B filter of ALIAS: on its own for the `_2b` routine, and as a simplification procedure of its solvers.

use std::ops::Deref;

use super::hooks::{Hooks, Simplified};
use crate::contract::hc4::{Hc4, Sensitivity};
use crate::error::{Error, Result};
use crate::expr::model::Model;
use crate::expr::network::Network;
use crate::interval::Interval;
use crate::interval::lanes::{Job, Kernel, Reals};
use crate::options::Options;
use crate::problem::Narrowing;

/// Hull consistency on the constraints of a model.
pub(crate) trait Filter2b: Send {
    /// Narrows `cell`, repeating (a bounded number of times) while some range shrinks by more than `least_gain`.
    fn narrow(&mut self, cell: &mut [Interval], least_gain: f64) -> Narrowing;
}

impl<R: Reals> Filter2b for Hc4<R> {
    fn narrow(&mut self, cell: &mut [Interval], least_gain: f64) -> Narrowing {
        self.sensitivity = Sensitivity { ratio: 1.0, margin: least_gain };
        if self.start(cell) == Narrowing::Refuted {
            return Narrowing::Refuted;
        }
        cell.copy_from_slice(self.cell());
        Narrowing::Kept
    }
}

struct Build<'a>(&'a Network);

impl Job for Build<'_> {
    type Output = Box<dyn Filter2b>;

    fn run<R: Reals>(self) -> Self::Output {
        Box::new(Hc4::<R>::new(self.0))
    }
}

pub(crate) fn filter_of(model: &Model) -> Box<dyn Filter2b> {
    Kernel::Auto.run(Build(&Network::new(model))).expect("some kernel runs on every processor")
}

/// The user's procedures, with 2B after their simplification whenever the field `use_2b` is set.
pub(crate) struct Filtered<'a, H, M> {
    hooks: H,
    options: &'a Options,
    /// None for a system of callbacks.
    model: Option<M>,
    /// Built at first use.
    filter: Option<Box<dyn Filter2b>>,
}

impl<'a, H: Hooks, M: Deref<Target = Model>> Filtered<'a, H, M> {
    pub fn new(hooks: H, options: &'a Options, model: Option<M>) -> Self {
        Self { hooks, options, model, filter: None }
    }

    fn filter(&mut self) -> Result<&mut Box<dyn Filter2b>> {
        let model = self.model.as_ref().ok_or_else(|| Error::invalid("use_2b needs a system read from text"))?;
        match &mut self.filter {
            Some(filter) => Ok(filter),
            unbuilt => Ok(unbuilt.insert(filter_of(&*self.options.restate(model)?))),
        }
    }
}

impl<H: Hooks, M: Deref<Target = Model>> Hooks for Filtered<'_, H, M> {
    fn simplify(&mut self, x: &mut [Interval]) -> Result<Simplified> {
        let verdict = self.hooks.simplify(x)?;
        if verdict != Simplified::Kept || self.options.use_2b.get() == 0 {
            return Ok(verdict);
        }
        let least_gain = self.options.least_gain_2b.get();
        Ok(if self.filter()?.narrow(x, least_gain) == Narrowing::Refuted {
            Simplified::Refuted
        } else {
            Simplified::Kept
        })
    }

    fn chooses_variable(&self) -> bool {
        self.hooks.chooses_variable()
    }

    fn choose_variable(&mut self, x: &[Interval]) -> Result<Option<usize>> {
        self.hooks.choose_variable(x)
    }

    fn newton(&mut self, point: &mut [f64], within: &[Interval]) -> Result<Option<bool>> {
        self.hooks.newton(point, within)
    }

    fn print(&mut self, line: &str) {
        self.hooks.print(line);
    }
}
