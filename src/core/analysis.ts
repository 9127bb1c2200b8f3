import type { Failure, Finding, LabelledSpan, RuleInfo } from "./findings.js";

/** All that a report is made from. */
export interface Analysis {
  /** By path, position and rule. The doubtful ones are among them only on request. */
  readonly findings: readonly Finding[];
  readonly doubtful: readonly Finding[];
  readonly failures: readonly Failure[];
  /** The rules that ran, with the levels that the settings gave them. */
  readonly rules: readonly RuleInfo[];
  readonly hidden: HiddenFindings;
  readonly statistics: Statistics;
}

export interface HiddenFindings {
  readonly excluded: number;
  readonly suppressed: number;
  readonly baselined: number;
  /** Already there at the revision of `--since`. */
  readonly older: number;
  /** Baseline entries that match no finding any more. */
  readonly staleBaselineEntries: number;
}

export interface Share {
  readonly reached: number;
  readonly total: number;
}

export interface Statistics {
  readonly files: number;
  /** Files of any language that could not be read, such as a source above the size limit. */
  readonly uncheckedFiles: number;
  /** For each configuration, its root and the choices in which it differs from the first. */
  readonly configurations: readonly string[];
  readonly commands: Share;
  /** Calls of `add_custom_command` and `add_custom_target`. */
  readonly customCommands: Share;
  readonly gaps: readonly LabelledSpan[];
  /** By phase. Only `--stats` shows them, so that reports stay the same from run to run. */
  readonly milliseconds: ReadonlyMap<string, number>;
}
