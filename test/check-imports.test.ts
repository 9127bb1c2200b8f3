import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { beforeAll, expect, test } from "vitest";

const uses = (path) => `import { a } from "${path}.js";`;
const usesType = (path) => `import type { A } from "${path}.js";`;

/** The file, its text, and what it breaks. */
const FILES = [
  ["shell/hen.ts", usesType("./egg"), ["no-cycle"]],
  ["shell/egg.ts", usesType("./hen"), []],
  ["model/value.ts", uses("./other-value"), ["no-cycle"]],
  ["model/other-value.ts", uses("./value"), []],
  ["edits/left/a.ts", uses("../right/b"), ["no-cycle-of-folders"]],
  ["edits/right/a.ts", uses("../left/b"), []],
  ["parser/upwards.ts", usesType("../lint"), ["only-downwards"]],
  ["core/later.ts", 'await import("../lint.js");', ["only-downwards"]],
  ["explorer/part/a.ts", uses("../whole"), ["not-from-the-folder-above"]],
  ["rules/order/inside.ts", uses("../../queries/graph/order"), ["queries-through-their-face"]],
  ["rules/order/record.ts", usesType("../../model/call"), ["rules-through-their-face"]],
  ["rules/order/disk.ts", 'import "node:fs";', ["only-questions-read-the-disk"]],
  ["workspace/disk.ts", 'import "node:fs";', ["only-questions-read-the-disk"]],
  ["cli/network.ts", 'import "node:https";', ["no-network"]],
  ["workspace/process.ts", 'import "node:child_process";', ["only-git-is-started"]],
  ["stray/a.ts", uses("../lint"), ["belongs-to-no-layer"]],
];
const ALLOWED = [
  ["model/call.ts", usesType("./targets")],
  ["model/targets.ts", usesType("./call")],
  ["queries/graph/index.ts", uses("./order")],
  ["rules/order/face.ts", uses("../../queries/graph/index")],
  ["workspace/disk/questions.ts", 'import "node:fs";'],
];
const EMPTY = ["lint.ts", "edits/left/b.ts", "edits/right/b.ts", "explorer/whole.ts", "queries/graph/order.ts"];

let violations = [];

beforeAll(() => {
  const cwd = mkdtempSync(join(tmpdir(), "imports-"));
  for (const [file, text = ""] of [...FILES, ...ALLOWED, ...EMPTY.map((file) => [file])]) {
    mkdirSync(dirname(join(cwd, "src", file)), { recursive: true });
    writeFileSync(join(cwd, "src", file), text);
  }
  const command = resolve("node_modules/dependency-cruiser/bin/dependency-cruise.mjs");
  const flags = ["--config", resolve(".dependency-cruiser.cjs"), "--output-type", "json"];
  const { stdout } = spawnSync(process.execPath, [command, "src", ...flags], { cwd, encoding: "utf8" });
  rmSync(cwd, { recursive: true });
  violations = JSON.parse(stdout).summary.violations;
}, 60_000);

/** A cycle is reported once, from any of its members. */
function brokenBy(file) {
  const places = [`src/${file}`, dirname(`src/${file}`)];
  return violations
    .filter(({ from, cycle = [] }) => [from, ...cycle.map(({ name }) => name)].some((each) => places.includes(each)))
    .map(({ rule }) => rule.name);
}

test.each(FILES.filter(([, , broken]) => broken.length > 0))("%s may not hold %j", (file, _, broken) => {
  expect(brokenBy(file)).toEqual(expect.arrayContaining(broken));
});

test.each(ALLOWED)("%s may hold %j", (file) => {
  expect(brokenBy(file)).toEqual([]);
});

// dependency-cruiser cannot tell an import of types with the parser that we give it.
test("the records that may form a cycle import only types from each other", () => {
  const records = ["call", "configuration", "origins", "setups", "targets", "trace"];
  const imports = records.flatMap(
    (name) => readFileSync(`src/model/${name}.ts`, "utf8").match(/^(?:import|export) [^;]*from "\.\/[^"]+"/gm) ?? [],
  );
  expect(imports).not.toEqual([]);
  expect(imports.filter((line) => !/^\w+ type /.test(line))).toEqual([]);
});

test("only the recorder reads the environment, and only it answers questions", () => {
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const holding = (pattern) =>
    sources.filter((name) => pattern.test(readFileSync(join("src", name), "utf8"))).map((name) => basename(name));
  expect(holding(/process\.env\b|from "(?:node:)?process"/)).toEqual(["questions.ts"]);
  expect(holding(/\banswerTo\b/).filter((name) => name !== "still-holds.ts")).toEqual(["questions.ts", "recorder.ts"]);
});
