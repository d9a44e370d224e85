//! Reducing a system with rational coefficients and finitely many complex roots to an eigenvalue problem.
//!
//! A new first unknown is an arbitrary combination of the variables, so that it differs from root to root. The
//! elimination is planned modulo a prime, where it is quick and zeros are exact, and then carried out over the reals.

mod basis;
mod forms;
mod long;
mod monomials;
mod plan;
mod replay;
mod spectrum;

use forms::Forms;
use long::Precision;
use monomials::{HIGHEST_DEGREE, MOST_UNKNOWNS, Monomial};
use plan::{Equation, Plan, Planner, Progress};
use replay::Replay;
use spectrum::Spectrum;

use super::Outcome;
use super::weights::{DENOMINATOR, arbitrary};
use crate::budget;
use crate::interval::Interval;
use crate::locate::cover::Cover;
use crate::poly::multivariate::{self, Polynomial, unknowns};
use crate::poly::rational::BigRational;

/// Beyond what the ranges of the variables cost, the precision has this many bits, and so many more for each root.
const SPARE_BITS: f64 = 200.0;
const BITS_PER_ROOT: f64 = 0.75;
/// The precision of a change of basis, and how many are tried.
const REBASING_BITS: f64 = 250.0;
const MOST_CHANGES: u32 = 2;
/// In products of residues: a product of two digits, and an eigenvalue problem over the cube of its size.
const DIGIT_WORK: f64 = 0.7;
const SPECTRUM_WORK: f64 = 3.0;

pub(super) struct Elimination {
    /// The variable that each unknown after the first is.
    variables: Vec<usize>,
    equations: Vec<Equation>,
    /// Bounds each unknown.
    sizes: Vec<f64>,
    stage: Stage,
    /// An estimate for the next stage, once the planning is over.
    work: u64,
}

enum Stage {
    Planning(Box<Planner>),
    Planned(Plan, Precision),
    /// The forms, the eigenvectors that were too rough, and the changes of basis so far.
    Rough(Forms, Vec<f64>, u32),
}

impl Elimination {
    /// Its roots will hold the solutions in `region`, which is finite. No equation is zero.
    pub fn new(equations: &[Polynomial<BigRational>], region: &[Interval]) -> Option<Self> {
        let unknowns = unknowns(equations.iter().flat_map(|equation| &equation.0));
        let variables: Vec<_> = unknowns.into_iter().rev().map(|variable| variable as usize).collect();
        let is_too_high = equations.iter().any(|equation| equation.degree() > u32::from(HIGHEST_DEGREE));
        if !(1..MOST_UNKNOWNS.min(equations.len() + 1)).contains(&variables.len()) || is_too_high {
            return None;
        }
        let unknown = |variable| 1 + variables.partition_point(|&other| other > variable as usize);
        let convert = |(monomial, coefficient): &(multivariate::Monomial, BigRational)| {
            let powers = monomial.0.iter().map(|&(variable, power)| Monomial::power(unknown(variable), power as u8));
            (powers.fold(Monomial::ONE, |product, power| product.times(&power)), coefficient.clone())
        };
        let mut equations: Vec<Equation> = equations.iter().map(|sum| sum.0.iter().map(convert).collect()).collect();

        let weight = |unknown| if unknown == 0 { -1.0 } else { arbitrary(unknown) };
        let whole = |unknown| BigRational::from_integer(((weight(unknown) * f64::from(DENOMINATOR)) as i64).into());
        equations.push((0..=variables.len()).map(|unknown| (Monomial::power(unknown, 1), whole(unknown))).collect());
        let ranges = variables.iter().map(|&variable| region[variable]);
        let first = ranges.clone().zip(1..).fold(Interval::ZERO, |sum, (range, unknown)| sum + range * weight(unknown));
        let sizes: Vec<_> = std::iter::once(first).chain(ranges).map(Interval::mag).collect();

        for equation in &mut equations {
            equation.sort_unstable_by_key(|term| std::cmp::Reverse(term.0));
            let lead = equation[0].1.clone();
            for term in equation {
                budget::spend(1 + (lead.numer().bits() + term.1.numer().bits()) as usize);
                term.1 /= &lead;
            }
        }
        let stage = Stage::Planning(Box::new(Planner::new(&equations, sizes.len())?));
        Some(Self { variables, equations, sizes, stage, work: 0 })
    }

    pub fn is_planning(&self) -> bool {
        matches!(self.stage, Stage::Planning(_))
    }

    /// What [`Self::advance`] will cost, in products of residues.
    pub fn work(&self) -> u64 {
        self.work
    }

    fn enter(&mut self, stage: Stage, products: u64, precision: Precision, roots: usize) {
        self.work = (DIGIT_WORK * (products * precision.work()) as f64 + SPECTRUM_WORK * (roots as f64).powi(3)) as u64;
        self.stage = stage;
    }

    /// Goes on planning until what it has `spent` on that reaches `work`.
    pub fn plan(&mut self, work: u64, spent: &mut u64) -> Outcome {
        while let Stage::Planning(planner) = &mut self.stage
            && *spent < work
        {
            let progress = planner.advance();
            budget::spend((planner.work() - std::mem::replace(spent, planner.work())) as usize);
            match progress {
                Progress::Unfinished => {}
                Progress::Hopeless => return Outcome::Failed,
                Progress::Finished => {
                    let plan = std::mem::take(&mut planner.plan);
                    let (products, roots) = (replay::products(&plan), plan.standard.len());
                    let bits = replay::bits_of_range(&plan, &self.sizes) + SPARE_BITS + BITS_PER_ROOT * roots as f64;
                    let precision = Precision::with_bits(bits);
                    self.enter(Stage::Planned(plan, precision), products, precision, roots);
                }
            }
        }
        Outcome::Unfinished
    }

    /// Takes the next stage after the planning.
    pub fn advance(&mut self) -> Outcome {
        let (forms, changes) = match &self.stage {
            Stage::Planning(_) => return Outcome::Unfinished,
            Stage::Planned(plan, precision) => (Replay::new(plan, &self.sizes, *precision).run(&self.equations), 0),
            Stage::Rough(forms, basis, changes) => {
                (forms.rebased(basis, Precision::with_bits(REBASING_BITS)), changes + 1)
            }
        };
        forms.and_then(|forms| self.conclude(forms, changes)).unwrap_or(Outcome::Failed)
    }

    fn conclude(&mut self, forms: Forms, changes: u32) -> Option<Outcome> {
        let found = |boxes| Outcome::Found(Cover::new(self.variables.clone(), boxes));
        if forms.products.is_empty() {
            // At a solution, 1 would be within this error of 0.
            return (forms.unknowns[0].error < 1.0).then(|| found(Vec::new()));
        }
        let spectrum = Spectrum::new(&forms.products)?;
        if let Some(boxes) = spectrum.enclosures(&forms.unknowns) {
            return Some(found(boxes));
        }
        let is_precise = forms.products.iter().all(|form| form.error < f64::EPSILON);
        let (roots, precision) = (forms.products.len(), Precision::with_bits(REBASING_BITS));
        self.enter(Stage::Rough(forms, spectrum.basis(), changes), forms::products(roots), precision, roots);
        (is_precise && changes < MOST_CHANGES).then_some(Outcome::Unfinished)
    }
}
