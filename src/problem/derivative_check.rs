//! Tests derivatives that were written by hand.
//!
//! If `f` is regular on a box `X` that holds `a` and `b`, then `f(b) - f(a)` lies in `J(X) (b - a)`. Both sides are
//! enclosed, so derivatives that are right can never fail. Wrong ones pass if they are right on the boxes tried. A
//! function may be flat or undefined on most of its domain, so a derivative that no box has shown gets boxes of its own.

use std::ops::Range;

use super::System;
use super::samples::{Samples, reach};
use crate::budget;
use crate::error::{Error, ErrorKind, Result};
use crate::interval::Interval;
use crate::linalg::dense::filled;

/// This many regular boxes are tested, if that many are found among the samples.
const BOXES: usize = 3;
const SAMPLES: usize = 8;
/// The width of a box, as a part of its position. Errors above about this part of a derivative then show.
const STEP: f64 = 1.0 / (1 << 20) as f64;
/// Variables are moved in at most this many groups, so that the cost does not grow with their number.
const GROUPS: usize = 16;
/// A derivative shows on a box if the change that it predicts is this many times the rounding of the function.
const CLEAR: f64 = 16.0;
/// Looking for where the other derivatives show may take this many cuts, and so many entries of Jacobians.
const MOST_CUTS: usize = 256;
const MOST_SOUGHT_ENTRIES: usize = 1 << 20;
/// No solver takes more derivatives from callbacks.
const MOST_ENTRIES: usize = 1 << 26;

/// By function: the part of itself by which a derivative may be off, or None if the function's derivatives are not used.
pub(crate) type Leeway<'a> = &'a dyn Fn(usize) -> Option<f64>;

pub(crate) const EXACT: Leeway = &|_| Some(0.0);

/// Tests the Jacobian against the functions and, given a leeway for them, the second derivatives against the Jacobian.
pub(crate) fn check(system: &mut dyn System, domain: &[Interval], first: Leeway, second: Option<Leeway>) -> Result<()> {
    let samples = Samples { domain, count: SAMPLES };
    let jacobian = Slopes::new(system.functions(), |row| system.columns(row))?;
    let is_shown = filled(false, &[jacobian.entries.len()])?;
    let mut checker = Checker { system, domain, first, second, jacobian, is_shown };
    let mut tested = 0;
    for sample in 0..SAMPLES {
        if tested < BOXES && checker.check_near(|variable| samples.coordinate(sample, variable))? {
            tested += 1;
        }
    }
    checker.check_unshown()
}

struct Checker<'a> {
    system: &'a mut dyn System,
    domain: &'a [Interval],
    first: Leeway<'a>,
    second: Option<Leeway<'a>>,
    jacobian: Slopes,
    /// By entry of `jacobian`.
    is_shown: Vec<bool>,
}

impl Checker<'_> {
    /// False if the system is irregular near the point, which then shows nothing.
    fn check_near(&mut self, coordinate: impl Fn(usize) -> f64) -> Result<bool> {
        let ranges = self.domain.iter().enumerate();
        let cell: Vec<_> = ranges.map(|(variable, &range)| near(coordinate(variable), range)).collect();
        let Some(values) = check_jacobian(self.system, &cell, &mut self.jacobian, self.first)? else {
            return Ok(false);
        };
        for (row, value) in values.iter().enumerate() {
            for entry in self.jacobian.entries_of(row) {
                let change = self.jacobian.entries[entry].mig() * cell[self.jacobian.columns[entry]].width();
                self.is_shown[entry] |= change > CLEAR * value.width();
            }
        }
        self.second.map_or(Ok(()), |second| check_hessians(self.system, &cell, second)).map(|()| true)
    }

    /// For each derivative that has not shown, keeps halving the domain towards where it claims to be largest.
    fn check_unshown(&mut self) -> Result<()> {
        let mut cuts_left = MOST_CUTS.min(MOST_SOUGHT_ENTRIES / self.is_shown.len().max(1));
        if cuts_left == 0 || !self.is_shown.contains(&false) {
            return Ok(());
        }
        let whole: Vec<_> = self.domain.iter().map(|&range| reach(range)).collect();
        let claims = self.slopes_on(&whole)?.to_vec();
        for row in (0..self.system.functions()).filter(|&row| (self.first)(row).is_some()) {
            let varies =
                |&entry: &usize| claims[entry].mag() > 0.0 && whole[self.jacobian.columns[entry]].is_splittable();
            let entries: Vec<_> = self.jacobian.entries_of(row).filter(varies).collect();
            for &entry in &entries {
                let (mut cell, mut claim) = (whole.clone(), claims[entry]);
                for &cut in entries.iter().cycle().take(cuts_left.min(MOST_CUTS / 2)) {
                    // Where a derivative is nearly constant, no part of the box can show it better.
                    if self.is_shown[entry] || claim.mag() <= 2.0 * claim.mig() && cell != whole {
                        break;
                    }
                    cuts_left -= 1;
                    claim = self.keep_steeper_half(&mut cell, self.jacobian.columns[cut], entry)?;
                    self.check_near(|variable| cell[variable].mid())?;
                }
            }
        }
        Ok(())
    }

    /// Gives the derivative `entry` on the half that is kept.
    fn keep_steeper_half(&mut self, cell: &mut [Interval], variable: usize, entry: usize) -> Result<Interval> {
        let mut best = (cell[variable], Interval::ZERO);
        for half in cell[variable].halves() {
            cell[variable] = half;
            let claim = self.slopes_on(cell)?[entry];
            if !claim.is_empty() && claim.mag() > best.1.mag() {
                best = (half, claim);
            }
        }
        cell[variable] = best.0;
        Ok(best.1)
    }

    fn slopes_on(&mut self, cell: &[Interval]) -> Result<&[Interval]> {
        _ = self.system.packed_jacobian(cell, &mut self.jacobian.entries)?;
        Ok(&self.jacobian.entries)
    }
}

