//! How much text is accepted. `docs/file-formats.md` states the same figures.

use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug)]
pub(super) struct Limit {
    pub most: usize,
    what: &'static str,
}

pub(super) const FILE_BYTES: Limit = Limit { most: 64 << 20, what: "bytes in a file" };
pub(super) const NAME_BYTES: Limit = Limit { most: 255, what: "bytes in a name" };
pub(super) const NESTING: Limit = Limit { most: 10_000, what: "levels of nesting" };
pub(super) const VARIABLES: Limit = Limit { most: 1_000_000, what: "variables" };
pub(super) const CONSTRAINTS: Limit = Limit { most: 1_000_000, what: "constraints" };
pub(super) const NODES: Limit = Limit { most: 5_000_000, what: "distinct subexpressions" };
pub(super) const STEPS: Limit =
    Limit { most: 30_000_000, what: "operations once loops, functions and arrays are expanded" };
/// Bounds the tape's lists of instructions, and the Jacobian.
pub(super) const TOTAL_SIZE: Limit =
    Limit { most: 100_000_000, what: "subexpressions, counting each once for every constraint that uses it" };
/// Leaves room in an `i32` for the exponents of derivatives.
pub(super) const EXPONENT: Limit = Limit { most: 1_000_000_000, what: "as an integer exponent" };

impl Limit {
    #[inline]
    pub fn admit(self, count: usize) -> Result<()> {
        if count <= self.most { Ok(()) } else { Err(self.refusal()) }
    }

    #[cold]
    fn refusal(self) -> Error {
        Error::new(ErrorKind::TooLarge, format!("past the limit of {} {}", self.most, self.what))
    }
}
