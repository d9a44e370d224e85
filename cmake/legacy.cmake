# Alias::legacy, the ALIAS-C++ and Profil interface, and the tests of everything written in C++.

# Static, as the original archives were: the layer's classes never become a binary interface.
set(alias_legacy_sources
  functions.cpp globals.cpp interval.cpp linear.cpp storage.cpp)
list(TRANSFORM alias_legacy_sources PREPEND "${PROJECT_SOURCE_DIR}/bindings/legacy/")

function(alias_add_legacy_library target)
  add_library(${target} STATIC ${alias_legacy_sources})
  target_link_libraries(${target} PUBLIC Alias::alias)
  target_include_directories(${target} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/alias/legacy>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/alias/legacy>")
  target_compile_features(${target} PRIVATE cxx_std_17)
endfunction()

alias_add_legacy_library(alias_legacy)
alias_install_library(alias_legacy legacy)
alias_install_pkg_config(alias-legacy
  DESCRIPTION "The ALIAS-C++ and Profil interface of Alias"
  CFLAGS "-I\${includedir}/alias/legacy"
  LIBS -lalias_legacy
  REQUIRES alias)

if(NOT ALIAS_BUILD_TESTS)
  return()
endif()

set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
alias_add_legacy_library(alias_legacy_sanitized)
target_compile_options(alias_legacy_sanitized PUBLIC ${sanitizers} -O1 -g)
target_link_options(alias_legacy_sanitized PUBLIC ${sanitizers})
target_include_directories(alias_legacy_sanitized PUBLIC tests/cpp)

# Each tests/legacy/*.C, and each folder there, is a program in the dialect of its day.
file(GLOB programs CONFIGURE_DEPENDS tests/legacy/*)
list(FILTER programs EXCLUDE REGEX "\\.h$")
foreach(program IN LISTS programs)
  cmake_path(GET program STEM name)
  if(IS_DIRECTORY "${program}")
    file(GLOB program CONFIGURE_DEPENDS "${program}/*.C")
  endif()
  alias_add_test(legacy_${name} SOURCES ${program} LIBRARIES alias_legacy_sanitized)
  set_target_properties(test_legacy_${name} PROPERTIES CXX_STANDARD 98)
endforeach()

foreach(compiler g++ clang++)
  add_test(NAME cpp_flags_${compiler}
    COMMAND "${PROJECT_SOURCE_DIR}/tests/cpp/flags" ${compiler} $<TARGET_FILE:alias_legacy> $<TARGET_FILE:Alias::alias>)
endforeach()
