import { expect, test } from "vitest";
import { messagesOf } from "../support/graph.js";
import { findingsOf } from "../support/project.js";
import { rulesOf } from "../support/whole.js";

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

test("finds two rules for the file of each build type", () => {
  const code = `add_custom_command(OUTPUT @B/$<CONFIG>.txt COMMAND @C -E touch @B/$<CONFIG>.txt VERBATIM)
    add_custom_command(OUTPUT @B/$<CONFIG>.txt COMMAND @C -E copy @S/a.in @B/$<CONFIG>.txt DEPENDS a.in VERBATIM)
    add_custom_target(use ALL DEPENDS @B/$<CONFIG>.txt)`;
  expect(rulesOf(code)).toEqual(["duplicate-output"]);
});

test("two calls of file(GENERATE) may share a file only with the same text", () => {
  const twice = (text) =>
    `file(GENERATE OUTPUT notes.txt CONTENT one)\nfile(GENERATE OUTPUT notes.txt CONTENT ${text})`;
  expect(findingsOf(twice("two"))).toMatchObject([{ rule: "duplicate-output" }]);
  expect(findingsOf(twice("one"))).toEqual([]);
});
