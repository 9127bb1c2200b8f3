# 1. Only the targets of tables/ get the rule for squares.c.
add_executable(app main.c ${PROJECT_BINARY_DIR}/tables/squares.c)
target_link_libraries(app PRIVATE cubes messages version)

# 6. LINK_FLAGS takes the expression literally.
set_target_properties(app PROPERTIES LINK_FLAGS "$<$<CONFIG:Release>:-s>")
