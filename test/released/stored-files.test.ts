import { appendFileSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cmlint, copyOf, FIXTURES, linesOf, printedJson, reportOf } from "./program.js";

const BASELINE = "cmake-lint-baseline.json";
const RECORDED = JSON.parse(readFileSync(join(FIXTURES, "baselined", BASELINE), "utf8")).findings;

/** A file has no mistake of a recorded rule beyond the recorded ones. Other rules may come to find more. */
function recordedAmong({ findings }) {
  const isRecorded = ({ location, rule }) => RECORDED.some((old) => old.path === location.path && old.rule === rule);
  return findings.filter(isRecorded);
}

test("a baseline hides the same mistakes, whatever their level and however they are merged", () => {
  const folder = copyOf("baselined");
  expect(linesOf({ findings: recordedAmong(reportOf(folder)) })).toEqual([]);

  rmSync(join(folder, BASELINE));
  const rules = new Set(recordedAmong(reportOf(folder)).map(({ rule }) => rule));
  expect(rules.size).toBeGreaterThan(25);
});

test("a baseline does not hide a new mistake", () => {
  const folder = copyOf("baselined");
  appendFileSync(join(folder, "commands/CMakeLists.txt"), "add_custom_target(new ALL COMMAND ls > new.txt VERBATIM)\n");
  expect(linesOf(reportOf(folder))).toContain("commands/CMakeLists.txt:15 warning shell-redirection");
});

test("an entry of format version 1 hides every file and caller at its place, and is rewritten as version 2", () => {
  const folder = copyOf("baselined-0.2");
  const hidesAll = { findings: [], summary: { hidden: { baselined: 4 }, staleBaselineEntries: 0 } };
  expect(reportOf(folder)).toMatchObject(hidesAll);

  cmlint(folder, "-DPINNED=1", "--write-baseline");
  expect(readFileSync(join(folder, BASELINE), "utf8")).not.toContain("level");

  cmlint(folder, "--write-baseline");
  const { version, findings } = JSON.parse(readFileSync(join(folder, BASELINE), "utf8"));
  expect([version, findings.filter(({ level }) => level).length]).toEqual([2, 7]);
  expect(reportOf(folder)).toMatchObject(hidesAll);
});

test("comments hide their findings, and none is called unused", () => {
  const report = reportOf(copyOf("suppressed"));
  expect(linesOf(report).filter((line) => !line.includes(" note "))).toEqual([
    "CMakeLists.txt:39 warning shell-redirection",
  ]);
  const comments = readFileSync(join(FIXTURES, "suppressed/CMakeLists.txt"), "utf8").match(/cmake-lint-ignore.*?\]/g);
  const notes = report.findings.filter(({ severity }) => severity === "note");
  expect(notes.filter(({ rule }) => rule === "unused-suppression" || comments.join().includes(rule))).toEqual([]);
});

test.each(["cmake-lint.toml", ".cmake-lint.toml"])("every setting in %s has its effect", (name) => {
  const folder = copyOf("configured");
  renameSync(join(folder, "cmake-lint.toml"), join(folder, name));
  const report = reportOf(folder);
  expect(linesOf(report)).toEqual(["CMakeLists.txt:17 error shell-redirection"]);
  expect(report.summary).toMatchObject({ hidden: { excluded: 2, baselined: 1 }, staleBaselineEntries: 0 });
  expect(cmlint(folder).status).toBe(1);

  const targets = printedJson(folder, "model").configurations.flatMap(({ targets }) => targets.map(({ name }) => name));
  expect(targets).toContain("app");
  expect(targets).not.toContain("ruled_out");
});
