//! Making the search independent of the units in which a problem is written.

use std::time::Instant;

use super::optimum::{Optimum, Verdict};
use super::{Settings, blocks};
use crate::error::Result;
use crate::expr::copy::Copier;
use crate::expr::graph::Graph;
use crate::expr::magnitudes::Magnitudes;
use crate::expr::model::{Domain, Model};
use crate::interval::{Binary, Interval};
use crate::search::limits::Observer;

/// A variable within this many bits of 1 in size is searched as it is.
const ORDINARY_BITS: f64 = 23.0;
/// Keeps every unit and its reciprocal far from overflow.
const MOST_BITS: f64 = 900.0;
/// The default gap, and the levels of rounding noise, are meant for an objective whose terms are of these sizes.
const ORDINARY_OBJECTIVE: Interval = Interval { lo: 1e-3, hi: 1e14 };
/// For a larger objective, noise is reckoned from this multiple of its size, and the default gap from this one.
const NOISE_MARGIN: f64 = 100.0;
const ACCEPTED_PART: f64 = 0.01;

/// Minimises `model` in units that bring its variables near 1.
pub(super) fn minimise(model: &Model, settings: &Settings, start: Instant, observer: Observer) -> Result<Optimum> {
    let (magnitudes, mut own) = (Magnitudes::of(model), settings.clone());
    let size = magnitudes.objective.clamp(-MOST_BITS, MOST_BITS).exp2();
    // A large objective still aims at the usual gap, which it may well reach.
    let mut accepted = settings.gap;
    if size < ORDINARY_OBJECTIVE.lo {
        own.objective_unit = size;
        own.gap.absolute *= if settings.is_gap_scaled { size } else { 1.0 };
        accepted = own.gap;
    } else if size > ORDINARY_OBJECTIVE.hi && settings.is_gap_scaled {
        own.objective_unit = NOISE_MARGIN * size;
        accepted.absolute *= ACCEPTED_PART * size;
    }

    let units: Vec<_> =
        model.variables.iter().zip(magnitudes.variables).map(|(own, bits)| unit(own.domain, bits)).collect();
    let mut optimum = if units.iter().all(|&unit| unit == 1.0) || model.simplifier.is_some() {
        blocks::minimise(model, &own, start, observer)?
    } else {
        let divided = |values: &[f64]| {
            values.iter().zip(&units).map(|(value, unit)| (value / unit).clamp(f64::MIN, f64::MAX)).collect()
        };
        own.search.per_variable = divided(&own.given_tolerances(units.len()));
        own.initial_point = divided(&own.initial_point);
        let mut optimum = blocks::minimise(&in_units(model, &units), &own, start, observer)?;
        for bounds in optimum.point.iter_mut().chain(optimum.cover.iter_mut().flatten()) {
            bounds.iter_mut().zip(&units).for_each(|(range, &unit)| *range *= unit);
        }
        optimum
    };
    if optimum.verdict == Verdict::Loose && optimum.pending == 0 && accepted.is_closed(optimum.value) {
        optimum.verdict = Verdict::Optimal;
    }
    Ok(optimum)
}

/// A power of two by which the variable's range can be divided exactly.
fn unit(domain: Domain, bits: f64) -> f64 {
    let unit = 2_f64.powi(bits.clamp(-MOST_BITS, MOST_BITS) as i32);
    let is_exact = |range: Interval| [range.lo, range.hi].iter().all(|&bound| bound / unit * unit == bound);
    let has_room = !domain.inner.intersect(finite_in(unit)).is_empty();
    if bits.abs() > ORDINARY_BITS && !domain.is_fixed() && has_room && is_exact(domain.outer) && is_exact(domain.inner)
    {
        unit
    } else {
        1.0
    }
}

/// The values that stay finite when they are divided by `unit` and multiplied again, with room for outward rounding.
fn finite_in(unit: f64) -> Interval {
    if unit > 1.0 { Interval::ZERO.widened(f64::MAX / 2.0) } else { Interval::ENTIRE }
}

/// The same problem, in variables that are those of `model` over their `units`.
fn in_units(model: &Model, units: &[f64]) -> Model {
    let original = |graph: &mut Graph, number: usize| {
        let (x, unit) = (graph.variable(number), graph.exact(units[number]));
        if units[number] == 1.0 { x } else { graph.binary(Binary::Mul, unit, x) }
    };
    let (mut copier, mut scaled) = (Copier::new(&model.graph), model.clone());
    let constraints = scaled.constraints.iter_mut().map(|constraint| &mut constraint.function);
    constraints.chain(&mut scaled.objective).for_each(|function| *function = copier.copy(*function, original));
    for (variable, &unit) in scaled.variables.iter_mut().zip(units) {
        // A point that is proved feasible must be finite in the user's units too.
        variable.domain.inner = variable.domain.inner.intersect(finite_in(unit));
        for range in [&mut variable.domain.outer, &mut variable.domain.inner] {
            *range = Interval::new(range.lo / unit, range.hi / unit);
        }
    }
    Model { graph: copier.finish(), ..scaled }
}
