find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS program_options)
find_package(Eigen3 REQUIRED NO_MODULE)  # With no version: Eigen 5 refuses a request for 3.4.
find_package(fmt 9 REQUIRED)
if(fmt_VERSION VERSION_GREATER_EQUAL 12)
  add_compile_definitions(FMT_DEPRECATED_HEAVY_CORE)  # Keeps fmt::format in <fmt/core.h>.
endif()
find_package(nlohmann_json 3.11 REQUIRED)
find_package(TBB REQUIRED)

find_package(PkgConfig REQUIRED)
pkg_search_module(hdf5 REQUIRED IMPORTED_TARGET hdf5-serial hdf5)
pkg_check_modules(highway REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(isal REQUIRED IMPORTED_TARGET libisal)
pkg_check_modules(pugixml REQUIRED IMPORTED_TARGET pugixml)
pkg_check_modules(sqlite REQUIRED IMPORTED_TARGET sqlite3)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(zip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(zlib REQUIRED IMPORTED_TARGET zlib)

# conda-forge has toml++ as headers alone.
pkg_check_modules(toml QUIET IMPORTED_TARGET tomlplusplus)
if(NOT toml_FOUND)
  find_package(tomlplusplus 3.3 REQUIRED)
  add_library(PkgConfig::toml ALIAS tomlplusplus::tomlplusplus)
endif()

# Not by pkg-config: on Debian 13 that asks for minizip, whose zip.h would hide libzip's.
find_path(XLSXWRITER_HEADERS xlsxwriter.h REQUIRED)
find_library(XLSXWRITER_LIBRARY xlsxwriter REQUIRED)
add_library(xlsxwriter::xlsxwriter UNKNOWN IMPORTED)
set_target_properties(xlsxwriter::xlsxwriter PROPERTIES
  IMPORTED_LOCATION ${XLSXWRITER_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${XLSXWRITER_HEADERS})
cmake_path(GET XLSXWRITER_LIBRARY PARENT_PATH xlsxwriter_folder)
set(xlsxwriter_LDFLAGS -L${xlsxwriter_folder} -lxlsxwriter)

find_file(D3_SCRIPT d3.min.js PATH_SUFFIXES share/d3
  PATHS /usr/share/nodejs/d3/dist /usr/share/javascript/d3 REQUIRED)
