import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { INPUTS, writeInput } from "../scripts/stress/index.js";
import { LIMITS } from "../src/core/limits.js";
import { cli, folderWith } from "./support/folder.js";
import { analysisOf, findingsOf } from "./support/project.js";
import { validate } from "./support/sarif.js";

// Lower limits make the same inputs end sooner. `npm run stress:check` runs them against the real ones.
const REAL_LIMITS = { ...LIMITS };
beforeAll(() => {
  Object.assign(LIMITS, { commands: 100_000, nodes: 100_000, tokensPerFile: 20_000, heldBytes: 8 * 1024 * 1024 });
});
afterAll(() => {
  Object.assign(LIMITS, REAL_LIMITS);
});

const SMALLER = new Map([
  ["huge-file", 9],
  ["dense-file", 10_000],
  ["dense-files", 15],
  ["deep-parens", 300],
  ["deep-variables", 300],
  ["deep-genex", 300],
  ["deep-if", 300],
]);
const ENDLESS = "foreach(i RANGE 2000000000)\nset(x ${i})\nendforeach()\n";
const MISTAKE = "add_custom_target(a COMMAND ${CMAKE_COMMAND} -E echo hello > a.txt VERBATIM)\n";

const ofKind = (kind: string) => INPUTS.filter((input) => input.kind === kind);

async function sarifOf(folder: string) {
  const { status, stdout, stderr } = await cli(folder, "--format", "sarif");
  const log = JSON.parse(stdout);
  validate(log);
  expect(validate.errors).toBeNull();
  expect(stderr).not.toMatch(/has a fault|^\s+at /m);
  expect(log.runs[0].invocations[0].executionSuccessful).toBe(status < 2);
  return { status, stderr, results: log.runs[0].results };
}

test.each(ofKind("limit").filter(({ name }) => name !== "regex"))(
  "$name names its place and its limit",
  async ({ name }) => {
    const { status, stderr } = await sarifOf(writeInput(name, folderWith({}), SMALLER.get(name)));
    expect(status).toBe(2);
    expect(stderr).toMatch(/^cmake-lint: [\w./]+:\d+:\d+: .*(?:the limit of \d|it is a (?:pipe|device))/m);
  },
);

test("a pattern that backtracks gets the right answer", async () => {
  const folder = writeInput("regex", folderWith({}));
  const top = join(folder, "CMakeLists.txt");
  writeFileSync(top, readFileSync(top, "utf8").replace("endif()", "else()\nreached()\nendif()"));
  expect((await sarifOf(folder)).results).toMatchObject([{ ruleId: "unknown-command" }]);
});

test.each(ofKind("costly"))("$name ends without a fault", async ({ name, scale }) => {
  await sarifOf(writeInput(name, folderWith({}), Math.min(scale ?? 0, 100)));
});

test.each(ofKind("valid"))("$name is silent and meets no limit", async ({ name }) => {
  const { status, results } = await sarifOf(writeInput(name, folderWith({}), 10));
  expect([status, results.filter(({ level }) => level !== "note")]).toEqual([0, []]);
});

describe("a loop that never ends", () => {
  test.each([
    [
      "behind an option",
      { "CMakeLists.txt": `option(O "" OFF)\nif(O)\nadd_custom_target(b)\n${ENDLESS}endif()\n${MISTAKE}` },
    ],
    ["in code that nothing runs", { "CMakeLists.txt": "", "a.cmake": ENDLESS, "b.cmake": MISTAKE }],
    [
      "in a script",
      {
        "CMakeLists.txt": `add_custom_target(b COMMAND \${CMAKE_COMMAND} -P \${CMAKE_SOURCE_DIR}/a.cmake)\n${MISTAKE}`,
        "a.cmake": ENDLESS,
      },
    ],
  ])("%s is no failure, and hides no other finding", (_, files) => {
    expect(findingsOf(files).map(({ rule }) => rule)).toContain("shell-redirection");
  });

  test("in one project leaves the next one analysed", () => {
    const { failures, findings } = analysisOf({
      "a/CMakeLists.txt": `project(a NONE)\n${ENDLESS}`,
      "b/CMakeLists.txt": `project(b NONE)\n${MISTAKE}`,
    });
    expect(failures).toHaveLength(1);
    expect(findings.map(({ rule }) => rule)).toContain("shell-redirection");
  });
});

test("each project in a folder has the work limit to itself", () => {
  const names = ["a", "b", "c", "d"];
  const loop = "foreach(i RANGE 25000)\nset(x ${i})\nendforeach()\n";
  const apart = names.map((name) => [`${name}/CMakeLists.txt`, `project(${name} NONE)\n${loop}`]);
  expect(analysisOf(loop.repeat(names.length)).failures).toHaveLength(1);
  expect(analysisOf(Object.fromEntries(apart)).failures).toEqual([]);
});

test("memory that a function's end frees is not held against the project", () => {
  const code = 'function(f)\nstring(REPEAT "a" 1000000 text)\nendfunction()\nforeach(i RANGE 20)\nf()\nendforeach()';
  expect(analysisOf(code).failures).toEqual([]);
});

test("patterns in .gitignore that would never finish, or not compile, are passed over", () => {
  const deep = `${"a/".repeat(60)}a.cmake`;
  const files = {
    "CMakeLists.txt": "",
    ".gitignore": `${"**/a/".repeat(20)}b\n${"a".repeat(100_000)}`,
    [deep]: MISTAKE,
  };
  expect(findingsOf(files).map(({ file }) => file)).toContain(deep);
});
