//! The floating-point environment at the boundary of the library.
//!
//! Rust code needs rounding to nearest, gradual underflow and masked traps. A caller may arrive with none of them.

use std::marker::PhantomData;

pub(crate) use processor::pin;

/// Holds the default environment while it lives, and hands the caller's back, status flags included, when dropped.
///
/// The compiler keeps memory accesses and calls inside the guarded region, but may move arithmetic on values that are
/// already in registers. Pass such arguments and results through [`pin`].
#[must_use]
pub(crate) struct Guard {
    caller: processor::State,
    /// The environment belongs to the thread.
    not_send: PhantomData<*const ()>,
}

impl Guard {
    #[inline]
    pub(crate) fn enter() -> Self {
        Self::enter_from(Snapshot::take())
    }

    /// As `enter`, for a caller whose environment has changed in nothing but status flags since it was taken.
    #[inline]
    pub(crate) fn enter_from(Snapshot(caller): Snapshot) -> Self {
        if !processor::is_default(caller) {
            processor::write(processor::DEFAULT);
        }
        Self { caller, not_send: PhantomData }
    }
}

impl Drop for Guard {
    #[inline]
    fn drop(&mut self) {
        processor::write(self.caller);
    }
}

/// The environment at one moment. Taking it is far cheaper than a [`Guard`].
#[derive(Clone, Copy)]
pub(crate) struct Snapshot(processor::State);

impl Snapshot {
    #[inline(always)]
    pub(crate) fn take() -> Self {
        Self(processor::read())
    }

    /// Whether Rust code may run in it.
    #[inline(always)]
    pub(crate) fn is_default(self) -> bool {
        processor::is_default(self.0)
    }

    /// Whether an invalid operation, such as any on a signalling NaN, has been done since the flag was cleared.
    pub(crate) fn has_invalid_flag(self) -> bool {
        processor::has_invalid_flag(self.0)
    }
}

/// Runs foreign code, under a [`Guard`], and tells whether it did an invalid operation in any precision.
pub(crate) fn watch_invalid<T>(foreign: impl FnOnce() -> T) -> (T, bool) {
    processor::write(processor::DEFAULT);
    let (result, in_long_double) = processor::watch_long_double(foreign);
    (result, in_long_double || Snapshot::take().has_invalid_flag())
}

/// Runs foreign code, under a [`Guard`], with subnormal results flushed to zero. Every interval operation, inline or in
/// the library, then takes its slow path, which can observe it at no cost to the fast one.
pub(crate) fn on_slow_paths<T>(foreign: impl FnOnce() -> T) -> T {
    processor::write(processor::FLUSHING);
    let result = foreign();
    processor::write(processor::DEFAULT);
    result
}

/// Whether the invalid flag works, which it does not under Valgrind. To be called under a [`Guard`].
pub(crate) fn flags_signalling_nans() -> bool {
    processor::write(processor::DEFAULT);
    pin(pin(f64::from_bits(f64::INFINITY.to_bits() + 1)) + 1.0);
    Snapshot::take().has_invalid_flag()
}

/// Establishes the default environment again, under a [`Guard`], after foreign code may have changed it.
#[inline]
pub(crate) fn reset() {
    if !Snapshot::take().is_default() {
        processor::write(processor::DEFAULT);
    }
}

#[cfg(target_arch = "x86_64")]
mod processor {
    use std::arch::asm;
    use std::mem::MaybeUninit;

    /// MXCSR. Rust code does not use the x87 unit.
    pub(super) type State = u32;
    pub(super) const DEFAULT: State = 0x1f80;
    pub(super) const FLUSHING: State = DEFAULT | 1 << 15;
    const STATUS_FLAGS: State = 0x3f;

    #[inline(always)]
    pub(super) fn is_default(state: State) -> bool {
        state & !STATUS_FLAGS == DEFAULT
    }

    pub(super) fn has_invalid_flag(state: State) -> bool {
        state & 1 != 0
    }

    /// C's `long double` is computed by the x87 unit, which has flags and traps of its own.
    pub(super) fn watch_long_double<T>(foreign: impl FnOnce() -> T) -> (T, bool) {
        let mut caller = [0_u32; 7];
        // SAFETY: the first instruction writes the 28 bytes of `caller` and masks the traps, and the second clears flags.
        unsafe { asm!("fnstenv [{}]", "fnclex", in(reg) &raw mut caller, options(nostack, preserves_flags)) }
        let result = foreign();
        let status: u16;
        // SAFETY: this puts back what was stored above. The unit's stack is empty at both places, as between any calls.
        unsafe { asm!("fnstsw ax", "fldenv [{}]", in(reg) &raw const caller, out("ax") status, options(nostack)) }
        (result, status & 1 != 0)
    }

    #[inline(always)]
    pub(super) fn read() -> State {
        let mut state = MaybeUninit::uninit();
        // SAFETY: the instruction writes the four bytes of `state` and nothing else.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) state.as_mut_ptr(), options(nostack, preserves_flags));
            state.assume_init()
        }
    }

    #[inline(always)]
    pub(super) fn write(state: State) {
        // SAFETY: `state` is a constant above or was read from the register, so no reserved bit is set. One that is not
        // the default is written only on the way to foreign code.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const state, options(nostack)) }
    }

    /// Returns `value`, and keeps arithmetic on it from moving across a change or test of the environment.
    #[inline(always)]
    pub(crate) fn pin(mut value: f64) -> f64 {
        // SAFETY: no instruction is run.
        unsafe { asm!("/* {} */", inout(xmm_reg) value, options(nostack, preserves_flags)) }
        value
    }
}

#[cfg(target_arch = "aarch64")]
mod processor {
    use std::arch::asm;

    /// FPCR and FPSR.
    pub(super) type State = (u64, u64);
    pub(super) const DEFAULT: State = (0, 0);
    pub(super) const FLUSHING: State = (1 << 24, 0);

    #[inline(always)]
    pub(super) fn is_default(state: State) -> bool {
        state.0 == DEFAULT.0
    }

    pub(super) fn has_invalid_flag(state: State) -> bool {
        state.1 & 1 != 0
    }

    /// C's `long double` raises the same flags as `double`.
    pub(super) fn watch_long_double<T>(foreign: impl FnOnce() -> T) -> (T, bool) {
        (foreign(), false)
    }

    #[inline(always)]
    pub(super) fn read() -> State {
        let (control, status);
        // SAFETY: reading these registers is allowed in user mode and has no effect.
        unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) status, options(nostack)) }
        (control, status)
    }

    #[inline(always)]
    pub(super) fn write((control, status): State) {
        // SAFETY: the state is a constant above or was read from the registers, so no reserved bit is set. One that is
        // not the default is written only on the way to foreign code.
        unsafe { asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) control, in(reg) status, options(nostack)) }
    }

    /// Returns `value`, and keeps arithmetic on it from moving across a change or test of the environment.
    #[inline(always)]
    pub(crate) fn pin(mut value: f64) -> f64 {
        // SAFETY: no instruction is run.
        unsafe { asm!("/* {:d} */", inout(vreg) value, options(nostack, preserves_flags)) }
        value
    }
}
