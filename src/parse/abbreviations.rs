//! Statements `name = expression` that do not do what they seem to.
//!
//! Such a statement defines an abbreviation if the name is new, and is an equation otherwise. Only the rest of the text
//! shows whether the writer meant the other.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::compiler::Compiler;
use super::lexer::Token;
use super::program::{Operation, Slot};
use crate::error::Result;

#[derive(Default)]
pub(super) struct Abbreviations<'a> {
    /// In the order of their slots.
    definitions: Vec<(Slot, Token<'a>)>,
    /// The equations whose left side is just an abbreviation, with their steps, in order.
    equations: Vec<(Slot, Token<'a>, Range<usize>)>,
}

impl<'a> Abbreviations<'a> {
    pub fn define(&mut self, slot: Slot, name: Token<'a>) {
        self.definitions.push((slot, name));
    }

    pub fn defines(&self, slot: Slot) -> bool {
        self.definitions.binary_search_by_key(&slot, |definition| definition.0).is_ok()
    }

    /// Notes an equation whose left side is just `name`.
    pub fn equate(&mut self, slot: Slot, name: Token<'a>, steps: Range<usize>) {
        if self.defines(slot) {
            self.equations.push((slot, name, steps));
        }
    }

    pub fn check(&self, compiler: &Compiler) -> Result<()> {
        match self.definitions.iter().find(|&&(slot, _)| !compiler.program.is_used[slot as usize]) {
            Some(&(_, name)) if compiler.resembles_declared(name.text) => Err(compiler.unknown_name(name)),
            Some((_, Token { text, at, .. })) => Err(compiler.error(
                *at,
                format!(
                    "`{text}` is no variable, so this defines an abbreviation, which is never used; \
                     declare `{text}`, write the `*` of a product, or delete the statement"
                ),
            )),
            None => self.refuse_reassignment(compiler),
        }
    }

    /// An equation looks like an assignment if the name is used on its right, or both before and after it.
    fn refuse_reassignment(&self, compiler: &Compiler) -> Result<()> {
        let mut uses: FxHashMap<Slot, Vec<usize>> =
            self.equations.iter().map(|equation| (equation.0, Vec::new())).collect();
        for (place, step) in compiler.program.steps.iter().enumerate() {
            if let Operation::Load(slot) = step.operation
                && let Some(places) = uses.get_mut(&slot)
                && self.equations.binary_search_by_key(&place, |equation| equation.2.start).is_err()
            {
                places.push(place);
            }
        }
        for (slot, Token { text, at, .. }, steps) in &self.equations {
            let before = uses[slot].partition_point(|&place| place < steps.start);
            if uses[slot].get(before).is_some_and(|next| before > 0 || steps.contains(next)) {
                let message = format!(
                    "`{text}` is an abbreviation already, and cannot take a new value; \
                     use another name or `sum`, or put `{text}` on the right if this is an equation"
                );
                return Err(compiler.error(*at, message));
            }
        }
        Ok(())
    }
}
