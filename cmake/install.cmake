# The installed package. Every path in it is relative, so it can be moved.

include(CMakePackageConfigHelpers)
set(alias_package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/Alias")

# alias_install_library(<target> <name>)
# Offers a library built by CMake as Alias::<name>, in this build and in the installed package.
function(alias_install_library target name)
  add_library(Alias::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  if(ALIAS_INSTALL)
    install(TARGETS ${target} EXPORT AliasTargets)
    set_property(GLOBAL PROPERTY ALIAS_HAS_EXPORTS TRUE)
  endif()
endfunction()

# alias_install_pkg_config(<name> DESCRIPTION <text> CFLAGS <text> LIBS <text> [REQUIRES <text>] [LIBS_PRIVATE <text>])
# Installs <name>.pc. The texts may mention \${includedir} and \${libdir}.
function(alias_install_pkg_config pc_name)
  cmake_parse_arguments(PARSE_ARGV 1 pc "" "DESCRIPTION;CFLAGS;LIBS;REQUIRES;LIBS_PRIVATE" "")
  file(RELATIVE_PATH pc_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
  string(REGEX REPLACE "/$" "" pc_prefix "${pc_prefix}")
  cmake_path(APPEND pc_libdir "\${prefix}" "${CMAKE_INSTALL_LIBDIR}")
  cmake_path(APPEND pc_includedir "\${prefix}" "${CMAKE_INSTALL_INCLUDEDIR}")
  configure_file("${PROJECT_SOURCE_DIR}/cmake/package.pc.in" "${PROJECT_BINARY_DIR}/${pc_name}.pc" @ONLY)
  if(ALIAS_INSTALL)
    install(FILES "${PROJECT_BINARY_DIR}/${pc_name}.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
  endif()
endfunction()

# Installs what `alias-solve --generate <what>` prints as <folder>/<name>.
function(alias_install_generated what folder name)
  set(file "${PROJECT_BINARY_DIR}/package/${name}")
  set(command ${CMAKE_CROSSCOMPILING_EMULATOR} "${alias_program_dir}/alias-solve")
  list(JOIN command "]] [[" command)
  install(CODE "execute_process(COMMAND [[${command}]] --generate ${what}
    OUTPUT_FILE [[${file}]] COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES "${file}" DESTINATION "${folder}")
endfunction()

# Installs the core and the package files. Call it after the last alias_install_library.
function(alias_install_package)
  if(NOT ALIAS_INSTALL)
    return()
  endif()
  install(DIRECTORY include/ TYPE INCLUDE)
  install(FILES
    "${alias_library_dir}/${ALIAS_FILE_NAME}"
    "${alias_library_dir}/${ALIAS_LINK_NAME}"
    "${alias_library_dir}/${ALIAS_STATIC_NAME}"
    TYPE LIB)
  install(PROGRAMS "${alias_program_dir}/alias-solve" TYPE BIN)
  # The program writes its own man page and completions, so it must be able to run here.
  if(alias_can_run)
    alias_install_generated(man "${CMAKE_INSTALL_MANDIR}/man1" alias-solve.1)
    alias_install_generated(bash "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" alias-solve)
    alias_install_generated(fish "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d" alias-solve.fish)
    alias_install_generated(zsh "${CMAKE_INSTALL_DATADIR}/zsh/site-functions" _alias-solve)
  endif()
  set(julia_dir alias-interval/julia)
  install(DIRECTORY bindings/julia/ DESTINATION "${CMAKE_INSTALL_DATADIR}/${julia_dir}"
    REGEX "/(fatou|Manifest)\\.toml$" EXCLUDE)
  file(RELATIVE_PATH julia_library "${CMAKE_INSTALL_FULL_DATADIR}/${julia_dir}" "${CMAKE_INSTALL_FULL_LIBDIR}/${ALIAS_FILE_NAME}")
  file(WRITE "${PROJECT_BINARY_DIR}/package/library-path.txt" "${julia_library}\n")
  install(FILES "${PROJECT_BINARY_DIR}/package/library-path.txt" DESTINATION "${CMAKE_INSTALL_DATADIR}/${julia_dir}")

  set(doc_dir "${CMAKE_INSTALL_DATAROOTDIR}/doc/alias-interval")
  install(FILES LICENSE-APACHE LICENSE-MIT cmake/THIRD-PARTY-LICENSES.yml DESTINATION "${doc_dir}")
  install(DIRECTORY docs DESTINATION "${doc_dir}")
  # The examples that the manual links to keep their places beside it.
  file(GLOB pages "${PROJECT_SOURCE_DIR}/docs/*.md")
  foreach(page IN LISTS pages)
    file(READ "${page}" text)
    string(REGEX MATCHALL "\\(\\.\\./[A-Za-z0-9_./]+" links "${text}")
    list(TRANSFORM links REPLACE "^\\(\\.\\./" "")
    foreach(link IN LISTS links)
      cmake_path(GET link PARENT_PATH folder)
      install(FILES "${PROJECT_SOURCE_DIR}/${link}" DESTINATION "${doc_dir}/${folder}")
    endforeach()
  endforeach()
  install(DIRECTORY cmake/examples DESTINATION "${doc_dir}")
  install(DIRECTORY c_examples/ DESTINATION "${doc_dir}/examples/c")
  foreach(language cpp legacy fortran)
    install(DIRECTORY bindings/${language}/examples/ DESTINATION "${doc_dir}/examples/${language}")
  endforeach()

  list(JOIN ALIAS_SYSTEM_LIBRARIES " -l" system_libraries)
  alias_install_pkg_config(alias
    DESCRIPTION "${PROJECT_DESCRIPTION}"
    CFLAGS "-I\${includedir}"
    LIBS "-lalias_interval -lm"
    LIBS_PRIVATE "-l${system_libraries}")

  configure_package_config_file(cmake/AliasConfig.cmake.in package/AliasConfig.cmake
    INSTALL_DESTINATION "${alias_package_dir}"
    PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
  write_basic_package_version_file(package/AliasConfigVersion.cmake COMPATIBILITY SameMajorVersion)
  install(FILES
    "${PROJECT_BINARY_DIR}/AliasCore.cmake"
    "${PROJECT_BINARY_DIR}/package/AliasConfig.cmake"
    "${PROJECT_BINARY_DIR}/package/AliasConfigVersion.cmake"
    DESTINATION "${alias_package_dir}")
  get_property(has_exports GLOBAL PROPERTY ALIAS_HAS_EXPORTS)
  if(has_exports)
    install(EXPORT AliasTargets NAMESPACE Alias:: DESTINATION "${alias_package_dir}")
  endif()
endfunction()
