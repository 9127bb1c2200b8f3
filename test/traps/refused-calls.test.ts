import { expect, test } from "vitest";
import { configurationOf, findingsOf } from "../support/project.js";
import { TRAP_FILES, testTraps, trapMessages } from "../support/traps.js";

testTraps([
  [
    "invalid-arguments",
    "a version that a framework reads from the manifest",
    `find_package(catkin REQUIRED)
catkin_package_xml()
string(TOUPPER \${\${PROJECT_NAME}_VERSION} version)`,
    [/^.*\n.*\n/, ""],
  ],
  [
    "invalid-arguments",
    "a build type that is given a default before project()",
    `cmake_minimum_required(VERSION 3.20)
if(NOT DEFINED CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
project(example C)
string(TOUPPER \${CMAKE_BUILD_TYPE} type)`,
    ["set(CMAKE_BUILD_TYPE", "set(OTHER"],
  ],
  [
    "invalid-arguments",
    "the drive of the source folder",
    `if(WIN32)
  string(REGEX MATCH "^[A-Z]" drive \${PROJECT_SOURCE_DIR})
  string(TOLOWER \${drive} drive)
  add_executable(app main.c)
endif()`,
    ["^[A-Z]", "^[0-9]"],
  ],
  [
    "invalid-arguments",
    "a cache string that goes with an option",
    `option(OWN_TAGS "" OFF)
set(TAGS_FILE "" CACHE FILEPATH "")
if(OWN_TAGS)
  include(\${TAGS_FILE})
  add_executable(app main.c)
endif()`,
    ["if(OWN_TAGS)", "if(TRUE)"],
  ],
  [
    "syntax-error",
    "unknown text in a file that the project writes and includes",
    `execute_process(COMMAND probe OUTPUT_VARIABLE code)
file(WRITE \${CMAKE_BINARY_DIR}/found.cmake "\${code}")
include(\${CMAKE_BINARY_DIR}/found.cmake)`,
    ["${code}", "set("],
  ],
  [
    "feature-newer-than-minimum",
    "a version that is compared as a number",
    `if(\${CMAKE_VERSION} GREATER_EQUAL 3.31)
  cmake_policy(SET CMP0177 NEW)
endif()`,
    ["3.31", "3.21"],
  ],
  [
    "misspelled-variable",
    "a word that several names share",
    `set(solver_LEVEL 1)
message(STATUS \${solver_LEVEL})
set(solder_NAME b)
set(solder_LEVEL 2)`,
    ["set(solder_NAME b)", ""],
  ],
  [
    "invalid-arguments",
    "a line of a header that a standard module writes",
    `include(FortranCInterface)
FortranCInterface_HEADER(mangle.h)
file(STRINGS \${CMAKE_BINARY_DIR}/mangle.h line REGEX GLOBAL)
string(REGEX MATCH "GLOBAL (.*)" found \${line})`,
    ["${CMAKE_BINARY_DIR}/mangle.h", "main.c"],
  ],
  [
    "misspelled-variable",
    "a name beside its like",
    `set(ASM_OPTIONS -a)
set(ASM_OPTIONSX -b)
message(STATUS \${ASM_OPTIONS})`,
    ["-b", "${ASM_OPTIONS} -b"],
  ],
  [
    "misspelled-variable",
    "a singular that is copied to the plural",
    `set(WINDOW_DIRS include)
set(WINDOW_DIRS \${WINDOW_DIR})
include_directories(\${WINDOW_DIRS})`,
    ["_DIR})", "_DIR} extra)"],
  ],
  [
    "invalid-arguments",
    "flags that an unseen file may have set",
    `include($ENV{KIT}/base.cmake)
string(REPLACE -pedantic "" CMAKE_CXX_FLAGS \${CMAKE_CXX_FLAGS})`,
    [/^.*/, ""],
  ],
  [
    "invalid-arguments",
    "a variable that a loop may take from a program's output",
    `execute_process(COMMAND probe OUTPUT_VARIABLE lines)
foreach(line \${lines})
  string(REGEX MATCH "^[A-Z]+" name "\${line}")
  set(\${name} ON)
endforeach()
if(FALSE)
  set(CORE generic)
endif()
string(TOLOWER \${CORE} core)`,
    ["set(${name}", "set(last"],
  ],
  [
    "invalid-arguments",
    "the linker flags of Visual Studio",
    `if(MSVC)
  string(REPLACE INCREMENTAL INCREMENTAL:NO flags \${CMAKE_EXE_LINKER_FLAGS_DEBUG})
  add_executable(app main.c)
endif()`,
    ["MSVC", "UNIX"],
  ],
  [
    "invalid-arguments",
    "a list that is filled under a computed name",
    `execute_process(COMMAND uname OUTPUT_VARIABLE kind)
set(FILES_A "")
set(FILES_\${kind} a.c)
add_custom_command(OUTPUT \${FILES_A} COMMAND generate)`,
    ["set(FILES_${kind}", "set(OTHER_${kind}"],
  ],
  [
    "invalid-arguments",
    "a list that a loop of unknown length fills",
    `execute_process(COMMAND nproc OUTPUT_VARIABLE count)
set(i 0)
set(items "")
while(i LESS 9)
  if(i EQUAL 7)
    list(APPEND items a)
  endif()
  math(EXPR i "\${i} + \${count}")
endwhile()
list(GET items 0 first)`,
    ["APPEND items", "APPEND others"],
  ],
]);

