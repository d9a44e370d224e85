//! An accurate dense solver, which works to nine digits and allows infinite bounds.

use super::{Outcome, Solver};
use crate::budget;
use crate::interval::greater;
use crate::linalg::vector::{add_multiple, long_dot};

/// A smaller violation, in a row scaled to 1 and beside the size of its bound, is none.
pub(crate) const FEASIBLE: f64 = 1e-9;
/// A smaller entry, beside the largest of its row, is no pivot.
const LEAST_PIVOT: f64 = 1e-10;
/// A smaller entry is what rounding has left of a zero. Clearing it keeps a sparse tableau sparse.
const NOISE: f64 = 1e-14;
/// A cost may take the wrong sign if that loses no more than this over the range of its variable.
const LOSS: f64 = 1e-10;
/// Where a column's cost would send it to infinity, it starts here.
const FAR: f64 = 1e12;
/// The entries that all the solves of one problem may pass over.
const MOST_WORK: u64 = 400_000_000;

/// Where a climb has ended.
pub(crate) enum Summit {
    Reached,
    /// The variable grows for ever if the columns move from the vertex at these rates.
    Ray(Vec<f64>),
    /// The rows seem to conflict, or the pivots have run out.
    Lost,
}

/// A basic variable, as multiples of the others.
struct Basic {
    variable: usize,
    entries: Vec<f64>,
    value: f64,
}

#[derive(Default)]
pub(crate) struct Tableau {
    bounds: Vec<[f64; 2]>,
    basics: Vec<Basic>,
    /// For each variable that is not basic: its number, its value, and its cost.
    others: Vec<usize>,
    values: Vec<f64>,
    costs: Vec<f64>,
    /// The variable and the sign that the costs are for.
    objective: Option<(usize, f64)>,
    /// Entries passed over.
    pub work: u64,
    most_work: u64,
}

impl Solver for Tableau {
    fn norm(sizes: impl Iterator<Item = f64>) -> f64 {
        sizes.fold(0.0, f64::max)
    }

    fn reset(&mut self, columns: impl ExactSizeIterator<Item = [f64; 2]>) {
        let (others, values) = ((0..columns.len()).collect(), vec![0.0; columns.len()]);
        let (work, most_work) = (self.work, self.work + MOST_WORK);
        *self = Self { bounds: columns.collect(), others, values, work, most_work, ..Self::default() };
    }

    fn add_row(&mut self, entries: impl Iterator<Item = (usize, f64)>, [lo, hi]: [f64; 2], slack: f64) {
        let mut coefficients = vec![0.0; self.others.len()];
        entries.for_each(|(column, entry)| coefficients[column] = entry);
        let coefficient = |variable: usize| coefficients.get(variable).copied().unwrap_or(0.0);
        let mut entries: Vec<_> = self.others.iter().map(|&variable| coefficient(variable)).collect();
        for basic in self.basics.iter().filter(|basic| coefficient(basic.variable) != 0.0) {
            add_multiple(&mut entries, coefficient(basic.variable), &basic.entries);
            self.work += entries.len() as u64;
        }
        self.work += 8 * (entries.len() + self.basics.len()) as u64;
        self.basics.push(Basic { variable: self.bounds.len(), entries, value: 0.0 });
        self.bounds.push([lo - slack, hi + slack]);
    }

    fn maximise(&mut self, variable: usize, sign: f64, pivots: usize) -> Outcome {
        if self.objective.replace((variable, sign)) != Some((variable, sign)) {
            self.set_costs(variable, sign);
            self.move_to_cheaper_bounds();
        }
        let cutoff = sign * self.bounds[variable][usize::from(sign < 0.0)] - FEASIBLE;
        self.refresh();
        for pivot in 0..pivots {
            // Values that are carried along lose the digits that they had when far away.
            let mut worst = self.most_violated(variable);
            if worst.is_none() && pivot > 0 {
                self.refresh();
                worst = self.most_violated(variable);
            }
            let Some((row, direction)) = worst else { return Outcome::Bound(self.bound(), true) };
            if self.work > self.most_work || self.bound() < cutoff {
                break;
            }
            let Some(place) = self.ratio_test(row, direction) else {
                return Outcome::Infeasible(self.basics[row].variable, direction);
            };
            self.pivot(row, place, direction);
        }
        Outcome::Bound(self.bound(), false)
    }

    fn multipliers(&self, variable: usize) -> impl Iterator<Item = (usize, f64)> {
        let weights = self.basic(variable).into_iter().flat_map(move |basic| {
            self.others.iter().zip(&basic.entries).map(|(&other, entry)| (other, -entry)).chain([(variable, 1.0)])
        });
        weights.filter_map(|(variable, weight)| Some((variable.checked_sub(self.others.len())?, weight)))
    }

