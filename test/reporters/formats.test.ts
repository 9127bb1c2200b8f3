import { describe, expect, test } from "vitest";
import { knownRules } from "../../src/pipeline/known-rules.js";
import { FORMATS, formatExplanation, formatFailures, formatStatistics, toResult } from "../../src/reporters/index.js";
import { analysis, FULL, fileOf, finding, many, report, spanOf, TOP } from "./samples.js";

test("json is the API's result", () => {
  const subject = analysis([FULL], { failures: [{ message: "too deep", span: spanOf(TOP, "wrap") }] });
  expect(JSON.parse(report("json", subject))).toStrictEqual(toResult(subject));
  expect(toResult(subject)).toMatchSnapshot();
});

test("gitlab", () => {
  expect(JSON.parse(report("gitlab", [FULL]))).toMatchInlineSnapshot(`
    [
      {
        "check_name": "output-in-other-directory",
        "description": "'app' needs 't.c'. Seen with -DDOCS=ON, on Windows. Wait for it.",
        "fingerprint": "0123abcd",
        "location": {
          "lines": {
            "begin": 2,
          },
          "path": "CMakeLists.txt",
        },
        "severity": "critical",
      },
    ]
  `);
  expect(report("gitlab", [])).toBe("[]\n");
});

test("gitlab gets no Markdown escapes, since it would show them", () => {
  const message = "'$<TARGET_FILE:app>' is not in `a[0]`.";
  expect(JSON.parse(report("gitlab", [{ ...FULL, message }]))[0].description).toContain(message);
});

describe("github", () => {
  test("an annotation in full", () => {
    expect(report("github", [FULL])).toMatchInlineSnapshot(`
      "::error file=CMakeLists.txt,line=2,endLine=2,col=20,endColumn=23,title=output-in-other-directory::CMakeLists.txt:2:20: 'app' needs 't.c'. Seen with -DDOCS=ON, on Windows. [output-in-other-directory]%0Ahelp: Wait for it.%0Agen/CMakeLists.txt:2:10: the rule%0ACMakeLists.txt:3:1: in the call of 'wrap'
      1 error in 2 CMake files, checked with 1 combination of options and platform.
      Not checked, or only in part: 1 of 200 commands (not reached), 1 place with unknown code or values.
      Add --stats to list what was not checked.
      1 finding can be fixed with --fix; --diff shows how.
      "
    `);
  });

  test("failures and the worst findings come first", () => {
    const findings = [finding({ severity: "note" }), finding({ severity: "warning" }), finding()];
    const text = report("github", analysis(findings, { failures: [{ message: "too deep" }] }));
    expect(text).toMatch(/^::error title=cmake-lint could not finish::too deep\n::error .*\n::warning .*\n::notice /);
  });

  test("properties are escaped, and a span over several lines has no columns", () => {
    const span = spanOf(fileOf('f("a\nb")', "1%,a:b.cmake"), '"a\nb"');
    expect(report("github", [finding({ span })])).toContain("file=1%25%2Ca%3Ab.cmake,line=1,endLine=2,title=");
  });

  test("a message is cut to 4,096 characters", () => {
    expect(/::.*?::(.*)/.exec(report("github", [finding({ message: "x".repeat(9000) })]))?.[1]).toHaveLength(4096);
  });

  test("it says when GitHub will not show everything", () => {
    expect(report("github", many(10))).not.toContain("only 10");
    expect(report("github", many(11))).toContain("only 10");
  });
});

describe("explain", () => {
  test("lists every rule with its level", () => {
    const list = formatExplanation(knownRules(), undefined, { color: false });
    for (const { id, severity } of knownRules()) expect(list).toMatch(new RegExp(`^${id} +${severity} +\\S`, "m"));
  });

  test("prints each page without its markup", () => {
    for (const { id, severity } of knownRules()) {
      const page = formatExplanation(knownRules(), id, { color: false });
      expect(page).toMatch(
        new RegExp(`^${id} \\(${severity}\\)\n\n[^]*\nBad\n[^]*\n    [^]*\nGood\n[^]*\nSilent when\n`),
      );
      expect(page).not.toMatch(/^(?:```|<!--|## )/m);
    }
  });
});

describe.each([
  "\x1b[2J\x1b]0;title\x07\x9b1m",
  "x\n::error file=forged::forged\n",
  " ::error::forged",
  "x%0A::error::forged%0D,title=forged",
  "##[error]forged ##vso[task.complete]",
  "[click](http://example.invalid) <img src=x> www.example.invalid",
  "x\rforged\u202egnp\u2066\u2028",
])("the text %j", (text) => {
  const span = spanOf(fileOf(`f(${text})`, `${text}.cmake`), text);
  const places = [{ span, label: text }];
  const fix = { title: text, edits: [{ span, text: "x" }] };
  const hostile = finding({
    span,
    message: text,
    help: text,
    related: places,
    callStack: places,
    conditions: [text],
    fix,
  });
  const statistics = { ...analysis([]).statistics, configurations: [text], gaps: places };
  const subject = analysis([hostile], { failures: [{ message: text, span }], statistics });
  const outputs = [
    ...FORMATS.map((format) => [format, report(format, subject)]),
    ["statistics", formatStatistics(subject)],
    ["failures", formatFailures(subject)],
  ];

  test.each(outputs)("stays text in %s", (format, output) => {
    expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}\u2028]|##(?:vso)?\[/u);
    expect(output.match(/^\s*::/gm) ?? []).toHaveLength(format === "github" ? 2 : 0);
  });

  test("adds no property to an annotation", () => {
    const properties = /^::error (.*?)::/m.exec(report("github", [hostile]))?.[1].split(",");
    expect(properties?.filter((property) => property.startsWith("title="))).toEqual([`title=${hostile.rule}`]);
  });

  test("is no link where Markdown is read", () => {
    const sarif = JSON.parse(report("sarif", subject)).runs[0].results[0].message.text;
    expect(sarif.replace(/\\./g, "_")).not.toMatch(/\[click|<img|:\/\/|www\./);
  });

  test("comes back whole from json", () => {
    expect(JSON.parse(report("json", subject)).findings[0].message).toBe(text);
  });
});
