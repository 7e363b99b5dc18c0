cutatlas_layer(drivers cli/*.cpp commands/*.cpp)
target_link_libraries(cutatlas_drivers PUBLIC cutatlas_io Boost::program_options)

add_executable(cutatlas main.cpp)
target_link_libraries(cutatlas PRIVATE cutatlas_drivers)
set_target_properties(cutatlas PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS cutatlas)

# Debian's shared HDF5 brings in curl and thirty more libraries, and loading them is a third of the time
# of a short command. Linked ahead of it, the archive leaves the shared one unneeded.
find_library(HDF5_ARCHIVE libhdf5_serial.a)
if(CUTATLAS_STATIC_HDF5 AND HDF5_ARCHIVE)
  target_link_libraries(cutatlas PRIVATE cutatlas_io ${HDF5_ARCHIVE} sz z crypto curl)
endif()

add_subdirectory(capi)
add_subdirectory(python)

# Built only where there is an MPI, which the plain program never needs.
pkg_search_module(mpi QUIET IMPORTED_TARGET mpi-c ompi-c mpich)
if(mpi_FOUND)
  file(GLOB mpi_sources CONFIGURE_DEPENDS mpi/*.cpp)
  add_executable(cutatlas-mpi ${mpi_sources})
  cutatlas_unity_by_folder(cutatlas-mpi ${mpi_sources})
  target_link_libraries(cutatlas-mpi PRIVATE cutatlas_drivers PkgConfig::mpi)
  target_compile_definitions(cutatlas-mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  set_target_properties(cutatlas-mpi PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  install(TARGETS cutatlas-mpi COMPONENT mpi)
endif()
