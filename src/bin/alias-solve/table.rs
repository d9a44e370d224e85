//! The result for people to read: the boxes, then what is known of them.

use std::collections::BTreeSet;
use std::io::{self, Write};

use alias_interval::{Finding, Kind};

use crate::arguments::Solver;
use crate::digits;
use crate::outcome::{KINDS, Outcome, rank, reason};

/// For each of `KINDS`. Few enough that the roots stay on the screen.
const MOST_LISTED: [usize; KINDS.len()] = [usize::MAX, usize::MAX, 10, 10, 3];
/// Most proved roots have this many, so their columns come out even.
pub const USUAL_DIGITS: usize = 12;
const GAP: &str = "  ";

/// Writes a row for each box if that fits in `width` characters, and otherwise a paragraph.
pub fn write(out: &mut dyn Write, outcome: &Outcome, list_all: bool, width: usize) -> io::Result<()> {
    let mut listed = [0; KINDS.len()];
    let mut rows = vec![["#", "kind"].iter().chain(&outcome.variables).map(|&name| name.to_owned()).collect()];
    for (number, finding) in (1..).zip(&outcome.report.findings) {
        let place = rank(finding.kind());
        if list_all || listed[place] < MOST_LISTED[place] {
            listed[place] += 1;
            rows.push(row(number, finding, if list_all { digits::MOST_DIGITS } else { USUAL_DIGITS }));
        }
    }
    if rows.len() > 1 {
        let widths: Vec<_> = (0..rows[0].len()).map(|column| widest(rows.iter().map(|row| &row[column]))).collect();
        if widths.iter().map(|width| width + GAP.len()).sum::<usize>() <= width {
            write_rows(out, &mut rows)?;
        } else {
            rows[1..].iter().try_for_each(|row| write_paragraph(out, &outcome.variables, row, width))?;
        }
    }
    write_summary(out, outcome, listed)
}

fn row(number: usize, finding: &Finding, most_digits: usize) -> Vec<String> {
    let kind = finding.kind();
    let label = KINDS[rank(kind)].0.to_owned() + &reason(kind).map_or(String::new(), |(word, _)| format!(" ({word})"));
    let values = finding.bounds().iter().map(|&range| match kind {
        Kind::Inner => digits::inner_bounds(range),
        Kind::Pending => digits::bounds(range),
        _ => digits::certain(range, most_digits),
    });
    [number.to_string(), label].into_iter().chain(values).collect()
}

fn widest<T: AsRef<str>>(texts: impl Iterator<Item = T>) -> usize {
    texts.map(|text| text.as_ref().chars().count()).max().unwrap_or(0)
}

/// Leaves room for a sign, so that digits line up.
fn signed(value: &str) -> String {
    if value.starts_with('-') { value.to_owned() } else { format!(" {value}") }
}

fn write_rows(out: &mut dyn Write, rows: &mut [Vec<String>]) -> io::Result<()> {
    rows.iter_mut().flat_map(|row| &mut row[2..]).for_each(|cell| *cell = signed(cell));
    let widths: Vec<_> = (0..rows[0].len()).map(|column| widest(rows.iter().map(|row| &row[column]))).collect();
    for row in &*rows {
        let mut line = format!("{:>1$}{GAP}", row[0], widths[0]);
        line.extend(row.iter().zip(&widths).skip(1).map(|(cell, width)| format!("{cell:width$} ")));
        writeln!(out, "{}", line.trim_end())?;
    }
    writeln!(out)
}

pub fn write_paragraph(out: &mut dyn Write, variables: &[&str], row: &[String], width: usize) -> io::Result<()> {
    writeln!(out, "{}{GAP}{}", row[0], row[1])?;
    let name_width = widest(variables.iter());
    let entries: Vec<_> = variables
        .iter()
        .zip(&row[2..])
        .map(|(name, value)| format!("{GAP} {name:name_width$} {}", signed(value)))
        .collect();
    let entry_width = widest(entries.iter());
    for entries in entries.chunks((width / entry_width.max(1)).max(1)) {
        let line: String = entries.iter().map(|entry| format!("{entry:entry_width$}")).collect();
        writeln!(out, "{}", line.trim_end())?;
    }
    writeln!(out)
}

fn write_summary(out: &mut dyn Write, outcome: &Outcome, listed: [usize; KINDS.len()]) -> io::Result<()> {
    let (report, counts) = (&outcome.report, outcome.counts());
    for ((name, meaning), count) in KINDS.into_iter().zip(counts).filter(|&(_, count)| count > 0) {
        writeln!(out, "{count} {name}: {meaning}.")?;
        if name == "undecided" {
            let reasons: BTreeSet<_> = report.findings.iter().filter_map(|finding| reason(finding.kind())).collect();
            reasons.iter().try_for_each(|(word, meaning)| writeln!(out, "{GAP}{word}: {meaning}."))?;
        }
    }
    if listed != counts {
        let unlisted = report.findings.len() - listed.iter().sum::<usize>();
        writeln!(out, "The table leaves out {unlisted} of these; --all lists them.")?;
    }
    let verdict = match (outcome.stop(), outcome.solver) {
        (Some((_, phrase)), _) => format!("{phrase}: the pending boxes may hold more solutions"),
        (None, Solver::Alias(_)) => format!("ALIAS's {} solver has finished", outcome.solver.name()),
        (None, Solver::Certified) if report.findings.is_empty() => "There is no solution in the domain".to_owned(),
        (None, Solver::Certified) => "There is no other solution in the domain".to_owned(),
    };
    write_effort(out, &verdict, report.boxes, report.seconds)
}

pub fn write_effort(out: &mut dyn Write, phrase: &str, boxes: u64, seconds: f64) -> io::Result<()> {
    writeln!(out, "{phrase} ({boxes} {} searched in {seconds:.3} s).", if boxes == 1 { "box" } else { "boxes" })
}
