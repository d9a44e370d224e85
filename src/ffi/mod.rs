//! The C boundary. No numerics live here.
