//! Narrowing a box to linear constraints that the caller gives.

use super::{Form, Frame, LinearProgram, Row, Simplex};
use crate::interval::Interval;
use crate::interval::boxes::Narrowing;
use crate::interval::lanes::{Job, Reals};

/// Narrows `cell` to the points x for which each row of `matrix` times x lies in its range.
pub(crate) struct Polytope<'a> {
    /// Finite, row after row.
    pub matrix: &'a [f64],
    pub ranges: &'a [Interval],
    pub cell: &'a mut [Interval],
    /// How many of the widest variables are bounded. Feasibility is tested even if this is 0.
    pub bounded: usize,
}

impl Job for Polytope<'_> {
    type Output = Narrowing;

    fn run<R: Reals>(self) -> Narrowing {
        R::enabled(
            #[inline(always)]
            || self.narrow(LinearProgram::<Simplex<R>>::default()),
        )
    }
}

impl Polytope<'_> {
    #[inline(always)]
    fn narrow<R: Reals>(self, mut program: LinearProgram<Simplex<R>>) -> Narrowing {
        let (Self { matrix, ranges, cell, bounded }, mut scratch) = (self, Vec::new());
        program.reset(cell, |variable| Frame::spanning(cell[variable]));
        for (coefficients, &range) in matrix.chunks_exact(cell.len()).zip(ranges) {
            let mut terms: Vec<_> = coefficients.iter().map(|&factor| Interval::point(factor)).enumerate().collect();
            terms.retain(|term| term.1 != Interval::ZERO);
            let form = Form { constant: Interval::ZERO, terms };
            if form.narrow_with_value(&mut { range }, cell, &mut scratch) == Narrowing::Refuted {
                return Narrowing::Refuted;
            }
            program.add_row(Row { form, range }, None);
        }
        let mut order: Vec<_> = (0..cell.len()).collect();
        order.sort_by(|&a, &b| program.frames[b].unit.total_cmp(&program.frames[a].unit));
        let mut left = bounded.saturating_mul(2).max(1);
        for (variable, sign) in order.into_iter().flat_map(|variable| [(variable, 1.0), (variable, -1.0)]) {
            let Some(narrowing) = program.bound(variable, sign, cell) else { continue };
            left -= 1;
            if left == 0 || narrowing == Narrowing::Refuted {
                return narrowing;
            }
        }
        Narrowing::Kept
    }
}
