import type { Analysis } from "./core/analysis.js";
import { Context } from "./core/context.js";
import type { RuleInfo } from "./core/findings.js";
import { parentOf } from "./core/paths.js";
import { Explorer } from "./explorer/index.js";
import type { Recipe } from "./explorer/recipes.js";
import { type BaselineEntry, parseBaseline } from "./findings/baseline.js";
import type { Sighting } from "./findings/identity.js";
import { failureOf, Judge, type Witness } from "./findings/judge.js";
import { type Settled, settle } from "./findings/settle.js";
import { Tally } from "./findings/tally.js";
import { unusedSuppression } from "./findings/unused-suppression.js";
import { describeTools } from "./knowledge/tools/index.js";
import type { Configuration } from "./model/configuration.js";
import { answeredOnce, type Model } from "./model/model.js";
import type { Tracing } from "./model/trace.js";
import type { CommandNode, ListFile } from "./parser/syntax.js";
import * as ruleIndex from "./rules/index.js";
import type { Rule } from "./rules/rule.js";
import { ignoreTest } from "./workspace/git-ignore.js";
import { platformSetups } from "./workspace/named-setups.js";
import { offeredSetups } from "./workspace/offered-setups.js";
import { type DiskWorkspace, openWorkspace } from "./workspace/open.js";
import { withOtherFolders } from "./workspace/other-folders.js";
import { listFilesFor } from "./workspace/quick.js";
import type { LintOptions } from "./workspace/request.js";
import { enabledRules, narrowsConfigurations } from "./workspace/settings.js";
import { Sources } from "./workspace/sources.js";
import { isPresent, readText } from "./workspace/text-files.js";
import type { Workspace } from "./workspace/workspace.js";

const RULES: readonly Rule[] = Object.values(ruleIndex);

export interface AnalysisOptions {
  readonly baseline?: readonly BaselineEntry[];
  /** What was found at an earlier revision, and is not to be reported. */
  readonly earlier?: readonly Sighting[];
  readonly rules?: readonly Rule[];
  /** Also those that are off, so that `problems` is complete. */
  readonly runsEveryRule?: boolean;
  /** It runs in the context of the analysis. */
  readonly onModel?: (model: Model, description: string) => void;
  /** Once it says yes, the analysis ends by throwing `Cancelled`. */
  readonly isCancelled?: () => boolean;
  readonly tracing?: Tracing;
  /** Syntax trees by path, which the analysis uses where their text still holds, and adds to. */
  readonly trees?: Map<string, ListFile>;
  /** Runs only the configurations that are needed to reach these files or folders, as `--quick` does. */
  readonly reach?: readonly string[] | undefined;
  /** Runs only this configuration, which an earlier analysis has found, and sweeps nothing. */
  readonly replay?: Recipe | undefined;
}

export type Outcome = Omit<Analysis, keyof Settled> &
  Settled & { readonly sources: Sources; readonly context: Context; readonly recipes: readonly Recipe[] };

