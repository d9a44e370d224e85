//! An array field: owned by Rust, readable from C.

use std::cell::{Cell, OnceCell, RefCell};

use crate::error::{Error, ErrorKind, Result};

/// C sees `address` and `length`. They only mirror `entries` and Rust never follows them, so C code that
/// overwrites them corrupts nothing. No borrow outlives a method, so a callback may replace the array at any time.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Array<T> {
    address: Cell<usize>,
    length: Cell<usize>,
    /// Made when the array is first set, as most never are.
    entries: OnceCell<Box<RefCell<Vec<T>>>>,
}

const _: () = assert!(size_of::<Array<u8>>() == 3 * size_of::<usize>(), "C knows the size");

impl<T: Copy> Array<T> {
    pub fn empty() -> Self {
        Self { address: Cell::new(0), length: Cell::new(0), entries: OnceCell::new() }
    }

    #[inline]
    fn read<R>(&self, work: impl FnOnce(&[T]) -> R) -> R {
        match self.entries.get() {
            Some(entries) => work(&entries.borrow()),
            None => work(&[]),
        }
    }

    pub fn len(&self) -> usize {
        self.read(<[T]>::len)
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<T> {
        self.read(|entries| entries.get(index).copied())
    }

    pub fn to_vec(&self) -> Vec<T> {
        self.read(<[T]>::to_vec)
    }

    /// Allocates only to grow. `values` must not be the array's own entries.
    pub fn set(&self, values: &[T]) -> Result<()> {
        let mut entries = self.entries.get_or_init(Box::default).borrow_mut();
        let more = values.len().saturating_sub(entries.len());
        if entries.try_reserve_exact(more).is_err() {
            return Err(Error::new(ErrorKind::TooLarge, format!("no memory for {} entries", values.len())));
        }
        entries.clear();
        entries.extend_from_slice(values);
        self.address.set(address_of(&entries));
        self.length.set(entries.len());
        Ok(())
    }

    /// Whether the part that C sees is as `set` left it.
    pub fn is_intact(&self) -> bool {
        self.read(|entries| self.address.get() == address_of(entries) && self.length.get() == entries.len())
    }
}

impl Array<u8> {
    pub fn to_text(&self) -> String {
        self.read(|bytes| String::from_utf8_lossy(bytes.strip_suffix(&[0]).unwrap_or(bytes)).into_owned())
    }
}

fn address_of<T>(entries: &[T]) -> usize {
    if entries.is_empty() { 0 } else { entries.as_ptr().expose_provenance() }
}
