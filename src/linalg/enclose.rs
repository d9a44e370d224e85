//! Enclosures of the solutions of square interval linear systems.

use super::dense::{invert, transposed};
use super::sparse::{self, Row, Scalar};
use crate::budget;
use crate::interval::Interval;

/// Preconditioning makes the matrix dense, so larger systems have only elimination.
pub(crate) const LARGEST_PRECONDITIONED: usize = 2000;
/// Elimination can be the tighter method on wide matrices, and up to this order it is cheap enough to try always.
const ALWAYS_ELIMINATED: usize = 32;
/// The first step solves; each further one gains as many digits as the condition number leaves.
const REFINEMENTS: usize = 3;

/// Encloses the solution for every real matrix and right-hand side in `rows`, computing in the interval
/// type `T`. Success proves every such matrix regular. Elimination keeps sparsity but can overestimate
/// hugely, so a preconditioned enclosure follows unless the first `suffices`.
pub(crate) fn enclose<T: Scalar>(
    rows: impl Fn() -> Vec<Row<T>>,
    suffices: impl Fn(&[Interval]) -> bool,
) -> Option<Vec<Interval>> {
    let first = rows();
    let size = first.len();
    let direct = sparse::solve(first, size).map(|solution| solution.values);
    if direct.as_deref().is_some_and(suffices) {
        return direct;
    }
    let rows = rows();
    let second = Preconditioned::new(&rows).and_then(|system| system.enclose(rows.iter().map(|row| row.right)));
    both(direct, second.map(|(_, values)| values))
}

/// What two enclosures, either of which may have failed, say together.
pub(crate) fn both(first: Option<Vec<Interval>>, second: Option<Vec<Interval>>) -> Option<Vec<Interval>> {
    match (first, second) {
        (Some(first), Some(second)) => Some(first.iter().zip(second).map(|(a, b)| a.intersect(b)).collect()),
        (first, second) => first.or(second),
    }
}

/// Encloses the solutions of a dense system for each of `rights`. Success proves every matrix in `matrix` regular.
pub(crate) fn solve_each(matrix: &[Interval], rights: &[Vec<Interval>]) -> Option<Vec<Vec<Interval>>> {
    let order = matrix.len().isqrt();
    let system = Preconditioned::new(&sparse::rows::<Interval>(matrix, &vec![Interval::ZERO; order]));
    let solve = |right: &Vec<Interval>| {
        let centred = system.as_ref().and_then(|system| system.solve(matrix, right));
        let eliminates = order <= ALWAYS_ELIMINATED || (centred.is_none() && rights.len() == 1);
        let direct = eliminates.then(|| sparse::solve(sparse::rows::<Interval>(matrix, right), order)).flatten();
        both(centred, direct.map(|solution| solution.values))
    };
    rights.iter().map(solve).collect()
}

pub(crate) fn solve(matrix: &[Interval], right: &[Interval]) -> Option<Vec<Interval>> {
    solve_each(matrix, &[right.to_vec()])?.pop()
}

/// Encloses the inverse of every matrix in `matrix`, which success proves regular.
pub(crate) fn inverse(matrix: &[Interval]) -> Option<Vec<Interval>> {
    let order = matrix.len().isqrt();
    let unit = |column| (0..order).map(|row| if row == column { Interval::ONE } else { Interval::ZERO }).collect();
    Some(transposed(&solve_each(matrix, &(0..order).map(unit).collect::<Vec<_>>())?.concat()))
}

/// Whether the preconditioned matrix is close enough to the identity to prove every matrix in `matrix` regular.
pub(super) fn is_strongly_regular(matrix: &[Interval]) -> bool {
    let zeros = vec![Interval::ZERO; matrix.len().isqrt()];
    let system = Preconditioned::new(&sparse::rows::<Interval>(matrix, &zeros));
    system.is_some_and(|system| system.enclose(zeros.iter().copied()).is_some())
}

/// With C near the inverse, a solution satisfies x = C·b + G·x for some G in I - C·A. A positive v with
/// |G|·v < v proves A regular, and bounds |x| by a multiple of v (Rump, "Verification methods", 2010).
struct Preconditioned {
    size: usize,
    /// C.
    inverse: Vec<f64>,
    /// |G|.
    gaps: Vec<f64>,
}

