//! The shape of a relaxation: which quantities it has, and which others each is linear in.
//!
//! Polynomial parts of the network are multiplied out over *atoms*: the variables, the functions that are
//! not polynomial, and whatever would grow too large. A monomial is then exactly a linear combination of its
//! divisors plus a product of Chebyshev polynomials in its atoms, the least such rest there is. So the
//! relaxation is a Chebyshev expansion, whose higher terms cancel within a constraint and between constraints.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::budget;
use crate::expr::network::{Network, Operation, Slot};
use crate::interval::{Binary, Interval, Unary};
use crate::poly::multivariate::{Monomial, Polynomial};

/// With atoms between 1e-22 and 1e20 in size, no monomial overflows or underflows.
pub(super) const HIGHEST_DEGREE: u32 = 12;
/// The most terms that multiplying out one product may give before like ones are collected.
const LARGEST_PRODUCT: usize = 1024;
/// Limits on the divisors of one monomial, tried from the most to the least thorough.
const DIVISOR_LIMITS: [usize; 3] = [128, 16, 4];

#[derive(Clone, Copy)]
pub(super) enum Rule {
    Variable,
    /// This constant plus the links, whose weights are the coefficients.
    Sum(Interval),
    /// A power of an atom. It links to the lower powers, in order.
    Power,
    /// The product of monomials in different atoms. It links to its divisors other than 1 and itself, with
    /// those of `right` varying fastest.
    Product {
        left: u32,
        right: u32,
        degree: u32,
    },
    Unary(Unary),
    Binary(Binary),
    /// Known only by its range.
    Opaque,
}

#[derive(Clone)]
pub(super) struct Quantity {
    pub rule: Rule,
    pub links: Range<usize>,
    /// The network node with the same value. Monomials have none.
    pub node: Slot,
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub from: u32,
    /// The coefficient, in a sum.
    pub weight: f64,
    /// How far the coefficient of a sum may be from `weight`.
    pub radius: f64,
}

/// The variables come first, and each quantity after those it links to.
#[derive(Default)]
pub(super) struct Shape {
    pub quantities: Vec<Quantity>,
    pub links: Vec<Link>,
    /// The quantity of each of the network's functions.
    pub rows: Vec<u32>,
}

impl Shape {
    /// The most thorough expansion that is not much larger than the network.
    pub fn new(network: &Network) -> Self {
        let reached = network.reached(network.functions.iter().copied());
        let budget = 2 * reached.iter().filter(|&&reached| reached).count() + 16;
        let expand = |most_divisors, budget| Expansion::new(network, most_divisors, budget).run(&reached);
        let [thorough @ .., least] = DIVISOR_LIMITS;
        (thorough.into_iter().find_map(|most_divisors| expand(most_divisors, budget)))
            .or_else(|| expand(least, usize::MAX))
            .unwrap_or_default()
    }
}

struct Expansion<'a> {
    network: &'a Network,
    most_divisors: usize,
    budget: usize,
    /// Each node as a polynomial in quantities.
    values: Vec<Polynomial>,
    atoms: Vec<Option<u32>>,
    monomials: FxHashMap<Monomial, u32>,
    shape: Shape,
}

impl<'a> Expansion<'a> {
    fn new(network: &'a Network, most_divisors: usize, budget: usize) -> Self {
        let nodes = network.operations.len();
        let (values, atoms) = (vec![Polynomial::default(); nodes], vec![None; nodes]);
        Self { network, most_divisors, budget, values, atoms, monomials: FxHashMap::default(), shape: Shape::default() }
    }

    fn run(mut self, reached: &[bool]) -> Option<Shape> {
        let network = self.network;
        for slot in network.slots().filter(|&slot| reached[slot as usize] || (slot as usize) < network.variables) {
            self.values[slot as usize] = match *network.operation(slot) {
                Operation::Variable => self.function(slot, Rule::Variable, &[]),
                Operation::Sum(number) => {
                    let sum = &network.sums[number as usize];
                    let terms = sum.terms.iter().map(|&(term, factor)| self.operand(term).scaled(factor));
                    terms.fold(Polynomial::constant(sum.constant), Polynomial::plus).collected()
                }
                Operation::Unary(Unary::Powi(exponent), base) if self.admits_power(exponent) => {
                    self.power(base, exponent as u32)
                }
                Operation::Unary(operator, operand) => self.function(slot, Rule::Unary(operator), &[operand]),
                Operation::Binary(Binary::Mul, left, right) => self.product(left, right),
                Operation::Binary(operator, left, right) => self.function(slot, Rule::Binary(operator), &[left, right]),
                Operation::Choice(..) => self.function(slot, Rule::Opaque, &[]),
            };
        }
        for &function in &network.functions {
            let row = self.atom(function);
            self.shape.rows.push(row);
            if self.shape.quantities.len() > self.budget {
                return None;
            }
        }
        Some(self.shape)
    }

    fn admits(&self, polynomial: &Polynomial) -> bool {
        polynomial.0.iter().all(|term| term.0.degree() <= HIGHEST_DEGREE && term.0.divisors() <= self.most_divisors)
    }

