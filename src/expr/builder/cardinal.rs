//! The even functions whose formula is 0/0 at 0, such as `sin(x)/x`, as compositions that are regular there.
//!
//! With `h` a small junction, `f(x) = f(min(|x|, h)) f(max(|x|, h)) / f(h)`, since one of the factors is `f(h)`. The
//! first is a power series in `q = min(x^2, h^2)`, and the second is the formula, kept away from 0.

use super::Builder;
use crate::error::{Error, Result};
use crate::expr::constant::Constant;
use crate::expr::graph::NodeId;
use crate::interval::{Binary, Interval, Unary};

/// Slopes are loose at the junction itself, so it is no round number. Its square is a double, below 0.04.
const JUNCTION: f64 = 409.0 / 2048.0;
/// With this many terms, the rest of each series is far below a rounding error.
const TERMS: i32 = 14;
/// Each is several times larger than the last, and loses digits. With the solvers' two, they are fewer than `TERMS`.
const MOST_DERIVATIVES: i32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cardinal {
    /// `sin(x)/x`
    Sinc,
    /// `atanh(x)/x`
    Atanhc,
    /// `(atanh(x) - x)/x^3`
    Atanhccc,
}

impl Cardinal {
    /// The coefficient of `x^(2k)`. Their magnitudes decrease.
    fn coefficient(self, k: i32) -> Interval {
        match self {
            Self::Sinc => (1..=k).fold(Interval::ONE, |last, j| -last / f64::from(2 * j * (2 * j + 1))),
            Self::Atanhc => Interval::ONE / f64::from(2 * k + 1),
            Self::Atanhccc => Interval::ONE / f64::from(2 * k + 3),
        }
    }
}

/// The rest of a series in `square`, or a derivative of that rest, written as `t square^degree` with `|t| <= bound`.
///
/// The true `t` varies with `square`, so each remainder has its own, and no algebra can cancel it against another. The
/// same range of `t` serves for every derivative up to the order `degree`: for the rest of a series from its term
/// `c q^K`, the ratio of its derivative to that of `q^K` is at most `|c| / (1 - q)^(K + 1)`, which is below `2 |c|`.
#[derive(Clone, Copy)]
pub(super) struct Remainder {
    square: NodeId,
    degree: i32,
    bound: f64,
}

/// A node whose derivative is not taken from its parts.
#[derive(Clone, Copy)]
pub(super) enum Composite {
    Remainder(Remainder),
    /// A derivative of this order. The slopes of the parts jump at the junction, though their sum does not.
    Cardinal {
        function: Cardinal,
        order: i32,
        x: NodeId,
    },
}

impl Composite {
    pub fn argument(self) -> NodeId {
        match self {
            Self::Remainder(Remainder { square, .. }) => square,
            Self::Cardinal { x, .. } => x,
        }
    }
}

impl Builder {
    /// The derivative of `composite` in its argument.
    // If inlined, its arithmetic is done ahead of the test for a composite, on unset bytes that Valgrind reports to users.
    #[inline(never)]
    pub(super) fn composite_slope(&mut self, composite: Composite) -> Result<NodeId> {
        match composite {
            Composite::Remainder(Remainder { square, degree, bound }) => {
                self.remainder(Remainder { square, degree: degree - 1, bound: (bound * f64::from(degree)).next_up() })
            }
            Composite::Cardinal { order: MOST_DERIVATIVES.., .. } => Err(Error::invalid(format!(
                "`sinc` and its like can be differentiated at most {MOST_DERIVATIVES} times"
            ))),
            Composite::Cardinal { function, order, x } => self.cardinal_derivative(function, order + 1, x),
        }
    }

