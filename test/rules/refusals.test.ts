import { describe, expect, test } from "vitest";
import { completeFindingsOf } from "../support/project.js";
import { ARGUMENT_ROWS, EXPRESSION_ROWS, projectAround } from "../support/refusals.js";

describe.each([
  ["invalid-arguments", ARGUMENT_ROWS],
  ["genex-malformed", EXPRESSION_ROWS],
])("%s", (id, rows) => {
  const messages = (code: string) =>
    completeFindingsOf(projectAround(code)).flatMap(({ rule, message }) => (rule === id ? message : []));

  test.each(rows)("refuses %s", (refused, accepted) => {
    expect(messages(refused)).toHaveLength(1);
    expect(messages(accepted)).toEqual([]);
  });
});

test("a call that is too new and wrong gets both findings", () => {
  const findings = completeFindingsOf("cmake_minimum_required(VERSION 3.10)\nproject(p NONE)\nlist(JOIN items out)");
  expect(findings.map(({ rule }) => rule).sort()).toEqual(["feature-newer-than-minimum", "invalid-arguments"]);
});

test("a script is checked with the values that the project passes", () => {
  const rulesWith = (value: string) =>
    completeFindingsOf({
      "CMakeLists.txt": `add_custom_target(t ALL COMMAND \${CMAKE_COMMAND} -DSIZE=${value} -P \${CMAKE_SOURCE_DIR}/run.cmake VERBATIM)`,
      "run.cmake": 'math(EXPR half "${SIZE} / 2")',
    }).map(({ rule }) => rule);
  expect(rulesWith("large")).toEqual(["invalid-arguments"]);
  expect(rulesWith("8")).toEqual([]);
});

test("a template in UTF-16 is refused", () => {
  const files = { "CMakeLists.txt": "configure_file(in.txt out.txt)", "in.txt": Buffer.from("\ufeffa", "utf16le") };
  expect(completeFindingsOf(files).map(({ message }) => message)).toEqual([expect.stringContaining("UTF-16")]);
});

test.each([
  `include(FetchContent)
  include(ExternalProject)
  FetchContent_Declare(dep URL https://example.org/dep.zip)
  FetchContent_Populate(dep)
  ExternalProject_Add(dep SOURCE_DIR \${dep_SOURCE_DIR})`,
  `add_library(dep STATIC IMPORTED)
  set_property(TARGET dep PROPERTY IMPORTED_LOCATION \${DEP_FILE})
  add_executable(app main.c)
  target_link_libraries(app dep)`,
])("does not even doubt %s", (code) => {
  const findings = completeFindingsOf({ "CMakeLists.txt": code, "main.c": "" }, { settings: { showsDoubtful: true } });
  expect(findings.map(({ rule }) => rule)).not.toContain("invalid-arguments");
});
