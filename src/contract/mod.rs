//! Contractors: steps that narrow a box and lose no solution.

pub(crate) mod acid;
pub(crate) mod hull;
pub(crate) mod propagate;
pub(crate) mod relaxation;
mod inverse;
