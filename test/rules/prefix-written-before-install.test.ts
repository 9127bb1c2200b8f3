import { expect, test } from "vitest";
import { BIN, messagesOf, SRC } from "../support/graph.js";

const messages = messagesOf("prefix-written-before-install");
const PREFIX = "${CMAKE_INSTALL_PREFIX}";
const COPY = `COMMAND \${CMAKE_COMMAND} -E copy ${SRC}/input.in ${PREFIX}/share/a.in`;

test.each([
  [`file(MAKE_DIRECTORY ${PREFIX}/var)`, "Configuring"],
  [`file(COPY input.in DESTINATION ${PREFIX}/share)`, "Configuring"],
  [`file(GENERATE OUTPUT ${PREFIX}/a.txt CONTENT a)`, "Configuring"],
  [`execute_process(${COPY})`, "Configuring"],
  [`add_custom_target(data ALL ${COPY})`, "The default build"],
  [`add_executable(app main.c)\nadd_custom_command(TARGET app POST_BUILD ${COPY})`, "The default build"],
  [`set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PREFIX}/bin)\nadd_executable(app main.c)`, "The default build"],
])("finds %j", (top, by) => {
  expect(messages(top)).toEqual([expect.stringContaining(`${by} fails`)]);
});

test.each([
  `add_custom_target(deploy ${COPY})`,
  `install(CODE "file(MAKE_DIRECTORY \\$ENV{DESTDIR}${PREFIX}/var)")`,
  `set(CMAKE_INSTALL_PREFIX ${BIN}/stage)\nfile(MAKE_DIRECTORY ${PREFIX}/var)`,
  `if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)\nset(CMAKE_INSTALL_PREFIX ${BIN}/stage CACHE PATH "" FORCE)\nendif()\nfile(MAKE_DIRECTORY ${PREFIX}/var)`,
  `file(MAKE_DIRECTORY ${BIN}/stage${PREFIX})`,
  `set(CMAKE_INSTALL_PREFIX /)\nfile(MAKE_DIRECTORY ${BIN}/var)`,
  `file(WRITE ${BIN}/prefix.txt ${PREFIX}/share)`,
  `include(ExternalProject)\nExternalProject_Add(dep URL dep.tgz CMAKE_ARGS -DCMAKE_INSTALL_PREFIX=${PREFIX})`,
])("is silent on %j", (top) => {
  expect(messages(top)).toEqual([]);
});
