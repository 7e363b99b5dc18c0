find_package(benchmark REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
pkg_check_modules(nlopt REQUIRED IMPORTED_TARGET nlopt)

# One program for each bench/NAME_bench.cpp.
add_custom_target(benchmarks)
file(GLOB sources CONFIGURE_DEPENDS *_bench.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} PRIVATE cutatlas_io benchmark::benchmark ${GLPK_LIBRARY}
    PkgConfig::nlopt)
  add_dependencies(benchmarks ${name})
endforeach()
target_link_libraries(stored_point_bench PRIVATE cutatlas_shared)
