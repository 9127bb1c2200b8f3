import { expect, test } from "vitest";
import { failsRun } from "../src/core/findings.js";
import { analysisOf } from "./support/project.js";
import { objectingTo, replacedBy } from "./support/toy-rules.js";

const guess = { kind: "guess", code: "spelling", reason: "It may be a name." };
const sure = [objectingTo("bad")];
const unsure = [objectingTo("bad", (at) => ({ premises: [guess], ...replacedBy("good")(at) }))];
const harmless = [objectingTo("bad", () => ({ harm: { effect: "none", because: "Nobody runs it." } }))];
const CODE = "message(bad)\n";

test("a doubtful finding is counted, and shown only on request, as a note without a fix", () => {
  expect(analysisOf(CODE, { rules: unsure })).toMatchObject({ findings: [], doubtful: { length: 1 } });
  const { findings } = analysisOf(CODE, { rules: unsure, settings: { showsDoubtful: true } });
  expect(findings).toMatchObject([{ severity: "note", doubts: [{ code: "spelling", reason: "It may be a name." }] }]);
  expect(findings[0].fix).toBeUndefined();
  expect(failsRun(findings, "note")).toBe(false);
});

test("one configuration without doubts is enough", () => {
  const rules = [objectingTo("bad", ({ call }) => ({ premises: call.values.includes("OFF") ? [guess] : [] }))];
  const code =
    'option(MORE "" OFF)\nif(MORE)\n add_custom_target(more)\nendif()\nadd_custom_target(bad COMMENT ${MORE})\n';
  expect(analysisOf(code, { rules })).toMatchObject({ findings: [{ severity: "warning" }], doubtful: [] });
});

test("little harm makes a note, unless the settings give the level", () => {
  expect(analysisOf(CODE, { rules: harmless }).findings).toMatchObject([
    { severity: "note", littleHarm: "Nobody runs it." },
  ]);
  const settings = { levels: new Map([["bad", "error"]]) };
  expect(analysisOf(CODE, { rules: harmless, settings }).findings).toMatchObject([{ severity: "error" }]);
});

test.each([
  ["doubtful", unsure, {}],
  ["a note", harmless, { level: "note" }],
])("a suppression and a baseline entry stay in use when their finding is %s", (_, rules, change) => {
  expect(analysisOf(`# cmake-lint-ignore[bad]\n${CODE}`, { rules }).findings).toEqual([]);
  const baseline = analysisOf(CODE, { rules: sure }).nextBaseline;
  const after = analysisOf(CODE, { rules, baseline });
  const nextBaseline = baseline.map((entry) => ({ ...entry, ...change }));
  expect(after).toMatchObject({ findings: [], hidden: { staleBaselineEntries: 0 }, nextBaseline });
});

test("a doubtful finding does not hide that of a lower rule", () => {
  const rules = [
    objectingTo("bad", () => ({ premises: [guess] }), { id: "missing-verbatim" }),
    objectingTo("bad", undefined, { id: "quoted-list" }),
  ];
  expect(analysisOf(CODE, { rules }).findings.map(({ rule }) => rule)).toEqual(["quoted-list"]);
});

test("a source that a fragment's own folder lacks is held back, not passed over", () => {
  const tool = "cmake_minimum_required(VERSION 3.20)\nproject(tool C)\nadd_executable(tool main.c gone.c)\n";
  const { findings, doubtful } = analysisOf({ "CMakeLists.txt": "", "tool/CMakeLists.txt": tool, "tool/main.c": "" });
  expect([findings, doubtful]).toMatchObject([[], [{ rule: "missing-source", seenIn: "fragment" }]]);
});
