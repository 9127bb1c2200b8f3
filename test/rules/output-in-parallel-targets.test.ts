import { expect, test } from "vitest";
import { messagesOf, ruleFor } from "../support/graph.js";

const messages = messagesOf("output-in-parallel-targets");

test("finds a goal outside the default build", () => {
  const top = `${ruleFor("a")}add_custom_target(x DEPENDS a)
    add_custom_target(y DEPENDS a)
    add_custom_target(both)
    add_dependencies(both x y)`;
  expect(messages(top)).toEqual([expect.stringContaining("build of 'both'")]);
});

test("gives one finding for all that two targets share", () => {
  const top = `${ruleFor("a")}${ruleFor("b")}add_custom_target(x ALL DEPENDS a b)
    add_custom_target(y ALL DEPENDS a b)`;
  expect(messages(top)).toEqual([expect.stringContaining("'x' and 'y'")]);
});

test("accepts targets that are only built apart", () => {
  const top = `${ruleFor("a")}add_custom_target(x DEPENDS a)
    add_custom_target(y DEPENDS a)`;
  expect(messages(top)).toEqual([]);
});

test.each([
  ["kit_discover_tests", 1],
  ["kit_prepare", 0],
])("doubts the order of a target given to the unknown %s only if that could set one", (command, count) => {
  const top = `find_package(Kit REQUIRED)
    ${ruleFor("g.c")}add_executable(x main.c g.c)
    add_executable(y main.c g.c)
    ${command}(x)`;
  expect(messages(top)).toHaveLength(count);
});
