//! A function of one argument, and lines below and above its graph.
//!
//! A whole expression such as x·ln(x) counts as one curve. Where the sign of its second derivative is proved, its
//! tangents bound it on one side and its secant on the other.

use super::side::Side;
use crate::expr::derivative::{binary_curvatures, binary_slopes, binary_smoothness};
use crate::interval::{Binary, Interval, Smoothness, Unary};

/// A proof of convexity may cut the range into this many pieces. x·ln(x) takes seven for each factor of ten.
const MOST_PIECES: usize = 200;
/// A curve that bends both ways is followed by this many chords.
const CHORDS: usize = 8;
/// A tangent that is vertical is taken this part of the way to the middle instead.
const RETREAT: f64 = 0.01;

/// Operands are numbered from 1 in order of steps, and 0 is the argument.
pub(super) enum Step {
    Sum(Interval, Vec<(usize, Interval)>),
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
}

/// A value with its first two derivatives.
#[derive(Clone, Copy)]
struct Jet {
    value: Interval,
    slope: Interval,
    curvature: Interval,
}

pub(super) struct Curve {
    steps: Vec<Step>,
    jets: Vec<Jet>,
    /// A range on which tangents are proved to lie on this side.
    proved: Option<(Interval, Side)>,
    /// A range, and points of it. The graph lies in the convex hull of the intervals at those points.
    outline: (Interval, Vec<(f64, Interval)>),
    /// Steps evaluated.
    pub work: u64,
}

impl Curve {
    /// The steps have no kinks, unless the only one is an absolute value.
    pub fn new(steps: Vec<Step>) -> Self {
        let is_convex = matches!(steps[..], [Step::Unary(Unary::Abs | Unary::Powi(2), 0)]);
        let proved = is_convex.then_some((Interval::ENTIRE, Side::Below));
        Self { steps, jets: Vec::new(), proved, outline: (Interval::EMPTY, Vec::new()), work: 0 }
    }

    /// NaN where it is not defined.
    pub fn value(&mut self, x: f64) -> f64 {
        self.jet(Interval::point(x)).map_or(f64::NAN, |jet| jet.value.mid())
    }

    /// The slope and the intercept of a line on this `side` of the graph over `range`, as close as can be `near` a point.
    pub fn line(&mut self, side: Side, range: Interval, near: f64) -> Option<(f64, f64)> {
        if self.outline.0 != range {
            self.outline = (range, self.trace(range).unwrap_or_default());
        }
        let near = near.max(range.lo).min(range.hi);
        let (slope, rest) = if self.side_of_tangents(range) == Some(side) {
            let mut tangent = |x| self.tangent(range, x);
            tangent(near).or_else(|| tangent((near + RETREAT * (range.mid() - near)).max(range.lo).min(range.hi)))?
        } else {
            self.chord(side, near)?
        };
        Some((slope, if side == Side::Below { rest.lo } else { rest.hi })).filter(|line| line.1.is_finite())
    }

    /// Roughly the second derivative; NaN where it is not defined.
    pub fn curvature(&mut self, x: f64) -> f64 {
        self.jet(Interval::point(x)).map_or(f64::NAN, |jet| jet.curvature.mid())
    }

    /// As far as earlier lines have proved it.
    pub fn side_of_tangents(&self, range: Interval) -> Option<Side> {
        self.proved.filter(|proved| range.is_subset(proved.0)).map(|proved| proved.1)
    }

    /// A slope, and what the true tangent at `x` differs by from the line with that slope through the origin.
    fn tangent(&mut self, range: Interval, x: f64) -> Option<(f64, Interval)> {
        let jet = self.jet(Interval::point(x)).filter(|jet| jet.slope.is_finite() && x.is_finite())?;
        // On a half-line, a slope that errs the right way loses nothing.
        let errs_up = (range.lo == f64::NEG_INFINITY) == (self.side_of_tangents(range) == Some(Side::Below));
        let slope = if errs_up { jet.slope.hi } else { jet.slope.lo };
        Some((slope, jet.value - Interval::point(slope) * x + (jet.slope - slope) * (range - x)))
    }

    /// The same for the edge of the outline's convex hull that passes `x`.
    fn chord(&self, side: Side, x: f64) -> Option<(f64, Interval)> {
        let knots = &self.outline.1;
        let height = |value: Interval| (side.sign() * value).lo;
        let pairs = knots.iter().flat_map(|a| knots.iter().map(move |b| (a, b)));
        let chords = pairs.filter(|(a, b)| a.0 <= x && x <= b.0 && a.0 < b.0).map(|(a, b)| {
            let slope = (height(b.1) - height(a.1)) / (b.0 - a.0);
            (height(a.1) + slope * (x - a.0), side.sign() * slope)
        });
        let slope = chords.min_by(|a, b| a.0.total_cmp(&b.0)).map(|chord| chord.1).filter(|slope| slope.is_finite())?;
        let rest =
            knots.iter().fold(Interval::EMPTY, |rest, &(x, value)| rest.hull(value - Interval::point(slope) * x));
        Some((slope, rest))
    }

