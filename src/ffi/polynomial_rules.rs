//! The classical results on a polynomial that ALIAS offers by name.

use std::ffi::c_int;

use super::boundary::{check_length, slice};
use super::polynomial::{list, read};
use crate::classic::polynomial::bounds::{self, Bound, Steps};
use crate::classic::polynomial::theorems;
use crate::error::{Error, Result};
use crate::interval::{Interval, boxes};
use crate::options::check_box;

/// Cauchy's bounds on the positive roots.
pub const ALIAS_RULE_CAUCHY_POSITIVE: c_int = 0;
/// MacLaurin's bounds on the positive roots.
pub const ALIAS_RULE_MACLAURIN: c_int = 1;
/// Laguerre's bounds on the positive roots. Takes the size of a step, and the most steps to try.
pub const ALIAS_RULE_LAGUERRE: c_int = 2;
/// Newton's bounds on the positive roots. Takes the size of a step, and the most steps to try.
pub const ALIAS_RULE_NEWTON: c_int = 3;
/// Bounds on the positive roots that miss the largest and the smallest by about one part in a million.
pub const ALIAS_RULE_BEST_POSITIVE: c_int = 4;
/// Cauchy's bounds on the moduli of the roots.
pub const ALIAS_RULE_CAUCHY: c_int = 5;
/// The bounds of Enestrom and Kakeya on the moduli of the roots. The coefficients must be positive.
pub const ALIAS_RULE_ENESTROM_KAKEYA: c_int = 6;
/// Montel's bounds on the moduli of the roots.
pub const ALIAS_RULE_MONTEL: c_int = 7;
/// The bounds of Joyal, Labelle and Rahman on the moduli of the roots.
pub const ALIAS_RULE_JOYAL: c_int = 8;
/// Newton's bounds on the moduli of the roots, from the sum of their squares.
pub const ALIAS_RULE_SUM_OF_SQUARES: c_int = 9;
/// Laguerre's bounds on the roots of a polynomial whose roots are all real.
pub const ALIAS_RULE_LAGUERRE_REAL: c_int = 10;
/// Upper and lower bounds on the gaps between distinct real roots.
pub const ALIAS_RULE_SEPARATION: c_int = 11;
/// Takes a range. Gives the Budan-Fourier bound on the number of roots in it, not counting a root at its lower end.
pub const ALIAS_RULE_BUDAN_FOURIER: c_int = 12;
/// Tests Huat's condition, which is necessary for all roots to be real. Gives 1 if it holds, 0 if it fails, and the
/// interval from 0 to 1 if that is undecided.
pub const ALIAS_RULE_HUAT: c_int = 13;
/// Gives the sums of the first, second and further powers of the roots, as many as the degree.
pub const ALIAS_RULE_POWER_SUMS: c_int = 14;
/// Gives the elementary symmetric functions of the roots.
pub const ALIAS_RULE_SYMMETRIC_FUNCTIONS: c_int = 15;
/// Takes the real and imaginary parts of a number. Gives those of the polynomial's value there.
pub const ALIAS_RULE_COMPLEX_VALUE: c_int = 16;
/// Takes a point. If the Kantorovitch test passes, gives a radius round the point within which there is exactly one
/// root.
pub const ALIAS_RULE_KANTOROVITCH: c_int = 17;
/// Takes a range. Gives its image under Krawczyk's operator, which holds every root in the range.
pub const ALIAS_RULE_KRAWCZYK: c_int = 18;
/// Runs Newton's iteration, which proves nothing. Takes a starting point, an accuracy and the most steps. Gives five
/// numbers: one of `ALIAS_OUTCOME_*`, the last iterate, its residual, the best iterate and its residual.
pub const ALIAS_RULE_NEWTON_ITERATION: c_int = 19;
/// Takes a radius. Gives 1 if Pellet's theorem proves that a root has a smaller modulus, and otherwise 0.
pub const ALIAS_RULE_PELLET: c_int = 20;
/// Takes a range round 0. Gives 1 if Weyl's test proves that no root has both its real and its imaginary part in that
/// range, and otherwise 0.
pub const ALIAS_RULE_WEYL: c_int = 21;
/// Gives the number of roots with a positive real part. There is no result if Routh's table meets a zero.
pub const ALIAS_RULE_ROUTH: c_int = 22;

fn argument_count(rule: c_int) -> Result<usize> {
    Ok(match rule {
        ALIAS_RULE_NEWTON_ITERATION => 3,
        ALIAS_RULE_LAGUERRE | ALIAS_RULE_NEWTON | ALIAS_RULE_COMPLEX_VALUE => 2,
        ALIAS_RULE_BUDAN_FOURIER | ALIAS_RULE_KRAWCZYK | ALIAS_RULE_WEYL => 1,
        ALIAS_RULE_KANTOROVITCH | ALIAS_RULE_PELLET => 1,
        0..=ALIAS_RULE_ROUTH => 0,
        _ => return Err(Error::invalid(format!("{rule} is none of the ALIAS_RULE_* rules"))),
    })
}

