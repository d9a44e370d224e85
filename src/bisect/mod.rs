//! Choosing where to cut a box.
