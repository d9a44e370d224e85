//! The result as one JSON object, written as it goes, with a line for each box.

use std::io::{self, Write};

use alias_interval::{Report, Sharing};
use serde_json::json;

use crate::outcome::{KINDS, Outcome, rank, reason};

/// Changes only if a key changes its meaning or goes.
const FORMAT: u32 = 1;

/// Opens the object, and in it the list of boxes.
pub fn write_head(out: &mut dyn Write, stop: Option<(&str, &str)>, solver: &str, variables: &[&str]) -> io::Result<()> {
    write!(out, r#"{{"format": {FORMAT}, "status": "#)?;
    match stop {
        None => write!(out, r#""complete""#)?,
        Some((word, _)) => write!(out, r#""stopped", "stopped_by": "{word}""#)?,
    }
    write!(out, r#", "solver": "{solver}", "variables": {}, "boxes": ["#, json!(variables))
}

pub fn write(out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
    write_head(out, outcome.stop(), outcome.solver.name(), &outcome.variables)?;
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
    let Report { boxes, seconds, sharing, .. } = outcome.report;
    write!(out, "\n], \"stats\": {{\"boxes\": {boxes}, \"seconds\": {}", json!(seconds))?;
    let Sharing { threads, steals, ranks, transfers, messages, message_bytes, earlier_boxes, .. } = sharing;
    write!(out, r#", "earlier_boxes": {earlier_boxes}, "threads": {threads}, "steals": {steals}"#)?;
    if ranks > 0 {
        write!(out, r#", "ranks": {ranks}, "transfers": {transfers}, "messages": {messages}"#)?;
        write!(out, r#", "message_bytes": {message_bytes}"#)?;
    }
    writeln!(out, "}}}}")
}

/// The object for a run that could not start.
pub fn write_refusal(out: &mut dyn Write, message: &str) -> io::Result<()> {
    writeln!(out, r#"{{"format": {FORMAT}, "status": "error", "message": {}}}"#, json!(message))
}

fn comma(place: usize) -> &'static str {
    if place == 0 { "" } else { "," }
}

pub fn bound(value: f64) -> serde_json::Value {
    // Adding 0 turns -0 into 0.
    if value.is_finite() { json!(value + 0.0) } else { json!(value.to_string()) }
}
