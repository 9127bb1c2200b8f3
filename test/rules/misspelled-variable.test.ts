import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { messagesOf } from "../support/commands.js";
import { findingsOf } from "../support/project.js";
import { snippetsFor } from "../support/snippets.js";

const messages = messagesOf("misspelled-variable", { "about.in": "@TITLES@" });

test.each([
  ["a project with an unseen module", "include(Elsewhere)\nset(TITLE a)\nmessage(x ${TILTE})", "'TITLE'"],
  ["other letter case", "set(TITLE a)\nmessage(${title})", "'TITLE'"],
  ["a function's parameter", "function(f source)\nmessage(${sourec})\nendfunction()\nf(a)", "'source'"],
  ["a macro's parameter", "macro(m source)\nmessage(${sorce})\nendmacro()\nm(a)", "'source'"],
  [
    "a parsed keyword",
    'function(f)\ncmake_parse_arguments(ARG "" "" "SOURCES" ${ARGN})\nmessage(x ${ARG_SOURCE})\nendfunction()\nf(SOURCES a)',
    "'ARG_SOURCES'",
  ],
  ["a variable that CMake sets", "message(x ${CMAKE_CURRENT_SOURCE_DR})", "'CMAKE_CURRENT_SOURCE_DIR'"],
  ["a variable that CMake reads", "set(CMAKE_CXX_STANDRD 17)", "'CMAKE_CXX_STANDARD'"],
  ["an assignment that is lost", 'set(warnings a)\nset(warnigns "${warnings} b")\nmessage(${warnings})', "'warnings'"],
])("finds a typo in %s", (_, code, meant) => {
  expect(messages(code)).toEqual([expect.stringContaining(meant)]);
});

test.each([
  ["an unseen module could set the plural", "include(Elsewhere)\nset(TITLE a)\nmessage(x ${TITLES})"],
  ["a branch sets it", "set(TITLE a)\nif(0)\nset(TITLES b)\nendif()\nmessage(x ${TITLES})"],
  ["a package could set it", "find_package(Foo)\nset(FOO_LIBS a)\nmessage(${FOO_LIBS})\nmessage(x ${FOO_LIB})"],
  [
    "a computed name could set it",
    "function(f n)\nset(${n}_FILES a PARENT_SCOPE)\nendfunction()\nset(app_FILE a)\nmessage(${app_FILE})\nmessage(x ${app_FILES})",
  ],
  [
    "the other is local to another function",
    "function(f)\nset(sources a)\nmessage(${sources})\nendfunction()\nf()\nmessage(x ${source})",
  ],
  ["only a digit differs", "set(SSE2_FILES a)\nmessage(${SSE2_FILES})\nmessage(x ${SSE3_FILES})"],
  ["a short word differs", "set(ARM_FILES a)\nmessage(${ARM_FILES})\nmessage(x ${ASM_FILES})"],
  [
    "a keyword was not passed",
    'function(f)\ncmake_parse_arguments(ARG "" "FILE" "FILES" ${ARGN})\nmessage(${ARG_FILE})\nmessage(x ${ARG_FILES})\nendfunction()\nf(FILE a)',
  ],
  [
    "a template reads the list",
    "set(TITLE a)\nmessage(${TITLE})\nlist(APPEND TITLES b)\nconfigure_file(about.in about)",
  ],
  ["it is a second spelling for users", "set(FOO_INCLUDE_DIR a)\nset(FOO_INCLUDE_DIRS ${FOO_INCLUDE_DIR})"],
])("is silent when %s", (_, code) => {
  expect(messages(code)).toEqual([]);
});

describe("the result of a function", () => {
  const cases = snippetsFor("misspelled-variable");
  cases.reports([
    [
      "function(count)\nset(reslt 1 PARENT_SCOPE)\nendfunction()\nset(result 0)\ncount()\nmessage(${result})",
      "'reslt' is never read",
    ],
  ]);
});

test("knows that a component may be a package with variables of its own", () => {
  expect(messages("find_package(KF6 REQUIRED Archive)\nmessage(x ${KF6Archive_FOUND})")).toEqual([]);
});

test("accepts every read of a name that the project takes over under another spelling", () => {
  expect(messages('set(Zip_DIRS "${ZIP_DIRS}")\nmessage(x ${ZIP_DIRS} ${Zip_DIRS})')).toEqual([]);
});

describe("names that fit a pattern of the manual", () => {
  const { reports, accepts } = snippetsFor("misspelled-variable");
  reports([
    ["include_directories(${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURENT_SOURCE_DIR}/api)", "'CMAKE_CURRENT_SOURCE_DIR'"],
    ["project(Viewer C)\ninclude_directories(${viewer_BINARY_DIR})", "'Viewer_BINARY_DIR'"],
    ["project(Viewer VERSION 1.2)\nadd_compile_definitions(V=${viewer_VERSION})", "'Viewer_VERSION'"],
    ["set(CMAKE_EXE_LINKER_FLAGS_Release -s)", "'CMAKE_EXE_LINKER_FLAGS_RELEASE'"],
    ["set(CMAKE_C_FLAGS_RELASE -O3)", "'CMAKE_C_FLAGS_RELEASE'"],
  ]);
  accepts([
    "include_directories(${parent_SOURCE_DIR})",
    "set(CMAKE_C_FLAGS_COVERAGE --coverage)",
    "project(Viewer C)\ninclude(FetchContent)\nFetchContent_Declare(viewers URL v.zip)\nFetchContent_MakeAvailable(viewers)\ninclude_directories(${viewers_SOURCE_DIR})",
  ]);
});

test("names that extend another by one letter each are a series", () => {
  const code = (more) => `set(MESH coarse)\nmessage(\${MESH})\n${more}set(MESHb fine)`;
  expect(messages(code("set(MESHa medium)\n"))).toEqual([]);
  expect(messages(code(""))).toEqual([expect.stringContaining("'MESHb'")]);
});

describe("names of properties and switches", () => {
  testClaims(
    "misspelled-variable",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: { "a property in place of its variable": "set(CXX_STANDARD 17)" },
      doubts: { "a switch near an option": 'option(WITH_PARSE "" ON)\nif(WITH_PARSER)\nendif()' },
      accepts: { "a variable that is read": "set(CXX_STANDARD 17)\nmessage(${CXX_STANDARD})" },
    },
  );
});

test("proposes no loop variable of another file", () => {
  const files = {
    "CMakeLists.txt": "include(other.cmake)\nmessage(${OTIO_LIB})",
    "other.cmake": "foreach(OIIO_LIB a b)\nendforeach()",
  };
  expect(findingsOf(files).map(({ rule }) => rule)).not.toContain("misspelled-variable");
});
