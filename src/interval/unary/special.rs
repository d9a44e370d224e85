//! The entries of the special functions. `table.rs` explains their parts, and has the names that they use.

use std::ops::{Mul, Neg, Sub};

use crate::interval::Interval;

/// The derivative of Bessel's J or Y, from the function `of_order`.
pub(super) fn cylinder_slope<T: Neg<Output = T> + Sub<Output = T>>(order: i32, of_order: impl Fn(i32) -> T) -> T
where
    f64: Mul<T, Output = T>,
{
    if order == 0 { -of_order(1) } else { 0.5 * (of_order(order - 1) - of_order(order + 1)) }
}

/// Its second derivative, where it has this `value`.
pub(super) fn cylinder_curvature(order: i32, value: Interval, of_order: impl Fn(i32) -> Interval) -> Interval {
    0.25 * (of_order(order - 2) + of_order(order + 2)) - 0.5 * value
}

/// Makes the table from the given entries and these.
macro_rules! table_with_special_functions {
    ($($entries:tt)+) => { table! {
        $($entries)+
        /// Encloses the secant of x, which is 1/cos(x). The result is the whole line if x reaches across a pole.
        Sec = 226, pub fn sec, alias_sec, ["sec"] {
            domain: Poles { zeros_of: Unary::Cos, are_in: Interval::has_tan_pole }, continuity: Smooth,
            enclosure: |x| x.cos().recip(),
            inverse: |y, x| hull_of_pieces(y, |cosine| Unary::Cos.preimage(cosine, x)),
            derivative: |x, y| y * x.tan(),
            curvature: |_, y, _| y * (2.0 * y.sqr() - 1.0),
            mpfr: |x| x.sec(), ulps: 5,
        }
        /// Encloses the cosecant of x, which is 1/sin(x). The result is the whole line if x reaches across a pole.
        Csc = 227, pub fn csc, alias_csc, ["csc"] {
            domain: Poles { zeros_of: Unary::Sin, are_in: Interval::has_cot_pole }, continuity: Smooth,
            enclosure: |x| x.sin().recip(),
            inverse: |y, x| hull_of_pieces(y, |sine| Unary::Sin.preimage(sine, x)),
            derivative: |x, y| -(x.cos() * y.sqr()),
            curvature: |_, y, _| y * (2.0 * y.sqr() - 1.0),
            mpfr: |x| x.csc(), ulps: 9,
        }
        /// Encloses the hyperbolic secant of x, which is 1/cosh(x).
        Sech = 228, pub fn sech, alias_sech, ["sech"] {
            domain: All, continuity: Smooth,
            enclosure: |x| x.cosh().recip(),
            inverse: |y, x| either_sign(y.recip().acosh(), x),
            derivative: |x, y| -(y * x.tanh()),
            curvature: |_, y, _| y * (1.0 - 2.0 * y.sqr()),
            mpfr: |x| x.sech(), ulps: NOT_IN_ULPS,
        }
        /// Encloses the hyperbolic cosecant of x, which is 1/sinh(x) and is defined where x is not 0.
        Csch = 229, pub fn csch, alias_csch, ["csch"] {
            domain: NonZero, continuity: Smooth,
            enclosure: |x| x.sinh().recip(),
            inverse: |y, x| hull_of_pieces(y, |sinh| x.intersect(sinh.asinh())),
            derivative: |x, y| -(y / x.tanh()),
            curvature: |_, y, _| y * (1.0 + 2.0 * y.sqr()),
            mpfr: |x| x.csch(), ulps: NOT_IN_ULPS,
        }
        /// Encloses x log(x), which is defined for x >= 0 and is 0 at 0.
        Xlogx = 225, pub fn xlogx, alias_xlogx, ["xlogx"] {
            domain: Closed(NON_NEGATIVE), continuity: SteepAtEnds,
            enclosure: lambert::xlogx,
            inverse: lambert::xlogx_inverse,
            derivative: |x, _| 1.0 + x.ln(),
            curvature: |x, _, _| x.non_negative().recip(),
            mpfr: |x| if x.is_zero() { x } else { x.clone().ln() * x }, ulps: 4,
        }
        /// Encloses the principal branch of Lambert's W: the w >= -1 with w exp(w) = x. It is defined for x >= -1/e.
        LambertW = 230, pub fn lambertw, alias_lambertw, ["lambertw"] {
            domain: HalfOpen { start: lambert::BRANCH_POINT, end: f64::INFINITY }, continuity: SteepAtEnds,
            enclosure: lambert::principal,
            inverse: |y, _| lambert::inverse(y),
            derivative: |_, y| (-y).exp() / (1.0 + y),
            curvature: |_, y, slope| -(slope.sqr() * (1.0 + (1.0 + y).recip())),
            mpfr: |x| oracle::lambertw(x, false), ulps: NOT_IN_ULPS,
        }
        /// Encloses the branch -1 of Lambert's W: the w <= -1 with w exp(w) = x. It is defined for -1/e <= x < 0.
        LambertWm1 = 231, pub fn lambertwm1, alias_lambertwm1, ["lambertwm1"] {
            domain: HalfOpen { start: lambert::BRANCH_POINT, end: 0.0 }, continuity: SteepAtEnds,
            enclosure: lambert::lower,
            inverse: |y, _| lambert::inverse(y),
            derivative: |x, y| (x * (1.0 + y.recip())).recip(),
            curvature: |_, y, slope| -(slope.sqr() * (1.0 + (1.0 + y).recip())),
            mpfr: |x| oracle::lambertw(x, true), ulps: NOT_IN_ULPS,
        }
        /// Encloses the error function of x.
        Erf = 232, pub fn erf, alias_erf, ["erf"] {
            domain: All, continuity: Smooth,
            enclosure: error::erf,
            inverse: |y, x| Unary::Erf.shave(y, x),
            derivative: |x, _| x.constant(error::ERF_SLOPE) * (-x.sqr()).exp(),
            curvature: |x, _, slope| -2.0 * x * slope,
            mpfr: |x| x.erf(), ulps: 1,
        }
        /// Encloses 1 - erf(x), without the loss of accuracy that the subtraction has for a large x.
        Erfc = 233, pub fn erfc, alias_erfc, ["erfc"] {
            domain: All, continuity: Smooth,
            enclosure: error::erfc,
            inverse: |y, x| Unary::Erfc.shave(y, x),
            derivative: |x, _| x.constant(-error::ERF_SLOPE) * (-x.sqr()).exp(),
            curvature: |x, _, slope| -2.0 * x * slope,
            mpfr: |x| x.erfc(), ulps: 1,
        }
        /// Encloses the probability that a standard normal variable is at most x.
        Normcdf = 234, pub fn normcdf, alias_normcdf, ["normcdf"] {
            domain: All, continuity: Smooth,
            enclosure: error::normcdf,
            inverse: |y, x| Unary::Normcdf.shave(y, x),
            derivative: |x, _| x.constant(error::NORMAL_PEAK) * (-0.5 * x.sqr()).exp(),
            curvature: |x, _, slope| -x * slope,
            mpfr: oracle::normcdf, ulps: NOT_IN_ULPS,
        }
        /// Encloses the gamma function of x. It has poles at 0 and at the negative integers.
        Gamma = 235, pub fn gamma, alias_gamma, ["gamma", "tgamma"] {
            domain: GammaPoles, continuity: Smooth,
            enclosure: gamma::gamma,
            inverse: |y, x| Unary::Gamma.shave(y, x),
            derivative: |x, y| y * x.digamma(),
            curvature: |x, y, _| y * (x.digamma().sqr() + x.polygamma(1)),
            mpfr: |x| x.gamma(), ulps: 1,
        }
        /// Encloses the logarithm of the absolute value of gamma(x). It has the poles of gamma.
        Lgamma = 236, pub fn lgamma, alias_lgamma, ["lgamma", "lngamma", "gammaln"] {
            domain: GammaPoles, continuity: Smooth,
            enclosure: gamma::lgamma,
            inverse: |y, x| Unary::Lgamma.shave(y, x),
            derivative: |x, _| x.digamma(),
            curvature: |x, _, _| x.polygamma(1),
            mpfr: |x| x.ln_abs_gamma().0, ulps: 5,
        }
        /// Encloses the derivative of lgamma at x. It has the poles of gamma.
        Digamma = 237, pub fn digamma, alias_digamma, ["digamma"] {
            domain: GammaPoles, continuity: Smooth,
            enclosure: gamma::digamma,
            inverse: |y, x| Unary::Digamma.shave(y, x),
            derivative: |x, _| x.polygamma(1),
            curvature: |x, _, _| x.polygamma(2),
            mpfr: |x| x.digamma(), ulps: 1,
        }
        /// Encloses the derivative of digamma of an `order` from 0 to 100. It has the poles of gamma.
        Polygamma(order: i32) = 238, pub fn polygamma, alias_polygamma, ["polygamma"] {
            domain: GammaPoles, continuity: Smooth,
            enclosure: |x| polygamma::polygamma(order, x),
            inverse: |y, x| Unary::Polygamma(order).shave(y, x),
            derivative: |x, _| x.polygamma(order + 1),
            curvature: |x, _, _| x.polygamma(order + 2),
            mpfr: |x| oracle::polygamma(order, x), ulps: NOT_IN_ULPS,
        }
        /// Encloses the Bessel function of the first kind, J, of an `order` from -1000 to 1000.
        BesselJ(order: i32) = 239, pub fn besselj, alias_besselj, ["besselj"] {
            domain: All, continuity: Smooth,
            enclosure: |x| bessel::j(order, x),
            inverse: |y, x| Unary::BesselJ(order).shave(y, x),
            derivative: |x, _| cylinder_slope(order, |order| x.besselj(order)),
            curvature: |x, y, _| cylinder_curvature(order, y, |order| x.besselj(order)),
            mpfr: |x| oracle::bessel(rug::Float::jn, order, x), ulps: NOT_IN_ULPS,
        }
        /// Encloses the Bessel function of the second kind, Y, of an `order` from -1000 to 1000. It is defined for x > 0.
        BesselY(order: i32) = 240, pub fn bessely, alias_bessely, ["bessely"] {
            domain: Open(NON_NEGATIVE), continuity: Smooth,
            enclosure: |x| bessel::y(order, x),
            inverse: |y, x| Unary::BesselY(order).shave(y, x),
            derivative: |x, _| cylinder_slope(order, |order| x.bessely(order)),
            curvature: |x, y, _| cylinder_curvature(order, y, |order| x.bessely(order)),
            mpfr: |x| oracle::bessel(rug::Float::yn, order, x), ulps: NOT_IN_ULPS,
        }
        /// Encloses the modified Bessel function of the first kind, I, of an `order` from -1000 to 1000.
        BesselI(order: i32) = 241, pub fn besseli, alias_besseli, ["besseli"] {
            domain: All, continuity: Smooth,
            enclosure: |x| bessel::i(order, x),
            inverse: |y, x| Unary::BesselI(order).shave(y, x),
            derivative: |x, _| match order {
                0 => x.besseli(1),
                _ => 0.5 * (x.besseli(order - 1) + x.besseli(order + 1)),
            },
            curvature: |x, y, _| 0.25 * (x.besseli(order - 2) + x.besseli(order + 2)) + 0.5 * y,
            mpfr: |x| oracle::besseli(order, x), ulps: NOT_IN_ULPS,
        }
        /// Encloses the modified Bessel function of the second kind, K, of an `order` from -1000 to 1000. It is defined
        /// for x > 0.
        BesselK(order: i32) = 242, pub fn besselk, alias_besselk, ["besselk"] {
            domain: Open(NON_NEGATIVE), continuity: Smooth,
            enclosure: |x| bessel::k(order, x),
            inverse: |y, x| Unary::BesselK(order).shave(y, x),
            derivative: |x, _| match order {
                0 => -x.besselk(1),
                _ => -0.5 * (x.besselk(order - 1) + x.besselk(order + 1)),
            },
            curvature: |x, y, _| 0.25 * (x.besselk(order - 2) + x.besselk(order + 2)) + 0.5 * y,
            mpfr: |x| oracle::besselk(order, x), ulps: NOT_IN_ULPS,
        }
    } };
}
pub(super) use table_with_special_functions;
