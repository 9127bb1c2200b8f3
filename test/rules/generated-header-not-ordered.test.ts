import { expect, test } from "vitest";
import { BIN, messagesOf, ruleFor, SRC } from "../support/graph.js";
import { rulesOf } from "../support/whole.js";

const messages = messagesOf("generated-header-not-ordered");

test("decides an #if by the target's definitions", () => {
  const top = `${ruleFor("g.h")}add_executable(app main.c)
    target_include_directories(app PRIVATE ${BIN})
    target_compile_definitions(app PRIVATE WITH_G)`;
  expect(messages(top, { "main.c": '#ifdef WITH_G\n#include "g.h"\n#endif\n' })).toEqual([
    expect.stringContaining("includes the generated 'g.h'"),
  ]);
});

test.each([
  ["add_definitions(-DWITH_G)", 1],
  ['add_definitions("-Wall -D WITH_G")', 1],
  ["add_compile_options(-DWITH_G)", 1],
  ['add_definitions("-DOTHER=1 -DWITH_G")', 0],
  ["add_definitions(-DWITH_G -UWITH_G)", 0],
  ["add_definitions(-DWITH_G)\nremove_definitions(/DWITH_G)", 0],
])("decides an #if after %s", (flags, count) => {
  const top = `${flags}\n${ruleFor("g.h")}add_executable(app main.c)\ntarget_include_directories(app PRIVATE ${BIN})`;
  expect(messages(top, { "main.c": '#ifdef WITH_G\n#include "g.h"\n#endif\n' })).toHaveLength(count);
});

test("says nothing under an #if that it cannot decide", () => {
  const top = `${ruleFor("g.h")}add_executable(app main.c)
    target_include_directories(app PRIVATE ${BIN})`;
  expect(messages(top, { "main.c": '#ifdef WITH_G\n#include "g.h"\n#endif\n' })).toEqual([]);
});

test("follows a header that the build copies", () => {
  const top = `${ruleFor("g.h")}add_executable(app main.c)
    target_include_directories(app PRIVATE ${BIN})
    ${ruleFor("outer.h")}target_sources(app PRIVATE ${BIN}/outer.h)`;
  expect(messages(top, { "main.c": "#include <outer.h>", "input.in": "#include <g.h>" })).toEqual([
    expect.stringContaining("'g.h'"),
  ]);
});

test("ignores a source that is not compiled", () => {
  const top = `${ruleFor("g.h")}add_executable(app main.c)
    target_include_directories(app PRIVATE ${BIN})
    target_sources(app PRIVATE lib.c)
    set_source_files_properties(lib.c PROPERTIES HEADER_FILE_ONLY ON)`;
  expect(messages(top, { "lib.c": "#include <g.h>" })).toEqual([]);
});

test("knows the headers that Bison writes beside a parser", () => {
  const top = `add_custom_command(OUTPUT p.cc COMMAND bison -o p.cc ${SRC}/p.yy DEPENDS p.yy)
    add_library(parser p.cc)
    add_executable(app main.c)
    target_include_directories(app PRIVATE ${BIN})`;
  expect(
    messages(top, { "p.yy": '%skeleton "lalr1.cc"\n%defines\n%locations\n', "main.c": "#include <location.hh>" }),
  ).toEqual([expect.stringContaining("'location.hh'")]);
});

test("follows a precompiled header", () => {
  const code = `add_custom_command(OUTPUT @B/t.h COMMAND @C -E touch @B/t.h VERBATIM)
    add_custom_target(make DEPENDS @B/t.h)
    add_executable(app main.c)
    target_include_directories(app PRIVATE @B)
    target_precompile_headers(app PRIVATE all.h)`;
  expect(rulesOf(code, { "all.h": '#include "t.h"' })).toEqual(["generated-header-not-ordered"]);
});

test("finds a header that a flag includes", () => {
  const code = `add_custom_command(OUTPUT @B/t.h COMMAND @C -E touch @B/t.h VERBATIM)
    add_custom_target(make DEPENDS @B/t.h)
    add_executable(app main.c)
    target_compile_options(app PRIVATE -include @B/t.h)`;
  expect(rulesOf(code)).toEqual(["generated-header-not-ordered"]);
});

test("finds a generated source that is included and not compiled", () => {
  const top = `${ruleFor("table.c")}add_custom_target(table ALL DEPENDS table.c)
    add_executable(app main.c)
    target_include_directories(app PRIVATE ${BIN})`;
  expect(messages(top, { "main.c": '#include "table.c"\n' })).toEqual([expect.stringContaining("'table.c'")]);
});
