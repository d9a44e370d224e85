//! Linear algebra on square matrices of `order` rows.

use std::ffi::c_int;

use super::arithmetic::{alias_interval, alias_mark_irregular};
use super::boundary::{Out, check_length, guard, slice};
use super::expansion::{as_intervals, exported, recorded};
use crate::api::matrix;
use crate::error::{Error, ErrorKind, Fault, Result};
use crate::interval::Interval;
use crate::linalg::determinant::{Effort, determinant};
use crate::linalg::expansion;
use crate::linalg::regularity::{self, Signs};
use crate::linalg::{dense, eigenvalues, enclose};
use crate::options::check_box;

/// The largest order of a matrix in a linear system, an inverse, a determinant or a test of regularity.
pub const ALIAS_MAX_ORDER: c_int = 2000;
/// The largest order of a matrix for eigenvalues, the spectral radius, `alias_characteristic_polynomial` and
/// `alias_polynomial_determinant`.
pub const ALIAS_MAX_SPECTRAL_ORDER: c_int = 200;
const _: () = assert!(
    ALIAS_MAX_ORDER as usize == matrix::MAX_ORDER && ALIAS_MAX_SPECTRAL_ORDER as usize == matrix::MAX_SPECTRAL_ORDER
);
/// The largest order of a matrix for `alias_determinant_from_minors`, which keeps a minor for each set of columns.
pub const ALIAS_MAX_MINORS_ORDER: c_int = 20;

/// Neither regularity nor singularity is proved.
pub const ALIAS_MATRIX_UNDECIDED: c_int = 0;
/// Every matrix of the set is regular, that is, invertible.
pub const ALIAS_MATRIX_REGULAR: c_int = 1;
/// At least one matrix of the set is singular.
pub const ALIAS_MATRIX_SINGULAR: c_int = 2;

/// Expand by minors once, or use elimination if the matrix is large.
pub const ALIAS_DETERMINANT_QUICK: c_int = 0;
/// Intersect the results of expansions by rows and by columns, and of plain and preconditioned elimination.
pub const ALIAS_DETERMINANT_TIGHT: c_int = 1;
/// Also use monotonicity in each entry, which often gives the exact range.
pub const ALIAS_DETERMINANT_TIGHTEST: c_int = 2;

/// Bounds the fourth power of the order times the square of the coefficients kept: some seconds of work.
const MOST_EXPANSION_WORK: f64 = 4e9;

/// The number of entries.
pub(super) fn check_order(order: usize, largest: c_int) -> Result<usize> {
    matrix::check_order(order, largest as usize)
}

fn check_expansion(order: usize, coefficients: usize) -> Result<()> {
    if (order as f64).powi(4) * (coefficients as f64).powi(2) <= MOST_EXPANSION_WORK {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::TooLarge,
        format!("order {order} is too large to expand with {coefficients} coefficients"),
    ))
}

/// Borrows intervals that must have points. A callback that passes any other has no value to rely on.
///
/// # Safety
/// A non-null `start` points to `length` intervals that do not change during `'a`.
unsafe fn read<'a>(name: &str, start: *const Interval, length: usize) -> Result<&'a [Interval]> {
    // SAFETY: by the contract above.
    let entries = unsafe { slice(name, start, length) }?;
    check_box(name, entries).inspect_err(|_| alias_mark_irregular()).map(|()| entries)
}

fn effort_of(code: c_int) -> Result<Effort> {
    match code {
        ALIAS_DETERMINANT_QUICK => Ok(Effort::Quick),
        ALIAS_DETERMINANT_TIGHT => Ok(Effort::Tight),
        ALIAS_DETERMINANT_TIGHTEST => Ok(Effort::Tightest),
        _ => Err(Error::invalid(format!("the effort is {code}, not one of ALIAS_DETERMINANT_*"))),
    }
}

/// Writes an enclosure that proves regularity, or else `length` whole lines.
pub(super) fn report_enclosure(found: Option<Vec<Interval>>, out: &Out<Interval>, length: usize) -> c_int {
    let Some(found) = found else {
        // Inside a callback, the function may have a pole here.
        alias_mark_irregular();
        out.write(&vec![Interval::ENTIRE; length]);
        return ALIAS_MATRIX_UNDECIDED;
    };
    out.write(&found);
    ALIAS_MATRIX_REGULAR
}

fn verdict(signs: Signs) -> c_int {
    match signs {
        Signs::Positive | Signs::Negative => ALIAS_MATRIX_REGULAR,
        Signs::Singular => ALIAS_MATRIX_SINGULAR,
        Signs::Unknown => ALIAS_MATRIX_UNDECIDED,
    }
}

