import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cmlint, copyOf, FIXTURES, linesOf, printedJson, reportOf } from "./program.js";

const ERROR = "output-in-other-directory";
const WARNING = "shell-redirection";
const NOTE = "glob-without-configure-depends";

const rulesOf = (report) => report.findings.map(({ rule }) => rule);

test.each([
  [1, []],
  [1, ["--fail-on", "error"]],
  [0, ["--fail-on", "never"]],
  [1, ["--select", WARNING]],
  [1, ["--select", WARNING, "--fail-on", "warning"]],
  [0, ["--select", WARNING, "--fail-on", "error"]],
  [0, ["--select", NOTE]],
  [1, ["--select", NOTE, "--fail-on", "note"]],
  [2, ["--no-such-flag"]],
  [2, ["--suppress-decorations"]],
  [2, ["--select", "no-such-rule"]],
  [2, ["no-such-folder"]],
  [2, ["--config", "main.c"]],
  [2, ["explain", "no-such-rule"]],
])("the status is %i with %j", (expected, args) => {
  expect(cmlint(copyOf("sample"), ...args).status).toBe(expected);
});

test.each([
  [["--select", `${ERROR},${NOTE}`], WARNING],
  [["--ignore", `${WARNING},${NOTE}`], WARNING],
  [["--exclude", "gen/", "--exclude", "other/"], NOTE],
  [["-D", "WITH_NOTES=OFF"], "missing-source"],
  [["-DWITH_NOTES:BOOL=OFF"], "missing-source"],
  [["--define", "WITH_NOTES=OFF"], "missing-source"],
  [["--preset", "plain"], "missing-source"],
  [["--config", "quiet.toml"], WARNING],
])("%j hides %s and keeps the rest", (args, hidden) => {
  const folder = copyOf("sample");
  writeFileSync(join(folder, "quiet.toml"), `ignore = ["${WARNING}"]\n`);
  const rules = rulesOf(reportOf(folder, ...args));
  expect(rules).toContain(ERROR);
  expect(rules).not.toContain(hidden);
});

test("without flags, all that those hide is reported", () => {
  expect(rulesOf(reportOf(copyOf("sample")))).toEqual(expect.arrayContaining([ERROR, WARNING, NOTE, "missing-source"]));
});

test.each(["gen", "gen/CMakeLists.txt", "g*"])("the path %s keeps the findings there", (path) => {
  const lines = linesOf(reportOf(copyOf("sample"), "--", path));
  expect(lines).toContain(`gen/CMakeLists.txt:5 note ${NOTE}`);
  expect(lines.join()).not.toContain(WARNING);
});

test("--output writes the report, and the terminal gets text", () => {
  const folder = copyOf("sample");
  const { stdout } = cmlint(folder, "--format", "json", "--output", "report.json");
  expect(rulesOf(JSON.parse(readFileSync(join(folder, "report.json"), "utf8")))).toContain(ERROR);
  expect(stdout).toContain(`[${ERROR}]`);
});

test("--write-baseline records the findings, and --baseline names another file", () => {
  const folder = copyOf("sample");
  expect([cmlint(folder, "--write-baseline").status, cmlint(folder).status]).toEqual([0, 0]);
  renameSync(join(folder, "cmake-lint-baseline.json"), join(folder, "known.json"));
  expect([cmlint(folder).status, cmlint(folder, "--baseline", "known.json").status]).toEqual([1, 0]);
});

test("--diff prints a repair, and --fix makes it", () => {
  const folder = copyOf("sample");
  expect(cmlint(folder, "--diff").stdout).toMatch(/^\+\+\+ b\/gen\/CMakeLists\.txt$/m);
  expect(rulesOf(reportOf(folder))).toContain(NOTE);
  cmlint(folder, "--fix");
  expect(rulesOf(reportOf(folder))).not.toContain(NOTE);
});

test("--stats goes to standard error, and --all and --color shape the text", () => {
  const folder = copyOf("sample");
  const plain = cmlint(folder, "--all", "--color", "never");
  const withStats = cmlint(folder, "--all", "--color", "auto", "--stats");
  expect(withStats.stderr.length).toBeGreaterThan(plain.stderr.length);
  expect([plain.status, withStats.status]).toEqual([1, 1]);
  expect(plain.stdout).not.toContain("\x1b[");
  expect(cmlint(folder, "--color", "always").stdout).toContain("\x1b[");
});

test("--version and --help", () => {
  expect(cmlint(FIXTURES, "--version")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+/) });
  expect(cmlint(FIXTURES, "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--fail-on") });
});

test("every rule id is still listed, and can be selected", () => {
  const ids = readFileSync(join(FIXTURES, "rule-ids.txt"), "utf8").trim().split(/\s+/);
  expect(cmlint(FIXTURES, "explain").stdout.match(/^\S+/gm)).toEqual(expect.arrayContaining(ids));
  expect(rulesOf(reportOf(copyOf("sample"), "--select", ids.join()))).toContain(ERROR);
  expect(cmlint(FIXTURES, "explain", ERROR)).toMatchObject({ status: 0, stdout: expect.stringContaining(ERROR) });
});

test.each([
  [["-D", "WITH_NOTES=ON"], [true]],
  [["--preset", "plain"], [false]],
  [["--config", "notes.toml"], [true]],
])("model takes %j", (args, expected) => {
  const folder = copyOf("sample");
  writeFileSync(join(folder, "notes.toml"), "[variables]\nWITH_NOTES = true\n");
  const { configurations } = printedJson(folder, "model", ...args, ".");
  const hasNotes = configurations.map(({ targets }) => targets.some(({ name }) => name === "notes"));
  expect([...new Set(hasNotes)]).toEqual(expected);
});

test.each([
  [[], /^flowchart /],
  [["--format", "mermaid", "--target", "app", "--preset", "plain"], /^flowchart /],
  [["--format", "dot", "--file", "table.c", "-D", "WITH_NOTES=OFF"], /^digraph /],
])("graph draws with %j", (args, start) => {
  const { status, stdout } = cmlint(copyOf("sample"), "graph", ...args);
  expect(status).toBe(0);
  expect(stdout).toMatch(start);
  expect(stdout).toContain("table.c");
});
