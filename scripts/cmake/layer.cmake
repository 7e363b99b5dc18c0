# Each folder's sources form one unit of a unity build.
function(cutatlas_unity_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CUTATLAS_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# cutatlas_layer(NAME PATTERN...): the static library cutatlas_NAME, from the matching sources.
function(cutatlas_layer name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_library(cutatlas_${name} STATIC ${sources})
  target_include_directories(cutatlas_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  cutatlas_unity_by_folder(cutatlas_${name} ${sources})
endfunction()
