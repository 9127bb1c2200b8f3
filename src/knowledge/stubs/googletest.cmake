# GoogleTest as a part of the build. Its libraries can be changed and installed, so they are not imported ones.
cmake_lint_use(subproject)
cmake_lint_gap(COMMANDS cxx_ py_test config_compiler_and_linker install_project
  TARGETS gtest gmock googletest threads:: VARIABLES gtest_ gmock_ googletest_ python_executable python3_executable)
enable_language(C)
