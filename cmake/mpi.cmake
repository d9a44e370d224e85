# Alias::mpi and alias-solve-mpi. Nothing else in the package depends on MPI.

find_package(MPI REQUIRED COMPONENTS C)

# Static, so that it is tied to the MPI of the program that links it. An installed package never looks for MPI itself.
add_library(alias_mpi STATIC bindings/mpi/channel.c bindings/mpi/solve.c)
target_compile_features(alias_mpi PRIVATE c_std_99)
target_link_libraries(alias_mpi PUBLIC Alias::alias
  "$<BUILD_INTERFACE:MPI::MPI_C>" "$<INSTALL_INTERFACE:$<TARGET_NAME_IF_EXISTS:MPI::MPI_C>>")
alias_install_library(alias_mpi mpi)
alias_install_pkg_config(alias-mpi
  DESCRIPTION "The certified solver of Alias on an MPI communicator; compile with mpicc"
  CFLAGS "-I\${includedir}"
  LIBS -lalias_mpi
  REQUIRES alias)

set(alias_solve_archive "${alias_library_dir}/libalias_solve_mpi.a")
add_custom_target(alias_cargo_mpi
  COMMAND ${alias_cargo_build} --package alias-solve-mpi
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${built}/libalias_solve_mpi.a" "${alias_solve_archive}"
  BYPRODUCTS "${alias_solve_archive}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL
  VERBATIM)
add_dependencies(alias_cargo_mpi alias_cargo)

add_executable(alias-solve-mpi bindings/mpi/channel.c bindings/mpi/main.c)
target_compile_features(alias-solve-mpi PRIVATE c_std_99)
target_link_libraries(alias-solve-mpi PRIVATE "${alias_solve_archive}" MPI::MPI_C ${ALIAS_SYSTEM_LIBRARIES})
target_link_options(alias-solve-mpi PRIVATE "LINKER:$<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>")
set_target_properties(alias-solve-mpi PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${alias_program_dir}")
add_dependencies(alias-solve-mpi alias_cargo_mpi)
if(ALIAS_INSTALL)
  install(TARGETS alias-solve-mpi)
endif()

if(ALIAS_BUILD_TESTS)
  find_package(Python3 REQUIRED)
  find_package(Threads REQUIRED)
  add_executable(test_mpi_callbacks tests/mpi/callbacks.c)
  target_link_libraries(test_mpi_callbacks PRIVATE Alias::mpi Threads::Threads)
  add_test(NAME mpi_callbacks
    COMMAND "${PROJECT_SOURCE_DIR}/tests/mpi/launch" -n 4 $<TARGET_FILE:test_mpi_callbacks>)
  add_test(NAME mpi_thread_level
    COMMAND "${PROJECT_SOURCE_DIR}/tests/mpi/launch" -n 2 $<TARGET_FILE:test_mpi_callbacks> single)
  find_package(MPI REQUIRED COMPONENTS Fortran)
  add_executable(test_mpi_fortran tests/mpi/fortran.f90)
  target_link_libraries(test_mpi_fortran PRIVATE Alias::fortran Alias::mpi MPI::MPI_Fortran)
  add_test(NAME mpi_fortran COMMAND "${PROJECT_SOURCE_DIR}/tests/mpi/launch" -n 2 $<TARGET_FILE:test_mpi_fortran>)
  add_library(test_mpi_without_threads MODULE tests/mpi/without_threads.c)
  target_link_libraries(test_mpi_without_threads PRIVATE MPI::MPI_C)
  add_test(NAME mpi_program COMMAND Python3::Interpreter "${PROJECT_SOURCE_DIR}/tests/mpi/program.py" --verbose)
  set_tests_properties(mpi_callbacks mpi_thread_level mpi_fortran mpi_program PROPERTIES
    ENVIRONMENT "ALIAS_PROGRAMS=${alias_program_dir};MPIEXEC=${MPIEXEC_EXECUTABLE}"
    PROCESSORS 2
    TIMEOUT 600)
  set_property(TEST mpi_program APPEND PROPERTY ENVIRONMENT "ALIAS_WITHOUT_THREADS=$<TARGET_FILE:test_mpi_without_threads>")
endif()