export function knownRules(rules: readonly Rule[] = RULES): RuleInfo[] {
  return [...rules, unusedSuppression].sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** Whether one replayed configuration cannot tell that a finding of this rule stands. */
export function needsEveryConfiguration(id: string): boolean {
  return id === unusedSuppression.id || RULES.some((rule) => rule.id === id && (rule.acquit || rule.configuresAgain));
}

export function open(options: LintOptions): Promise<DiskWorkspace> {
  return openWorkspace(
    options,
    knownRules().map(({ id }) => id),
  );
}

export function readBaseline(
  { baseline: { path, name, isRequired } }: DiskWorkspace,
  isToBeWritten = false,
): BaselineEntry[] {
  if (!isPresent(path) && (isToBeWritten || !isRequired)) return [];
  const text = readText(path, name);
  return isToBeWritten && text === "" ? [] : parseBaseline(text, name);
}

export function analyse(workspace: Workspace, options: AnalysisOptions = {}): Outcome {
  return finish(analyseInSteps(workspace, options));
}

/** Runs what pauses to its end. */
export function finish<Result>(steps: Generator<void, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Pauses after each configuration. Other analyses may run in between. */
export function analyseInSteps(workspace: Workspace, options: AnalysisOptions = {}): Generator<void, Outcome> {
  const context = new Context(options.isCancelled);
  return context.runInSteps(pipeline(workspace, options, context));
}

/** Discover and parse, evaluate, judge, settle. Each configuration is dropped once the rules have seen it. */
function* pipeline(workspace: Workspace, options: AnalysisOptions, context: Context): Generator<void, Outcome> {
  const { baseline = [], earlier = [], rules = RULES, runsEveryRule, onModel } = options;
  const tally = new Tally(workspace);
  const evaluation = evaluate(workspace, options);
  const { sources, explorer } = evaluation;
  const known = knownRules(rules);
  const enabled = enabledRules(known, workspace.settings);
  const affordable = options.replay ? rules.filter(({ configuresAgain }) => !configuresAgain) : rules;
  const judge = new Judge(affordable, runsEveryRule ? rules : enabled, evaluation);
  tally.lap("read and parse");
  try {
    for (const model of evaluation.modelsAndSweep()) {
      const description = explorer.describe(model.configuration);
      tally.count(model.configuration, description);
      tally.lap("evaluate");
      onModel?.(model, description);
      judge.judge(model);
      // The loop still holds this model while the next configuration is made.
      model.answers.length = 0;
      tally.lap("rules");
      yield;
    }
  } catch (error) {
    tally.fail([failureOf(error, "its evaluator")]);
  }
  const failures = tally.fail([...sources.failures, ...judge.failures]);
  const search = explorer.summary(sources.code(explorer));
  const isExhaustive = failures.length === 0 && !search.isQuick && workspace.settings.pinned.size === 0;
  const knownIds = known.map(({ id }) => id);
  const { levels, showsDoubtful } = workspace.settings;
  const fixedLevels = new Set(levels.keys());
  const unchecked = sources.unchecked().length;
  const hasReached = (node: CommandNode): boolean => explorer.hasReached(node);
  const settled = settle(judge.occurrences(), {
    enabled,
    fixedLevels,
    showsDoubtful,
    knownIds,
    baseline,
    earlier,
    isExhaustive,
    isPartial: !isExhaustive || unchecked > 0 || narrowsConfigurations(workspace.settings),
    hasReached,
    isDeleted: (path) => workspace.files.kind(path) === "missing",
    scope: sources,
    roleOf: sources.rolesAfter(explorer),
  });
  tally.lap("findings");
  const statistics = tally.statistics(sources.code(explorer), hasReached, unchecked, search);
  return { ...settled, failures, rules: enabled, statistics, sources, context, recipes: explorer.recipes };
}

interface Evaluation extends Witness {
  readonly sources: Sources;
  readonly explorer: Explorer;
  /** Every configuration of every root. */
  models(): Generator<Model>;
  /** The same, and then the code that they did not reach. */
  modelsAndSweep(): Generator<Model>;
}

/** Joins the workspace to the explorer, and makes a model of each configuration. Call it inside a `Context`. */
export function evaluate(workspace: Workspace, options: AnalysisOptions = {}): Evaluation {
  const { files, settings } = workspace;
  const { tracing, trees, replay, reach = settings.isQuick ? workspace.named : undefined } = options;
  describeTools(settings.tools);
  const sources = new Sources(workspace, trees);
  const wanted = reach && listFilesFor(reach, sources);
  const visible = withOtherFolders(settings.withToolchainFiles(files), settings.otherFolders ?? []);
  const environment = { ...settings, files: visible, listFiles: sources, tracing };
  const explorer = new Explorer(environment, replay ? [] : wanted);
  const isIgnoredByGit = ignoreTest(files);
  const modelOf = answeredOnce(
    (configuration: Configuration): Model => ({
      answers: [],
      configuration,
      support: settings.support,
      listFiles: sources.all(),
      isIgnoredByGit,
      isCopy: (path) => sources.isCopy(path),
      runScript: (run) => explorer.runScript(configuration, run),
    }),
  );
  function* models(): Generator<Model> {
    if (replay) yield modelOf(explorer.replay(replay));
    const offering = { files, settings, sources, hasRun: (path: string) => explorer.hasRun(path) };
    const named = [...settings.listedSetups, ...platformSetups(settings)];
    let isFirst = true;
    for (const root of replay ? [] : sources.roots(explorer)) {
      const offered = () => (root.kind === "project" ? offeredSetups(parentOf(root.file), offering) : []);
      const setups = { named: isFirst || root.kind === "project" ? named : [], offered };
      for (const run of explorer.explore(root, setups)) yield modelOf(run);
      isFirst = false;
    }
  }
  return {
    sources,
    explorer,
    models,
    *modelsAndSweep() {
      yield* models();
      const isWanted = ({ source }: ListFile): boolean => wanted?.includes(source.path) ?? true;
      if (!replay) yield modelOf(explorer.sweep(sources.sweepable(explorer).filter(isWanted)));
    },
    shrink: ({ configuration }, symptom, showsIn) =>
      explorer.shrink(configuration, { ...symptom, showsIn: (rerun) => showsIn(modelOf(rerun)) }),
    conditionsOf: ({ configuration }, calls) => explorer.conditionsOf(configuration, calls),
    choicesFor: ({ configuration }, calls, others) => explorer.choicesFor(configuration, calls, others),
    isCheckedIn: (file) => sources.isCheckedIn(file),
  };
}
