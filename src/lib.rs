//! Finds all solutions of nonlinear equations and inequalities in a box, with proof.
//!
//! The product is the C interface in `include/alias.h`. `docs/architecture.md` describes the layers.

mod bisect;
mod certify;
mod contract;
mod error;
mod ffi;
mod interval;
mod linalg;
mod options;
mod parse;
mod search;
mod solver;
mod system;

pub use error::{Error, ErrorKind, Result};
pub use interval::Interval;
