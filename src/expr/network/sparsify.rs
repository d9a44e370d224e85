//! Rewriting a system so that each equation has few variables.
//!
//! Many dense systems are sparse ones in disguise: the equations share a long sum, or a common quantity, or the
//! variables occur only in certain combinations. Every solution of the given system, with the right values for the
//! variables that are added, solves the rewritten one.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Network, Operation, Slot, Sum};
use crate::budget;
use crate::interval::Interval;

/// A node becomes a variable if this many nodes use it, and it has this many occurrences of variables below it.
const LEAST_SHARING: u32 = 4;
/// An equation with fewer terms is not worth subtracting from the others.
const LONG_EQUATION: usize = 6;
/// Each long sum that equations share costs a pass over all of them.
const MOST_SHARED_SUMS: usize = 4;
/// Coefficients that are equal but for rounding count as cancelled if all that they leave is this small.
const NEGLIGIBLE_RESIDUE: f64 = 1e-10;

impl Network {
    /// A network with the same variables and then some more, and nothing implied. Each of its functions is a sum, and
    /// its `ranges` hold every solution, given that `ranges` do so for the nodes of this one.
    pub fn sparsified(&self, ranges: &[Interval]) -> Self {
        let mut rewriting = Rewriting { network: Self { ranges: ranges.to_vec(), ..self.clone() }, rows: Vec::new() };
        let users = self.users(self.functions.iter().copied());
        let (equations, inequalities): (Vec<Slot>, Vec<Slot>) =
            self.functions.iter().partition(|&&function| self.ranges[function as usize] == Interval::ZERO);
        let mut rows: Vec<_> = equations.iter().map(|&function| rewriting.flattened(function, &users)).collect();
        subtract_shared_sums(&mut rows, ranges);
        rows.into_iter().for_each(|row| rewriting.constrain(row, Interval::ZERO));
        for function in inequalities {
            let row = Sum { constant: Interval::ZERO, terms: vec![(function, Interval::ONE)] };
            rewriting.constrain(row, ranges[function as usize]);
        }
        rewriting.name_shared_nodes();
        rewriting.name_combinations();
        rewriting.compacted()
    }
}

/// A network whose variables may be anywhere among its nodes, and the functions that count in it.
struct Rewriting {
    network: Network,
    rows: Vec<Slot>,
}

impl Rewriting {
    fn constrain(&mut self, sum: Sum, range: Interval) {
        self.rows.push(self.network.push_sum(sum, range));
    }

    /// A function as one sum, with its terms in order. Inner sums that few share are written out.
    fn flattened(&self, function: Slot, users: &[u32]) -> Sum {
        let mut flat = Sum { constant: Interval::ZERO, terms: Vec::new() };
        // The last node goes first, so each is opened once, with its whole coefficient.
        let mut waiting = BTreeMap::from([(function, Interval::ONE)]);
        while let Some((slot, factor)) = waiting.pop_last() {
            budget::spend(8);
            match self.network.sum(slot).filter(|_| slot == function || users[slot as usize] < LEAST_SHARING) {
                Some(sum) => {
                    flat.constant += factor * sum.constant;
                    for &(term, coefficient) in &sum.terms {
                        *waiting.entry(term).or_insert(Interval::ZERO) += factor * coefficient;
                    }
                }
                None => flat.terms.push((slot, factor)),
            }
        }
        flat.terms.reverse();
        without_doubtful_terms(flat, &self.network.ranges)
    }

    /// Makes a variable of each quantity that couples many equations. Its definition becomes one more equation.
    fn name_shared_nodes(&mut self) {
        let users = self.network.users(self.rows.iter().copied());
        let mut occurrences = vec![1_u32; users.len()];
        for slot in self.network.slots().skip(self.network.variables).filter(|&slot| users[slot as usize] > 0) {
            let below = self
                .network
                .operands(slot)
                .fold(0_u32, |sum, operand| sum.saturating_add(occurrences[operand as usize]));
            if users[slot as usize] < LEAST_SHARING || below < LEAST_SHARING {
                occurrences[slot as usize] = below;
                continue;
            }
            let sum = self.network.sum(slot).cloned();
            let operation = std::mem::replace(&mut self.network.operations[slot as usize], Operation::Variable);
            let mut definition = sum.unwrap_or_else(|| {
                let copy = self.network.push(operation, self.network.ranges[slot as usize]);
                Sum { constant: Interval::ZERO, terms: vec![(copy, Interval::ONE)] }
            });
            definition.terms.push((slot, -Interval::ONE));
            self.constrain(definition, Interval::ZERO);
        }
    }

