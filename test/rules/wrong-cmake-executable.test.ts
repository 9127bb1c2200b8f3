import { snippetsFor } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("wrong-cmake-executable");

reports([
  ["add_test(NAME t COMMAND cmake -E true)", "PATH"],
  ["add_custom_target(t COMMAND CMAKE -E echo done)", "'CMAKE' is taken for"],
  ["add_custom_target(t COMMAND CMAKE_COMMAND -E echo done)", "'CMAKE_COMMAND' is taken for"],
  ["add_custom_target(t COMMAND cmake -E env A=1 gen VERBATIM)", "'cmake'"],
  ["add_custom_target(t COMMAND ${CMAKE_COMMAND} -E chdir sub cpack VERBATIM)", "'cpack'"],
  ["add_custom_target(t COMMAND make -C ${CMAKE_BINARY_DIR} all VERBATIM)", "build tree"],
  ["include(ExternalProject)\nExternalProject_Add(dep URL dep.tar.gz BUILD_COMMAND make)", "build tree"],
  ["add_custom_target(t COMMAND ${CTEST_COMMAND} VERBATIM)", "CTEST_COMMAND"],
  ['add_custom_target(t COMMAND "${CMAKE_PROGRAM}" -E touch a VERBATIM)', "CMAKE_PROGRAM"],
  ["add_custom_target(t COMMAND ${CMAKE_COMAND} -E touch a VERBATIM)", "CMAKE_COMAND"],
]);

accepts([
  "include(ExternalProject)\nExternalProject_Add(dep URL dep.tar.gz CONFIGURE_COMMAND <SOURCE_DIR>/configure BUILD_COMMAND make)",
  'include(ExternalProject)\nExternalProject_Add(dep URL dep.tar.gz CMAKE_GENERATOR "Unix Makefiles" BUILD_COMMAND make)',
  "add_custom_target(t COMMAND make -f other.mk VERBATIM)",
  "configure_file(main.c Makefile COPYONLY)\nadd_custom_target(t COMMAND make VERBATIM)",
  "set(CMAKE_EXECUTABLE ${CMAKE_COMMAND})\nadd_custom_target(t COMMAND ${CMAKE_EXECUTABLE} -E touch a VERBATIM)",
  "add_custom_target(t COMMAND ${LAUNCHER} ${CMAKE_COMMAND} -E touch a VERBATIM)",
  "add_custom_target(t COMMAND ${CMAKE_MAKE_PROGRAM} all VERBATIM)",
  'if(CMAKE_GENERATOR STREQUAL "Ninja")\nadd_custom_target(t COMMAND ninja all VERBATIM)\nendif()',
]);
