import { expect, test } from "vitest";
import { messagesOf, SRC } from "../support/graph.js";

const messages = messagesOf("pre-build-generates-source");

test("finds a relative source that an unknown tool is given", () => {
  const top = `add_executable(app v.c)
    add_custom_command(TARGET app PRE_LINK COMMAND maker v.c)`;
  expect(messages(top)).toEqual([expect.stringContaining("needs 'v.c'")]);
});

test("accepts an event that only reads the sources", () => {
  const top = `add_executable(app main.c)
    add_custom_command(TARGET app PRE_BUILD COMMAND checker ${SRC}/main.c)`;
  expect(messages(top)).toEqual([]);
});
