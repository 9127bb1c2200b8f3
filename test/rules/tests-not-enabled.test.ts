import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { installing } from "../support/installing.js";

const { findings, found, fixed } = installing("tests-not-enabled");
const TEST = "add_test(NAME t COMMAND ${CMAKE_COMMAND} -E true)\n";
const sub = (code: string) => ({ "sub/CMakeLists.txt": code });

test.each([
  [TEST, "", "never enabled"],
  [`function(f)\ninclude(CTest)\nendfunction()\nf()\n${TEST}`, "", "inside a function"],
  ["add_subdirectory(sub)\nenable_testing()", TEST, "only after"],
])("%j hides the test", (top, below, cause) => {
  expect(findings(top, sub(below)).map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
});

test.each([
  [`${TEST}enable_testing()`, ""],
  ["add_subdirectory(sub)\nenable_testing()", `${TEST}enable_testing()`],
  ["include(CTest)\nadd_subdirectory(sub EXCLUDE_FROM_ALL)", TEST],
  [`option(CHECKS "" OFF)\nif(CHECKS)\nenable_testing()\nendif()\n${TEST}`, ""],
  [`option(BUILD_TESTING "" OFF)\ninclude(CTest)\n${TEST}`, ""],
  [`find_package(ECM REQUIRED)\ninclude(KitSettings)\n${TEST}`, ""],
  ["add_subdirectory(sub)", `project(other)\nenable_testing()\n${TEST}`],
  ["add_subdirectory(sub)", `enable_testing()\n${TEST}add_custom_target(check COMMAND \${CMAKE_CTEST_COMMAND})`],
])("%j is fine", (top, below) => {
  expect(found(top, sub(below))).toEqual([]);
});

test("all tests are one finding, with one fix", () => {
  const top = `${TEST}add_subdirectory(sub)`;
  expect(found(top, sub(TEST))).toHaveLength(1);
  expect(fixed(top, sub(TEST))).toContain("project(p C)\nenable_testing()\nadd_test");
});

describe("tests beside CTest", () => {
  const files = { "main.c": "", "a.in": "" };
  const app = "add_executable(app main.c)\n";
  testClaims("tests-not-enabled", files, {
    finds: { "a target that is only named like a test": `${TEST}add_custom_target(check COMMAND ls)` },
    doubts: {
      "a target that runs them": `${app}add_test(NAME t COMMAND app)\nadd_custom_target(try COMMAND app)`,
      "an option that enables testing": `option(CHECKS "" OFF)\nif(CHECKS AND EXISTS @S/no)\nenable_testing()\nendif()\n${TEST}`,
      "the tests of an added project": ["add_subdirectory(sub)", sub(`project(other)\nenable_testing()\n${TEST}`)],
      "unseen code": `find_package(ECM REQUIRED)\ninclude(KitSettings)\n${TEST}`,
    },
    accepts: {},
  });
});

describe("tests that a framework discovers", () => {
  const CATCH = "find_package(Catch2)\nadd_executable(t a.c)\ncatch_discover_tests(t)";
  testClaims(
    "tests-not-enabled",
    { "a.c": "int a;\n", "a.h": "" },
    { finds: { Catch2: CATCH }, accepts: { Catch2: `enable_testing()\n${CATCH}` } },
  );
});
