//! One shot through a block: from the tears to each other variable in turn, and from the checks back to the tears.
//!
//! Each variable gets an affine form from the plane of its equation, which is drawn on the ranges that the shot has just
//! narrowed. The forms of the checks are zero at a solution, and solving them for the tears is an interval Newton step.

use super::equation::{Equations, Plane};
use super::forms::{Form, Symbols};
use super::order::{Block, Cone, Order, Step};
use crate::bisect::scale::{Scale, bits};
use crate::expr::network::Network;
use crate::interval::Interval;
use crate::interval::lanes::Reals;
use crate::search::tolerance::Tolerance;

/// An equation is solved again, and a block shot again, after this many bits were gained.
const WORTHWHILE_BITS: f64 = 1.0;
/// Enough to go from the whole line to a simple root.
const MOST_SOLVES: usize = 16;
/// An equation is solved well enough when its own curvature is this small a part of the variable's radius.
const SLIGHT_CURVATURE: f64 = 0.1;
/// The last block is solved when it is within the tolerance and each variable is known to this part of its size.
const SHARP: f64 = 1e-3;
/// A range is not cut below this part of its size, nor below this width.
const FINEST_CUT: f64 = 1e-14;
const LEAST_WIDTH: f64 = 1e-30;
/// Cutting ends when this share of the checks' spread is rounding, or comes from earlier blocks.
const MOST_BLUR: f64 = 0.7;
/// Off centre, since roots often lie at the centre of a domain.
const CUT_FRACTION: f64 = 0.48;
/// This many products of coefficients cost as much as a step of HC4.
const PRODUCTS_PER_STEP: u64 = 16;
/// So does copying this many ranges, which a cut does to the whole cell however small the block is.
const RANGES_PER_STEP: usize = 8;
/// Each step of a chain adds a symbol, which every later step must carry. So each run of this many is condensed, if no more than
/// so many variables still have them.
const CONDENSED_RUN: usize = 64;
const MOST_CONDENSED: usize = 4;
/// Spreads are capped, so that infinite ones can be added and compared.
const LARGEST_SPREAD: f64 = 1e200;

pub(super) enum Verdict {
    Refuted,
    /// Another shot would gain more than a cut.
    Converging,
    /// The block's variables are within the tolerance, or as narrow as shots can make them.
    Solved,
    /// This variable should be cut at this point.
    Cut(usize, f64),
}

pub(super) struct Shooter<R> {
    order: Order,
    shot: Shot<R>,
}

impl<R: Reals> Shooter<R> {
    pub fn new(network: Network, order: Order) -> Self {
        let variables = network.variables;
        let shot = Shot {
            equations: Equations::new(network),
            plane: Plane { slopes: Vec::new(), rest: Interval::ZERO, curvatures: Vec::new() },
            symbols: Symbols::default(),
            forms: vec![Form::default(); variables],
            culprits: vec![None; variables],
            checks: Vec::new(),
            blame: Vec::new(),
            scores: vec![0.0; variables],
            blur: 0.0,
        };
        Self { order, shot }
    }

    pub fn blocks(&self) -> usize {
        self.order.blocks.len()
    }

    /// In steps of HC4.
    pub fn work(&self) -> u64 {
        self.shot.equations.work + self.shot.symbols.products / PRODUCTS_PER_STEP
    }

