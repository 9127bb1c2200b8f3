import { expect, test } from "vitest";
import { installing } from "../support/installing.js";

const { found } = installing("install-not-built");
const TOOL = "add_executable(tool EXCLUDE_FROM_ALL a.c)\n";
const RULE = "add_custom_command(OUTPUT doc/a.txt COMMAND writer VERBATIM)\n";
const FILE = "install(FILES ${CMAKE_BINARY_DIR}/doc/a.txt DESTINATION share)";

test.each([
  [`${TOOL}install(FILES $<TARGET_FILE:tool> DESTINATION bin)`],
  [`${TOOL}install(CODE "message(hello)")\ninstall(TARGETS tool)`],
  [`${TOOL}install(TARGETS tool)\ninstall(CODE "execute_process(COMMAND make tool)")`],
  [`${RULE}add_custom_target(doc DEPENDS doc/a.txt)\n${FILE}`],
  [`${RULE}add_custom_target(pages DEPENDS doc/a.txt)\ninstall(DIRECTORY \${CMAKE_BINARY_DIR}/doc DESTINATION share)`],
])("%j fails", (code) => {
  expect(found(code)).toHaveLength(1);
});

test.each([
  [`${TOOL}add_custom_target(every ALL)\nadd_dependencies(every tool)\ninstall(TARGETS tool)`],
  [`${TOOL}add_custom_target(every ALL COMMAND tool)\ninstall(TARGETS tool)`],
  [`${TOOL}set_target_properties(tool PROPERTIES EXCLUDE_FROM_ALL $<CONFIG:Debug>)\ninstall(TARGETS tool)`],
  [`${TOOL}install(CODE "execute_process(COMMAND make tool)")\ninstall(TARGETS tool)`],
  [
    "add_library(f a.c)\nadd_custom_command(OUTPUT f.mod DEPENDS a.c)\ninstall(FILES ${CMAKE_BINARY_DIR}/f.mod TYPE LIB)",
  ],
  ["add_library(i INTERFACE)\ninstall(TARGETS i)"],
  ["add_library(o OBJECT EXCLUDE_FROM_ALL a.c)\ninstall(TARGETS o)"],
  [`${RULE}add_custom_target(doc ALL DEPENDS doc/a.txt)\n${FILE}`],
  [`${RULE}file(WRITE \${CMAKE_BINARY_DIR}/doc/a.txt "")\n${FILE}`],
])("%j works, or may", (code) => {
  expect(found(code)).toEqual([]);
});

test("a target of an excluded directory is not built for a rule outside it", () => {
  const others = { "sub/CMakeLists.txt": "add_library(part ../a.c)" };
  expect(found("add_subdirectory(sub EXCLUDE_FROM_ALL)\ninstall(TARGETS part)", others)).toEqual(["part"]);
});

test("an output that no target asks for is reported as the install that fails, and only so", () => {
  expect(found(RULE + FILE)).toHaveLength(1);
  expect(installing("unused-output").found(RULE + FILE)).toEqual([]);
});
