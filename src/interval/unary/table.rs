//! The table of functions of one real. The readers, the contractors, the derivatives, the C interface and the tests all
//! follow from it. The entries of the special functions are in `special.rs`. After adding an entry, run
//! `scripts/regenerate`.
//!
//! An entry starts with its variant, its code in checkpoints, which never changes, and its names in Rust, in C and in
//! text. Its comment goes to the C header too. In the parts that follow, `y` encloses the function on `x`.
//!
//! | Part | Gives |
//! |---|---|
//! | `domain`, `continuity` | Where the function is defined, and where it fails to be smooth |
//! | `enclosure` | The image of the part of `x` in the domain |
//! | `inverse` | Every point of `x` whose value is in `y`, which is not empty and lies in the enclosure |
//! | `derivative` | A formula that is defined wherever the function is smooth. It is applied to intervals and to [`Term`]s |
//! | `curvature` | The second derivative where the function is smooth |
//! | `mpfr`, `ulps` | For the tests: the true value, and by how many doubles the enclosure of a point may be too wide |

use std::f64::consts;

use super::Continuity::{self, Corner, Smooth, SteepAtEnds, Steps};
use super::Domain::{self, All, Closed, GammaPoles, HalfOpen, NonZero, Open, Poles};
use super::expand::{table, with_one, with_three, with_two};
use super::special::{cylinder_curvature, cylinder_slope, table_with_special_functions};
use super::term::{Algebra, Term};
use super::user::User;
use super::{either_sign, hull_of_pieces, periodic};
use crate::interval::elementary::{FROM_ONE, NON_NEGATIVE, UNIT, around, enclose};
use crate::interval::pair::Native;
use crate::interval::special::{bessel, error, gamma, lambert, polygamma};
use crate::interval::trigonometric::{HALF_TURN, RIGHT_HALF_PLANE};
use crate::interval::{Interval, tightest};
#[cfg(test)]
use crate::test_support::oracle;

const ENTIRE: Interval = Interval::ENTIRE;
const ZERO: Interval = Interval::ZERO;
const PI: Interval = Interval::PI;
const FROM_MINUS_ONE: Interval = Interval { lo: -1.0, hi: f64::INFINITY };
/// The doubles on either side of ln 10.
const LN_10: Interval = Interval { lo: consts::LN_10.next_down(), hi: consts::LN_10 };
/// For a function whose accuracy is stated in other terms, which `special/tests.rs` checks.
#[cfg(test)]
const NOT_IN_ULPS: u64 = u64::MAX;

impl Interval {
    fn ln_10(self) -> Self {
        LN_10
    }
}

impl<A: Algebra> Term<A> {
    /// Checkpoints know a system by its nodes, so `diff` must go on writing this as an operation.
    fn ln_10(self) -> Self {
        self.constant(Interval::point(10.0)).ln()
    }
}

