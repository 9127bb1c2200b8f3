import { expect, test } from "vitest";
import { findingsOf } from "../support/project.js";

const rulesOf = (top, files = {}) =>
  findingsOf({ "CMakeLists.txt": top, "main.c": "", ...files }).map(({ rule }) => rule);

test("a folder that holds only a README waits for the user to unpack something", () => {
  const top = `option(WITH_SDK "")\nif(WITH_SDK)\nadd_library(driver sdk/host/driver.c)\nendif()`;
  expect(rulesOf(top, { "sdk/readme.txt": "" })).toEqual([]);
  expect(rulesOf(top, { "sdk/other.c": "" })).toEqual(["missing-source"]);
});

test("an option that is off because a file is absent is not meant to be switched on", () => {
  const top = (initial) => `set(found OFF)
if(EXISTS \${CMAKE_SOURCE_DIR}/doc/index.json)
set(found ON)
endif()
if(NOT EXISTS \${CMAKE_SOURCE_DIR}/doc/index.json)
set(found OFF)
endif()
option(PREBUILT "" ${initial})
if(PREBUILT)
add_custom_target(manual ALL DEPENDS \${CMAKE_SOURCE_DIR}/doc/tool.1)
endif()`;
  expect(rulesOf(top(`\${found}`), { "doc/tool.txt": "" })).toEqual([]);
  expect(rulesOf(top("OFF"), { "doc/tool.txt": "" })).toEqual(["missing-dependency-file"]);
});

test("the letter case of a module counts only on Linux", () => {
  const top = (platform, name) =>
    `list(APPEND CMAKE_MODULE_PATH \${CMAKE_SOURCE_DIR}/cmake)\nif(${platform})\ninclude(${name})\nadd_custom_target(pack)\nendif()`;
  for (const name of ["CPACK", "bundle"]) {
    expect(rulesOf(top("APPLE", name), { "cmake/Bundle.cmake": "" })).toEqual([]);
    expect(rulesOf(top("UNIX", name), { "cmake/Bundle.cmake": "" })).toEqual(["missing-source"]);
  }
});

test("a folder that only stands in for the target of an unseen folder need not exist", () => {
  const fallback = "if(NOT TARGET base)\nadd_subdirectory(base)\nendif()";
  expect(rulesOf(`add_subdirectory(/opt/deps deps)\n${fallback}`)).toEqual([]);
  expect(rulesOf(fallback)).toEqual(["missing-source"]);
});

test("a glob may miss a generated header that it would only list", () => {
  const top = (name) =>
    `file(GLOB listed \${CMAKE_BINARY_DIR}/${name})\nadd_executable(app main.c \${listed})\nfile(GENERATE OUTPUT ${name} INPUT version.in)`;
  expect(rulesOf(top("version.h"), { "version.in": "" })).not.toContain("glob-generated-sources");
  expect(rulesOf(top("version.c"), { "version.in": "" })).toContain("glob-generated-sources");
});

test("a wildcard stays one when the user has filled the empty folder", () => {
  const top = `option(WITH_SDK "")\nif(WITH_SDK)\nadd_custom_target(sdk ALL DEPENDS \${CMAKE_SOURCE_DIR}/sdk/src/*)\nendif()`;
  expect(rulesOf(top, { "sdk/readme.txt": "" })).toEqual(["missing-dependency-file"]);
});
