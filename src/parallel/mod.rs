//! One search spread over threads, over processes, and over runs by checkpoints.

pub(crate) mod checkpoint;
pub(crate) mod cluster;
pub(crate) mod pool;