/// Encloses the solution of A x = b, for every real matrix A in `matrix` and every real vector b in `right`. `right`
/// and `solution` have `order` entries. Returns `ALIAS_MATRIX_REGULAR` if it finds an enclosure, which also proves that
/// every A is invertible. Otherwise it returns `ALIAS_MATRIX_UNDECIDED`, and sets every entry of `solution` to the
/// whole line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_linear_solve(
    matrix: *const Interval,
    order: usize,
    right: *const Interval,
    solution: *mut Interval,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    guard(|| unsafe {
        let (entries, out) = (check_order(order, ALIAS_MAX_ORDER)?, Out::new("solution", solution, order)?);
        let found = enclose::solve(read("matrix", matrix, entries)?, read("right", right, order)?);
        Ok(report_enclosure(found, &out, order))
    })
}

/// Encloses the inverse of every real matrix in `matrix`. Returns `ALIAS_MATRIX_REGULAR` if it finds an enclosure.
/// Otherwise it returns `ALIAS_MATRIX_UNDECIDED`, and sets every entry of `inverse` to the whole line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_matrix_inverse(matrix: *const Interval, order: usize, inverse: *mut Interval) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    guard(|| unsafe {
        let entries = check_order(order, ALIAS_MAX_ORDER)?;
        let out = Out::new("inverse", inverse, entries)?;
        Ok(report_enclosure(enclose::inverse(read("matrix", matrix, entries)?), &out, entries))
    })
}

/// Inverts a real matrix in place, in floating point, which proves nothing. Returns 1 if it succeeds. If the matrix
/// seems singular, it returns 0 and leaves the matrix as it was. Unless `determinant` is null, it gets an approximate
/// determinant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_approximate_inverse(matrix: *mut f64, order: usize, determinant: *mut f64) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    guard(|| unsafe {
        let mut entries = slice("matrix", matrix, order.saturating_mul(order))?.to_vec();
        let found = dense::invert(&mut entries, &mut vec![0; order]);
        Out::optional(determinant, 1).write(&[found.unwrap_or(0.0)]);
        Out::optional(matrix, entries.len()).write(if found.is_some() { &entries } else { &[] });
        Ok(c_int::from(found.is_some()))
    })
}

/// Encloses the determinant of every real matrix in `matrix`. `effort` is one of `ALIAS_DETERMINANT_*`. A callback that
/// calls this can be traced.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_determinant(
    matrix: *const alias_interval,
    order: usize,
    effort: c_int,
    result: *mut alias_interval,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    guard(|| unsafe {
        let (operands, effort) = (slice("matrix", matrix, check_order(order, ALIAS_MAX_ORDER)?)?, effort_of(effort)?);
        let out = Out::new("result", result, 1)?;
        out.write(&[match as_intervals(operands) {
            Some(entries) if entries.contains(&Interval::EMPTY) => Interval::EMPTY.into(),
            Some(entries) => determinant(&entries, effort).into(),
            None => recorded(|| expansion::determinant(operands))?,
        }]);
        Ok(())
    })
}

/// As `alias_determinant`, for a caller who has tighter enclosures of the minors of the last `rows` rows, as when
/// entries share a variable. A callback that calls this can be traced.
///
/// `minors` has one entry for each set of `rows` columns, and `length` must be the number of such sets. They come in
/// increasing order of the sum of 2^column over the set. For two rows, that is {0, 1}, {0, 2}, {1, 2}, {0, 3} and so
/// on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_determinant_from_minors(
    matrix: *const alias_interval,
    order: usize,
    rows: usize,
    minors: *const alias_interval,
    length: usize,
    effort: c_int,
    result: *mut alias_interval,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    guard(|| unsafe {
        let operands = slice("matrix", matrix, check_order(order, ALIAS_MAX_MINORS_ORDER)?)?;
        if !(1..=order).contains(&rows) {
            return Err(Error::invalid(format!("a matrix of order {order} has no minors of {rows} rows")));
        }
        check_length("minors", length, (1..=rows).fold(1, |sets, k| sets * (order + 1 - k) / k))?;
        let (effort, out) = (effort_of(effort)?, Out::new("result", result, 1)?);
        let minors = slice("minors", minors, length)?;
        out.write(&[match as_intervals(operands).zip(as_intervals(minors)) {
            Some((entries, minors)) if entries.contains(&Interval::EMPTY) => {
                expansion::from_minors(&entries, rows, &minors).into()
            }
            Some((entries, minors)) => {
                expansion::from_minors(&entries, rows, &minors).intersect(determinant(&entries, effort)).into()
            }
            None => recorded(|| expansion::from_minors(operands, rows, minors))?,
        }]);
        Ok(())
    })
}

