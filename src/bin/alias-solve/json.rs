//! The result as one JSON object, written as it goes, with a line for each box.

use std::io::{self, Write};

use serde_json::json;

use crate::outcome::{KINDS, Outcome, rank, reason};

/// Changes only if a key changes its meaning or goes.
const FORMAT: u32 = 1;

pub fn write(out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
    write!(out, r#"{{"format": {FORMAT}, "status": "#)?;
    match outcome.stop() {
        None => write!(out, r#""complete""#)?,
        Some((word, _)) => write!(out, r#""stopped", "stopped_by": "{word}""#)?,
    }
    write!(out, r#", "solver": "{}", "variables": {}, "boxes": ["#, outcome.solver.name(), json!(outcome.variables))?;
    for (number, finding) in outcome.report.findings.iter().enumerate() {
        write!(out, "{}\n  {{\"kind\": \"{}\", ", comma(number), KINDS[rank(finding.kind())].0)?;
        if let Some((word, _)) = reason(finding.kind()) {
            write!(out, r#""reason": "{word}", "#)?;
        }
        write!(out, r#""bounds": ["#)?;
        for (variable, range) in finding.bounds().iter().enumerate() {
            write!(out, "{}[{},{}]", comma(variable), bound(range.lo()), bound(range.hi()))?;
        }
        write!(out, "]}}")?;
    }
    let report = &outcome.report;
    writeln!(out, "\n], \"stats\": {{\"boxes\": {}, \"seconds\": {}}}}}", report.boxes, json!(report.seconds))
}

/// The object for a run that could not start.
pub fn write_refusal(out: &mut dyn Write, message: &str) -> io::Result<()> {
    writeln!(out, r#"{{"format": {FORMAT}, "status": "error", "message": {}}}"#, json!(message))
}

fn comma(place: usize) -> &'static str {
    if place == 0 { "" } else { "," }
}

fn bound(value: f64) -> serde_json::Value {
    // Adding 0 turns -0 into 0.
    if value.is_finite() { json!(value + 0.0) } else { json!(value.to_string()) }
}