impl Preconditioned {
    fn new<T: Scalar>(rows: &[Row<T>]) -> Option<Self> {
        let size = rows.len();
        if size > LARGEST_PRECONDITIONED {
            return None;
        }
        budget::reserve::<f64>(2 * size * size);
        let mut inverse = vec![0.0; size * size];
        for (dense, row) in inverse.chunks_exact_mut(size).zip(rows) {
            row.entries.iter().for_each(|&(column, entry)| dense[column] = entry.to_interval().mid());
        }
        invert(&mut inverse, &mut vec![0; size])?;
        let (mut gaps, mut gap) = (Vec::with_capacity(size * size), vec![T::exact(0.0); size]);
        for (index, factors) in inverse.chunks_exact(size).enumerate() {
            gap.fill(T::exact(0.0));
            gap[index] = T::exact(1.0);
            for (row, &factor) in rows.iter().zip(factors).filter(|&(_, &factor)| factor != 0.0) {
                budget::spend(row.entries.len());
                row.entries.iter().for_each(|&(column, entry)| gap[column] = gap[column] - T::exact(factor) * entry);
            }
            gaps.extend(gap.iter().map(|entry| entry.to_interval().mag()));
        }
        Some(Self { size, inverse, gaps })
    }

    /// Encloses C·b, and the solutions.
    fn enclose<T: Scalar>(&self, right: impl Iterator<Item = T> + Clone) -> Option<(Vec<Interval>, Vec<Interval>)> {
        let centre = |factors: &[f64]| {
            let terms = factors.iter().zip(right.clone()).filter(|&(&factor, _)| factor != 0.0);
            -terms.fold(T::exact(0.0), |sum, (&factor, right)| sum - T::exact(factor) * right).to_interval()
        };
        let centres: Vec<_> = self.inverse.chunks_exact(self.size).map(centre).collect();

        // v = |C·b| + |G|·v, iterated from below and then inflated, until it is mapped strictly into itself.
        let floor = centres.iter().map(|centre| centre.mag()).fold(1e-100, f64::max) * 1e-8;
        let mut radii: Vec<f64> = centres.iter().map(|centre| centre.mag() + floor).collect();
        for _ in 0..12 {
            let values = self.image::<T>(&centres, &radii, floor);
            if values.iter().zip(&radii).all(|(value, &radius)| value.mag() < radius) {
                return Some((centres, values));
            }
            radii.iter_mut().zip(values).for_each(|(radius, value)| *radius = 1.2 * value.mag());
        }
        None
    }

    /// Encloses `centres` + G·x for |x| up to `radii`.
    fn image<T: Scalar>(&self, centres: &[Interval], radii: &[f64], floor: f64) -> Vec<Interval> {
        budget::spend(self.gaps.len());
        let reach = |sizes: &[f64]| sizes.iter().zip(radii).map(|(size, radius)| size * radius).sum::<f64>();
        // A sum of n non-negative products errs by less than this factor, and than `floor` by underflow.
        let safety = T::exact(1.0 + (self.size + 2) as f64 * f64::EPSILON);
        let image = |(sizes, &centre): (&[f64], &Interval)| {
            let spread = T::from_interval(Interval::new(-1.0, 1.0)) * T::exact(reach(sizes) + floor) * safety;
            (T::from_interval(centre) - spread).to_interval()
        };
        self.gaps.chunks_exact(self.size).zip(centres).map(image).collect()
    }

    /// Encloses the error of a refined approximate solution, so that all overestimation is relative to that error.
    fn solve(&self, matrix: &[Interval], right: &[Interval]) -> Option<Vec<Interval>> {
        let (mut centre, mut residuals) = (vec![0.0; self.size], right.to_vec());
        for _ in 0..REFINEMENTS {
            for (value, factors) in centre.iter_mut().zip(self.inverse.chunks_exact(self.size)) {
                *value += factors.iter().zip(&residuals).map(|(factor, rest)| factor * rest.mid()).sum::<f64>();
            }
            let rows = matrix.chunks_exact(self.size).zip(right);
            residuals = rows.map(|(row, &right)| residual(row, &centre, right)).collect();
        }
        let (steps, errors) = self.enclose(residuals.iter().copied())?;
        // One more step sheds the floor, which would swamp the small components.
        let radii: Vec<_> = errors.iter().map(|error| error.mag()).collect();
        let errors = self.image::<Interval>(&steps, &radii, f64::MIN_POSITIVE);
        Some(centre.iter().zip(errors).map(|(&centre, error)| centre + error).collect())
    }
}

/// Encloses `right - row·x` as if in twice the precision: the rounding error of each product and sum of centres is
/// recovered exactly (Ogita, Rump and Oishi, 2005), apart from underflow. Overflow gives the whole line.
fn residual(row: &[Interval], x: &[f64], right: Interval) -> Interval {
    let (mut sum, mut small) = (right.mid(), right - right.mid());
    for (&entry, &x) in row.iter().zip(x).filter(|&(&entry, _)| entry != Interval::ZERO) {
        let (centre, before) = (entry.mid(), sum);
        let term = -centre * x;
        sum += term;
        let added = sum - before;
        let lost_in_sum = (before - (sum - added)) + (term - added);
        small += Interval::point(lost_in_sum) - centre.mul_add(x, term) - (entry - centre) * x;
    }
    (small + sum).widened(f64::MIN_POSITIVE)
}