    fn vertex(&self) -> impl Iterator<Item = f64> {
        self.by_column(|basic| basic.value, |place| self.values[place]).into_iter()
    }
}

impl Tableau {
    /// Forgets those of these rows that do not bind.
    pub fn drop_idle(&mut self, rows: std::ops::Range<usize>) {
        let columns = self.others.len();
        self.basics.retain(|basic| !basic.variable.checked_sub(columns).is_some_and(|row| rows.contains(&row)));
    }

    /// Maximises `sign` times `variable` by the primal method, with dual pivots wherever a row is violated. It goes on
    /// from the last vertex, so it suits many objectives in turn, and needs no finite bounds.
    pub fn climb(&mut self, variable: usize, sign: f64, pivots: usize) -> Summit {
        self.objective = None;
        self.set_costs(variable, sign);
        self.refresh();
        let mut lengths = self.lengths();
        for _ in 0..pivots {
            if self.work > self.most_work {
                break;
            }
            if let Some((row, direction)) = self.most_violated(usize::MAX) {
                let Some(place) = self.ratio_test(row, direction) else { break };
                self.pivot(row, place, direction);
                continue;
            }
            let Some((place, way)) = self.steepest(&lengths) else { return Summit::Reached };
            let end = self.bounds[self.others[place]][usize::from(way > 0.0)];
            let step = end - self.values[place];
            if let Some(row) = self.first_to_bind(place, way, step.abs()) {
                // Estimates of the new lengths (Harris, 1973).
                let entries = &self.basics[row].entries;
                let length = lengths[place] / entries[place].powi(2);
                lengths.iter_mut().zip(entries).for_each(|(own, entry)| *own = greater(*own, entry * entry * length));
                lengths[place] = length.max(1.0);
                self.pivot(row, place, -way * self.basics[row].entries[place]);
            } else if step.is_finite() {
                self.basics.iter_mut().for_each(|basic| basic.value += step * basic.entries[place]);
                self.values[place] = end;
            } else {
                let own = |other| way * f64::from(other == place);
                return Summit::Ray(self.by_column(|basic| way * basic.entries[place], own));
            }
        }
        Summit::Lost
    }

    /// For each variable that is not basic, the squared length of a unit step along its edge.
    fn lengths(&mut self) -> Vec<f64> {
        let mut lengths = vec![1.0; self.others.len()];
        for basic in &self.basics {
            lengths.iter_mut().zip(&basic.entries).for_each(|(length, entry)| *length += entry * entry);
        }
        self.work += (self.basics.len() * lengths.len()) as u64;
        lengths
    }

    /// The place of the variable that gains most for the length of its edge, and the way that it must move.
    fn steepest(&mut self, lengths: &[f64]) -> Option<(usize, f64)> {
        self.work += 8 * self.costs.len() as u64;
        let (mut best, mut most) = (None, 0.0);
        for (place, &cost) in self.costs.iter().enumerate() {
            let room = self.bounds[self.others[place]][usize::from(cost < 0.0)] - self.values[place];
            if -cost * room.clamp(-1.0, 1.0) > FEASIBLE && cost * cost > most * lengths[place] {
                (best, most) = (Some((place, -cost.signum())), cost * cost / lengths[place]);
            }
        }
        best
    }

    /// Of the rows that bind nearly first as the variable at `place` moves at most `room` this `way`, the one with the
    /// largest pivot.
    fn first_to_bind(&mut self, place: usize, way: f64, room: f64) -> Option<usize> {
        self.work += 24 * self.basics.len() as u64;
        let candidates = self.basics.iter().enumerate().filter_map(|(row, basic)| {
            let rate = Some(way * basic.entries[place]).filter(|rate| rate.abs() > FEASIBLE)?;
            let distance = (self.bounds[basic.variable][usize::from(rate > 0.0)] - basic.value) / rate;
            distance.is_finite().then_some((row, rate.abs(), distance))
        });
        let reach = candidates.clone().map(|(_, size, distance)| distance + 0.5 * FEASIBLE / size).fold(room, f64::min);
        let near = candidates.filter(|&(_, _, distance)| distance <= reach);
        near.max_by(|a, b| a.1.total_cmp(&b.1)).map(|candidate| candidate.0)
    }

    /// A number for each column, from its row if it is basic, and otherwise from its place.
    fn by_column(&self, of_basic: impl Fn(&Basic) -> f64, of_other: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut numbers = vec![0.0; self.others.len()];
        let basics = self.basics.iter().map(|basic| (basic.variable, of_basic(basic)));
        let all = basics.chain(self.others.iter().enumerate().map(|(place, &other)| (other, of_other(place))));
        all.filter(|entry| entry.0 < self.others.len()).for_each(|(column, number)| numbers[column] = number);
        numbers
    }

