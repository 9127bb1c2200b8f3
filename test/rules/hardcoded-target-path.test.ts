import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";
import { snippetsFor } from "../support/snippets.js";

const messages = messagesOf("hardcoded-target-path", { "app.c": "" });

describe("hardcoded-target-path", () => {
  it.each([
    [
      "a path that an output directory makes wrong",
      `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY @B/bin)
      add_executable(app app.c)
      add_custom_target(t ALL COMMAND @B/app VERBATIM)`,
      "it is written to '<build>/bin/app'",
    ],
    [
      "a guessed build type",
      `add_executable(app app.c)
      add_custom_target(t ALL COMMAND @B/Debug/app VERBATIM)`,
      "it is written to '<build>/app'",
    ],
    [
      "an argument of a test",
      `add_executable(app app.c)
      add_test(NAME t COMMAND valgrind @B/app)`,
      "'app'",
    ],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    [
      "a folder that is fixed for all build types",
      `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY $<1:@B/bin>)
      add_executable(app app.c)
      add_custom_target(t ALL COMMAND @B/bin/app VERBATIM)`,
    ],
    [
      "a test's program in an output directory",
      `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY @B/bin)
      add_executable(app app.c)
      add_test(NAME t COMMAND @B/bin/app)`,
    ],
    [
      "the old LOCATION property",
      `cmake_policy(SET CMP0026 OLD)
      add_executable(app app.c)
      get_target_property(file app LOCATION)
      add_custom_target(t ALL COMMAND \${file} VERBATIM)`,
    ],
    [
      "the generator's own folder",
      `add_executable(app app.c)
      add_custom_target(t ALL COMMAND @B/\${CMAKE_CFG_INTDIR}/app VERBATIM)`,
    ],
    [
      "a test of the generator",
      `add_executable(app app.c)
      if(CMAKE_GENERATOR STREQUAL Ninja)
      add_custom_target(t ALL COMMAND @B/app VERBATIM)
      endif()`,
    ],
    [
      "a name inside the target's folder",
      `add_executable(app app.c)
      add_custom_target(t ALL COMMAND ./app WORKING_DIRECTORY $<TARGET_FILE_DIR:app> VERBATIM)`,
    ],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});

describe("other places for a guess", () => {
  const cases = snippetsFor("hardcoded-target-path", { "run.cmake": "" });
  cases.reports([
    ["add_executable(app main.c)\ninstall(PROGRAMS ${CMAKE_CURRENT_BINARY_DIR}/app DESTINATION bin)", "is a guess"],
    [
      "add_executable(app main.c)\nadd_custom_target(t COMMAND ${CMAKE_COMMAND} -DTOOL=${CMAKE_CURRENT_BINARY_DIR}/app -P ${CMAKE_CURRENT_SOURCE_DIR}/run.cmake)",
      "is a guess",
    ],
    [
      "add_executable(app main.c)\nadd_custom_target(t COMMAND ${CMAKE_CURRENT_BINARY_DIR}/bin/app.exe DEPENDS app)",
      "it is written to",
    ],
    [
      "add_executable(app main.c)\nset_target_properties(app PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/bin RUNTIME_OUTPUT_DIRECTORY_DEBUG ${CMAKE_CURRENT_BINARY_DIR}/bin)\nadd_custom_target(t COMMAND ${CMAKE_CURRENT_BINARY_DIR}/bin/app)",
      "is a guess",
    ],
  ]);
  cases.accepts([
    "add_executable(app main.c)\nadd_custom_target(t COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:app> ${CMAKE_CURRENT_BINARY_DIR}/bin/app COMMAND ${CMAKE_CURRENT_BINARY_DIR}/bin/app DEPENDS app)",
    "add_executable(app main.c)\nadd_custom_target(t COMMAND stage ${CMAKE_CURRENT_BINARY_DIR}/bin COMMAND ${CMAKE_CURRENT_BINARY_DIR}/bin/app DEPENDS app)",
  ]);
});

it("accepts a right path where another arm deals with Windows", () => {
  const top = `add_executable(app app.c)
    if(WIN32)
    add_custom_target(run COMMAND app)
    else()
    add_custom_target(run COMMAND @B/app)
    endif()`;
  expect(messages(top)).toEqual([]);
});
