//! Text to expression graphs.