    /// Where a variable occurs only in sums, always with the same other terms, makes a variable of that combination.
    fn name_combinations(&mut self) {
        let users = self.network.users(self.rows.iter().copied());
        let mut sums_with = vec![Vec::new(); self.network.variables];
        for slot in self.network.slots().filter(|&slot| users[slot as usize] > 0) {
            if let Operation::Sum(number) = *self.network.operation(slot) {
                for &(term, _) in &self.network.sums[number as usize].terms {
                    sums_with.get_mut(term as usize).into_iter().for_each(|sums| sums.push(number as usize));
                }
            }
        }
        for (variable, mut sums) in (0..).zip(sums_with) {
            if sums.len() != users[variable as usize] as usize {
                continue;
            }
            sums.retain(|&number| coefficient(&self.network.sums[number], variable).is_some());
            let partners = partners(variable, sums.iter().map(|&number| &self.network.sums[number]));
            if sums.len() < 2 || partners.is_empty() {
                continue;
            }
            let mut terms: Vec<_> = partners.iter().map(|(&slot, &ratio)| (slot, ratio)).collect();
            terms.push((variable, Interval::ONE));
            let range =
                terms.iter().fold(Interval::ZERO, |sum, term| sum + term.1 * self.network.ranges[term.0 as usize]);
            let combination = self.network.push(Operation::Variable, range);
            for number in sums {
                let terms = &mut self.network.sums[number].terms;
                terms.retain(|term| !partners.contains_key(&term.0));
                terms.iter_mut().filter(|term| term.0 == variable).for_each(|term| term.0 = combination);
            }
            terms.push((combination, -Interval::ONE));
            self.constrain(Sum { constant: Interval::ZERO, terms }, Interval::ZERO);
        }
    }

    /// The nodes that the rows need, with the variables first.
    fn compacted(self) -> Network {
        let reached = self.network.reached(self.rows.iter().copied());
        let (variables, mut others): (Vec<Slot>, Vec<Slot>) =
            self.network.slots().partition(|&slot| *self.network.operation(slot) == Operation::Variable);
        others.retain(|&slot| reached[slot as usize]);
        let mut places = vec![0; reached.len()];
        (0..).zip(variables.iter().chain(&others)).for_each(|(place, &slot)| places[slot as usize] = place);
        let place = |slot: Slot| places[slot as usize];
        let functions = self.rows.iter().map(|&row| place(row)).collect();
        let mut network = Network { variables: variables.len(), functions, ..Network::default() };
        for &slot in variables.iter().chain(&others) {
            network.ranges.push(self.network.ranges[slot as usize]);
            network.operations.push(match *self.network.operation(slot) {
                Operation::Variable => Operation::Variable,
                Operation::Sum(number) => {
                    let Sum { constant, terms } = &self.network.sums[number as usize];
                    let terms = terms.iter().map(|&(term, coefficient)| (place(term), coefficient)).collect();
                    network.sums.push(Sum { constant: *constant, terms });
                    Operation::Sum(network.sums.len() as u32 - 1)
                }
                Operation::Unary(operator, operand) => Operation::Unary(operator, place(operand)),
                Operation::Binary(operator, left, right) => Operation::Binary(operator, place(left), place(right)),
                Operation::Choice(test, below, above) => Operation::Choice(place(test), place(below), place(above)),
            });
        }
        network
    }
}

