import { expect, test } from "vitest";
import { findingsOf } from "../support/project.js";

const errorsOf = (top, files = {}) =>
  findingsOf({ "CMakeLists.txt": top, "main.c": "", ...files })
    .map(({ rule }) => rule)
    .filter(
      (rule) =>
        !/^(?:relative-output|glob-without|shell-redirection|feature-newer|custom-target-as|minimum-too)/.test(rule),
    );
const withMinimum = (version, code) => `cmake_minimum_required(VERSION ${version})\nproject(p C)\n${code}`;

test("a handwritten parser does not take a found library for a keyword", () => {
  const top = `find_library(ZIP zip)
set(keywords FILES LINK)
foreach(word optimized \${ZIP})
list(FIND keywords \${word} at)
if(at EQUAL -1)
list(APPEND items \${word})
endif()
endforeach()
add_executable(app main.c)
target_link_libraries(app \${items})`;
  expect(errorsOf(top)).toEqual([]);
});

test("a value that is empty after a guess proves nothing", () => {
  const top = (condition, use) => `execute_process(COMMAND probe OUTPUT_VARIABLE kind)
set(found "")
if(${condition})
set(found a)
endif()
${use}`;
  for (const use of ["list(GET found 0 first)", `string(REGEX REPLACE a b out \${found})`]) {
    expect(errorsOf(top("kind STREQUAL arm", use))).toEqual([]);
    expect(errorsOf(top("0", use))).toEqual(["invalid-arguments"]);
  }
});

test("a fragment gets the variables that the project around it sets", () => {
  const part = withMinimum(
    "3.20",
    `add_custom_command(OUTPUT a.h COMMAND echo 1 > size COMMAND "\${GENERATOR}" size)
add_custom_target(header ALL DEPENDS a.h)`,
  );
  expect(errorsOf("set(GENERATOR gen)", { "part/CMakeLists.txt": part })).toEqual([]);
});

test("a command comes with the variable that its own file or module sets", () => {
  const files = { "Scripting.cmake": "set(PYTHON_FOUND 1)\nfunction(add_script_module)\nendfunction()" };
  const top = (name) => `find_package(PythonInterp)\nif(${name})\nadd_script_module()\nendif()`;
  expect(errorsOf(top("PYTHON_FOUND"), files)).toEqual([]);
  expect(errorsOf(top("PYTHONINTERP_FOUND"), files)).toEqual(["unknown-command"]);
  expect(errorsOf("if(PKGCONFIG_EXECUTABLE)\npkgconfig(a b c d e)\nadd_library(x main.c)\nendif()")).toEqual([]);
});

test("old policies tolerate mixed signatures, and links of a custom target", () => {
  const mixed = "add_library(a main.c)\ntarget_link_libraries(a LINK_PUBLIC m)\ntarget_link_libraries(a z)";
  const custom = "add_custom_target(a)\ntarget_link_libraries(a m)";
  for (const code of [mixed, custom]) {
    expect(errorsOf(withMinimum("2.8.8", code))).toEqual([]);
    expect(errorsOf(withMinimum("3.5", code))).toEqual(["invalid-arguments"]);
  }
});

test("UseSWIG keeps the name of a Python module if asked to", () => {
  const top = (setting) =>
    withMinimum(
      "3.10",
      `include(UseSWIG)\n${setting}\nswig_add_library(core LANGUAGE python SOURCES main.c)
set_property(TARGET core PROPERTY FOLDER a)`,
    );
  expect(errorsOf(top("set(UseSWIG_TARGET_NAME_PREFERENCE STANDARD)"))).toEqual([]);
  expect(errorsOf(top(""))).toEqual(["unknown-target"]);
});

test("VERBATIM leaves parentheses to the shell of Windows", () => {
  const top = (platform) => `if(${platform})\nadd_custom_target(t COMMAND (probe || other) VERBATIM)\nendif()`;
  expect(errorsOf(top("WIN32"))).toEqual([]);
  expect(errorsOf(top("UNIX"))).toEqual(["shell-syntax-without-shell"]);
});

test("a broken module that nothing names is out of use", () => {
  const files = { "cmake/Used.cmake": "", "cmake/Flags.cmake": "elseif(a)" };
  const top = "include(cmake/Used.cmake)";
  expect(errorsOf(top, files)).toEqual([]);
  expect(errorsOf(`${top}\nif(0)\ninclude(Flags)\nendif()`, files)).toEqual(["syntax-error"]);
});

test("a glob of headers to watch may miss a generated one", () => {
  const top = `file(GLOB headers *.h)
add_custom_target(version COMMAND \${CMAKE_COMMAND} -E touch \${CMAKE_SOURCE_DIR}/version.h)
add_custom_command(OUTPUT index.txt COMMAND indexer DEPENDS \${headers} version)
add_custom_target(index ALL DEPENDS index.txt)`;
  expect(errorsOf(top, { "a.h": "" })).not.toContain("glob-generated-sources");
});

test("a project that names no minimum version is not held to the policies of 3.0", () => {
  const top = "project(p C)\nadd_library(a main.c)\nget_target_property(file a LOCATION)";
  expect(errorsOf(top)).not.toContain("invalid-arguments");
  expect(errorsOf(`cmake_minimum_required(VERSION 3.5)\n${top}`)).toContain("invalid-arguments");
});

test("a value that a skipped branch would have worked out is empty by a guess", () => {
  const top = `find_package(Java)
if(JAVA_COMPILE)
string(REGEX REPLACE "/bin.*" "" JDK \${JAVA_COMPILE})
endif()
string(REGEX REPLACE "/$" "" JDK \${JDK})`;
  expect(errorsOf(top)).toEqual([]);
});

test("a bare word names the task of copying a folder", () => {
  const top = (name) => `add_custom_command(OUTPUT ${name}
COMMAND \${CMAKE_COMMAND} -E copy_directory \${CMAKE_SOURCE_DIR}/figures images)
add_custom_target(manual ALL DEPENDS ${name})`;
  expect(errorsOf(top("copy_figures"), { "figures/a.png": "" })).not.toContain("output-path-mismatch");
  expect(errorsOf(top("figures.stamp"), { "figures/a.png": "" })).toContain("output-path-mismatch");
});

test("a rule with the same command writes the header too", () => {
  const top = (argument) => `add_custom_command(OUTPUT table.h COMMAND tablegen all)
add_custom_command(OUTPUT table.c COMMAND tablegen ${argument})
add_executable(app app.c table.c)
target_include_directories(app PRIVATE \${CMAKE_BINARY_DIR})`;
  const files = { "app.c": '#include "table.h"\n' };
  expect(errorsOf(top("all"), files)).not.toContain("generated-header-not-ordered");
  expect(errorsOf(top("code"), files)).toContain("generated-header-not-ordered");
});

test("a configured manual may show an expression as an example", () => {
  const top = (name) => `configure_file(text.in ${name} @ONLY)`;
  const files = { "text.in": "copy $<TARGET_FILE:core> somewhere" };
  expect(errorsOf(top("manual.dox"), files)).toEqual([]);
  expect(errorsOf(top("run.sh"), files)).toEqual(["genex-at-configure-time"]);
});

test("a folder whose name ends in 'old' is out of use", () => {
  expect(errorsOf("", { "cmake_old/Rules.cmake": "elseif(a)" })).toEqual([]);
  expect(errorsOf("", { "threshold/Rules.cmake": "elseif(a)" })).toEqual(["syntax-error"]);
});
