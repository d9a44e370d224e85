//! Equations that may be missed by a little: each is made equal to some real within the slack of zero.

use std::ops::{DerefMut, Range};

use super::stated::{Concurrent, Problem};
use super::{Narrowing, System, forward};
use crate::error::Result;
use crate::expr::model::Model;
use crate::expr::{Regularity, Relation};
use crate::interval::{Binary, Interval};

pub(crate) fn slackened(model: &Model, slack: f64) -> Model {
    let mut model = model.clone();
    for constraint in model.constraints.iter_mut().filter(|constraint| constraint.relation == Relation::Zero) {
        let error = model.graph.enclosed(Interval::new(-slack, slack));
        constraint.function = model.graph.binary(Binary::Sub, constraint.function, error);
    }
    model
}

/// Lends `work` a problem of callbacks with `slack`. Formulas are lent as they are.
pub(crate) fn with_slack<T>(problem: Problem, slack: f64, work: impl FnOnce(Problem) -> T) -> T {
    match problem {
        Problem::Callbacks { system, relations, domain } if slack > 0.0 => {
            work(Problem::Callbacks { system: &mut Slackened { system, relations, slack }, relations, domain })
        }
        Problem::Concurrent(Concurrent { system, relations, domain }) if slack > 0.0 => {
            let system = &|| -> Box<dyn System> { Box::new(Slackened { system: system(), relations, slack }) };
            work(Problem::Concurrent(Concurrent { system, relations, domain }))
        }
        problem => work(problem),
    }
}

struct Slackened<'a, S> {
    system: S,
    relations: &'a [Relation],
    slack: f64,
}

impl<S: DerefMut<Target: System>> System for Slackened<'_, S> {
    forward::sizes_and_simplification!();
    forward::dense_derivatives!();

    fn evaluate(&mut self, rows: Range<usize>, x: &[Interval], values: &mut [Interval]) -> Result<Regularity> {
        let regularity = self.system.evaluate(rows.clone(), x, values)?;
        for row in rows.filter(|&row| self.relations[row] == Relation::Zero) {
            values[row] -= Interval::new(-self.slack, self.slack);
        }
        Ok(regularity)
    }

    fn columns(&self, row: usize) -> Vec<usize> {
        self.system.columns(row)
    }

    fn packed_jacobian(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        self.system.packed_jacobian(x, entries)
    }
}
