//! Proofs about the curve of roots of a system that has one more unknown than equations.
//!
//! Call one unknown t and the others x. Let (x₀, t₀) be a root in a box on which every matrix A in the Jacobian by x
//! is regular, and let V hold v and each v - A⁻¹·J·(v, 1), for J in the whole Jacobian and some real vector v. On the
//! line x₀ + v·(t - t₀) the functions equal J·(v, 1)·(t - t₀), so an interval Newton step from that line lands in
//! x₀ + V·(t - t₀). If this stays in the box, the box holds exactly one root for each t. The roots depend continuously on
//! t, with slopes in V. Changing t along the way gets round folds (Kearfott and Xing, 1994).

use super::newton::{Fence, newton};
use crate::error::Result;
use crate::interval::{Interval, Reference, boxes};
use crate::linalg::enclose::enclose;
use crate::linalg::sparse::{self, Row, Scalar};
use crate::problem::System;
use crate::problem::equations::Equations;
use crate::problem::program::Program;
use crate::search::findings::Reason;

/// How often a box is grown to fit its own slopes before the step is given up.
const MOST_INFLATIONS: usize = 3;
/// What each inflation adds on both sides, as a part of the width.
const INFLATION: f64 = 0.125;
/// Arcs overlap by this part of their length, so that any tight box round a root of the curve lies wholly in one.
const OVERLAP: f64 = 0.0625;
/// Enclosures this narrow, for the size of what they correct, are not worth a dense preconditioner.
const NARROW_SLOPES: f64 = 0.25;
const NARROW_POINT: f64 = 1e-12;

/// A proof, or why there is none.
pub(crate) type Proved<T> = Result<std::result::Result<T, Reason>>;

/// A box that holds exactly one root for each value of the variable `free`.
pub(crate) struct Arc {
    pub bounds: Vec<Interval>,
    pub free: usize,
    /// The derivative of each variable by `free` along the curve.
    pub slopes: Vec<Interval>,
    /// Packed, on `bounds`.
    jacobian: Vec<Interval>,
}

/// A part of an arc, with slopes that hold on it.
#[derive(Clone)]
pub(crate) struct Piece {
    pub bounds: Vec<Interval>,
    pub slopes: Vec<Interval>,
}

impl Arc {
    /// The part over a `span` of the free variable, enclosed no better than the whole.
    pub fn piece(&self, span: Interval) -> Piece {
        let mut bounds = self.bounds.clone();
        bounds[self.free] = span;
        Piece { bounds, slopes: self.slopes.clone() }
    }
}

pub(crate) struct Curve<'a> {
    system: &'a mut dyn System,
    /// One fewer than there are unknowns.
    equations: &'a mut Equations,
}

impl<'a> Curve<'a> {
    pub fn of(program: &'a mut Program) -> Self {
        Self { system: program.system, equations: &mut program.equations }
    }

    /// The part of `whole` over a `span` of the variable `free`, by the mean-value form about a `root` in that span.
    pub fn part(&mut self, whole: &Piece, (free, span): (usize, Interval), root: &[Interval]) -> Result<Piece> {
        let mut bounds = root.to_vec();
        for ((range, &slope), &outer) in bounds.iter_mut().zip(&whole.slopes).zip(&whole.bounds) {
            *range = outer.intersect(*range + slope * (span - root[free]));
        }
        bounds[free] = span;
        let slopes = self.slopes(&bounds, free)?.unwrap_or_else(|_| whole.slopes.clone());
        Ok(Piece { bounds, slopes })
    }

    /// Narrows the slopes of `piece` by their mean-value form, given those `at_middle`. The system must have second
    /// derivatives H. Along the curve the functions are constant, so A·x″ = -(x′, 1)·H·(x′, 1).
    pub fn sharpen(&mut self, piece: &mut Piece, free: usize, at_middle: &[Interval]) -> Result<()> {
        let Piece { bounds, slopes } = piece;
        let (mut hessian, mut bends) = (vec![Interval::ZERO; bounds.len().pow(2)], Vec::new());
        for &row in &self.equations.functions {
            if !self.system.hessian(row, bounds, &mut hessian)?.is_regular() {
                return Ok(());
            }
            let along =
                |entries: &[Interval]| entries.iter().zip(&*slopes).fold(Interval::ZERO, |sum, (&a, &b)| sum + a * b);
            bends.push(along(&hessian.chunks_exact(bounds.len()).map(along).collect::<Vec<_>>()).or_anything());
        }
        if self.equations.differentiate(self.system, bounds)?
            && let Some(curvatures) = self.enclose(free, &bends, 0.0)
        {
            let offsets = bounds[free] - bounds[free].mid();
            for (variable, curvature) in self.others(free).zip(curvatures) {
                slopes[variable] = slopes[variable].intersect(at_middle[variable] - curvature * offsets);
            }
        }
        Ok(())
    }

