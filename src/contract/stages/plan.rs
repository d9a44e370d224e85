//! Dividing a system into stages, each of which shares variables only with its neighbours.

use crate::budget;
use crate::expr::network::{Network, Slot};

/// With more variables in a stage, or more to cut, the cells would be too many.
pub(super) const MOST_VARIABLES: usize = 8;
const MOST_CURVED: usize = 3;
/// Finding the order takes the square of this.
const MOST_FUNCTIONS: usize = 1000;

#[derive(Default)]
pub(super) struct Stage {
    /// Those of its functions, and those that it only hands on from earlier stages to later ones.
    pub variables: Vec<Slot>,
    /// The other nodes of its functions, in order.
    pub nodes: Vec<Slot>,
    /// The variables in which they are not linear. Only these are cut, since the rest narrow with the neighbours' cells.
    pub curved: Vec<Slot>,
}

/// None unless the system is a chain.
pub(super) fn stages(network: &Network) -> Option<Vec<Stage>> {
    if network.functions.len() > MOST_FUNCTIONS {
        return None;
    }
    let mut left: Vec<_> =
        network.cones(network.functions.chunks(1))?.into_iter().map(|cone| alone(network, cone)).collect();
    let mut uses = vec![0_usize; network.variables];
    left.iter().flat_map(|function| &function.variables).for_each(|&variable| uses[variable as usize] += 1);
    let (mut stages, mut live) = (Vec::<Stage>::new(), Vec::new());
    let new_in = |function: &Stage, live: &[Slot]| function.variables.iter().filter(|own| !live.contains(own)).count();
    while let Some(place) = (0..left.len()).min_by_key(|&place| new_in(&left[place], &live)) {
        budget::spend(left.len() * MOST_VARIABLES);
        let function = left.remove(place);
        function.variables.iter().for_each(|&variable| uses[variable as usize] -= 1);
        live = union(&live, &function.variables);
        if live.len() > MOST_VARIABLES || function.curved.len() > MOST_CURVED {
            return None;
        }
        // Functions that bend in the same variables share their cuts.
        match stages.last_mut().filter(|last| {
            function.curved.iter().all(|own| last.curved.contains(own))
                && union(&last.variables, &live).len() <= MOST_VARIABLES
        }) {
            Some(last) => {
                (last.variables, last.nodes) = (union(&last.variables, &live), union(&last.nodes, &function.nodes));
            }
            None => stages.push(Stage { variables: live.clone(), ..function }),
        }
        live.retain(|&variable| uses[variable as usize] > 0);
    }
    Some(stages)
}

/// The stage of just the function that has these nodes.
fn alone(network: &Network, mut variables: Vec<Slot>) -> Stage {
    let nodes = variables.split_off(variables.partition_point(|&slot| (slot as usize) < network.variables));
    let mut below_curves = rustc_hash::FxHashSet::default();
    budget::spend(nodes.len());
    for &node in nodes.iter().rev() {
        if network.sum(node).is_none() || below_curves.contains(&node) {
            below_curves.extend(network.operands(node));
        }
    }
    Stage { curved: variables.iter().copied().filter(|own| below_curves.contains(own)).collect(), variables, nodes }
}

fn union(first: &[Slot], second: &[Slot]) -> Vec<Slot> {
    let mut all = [first, second].concat();
    all.sort_unstable();
    all.dedup();
    all
}
