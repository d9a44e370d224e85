//! Functions that are wanted for their values, as the entries of a matrix or as an integrand, rather than set to zero.

use super::System;
use crate::expr::model::Model;

pub(crate) struct Functions<'a> {
    pub system: Box<dyn System + 'a>,
    /// The formulas of `system`, if they are known.
    pub model: Option<&'a Model>,
    /// Whether they were read from text, in which an equation can only have been written as one.
    pub is_text: bool,
    /// Whether `system` gives first derivatives, and second ones.
    pub has_gradient: bool,
    pub has_hessian: bool,
}
