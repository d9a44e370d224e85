//! The ways in which the ALIAS solvers choose one variable to split.

use crate::classic::evaluator::{Enclosure, Evaluator, Method};
use crate::contract::hansen_sengupta::HansenSengupta;
use crate::error::{Error, Fault, Result};
use crate::interval::{Interval, boxes};
use crate::options::Options;
use crate::problem::{Narrowing, System};

/// The rules that try splits pass over variables narrower than this part of the widest.
const LEAST_TRIED_SHARE: f64 = 0.1;
/// Differences start this part of the width off centre. From the centre of a symmetric range, an even or periodic
/// function looks flat, and its variable would never be split.
const DIFFERENCE_OFFSET: f64 = 0.118;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Widest,
    Ordered,
    LookAhead,
    LookAheadSimplified,
    Smear,
    BoundedSmear,
    DifferenceSmear,
    Krawczyk,
    RoundRobin,
    Weighted,
    Groups,
    User,
}

impl Rule {
    /// What `Single_Bisection` means to a solver. Mode 0 splits every variable, or the widest when it must choose.
    #[inline]
    pub fn of(method: Method, options: &Options) -> Result<Self> {
        use Method::{General, Gradient, Hessian};
        Ok(match (options.Single_Bisection.get(), method) {
            (0 | 1, _) | (3 | 4, General) if options.ALIAS_Ordered_Bisection.get() != 0 => Self::Ordered,
            (0 | 1, _) | (3 | 4, General) => Self::Widest,
            (2, General) | (6, Gradient) => Self::LookAhead,
            (2, _) => Self::Smear,
            (3, _) => Self::BoundedSmear,
            (4, _) => Self::Krawczyk,
            (5, _) => Self::RoundRobin,
            (6, General) => Self::DifferenceSmear,
            (6, Hessian) => Self::Weighted,
            (7, General) => Self::Ordered,
            (7, Gradient) => Self::LookAheadSimplified,
            (8, Gradient) => Self::Groups,
            (20, _) => Self::User,
            (mode, _) => {
                return Err(Fault::BisectionMode.because(format!("this solver has no Single_Bisection {mode}")));
            }
        })
    }

    /// Checks the arrays that the rule reads.
    pub fn check_options(self, options: &Options, variables: usize) -> Result<()> {
        match self {
            Self::Weighted => options.check_array("ALIAS_Bisection_Weight", variables),
            Self::Ordered => {
                let rows = options.ALIAS_Order_Bisection.to_vec();
                if let Some(entry) = rows.iter().find(|&&entry| entry < 0 || entry as usize > variables) {
                    Err(Error::invalid(format!(
                        "ALIAS_Order_Bisection names variable {entry}, which is not in 1 to {variables}"
                    )))
                } else if rows.last() != Some(&0) {
                    Err(Error::invalid(
                        "ALIAS_Order_Bisection must hold at least one row, and each row must end with 0",
                    ))
                } else {
                    Ok(())
                }
            }
            _ => Ok(()),
        }
    }
}

/// The first candidate of highest score. A NaN score never wins.
#[inline]
pub(super) fn best(candidates: impl Iterator<Item = (usize, f64)>) -> Option<usize> {
    let mut best = (None, f64::NEG_INFINITY);
    for (index, score) in candidates {
        if score > best.1 {
            best = (Some(index), score);
        }
    }
    best.0
}

/// The widest variable that can be split, or the first if none can.
#[inline]
pub(super) fn widest(x: &[Interval]) -> usize {
    let by = |width: fn(Interval) -> f64| best(x.iter().copied().map(width).enumerate());
    // Nearly always, testing the widest of all is enough.
    by(Interval::width)
        .filter(|&index| x[index].is_splittable())
        .or_else(|| by(Interval::splittable_width))
        .unwrap_or(0)
}

