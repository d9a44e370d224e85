//! Proof that a parametric matrix is regular on a whole box, or that it is singular somewhere.
//!
//! A box is dropped once all its determinants exclude zero. Singularity is proved by a point whose determinant is exactly
//! zero, or by two points with opposite signs in a box on which every entry is continuous.

use super::Family;
use crate::bisect::relative::relatively_widest;
use crate::error::Result;
use crate::expr::model::Domain;
use crate::interval::{Interval, boxes};
use crate::linalg::determinant::{Effort, determinant, sign};
use crate::linalg::regularity::Signs;
use crate::problem::Narrowing;
use crate::search::best_first::BestFirst;
use crate::search::limits::Watch;
use crate::search::{self, Ending, Flow, Frontier, Strategy};

/// One box whose centre has no known sign already rules out a proof of regularity. The search goes on for this many, in
/// the hope of a change of sign.
const MOST_DOUBTS: usize = 256;
/// Enough halvings of a segment to leave only rounding.
const WITNESS_STEPS: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Answer {
    Regular,
    /// The box holds parameters at which the matrix is singular.
    Singular(Vec<Interval>),
    Undecided,
}

/// A cell is a box, then a point, the sign of the determinant there, and the cell's priority. The sign is 0 unless the
/// entries are continuous on some box that holds both the point and the cell.
struct Prover<'a> {
    family: Family<'a>,
    domain: &'a [Domain],
    /// The ranges against which widths are compared. One with no double surely inside counts as a point.
    scales: Vec<Interval>,
    most_pending: usize,
    boxes: u64,
    doubts: usize,
    witness: Option<Vec<Interval>>,
}

/// Also tells why the search ended, and how many boxes it examined.
pub(crate) fn prove_regular(
    family: Family,
    domain: &[Domain],
    most_pending: usize,
    watch: &mut Watch,
) -> Result<(Answer, Ending, u64)> {
    let scales = domain.iter().map(|range| if range.inner.is_empty() { Interval::ZERO } else { range.outer }).collect();
    let mut prover = Prover { family, domain, scales, most_pending, boxes: 0, doubts: 0, witness: None };
    let mut frontier = BestFirst::new(prover.cell_length(), prover.cell_length() - 1);
    let mut whole: Vec<_> = domain.iter().map(|range| range.outer).collect();
    whole.resize(prover.cell_length(), Interval::ZERO);
    let ending = match prover.examine(&mut whole, &mut frontier)? {
        Flow::Break(ending) => ending,
        Flow::Continue(()) => search::run(&mut prover, &mut frontier, |prover, frontier| {
            watch.check(prover.boxes, frontier.pending(), 0)
        })?,
    };
    let is_proved = ending == Ending::Complete && prover.doubts == 0;
    let answer = prover.witness.map_or(if is_proved { Answer::Regular } else { Answer::Undecided }, Answer::Singular);
    Ok((answer, ending, prover.boxes))
}

impl Prover<'_> {
    /// Drops the cell, makes it pending, or ends the search.
    fn examine(&mut self, cell: &mut [Interval], frontier: &mut BestFirst) -> Result<Flow> {
        self.boxes += 1;
        let (x, rest) = cell.split_at_mut(self.domain.len());
        let (point, rest) = rest.split_at_mut(x.len());
        if self.family.functions.system.simplify(x)? == Narrowing::Refuted {
            return Ok(Flow::Continue(()));
        }
        let Some((entries, regularity)) = self.family.evaluate(x)? else { return Ok(Flow::Continue(())) };
        if Signs::of(&entries).is_regular()
            || self
                .family
                .linearise(x, &entries, regularity)?
                .is_some_and(|linear| Signs::of(&linear.matrix()).is_regular())
        {
            return Ok(Flow::Continue(()));
        }

        let centre = self.centre(x);
        let (at_centre, sign) = self.probe(&centre)?;
        if sign == Interval::ZERO || sign * rest[0] == -Interval::ONE {
            let witness = if sign == Interval::ZERO { centre } else { self.close_in(centre, sign, point)? };
            if self.family.functions.system.simplify(&mut witness.clone())? == Narrowing::Kept {
                self.witness = Some(witness);
                return Ok(Flow::Break(Ending::Complete));
            }
            // The procedure rejects that singular matrix, so the change of sign shows nothing.
            rest[0] = Interval::ZERO;
        } else if !sign.is_point() {
            self.doubts += 1;
        } else if regularity.is_regular() {
            point.copy_from_slice(&centre);
            rest[0] = sign;
        }
        // Boxes furthest from a proof come first, which leads straight to a zero that the determinant only touches.
        let promise = at_centre.mig() / determinant(&entries, Effort::Quick).width();
        rest[1] = Interval::point(if promise.is_finite() { promise } else { 0.0 });
        if frontier.pending() >= self.most_pending || !frontier.reserve(1) {
            return Ok(Flow::Break(Ending::StorageFull));
        }
        frontier.put_back(cell);
        Ok(Flow::Continue(()))
    }

    /// A range with no double surely inside stays whole, and so still holds its real.
    fn centre(&self, x: &[Interval]) -> Vec<Interval> {
        let centre = |(range, domain): (&Interval, &Domain)| {
            if domain.inner.is_empty() { domain.outer } else { Interval::point(range.mid()) }
        };
        x.iter().zip(self.domain).map(centre).collect()
    }

    /// The determinant and its sign, which is unknown unless `point` is surely in the domain and the matrix defined there.
    fn probe(&mut self, point: &[Interval]) -> Result<(Interval, Interval)> {
        let is_within =
            |(x, own): (&Interval, &Domain)| x.is_subset(own.inner) || own.inner.is_empty() && !own.may_be_empty();
        let is_inside = point.iter().zip(self.domain).all(is_within);
        Ok(match self.family.evaluate(point)? {
            Some((entries, regularity)) if is_inside && regularity.is_regular() => {
                (determinant(&entries, Effort::Quick), sign(&entries))
            }
            _ => (Interval::ENTIRE, Interval::new(-1.0, 1.0)),
        })
    }

    /// A small box round a zero between `first`, where the determinant has `first_sign`, and a point of opposite sign.
    fn close_in(&mut self, first: Vec<Interval>, first_sign: Interval, opposite: &[Interval]) -> Result<Vec<Interval>> {
        let mut ends = [first, opposite.to_vec()];
        for _ in 0..WITNESS_STEPS {
            let middle = self.centre(&boxes::hull(&ends[0], &ends[1]));
            match self.probe(&middle)?.1 {
                Interval::ZERO => return Ok(middle),
                sign if sign.is_point() => ends[usize::from(sign != first_sign)] = middle,
                _ => break,
            }
        }
        Ok(boxes::hull(&ends[0], &ends[1]))
    }
}

impl Strategy for Prover<'_> {
    type Frontier = BestFirst;

    fn cell_length(&self) -> usize {
        2 * self.domain.len() + 2
    }

    fn visit(&mut self, cell: &mut [Interval], frontier: &mut BestFirst) -> Result<Flow> {
        let Some(cut) = relatively_widest(cell, &self.scales, |_| true) else {
            self.doubts += 1;
            return Ok(if self.doubts < MOST_DOUBTS { Flow::Continue(()) } else { Flow::Break(Ending::Complete) });
        };
        for half in cell[cut].halves() {
            let mut part = cell.to_vec();
            part[cut] = half;
            if let Flow::Break(ending) = self.examine(&mut part, frontier)? {
                return Ok(Flow::Break(ending));
            }
        }
        Ok(if self.doubts < MOST_DOUBTS { Flow::Continue(()) } else { Flow::Break(Ending::Complete) })
    }
}
