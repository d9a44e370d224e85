//! Proofs that a box holds a root, or exactly one.
