//! Certification by inflation: find a root in floating point, then prove a box round it.
//!
//! Let S enclose the solutions of J(X)·s = f(c), with c in X and every matrix in J(X) regular. Then X holds
//! at most one root, and it lies in c - S; if c - S lies in X, there is one (the interval Newton theorem;
//! Neumaier, "Interval methods for systems of equations", chapter 5). The box X is built round the root
//! and may stick out of the box being searched, so roots on a cut or on the domain's edge are proved too.

use super::damped::{Measure, approach};
use super::newton::{Fence, NOISE_LEVEL, newton};
use super::scaling::Units;
use crate::error::{Error, Result};
use crate::interval::{Interval, Reference, boxes};
use crate::linalg::enclose::{enclose, enclose_quickly};
use crate::linalg::sparse::{self, Scalar};
use crate::problem::System;
use crate::problem::equations::Equations;
use crate::search::findings::Reason;

/// Each try sets the radius to this multiple of the last enclosure's. The first is generous, so that the same
/// root found from another box falls inside. The rest suit ill-conditioned systems and wide constants.
const INFLATIONS: [f64; 7] = [32.0, 1.5, 1.5, 1.25, 1.25, 1.125, 1.125];
/// A try that encloses nothing leaves the radius as it was, so after this many the rest would fail too.
const MOST_SINGULAR_TRIES: usize = 3;
/// A box that is proved as it stands is first widened by these parts of its width and of its size.
const MARGIN_FOR_WIDTH: f64 = 0.05;
const MARGIN_FOR_SIZE: f64 = 1e-12;
/// It must then have room for this many enclosures on each side of its own, so that the same root found from another box falls inside.
const ROOM: f64 = 8.0;
/// A box is thin if each range is within this part of its size. An enclosure within the second part is as narrow as can be had.
const THIN: f64 = 1e-4;
const LEAST_SPREAD: f64 = 16.0 * f64::EPSILON;
/// Keeps radii positive, with squares far from underflow.
const LEAST_RADIUS: f64 = 1e-100;
/// Each refinement gains about as many digits as a double has, on a component far smaller than the others.
const MOST_REFINEMENTS: usize = 4;
/// Refining a larger system could cost more than finding its root did.
const LARGEST_REFINED: usize = 200;
/// Up to this size, refinement also tries a preconditioner, which resolves what elimination blurs.
const LARGEST_PRECONDITIONED: usize = 24;

/// A root of as many equations as there are unknowns.
pub(crate) struct Root {
    /// Holds exactly one root.
    pub enclosure: Vec<Interval>,
    /// Holds `enclosure` and no other root.
    pub isolation: Vec<Interval>,
}

/// A proof, or why there is none.
pub(crate) type Attempt = std::result::Result<Root, Reason>;

pub(crate) struct Isolator<'a> {
    pub system: &'a mut dyn System,
    /// At least as many as there are unknowns. Pivoting chooses among them; the caller checks the others.
    pub equations: &'a mut Equations,
}