/// A small part of `range` round `value`.
fn near(value: f64, range: Interval) -> Interval {
    let radius = STEP * value.abs().max(range.width().min(1.0));
    Interval::new(value - radius, value + radius).intersect(range).intersect(Interval::new(f64::MIN, f64::MAX))
}

/// The lower corner of `cell`, with the variables `moved` at their upper bounds.
fn corner(cell: &[Interval], moved: &Range<usize>) -> Vec<Interval> {
    let end = |(variable, range): (usize, &Interval)| if moved.contains(&variable) { range.hi } else { range.lo };
    cell.iter().enumerate().map(end).map(Interval::point).collect()
}

/// Rows of derivatives, each with the variables that it has entries for.
struct Slopes {
    /// Where each row starts, and where the last one ends.
    starts: Vec<usize>,
    columns: Vec<usize>,
    entries: Vec<Interval>,
}

impl Slopes {
    fn new(rows: usize, columns_of: impl Fn(usize) -> Vec<usize>) -> Result<Self> {
        let (mut starts, mut columns) = (vec![0], Vec::new());
        for row in 0..rows {
            let added = columns_of(row);
            budget::spend(added.len());
            if !budget::grow(&mut columns, added.len()) || columns.len() + added.len() > MOST_ENTRIES {
                let message = format!("the derivatives exceed the limit of {MOST_ENTRIES} entries, or memory");
                return Err(Error::new(ErrorKind::TooLarge, message));
            }
            columns.extend(added);
            starts.push(columns.len());
        }
        Ok(Self { entries: filled(Interval::ZERO, &[columns.len()])?, starts, columns })
    }

    fn entries_of(&self, row: usize) -> Range<usize> {
        self.starts[row]..self.starts[row + 1]
    }

    /// The variables among `moved` that a row has, each with its derivative.
    fn of(&self, row: usize, moved: &Range<usize>) -> impl Iterator<Item = (usize, Interval)> {
        let (start, columns) = (self.starts[row], &self.columns[self.entries_of(row)]);
        let [first, end] =
            [moved.start, moved.end].map(|bound| start + columns.partition_point(|&column| column < bound));
        (first..end).map(|entry| (self.columns[entry], self.entries[entry]))
    }
}

