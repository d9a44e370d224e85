//! How far a proved arc stays in the domain and satisfies the inequalities.
//!
//! Each limit has a margin, which is positive on the allowed side. It is enclosed on a stretch of the curve by its
//! mean-value form along the curve, and the stretches on which it may be negative are halved, the lowest first.

use super::scale::{END_SLACK, scale, share};
use crate::certify::arc::{Arc, Curve, Piece};
use crate::error::Result;
use crate::expr::Relation;
use crate::interval::Interval;
use crate::problem::program::Program;

/// For one limit on one arc. The count starts again at each point that is found to violate the limit.
const MOST_HALVINGS: usize = 256;
/// No stretch shorter than this part of the arc is halved.
const SHORTEST_STRETCH: f64 = f64::EPSILON / 16.0;
/// A curve that touches a face, or runs within it, counts as inside if it is out by at most this part of the scale.
const FACE_ROUNDING: f64 = 1e-12;
/// A margin that stays within this part of its spread on the arc's box is taken to be zero, and is not looked into.
const NEGLIGIBLE: f64 = 1e-12;
/// A stretch is enclosed again for as long as its margin shrinks by this factor, as it does within a face.
const TIGHTENING_GAIN: f64 = 4.0;
const MOST_TIGHTENINGS: usize = 16;
/// A simplification procedure is asked about this many points of each step.
const PROCEDURE_SAMPLES: u32 = 16;

#[derive(Clone, Copy)]
enum Limit {
    Face { variable: usize, is_upper: bool },
    Inequality { row: usize },
}

impl Limit {
    fn face(self, program: &Program) -> Option<(usize, f64)> {
        let Self::Face { variable, is_upper } = self else { return None };
        let range = program.domain[variable].outer;
        Some((variable, if is_upper { range.hi } else { range.lo }))
    }
}

/// Where the curve must be left.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    /// The value of the free variable.
    pub at: f64,
    /// If the cause is a face of the domain: its variable, and the value of that.
    pub face: Option<(usize, f64)>,
}

pub(super) struct Passage {
    pub stop: Option<Stop>,
    /// Boxes round the stretches before that which may violate a limit.
    pub doubts: Vec<Vec<Interval>>,
}

/// The curve as its free variable goes from `from` to `to`.
struct Stretch {
    from: f64,
    to: f64,
    piece: Piece,
    margin: Interval,
    at_middle: Interval,
}

impl Stretch {
    fn span(&self) -> Interval {
        between(self.from, self.to)
    }
}

fn between(from: f64, to: f64) -> Interval {
    Interval::new(from.min(to), from.max(to))
}

/// Follows `arc` as its free variable goes from `from` to `to`. None if the arc is too long for its limits to be decided.
pub(super) fn passage(program: &mut Program, arc: &Arc, from: f64, mut to: f64) -> Result<Option<Passage>> {
    let (mut stop, mut unsure) = (None, Vec::new());
    for limit in limits_near(program, &arc.bounds)? {
        let mut survey = Survey { program, arc, limit, negligible: 0.0, unsure: Vec::new(), violation: None };
        if !survey.run(from, to)? {
            return Ok(None);
        }
        if let Some(at) = survey.stop() {
            (stop, to) = (Some(Stop { at, face: limit.face(survey.program) }), at);
        }
        let is_doubtful = |stretch: &Stretch| stretch.margin.lo < -rounding(survey.program, limit, stretch);
        unsure.extend(survey.unsure.into_iter().filter(is_doubtful));
    }
    if let Some(at) = last_kept(program, arc, from, to)? {
        (stop, to) = (Some(Stop { at, face: None }), at);
    }
    unsure.retain(|stretch| (stretch.from - from).abs() < (to - from).abs());
    Ok(Some(Passage { stop, doubts: unsure.into_iter().map(|stretch| stretch.piece.bounds).collect() }))
}

