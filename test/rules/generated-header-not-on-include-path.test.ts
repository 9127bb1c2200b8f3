import { expect, test } from "vitest";
import { BIN, messagesOf, ruleFor } from "../support/graph.js";

const messages = messagesOf("generated-header-not-on-include-path");

test("finds a listed header that is not searched for", () => {
  const top = `${ruleFor("g.h")}add_executable(app main.c ${BIN}/g.h)`;
  expect(messages(top, { "main.c": "#include <g.h>" })).toEqual([
    expect.stringContaining("'<build>' is not on its include path"),
  ]);
});

test("reads -I in compile options", () => {
  const top = `${ruleFor("g.h")}add_executable(app main.c ${BIN}/g.h)
    target_compile_options(app PRIVATE -I${BIN})`;
  expect(messages(top, { "main.c": "#include <g.h>" })).toEqual([]);
});

test("reads a source's own include directories", () => {
  const top = `${ruleFor("g.h")}add_executable(app main.c ${BIN}/g.h)
    set_source_files_properties(main.c PROPERTIES INCLUDE_DIRECTORIES ${BIN})`;
  expect(messages(top, { "main.c": "#include <g.h>" })).toEqual([]);
});

test("leaves a system header to a target that has no part in the rule", () => {
  const top = `${ruleFor("g.h")}add_custom_target(made DEPENDS g.h)
    add_executable(app main.c)`;
  expect(messages(top, { "main.c": "#include <g.h>" })).toEqual([]);
});
