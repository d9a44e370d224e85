//! Encloses the functions on a box, as the options of the ALIAS solvers say.

use std::ops::Range;

use super::hooks::{Hooks, Simplified};
use super::known_derivatives::KnownDerivatives;
use crate::error::Result;
use crate::interval::{Interval, boxes};
use crate::linalg::dense::filled;
use crate::options::{Options, Role};
use crate::problem::{Narrowing, System, derivative_check};

/// Old programs often have rounded coefficients in their derivatives, which differ from those of F by less than this.
const DERIVATIVE_LEEWAY: f64 = 1e-3;

/// One of the three ALIAS solvers, named after the highest derivative it uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// `Solve_General_Interval`.
    General,
    /// `Solve_General_Gradient_Interval`.
    Gradient,
    /// `Solve_General_JH_Interval`.
    Hessian,
}

/// The functions that take part in a test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rows {
    All,
    /// Those marked in `ALIAS_SubEq3B`.
    Marked,
}

/// What has been computed about one box. The parts after `regular` are filled on demand.
pub(crate) struct Enclosure {
    pub values: Vec<Interval>,
    pub regular: bool,
    pub centre: Vec<Interval>,
    pub centre_values: Vec<Interval>,
    /// Once `centre_values` is filled: whether the functions are defined at the centre.
    pub(super) centre_regular: Option<bool>,
    pub jacobian: Vec<Interval>,
    /// Once `jacobian` is filled: whether it and the functions are regular.
    pub(super) smooth: Option<bool>,
}

impl Enclosure {
    pub fn has_jacobian(&self) -> bool {
        self.smooth.is_some()
    }

    pub fn gradient(&self, row: usize) -> &[Interval] {
        &self.jacobian[row * self.centre.len()..][..self.centre.len()]
    }
}

/// Room for intermediate results, so that no box needs an allocation.
pub(super) struct Workspace {
    pub values: Vec<Interval>,
    pub corner: Vec<Interval>,
    pub centre: Vec<Interval>,
    pub slopes: Vec<Interval>,
    pub jacobian: Vec<Interval>,
    pub hessians: Vec<Interval>,
}

impl Workspace {
    pub fn new(method: Method, variables: usize, functions: usize) -> Result<Self> {
        let rows = |least| if method >= least { functions } else { 0 };
        Ok(Self {
            values: vec![Interval::ZERO; functions],
            corner: vec![Interval::ZERO; variables],
            centre: vec![Interval::ZERO; variables],
            slopes: vec![Interval::ZERO; variables],
            jacobian: filled(Interval::ZERO, &[rows(Method::Gradient), variables])?,
            hessians: filled(Interval::ZERO, &[rows(Method::Hessian), variables, variables])?,
        })
    }
}

/// A root that the simplification procedure vouches for.
pub(crate) struct Announcement {
    pub isolation: Vec<Interval>,
    pub point: Vec<f64>,
}

pub(crate) struct Evaluator<'a> {
    pub method: Method,
    pub options: &'a Options,
    pub system: KnownDerivatives<'a>,
    pub hooks: &'a mut dyn Hooks,
    pub roles: Vec<Role>,
    /// The values of the objective that improve on nothing. They rule a box out.
    pub settled: Interval,
    pub announcements: Vec<Announcement>,
    pub(super) work: Workspace,
}

impl<'a> Evaluator<'a> {
    /// `GI` and `GM` are trusted within `domain`.
    pub fn new(
        method: Method,
        options: &'a Options,
        system: &'a mut dyn System,
        hooks: &'a mut dyn Hooks,
        domain: &[Interval],
    ) -> Result<Self> {
        let (variables, functions) = (system.variables(), system.functions());
        let roles = options.roles(functions)?;
        let known =
            if method == Method::General { Vec::new() } else { known_derivatives(options, functions, variables)? };
        let work = Workspace::new(method, variables, functions)?;
        let system = KnownDerivatives::new(system, domain, known);
        Ok(Self { method, options, system, hooks, roles, settled: Interval::EMPTY, announcements: Vec::new(), work })
    }

