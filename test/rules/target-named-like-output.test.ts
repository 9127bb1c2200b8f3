import { expect, test } from "vitest";
import { messagesOf, ruleFor } from "../support/graph.js";

const messages = messagesOf("target-named-like-output");

test("finds a custom target whose DEPENDS names itself", () => {
  const top = `${ruleFor("doc")}add_custom_target(doc DEPENDS doc)`;
  expect(messages(top)).toEqual([expect.stringContaining("for the target 'doc'")]);
});

test("finds a custom target at an executable's path", () => {
  const top = `add_executable(app main.c)
    set_target_properties(app PROPERTIES OUTPUT_NAME run)
    add_custom_target(run)`;
  expect(messages(top)).toEqual([expect.stringContaining("have one name")]);
});

test("accepts a target that is named like a source folder", () => {
  const top = `add_custom_target(docs)
    add_custom_target(t DEPENDS docs)`;
  expect(messages(top, { "docs/index.md": "" })).toEqual([]);
});

test("judges a function that nothing calls", () => {
  const top = `function(for_users)
    add_custom_target(defs.inc COMMAND maker BYPRODUCTS defs.inc)
    endfunction()`;
  expect(messages(top)).toEqual([expect.stringContaining("'defs.inc'")]);
});
