import { describe, expect, test } from "vitest";
import { BIN, messagesOf, ruleFor } from "../support/graph.js";
import { snippetsFor } from "../support/snippets.js";

const messages = messagesOf("output-in-other-directory");

test("finds an INTERFACE source that another directory makes", () => {
  const top = `add_subdirectory(gen)
    add_library(api INTERFACE)
    target_sources(api INTERFACE \${CMAKE_BINARY_DIR}/gen/t.c)
    add_executable(app main.c)
    target_link_libraries(app api)`;
  expect(
    messages(top, { "gen/CMakeLists.txt": `${ruleFor("t.c")}add_custom_target(made DEPENDS ${BIN}/t.c)` }),
  ).toEqual([expect.stringContaining("'app' needs 't.c'")]);
});

test("accepts an order through the private link of a static library", () => {
  const top = `add_subdirectory(gen)
    add_library(base STATIC lib.c)
    add_dependencies(base made)
    add_library(mid STATIC lib.c)
    target_link_libraries(mid PRIVATE base)
    add_executable(app \${CMAKE_BINARY_DIR}/gen/t.c)
    target_link_libraries(app mid)`;
  expect(
    messages(top, { "gen/CMakeLists.txt": `${ruleFor("t.c")}add_custom_target(made DEPENDS ${BIN}/t.c)` }),
  ).toEqual([]);
});

test("accepts a header that is only listed", () => {
  const top = `add_subdirectory(gen)
    add_executable(app main.c \${CMAKE_BINARY_DIR}/gen/t.h)`;
  expect(
    messages(top, { "gen/CMakeLists.txt": `${ruleFor("t.h")}add_custom_target(made DEPENDS ${BIN}/t.h)` }),
  ).toEqual([]);
});

test("says nothing once an unknown command has touched the target", () => {
  const top = `find_package(Tools)
    add_subdirectory(gen)
    add_executable(app \${CMAKE_BINARY_DIR}/gen/t.c)
    tools_prepare(app)`;
  expect(
    messages(top, { "gen/CMakeLists.txt": `${ruleFor("t.c")}add_custom_target(made DEPENDS ${BIN}/t.c)` }),
  ).toEqual([]);
});

test("is not silenced by a package's libraries", () => {
  const top = `find_package(ZLIB)
    add_subdirectory(gen)
    add_executable(app \${CMAKE_BINARY_DIR}/gen/t.c)
    target_link_libraries(app \${ZLIB_LIBRARIES} ZLIB::ZLIB m)`;
  expect(
    messages(top, { "gen/CMakeLists.txt": `${ruleFor("t.c")}add_custom_target(made DEPENDS ${BIN}/t.c)` }),
  ).toEqual([expect.stringContaining("'app' needs 't.c'")]);
});

test("gives one finding for the files of one directory", () => {
  const top = `add_subdirectory(gen)
    add_custom_target(t DEPENDS \${CMAKE_BINARY_DIR}/gen/a \${CMAKE_BINARY_DIR}/gen/b)`;
  expect(
    messages(top, { "gen/CMakeLists.txt": `${ruleFor("a")}${ruleFor("b")}add_custom_target(made DEPENDS a b)` }),
  ).toEqual([expect.stringContaining("'t' needs 'a'")]);
});

test("accepts files that are named only for Ninja", () => {
  const top = `add_subdirectory(gen)
    set(needed made)
    if(CMAKE_GENERATOR MATCHES Ninja)
    set(needed \${CMAKE_BINARY_DIR}/gen/a)
    endif()
    add_custom_target(t DEPENDS \${needed})`;
  expect(
    messages(top, { "gen/CMakeLists.txt": `${ruleFor("a")}${ruleFor("b")}add_custom_target(made DEPENDS a b)` }),
  ).toEqual([]);
});

test("is not silenced by system libraries after an unknown command", () => {
  const top = `find_package(Tools)
    tools_setup()
    find_package(Threads)
    add_subdirectory(gen)
    add_executable(app main.c)
    target_link_libraries(app dl \${CMAKE_THREAD_LIBS_INIT} \${CMAKE_BINARY_DIR}/gen/a)`;
  expect(
    messages(top, { "gen/CMakeLists.txt": `${ruleFor("a")}${ruleFor("b")}add_custom_target(made DEPENDS a b)` }),
  ).toEqual([expect.stringContaining("'app' needs 'a'")]);
});

describe("a source of one build type", () => {
  const { reports } = snippetsFor("output-in-other-directory", {
    "gen/CMakeLists.txt": "add_custom_command(OUTPUT trace.c COMMAND gen)",
  });
  reports([
    [
      "add_subdirectory(gen)\nadd_executable(app main.c $<$<CONFIG:Debug>:${CMAKE_BINARY_DIR}/gen/trace.c>)",
      "'trace.c'",
    ],
  ]);
});
