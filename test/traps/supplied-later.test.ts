import { expect, test } from "vitest";
import { type Files, findingsOf } from "../support/project.js";

function rulesOf(top: string, files: Files = {}): string[] {
  return findingsOf({ "CMakeLists.txt": top, "main.c": "", ...files }).map(({ rule }) => rule);
}

test("a command after a line break may make a folder", () => {
  const top = (gap: string): string => `add_custom_target(pages COMMAND set A=b ${gap} call writer)
add_custom_target(book ALL COMMAND binder DEPENDS pages WORKING_DIRECTORY \${CMAKE_BINARY_DIR}/out)`;
  expect(rulesOf(top('"\\n"'))).not.toContain("output-directory-missing");
  expect(rulesOf(top(""))).toContain("output-directory-missing");
});

test("a script that is run by hand may make the folder of another such target", () => {
  const top = (all: string): string => `add_custom_target(clone COMMAND \${CMAKE_SOURCE_DIR}/clone.sh)
add_custom_target(push ${all} COMMAND git push WORKING_DIRECTORY \${CMAKE_BINARY_DIR}/site)`;
  expect(rulesOf(top(""), { "clone.sh": "" })).toEqual([]);
  expect(rulesOf(top("ALL"), { "clone.sh": "" })).toEqual(["output-directory-missing"]);
});

test("a program that only searches a folder does not fill it", () => {
  const top = (program: string): string => `file(GLOB texts \${CMAKE_SOURCE_DIR}/lang/*.c)
add_executable(app main.c \${texts})
add_custom_target(survey COMMAND ${program} \${CMAKE_SOURCE_DIR}/lang -name x COMMAND packer)`;
  expect(rulesOf(top("find"))).not.toContain("glob-generated-sources");
  expect(rulesOf(top("translator"))).toContain("glob-generated-sources");
});

test("binaries for another platform are downloaded", () => {
  const top = (name: string): string => `if(WIN32)\nconfigure_file(runtime/${name} ${name} COPYONLY)\nendif()`;
  expect(rulesOf(top("audio.dll"))).toEqual([]);
  expect(rulesOf(top("audio.ini"))).toEqual(["missing-source"]);
});

test("a package may install modules for its Find module", () => {
  const top = "set(CMAKE_MODULE_PATH ${CMAKE_SOURCE_DIR})\nfind_package(Kit)";
  expect(rulesOf(top, { "FindKit.cmake": "include(KitMacros)" })).toEqual([]);
  expect(rulesOf(top, { "FindKit.cmake": "include(OtherMacros)" })).toEqual(["missing-source"]);
});

test("a sample that no code names is data", () => {
  const code = "add_custom_target(t COMMAND $(MAKE))";
  expect(rulesOf("", { "examples/syntax/colours.cmake": code })).toEqual([]);
  expect(rulesOf("", { "cmake/more/colours.cmake": code })).toEqual(["make-syntax"]);
});

test("a variable that no file sets is one mistake in all of them", () => {
  const use = "string(TOUPPER ${RELEASE_NAME} upper)";
  expect(rulesOf(`${use}\nadd_subdirectory(lib)`, { "lib/CMakeLists.txt": use })).toEqual(["invalid-arguments"]);
});

test("a process without a working directory may clone into the top source folder", () => {
  const top = (where: string): string => `execute_process(COMMAND git clone https://example.org/store.git ${where})
option(WITH_STORE "" OFF)
if(WITH_STORE)
  add_library(store \${CMAKE_SOURCE_DIR}/store/src/store.c)
endif()`;
  expect(rulesOf(top(""))).toEqual([]);
  expect(rulesOf(top("WORKING_DIRECTORY ${CMAKE_BINARY_DIR}"))).toEqual(["missing-source"]);
});

test("a folder may be checked in as an archive", () => {
  const top = "add_library(cipher cipher-2/block.c)";
  expect(rulesOf(top, { "cipher-2.zip": "" })).toEqual([]);
  expect(rulesOf(top, { "cipher-1.zip": "" })).toEqual(["missing-source"]);
});

test("a build event is for the second target of a name", () => {
  const second = "add_executable(app ../main.c)\nadd_custom_command(TARGET app POST_BUILD COMMAND sign)";
  expect(rulesOf("add_executable(app main.c)\nadd_subdirectory(mac)", { "mac/CMakeLists.txt": second })).toEqual([
    "duplicate-target",
  ]);
});
