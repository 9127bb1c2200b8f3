import { expect, test } from "vitest";
import { messagesOf } from "../support/graph.js";

const messages = messagesOf("duplicate-output");

test("finds an output that one rule lists twice", () => {
  const top = `add_custom_command(OUTPUT a a COMMAND \${CMAKE_COMMAND} -E touch a)
    add_custom_target(t DEPENDS a)`;
  expect(messages(top)).toEqual([expect.stringContaining("twice by one step")]);
});

test("finds a byproduct of two custom targets", () => {
  const top = `add_custom_target(a COMMAND x BYPRODUCTS log)
    add_custom_target(b COMMAND y BYPRODUCTS log)`;
  expect(messages(top)).toEqual([expect.stringContaining("Ninja refuses")]);
});

test("accepts an overlap with a rule that nothing uses", () => {
  const top = `add_custom_command(OUTPUT a BYPRODUCTS log COMMAND x)
    add_custom_command(OUTPUT b BYPRODUCTS log COMMAND y)
    add_custom_target(t DEPENDS a)`;
  expect(messages(top)).toEqual([]);
});