    /// Encloses the derivative of each variable by `free` at every root in `cell`. Success also proves that `cell` holds
    /// at most one root for each value of `free`.
    pub fn slopes(&mut self, cell: &[Interval], free: usize) -> Proved<Vec<Interval>> {
        if !self.equations.differentiate(self.system, cell)? {
            return Ok(Err(Reason::Irregular));
        }
        let mut line = vec![Interval::ZERO; cell.len()];
        line[free] = Interval::ONE;
        let Some(estimate) = self.estimate(free, &self.jacobian_times(&line)) else { return Ok(Err(Reason::Singular)) };
        self.others(free).zip(estimate).for_each(|(variable, slope)| line[variable] = Interval::point(-slope));
        let pinned = self.pinned(cell, free);
        pinned.iter().for_each(|&variable| line[variable] = Interval::ZERO);
        let narrow = NARROW_SLOPES * boxes::magnitude(&line);
        let Some(errors) = self.enclose(free, &self.jacobian_times(&line), narrow) else {
            return Ok(Err(Reason::Singular));
        };
        self.others(free).zip(errors).for_each(|(variable, error)| line[variable] -= error.hull(Interval::ZERO));
        pinned.iter().for_each(|&variable| line[variable] = Interval::ZERO);
        Ok(Ok(line))
    }

    /// Unknowns that have one value in `cell`, such that as many equations depend on nothing else there. Where the last
    /// Jacobian is regular, the rows of those equations give them the slope 0 exactly.
    fn pinned(&self, cell: &[Interval], free: usize) -> Vec<usize> {
        let Equations { pattern, unknowns, jacobian, .. } = &*self.equations;
        let mut is_pinned: Vec<_> = unknowns.iter().map(|&own| own != free && cell[own].is_point()).collect();
        if !is_pinned.contains(&true) {
            return Vec::new();
        }
        let columns = |row: &Vec<(usize, usize)>| -> Vec<_> {
            row.iter().filter(|entry| jacobian[entry.1] != Interval::ZERO).map(|entry| entry.0).collect()
        };
        let rows: Vec<_> = pattern.iter().map(columns).filter(|row| row.iter().all(|&own| is_pinned[own])).collect();
        is_pinned.fill(false);
        rows.iter().flatten().for_each(|&column| is_pinned[column] = true);
        let pinned: Vec<_> = unknowns.iter().zip(is_pinned).filter_map(|(&own, is)| is.then_some(own)).collect();
        if pinned.len() == rows.len() { pinned } else { Vec::new() }
    }

    /// Proves the curve from the root in `from` until the variable `free` reaches `target`. `tangent` is a guess of its
    /// direction, and the box gets at least `margins` of room round the curve. A curve that seems to run in a face gets
    /// none across it, if that can be proved, since a function may be undefined or an inequality false beyond.
    pub fn prove(
        &mut self,
        from: &[Interval],
        (free, target): (usize, f64),
        tangent: &[Interval],
        margins: &[f64],
    ) -> Proved<Arc> {
        let is_pinned = |variable: usize| from[variable].is_point() && tangent[variable] == Interval::ZERO;
        if self.others(free).any(is_pinned)
            && let Ok(arc) = self.prove_with((from, is_pinned), (free, target), tangent, margins)?
        {
            return Ok(Ok(arc));
        }
        self.prove_with((from, |_| false), (free, target), tangent, margins)
    }

