//! A system together with what is known of its derivatives on a domain, which saves calls and tightens the rest.

use std::ops::Range;

use crate::error::Result;
use crate::expr::Regularity;
use crate::interval::{Interval, boxes};
use crate::linalg::dense::filled;
use crate::problem::System;

pub(crate) struct KnownDerivatives<'a> {
    system: &'a mut dyn System,
    domain: Vec<Interval>,
    /// Encloses each Jacobian entry on the domain. Empty if nothing is known.
    known: Vec<Interval>,
    /// The second derivatives if they are constant on the domain, otherwise empty.
    hessians: Vec<Interval>,
}

impl<'a> KnownDerivatives<'a> {
    pub fn new(system: &'a mut dyn System, domain: &[Interval], known: Vec<Interval>) -> Self {
        Self { system, domain: domain.to_vec(), known, hessians: Vec::new() }
    }

    pub fn domain(&self) -> &[Interval] {
        &self.domain
    }

    /// Finds the Jacobian entries that are constant on the domain.
    pub fn learn_jacobian(&mut self) -> Result<()> {
        if self.system.is_entrywise() {
            let variables = self.domain.len();
            for (index, known) in self.known.iter_mut().enumerate().filter(|(_, known)| !known.is_point()) {
                let (entry, regularity) = self.system.partial(index / variables, index % variables, &self.domain)?;
                if entry.is_point() && regularity.is_regular() {
                    *known = entry;
                }
            }
        }
        Ok(())
    }

    /// Keeps the second derivatives if all are constant on the domain.
    pub fn learn_hessians(&mut self) -> Result<()> {
        let mut entries = filled(Interval::ZERO, &[self.functions(), self.variables(), self.variables()])?;
        let regularity = self.system.hessians(&self.domain, &mut entries)?;
        if regularity.is_regular() && entries.iter().all(|entry| entry.is_point()) {
            self.hessians = entries;
        }
        Ok(())
    }

    /// Proofs look a little outside the domain, where nothing is known.
    fn knows(&self, x: &[Interval]) -> bool {
        !self.known.is_empty() && boxes::is_subset(x, &self.domain)
    }

    #[inline]
    fn known_partial(&mut self, row: usize, column: usize, x: &[Interval]) -> Result<(Interval, Regularity)> {
        let known = self.known[row * x.len() + column];
        if known.is_point() {
            return Ok((known, Regularity::Regular));
        }
        let (entry, regularity) = self.system.partial(row, column, x)?;
        Ok((tightened(entry, known), regularity))
    }
}

/// A claim that the system's own enclosure contradicts is ignored.
fn tightened(entry: Interval, known: Interval) -> Interval {
    let both = entry.intersect(known);
    if both.is_empty() { entry } else { both }
}

impl System for KnownDerivatives<'_> {
    fn variables(&self) -> usize {
        self.domain.len()
    }

    fn functions(&self) -> usize {
        self.system.functions()
    }

    #[inline]
    fn evaluate(&mut self, rows: Range<usize>, x: &[Interval], values: &mut [Interval]) -> Result<Regularity> {
        self.system.evaluate(rows, x, values)
    }

    fn partial(&mut self, row: usize, column: usize, x: &[Interval]) -> Result<(Interval, Regularity)> {
        if self.knows(x) { self.known_partial(row, column, x) } else { self.system.partial(row, column, x) }
    }

    fn jacobian(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        if !self.knows(x) {
            return self.system.jacobian(x, entries);
        }
        if !self.system.is_entrywise() {
            let regularity = self.system.jacobian(x, entries)?;
            entries.iter_mut().zip(&self.known).for_each(|(entry, &known)| *entry = tightened(*entry, known));
            return Ok(regularity);
        }
        let mut all = Regularity::Regular;
        for (row, entries) in entries.chunks_exact_mut(x.len()).enumerate() {
            for (column, entry) in entries.iter_mut().enumerate() {
                let regularity;
                (*entry, regularity) = self.known_partial(row, column, x)?;
                all &= regularity;
            }
        }
        Ok(all)
    }

    fn hessian(&mut self, row: usize, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        self.system.hessian(row, x, entries)
    }

    fn hessians(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
        if self.hessians.is_empty() || !self.knows(x) {
            return self.system.hessians(x, entries);
        }
        entries.copy_from_slice(&self.hessians);
        Ok(Regularity::Regular)
    }

    fn has_written_derivatives(&self) -> bool {
        self.system.has_written_derivatives()
    }

    fn is_entrywise(&self) -> bool {
        self.system.is_entrywise()
    }
}
