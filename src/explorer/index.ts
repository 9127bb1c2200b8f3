import type { Search } from "../core/analysis.js";
import { show } from "../core/display.js";
import type { LabelledSpan } from "../core/findings.js";
import { parentOf } from "../core/paths.js";
import { Grants } from "../interpreter/choices/budget.js";
import { Coverage } from "../interpreter/choices/coverage.js";
import { OwnedNames } from "../interpreter/choices/owned-names.js";
import type { Root } from "../interpreter/runs.js";
import { Scripts } from "../interpreter/scripts.js";
import { sweep } from "../interpreter/sweep.js";
import type { Environment } from "../interpreter/world/environment.js";
import type { Call } from "../model/call.js";
import type { Configuration } from "../model/configuration.js";
import type { ScriptRun } from "../model/model.js";
import type { Choice } from "../model/origins.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";
import { codeHas } from "../parser/words.js";
import { Budget } from "./budget.js";
import { type Recipe, recipeOf, replay } from "./recipes.js";
import { type Lead, type Made, RootSearch, type Setups } from "./root-search.js";
import type { Shared } from "./runner.js";
import { Shrinker, type Shrunk, type Symptom } from "./shrinking.js";
import { unreachedParts } from "./unreached.js";
import { describeBriefly } from "./wording.js";

/** Turns the files of one analysis into configurations. */
export class Explorer {
  /** Of the configurations so far, in their order. */
  readonly recipes: Recipe[] = [];
  /** The named configurations that the project refuses. */
  private readonly refusals: LabelledSpan[] = [];
  /** The presets and toolchain files that did not fit the budget. Ordinary text. */
  private readonly untriedSetups: string[] = [];
  private readonly shared: Shared;
  private readonly scripts: Scripts;
  private readonly shrinkers = new WeakMap<Configuration, Shrinker>();
  private readonly descriptions = new WeakMap<Configuration, string>();
  private readonly configuredFiles = new Set<string>();
  private readonly knownLeads = new Map<CommandNode, Lead>();

  /**
   * With a `focus`, it hands out only the configurations whose files that accepts. The search stays the same, since a
   * choice anywhere in a project can bring about a mistake in any of its files.
   */
  constructor(
    environment: Environment,
    private readonly focus?: (filesRun: readonly string[]) => boolean,
  ) {
    const coverage = new Coverage();
    this.shared = { environment, coverage, grants: new Grants(), effort: { runs: 0, commands: 0 } };
    this.scripts = new Scripts(environment);
  }

  /** The first configuration comes first. Each is made only when it is asked for. */
  *explore(root: Root, setups: Setups): Generator<Configuration> {
    this.enter(root);
    const search = new RootSearch(root, this.shared);
    for (const made of search.configurations(setups)) {
      this.noteTemplates(made.configuration);
      if (!this.isToBeJudged(made)) continue;
      const shrinker = this.register(made, search.budget);
      yield made.configuration;
      shrinker.forget();
    }
    this.refusals.push(...search.refusals);
    for (const { description } of search.untriedSetups)
      this.untriedSetups.push(`${show(parentOf(root.file))}: ${description}`);
    for (const lead of search.leads()) if (!this.knownLeads.has(lead.node)) this.knownLeads.set(lead.node, lead);
  }

  /** Just the configuration of a recipe, with no search. */
  replay(recipe: Recipe): Configuration {
    this.enter(recipe.root);
    const [made, budget] = [replay(recipe, this.shared), new Budget()];
    budget.noteFirstRun(made.runner.size);
    this.noteTemplates(made.configuration);
    this.register(made, budget);
    return made.configuration;
  }

  /** The smallest set of choices that shows a finding, as far as the budget lets it be found. */
  shrink(configuration: Configuration, symptom: Symptom): Shrunk {
    return this.shrinkers.get(configuration)?.shrink(symptom) ?? { verdict: "plain", conditions: [] };
  }

