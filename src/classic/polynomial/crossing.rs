//! Whether a number is a root of some member of a family.

use super::family::{Family, Supervisor, push_halves, widest_parameter};
use super::regions::Holds;
use crate::error::Result;
use crate::interval::{Interval, boxes};
use crate::search::best_first::BestFirst;
use crate::search::{Ending, Flow, Frontier, Strategy};

/// Whether `value` is a root for some parameters in `domain`: `Everywhere` stands for yes, and `Nowhere` for no. The
/// constraints are not consulted.
pub(crate) fn attains(
    family: &mut Family,
    domain: &[Interval],
    value: f64,
    supervisor: &mut Supervisor,
) -> Result<(Holds, Ending)> {
    let whole = [&[Interval::point(value)], &domain[1..]].concat();
    let is_continuous = family.members(&whole)?.regularity.is_regular();
    let mut frontier = BestFirst::new(domain.len() + 1, domain.len());
    frontier.turn_to_breadth();
    frontier.put_back(&[&whole[..], &[Interval::ZERO]].concat());
    let mut strategy = Crossing { family, domain, is_continuous, signs: [false; 2], is_certain: true };
    let ending = supervisor.run(&mut strategy, &mut frontier)?;
    Ok((Holds::new(ending == Ending::EnoughSolutions, ending == Ending::Complete && strategy.is_certain), ending))
}

/// Looks for parameters on both sides of 0: a continuous function then vanishes between them, since a box is connected.
struct Crossing<'s, 'a> {
    family: &'s mut Family<'a>,
    domain: &'s [Interval],
    is_continuous: bool,
    /// Whether a value at most 0 has been seen, and one at least 0.
    signs: [bool; 2],
    is_certain: bool,
}

impl Strategy for Crossing<'_, '_> {
    type Frontier = BestFirst;

    fn cell_length(&self) -> usize {
        self.domain.len() + 1
    }

    fn visit(&mut self, cell: &mut [Interval], frontier: &mut BestFirst) -> Result<Flow> {
        let x = &cell[..self.domain.len()];
        let mut centre = x.to_vec();
        boxes::set_centre(&mut centre, x);
        let mut value =
            |x: &[Interval]| self.family.members(x).map(|members| crate::poly::range(&members.coefficients, x[0]));
        let (on_box, at_centre) = (value(x)?, value(&centre)?);
        self.signs = [self.signs[0] || at_centre.hi <= 0.0, self.signs[1] || at_centre.lo >= 0.0];
        if self.is_continuous && self.signs == [true; 2] {
            return Ok(Flow::Break(Ending::EnoughSolutions));
        }
        match widest_parameter(x, self.domain, self.family.options().epsilon.get()) {
            _ if !on_box.contains(0.0) => {}
            Some(index) => push_halves(cell, index, frontier),
            None => self.is_certain = false,
        }
        Ok(Flow::Continue(()))
    }
}
