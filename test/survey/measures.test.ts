import { join } from "node:path";
import { expect, test } from "vitest";
import { readUnearned, sharesByHarm } from "../../scripts/survey/earned.js";
import { newFindings } from "../../scripts/survey/edits.js";
import { countDoubts } from "../../scripts/survey/figures.js";
import { readLabels } from "../../scripts/survey/labels.js";
import { compareModels } from "../../scripts/survey/measures/agree.js";
import { outcomeOfBug } from "../../scripts/survey/measures/refind.js";
import { sharesOf } from "../../scripts/survey/measures/shares.js";
import { sample } from "../../scripts/survey/measures/sheet.js";
import { outcomeOfLabel } from "../../scripts/survey/measures/verdicts.js";
import { dataFile } from "../../scripts/survey/tables.js";
import { typosIn } from "../../scripts/survey/typos.js";
import { folderWith } from "../support/folder.js";

const at = (startLine: number, path = "CMakeLists.txt") => ({ location: { path, startLine } });
const finding = (line: number, more = {}) => ({
  rule: "missing-source",
  severity: "error",
  related: [],
  callStack: [],
  ...at(line),
  ...more,
});
const heldBack = (...codes: string[]) => ({
  severity: "note",
  doubtful: true,
  doubts: codes.map((code) => ({ code })),
});

test.each([
  ["reported", [finding(3)]],
  ["reported", [finding(9, { related: [at(3)] })]],
  ["reported", [finding(1, { ...at(1, "<build>/made.cmake"), callStack: [at(3)] })]],
  ["reported", [finding(3, heldBack("package")), finding(3)]],
  ["note", [finding(3, { severity: "note" })]],
  ["doubtful", [finding(3, heldBack("package"))]],
  ["silent", [finding(4), finding(3, at(3, "other/CMakeLists.txt")), finding(3, { rule: "unknown-target" })]],
  ["silent", [finding(9, { callStack: [at(3)] })]],
])("a label is %s (%#)", (expected, findings) => {
  const { outcome, codes } = outcomeOfLabel({ file: "CMakeLists.txt", line: "3", rule: "missing-source" }, findings);
  expect([outcome, codes]).toEqual([expected, expected === "doubtful" ? ["package"] : []]);
});

test("a bug is found within its lines or through a call there, by its own rule", () => {
  const bug = { file: "CMakeLists.txt", first: "9", last: "11", rule: "missing-source" };
  expect(outcomeOfBug(bug, [finding(11)]).outcome).toBe("reported");
  expect(outcomeOfBug(bug, [finding(2, { callStack: [at(10)] })]).outcome).toBe("reported");
  expect(outcomeOfBug(bug, [finding(12), finding(10, { rule: "quoted-list" })])).toMatchObject({
    outcome: "silent",
    others: ["quoted-list"],
  });
});

test("each doubt code counts the true and the other findings that it holds back", () => {
  const results = [
    { isTrue: true, codes: ["package"] },
    { isTrue: true, codes: ["package", "guess"] },
    { isTrue: false, codes: ["guess"] },
    { isTrue: false, codes: [] },
  ];
  expect(countDoubts(results, ({ isTrue }) => isTrue)).toEqual({
    package: { true: 2, other: 0, "true, alone": 1, "other, alone": 0 },
    guess: { true: 1, other: 1, "true, alone": 0, "other, alone": 1 },
  });
});

test("an edit is credited with a new place or a lost doubt, and not with what was there", () => {
  const before = [finding(3, { related: [at(4)] }), finding(7, heldBack("package"))];
  expect(newFindings(before, [finding(3), finding(7, heldBack("guess"))])).toEqual([]);
  const after = [finding(3, { related: [at(4), at(5)] }), finding(7)];
  expect(newFindings(before, after)).toEqual(after);
});

test("a sheet takes every error and four warnings of each rule, weighted", () => {
  const many = (length: number, more: object) =>
    Array.from({ length }, (_, line) => finding(line, { fingerprint: String(line), ...more }));
  const drawn = sample([
    ...many(5, {}),
    ...many(10, { severity: "warning" }),
    ...many(2, { severity: "warning", rule: "quoted-list" }),
    ...many(3, { severity: "note" }),
  ]);
  expect(drawn.map(({ weight }) => weight)).toEqual([1, 1, 1, 1, 1, 2.5, 2.5, 2.5, 2.5, 1, 1]);
});

