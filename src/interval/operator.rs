//! The operations as values, for expression graphs and the C interface.

/// A function of one real.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Unary {
    Neg,
    /// An integer power; `Powi(2)` is the square.
    Powi(i32),
    Sqrt,
    Exp,
    Ln,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Abs,
    /// -1, 0 or 1.
    Sign,
    Floor,
    Ceil,
    /// To the nearest integer, halves away from zero.
    Round,
}

/// A function of two reals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    /// A real power, defined for a positive base, and for a zero base with a positive exponent.
    Pow,
    /// The angle in (-pi, pi] of the point whose ordinate is the first operand; undefined at the origin.
    Atan2,
    Min,
    Max,
}
