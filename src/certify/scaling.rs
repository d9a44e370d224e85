//! Linear systems in units that suit them, so that pivoting does not depend on the user's units.

use crate::interval::Interval;
use crate::linalg::sparse::{Row, Scalar};

/// Factors are powers of 2 to this, so that a system whose sizes are alike is left as it is.
const OCTAVES: i64 = 16;
/// Keeps factors and their products far from overflow.
const MOST_STEPS: i64 = 25;

/// A power of two near `size`, which is positive. Any positive factor would be as sound.
fn factor_near(size: f64) -> f64 {
    const BIAS: i64 = 1023;
    let exponent = (size.to_bits() >> (f64::MANTISSA_DIGITS - 1)) as i64 - BIAS;
    let steps = (exponent + OCTAVES / 2).div_euclid(OCTAVES).clamp(-MOST_STEPS, MOST_STEPS);
    f64::from_bits(((steps * OCTAVES + BIAS) as u64) << (f64::MANTISSA_DIGITS - 1))
}

/// The unit of each column.
pub(super) struct Units(Vec<f64>);

impl Units {
    /// From the size that each unknown of the linear system is expected to have; 0 counts as the least of the others.
    pub fn new(sizes: impl Iterator<Item = f64> + Clone) -> Self {
        let known = sizes.clone().filter(|size| size.is_normal());
        let (least, most) = known.fold((f64::MAX, f64::MIN_POSITIVE), |(lo, hi), size| (lo.min(size), hi.max(size)));
        Self(sizes.map(|size| factor_near(if size.is_normal() { size } else { least.min(most) } / most)).collect())
    }

    /// The same equations, for unknowns counted in these units, and with entries near 1.
    pub fn scale<T: Scalar>(&self, mut rows: Vec<Row<T>>) -> Vec<Row<T>> {
        let times = |value: T, factor: f64| {
            if factor == 1.0 { value } else { value * T::exact(factor) }
        };
        for Row { entries, right } in &mut rows {
            let size =
                entries.iter().map(|&(column, entry)| entry.to_interval().mag() * self.0[column]).fold(0.0, f64::max);
            let factor = if size.is_normal() { factor_near(size).recip() } else { 1.0 };
            entries.iter_mut().for_each(|(column, entry)| *entry = times(*entry, factor * self.0[*column]));
            *right = times(*right, factor);
        }
        rows
    }

    /// The solution of the original system, from that of the scaled one.
    pub fn restore(&self, values: &[Interval]) -> Vec<Interval> {
        values.iter().zip(&self.0).map(|(&value, &unit)| value * unit).collect()
    }
}