/// The results of `rule`. There are none, or empty ones, where it does not apply.
fn apply(rule: c_int, p: &[Interval], arguments: &[Interval]) -> Result<Vec<Interval>> {
    check_box("arguments", arguments)?;
    check_length("arguments", arguments.len(), argument_count(rule)?)?;
    let point = |index: usize| arguments[index].mid();
    let steps = || Steps { size: point(0), most: point(1) as usize };
    let truth = |holds: bool| vec![Interval::point(holds.into())];
    Ok(match rule {
        ALIAS_RULE_LAGUERRE | ALIAS_RULE_NEWTON if steps().size <= 0.0 => Vec::new(),
        ALIAS_RULE_BUDAN_FOURIER => vec![theorems::budan_fourier(p, arguments[0])?],
        ALIAS_RULE_HUAT => vec![bounds::huat(p)],
        ALIAS_RULE_POWER_SUMS => theorems::power_sums(p),
        ALIAS_RULE_SYMMETRIC_FUNCTIONS => theorems::symmetric_functions(p),
        ALIAS_RULE_COMPLEX_VALUE => theorems::complex_value(p, [arguments[0], arguments[1]]).into(),
        ALIAS_RULE_KRAWCZYK => vec![theorems::krawczyk(p, arguments[0])],
        ALIAS_RULE_WEYL => truth(theorems::weyl(p, arguments[0])),
        // Filters meet unbounded coefficients on wide boxes, and must then say nothing rather than fail.
        _ if !p.iter().all(|c| c.is_finite()) => Vec::new(),
        ALIAS_RULE_CAUCHY_POSITIVE => Bound::CauchyPositive.both(p)?.into(),
        ALIAS_RULE_MACLAURIN => Bound::MacLaurin.both(p)?.into(),
        ALIAS_RULE_LAGUERRE => Bound::Laguerre(steps()).both(p)?.into(),
        ALIAS_RULE_NEWTON => Bound::Newton(steps()).both(p)?.into(),
        ALIAS_RULE_BEST_POSITIVE => Bound::Best.both(p)?.into(),
        ALIAS_RULE_CAUCHY => Bound::Cauchy.both(p)?.into(),
        ALIAS_RULE_ENESTROM_KAKEYA => Bound::EnestromKakeya.both(p)?.into(),
        ALIAS_RULE_MONTEL => Bound::Montel.both(p)?.into(),
        ALIAS_RULE_JOYAL => Bound::Joyal.both(p)?.into(),
        ALIAS_RULE_SUM_OF_SQUARES => Bound::SumOfSquares.both(p)?.into(),
        ALIAS_RULE_LAGUERRE_REAL => bounds::laguerre_real(p)?.into(),
        ALIAS_RULE_SEPARATION => bounds::separation(p)?.into(),
        ALIAS_RULE_KANTOROVITCH => Vec::from_iter(theorems::kantorovitch(p, point(0)).map(Interval::point)),
        ALIAS_RULE_NEWTON_ITERATION => {
            let (ending, iterates) = theorems::newton(p, point(0), point(1), point(2) as usize);
            boxes::from_point(&[&[f64::from(ending as i32)], iterates.as_flattened()].concat())
        }
        ALIAS_RULE_PELLET => truth(point(0) > 0.0 && theorems::pellet(p, point(0))?),
        ALIAS_RULE_ROUTH => Vec::from_iter(theorems::unstable_roots(p)),
        _ => unreachable!("argument_count refuses any other rule"),
    })
}

/// Applies to a polynomial one of the classical results that ALIAS offers by name. `rule` is one of `ALIAS_RULE_*`.
/// `arguments` holds the `count` values that the rule takes, which for most rules is none. Lists in `results` what the
/// rule gives. An argument that is a number is passed as an interval with equal bounds. If the rule does not apply to
/// the polynomial, there are no results, or they are empty.
///
/// A rule that bounds the roots gives two intervals, each of which encloses the bound over the family. The first is for
/// the upper bound, so use its `hi`. The second is for the lower bound, so use its `lo`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_polynomial_rule(
    rule: c_int,
    coefficients: *const Interval,
    length: usize,
    arguments: *const Interval,
    count: usize,
    results: *mut Interval,
    capacity: usize,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    unsafe {
        list("results", results, capacity, || {
            apply(rule, read(coefficients, length)?, slice("arguments", arguments, count)?)
        })
    }
}
