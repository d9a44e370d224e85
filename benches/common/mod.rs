//! Timing whole processes.

use std::io::Read;
use std::process::{Command, Stdio};

pub struct Run {
    pub output: String,
    /// User plus system time.
    pub seconds: f64,
    /// Peak resident memory.
    pub megabytes: f64,
}

/// Runs a command to its end, whatever its exit status.
#[expect(clippy::zombie_processes, reason = "wait4 reaps the child, and tells what it used")]
pub fn run(command: &mut Command) -> Run {
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let mut output = Vec::new();
    child.stdout.take().expect("piped").read_to_end(&mut output).expect("the output is readable");
    // SAFETY: `rusage` is plain integers, for which zeros are valid, and `wait4` writes only to its arguments.
    let usage = unsafe {
        let mut usage = std::mem::zeroed::<libc::rusage>();
        assert!(libc::wait4(child.id() as libc::pid_t, &mut 0, 0, &mut usage) > 0, "the child can be waited for");
        usage
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + 1e-6 * time.tv_usec as f64;
    Run {
        output: String::from_utf8_lossy(&output).into_owned(),
        seconds: seconds(usage.ru_utime) + seconds(usage.ru_stime),
        megabytes: usage.ru_maxrss as f64 / if cfg!(target_os = "macos") { 1e6 } else { 1e6 / 1024.0 },
    }
}

/// The median of five runs, or the one run of a command that takes long.
pub fn typical_run(command: &mut Command) -> Run {
    let mut runs = vec![run(command)];
    if runs[0].seconds < 0.5 {
        runs.extend((0..4).map(|_| run(command)));
    }
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    runs.swap_remove(runs.len() / 2)
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
