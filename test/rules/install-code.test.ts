import { expect, test } from "vitest";
import { installing } from "../support/installing.js";

test.each([
  ["shell-syntax-without-shell", 'install(CODE "execute_process(COMMAND tool && other)")', "&&"],
  ["syntax-error", 'install(CODE "message(hello")', undefined],
  ["unknown-command", 'function(helper)\nendfunction()\ninstall(CODE "helper()")', "helper"],
  ["invalid-arguments", 'install(CODE "file(RENAME one)")', "file"],
  ["missing-source", "install(SCRIPT finish.cmake)", "finish.cmake"],
  ["wrong-cmake-executable", 'install(CODE "execute_process(COMMAND cmake -E true)")', "cmake"],
  ["script-variable-mismatch", "set(edition one)\ninstall(CODE [[message(${edition})]])", undefined],
])("%s reads install code", (rule, code, place) => {
  expect(installing(rule).found(code)).toEqual([place ?? expect.any(String)]);
});

test.each([
  ["syntax-error", 'install(CODE "if(UNIX)")\ninstall(CODE "endif()")'],
  ["unknown-command", 'install(CODE "include(BundleUtilities)")\ninstall(CODE "fixup_bundle(a b c)")'],
  ["missing-source", 'install(CODE "file(READ ${CMAKE_BINARY_DIR}/built.txt text)")'],
  ["missing-source", 'file(GENERATE OUTPUT s.cmake CONTENT "")\ninstall(SCRIPT ${CMAKE_BINARY_DIR}/s.cmake)'],
  ["invalid-arguments", "install(CODE [[file(GLOB all ${CMAKE_BINARY_DIR}/*.so)\nlist(GET all 0 first)]])"],
  ["genex-at-configure-time", 'add_executable(e a.c)\ninstall(CODE "execute_process(COMMAND $<TARGET_FILE:e>)")'],
  ["script-variable-mismatch", 'set(v 1)\ninstall(CODE "set(v ${v})")\ninstall(CODE [[message(${v})]])'],
  ["script-variable-mismatch", "install(CODE [[message(${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_COMPONENT})]])"],
])("%s leaves %j alone", (rule, code) => {
  expect(installing(rule).found(code)).toEqual([]);
});

test("before CMP0087 an expression in install code stays text", () => {
  const code = 'add_executable(e a.c)\ninstall(CODE "execute_process(COMMAND $<TARGET_FILE:e>)")';
  expect(installing("genex-at-configure-time").found(`cmake_policy(SET CMP0087 OLD)\n${code}`)).toHaveLength(1);
});

test("a script lacks the project's variables", () => {
  const others = { "finish.cmake": "message(${edition})\n" };
  const { found } = installing("script-variable-mismatch");
  expect(found("set(edition one)\ninstall(SCRIPT finish.cmake)", others)).toEqual(["finish.cmake"]);
});