    /// Narrows `cell`, and says what to do with it next.
    pub fn shoot(&mut self, block: usize, cell: &mut [Interval], tolerance: &Tolerance) -> Verdict {
        let is_last = block + 1 == self.blocks();
        let (block, shot) = (&self.order.blocks[block], &mut self.shot);
        shot.equations.work += (cell.len() / RANGES_PER_STEP) as u64;
        let before: Vec<_> = block.outputs.iter().map(|&variable| bits(cell[variable])).collect();
        if !shot.fly(block, &self.order.cones, cell) {
            return Verdict::Refuted;
        }
        // A variable that was added has no tolerance, and narrows with those that define it.
        let is_narrow =
            |&variable: &usize| variable >= tolerance.absolute.len() || tolerance.admits(variable, cell[variable]);
        let is_added = |&variable: &usize| variable >= tolerance.absolute.len();
        let is_within_tolerance = block.outputs.iter().all(is_narrow) && !block.outputs.iter().all(is_added);
        let is_sharp = |&variable: &usize| cell[variable].hi - cell[variable].lo <= SHARP * cell[variable].mig();
        if is_last && is_within_tolerance && block.outputs.iter().all(is_sharp) {
            return Verdict::Solved;
        }
        let score = |place: &usize| shot.scores[block.outputs[*place]];
        let by_score = |left: &usize, right: &usize| score(left).total_cmp(&score(right));
        let culprits = (0..before.len()).filter(|place| score(place) > 0.0);
        let has_shrunk = |place: usize| before[place] - bits(cell[block.outputs[place]]) >= WORTHWHILE_BITS;
        if culprits.clone().max_by(by_score).is_some_and(has_shrunk) {
            return Verdict::Converging;
        }
        let total = shot.blur + culprits.clone().map(|place| score(&place)).sum::<f64>();
        let curable = culprits.filter(|&place| cut_point(cell[block.outputs[place]]).is_some());
        if is_within_tolerance || curable.clone().map(|place| score(&place)).sum::<f64>() <= (1.0 - MOST_BLUR) * total {
            return Verdict::Solved;
        }
        let variable = curable.max_by(by_score).map(|place| block.outputs[place]);
        variable
            .and_then(|variable| Some(Verdict::Cut(variable, cut_point(cell[variable])?)))
            .unwrap_or(Verdict::Solved)
    }
}

fn cut_point(range: Interval) -> Option<f64> {
    let [point] = Scale::Wide.cuts(range, [CUT_FRACTION]);
    (range.lo < point && point < range.hi && range.width() > FINEST_CUT * range.mig() + LEAST_WIDTH).then_some(point)
}

struct Shot<R> {
    equations: Equations<R>,
    plane: Plane,
    symbols: Symbols,
    /// Of each variable that the shot has reached.
    forms: Vec<Form>,
    /// For each such variable, the one to cut to narrow it.
    culprits: Vec<Option<usize>>,
    /// Forms that are zero at every solution, each with the symbol that it has eliminated from the others.
    checks: Vec<(Form, Option<usize>)>,
    /// The parts of the spread of the last form, each with its culprit.
    blame: Vec<(Option<usize>, f64)>,
    /// For each variable, its share of the spread of the checks; and the share that no cut would remove.
    scores: Vec<f64>,
    blur: f64,
}

impl<R: Reals> Shot<R> {
    /// False if `cell` holds no solution.
    fn fly(&mut self, block: &Block, cones: &[Cone], cell: &mut [Interval]) -> bool {
        self.symbols.clear();
        self.checks.clear();
        self.blur = 0.0;
        block.outputs.iter().for_each(|&variable| self.scores[variable] = 0.0);
        block.inputs.iter().for_each(|&variable| self.release(variable, None, cell));
        let (mut first_symbol, mut live) = (self.symbols.list.len(), Some(Vec::new()));
        let is_feasible = block.steps.iter().all(|step| match *step {
            Step::Tear(variable) => {
                self.release(variable, Some(variable), cell);
                true
            }
            Step::Solve { function, variable, is_linear } => {
                let is_feasible = self.solve(&cones[function], variable, is_linear, cell);
                if let Some(variables) = &mut live {
                    variables.push(variable);
                    variables.retain(|variable| !cones[function].last_uses.contains(variable));
                }
                live.take_if(|variables| variables.len() > MOST_CONDENSED);
                if let Some(variables) = &live
                    && self.symbols.list.len() >= first_symbol + CONDENSED_RUN
                {
                    self.condense(first_symbol, variables);
                    first_symbol = self.symbols.list.len();
                }
                is_feasible
            }
            Step::Check(function) => self.check(&cones[function], cell),
        });
        is_feasible && self.checks.iter().all(|(zero, _)| self.symbols.narrow_origins(zero, cell))
    }

