//! The field list as documentation and as the source that cbindgen reads.

use super::fields::TOPICS;
use super::{FIELDS, Field, Options, Slot};

const INTRODUCTION: &str = "# Options

<!-- Generated from src/options/fields.rs by `ALIAS_REGENERATE=1 cargo test --lib generated`. -->

Each option is a field of `alias_context`, under its ALIAS name. Assign numbers directly (`ctx->epsilon = 1e-8`) or by
name (`alias_set_real(ctx, \"epsilon\", 1e-8)`, `alias-solve --set epsilon=1e-8`). Arrays and text start empty, are set
by name only, and have their entries checked when a solver uses them. [The ALIAS solvers](alias-solvers.md) gives the
rules behind the options.
";

fn help(field: &Field) -> &str {
    field.help.to_str().unwrap()
}

/// The type in the documentation, and in the source for cbindgen.
fn types(slot: Slot) -> (&'static str, &'static str) {
    match slot {
        Slot::Int(_) => ("int", "c_int"),
        Slot::Real(_) => ("double", "f64"),
        Slot::Range(_) => ("interval", "Interval"),
        Slot::Ints(_) => ("int array", "alias_ints"),
        Slot::Reals(_) => ("double array", "alias_reals"),
        Slot::Ranges(_) => ("interval array", "alias_intervals"),
        Slot::Text(_) => ("text", "alias_text"),
    }
}

/// `docs/options.md`.
pub(crate) fn markdown() -> String {
    let options = Options::default();
    let mut page = INTRODUCTION.to_owned();
    for (first, topic) in TOPICS.iter().enumerate() {
        if TOPICS[..first].contains(topic) {
            continue;
        }
        page += &format!("\n## {topic}\n\n| Name | Type | Default | Valid | Meaning |\n|---|---|---|---|---|\n");
        for (field, _) in FIELDS.iter().zip(TOPICS).filter(|(_, other)| topic == *other) {
            let (name, (kind, _)) = (field.name, types(field.of(&options)));
            let (default, valid) = (options.text(name).unwrap(), field.valid.to_string().replace("any number", "any"));
            page += &format!("| `{name}` | {kind} | {default} | {valid} | {} |\n", help(field));
        }
    }
    page
}

/// The context as C sees it, written out because cbindgen expands no macros.
pub(crate) fn c_view() -> String {
    let options = Options::default();
    let mut source = String::new();
    for (name, entry) in [("ints", "c_int"), ("reals", "f64"), ("intervals", "Interval"), ("text", "c_char")] {
        let counted = if name == "text" { " `length` counts the final zero byte." } else { "" };
        source += &format!(
            "/// A field to read directly, but to set only with `alias_set_{name}`. `values` is null while it is empty.{counted}
            #[repr(C)] pub struct alias_{name} {{ values: *const {entry}, length: usize, internal: *const c_void }}\n"
        );
    }
    source += "/// A problem, its options and its results. Only `alias_context_new` makes one: never copy it or take its size,
        /// because private state follows the fields and later versions append more.
        #[repr(C)] pub struct Context {\n";
    for field in FIELDS {
        let default = options.text(field.name).unwrap();
        let note = match field.valid.to_string().as_str() {
            "output" => " Output.".to_owned(),
            _ if default.is_empty() => String::new(),
            _ => format!(" Default: {default}."),
        };
        source += &format!("/// {}{note}\n{}: {},\n", help(field), field.name, types(field.of(&options)).1);
    }
    source + "}\n"
}
