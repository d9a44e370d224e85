# A user's project, which finds the installed package or, given ALIAS_URL, fetches the sources.
cmake_minimum_required(VERSION 3.21)
project(Robot C)

if(ALIAS_URL)
  include(FetchContent)
  FetchContent_Declare(Alias GIT_REPOSITORY ${ALIAS_URL} GIT_TAG main)
  FetchContent_MakeAvailable(Alias)
else()
  find_package(Alias 0.1 REQUIRED)
endif()

add_executable(robot_shared robot.c)
target_link_libraries(robot_shared PRIVATE Alias::alias)
add_executable(robot_static robot.c)
target_link_libraries(robot_static PRIVATE Alias::static)
