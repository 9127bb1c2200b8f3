import type { Edit, Span } from "./source.js";

export type Severity = "error" | "warning" | "note";

/** Worst first. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

export function isDoubtful({ doubts }: Pick<Finding, "doubts">): boolean {
  return doubts.length > 0;
}

/** Whether any finding is at or above the threshold. A doubtful one never is. */
export function failsRun(findings: readonly Finding[], failOn: Severity | "never"): boolean {
  if (failOn === "never") return false;
  return findings.some(
    (finding) => !isDoubtful(finding) && SEVERITIES.indexOf(finding.severity) <= SEVERITIES.indexOf(failOn),
  );
}

/** What reports tell about a rule. */
export interface RuleInfo {
  readonly id: string;
  readonly severity: Severity;
  readonly precision: "very-high" | "high" | "medium";
  /** One sentence. */
  readonly summary: string;
  /** Where the place is in a function, each caller may need a cure of its own, so the finding tells of them all. */
  readonly variesByCaller?: true;
}

export interface LabelledSpan {
  readonly span: Span;
  readonly label: string;
}

export interface Fix {
  /** An imperative, such as "Add VERBATIM". */
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** A fix as a finding carries it. */
export interface OfferedFix extends Fix {
  /** The files and targets that its finding is about. */
  readonly about: readonly string[];
  /** The position, among all configurations, of the one that showed its finding. */
  readonly configuration: number;
  /** A sentence that says why it needs a review. Without one it is safe: it only adds a missing declaration. */
  readonly risk: string | undefined;
}

export function isSafe({ risk }: OfferedFix): boolean {
  return risk === undefined;
}

/** Something unseen or guessed that could make the code right. */
export interface Doubt {
  readonly code: string;
  /** A sentence. */
  readonly reason: string;
  /** An imperative: the flag or setting that would settle it. */
  readonly settle: string;
  readonly span?: Span | undefined;
}

/** The commands by which real CMake shows a finding. */
export interface Reproduction {
  /** Each as its words, in bytes. SOURCE_ROOT in them stands for `sourceRoot`, and BUILD_ROOT for a scratch folder. */
  readonly commands: readonly (readonly string[])[];
  readonly sourceRoot: string;
  /** Those of the platforms on which the commands show the finding. */
  readonly shells: readonly ShellName[];
  /** A sentence that says what one will see. */
  readonly expected: string;
}

/** A POSIX shell, or the Command Prompt of Windows. */
export type ShellName = "sh" | "cmd";

/** How code was read that no configuration of a whole project ran. */
export type PartialView = "sweep" | "fragment";

/** Its texts are ordinary text, not bytes. They quote the project, so each format must escape them. */
export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly span: Span;
  readonly message: string;
  readonly help: string;
  readonly related: readonly LabelledSpan[];
  /** The calls of functions, macros and `include` that led there, innermost first. */
  readonly callStack: readonly LabelledSpan[];
  /** The choices that bring it about, such as "with -DWITH_DOCS=ON" and "on Windows". */
  readonly conditions: readonly string[];
  readonly seenIn?: PartialView | undefined;
  /** With any, the finding is held back: it is a note, and is shown only on request. */
  readonly doubts: readonly Doubt[];
  /** What goes wrong, such as "stops" or "stale/copy". */
  readonly harm: string;
  /** A sentence that says why it is a note, although its rule usually gives more. */
  readonly littleHarm?: string | undefined;
  /** Unique within a run. It survives moved lines, reformatting and another checkout path. */
  readonly fingerprint: string;
  readonly fix?: OfferedFix;
  /** A sentence that says what was wrong with the fix that its rule had. */
  readonly whyNoFix?: string;
  readonly reproduction?: Reproduction | undefined;
}

/** Why an analysis is incomplete: a limit, an unreadable file, or a fault in this tool. */
export interface Failure {
  readonly message: string;
  readonly span?: Span;
}
