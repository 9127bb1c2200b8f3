import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/folder.js";
import { ARGUMENT_ROWS, EXPRESSION_ROWS, projectAround } from "../support/refusals.js";
import { configure } from "./compare.js";

test("CMake refuses and accepts what the tables of the rules' tests say", () => {
  const folder = folderWith(projectAround(""));
  const succeeds = (code: string) => {
    writeFileSync(join(folder, "CMakeLists.txt"), String(projectAround(code)["CMakeLists.txt"]));
    return configure(folder).status === 0;
  };
  expect(succeeds("")).toBe(true);
  const wrong = [...ARGUMENT_ROWS, ...EXPRESSION_ROWS].flatMap(([refused, accepted]) => [
    ...(succeeds(refused) ? [`accepts ${refused}`] : []),
    ...(succeeds(accepted) ? [] : [`refuses ${accepted}`]),
  ]);
  expect(wrong).toEqual([]);
});