table_with_special_functions! {
    /// Encloses -x.
    #[inline(always)]
    Neg = 200, fn opposite, alias_neg, [] {
        domain: All, continuity: Smooth,
        enclosure: |x| -x,
        inverse: |y, _| -y,
        derivative: |x, _| x.constant(-Interval::ONE),
        curvature: |_, _, _| ZERO,
        mpfr: |x| -x, ulps: 0,
    }
    /// Encloses x to an integer power. x^0 is 1 for every x. A negative power is undefined at 0.
    #[inline]
    Powi(exponent: i32) = 201, pub fn powi, alias_powi, [] {
        domain: if exponent < 0 { NonZero } else { All }, continuity: Smooth,
        enclosure: |x| if exponent == 2 { x.sqr() } else { x.any_powi(exponent) },
        inverse: |y, x| match exponent {
            0 => x,
            _ if exponent % 2 == 0 => either_sign(y.root(exponent), x),
            _ => y.root(exponent),
        },
        derivative: |x, _| match exponent {
            0 | 1 => x.constant(Interval::point(exponent.into())),
            2 => 2.0 * x,
            _ => f64::from(exponent) * x.powi(exponent - 1),
        },
        curvature: |x, _, _| match exponent {
            0 | 1 => ZERO,
            _ => f64::from(exponent) * (f64::from(exponent - 1) * x.powi(exponent - 2)),
        },
        mpfr: |x| rug::ops::Pow::pow(x, exponent), ulps: 2 * u64::from(exponent.unsigned_abs()),
    }
    /// Encloses the square root of x, which is defined for x >= 0.
    #[inline]
    Sqrt = 202, pub fn sqrt, alias_sqrt, ["sqrt"] {
        domain: Closed(NON_NEGATIVE), continuity: SteepAtEnds,
        enclosure: tightest::sqrt::<Native>,
        inverse: |y, _| y.sqr(),
        derivative: |_, y| (2.0 * y).recip(),
        curvature: |_, _, slope| -2.0 * slope.powi(3),
        mpfr: |x| x.sqrt(), ulps: 0,
    }
    /// Encloses the exponential of x.
    Exp = 203, pub fn exp, alias_exp, ["exp"] {
        domain: All, continuity: Smooth,
        enclosure: |x| x.increasing(NON_NEGATIVE, |x| enclose(pxfm::f_exp, (0.0, 1.0), x)),
        inverse: |y, _| y.ln(),
        derivative: |_, y| y,
        curvature: |_, y, _| y,
        mpfr: |x| x.exp(), ulps: 1,
    }
    /// Encloses exp(x) - 1, without the loss of accuracy that the subtraction has near 0.
    Expm1 = 223, pub fn expm1, alias_expm1, ["expm1"] {
        domain: All, continuity: Smooth,
        enclosure: |x| x.increasing(FROM_MINUS_ONE, |x| enclose(pxfm::f_expm1, (0.0, 0.0), x)),
        inverse: |y, _| y.log1p(),
        derivative: |x, _| x.exp(),
        curvature: |_, _, slope| slope,
        mpfr: |x| x.exp_m1(), ulps: 1,
    }
    /// Encloses the natural logarithm of x, which is defined for x > 0.
    Ln = 204, pub fn ln, alias_log, ["ln", "log"] {
        domain: Open(NON_NEGATIVE), continuity: Smooth,
        enclosure: |x| x.within_open(NON_NEGATIVE).increasing(ENTIRE, |x| enclose(pxfm::f_log, (1.0, 0.0), x)),
        inverse: |y, _| y.exp(),
        derivative: |x, _| x.non_negative().recip(),
        curvature: |_, _, slope| -slope.sqr(),
        mpfr: |x| x.ln(), ulps: 1,
    }
    /// Encloses log(1 + x), without the loss of accuracy that the sum has near 0. It is defined for x > -1.
    Log1p = 224, pub fn log1p, alias_log1p, ["log1p"] {
        domain: Open(FROM_MINUS_ONE), continuity: Smooth,
        enclosure: |x| x.within_open(FROM_MINUS_ONE).increasing(ENTIRE, |x| enclose(pxfm::f_log1p, (0.0, 0.0), x)),
        inverse: |y, _| y.expm1(),
        derivative: |x, _| (1.0 + x).non_negative().recip(),
        curvature: |_, _, slope| -slope.sqr(),
        mpfr: |x| x.ln_1p(), ulps: 1,
    }
    /// Encloses the logarithm of x to base 10, which is defined for x > 0.
    Log10 = 205, pub fn log10, alias_log10, ["log10"] {
        domain: Open(NON_NEGATIVE), continuity: Smooth,
        enclosure: |x| x.within_open(NON_NEGATIVE).increasing(ENTIRE, |x| {
            let value = pxfm::f_log10(x);
            let is_exact = value == value.trunc()
                && (0.0..=22.0).contains(&value)
                && Interval::point(10.0).powi(value as i32) == Interval::point(x);
            if is_exact { Interval::point(value) } else { around(value) }
        }),
        inverse: |y, _| Interval::point(10.0).pow(y),
        derivative: |x, _| (x.ln_10() * x.non_negative()).recip(),
        curvature: |_, _, slope| -(LN_10 * slope.sqr()),
        mpfr: |x| x.log10(), ulps: 1,
    }
    /// Encloses the sine of x, in radians.
    Sin = 206, pub fn sin, alias_sin, ["sin"] {
        domain: All, continuity: Smooth,
        enclosure: |x| x.wave(1, |x| enclose(pxfm::f_sin, (0.0, 0.0), x)),
        inverse: |y, x| periodic(x, PI * 2.0, &[y.asin(), PI - y.asin()]),
        derivative: |x, _| x.cos(),
        curvature: |_, y, _| -y,
        mpfr: |x| x.sin(), ulps: 1,
    }
    /// Encloses the cosine of x, in radians.
    Cos = 207, pub fn cos, alias_cos, ["cos"] {
        domain: All, continuity: Smooth,
        enclosure: |x| x.wave(0, |x| enclose(pxfm::f_cos, (0.0, 1.0), x)),
        inverse: |y, x| periodic(x, PI * 2.0, &[y.acos(), -y.acos()]),
        derivative: |x, _| -x.sin(),
        curvature: |_, y, _| -y,
        mpfr: |x| x.cos(), ulps: 1,
    }
    /// Encloses the tangent of x. The result is the whole line if x reaches across a pole.
    Tan = 208, pub fn tan, alias_tan, ["tan"] {
        domain: Poles { zeros_of: Unary::Cos, are_in: Interval::has_tan_pole }, continuity: Smooth,
        enclosure: |x| {
            if x.has_tan_pole() { ENTIRE } else { x.increasing(ENTIRE, |x| enclose(pxfm::f_tan, (0.0, 0.0), x)) }
        },
        inverse: |y, x| periodic(x, PI, &[y.atan()]),
        derivative: |_, y| 1.0 + y.sqr(),
        curvature: |_, y, slope| 2.0 * y * slope,
        mpfr: |x| x.tan(), ulps: 1,
    }
    /// Encloses the inverse sine of x, which is defined for -1 <= x <= 1.
    Asin = 209, pub fn asin, alias_asin, ["asin", "arcsin"] {
        domain: Closed(UNIT), continuity: SteepAtEnds,
        enclosure: |x| x.intersect(UNIT).increasing(RIGHT_HALF_PLANE, |x| enclose(pxfm::f_asin, (0.0, 0.0), x)),
        inverse: |y, _| y.sin(),
        derivative: |x, _| (1.0 - x.sqr()).sqrt().recip(),
        curvature: |x, _, slope| x * slope.powi(3),
        mpfr: |x| x.asin(), ulps: 1,
    }
    /// Encloses the inverse cosine of x, which is defined for -1 <= x <= 1.
    Acos = 210, pub fn acos, alias_acos, ["acos", "arccos"] {
        domain: Closed(UNIT), continuity: SteepAtEnds,
        enclosure: |x| x.intersect(UNIT).decreasing(HALF_TURN, |x| enclose(pxfm::f_acos, (1.0, 0.0), x)),
        inverse: |y, _| y.cos(),
        derivative: |x, _| (-(1.0 - x.sqr()).sqrt()).recip(),
        curvature: |x, _, slope| x * slope.powi(3),
        mpfr: |x| x.acos(), ulps: 1,
    }
    /// Encloses the inverse tangent of x.
    Atan = 211, pub fn atan, alias_atan, ["atan"] {
        domain: All, continuity: Smooth,
        enclosure: |x| x.increasing(RIGHT_HALF_PLANE, |x| enclose(pxfm::f_atan, (0.0, 0.0), x)),
        inverse: |y, x| {
            // A bound within rounding of a right angle stands for an unbounded tangent.
            let tangent = |angle: f64| if angle.abs() < consts::FRAC_PI_2 { Interval::point(angle).tan() } else { x };
            Interval::new(tangent(y.lo).lo, tangent(y.hi).hi)
        },
        derivative: |x, _| (1.0 + x.sqr()).recip(),
        curvature: |x, _, slope| -2.0 * x * slope.sqr(),
        mpfr: |x| x.atan(), ulps: 1,
    }
    /// Encloses the hyperbolic sine of x.
    Sinh = 212, pub fn sinh, alias_sinh, ["sinh"] {
        domain: All, continuity: Smooth,
        enclosure: |x| x.increasing(ENTIRE, |x| enclose(pxfm::f_sinh, (0.0, 0.0), x)),
        inverse: |y, _| y.asinh(),
        derivative: |x, _| x.cosh(),
        curvature: |_, y, _| y,
        mpfr: |x| x.sinh(), ulps: 1,
    }
    /// Encloses the hyperbolic cosine of x.
    Cosh = 213, pub fn cosh, alias_cosh, ["cosh"] {
        domain: All, continuity: Smooth,
        enclosure: |x| x.abs().increasing(FROM_ONE, |x| enclose(pxfm::f_cosh, (0.0, 1.0), x)),
        inverse: |y, x| either_sign(y.acosh(), x),
        derivative: |x, _| x.sinh(),
        curvature: |_, y, _| y,
        mpfr: |x| x.cosh(), ulps: 1,
    }
    /// Encloses the hyperbolic tangent of x.
    Tanh = 214, pub fn tanh, alias_tanh, ["tanh"] {
        domain: All, continuity: Smooth,
        enclosure: |x| x.increasing(UNIT, |x| enclose(pxfm::f_tanh, (0.0, 0.0), x)),
        inverse: |y, _| y.atanh(),
        derivative: |x, _| x.cosh().sqr().recip(),
        curvature: |_, y, slope| -2.0 * y * slope,
        mpfr: |x| x.tanh(), ulps: 1,
    }
    /// Encloses the inverse hyperbolic sine of x.
    Asinh = 215, pub fn asinh, alias_asinh, ["asinh", "arcsinh"] {
        domain: All, continuity: Smooth,
        enclosure: |x| x.increasing(ENTIRE, |x| enclose(pxfm::f_asinh, (0.0, 0.0), x)),
        inverse: |y, _| y.sinh(),
        derivative: |x, _| (1.0 + x.sqr()).sqrt().recip(),
        curvature: |x, _, slope| -x * slope.powi(3),
        mpfr: |x| x.asinh(), ulps: 1,
    }
    /// Encloses the inverse hyperbolic cosine of x, which is defined for x >= 1.
    Acosh = 216, pub fn acosh, alias_acosh, ["acosh", "arccosh"] {
        domain: Closed(FROM_ONE), continuity: SteepAtEnds,
        enclosure: |x| x.intersect(FROM_ONE).increasing(NON_NEGATIVE, |x| enclose(pxfm::f_acosh, (1.0, 0.0), x)),
        inverse: |y, _| y.cosh(),
        derivative: |x, _| (-(1.0 - x.non_negative().sqr())).sqrt().recip(),
        curvature: |x, _, slope| -x * slope.powi(3),
        mpfr: |x| x.acosh(), ulps: 1,
    }
    /// Encloses the inverse hyperbolic tangent of x, which is defined for -1 < x < 1.
    Atanh = 217, pub fn atanh, alias_atanh, ["atanh", "arctanh"] {
        domain: Open(UNIT), continuity: Smooth,
        enclosure: |x| x.within_open(UNIT).increasing(ENTIRE, |x| enclose(pxfm::f_atanh, (0.0, 0.0), x)),
        inverse: |y, _| y.tanh(),
        derivative: |x, _| (1.0 - x.sqr()).non_negative().recip(),
        curvature: |x, _, slope| 2.0 * x * slope.sqr(),
        mpfr: |x| x.atanh(), ulps: 1,
    }
    /// Encloses the absolute value of x.
    #[inline]
    Abs = 218, pub fn abs, alias_abs, ["abs"] {
        domain: All, continuity: Corner { at: 0.0, slopes: UNIT },
        enclosure: |x| Interval { lo: x.mig(), hi: x.mag() },
        inverse: either_sign,
        derivative: |x, _| x.sign(),
        curvature: |_, _, _| ZERO,
        mpfr: |x| x.abs(), ulps: 0,
    }
    /// Encloses the sign of x, which is -1, 0 or 1.
    #[inline]
    Sign = 219, pub fn sign, alias_sign, ["sign", "signum"] {
        domain: All, continuity: Steps,
        enclosure: |x| {
            let sign = |value: f64| f64::from(i8::from(value > 0.0) - i8::from(value < 0.0));
            if x.is_empty() { x } else { Interval { lo: sign(x.lo), hi: sign(x.hi) } }
        },
        inverse: |y, _| y.integers() * NON_NEGATIVE,
        derivative: |x, _| x.constant(ZERO),
        curvature: |_, _, _| ZERO,
        mpfr: |x| if x.is_zero() { x } else { x.signum() }, ulps: 0,
    }
    /// Encloses the greatest integer that is not above x.
    #[inline]
    Floor = 220, pub fn floor, alias_floor, ["floor"] {
        domain: All, continuity: Steps,
        enclosure: |x| Interval { lo: x.lo.floor(), hi: x.hi.floor() },
        inverse: |y, _| y.integers() + Interval::new(0.0, 1.0),
        derivative: |x, _| x.constant(ZERO),
        curvature: |_, _, _| ZERO,
        mpfr: |x| x.floor(), ulps: 0,
    }
    /// Encloses the least integer that is not below x.
    #[inline]
    Ceil = 221, pub fn ceil, alias_ceil, ["ceil"] {
        domain: All, continuity: Steps,
        enclosure: |x| Interval { lo: x.lo.ceil(), hi: x.hi.ceil() },
        inverse: |y, _| y.integers() + Interval::new(-1.0, 0.0),
        derivative: |x, _| x.constant(ZERO),
        curvature: |_, _, _| ZERO,
        mpfr: |x| x.ceil(), ulps: 0,
    }
    /// Encloses the integer nearest to x. Halves are rounded away from zero.
    #[inline]
    Round = 222, pub fn round, alias_round, ["round"] {
        domain: All, continuity: Steps,
        enclosure: |x| Interval { lo: x.lo.round(), hi: x.hi.round() },
        inverse: |y, _| y.integers() + Interval::new(-0.5, 0.5),
        derivative: |x, _| x.constant(ZERO),
        curvature: |_, _, _| ZERO,
        mpfr: |x| x.round(), ulps: 0,
    }
    /// A user's function. `code` differs from run to run, so checkpoints know the function by its name.
    User(code: i32) = 299, fn user, alias_apply, [] {
        domain: Domain::Reported(User(code)), continuity: Continuity::Reported(User(code)),
        enclosure: |x| User(code).apply(x),
        inverse: |y, x| Unary::User(code).shave(y, x),
        derivative: |x, _| x.user(User(code).derivative().0),
        curvature: |x, _, _| x.user(User(code).derivative().derivative().0),
        mpfr: |_| unreachable!("only the user knows"), ulps: NOT_IN_ULPS,
    }
}
