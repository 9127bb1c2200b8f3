import type { Failure, Finding, LabelledSpan, RuleInfo } from "./findings.js";
import type { Span } from "./source.js";

/** All that a report is made from. */
export interface Analysis {
  /** By path, position and rule. The doubtful ones are among them only on request. */
  readonly findings: readonly Finding[];
  readonly doubtful: readonly Finding[];
  readonly failures: readonly Failure[];
  /** Sentences on why the result may mislead: the settings have changed since a revision, or a pattern matches nothing. */
  readonly caveats: readonly string[];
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

/** A stretch of code that no configuration ran. */
export interface UnreachedPart {
  /** Its first command. */
  readonly span: Span;
  /** With those of the folders that it would add. */
  readonly commands: number;
  /** The choices that should reach it, where they are known. Ordinary text. */
  readonly way: string | undefined;
  readonly isWholeFile: boolean;
}

/** What the search for configurations did, and what it left. */
export interface Search {
  /** Whether it ran only what was needed to reach some files. */
  readonly isQuick: boolean;
  /** All runs, those that were thrown away or only confirmed a finding too, and their commands. */
  readonly runs: number;
  readonly commandsRun: number;
  /** The named configurations that the project refuses, each at its fatal error. */
  readonly refusals: readonly LabelledSpan[];
  /** The presets and toolchain files that did not fit the budget. */
  readonly untriedSetups: readonly string[];
  /** The choices that did not, each at the code that it would reach; the most promising first. */
  readonly untriedChoices: readonly LabelledSpan[];
  /** The largest first. */
  readonly unreached: readonly UnreachedPart[];
}

/** What lies outside the project's CMake code, and was not seen. The names are ordinary text. */
export interface Unseen {
  readonly packages: readonly string[];
  /** Those that run while configuring or building, and may write more than is known. */
  readonly programs: readonly string[];
  /** The gaps that stand for neither, and that no budget has left. */
  readonly otherPlaces: number;
}

export interface Statistics {
  readonly search: Search;
  readonly files: number;
  /** Files of any language that could not be read, such as a source above the size limit. */
  readonly uncheckedFiles: number;
  /** The CMake files that the settings exclude, or that lie in a copy of another project. Ordinary text. */
  readonly excludedFiles: readonly string[];
  readonly unseen: Unseen;
  /** For each configuration, its root and the choices in which it differs from the first. */
  readonly configurations: readonly string[];
  readonly commands: Share;
  /** Calls of `add_custom_command` and `add_custom_target`. */
  readonly customCommands: Share;
  readonly gaps: readonly LabelledSpan[];
  /** How many of those a budget has left. */
  readonly givenUp: number;
  /** By phase. Only `--stats` shows them, so that reports stay the same from run to run. */
  readonly milliseconds: ReadonlyMap<string, number>;
}
