import { expect, test } from "vitest";
import { BIN, messagesOf, SRC } from "../support/graph.js";
import { completeFindingsOf } from "../support/project.js";

const RULE = "header-not-on-include-path";
const messages = messagesOf(RULE);
const FILES = { "main.c": '#include "sum.h"', "inc/sum.h": "" };
const library = (visibility: string): string =>
  `add_library(calc STATIC lib.c)\ntarget_include_directories(calc ${visibility} inc)\nadd_executable(app main.c)\n`;
const LINK = "target_link_libraries(app PRIVATE calc)\n";

test.each([
  [library("PRIVATE") + LINK, "Make this include directory of 'calc' PUBLIC", "PUBLIC"],
  [library("PUBLIC"), "target_link_libraries(app PRIVATE calc)", undefined],
  ["add_executable(app main.c)", "Add that folder", undefined],
  [
    `${library("PUBLIC")}add_library(mid STATIC lib.c)\ntarget_link_libraries(mid PRIVATE calc)\ntarget_link_libraries(app mid)`,
    "Link 'calc' to 'mid' as PUBLIC",
    "PUBLIC",
  ],
])("names the cure for %j", (top, help, edit) => {
  const found = completeFindingsOf({ "CMakeLists.txt": top, "lib.c": "", ...FILES }).filter(
    ({ rule }) => rule === RULE,
  );
  expect(found.map((each) => [each.help, each.fix?.edits[0]?.text])).toEqual([[expect.stringContaining(help), edit]]);
});

test("follows other headers", () => {
  const files = { ...FILES, "main.c": '#include "own.h"', "own.h": "#include <sum.h>" };
  expect(messages(library("PRIVATE") + LINK, files)).toHaveLength(1);
});

test("does not take any package to have the header of a linked library", () => {
  const top = `${library("PRIVATE") + LINK}find_package(ZLIB REQUIRED)\ntarget_link_libraries(app PRIVATE ZLIB::ZLIB)`;
  expect(messages(top, FILES)).toHaveLength(1);
});

test.each([
  ["a public folder", library("PUBLIC") + LINK],
  ["a flag", `add_executable(app main.c)\ntarget_compile_options(app PRIVATE -I${SRC}/inc)`],
  [
    "a file set",
    "add_executable(app main.c)\ntarget_sources(app PRIVATE FILE_SET HEADERS BASE_DIRS inc FILES inc/sum.h)",
  ],
  ["a copy", `file(COPY inc/sum.h DESTINATION ${BIN})\ninclude_directories(${BIN})\nadd_executable(app main.c)`],
  [
    "a late copy",
    `file(GENERATE OUTPUT sum.h INPUT inc/sum.h)\ninclude_directories(${BIN})\nadd_executable(app main.c)`,
  ],
  ["a package", "find_package(Other REQUIRED)\nadd_executable(app main.c)\ntarget_link_libraries(app Other::Other)"],
  ["a folder of the machine", "add_executable(app main.c)\ninclude_directories(/opt/kit/include)"],
])("knows that %s may supply the header", (_, top) => {
  expect(messages(top, FILES)).toEqual([]);
});

test.each([
  ['#if 0\n#include "sum.h"\n#endif', "inc/sum.h"],
  ['#ifdef HAVE_SUM\n#include "sum.h"\n#endif', "inc/sum.h"],
  ['#include "getopt.h"', "compat/getopt.h"],
  ["#include <expat.h>", "win32/expat.h"],
  ['#include "absent.h"', "inc/sum.h"],
])("leaves %j alone", (text, header) => {
  expect(messages("add_executable(app main.c)", { "main.c": text, [header]: "" })).toEqual([]);
});

test.each(["calc_old", "arithmetic"])("finds a link to the library's former name, %s", (name) => {
  expect(messages(`${library("PUBLIC")}target_link_libraries(app ${name})`, FILES)).toHaveLength(1);
});

test("finds a library that is linked but not made in this configuration", () => {
  const top = `option(CALC "" OFF)
    if(CALC)
      add_library(calc STATIC lib.c)
      target_include_directories(calc PUBLIC inc)
    endif()
    add_executable(app main.c)
    ${LINK}`;
  expect(messages(top, FILES)).toHaveLength(1);
});

test("takes a system library for the supplier of its header", () => {
  const files = { "main.c": '#include "zlib.h"', "win32/zlib.h": "" };
  expect(messages("add_executable(app main.c)\ntarget_link_libraries(app z)", files)).toEqual([]);
});

test("takes the name of a bundled library that is not built for the system's", () => {
  const top = `option(BUNDLED "" OFF)
    if(BUNDLED)
      add_library(sum STATIC lib.c)
      target_include_directories(sum PUBLIC inc)
    endif()
    add_executable(app main.c)
    target_link_libraries(app sum)`;
  expect(messages(top, FILES)).toEqual([]);
});
