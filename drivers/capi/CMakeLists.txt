# libcutatlas: the C library, shared and static, with its CMake package and pkg-config file.
add_library(cutatlas_capi OBJECT cutatlas.cpp)
target_link_libraries(cutatlas_capi PRIVATE cutatlas_io)

add_library(cutatlas_shared SHARED $<TARGET_OBJECTS:cutatlas_capi>)
target_link_libraries(cutatlas_shared PRIVATE cutatlas_io)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/cutatlas.map)
# nodelete: threads of the host keep their error texts, and so the library's code, until they end.
target_link_options(cutatlas_shared PRIVATE LINKER:--version-script=${exports} LINKER:-z,nodelete)
set_target_properties(cutatlas_shared PROPERTIES EXPORT_NAME cutatlas LINK_DEPENDS ${exports}
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# One archive with every layer in it. Its users link the system's libraries by plain flags, so that
# the package needs to find no others.
add_library(cutatlas_static STATIC $<TARGET_OBJECTS:cutatlas_capi> $<TARGET_OBJECTS:cutatlas_io>
  $<TARGET_OBJECTS:cutatlas_engine> $<TARGET_OBJECTS:cutatlas_kernels>)
add_dependencies(cutatlas_static cutatlas_io)
set(system_libraries "")
foreach(module hdf5 highway isal pugixml toml uchardet xlsxwriter zip zlib)
  list(APPEND system_libraries ${${module}_LDFLAGS})
endforeach()
list(APPEND system_libraries -lsqlite3 -ltbb -lfmt -lstdc++ -lm)
if(ICONV_LIBRARY)
  list(APPEND system_libraries -liconv)
endif()
list(REMOVE_DUPLICATES system_libraries)
target_link_libraries(cutatlas_static INTERFACE ${system_libraries})
set_target_properties(cutatlas_static PROPERTIES EXPORT_NAME static)

foreach(library cutatlas_shared cutatlas_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME cutatlas LINKER_LANGUAGE CXX
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(cutatlas-config-version.cmake COMPATIBILITY SameMajorVersion)
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pc_to_prefix ${pc_to_prefix})
file(RELATIVE_PATH prefix_to_libdir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH prefix_to_includedir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN system_libraries " " private_flags)
configure_file(cutatlas.pc.in cutatlas.pc @ONLY)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/cutatlas)
install(TARGETS cutatlas_shared cutatlas_static EXPORT cutatlas)
install(FILES cutatlas.h TYPE INCLUDE)
install(EXPORT cutatlas NAMESPACE cutatlas:: FILE cutatlas-config.cmake DESTINATION ${package})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/cutatlas-config-version.cmake DESTINATION ${package})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/cutatlas.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
