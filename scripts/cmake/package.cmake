# Installs the docs, and describes the Debian packages: cutatlas, and cutatlas-mpi where it is built.
install(FILES README.md LICENSE TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)  # Where Debian looks for it.
install(DIRECTORY docs inputs TYPE DOC)

# These libraries are compiled into the programs, so their notices go with them. Boost asks for none.
foreach(package libeigen3-dev libfmt-dev libhdf5-dev libhwy-dev nlohmann-json3-dev node-d3)
  install(FILES /usr/share/doc/${package}/copyright RENAME ${package}
    DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences OPTIONAL)
endforeach()

if(TARGET cutatlas-mpi)
  install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR}-mpi RENAME copyright COMPONENT mpi)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cutatlas maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

set(CPACK_DEBIAN_MAIN_PACKAGE_NAME cutatlas)
set(CPACK_DEBIAN_MAIN_PACKAGE_SUGGESTS "bash-completion, cutatlas-mpi")
set(CPACK_DEBIAN_MAIN_DESCRIPTION
  "Turns a description of a machining process into an HDF5 atlas of surfaces and
exact optima, and that into handbooks, reports and shop files. Holds the
program with its library of models, and the C library.")

set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS "cutatlas (= ${PROJECT_VERSION}), openmpi-bin")
set(CPACK_DEBIAN_MPI_DESCRIPTION "Holds cutatlas-mpi, which spreads one run over many machines.")

include(CPack)
