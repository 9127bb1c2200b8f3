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

test("a target that the project has asked for may come from unseen code", () => {
  const top = (test: string): string =>
    `include(/opt/kit.cmake)\nif(${test})\nget_target_property(kind core TYPE)\nadd_custom_target(report)\nendif()\nadd_library(core main.c)`;
  expect(rulesOf(top("TARGET core"))).toEqual([]);
  expect(rulesOf(top("NOT TARGET core"))).toEqual(["unknown-target"]);
});

test("@NAME@ is a reference before CMP0053", () => {
  const top = (version: string): string =>
    `cmake_minimum_required(VERSION ${version})\nproject(tool C)\nconfigure_file(@PROJECT_NAME@.in out.txt)`;
  expect(rulesOf(top("2.8"), { "tool.in": "" })).toEqual(["minimum-too-old"]);
  expect(rulesOf(top("3.5"), { "tool.in": "" })).toEqual(["missing-source"]);
});

test("a tree without a minimum version may get its commands from a larger one", () => {
  const top = "project(game C)\nsuite_add_game(game main.c)";
  expect(rulesOf(top)).not.toContain("unknown-command");
  expect(rulesOf(`cmake_minimum_required(VERSION 3.20)\n${top}`)).toEqual(["unknown-command"]);
});

test("a guessed version may come with the other release of a package", () => {
  const top = (command: string): string => `execute_process(COMMAND kit-config OUTPUT_VARIABLE major)
if(major STREQUAL "two")
${command}(app)
add_custom_target(forms)
endif()
if(ANDROID)
find_package(Kit2Forms)
endif()`;
  expect(rulesOf(top("kit2_wrap_forms"))).toEqual([]);
  expect(rulesOf(top("kit3_wrap_forms"))).toEqual([]);
  expect(rulesOf(top("other_wrap_forms"))).toEqual(["unknown-command"]);
});

test("another platform may need dependencies that the user unpacks", () => {
  const top = (folder: string): string => `if(WIN32)\nadd_library(glue ${folder}/src/glue.c)\nendif()`;
  expect(rulesOf(top("win_deps"))).toEqual([]);
  expect(rulesOf(top("win_glue"))).toEqual(["missing-source"]);
});

test("an OUTPUT may be a pretext, and -o may give only an extension", () => {
  const rule = (output: string, command: string): string[] =>
    rulesOf(`add_custom_command(OUTPUT ${output} COMMAND ${command})\nadd_custom_target(t DEPENDS ${output})`);
  expect(rule("run.tmp", "touch ${CMAKE_SOURCE_DIR}/main.c")).not.toContain("output-path-mismatch");
  expect(rule("run.tmp", "touch ran.tmp")).toContain("output-path-mismatch");
  expect(rule("form.cpp", "designer -o .cpp form.ui")).not.toContain("output-path-mismatch");
  expect(rule("form.cpp", "designer -o from.cpp form.ui")).toContain("output-path-mismatch");
});

test("whoever sets an undeclared variable may switch off the other target of that name", () => {
  const top = "if(FOR_WHEEL)\nadd_library(app MODULE main.c)\nendif()\nadd_executable(app main.c)";
  expect(rulesOf(top)).toEqual([]);
  expect(rulesOf(`option(FOR_WHEEL "")\n${top}`)).toEqual(["duplicate-target"]);
});

test("the fallback for a CMake without package redirects does not run", () => {
  expect(rulesOf("if(NOT DEFINED CMAKE_FIND_PACKAGE_REDIRECTS_DIR)\nadd_executable(app gone.c)\nendif()")).toEqual([]);
});

test("of switches that are arms of one menu, only one is on", () => {
  const top = (phone: string): string => `option(FOR_PHONE "" OFF)
option(FOR_WEB "" OFF)
option(FOR_WATCH "" OFF)
add_executable(app main.c)
if(FOR_WEB)
  message(STATUS "the browser draws")
else()
  add_library(ui::ui INTERFACE IMPORTED)
endif()
if(FOR_WEB OR FOR_PHONE)
  if(FOR_PHONE)
    target_link_libraries(app ${phone})
  elseif(FOR_WEB)
  elseif(FOR_WATCH)
  endif()
endif()`;
  expect(rulesOf(top("ui::ui"))).toEqual([]);
  expect(rulesOf(top("ui::gone"))).toEqual(["unknown-target"]);
});
