import { expect, test } from "vitest";
import { installing } from "../support/installing.js";

const { found } = installing("export-lacks-dependency");
const INSTALL = "install(TARGETS user EXPORT set DESTINATION lib)\ninstall(EXPORT set DESTINATION lib)";
const linking = (user: string, link: string, part: string, rest = INSTALL) =>
  `add_library(part ${part} a.c)
${user.startsWith("add_") ? user : `add_library(user ${user} a.c)`}
target_link_libraries(user ${link})
${rest}`;
const PLUGIN_HOST = "add_executable(user a.c)\nset_target_properties(user PROPERTIES ENABLE_EXPORTS ON)";

test.each([
  ["STATIC", "PRIVATE part", "OBJECT"],
  ["OBJECT", "PRIVATE part", "STATIC"],
  ["SHARED", "part", "STATIC"],
  ["MODULE", "PUBLIC part", "STATIC"],
  ["SHARED", "PRIVATE $<BUILD_INTERFACE:part>", "SHARED"],
  ["STATIC", "INTERFACE $<INSTALL_INTERFACE:part>", "STATIC"],
  [PLUGIN_HOST, "PUBLIC part", "STATIC"],
])("%s with %s needs the %s library", (user, link, part) => {
  expect(found(linking(user, link, part))).toEqual(["set"]);
});

test.each([
  ["SHARED", "PRIVATE part", "STATIC"],
  ["MODULE", "PRIVATE part", "SHARED"],
  ["SHARED", "PUBLIC $<BUILD_INTERFACE:part>", "SHARED"],
  ["STATIC", "PRIVATE $<BUILD_INTERFACE:part>", "STATIC"],
  ["STATIC", "PUBLIC $<$<BOOL:0>:part>", "STATIC"],
  ["STATIC", "PUBLIC debug part", "STATIC"],
  ["STATIC", "PRIVATE $<TARGET_OBJECTS:part>", "OBJECT"],
  ["add_executable(user a.c)", "part", "STATIC"],
  [PLUGIN_HOST, "PRIVATE part", "SHARED"],
])("%s with %s does not need the %s library", (user, link, part) => {
  expect(found(linking(user, link, part))).toEqual([]);
});

const withRest = (rest: string, link = "PRIVATE part") => found(linking("STATIC", link, "STATIC", rest));

test("another export set helps only if it is installed", () => {
  const other = `${INSTALL}\ninstall(TARGETS part EXPORT other)`;
  expect(withRest(other)).toEqual(["set"]);
  expect(withRest(`${other}\ninstall(EXPORT other DESTINATION lib)`)).toEqual([]);
});

test("export() keeps what is for the build", () => {
  const link = "PRIVATE $<BUILD_INTERFACE:part>";
  expect(withRest("export(TARGETS user FILE a.cmake)", link)).toEqual(["export"]);
  expect(withRest("export(TARGETS user APPEND FILE a.cmake)", link)).toEqual([]);
  expect(withRest("export(TARGETS user FILE a.cmake)\nexport(TARGETS part FILE b.cmake)", link)).toEqual([]);
});

test("a link interface that is replaced drops the private links", () => {
  expect(withRest(`set_target_properties(user PROPERTIES INTERFACE_LINK_LIBRARIES "")\n${INSTALL}`)).toEqual([]);
});

test("an unseen command that is given the target may export it", () => {
  expect(withRest(`find_package(Kit REQUIRED)\nkit_install(part)\n${INSTALL}`)).toEqual([]);
  expect(withRest(`find_package(Kit REQUIRED)\n${INSTALL}`)).toEqual(["set"]);
});

test("a fetched project exports none of this one's targets", () => {
  const fetch = "include(FetchContent)\nFetchContent_Declare(kit URL kit.zip)\nFetchContent_MakeAvailable(kit)";
  expect(withRest(`${fetch}\n${INSTALL}`)).toEqual(["set"]);
});
