import { expect, test } from "vitest";
import { findingsOf } from "../support/project.js";

const messagesFor = (rule: string, code: string): string[] =>
  findingsOf({ "part/CMakeLists.txt": code })
    .filter((finding) => finding.rule === rule && finding.severity !== "note")
    .map(({ message }) => message);

test.each([
  ["shell-redirection", "add_custom_command(TARGET ${CMAKE_PROJECT_NAME} POST_BUILD COMMAND echo a >> log)", "grows"],
  ["shell-redirection", "add_custom_command(TARGET ${APP} POST_BUILD COMMAND ${TOOL} >> log)", "grows"],
  ["shell-redirection", "add_custom_target(${CMAKE_PROJECT_NAME} COMMAND gen | sort)", "pipe"],
  ["genex-unsupported-property", "set_target_properties(${CMAKE_PROJECT_NAME} PROPERTIES SUFFIX $<CONFIG>)", "SUFFIX"],
  ["shell-syntax-without-shell", "execute_process(COMMAND ${GIT_EXECUTABLE} log | head -1)", "'|'"],
  ["shell-syntax-without-shell", "add_test(NAME t COMMAND ${PROGRAM} a > b.txt)", "'>'"],
])("an unknown word in a fragment does not hide %s in %s", (rule, code, part) => {
  expect(messagesFor(rule, code)).toEqual([expect.stringContaining(part)]);
});

test("an unknown word before a program may be a shell", () => {
  expect(messagesFor("shell-syntax-without-shell", "execute_process(COMMAND ${PREFIX} git log | head)")).toEqual([]);
});
