//! Linear relations that hold at every solution, and changing their basis.
//!
//! Monomials are a badly conditioned basis, often too badly for doubles. Rough eigenvectors are a far better one, and the
//! change to it is made in long arithmetic.

use super::long::{Long, Precision, Sum};
use crate::budget;
use crate::interval::Interval;
use crate::linalg::dense::magnitude_sum;

/// A quantity is the product of `coefficients` with the basis, give or take `error` times the basis's largest entry.
pub(super) struct Form {
    pub coefficients: Vec<Long>,
    pub error: f64,
}

/// The basis is a vector of polynomials that is not zero at any solution.
pub(super) struct Forms {
    /// The first unknown times each entry of the basis.
    pub products: Vec<Form>,
    /// The number 1, then each other unknown.
    pub unknowns: Vec<Form>,
}

impl Form {
    fn exact(coefficients: Vec<Long>) -> Self {
        Self { coefficients, error: 0.0 }
    }

    pub fn enclose(&self) -> impl Iterator<Item = Interval> {
        self.coefficients.iter().map(Long::enclose)
    }

    fn norm(&self) -> Interval {
        up_to(magnitude_sum(self.enclose()))
    }
}

pub(super) fn up_to(bound: f64) -> Interval {
    Interval::new(0.0, bound)
}

/// The long products in a change of a basis of this size.
pub(super) fn products(size: usize) -> u64 {
    4 * (size as u64).pow(3)
}

impl Forms {
    /// The same in the basis c = W b, for a square matrix W. None if that is too near to singular.
    pub fn rebased(&self, matrix: &[f64], precision: Precision) -> Option<Self> {
        let size = self.products.len();
        budget::reserve::<Long>(5 * size * size);
        let convert = |row: &[f64]| row.iter().map(|&entry| Long::near(entry)).collect::<Option<_>>().map(Form::exact);
        let forward: Vec<_> = matrix.chunks_exact(size).map(convert).collect::<Option<_>>()?;
        let backward = inverse(&forward, precision)?;

        // With V for `backward`, b = V c + (I - V W) b, and the last term is at most `defect` times the size of b.
        let mut defect = 0.0_f64;
        for (index, row) in backward.iter().enumerate() {
            let excess = combination(row, &forward, Some(index), precision)?;
            defect = defect.max((excess.norm() + up_to(excess.error)).hi);
        }
        let slack = Interval::ONE - Some(defect).filter(|&defect| defect < 1.0)?;
        let growth = backward.iter().fold(Interval::ZERO, |norm, row| norm.hull(row.norm())) / slack;
        let rebased = |form: &Form| {
            let Form { coefficients, error } = combination(form, &backward, None, precision)?;
            Some(Form { coefficients, error: (up_to(error) + (form.norm() * defect + up_to(form.error)) * growth).hi })
        };
        let product = |row| rebased(&combination(row, &self.products, None, precision)?);
        let products = forward.iter().map(product).collect::<Option<_>>()?;
        Some(Self { products, unknowns: self.unknowns.iter().map(rebased).collect::<Option<_>>()? })
    }
}

/// The sum of `rows` times the coefficients of `factors`, less the entry `less` of the basis if there is one.
fn combination(factors: &Form, rows: &[Form], less: Option<usize>, precision: Precision) -> Option<Form> {
    let coarseness = |terms: &[Long]| terms.iter().map(Long::coarseness).fold(1.0, f64::max);
    let (mut sums, mut inherited, mut units) = (vec![Sum::default(); rows.len()], Interval::ZERO, Interval::ZERO);
    for (factor, row) in factors.coefficients.iter().zip(rows) {
        add_multiple(&mut sums, factor, &row.coefficients, precision);
        inherited += factor.enclose().abs() * up_to(row.error);
        units += up_to(coarseness(&row.coefficients)) * factor.coarseness() * precision.product_error();
    }
    if let Some(index) = less {
        (precision.add_product)(&mut sums[index], &Long::ONE.negated(), &Long::ONE);
    }
    let coefficients: Vec<_> = sums.iter().map(|sum| precision.round(sum)).collect::<Option<_>>()?;
    let rounding = (units + coarseness(&coefficients)) * precision.unit() * rows.len() as f64;
    Some(Form { coefficients, error: magnitude_sum([inherited, rounding]) })
}

fn add_multiple(sums: &mut [Sum], factor: &Long, terms: &[Long], precision: Precision) {
    budget::spend(terms.len() * precision.work() as usize / 4);
    if !factor.is_zero() {
        let pairs = sums.iter_mut().zip(terms).filter(|pair| !pair.1.is_zero());
        pairs.for_each(|(sum, term)| (precision.add_product)(sum, factor, term));
    }
}

/// An approximation, by Gauss-Jordan elimination beside the identity, with pivoting among the columns. It goes row by row,
/// unlike that of `linalg`, because a long sum is cheap to add to and costly to round.
fn inverse(matrix: &[Form], precision: Precision) -> Option<Vec<Form>> {
    let size = matrix.len();
    // Subtracts the multiples of `others` that clear their pivots.
    let reduced = |row: &[Long], others: &[(usize, Vec<Long>)]| {
        let mut sums = vec![Sum::default(); 2 * size];
        add_multiple(&mut sums, &Long::ONE, row, precision);
        for (pivot, other) in others {
            let factor = precision.round(&std::mem::take(&mut sums[*pivot]))?.negated();
            add_multiple(&mut sums, &factor, other, precision);
        }
        sums.iter().map(|sum| precision.round(sum)).collect::<Option<Vec<_>>>()
    };
    // Each row is stored without the 1 at its pivot.
    let mut rows = Vec::new();
    for (index, row) in matrix.iter().enumerate() {
        let mut row = [&row.coefficients[..], &vec![Long::ZERO; size]].concat();
        row[size + index] = Long::ONE;
        let mut row = reduced(&row, &rows)?;
        let magnitudes = row[..size].iter().map(|entry| entry.enclose().mag());
        let (pivot, _) = magnitudes.enumerate().max_by(|left, right| left.1.total_cmp(&right.1))?;
        let (scale, mut sums) = (std::mem::replace(&mut row[pivot], Long::ZERO), vec![Sum::default(); 2 * size]);
        add_multiple(&mut sums, &precision.reciprocal(&scale)?, &row, precision);
        rows.push((pivot, sums.iter().map(|sum| precision.round(sum)).collect::<Option<_>>()?));
    }
    for index in (0..size).rev() {
        rows[index].1 = reduced(&rows[index].1, &rows[index + 1..])?;
    }
    rows.sort_by_key(|row| row.0);
    Some(rows.into_iter().map(|row| Form::exact(row.1[size..].to_vec())).collect())
}
