//! The parts with which the certified solver narrows a box.

use std::rc::Rc;

use super::tails::Tails;
use super::valleys::Valleys;
use crate::contract::Shaving;
use crate::contract::callbacks::CallbackPropagator;
use crate::contract::formulas::FormulaPropagator;
use crate::contract::newton::{Newton, Slopes};
use crate::contract::relaxation::Relaxation;
use crate::contract::schedule::{ALWAYS, OFTEN, Parts, Schedule};
use crate::error::Result;
use crate::expr::model::Model;
use crate::expr::network::Network;
use crate::interval::lanes::{Job, Reals};
use crate::locate::{Commons, Locators};
use crate::problem::program::Program;
use crate::solver::settings::Settings;

/// With more variables, the linear relaxation waits until sparse steps have stalled.
const LARGEST_RELAXED_FIRST: usize = 64;

/// `model` has the formulas of `program`, if it has any.
pub(crate) fn assemble(
    model: Option<&Model>,
    program: &Program,
    settings: &Settings,
    commons: &Commons,
) -> Result<Parts> {
    match model {
        Some(model) => settings.kernel.run(ForFormulas(model, program, settings, commons))?,
        None => for_callbacks(program),
    }
}

pub(super) struct ForFormulas<'a, 'b>(pub &'a Model, pub &'a Program<'b>, pub &'a Settings, pub &'a Commons);

impl Job for ForFormulas<'_, '_> {
    type Output = Result<Parts>;

    fn run<R: Reals>(self) -> Result<Parts> {
        let Self(model, program, settings, commons) = self;
        let network = Rc::new(Network::new(model));
        // The relaxation is the stronger linear step, but the cost of its dense tableau grows as the cube of the size.
        let relaxation = Relaxation::<R>::new(&network);
        let is_small = network.variables <= LARGEST_RELAXED_FIRST;
        let (small_relaxation, large_relaxation) = if is_small { (relaxation, None) } else { (None, relaxation) };
        let newton = small_relaxation
            .is_none()
            .then(|| Newton::new(&program.equations, network.variables, Slopes::affordable(&program.equations)));
        let schedule = Schedule::default()
            .with(ALWAYS, Tails::new(model, settings))
            .with(ALWAYS, Locators::<R>::new(model, &network, program, commons))
            .with(OFTEN, small_relaxation)
            .with(OFTEN, newton.transpose()?)
            .with(OFTEN, Some(Shaving))
            .with_last_resort(ALWAYS, Valleys::new(program)?)
            .with_last_resort(OFTEN, large_relaxation);
        Ok((Box::new(FormulaPropagator::<R>::new(network, program)), schedule))
    }
}

pub(super) fn for_callbacks(program: &Program) -> Result<Parts> {
    let newton = Newton::new(&program.equations, program.domain.len(), Slopes::Jacobian)?;
    Ok((
        Box::<CallbackPropagator>::default(),
        Schedule::default().with(ALWAYS, Some(newton)).with(ALWAYS, Some(Shaving)),
    ))
}
