import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { installing } from "../support/installing.js";

const { found, fixed } = installing("install-missing-file");
const BUILT = "install(FILES ${CMAKE_BINARY_DIR}/out.txt DESTINATION share)";
const making = (name: string) =>
  `add_custom_command(OUTPUT ${name} COMMAND packer ${name})\nadd_custom_target(t ALL DEPENDS ${name})\n`;

test.each([
  ["install(FILES README DESTINATION share)"],
  ["install(PROGRAMS *.sh DESTINATION bin)"],
  ["install(DIRECTORY docs/ DESTINATION share)"],
  [BUILT],
  [`${making("a.pak")}${BUILT}`],
  [`install(CODE "message(hello)")\n${BUILT}`],
  [`${BUILT}\ninstall(CODE "file(WRITE out.txt x)")`],
  ["add_custom_target(t ALL COMMAND tool)\ninstall(FILES README DESTINATION share)"],
])("%j fails", (code) => {
  expect(found(code)).toHaveLength(1);
});

test.each([
  ["install(DIRECTORY docs/ DESTINATION share FILES_MATCHING PATTERN *.md)"],
  [`${making("out.pak")}${BUILT}`],
  [`${making("pak.stamp")}${BUILT}`],
  ["install(FILES /usr/lib/libz.so DESTINATION lib)"],
  ["install(FILES $<$<BOOL:0>:README> DESTINATION share)"],
  ["add_library(l a.c)\ninstall(FILES $<TARGET_FILE:l> ${CMAKE_BINARY_DIR}/l.pdb DESTINATION lib)"],
  [`add_executable(e a.c)\ntarget_link_options(e PRIVATE -Wl,-Map=out.txt)\n${BUILT}`],
  [`add_custom_target(t ALL COMMAND tool)\n${BUILT}`],
  [`execute_process(COMMAND tool -o \${CMAKE_BINARY_DIR}/out.txt)\n${BUILT}`],
  [`install(CODE "execute_process(COMMAND tool)")\n${BUILT}`],
  ["file(GENERATE OUTPUT doc/a.txt CONTENT a)\ninstall(DIRECTORY ${CMAKE_BINARY_DIR}/doc DESTINATION share)"],
  ["add_custom_target(t ALL COMMAND tool WORKING_DIRECTORY ${CMAKE_SOURCE_DIR})\ninstall(FILES README TYPE DOC)"],
])("%j may work", (code) => {
  expect(found(code)).toEqual([]);
});

test("the rules of an excluded directory do not run", () => {
  const others = { "sub/CMakeLists.txt": "install(FILES README DESTINATION share)" };
  expect(found("add_subdirectory(sub EXCLUDE_FROM_ALL)", others)).toEqual([]);
  expect(found("add_subdirectory(sub)", others)).toEqual(["README"]);
});

test("the fix names the file in the build tree", () => {
  const code = "configure_file(notes.in out.txt)\ninstall(FILES a.h out.txt DESTINATION share)";
  expect(fixed(code)).toContain("install(FILES a.h ${CMAKE_CURRENT_BINARY_DIR}/out.txt DESTINATION");
});

describe("public headers", () => {
  const header = (name) =>
    `add_library(a a.c)\nset_target_properties(a PROPERTIES PUBLIC_HEADER ${name})\ninstall(TARGETS a)`;
  testClaims(
    "install-missing-file",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: { "an absent public header": header("include/a.h") },
      accepts: { "a public header": header("a.h") },
    },
  );
});
