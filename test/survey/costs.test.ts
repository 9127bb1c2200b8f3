import { expect, test } from "vitest";
import { Linter } from "../../scripts/survey/linter.js";
import { costsOf, tooCostly } from "../../scripts/survey/measures/costs.js";
import { folderWith } from "../support/folder.js";

test("a use fails above three times a plain run", () => {
  expect(tooCostly({ server: 3.1, options: 3, graph: 40 })).toEqual(["server", "graph"]);
});

test("each use is run to its end", async () => {
  const { ratios } = await costsOf(new Linter(), folderWith({ "CMakeLists.txt": "add_library(a a.c)\n", "a.c": "" }));
  expect(Object.keys(ratios)).toEqual(["server", "variable", "options", "target", "file", "graph"]);
  expect(Object.values(ratios).every(Number.isFinite)).toBe(true);
});
