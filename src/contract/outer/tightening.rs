//! Narrowing a variable to its least and greatest values in the program, under the cutoff.
//!
//! Secants and McCormick's planes err by the square of the widths, so narrower variables give a closer program, which
//! narrows them again. Each end costs a solve, so the step has an account, and is paid for the volume that it removes.

use super::work_of;
use crate::bisect::scale::volume_bits;
use crate::contract::gain_of;
use crate::contract::schedule::bits_of_a_cut;
use crate::effort::Account;
use crate::interval::Interval;
use crate::lp::{LinearProgram, Summit, Tableau};
use crate::problem::Narrowing;

/// In multiples of the cost of bounding a box: what the account earns for each box, what it earns for removing as much
/// as a cut would, and the most that it can save up.
const SHARE: f64 = 0.2;
const REWARD: f64 = 4.0;
const MOST_SAVED: f64 = 10.0;
/// An end is left alone if some vertex has come within this part of the range of it.
const LEAST_GAIN: f64 = 0.03;

/// Narrows the `chosen` columns, in order, for as long as `account` can pay. `program` has just been solved at this
/// `cost`, and its first columns are this many `variables`.
///
/// No solution is lost, since each new end comes from a combination of the rows in interval arithmetic.
pub(super) fn tighten(
    program: &mut LinearProgram<Tableau>,
    (account, cost): (&mut Account, f64),
    (chosen, variables): (&[usize], usize),
    columns: &mut [Interval],
) -> Narrowing {
    let savings = MOST_SAVED * cost;
    account.balance = if account.calls() == 0 { savings } else { savings.min(account.balance + SHARE * cost) };
    if account.balance < 0.0 {
        return Narrowing::Kept;
    }
    let (stopwatch, first_work, first_size) = (account.start(), work_of(program), volume_bits(&columns[..variables]));
    let mut ends: Vec<_> = chosen.iter().rev().flat_map(|&column| [(column, -1.0), (column, 1.0)]).collect();
    let mut narrowing = Narrowing::Kept;
    while narrowing == Narrowing::Kept && account.balance >= 0.0 {
        let (vertex, work, size) =
            (Vec::from_iter(program.vertex()), work_of(program), volume_bits(&columns[..variables]));
        ends.retain(|&(column, sign)| {
            (sign * columns[column]).hi - sign * vertex[column] > LEAST_GAIN * columns[column].width()
        });
        let Some((column, sign)) = ends.pop() else { break };
        match program.solver.climb(column, sign, program.most_pivots()) {
            Summit::Reached => narrowing = program.narrow(column, sign, columns),
            Summit::Ray(_) | Summit::Lost => ends.clear(),
        }
        let bits = if narrowing == Narrowing::Kept { size - volume_bits(&columns[..variables]) } else { f64::INFINITY };
        let cuts = (bits / bits_of_a_cut(variables)).min(1.0);
        account.balance += REWARD * cost * cuts - (work_of(program) - work) as f64;
    }
    let gain = gain_of(narrowing, first_size - volume_bits(&columns[..variables]));
    account.record(stopwatch, work_of(program) - first_work, gain);
    narrowing
}
