//! Names the shared library for the dynamic loader, which Cargo leaves undone, and tells the sources what the target has.

fn variable(name: &str) -> String {
    std::env::var(name).unwrap_or_default()
}

fn main() {
    name_library();
    describe_target();
    println!("cargo::rerun-if-changed=build.rs");
}

fn name_library() {
    // The interface only grows within a major version. CMakeLists.txt installs links under the same names.
    let major = env!("CARGO_PKG_VERSION_MAJOR");
    if variable("CARGO_CFG_TARGET_VENDOR") == "apple" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libalias_interval.{major}.dylib");
    } else if variable("CARGO_CFG_TARGET_FAMILY") == "unix" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libalias_interval.so.{major}");
    }
}

/// Sets `has_inari` where inari compiles without help, by the same test as Cargo.toml. A test of `target_feature` in the
/// sources would mislead rustdoc, which does not get the compiler's flags.
fn describe_target() {
    println!("cargo::rustc-check-cfg=cfg(has_inari)");
    let features = variable("CARGO_CFG_TARGET_FEATURE");
    let has_avx2 = ["avx2", "fma"].iter().all(|&wanted| features.split(',').any(|feature| feature == wanted));
    if has_avx2 || variable("CARGO_CFG_TARGET_ARCH") == "aarch64" {
        println!("cargo::rustc-cfg=has_inari");
    }
}
