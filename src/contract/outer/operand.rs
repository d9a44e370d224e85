//! What a nonlinear column is a function of.

use crate::expr::network::Slot;
use crate::interval::Interval;
use crate::lp::Form;

/// The ranges on one box.
#[derive(Clone, Copy)]
pub(super) struct Ranges<'a> {
    pub nodes: &'a [Interval],
    pub columns: &'a [Interval],
}

#[derive(Clone)]
pub(super) struct Operand {
    pub form: Form,
    /// The node of the network with the same value.
    pub node: Option<Slot>,
}

impl Operand {
    pub fn range(&self, ranges: Ranges) -> Interval {
        self.node.map_or_else(|| self.form.range(ranges.columns), |node| ranges.nodes[node as usize])
    }
}
