//! Bounds from values and first derivatives alone: the mean-value form of a Lagrangian.
//!
//! For any multipliers y, a feasible point has f = (f + Σ y·g) - Σ y·g, with each g in its range. Near a constrained
//! minimum the right y make the first part flat, so that its mean-value form errs by the square of the width, where that
//! of f alone errs by the width. A simplex on the tangents proposes y, and interval arithmetic does the rest.

use super::monotonicity::Monotonicity;
use super::{Contractor, Hints, Subject};
use crate::error::Result;
use crate::interval::lanes::Portable;
use crate::interval::{Interval, boxes};
use crate::lp::{Form, Frame, LARGEST_TABLEAU, LinearProgram, Row, Simplex};
use crate::problem::Narrowing;
use crate::problem::program::Program;
use crate::problem::roles::Cell;

pub(crate) struct Lagrangian {
    /// Comes first, and shares its Jacobian.
    monotonicity: Monotonicity,
    tangents: LinearProgram<Simplex<Portable>>,
    /// The constraints that may fail in the box.
    open: Vec<usize>,
    centre: Vec<Interval>,
    /// The box less its centre. These are the columns of the tangents.
    offsets: Vec<Interval>,
    scratch: Vec<Interval>,
}

impl Contractor for Lagrangian {
    fn contract(
        &mut self,
        Subject { program, hints, keeps_ties, .. }: &mut Subject,
        cell: &mut [Interval],
    ) -> Result<Narrowing> {
        if !self.monotonicity.differentiate(program, cell)? {
            return Ok(Narrowing::Kept);
        }
        if self.monotonicity.narrow(program, *keeps_ties, cell) == Narrowing::Refuted {
            return Ok(Narrowing::Refuted);
        }
        self.narrow(program, cell, hints)
    }
}

impl Lagrangian {
    pub fn new(variables: usize) -> Self {
        Self {
            monotonicity: Monotonicity::new(variables),
            tangents: LinearProgram::default(),
            open: Vec::new(),
            centre: vec![Interval::ZERO; variables],
            offsets: Vec::new(),
            scratch: Vec::new(),
        }
    }

    /// `program` has just been differentiated on a box that holds `cell`, and was regular there.
    pub fn narrow(&mut self, program: &mut Program, cell: &mut [Interval], hints: &mut Hints) -> Result<Narrowing> {
        let objective = program.constraints();
        self.open.clear();
        self.open.extend((0..objective).filter(|&row| !program.holds(row)));
        self.choose_centre(program, cell);
        if !program.evaluate(&self.centre)? {
            return Ok(Narrowing::Kept);
        }
        let Cell { variables, objective: Some(value) } = program.roles.split(cell) else { return Ok(Narrowing::Kept) };
        self.offsets.clear();
        self.offsets.extend(variables.iter().zip(&self.centre).map(|(&range, &centre)| range - centre));
        if self.narrow_offsets(program, value, hints) == Narrowing::Refuted {
            return Ok(Narrowing::Refuted);
        }
        for (range, (&centre, &offset)) in variables.iter_mut().zip(self.centre.iter().zip(&self.offsets)) {
            *range = range.intersect(centre + offset);
        }
        Ok(if variables.iter().any(|range| range.is_empty()) { Narrowing::Refuted } else { Narrowing::Kept })
    }

    /// The middle, or with no constraint to serve, the centre that gives the best lower bound (Baumann, 1988).
    fn choose_centre(&mut self, program: &Program, cell: &[Interval]) {
        boxes::set_centre(&mut self.centre, cell);
        for (variable, slope) in program.gradient(program.constraints()).filter(|_| self.open.is_empty()) {
            self.centre[variable] = Interval::point(cell[variable].baumann_centre(slope));
        }
    }

    /// Narrows by the mean-value form of each function alone, and then by their best combination.
    fn narrow_offsets(&mut self, program: &Program, value: &mut Interval, hints: &mut Hints) -> Narrowing {
        let Self { tangents, open, centre, offsets, scratch, .. } = self;
        let mean_value_form = |function: usize| Form {
            constant: program.value(function),
            terms: program.gradient(function).filter(|&(_, slope)| slope != Interval::ZERO).collect(),
        };
        let combines = !open.is_empty() && open.len() * offsets.len() <= LARGEST_TABLEAU;
        if combines {
            tangents.reset(offsets, |variable| Frame::spanning(offsets[variable]));
        }
        for &function in &*open {
            let (form, range) = (mean_value_form(function), program.range(function));
            if form.narrow(range, offsets, scratch) == Narrowing::Refuted {
                return Narrowing::Refuted;
            }
            if combines {
                tangents.add_row(Row { form, range }, None);
            }
        }
        let (form, range) = (mean_value_form(program.constraints()), *value);
        let narrowing = form.narrow_with_value(value, offsets, scratch);
        if !combines || narrowing == Narrowing::Refuted {
            return narrowing;
        }
        let Some(objective) = tangents.add_row(Row { form, range }, None) else { return Narrowing::Kept };
        let (narrowing, _) = tangents.minimise(objective, value, offsets);
        hints.is_constrained = tangents.is_constrained(objective);
        for (coordinate, (centre, offset)) in hints.vertex.iter_mut().zip(centre.iter().zip(tangents.vertex())) {
            *coordinate = centre.lo + offset;
        }
        narrowing
    }
}
