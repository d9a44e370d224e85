//! Planning an elimination: the algorithm F4 (Faugère, 1999) modulo a prime, recording each useful reduction
//! (Traverso, 1988).
//!
//! Nothing here has to be true of the reals. A wrong plan only leaves large errors when it is carried out.

use super::basis::{Basis, Member};
use super::monomials::{Column, HIGHEST_DEGREE, Monomial, Table};
use crate::linalg::ring::Ring;
use crate::poly::modular::Residue;
use crate::poly::rational::BigRational;

/// A larger eigenvalue problem would take minutes, and hundreds of megabytes.
const MOST_ROOTS: usize = 600;
/// The plan is given up past this many stored terms or monomials, which keeps it below about 50 MB.
const MOST_TERMS: usize = 4_000_000;
const MOST_MONOMIALS: usize = 100_000;
/// Carrying out a plan that cost more would take minutes.
const MOST_WORK: u64 = 1_000_000_000;
/// What finding a monomial in the table costs, and comparing two, in products of residues.
const LOOKUP_WORK: u64 = 40;
const COMPARISON_WORK: u64 = 2;
/// A table that outgrows the caches is slower: by one product for each so many monomials.
const MONOMIALS_PER_PRODUCT: u64 = 1000;

/// Terms in decreasing order, the first with the coefficient 1.
pub(super) type Equation = Vec<(Monomial, BigRational)>;

/// A polynomial times a monomial.
pub(super) struct Row {
    pub polynomial: usize,
    pub multiplier: Column,
    pub columns: Vec<Column>,
}

/// A polynomial whose leading coefficient is 1. The first ones are the equations, and have no rows.
pub(super) struct Step {
    /// Its monomials, in decreasing order.
    pub support: Vec<Column>,
    /// It is a multiple of the first row, less the multiples of the others that cancel their leading terms in turn.
    pub rows: Vec<u32>,
    /// Steps that were made from one matrix share this number.
    pub matrix: usize,
}

#[derive(Default)]
pub(super) struct Plan {
    pub table: Table,
    pub rows: Vec<Row>,
    pub steps: Vec<Step>,
    /// The monomials to which all others reduce, in increasing order: as many as there are complex roots.
    pub standard: Vec<Column>,
    /// The first unknown times each standard monomial, then 1, then each other unknown.
    pub targets: Vec<Column>,
    /// The steps that express the targets that are not standard.
    pub results: Vec<usize>,
}

pub(super) enum Progress {
    Unfinished,
    Finished,
    /// The roots are too many, perhaps infinitely many, or the plan is too large.
    Hopeless,
}

/// What one column is in the present matrix.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Absent,
    Free,
    /// This row leads with it.
    Pivot(u32),
}

/// Works in short pieces, so that it can take turns with the search.
#[derive(Default)]
pub(super) struct Planner {
    pub plan: Plan,
    unknowns: usize,
    basis: Basis,
    /// The coefficients of each step.
    residues: Vec<Vec<Residue>>,
    /// The equations that no matrix has had yet.
    waiting: Vec<Member>,
    matrix: usize,
    roles: Vec<Role>,
    /// Those of the matrix. The first `explored` have been given a pivot if they can have one.
    columns: Vec<Column>,
    explored: usize,
    /// The rows that are still to be reduced, the next one last.
    pending: Vec<u32>,
    /// The rows of the polynomials that this matrix has produced.
    found: Vec<u32>,
    /// Whether some pending row is known not to reduce to zero.
    expects_more: bool,
    sums: Vec<u64>,
    terms: usize,
    work: u64,
}

impl Planner {
    /// None if the prime divides a denominator.
    pub fn new(equations: &[Equation], unknowns: usize) -> Option<Self> {
        let mut planner = Self { unknowns, ..Self::default() };
        for (polynomial, equation) in equations.iter().enumerate() {
            planner.residues.push(equation.iter().map(|term| residue(&term.1)).collect::<Option<_>>()?);
            let support = equation.iter().map(|term| planner.plan.table.column(term.0)).collect();
            planner.plan.steps.push(Step { support, rows: Vec::new(), matrix: 0 });
            planner.waiting.push(Member { lead: equation[0].0, polynomial });
        }
        Some(planner)
    }

