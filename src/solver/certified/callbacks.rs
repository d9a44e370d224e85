//! Contraction and cutting for systems known only through their values and Jacobian.

use super::strategy::Method;
use crate::bisect::scale::cuts;
use crate::error::Result;
use crate::interval::Interval;
use crate::search::store::BoxQueue;
use crate::search::tolerance::Tolerance;
use crate::system::equations::Equations;
use crate::system::{Narrowing, Relation, System};

pub(super) struct CallbackMethod {
    pub relations: Vec<Relation>,
    pub tolerance: Tolerance,
    pub values: Vec<Interval>,
}

impl Method for CallbackMethod {
    fn begin(&mut self, system: &mut dyn System, cell: &mut [Interval]) -> Result<Narrowing> {
        let _ = system.evaluate(0..self.values.len(), cell, &mut self.values)?;
        let excluded = self.relations.iter().zip(&self.values).any(|(relation, &value)| relation.excludes(value));
        Ok(if excluded { Narrowing::Refuted } else { Narrowing::Kept })
    }

    fn contract(&mut self, _: &mut dyn System, _: &mut Equations, _: &mut [Interval]) -> Result<Narrowing> {
        Ok(Narrowing::Kept)
    }

    fn split(&mut self, _: &mut dyn System, cell: &mut [Interval], frontier: &mut BoxQueue) -> Result<()> {
        let open = (0..cell.len()).filter(|&variable| !self.tolerance.admits(variable, cell[variable]));
        let variable = open.max_by(|&a, &b| cell[a].width().total_cmp(&cell[b].width())).unwrap_or(0);
        let range = cell[variable];
        let [cut] = cuts(range, [0.47]);
        cell[variable] = Interval::new(cut, range.hi);
        frontier.push_front(cell);
        cell[variable] = Interval::new(range.lo, cut);
        frontier.push_front(cell);
        Ok(())
    }
}