impl Isolator<'_> {
    /// Proves that one root accounts for all of `cell`, which its `isolation` holds. The root may lie just outside.
    pub fn isolate(&mut self, cell: &[Interval]) -> Result<Attempt> {
        if let Some(root) = self.isolate_at_once(cell)? {
            return Ok(Ok(root));
        }
        if !cell.iter().all(|range| range.is_finite()) {
            return Ok(Err(Reason::OutOfRange));
        }
        if !self.equations.differentiate(self.system, cell)? {
            return Ok(Err(Reason::Irregular));
        }
        let Some(chosen) = self.choose_equations(cell).filter(|chosen| self.is_regular(chosen, cell)) else {
            return Ok(Err(Reason::Singular));
        };
        let reach = boxes::width(cell);
        let fence: Vec<_> = cell.iter().map(|&range| range.widened(4.0 * reach + 1e-6 * range.mag() + 1e-9)).collect();
        let mut root = match self.prove_from(cell, &fence, &chosen)? {
            Ok(root) => root,
            failure => return Ok(failure),
        };
        let sticks_out = !boxes::is_subset(&root.isolation, cell);
        root.isolation = boxes::hull(&root.isolation, cell);
        Ok(if !sticks_out {
            Ok(root)
        } else if !self.equations.differentiate(self.system, &root.isolation)? {
            Err(Reason::Irregular)
        } else if self.is_regular(&chosen, &root.isolation) {
            Ok(root)
        } else {
            Err(Reason::Singular)
        })
    }

    /// As `isolate`, by one Jacobian on a slightly larger box. That costs half as much, and serves for most small boxes.
    pub fn isolate_at_once(&mut self, cell: &[Interval]) -> Result<Option<Root>> {
        let all: Vec<_> = (0..self.equations.functions.len()).collect();
        // Round a root with zeros in it, contraction can leave widths that differ by many orders, which would mislead the scaling.
        let noise = NOISE_LEVEL.min(4.0 * boxes::width(cell) + MARGIN_FOR_SIZE * boxes::magnitude(cell));
        let least_margin = 4.0 * ROOM * noise + LEAST_RADIUS;
        let mut isolation = cell.to_vec();
        for &variable in &self.equations.unknowns {
            let range = cell[variable];
            isolation[variable] =
                range.widened(MARGIN_FOR_WIDTH * range.width() + MARGIN_FOR_SIZE * range.mag() + least_margin);
        }
        let is_square = all.len() == self.equations.unknowns.len();
        if !(is_square
            && isolation.iter().all(|range| range.is_finite())
            && self.equations.differentiate(self.system, &isolation)?)
        {
            return Ok(None);
        }
        let first = self.equations.point_in(cell, Interval::mid);
        let centre = newton(self.system, self.equations, &all, (first, cell), Fence::Small(&isolation))?;
        let Some(centre) = centre.ok().filter(|centre| boxes::is_subset(centre, &isolation)) else { return Ok(None) };
        let suffices = |steps: &[Interval]| {
            let roomy: Vec<_> = steps.iter().map(|step| step.widened(ROOM * step.width())).collect();
            self.is_tight(&centre, steps) && self.is_inside(&self.image(&centre, &roomy), &isolation)
        };
        let (units, residuals) = (self.units(&isolation, Interval::width), self.equations.residuals());
        let rows = || units.scale(self.equations.linear_system::<Reference>(&all, &residuals));
        let steps = if all.len() > LARGEST_REFINED {
            enclose_quickly(rows())
        } else {
            enclose(rows, |steps| suffices(&units.restore(steps)))
        };
        let Some(steps) = steps.map(|steps| units.restore(&steps)).filter(|steps| suffices(steps)) else {
            return Ok(None);
        };
        let mut enclosure = self.image(&centre, &steps);
        // The Jacobian of a box that is not thin spreads the rounding errors, and that of the enclosure does not.
        let is_thin = |&variable: &usize| isolation[variable].width() <= THIN * isolation[variable].mig();
        let is_spread = |&variable: &usize| enclosure[variable].width() > LEAST_SPREAD * enclosure[variable].mag();
        if !self.equations.unknowns.iter().all(is_thin) && self.equations.unknowns.iter().any(is_spread) {
            self.tighten(&mut enclosure, &all)?;
        }
        self.refine(&mut enclosure, cell, &all)?;
        Ok(Some(Root { enclosure, isolation }))
    }

    /// Proves a box round the root that Newton's method reaches from `start`.
    pub fn prove_near(&mut self, start: &[f64]) -> Result<Attempt> {
        self.prove_around(&boxes::from_point(start))
    }

    /// As `prove_near`, and if that fails, from where shortened steps lead.
    pub fn prove_from_guess(&mut self, guess: &[f64]) -> Result<Attempt> {
        let start = boxes::from_point(guess);
        let first = self.prove_around(&start)?;
        for measure in [Measure::Residuals, Measure::Step].into_iter().filter(|_| first.is_err()) {
            if let Some(nearer) = approach(self.system, self.equations, &start, measure)?
                && let Ok(root) = self.prove_around(&nearer)?
            {
                return Ok(Ok(root));
            }
        }
        Ok(first)
    }

    /// As `prove_near`, from a box, in which the unknowns are points. There is a root for each value of the other variables.
    pub fn prove_around(&mut self, start: &[Interval]) -> Result<Attempt> {
        if !self.equations.differentiate(self.system, start)? {
            return Ok(Err(Reason::Irregular));
        }
        let Some(chosen) = self.choose_equations(start) else { return Ok(Err(Reason::Singular)) };
        self.prove_from(start, &vec![Interval::ENTIRE; start.len()], &chosen)
    }

    /// Units in which the ranges of `x` are alike in size, by `measure`.
    fn units(&self, x: &[Interval], measure: fn(Interval) -> f64) -> Units {
        Units::new(self.equations.unknowns.iter().map(|&variable| measure(x[variable])))
    }

    fn choose_equations(&self, x: &[Interval]) -> Option<Vec<usize>> {
        let Equations { functions, unknowns, .. } = &*self.equations;
        let all: Vec<_> = (0..functions.len()).collect();
        if all.len() == unknowns.len() {
            return Some(all);
        }
        let rows = self.equations.linear_system::<f64>(&all, &vec![Interval::ZERO; all.len()]);
        sparse::solve(self.units(x, Interval::mag).scale(rows), unknowns.len()).map(|solution| solution.pivots)
    }

    /// Whether every matrix in the last Jacobian, which is that on `x`, is regular.
    fn is_regular(&self, chosen: &[usize], x: &[Interval]) -> bool {
        let right = vec![Interval::ZERO; self.equations.functions.len()];
        let units = self.units(x, |range| range.width() + NOISE_LEVEL * range.mag());
        enclose(|| units.scale(self.equations.linear_system::<Interval>(chosen, &right)), |_| true).is_some()
    }

    fn prove_from(&mut self, start: &[Interval], fence: &[Interval], chosen: &[usize]) -> Result<Attempt> {
        let first = self.equations.point_in(start, Interval::mid);
        let centre = match newton(self.system, self.equations, chosen, (first, start), Fence::Around(fence))? {
            Ok(centre) => centre,
            Err(reason) => return Ok(Err(reason)),
        };
        let residuals = self.equations.residuals();
        let sizes: Vec<_> = residuals.iter().map(|residual| Interval::point(residual.mag())).collect();
        let units = self.units(&centre, Interval::mag);
        let rows = units.scale(self.equations.linear_system::<f64>(chosen, &sizes));
        let Some(estimate) = sparse::solve(rows, chosen.len()) else {
            return Ok(Err(Reason::Singular));
        };
        let mut steps = units.restore(&estimate.values);
        let (mut outcome, mut singular_tries) = (Err(Reason::Singular), 0);
        for (attempt, inflation) in INFLATIONS.into_iter().enumerate() {
            let largest_step = boxes::magnitude(&steps);
            let mut isolation = centre.clone();
            for (&variable, step) in self.equations.unknowns.iter().zip(&steps) {
                let rounding = 2.0 * f64::EPSILON * centre[variable].mag() + LEAST_RADIUS;
                let radius = if attempt == 0 { largest_step.min(NOISE_LEVEL) + step.mag() } else { step.mag() };
                isolation[variable] = centre[variable].widened(inflation * (radius + rounding));
            }
            if !isolation.iter().all(|range| range.is_finite()) {
                break;
            }
            if !self.equations.differentiate(self.system, &isolation)? {
                outcome = outcome.or(Err(Reason::Irregular));
                continue;
            }
            let suffices = |steps: &[Interval]| {
                self.is_tight(&centre, steps) && self.is_inside(&self.image(&centre, steps), &isolation)
            };
            let Some(new_steps) = self.newton_steps::<Reference>(chosen, &residuals, &isolation, suffices) else {
                singular_tries += 1;
                if singular_tries == MOST_SINGULAR_TRIES {
                    break;
                }
                continue;
            };
            let enclosure = self.image(&centre, &new_steps);
            if self.is_inside(&enclosure, &isolation) {
                outcome = Ok(Root { enclosure, isolation });
                // A wide result may only reflect the generous first try.
                if attempt > 0
                    || (chosen.len() > LARGEST_REFINED && self.is_tight(&centre, &new_steps))
                    || new_steps.iter().zip(&steps).all(|(new, old)| new.mag() <= NOISE_LEVEL + 2.0 * old.mag())
                {
                    break;
                }
            } else if attempt > 0 {
                steps = new_steps;
            }
        }
        if let Ok(root) = &mut outcome {
            self.refine(&mut root.enclosure, start, chosen)?;
        }
        Ok(outcome)
    }

    /// c - S.
    fn image(&self, centre: &[Interval], steps: &[Interval]) -> Vec<Interval> {
        let mut image = centre.to_vec();
        self.equations.unknowns.iter().zip(steps).for_each(|(&variable, &step)| image[variable] -= step);
        image
    }

    fn is_inside(&self, image: &[Interval], x: &[Interval]) -> bool {
        self.equations.unknowns.iter().all(|&variable| image[variable].is_interior(x[variable]))
    }

    fn is_tight(&self, centre: &[Interval], steps: &[Interval]) -> bool {
        let sizes = self.equations.unknowns.iter().map(|&variable| centre[variable].mag().max(1.0));
        steps.iter().zip(sizes).all(|(step, size)| step.mag() <= NOISE_LEVEL * size)
    }

    /// Encloses S for the last Jacobian, which is that on `x`. A step that makes a proof runs in the reference arithmetic.
    fn newton_steps<T: Scalar>(
        &self,
        chosen: &[usize],
        residuals: &[Interval],
        x: &[Interval],
        suffices: impl Fn(&[Interval]) -> bool,
    ) -> Option<Vec<Interval>> {
        let units = self.units(x, Interval::width);
        let rows = || units.scale(self.equations.linear_system::<T>(chosen, residuals));
        enclose(rows, |steps| suffices(&units.restore(steps))).map(|steps| units.restore(&steps))
    }

    /// Interval Newton steps, which keep the root, until each component is known to its own relative accuracy. One that
    /// contraction has left on both sides of zero in `start`, or at zero, is most likely zero, and would gain for ever.
    fn refine(&mut self, enclosure: &mut [Interval], start: &[Interval], chosen: &[usize]) -> Result<()> {
        let is_vague = |variable: usize, range: Interval| {
            let has_sign = (start[variable].lo >= 0.0) != (start[variable].hi <= 0.0) || !range.contains(0.0);
            has_sign && range.width() > NOISE_LEVEL * range.mig() + LEAST_RADIUS
        };
        for _ in 0..if chosen.len() <= LARGEST_REFINED { MOST_REFINEMENTS } else { 0 } {
            if !self.equations.unknowns.iter().any(|&variable| is_vague(variable, enclosure[variable])) {
                break;
            }
            let old = enclosure.to_vec();
            self.tighten(enclosure, chosen)?;
            let may_gain =
                |&own: &usize| is_vague(own, enclosure[own]) && 2.0 * enclosure[own].width() < old[own].width();
            if !self.equations.unknowns.iter().any(may_gain) {
                break;
            }
        }
        Ok(())
    }

    /// One interval Newton step on a box that holds a root.
    fn tighten(&mut self, enclosure: &mut [Interval], chosen: &[usize]) -> Result<()> {
        let centre = self.equations.point_in(enclosure, Interval::mid);
        if !(self.equations.differentiate(self.system, enclosure)? && self.equations.evaluate(self.system, &centre)?) {
            return Ok(());
        }
        let (residuals, is_large) = (self.equations.residuals(), chosen.len() > LARGEST_PRECONDITIONED);
        let steps = self.newton_steps::<Interval>(chosen, &residuals, enclosure, |_| is_large);
        for (&variable, step) in self.equations.unknowns.iter().zip(steps.unwrap_or_default()) {
            enclosure[variable] = enclosure[variable].intersect(centre[variable] - step);
            if enclosure[variable].is_empty() {
                return Err(Error::contradiction("a Newton step refutes a box that is proved to hold a root"));
            }
        }
        Ok(())
    }
}

