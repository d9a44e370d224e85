//! Proofs that a box holds a root, or exactly one.

pub(crate) mod arc;
pub(crate) mod degree;
pub(crate) mod implicit;
pub(crate) mod inflation;
mod newton;
mod scaling;
