import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cmlint, copyOf, printedJson, reportOf } from "./program.js";

const RULE = "output-in-other-directory";
/** Code scanning and Code Quality know an alert by it, so another value would reopen what users have dismissed. */
const FINGERPRINT = "6e7b6b5f284c3117:1";
const REGION = { startLine: 6, startColumn: 33, endLine: 6, endColumn: 64 };
const [text, count] = [expect.any(String), expect.any(Number)];
const ANY_REGION = { startLine: count, startColumn: count, endLine: count, endColumn: count };

const keyed = (items, key: string) => Object.fromEntries(items.map((item) => [item[key], item]));

test("text starts a finding with a line in compiler form", () => {
  expect(cmlint(copyOf("sample"), "--format", "text").stdout).toMatch(
    /^CMakeLists\.txt:6:33: error: .+ \[output-in-other-directory\]$/m,
  );
});

test("json", () => {
  const report = reportOf(copyOf("sample"));
  expect(report).toMatchObject({
    version: 1,
    failures: [],
    summary: {
      errors: count,
      warnings: count,
      notes: count,
      fixable: count,
      files: 2,
      configurations: count,
      hidden: { excluded: 0, suppressed: 0, baselined: 0 },
      staleBaselineEntries: 0,
    },
  });
  expect(keyed(report.findings, "rule")).toMatchObject({
    [RULE]: {
      severity: "error",
      message: text,
      help: text,
      location: { path: "CMakeLists.txt", ...REGION },
      related: [{ location: { path: "gen/CMakeLists.txt", ...ANY_REGION }, label: text }],
      callStack: [{ location: { path: "CMakeLists.txt", startLine: 8 }, label: text }],
      conditions: [],
      fingerprint: FINGERPRINT,
    },
    "missing-source": { conditions: ["with -DWITH_NOTES=ON"] },
    "shell-redirection": { severity: "warning" },
    "glob-without-configure-depends": {
      severity: "note",
      fix: {
        title: text,
        edits: [{ location: { path: text, ...ANY_REGION }, startByte: count, endByte: count, text }],
      },
    },
  });
});

test("json and sarif tell of an incomplete analysis", () => {
  const folder = copyOf("sample");
  appendFileSync(join(folder, "CMakeLists.txt"), "while(TRUE)\nendwhile()\n");
  const [json, sarif] = ["json", "sarif"].map((format) => cmlint(folder, "--format", format, "--preset", "plain"));
  expect([json.status, sarif.status]).toEqual([2, 2]);
  expect(JSON.parse(json.stdout).failures[0]).toMatchObject({ message: text, location: { path: "CMakeLists.txt" } });
  expect(JSON.parse(sarif.stdout).runs[0].invocations).toMatchObject([
    { executionSuccessful: false, toolExecutionNotifications: expect.arrayContaining([expect.any(Object)]) },
  ]);
});

test("sarif", () => {
  const { version, runs } = printedJson(copyOf("sample"), "--format", "sarif");
  expect([version, runs.length]).toEqual(["2.1.0", 1]);
  const [{ tool, results, invocations }] = runs;
  expect(invocations).toMatchObject([{ executionSuccessful: true }]);
  expect(tool.driver).toMatchObject({ name: "cmake-lint", version: text, semanticVersion: text });

  const found = keyed(results, "ruleId");
  const at = (uri: string, region: object) => ({ physicalLocation: { artifactLocation: { uri }, region } });
  expect(found[RULE]).toMatchObject({
    level: "error",
    message: { text },
    locations: [at("CMakeLists.txt", REGION)],
    relatedLocations: [{ id: 1, ...at("gen/CMakeLists.txt", ANY_REGION), message: { text } }],
    partialFingerprints: { primaryLocationLineHash: "365a736c0ed7a61b:1", "cmakeLint/v1": FINGERPRINT },
  });
  expect(found[RULE].codeFlows[0].threadFlows[0].locations[0].location).toMatchObject(
    at("CMakeLists.txt", { startLine: 8 }),
  );
  expect(found["glob-without-configure-depends"].fixes).toMatchObject([
    {
      description: { text },
      artifactChanges: [
        {
          artifactLocation: { uri: "gen/CMakeLists.txt" },
          replacements: [{ deletedRegion: ANY_REGION, insertedContent: { text } }],
        },
      ],
    },
  ]);
  expect(tool.driver.rules[found[RULE].ruleIndex]).toMatchObject({
    id: RULE,
    name: "OutputInOtherDirectory",
    shortDescription: { text },
    fullDescription: { text },
    help: { text, markdown: text },
    defaultConfiguration: { level: "error" },
    properties: { precision: text, "problem.severity": "error", tags: expect.arrayContaining(["cmake"]) },
  });
});

test("gitlab", () => {
  expect(keyed(printedJson(copyOf("sample"), "--format", "gitlab"), "check_name")).toMatchObject({
    [RULE]: {
      description: text,
      fingerprint: FINGERPRINT,
      severity: "critical",
      location: { path: "CMakeLists.txt", lines: { begin: 6 } },
    },
    "shell-redirection": { severity: "major" },
    "glob-without-configure-depends": { severity: "info" },
  });
});

test("github", () => {
  const { stdout } = cmlint(copyOf("sample"), "--format", "github");
  expect(stdout).toContain(`::error file=CMakeLists.txt,line=6,endLine=6,col=33,endColumn=64,title=${RULE}::`);
  expect(stdout).toMatch(/^::warning .*title=shell-redirection::/m);
  expect(stdout).toMatch(/^::notice .*title=glob-without-configure-depends::/m);
});

test("the model", () => {
  const [first, ...others] = printedJson(copyOf("sample"), "model").configurations;
  expect(first).toMatchObject({
    root: ".",
    platform: "linux",
    generator: "Ninja",
    choices: [],
    outputs: ["<build>/gen/table.c"],
  });
  expect(keyed(first.targets, "name")).toMatchObject({
    app: { type: "EXECUTABLE", directory: ".", sources: ["main.c", "<build>/gen/table.c"] },
    extras: { type: "STATIC_LIBRARY", directory: "gen", sources: ["main.c"] },
  });
  expect(others.flatMap(({ choices }) => choices)).toContainEqual(
    expect.objectContaining({ name: "variable:WITH_NOTES", value: "ON" }),
  );
});
