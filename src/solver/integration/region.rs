//! The domain of an integral, whose bounds need not be doubles, and the cells that it is cut into.

use crate::expr::model::Domain;
use crate::interval::Interval;

/// A bound that is known to this part of its size is one number, and the cell beside it ends there. A wider one depends
/// on an interval constant, and lies in a cell of its own.
const SHARP: f64 = 256.0 * f64::EPSILON;

/// The variable to cut, and its value there.
#[derive(Clone, Copy)]
pub(super) struct Cut(pub usize, pub f64);

#[derive(Clone, Copy)]
pub(super) struct Region<'a>(pub &'a [Domain]);

impl Region<'_> {
    /// The range of a variable that cells share out, without the enclosures of its vague bounds.
    fn core(self, variable: usize) -> Interval {
        let domain @ Domain { outer, inner, .. } = self.0[variable];
        if inner == outer {
            return inner;
        }
        let [lower, upper] = domain.edges().map(|edge| inner.is_splittable() && edge.width() <= SHARP * edge.mig());
        Interval::new(if lower { outer.lo } else { inner.lo }, if upper { outer.hi } else { inner.hi }).hull(inner)
    }

    /// One cell for all that is surely in the domain, and slabs round it through which a vague bound passes.
    pub fn first_cells(self) -> Vec<Vec<Interval>> {
        let mut cell: Vec<_> = self.0.iter().map(|range| range.outer).collect();
        let mut cells = Vec::new();
        for variable in (0..cell.len()).filter(|&variable| !self.0[variable].inner.is_empty()) {
            let (outer, core) = (self.0[variable].outer, self.core(variable));
            for side in [Interval::new(outer.lo, core.lo), Interval::new(core.hi, outer.hi)] {
                cell[variable] = side;
                cells.push(cell.clone());
            }
            cell[variable] = core;
        }
        cells.push(cell);
        cells.retain(|cell| cell.iter().all(|range| range.lo < range.hi));
        cells
    }

    /// False for the range of a slab, of which any part may lie outside the domain.
    pub fn is_sure(self, variable: usize, range: Interval) -> bool {
        !self.0[variable].inner.is_empty() && range.is_subset(self.core(variable))
    }

    pub fn holds(self, x: &[Interval]) -> bool {
        x.iter().enumerate().all(|(variable, &range)| self.is_sure(variable, range))
    }

    /// Encloses the true ends of a cell's range.
    pub fn ends(self, variable: usize, range: Interval) -> [Interval; 2] {
        let Interval { lo, hi } = self.trimmed(variable, range);
        [Interval::new(range.lo, lo), Interval::new(hi, range.hi)].map(Interval::or_anything)
    }

    /// Encloses the length of the part of a cell's range that is in the domain.
    pub fn length(self, variable: usize, range: Interval) -> Interval {
        let [lower, upper] = self.ends(variable, range);
        if self.is_sure(variable, range) { upper - lower } else { range.length().hull(Interval::ZERO) }
    }

    pub fn volume(self, x: &[Interval]) -> Interval {
        x.iter().enumerate().fold(Interval::ONE, |volume, (variable, &range)| volume * self.length(variable, range))
    }

    /// The part of a cell's range in which it can be cut.
    pub fn trimmed(self, variable: usize, range: Interval) -> Interval {
        if self.is_sure(variable, range) { range.intersect(self.0[variable].inner) } else { range }
    }

    /// Halves a bounded range. An unbounded one is cut at 0, then at 1, and then twice as far out each time.
    pub fn cut(self, variable: usize, range: Interval) -> Option<Cut> {
        let range = self.trimmed(variable, range);
        let at = match range {
            _ if range.is_finite() => range.mid(),
            Interval { lo, hi } if lo < 0.0 && hi > 0.0 => 0.0,
            _ => (2.0 * range.mig()).max(1.0).copysign(range.mid()),
        };
        (range.lo < at && at < range.hi).then_some(Cut(variable, at))
    }

    /// Cuts the one of the `allowed` variables that has kept most of its range, so that units do not matter.
    pub fn widest_cut(self, x: &[Interval], allowed: impl Fn(usize) -> bool) -> Option<Cut> {
        let share = |&Cut(variable, _): &Cut| match (x[variable], self.0[variable].outer) {
            (range, whole) if whole.is_finite() => range.width() / whole.width(),
            (range, _) if range.is_finite() => range.width() / range.mag().max(1.0),
            (range, _) => 2.0 / range.mig().max(1.0),
        };
        let cuts = (0..x.len()).filter(|&variable| allowed(variable)).filter_map(|own| self.cut(own, x[own]));
        cuts.max_by(|a, b| share(a).total_cmp(&share(b)))
    }
}
