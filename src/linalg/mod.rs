//! Real and interval matrices.

pub(crate) mod dense;
pub(crate) mod enclose;
pub(crate) mod sparse;
