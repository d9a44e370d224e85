//! Choosing where to cut a box.

pub(crate) mod blocks;
pub(crate) mod relative;
pub(crate) mod scale;
pub(crate) mod sizes;
pub(crate) mod smear;
