//! The solvers, each a choice of parts for the one search loop.

pub(crate) mod alias;
pub(crate) mod certified;
pub(crate) mod optimise;