    /// In products of residues.
    pub fn work(&self) -> u64 {
        self.work + COMPARISON_WORK * self.basis.work
    }

    pub fn advance(&mut self) -> Progress {
        let is_last_matrix = !self.plan.targets.is_empty();
        if self.work() > MOST_WORK || self.terms > MOST_TERMS || self.plan.table.monomials.len() > MOST_MONOMIALS {
            return Progress::Hopeless;
        } else if self.explored < self.columns.len() {
            self.explore();
        } else if let Some(row) = self.pending.pop() {
            if is_last_matrix {
                let result = self.reduce_tail(row);
                self.plan.results.push(result);
            } else {
                self.reduce(row);
            }
        } else if is_last_matrix {
            return Progress::Finished;
        } else if let Some(row) = self.found.pop() {
            // Each is reduced by those below it.
            let polynomial = self.reduce_tail(row);
            self.plan.results.push(polynomial);
        } else if self.next_matrix().is_none() {
            return Progress::Hopeless;
        }
        Progress::Unfinished
    }

    fn next_matrix(&mut self) -> Option<()> {
        // The highest joins first, so that no member divides a newcomer.
        while let Some(polynomial) = self.plan.results.pop() {
            let lead = self.plan.table[self.plan.steps[polynomial].support[0]];
            self.basis.insert(Member { lead, polynomial });
        }
        self.columns.drain(..).for_each(|column| self.roles[column as usize] = Role::Absent);
        (self.explored, self.matrix, self.expects_more) = (0, self.matrix + 1, false);
        let degrees = self.waiting.iter().map(|equation| equation.lead.degree());
        let mut halves = match degrees.chain(self.basis.lowest_degree()).min() {
            Some(degree) if degree > HIGHEST_DEGREE => return None,
            Some(degree) => {
                let mut halves = self.basis.take_pairs(degree);
                // The row that will be the pivot would only cancel itself.
                halves.retain(|(lcm, half)| self.basis.divisor(lcm).is_none_or(|by| by.polynomial != half.polynomial));
                let equations = self.waiting.extract_if(.., |equation| equation.lead.degree() == degree);
                halves.extend(equations.map(|equation| (equation.lead, equation)));
                halves
            }
            None => self.targets()?,
        };
        halves.sort_unstable_by_key(|(lead, member)| std::cmp::Reverse((*lead, member.polynomial)));
        halves.dedup_by_key(|(lead, member)| (*lead, member.polynomial));
        self.pending = halves.iter().map(|(lead, member)| self.raise(member, lead)).collect();
        Some(())
    }

    /// Lists the targets, and returns those that have to be reduced.
    fn targets(&mut self) -> Option<Vec<(Monomial, Member)>> {
        let standard = self.basis.standard_monomials(self.unknowns, MOST_ROOTS)?;
        let products = standard.iter().map(|monomial| monomial.times(&Monomial::power(0, 1)));
        let unknowns = (1..self.unknowns).map(|unknown| Monomial::power(unknown, 1));
        let targets: Vec<_> = products.chain([Monomial::ONE]).chain(unknowns).collect();
        let table = &mut self.plan.table;
        self.plan.standard = standard.iter().map(|&monomial| table.column(monomial)).collect();
        self.plan.targets = targets.iter().map(|&monomial| table.column(monomial)).collect();
        Some(targets.into_iter().filter_map(|target| Some((target, self.basis.divisor(&target)?))).collect())
    }

    /// Adds the multiple of a polynomial that leads with `lead` to the matrix.
    fn raise(&mut self, member: &Member, lead: &Monomial) -> u32 {
        let (multiplier, Plan { table, steps, rows, .. }) = (lead.over(&member.lead), &mut self.plan);
        let support = steps[member.polynomial].support.iter();
        let columns: Vec<_> = support.map(|&column| table.column(table[column].times(&multiplier))).collect();
        let multiplier = table.column(multiplier);
        self.roles.resize(table.monomials.len(), Role::Absent);
        self.sums.resize(table.monomials.len(), 0);
        for &column in &columns {
            if self.roles[column as usize] == Role::Absent {
                self.roles[column as usize] = Role::Free;
                self.columns.push(column);
            }
        }
        self.terms += columns.len();
        self.work += (LOOKUP_WORK + table.monomials.len() as u64 / MONOMIALS_PER_PRODUCT) * columns.len() as u64;
        rows.push(Row { polynomial: member.polynomial, multiplier, columns });
        rows.len() as u32 - 1
    }

