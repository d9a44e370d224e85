//! Speed-up on threads and on MPI ranks, measured in one run on an otherwise idle machine:
//! `cargo bench --bench scaling -- [--mpi PATH/alias-solve-mpi] [--workers N] [FILE]...`
//!
//! Without files, each of four families is grown until one thread takes a second.

#[path = "solver/families.rs"]
mod families;

use std::error::Error;
use std::iter::successors;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;
use std::{fs, thread};

use clap::{arg, value_parser};
use families::{FAMILIES, Family};
use serde_json::Value;

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

/// Each round runs every arrangement once, and the fastest run of each counts.
const ROUNDS: usize = 5;
const LEAST_SECONDS: f64 = 1.0;
const MOST_SECONDS: &str = "5";
/// On two workers.
const THREAD_TARGET: f64 = 1.8;
const RANK_TARGET: f64 = 1.7;

fn family(name: &str) -> Result<&'static Family> {
    Ok(FAMILIES.iter().find(|family| family.name == name).ok_or("no such family")?)
}

/// Three coupled waves: cheap boxes and thousands of roots, which all pass through one thread.
fn waves(half: usize) -> String {
    let equations = "sin(x + 0.3*y) = 0.2*cos(z); sin(y + 0.3*z) = 0.2*cos(x); sin(z + 0.3*x) = 0.2*cos(y);";
    format!("Constants h = {half}; Variables x in [-h, h]; y in [-h, h]; z in [-h, h]; Constraints {equations} end")
}

/// Yamamura's tunnel diodes: a few large boxes. Their sum is an unknown, since MPI ranks would not make it one.
fn diodes(count: usize) -> String {
    let equations = "for i = 1:n; 2.5*x(i)^3 - 10.5*x(i)^2 + 11.8*x(i) + total = i; end total = sum(x);";
    format!("Constants n = {count}; Variables x[n] in [-1e8, 1e8]; total in [-1e12, 1e12]; Constraints {equations} end")
}

struct Run {
    /// From launch to exit.
    wall: f64,
    /// The search alone, without starting the processes or printing.
    search: f64,
    stats: Value,
    boxes_returned: usize,
}

fn run(mut command: Command, file: &Path, threads: usize) -> Result<Run> {
    let start = Instant::now();
    let output =
        command.arg(file).args(["--json", "--threads", &threads.to_string()]).stderr(Stdio::inherit()).output()?;
    let wall = start.elapsed().as_secs_f64();
    if !output.status.success() {
        return Err(format!("{command:?}: {}", output.status).into());
    }
    let result: Value = serde_json::from_slice(&output.stdout)?;
    let (stats, boxes_returned) = (result["stats"].clone(), result["boxes"].as_array().map_or(0, Vec::len));
    Ok(Run { wall, search: stats["seconds"].as_f64().ok_or("no time in the result")?, stats, boxes_returned })
}

fn on_threads(file: &Path, threads: usize) -> Result<Run> {
    run(Command::new(env!("CARGO_BIN_EXE_alias-solve")), file, threads)
}

fn on_ranks(program: &Path, file: &Path, ranks: usize) -> Result<Run> {
    let mut command = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/mpi/launch"));
    command.args(["-n", &ranks.to_string()]).arg(program);
    run(command, file, 1)
}

/// Independent searches at once. Cores that share caches or a clock keep even these below a perfect speed-up.
fn side_by_side(file: &Path, copies: usize) -> Result<f64> {
    thread::scope(|scope| {
        let running: Vec<_> = (0..copies).map(|_| scope.spawn(|| on_threads(file, 1))).collect();
        running.into_iter().map(|copy| Ok(copy.join().map_err(|_| "a run panicked")??.search / copies as f64)).sum()
    })
}

fn write_problem(name: &str, text: &str) -> Result<PathBuf> {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&file, text)?;
    Ok(file)
}

/// The first size that takes long enough, or the one before it if that takes far too long.
fn grow(Family { name, text, sizes }: &Family) -> Result<PathBuf> {
    let mut last = None;
    for size in successors(sizes.last().copied(), |size| Some(size + 1 + size / 16)).take(80) {
        let file = write_problem(&format!("{name}-{size}"), &text(size))?;
        let mut command = Command::new(env!("CARGO_BIN_EXE_alias-solve"));
        command.args(["--timeout", MOST_SECONDS]);
        match run(command, &file, 1) {
            Ok(run) if run.search >= LEAST_SECONDS => return Ok(file),
            Ok(_) => last = Some(file),
            Err(error) => return last.ok_or(error),
        }
    }
    Err(format!("{name} never takes long enough").into())
}

