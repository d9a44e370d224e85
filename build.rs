//! Names the shared library for the dynamic loader, which Cargo leaves undone.

fn main() {
    // The interface only grows within a major version. CMakeLists.txt installs links under the same names.
    let major = env!("CARGO_PKG_VERSION_MAJOR");
    let variable = |name| std::env::var(name).unwrap_or_default();
    if variable("CARGO_CFG_TARGET_VENDOR") == "apple" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libalias_interval.{major}.dylib");
    } else if variable("CARGO_CFG_TARGET_FAMILY") == "unix" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libalias_interval.so.{major}");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