test("shares are given among the labels, and by weight", () => {
  const labels = [{ verdict: "false" }, { verdict: "noise", weight: "2" }, { verdict: "true", weight: "6" }];
  expect(sharesOf([...labels, { verdict: "true" }])).toEqual({
    labels: 4,
    "% false": 25,
    "% false or noise": 50,
    "% false, weighted": 10,
    "% false or noise, weighted": 30,
  });
});

test("a kind of harm is marked by the labels of the findings that its level decides", async () => {
  const { reason } = await readUnearned();
  const labels = (harm, right, wrong, fields = {}) =>
    Array.from({ length: right + wrong }, (_, at) => ({
      rule: "r",
      verdict: at < right ? "true" : "noise",
      findings: [{ severity: "warning", harm, ...fields }],
    }));
  const lowered = { severity: "note", littleHarm: reason };
  const rows = sharesByHarm(
    [
      ...labels("poor", 4, 4),
      ...labels("enough", 6, 4),
      ...labels("few", 0, 7),
      ...labels("few", 0, 5, { severity: "note", littleHarm: "It is run by hand." }),
      ...labels("few", 0, 5, { ...lowered, doubtful: true }),
      ...labels("still-poor", 1, 7, lowered),
      ...labels("better", 7, 1, lowered),
      { rule: "r", verdict: "false", findings: [] },
    ],
    { kinds: { r: ["still-poor", "better", "gone"] }, reason },
  );
  expect(rows).toMatchObject({
    "r poor": { labels: 8, "% true": 50, mark: "LOWER" },
    "r enough": { "% true": 60, mark: "" },
    "r few": { labels: 7, "notes or doubtful": 10, mark: "" },
    "r still-poor": { mark: "lowered" },
    "r better": { mark: "RESTORE" },
    "r gone": { labels: 0, mark: "RESTORE" },
  });
});

test("labels are filtered by words, and a row without a verdict is refused", () => {
  const rules = readLabels(dataFile("labels.tsv"), ["unused-output"]).map(({ rule }) => rule);
  expect([...new Set(rules)]).toEqual(["unused-output"]);
  expect(() => readLabels(dataFile("labels.tsv"), ["no-such-project"])).toThrow("no row matches");
  const sheet = "\ufeffrepository\tcommit\tfile\tline\trule\tverdict\twhy\r\na/b\t1\tx.cmake\t7\tquoted-list\t\t\r\n";
  expect(() => readLabels(join(folderWith({ "sheet.tsv": sheet }), "sheet.tsv"), [])).toThrow("a/b x.cmake:7");
});

test("a model agrees if it lacks nothing and is not padded", () => {
  const model = (...sources: string[]) => [{ targets: [{ name: "app", sources }], outputs: [] }];
  expect(compareModels(model("a", "b"), [...model("a"), ...model("b")]).agrees).toBe(true);
  expect(compareModels(model("a", "b"), model("a")).agrees).toBe(false);
  expect(compareModels(model("a"), model(..."abcdefgh")).agrees).toBe(false);
});

test("typos of every kind are planted, outside comments and other people's code", () => {
  const tree = folderWith({
    "CMakeLists.txt": `set(APP_FILES main.c absent.c) # target_link_libraries(server m)
      add_executable(server \${APP_FILES})
      add_dependencies(server other)
      add_custom_command(OUTPUT a.h COMMAND gen a.in a.h DEPENDS a.in gen.py)`,
    "main.c": "",
    "vendor/CMakeLists.txt": "target_link_libraries(server m)",
  });
  const typosOf = (each: number) => typosIn(tree, { seed: "1", each });
  expect(
    typosOf(9)
      .map(({ kind, line, to }) => `${kind} ${line} ${to}`)
      .sort(),
  ).toEqual([
    "command 5 add_dependencise",
    "command 6 add_custom_commadn",
    "input 6 ",
    "output 6 a_out.h",
    "source 3 mani.c",
    "target 5 servre",
    "variable 4 ${APP_FILSE}",
  ]);
  expect(typosOf(1)).toHaveLength(6);
});
