import type { Analysis } from "./core/analysis.js";
import type { RuleInfo } from "./core/findings.js";
import { forgetHoles } from "./core/holes.js";
import { Evaluator } from "./evaluator/index.js";
import { type BaselineEntry, parseBaseline } from "./findings/baseline.js";
import { failureOf, Judge, type Witness } from "./findings/judge.js";
import { type Settled, settle } from "./findings/settle.js";
import { Tally } from "./findings/tally.js";
import { unusedSuppression } from "./findings/unused-suppression.js";
import type { Configuration } from "./model/configuration.js";
import { answeredOnce, type Model } from "./model/model.js";
import * as ruleIndex from "./rules/index.js";
import type { Rule } from "./rules/rule.js";
import { type DiskWorkspace, openWorkspace } from "./workspace/open.js";
import type { LintOptions } from "./workspace/request.js";
import { enabledRules } from "./workspace/settings.js";
import { Sources } from "./workspace/sources.js";
import { isPresent, readText } from "./workspace/text-files.js";
import type { Workspace } from "./workspace/workspace.js";

const RULES: readonly Rule[] = Object.values(ruleIndex);

export interface AnalysisOptions {
  readonly baseline?: readonly BaselineEntry[];
  readonly rules?: readonly Rule[];
  /** Also those that are off, so that `problems` is complete. */
  readonly runsEveryRule?: boolean;
  readonly onModel?: (model: Model) => void;
}

export type Outcome = Omit<Analysis, keyof Settled> & Settled & { readonly sources: Sources };

export function knownRules(rules: readonly Rule[] = RULES): RuleInfo[] {
  return [...rules, unusedSuppression].sort((a, b) => (a.id < b.id ? -1 : 1));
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

/** Discover and parse, evaluate, judge, settle. Each configuration is dropped once the rules have seen it. */
export function analyse(workspace: Workspace, options: AnalysisOptions = {}): Outcome {
  const { baseline = [], rules = RULES, onModel } = options;
  const tally = new Tally();
  const { sources, evaluator, witness, models, sweep } = evaluate(workspace);
  const enabled = enabledRules(knownRules(rules), workspace.settings);
  const judge = new Judge(rules, options.runsEveryRule ? rules : enabled, witness);
  tally.lap("read and parse");

  const hear = (model: Model): void => {
    const { configuration } = model;
    tally.lap("evaluate");
    tally.count(configuration, configuration.kind === "sweep" ? "" : evaluator.describe(configuration));
    onModel?.(model);
    judge.hear(model);
    tally.lap("rules");
  };
  try {
    for (const model of models()) hear(model);
    hear(sweep());
  } catch (error) {
    tally.fail([failureOf(error, "its evaluator")]);
  }
  tally.fail([...sources.failures, ...judge.failures]);

  const { failures } = tally;
  const isPinned = workspace.settings.pinned.size > 0;
  const settled = settle(judge.occurrences(), {
    rules: enabled,
    knownRules: knownRules(rules).map(({ id }) => id),
    listFiles: sources.parsed,
    baseline,
    isNamed: (path) => sources.isNamed(path),
    isExcluded: (path) => sources.isExcluded(path),
    isIgnoredAt: workspace.settings.isIgnoredAt,
    realPath: workspace.realPath,
    canTellUnused: (covers) => failures.length === 0 && (!isPinned || covers === undefined),
  });
  tally.lap("findings");
  const statistics = tally.statistics(sources.code(evaluator), (node) => evaluator.hasReached(node));
  return { ...settled, failures, rules: enabled, statistics, sources };
}

export interface Evaluation {
  readonly sources: Sources;
  readonly evaluator: Evaluator;
  readonly witness: Witness;
  /** Every configuration of every root. */
  models(): Generator<Model>;
  /** The code that `models` did not reach. */
  sweep(): Model;
}

export function evaluate(workspace: Workspace): Evaluation {
  forgetHoles();
  const { files, settings } = workspace;
  const sources = new Sources(workspace);
  const evaluator = new Evaluator({ ...settings, files, listFiles: sources });
  const modelOf = answeredOnce(
    (configuration: Configuration): Model => ({
      configuration,
      support: settings.support,
      listFiles: [...sources.parsed.values()],
      runScript: (run) => evaluator.runScript(configuration, run),
    }),
  );
  const witness: Witness = {
    confirm({ configuration }, calls) {
      const rerun = evaluator.confirm(configuration, calls);
      return rerun && modelOf(rerun);
    },
    conditionsOf: ({ configuration }, calls) => evaluator.conditionsOf(configuration, calls),
    isCheckedIn: (file) => sources.isCheckedIn(file),
  };
  function* models(): Generator<Model> {
    for (const root of sources.roots(evaluator)) for (const run of evaluator.explore(root)) yield modelOf(run);
  }
  return { sources, evaluator, witness, models, sweep: () => modelOf(evaluator.sweep([...sources.parsed.values()])) };
}