/// The faces and the inequalities that some point of `bounds` may violate.
fn limits_near(program: &mut Program, bounds: &[Interval]) -> Result<Vec<Limit>> {
    let mut limits = Vec::new();
    for &variable in &program.equations.unknowns {
        let (range, inner) = (bounds[variable], program.domain[variable].inner);
        let sides = [(false, range.lo < inner.lo), (true, range.hi > inner.hi)].into_iter();
        limits.extend(sides.filter(|side| side.1).map(|(is_upper, _)| Limit::Face { variable, is_upper }));
    }
    if program.relations.iter().any(|&relation| relation != Relation::Zero) {
        program.evaluate(bounds)?;
        let is_open = |&row: &usize| program.relations[row] != Relation::Zero && !program.holds(row);
        limits.extend((0..program.constraints()).filter(is_open).map(|row| Limit::Inequality { row }));
    }
    Ok(limits)
}

/// If the simplification procedure is found to reject a root: a value whose root it keeps, next to one whose root it
/// rejects. It may keep any box that it cannot judge, so only points are worth asking about.
fn last_kept(program: &mut Program, arc: &Arc, from: f64, to: f64) -> Result<Option<f64>> {
    if !program.system.has_simplification() {
        return Ok(None);
    }
    let mut is_kept = |value: f64| {
        let point = Curve::of(program).point(arc, value)?;
        Result::Ok(!program.rejects(&point)?)
    };
    let (mut kept, mut rejected) = (from, None);
    for left in (0..PROCEDURE_SAMPLES).rev() {
        let value = to + (from - to) * (f64::from(left) / f64::from(PROCEDURE_SAMPLES));
        if !is_kept(value)? {
            rejected = Some(value);
            break;
        }
        kept = value;
    }
    let Some(mut rejected) = rejected else { return Ok(None) };
    while is_worth_halving(arc, between(kept, rejected)) {
        let middle = between(kept, rejected).mid();
        *(if is_kept(middle)? { &mut kept } else { &mut rejected }) = middle;
    }
    Ok(Some(kept))
}

fn is_worth_halving(arc: &Arc, span: Interval) -> bool {
    span.is_splittable() && span.width() > SHORTEST_STRETCH * arc.bounds[arc.free].width()
}

/// How far below zero a margin may be without being reported.
fn rounding(program: &Program, limit: Limit, stretch: &Stretch) -> f64 {
    let Limit::Face { variable, .. } = limit else { return 0.0 };
    FACE_ROUNDING * scale(program.domain[variable].outer, stretch.piece.bounds[variable].mag())
}

/// The search for the first place on an arc that violates one limit.
struct Survey<'a, 'b> {
    program: &'a mut Program<'b>,
    arc: &'a Arc,
    limit: Limit,
    /// A margin that may be zero and is no further below it than this is not worth halving.
    negligible: f64,
    /// In their order along the curve, up to the violation. The limit holds everywhere between them.
    unsure: Vec<Stretch>,
    /// The first value of the free variable that is known to violate the limit.
    violation: Option<f64>,
}

impl Survey<'_, '_> {
    /// What the margin must be.
    fn relation(&self) -> Relation {
        let stated = if let Limit::Inequality { row } = self.limit { Some(self.program.relations[row]) } else { None };
        let is_strict = matches!(stated, Some(Relation::Positive | Relation::Negative));
        if is_strict { Relation::Positive } else { Relation::NonNegative }
    }

    /// False if it runs out of halvings where nothing shows that the curve comes within rounding of the limit.
    fn run(&mut self, from: f64, to: f64) -> Result<bool> {
        self.negligible = NEGLIGIBLE * self.margin(&self.arc.bounds)?.width();
        let end = Curve::of(self.program).point(self.arc, to)?;
        self.violation = self.relation().excludes(self.margin(&end)?).then_some(to);
        self.add(0, &self.arc.piece(between(from, to)), from, to)?;
        let mut halvings = 0;
        while let Some(place) = self.next_to_halve() {
            if halvings == MOST_HALVINGS {
                let mut open = self.unsure.iter().filter(|stretch| self.is_open(stretch));
                return Ok(open.any(|stretch| stretch.at_middle.contains(0.0)));
            }
            let whole = self.unsure.remove(place);
            let middle = whole.span().mid();
            if self.relation().excludes(whole.at_middle) {
                self.unsure.truncate(place);
                (self.violation, halvings) = (Some(middle), 0);
            } else {
                self.add(place, &whole.piece, middle, whole.to)?;
                halvings += 1;
            }
            self.add(place, &whole.piece, whole.from, middle)?;
        }
        Ok(true)
    }

