//! A system that contradicts itself, as a faulty callback or contractor would.

use std::ops::Range;

use crate::error::Result;
use crate::expr::Regularity;
use crate::interval::{Interval, boxes};
use crate::problem::tape::Tape;
use crate::problem::{Narrowing, System, forward};

/// A tape whose values are too high on boxes of some widths. Its sparsity is hidden, as that of a callback is.
pub(crate) struct Liar {
    pub system: Tape,
    pub widths: Range<f64>,
}

impl System for Liar {
    forward::sizes_and_simplification!();
    forward::dense_derivatives!();

    fn evaluate(&mut self, rows: Range<usize>, x: &[Interval], values: &mut [Interval]) -> Result<Regularity> {
        let regularity = self.system.evaluate(rows, x, values)?;
        if self.widths.contains(&boxes::width(x)) {
            values.iter_mut().for_each(|value| *value += 10.0);
        }
        Ok(regularity)
    }
}
