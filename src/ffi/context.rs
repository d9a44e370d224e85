//! The context: public fields, then private state.

use std::cell::{Cell, OnceCell, RefCell};
use std::ffi::c_int;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use super::boundary::{Success, guard, null, slice};
use super::callbacks::Callbacks;
use super::irregular::this_thread;
use super::kept::{Reading, Results, StatedBlocks};
use super::live::{LiveFields, SharedFields};
use super::tags::Tracing;
use super::traced::{Function, Traced};
use super::user::{CallbackSystem, StatedEntries, UserHooks};
use crate::api::given::{Code, Copier, Given};
use crate::api::trace::{Guards, Learnt, Traceable, trace};
use crate::budget;
use crate::classic::filter_2b::Filtered;
use crate::error::{Error, Fault, Result};
use crate::expr::model::{Model, blocks};
use crate::interval::unary::user::Definition;
use crate::interval::{Interval, boxes};
use crate::options::Options;
use crate::problem::System;
use crate::problem::pattern::Pattern;
use crate::problem::tape::Tape;
use crate::search::limits::Observer;
use crate::unwind::contain;

/// C sees `options` alone, so appending a field moves nothing that C knows of. Every part is a cell: exported
/// functions hold only shared references, and a callback may call them on the context that is calling it.
///
/// cbindgen:ignore
#[derive(Default)]
#[repr(C)]
pub struct Context {
    pub(crate) options: Options,
    pub(crate) callbacks: Cell<Callbacks>,
    pub(super) stated_entries: RefCell<Option<Arc<StatedEntries>>>,
    pub(super) stated_blocks: RefCell<StatedBlocks>,
    pub(crate) results: RefCell<Results>,
    /// Formulas take the place of the function and derivative callbacks. Their tape is compiled at first use.
    formulas: RefCell<Option<(Rc<Model>, OnceCell<Tape>)>>,
    pub(super) reading: RefCell<Option<Reading>>,
    /// Set while the formulas follow the function callback.
    pub(super) traced: RefCell<Option<Arc<Traced>>>,
    /// The last of those that had every sample, which outlasts its callback. A control loop traces the same operations at every tick.
    last_traced: RefCell<Option<Arc<Traced>>>,
    /// The exported functions now running on this context.
    calls: Cell<u32>,
    /// Set if a callback freed the context; the outermost call then does.
    doomed: Cell<bool>,
    /// While callbacks run on several threads, the one thread that may use the cells above. Otherwise 0.
    keeper: AtomicUsize,
}

impl Context {
    /// Refuses to go on inside one of this context's own callbacks.
    pub(crate) fn check_idle(&self) -> Result<()> {
        if self.calls.get() > 1 {
            return Err(Fault::Busy.because("a callback cannot redefine or solve the context that is calling it"));
        }
        Ok(())
    }

    /// Makes `model` the system to solve, and sets the domain and the function types to its own.
    pub(crate) fn attach(&self, model: Model) -> Result<()> {
        self.check_idle()?;
        self.options.describe(&model)?;
        self.formulas.replace(Some((Rc::new(model), OnceCell::new())));
        self.traced.take();
        self.stated_blocks.take();
        Ok(())
    }

    /// Replaces the callbacks by their formulas. After a failure, the context has its callbacks.
    pub(super) fn trace(&self, guards: Guards) -> Result<()> {
        self.check_idle()?;
        if self.reading.borrow().is_some() {
            return Err(Error::invalid("the system was read from text: alias_set_function gives one to trace"));
        }
        if self.callbacks.get().function.call.is_none() && self.model().is_some() {
            return Err(Error::invalid("the function callback was detached: alias_set_function gives one to trace"));
        }
        self.detach();
        self.options.validate()?;
        self.learn_formulas(guards)
    }

    /// The fields go on stating the problem, as they did for the callbacks. After a failure nothing has changed.
    fn learn_formulas(&self, guards: Guards) -> Result<()> {
        let (function, _tracing) = (Function(self.callbacks.get(), &self.options), Tracing::begin());
        let sampled = self.options.searched_hull(function.values()?.variables())?;
        let last = self.last_traced.take();
        let earlier = last.as_ref().map(|last| (&last.recording, &last.sampled[..]));
        let Learnt { model, recording, is_repeat } = trace(&function, &sampled, guards, earlier)?;
        // A repeat is compared at fewer samples, so it vouches for no later one: the domain could drift anywhere.
        let last = last.filter(|_| is_repeat);
        self.formulas.replace(Some((Rc::new(model), OnceCell::new())));
        self.traced.replace(Some(Arc::new(Traced { recording, sampled, guards, turn: Mutex::new(()) })));
        self.last_traced.replace(last.or_else(|| self.traced.borrow().clone()));
        Ok(())
    }

