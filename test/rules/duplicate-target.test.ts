import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { findingsOf } from "../support/project.js";

describe("duplicate-target", () => {
  test.each([
    "function(f)\nadd_custom_target(job)\nendfunction()\nf()\nf()",
    "add_custom_target(job)\nif(WIN32)\nadd_library(job INTERFACE)\nendif()",
    "add_library(job INTERFACE IMPORTED)\nadd_library(job INTERFACE IMPORTED)",
  ])("finds %s", (code) => {
    expect(findingsOf(code)).toMatchObject([{ rule: "duplicate-target", text: "job" }]);
  });

  test("accepts custom targets of one name where the project allows them", () => {
    const top =
      "set_property(GLOBAL PROPERTY ALLOW_DUPLICATE_CUSTOM_TARGETS ON)\nadd_custom_target(job)\nadd_subdirectory(sub)";
    expect(findingsOf({ "CMakeLists.txt": top, "sub/CMakeLists.txt": "add_custom_target(job)" })).toEqual([]);
  });

  test("accepts a stand-in for a package that was not found", () => {
    expect(
      findingsOf("find_package(ZLIB)\nif(NOT ZLIB_FOUND)\nadd_library(ZLIB::ZLIB INTERFACE IMPORTED)\nendif()"),
    ).toEqual([]);
  });
});

testClaims(
  "duplicate-target",
  {},
  {
    finds: {},
    doubts: {
      "two targets behind an option each":
        'option(A "" ON)\noption(B "" ON)\nif(A)\nadd_custom_target(job)\nendif()\nif(B)\nadd_custom_target(job)\nendif()',
      "a second import behind a switch from outside":
        "add_library(kit INTERFACE IMPORTED)\nif(OWN_KIT)\nadd_library(kit INTERFACE IMPORTED)\nendif()",
    },
    accepts: {},
  },
);
