import { expect, test } from "vitest";
import { BIN, messagesOf } from "../support/graph.js";
import { rulesOf } from "../support/whole.js";

const messages = messagesOf("always-run-rule-runs-twice");

test("finds a first output that is never written", () => {
  const top = `add_custom_command(OUTPUT never v.c COMMAND \${CMAKE_COMMAND} -E touch v.c)
    add_executable(app v.c)`;
  expect(messages(top)).toEqual([expect.stringContaining("twice in each build of 'app'")]);
});

test("accepts a later output that is never written", () => {
  const top = `add_custom_command(OUTPUT v.c never COMMAND \${CMAKE_COMMAND} -E touch v.c)
    add_executable(app v.c)`;
  expect(messages(top)).toEqual([]);
});

test("accepts a symbolic step that no compile reads", () => {
  const top = `add_custom_command(OUTPUT check COMMAND checker)
    set_source_files_properties(${BIN}/check PROPERTIES SYMBOLIC ON)
    add_executable(app main.c check)`;
  expect(messages(top)).toEqual([]);
});

test("finds a second output that is SYMBOLIC", () => {
  const code = `add_custom_command(OUTPUT @B/t.c @B/again COMMAND @C -E touch @B/t.c VERBATIM)
    set_source_files_properties(@B/again PROPERTIES SYMBOLIC ON)
    add_executable(app @B/t.c)`;
  expect(rulesOf(code)).toEqual(["always-run-rule-runs-twice", "rebuilds-every-time"]);
});
