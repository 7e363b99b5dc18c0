# The fuzzer, as a project of its own for scripts/fuzz: it needs clang, and only the readers.
cmake_minimum_required(VERSION 3.25)
project(cutatlas_fuzz LANGUAGES CXX)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
include(${root}/scripts/cmake/compiler.cmake)
include(${root}/scripts/cmake/dependencies.cmake)
include(${root}/scripts/cmake/embed_files.cmake)
include(${root}/scripts/cmake/layer.cmake)

set(patterns engine/base/* engine/formula/* engine/job/* engine/model/* io/job/* io/spreadsheet/*
  io/units/* io/system/decode io/system/letters io/system/read_bytes io/system/input_log
  io/format/counts io/format/numbers kernels/lanes/column_math tests/fuzz/targets
  engine/tiling/chunk_grid
  engine/study/check_study engine/study/distribution engine/study/sample_design
  engine/study/scenario_grid engine/study/study_limits)
list(TRANSFORM patterns REPLACE "(.+)" "${root}/\\1.cpp")
file(GLOB sources CONFIGURE_DEPENDS ${patterns})
add_executable(fuzzer ${sources})
set(CUTATLAS_UNITY ON)
cutatlas_unity_by_folder(fuzzer ${sources})
cutatlas_embed_files(fuzzer ${root})

# Without its package's definitions toml++ is compiled in, and so guides the fuzzer too.
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(fuzzer PRIVATE -O1 -gline-tables-only ${sanitizers})
target_compile_definitions(fuzzer PRIVATE NDEBUG _GLIBCXX_ASSERTIONS HWY_COMPILE_ONLY_STATIC)
target_include_directories(fuzzer PRIVATE ${root})
target_link_options(fuzzer PRIVATE ${sanitizers})
target_link_libraries(fuzzer PRIVATE fmt::fmt Eigen3::Eigen Boost::headers PkgConfig::highway
  PkgConfig::isal PkgConfig::pugixml PkgConfig::uchardet PkgConfig::zip)
