//! The parts with which the certified optimiser bounds and narrows a box.

use super::ration::Rationed;
use crate::contract::callbacks::CallbackPropagator;
use crate::contract::formulas::FormulaPropagator;
use crate::contract::hc4::Hc4;
use crate::contract::lagrangian::Lagrangian;
use crate::contract::least_squares::LeastSquares;
use crate::contract::monotonicity::Monotonicity;
use crate::contract::outer::{OuterApproximation, is_bilinear};
use crate::contract::relaxation::Relaxation;
use crate::contract::schedule::{ALWAYS, OFTEN, Schedule};
use crate::contract::{Propagator, Shaving};
use crate::effort::{Effort, Gain, Step};
use crate::expr::model::Model;
use crate::expr::network::Network;
use crate::interval::lanes::{Job, Reals};
use crate::problem::Narrowing;
use crate::problem::program::Program;
use crate::problem::slack::slackened;

pub(super) struct Parts {
    pub propagator: Box<dyn Propagator>,
    pub schedule: Schedule,
    /// For boxes that the schedule leaves to be cut.
    pub costly: Vec<Rationed>,
}

pub(super) struct ForFormulas<'a, 'b>(pub &'a Model, pub &'a Program<'b>, pub &'a Effort);

impl Job for ForFormulas<'_, '_> {
    type Output = Parts;

    fn run<R: Reals>(self) -> Parts {
        let Self(model, program, effort) = self;
        let slackened = (program.slack > 0.0).then(|| slackened(model, program.slack));
        let model = slackened.as_ref().unwrap_or(model);
        let stationary = effort.open(Step::Stationary).and_then(|mut account| {
            let stopwatch = account.start();
            Network::stationary(model).inspect(|_| account.record(stopwatch, 0, Gain::NONE))
        });
        // The test moves points to a face, where they need not be stationary, so it is one or the other.
        let monotonicity = stationary.is_none().then(|| Monotonicity::new(model.variables.len()));
        let mut network = stationary.unwrap_or_else(|| Network::new(model));
        let domain = model.ranges();
        network.imply_squares(&domain, |network| {
            let mut hc4 = Hc4::<R>::new(network);
            if hc4.start(&domain) == Narrowing::Kept { hc4.cell().to_vec() } else { domain.clone() }
        });
        let rows = with_multiples(&mut network, model);
        let rows = rows.as_ref().unwrap_or(&network);
        let relaxation = Relaxation::<R>::new(rows).or_else(|| Relaxation::new(&network));
        // The test keeps its own pace. It is so cheap that, as a rival, it would starve the steps that bound the objective.
        let schedule = Schedule::new(effort)
            .with(Step::Monotonicity, ALWAYS, monotonicity)
            .with(Step::Relaxation, OFTEN, relaxation)
            .with(Step::Shaving, OFTEN, Some(Shaving));
        let costly = [
            Rationed::new(LeastSquares::new(model), effort.open(Step::LeastSquares)),
            // McCormick's planes are the hull of a product, and far closer than the relaxation's one pair.
            Rationed::new(OuterApproximation::new(rows, effort), effort.open(Step::Outer))
                .map(|outer| outer.favoured_if(is_bilinear(rows))),
        ];
        let propagator = Box::new(FormulaPropagator::<R>::new(network, program, effort));
        Parts { propagator, schedule, costly: costly.into_iter().flatten().collect() }
    }
}

/// Adds multiples of its equations to `network`. If there are any, gives a copy for the linear programs, in which they
/// are constraints. In the original they have no vote on where to cut.
fn with_multiples(network: &mut Network, model: &Model) -> Option<Network> {
    let constraints = model.constraints.len();
    let multiples = network.imply_multiples(constraints, &model.ranges());
    (!multiples.is_empty()).then(|| {
        let mut copy = network.clone();
        copy.functions.splice(constraints..constraints, multiples);
        copy
    })
}

pub(super) fn for_callbacks(program: &Program, effort: &Effort) -> Parts {
    let schedule = Schedule::new(effort).with(Step::Lagrangian, ALWAYS, Some(Lagrangian::new(program.domain.len())));
    Parts { propagator: Box::<CallbackPropagator>::default(), schedule, costly: Vec::new() }
}