    pub(super) fn allows_derivatives_of(&self, row: usize) -> bool {
        let marks = &self.options.ALIAS_Use_Grad_Equation;
        self.method != Method::Hessian || marks.len() != self.roles.len() || marks.get(row) != Some(0)
    }

    /// Fails if a derivative that the user wrote, and that the search will use, does not fit its function.
    pub fn check_derivatives(&mut self) -> Result<()> {
        if self.method == Method::General || !self.system.has_written_derivatives() {
            return Ok(());
        }
        let (options, roles, domain) = (self.options, &self.roles, self.system.domain().to_vec());
        // Proofs use the derivatives of the equations, whatever the fields say.
        let leeway =
            |row: usize, tightens: bool| (tightens || roles[row] == Role::EQUATION).then_some(DERIVATIVE_LEEWAY);
        let is_marked: Vec<_> = (0..roles.len()).map(|row| self.allows_derivatives_of(row)).collect();
        let first = |row| leeway(row, is_marked[row]);
        let second = |row| leeway(row, is_marked[row] && options.ALIAS_No_Hessian_Evaluation.get() == 0);
        derivative_check::check(&mut self.system, &domain, &first, (self.method == Method::Hessian).then_some(&second))
    }

    pub fn enclosure(&self) -> Result<Enclosure> {
        let (variables, functions) = (self.system.variables(), self.roles.len());
        let columns = if self.method == Method::General { 0 } else { variables };
        Ok(Enclosure {
            values: vec![Interval::ENTIRE; functions],
            regular: false,
            centre: vec![Interval::ZERO; variables],
            centre_values: vec![Interval::ENTIRE; functions],
            centre_regular: None,
            jacobian: filled(Interval::ENTIRE, &[functions, columns])?,
            smooth: None,
        })
    }

    /// Whether this value of a function rules a box out.
    #[inline]
    pub fn excludes(&self, row: usize, value: Interval) -> bool {
        match self.roles[row] {
            Role::Constraint(relation) => relation.excludes(value),
            Role::Objective(_) => value.is_subset(self.settled),
        }
    }

    /// Whether a point with these regular `values` meets the inequalities, and the equations to within `epsilonf`.
    pub fn is_feasible(&self, values: &[Interval]) -> bool {
        self.roles.iter().zip(values).all(|(&role, &value)| match role {
            Role::EQUATION => value.mig() <= self.options.epsilonf.get(),
            Role::Constraint(relation) => relation.holds(value),
            Role::Objective(_) => true,
        })
    }

    pub fn excludes_any(&self, values: &[Interval]) -> bool {
        values.iter().enumerate().any(|(row, &value)| self.excludes(row, value))
    }

    /// Evaluates all functions in one request.
    #[inline]
    pub fn evaluate(&mut self, x: &[Interval], found: &mut Enclosure) -> Result<()> {
        self.evaluate_rows(0..self.roles.len(), x, found)
    }

    #[inline]
    pub(super) fn evaluate_rows(&mut self, rows: Range<usize>, x: &[Interval], found: &mut Enclosure) -> Result<()> {
        (found.centre_regular, found.smooth) = (None, None);
        found.regular = self.system.evaluate(rows, x, &mut found.values)?.is_regular();
        Ok(())
    }

    /// One function's value, and whether it is regular.
    #[inline]
    pub fn value(&mut self, row: usize, x: &[Interval]) -> Result<(Interval, bool)> {
        let regular = self.system.evaluate(row..row + 1, x, &mut self.work.values)?.is_regular();
        Ok((self.work.values[row], regular))
    }

    /// Fills the values at the centre of the box last evaluated into `found`; true if they are regular.
    pub fn evaluate_centre(&mut self, x: &[Interval], found: &mut Enclosure) -> Result<bool> {
        if found.centre_regular.is_none() {
            boxes::set_centre(&mut found.centre, x);
            let regularity = self.system.evaluate(0..self.roles.len(), &found.centre, &mut found.centre_values)?;
            found.centre_regular = Some(regularity.is_regular());
        }
        Ok(found.centre_regular == Some(true))
    }

