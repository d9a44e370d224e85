//! The ALIAS solvers through C callbacks: `cargo bench --bench alias`.
//!
//! Reports the cost of a box, checks that it and the memory stay flat as a search grows, and compares the modes.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{CString, c_char, c_int, c_void};
use std::ops::{Add, Mul, Sub};
use std::process::ExitCode;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use alias_interval::Interval;

/// Broyden's tridiagonal system, on [-10, 10] in each variable.
const SIZE: usize = 7;
/// The least time over this many runs is reported.
const RUNS: usize = 3;

type Callback = unsafe extern "C" fn(*mut c_void, c_int, c_int, *const Interval, *mut Interval) -> c_int;
type Solver = unsafe extern "C" fn(*mut c_void) -> c_int;

unsafe extern "C" {
    fn alias_context_new() -> *mut c_void;
    fn alias_context_free(context: *mut c_void);
    fn alias_set_function(context: *mut c_void, m: c_int, n: c_int, callback: Callback, data: *mut c_void) -> c_int;
    fn alias_set_gradient(context: *mut c_void, callback: Callback, data: *mut c_void) -> c_int;
    fn alias_set_hessian(context: *mut c_void, callback: Callback, data: *mut c_void) -> c_int;
    fn alias_set_text(context: *mut c_void, name: *const c_char, value: *const c_char) -> c_int;
    fn alias_get_box_counts(context: *const c_void, searched: *mut i64, slots: *mut i64) -> c_int;
    fn alias_solve_general(context: *mut c_void) -> c_int;
    fn alias_solve_gradient(context: *mut c_void) -> c_int;
    fn alias_solve_hessian(context: *mut c_void) -> c_int;
}

static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);
static BYTES: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.fetch_add(1, Relaxed);
        PEAK.fetch_max(BYTES.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[inline]
fn equation<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>>(
    row: usize,
    x: &[T],
    [one, two, three]: [T; 3],
) -> T {
    let mut value = (three - two * x[row]) * x[row] + one;
    if row > 0 {
        value = value - x[row - 1];
    }
    if row + 1 < SIZE { value - two * x[row + 1] } else { value }
}

unsafe extern "C" fn function(
    calls: *mut c_void,
    first: c_int,
    last: c_int,
    x: *const Interval,
    values: *mut Interval,
) -> c_int {
    // SAFETY: the library passes arrays of the system's size, and the counter that `measure` gave it.
    let (calls, x, values) =
        unsafe { (&mut *calls.cast::<u64>(), &*x.cast::<[_; SIZE]>(), &mut *values.cast::<[_; SIZE]>()) };
    *calls += 1;
    for (row, value) in (first as usize..).zip(&mut values[first as usize..=last as usize]) {
        *value = equation(row, x, [1.0, 2.0, 3.0].map(Interval::point));
    }
    0
}

unsafe extern "C" fn gradient(
    _: *mut c_void,
    row: c_int,
    column: c_int,
    x: *const Interval,
    result: *mut Interval,
) -> c_int {
    // SAFETY: the library passes a box, a valid column and room for one result.
    unsafe {
        *result = match column - row {
            0 => 3.0 - 4.0 * *x.add(column as usize),
            offset => Interval::point(if offset == -1 {
                -1.0
            } else if offset == 1 {
                -2.0
            } else {
                0.0
            }),
        };
    }
    0
}

unsafe extern "C" fn hessian(
    _: *mut c_void,
    first: c_int,
    last: c_int,
    _: *const Interval,
    entries: *mut Interval,
) -> c_int {
    for row in first as usize..=last as usize {
        // SAFETY: the library passes room for every function's matrix.
        unsafe { *entries.add((row * SIZE + row) * SIZE + row) = Interval::point(-4.0) };
    }
    0
}

/// The processor time of this thread, which other processes disturb less than they do the clock.
fn cpu_milliseconds() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is valid during the call.
    assert_eq!(unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) }, 0);
    1e3 * time.tv_sec as f64 + 1e-6 * time.tv_nsec as f64
}

#[derive(Clone, Copy)]
struct Run {
    milliseconds: f64,
    boxes: i64,
    calls: u64,
    allocations: usize,
    kilobytes: usize,
}

impl Run {
    fn nanoseconds_per_box(self) -> f64 {
        1e6 * self.milliseconds / self.boxes as f64
    }
}

/// `settings` are `NAME=VALUE` words; a value ending in `*` is repeated for each variable.
fn measure(solver: Solver, settings: &str) -> Run {
    let (mut calls, mut boxes) = (0_u64, 0);
    // SAFETY: the calls follow the header, and `calls` outlives the context.
    unsafe {
        let context = alias_context_new();
        alias_set_function(context, SIZE as c_int, SIZE as c_int, function, (&raw mut calls).cast());
        alias_set_gradient(context, gradient, null_mut());
        alias_set_hessian(context, hessian, null_mut());
        for setting in
            "ALIAS_Init_Domain=[-10,10]* Dist=0.1 box_limit=2e6".split(' ').chain(settings.split_whitespace())
        {
            let (name, value) = setting.split_once('=').expect("NAME=VALUE");
            let value = value.strip_suffix('*').map_or(value.to_owned(), |entry| [entry; SIZE].join(","));
            let [name, value] = [name, &value].map(|text| CString::new(text).expect("no zero byte"));
            assert_eq!(alias_set_text(context, name.as_ptr(), value.as_ptr()), 0, "{setting}");
        }
        let (allocations, bytes, start) = (ALLOCATIONS.load(Relaxed), BYTES.load(Relaxed), cpu_milliseconds());
        PEAK.store(bytes, Relaxed);
        assert!(solver(context) >= 0, "{settings}");
        let milliseconds = cpu_milliseconds() - start;
        let (allocations, kilobytes) = (ALLOCATIONS.load(Relaxed) - allocations, (PEAK.load(Relaxed) - bytes) / 1024);
        alias_get_box_counts(context, &mut boxes, null_mut());
        alias_context_free(context);
        Run { milliseconds, boxes, calls, allocations, kilobytes }
    }
}

