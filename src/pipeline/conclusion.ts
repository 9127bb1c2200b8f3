import type { RuleInfo } from "../core/findings.js";
import type { IdlePatterns } from "../findings/idle-patterns.js";
import type { Judge } from "../findings/judge.js";
import { settle } from "../findings/settle.js";
import type { Tally } from "../findings/tally.js";
import type { CommandNode } from "../parser/syntax.js";
import { narrowsConfigurations } from "../workspace/settings/settings.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Evaluation } from "./evaluation.js";
import type { AnalysisOptions, Outcome } from "./options.js";

/** What an analysis holds once the rules have seen every configuration. */
interface Judged {
  readonly evaluation: Evaluation;
  readonly judge: Judge;
  readonly tally: Tally;
  readonly known: readonly RuleInfo[];
  readonly enabled: RuleInfo[];
  readonly idlePatterns: IdlePatterns;
}

/** Settles which findings stand, and counts what was done. */
export function conclude(
  workspace: Workspace,
  { baseline = [], earlier }: AnalysisOptions,
  { evaluation: { sources, explorer, sweepCopies }, judge, tally, known, enabled, idlePatterns }: Judged,
): Omit<Outcome, "context"> {
  const failures = tally.fail([...sources.failures, ...judge.failures]);
  const search = explorer.summary(sources.code(explorer));
  const isExhaustive = failures.length === 0 && !search.isQuick && workspace.settings.pinned.size === 0;
  const knownIds = known.map(({ id }) => id);
  const { levels, showsDoubtful } = workspace.settings;
  const fixedLevels = new Set(levels.keys());
  const unchecked = sources.unchecked().length;
  const hasReached = (node: CommandNode): boolean => explorer.hasReached(node);
  const statistics = tally.statistics(
    {
      files: sources.code(explorer),
      uncheckedFiles: unchecked,
      hasReached,
      isScript: (path) => explorer.isScript(path),
      isExcluded: (path) => sources.isExcluded(path),
    },
    search,
  );
  const settled = settle(judge.occurrences(), {
    enabled,
    fixedLevels,
    showsDoubtful,
    sweepCopies: () => judge.judgeApart(sweepCopies()),
    knownIds,
    baseline,
    earlier: earlier?.entries ?? [],
    isExhaustive,
    isPartial: !isExhaustive || unchecked > 0 || narrowsConfigurations(workspace.settings),
    hasReached,
    isDeleted: (path) => workspace.files.kind(path) === "missing",
    scope: sources,
    roleOf: sources.rolesAfter(explorer),
  });
  const hasAllNames = failures.length === 0 && !search.isQuick && enabled.some(({ id }) => id === "forbidden");
  tally.lap("findings");
  return {
    ...settled,
    failures,
    caveats: [...(earlier?.caveats ?? []), ...(hasAllNames ? idlePatterns.describe() : [])],
    rules: enabled,
    statistics,
    sources,
    recipes: explorer.recipes,
  };
}
