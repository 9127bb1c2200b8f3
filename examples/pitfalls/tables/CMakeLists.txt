add_custom_command(
  OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/squares.c
  COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/squares.c.in ${CMAKE_CURRENT_BINARY_DIR}/squares.c
  DEPENDS squares.c.in
  VERBATIM)

# 2. OUTPUT starts at the build folder, but the command writes into the source folder.
add_custom_command(
  OUTPUT cubes.c
  COMMAND ${CMAKE_COMMAND} -E copy cubes.c.in cubes.c
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS cubes.c.in
  VERBATIM)
add_library(cubes STATIC ${CMAKE_CURRENT_BINARY_DIR}/cubes.c)
