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
        let caller = processor::read();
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

/// Whether Rust code may run as things are. Far cheaper than a [`Guard`].
#[inline(always)]
pub(crate) fn is_default() -> bool {
    processor::is_default(processor::read())
}

/// Establishes the default environment again, under a [`Guard`], after foreign code may have changed it.
#[inline]
pub(crate) fn reset() {
    if !is_default() {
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
    const STATUS_FLAGS: State = 0x3f;

    #[inline(always)]
    pub(super) fn is_default(state: State) -> bool {
        state & !STATUS_FLAGS == DEFAULT
    }

    #[inline(always)]
    pub(super) fn read() -> State {
        let mut state = MaybeUninit::uninit();
        // SAFETY: the instruction writes the four bytes of `state` and nothing else.
        unsafe {
            asm!("vstmxcsr [{}]", in(reg) state.as_mut_ptr(), options(nostack, preserves_flags));
            state.assume_init()
        }
    }

    #[inline(always)]
    pub(super) fn write(state: State) {
        // SAFETY: `state` is the default or was read from the register, so no reserved bit is set. One that is not the
        // default is written only on the way back to the caller it came from.
        unsafe { asm!("vldmxcsr [{}]", in(reg) &raw const state, options(nostack)) }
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

    #[inline(always)]
    pub(super) fn is_default(state: State) -> bool {
        state.0 == DEFAULT.0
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
        // SAFETY: the state is the default or was read from the registers, so no reserved bit is set. One that is not
        // the default is written only on the way back to the caller it came from.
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
