import { expect, test } from "vitest";
import { completeFindingsOf } from "../support/project.js";

const BIN = "${CMAKE_CURRENT_BINARY_DIR}";
const rulesOf = (files) => completeFindingsOf(files).map(({ rule }) => rule);

test("a top file that only leads into the project hides none of its races", () => {
  const project = (top) => ({
    "CMakeLists.txt": `cmake_minimum_required(VERSION 3.20)\n${top}add_subdirectory(native)`,
    "native/CMakeLists.txt": `cmake_minimum_required(VERSION 3.20)
project(native C)
add_custom_command(OUTPUT ${BIN}/table.c COMMAND gen DEPENDS \${MORE_INPUTS} VERBATIM)
add_executable(first ${BIN}/table.c)
add_executable(second ${BIN}/table.c)`,
  });
  expect(rulesOf(project(""))).toEqual(["output-in-parallel-targets"]);
  expect(rulesOf(project("register_with_parent()\n"))).toEqual([]);
});

test("an unknown input of a tool does not stand for the script that runs the tool", () => {
  const project = (depends) => ({
    "CMakeLists.txt": `execute_process(COMMAND list_inputs OUTPUT_VARIABLE inputs)
add_custom_command(OUTPUT ${BIN}/tool.c COMMAND gen DEPENDS \${inputs} VERBATIM)
add_executable(tool ${BIN}/tool.c)
add_custom_command(OUTPUT ${BIN}/cache COMMAND \${CMAKE_SOURCE_DIR}/warm.sh $<TARGET_FILE:tool> DEPENDS ${depends} VERBATIM)
add_custom_target(warm ALL DEPENDS ${BIN}/cache)`,
    "warm.sh": "",
  });
  expect(rulesOf(project("tool"))).toEqual(["missing-input-dependency"]);
  expect(rulesOf(project("tool ${inputs}"))).toEqual([]);
});

test("a function that nothing calls may not repeat its output as a byproduct", () => {
  const project = (byproduct) =>
    `function(list_symbols list log)\nadd_custom_command(OUTPUT \${list} COMMAND gen BYPRODUCTS ${byproduct} VERBATIM)\nendfunction()`;
  expect(rulesOf(project("${list}"))).toEqual(["duplicate-output"]);
  expect(rulesOf(project("${log}"))).toEqual([]);
});
