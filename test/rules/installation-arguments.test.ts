import { expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { installing } from "../support/installing.js";

const { found } = installing("invalid-arguments");
const LIB = "add_library(lib a.c)\n";
const IN_SET = `${LIB}install(TARGETS lib EXPORT set)\n`;
const HEADERS = `${LIB}target_sources(lib PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/b.h)\n`;
const TEST = "add_test(NAME one COMMAND true)\n";

test.each([
  [`${LIB}export(EXPORT set)\ninstall(TARGETS lib EXPORT set)`, "set"],
  [`${IN_SET}install(EXPORT sets DESTINATION lib)`, "sets"],
  [`${IN_SET}install(TARGETS lib EXPORT set)\ninstall(EXPORT set DESTINATION lib)`, "lib"],
  [`${IN_SET}export(EXPORT set APPEND FILE a.cmake)`, "APPEND"],
  [`${LIB}export(TARGETS lib FILE a.cmake)\nexport(TARGETS lib FILE a.cmake)`, "export"],
  [
    `${IN_SET}export(EXPORT set)\ninstall(FILES \${CMAKE_BINARY_DIR}/set.cmake TYPE LIB)`,
    "${CMAKE_BINARY_DIR}/set.cmake",
  ],
  [`${LIB}install(TARGETS lib RUNTIME NAMELINK_SKIP)`, "NAMELINK_SKIP"],
  ["install(DIRECTORY include DESTINATION . PATTERN *.c EXCLUDE FILES_MATCHING)", "FILES_MATCHING"],
  [`${HEADERS}target_sources(lib PUBLIC FILE_SET HEADERS FILES a.h)`, "a.h"],
  [`${HEADERS}target_sources(lib PRIVATE FILE_SET HEADERS)`, "HEADERS"],
  [`${HEADERS}install(TARGETS lib EXPORT set)`, "lib"],
  [`${LIB}target_sources(lib PUBLIC FILE_SET api FILES a.h)`, "api"],
  [`${LIB}target_sources(lib PUBLIC FILE_SET HEADERS BASE_DIRS . include FILES a.h)`, "include"],
  [`set_tests_properties(one PROPERTIES TIMEOUT 1)\n${TEST}`, "one"],
  [`${TEST}set_property(TEST one two PROPERTY TIMEOUT 1)`, "two"],
])("%j is refused", (code, place) => {
  expect(found(code)).toEqual([place]);
});

test.each([
  [`${LIB}install(EXPORT set DESTINATION lib)\ninstall(TARGETS lib EXPORT set)`],
  [`${IN_SET}install(TARGETS lib EXPORT set)`],
  [`${IN_SET}install(TARGETS lib EXPORT set LIBRARY NAMELINK_ONLY)\ninstall(EXPORT set DESTINATION lib)`],
  [`${LIB}find_package(Kit)\nkit_install(lib)\ninstall(EXPORT set DESTINATION lib)`],
  [`${LIB}export(TARGETS lib FILE a.cmake)\nexport(TARGETS lib APPEND FILE a.cmake)`],
  ["install(DIRECTORY include DESTINATION . FILES_MATCHING PATTERN *.h PERMISSIONS OWNER_READ)"],
  [`${HEADERS}install(TARGETS lib)`],
  [`${HEADERS}install(TARGETS lib EXPORT set FILE_SET HEADERS)`],
  [`${HEADERS}target_sources(lib PUBLIC FILE_SET HEADERS BASE_DIRS \${CMAKE_BINARY_DIR})`],
  [`${LIB}target_sources(lib PRIVATE FILE_SET own TYPE HEADERS FILES a.h)\ninstall(TARGETS lib EXPORT set)`],
  [`${LIB}target_sources(lib PUBLIC FILE_SET HEADERS BASE_DIRS $<BUILD_INTERFACE:\${CMAKE_SOURCE_DIR}> FILES a.h)`],
  [`${TEST}set_tests_properties(one PROPERTIES TIMEOUT 1)`],
  ["find_package(Kit)\nkit_add_test(one)\nset_tests_properties(one PROPERTIES TIMEOUT 1)"],
])("%j is accepted", (code) => {
  expect(found(code)).toEqual([]);
});

test("a test of another directory is named with DIRECTORY", () => {
  const others = { "sub/CMakeLists.txt": TEST };
  expect(found("add_subdirectory(sub)\nset_tests_properties(one PROPERTIES TIMEOUT 1)", others)).toEqual(["one"]);
  expect(found("add_subdirectory(sub)\nset_tests_properties(one DIRECTORY sub PROPERTIES TIMEOUT 1)", others)).toEqual(
    [],
  );
});

test("INCLUDES DESTINATION ends only at the next kind of file", () => {
  const ignored = installing("ignored-argument").found;
  expect(ignored(`${LIB}install(TARGETS lib INCLUDES DESTINATION include EXPORT set)`)).toEqual(["EXPORT"]);
  expect(ignored(`${LIB}install(TARGETS lib INCLUDES DESTINATION a b ARCHIVE COMPONENT dev)`)).toEqual([]);
});

test("a relative CPack resource is missing if neither tree has it", () => {
  const missing = (name: string) =>
    installing("missing-source").found(`set(CPACK_RESOURCE_FILE_LICENSE ${name})\ninclude(CPack)`);
  expect(missing("LICENSE")).toEqual(["CPack"]);
  expect(missing("notes.txt")).toEqual([]);
});

test("a test's data file is astray unless another test may write it, or the program is told where to look", () => {
  const astray = (code: string) => installing("relative-input-path").found(`add_executable(t a.c)\n${code}`);
  expect(astray("add_test(NAME a COMMAND t notes.txt)")).toEqual(["notes.txt"]);
  expect(astray("add_test(NAME a COMMAND ${CMAKE_COMMAND} -E cat notes.txt)")).toEqual(["notes.txt"]);
  expect(astray("add_test(NAME a COMMAND t -o notes.txt)")).toEqual([]);
  expect(astray("add_test(NAME a COMMAND t a.c)")).toEqual([]);
  expect(astray("add_test(NAME a COMMAND t ${CMAKE_SOURCE_DIR} notes.txt)")).toEqual([]);
  expect(astray("add_test(NAME a COMMAND t notes.txt)\nadd_test(NAME b COMMAND cat notes.txt)")).toEqual([]);
});

testClaims(
  "invalid-arguments",
  { "a.c": "" },
  {
    finds: {},
    doubts: {
      "a set that is empty only when every library is switched off": `option(STATIC "" ON)\nif(STATIC)\n${IN_SET}endif()\ninstall(EXPORT set DESTINATION lib)`,
      "a set that unseen code may fill": `${LIB}find_package(Kit)\nkit_install(lib)\ninstall(EXPORT set DESTINATION lib)`,
      "a test that unseen code may add":
        "find_package(Kit)\nkit_add_test(one)\nset_tests_properties(one PROPERTIES TIMEOUT 1)",
      "content that unseen code may declare":
        "include(FetchContent)\nfind_package(Kit)\nkit_declare()\nFetchContent_MakeAvailable(glm)",
      "a value that a fatal error has refused": `set(SDK unset)\nif(SDK STREQUAL "unset")\nmessage(FATAL_ERROR "Set SDK")\nendif()\n${LIB}set_property(TARGET lib PROPERTY INCLUDE_DIRECTORIES \${SDK}/include)`,
    },
    accepts: {},
  },
);
