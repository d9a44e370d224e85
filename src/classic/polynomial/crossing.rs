//! Whether a number is a root of some member of a family.

use super::family::{Family, Supervisor, frontier_of, push_halves, widest_parameter};
use super::regions::Holds;
use crate::error::Result;
use crate::interval::{Interval, boxes};
use crate::search::{Ending, Flow};

/// Whether `value` is a root for some parameters in the domain: `Everywhere` stands for yes, and `Nowhere` for no. The
/// constraints are not consulted.
///
/// Looks for parameters on both sides of 0: a continuous function then vanishes between them, since a box is connected.
pub(crate) fn attains(family: &mut Family, value: f64, supervisor: &mut Supervisor) -> Result<(Holds, Ending)> {
    let whole = family.whole(Interval::point(value));
    let is_continuous = family.members(&whole)?.regularity.is_regular();
    let mut frontier = frontier_of(&whole, Interval::ZERO);
    frontier.turn_to_breadth();
    // Whether a value at most 0 has been seen, and one at least 0.
    let mut signs = [false; 2];
    let mut is_certain = true;
    let ending = supervisor.run(&mut frontier, |cell, frontier, _| {
        let x = &cell[..whole.len()];
        let mut centre = x.to_vec();
        boxes::set_centre(&mut centre, x);
        let mut value =
            |x: &[Interval]| family.members(x).map(|members| crate::poly::range(&members.coefficients, x[0]));
        let (on_box, at_centre) = (value(x)?, value(&centre)?);
        signs = [signs[0] || at_centre.hi <= 0.0, signs[1] || at_centre.lo >= 0.0];
        if is_continuous && signs == [true; 2] {
            return Ok(Flow::Break(Ending::EnoughSolutions));
        }
        match widest_parameter(x, family.domain(), family.options().epsilon.get()) {
            _ if !on_box.contains(0.0) => {}
            Some(index) => push_halves(cell, index, frontier),
            None => is_certain = false,
        }
        Ok(Flow::Continue(()))
    })?;
    Ok((Holds::new(ending == Ending::EnoughSolutions, ending == Ending::Complete && is_certain), ending))
}
