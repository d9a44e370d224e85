//! Choosing where to cut a box.

pub(crate) mod influence;
pub(crate) mod scale;
