# Builds the C example against an installed cutatlas, with each of its two libraries.
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(regime LANGUAGES C)

find_package(cutatlas 1.0 REQUIRED)

add_executable(regime regime.c)
target_link_libraries(regime PRIVATE cutatlas::cutatlas)

add_executable(regime_static regime.c)
target_link_libraries(regime_static PRIVATE cutatlas::static)
