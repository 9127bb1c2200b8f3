import { expect, test } from "vitest";
import { BIN, messagesOf, writerOf } from "../support/graph.js";

const messages = messagesOf("missing-generated");

test("finds a relative source that a custom target writes", () => {
  const top = `${writerOf("w", "v.c")}add_executable(app v.c)`;
  expect(messages(top)).toEqual([expect.stringContaining("'w' writes it without declaring it")]);
});

test("finds a source that an unknown tool is given", () => {
  const top = `add_custom_target(w COMMAND maker ${BIN}/v.c)
    add_executable(app ${BIN}/v.c)`;
  expect(messages(top)).toEqual([expect.stringContaining("no step declares it")]);
});

test("finds a mark that stays in its own directory", () => {
  const top = `cmake_minimum_required(VERSION 3.16)
    project(example C)
    add_subdirectory(gen)
    add_executable(app \${CMAKE_BINARY_DIR}/gen/v.c)`;
  expect(
    messages(top, { "gen/CMakeLists.txt": `set_source_files_properties(${BIN}/v.c PROPERTIES GENERATED ON)` }),
  ).toEqual([expect.stringContaining("only in another directory")]);
});

test("accepts a file that a program may write while configuring", () => {
  const top = `execute_process(COMMAND maker WORKING_DIRECTORY ${BIN})
    ${writerOf("w", "v.c")}add_executable(app ${BIN}/v.c)`;
  expect(messages(top)).toEqual([]);
});

test("is not silenced by a package's use file", () => {
  const top = `find_package(Toolkit)
    include(\${Toolkit_USE_FILE})
    add_custom_target(w COMMAND maker)
    add_executable(app ${BIN}/v.c)`;
  expect(messages(top)).toEqual([expect.stringContaining("'v.c'")]);
});

test("is not silenced by an unknown command that has no part in it", () => {
  const top = `find_package(Tools)
    tools_setup()
    ${writerOf("w", "v.c")}add_executable(app ${BIN}/v.c)`;
  expect(messages(top)).toEqual([expect.stringContaining("'v.c'")]);
});
