# Builds the installed robot examples: cmake -S <this folder> -B build -DCMAKE_PREFIX_PATH=<prefix> && cmake --build build
cmake_minimum_required(VERSION 3.21)
project(AliasExamples C CXX Fortran)

find_package(Alias REQUIRED COMPONENTS legacy fortran)

add_executable(robot_c c/robot.c)
target_link_libraries(robot_c PRIVATE Alias::alias)

add_executable(robot_cpp cpp/robot.cpp)
target_compile_features(robot_cpp PRIVATE cxx_std_17)
target_link_libraries(robot_cpp PRIVATE Alias::alias)

add_executable(robot_legacy legacy/robot.C)
target_link_libraries(robot_legacy PRIVATE Alias::legacy)

add_executable(robot_fortran fortran/robot.f90)
target_link_libraries(robot_fortran PRIVATE Alias::fortran)
