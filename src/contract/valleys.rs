//! Newton steps on the small boxes that the relaxation leaves.
//!
//! Near a multiple root the equations nearly repeat each other along a valley. The simplex ignores differences below its
//! tolerance, and would leave the whole valley to cutting. A preconditioner magnifies them.

use super::newton::{Newton, Slopes};
use super::{Contractor, Subject};
use crate::bisect::sizes::Scales;
use crate::effort::{Account, Backoff, Step};
use crate::error::Result;
use crate::interval::Interval;
use crate::problem::Narrowing;
use crate::problem::program::Program;

pub(crate) struct Valleys {
    newton: Newton,
    scales: Scales,
    /// The step costs the cube of the size, and pays only where it refutes boxes, as it does along a valley.
    account: Account,
}

impl Valleys {
    /// None unless the system can have a preconditioner.
    pub fn new(Program { equations, domain, .. }: &Program) -> Result<Option<Self>> {
        let newton = Newton::new(equations, domain.len(), Slopes::Jacobian)?;
        Ok(newton.is_preconditioned().then(|| Self {
            newton,
            scales: Scales::new(domain),
            account: Account::unlisted(Step::Valleys),
        }))
    }
}

impl Contractor for Valleys {
    fn contract(&mut self, subject: &mut Subject, cell: &mut [Interval]) -> Result<Narrowing> {
        if !(self.scales.is_small(cell) && self.account.take_turn()) {
            return Ok(Narrowing::Kept);
        }
        let narrowing = self.newton.contract(subject, cell)?;
        self.account.back_off(&Backoff::OF_A_TEST, narrowing == Narrowing::Refuted, 1.0);
        Ok(narrowing)
    }
}