    /// `live` has the solved variables that later steps need. Only they, and any checks, have symbols from `first` on, unless one
    /// of those stands for a variable.
    fn condense(&mut self, first: usize, live: &[usize]) {
        if self.checks.is_empty() && self.symbols.list[first..].iter().all(|symbol| symbol.origin.is_none()) {
            let mut forms: Vec<_> = live.iter().map(|&variable| std::mem::take(&mut self.forms[variable])).collect();
            self.symbols.condense(first, &mut forms);
            live.iter().zip(forms).for_each(|(&variable, form)| self.forms[variable] = form);
        }
    }

    /// Gives a variable a form that is only its range.
    fn release(&mut self, variable: usize, culprit: Option<usize>, cell: &[Interval]) {
        let form = &mut self.forms[variable];
        form.reset(cell[variable]);
        self.symbols.name_constant(form, culprit, Some(variable));
        self.culprits[variable] = culprit;
    }

    fn solve(&mut self, cone: &Cone, variable: usize, is_linear: bool, cell: &mut [Interval]) -> bool {
        let mut form = std::mem::take(&mut self.forms[variable]);
        let mut scale = 0.0;
        for _ in 0..if is_linear { 1 } else { MOST_SOLVES } {
            let before = bits(cell[variable]);
            if !self.equations.narrow(cone, (!is_linear).then_some(variable), cell) {
                return false;
            }
            self.equations.linearise(cone, &mut self.plane);
            scale = self.isolate(variable, cell[variable], &mut form);
            if scale > 0.0 {
                cell[variable] = cell[variable].intersect(form.range());
            }
            if cell[variable].is_empty() {
                return false;
            }
            let own: f64 = self.plane.curvatures.iter().filter(|part| part.0 == variable).map(|part| part.1).sum();
            let is_straight = scale > 0.0 && own * scale <= SLIGHT_CURVATURE * form.radius;
            if is_straight || before - bits(cell[variable]) < WORTHWHILE_BITS {
                break;
            }
        }
        self.culprits[variable] = Some(variable);
        self.blame_constant(&form, Some(variable), if scale > 0.0 { scale } else { 1.0 });
        let error_culprit = chief(&self.blame);
        self.blame.extend(form.largest_symbol().map(|symbol| (self.symbols.list[symbol].culprit, form.radius)));
        let culprit = chief(&self.blame);
        // A form stays useful when a bound cuts its range short, since it may then leave that range altogether.
        let is_useful = scale > 0.0 && form.constant.width() < cell[variable].width().max(form.radius);
        self.forms[variable] = form;
        if is_useful {
            self.symbols.name_constant(&mut self.forms[variable], error_culprit, None);
            self.culprits[variable] = culprit;
        } else {
            self.release(variable, culprit, cell);
        }
        cone.last_uses.iter().for_each(|&variable| self.forms[variable].retire());
        true
    }

    /// Solves the plane for `variable`, and returns by how much that scales it. If it has no slope, this returns 0 and
    /// `form` is the plane itself.
    fn isolate(&mut self, variable: usize, range: Interval, form: &mut Form) -> f64 {
        let slope = self.plane.slopes.iter().find(|slope| slope.0 == variable).map_or(0.0, |slope| slope.1);
        let has_slope = slope.is_normal() && slope.recip().is_normal();
        let factor = if has_slope { -slope.recip() } else { 1.0 };
        // Any multiple of the plane is zero. What rounding does to its slopes is charged at the variables' ranges.
        let mut constant = self.plane.rest * factor;
        let own = Interval::point(slope) * factor + 1.0;
        if has_slope && own != Interval::ZERO {
            constant += own * range;
        }
        let others = self.plane.slopes.iter().filter(|slope| slope.0 != variable);
        let product = |slope: f64| Interval::point(slope) * factor;
        for &(other, slope) in others.clone().filter(|slope| !product(slope.1).is_point()) {
            constant += (product(slope) - product(slope).mid()) * self.forms[other].range();
        }
        self.symbols.combine(constant, others.map(|&(other, slope)| (product(slope).mid(), &self.forms[other])), form);
        if has_slope { factor.abs() } else { 0.0 }
    }

