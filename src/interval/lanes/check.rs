//! Compares a kernel with the scalar arithmetic, in a few microseconds.
//!
//! The tests can run only the kernels of the processor that they meet. This catches on the user's own machine what they
//! could not: a fault in a kernel, in the compiler, or in an emulator that ignores the rounding of an instruction.

use std::array::from_fn;
use std::hint::black_box;

use super::{Job, LANES, Mask, Reals};
use crate::interval::Interval;
use crate::interval::environment::Guard;
use crate::interval::set::{greater, lesser};

type Values = [f64; LANES];

/// Between them they round both ways, cancel, tie, underflow and overflow. None is infinite, and no divisor is zero.
const LEFT: Values = [0.1, -0.7, 2.5, -1e-200, 0.0, 1e300, -1e300, 3.0];
const RIGHT: Values = [3.0, 1.3, -2.5, -1e-160, 7.0, 1e-30, 1e10, 3.0];
const EXPONENTS: Values = [0.0, 1.0, -1.0, 52.0, -53.0, 700.0, -1022.0, 1023.0];
/// The lanes of a mask, in no symmetric pattern.
const CHOSEN: u8 = 0b0100_1101;
/// A kernel that rounds to nearest and steps outward adds at most this part to a result.
const WIDENING: f64 = 8.0 * f64::EPSILON;

/// Tells whether the kernel agrees.
pub(super) struct SelfCheck;

impl Job for SelfCheck {
    type Output = bool;

    fn run<R: Reals>(self) -> bool {
        let _environment = Guard::enter();
        R::enabled(
            #[inline(always)]
            || {
                // Hidden, so that the processor computes the results and the compiler does not.
                let [a, b, exponents] = black_box([LEFT, RIGHT, EXPONENTS]);
                let (x, y) = (R::from_array(a), R::from_array(b));
                rounds_to_nearest(x, y)
                    && rounds_upward(x, y)
                    && compares(x, y)
                    && equals(R::from_array(exponents).power_of_two(), &|i| power_of_two(exponents[i]))
                    && equals((R::from_array(exponents).power_of_two() * R::splat(1.5)).exponent(), &|i| exponents[i])
                    && R::from_array(exponents).reduce_sum() == exponents.iter().sum::<f64>()
            },
        )
    }
}

#[inline(always)]
fn rounds_to_nearest<R: Reals>(x: R, y: R) -> bool {
    let (a, b) = (LEFT, RIGHT);
    equals(x + y, &|i| a[i] + b[i])
        && equals(x - y, &|i| a[i] - b[i])
        && equals(x * y, &|i| a[i] * b[i])
        && equals(x / y, &|i| a[i] / b[i])
        && equals(x.mul_add(y, -x), &|i| a[i].mul_add(b[i], -a[i]))
        && equals(x.abs().sqrt(), &|i| a[i].abs().sqrt())
        && equals(x.floor(), &|i| a[i].floor())
        && equals(x.round(), &|i| a[i].round_ties_even())
}

#[inline(always)]
fn rounds_upward<R: Reals>(x: R, y: R) -> bool {
    let (a, b) = (LEFT.map(Interval::point), RIGHT.map(Interval::point));
    bounds(x.add_up(y), &|i| a[i] + b[i])
        && bounds(x.mul_up(y), &|i| a[i] * b[i])
        && bounds(x.scale_up(y), &|i| a[i] * b[i])
        && bounds(x.mul_add_up(y, R::zero()), &|i| a[i] * b[i])
        && bounds(x.mul_add_up(R::zero(), y), &|i| b[i])
        && bounds(x.div_up(y), &|i| a[i] / b[i])
        && bounds(x.abs().sqrt_up(), &|i| a[i].abs().sqrt())
        && bounds(-x.abs().sqrt_down(), &|i| -a[i].abs().sqrt())
        && equals(black_box(R::zero()).mul_up(R::splat(f64::INFINITY)), &|_| 0.0)
}

#[inline(always)]
fn compares<R: Reals>(x: R, y: R) -> bool {
    let (a, b, nan) = (LEFT, RIGHT, black_box(R::splat(f64::NAN)));
    let bits = |test: &dyn Fn(usize) -> bool| (0..LANES).fold(0, |bits, i| bits | u8::from(test(i)) << i);
    let chosen = R::Mask::from_bits(black_box(CHOSEN));
    x.lt(y).bits() == bits(&|i| a[i] < b[i])
        && x.le(y).bits() == bits(&|i| a[i] <= b[i])
        && x.eq(y).bits() == bits(&|i| a[i] == b[i])
        && (x.lt(y) & !chosen).bits() == x.lt(y).bits() & !CHOSEN
        && (nan.lt(y) | nan.le(y) | nan.eq(nan) | chosen).bits() == CHOSEN
        && equals(R::select(chosen, x, y), &|i| if CHOSEN >> i & 1 == 1 { a[i] } else { b[i] })
        && equals(x.min(y), &|i| lesser(a[i], b[i]))
        && equals(x.max(y), &|i| greater(a[i], b[i]))
        && equals(nan.min(y), &|i| b[i])
        && equals(nan.max(y), &|i| b[i])
        && x.reduce_max() == a.into_iter().fold(f64::MIN, greater)
}

fn power_of_two(exponent: f64) -> f64 {
    f64::from_bits(((exponent + 1023.0) as u64) << 52)
}

#[inline(always)]
fn equals<R: Reals>(result: R, scalar: &dyn Fn(usize) -> f64) -> bool {
    result.to_array() == from_fn(scalar)
}

/// Whether each lane is an upper bound of the scalar result, and a close one.
#[inline(always)]
fn bounds<R: Reals>(result: R, scalar: &dyn Fn(usize) -> Interval) -> bool {
    result
        .to_array()
        .into_iter()
        .zip((0..LANES).map(scalar))
        .all(|(bound, Interval { hi, .. })| hi <= bound && bound <= hi + WIDENING * hi.abs() + 4.0 * f64::MIN_POSITIVE)
}
