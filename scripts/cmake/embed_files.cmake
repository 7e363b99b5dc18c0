# cutatlas_embed_files(TARGET ROOT [PATH=FILE...]): puts inputs/, each assets folder of io/ and the
# named files inside TARGET; see io/system/embedded.h.
function(cutatlas_embed_files target root)
  set(entries ${ARGN})
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS ${root}/inputs/*)
  file(GLOB assets CONFIGURE_DEPENDS ${root}/io/*/assets/*)
  foreach(file IN LISTS inputs assets)
    cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${root} OUTPUT_VARIABLE path)
    list(APPEND entries ${path}=${file})
  endforeach()
  list(TRANSFORM entries REPLACE "^[^=]*=(.*)$" "\\1" OUTPUT_VARIABLE files)
  set(embed ${root}/scripts/cmake/embed.cmake)
  add_custom_command(OUTPUT embedded.cpp
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=embedded.cpp "-DENTRIES=${entries}" -P ${embed}
    DEPENDS ${embed} ${files} VERBATIM)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
endfunction()