    /// Brings traced formulas up to date with the data that the callback reads. A call from inside a search sees the
    /// formulas of that search, and formulas with guards serve for one search only.
    pub(super) fn follow_data(&self) -> Result<()> {
        let follows = |traced: &Arc<Traced>| self.calls.get() == 1 && traced.guards == Guards::Refused;
        let Some(traced) = self.traced.borrow().clone().filter(follows) else { return Ok(()) };
        self.options.validate()?;
        let searched = self.options.searched_hull(self.callbacks.get().variables)?;
        let is_sampled = traced.sampled.is_empty() || boxes::is_subset(&searched, &traced.sampled);
        // No recording shows the data that a user's function reads, so it is tested again.
        let is_known = is_sampled && traced.recording.user_functions().next().is_none();
        if is_known && traced.is_current(self.callbacks.get())? { Ok(()) } else { self.learn_formulas(traced.guards) }
    }

    pub(crate) fn detach(&self) {
        self.formulas.take();
        self.reading.take();
        self.traced.take();
    }

    pub(crate) fn model(&self) -> Option<Rc<Model>> {
        self.formulas.borrow().as_ref().map(|(model, _)| model.clone())
    }

    /// The same, with the blocks that have been stated for the function callback.
    pub(super) fn model_with_blocks(&self) -> Option<Rc<Model>> {
        let (mut model, stated) = (self.model()?, self.stated_blocks.borrow());
        if !stated.blocks.is_empty() {
            model.graph.reserve_copy();
            Rc::make_mut(&mut model).blocks.clone_from(&stated.blocks);
        }
        Some(model)
    }

    /// Checks the fields, and gives the attached system or the callbacks, which must reach the order of `derivatives`.
    pub(crate) fn system(&self, derivatives: c_int) -> Result<Box<dyn System + '_>> {
        self.options.validate()?;
        if !(0..=2).contains(&derivatives) {
            return Err(Error::invalid(format!("derivatives is {derivatives}, not 0, 1 or 2")));
        }
        if !self.stated_blocks.borrow().blocks.is_empty() {
            return Err(blocks::refusal());
        }
        self.follow_data()?;
        if let Some((model, tape)) = &*self.formulas.borrow() {
            model.refuse_blocks()?;
            model.graph.reserve_copy();
            return Ok(Box::new(tape.get_or_init(|| Tape::new(model)).clone()));
        }
        Ok(Box::new(self.callback_system(&self.options, derivatives)?))
    }

    pub(super) fn callback_system<L: LiveFields>(&self, live: L, derivatives: c_int) -> Result<CallbackSystem<L>> {
        CallbackSystem::new(self.callbacks.get(), self.stated_entries.borrow().clone(), live, derivatives)
    }

    pub(crate) fn hooks(&self) -> Filtered<'_, UserHooks, Rc<Model>> {
        Filtered::new(UserHooks::new(self.callbacks.get()), &self.options, self.model())
    }

    /// Lends a certified `search` the system and the progress callback. If other callbacks may come from several
    /// threads, their calls on this context are refused meanwhile.
    pub(crate) fn with_given<T>(&self, search: impl FnOnce(Given, Observer) -> Result<T>) -> Result<T> {
        self.follow_data()?;
        let callbacks = self.callbacks.get();
        let of_alias = self.traced.borrow().clone().filter(|traced| traced.guards == Guards::Admitted);
        let observer = &mut |progress: &_| match &of_alias {
            Some(traced) => traced.observe(callbacks, progress),
            None => callbacks.observe(progress),
        };
        let mut model = self.model_with_blocks();
        if let Some(model) = &mut model {
            let shares_code = self.options.threads.get() != 1 && has_thread_safe_code(model)?;
            if callbacks.simplification.call.is_none() && !shares_code {
                return search(Given::Formulas(model), observer);
            }
        }
        if let Some(model) = model.as_mut().filter(|_| callbacks.simplification.call.is_some()) {
            // An ALIAS program may pass data from its simplification procedure to its functions, box by box.
            let simplifier = callbacks.simplifier(model.unknowns().len());
            Rc::make_mut(model).simplifier = Some(match of_alias.clone() {
                Some(traced) => traced.watching(callbacks, simplifier),
                None => simplifier,
            });
        }
        self.keeper.store(if self.options.threads.get() == 1 { 0 } else { this_thread() }, Ordering::Relaxed);
        let outcome = contain(|| search(model.as_deref().map_or(Given::Callbacks(self), Given::Formulas), observer));
        self.keeper.store(0, Ordering::Relaxed);
        outcome
    }

    fn is_kept_elsewhere(&self) -> bool {
        let keeper = self.keeper.load(Ordering::Relaxed);
        keeper != 0 && keeper != this_thread()
    }

    /// Forgets the last results, and keeps those that `search` leaves, even if it fails.
    pub(crate) fn solve_with<T>(&self, search: impl FnOnce(&mut Results) -> Result<T>) -> Result<T> {
        self.check_idle()?;
        self.results.take();
        let mut results = Results::default();
        let start = Instant::now();
        let outcome = search(&mut results);
        results.seconds = start.elapsed().as_secs_f64();
        self.results.replace(results);
        let (callbacks, traced) = (self.callbacks.get(), self.traced.borrow().clone());
        if let Some(traced) = traced.filter(|_| outcome.is_ok() && callbacks.simplification.call.is_some()) {
            traced.check_unchanged(callbacks).inspect_err(|_| self.results.borrow_mut().ending = None)?;
        }
        outcome
    }
}