    /// Lists in `blame` the causes of the width of the constant of `form`, which is the plane times `scale` without the
    /// `solved` variable.
    fn blame_constant(&mut self, form: &Form, solved: Option<usize>, scale: f64) {
        self.blame.clear();
        let mut explained = 0.0;
        // Inputs end up in the constant when they are too wide for symbols.
        let absorbed = |input: &Form| if form.radius == 0.0 { input.range().width() } else { input.constant.width() };
        let inputs = self.plane.slopes.iter().filter(|slope| Some(slope.0) != solved);
        let inputs = inputs.map(|&(input, slope)| (input, slope.abs() * absorbed(&self.forms[input])));
        for (variable, size) in inputs.filter(|part| part.1 > 0.0).chain(self.plane.curvatures.iter().copied()) {
            let size = (size * scale).min(LARGEST_SPREAD);
            explained += size;
            self.blame.push((self.culprits[variable], size));
        }
        let rounding = (0.5 * form.constant.width()).min(LARGEST_SPREAD) - 2.0 * explained;
        self.blame.push((None, rounding.max(0.0)));
    }

    fn check(&mut self, cone: &Cone, cell: &mut [Interval]) -> bool {
        if !self.equations.narrow(cone, None, cell) {
            return false;
        }
        if self.equations.network.ranges[cone.nodes[cone.nodes.len() - 1] as usize] != Interval::ZERO {
            return true;
        }
        self.equations.linearise(cone, &mut self.plane);
        let mut zero = Form::default();
        let multiples = self.plane.slopes.iter().map(|&(variable, slope)| (slope, &self.forms[variable]));
        self.symbols.combine(self.plane.rest, multiples, &mut zero);
        self.blame_constant(&zero, None, 1.0);
        self.blame.extend(zero.terms().map(|(symbol, size)| (self.symbols.list[symbol].culprit, size.abs())));
        let total: f64 = self.blame.iter().map(|part| part.1).sum();
        for &(culprit, size) in self.blame.iter().filter(|part| part.1 > 0.0) {
            *culprit.map_or(&mut self.blur, |variable| &mut self.scores[variable]) += size / total;
        }
        let is_feasible = self.symbols.narrow_origins(&zero, cell);
        self.eliminate(zero);
        is_feasible
    }

    /// Adds a check by a step of Gauss-Jordan elimination on the symbols that stand for variables. Any multiples will do.
    fn eliminate(&mut self, mut zero: Form) {
        let reduce = |symbols: &mut Symbols, form: &mut Form, by: &Form, pivot: usize| {
            let factor = -form.coefficient(pivot) / by.coefficient(pivot);
            if factor.is_normal() {
                let old = std::mem::take(form);
                symbols.combine(Interval::ZERO, [(1.0, &old), (factor, by)].into_iter(), form);
            }
        };
        for (by, pivot) in &self.checks {
            pivot.iter().for_each(|&pivot| reduce(&mut self.symbols, &mut zero, by, pivot));
        }
        let variables = zero.terms().filter(|term| self.symbols.list[term.0].origin.is_some());
        let pivot = variables.max_by(|left, right| left.1.abs().total_cmp(&right.1.abs())).map(|term| term.0);
        for (form, _) in &mut self.checks {
            pivot.iter().for_each(|&pivot| reduce(&mut self.symbols, form, &zero, pivot));
        }
        self.checks.push((zero, pivot));
    }
}

/// The culprit of the largest part. The earliest wins a tie.
fn chief(blame: &[(Option<usize>, f64)]) -> Option<usize> {
    blame.iter().rev().max_by(|left, right| left.1.total_cmp(&right.1)).and_then(|part| part.0)
}
