import { describe, expect, test } from "vitest";
import { BUILD_ROOT, SOURCE_ROOT } from "../../src/core/paths.js";
import { formatFailures, formatStatistics } from "../../src/reporters/index.js";
import { analysis, FULL, fileOf, finding, many, report, spanOf, TOP } from "./samples.js";

const linesFor = (text, marked) => report("text", [finding({ span: spanOf(fileOf(text), marked) })]).split("\n");

test("a finding in full", () => {
  expect(report("text", [FULL])).toMatchInlineSnapshot(`
    "CMakeLists.txt:2:20: error: 'app' needs 't.c'. [output-in-other-directory]
      2 | add_executable(app t.c)
        |                    ^^^
    gen/CMakeLists.txt:2:10: note: the rule
      2 |   OUTPUT t.c
        |          ^^^
    CMakeLists.txt:3:1: note: in the call of 'wrap'
      seen: with -DDOCS=ON, on Windows
      help: Wait for it.
      --fix: Add VERBATIM

    1 error in 2 CMake files, checked with 1 combination of options and platform.
    Not checked, or only in part: 1 of 200 commands (not reached), 1 place with unknown code or values.
    Add --stats to list what was not checked.
    1 finding can be fixed with --fix; --diff shows how.
    "
  `);
});

test("a clean run says how much was checked", () => {
  expect(report("text", [])).toMatchInlineSnapshot(`
    "No findings in 2 CMake files, checked with 1 combination of options and platform.
    Not checked, or only in part: 1 of 200 commands (not reached), 1 place with unknown code or values.
    Add --stats to list what was not checked.
    "
  `);
});

