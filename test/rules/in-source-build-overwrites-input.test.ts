import { expect, test } from "vitest";
import { BIN, messagesOf, ruleFor, SRC } from "../support/graph.js";
import { completeFindingsOf } from "../support/project.js";

const RULE = "in-source-build-overwrites-input";
const messages = messagesOf(RULE);
const WRITE = "configure_file(input.in config.h)\n";
const FILES = { "config.h": '#define NAME "@NAME@"' };
const SAME = "CMAKE_SOURCE_DIR STREQUAL CMAKE_BINARY_DIR";

test.each([
  [WRITE, "configuring overwrites"],
  ["configure_file(config.h config.h)", "configuring overwrites"],
  [`${ruleFor("config.h")}add_custom_target(all_files ALL DEPENDS ${BIN}/config.h)`, "'clean' deletes"],
  [`if(NOT ${SAME})\nfile(MAKE_DIRECTORY ${BIN}/x)\nendif()\n${WRITE}`, "configuring overwrites"],
])("finds %j", (top, harm) => {
  expect(messages(top, FILES)).toEqual([expect.stringContaining(harm)]);
});

test.each([
  "configure_file(input.in other/config.h)",
  "configure_file(config.h config.h COPYONLY)",
  "configure_file(input.in input.in)",
  `file(READ config.h text)\nfile(WRITE ${BIN}/config.h "\${text}")`,
  `file(COPY config.h DESTINATION ${BIN})`,
  `add_custom_target(data ALL COMMAND \${CMAKE_COMMAND} -E copy_if_different ${SRC}/config.h ${BIN}/config.h)`,
  `if(NOT ${SAME})\n${WRITE}endif()`,
  `if(${SAME})\nmessage(FATAL_ERROR "no")\nendif()\n${WRITE}`,
  `function(refuse)\nfile(REAL_PATH ${SRC} a)\nfile(REAL_PATH ${BIN} b)\nif("\${a}" STREQUAL "\${b}")\nmessage(FATAL_ERROR "no")\nendif()\nendfunction()\nrefuse()\n${WRITE}`,
  `string(COMPARE EQUAL ${SRC} ${BIN} same)\nif(same)\nmessage(FATAL_ERROR "no")\nendif()\n${WRITE}`,
  `set(CMAKE_DISABLE_IN_SOURCE_BUILD ON)\n${WRITE}`,
])("is silent on %j", (top) => {
  expect(messages(top, FILES)).toEqual([]);
});

test.each([
  ["cmake -DFAST=ON . && make", "warning"],
  ["cmake -S . -B build", "note"],
  ["cmake . -B build", "note"],
  ["cd build\ncmake ..\ncmake --build .", "note"],
  ["# cmake .", "note"],
])("takes its level from the script %j", (script, level) => {
  const found = completeFindingsOf({ "CMakeLists.txt": WRITE, "input.in": "", "build.sh": script, ...FILES });
  expect(found.filter(({ rule }) => rule === RULE).map(({ severity }) => severity)).toEqual([level]);
});
