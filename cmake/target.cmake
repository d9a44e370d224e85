# What cargo builds for. Sets alias_processor, alias_can_run, and cargo_environment and cargo_target for its command line.

set(rust_flags "")
# .cargo/config.toml names this wrapper too, but a user's RUSTC_WRAPPER would take its place there.
set(cargo_environment "RUSTC_WRAPPER=${CMAKE_CURRENT_LIST_DIR}/rustc-wrapper")
if(NOT "$ENV{RUSTC_WRAPPER}" STREQUAL "")
  list(APPEND cargo_environment "ALIAS_RUSTC_WRAPPER=$ENV{RUSTC_WRAPPER}")
endif()
set(cargo_target "")

string(TOLOWER "${CMAKE_SYSTEM_PROCESSOR}" alias_processor)
if(APPLE AND CMAKE_OSX_ARCHITECTURES)
  list(LENGTH CMAKE_OSX_ARCHITECTURES architecture_count)
  if(architecture_count GREATER 1)
    message(FATAL_ERROR "Alias builds for one architecture at a time, not for ${CMAKE_OSX_ARCHITECTURES}.")
  endif()
  set(alias_processor "${CMAKE_OSX_ARCHITECTURES}")
endif()
string(REGEX REPLACE "^amd64$" x86_64 alias_processor "${alias_processor}")
string(REGEX REPLACE "^arm64$" aarch64 alias_processor "${alias_processor}")

set(default_target "")
if(APPLE AND (CMAKE_OSX_ARCHITECTURES OR CMAKE_CROSSCOMPILING))
  set(default_target ${alias_processor}-apple-darwin)
elseif(CMAKE_CROSSCOMPILING AND CMAKE_SYSTEM_NAME STREQUAL Linux)
  set(default_target ${alias_processor}-unknown-linux-gnu)
endif()
set(ALIAS_RUST_TARGET "${default_target}" CACHE STRING "Rust's name for the target; empty for this machine")
if(CMAKE_CROSSCOMPILING AND NOT ALIAS_RUST_TARGET MATCHES "^(x86_64|aarch64)-")
  message(FATAL_ERROR "Alias runs on x86_64 and aarch64. Set CMAKE_SYSTEM_PROCESSOR to one of them, or set "
    "ALIAS_RUST_TARGET to Rust's name for the target.")
endif()

if(ALIAS_RUST_TARGET)
  set(cargo_target --target ${ALIAS_RUST_TARGET})
  # Rust links through the toolchain's C compiler.
  string(MAKE_C_IDENTIFIER "CARGO_TARGET_${ALIAS_RUST_TARGET}_LINKER" linker_variable)
  string(TOUPPER ${linker_variable} linker_variable)
  list(APPEND cargo_environment "${linker_variable}=${CMAKE_C_COMPILER}")
  if(CMAKE_SYSROOT)
    list(APPEND rust_flags "-Clink-arg=--sysroot=${CMAKE_SYSROOT}")
  endif()
  if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILE_OPTIONS_TARGET)
    list(APPEND rust_flags "-Clink-arg=${CMAKE_C_COMPILE_OPTIONS_TARGET}${CMAKE_C_COMPILER_TARGET}")
  endif()
endif()

if(rust_flags)
  list(APPEND rust_flags $ENV{RUSTFLAGS})
  list(JOIN rust_flags " " rust_flags)
  list(APPEND cargo_environment "RUSTFLAGS=${rust_flags}")
endif()

# Whether what is built here can also be run here.
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  set(alias_can_run FALSE)
else()
  set(alias_can_run TRUE)
endif()
