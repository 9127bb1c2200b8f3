# Catch2, and its modules that register tests. Which tests there are, only the built program knows.
if(CMAKE_LINT_REQUEST MATCHES "2$")
  cmake_lint_use(subproject)
endif()
cmake_lint_gap(COMMANDS catch_ TARGETS catch2 VARIABLES catch2_)
cmake_lint_accept(catch_discover_tests catch_add_sharded_tests ParseAndAddCatchTests)
cmake_lint_unknown(Catch2_MODULES PATH)
list(APPEND CMAKE_MODULE_PATH "${Catch2_MODULES}")
