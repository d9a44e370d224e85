//! A root of a real function between two points of opposite sign, in floating point.

use crate::error::Result;
use crate::interval::Interval;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracketing {
    SmallResidual,
    NarrowBracket,
    NoSignChange,
    NotANumber,
    OutOfSteps,
}

/// A point, and the function's value there.
type Sample = (f64, f64);

/// Ridders's method (1979). Each step samples the middle, and then the root of an exponential fit, so it at least
/// halves the bracket. Gives the end of the last bracket that has the smaller residual.
pub(crate) fn ridders(
    mut function: impl FnMut(f64) -> Result<f64>,
    bracket: Interval,
    width: f64,
    residual: f64,
    steps: usize,
) -> Result<(Bracketing, Sample)> {
    let mut ends = [(bracket.lo, function(bracket.lo)?), (bracket.hi, function(bracket.hi)?)];
    let replace = |ends: &mut [Sample; 2], new: Sample| ends[usize::from((new.1 < 0.0) != (ends[0].1 < 0.0))] = new;
    let mut steps = 0..steps;
    loop {
        let [low, high] = ends;
        let (best, range) = (if low.1.abs() <= high.1.abs() { low } else { high }, Interval::new(low.0, high.0));
        let ending = match () {
            () if low.1.is_nan() || high.1.is_nan() => Some(Bracketing::NotANumber),
            () if best.1.abs() <= residual => Some(Bracketing::SmallResidual),
            () if (low.1 < 0.0) == (high.1 < 0.0) => Some(Bracketing::NoSignChange),
            () if range.splittable_width() <= width => Some(Bracketing::NarrowBracket),
            () => steps.next().is_none().then_some(Bracketing::OutOfSteps),
        };
        if let Some(ending) = ending {
            return Ok((ending, best));
        }
        let middle = (range.mid(), function(range.mid())?);
        replace(&mut ends, middle);
        let spread = middle.1.hypot(low.1.abs().sqrt() * high.1.abs().sqrt());
        let fitted = middle.0 + (middle.0 - low.0) * low.1.signum() * (middle.1 / spread);
        if ends[0].0 < fitted && fitted < ends[1].0 {
            replace(&mut ends, (fitted, function(fitted)?));
        }
    }
}