test("colour only adds escapes", () => {
  const coloured = report("text", [FULL], { color: true });
  expect(coloured).toContain("\x1b[31merror:");
  expect(coloured.replaceAll("\x1b", "").replace(/\[\d+m/g, "")).toBe(report("text", [FULL]));
});

test("paths start at the working directory, except those of generated code", () => {
  const generated = finding({ span: spanOf(fileOf("x()", `${BUILD_ROOT}/made.cmake`), "x") });
  const text = report("text", [FULL, generated], { workingDirectory: `${SOURCE_ROOT}/gen` });
  expect(text).toMatch(/^\.\.\/CMakeLists\.txt:2:20: error/);
  expect(text).toMatch(/^CMakeLists\.txt:2:10: note/m);
  expect(text).toMatch(/^<build>\/made\.cmake:1:1: error/m);
});

describe("excerpts", () => {
  test.each([
    ["accents", "f(é t.c)", 5, "f(é t.c)", 4],
    ["a combining mark", "f(e\u0301 t.c)", 6, "f(e\u0301 t.c)", 4],
    ["wide characters", "f(日本 t.c)", 6, "f(日本 t.c)", 7],
    ["an astral character", "f(😀 t.c)", 6, "f(😀 t.c)", 5],
    ["tabs", "\tf(\tt.c)", 5, "    f(    t.c)", 10],
    ["a byte order mark and CRLF", "\ufefff(t.c)\r\n", 3, "f(t.c)", 2],
    ["a control character", "f(\x07 t.c)", 5, "f(\\x07 t.c)", 7],
  ])("%s", (_, text, column, shown, indent) => {
    const [headline, excerpt, underline] = linesFor(text, "t.c");
    expect(headline).toContain(`CMakeLists.txt:1:${column}:`);
    expect([excerpt, underline]).toEqual([`  1 | ${shown}`, `    | ${" ".repeat(indent)}^^^`]);
  });

  test("a Latin-1 byte is one column", () => {
    const file = { path: TOP.path, text: "f(\xe9 t.c)" };
    expect(report("text", [finding({ span: spanOf(file, "t.c") })])).toContain(":1:5:");
  });

  test("a span over several lines is underlined on its first", () => {
    expect(linesFor('f("ab\r\ncd")', '"ab\r\ncd"').slice(1, 3)).toEqual(['  1 | f("ab', "    |   ^^^"]);
  });

  test("the end of the file can be pointed at", () => {
    const span = { file: fileOf("f(\n"), start: 3, end: 3 };
    expect(report("text", [finding({ span })])).toContain("  2 |\n    | ^\n");
  });

  test("a long line is cut around the span, between characters", () => {
    const [, excerpt, underline] = linesFor(`f(${"é".repeat(5000)} t.c ${"é".repeat(5000)})`, "t.c");
    expect(excerpt).toMatch(/^ {2}1 \| \.\.\.é{1,60} t\.c é{1,60}\.\.\.$/);
    expect(underline.indexOf("^")).toBe(excerpt.indexOf("t.c"));
  });
});

describe("a long report", () => {
  const findings = [...many(30, { rule: "relative-output", severity: "note" }), ...many(16)];

  test("shows three of each rule, lists the rest, and counts notes", () => {
    const text = report("text", findings);
    expect(text.match(/: error: /g)).toHaveLength(3);
    expect(text.slice(text.indexOf("13 more of"))).toMatchInlineSnapshot(`
      "13 more of [output-in-other-directory]:
        CMakeLists.txt:4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, ...

      30 notes: An OUTPUT is relative. [relative-output]

      16 errors, 30 notes in 2 CMake files, checked with 1 combination of options and platform.
      Not checked, or only in part: 1 of 200 commands (not reached), 1 place with unknown code or values.
      Add --stats to list what was not checked.
      The notes are advice and do not fail the run, so they are only counted. Add --notes to see them.
      This report is shortened. Add --all to see every finding, or --select RULE for those of one rule.
      To fail only on new findings, start with --write-baseline. To switch a rule off, use --ignore RULE.
      "
    `);
  });

  test("can be unfolded", () => {
    expect(report("text", findings, { unfold: true }).match(/: (?:error|note): /g)).toHaveLength(46);
  });

  test("shows notes where they fail the run", () => {
    expect(report("text", findings, { failOn: "note" }).match(/: note: /g)).toHaveLength(3);
  });

  test("suggests a baseline only if the run fails", () => {
    expect(report("text", findings, { failOn: "never" })).not.toContain("--write-baseline");
    expect(report("text", findings.slice(0, 30))).not.toContain("--write-baseline");
  });

  test("stays short however many files have findings", () => {
    const spread = Array.from({ length: 500 }, (_, at) => finding({ span: spanOf(fileOf("x()", `${at}.cmake`), "x") }));
    expect(report("text", spread)).toContain("\n  27.cmake:1\n  and in 472 more files\n");
  });
});

test("many places and deep calls are cut", () => {
  const places = many(20).map(({ span }) => ({ span, label: "here" }));
  const text = report("text", [finding({ related: places, callStack: places })]);
  expect(text).toContain("and 15 more places");
  expect(text).toContain("and 14 outer calls");
});

test("the summary counts what is hidden and what went wrong", () => {
  const hidden = { excluded: 4, suppressed: 1, baselined: 9, staleBaselineEntries: 1 };
  const subject = analysis([], { hidden, failures: [{ message: "too deep", span: spanOf(TOP, "wrap") }] });
  expect(report("text", subject)).toMatchInlineSnapshot(`
    "No findings in 2 CMake files, checked with 1 combination of options and platform.
    Not checked, or only in part: 1 of 200 commands (not reached), 1 place with unknown code or values.
    Add --stats to list what was not checked.
    Hidden: 4 in excluded paths, 1 suppressed, 9 in the baseline.
    1 baseline entry is no longer needed: run --write-baseline again.
    The analysis is incomplete (1 failure), so findings may be missing.
    "
  `);
  expect(formatFailures(subject)).toBe("cmake-lint: CMakeLists.txt:3:1: too deep\n");
});

test("statistics", () => {
  expect(formatStatistics(analysis([FULL]))).toMatchInlineSnapshot(`
    "Files: 2
    Commands reached: 199 of 200 (99%)
    Custom commands reached: 0 of 0
    Configurations: 1
      - default
    Runs: 1, which took 199 commands in all
    Untried presets and toolchain files: 0
    Untried choices: 0
    Unreached parts: 0
    Code that could not be seen: 1
      - CMakeLists.txt:3:1: the command 'wrap'
    Packages that were not read: 0
    Programs with unknown effects: 0
    Excluded or third-party files: 0
    Findings: 1
      - output-in-other-directory: 1
    Time:
      - evaluate: 2 ms
    "
  `);
});
