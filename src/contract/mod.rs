//! Contractors: steps that narrow a box and lose no solution.
