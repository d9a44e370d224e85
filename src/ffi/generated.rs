//! Keeps the generated files current. `ALIAS_REGENERATE=1 cargo test --lib generated` rewrites them.

use std::path::Path;
use std::{env, fs, process};

use crate::options::reference;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn check(path: &str, expected: &str) {
    let file = Path::new(ROOT).join(path);
    if env::var_os("ALIAS_REGENERATE").is_some() {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(&file, expected).unwrap();
    }
    let current = fs::read_to_string(&file).unwrap() == expected;
    assert!(current, "{path} is stale: run ALIAS_REGENERATE=1 cargo test --lib generated");
}

#[test]
fn header_is_current() {
    let context = env::temp_dir().join(format!("alias-context-{}.rs", process::id()));
    fs::write(&context, reference::c_view()).unwrap();
    let mut config = cbindgen::Config::from_file(Path::new(ROOT).join("src/ffi/cbindgen.toml")).unwrap();
    let version = [
        ("MAJOR", env!("CARGO_PKG_VERSION_MAJOR")),
        ("MINOR", env!("CARGO_PKG_VERSION_MINOR")),
        ("PATCH", env!("CARGO_PKG_VERSION_PATCH")),
    ];
    config.after_includes =
        Some(version.map(|(part, number)| format!("\n#define ALIAS_VERSION_{part} {number}")).concat());
    let builder = cbindgen::Builder::new().with_config(config);
    let bindings = builder.with_src(Path::new(ROOT).join("src/ffi/mod.rs")).with_src(&context).generate();
    fs::remove_file(context).unwrap();
    let mut header = Vec::new();
    bindings.unwrap().write(&mut header);
    check("include/alias.h", &String::from_utf8(header).unwrap());
}

#[test]
fn options_page_is_current() {
    check("docs/options.md", &reference::markdown());
}
