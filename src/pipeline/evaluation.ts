import { parentOf } from "../core/paths.js";
import { Explorer } from "../explorer/index.js";
import type { Recipe } from "../explorer/recipes.js";
import type { EvaluationQueries } from "../findings/judge.js";
import { describeTools } from "../knowledge/tools/index.js";
import { answeredOnce } from "../model/answers.js";
import type { Configuration } from "../model/configuration.js";
import type { Model } from "../model/model.js";
import type { ListFile } from "../parser/syntax.js";
import { checkoutTest, leftOutTest } from "../workspace/clean-checkout.js";
import { ignoreTest } from "../workspace/disk/git-ignore.js";
import { withOtherFolders } from "../workspace/disk/other-folders.js";
import { offeredSetups } from "../workspace/offered-setups.js";
import { withoutPrivateValues } from "../workspace/private-values.js";
import { quickFocus } from "../workspace/quick.js";
import { platformSetups } from "../workspace/settings/named-setups.js";
import { Sources } from "../workspace/sources.js";
import type { Workspace } from "../workspace/workspace.js";
import type { AnalysisOptions } from "./options.js";

export interface Evaluation extends EvaluationQueries {
  readonly sources: Sources;
  readonly explorer: Explorer;
  /** Every configuration of every root. */
  models(): Generator<Model>;
  /** The same, and then the code that they did not reach. */
  modelsAndSweep(): Generator<Model>;
  /** The code of the copies that no configuration ran. */
  sweepCopies(): Model;
  /** One configuration that an analysis of the same workspace has found. */
  replay(recipe: Recipe): Model;
}

/** Joins the workspace to the explorer, and makes a model of each configuration. Call it inside a `Context`. */
export function evaluate(workspace: Workspace, options: AnalysisOptions = {}): Evaluation {
  const { files } = workspace;
  const { tracing, trees, replay } = options;
  describeTools(workspace.settings.tools);
  const sources = new Sources(workspace, trees);
  const settings = withoutPrivateValues(workspace.settings, () => sources.all());
  const focus = settings.isQuick ? quickFocus(workspace) : undefined;
  const visible = withOtherFolders(settings.withToolchainFiles(files), settings.otherFolders ?? []);
  const environment = { ...settings, files: visible, listFiles: sources, tracing };
  const explorer = new Explorer(environment, replay ? () => false : focus);
  const isIgnoredByGit = ignoreTest(files);
  const isInCheckout = checkoutTest(workspace, sources.discovery.paths);
  const whyLeftOut = leftOutTest(workspace, sources.discovery.paths);
  // Of the root that is being explored, whose reruns get models too.
  let isStray = replay !== undefined && sources.isStray(replay.root);
  const modelOf = answeredOnce(
    (configuration: Configuration): Model => ({
      answers: [],
      configuration,
      support: settings.support,
      bans: settings.bans,
      isStrayFragment: isStray && configuration.kind === "fragment",
      listFiles: sources.all(),
      isIgnoredByGit,
      isInCheckout,
      isCommitHook: settings.isCommitHook,
      whyLeftOut,
      isCopy: (path) => sources.isCopy(path),
      runScript: (run) => explorer.runScript(configuration, run),
    }),
  );
  const isWanted = ({ source }: ListFile): boolean =>
    !focus || sources.isNamed(source.path) || sources.isNamed(sources.realPath(source.path));
  function* models(): Generator<Model> {
    if (replay) yield modelOf(explorer.replay(replay));
    const offering = { files, settings, sources, hasRun: (path: string) => explorer.hasRun(path) };
    const named = [...settings.listedSetups, ...platformSetups(settings)];
    let isFirst = true;
    for (const root of replay ? [] : sources.roots(explorer)) {
      isStray = sources.isStray(root);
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
    replay: (recipe) => modelOf(explorer.replay(recipe)),
    *modelsAndSweep() {
      yield* models();
      if (!replay) yield modelOf(explorer.sweep(sources.sweepable(explorer).filter(isWanted)));
    },
    sweepCopies: () => modelOf(explorer.sweep(replay ? [] : sources.unrunCopies(explorer).filter(isWanted))),
    shrink: ({ configuration }, symptom, showsIn) =>
      explorer.shrink(configuration, { ...symptom, showsIn: (rerun) => showsIn(modelOf(rerun)) }),
    conditionsOf: ({ configuration }, calls) => explorer.conditionsOf(configuration, calls),
    choicesFor: ({ configuration }, calls, others) => explorer.choicesFor(configuration, calls, others),
    isCheckedIn: (file) => sources.isCheckedIn(file),
  };
}
