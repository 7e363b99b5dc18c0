cutatlas_layer(engine */*.cpp */*/*.cpp)
target_link_libraries(cutatlas_engine
  PUBLIC cutatlas_kernels fmt::fmt TBB::tbb Eigen3::Eigen Boost::headers)

set(version_source ${CMAKE_CURRENT_BINARY_DIR}/version.cpp)
add_custom_target(cutatlas_version
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${version_source} -DVERSION=${PROJECT_VERSION}
    -DSOURCE_DIR=${PROJECT_SOURCE_DIR} -P ${PROJECT_SOURCE_DIR}/scripts/cmake/version.cmake
  BYPRODUCTS ${version_source} COMMENT "Checking the commit" VERBATIM)
target_sources(cutatlas_engine PRIVATE ${version_source})
