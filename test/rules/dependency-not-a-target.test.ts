import { describe, expect, test } from "vitest";
import { completeFindingsOf, findingsOf } from "../support/project.js";
import { snippetsFor } from "../support/snippets.js";

describe("dependency-not-a-target", () => {
  const lint = (code) => findingsOf({ "CMakeLists.txt": `add_custom_target(job)\n${code}`, notes: "" });

  test.each(["notes", "table.h", "gen/table", "$ENV{HOME}/table.h"])("finds %s", (name) => {
    expect(lint(`add_dependencies(job ${name})`)).toMatchObject([{ rule: "dependency-not-a-target", text: name }]);
  });

  test("a path is no target, whatever a package defines", () => {
    expect(lint("find_package(Elsewhere)\nadd_dependencies(job gen/table.h)")).toMatchObject([
      { rule: "dependency-not-a-target" },
    ]);
  });

  test("accepts a later target that is named like a file", () => {
    expect(lint("add_dependencies(job table.h)\nadd_custom_target(table.h)")).toEqual([]);
  });
});

describe("the file of a target", () => {
  const cases = snippetsFor("dependency-not-a-target");
  cases.reports([
    ["add_executable(app main.c)\nadd_custom_target(t)\nadd_dependencies(t $<TARGET_FILE:app>)", "is a file"],
  ]);
});

test("finds in a fragment a file that a custom target there writes", () => {
  const code =
    "add_custom_target(pack COMMAND ${CMAKE_COMMAND} -E touch out.dat VERBATIM)\nadd_dependencies(${CMAKE_PROJECT_NAME} out.dat)";
  expect(completeFindingsOf({ "part.cmake": code }).map(({ rule }) => rule)).toContain("dependency-not-a-target");
});
