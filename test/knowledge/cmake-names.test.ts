import { expect, test } from "vitest";
import { didYouMean } from "../../src/core/suggest.js";
import * as names from "../../src/knowledge/cmake-names.js";

test("commands, policies and expressions have the version that added them", () => {
  expect(["Block", "set", "__proto__"].map(names.commandSince)).toEqual(["3.25", "2.8", undefined]);
  expect(["CMP0029", "CMP0118", "CMP0177", "CMP9999"].map(names.policySince)).toEqual([
    "3.0",
    "3.20",
    "3.31",
    undefined,
  ]);
  expect(["IF", "CONFIG", "TARGET_LINKER_FILE", "ANGLE-R", "ELSE"].map(names.expressionSince)).toEqual([
    "3.8",
    "2.8",
    "2.8",
    "2.8",
    undefined,
  ]);
});

test("placeholders in variables and properties stand for real names", () => {
  expect(names.isCMakeVariable("CMAKE_CXX_FLAGS_DEBUG")).toBe(true);
  expect(names.isCMakeVariable("CMAKE_INSTALL_FULL_LIBDIR")).toBe(true);
  expect(names.isCMakeVariable("CMAKE_CPP_FLAGS")).toBe(false);
  expect(names.isKnownProperty("target", "OUTPUT_NAME_RELEASE")).toBe(true);
  expect(names.isKnownProperty("test", "OUTPUT_NAME")).toBe(false);
  expect(["CXX_STANDARD", "DEBUG_POSTFIX", "VERSION"].map(names.isInitializedFromVariable)).toEqual([
    true,
    true,
    false,
  ]);
  expect([...names.compilerIds()]).toEqual(expect.arrayContaining(["GNU", "Borland", "zOS"]));
});

test("a module brings the commands of the modules that it includes", () => {
  expect(names.moduleCommands("CheckCCompilerFlag")).toContain("check_c_source_compiles");
  expect(names.moduleCommands("FindPython3")).toContain("python3_add_library");
  expect(names.modulesDefining("CHECK_C_SOURCE_COMPILES")[0]).toBe("CheckCSourceCompiles");
  expect(["CTest", "ctest", "constructor"].map(names.isStandardModule)).toEqual([true, false, false]);
});

test.each([
  ["mesage", "message"],
  ["messsage", "message"],
  ["massage", "message"],
  ["mesasge", "message"],
  ["MESSAGE", "message"],
  ["message", undefined],
  ["masage", undefined],
  ["of", undefined],
])("the suggestion for %s is %s", (name, expected) => {
  expect(didYouMean(name, ["if", "message"])).toBe(expected);
});
