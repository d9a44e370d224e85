//! The certified optimiser on one thread, and beside IBEX when given its path.
//!
//! `cargo bench --bench optimiser -- [--ibex IBEXOPT] [FILE.bch]...`
//!
//! Times are CPU seconds of the whole process. Files replace the problems of `tests/optima`.

mod common;

use std::path::{Path, PathBuf};
use std::process::Command;

use common::{Run, geometric_mean, typical_run};
use serde_json::Value;

const ABSOLUTE_GAP: &str = "1e-7";
/// The default of `ibexopt`, then ours.
const RELATIVE_GAPS: [&str; 2] = ["1e-3", "1e-6"];
const TIME_LIMIT: &str = "10";
/// IBEX takes equations to within 1e-8, so its minimum may be a little lower.
const AGREEMENT: f64 = 1e-6;

/// A search that closed the gap.
struct Solved {
    run: Run,
    bounds: [f64; 2],
    boxes: u64,
}

fn ours(file: &Path, gap: &str) -> Option<Solved> {
    let options = ["--json", "--threads", "1", "--gap", ABSOLUTE_GAP, "--relative-gap", gap, "--timeout", TIME_LIMIT];
    let run = typical_run(Command::new(env!("CARGO_BIN_EXE_alias-solve")).arg(file).args(options));
    let result: Value = serde_json::from_str(&run.output).expect("alias-solve prints JSON");
    let bounds = [result["optimum"][0].as_f64()?, result["optimum"][1].as_f64()?];
    (result["verdict"] == "optimal").then_some(Solved { run, bounds, boxes: result["stats"]["boxes"].as_u64()? })
}

fn ibex(program: &str, file: &Path, gap: &str) -> Option<Solved> {
    let cover = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ibexopt.cov");
    let options = ["-a", ABSOLUTE_GAP, "-r", gap, "-t", TIME_LIMIT, "-o"];
    let run = typical_run(Command::new(program).arg(file).args(options).arg(cover));
    let line = |label: &str| Some(run.output.split_once(label)?.1.lines().next()?.trim());
    let (lo, hi) = line("f* in")?.trim_matches(['[', ']']).split_once(',')?;
    let (bounds, boxes) = ([lo.trim().parse().ok()?, hi.trim().parse().ok()?], line("number of cells:")?.parse().ok()?);
    run.output.contains("optimization successful").then_some(Solved { run, bounds, boxes })
}

fn compare(files: &[PathBuf], peer: Option<&str>, gap: &str) {
    println!("\nRelative gap {gap}\n\n| Problem | Boxes | ms | MB | IBEX boxes | IBEX ms | IBEX MB | Ratio |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let cells = |solved: &Option<Solved>| match solved {
        Some(Solved { run, boxes, .. }) => format!("{boxes} | {:.1} | {:.0}", 1e3 * run.seconds, run.megabytes),
        None => "- | - | -".to_owned(),
    };
    let mut ratios = Vec::new();
    for file in files {
        let (own, other) = (ours(file, gap), peer.and_then(|program| ibex(program, file, gap)));
        let ratio = own.as_ref().zip(other.as_ref()).map_or("-".to_owned(), |(own, other)| {
            let apart = own.bounds[0].max(other.bounds[0]) - own.bounds[1].min(other.bounds[1]);
            let remark = if apart > AGREEMENT * (1.0 + own.bounds[1].abs()) { ", bounds disagree" } else { "" };
            ratios.push(other.run.seconds / own.run.seconds);
            format!("{:.1}{remark}", other.run.seconds / own.run.seconds)
        });
        println!(
            "| {} | {} | {} | {ratio} |",
            file.file_stem().unwrap_or_default().display(),
            cells(&own),
            cells(&other)
        );
    }
    if let Some(worst) = ratios.iter().copied().reduce(f64::min) {
        println!("\nGeometric mean {:.1}, worst {worst:.1}, on {} problems", geometric_mean(&ratios), ratios.len());
    }
}

fn main() {
    let (mut peer, mut files) = (None, Vec::new());
    let mut arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--ibex" => peer = Some(arguments.next().expect("--ibex takes the path of ibexopt")),
            _ => files.push(PathBuf::from(argument)),
        }
    }
    if files.is_empty() {
        let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/optima"));
        files.extend(folder.expect("the problems are there").flatten().map(|entry| entry.path()));
        files.sort();
    }
    RELATIVE_GAPS.iter().for_each(|gap| compare(&files, peer.as_deref(), gap));
    println!("\nA dash: no peer given, or the gap was still open after {TIME_LIMIT} s.");
}