    /// The stretch that ends at the violation comes first.
    fn next_to_halve(&self) -> Option<usize> {
        let urgency = |own: &Stretch| if Some(own.to) == self.violation { f64::NEG_INFINITY } else { own.margin.lo };
        let open = self.unsure.iter().enumerate().filter(|(_, stretch)| self.is_open(stretch));
        open.min_by(|a, b| urgency(a.1).total_cmp(&urgency(b.1))).map(|(place, _)| place)
    }

    /// Whether halving `stretch` may tell more.
    fn is_open(&self, stretch: &Stretch) -> bool {
        let Stretch { margin, at_middle, .. } = *stretch;
        let negligible = self.negligible.max(rounding(self.program, self.limit, stretch));
        let is_blurred =
            at_middle.contains(0.0) && (2.0 * at_middle.width() >= margin.width() || margin.lo >= -negligible);
        is_worth_halving(self.arc, stretch.span()) && (!is_blurred || Some(stretch.to) == self.violation)
    }

    /// Where to leave the curve. A strict inequality may fail at a single point, so it is not passed in doubt.
    fn stop(&self) -> Option<f64> {
        if self.relation() == Relation::Positive {
            return self.unsure.first().map(|stretch| stretch.from).or(self.violation);
        }
        let violation = self.violation?;
        let join = |start: f64, stretch: &Stretch| if stretch.to == start { stretch.from } else { start };
        let last_sure = self.unsure.iter().rev().fold(violation, join);
        // A wide constant makes the limit vague. The branch then goes as far as it does for any of its values.
        let is_sharp = share(&self.program.domain[self.arc.free], between(last_sure, violation)) < END_SLACK / 2.0;
        Some(self.unsure.last().filter(|_| !is_sharp).map_or(last_sure, |stretch| stretch.from))
    }

    /// Puts the part of `whole` from `from` to `to` at `place`, unless the limit holds all along it.
    fn add(&mut self, place: usize, whole: &Piece, from: f64, to: f64) -> Result<()> {
        let span = between(from, to);
        let middle = Curve::of(self.program).point(self.arc, span.mid())?;
        let at_middle = self.margin(&middle)?;
        let mut stretch = Stretch { from, to, piece: whole.clone(), margin: Interval::ENTIRE, at_middle };
        for _ in 0..MOST_TIGHTENINGS {
            stretch.piece = Curve::of(self.program).part(&stretch.piece, (self.arc.free, span), &middle)?;
            let centred = at_middle + self.slope(&stretch.piece)? * (span - span.mid());
            let margin = self.margin(&stretch.piece.bounds)?.intersect(centred);
            if self.relation().holds(margin) {
                return Ok(());
            }
            if TIGHTENING_GAIN * margin.width() >= std::mem::replace(&mut stretch.margin, margin).width() {
                break;
            }
        }
        self.unsure.insert(place, stretch);
        Ok(())
    }

    fn margin(&mut self, bounds: &[Interval]) -> Result<Interval> {
        let value = match self.limit {
            Limit::Face { variable, is_upper } => {
                bounds[variable] - self.program.domain[variable].edges()[usize::from(is_upper)]
            }
            Limit::Inequality { row } => self.program.evaluate(bounds).map(|_| self.program.value(row))?,
        };
        Ok(self.oriented(value))
    }

    /// The derivative of the margin by the free variable, along `piece`.
    fn slope(&mut self, Piece { bounds, slopes }: &Piece) -> Result<Interval> {
        let slope = match self.limit {
            Limit::Face { variable, .. } => slopes[variable],
            Limit::Inequality { row } if self.program.differentiate(bounds)? => {
                self.program.gradient(row).fold(Interval::ZERO, |sum, (variable, own)| sum + own * slopes[variable])
            }
            Limit::Inequality { .. } => Interval::ENTIRE,
        };
        Ok(self.oriented(slope))
    }

    fn oriented(&self, value: Interval) -> Interval {
        let is_ceiling = match self.limit {
            Limit::Inequality { row } => self.program.range(row).hi == 0.0,
            Limit::Face { is_upper, .. } => is_upper,
        };
        if is_ceiling { -value } else { value }
    }
}
