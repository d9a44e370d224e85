//! Tests derivatives that were written by hand.
//!
//! If `f` is regular on a box `X` that holds `a` and `b`, then `f(b) - f(a)` lies in `J(X) (b - a)`. Both sides are
//! enclosed, so derivatives that are right can never fail. Wrong ones pass if they are right on the boxes tried.

use std::ops::Range;

use super::System;
use super::samples::Samples;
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
/// No solver takes more derivatives from callbacks.
const MOST_ENTRIES: usize = 1 << 26;

/// By function: the part of itself by which a derivative may be off, or None if the function's derivatives are not used.
pub(crate) type Leeway<'a> = &'a dyn Fn(usize) -> Option<f64>;

pub(crate) const EXACT: Leeway = &|_| Some(0.0);

/// Tests the Jacobian against the functions and, given a leeway for them, the second derivatives against the Jacobian.
pub(crate) fn check(system: &mut dyn System, domain: &[Interval], first: Leeway, second: Option<Leeway>) -> Result<()> {
    let samples = Samples { domain, count: SAMPLES };
    let mut tested = 0;
    for sample in 0..SAMPLES {
        let ranges = domain.iter().enumerate();
        let cell: Vec<_> = ranges.map(|(variable, &range)| near(samples.coordinate(sample, variable), range)).collect();
        if check_jacobian(system, &cell, first)? {
            tested += 1;
            if let Some(second) = second {
                check_hessians(system, &cell, second)?;
            }
        }
        if tested == BOXES {
            break;
        }
    }
    Ok(())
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

    /// The variables among `moved` that a row has, each with its derivative.
    fn of(&self, row: usize, moved: &Range<usize>) -> impl Iterator<Item = (usize, Interval)> {
        let (start, columns) = (self.starts[row], &self.columns[self.starts[row]..self.starts[row + 1]]);
        let [first, end] =
            [moved.start, moved.end].map(|bound| start + columns.partition_point(|&column| column < bound));
        (first..end).map(|entry| (self.columns[entry], self.entries[entry]))
    }
}

/// False if the system is irregular on `cell`, which then shows nothing.
fn check_jacobian(system: &mut dyn System, cell: &[Interval], leeway: Leeway) -> Result<bool> {
    let functions = system.functions();
    let mut base = vec![Interval::ENTIRE; functions];
    if !system.evaluate(0..functions, cell, &mut base)?.is_regular() {
        return Ok(false);
    }
    let mut jacobian = Slopes::new(functions, |row| system.columns(row))?;
    if !system.packed_jacobian(cell, &mut jacobian.entries)?.is_regular()
        || !system.evaluate(0..functions, &corner(cell, &(0..0)), &mut base)?.is_regular()
    {
        return Ok(false);
    }
    let mut values = base.clone();
    let mut rise = |moved: &Range<usize>| {
        let is_regular = system.evaluate(0..functions, &corner(cell, moved), &mut values)?.is_regular();
        Ok(is_regular.then(|| values.iter().zip(&base).map(|(&value, &base)| value - base).collect()))
    };
    match find_fault(0..cell.len(), cell, (&jacobian, leeway), &mut rise)? {
        None => Ok(true),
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
