import { expect, test } from "vitest";
import { BIN, messagesOf } from "../support/graph.js";

const messages = messagesOf("generated-header-not-ordered");
const external = (name: string): string =>
  `include(ExternalProject)\nExternalProject_Add(${name} URL ${name}.tgz PREFIX ${BIN}/${name})\n`;
const app = (folder: string): string =>
  `add_executable(app main.c)\ntarget_include_directories(app PRIVATE ${BIN}/${folder})\n`;
const TOP = external("yaml") + app("yaml/include");

test.each([
  [TOP, "<yaml.h>"],
  [TOP, '"parser.h"'],
  [`${TOP}execute_process(COMMAND where OUTPUT_VARIABLE more)\ninclude_directories(\${more})`, "<yaml.h>"],
  [external("yaml") + app("yaml/src/yaml/include"), "<yaml/parser.h>"],
  [`${TOP + external("zip")}include_directories(${BIN}/zip/include)\nadd_dependencies(app zip)`, "<yaml.h>"],
])("finds a header of an external project in %j", (top, name) => {
  expect(messages(top, { "main.c": `#include ${name}` })).toEqual([expect.stringContaining("external project 'yaml'")]);
});

test.each([
  [`${TOP}add_dependencies(app yaml)`, "#include <yaml.h>"],
  [
    `${TOP}add_library(y INTERFACE IMPORTED)\nadd_dependencies(y yaml)\ntarget_link_libraries(app y)`,
    "#include <yaml.h>",
  ],
  [TOP, "#include <stdio.h>\n#include <sys/ioctl.h>"],
  [TOP, "#ifdef WITH_YAML\n#include <yaml.h>\n#endif"],
  [`${TOP}target_link_libraries(app z)`, "#include <zlib.h>"],
  [
    `${TOP + external("zip")}include_directories(${BIN}/zip/include)\nadd_dependencies(app zip)`,
    "#include <archive.h>",
  ],
  [external("yaml") + app("other"), "#include <yaml.h>"],
])("is silent on %j with %j", (top, text) => {
  expect(messages(top, { "main.c": text })).toEqual([]);
});