/// Encloses the first `length` coefficients of the polynomial det(A0 + t A1 + t^2 A2 + ...), constant term first.
/// `matrices` holds `count` matrices, A0 first. If they are the Taylor coefficients of a matrix function, the results
/// are the Taylor coefficients of its determinant. A callback that calls this can be traced.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_polynomial_determinant(
    matrices: *const alias_interval,
    order: usize,
    count: usize,
    coefficients: *mut alias_interval,
    length: usize,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    guard(|| unsafe {
        let operands =
            slice("matrices", matrices, check_order(order, ALIAS_MAX_SPECTRAL_ORDER)?.saturating_mul(count))?;
        if count == 0 || length == 0 {
            return Err(Fault::Size.because("a polynomial needs at least one coefficient"));
        }
        check_expansion(order, length)?;
        let out = Out::new("coefficients", coefficients, length)?;
        out.write(&match as_intervals(operands) {
            Some(entries) => exported(expansion::polynomial_determinant(&entries, order, length)),
            None => recorded(|| expansion::polynomial_determinant(operands, order, length))?,
        });
        Ok(())
    })
}

/// Encloses the `order` + 1 coefficients of det(x I - A), constant term first, for every real matrix A in `matrix`. A
/// callback that calls this can be traced.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_characteristic_polynomial(
    matrix: *const alias_interval,
    order: usize,
    coefficients: *mut alias_interval,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    guard(|| unsafe {
        let operands = slice("matrix", matrix, check_order(order, ALIAS_MAX_SPECTRAL_ORDER)?)?;
        Out::new("coefficients", coefficients, order + 1)?.write(&match as_intervals(operands) {
            Some(entries) => exported(expansion::characteristic_polynomial(&entries)),
            None => recorded(|| expansion::characteristic_polynomial(operands))?,
        });
        Ok(())
    })
}

/// Tells whether every real matrix in `matrix` is regular, and returns one of `ALIAS_MATRIX_*`. Up to order 10, the
/// answer is undecided only if rounding errors hide it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_matrix_regularity(matrix: *const Interval, order: usize) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    guard(|| unsafe {
        Ok(verdict(regularity::of_interval_matrix(read("matrix", matrix, check_order(order, ALIAS_MAX_ORDER)?)?)))
    })
}

/// As `alias_matrix_regularity`, for the matrices whose row i lies in the convex hull of `counts[i]` given rows.
/// `counts` has `order` entries. `rows` holds the given rows for row 0, then those for row 1, and so on. Each has
/// `order` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_row_hull_regularity(rows: *const Interval, counts: *const usize, order: usize) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    guard(|| unsafe {
        let counts = check_order(order, ALIAS_MAX_ORDER).and_then(|_| slice("counts", counts, order))?;
        if counts.contains(&0) {
            return Err(Fault::Size.because("each row needs at least one choice, but an entry of counts is 0"));
        }
        let total = counts.iter().fold(0_usize, |total, &count| total.saturating_add(count));
        let mut rest = read("rows", rows, total.saturating_mul(order))?;
        let choices: Vec<_> = counts.iter().filter_map(|count| rest.split_off(..count * order)).collect();
        Ok(verdict(regularity::of_row_hulls(&choices)))
    })
}

/// Encloses the eigenvalues of every real matrix in `matrix`. `real` and `imaginary` each get `order` entries. The
/// eigenvalues of each matrix, repeated by their multiplicity, can be numbered so that eigenvalue k has its real part
/// in `real[k]` and its imaginary part in `imaginary[k]`. An imaginary part of {0, 0} proves that eigenvalue real.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_eigenvalues(
    matrix: *const Interval,
    order: usize,
    real: *mut Interval,
    imaginary: *mut Interval,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    guard(|| unsafe {
        let entries = read("matrix", matrix, check_order(order, ALIAS_MAX_SPECTRAL_ORDER)?)?;
        let outs = [Out::new("real", real, order)?, Out::new("imaginary", imaginary, order)?];
        let found = eigenvalues::eigenvalues(entries);
        outs[0].write(&found.iter().map(|value| value.re).collect::<Vec<_>>());
        outs[1].write(&found.iter().map(|value| value.im).collect::<Vec<_>>());
        Ok(())
    })
}

/// Encloses the `order` eigenvalues, in increasing order, of every symmetric real matrix in `matrix`. Fails if `matrix`
/// holds no symmetric matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_symmetric_eigenvalues(
    matrix: *const Interval,
    order: usize,
    values: *mut Interval,
) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    guard(|| unsafe {
        let entries = read("matrix", matrix, check_order(order, ALIAS_MAX_SPECTRAL_ORDER)?)?;
        let common = matrix::symmetric_part(entries)?;
        Out::new("values", values, order).map(|out| out.write(&eigenvalues::symmetric_eigenvalues(&common)))
    })
}

/// Encloses the spectral radius, which is the largest modulus of an eigenvalue, of every real matrix in `matrix`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_spectral_radius(matrix: *const Interval, order: usize, radius: *mut Interval) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    guard(|| unsafe {
        let entries = read("matrix", matrix, check_order(order, ALIAS_MAX_SPECTRAL_ORDER)?)?;
        Out::new("radius", radius, 1).map(|out| out.write(&[eigenvalues::spectral_radius(entries)]))
    })
}
