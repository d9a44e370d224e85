//! The solvers and optimisers of ALIAS.

use std::ffi::c_int;

use super::context::{Context, with_context};
use super::kept::Results;
use crate::api;
use crate::classic::solutions::{Listener, Proof, Solution};
use crate::classic::{self, Job, Method, Outcome};
use crate::error::{Fault, Result};
use crate::options::{Options, Search};
use crate::search::Ending;
use crate::search::limits::Progress;

fn store(results: &mut Results, solution: Solution) {
    let proof = solution.proof.as_ref().map_or(Proof::Krawczyk, |proof| proof.0);
    results.push(solution.into(), proof);
}

/// Fails on the endings that the searches of ALIAS report as failures.
pub(super) fn check_alias_ending(ending: Ending, options: &Options) -> Result<()> {
    match ending {
        Ending::StorageFull => {
            Err(Fault::StorageFull.because(format!("more boxes are pending than M = {} allows", options.M.get())))
        }
        Ending::Cancelled => Err(Fault::Cancelled.because("the progress callback cancelled the search")),
        _ => Ok(()),
    }
}

/// Keeps the results current, so that callbacks can read the solutions so far.
impl Listener for Context {
    fn progress(&self, progress: &Progress) -> bool {
        self.callbacks.get().observe(progress)
    }

    fn added(&self, solution: &Solution) {
        store(&mut self.results.borrow_mut(), solution.clone());
    }

    fn removed(&self, index: usize) {
        self.results.borrow_mut().swap_remove(index);
    }
}

impl Context {
    /// Runs one of the searches of ALIAS, and keeps its results.
    pub(super) fn search_as_alias(&self, method: Method, search: impl FnOnce(Job) -> Result<Outcome>) -> Result<usize> {
        self.solve_with(|results| {
            let (mut system, mut hooks) = (self.system(method as c_int)?, self.hooks());
            results.warn(self.options.unread(Search::Alias));
            results.variables = system.variables();
            let job = Job { method, options: &self.options, system: &mut *system, hooks: &mut hooks, listener: self };
            let outcome = api::classic::run(search, job, self.model().as_deref())?;
            results.ending = outcome.ending().ok();
            // The copies for the callbacks have served.
            self.results.take();
            outcome.solutions.into_iter().for_each(|solution| store(results, solution));
            (results.pending, results.boxes, results.slots) = (outcome.pending, outcome.boxes, outcome.slots as u64);
            check_alias_ending(outcome.ending?, &self.options).map(|()| outcome.count)
        })
    }
}

/// # Safety
/// `context` follows the conventions of the header.
unsafe fn run(context: *mut Context, method: Method, search: fn(Job) -> Result<Outcome>) -> c_int {
    // SAFETY: by the contract above.
    unsafe { with_context(context, |context| context.search_as_alias(method, search)) }
}

/// Runs ALIAS's `Solve_General_Interval`, which needs no derivatives. It splits boxes until each is ruled out, is no
/// wider than `epsilon`, or has function enclosures no wider than `epsilonf`. Returns the number of solution boxes,
/// also when a time limit ends the search.
///
/// A solution box need not hold a root. But every solution in the domain lies in a solution box or a pending box,
/// however the search ends, as long as `Dist`, `ALIAS_Diam_Sing`, `ALIAS_Func_Has_Interval` and `ALIAS_ND` are all 0,
/// as they are by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_solve_general(context: *mut Context) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { run(context, Method::General, classic::solve) }
}

/// Runs ALIAS's `Solve_General_Gradient_Interval`. It is like `alias_solve_general`, and also uses first derivatives to
/// tighten enclosures and take Newton steps. If `epsilonf` is positive, it proves roots with the Krawczyk test.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_solve_gradient(context: *mut Context) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { run(context, Method::Gradient, classic::solve) }
}

/// Runs ALIAS's `Solve_General_JH_Interval`. It is like `alias_solve_gradient`, and also uses second derivatives and
/// the Kantorovitch test. It ignores `Dist`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_solve_hessian(context: *mut Context) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { run(context, Method::Hessian, classic::solve) }
}

/// Runs ALIAS's `Minimize_Maximize` on the function whose entry in `ALIAS_Type_Eq` is -2 (minimise), 2 (maximise) or 10
/// (both). The extremum is found to within `ALIAS_Accuracy_Extremum`, and is left in `ALIAS_Optimum`. When both are
/// sought, the maximum is left in `ALIAS_Optimum_Max`. Equations need only hold to within `epsilonf`, so the result can
/// be better than the true optimum. `alias_optimize` gives proved bounds.
///
/// Returns the number of solutions, which is two for each extremum: the points at which the lower and the upper bound
/// of its value are attained. Returns 0 if no point is feasible, or if none is as good as the value supplied through
/// `ALIAS_Has_Optimum`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_minimize_maximize(context: *mut Context) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { run(context, Method::General, classic::optimise) }
}

/// Runs ALIAS's `Minimize_Maximize_Gradient`. It is like `alias_minimize_maximize`, and also uses first derivatives.
/// The objective must be the last function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_minimize_maximize_gradient(context: *mut Context) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { run(context, Method::Gradient, classic::optimise) }
}
