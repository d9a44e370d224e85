//! Messages about input that was accepted, but perhaps not as its writer meant.

use std::ffi::{CString, c_char, c_int};

use super::context::{Context, with_context};
use super::kept::item;
use super::results::get_string;
use crate::error::Result;

fn with_warnings<T>(context: &Context, work: impl FnOnce(&[&CString]) -> Result<T>) -> Result<T> {
    let (reading, results) = (context.reading.borrow(), context.results.borrow());
    work(&reading.iter().flat_map(|reading| &reading.warnings).chain(&results.warnings).collect::<Vec<_>>())
}

/// Returns the number of warnings. A warning is about input that was accepted, but perhaps not as its writer meant it,
/// such as a field that was set and that the search does not read. Warnings about the text of the system come first,
/// and then those about the last search. The library never prints them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_warning_count(context: *const Context) -> c_int {
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_context(context, |context| with_warnings(context, |warnings| Ok(warnings.len()))) }
}

/// Returns the text of warning number `index`, or null if there is no such warning. The string is valid until the next
/// search, or until the system or a parameter changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_warning(context: *const Context, index: usize) -> *const c_char {
    let find = |warnings: &[&CString]| Ok(item("warning", warnings, index)?.as_ptr());
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { get_string(context, |context| with_warnings(context, find)) }
}
