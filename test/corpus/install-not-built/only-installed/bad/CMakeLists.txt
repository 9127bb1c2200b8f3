cmake_minimum_required(VERSION 3.16)
project(manual NONE)

add_custom_command(
  OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/tool.1
  COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/tool.1.in ${CMAKE_CURRENT_BINARY_DIR}/tool.1
  DEPENDS tool.1.in
  VERBATIM)
# expect: install-not-built
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tool.1 DESTINATION share/man/man1)