    fn basic(&self, variable: usize) -> Option<&Basic> {
        self.basics.iter().find(|basic| basic.variable == variable)
    }

    fn set_costs(&mut self, variable: usize, sign: f64) {
        self.costs = match self.basic(variable) {
            Some(basic) => basic.entries.iter().map(|entry| -sign * entry).collect(),
            None => self.others.iter().map(|&other| -sign * f64::from(other == variable)).collect(),
        };
    }

    /// That makes the basis dual feasible.
    fn move_to_cheaper_bounds(&mut self) {
        for (place, &cost) in self.costs.iter().enumerate().filter(|(_, cost)| **cost != 0.0) {
            self.values[place] = self.bounds[self.others[place]][usize::from(cost < 0.0)].clamp(-FAR, FAR);
        }
    }

    fn bound(&self) -> f64 {
        -long_dot(&self.costs, &self.values)
    }

    fn refresh(&mut self) {
        self.basics.iter_mut().for_each(|basic| basic.value = long_dot(&basic.entries, &self.values));
        self.work += (self.basics.len() * self.values.len()) as u64;
    }

    /// The row that is furthest out for its length, and the direction in which it must move.
    fn most_violated(&mut self, objective: usize) -> Option<(usize, f64)> {
        let (mut worst, mut distance) = (None, 0.0);
        for (row, Basic { variable, entries, value }) in self.basics.iter().enumerate() {
            let [lo, hi] = self.bounds[*variable];
            let violation = (lo - value).max(value - hi);
            if violation > FEASIBLE * (1.0 + value.abs()) && violation * violation > distance && *variable != objective
            {
                self.work += entries.len() as u64;
                let own = violation * violation / (1.0 + long_dot(entries, entries));
                if own > distance {
                    (worst, distance) = (Some((row, if *value < lo { 1.0 } else { -1.0 })), own);
                }
            }
        }
        worst
    }

    /// Of the variables that move `row` its way at nearly the least cost, the one with the largest pivot (Harris, 1973).
    fn ratio_test(&mut self, row: usize, direction: f64) -> Option<usize> {
        self.work += 24 * self.others.len() as u64;
        let entries = &self.basics[row].entries;
        let least = LEAST_PIVOT * entries.iter().fold(0.0, |largest: f64, entry| largest.max(entry.abs()));
        let candidates =
            entries.iter().enumerate().filter(|(_, entry)| entry.abs() > least).filter_map(|(place, entry)| {
                let ([lo, hi], way) = (self.bounds[self.others[place]], (direction * entry).signum());
                let can_move = if way > 0.0 { self.values[place] < hi } else { self.values[place] > lo };
                can_move
                    .then(|| (place, entry.abs(), (way * self.costs[place]).max(0.0), LOSS / (hi - lo).clamp(1.0, FAR)))
            });
        let reach = candidates.clone().map(|(_, size, cost, give)| (cost + give) / size).fold(f64::INFINITY, f64::min);
        let near = candidates.filter(|&(_, size, cost, _)| cost / size <= reach);
        near.max_by(|a, b| a.1.total_cmp(&b.1)).map(|candidate| candidate.0)
    }

    /// The variable of `row` comes to rest at the bound that it violates, and that at `place` becomes basic.
    fn pivot(&mut self, row: usize, place: usize, direction: f64) {
        let Basic { variable, mut entries, value } = self.basics.swap_remove(row);
        let (bound, inverse) = (self.bounds[variable][usize::from(direction < 0.0)], entries[place].recip());
        let step = (bound - value) * inverse;
        entries.iter_mut().for_each(|entry| *entry *= -inverse);
        entries[place] = inverse;
        let substitute = |target: &mut [f64]| {
            let factor = std::mem::replace(&mut target[place], 0.0);
            add_multiple(target, factor, &entries);
            factor
        };
        substitute(&mut self.costs);
        let mut work = 8 * self.basics.len();
        for basic in &mut self.basics {
            if basic.entries[place].abs() < NOISE {
                basic.entries[place] = 0.0;
                continue;
            }
            basic.value += step * substitute(&mut basic.entries);
            work += entries.len();
        }
        budget::spend(work);
        self.work += work as u64;
        let entering = std::mem::replace(&mut self.others[place], variable);
        let value = std::mem::replace(&mut self.values[place], bound) + step;
        self.basics.push(Basic { variable: entering, entries, value });
    }
}