  /** The choices that bring a finding at these calls about, with no rerun. */
  conditionsOf(configuration: Configuration, calls: readonly Call[]): string[] {
    return this.shrinkers.get(configuration)?.conditionsOf(calls) ?? [];
  }

  choicesFor(configuration: Configuration, calls: readonly Call[], others: readonly Choice[]): Choice[] {
    return this.shrinkers.get(configuration)?.choicesFor(calls, others) ?? [];
  }

  describe(configuration: Configuration): string {
    return this.descriptions.get(configuration) ?? `${show(configuration.root)}: the code that was not reached`;
  }

  /** `files` are those that count as the project's code. */
  summary(files: readonly ListFile[]): Search {
    const leads = [...this.knownLeads.values()].filter(({ node }) => !this.hasReached(node));
    const untried = leads.filter(({ isUntried }) => isUntried).sort((left, right) => right.worth - left.worth);
    const byWay = new Map(untried.toReversed().map(({ node, way }) => [way, node]));
    const ways = new Map(leads.map(({ node, way }) => [node, way]));
    const reach = { ways, hasRun: this.hasRun.bind(this), hasReached: this.hasReached.bind(this) };
    return {
      isQuick: this.focus !== undefined,
      runs: this.shared.effort.runs,
      commandsRun: this.shared.effort.commands,
      refusals: this.refusals,
      untriedSetups: this.untriedSetups,
      untriedChoices: untried.flatMap(({ node, way }) => (byWay.get(way) === node ? { span: node, label: way } : [])),
      unreached: unreachedParts(
        files.filter(({ source }) => !this.isScript(source.path)),
        reach,
      ),
    };
  }

  hasRun(path: string): boolean {
    return this.shared.coverage.hasRun(path);
  }

  hasReached(node: CommandNode): boolean {
    return this.shared.coverage.hasReached(node);
  }

  /** Whether the file was followed as a `cmake -P` script or a part of one, and no configuration ran it. */
  isScript(path: string): boolean {
    return this.scripts.hasRun(path) && !this.hasRun(path);
  }

  /** Whether the project only ever configures this file, and never runs it. */
  isTemplate(path: string): boolean {
    return this.configuredFiles.has(path) && !this.hasRun(path);
  }

  /** Runs the code of these files that no configuration has reached. */
  sweep(files: readonly ListFile[]): Configuration {
    const { environment, coverage, grants } = this.shared;
    const isCode = ({ source, problem }: ListFile): boolean =>
      !this.isTemplate(source.path) || (!problem && !codeHas(source, /@\w+@/));
    return sweep(environment, coverage, grants, files.filter(isCode));
  }

  runScript(configuration: Configuration, run: ScriptRun): Configuration | undefined {
    return this.scripts.run(configuration, run, this.shared.grants.forScript());
  }

  private enter({ kind }: Root): void {
    this.shared.grants.startRoot();
    // What only the code around a fragment sets is an input to it.
    if (kind === "fragment") this.shared.coverage.ownedNames = new OwnedNames();
  }

  private isToBeJudged({ configuration, runner }: Made): boolean {
    const isFirst = configuration.flips === runner.base;
    const isJudged = this.focus?.(runner.lastRun.files) ?? true;
    runner.isFirstJudged ||= isFirst && isJudged;
    return isJudged;
  }

  private register(made: Made, budget: Budget): Shrinker {
    const { configuration, runner } = made;
    const choices = describeBriefly(runner.differences(configuration), configuration);
    const description = `${show(configuration.root)}: ${choices}`;
    const shrinker = new Shrinker(configuration, runner, budget);
    this.descriptions.set(configuration, description);
    this.shrinkers.set(configuration, shrinker);
    this.recipes.push(recipeOf(made, description));
    return shrinker;
  }

  private noteTemplates({ fileAccesses }: Configuration): void {
    for (const { action, path, argument } of fileAccesses) {
      if (action === "track" && argument.call.name !== "include") this.configuredFiles.add(path);
    }
  }
}