/// Gives the values at a corner of `cell`, and fills `jacobian`, unless the system is irregular there.
fn check_jacobian(
    system: &mut dyn System,
    cell: &[Interval],
    jacobian: &mut Slopes,
    leeway: Leeway,
) -> Result<Option<Vec<Interval>>> {
    let functions = system.functions();
    let mut base = vec![Interval::ENTIRE; functions];
    if !system.evaluate(0..functions, cell, &mut base)?.is_regular()
        || !system.packed_jacobian(cell, &mut jacobian.entries)?.is_regular()
        || !system.evaluate(0..functions, &corner(cell, &(0..0)), &mut base)?.is_regular()
    {
        return Ok(None);
    }
    let mut values = base.clone();
    let mut rise = |moved: &Range<usize>| {
        let is_regular = system.evaluate(0..functions, &corner(cell, moved), &mut values)?.is_regular();
        Ok(is_regular.then(|| values.iter().zip(&base).map(|(&value, &base)| value - base).collect()))
    };
    match find_fault(0..cell.len(), cell, (jacobian, leeway), &mut rise)? {
        None => Ok(Some(base)),
        Some(fault) => Err(fault.error(format_args!("the derivative of function {} in", fault.row), "function")),
    }
}

fn check_hessians(system: &mut dyn System, cell: &[Interval], leeway: Leeway) -> Result<()> {
    let (functions, variables) = (system.functions(), cell.len());
    let mut hessians = Slopes::new(functions * variables, |_| (0..variables).collect())?;
    let mut base = filled(Interval::ZERO, &[functions, variables])?;
    if !(system.hessians(cell, &mut hessians.entries)? & system.jacobian(&corner(cell, &(0..0)), &mut base)?)
        .is_regular()
    {
        return Ok(());
    }
    let mut slopes = filled(Interval::ZERO, &[functions, variables])?;
    let mut rise = |moved: &Range<usize>| {
        let is_regular = system.jacobian(&corner(cell, moved), &mut slopes)?.is_regular();
        Ok(is_regular.then(|| slopes.iter().zip(&base).map(|(&slope, &base)| slope - base).collect()))
    };
    find_fault(0..variables, cell, (&hessians, &|row| leeway(row / variables)), &mut rise)?.map_or(Ok(()), |fault| {
        let (function, first) = (fault.row / variables, fault.row % variables);
        let entry = format_args!("the second derivative of function {function} in variable {first} and");
        Err(fault.error(entry, "first derivative"))
    })
}

/// A row of derivatives that does not explain how its function changes when some variables move.
struct Fault {
    row: usize,
    moved: Range<usize>,
    /// For the first of those variables: where it was, the derivative given, and the slope seen.
    position: f64,
    given: f64,
    seen: f64,
}

impl Fault {
    fn error(&self, entry: std::fmt::Arguments, source: &str) -> Error {
        let Self { moved: Range { start, end }, position, given, seen, .. } = self;
        let message = if end - start == 1 {
            format!(
                "{entry} variable {start} (counting from 0) is wrong: where that variable is {position:.6e}, the \
                 callback gives {given:.6e}, but the {source} has the slope {seen:.6e}"
            )
        } else {
            format!("{entry} one of the variables {start} to {} (counting from 0) is wrong", end - 1)
        };
        Error::new(ErrorKind::Callback, message)
    }
}

/// Encloses the change in every row when some variables move across the box; nothing if that is irregular.
type Rise<'a> = &'a mut dyn FnMut(&Range<usize>) -> Result<Option<Vec<Interval>>>;

/// Moves `variables` in groups, and looks closer at the first group that `derivatives` do not explain.
fn find_fault(
    variables: Range<usize>,
    cell: &[Interval],
    (derivatives, leeway): (&Slopes, Leeway),
    rise: Rise,
) -> Result<Option<Fault>> {
    let size = variables.len().div_ceil(GROUPS);
    for start in variables.clone().step_by(size) {
        let moved = start..variables.end.min(start + size);
        let Some(changes) = rise(&moved)? else { continue };
        budget::spend(derivatives.entries.len() / GROUPS);
        let is_unexplained = |&row: &usize| {
            let Some(factor) = leeway(row).map(|share| Interval::new(1.0 - share, 1.0 + share)) else { return false };
            let terms = derivatives.of(row, &moved).map(|(column, slope)| factor * slope * cell[column].length());
            changes[row].intersect(terms.fold(Interval::ZERO, |sum, term| sum + term)).is_empty()
        };
        if let Some(row) = (0..changes.len()).find(is_unexplained) {
            let closer =
                if moved.len() > 1 { find_fault(moved.clone(), cell, (derivatives, leeway), rise)? } else { None };
            let given = derivatives.of(row, &moved).next().map_or(0.0, |(_, slope)| slope.mid());
            let seen = (changes[row] / cell[start].length()).mid();
            let fault = Fault { row, moved, position: cell[start].lo, given, seen };
            return Ok(closer.or(Some(fault)));
        }
    }
    Ok(None)
}
