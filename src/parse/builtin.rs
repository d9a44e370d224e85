//! The functions that every format knows, under their Minibex and Maple names.

use crate::expr::builder::{Builtin, Cardinal};
use crate::interval::Unary;

pub(super) fn builtins<'a>() -> impl Iterator<Item = (&'a str, Builtin)> {
    let names = |function: Unary| function.names().iter().map(move |&name| (name, Builtin::Unary(function)));
    Unary::named().flat_map(names).chain(OTHERS)
}

/// Those that take several arguments, or are made of other functions.
const OTHERS: [(&str, Builtin); 20] = [
    ("acot", Builtin::Acot),
    ("acoth", Builtin::Acoth),
    ("arccot", Builtin::Acot),
    ("arccoth", Builtin::Acoth),
    ("arctan", Builtin::Arctan),
    ("atan2", Builtin::Atan2),
    ("atanhc", Builtin::Cardinal(Cardinal::Atanhc)),
    ("atanhccc", Builtin::Cardinal(Cardinal::Atanhccc)),
    ("chi", Builtin::Chi),
    ("cot", Builtin::Cot),
    ("coth", Builtin::Coth),
    ("max", Builtin::Max),
    ("min", Builtin::Min),
    ("minmax", Builtin::MinMax),
    ("pow", Builtin::Pow),
    ("powi", Builtin::Pow),
    ("root", Builtin::Root),
    ("saw", Builtin::Saw),
    ("sinc", Builtin::Cardinal(Cardinal::Sinc)),
    ("sqr", Builtin::Unary(Unary::Powi(2))),
];
