add_custom_target(write_version
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${CMAKE_CURRENT_SOURCE_DIR}/version.c.in version.c
  VERBATIM)

# 4. Nothing tells CMake that the build writes this source.
add_library(version STATIC ${CMAKE_CURRENT_BINARY_DIR}/version.c)
add_dependencies(version write_version)
