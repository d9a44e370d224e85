//! What each range of a cell stands for. A *cell* is a box as a search stores it: the variables, then whatever else the
//! solver narrows with them.

use crate::interval::Interval;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A variable that the equations determine, or that the search cuts.
    Unknown,
    /// A variable with one value, which proofs take as given.
    Parameter,
    /// The values of the objective that are still of interest.
    Objective,
}

/// By place in a cell.
#[derive(Clone, Debug)]
pub(crate) struct Roles {
    roles: Vec<Role>,
    variables: usize,
}

/// The ranges of a cell, by role.
pub(crate) struct Cell<'a> {
    pub variables: &'a mut [Interval],
    pub objective: Option<&'a mut Interval>,
}

impl Roles {
    pub fn new(variables: impl IntoIterator<Item = Role>, has_objective: bool) -> Self {
        let mut roles = Vec::from_iter(variables);
        let variables = roles.len();
        roles.extend(has_objective.then_some(Role::Objective));
        Self { roles, variables }
    }

    pub fn of(&self, place: usize) -> Role {
        self.roles[place]
    }

    pub fn cell_length(&self) -> usize {
        self.roles.len()
    }

    /// Its place in a cell.
    #[inline]
    pub fn objective(&self) -> Option<usize> {
        (self.variables..self.roles.len()).find(|&place| self.roles[place] == Role::Objective)
    }

    #[inline]
    pub fn variables<'a>(&self, cell: &'a [Interval]) -> &'a [Interval] {
        &cell[..self.variables]
    }

    #[inline]
    pub fn split<'a>(&self, cell: &'a mut [Interval]) -> Cell<'a> {
        let (variables, rest) = cell.split_at_mut(self.variables);
        Cell { variables, objective: self.objective().map(|place| &mut rest[place - self.variables]) }
    }
}