    fn explore(&mut self) {
        let column = self.columns[self.explored];
        let monomial = self.plan.table[column];
        if let Some(member) = self.basis.divisor(&monomial) {
            self.roles[column as usize] = Role::Pivot(self.raise(&member, &monomial));
        }
        self.explored += 1;
        if self.explored == self.columns.len() {
            self.work += LOOKUP_WORK * 4 * self.columns.len() as u64;
            self.columns.sort_unstable_by(|&left, &right| self.plan.table[right].cmp(&self.plan.table[left]));
        }
    }

    fn reduce(&mut self, row: u32) {
        self.add(row, Residue::ONE);
        let (rows, terms) = self.sweep(vec![row], None);
        if !terms.is_empty() {
            let (_, row) = self.record(rows, &terms);
            let lead = |row: u32| &self.plan.table[self.plan.rows[row as usize].columns[0]];
            let place = self.found.partition_point(|&other| lead(other) > lead(row));
            self.found.insert(place, row);
            self.expects_more = false;
        } else if !self.expects_more {
            // Most rows reduce to zero. If an arbitrary combination of the rest does, they almost surely all do.
            let mut factor = Residue::ONE;
            for place in 0..self.pending.len() {
                factor = factor.times(&factor).plus(&Residue::new(u64::from(row) + 2));
                self.add(self.pending[place], factor);
            }
            self.expects_more = !self.sweep(Vec::new(), None).1.is_empty();
            if !self.expects_more {
                self.pending.clear();
            }
        }
    }

    /// Returns the step that keeps the leading term of `row`, and has no other that could be reduced.
    fn reduce_tail(&mut self, row: u32) -> usize {
        self.add(row, Residue::ONE);
        let (rows, terms) = self.sweep(vec![row], Some(self.plan.rows[row as usize].columns[0]));
        self.record(rows, &terms).0
    }

    fn add(&mut self, row: u32, factor: Residue) {
        let Row { polynomial, columns, .. } = &self.plan.rows[row as usize];
        self.work += columns.len() as u64;
        for (&column, &residue) in columns.iter().zip(&self.residues[*polynomial]) {
            factor.add_product(residue, &mut self.sums[column as usize]);
        }
    }

    /// Empties the sums. Returns the pivots used, after `rows`, and the terms that had none or are `kept`.
    fn sweep(&mut self, mut rows: Vec<u32>, kept: Option<Column>) -> (Vec<u32>, Vec<(Column, Residue)>) {
        let mut terms = Vec::new();
        self.work += 2 * self.columns.len() as u64;
        for place in 0..self.columns.len() {
            let column = self.columns[place];
            match (Residue::new(self.sums[column as usize]), self.roles[column as usize]) {
                (Residue::ZERO, _) => {}
                (value, Role::Pivot(row)) if kept != Some(column) => {
                    self.add(row, value.negated());
                    rows.push(row);
                }
                (value, _) => terms.push((column, value)),
            }
            self.sums[column as usize] = 0;
        }
        (rows, terms)
    }

    /// Makes a step of `terms`, and a row that is the pivot of their first column.
    fn record(&mut self, rows: Vec<u32>, terms: &[(Column, Residue)]) -> (usize, u32) {
        let (scale, polynomial) = (terms[0].1.reciprocal().expect("no term is zero"), self.plan.steps.len());
        self.terms += rows.len() + 2 * terms.len();
        self.residues.push(terms.iter().map(|term| term.1.times(&scale)).collect());
        self.plan.steps.push(Step { support: terms.iter().map(|term| term.0).collect(), rows, matrix: self.matrix });
        let lead = self.plan.table[terms[0].0];
        let row = self.raise(&Member { lead, polynomial }, &lead);
        self.roles[terms[0].0 as usize] = Role::Pivot(row);
        (polynomial, row)
    }
}

fn residue(value: &BigRational) -> Option<Residue> {
    Some(Residue::of(value.numer()).times(&Residue::of(value.denom()).reciprocal()?))
}
