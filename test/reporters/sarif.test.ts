import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { BUILD_ROOT } from "../../src/core/paths.js";
import { knownRules } from "../../src/pipeline/known-rules.js";
import { lineHash } from "../../src/reporters/sarif/line-hash.js";
import { validate } from "../support/sarif.js";
import { analysis, FULL, fileOf, finding, many, report, spanOf, TOP } from "./samples.js";

/** Every log of these tests is held against the schema. */
function runOf(subject) {
  const log = JSON.parse(report("sarif", subject));
  validate(log);
  expect(validate.errors).toBeNull();
  expect(log.runs).toHaveLength(1);
  return log.runs[0];
}

const uriOf = (location) => location.physicalLocation.artifactLocation.uri;

test("the schema refuses a damaged log", () => {
  expect(validate(JSON.parse(report("sarif", [FULL]).replace('"startLine": 2', '"startLine": 0')))).toBe(false);
});

test("a result in full", () => {
  expect(runOf([FULL]).results).toMatchSnapshot();
});

test("a clean run is successful and has an empty list of results", () => {
  expect(runOf([])).toMatchObject({
    tool: { driver: { name: "cmake-lint", semanticVersion: "1.2.3" } },
    invocations: [{ executionSuccessful: true }],
    columnKind: "utf16CodeUnits",
    results: [],
  });
});

test("a failure makes the run unsuccessful and keeps the findings", () => {
  const failures = [{ message: "too deep", span: spanOf(TOP, "wrap") }, { message: "a fault" }];
  const { invocations, results } = runOf(analysis([FULL], { failures }));
  expect(results).toHaveLength(1);
  expect(invocations[0]).toMatchObject({
    executionSuccessful: false,
    toolExecutionNotifications: [
      { level: "error", locations: [{}] },
      { message: { text: "a fault" } },
      { level: "note" },
    ],
  });
});

test("every rule has what GitHub asks for", () => {
  const { rules } = runOf(analysis([], { rules: knownRules() })).tool.driver;
  expect(rules.map((rule) => rule.id)).toEqual(knownRules().map((rule) => rule.id));
  for (const { shortDescription, fullDescription, help, properties } of rules) {
    for (const { text } of [shortDescription, fullDescription]) expect(text).toMatch(/^.{10,1024}$/);
    expect(help.text).toContain("\nSilent when\n");
    expect(help.markdown).toContain("## Bad\n");
    expect(help.markdown).not.toContain("<!--");
    expect(properties["problem.severity"]).toMatch(/^(?:error|warning|recommendation)$/);
  }
});

test("a path is percent-encoded, byte by byte", () => {
  const [result] = runOf([finding({ span: spanOf(fileOf("x()", "a:b/é #1%.cmake"), "x") })]).results;
  expect(uriOf(result.locations[0])).toBe("a%3Ab/%C3%A9%20%231%25.cmake");
});

test("braces are doubled and Markdown is escaped", () => {
  const [result] = runOf([finding({ message: "'${A}' in <build>/[x]." })]).results;
  expect(result.message.text).toBe("'${{A}}' in \\<build>/\\[x\\].\n\nWait for it.");
});

test("equal related places are given once, and each is linked", () => {
  const [result] = runOf([finding({ related: [...FULL.related, ...FULL.related, ...FULL.callStack] })]).results;
  expect(result.relatedLocations.map((location) => location.id)).toEqual([1, 2]);
  expect(result.message.text.match(/\]\(\d+\)/g)).toEqual(["](1)", "](2)"]);
});

test("a finding in generated code stands at the call that ran it", () => {
  const span = spanOf(fileOf("x()", `${BUILD_ROOT}/made.cmake`), "x");
  const run = runOf([finding({ span, related: [{ span, label: "too" }], callStack: FULL.callStack })]);
  expect(run.results[0].locations[0].physicalLocation.region.startLine).toBe(3);
  expect(JSON.stringify(run.results)).not.toContain("made.cmake");
});

describe("GitHub's line hash", () => {
  test("matches its known value, whatever the blanks and line ends", () => {
    expect(lineHash(TOP, 2)).not.toBe("9f171edf186941b2:1");
    for (const text of ["project(x)\nadd_executable(app t.c)\n", "project(x)\r\n\tadd_executable( app t.c )\r\n"])
      expect(lineHash(fileOf(text), 2)).toBe("9f171edf186941b2:1");
  });

  test("counts repeats", () => {
    const file = fileOf("x()\n".repeat(100));
    expect(lineHash(file, 3)).toBe(lineHash(file, 1).replace(":1", ":3"));
  });
});

describe("GitHub's limits", () => {
  test("the most severe 5,000 results are kept, and the cut is reported", () => {
    const { results, invocations } = runOf([...many(5000, { rule: "relative-output", severity: "note" }), FULL]);
    expect(results).toHaveLength(5000);
    expect(results.at(-1).level).toBe("error");
    expect(invocations[0].executionSuccessful).toBe(true);
    expect(invocations[0].toolExecutionNotifications[0].message.text).toContain("5000 most severe of 5001");
  });

  test("a result has at most 100 locations", () => {
    const related = many(150).map(({ span }) => ({ span, label: "here" }));
    expect(runOf([finding({ related })]).results[0].relatedLocations).toHaveLength(99);
  });

  test("the log stays under 10 MB when gzipped", () => {
    const json = report(
      "sarif",
      Array.from({ length: 12 }, () => finding({ help: randomBytes(1e6).toString("base64") })),
    );
    expect(gzipSync(json).length).toBeLessThan(10_000_000);
    expect(json.slice(0, 50_000)).toContain("6 most severe of 12");
  });
});
