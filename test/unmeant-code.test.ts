import { expect, test } from "vitest";
import { completeFindingsOf, type Files, findingsOf } from "./support/project.js";

function rulesOf(top: string, files: Files = {}, named?: string[]): string[] {
  const project = { "CMakeLists.txt": top, "main.c": "", ...files };
  return findingsOf(project, named ? { named } : {}).map(({ rule }) => rule);
}

function conditionsOf(top: string): (readonly string[])[] {
  return completeFindingsOf({ "CMakeLists.txt": top, "main.c": "" }).map(({ conditions }) => conditions);
}

const projectNamed = (name: string): string => `cmake_minimum_required(VERSION 3.20)\nproject(${name} C)\n`;

test("a skeleton for new projects is not code, and nor is what lies below it", () => {
  const wizard = (name: string): Files => ({
    "wizard/CMakeLists.txt": `${projectNamed(name)}add_subdirectory(src)`,
    "wizard/src/CMakeLists.txt": "message(${%{ID}_FILES})",
  });
  expect(rulesOf("", wizard("%{ID}"))).toEqual([]);
  expect(rulesOf("", wizard("${ID}demo"))).toEqual(["syntax-error"]);
});

test("retired code counts only where it is named or added", () => {
  const twice = (folder: string): Files => ({
    [`${folder}/tool/CMakeLists.txt`]: `${projectNamed("tool")}add_custom_target(a)\nadd_custom_target(a)`,
  });
  expect(rulesOf("", twice("attic"))).toEqual([]);
  expect(rulesOf("", twice("attic"), ["attic"])).toEqual(["duplicate-target"]);
  expect(rulesOf("add_subdirectory(attic/tool)", twice("attic"))).toEqual(["duplicate-target"]);
  expect(rulesOf("", twice("extras"))).toEqual(["duplicate-target"]);
});

test("the sweep leaves out an arm that a known value rules out", () => {
  const top = (skipped: string): string => `if(ANDROID)
set(page index.html)
if(NOT page STREQUAL "${skipped}")
add_custom_target(\${page} DEPENDS \${CMAKE_CURRENT_BINARY_DIR}/\${page})
endif()
endif()`;
  expect(rulesOf(top("index.html"))).toEqual([]);
  expect(rulesOf(top("other.html"))).toEqual(["target-named-like-output"]);
});

test("a variable that the project sets elsewhere is no switch of the user's", () => {
  const top = `if(FROM_KIT)
add_library(core SHARED IMPORTED)
else()
add_library(core main.c)
endif()
install(TARGETS core DESTINATION lib)`;
  expect(rulesOf(top, { "kit/setup.cmake": "set(FROM_KIT ON)" })).toEqual([]);
  expect(rulesOf(`option(FROM_KIT "")\n${top}`)).toEqual(["invalid-arguments"]);
});

test("two calls of a macro that adds one folder are two ways to get it", () => {
  const top = `macro(use_backend)
add_subdirectory(backend)
endmacro()
use_backend()
option(FORCE_BACKEND "")
if(FORCE_BACKEND)
use_backend()
add_custom_target(forced)
endif()`;
  expect(rulesOf(top, { "backend/CMakeLists.txt": "add_custom_target(backend)" })).toEqual([]);
});

test("a copy of a variable that the user sets need not be empty", () => {
  const top = (value: string): string => `set(roots "${value}")\nlist(GET roots 0 first)`;
  expect(rulesOf(top("${CMAKE_PREFIX_PATH}"))).toEqual([]);
  expect(rulesOf(top(""))).toEqual(["invalid-arguments"]);
});

test("an obsolete command is reported once", () => {
  expect(rulesOf("cmake_minimum_required(VERSION 3.28)\nproject(p C)\nexec_program(a)\nexec_program(b)")).toEqual([
    "invalid-arguments",
  ]);
});

test("a finding names the option behind its argument too", () => {
  const top = `option(THREADS "")
option(PLUGIN "")
if(THREADS)
set(extra pthread)
endif()
if(PLUGIN)
add_library(plugin main.c)
target_link_libraries(plugin PRIVATE m)
target_link_libraries(plugin \${extra})
endif()`;
  expect(conditionsOf(top)).toEqual([["with -DPLUGIN=ON", "with -DTHREADS=ON"]]);
});