test.each(["main.c", "${saved}"])("the checksum of %s is taken to match the one that a program reports", (file) => {
  const code = `execute_process(COMMAND probe OUTPUT_VARIABLE saved)
file(MD5 \${CMAKE_SOURCE_DIR}/${file} checksum)
if(NOT checksum STREQUAL "\${saved}")
  set(state stale)
endif()
add_custom_target(sums\${state})`;
  expect(configurationOf({ ...TRAP_FILES, "CMakeLists.txt": code }).targets.map(({ name }) => name)).toEqual(["sums"]);
});

test("code that no run reaches keeps the colon of an expression in a native path", () => {
  const code = `function(for_windows)
  file(TO_NATIVE_PATH "$<TARGET_FILE_DIR:core>" folder)
  add_custom_target(show COMMAND echo "\${folder}" VERBATIM)
endfunction()`;
  expect(trapMessages("genex-malformed", code)).toEqual([]);
});

test("a wrapper of a standard module may be included in several directories", () => {
  const wrapper =
    "include(${CMAKE_ROOT}/Modules/GenerateExportHeader.cmake)\nmacro(generate_export_header t)\n_generate_export_header(${t})\nendmacro()";
  const code = "include(wrapper.cmake)\ninclude(wrapper.cmake)\nadd_library(l a.c)\ngenerate_export_header(l)";
  expect(findingsOf({ "CMakeLists.txt": code, "wrapper.cmake": wrapper, "a.c": "" })).toEqual([]);
});

test("a value that is empty only because another choice did not set it stops nothing", () => {
  const project = (name) =>
    `if(UNIX AND APPLE AND WIN32)\nset(libraries a)\nendif()\noption(PACK "")\nif(PACK)\nstring(REGEX REPLACE a b out \${${name}})\nadd_custom_target(pack)\nendif()`;
  expect(findingsOf(project("libraries"))).toEqual([]);
  expect(findingsOf(project("nothing")).map(({ rule }) => rule)).toEqual(["invalid-arguments"]);
});

test("an unused file with the directives of a template engine is no code", () => {
  const rulesOf = (line) =>
    findingsOf({
      "CMakeLists.txt": "include(lists.cmake.out OPTIONAL) # lists.cmake",
      "lists.cmake": `set(a b)\n${line}\n`,
    }).map(({ rule }) => rule);
  expect(rulesOf("{% for file in files %}")).toEqual([]);
  expect(rulesOf("for file in files")).toEqual(["syntax-error"]);
});

test("a module with blanks to fill in is a template, even if no CMake code configures it", () => {
  const rulesOf = (name) =>
    findingsOf({ "CMakeLists.txt": "", "package/targets.cmake": `add_library(${name} INTERFACE IMPORTED)` }).map(
      ({ rule }) => rule,
    );
  expect(rulesOf("@NAME@::core")).toEqual([]);
  expect(rulesOf("name@home::core")).toEqual(["invalid-arguments"]);
});

test("the tools of a mobile platform give the build type", () => {
  const project = (system) => `set(SYSTEM desktop CACHE STRING "")
if(SYSTEM STREQUAL "${system}")
  string(TOLOWER \${CMAKE_BUILD_TYPE} folder)
  add_custom_target(bundle)
endif()`;
  expect(trapMessages("invalid-arguments", project("android"))).toEqual([]);
  expect(trapMessages("invalid-arguments", project("server"))).toHaveLength(1);
});
