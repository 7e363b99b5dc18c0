find_package(GTest REQUIRED)
find_package(ZLIB REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)

# The tests themselves gain nothing from the optimiser, and build twice as fast without it.
add_compile_options(-O0)

# One program for each folder of unit tests: tests/engine/optimum becomes test_engine_optimum.
add_custom_target(unit_tests)
file(GLOB_RECURSE all_tests CONFIGURE_DEPENDS *_test.cpp)
list(TRANSFORM all_tests REPLACE "/[^/]*$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  cmake_path(RELATIVE_PATH folder OUTPUT_VARIABLE name)
  string(REPLACE "/" "_" name "test_${name}")
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name} EXCLUDE_FROM_ALL ${sources})
  cutatlas_unity_by_folder(${name} ${sources})
  target_link_libraries(${name}
    PRIVATE cutatlas_io GTest::gmock GTest::gtest_main ZLIB::ZLIB
      ${GLPK_LIBRARY} ${RAPIDCHECK_LIBRARY})
  if(name MATCHES "^test_drivers")
    target_link_libraries(${name} PRIVATE cutatlas_drivers)
  endif()
  target_compile_definitions(${name} PRIVATE CUTATLAS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_dependencies(unit_tests ${name})
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES LABELS unit ENVIRONMENT RC_PARAMS=seed=1)
endforeach()

# Each file of tests/cli runs the built programs as a user would. Debian's Python has the judges.
file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(file IN LISTS cli_tests)
  cmake_path(GET file STEM name)
  string(REGEX REPLACE "^test" "cli" name ${name})
  add_test(NAME ${name} COMMAND /usr/bin/python3 -B -m pytest -q -rs -p no:cacheprovider ${file})
  set_tests_properties(${name} PROPERTIES LABELS cli ENVIRONMENT CUTATLAS_BUILD=${PROJECT_BINARY_DIR})
endforeach()
