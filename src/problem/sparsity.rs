//! The Jacobian of a large system of callbacks, kept as the entries that can be other than zero.

use std::ops::Range;

use super::pattern::Pattern;
use super::{Narrowing, System, forward};
use crate::budget;
use crate::error::Result;
use crate::expr::Regularity;
use crate::interval::{Interval, boxes};

/// A Jacobian with no more entries than this is kept whole.
const LARGEST_DENSE: usize = 1 << 14;

/// The entries that are not exactly zero on `domain`. None if the Jacobian is better kept whole.
pub(crate) fn learn_pattern(system: &mut dyn System, domain: &[Interval]) -> Result<Option<Pattern>> {
    let entries = system.functions() * system.variables();
    if entries <= LARGEST_DENSE {
        return Ok(None);
    }
    let mut places = Vec::new();
    let mut put = |row, column, _| places.push((row as u32, column as u32));
    let is_regular = system.each_derivative(domain, None, &mut put)?.is_regular() && is_regular(system, domain)?;
    let is_sparse = places.len() <= entries / 2;
    Ok(is_sparse.then(|| Pattern::new(places, system.functions(), is_regular.then(|| domain.to_vec()))))
}

/// Derivatives on a box say something only if this holds.
fn is_regular(system: &mut dyn System, x: &[Interval]) -> Result<bool> {
    let mut values = vec![Interval::EMPTY; system.functions()];
    Ok(system.evaluate(0..values.len(), x, &mut values)?.is_regular() && !values.iter().any(|value| value.is_empty()))
}

/// A system whose packed Jacobian has the entries of a pattern.
///
/// A derivative that is enclosed by zero on a regular box is zero on every part of it. On any other box, such as one
/// that a proof has inflated past the domain, every derivative is asked for, and one outside the pattern that is not
/// zero makes the Jacobian irregular. So no step ever rests on an entry that was left out wrongly.
pub(crate) struct Sparse<'a> {
    system: Box<dyn System + 'a>,
    pattern: &'a Pattern,
    /// The last box outside the pattern's scope in which it was seen to hold.
    checked: Option<Vec<Interval>>,
}

impl<'a> Sparse<'a> {
    pub fn new(system: Box<dyn System + 'a>, pattern: &'a Pattern) -> Self {
        Self { system, pattern, checked: None }
    }
}

impl System for Sparse<'_> {
    forward::sizes_and_simplification!();
    forward::dense_derivatives!();

    fn evaluate(&mut self, rows: Range<usize>, x: &[Interval], values: &mut [Interval]) -> Result<Regularity> {
        self.system.evaluate(rows, x, values)
    }

    fn columns(&self, row: usize) -> Vec<usize> {
        self.pattern.row(row).iter().map(|place| place.1 as usize).collect()
    }

    fn packed_jacobian(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        let pattern = self.pattern;
        let is_known = pattern.scope.iter().chain(&self.checked).any(|scope| boxes::is_subset(x, scope));
        let mut has_stray = false;
        budget::spend(entries.len());
        entries.fill(Interval::ZERO);
        let mut put = |row, column, slope| match pattern.position(row, column) {
            Some(position) => entries[position] = slope,
            None => has_stray = true,
        };
        let regularity = self.system.each_derivative(x, is_known.then_some(pattern), &mut put)?;
        if is_known {
            return Ok(regularity);
        }
        if !has_stray && regularity.is_regular() && is_regular(&mut *self.system, x)? {
            self.checked = Some(x.to_vec());
        }
        Ok(regularity & Regularity::when(!has_stray))
    }
}
