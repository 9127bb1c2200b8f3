import { describe, expect, test } from "vitest";
import { findingsOf } from "../support/project.js";

describe("project-before-minimum-required", () => {
  const MINIMUM = "cmake_minimum_required(VERSION 3.20)";

  test("finds a project() that an included file runs first", () => {
    const files = {
      "CMakeLists.txt": `include(start.cmake)\n${MINIMUM}\nproject(b NONE)`,
      "start.cmake": "project(a NONE)",
    };
    expect(findingsOf(files)).toMatchObject([{ rule: "project-before-minimum-required", file: "start.cmake" }]);
  });

  test.each([
    `set(a b)\n${MINIMUM}\nproject(a NONE)\ncmake_minimum_required(VERSION 3.21)`,
    `if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)\n${MINIMUM}\nendif()\nproject(a NONE)`,
    "add_custom_target(job)",
  ])("accepts %s", (code) => {
    expect(findingsOf(code, { bare: true })).toEqual([]);
  });
});