    /// Any `g(x)` is `g(x held within the junctions) + (g(max(x, h)) - g(h)) + (g(min(x, -h)) - g(-h))`.
    fn cardinal_derivative(&mut self, function: Cardinal, order: i32, x: NodeId) -> Result<NodeId> {
        let (lower, upper) = (self.exact(-JUNCTION)?, self.exact(JUNCTION)?);
        let held = self.binary(Binary::Max, x, lower).and_then(|above| self.binary(Binary::Min, above, upper))?;
        let mut sum = self.derivative_at(held, order, |builder, x| {
            builder.unary(Unary::Powi(2), x).and_then(|square| builder.series(function, square))
        })?;
        for (outward, junction) in [(Binary::Max, upper), (Binary::Min, lower)] {
            let (beyond, formula) =
                (self.binary(outward, x, junction)?, |builder: &mut Self, x| builder.formula(function, x));
            let (far, at_junction) =
                (self.derivative_at(beyond, order, formula)?, self.derivative_at(junction, order, formula)?);
            let change = self.binary(Binary::Sub, far, at_junction)?;
            sum = self.binary(Binary::Add, sum, change)?;
        }
        self.composites.insert(sum, Composite::Cardinal { function, order, x });
        Ok(sum)
    }

    fn derivative_at(
        &mut self,
        at: NodeId,
        order: i32,
        build: impl Fn(&mut Self, NodeId) -> Result<NodeId>,
    ) -> Result<NodeId> {
        let x = self.stand_in(at)?;
        (0..order).try_fold(build(self, x)?, |last, _| Ok(self.gradient(last, &[x])?.0[0]))
    }

    pub(super) fn cardinal(&mut self, function: Cardinal, x: NodeId) -> Result<NodeId> {
        let (junction, junction_squared) = (self.exact(JUNCTION)?, self.exact(JUNCTION * JUNCTION)?);
        let square = self.unary(Unary::Powi(2), x)?;
        let square = self.binary(Binary::Min, square, junction_squared)?;
        let near = self.series(function, square)?;

        let magnitude = self.unary(Unary::Abs, x)?;
        let magnitude = self.binary(Binary::Max, magnitude, junction)?;
        let (far, at_junction) = (self.formula(function, magnitude)?, self.formula(function, junction)?);
        let ratio = self.binary(Binary::Div, far, at_junction)?;
        let id = self.binary(Binary::Mul, near, ratio)?;
        self.composites.insert(id, Composite::Cardinal { function, order: 0, x });
        Ok(id)
    }

    fn series(&mut self, function: Cardinal, square: NodeId) -> Result<NodeId> {
        let mut sum = self.insert(Constant::real(function.coefficient(TERMS - 1)))?;
        for k in (0..TERMS - 1).rev() {
            let coefficient = self.insert(Constant::real(function.coefficient(k)))?;
            sum = self.binary(Binary::Mul, sum, square)?;
            sum = self.binary(Binary::Add, sum, coefficient)?;
        }
        let bound = 2.0 * function.coefficient(TERMS).mag();
        let rest = self.remainder(Remainder { square, degree: TERMS, bound })?;
        self.binary(Binary::Add, sum, rest)
    }

    fn remainder(&mut self, remainder: Remainder) -> Result<NodeId> {
        let factor = self.insert(Constant::real(Interval::new(-remainder.bound, remainder.bound)))?;
        let power = self.unary(Unary::Powi(remainder.degree), remainder.square)?;
        let id = self.binary(Binary::Mul, factor, power)?;
        self.composites.insert(id, Composite::Remainder(remainder));
        Ok(id)
    }

    fn formula(&mut self, function: Cardinal, x: NodeId) -> Result<NodeId> {
        let odd = self.unary(if function == Cardinal::Sinc { Unary::Sin } else { Unary::Atanh }, x)?;
        if function != Cardinal::Atanhccc {
            return self.binary(Binary::Div, odd, x);
        }
        let (excess, cube) = (self.binary(Binary::Sub, odd, x)?, self.unary(Unary::Powi(3), x)?);
        self.binary(Binary::Div, excess, cube)
    }
}
