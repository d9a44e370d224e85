//! Real and interval matrices.
