import type { Analysis } from "../../src/core/analysis.js";
import { toBytes } from "../../src/core/bytes.js";
import type { Finding } from "../../src/core/findings.js";
import { SOURCE_ROOT } from "../../src/core/paths.js";
import type { SourceFile, Span } from "../../src/core/source.js";
import { type Format, formatReport, type ReportOptions } from "../../src/reporters/index.js";

export function fileOf(text: string, path = "CMakeLists.txt"): SourceFile {
  return { path: path.startsWith("/") ? path : `${SOURCE_ROOT}/${toBytes(path)}`, text: toBytes(text) };
}

export function spanOf(file: SourceFile, text: string): Span {
  const start = file.text.indexOf(toBytes(text));
  if (start < 0) throw new Error(`the file does not hold ${text}`);
  return { file, start, end: start + toBytes(text).length };
}

export const TOP = fileOf("project(x)\nadd_executable(app t.c)\nwrap(app)\n");
const GEN = fileOf("add_custom_command(\n  OUTPUT t.c\n  COMMAND gen)\n", "gen/CMakeLists.txt");

export function finding(fields: Partial<Finding> = {}): Finding {
  return {
    rule: "output-in-other-directory",
    severity: "error",
    harm: "stops",
    span: spanOf(TOP, "t.c"),
    message: "'app' needs 't.c'.",
    help: "Wait for it.",
    related: [],
    callStack: [],
    conditions: [],
    doubts: [],
    fingerprint: "0123abcd",
    ...fields,
  };
}

const afterProgram = spanOf(GEN, "gen").end;

/** It has every part that a finding can have. */
export const FULL = finding({
  related: [{ span: spanOf(GEN, "t.c"), label: "the rule" }],
  callStack: [{ span: spanOf(TOP, "wrap"), label: "in the call of 'wrap'" }],
  conditions: ["with -DDOCS=ON", "on Windows"],
  fix: {
    title: "Add VERBATIM",
    edits: [{ span: { file: GEN, start: afterProgram, end: afterProgram }, text: " VERBATIM" }],
  },
});

/** Findings on lines 1 to `count` of one file. */
export function many(count: number, fields: Partial<Finding> = {}): Finding[] {
  const file = fileOf("x()\n".repeat(count));
  return Array.from({ length: count }, (_, at) =>
    finding({ span: { file, start: at * 4, end: at * 4 + 1 }, fingerprint: `f${at}`, ...fields }),
  );
}

export function analysis(findings: readonly Finding[], fields: Partial<Analysis> = {}): Analysis {
  return {
    findings,
    doubtful: [],
    failures: [],
    caveats: [],
    rules: [
      { id: "output-in-other-directory", severity: "error", precision: "high", summary: "A rule is elsewhere." },
      { id: "relative-output", severity: "note", precision: "very-high", summary: "An OUTPUT is relative." },
    ],
    hidden: { excluded: 0, suppressed: 0, baselined: 0, staleBaselineEntries: 0 },
    statistics: {
      files: 2,
      search: {
        isQuick: false,
        runs: 1,
        commandsRun: 199,
        refusals: [],
        untriedSetups: [],
        untriedChoices: [],
        unreached: [],
      },
      uncheckedFiles: 0,
      excludedFiles: [],
      unseen: { packages: [], programs: [], otherPlaces: 1 },
      configurations: ["default"],
      commands: { reached: 199, total: 200 },
      customCommands: { reached: 0, total: 0 },
      gaps: [{ span: spanOf(TOP, "wrap"), label: "the command 'wrap'" }],
      givenUp: 0,
      milliseconds: new Map([["evaluate", 1.6]]),
    },
    ...fields,
  };
}

export function report(format: Format, subject: Analysis | Finding[], options: Partial<ReportOptions> = {}): string {
  const defaults = { color: false, unfold: false, version: "1.2.3", failOn: "warning" } as const;
  return formatReport(format, Array.isArray(subject) ? analysis(subject) : subject, { ...defaults, ...options });
}