    /// The largest magnitude of a function, on the box last evaluated into `found` or at its centre, as `Order` says.
    #[inline]
    pub fn criterion(&mut self, x: &[Interval], found: &mut Enclosure) -> Result<f64> {
        if self.options.Order.get() != 1 {
            return Ok(boxes::magnitude(&found.values));
        }
        self.evaluate_centre(x, found)?;
        Ok(boxes::magnitude(&found.centre_values))
    }

    #[inline]
    pub fn simplify(&mut self, x: &mut [Interval]) -> Result<Narrowing> {
        match self.hooks.simplify(x)? {
            Simplified::Refuted => return Ok(Narrowing::Refuted),
            Simplified::Root => self.note_announcement(x.len())?,
            Simplified::Kept => {}
        }
        Ok(Narrowing::Kept)
    }

    /// Whether the simplification procedure, which may stand for constraints of its own, lets `x` pass.
    pub fn keeps(&mut self, x: &[Interval]) -> Result<bool> {
        self.work.corner.copy_from_slice(x);
        Ok(self.hooks.simplify(&mut self.work.corner)? != Simplified::Refuted)
    }

    #[cold]
    fn note_announcement(&mut self, variables: usize) -> Result<()> {
        self.options.check_array("ALIAS_Simp_Sol_Newton", variables)?;
        let isolation = self.options.ALIAS_Simp_Sol_Newton.to_vec()[..variables].to_vec();
        let given =
            |index: usize| self.options.ALIAS_Simp_Sol_Newton_Numerique.get(index).filter(|value| value.is_finite());
        let point = isolation.iter().enumerate().map(|(index, range)| given(index).unwrap_or(range.mid())).collect();
        self.announcements.push(Announcement { isolation, point });
        Ok(())
    }

    /// Whether no variable of the box last evaluated into `found` is both wider than `epsilon` and worth splitting.
    #[inline]
    pub fn is_final(&mut self, x: &[Interval], epsilon: f64, found: &Enclosure) -> Result<bool> {
        let tiny = if epsilon > 0.0 { epsilon } else { 0.5 * f64::EPSILON };
        if x.iter().any(|range| range.width() > tiny && range.is_splittable()) {
            return Ok(false);
        }
        Ok(epsilon > 0.0 || !x.iter().any(|range| range.is_splittable()) || self.is_lost_in_rounding(x, found)?)
    }

    /// Doubles are so dense near 0 that a search to the last one would never end. It is pointless too, once rounding
    /// makes up most of the width of an undecided function.
    #[cold]
    fn is_lost_in_rounding(&mut self, x: &[Interval], found: &Enclosure) -> Result<bool> {
        let Workspace { corner, values, .. } = &mut self.work;
        for (corner, &range) in corner.iter_mut().zip(x) {
            *corner = if range.is_splittable() { Interval::point(range.mid()) } else { range };
        }
        _ = self.system.evaluate(0..self.roles.len(), corner, values)?;
        Ok(self.roles.iter().zip(&found.values).zip(&*values).any(|((role, value), least)| {
            let undecided =
                matches!(role, Role::Constraint(relation) if !relation.excludes(*least) && !relation.holds(*value));
            undecided && value.width() <= 2.0 * least.width()
        }))
    }
}

/// What `GI` and `GM` say of each Jacobian entry. ALIAS programs leave unknown entries of `GM` at zero.
fn known_derivatives(options: &Options, functions: usize, variables: usize) -> Result<Vec<Interval>> {
    let mut known = filled(Interval::ENTIRE, &[functions, variables])?;
    for (name, length) in [("GI", options.GI.len()), ("GM", options.GM.len())] {
        options.check_array(name, if length == 0 { 0 } else { known.len() })?;
    }
    for (index, entry) in known.iter_mut().enumerate() {
        let range = options.GM.get(index).filter(|&range| range != Interval::ZERO).unwrap_or(Interval::ENTIRE);
        *entry = range.intersect(match options.GI.get(index) {
            Some(-1) => Interval::new(f64::NEG_INFINITY, 0.0),
            Some(0) => Interval::ZERO,
            Some(1) => Interval::new(0.0, f64::INFINITY),
            _ => Interval::ENTIRE,
        });
    }
    Ok(known)
}
