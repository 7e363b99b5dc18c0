cutatlas_layer(io */*.cpp)
target_link_libraries(cutatlas_io
  PUBLIC cutatlas_engine nlohmann_json::nlohmann_json PkgConfig::hdf5 PkgConfig::isal
    PkgConfig::pugixml PkgConfig::toml PkgConfig::uchardet PkgConfig::xlsxwriter PkgConfig::zip
    SQLite::SQLite3)

# The program carries the library, the examples, the pages' assets and D3 inside it.
file(GLOB_RECURSE inputs CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/inputs/*)
file(GLOB assets CONFIGURE_DEPENDS */assets/*)
set(entries d3.min.js=${D3_SCRIPT})
foreach(file IN LISTS inputs assets)
  cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE path)
  list(APPEND entries ${path}=${file})
endforeach()
set(embed ${PROJECT_SOURCE_DIR}/scripts/cmake/embed.cmake)
add_custom_command(OUTPUT embedded.cpp
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=embedded.cpp "-DENTRIES=${entries}" -P ${embed}
  DEPENDS ${embed} ${inputs} ${assets} ${D3_SCRIPT} VERBATIM)
target_sources(cutatlas_io PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
