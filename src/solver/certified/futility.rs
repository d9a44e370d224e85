//! Recognising boxes that no amount of cutting would decide. Giving up on a box loses no solution, since
//! it is then returned as undecided; not giving up can mean billions of boxes.

use super::method::Subject;
use crate::error::Result;
use crate::interval::Interval;
use crate::search::findings::Reason;

/// A function that is this small all over a box has underflowed.
const UNDERFLOW: f64 = 1e-300;

/// Why cutting `cell` would be futile, if it would.
pub(super) fn futility(subject: &mut Subject, cell: &[Interval]) -> Result<Option<Reason>> {
    subject.evaluate(cell)?;
    if subject.is_excluded() {
        // The network is defined at more points than the system, and has missed this.
        return Ok(Some(Reason::Irregular));
    }
    let on_cell = subject.equations.values.clone();
    let open: Vec<_> =
        (0..subject.relations.len()).filter(|&row| !subject.relations[row].holds(on_cell[row])).collect();
    if open.iter().any(|&row| on_cell[row].mag() < UNDERFLOW) {
        return Ok(Some(Reason::OutOfRange));
    }
    // A function is blurred, by rounding or by wide constants, if single points tell hardly more than the whole box.
    let (mut all_blurred, mut overflows) = (true, vec![true; open.len()]);
    let nearest_zero = cell.iter().map(|range| Interval::point(0_f64.clamp(range.lo, range.hi)));
    let centre = cell.iter().map(|range| Interval::point(range.mid()));
    for point in [nearest_zero.collect::<Vec<_>>(), centre.collect()] {
        let regular = subject.evaluate(&point)?;
        if subject.is_excluded() {
            return Ok(None);
        }
        for (&row, overflows) in open.iter().zip(&mut overflows) {
            let value = subject.equations.values[row];
            let is_open = !subject.relations[row].holds(value);
            all_blurred &= is_open && value.width() >= 0.5 * on_cell[row].width();
            *overflows &= is_open && regular && !value.is_finite();
        }
    }
    Ok(if overflows.contains(&true) {
        Some(Reason::OutOfRange)
    } else {
        (all_blurred && !open.is_empty()).then_some(Reason::Singular)
    })
}
