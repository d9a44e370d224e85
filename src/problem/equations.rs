//! The equations of a system and their sparse Jacobian, as Newton's method sees them.

use super::System;
use crate::budget;
use crate::error::Result;
use crate::expr::Relation;
use crate::interval::Interval;
use crate::linalg::dense::filled;
use crate::linalg::sparse::{Row, Scalar};

pub(crate) struct Equations {
    /// The functions that must vanish.
    pub functions: Vec<usize>,
    /// The variable of each column. Those in many equations come last, where they cause least fill.
    pub unknowns: Vec<usize>,
    /// For each equation, its columns in order, each with its place in `jacobian`.
    pub pattern: Vec<Vec<(usize, usize)>>,
    /// Every function's value, from the last `evaluate`.
    pub values: Vec<Interval>,
    /// The packed Jacobian, from the last `differentiate`.
    pub jacobian: Vec<Interval>,
}

impl Equations {
    /// Variables for which `is_unknown` is false keep the one value that they have in every box.
    pub fn new(system: &dyn System, relations: &[Relation], is_unknown: impl Fn(usize) -> bool) -> Result<Self> {
        let functions: Vec<_> = (0..relations.len()).filter(|&row| relations[row] == Relation::Zero).collect();
        let entries = (0..system.functions()).map(|row| system.columns(row).len()).sum();
        // An entry has its enclosure, its place in the pattern, and its variable in a program.
        budget::reserve::<(Interval, [usize; 3])>(entries);
        let jacobian = filled(Interval::ZERO, &[entries])?;
        let mut start = 0;
        let mut pattern = Vec::new();
        let mut counts = vec![0_usize; system.variables()];
        for row in 0..system.functions() {
            let variables = system.columns(row);
            budget::spend(variables.len());
            if relations.get(row) == Some(&Relation::Zero) {
                variables.iter().for_each(|&variable| counts[variable] += 1);
                pattern.push(
                    variables.iter().copied().zip(start..).filter(|entry| is_unknown(entry.0)).collect::<Vec<_>>(),
                );
            }
            start += variables.len();
        }
        let mut unknowns: Vec<_> = (0..system.variables()).filter(|&variable| is_unknown(variable)).collect();
        let crowded = 2 * entries / system.variables().max(1) + 2;
        unknowns.sort_by_key(|&variable| counts[variable] > crowded);
        let mut column_of = counts;
        unknowns.iter().enumerate().for_each(|(column, &variable)| column_of[variable] = column);
        for row in &mut pattern {
            row.iter_mut().for_each(|entry| entry.0 = column_of[entry.0]);
            budget::spend(row.len());
            row.sort_unstable();
        }
        Ok(Self { functions, unknowns, pattern, values: vec![Interval::ZERO; system.functions()], jacobian })
    }

    /// Evaluates every function; true if all are defined and continuous on `x`.
    pub fn evaluate(&mut self, system: &mut dyn System, x: &[Interval]) -> Result<bool> {
        let regularity = system.evaluate(0..self.values.len(), x, &mut self.values)?;
        Ok(regularity.is_regular() && !self.values.iter().any(|value| value.is_empty()))
    }

    /// Evaluates every function and the Jacobian; true if the mean-value theorem holds on `x`.
    pub fn differentiate(&mut self, system: &mut dyn System, x: &[Interval]) -> Result<bool> {
        let is_regular = self.evaluate(system, x)?
            && system.packed_jacobian(x, &mut self.jacobian)?.is_regular()
            && !self.jacobian.iter().any(|entry| entry.is_empty());
        if !is_regular {
            // No Jacobian from another box may steer a cut.
            self.jacobian.fill(Interval::ENTIRE);
        }
        Ok(is_regular)
    }

    /// `x` with each unknown at the point that `choose` takes from its range.
    pub fn point_in(&self, x: &[Interval], choose: impl Fn(Interval) -> f64) -> Vec<Interval> {
        let mut point = x.to_vec();
        self.unknowns.iter().for_each(|&variable| point[variable] = Interval::point(choose(x[variable])));
        point
    }

    /// The values of the equations, from the last `evaluate`.
    pub fn residuals(&self) -> Vec<Interval> {
        self.functions.iter().map(|&function| self.values[function]).collect()
    }

    /// The linear system "Jacobian times unknowns = `right`" for some of the equations.
    pub fn linear_system<T: Scalar>(&self, equations: &[usize], right: &[Interval]) -> Vec<Row<T>> {
        let row = |&equation: &usize| {
            let nonzero = self.pattern[equation].iter().filter(|entry| self.jacobian[entry.1] != Interval::ZERO);
            budget::spend(self.pattern[equation].len());
            let mut entries = Vec::with_capacity(nonzero.clone().count());
            entries.extend(nonzero.map(|&(column, place)| (column, T::from_interval(self.jacobian[place]))));
            Row { entries, right: T::from_interval(right[equation]) }
        };
        equations.iter().map(row).collect()
    }
}
