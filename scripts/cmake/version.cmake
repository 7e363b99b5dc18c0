# cmake -DOUTPUT=file.cpp -DVERSION=... -DSOURCE_DIR=... -P version.cmake
# Runs at every build, and touches the output only when the commit has changed.
set(commit "")
if(EXISTS "${SOURCE_DIR}/.git")
  execute_process(COMMAND git -C "${SOURCE_DIR}" describe --always --dirty --abbrev=12 --exclude=*
    OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(commit STREQUAL "")
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT "${OUTPUT}" CONTENT "#include \"engine/base/version.h\"
const char* cutatlas::program_version() { return \"${VERSION}\"; }
const char* cutatlas::program_commit() { return \"${commit}\"; }
")
