# 3. Each rebuild appends to the file, and only the build tool's shell understands the operator.
add_custom_command(
  OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/english.c
  COMMAND ${CMAKE_COMMAND} -E cat ${CMAKE_CURRENT_SOURCE_DIR}/english.c.in >> ${CMAKE_CURRENT_BINARY_DIR}/english.c
  DEPENDS english.c.in
  VERBATIM)
add_custom_target(translations DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/english.c)

# 5. The glob runs before the build has written anything.
file(GLOB translated ${CMAKE_CURRENT_BINARY_DIR}/*.c)
add_library(messages STATIC messages.c ${translated})
add_dependencies(messages translations)
