//! Ruling boxes out, with enclosures that use derivatives where the options allow: monotonicity, and centred forms.
//!
//! All of them rest on the mean value theorem, so they are applied only to boxes on which the functions and their
//! derivatives are regular.

use std::mem;
use std::ops::Range;

use super::evaluator::{Enclosure, Evaluator, Method, Rows, Workspace};
use crate::error::Result;
use crate::interval::{Interval, boxes};
use crate::options::Role;
use crate::problem::System;

/// An end of a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Lower,
    Upper,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Lower, Self::Upper];

    /// The direction in which this end lies.
    pub fn sign(self) -> f64 {
        if self == Self::Lower { -1.0 } else { 1.0 }
    }

    pub fn of(self, range: Interval) -> f64 {
        if self == Self::Lower { range.lo } else { range.hi }
    }

    pub fn opposite(self) -> Self {
        if self == Self::Lower { Self::Upper } else { Self::Lower }
    }

    /// Everything that does not lie beyond `bound` on this side.
    pub fn up_to(self, bound: f64) -> Interval {
        if self == Self::Lower { Interval::new(bound, f64::INFINITY) } else { Interval::new(f64::NEG_INFINITY, bound) }
    }
}

fn mean_value(at_centre: Interval, slopes: &[Interval], x: &[Interval], centre: &[Interval]) -> Interval {
    let terms = slopes.iter().zip(x.iter().zip(centre)).filter(|&(&slope, _)| slope != Interval::ZERO);
    terms.fold(at_centre, |sum, (&slope, (&range, &centre))| sum + slope * (range - centre))
}

fn straddles_zero(slope: Interval) -> bool {
    slope.lo < 0.0 && slope.hi > 0.0
}

/// Fixes each variable in which a function is monotonic at the bound where the function is most to `side`.
/// True if any range became a point.
fn pin_monotonic(corner: &mut [Interval], slopes: &[Interval], side: Side) -> bool {
    let mut pinned = false;
    for (range, &slope) in corner.iter_mut().zip(slopes) {
        let bound = if slope.lo >= 0.0 { side } else { side.opposite() }.of(*range);
        if slope != Interval::ZERO && !straddles_zero(slope) && !range.is_point() && bound.is_finite() {
            *range = Interval::point(bound);
            pinned = true;
        }
    }
    pinned
}

/// Whether `side` of a function's true range might stay clear of `level`, to judge by its value at the centre and
/// its least slopes. If not, no enclosure can, and none is worth computing.
fn may_clear(level: f64, side: Side, at_centre: f64, slopes: &[Interval], x: &[Interval]) -> bool {
    let least_spread: f64 = slopes.iter().zip(x).map(|(slope, range)| slope.mig() * (range.hi - range.lo)).sum();
    side.sign() * (level - at_centre) >= 0.5 * least_spread
}

impl Enclosure {
    pub fn apply_mean_value(&mut self, row: usize, x: &[Interval]) {
        let form = mean_value(self.centre_values[row], self.gradient(row), x, &self.centre);
        self.values[row] = self.values[row].intersect(form);
    }
}

/// Encloses the products of the Jacobian on a box and the box's offset from a centre: `(centre, box, products)`.
/// Returns whether that was regular.
pub(crate) type Product<'a> = &'a mut dyn FnMut(&[Interval], &[Interval], &mut [Interval]) -> Result<bool>;