fn row(label: &str, solver: Solver, settings: &str) -> Run {
    let runs = (0..RUNS).map(|_| measure(solver, settings));
    let run = runs.min_by(|a, b| a.milliseconds.total_cmp(&b.milliseconds)).expect("at least one run");
    let Run { milliseconds, boxes, calls, allocations, kilobytes } = run;
    println!(
        "{label:44} {milliseconds:8.1} {boxes:8} {calls:8} {:7.0} {allocations:7} {kilobytes:7}",
        run.nanoseconds_per_box()
    );
    run
}

fn heading(title: &str) {
    println!(
        "\n{title:44} {:>8} {:>8} {:>8} {:>7} {:>7} {:>7}",
        "ms", "boxes", "F calls", "ns/box", "allocs", "peak kB"
    );
}

/// Nanoseconds for one evaluation of the whole system in plain inari.
fn inari_evaluation() -> f64 {
    let interval = |lo: f64, hi: f64| inari::Interval::try_from((lo, hi)).expect("a valid interval");
    let (x, constants) = ([interval(-0.7, 0.3); SIZE], [1.0, 2.0, 3.0].map(|value| interval(value, value)));
    let pass = |_| {
        let start = cpu_milliseconds();
        for row in (0..SIZE).cycle().take(1000 * SIZE) {
            std::hint::black_box(equation(row, std::hint::black_box(&x), constants));
        }
        1e3 * (cpu_milliseconds() - start)
    };
    (0..50).map(pass).fold(f64::INFINITY, f64::min)
}

/// Whether a search ten times as long costs about the same for each box, and allocates only for its solutions.
fn stays_flat(label: &str, settings: &str) -> bool {
    let [short, long] = [100_000, 1_000_000].map(|boxes| {
        row(
            &format!("{label}, {boxes} boxes"),
            alias_solve_general,
            &format!("{settings} Single_Bisection=1 epsilon=1e-300 epsilonf=0 box_limit={boxes}"),
        )
    });
    long.boxes == 10 * short.boxes
        && long.nanoseconds_per_box() < 1.5 * short.nanoseconds_per_box()
        && long.allocations < long.boxes as usize / 50
}

fn main() -> ExitCode {
    const GENERAL: &str = "Reverse_Storage=15 Single_Bisection=1 epsilon=1e-3 epsilonf=0";
    const SMEAR: &str = "Reverse_Storage=15 Single_Bisection=2";
    heading("Solver");
    let general = row("general", alias_solve_general, GENERAL);
    let others = [row("gradient", alias_solve_gradient, SMEAR), row("Hessian", alias_solve_hessian, SMEAR)];
    let in_inari = general.calls as f64 / general.boxes as f64 * inari_evaluation();
    println!("The general solver's evaluations alone would take {in_inari:.0} ns a box in plain inari.");

    heading("Growth");
    let wide = "ALIAS_Init_Domain=[-1000,1000]* ALIAS_Type_Eq=0,0,0,0,-1,-1,-1";
    let flat = stays_flat("direct", wide) & stays_flat("reverse", &format!("{wide} Reverse_Storage=2"));
    let roomy = row("general, M = 2e9", alias_solve_general, &format!("{GENERAL} M=2000000000"));

    heading("Bisection and storage, general solver");
    for settings in [
        "Single_Bisection=0",
        "Single_Bisection=2",
        "Single_Bisection=5",
        "Single_Bisection=6",
        "ALIAS_Mixed_Bisection=2",
        "Order=1",
        "Reverse_Storage=0",
    ] {
        row(settings, alias_solve_general, &format!("{GENERAL} {settings}"));
    }
    heading("Bisection, gradient solver");
    for mode in [0, 1, 3, 4, 5, 6, 8] {
        row(&format!("Single_Bisection={mode}"), alias_solve_gradient, &format!("{SMEAR} Single_Bisection={mode}"));
    }
    for (title, solver, base) in
        [("general", alias_solve_general as Solver, GENERAL), ("gradient", alias_solve_gradient, SMEAR)]
    {
        heading(&format!("3B with slices of 0.01, {title} solver"));
        for settings in [
            "ALIAS_Use3B=1",
            "ALIAS_Use3B=2",
            "ALIAS_Use3B=1 ALIAS_Full3B=1",
            "ALIAS_Use3B=2 ALIAS_Full3B=1",
            "ALIAS_Use3B=1 ALIAS_Switch_3B=0.001",
        ] {
            row(settings, solver, &format!("{base} ALIAS_Delta3B=0.01* ALIAS_Max3B=30* {settings}"));
        }
    }

    let frugal = others.iter().chain([&general]).all(|run| run.allocations < 2000);
    let targets = [
        ("flat cost", flat),
        ("no allocation per box", frugal),
        ("memory independent of M", roomy.kilobytes == general.kilobytes),
    ];
    println!();
    targets.iter().for_each(|(target, is_met)| println!("{target}: {}", if *is_met { "met" } else { "SHORT" }));
    if targets.iter().all(|&(_, is_met)| is_met) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
