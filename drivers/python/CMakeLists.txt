# The Python package, whole in build/python. Python calls the bridge through ctypes, so building it
# takes no Python, and one build serves every version.
set(package ${PROJECT_BINARY_DIR}/python/cutatlas)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/bridge.map)

add_library(cutatlas_python MODULE bridge.cpp)
target_link_libraries(cutatlas_python PRIVATE cutatlas_io)
target_link_options(cutatlas_python PRIVATE LINKER:--version-script=${exports} LINKER:-z,nodelete)
set_target_properties(cutatlas_python PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package}
  LINK_DEPENDS ${exports})

file(GLOB modules RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS
  cutatlas/*.py cutatlas/py.typed)
foreach(module IN LISTS modules)
  configure_file(${module} ${PROJECT_BINARY_DIR}/python/${module} COPYONLY)
endforeach()
