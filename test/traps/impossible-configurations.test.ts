import { expect, test } from "vitest";
import { findingsOf } from "../support/project.js";

const rulesOf = (top, files = {}) =>
  findingsOf({ "CMakeLists.txt": top, "main.c": "", ...files }).map(({ rule }) => rule);

test("an error between two options that know nothing of each other is no error", () => {
  const top = (second) => `option(AS_OBJECTS "")
option(WITH_BINDING "")
if(AS_OBJECTS)
add_library(core OBJECT main.c)
endif()
if(${second})
add_library(core MODULE main.c)
add_custom_command(TARGET core POST_BUILD COMMAND pack)
endif()`;
  expect(rulesOf(top("WITH_BINDING"))).toEqual([]);
  expect(rulesOf(top("WITH_BINDING AND AS_OBJECTS"))).toContain("invalid-arguments");
});

test("a failed check is not avoided by pretending that a parent has loaded its file", () => {
  const top = "if(NOT DEFINED IN_WORKSPACE)\ninclude(setup.cmake)\nendif()\ndeclare_package()";
  const setup = `macro(declare_package)
endmacro()
set(state broken)
if(state STREQUAL broken)
message(FATAL_ERROR "no")
endif()`;
  expect(rulesOf(top, { "setup.cmake": setup })).toEqual([]);
});

test("a setting is not sent to a place in the project that it is only compared with", () => {
  const top = `find_path(ZIP_FOLDER zip.h)
if(ZIP_FOLDER STREQUAL "\${CMAKE_SOURCE_DIR}/bundled")
add_library(extra main.c)
use_bundled_zip()
endif()`;
  expect(rulesOf(top)).toEqual([]);
});

test("what the user passes may be a list", () => {
  const top = `add_library(core main.c)
if(DEFINED EXTRA_PROPERTIES)
set_target_properties(core PROPERTIES \${EXTRA_PROPERTIES})
endif()`;
  expect(rulesOf(top)).toEqual([]);
});

test("a list that the user is to fill in along with an option is not read while empty", () => {
  const top = (declaration) => `option(OWN_LIBS "")\nif(OWN_LIBS)\n${declaration}\nlist(GET LIBS 0 first)\nendif()`;
  expect(rulesOf(top('set(LIBS "" CACHE STRING "")'))).toEqual([]);
  expect(rulesOf(top('set(LIBS "")'))).toEqual(["invalid-arguments"]);
});

test("a branch for a CMake below the minimum never runs", () => {
  const top = (version) =>
    `if(CMAKE_VERSION VERSION_LESS ${version})\nexecute_process(COMMAND "tool -L file | sort")\nendif()`;
  expect(rulesOf(top("3.10"))).toEqual([]);
  expect(rulesOf(top("3.25"))).toEqual(["shell-syntax-without-shell"]);
});

test("a name made of a value that the machine did not yield is not missing", () => {
  expect(rulesOf(`set(distro distro-NOTFOUND)\ninclude(packages-\${distro}-list.cmake)`)).toEqual([]);
});

test("CMake has modules in subfolders too", () => {
  expect(rulesOf("include(Platform/UnixPaths)")).toEqual([]);
  expect(rulesOf("include(Platforms/UnixPaths)")).toEqual(["missing-source"]);
});

test("a find module counts only if something seeks its package", () => {
  const files = { "cmake/FindBoard.cmake": "set(folder sdk\\common)" };
  expect(rulesOf("", files)).toEqual([]);
  expect(rulesOf("if(0)\nfind_package(Board)\nendif()", files)).toEqual(["syntax-error"]);
});

test("a file named for another language that does not parse is a template", () => {
  const text = "AC_INIT(tool)\n: default";
  expect(rulesOf("", { "configure.ac.cmake": text })).toEqual([]);
  expect(rulesOf("", { "configure.cmake": text })).toEqual(["syntax-error"]);
});

test("a copy without project() is known by its licence", () => {
  const files = { "3rdparty/re/CMakeLists.txt": 'option(RE "")\nif(RE)\nadd_library(re absent.c)\nendif()' };
  const top = "add_subdirectory(3rdparty/re)";
  expect(rulesOf(top, files)).toEqual(["missing-source"]);
  expect(rulesOf(top, { ...files, "3rdparty/re/LICENCE": "theirs" })).toEqual([]);
});

test("old policies allow any name for an environment variable", () => {
  const top = (version, condition) =>
    `cmake_minimum_required(VERSION ${version})\nproject(p C)\nif(${condition})\nset(a "$ENV{Files(x86)}")\nendif()`;
  for (const condition of ["UNIX", "CYGWIN"]) {
    expect(rulesOf(top("2.8", condition))).toEqual(["minimum-too-old"]);
    expect(rulesOf(top("3.5", condition))).toEqual(["syntax-error"]);
  }
});

test("a choice that the project means to refuse is not judged, even if it misspells the refusal", () => {
  const top = (mode) => `option(NEW_ENGINE "")
if(NEW_ENGINE)
message(${mode} "not yet")
add_dependencies(engine docs)
endif()`;
  expect(rulesOf(top("ERROR"))).toEqual(["ignored-argument"]);
  expect(rulesOf(top("STATUS"))).toEqual(["unknown-target"]);
});

test("templates and patches for other projects are not code", () => {
  const filesIn = (folder) => ({ [`${folder}/rules.cmake`]: "add_library([[name]]_core a.c" });
  for (const folder of ["wizard/ProjectTemplate", "Patches/zip"]) expect(rulesOf("", filesIn(folder))).toEqual([]);
  expect(rulesOf("", filesIn("cmake"))).toEqual(["syntax-error"]);
});

test("file(COPY) does not look for what its patterns leave out", () => {
  expect(rulesOf('file(COPY absent DESTINATION . FILES_MATCHING PATTERN "*.inc")')).toEqual([]);
  expect(rulesOf('file(COPY absent.inc DESTINATION . FILES_MATCHING PATTERN "*.inc")')).toEqual(["missing-source"]);
});
