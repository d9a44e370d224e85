//! Real and interval matrices.

pub(crate) mod dense;