    /// The outline. If tangents lie on one side, it holds only for the other.
    fn trace(&mut self, range: Interval) -> Option<Vec<(f64, Interval)>> {
        if self.side_of_tangents(range).is_none() {
            self.proved = self.prove(range).map(|side| (range, side)).or(self.proved);
        }
        if !range.width().is_finite() {
            return None;
        }
        let is_bent = self.side_of_tangents(range).is_none();
        let inside = (1..CHORDS).map(|knot| (range.lo + range.width() * (knot as f64 / CHORDS as f64)).min(range.hi));
        let places = [range.lo].into_iter().chain(inside.filter(|_| is_bent)).chain([range.hi]);
        let points: Vec<_> = places.map(|x| Some((x, self.jet(Interval::point(x))?.value))).collect::<Option<_>>()?;
        let mut knots = points.clone();
        for (index, ends) in points.windows(2).enumerate().filter(|_| is_bent) {
            // On a piece of width h, a function leaves its chord by at most h²/8 times its second derivative.
            let piece = Interval::new(ends[0].0, ends[1].0);
            let jet = self.jet(piece)?;
            let sag = (-0.125 * Interval::point(piece.width()).sqr() * jet.curvature).hull(Interval::ZERO);
            for end in index..index + 2 {
                let band = if sag.width() < jet.value.width() { points[end].1 + sag } else { jet.value };
                knots[end].1 = knots[end].1.hull(band);
            }
        }
        Some(knots)
    }

    /// The side on which all tangents over `range` lie.
    fn prove(&mut self, range: Interval) -> Option<Side> {
        let side =
            if self.jet(Interval::point(middle(range)))?.curvature.mid() < 0.0 { Side::Above } else { Side::Below };
        let mut pieces = std::collections::VecDeque::from([range]);
        for _ in 0..2 * MOST_PIECES {
            let Some(piece) = pieces.pop_front() else { return Some(side) };
            if !self.jet(piece).is_some_and(|jet| (side.sign() * jet.curvature).lo >= 0.0) {
                let cut = middle(piece);
                if (side.sign() * self.jet(Interval::point(cut))?.curvature).lo < 0.0 {
                    return None;
                }
                pieces.extend([Interval::new(piece.lo, cut), Interval::new(cut, piece.hi)]);
            }
        }
        None
    }

    /// `None` unless the curve is defined and continuous on `x`, and smooth except perhaps at an end of its domain.
    fn jet(&mut self, x: Interval) -> Option<Jet> {
        self.work += self.steps.len() as u64;
        let jets = &mut self.jets;
        jets.clear();
        jets.push(Jet { value: x, slope: Interval::ONE, curvature: Interval::ZERO });
        for step in &self.steps {
            let jet = match *step {
                Step::Sum(constant, ref terms) => {
                    let start = Jet { value: constant, slope: Interval::ZERO, curvature: Interval::ZERO };
                    terms.iter().fold(start, |sum, &(term, factor)| Jet {
                        value: sum.value + factor * jets[term].value,
                        slope: sum.slope + factor * jets[term].slope,
                        curvature: sum.curvature + factor * jets[term].curvature,
                    })
                }
                Step::Unary(operator, operand) => jets[operand].unary(operator)?,
                Step::Binary(operator, left, right) => jets[left].binary(operator, jets[right])?,
            };
            jets.push(jet);
        }
        jets.last().copied().filter(|jet| ![jet.value, jet.slope, jet.curvature].iter().any(|part| part.is_empty()))
    }
}

/// A linear operand can reach the end of an operator's domain, where that is steep, only at an end of the range.
impl Jet {
    fn unary(self, operator: Unary) -> Option<Self> {
        let (x, value) = (self.value, operator.apply(self.value));
        let is_smooth = operator.smoothness(x) == Smoothness::Smooth || self.curvature == Interval::ZERO;
        let slope = operator.slope(x, value);
        let curvature = operator.curvature(x, value, slope) * self.slope.sqr() + slope * self.curvature;
        (is_smooth && operator.is_regular_on(x)).then(|| Self { value, slope: chain(slope, self.slope), curvature })
    }

    fn binary(self, operator: Binary, other: Self) -> Option<Self> {
        let (a, b) = (self.value, other.value);
        let is_smooth = binary_smoothness(operator, a, b) == Smoothness::Smooth
            || self.curvature == Interval::ZERO && other.slope == Interval::ZERO;
        let value = operator.apply(a, b);
        let ([in_a, in_b], [aa, ab, bb]) =
            (binary_slopes(operator, a, b, value), binary_curvatures(operator, a, b, value));
        let bend = aa * self.slope.sqr() + 2.0 * ab * self.slope * other.slope + bb * other.slope.sqr();
        let curvature = bend + in_a * self.curvature + in_b * other.curvature;
        let slope = chain(in_a, self.slope) + chain(in_b, other.slope);
        (is_smooth && operator.is_regular_on(a, b)).then_some(Self { value, slope, curvature })
    }
}

/// The chain rule, in which a constant contributes nothing.
fn chain(outer: Interval, inner: Interval) -> Interval {
    if inner == Interval::ZERO { inner } else { crate::expr::derivative::chain(outer, inner) }
}

/// Geometric, if the range has one sign.
fn middle(range: Interval) -> f64 {
    let mean = (range.mig().sqrt() * range.mag().sqrt()).copysign(range.lo);
    if mean.is_normal() && range.contains(mean) { mean } else { range.mid() }
}