    fn admits_power(&self, exponent: i32) -> bool {
        (2..=HIGHEST_DEGREE as i32).contains(&exponent) && (exponent as usize) < self.most_divisors
    }

    /// The value of an operand, kept as one atom if copying it would be costly.
    fn operand(&mut self, slot: Slot) -> Polynomial {
        let value = &self.values[slot as usize];
        if value.terms() > LARGEST_PRODUCT / 4 { Polynomial::unknown(self.atom(slot)) } else { value.clone() }
    }

    /// The product, if it is admitted and its coefficients are as thin as rounding leaves them: spreading
    /// a wide one over several terms would let each choose its own value.
    fn multiply_out(&self, left: &Polynomial, right: &Polynomial) -> Option<Polynomial> {
        let is_thin = |value: &Polynomial| value.0.iter().all(|term| term.1.width() <= 1e-9 * term.1.mag().max(1.0));
        let most_terms = if self.most_divisors > 4 { LARGEST_PRODUCT } else { 16 };
        (left.terms() * right.terms() <= most_terms && is_thin(left) && is_thin(right))
            .then(|| left.times(right))
            .filter(|product| self.admits(product))
    }

    fn product(&mut self, left: Slot, right: Slot) -> Polynomial {
        self.multiply_out(&self.values[left as usize], &self.values[right as usize])
            .unwrap_or_else(|| Polynomial::unknown(self.atom(left)).times(&Polynomial::unknown(self.atom(right))))
    }

    /// A power of a linear form in several atoms is left whole: its deviation is one number, not many.
    fn power(&mut self, base: Slot, exponent: u32) -> Polynomial {
        let value = &self.values[base as usize];
        let expanded = (value.degree() > 1 || value.sole_unknown().is_some())
            .then(|| (1..exponent).try_fold(value.clone(), |power, _| self.multiply_out(&power, value)))
            .flatten();
        expanded.unwrap_or_else(|| Polynomial(vec![(Monomial(vec![(self.atom(base), exponent)]), Interval::ONE)]))
    }

    fn function(&mut self, slot: Slot, rule: Rule, operands: &[Slot]) -> Polynomial {
        let links: Vec<_> = operands.iter().map(|&operand| link(self.atom(operand), Interval::ZERO)).collect();
        let quantity = self.push(rule, links, slot);
        self.atoms[slot as usize] = Some(quantity);
        Polynomial::unknown(quantity)
    }

    /// The quantity that stands for a node as a whole.
    fn atom(&mut self, slot: Slot) -> u32 {
        if let Some(quantity) = self.atoms[slot as usize] {
            return quantity;
        }
        let (mut constant, mut links) = (Interval::ZERO, Vec::new());
        for (monomial, coefficient) in self.values[slot as usize].0.clone() {
            match self.monomial(&monomial) {
                Some(quantity) => links.push(link(quantity, coefficient)),
                None => constant += coefficient,
            }
        }
        let quantity = self.push(Rule::Sum(constant), links, slot);
        self.atoms[slot as usize] = Some(quantity);
        quantity
    }

    /// The quantity of a monomial other than 1, made after all its divisors.
    fn monomial(&mut self, monomial: &Monomial) -> Option<u32> {
        budget::spend(monomial.0.len());
        let &(atom, exponent) = monomial.0.last()?;
        let degree = monomial.degree();
        if degree == 1 {
            return Some(atom);
        }
        if let Some(&quantity) = self.monomials.get(monomial) {
            return Some(quantity);
        }
        let mut divisors = divisors(monomial);
        divisors.pop();
        let links = divisors.iter().filter_map(|divisor| self.monomial(divisor));
        let links = links.map(|from| link(from, Interval::ZERO)).collect();
        let rule = match self.monomial(&monomial.over(atom, exponent)) {
            Some(left) => Rule::Product { left, right: self.monomial(&Monomial(vec![(atom, exponent)]))?, degree },
            None => Rule::Power,
        };
        let quantity = self.push(rule, links, 0);
        self.monomials.insert(monomial.clone(), quantity);
        Some(quantity)
    }

    fn push(&mut self, rule: Rule, links: Vec<Link>, node: Slot) -> u32 {
        let start = self.shape.links.len();
        self.shape.links.extend(links);
        self.shape.quantities.push(Quantity { rule, links: start..self.shape.links.len(), node });
        self.shape.quantities.len() as u32 - 1
    }
}

fn link(from: u32, coefficient: Interval) -> Link {
    let weight = coefficient.mid();
    Link { from, weight, radius: (coefficient - weight).mag() }
}

/// From 1 to `monomial` itself, the exponent of the last atom varying fastest.
fn divisors(monomial: &Monomial) -> Vec<Monomial> {
    monomial.0.iter().fold(vec![Monomial::default()], |divisors, &(atom, exponent)| {
        let extend = |divisor: &Monomial, power| {
            Monomial(divisor.0.iter().copied().chain((power > 0).then_some((atom, power))).collect())
        };
        divisors.iter().flat_map(|divisor| (0..=exponent).map(move |power| extend(divisor, power))).collect()
    })
}