/// Subtracts a multiple of a long equation from each other that this leaves at most half as long.
fn subtract_shared_sums(rows: &mut [Sum], ranges: &[Interval]) {
    let mut is_used = vec![false; rows.len()];
    for _ in 0..MOST_SHARED_SUMS {
        let unused = (0..rows.len()).filter(|&row| !is_used[row] && rows[row].terms.len() >= LONG_EQUATION);
        let Some(longest) = unused.max_by_key(|&row| rows[row].terms.len()) else { return };
        is_used[longest] = true;
        for row in (0..rows.len()).filter(|&row| !is_used[row]) {
            if let Some(shorter) = shortened(&rows[row], &rows[longest], ranges) {
                rows[row] = shorter;
            }
        }
    }
}

/// `row` less the multiple of `reference` that cancels most of its terms, if one does. Both have their terms in order.
fn shortened(row: &Sum, reference: &Sum, ranges: &[Interval]) -> Option<Sum> {
    if 2 * row.terms.len() < reference.terms.len() {
        return None;
    }
    budget::spend(8 * row.terms.len());
    let place = |sum: &Sum, slot: Slot| sum.terms.binary_search_by_key(&slot, |term| term.0).ok();
    let shared =
        row.terms.iter().filter_map(|&(slot, own)| Some((own.mid(), reference.terms[place(reference, slot)?].1.mid())));
    let mut pairs: Vec<_> = shared.collect();
    // A ratio that most terms have is the median.
    let middle = pairs.len().checked_sub(1)? / 2;
    let (own, other) = *pairs.select_nth_unstable_by(middle, |a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1))).1;
    let (keep, take) = if (own / other).mul_add(other, -own) == 0.0 { (1.0, own / other) } else { (other, own) };
    let mut terms: Vec<_> = row.terms.iter().map(|&(slot, coefficient)| (slot, coefficient * keep)).collect();
    for &(slot, coefficient) in &reference.terms {
        match place(row, slot) {
            Some(place) => terms[place].1 -= coefficient * take,
            None => terms.push((slot, -coefficient * take)),
        }
    }
    terms.sort_by_key(|term| term.0);
    let constant = row.constant * keep - reference.constant * take;
    let result = without_doubtful_terms(Sum { constant, terms }, ranges);
    let is_sharp = result.constant.width() <= constant.width() + NEGLIGIBLE_RESIDUE * keep.abs();
    (is_sharp && 2 * result.terms.len() <= row.terms.len() + 2).then_some(result)
}

/// Moves into the constant the range of each term whose coefficient a sum does not admit, such as one that may be zero.
fn without_doubtful_terms(mut sum: Sum, ranges: &[Interval]) -> Sum {
    sum.terms.retain(|&(slot, coefficient)| {
        let is_admitted = coefficient.is_finite() && coefficient.mig() > 0.0 && coefficient.recip().is_finite();
        if !is_admitted && coefficient != Interval::ZERO {
            sum.constant += coefficient * ranges[slot as usize];
        }
        is_admitted
    });
    sum
}

fn coefficient(sum: &Sum, slot: Slot) -> Option<Interval> {
    budget::spend(sum.terms.len());
    sum.terms.iter().find(|term| term.0 == slot).map(|term| term.1)
}

/// The terms that each of `sums` has in one exact ratio to `variable`, with that ratio. There are none if a sum has
/// a node twice, since the combination would stand for only one of the two.
fn partners<'a>(variable: Slot, sums: impl Iterator<Item = &'a Sum>) -> FxHashMap<Slot, Interval> {
    let mut common: Option<FxHashMap<Slot, Interval>> = None;
    for sum in sums {
        let mut seen = FxHashSet::default();
        if !sum.terms.iter().all(|term| seen.insert(term.0)) {
            return FxHashMap::default();
        }
        let own = coefficient(sum, variable).unwrap_or(Interval::ENTIRE);
        let ratios = sum.terms.iter().filter(|term| term.0 != variable).map(|term| (term.0, term.1 / own));
        let is_common = |&(slot, ratio): &(Slot, Interval)| {
            let is_exact = own.is_point() && ratio.is_point() && ratio.recip().is_finite();
            is_exact && common.as_ref().is_none_or(|common| common.get(&slot) == Some(&ratio))
        };
        let still_common = ratios.filter(is_common).collect();
        if common.insert(still_common).is_empty() {
            break;
        }
    }
    common.unwrap_or_default()
}