/// Whether `model` applies a user's function. Fails if one of those must stay on one thread.
fn has_thread_safe_code(model: &Model) -> Result<bool> {
    model.graph.user_functions().try_fold(false, |_, function| match &*function.definition()? {
        Definition { is_thread_safe: true, .. } => Ok(true),
        Definition { name, .. } => Err(Error::invalid(format!("`{name}` is not thread-safe, so threads must be 1"))),
    })
}

impl Code for Context {
    fn system(&self) -> Result<Box<dyn System + '_>> {
        self.system(1)
    }

    fn stated_pattern(&self) -> Option<Pattern> {
        let Callbacks { functions, variables, .. } = self.callbacks.get();
        self.stated_entries.borrow().as_ref().map(|stated| Pattern::stated(&stated.places, functions, variables))
    }

    fn copier(&self) -> Result<Copier<'_>> {
        let shared = self.callback_system(SharedFields::new(&self.options), 1)?;
        Ok(Box::new(move || Box::new(shared.clone())))
    }
}

/// Runs the body of an exported function on a context, under [`guard`].
///
/// # Safety
/// A non-null `context` came from `alias_context_new`, has not been freed, and is in use on no other thread.
pub(crate) unsafe fn with_context<T: Success>(
    context: *const Context,
    body: impl FnOnce(&Context) -> Result<T>,
) -> c_int {
    // SAFETY: by the contract above.
    let Some(shared) = (unsafe { context.as_ref() }) else { return guard(|| Err::<(), _>(null("the context"))) };
    if shared.is_kept_elsewhere() {
        let message = "a callback that runs on several threads cannot call functions on its context";
        return guard(|| Err::<(), _>(Fault::Busy.because(message)));
    }
    shared.calls.set(shared.calls.get() + 1);
    let status = guard(|| body(shared));
    shared.calls.set(shared.calls.get() - 1);
    if shared.doomed.get() {
        // SAFETY: by the contract above; `shared` is not used again.
        unsafe { alias_context_free(context.cast_mut()) };
    }
    status
}

/// Makes a context with no system, and with every field at its default. Free it with `alias_context_free`. Returns
/// null if the process has used up the address space that `ulimit` allows it.
#[unsafe(no_mangle)]
pub extern "C" fn alias_context_new() -> *mut Context {
    let _turn = budget::Turn::take();
    if budget::is_exhausted() { std::ptr::null_mut() } else { Box::into_raw(Box::default()) }
}

/// Frees a context and its results. A null `context` is allowed. If one of the context's own callbacks calls this, the
/// context is freed when the running call returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_context_free(context: *mut Context) {
    // SAFETY: the caller passes null or a live context.
    match unsafe { context.as_ref() } {
        Some(shared) if shared.calls.get() > 0 => shared.doomed.set(true),
        // SAFETY: it came from `Box::into_raw`, and no call is using it.
        Some(_) => drop(unsafe { Box::from_raw(context) }),
        None => {}
    }
}

/// Sets the domain, which is the box to search. `domain` has a range for each of the `length` variables. Bounds may be
/// infinite, but no range may be empty. The box is copied to the field `ALIAS_Init_Domain`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_set_domain(context: *mut Context, domain: *const Interval, length: usize) -> c_int {
    // SAFETY: the pointers follow the conventions of the header.
    unsafe {
        with_context(context, |context| {
            let copy = slice("domain", domain, length)?.to_vec();
            context.options.set_intervals("ALIAS_Init_Domain", &copy)
        })
    }
}