pub(crate) struct Selector {
    /// Rules that would otherwise split one variable for ever leave it at this width.
    epsilon: f64,
    /// For each variable, the largest magnitude of a derivative in it.
    slopes: Vec<f64>,
    /// The score of the last choice by [`Rule::Krawczyk`].
    pub contraction: f64,
    trial: Vec<Interval>,
    found: Enclosure,
    linear: Option<HansenSengupta>,
}

impl Selector {
    pub fn new(evaluator: &Evaluator, epsilon: f64) -> Result<Self> {
        let variables = evaluator.system.variables();
        let (slopes, trial) = (vec![0.0; variables], vec![Interval::ZERO; variables]);
        Ok(Self { epsilon, slopes, contraction: f64::INFINITY, trial, found: evaluator.enclosure()?, linear: None })
    }

    /// The variable that `rule` would split; the widest if the rule names none that can be. `kept` is what
    /// [`keep_slopes`] wrote for this box or one that holds it, or is empty.
    #[inline]
    pub fn select(
        &mut self,
        rule: Rule,
        evaluator: &mut Evaluator,
        x: &[Interval],
        kept: &[Interval],
    ) -> Result<usize> {
        let options = evaluator.options;
        let choice = match rule {
            Rule::Widest => None,
            Rule::Ordered => self.ordered(options, x),
            Rule::LookAhead | Rule::LookAheadSimplified => self.look_ahead(evaluator, x, rule)?,
            Rule::Smear | Rule::BoundedSmear => {
                self.load_slopes(evaluator, x, kept)?;
                best(self.smears(rule, options, x))
            }
            Rule::DifferenceSmear => {
                self.estimate_slopes(evaluator, x)?;
                best(self.smears(rule, options, x))
            }
            Rule::Krawczyk => self.krawczyk(evaluator, x)?,
            Rule::RoundRobin => self.round_robin(options, x),
            Rule::Weighted => {
                let weight = |index| options.ALIAS_Bisection_Weight.get(index).unwrap_or(1.0);
                best(self.candidates(x, 0.0).map(|(index, width)| (index, width * weight(index))))
            }
            Rule::Groups => match first_open_group(options, x) {
                None => return self.select(Rule::Smear, evaluator, x, kept),
                choice => choice,
            },
            Rule::User => {
                let missing =
                    || Fault::BisectionMode.because("Single_Bisection is 20, but there is no bisection callback");
                Some(evaluator.hooks.choose_variable(x)?.ok_or_else(missing)?)
            }
        };
        Ok(choice.filter(|&index| x[index].is_splittable()).unwrap_or_else(|| widest(x)))
    }

