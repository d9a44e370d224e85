//! Contractors: steps that narrow a box and lose no solution.

pub(crate) mod acid;
pub(crate) mod evaluator;
pub(crate) mod forms;
pub(crate) mod hull;
mod inverse;
pub(crate) mod linearisation;
pub(crate) mod monotony;
pub(crate) mod newton;
pub(crate) mod propagate;
pub(crate) mod relaxation;
pub(crate) mod slices;
#[cfg(test)]
mod survival;
