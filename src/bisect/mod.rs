//! Choosing where to cut a box.

pub(crate) mod blocks;
pub(crate) mod influence;
pub(crate) mod rules;
pub(crate) mod scale;
pub(crate) mod splitter;