    /// The variables wider than `epsilon`, and no narrower than `share` of the widest, with their widths.
    fn candidates<'x>(&self, x: &'x [Interval], share: f64) -> impl Iterator<Item = (usize, f64)> + use<'x> {
        let (least, epsilon) = (if share > 0.0 { share * x[widest(x)].width() } else { 0.0 }, self.epsilon);
        let widths = x.iter().map(|range| range.splittable_width()).enumerate();
        widths.filter(move |&(_, width)| width > epsilon && width >= least)
    }

    fn ordered(&self, options: &Options, x: &[Interval]) -> Option<usize> {
        let given = options.ALIAS_Accuracy.get();
        let threshold = if given > 0.0 { given } else { self.epsilon.max(options.epsilonf.get()) };
        let mut best = (None, threshold);
        for number in (0..).map_while(|position| options.ALIAS_Order_Bisection.get(position)) {
            let Some(index) = usize::try_from(number).ok()?.checked_sub(1) else {
                if best.0.is_some() {
                    break;
                }
                continue;
            };
            let width = x.get(index)?.splittable_width();
            if width > best.1 {
                best = (Some(index), width);
            }
        }
        best.0
    }

    fn round_robin(&self, options: &Options, x: &[Interval]) -> Option<usize> {
        let start = (options.ALIAS_Round_Robin.get().max(1) as usize - 1) % x.len();
        let index = (start..x.len()).chain(0..start).find(|&index| x[index].splittable_width() > self.epsilon)?;
        options.ALIAS_Round_Robin.set(((index + 1) % x.len()) as i32 + 1);
        Some(index)
    }

    /// Evaluates both halves of a split: which survive, and the lesser criterion.
    fn try_split(
        &mut self,
        evaluator: &mut Evaluator,
        x: &[Interval],
        variable: usize,
        rule: Rule,
    ) -> Result<([bool; 2], f64)> {
        let (mut survive, mut least) = ([false; 2], f64::INFINITY);
        for (half, survives) in x[variable].halves().into_iter().zip(&mut survive) {
            self.trial.copy_from_slice(x);
            self.trial[variable] = half;
            if rule == Rule::LookAhead || evaluator.simplify(&mut self.trial)? == Narrowing::Kept {
                evaluator.evaluate(&self.trial, &mut self.found)?;
                *survives = !evaluator.excludes_any(&self.found.values);
                least = least.min(evaluator.criterion(&self.trial, &mut self.found)?);
            }
        }
        Ok((survive, least))
    }

    /// Prefers a split that loses a half at once, then the one whose better half has the least criterion.
    fn look_ahead(&mut self, evaluator: &mut Evaluator, x: &[Interval], rule: Rule) -> Result<Option<usize>> {
        let mut best = (None, (true, f64::INFINITY));
        for variable in tried_variables(x) {
            let (survive, criterion) = self.try_split(evaluator, x, variable, rule)?;
            let score = (survive == [true; 2], criterion);
            if score < best.1 {
                best = (Some(variable), score);
            }
        }
        Ok(best.0)
    }

    /// Look-ahead within a solver. A split that loses a half is not just preferred but made on the spot, since that
    /// costs no box; the box counts of ALIAS 2.5 show that it does so too. The least criterion then decides.
    pub fn narrow_ahead(&mut self, evaluator: &mut Evaluator, x: &mut [Interval], rule: Rule) -> Result<usize> {
        let (least_width, mut best) = (least_tried_width(x), (None, f64::INFINITY));
        for variable in 0..x.len() {
            if is_tried(x[variable], least_width) {
                let (survive, criterion) = self.try_split(evaluator, x, variable, rule)?;
                if survive != [true; 2] {
                    x[variable] = x[variable].halves()[usize::from(!survive[0])];
                }
                if criterion < best.1 {
                    best = (Some(variable), criterion);
                }
            }
        }
        Ok(best.0.unwrap_or_else(|| widest(x)))
    }

    /// Prefers the split that brings a half closest to passing the Krawczyk test.
    fn krawczyk(&mut self, evaluator: &mut Evaluator, x: &[Interval]) -> Result<Option<usize>> {
        self.contraction = f64::INFINITY;
        if evaluator.roles.len() < x.len() {
            return Ok(None);
        }
        let linear = match &mut self.linear {
            Some(linear) => linear,
            none => none.insert(HansenSengupta::new((0..x.len()).collect())?),
        };
        let mut choice = None;
        for variable in tried_variables(x) {
            for half in x[variable].halves() {
                self.trial.copy_from_slice(x);
                self.trial[variable] = half;
                boxes::set_centre(&mut self.found.centre, &self.trial);
                _ = evaluator.system.jacobian(&self.found.centre, &mut self.found.jacobian)?;
                linear.load_jacobian(&self.found.jacobian);
                if linear.invert() && evaluator.system.jacobian(&self.trial, &mut self.found.jacobian)?.is_regular() {
                    linear.load_jacobian(&self.found.jacobian);
                    linear.multiply();
                    if linear.contraction() < self.contraction {
                        (choice, self.contraction) = (Some(variable), linear.contraction());
                    }
                }
            }
        }
        Ok(choice)
    }

    pub fn load_slopes(&mut self, evaluator: &mut Evaluator, x: &[Interval], kept: &[Interval]) -> Result<()> {
        let kept = if kept.first().is_some_and(|slope| !slope.is_empty()) {
            kept
        } else {
            _ = evaluator.system.jacobian(x, &mut self.found.jacobian)?;
            column_hulls(&self.found.jacobian, &mut self.trial);
            &self.trial
        };
        self.slopes.iter_mut().zip(kept).for_each(|(slope, hull)| *slope = hull.mag());
        Ok(())
    }

    /// Takes the slopes from differences between a point of the box and its projections on the faces.
    fn estimate_slopes(&mut self, evaluator: &mut Evaluator, x: &[Interval]) -> Result<()> {
        let Enclosure { values, centre, centre_values, .. } = &mut self.found;
        for (base, range) in centre.iter_mut().zip(x) {
            let offset = DIFFERENCE_OFFSET * (range.hi - range.lo);
            *base = Interval::point(range.mid() + if offset.is_finite() { offset } else { 0.0 }).intersect(*range);
        }
        _ = evaluator.system.evaluate(0..values.len(), centre, centre_values)?;
        for (variable, slope) in self.slopes.iter_mut().enumerate() {
            self.trial.copy_from_slice(centre);
            *slope = 0.0;
            for bound in [x[variable].lo, x[variable].hi] {
                self.trial[variable] = Interval::point(bound).intersect(x[variable]);
                _ = evaluator.system.evaluate(0..values.len(), &self.trial, values)?;
                let changes = values.iter().zip(&*centre_values).map(|(&value, &base)| (value - base).mag());
                *slope = slope.max(changes.fold(0.0, f64::max) / (bound - centre[variable].lo).abs());
            }
        }
        Ok(())
    }

    /// The candidates of a smear rule with their smears, from the slopes last loaded. An infinite or unknown smear
    /// never shrinks, so then the widths stand in for all of them.
    pub fn smears<'s>(
        &'s self,
        rule: Rule,
        options: &Options,
        x: &'s [Interval],
    ) -> impl Iterator<Item = (usize, f64)> + use<'s> {
        let share = if rule == Rule::BoundedSmear { options.ALIAS_Bound_Smear.get() } else { 0.0 };
        let usable = self.candidates(x, share).all(|(index, width)| (self.slopes[index] * width).is_finite())
            && self.candidates(x, share).any(|(index, _)| self.slopes[index] > 0.0);
        self.candidates(x, share)
            .map(move |(index, width)| (index, if usable { self.slopes[index] * width } else { width }))
    }
}

