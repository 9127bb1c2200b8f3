import type { Analysis } from "../../core/analysis.js";
import { fromBytes } from "../../core/bytes.js";
import {
  type Doubt,
  type Failure,
  type Finding,
  isDoubtful,
  type LabelledSpan,
  type OfferedFix,
  type Severity,
} from "../../core/findings.js";
import { type LintLocation, toLocation } from "./location.js";
import { type LintReproduction, spellReproduction } from "./reproduction.js";
import { countAt, countFixes } from "./wording.js";

/** What `lint()` returns and `--format json` prints. */
export interface LintResult {
  /** Raised when a field is removed or changes its meaning. */
  readonly version: 1;
  /** By path, position and rule. */
  readonly findings: readonly LintFinding[];
  /** Why the analysis is incomplete. If there are any, findings may be missing. */
  readonly failures: readonly LintFailure[];
  readonly summary: LintSummary;
}

export type { LintLocation, LintReproduction };

export interface LintLabel {
  readonly location: LintLocation;
  readonly label: string;
}

export interface LintEdit {
  readonly location: LintLocation;
  /** The same stretch as offsets into the file's bytes, which are exact in any encoding. */
  readonly startByte: number;
  readonly endByte: number;
  readonly text: string;
  /** The file does not exist yet, and `text` is all of it. */
  readonly createsFile?: true;
}

export interface LintFix {
  readonly title: string;
  readonly edits: readonly LintEdit[];
  /** It only adds a missing declaration, so `--fix` makes it. Any other takes `--unsafe-fixes`. */
  readonly isSafe: boolean;
  /** Why one that is not safe needs a review. */
  readonly risk?: string;
}

export interface LintDoubt {
  readonly code: string;
  /** What could make the code right. */
  readonly reason: string;
  /** The flag or setting that would settle it. */
  readonly settle: string;
  readonly location?: LintLocation;
}

export interface LintFinding {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly help: string;
  readonly location: LintLocation;
  readonly related: readonly LintLabel[];
  /** Innermost first. */
  readonly callStack: readonly LintLabel[];
  /** The choices that bring it about, such as "with -DWITH_DOCS=ON". */
  readonly conditions: readonly string[];
  /** Unique within a run. It survives moved lines, reformatting and another checkout path. */
  readonly fingerprint: string;
  readonly fix?: LintFix;
  /** How real CMake shows it, where that can be told. */
  readonly reproduce?: LintReproduction;
  /** No configuration of a whole project ran this code: it was swept, or belongs to a fragment. */
  readonly seenIn?: "sweep" | "fragment";
  /** What goes wrong: `stops`, `races`, `wrong-value`, `stale`, `extra-work`, `forbidden` or `none`, and after a `/` perhaps its form. */
  readonly harm: string;
  /** Why it is a note, although its rule usually gives more. */
  readonly littleHarm?: string;
  /** It was held back, and is here only on request. It never fails a run. */
  readonly doubtful?: true;
  readonly doubts?: readonly LintDoubt[];
}

export interface LintFailure {
  readonly message: string;
  readonly location?: LintLocation;
}

export interface LintSummary {
  readonly errors: number;
  readonly warnings: number;
  readonly notes: number;
  /** Findings that were held back. They are not among the notes. */
  readonly doubtful: number;
  /** Findings with a safe fix. */
  readonly fixable: number;
  /** Findings with a fix that needs a review. */
  readonly fixableAfterReview: number;
  readonly files: number;
  /** Files of any language that could not be read. */
  readonly uncheckedFiles: number;
  readonly configurations: number;
  /** How many of the project's commands some configuration ran. */
  readonly commands: { readonly reached: number; readonly total: number };
  /** Findings that are left out, by the reason. */
  readonly hidden: {
    readonly excluded: number;
    readonly suppressed: number;
    readonly baselined: number;
    /** Already there at the revision of `since`. Absent if there are none. */
    readonly older?: number;
  };
  readonly staleBaselineEntries: number;
  /** Why the comparison of `since` may mislead, as where the settings have changed since. Absent if there are none. */
  readonly caveats?: readonly string[];
}

function toLabel({ span, label }: LabelledSpan): LintLabel {
  return { location: toLocation(span), label };
}

function toFix({ title, edits, risk }: OfferedFix): LintFix {
  return {
    title,
    isSafe: risk === undefined,
    ...(risk !== undefined && { risk }),
    edits: edits.map(({ span, text, createsFile }) => ({
      location: toLocation(span),
      startByte: span.start,
      endByte: span.end,
      text: fromBytes(text),
      ...(createsFile && { createsFile }),
    })),
  };
}

function toDoubt({ code, reason, settle, span }: Doubt): LintDoubt {
  return { code, reason, settle, ...(span && { location: toLocation(span) }) };
}

function toFinding(finding: Finding): LintFinding {
  const { rule, severity, message, help, conditions, fingerprint, fix, littleHarm, seenIn } = finding;
  const reproduce = spellReproduction(finding);
  return {
    rule,
    severity,
    harm: finding.harm,
    message,
    help,
    location: toLocation(finding.span),
    related: finding.related.map(toLabel),
    callStack: finding.callStack.map(toLabel),
    conditions,
    fingerprint,
    ...(fix && { fix: toFix(fix) }),
    ...(reproduce && { reproduce }),
    ...(seenIn && { seenIn }),
    ...(littleHarm !== undefined && { littleHarm }),
    ...(isDoubtful(finding) && { doubtful: true, doubts: finding.doubts.map(toDoubt) }),
  };
}

function toFailure({ message, span }: Failure): LintFailure {
  return { message, ...(span && { location: toLocation(span) }) };
}

export function toResult({ findings, doubtful, failures, caveats, hidden, statistics }: Analysis): LintResult {
  const count = (level: Severity): number => countAt(findings, level);
  const { excluded, suppressed, baselined, older, staleBaselineEntries } = hidden;
  return {
    version: 1,
    findings: findings.map(toFinding),
    failures: failures.map(toFailure),
    summary: {
      errors: count("error"),
      warnings: count("warning"),
      notes: count("note"),
      doubtful: doubtful.length,
      ...countFixes(findings),
      files: statistics.files,
      uncheckedFiles: statistics.uncheckedFiles,
      configurations: statistics.configurations.length,
      commands: statistics.commands,
      hidden: { excluded, suppressed, baselined, ...(older > 0 && { older }) },
      staleBaselineEntries,
      ...(caveats.length > 0 && { caveats }),
    },
  };
}
