import { expect, test } from "vitest";
import { installing } from "../support/installing.js";

const { found, findings, fixed } = installing("export-has-build-path");
const exported = (usage: string, more = "") =>
  `add_library(lib a.c)\n${usage}\ninstall(TARGETS lib EXPORT set ${more})\ninstall(EXPORT set DESTINATION lib)`;

test.each([
  ["target_include_directories(lib PUBLIC ${CMAKE_BINARY_DIR}/$<CONFIG>)"],
  ["target_include_directories(lib PUBLIC $<INSTALL_INTERFACE:${CMAKE_SOURCE_DIR}>)"],
  ["target_sources(lib PUBLIC a.h)"],
  ["target_link_directories(lib INTERFACE include)"],
  ["set_target_properties(lib PROPERTIES INTERFACE_INCLUDE_DIRECTORIES ${CMAKE_SOURCE_DIR})"],
])("%s is refused", (usage) => {
  expect(found(exported(usage))).toHaveLength(1);
});

test.each([
  ["target_include_directories(lib PRIVATE include)"],
  ["target_include_directories(lib PUBLIC /opt/include)"],
  ["target_include_directories(lib PUBLIC $<BUILD_INTERFACE:${CMAKE_SOURCE_DIR};${CMAKE_BINARY_DIR}>)"],
  ["target_include_directories(lib PUBLIC $<$<CONFIG:Debug>:$<BUILD_INTERFACE:${CMAKE_SOURCE_DIR}>>)"],
  ["include_directories(include)"],
  ["target_compile_definitions(lib PUBLIC ROOT=${CMAKE_SOURCE_DIR})"],
  [
    "set(CMAKE_INSTALL_PREFIX ${CMAKE_BINARY_DIR}/out)\ntarget_include_directories(lib PUBLIC ${CMAKE_BINARY_DIR}/out/h)",
  ],
])("%s is fine", (usage) => {
  expect(found(exported(usage))).toEqual([]);
});

test("INCLUDES DESTINATION is checked too", () => {
  expect(found(exported("", "INCLUDES DESTINATION ${CMAKE_SOURCE_DIR}/include"))).toHaveLength(1);
  expect(found(exported("", "INCLUDES DESTINATION include"))).toEqual([]);
});

test("a path inside a condition passes CMake's check, and reaches users", () => {
  const usage = "target_include_directories(lib PUBLIC $<$<CONFIG:Debug>:${CMAKE_SOURCE_DIR}>)";
  expect(findings(exported(usage)).map(({ severity }) => severity)).toEqual(["error"]);
});

test("the fix quotes a list, and names the installed folder where it is known", () => {
  const list = "set(both ${CMAKE_SOURCE_DIR} ${CMAKE_BINARY_DIR})\ntarget_include_directories(lib PUBLIC ${both})";
  expect(fixed(exported(list))).toContain('PUBLIC "$<BUILD_INTERFACE:${both}>")');
  const known = "target_include_directories(lib PUBLIC include)\ninstall(DIRECTORY include DESTINATION share)";
  expect(fixed(exported(known))).toContain(
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:share/include>)",
  );
});

test("a list that also has an outside path is not wrapped", () => {
  const list = "set(both ${CMAKE_SOURCE_DIR} /opt/include)\ntarget_include_directories(lib PUBLIC ${both})";
  expect(found(exported(list))).toEqual(["${both}"]);
  expect(fixed(exported(list))).toBeUndefined();
});
