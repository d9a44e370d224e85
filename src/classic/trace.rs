//! What `Debug_Level_Solve_General_Interval` prints, in the format of ALIAS.

use super::Method;
use super::evaluator::{Enclosure, Evaluator};
use crate::error::Result;
use crate::interval::{Interval, boxes};

fn level(evaluator: &Evaluator) -> i32 {
    evaluator.options.Debug_Level_Solve_General_Interval.get()
}

/// Reports the box just taken. `slots` are its own and the last.
#[inline]
pub(super) fn current(evaluator: &mut Evaluator, x: &[Interval], slots: (usize, usize), solutions: usize) {
    if level(evaluator) >= 1 {
        print_current(evaluator, x, slots, solutions);
    }
}

#[cold]
fn print_current(evaluator: &mut Evaluator, x: &[Interval], (slot, last): (usize, usize), solutions: usize) {
    let widths = x.iter().map(|range| range.width());
    let (least, most) = (real(widths.clone().fold(f64::INFINITY, f64::min)), real(boxes::width(x)));
    let widths = match evaluator.method {
        Method::General => format!("{least},{most}"),
        Method::Gradient => format!("W={least},{most}"),
        Method::Hessian => format!("W={least},{most},{}", real(widths.sum())),
    };
    let remaining = last - slot + 1;
    evaluator.hooks.print(&format!("Current box ({slot}/{last},remain:{remaining}), Sol: {solutions} ({widths})"));
    if level(evaluator) >= 2 {
        evaluator.hooks.print(&vector(x));
    }
}

/// Reports a child and its values.
#[inline]
pub(super) fn child(evaluator: &mut Evaluator, x: &[Interval], found: &mut Enclosure, survives: bool) -> Result<()> {
    if level(evaluator) >= 2 { print_child(evaluator, x, found, survives) } else { Ok(()) }
}

#[cold]
fn print_child(evaluator: &mut Evaluator, x: &[Interval], found: &mut Enclosure, survives: bool) -> Result<()> {
    if !survives && evaluator.options.Interval_Evaluate_Equation_Alone.get() != 0 {
        // The functions after the one that ruled the box out have no value yet.
        evaluator.evaluate(x, found)?;
    }
    let (ranges, values) = (vector(x), vector(&found.values));
    let widths = [x, &found.values].map(|x| real(boxes::width(x)));
    evaluator.hooks.print(&format!(
        "New  box\n{ranges}\nFunction value:\n{values}\nMax width variable:{}\nMax width function:{}",
        widths[0], widths[1]
    ));
    Ok(())
}

fn vector(x: &[Interval]) -> String {
    let ranges: Vec<_> = x.iter().map(|range| format!("[{},{}]", real(range.lo), real(range.hi))).collect();
    format!("({})", ranges.join(" ; "))
}

/// As C's `%g`.
fn real(value: f64) -> String {
    let scientific = format!("{:.5e}", value + 0.0);
    let Some((digits, exponent)) = scientific.split_once('e') else { return scientific };
    let trimmed = |text: &str| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }.to_owned()
    };
    match exponent.parse::<i32>().unwrap_or(0) {
        exponent @ -4..6 => trimmed(&format!("{:.*}", (5 - exponent) as usize, value + 0.0)),
        exponent => format!("{}e{exponent:+03}", trimmed(digits)),
    }
}

#[test]
fn reals_print_as_in_c() {
    let values = [0.0, 100.0, -1.2345678, 0.0001234567, 1e-5, 999999.7, f64::INFINITY];
    assert_eq!(values.map(real), ["0", "100", "-1.23457", "0.000123457", "1e-05", "1e+06", "inf"]);
}