fn fastest(runs: Vec<Run>) -> Option<Run> {
    runs.into_iter().min_by(|a, b| a.search.total_cmp(&b.search))
}

/// Prints the figures of one problem, and tells whether they meet the targets.
fn measure(file: &Path, workers: usize, mpi: Option<&Path>) -> Result<bool> {
    let (mut alone, mut threads, mut ranks, mut copies) = (Vec::new(), Vec::new(), Vec::new(), f64::INFINITY);
    for _ in 0..ROUNDS {
        alone.push(on_threads(file, 1)?);
        threads.push(on_threads(file, workers)?);
        ranks.extend(mpi.map(|program| on_ranks(program, file, workers)).transpose()?);
        copies = copies.min(side_by_side(file, workers)?);
    }
    if threads.iter().chain(&ranks).any(|run| run.boxes_returned != alone[0].boxes_returned) {
        return Err(format!("{}: the number of results depends on the workers", file.display()).into());
    }
    let alone = fastest(alone).ok_or("no run")?;
    let name = file.file_name().unwrap_or_default().display();
    println!("{name}: {:.2} s, {} boxes, {} results", alone.search, alone.stats["boxes"], alone.boxes_returned);
    println!("  {workers} separate runs: {:.2}x the throughput", workers as f64 * alone.search / copies);
    let mut meets_targets = true;
    for (label, runs, target, counts) in [
        ("threads", threads, THREAD_TARGET, &["boxes", "steals"][..]),
        ("ranks", ranks, RANK_TARGET, &["boxes", "transfers", "messages", "message_bytes"]),
    ] {
        let Some(run) = fastest(runs) else { continue };
        let (search, wall) = (alone.search / run.search, alone.wall / run.wall);
        let counts: String = counts.iter().map(|key| format!(", {} {key}", run.stats[key])).collect();
        println!("  {workers} {label}: {search:.2}x ({wall:.2}x from launch to exit){counts}");
        meets_targets &= workers != 2 || search >= target;
    }
    Ok(meets_targets)
}

/// What allowing threads costs a search too short to gain from them.
fn measure_small(workers: usize) -> Result<()> {
    for size in [2, 4] {
        let file = write_problem(&format!("Katsura-{size}"), &(family("Katsura")?.text)(size))?;
        let runs = (0..200).map(|round| on_threads(&file, [1, workers][round % 2])).collect::<Result<Vec<_>>>()?;
        let least = |first| runs[first..].iter().step_by(2).map(|run| run.wall).fold(f64::INFINITY, f64::min);
        println!("Katsura-{size}: {:.2} ms on 1 thread, {:.2} ms on {workers}", 1e3 * least(0), 1e3 * least(1));
    }
    Ok(())
}

fn main() -> Result<ExitCode> {
    let given = clap::Command::new("scaling")
        .arg(arg!(--mpi <PROGRAM>).value_parser(value_parser!(PathBuf)))
        .arg(arg!(--workers <N>).value_parser(value_parser!(usize)))
        .arg(arg!([FILE]...).value_parser(value_parser!(PathBuf)))
        .arg(arg!(--bench))
        .get_matches();
    let (mpi, workers) = (given.get_one::<PathBuf>("mpi").cloned(), given.get_one("workers").copied().unwrap_or(2));
    let mut files: Vec<PathBuf> = given.get_many("FILE").into_iter().flatten().cloned().collect();
    if files.is_empty() {
        measure_small(workers)?;
        let waves = Family { name: "Waves", text: waves, sizes: &[20] };
        let diodes = Family { name: "Yamamura", text: diodes, sizes: &[1000] };
        let families = [family("Katsura")?, family("Economics")?, &diodes, &waves];
        files = families.into_iter().map(grow).collect::<Result<_>>()?;
    }
    let verdicts = files.iter().map(|file| measure(file, workers, mpi.as_deref())).collect::<Result<Vec<_>>>()?;
    if mpi.is_none() {
        println!("Ranks were not measured: give --mpi PATH/alias-solve-mpi.");
    }
    if verdicts.contains(&false) {
        println!("Below the target of {THREAD_TARGET}x on 2 threads or {RANK_TARGET}x on 2 ranks.");
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}
