//! Proofs that a box holds a root, or exactly one.

pub(crate) mod inflation;
pub(crate) mod iteration;
pub(crate) mod miranda;
pub(crate) mod prover;
mod reference;
