//! Where the parameter turns back along a branch.

use super::branches::Fold;
use crate::certify::arc::{Arc, Curve, Piece};
use crate::error::Result;
use crate::expr::model::Model;
use crate::interval::{Interval, boxes};

/// Halving a step this often takes its pieces to rounding.
const MOST_HALVINGS: usize = 50;
/// More pieces than this that are level even at their middles show that halving no longer tells them apart.
const MOST_LEVEL_PIECES: usize = 32;
/// More open pieces than this show that the slopes are enclosed loosely. Second derivatives then repay their cost, in a
/// system of up to so many variables.
const FEW_PIECES: usize = 4;
const MOST_CURVED_VARIABLES: usize = 64;
/// Beyond `MOST_LEVEL_PIECES` in a round, a step may halve pieces with this many variables in all, and a run the second.
const SPARE_WORK: [usize; 2] = [100_000, 400_000];
/// A possible fold joins its neighbour if that widens the proved one, or else the narrower, by at most this factor.
const WIDEST_JOIN: f64 = 32.0;

/// What the parameter does on a piece of a branch, in the direction of travel.
pub(super) enum Trend {
    Rises(bool),
    /// Its slope may vanish in this box.
    Level(Vec<Interval>),
}

impl Trend {
    pub fn reversed(self) -> Self {
        if let Self::Rises(rises) = self { Self::Rises(!rises) } else { self }
    }
}

/// Halves the pieces of steps until the parameter has a trend on each, or rounding hides it.
pub(super) struct Refinement {
    has_curvatures: bool,
    spare_work: usize,
}

struct Sampled {
    piece: Piece,
    /// The root at its middle, and the slope of the parameter there, if they have been enclosed.
    middle: Option<Vec<Interval>>,
    slope: Option<Interval>,
}

impl Refinement {
    pub fn new(model: Option<&Model>) -> Self {
        let has_curvatures = model.is_some_and(|model| model.variables.len() <= MOST_CURVED_VARIABLES);
        Self { has_curvatures, spare_work: SPARE_WORK[1] }
    }

    /// The trends on the `span` of an arc's free variable, as that variable rises.
    pub fn trends(&mut self, curve: &mut Curve, arc: &Arc, span: Interval, parameter: usize) -> Result<Vec<Trend>> {
        let is_level = |piece: &Piece| piece.slopes[parameter].contains(0.0);
        let is_flat = |own: &&Sampled| own.slope.is_some_and(|slope| slope.contains(0.0));
        let is_open = |own @ Sampled { piece, slope, .. }: &Sampled| {
            let is_blurred =
                is_flat(&own) && slope.is_some_and(|slope| piece.slopes[parameter].width() <= 2.0 * slope.width());
            is_level(piece)
                && piece.slopes[parameter] != Interval::ZERO
                && !is_blurred
                && piece.bounds[arc.free].is_splittable()
        };
        let middle_of = |curve: &mut Curve, Piece { bounds, slopes }: &Piece| {
            curve.point_near(arc, (bounds, slopes), bounds[arc.free].mid())
        };
        let mut pieces = vec![Sampled { piece: arc.piece(span), middle: None, slope: None }];
        let (mut is_loose, least_spare) = (false, self.spare_work.saturating_sub(SPARE_WORK[0]));
        for _ in 0..MOST_HALVINGS {
            let open = || pieces.iter().filter(|own| is_open(own));
            let (count, flat) = (open().count(), open().filter(is_flat).count());
            let work = count.saturating_sub(MOST_LEVEL_PIECES) * arc.bounds.len();
            if count == 0 || flat > MOST_LEVEL_PIECES || self.spare_work < least_spare + work {
                break;
            }
            self.spare_work -= work;
            is_loose |= count > FEW_PIECES;
            for own in std::mem::take(&mut pieces) {
                if !is_open(&own) {
                    pieces.push(own);
                    continue;
                }
                let cut = own.middle.map_or_else(|| middle_of(curve, &own.piece), Ok)?;
                for half in own.piece.bounds[arc.free].halves() {
                    let mut piece = curve.part(&own.piece, (arc.free, half), &cut)?;
                    let middle = is_level(&piece).then(|| middle_of(curve, &piece)).transpose()?;
                    let slopes = middle.as_ref().map(|root| curve.slopes(root, arc.free)).transpose()?;
                    let slopes = slopes.and_then(|slopes| slopes.ok());
                    if let Some(at_middle) = slopes.as_ref().filter(|_| is_loose && self.has_curvatures) {
                        curve.sharpen(&mut piece, arc.free, at_middle)?;
                    }
                    pieces.push(Sampled { piece, middle, slope: slopes.map(|slopes| slopes[parameter]) });
                }
            }
        }
        let trend = |Sampled { piece, .. }| {
            if is_level(&piece) { Trend::Level(piece.bounds) } else { Trend::Rises(piece.slopes[parameter].lo > 0.0) }
        };
        Ok(pieces.into_iter().map(trend).collect())
    }
}

/// Joins the level pieces that touch. A parameter that rises before them and falls after has its maximum in them.
pub(super) fn folds(mut trends: Vec<Trend>, is_closed: bool) -> Vec<Fold> {
    let first = trends.iter().position(|trend| matches!(trend, Trend::Rises(_))).filter(|_| is_closed);
    if let Some(first) = first {
        trends.rotate_left(first);
        trends.push(Trend::Rises(matches!(trends[0], Trend::Rises(true))));
    }
    let (mut folds, mut before, mut level) = (Vec::new(), None, None::<Vec<Interval>>);
    for trend in trends {
        match trend {
            Trend::Level(bounds) => level = Some(boxes::hull(level.as_ref().unwrap_or(&bounds), &bounds)),
            Trend::Rises(after) => {
                folds.extend(level.take().map(|bounds| Fold { bounds, is_proved: before == Some(!after) }));
                before = Some(after);
            }
        }
    }
    folds.extend(level.map(|bounds| Fold { bounds, is_proved: false }));
    // Rounding leaves some pieces beside a fold level and others not. A box round more of the branch says no less.
    folds.dedup_by(|next, last| {
        let [first, second] = [&*last, &*next].map(|fold| boxes::width(&fold.bounds));
        let width = match (last.is_proved, next.is_proved) {
            (true, true) => return false,
            (true, false) => first,
            (false, true) => second,
            (false, false) => first.min(second),
        };
        let both = boxes::hull(&last.bounds, &next.bounds);
        let is_one = boxes::width(&both) <= WIDEST_JOIN * width;
        if is_one {
            *last = Fold { bounds: both, is_proved: last.is_proved || next.is_proved };
        }
        is_one
    });
    folds
}
