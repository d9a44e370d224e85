//! Tells a guard from a test that selects a second formula, however small the region in which it does.
//!
//! The callback is recorded again with other answers to its tests. If it takes the usual path when told that a value lies
//! anywhere in some range, the formula holds over that whole range, since the callback claims to enclose its function.
//! A range on which it does not is halved, down to the threshold. At each point tried on the way, the callback must give
//! the formula or a placeholder.

use rustc_hash::FxHashMap;

use super::run::{Cause, Run, StandIns, Traceable, refusal};
use crate::budget;
use crate::error::Result;
use crate::expr::recording::{Fingerprint, Recording};
use crate::interval::Interval;
use crate::interval::boxes::order_key;
use crate::problem::samples::Samples;

/// A guard puts a value at least this wide in the place of one that it dare not compute.
const PLACEHOLDER_WIDTH: f64 = 1e4;
/// It is also at least this part of its size wide, which a large value that is only rounded is not.
const PLACEHOLDER_SHARE: f64 = 0.5;
/// The steps of all the recordings together, which take about a second.
const MOST_STEPS: usize = 1 << 24;
/// What a recording costs besides its steps.
const STEPS_OF_A_CALL: usize = 64;
const TINIEST: f64 = f64::from_bits(1);
/// Where functions have poles and edges of domains, and so where guards change their answers.
const LANDMARKS: [f64; 5] = [-1.0, -TINIEST, 0.0, TINIEST, 1.0];

pub(super) fn is_wide(value: Interval) -> bool {
    value.width() >= PLACEHOLDER_WIDTH.max(PLACEHOLDER_SHARE * value.mag())
}

/// Fails if some answer to the tests of `recording` makes `code` compute anything but its formulas or placeholders.
pub(super) fn probe_guards(code: &dyn Traceable, recording: &Recording, samples: &Samples) -> Result<()> {
    if recording.tested.is_empty() {
        return Ok(());
    }
    let (mut fingerprints, mut ranges, mut point) = (Vec::new(), Vec::new(), Vec::new());
    recording.fingerprint(&mut fingerprints);
    recording.replay(samples.domain, |_| None, &mut ranges);
    samples.fill(0, &mut point);
    let tested = recording.tested.iter().map(|&place| (fingerprints[place as usize], ranges[place as usize]));
    let mut tested: Vec<_> = tested.filter(|(_, range)| !range.is_empty()).collect();
    tested.sort_by_key(|&(fingerprint, _)| fingerprint);
    tested.dedup();
    let counts = count_tests(recording, &fingerprints);
    let mut prober = Prober { code, recording, fingerprints, counts, point, steps: 0 };
    // A test may be about several values at once, as the distance from a point is.
    tested.chunks(1).chain((tested.len() > 1).then_some(&tested[..])).try_for_each(|group| prober.explore(group))
}

/// By value, how often it is tested.
fn count_tests(recording: &Recording, fingerprints: &[Fingerprint]) -> FxHashMap<Fingerprint, usize> {
    let mut counts = FxHashMap::default();
    recording.tested.iter().for_each(|&place| *counts.entry(fingerprints[place as usize]).or_default() += 1);
    counts
}

/// Tested values that get the same answer, each with its range over the domain.
type Group<'a> = &'a [(Fingerprint, Interval)];

/// An answer, and whether the callback computes its formulas on it.
type End = (f64, bool);

struct Prober<'a> {
    code: &'a dyn Traceable,
    /// The usual path.
    recording: &'a Recording,
    fingerprints: Vec<Fingerprint>,
    counts: FxHashMap<Fingerprint, usize>,
    /// Where the values of other paths are looked at.
    point: Vec<Interval>,
    steps: usize,
}

