# The man page and the bash completion follow from the commands' descriptions, so they cannot drift.
set(sources bash_completion.cpp main.cpp man_page.cpp)
add_executable(write_manual ${sources})
set_target_properties(write_manual PROPERTIES UNITY_BUILD ${CUTATLAS_UNITY})
target_link_libraries(write_manual PRIVATE cutatlas_drivers)

set(page ${CMAKE_CURRENT_BINARY_DIR}/cutatlas.1)
set(completion ${CMAKE_CURRENT_BINARY_DIR}/cutatlas.bash)
add_custom_command(OUTPUT ${page} ${completion} COMMAND write_manual ${page} ${completion}
  DEPENDS write_manual COMMENT "Writing the man page and the bash completion" VERBATIM)
add_custom_target(manual ALL DEPENDS ${page} ${completion})

install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} RENAME cutatlas
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