/// The double in a finite `range` with the fewest significant bits.
pub(crate) fn simplest(range: Interval) -> f64 {
    let (near, far) = (range.mig().to_bits(), range.mag().to_bits());
    if range.contains(0.0) {
        return 0.0;
    }
    // Clearing the bits of the far end below the first that differs from those of the double before the near end.
    f64::from_bits(far & u64::MAX << ((near - 1) ^ far).ilog2()).copysign(range.lo)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::tape::Tape;
    use crate::test_support::planted::holds;
    use crate::test_support::searches::parsed;

    fn at_once(equations: &str, cell: [Interval; 2]) -> Option<Root> {
        let model = parsed(&format!("Variables x; y; Constraints {equations} end"));
        let system = &mut Tape::new(&model);
        let equations = &mut Equations::new(system, &model.relations(), |_| true).unwrap();
        Isolator { system, equations }.isolate_at_once(&cell).unwrap()
    }

    #[test]
    fn one_jacobian_proves_a_small_box_however_uneven_its_ranges() {
        for (x, y) in [(1e-3, 1e-3), (1e-15, 1e-200), (0.0, 0.0)] {
            let cell = [Interval::new(1.0 - x, 1.0 + 2.0 * x), Interval::new(-y, 3.0 * y)];
            let Root { enclosure, isolation } = at_once("x^3 + y = 1; sin(y) + 3 = 3*x^2;", cell).unwrap();
            assert!(holds(&enclosure, &[1.0, 0.0]) && boxes::width(&enclosure) < 1e-14, "{enclosure:?}");
            assert!(boxes::is_subset(&cell, &isolation) && boxes::is_subset(&enclosure, &isolation));
        }
    }

    #[test]
    fn one_jacobian_proves_no_box_with_two_roots_or_with_none_near() {
        let cell = [Interval::new(1.0 - 1e-7, 1.0 + 3e-7), Interval::ZERO];
        assert!(at_once("(x - 1)*(x - 1 - 1e-9) = y; y = 0;", cell).is_none());
        assert!(at_once("(x - 1)^2 + 1e-30 = y; y = 0;", cell).is_none());
        assert!(at_once("x = 1.001; y = 0;", cell).is_none());
    }

    #[test]
    fn shortened_steps_reach_a_root_that_full_ones_miss() {
        for (equations, guess) in [
            ("atan(x - 1) = 0; y = 2*x;", [9.0, 0.0]),
            ("ln(x) + y = 2; 1e6*(y - 2) = 0;", [50.0, 2.0]),
            ("1e-6*tanh(x + y - 3) = 0; 1e6*(y - x^2 - 1) = 0;", [2.0, 4.0]),
        ] {
            let model = parsed(&format!("Variables x; y; Constraints {equations} end"));
            let system = &mut Tape::new(&model);
            let equations = &mut Equations::new(system, &model.relations(), |_| true).unwrap();
            let mut isolator = Isolator { system, equations };
            assert!(isolator.prove_near(&guess).unwrap().is_err(), "{guess:?}");
            let root = isolator.prove_from_guess(&guess).unwrap().unwrap();
            assert!(holds(&root.enclosure, &[1.0, 2.0]), "{guess:?} gave {:?}", root.enclosure);
        }
    }
}
