//! Time per interval operation beside plain inari, measured in one run: `cargo bench --bench arithmetic`.

use alias_interval::Interval;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

const OPERANDS: usize = 1024;
const BASIC_TARGET: f64 = 3.0;
const ELEMENTARY_TARGET: f64 = 20.0;

// SAFETY: these are the signatures in alias.h, and the functions accept any operands.
unsafe extern "C" {
    safe fn alias_add(a: Interval, b: Interval) -> Interval;
    safe fn alias_mul(a: Interval, b: Interval) -> Interval;
    safe fn alias_div(a: Interval, b: Interval) -> Interval;
}

/// Nanoseconds per operation in the fastest pass over the operands, which other processes have disturbed least.
fn time<T: Copy>(operands: &[(T, T)], operation: impl Fn(T, T) -> T) -> f64 {
    let mut results = vec![operands[0].0; operands.len()];
    let (start, mut fastest) = (Instant::now(), Duration::MAX);
    while start.elapsed() < Duration::from_millis(100) {
        let pass = Instant::now();
        for (result, &(a, b)) in results.iter_mut().zip(black_box(operands)) {
            *result = operation(a, b);
        }
        black_box(&mut results);
        fastest = fastest.min(pass.elapsed());
    }
    fastest.as_secs_f64() * 1e9 / operands.len() as f64
}

/// Pairs of intervals inside `[lo, hi]`, each up to a tenth as wide.
fn operands(lo: f64, hi: f64) -> Vec<(Interval, Interval)> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut interval = || {
        let start = lo + 0.9 * (hi - lo) * rng.f64();
        Interval::new(start, start + 0.1 * (hi - lo) * rng.f64())
    };
    (0..OPERANDS).map(|_| (interval(), interval())).collect()
}

/// Prints a row and tells whether it meets `target`.
fn compare(
    name: &str,
    target: f64,
    operands: &[(Interval, Interval)],
    ours: impl Fn(Interval, Interval) -> Interval,
    theirs: impl Fn(inari::Interval, inari::Interval) -> inari::Interval,
) -> bool {
    let convert = |x: Interval| inari::Interval::try_from((x.lo(), x.hi())).expect("a valid interval");
    let converted: Vec<_> = operands.iter().map(|&(a, b)| (convert(a), convert(b))).collect();
    let (ours, theirs) = (time(operands, ours), time(&converted, theirs));
    let is_met = theirs / ours >= target;
    let verdict = if is_met { "" } else { "  SHORT" };
    println!("{name:8} {ours:8.2} {theirs:9.1} {:7.1}x {target:5}x{verdict}", theirs / ours);
    is_met
}

macro_rules! rows {
    ($target:expr; $($name:literal on $lo:literal..$hi:literal: $operation:expr,)*) => {
        [$(compare($name, $target, &operands($lo, $hi), $operation, $operation)),*]
    };
}

fn main() -> ExitCode {
    println!("             ns  inari ns    ratio target");
    let basic = rows! { BASIC_TARGET;
        "add" on -5.0..5.0: |a, b| a + b,
        "sub" on -5.0..5.0: |a, b| a - b,
        "mul" on -5.0..5.0: |a, b| a * b,
        "div" on -5.0..5.0: |a, b| a / b,
        "sqr" on -5.0..5.0: |a, _| a.sqr(),
        "sqrt" on 0.0..10.0: |a, _| a.sqrt(),
    };
    let elementary = rows! { ELEMENTARY_TARGET;
        "powi 5" on -5.0..5.0: |a, _| a.powi(5),
        "pow" on 0.0..10.0: |a, b| a.pow(b),
        "exp" on -5.0..5.0: |a, _| a.exp(),
        "ln" on 0.0..10.0: |a, _| a.ln(),
        "log10" on 0.0..10.0: |a, _| a.log10(),
        "sin" on -5.0..5.0: |a, _| a.sin(),
        "cos" on -5.0..5.0: |a, _| a.cos(),
        "tan" on -5.0..5.0: |a, _| a.tan(),
        "asin" on -1.0..1.0: |a, _| a.asin(),
        "acos" on -1.0..1.0: |a, _| a.acos(),
        "atan" on -5.0..5.0: |a, _| a.atan(),
        "atan2" on -5.0..5.0: |a, b| a.atan2(b),
        "sinh" on -5.0..5.0: |a, _| a.sinh(),
        "cosh" on -5.0..5.0: |a, _| a.cosh(),
        "tanh" on -5.0..5.0: |a, _| a.tanh(),
        "asinh" on -5.0..5.0: |a, _| a.asinh(),
        "acosh" on 1.0..10.0: |a, _| a.acosh(),
        "atanh" on -1.0..1.0: |a, _| a.atanh(),
    };
    println!("Through the C interface, which adds a call and tests of the operands and the environment:");
    let operands = operands(-5.0, 5.0);
    for (name, exported) in [("add", alias_add as extern "C" fn(_, _) -> _), ("mul", alias_mul), ("div", alias_div)] {
        println!("{name:8} {:8.2}", time(&operands, |a, b| exported(a, b)));
    }
    if basic.into_iter().chain(elementary).all(|is_met| is_met) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
