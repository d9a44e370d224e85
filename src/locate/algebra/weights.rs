//! Numbers that stand in for random ones in both algebraic methods.

/// Each arbitrary weight is a whole number over this.
pub(super) const DENOMINATOR: u32 = 1 << 31;

/// The weights of a linear function that is unlikely to be equal at two roots. They lie in [-1, 1], and are the same in
/// every run.
pub(super) fn arbitrary(index: usize) -> f64 {
    let hash = twox_hash::XxHash64::oneshot(0, &(index as u32).to_le_bytes()) as u32;
    f64::from(hash | 1) / f64::from(DENOMINATOR) - 1.0
}
