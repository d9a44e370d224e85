//! Where the parameter turns back along a branch.

use super::branches::Fold;
use crate::certify::arc::{Arc, Curve, Piece};
use crate::error::Result;
use crate::interval::{Interval, boxes};

/// Halving a step this often takes its pieces close to rounding.
const MOST_HALVINGS: usize = 40;
/// More level pieces than this show that halving no longer tells them apart.
const MOST_LEVEL_PIECES: usize = 32;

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

/// The trends on the `span` of an arc's free variable, as that variable rises.
pub(super) fn trends(curve: &mut Curve, arc: &Arc, span: Interval, parameter: usize) -> Result<Vec<Trend>> {
    let is_level = |piece: &Piece| piece.slopes[parameter].contains(0.0);
    let is_open = |piece: &Piece| {
        is_level(piece) && piece.slopes[parameter] != Interval::ZERO && piece.bounds[arc.free].is_splittable()
    };
    let mut pieces = vec![arc.piece(span)];
    for _ in 0..MOST_HALVINGS {
        if !(1..=MOST_LEVEL_PIECES).contains(&pieces.iter().filter(|piece| is_open(piece)).count()) {
            break;
        }
        for piece in std::mem::take(&mut pieces) {
            if is_open(&piece) {
                for half in piece.bounds[arc.free].halves() {
                    let middle = curve.point(arc, half.mid())?;
                    pieces.push(curve.part(&piece, (arc.free, half), &middle)?);
                }
            } else {
                pieces.push(piece);
            }
        }
    }
    let trend = |piece: Piece| {
        if is_level(&piece) { Trend::Level(piece.bounds) } else { Trend::Rises(piece.slopes[parameter].lo > 0.0) }
    };
    Ok(pieces.into_iter().map(trend).collect())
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
    folds
}
