//! The declarations that cbindgen writes for `src/ffi`, each with its comment.

use std::path::Path;
use std::{env, fs, process};

use crate::ffi::arithmetic::FROM_TABLE;
use crate::options::reference;

/// The one structure that functions mention before it is defined.
pub(super) const CONTEXT: &str = "alias_context";

/// A constant, type or function, or a member of a structure.
pub(super) struct Item {
    pub name: String,
    /// Markdown, with a line for each paragraph or entry of a list.
    pub comment: String,
    /// On one line. For a structure, only what comes before the brace.
    pub code: String,
    pub members: Vec<Item>,
}

impl Item {
    /// The declaration, with a line for each parameter if it is wider than `width`.
    pub fn declaration(&self, width: usize) -> String {
        match self.code.rfind('(') {
            Some(open) if self.code.len() > width => self.code.replace(", ", &format!(",\n{}", " ".repeat(open + 1))),
            _ => self.code.clone(),
        }
    }

    /// The value of a constant.
    pub fn value(&self) -> &str {
        self.code.rsplit(' ').next().unwrap()
    }
}

/// Joins the lines of each paragraph of Markdown, and of each entry of a list.
pub(super) fn unwrapped(text: &str) -> String {
    let paragraph = |lines: &str| lines.lines().map(str::trim).collect::<Vec<_>>().join(" ");
    let block = |block: &str| block.split("\n- ").map(paragraph).collect::<Vec<_>>().join("\n- ");
    text.trim().split("\n\n").map(block).collect::<Vec<_>>().join("\n\n")
}

/// Rust source for what cbindgen cannot see, because it expands no macros.
fn expanded_source() -> String {
    let version = [
        ("MAJOR", env!("CARGO_PKG_VERSION_MAJOR"), "The major version. Within one, the interface only grows."),
        ("MINOR", env!("CARGO_PKG_VERSION_MINOR"), "The minor version."),
        ("PATCH", env!("CARGO_PKG_VERSION_PATCH"), "The patch level."),
    ];
    let constant =
        |(part, number, comment)| format!("/// {comment}\npub const ALIAS_VERSION_{part}: c_int = {number};\n");
    version.map(constant).concat() + &reference::c_view() + FROM_TABLE
}

/// Runs cbindgen on the sources in the folder `ffi`.
pub(super) fn declared(ffi: &Path) -> Vec<Item> {
    let expanded = env::temp_dir().join(format!("alias-expanded-{}.rs", process::id()));
    fs::write(&expanded, expanded_source()).unwrap();
    let config = cbindgen::Config::from_file(ffi.join("generated/cbindgen.toml")).unwrap();
    let bindings =
        cbindgen::Builder::new().with_config(config).with_src(ffi.join("mod.rs")).with_src(&expanded).generate();
    fs::remove_file(expanded).unwrap();
    let mut text = Vec::new();
    bindings.unwrap().write(&mut text);
    read(&mut String::from_utf8(text).unwrap().lines())
}

/// Reads items up to the end of the text or of a structure. Each must have a comment.
pub(super) fn read<'a>(lines: &mut impl Iterator<Item = &'a str>) -> Vec<Item> {
    let (mut items, mut comment, mut code) = (Vec::new(), String::new(), String::new());
    while let Some(line) = lines.next().map(str::trim).filter(|line| !line.starts_with('}')) {
        if let Some(text) = line.strip_prefix("//") {
            comment.extend([text.trim(), "\n"]);
            continue;
        }
        code.extend([" ", line]);
        let members = if line.ends_with('{') { read(lines) } else { Vec::new() };
        if line.starts_with("#define") || line.ends_with([';', '{']) {
            // cbindgen names a structure by its tag in some places and by its typedef in others.
            let declaration = code.trim_matches([' ', '{']).replace("struct ", "");
            let name = name_in(&declaration).to_owned();
            assert!(!comment.is_empty(), "{name} has no comment");
            items.push(Item { name, comment: unwrapped(&comment), code: declaration, members });
            (comment, code) = Default::default();
        }
    }
    items
}

fn name_in(declaration: &str) -> &str {
    if let Some(constant) = declaration.strip_prefix("#define ") {
        return constant.split(' ').next().unwrap();
    }
    let head = declaration.rsplit_once('(').map_or(declaration, |(head, _)| head);
    head.trim_end_matches([')', ';']).rsplit([' ', '*']).next().unwrap()
}
