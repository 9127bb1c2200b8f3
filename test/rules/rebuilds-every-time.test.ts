import { expect, test } from "vitest";
import { BIN, messagesOf, SRC } from "../support/graph.js";

const messages = messagesOf("rebuilds-every-time");
const CMAKE = "${CMAKE_COMMAND}";
const COPY = `${CMAKE} -E copy ${SRC}/input.in ${BIN}/v.h`;
const SCRIPT = `${CMAKE} -DOUT=${BIN}/v.h -P ${SRC}/v.cmake`;
const APP = `add_executable(app main.c)\ntarget_include_directories(app PRIVATE ${BIN})\n`;
const MAIN = { "main.c": '#include "v.h"' };
const always = (command: string): string =>
  `add_custom_target(v COMMAND ${command} BYPRODUCTS v.h VERBATIM)\n${APP}add_dependencies(app v)\n`;

test.each([
  COPY,
  `git describe > ${BIN}/v.h`,
  `${CMAKE} -E touch ${BIN}/v.h`,
  `${CMAKE} -E rm -f ${BIN}/v.h COMMAND ${CMAKE} -E copy_if_different ${SRC}/input.in ${BIN}/v.h`,
])("finds a header that is rewritten by %s", (command) => {
  expect(messages(always(command), MAIN)).toEqual([expect.stringContaining("Every build compiles 'app' again")]);
});

test.each([
  `${CMAKE} -E copy_if_different ${SRC}/input.in ${BIN}/v.h`,
  `cp -p ${SRC}/input.in ${BIN}/v.h`,
  `cmp -s ${SRC}/input.in ${BIN}/v.h || cp ${SRC}/input.in ${BIN}/v.h`,
  `${CMAKE} -E compare_files ${SRC}/input.in ${BIN}/v.h || ${COPY}`,
  `stamper -o ${BIN}/v.h`,
  "stamper",
])("does not take %s to write every time", (command) => {
  expect(messages(always(command), MAIN)).toEqual([]);
});

test.each([
  ['file(WRITE ${OUT} "")', 1],
  ['if(NOT OUT)\nmessage(FATAL_ERROR "no")\nendif()\nfile(WRITE ${OUT} "")', 1],
  ["configure_file(${CMAKE_CURRENT_LIST_DIR}/input.in ${OUT})", 0],
  ['if(EXISTS ${OUT})\nfile(READ ${OUT} old)\nendif()\nif(NOT old STREQUAL "x")\nfile(WRITE ${OUT} x)\nendif()', 0],
  ["file(COPY_FILE ${CMAKE_CURRENT_LIST_DIR}/input.in ${OUT} ONLY_IF_DIFFERENT)", 0],
])("reads the script %j", (script, count) => {
  expect(messages(always(SCRIPT), { ...MAIN, "v.cmake": script })).toHaveLength(count);
});

test("needs something that includes the header", () => {
  expect(messages(`${always(COPY)}target_sources(app PRIVATE ${BIN}/v.h)`)).toEqual([]);
});

test("leaves a target that is run by hand", () => {
  expect(messages(`add_custom_target(v COMMAND ${COPY})\n${APP}`, MAIN)).toEqual([]);
});

test.each([
  ["copy", 1],
  ["copy_if_different", 0],
])("follows a symbolic output to a rule that runs %s", (mode, count) => {
  const top = `add_custom_command(OUTPUT tick COMMAND ${CMAKE} -E true)
    set_source_files_properties(tick PROPERTIES SYMBOLIC ON)
    add_custom_command(OUTPUT v.c COMMAND ${CMAKE} -E ${mode} ${SRC}/input.in v.c DEPENDS tick input.in)
    add_executable(app main.c v.c)`;
  expect(messages(top)).toHaveLength(count);
});

test("follows the file through a rule", () => {
  const top = `add_custom_target(v COMMAND git describe > ${BIN}/v.txt BYPRODUCTS v.txt)
    add_custom_command(OUTPUT v.c COMMAND embed v.txt DEPENDS ${BIN}/v.txt)
    add_executable(app main.c v.c)`;
  expect(messages(top)).toEqual([expect.stringContaining("rewrites 'v.txt'")]);
});

test("finds a linker script", () => {
  const top = `add_custom_target(v ALL COMMAND ${CMAKE} -E copy ${SRC}/input.in ${BIN}/v.ld BYPRODUCTS v.ld)
    add_executable(app main.c)
    set_target_properties(app PROPERTIES LINK_DEPENDS ${BIN}/v.ld)`;
  expect(messages(top)).toEqual([expect.stringContaining("Every build links 'app' again")]);
});

test.each([
  ["int x;", 1],
  ["const char *built = __DATE__;", 0],
])("judges an event that touches the source %j", (text, count) => {
  const top = `${APP}add_custom_command(TARGET app POST_BUILD COMMAND ${CMAKE} -E touch ${SRC}/main.c)`;
  expect(messages(top, { "main.c": text })).toHaveLength(count);
});