/// Writes what the smear rules need of a box's Jacobian, to be stored with the box.
#[inline]
pub(crate) fn keep_slopes(found: &Enclosure, kept: &mut [Interval]) {
    if found.has_jacobian() && !kept.is_empty() {
        column_hulls(&found.jacobian, kept)
    } else {
        kept.fill(Interval::EMPTY)
    }
}

fn column_hulls(matrix: &[Interval], hulls: &mut [Interval]) {
    hulls.fill(Interval::ZERO);
    for row in matrix.chunks_exact(hulls.len()) {
        hulls.iter_mut().zip(row).for_each(|(hull, &entry)| *hull = hull.hull(entry));
    }
}

fn least_tried_width(x: &[Interval]) -> f64 {
    LEAST_TRIED_SHARE * x[widest(x)].width()
}

fn is_tried(range: Interval, least_width: f64) -> bool {
    range.is_splittable() && range.width() >= least_width
}

fn tried_variables(x: &[Interval]) -> impl Iterator<Item = usize> {
    let least_width = least_tried_width(x);
    (0..x.len()).filter(move |&index| is_tried(x[index], least_width))
}

/// The widest variable of the first group that is still too wide.
fn first_open_group(options: &Options, x: &[Interval]) -> Option<usize> {
    let size = options.ALIAS_Tranche_Bisection.get().max(1) as usize;
    let mut widest_of_each = x.chunks(size).enumerate().map(|(group, ranges)| group * size + widest(ranges));
    widest_of_each.find(|&index| x[index].splittable_width() > options.ALIAS_Size_Tranche_Bisection.get())
}
