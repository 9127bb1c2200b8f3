import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

function check(file, text) {
  const folder = mkdtempSync(join(tmpdir(), "imports-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), text);
  return spawnSync(process.execPath, ["scripts/check-imports.js", folder], { encoding: "utf8" });
}

test.each([
  ["model/a.ts", 'import type {\n  LintRule,\n} from "../rules/rule.js";', "rules is not below model"],
  ["rules/a.ts", 'export { run } from "../interpreter/run.js";', "interpreter is not below rules"],
  ["core/deep/a.ts", 'const lint = await import("../../lint.js");', "lint is not below core"],
  ["rules/a.ts", 'import { readFileSync } from "node:fs";', "only the workspace touches the disk"],
  ["cli/a.ts", 'import "node:https";', "nothing may start a process or open a connection"],
  ["stray/a.ts", "", "it belongs to no layer"],
])("%s may not hold %j", (file, text, problem) => {
  expect(check(file, text)).toMatchObject({ status: 1, stdout: expect.stringContaining(problem) });
});

test("imports downwards and within a part pass", () => {
  expect(check("rules/a.ts", 'import { a } from "./b.js";\nimport { b } from "../core/b.js";').status).toBe(0);
});
