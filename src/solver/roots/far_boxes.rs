//! Giving up promptly on the far parts of an unbounded domain.

/// Boxes beyond this, in a variable with no bound, are searched last. This many are cut, and one more for each so many
/// boxes searched.
const FAR: f64 = 1e12;
const FAR_CUTS: u64 = 2000;
const BOXES_PER_FAR_CUT: u64 = 16;
/// Along an asymptote, boxes stay small and never end. After each this many such cuts, what counts as far moves in to this
/// part of their distance, but no nearer than this.
const SMALL_CUTS: u32 = 200;
const APPROACH: f64 = 0.125;
const NEAREST_HORIZON: f64 = 100.0;

/// Counts the boxes that are cut far out.
pub(super) struct FarBoxes {
    horizon: f64,
    cuts: u64,
    small_cuts: u32,
}

impl FarBoxes {
    pub fn new() -> Self {
        Self { horizon: FAR, cuts: 0, small_cuts: 0 }
    }

    pub fn is_far(&self, distance: f64) -> bool {
        distance >= self.horizon
    }

    /// Counts a box that would be cut, and tells whether it is far, and those have had their share of the `boxes` searched.
    pub fn gives_up(&mut self, distance: f64, is_small: bool, boxes: u64) -> bool {
        if self.is_far(distance) {
            self.cuts += 1;
            return self.cuts > FAR_CUTS + boxes / BOXES_PER_FAR_CUT;
        }
        self.small_cuts += u32::from(is_small && distance > NEAREST_HORIZON);
        if self.small_cuts == SMALL_CUTS {
            (self.horizon, self.small_cuts) = ((APPROACH * distance).max(NEAREST_HORIZON), 0);
        }
        false
    }
}