impl Evaluator<'_> {
    /// Whether `x` survives the functions in `rows`. If so, `found` encloses them.
    #[inline]
    pub fn survives(&mut self, x: &[Interval], rows: Rows, found: &mut Enclosure) -> Result<bool> {
        let survives = if rows == Rows::All && self.options.Interval_Evaluate_Equation_Alone.get() == 0 {
            self.evaluate(x, found)?;
            !self.excludes_any(&found.values)
        } else {
            self.survives_each(x, rows, found)?
        };
        if survives && self.method != Method::General { self.survives_forms(x, rows, found) } else { Ok(survives) }
    }

    fn takes_part(&self, row: usize, rows: Rows) -> bool {
        rows == Rows::All || self.options.ALIAS_SubEq3B.get(row) == Some(1)
    }

    fn survives_each(&mut self, x: &[Interval], rows: Rows, found: &mut Enclosure) -> Result<bool> {
        (found.regular, found.centre_regular, found.smooth) = (true, None, None);
        for row in 0..self.roles.len() {
            if self.takes_part(row, rows) {
                let (value, regular) = self.value(row, x)?;
                found.values[row] = value;
                found.regular &= regular;
                if self.excludes(row, value) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Tightens the values of a box that has just been evaluated, where the options allow derivatives.
    pub fn survives_forms(&mut self, x: &[Interval], rows: Rows, found: &mut Enclosure) -> Result<bool> {
        if !found.regular || !self.allows_derivatives(x) || !self.linearise(x, found)? {
            return Ok(true);
        }
        // The mean-value form costs no call, so every function has it before any has the dearer forms.
        for thorough in [false, true] {
            for row in 0..self.roles.len() {
                if !self.takes_part(row, rows) || !self.allows_derivatives_of(row) {
                    continue;
                }
                if thorough {
                    self.tighten(row, x, false, found)?
                } else {
                    found.apply_mean_value(row, x)
                }
                if self.excludes(row, found.values[row]) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn allows_derivatives(&self, x: &[Interval]) -> bool {
        let limits = &self.options.ALIAS_Func_Grad;
        let exceeds = |(index, range): (usize, &Interval)| limits.get(index).is_some_and(|limit| range.width() > limit);
        self.method != Method::General
            && boxes::width(x) < self.options.ALIAS_Diam_Max_Gradient.get()
            && !(limits.len() == x.len() && x.iter().enumerate().any(exceeds))
    }

    /// Fills the Jacobian of the box last evaluated into `found`; true if it and the functions are regular.
    pub fn differentiate(&mut self, x: &[Interval], exact: bool, found: &mut Enclosure) -> Result<bool> {
        if found.smooth.is_none() {
            let smooth = self.system.jacobian(x, &mut found.jacobian)?.is_regular() && found.regular;
            if smooth && self.method == Method::Hessian && self.options.ALIAS_No_Hessian_Evaluation.get() == 0 {
                self.tighten_jacobian(x, exact, &mut found.jacobian)?;
            }
            found.smooth = Some(smooth);
        }
        Ok(found.smooth == Some(true))
    }

    /// Fills the Jacobian and the values at the centre; true if mean-value arguments may use them.
    pub fn linearise(&mut self, x: &[Interval], found: &mut Enclosure) -> Result<bool> {
        Ok(found.regular && self.differentiate(x, false, found)? && self.evaluate_centre(x, found)?)
    }

    /// The level that one side of a function's range must be shown to clear, judging by its value at one point.
    fn level_to_clear(&self, row: usize, sample: f64, side: Side) -> Option<f64> {
        let level = match (self.roles[row], side) {
            (Role::Constraint(_), _) => 0.0,
            (Role::Objective(_), Side::Lower) => self.settled.lo,
            (Role::Objective(_), Side::Upper) => self.settled.hi,
        };
        (level.is_finite() && side.sign() * (sample - level) <= 0.0).then_some(level)
    }

    /// Tightens one value of a linearised box by monotonicity and Hansen's centred form. Unless `exact`, does only
    /// what might decide the function's sign.
    pub fn tighten(&mut self, row: usize, x: &[Interval], exact: bool, found: &mut Enclosure) -> Result<()> {
        let at_centre = found.centre_values[row];
        let mut wanted = false;
        for side in Side::BOTH {
            let is_open = |level, value| side.sign() * (side.of(value) - level) >= 0.0;
            let level = self.level_to_clear(row, at_centre.mid(), side).filter(|&level| {
                is_open(level, found.values[row]) && may_clear(level, side, at_centre.mid(), found.gradient(row), x)
            });
            if exact || level.is_some() {
                let bound = self.monotonic_bound(row, x, found.gradient(row), side)?;
                found.values[row] = found.values[row].intersect(bound);
                wanted |= level.is_some_and(|level| is_open(level, found.values[row]));
            }
        }
        // Hansen's form takes each derivative on a box of its own, which is dear when they come a matrix at a time.
        if exact || (wanted && self.system.is_entrywise()) {
            let form = self.hansen_form(row, x, &found.centre, at_centre, Some(found.gradient(row)))?;
            found.values[row] = found.values[row].intersect(form);
        }
        Ok(())
    }

    /// A half-line that holds a function's range. Fixing some variables can give more derivatives a sign, so it repeats.
    fn monotonic_bound(&mut self, row: usize, x: &[Interval], gradient: &[Interval], side: Side) -> Result<Interval> {
        let Workspace { corner, slopes, jacobian, values, .. } = &mut self.work;
        corner.copy_from_slice(x);
        slopes.copy_from_slice(gradient);
        if !pin_monotonic(corner, slopes, side) {
            return Ok(Interval::ENTIRE);
        }
        let entrywise = self.system.is_entrywise();
        while slopes.iter().any(|&slope| straddles_zero(slope)) {
            if !entrywise && !self.system.jacobian(corner, jacobian)?.is_regular() {
                break;
            }
            for (column, slope) in slopes.iter_mut().enumerate().filter(|(_, slope)| straddles_zero(**slope)) {
                if !entrywise {
                    *slope = jacobian[row * x.len() + column];
                } else if let (entry, regularity) = self.system.partial(row, column, corner)?
                    && regularity.is_regular()
                {
                    *slope = entry;
                }
            }
            if !pin_monotonic(corner, slopes, side) {
                break;
            }
        }
        let regular = self.system.evaluate(row..row + 1, corner, values)?.is_regular();
        Ok(if regular { side.up_to(side.of(values[row])) } else { Interval::ENTIRE })
    }

    /// Hansen's centred form: the derivative in each variable is taken with the later variables at the centre.
    /// A `gradient` on the whole box saves asking for constant derivatives.
    fn hansen_form(
        &mut self,
        row: usize,
        x: &[Interval],
        centre: &[Interval],
        at_centre: Interval,
        gradient: Option<&[Interval]>,
    ) -> Result<Interval> {
        let Workspace { corner, slopes, .. } = &mut self.work;
        corner.copy_from_slice(centre);
        for (column, slope) in slopes.iter_mut().enumerate() {
            corner[column] = x[column].hull(centre[column]);
            *slope = gradient.map_or(Interval::ENTIRE, |gradient| gradient[column]);
            if !slope.is_point() && (column + 1 < x.len() || gradient.is_none()) {
                let (entry, regularity) = self.system.partial(row, column, corner)?;
                if regularity.is_regular() {
                    *slope = slope.intersect(entry);
                }
            }
        }
        Ok(mean_value(at_centre, slopes, x, centre))
    }

    /// Applies the mean-value form and monotonicity to the Jacobian's entries; unless `exact`, only to those of no known sign.
    pub(super) fn tighten_jacobian(&mut self, x: &[Interval], exact: bool, jacobian: &mut [Interval]) -> Result<()> {
        let is_wanted = |entry: Interval| if exact { !entry.is_point() } else { straddles_zero(entry) };
        let Workspace { corner, centre, hessians, jacobian: at_centre, .. } = &mut self.work;
        if !jacobian.iter().any(|&entry| is_wanted(entry)) || !self.system.hessians(x, hessians)?.is_regular() {
            return Ok(());
        }
        boxes::set_centre(centre, x);
        let entrywise = self.system.is_entrywise();
        if !entrywise && !self.system.jacobian(centre, at_centre)?.is_regular() {
            return Ok(());
        }
        for (index, (entry, slopes)) in jacobian.iter_mut().zip(hessians.chunks_exact(x.len())).enumerate() {
            if !is_wanted(*entry) {
                continue;
            }
            let mut entry_on = |x: &[Interval]| {
                let (entry, regularity) = self.system.partial(index / x.len(), index % x.len(), x)?;
                Ok(if regularity.is_regular() { entry } else { Interval::ENTIRE })
            };
            let sample = if entrywise { entry_on(centre)? } else { at_centre[index] };
            *entry = entry.intersect(mean_value(sample, slopes, x, centre));
            for side in Side::BOTH {
                if exact || (is_wanted(*entry) && may_clear(0.0, side, sample.mid(), slopes, x)) {
                    corner.copy_from_slice(x);
                    if pin_monotonic(corner, slopes, side) {
                        *entry = entry.intersect(side.up_to(side.of(entry_on(corner)?)));
                    }
                }
            }
        }
        Ok(())
    }

    /// The best enclosures of the functions in `rows` that the method allows, in `found.values`.
    pub fn enclose(&mut self, rows: Range<usize>, x: &[Interval], exact: bool, found: &mut Enclosure) -> Result<()> {
        self.evaluate_rows(rows.clone(), x, found)?;
        if self.method != Method::General && self.differentiate(x, exact, found)? && self.evaluate_centre(x, found)? {
            for row in rows {
                found.apply_mean_value(row, x);
                self.tighten(row, x, exact, found)?;
            }
        }
        Ok(())
    }

    /// Hansen's form about any `centre`, in `found.values`. Where it is not valid, the plain enclosure.
    pub fn centred_form(
        &mut self,
        rows: Range<usize>,
        x: &[Interval],
        centre: &[Interval],
        found: &mut Enclosure,
    ) -> Result<()> {
        self.evaluate_rows(rows.clone(), &boxes::hull(x, centre), found)?;
        if found.regular && self.system.evaluate(rows.clone(), centre, &mut found.centre_values)?.is_regular() {
            for row in rows {
                let form = self.hansen_form(row, x, centre, found.centre_values[row], None)?;
                if form != Interval::ENTIRE {
                    found.values[row] = form;
                }
            }
        }
        Ok(())
    }

    /// The intersection of the mean-value forms about the two centres that give the best lower and upper bounds
    /// (Baumann, "Optimal centered forms", 1988), in `found.values`. Where that is not valid, and, unless `exact`,
    /// after the first function that rules the box out, the plain enclosure.
    pub fn bicentred_form(
        &mut self,
        rows: Range<usize>,
        x: &[Interval],
        exact: bool,
        mut product: Option<Product>,
        found: &mut Enclosure,
    ) -> Result<()> {
        self.evaluate_rows(rows.clone(), x, found)?;
        if !self.differentiate(x, true, found)? {
            return Ok(());
        }
        for row in rows {
            let mut form = Interval::ENTIRE;
            for side in Side::BOTH {
                let mut centre = mem::take(&mut self.work.centre);
                for ((centre, &range), &slope) in centre.iter_mut().zip(x).zip(found.gradient(row)) {
                    *centre = Interval::point(range.baumann_centre(if side == Side::Lower { slope } else { -slope }));
                }
                let (at_centre, regular) = self.value(row, &centre)?;
                let products = &mut found.centre_values;
                if regular
                    && let Some(product) = &mut product
                    && product(&centre, x, products)?
                {
                    form = form.intersect(at_centre + products[row]);
                } else if regular {
                    form = form.intersect(mean_value(at_centre, found.gradient(row), x, &centre));
                }
                self.work.centre = centre;
            }
            found.values[row] = form;
            if !exact && self.excludes(row, form) {
                break;
            }
        }
        Ok(())
    }
}
