//! The C boundary. No numerics live here.
//!
//! The conventions that every exported function relies on for its safety open `include/alias.h`.

pub(crate) mod arithmetic;
pub(crate) mod boundary;
mod bracket;
pub(crate) mod callbacks;
mod certified;
pub(crate) mod conditional;
mod context;
mod continuation;
mod distributed;
mod expansion;
mod explanation;
mod fields;
#[cfg(test)]
mod generated;
mod integrate;
mod irregular;
mod kept;
mod linear;
mod live;
mod optimise;
mod parametric;
mod parts;
mod point;
mod polynomial;
mod polynomial_family;
mod polynomial_rules;
mod polytope;
mod registration;
pub(crate) mod results;
mod sets;
mod solvers;
pub(crate) mod status;
mod stepping;
mod tags;
mod text;
mod traced;
mod tracing;
pub(crate) mod user;
mod user_function;
mod warnings;
