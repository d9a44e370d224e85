//! The two sides from which a cut can bound a column.

use crate::interval::Interval;
use crate::lp::{Form, Row};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Below,
    Above,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Below, Self::Above];

    pub fn sign(self) -> f64 {
        if self == Self::Below { 1.0 } else { -1.0 }
    }

    /// Says that `form` is not negative, or for `Above` not positive.
    pub fn row(self, form: Form) -> Row {
        Row { form, range: self.sign() * Interval::new(0.0, f64::INFINITY) }
    }
}
