import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";

const messages = messagesOf("wrong-output-directory", { "app.c": "" });

describe("wrong-output-directory", () => {
  it.each([
    [
      "a library directory on a program",
      `add_executable(app app.c)
      set_target_properties(app PROPERTIES LIBRARY_OUTPUT_DIRECTORY @B/bin)`,
      "a program",
    ],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    [
      "a library whose type is left open",
      `add_library(lib app.c)
      set_target_properties(lib PROPERTIES LIBRARY_OUTPUT_DIRECTORY @B/lib)`,
    ],
    [
      "a runtime directory on a shared library",
      `add_library(lib SHARED app.c)
      add_executable(app app.c)
      target_link_libraries(app PRIVATE lib)
      set_target_properties(lib PROPERTIES RUNTIME_OUTPUT_DIRECTORY @B/bin)`,
    ],
    [
      "one call for targets of several kinds",
      `add_library(lib SHARED app.c)
      add_executable(app app.c)
      target_link_libraries(app PRIVATE lib)
      add_library(archive STATIC app.c)
      set_target_properties(lib archive PROPERTIES LIBRARY_OUTPUT_DIRECTORY @B/lib)`,
    ],
    [
      "a folder below the program",
      `add_library(lib SHARED app.c)
      add_executable(app app.c)
      target_link_libraries(app PRIVATE lib)
      add_custom_command(TARGET app POST_BUILD COMMAND @C -E copy $<TARGET_FILE:lib> @B/plugins/lib.so VERBATIM)`,
    ],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});
