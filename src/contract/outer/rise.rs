//! Narrowing by how far the bound would rise.
//!
//! The objective is at least the bound of the program, plus each row's slack times its multiplier. Where a curve leaves
//! the tangents that hold it up, their slack grows, so its argument can go only as far as the cutoff allows. A linear
//! program sees this only after many more cuts. In a fit, it confines each residual to the root of the gap.

use super::OuterApproximation;
use super::lift::Lifted;
use super::operand::Ranges;
use super::shape::Shape;
use super::side::Side;
use crate::interval::Interval;
use crate::lp::Form;
use crate::problem::Narrowing;

impl OuterApproximation {
    /// For each column, the sum of its cuts times their multipliers in the last bound on row `objective`.
    pub(super) fn supports(&self, objective: usize) -> Vec<Form> {
        let mut supports = vec![Form::constant(Interval::ZERO); self.columns.len()];
        for (row, weight) in self.program.weights(objective) {
            if let Ok(place) = self.cuts.binary_search_by_key(&row, |cut| cut.row) {
                supports[self.cuts[place].column].add(Interval::point(weight), &self.program.rows[row].0.form);
            }
        }
        supports
    }

    /// Narrows `columns` to where row `objective`, which has just been minimised at `vertex`, can be at most `cutoff`.
    pub(super) fn limit_rise(
        &mut self,
        lifted: &mut Lifted,
        (nodes, vertex, supports): (&[Interval], &[f64], &[Form]),
        (objective, cutoff): (usize, f64),
        columns: &mut [Interval],
    ) -> Narrowing {
        let lagrangian = self.program.lagrangian(objective);
        let gap = (Interval::new(f64::NEG_INFINITY, cutoff) - lagrangian.range(&self.columns)).hi;
        if !(gap.is_finite() && gap > 0.0) {
            return Narrowing::Kept;
        }
        let (ranges, mut scratch) = (Ranges { nodes, columns: &self.columns }, Vec::new());
        // The squares of a quadratic form are triangular, so the last has the fewest variables.
        for (index, column) in lifted.columns.iter_mut().enumerate().rev() {
            let Some(Shape::Curve(curve, argument)) = column.shapes.first_mut() else { continue };
            // The column's own cost counts from its cheaper end, as it does in the bound. So `rise` is at most the gap.
            let (mut rise, cost) = (supports[index].clone(), lagrangian.terms[index].1);
            rise.constant -= Interval::point((cost * self.columns[index]).lo);
            let own = rise.terms.extract_if(.., |term| term.0 == index).fold(cost, |sum, term| sum + term.1);
            let (side, range) = (if own.lo > 0.0 { Side::Below } else { Side::Above }, argument.range(ranges));
            if own.contains(0.0) || curve.side_of_tangents(range) != Some(side) {
                continue;
            }
            let centre = argument.form.value(vertex);
            let room = gap - rise.value(vertex) - own.mid() * curve.value(centre);
            let reach = (2.0 * room.max(gap) / (own.mid() * curve.curvature(centre)).abs()).sqrt();
            for near in [centre - reach, centre + reach].into_iter().filter(|&near| range.contains(near)) {
                // Any line on this side may stand for the column, since it makes `rise` no larger.
                let Some((slope, intercept)) = curve.line(side, range, near) else { continue };
                let mut form = rise.clone().plus(own * slope, &argument.form).collected();
                form.constant += own * intercept;
                self.work += 4 * form.terms.len() as u64;
                if form.narrow(Interval::new(f64::NEG_INFINITY, gap), columns, &mut scratch) == Narrowing::Refuted {
                    return Narrowing::Refuted;
                }
            }
        }
        Narrowing::Kept
    }
}
