import { describe, expect, test } from "vitest";
import { BIN, messagesOf, ruleFor } from "../support/graph.js";
import { snippetsFor } from "../support/snippets.js";
import { rulesOf } from "../support/whole.js";

const messages = messagesOf("missing-dependency-file");

test("finds a file that is nowhere", () => {
  const top = `${ruleFor("a", "gone.txt")}add_custom_target(t DEPENDS ${BIN}/a)`;
  expect(messages(top)).toEqual([expect.stringContaining("'gone.txt'")]);
});

test("ignores a rule that no target holds", () => {
  const top = `${ruleFor("a", "gone.txt")}`;
  expect(messages(top)).toEqual([]);
});

test("accepts a file that an awaited tool may write", () => {
  const top = `add_custom_target(w COMMAND maker)
    add_custom_target(t DEPENDS w ${BIN}/maybe.txt)`;
  expect(messages(top)).toEqual([]);
});

test("accepts what CMake itself writes", () => {
  const top = `add_custom_target(t DEPENDS ${BIN}/CMakeCache.txt ${BIN}/compile_commands.json)`;
  expect(messages(top)).toEqual([]);
});

test("accepts a target's file", () => {
  const top = `add_library(core STATIC lib.c)
    add_custom_target(t DEPENDS $<TARGET_FILE:core> libcore.a)`;
  expect(messages(top)).toEqual([]);
});

test("finds a target whose tool an option removes", () => {
  const top = `option(TOOLS "" ON)
    if(TOOLS)
    add_executable(tool main.c)
    else()
    message(STATUS off)
    endif()
    add_custom_target(pack DEPENDS tool)`;
  expect(messages(top)).toEqual([expect.stringContaining("'tool'")]);
});

test("finds a wildcard outside the repository", () => {
  const top = `add_custom_target(t DEPENDS /opt/data/*)`;
  expect(messages(top)).toEqual([expect.stringContaining("is a wildcard")]);
});

test.each([
  ["tools/gone.py", 1],
  ["their_tool", 0],
])("takes %s for a fetched project's target only if it could be one", (entry, count) => {
  const top = `include(FetchContent)
    FetchContent_Declare(other URL other.tgz)
    FetchContent_MakeAvailable(other)
    add_custom_target(t ALL DEPENDS ${entry})`;
  expect(messages(top)).toHaveLength(count);
});

test("gives one finding for an output that is looked for in the wrong folder", () => {
  const code = `add_custom_command(OUTPUT @B/t.txt COMMAND @C -E touch @B/t.txt VERBATIM)
    add_custom_target(use ALL DEPENDS @S/t.txt)`;
  expect(rulesOf(code)).toEqual(["missing-dependency-file"]);
});

test("finds an OBJECT_DEPENDS that is meant to start in its own directory", () => {
  const code = `add_subdirectory(sub)`;
  expect(
    rulesOf(code, {
      "sub/CMakeLists.txt": `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/sub/t.h COMMAND tool)
add_executable(app ../main.c)
set_source_files_properties(../main.c PROPERTIES OBJECT_DEPENDS t.h)`,
    }),
  ).toEqual(["missing-dependency-file"]);
});

describe("OBJECT_DEPENDS", () => {
  const { reports, accepts } = snippetsFor("missing-dependency-file");
  reports([
    [
      "add_executable(app main.c)\nset_source_files_properties(main.c PROPERTIES OBJECT_DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/table.h)\n",
      "table.h' in OBJECT_DEPENDS is no file",
    ],
  ]);
  accepts([
    'add_executable(app main.c)\nset_source_files_properties(main.c PROPERTIES OBJECT_DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/table.h)\nfile(WRITE ${CMAKE_CURRENT_BINARY_DIR}/table.h "")',
    "add_executable(app main.c)\nset_source_files_properties(main.c PROPERTIES OBJECT_DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/table.h)\nadd_custom_target(tables COMMAND gen)\nadd_dependencies(app tables)",
  ]);
});
