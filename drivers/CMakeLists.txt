cutatlas_layer(drivers cli/*.cpp commands/*.cpp)
target_link_libraries(cutatlas_drivers PUBLIC cutatlas_io Boost::program_options)

set(calls "")
foreach(command run check solve tables report lookup export plan fit geometry verify merge library)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/commands/${command}.cpp)
    string(APPEND calls "${command}_command(), ")
  endif()
endforeach()
file(CONFIGURE OUTPUT all_commands.cpp CONTENT "#include \"drivers/commands/commands.h\"
std::vector<cutatlas::Command> cutatlas::all_commands() { return {${calls}}; }
")
target_sources(cutatlas_drivers PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/all_commands.cpp)

add_executable(cutatlas main.cpp)
target_link_libraries(cutatlas PRIVATE cutatlas_drivers)
set_target_properties(cutatlas PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS cutatlas)

add_subdirectory(capi)