    fn prove_with(
        &mut self,
        (from, is_pinned): (&[Interval], impl Fn(usize) -> bool),
        (free, target): (usize, f64),
        tangent: &[Interval],
        margins: &[f64],
    ) -> Proved<Arc> {
        let span = from[free].hull(Interval::point(target));
        let mut bounds = from.to_vec();
        bounds[free] = span.widened(OVERLAP * span.width());
        let offsets = bounds[free] - from[free];
        let mut slopes: Vec<_> = tangent.iter().map(|&slope| slope / tangent[free]).collect();
        for _ in 0..MOST_INFLATIONS {
            for variable in self.others(free).filter(|&variable| !is_pinned(variable)) {
                let reach = from[variable] + slopes[variable] * offsets;
                bounds[variable] = reach.widened(INFLATION * reach.width() + margins[variable]);
            }
            if !bounds.iter().all(|range| range.is_finite()) {
                break;
            }
            slopes = match self.slopes(&bounds, free)? {
                Ok(slopes) => slopes,
                Err(reason) => return Ok(Err(reason)),
            };
            let stays = |variable: usize| (from[variable] + slopes[variable] * offsets).is_subset(bounds[variable]);
            if self.others(free).all(stays) {
                return Ok(Ok(Arc { bounds, free, slopes, jacobian: self.equations.jacobian.clone() }));
            }
        }
        Ok(Err(Reason::Singular))
    }

    /// A tight box round the root of `arc` at a `value` within the range of its free variable.
    pub fn point(&mut self, arc: &Arc, value: f64) -> Result<Vec<Interval>> {
        self.point_near(arc, (&arc.bounds, &arc.slopes), value)
    }

    /// The same, given the `bounds` and `slopes` of a part of the arc. They serve only to guess the root.
    pub fn point_near(
        &mut self,
        arc: &Arc,
        (bounds, slopes): (&[Interval], &[Interval]),
        value: f64,
    ) -> Result<Vec<Interval>> {
        let (mut slice, offset) = (arc.bounds.clone(), value - bounds[arc.free].mid());
        slice[arc.free] = Interval::point(value);
        let mut guess = slice.clone();
        for variable in self.others(arc.free) {
            let along = bounds[variable].mid() + slopes[variable].mid() * offset;
            guess[variable] = Interval::point(along.clamp(slice[variable].lo, slice[variable].hi));
        }
        let all: Vec<_> = (0..self.equations.functions.len()).collect();
        if let Ok(centre) = newton(self.system, self.equations, &all, (guess, &slice), Fence::Slice(arc.free))? {
            // The centre and the root both lie in the arc's box, so its Jacobian holds the slopes between them.
            self.equations.jacobian.clone_from(&arc.jacobian);
            let steps = self.enclose(arc.free, &self.equations.residuals(), NARROW_POINT * boxes::magnitude(&centre));
            for (variable, step) in self.others(arc.free).zip(steps.unwrap_or_default()) {
                slice[variable] = slice[variable].intersect(centre[variable] - step);
            }
        }
        Ok(slice)
    }

    /// The unknowns but `free`, in the order of the columns of `rows`.
    fn others(&self, free: usize) -> impl Iterator<Item = usize> {
        self.equations.unknowns.iter().copied().filter(move |&variable| variable != free)
    }

    fn jacobian_times(&self, direction: &[Interval]) -> Vec<Interval> {
        let Equations { pattern, unknowns, jacobian, .. } = &*self.equations;
        let add = |sum, &(column, place): &(usize, usize)| sum + jacobian[place] * direction[unknowns[column]];
        pattern.iter().map(|row| row.iter().fold(Interval::ZERO, add)).collect()
    }

    /// The square system that the last Jacobian makes without the column of `free`.
    fn rows<T: Scalar>(&self, free: usize, right: &[Interval]) -> Vec<Row<T>> {
        let dropped = self.equations.unknowns.iter().take_while(|&&variable| variable != free).count();
        let mut rows = self.equations.linear_system::<T>(&(0..right.len()).collect::<Vec<_>>(), right);
        for row in &mut rows {
            row.entries.retain(|entry| entry.0 != dropped);
            row.entries.iter_mut().for_each(|entry| entry.0 -= usize::from(entry.0 > dropped));
        }
        rows
    }

    fn estimate(&self, free: usize, right: &[Interval]) -> Option<Vec<f64>> {
        let values = sparse::solve(self.rows::<f64>(free, right), right.len())?.values;
        values.iter().map(|value| value.is_finite().then(|| value.mid())).collect()
    }

    /// Runs in the reference arithmetic, as the check that makes each proof does.
    fn enclose(&self, free: usize, right: &[Interval], narrow: f64) -> Option<Vec<Interval>> {
        enclose(|| self.rows::<Reference>(free, right), |values| boxes::width(values) <= narrow)
    }
}
