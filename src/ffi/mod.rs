//! The C boundary. No numerics live here.

pub(crate) mod arithmetic;
