//! Running the solvers on a text system.

use super::TextSystem;
use crate::error::Result;
use crate::interval::environment::{self, Guard};
use crate::interval::lanes::Kernel;
use crate::options::Options;
use crate::search::findings::Report;
use crate::search::limits::Progress;
use crate::search::pool::Threads;
use crate::solver::certified::{self, Problem, Settings};

/// By the value of the field `kernel`.
pub(crate) const KERNELS: [Kernel; 4] = [Kernel::Auto, Kernel::Portable, Kernel::Avx2, Kernel::Avx512];

/// Checks the fields, and gathers those of the certified solver.
pub(crate) fn settings(options: &Options) -> Result<Settings> {
    options.validate()?;
    Ok(Settings {
        absolute: Some(options.tolerance.get()).filter(|&tolerance| tolerance >= 0.0),
        relative: options.relative_tolerance.get(),
        per_variable: options.tolerances.to_vec(),
        limits: options.limits(),
        kernel: KERNELS[options.kernel.get() as usize],
        threads: Threads::new(options.threads.get() as usize),
    })
}

impl TextSystem {
    /// Runs the certified solver on the constraints: every solution in the domain lies in a box of the report.
    ///
    /// `observer` is called at short intervals, and stops the search by returning false. An error means that the
    /// search could not start; a failure on the way is in the report.
    pub fn solve(&self, options: &Options, observer: impl FnMut(&Progress) -> bool) -> Result<Report> {
        let _environment = Guard::enter();
        let settings = settings(options)?;
        certified::solve(Problem::Text(&*options.restate(self.model())?), &settings, &mut contained(observer))
    }
}

/// Keeps the caller's code from changing the floating-point environment of a search.
pub(super) fn contained(mut observer: impl FnMut(&Progress) -> bool) -> impl FnMut(&Progress) -> bool {
    move |progress| {
        let goes_on = observer(progress);
        environment::reset();
        goes_on
    }
}
