import { expect, test } from "vitest";
import { builtinCommand, WITHOUT_EFFECT } from "../../src/interpreter/commands/index.js";
import { builtinCommandNames } from "../../src/knowledge/cmake-names.js";
import { matchForm } from "../../src/knowledge/signatures.js";

// The parser turns these into the structure of a file, so they are never looked up as commands.
const STRUCTURE = /^(?:else|elseif|(?:end)?(?:if|foreach|while|function|macro|block))$/;

test("each command of CMake is modelled, or listed as having no effect", () => {
  const missing = [...builtinCommandNames()].filter((name) => !STRUCTURE.test(name) && !builtinCommand(name));
  expect(missing).toEqual([]);
});

test("the commands listed as having no effect are CMake's, and are not modelled too", () => {
  expect(WITHOUT_EFFECT.filter((name) => !builtinCommandNames().has(name))).toEqual([]);
  expect(WITHOUT_EFFECT.filter((name) => builtinCommand(name) !== builtinCommand("variable_watch"))).toEqual([]);
});

test("each command that a project can call has a signature or sub-commands", () => {
  const matches = [...builtinCommandNames()]
    .filter((name) => !name.startsWith("ctest_"))
    .map((name) => matchForm(name, []));
  expect(matches.filter(({ form, next }) => !form && !next).map(({ key }) => key)).toEqual([]);
});
