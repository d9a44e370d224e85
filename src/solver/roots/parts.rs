//! The parts with which the certified solver narrows a box.

use std::rc::Rc;

use super::narrower::Narrower;
use crate::contract::callbacks::CallbackPropagator;
use crate::contract::formulas::FormulaPropagator;
use crate::contract::hulls::{Hulls, is_grid};
use crate::contract::newton::{Newton, Slopes};
use crate::contract::relaxation::Relaxation;
use crate::contract::schedule::{ALWAYS, OFTEN, Schedule};
use crate::contract::stages::Stages;
use crate::contract::tiles::Tiles;
use crate::contract::valleys::Valleys;
use crate::contract::{Propagator, Shaving};
use crate::effort::{Effort, Step};
use crate::error::Result;
use crate::expr::model::Model;
use crate::expr::network::Network;
use crate::interval::lanes::{Job, Reals};
use crate::locate::tails::Tails;
use crate::locate::{Commons, locator};
use crate::problem::program::Program;
use crate::solver::settings::Settings;

/// With more variables, the linear relaxation waits until sparse steps have stalled.
const LARGEST_RELAXED_FIRST: usize = 64;

pub(crate) type Parts = (Box<dyn Propagator>, Narrower);

/// `model` has the formulas of `program`, if it has any.
pub(crate) fn assemble(
    model: Option<&Model>,
    program: &Program,
    settings: &Settings,
    commons: &Commons,
) -> Result<Parts> {
    // Every other step on formulas starts from the ranges that HC4 gives their nodes.
    match model.filter(|_| settings.effort.allows(Step::Hc4)) {
        Some(model) => settings.kernel.run(ForFormulas(model, program, settings, commons))?,
        None => for_callbacks(program, &settings.effort),
    }
}

struct ForFormulas<'a, 'b>(&'a Model, &'a Program<'b>, &'a Settings, &'a Commons);

impl Job for ForFormulas<'_, '_> {
    type Output = Result<Parts>;

    fn run<R: Reals>(self) -> Self::Output {
        let Self(model, program, Settings { effort, kernel, .. }, commons) = self;
        let network = Rc::new(Network::new(model));
        // The relaxation is the stronger linear step, but the cost of its dense tableau grows as the cube of the size.
        // On a grid, sparse programs take its place.
        let hulls = (effort.allows(Step::Hulls) && is_grid(&program.equations)).then(|| Hulls::<R>::new(&network));
        let relaxation =
            (effort.allows(Step::Relaxation) && hulls.is_none()).then(|| Relaxation::<R>::new(&network)).flatten();
        let is_small = network.variables <= LARGEST_RELAXED_FIRST;
        let (small_relaxation, large_relaxation) = if is_small { (relaxation, None) } else { (None, relaxation) };
        let newton = small_relaxation
            .is_none()
            .then(|| Newton::new(&program.equations, network.variables, Slopes::affordable(&program.equations)));
        let tiles =
            (is_small && effort.allows(Step::Tiles)).then(|| Tiles::<R>::new(&network, &model.ranges())).flatten();
        let schedule = Schedule::new(effort)
            .with(Step::Relaxation, OFTEN, small_relaxation)
            .with(Step::Newton, OFTEN, newton.transpose()?)
            .with(Step::Shaving, OFTEN, Some(Shaving))
            .with_last_resort(Step::Stages, ALWAYS, Stages::<R>::new(&network, &program.domain))
            .with_last_resort(Step::Tiles, ALWAYS, tiles)
            .with_last_resort(Step::Valleys, ALWAYS, Valleys::new(program)?)
            .with_last_resort(Step::Hulls, OFTEN, hulls)
            .with_last_resort(Step::Relaxation, OFTEN, large_relaxation);
        let tails = effort
            .open(Step::Tails)
            .and_then(|account| Tails::new(model, account, effort.open(Step::Groebner)))
            .zip(Some(*kernel));
        let narrower = Narrower::new(schedule, tails, locator::<R>((model, &network), program, commons, effort));
        Ok((Box::new(FormulaPropagator::<R>::new(network, program, effort)), narrower))
    }
}

fn for_callbacks(program: &Program, effort: &Effort) -> Result<Parts> {
    let newton = Newton::new(&program.equations, program.domain.len(), Slopes::Jacobian)?;
    let schedule =
        Schedule::new(effort).with(Step::Newton, ALWAYS, Some(newton)).with(Step::Shaving, ALWAYS, Some(Shaving));
    Ok((Box::<CallbackPropagator>::default(), Narrower::new(schedule, None, None)))
}
