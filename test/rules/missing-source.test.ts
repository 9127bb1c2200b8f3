import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { messagesOf } from "../support/graph.js";
import { findingsOf } from "../support/project.js";
import { snippetsFor } from "../support/snippets.js";

const messages = messagesOf("missing-source");

test("finds a source that does not exist", () => {
  const top = `add_executable(app mian.c)`;
  expect(messages(top)).toEqual([expect.stringContaining("'mian.c', a source of 'app'")]);
});

test("tries known extensions under an old minimum", () => {
  const top = `cmake_minimum_required(VERSION 3.10)
    project(example C)
    add_executable(app main)`;
  expect(messages(top)).toEqual([]);
});

test("forgives letter case where only Windows looks", () => {
  const top = `if(WIN32)
    add_executable(app Main.c)
    endif()`;
  expect(messages(top)).toEqual([]);
});

test("accepts a source of one build type", () => {
  const top = `add_executable(app main.c $<$<CONFIG:Profile>:probe.c>)`;
  expect(messages(top)).toEqual([]);
});

test("accepts the objects of another target", () => {
  const top = `add_library(parts OBJECT lib.c)
    add_executable(app main.c $<TARGET_OBJECTS:parts>)`;
  expect(messages(top)).toEqual([]);
});

test("leaves files to whatever sets a variable that the project only tests", () => {
  const top = `if(INSIDE_PACKAGER)
    include(packager/setup.cmake)
    endif()`;
  expect(messages(top)).toEqual([]);
});

test("finds a missing file behind an option", () => {
  const top = `option(EXTRA "" OFF)
    if(EXTRA)
    include(extra.cmake)
    endif()`;
  expect(messages(top)).toEqual([expect.stringContaining("'extra.cmake' does not exist")]);
});

test("leaves a file that git ignores to whatever supplies it", () => {
  const files = { ".gitignore": "/made/\n", "sub/.gitignore": "local.c\n" };
  const top = "add_executable(app made/deep/a.c sub/local.c local.c)";
  expect(messages(top, files)).toEqual([expect.stringContaining("'local.c', a source")]);
});

test("leaves a placeholder for the user to replace", () => {
  expect(messages('set(TOOLS "TOOLS-NOTFOUND" CACHE FILEPATH "")\ninclude(${TOOLS})')).toEqual([]);
});

test("reports one absent file once, however many targets list it", () => {
  expect(messages("set(common gone.c)\nadd_executable(a ${common})\nadd_executable(b ${common})")).toHaveLength(1);
});

test("forgives letter case in a project that builds only on Windows", () => {
  const link = "target_link_libraries(app PRIVATE d3d11.lib)";
  expect(messages(`add_executable(app Main.c)\n${link}`)).toEqual([]);
  expect(messages(`add_executable(app Main.c)\nif(WIN32)\n${link}\nendif()`)).toHaveLength(1);
});

describe("a path with a generator expression", () => {
  const cases = snippetsFor("missing-source");
  cases.accepts(["include(${CMAKE_CURRENT_SOURCE_DIR}/$<CONFIG>.cmake)"]);
});

test("lets the copy of another project lack its optional tests", () => {
  const optional = 'option(CHECKS "" OFF)\nif(CHECKS)\nadd_subdirectory(tests)\nendif()';
  expect(messages("add_subdirectory(codec)", { "codec/CMakeLists.txt": `project(codec)\n${optional}` })).toEqual([]);
  expect(messages(optional)).toHaveLength(1);
});

describe("a generated source that is named without its extension", () => {
  const { reports, accepts } = snippetsFor("missing-source");
  reports([["add_executable(app main)", "'main'"]]);
  accepts([
    "add_custom_command(OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/table.c COMMAND gen)\nadd_executable(app main.c table)",
  ]);
});

test("leaves the data of an option to the download script beside it", () => {
  const top = `option(WITH_NET "" OFF)\nif(WITH_NET)\nadd_library(net net/weights.c)\nendif()`;
  expect(messages(top, { "net/net.c": "", "net/download_weights.sh": "" })).toEqual([]);
  expect(messages(top, { "net/net.c": "", "net/train.sh": "" })).toHaveLength(1);
});

test("takes a module from the path of a sibling project that adds this one", () => {
  const head = "cmake_minimum_required(VERSION 3.20)\nproject(part C)\n";
  const rulesWith = (host: string): string[] =>
    findingsOf({
      "cmake/Embed.cmake": "",
      "assets/CMakeLists.txt": `${head}include(Embed)`,
      "viewer/CMakeLists.txt": `${head}list(APPEND CMAKE_MODULE_PATH \${PROJECT_SOURCE_DIR}/../cmake)\n${host}`,
    }).map(({ rule }) => rule);
  expect(rulesWith("add_subdirectory(../assets assets)")).toEqual([]);
  expect(rulesWith("")).toEqual(["missing-source"]);
});

describe("beside a fetched project", () => {
  const FETCH = "include(FetchContent)\nFetchContent_Declare(glm URL x.zip)\nFetchContent_MakeAvailable(glm)\n";
  testClaims(
    "missing-source",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: {
        "a licence beside a fetched project": `${FETCH}set(CPACK_RESOURCE_FILE_LICENSE @S/TERMS)\ninclude(CPack)`,
      },
      accepts: {},
    },
  );
});
