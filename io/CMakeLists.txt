cutatlas_layer(io */*.cpp)
target_link_libraries(cutatlas_io
  PUBLIC cutatlas_engine nlohmann_json::nlohmann_json PkgConfig::hdf5 PkgConfig::isal
    PkgConfig::pugixml PkgConfig::toml PkgConfig::uchardet xlsxwriter::xlsxwriter PkgConfig::zip
    PkgConfig::zlib PkgConfig::sqlite)

# The program carries the library, the examples, the pages' assets and D3 inside it.
include(${PROJECT_SOURCE_DIR}/scripts/cmake/embed_files.cmake)
cutatlas_embed_files(cutatlas_io ${PROJECT_SOURCE_DIR} d3.min.js=${D3_SCRIPT})

# conda-forge has an iconv of its own, whose header hides the C library's.
find_library(ICONV_LIBRARY iconv)
if(ICONV_LIBRARY)
  target_link_libraries(cutatlas_io PUBLIC ${ICONV_LIBRARY})
endif()