impl Prober<'_> {
    fn explore(&mut self, group: Group) -> Result<()> {
        let range = group.iter().fold(Interval::EMPTY, |hull, &(_, range)| hull.hull(range));
        if self.keeps_its_path(group, range)? {
            return Ok(());
        }
        let inside = LANDMARKS.into_iter().filter(|&landmark| range.lo < landmark && landmark < range.hi);
        let answers = [range.lo.max(f64::MIN)].into_iter().chain(inside).chain([range.hi.min(f64::MAX)]);
        let ends = answers.map(|answer| self.try_point(group, answer)).collect::<Result<Vec<_>>>()?;
        ends.windows(2).try_for_each(|pair| self.explore_between(group, pair[0], pair[1]))
    }

    fn explore_between(&mut self, group: Group, lower: End, upper: End) -> Result<()> {
        let [low, high] = [lower.0, upper.0].map(order_key);
        let is_known = high - low <= 1
            || !lower.1 && !upper.1
            || lower.1 && upper.1 && self.keeps_its_path(group, Interval::new(lower.0, upper.0))?;
        if is_known {
            return Ok(());
        }
        // Halving the number of doubles in between finds a threshold of any size.
        let key = low.midpoint(high);
        let middle = self.try_point(group, f64::from_bits(key.unsigned_abs()).copysign(key as f64))?;
        self.explore_between(group, lower, middle)?;
        self.explore_between(group, middle, upper)
    }

    fn keeps_its_path(&mut self, group: Group, answer: Interval) -> Result<bool> {
        let (run, stand_ins) = self.record(group, answer)?;
        Ok(self.other_rows(&run).next().is_none() && self.further_test(&run, &stand_ins).is_none())
    }

    fn try_point(&mut self, group: Group, answer: f64) -> Result<End> {
        let (run, stand_ins) = self.record(group, Interval::point(answer))?;
        let replay = |recording: &Recording, fingerprints: &[Fingerprint]| {
            let mut values = Vec::new();
            recording.replay(&self.point, |place| stand_ins.get(&fingerprints[place]).copied(), &mut values);
            recording.results.iter().map(|&place| values[place as usize]).collect::<Vec<_>>()
        };
        let (values, formulas) =
            (replay(&run.recording, &run.fingerprints), replay(self.recording, &self.fingerprints));
        let is_marked = run.flaw.is_some_and(|flaw| flaw.cause == Cause::Irregular);
        let is_placeholder = |row: usize| {
            let (value, formula) = (values[row], formulas[row]);
            let is_at_edge = formula.is_empty() || answer == 0.0;
            is_at_edge && is_marked || is_wide(value) && (is_at_edge || value.contains(0.0) || formula.is_subset(value))
        };
        let second_formula = self.other_rows(&run).find(|&row| !is_placeholder(row));
        match second_formula.or(self.further_test(&run, &stand_ins)).or(run.direct_use.map(|flaw| flaw.row)) {
            Some(row) => {
                let cause =
                    format!("it takes a branch that is no mere guard where a value that it tests is {answer:e}");
                Err(refusal(Some(row), &cause))
            }
            None => Ok((answer, self.other_rows(&run).next().is_none())),
        }
    }

    fn record(&mut self, group: Group, answer: Interval) -> Result<(Run, StandIns)> {
        let possible = group.iter().map(|&(fingerprint, range)| (fingerprint, range.intersect(answer)));
        let stand_ins: StandIns = possible.filter(|(_, stand_in)| !stand_in.is_empty()).collect();
        let mut run = self.code.record(0..self.recording.results.len(), stand_ins.clone())?;
        run.recording.fingerprint(&mut run.fingerprints);
        budget::spend(run.recording.places());
        self.steps += run.recording.places() + STEPS_OF_A_CALL;
        if self.steps > MOST_STEPS {
            return Err(refusal(
                None,
                "it has too many tests, or too intricate ones, to show that they are mere guards",
            ));
        }
        Ok((run, stand_ins))
    }

    /// The functions for which `run` did not compute the usual formula.
    fn other_rows(&self, run: &Run) -> impl Iterator<Item = usize> {
        let results = self.recording.results.iter().zip(&run.recording.results).enumerate();
        results
            .filter(|&(_, (&usual, &other))| self.fingerprints[usual as usize] != run.fingerprints[other as usize])
            .map(|(row, _)| row)
    }

    /// The function in which the answers led to a test of another value. No combinations of answers are tried, so what
    /// that test selects is unknown.
    fn further_test(&self, run: &Run, stand_ins: &StandIns) -> Option<usize> {
        let counts = count_tests(&run.recording, &run.fingerprints);
        let is_further = |fingerprint: Fingerprint| {
            !stand_ins.contains_key(&fingerprint) && Some(&counts[&fingerprint]) > self.counts.get(&fingerprint)
        };
        let test = run.recording.tested.iter().position(|&place| is_further(run.fingerprints[place as usize]));
        test.map(|test| run.tests[test].row)
    }
}
