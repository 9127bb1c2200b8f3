import { testClaims } from "../support/claims.js";
import { snippetsFor, withMinimum } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("genex-unsupported-property");

reports([
  [
    "add_executable(tool IMPORTED)\nforeach(type ${CMAKE_CONFIGURATION_TYPES})\nset_property(TARGET tool PROPERTY IMPORTED_LOCATION_${type} /opt/$<CONFIG>/tool)\nendforeach()",
    "IMPORTED_LOCATION_",
  ],
  [
    "add_library(z STATIC IMPORTED)\nset_property(TARGET z PROPERTY IMPORTED_LOCATION_FAST /opt/$<CONFIG>/libz.a)",
    "'IMPORTED_LOCATION_FAST'",
  ],
  ['string(APPEND CMAKE_C_FLAGS_RELEASE " $<$<C_COMPILER_ID:GNU>:-O3")', "'CMAKE_C_FLAGS_RELEASE'"],
  ['set(CMAKE_EXE_LINKER_FLAGS "$<1:-s>")\nset(CMAKE_EXE_LINKER_FLAGS "${CMAKE_EXE_LINKER_FLAGS} -g")', "LINKER_FLAGS"],
  ['set(CMAKE_DEBUG_POSTFIX "-$<CONFIG>")\nadd_executable(app main.c)\n', "CMAKE_DEBUG_POSTFIX"],
  [
    "set(CMAKE_C_STANDARD $<IF:$<CONFIG:Debug>,11,99>)\nadd_executable(app main.c)\nunset(CMAKE_C_STANDARD)",
    "CMAKE_C_STANDARD",
  ],
  ["add_definitions($<$<CONFIG:Debug>:-DLOUD>)", "add_definitions"],
  ["add_test(old true)\nset_tests_properties(old PROPERTIES LABELS $<CONFIG>)", "without NAME"],
  [
    withMinimum(
      "3.16",
      "add_executable(app main.c)\nset_property(TARGET app PROPERTY WIN32_EXECUTABLE $<CONFIG:Release>)",
    ),
    "only since CMake 3.19",
  ],
  [
    "function(never_called name)\nset_target_properties(${name} PROPERTIES PREFIX $<CONFIG>)\nendfunction()",
    "'PREFIX'",
  ],
]);

accepts([
  "add_executable(app main.c)\nset_property(TARGET app PROPERTY ARCHIVE_POSTFIX $<CONFIG>)",
  "add_executable(app main.c)\nset_property(TARGET app PROPERTY WIN32_EXECUTABLE $<CONFIG:Release>)",
  withMinimum(
    "3.16",
    "add_executable(app main.c)\nif(CMAKE_VERSION VERSION_GREATER_EQUAL 3.19)\nset_property(TARGET app PROPERTY WIN32_EXECUTABLE $<CONFIG:Release>)\nendif()",
  ),
  "set(CMAKE_RUNTIME_OUTPUT_DIRECTORY bin/$<CONFIG>)\nset(CMAKE_MSVC_RUNTIME_LIBRARY MultiThreaded$<$<CONFIG:Debug>:Debug>)",
  'set(CMAKE_C_FLAGS $<1:-g>)\nadd_compile_options(${CMAKE_C_FLAGS})\nset(CMAKE_C_FLAGS "")',
  "add_definitions(-DMODE=$<CONFIG>)",
]);

testClaims(
  "genex-unsupported-property",
  { "main.c": "" },
  {
    finds: {},
    doubts: {
      "a release that is out of use":
        "cmake_minimum_required(VERSION 3.10)\nproject(p C)\nadd_executable(app main.c)\nset_property(TARGET app PROPERTY INSTALL_RPATH $<CONFIG>)",
    },
    accepts: {},
  },
);
