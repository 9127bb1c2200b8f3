import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";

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
