import { describe, expect, it } from "vitest";
import { testClaims } from "../support/claims.js";
import { messagesOf } from "../support/commands.js";
import { snippetsFor } from "../support/snippets.js";

const messages = messagesOf("execute-process-runs-target", { "app.c": "" });

describe("execute-process-runs-target", () => {
  it.each([
    [
      "the path of the target's file",
      `add_executable(app app.c)
      execute_process(COMMAND @B/app)`,
      "'app'",
    ],
    [
      "a target behind a wrapper",
      `execute_process(COMMAND @C -E env A=1 app)
      add_executable(app app.c)`,
      "'app'",
    ],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    [
      "a test of its existence",
      `add_executable(app app.c)
      if(EXISTS @B/app)
      execute_process(COMMAND @B/app)
      endif()`,
    ],
    [
      "a system program of the same name",
      `add_executable(git app.c)
      execute_process(COMMAND git describe)`,
    ],
    [
      "an imported program",
      `add_executable(app IMPORTED)
      execute_process(COMMAND app)`,
    ],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});

describe("a program that a rule makes", () => {
  const cases = snippetsFor("execute-process-runs-target");
  cases.reports([
    [
      "add_custom_command(OUTPUT tool COMMAND gen)\nexecute_process(COMMAND ${CMAKE_CURRENT_BINARY_DIR}/tool)",
      "built only afterwards",
    ],
  ]);
  cases.accepts([
    "configure_file(main.c tool)\nadd_custom_command(OUTPUT tool COMMAND gen)\nexecute_process(COMMAND ${CMAKE_CURRENT_BINARY_DIR}/tool)",
  ]);
});

testClaims(
  "execute-process-runs-target",
  { "main.c": "" },
  {
    finds: {},
    doubts: {
      "a target named like a common program": "add_executable(git main.c)\nexecute_process(COMMAND git describe)",
    },
    accepts: {},
  },
);
