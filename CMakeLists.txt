cmake_minimum_required(VERSION 3.25)
project(cutatlas VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "The cheapest safe spindle speed and feed for cutting metal")

option(CUTATLAS_TESTS "Build the tests" OFF)
option(CUTATLAS_BENCHMARKS "Build the benchmarks" OFF)
option(CUTATLAS_UNITY "Compile each folder as one unit: a faster first build, slower edits" ON)
option(CUTATLAS_STATIC_HDF5 "Link HDF5 into the program, which then starts sooner" ON)
option(CUTATLAS_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(GNUInstallDirs)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)
include(scripts/cmake/compiler.cmake)
include(scripts/cmake/dependencies.cmake)
include(scripts/cmake/layer.cmake)

add_subdirectory(kernels)
add_subdirectory(engine)
add_subdirectory(io)
add_subdirectory(drivers)
add_subdirectory(drivers/manual)
include(scripts/cmake/package.cmake)

if(CUTATLAS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(CUTATLAS_BENCHMARKS)
  add_subdirectory(bench)
endif()
