import { show } from "../core/display.js";
import { Budget } from "../interpreter/choices/budget.js";
import { Coverage } from "../interpreter/choices/coverage.js";
import type { Environment } from "../interpreter/environment.js";
import { OwnedNames } from "../interpreter/language/owned-names.js";
import type { Root } from "../interpreter/runs.js";
import { Scripts } from "../interpreter/scripts.js";
import { sweep } from "../interpreter/sweep.js";
import type { Call } from "../model/call.js";
import type { Configuration } from "../model/configuration.js";
import type { ScriptRun } from "../model/model.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";
import { Exploration } from "./exploration.js";
import { describeAll } from "./wording.js";

const MOST_NAMED_CHOICES = 4;

/** Turns the files of one analysis into configurations. */
export class Explorer {
  private readonly coverage = new Coverage();
  private readonly budget = new Budget();
  private readonly explorations = new WeakMap<Configuration, Exploration>();
  private readonly configuredFiles = new Set<string>();

  private readonly scripts: Scripts;

  constructor(private readonly environment: Environment) {
    this.scripts = new Scripts(environment);
  }

  /** The first configuration comes first. Each is made only when it is asked for. */
  *explore(root: Root): Generator<Configuration> {
    // What only the code around a fragment sets is an input to it.
    if (root.kind === "fragment") this.coverage.ownedNames = new OwnedNames();
    const exploration = new Exploration(root, this.environment, this.coverage, this.budget);
    for (const configuration of exploration.configurations()) {
      this.explorations.set(configuration, exploration);
      for (const { action, path, argument } of configuration.fileAccesses) {
        if (action === "track" && argument.call.name !== "include") this.configuredFiles.add(path);
      }
      yield configuration;
    }
  }

  /**
   * The configuration in which a finding at these calls must hold to count: this one, or a rerun without the unknown
   * choices that the calls do not need. Nothing if there is none.
   */
  confirm(configuration: Configuration, calls: readonly Call[]): Configuration | undefined {
    const exploration = this.explorations.get(configuration);
    return exploration ? exploration.confirm(configuration, calls) : configuration;
  }

  /** A rerun with no flips but those that these calls depend on. Nothing if there can be none. */
  isolate(configuration: Configuration, calls: readonly Call[]): Configuration | undefined {
    return this.explorations.get(configuration)?.isolate(configuration, calls);
  }

  /** How to get this very configuration, if that is short enough to tell. */
  recipeOf(configuration: Configuration, calls: readonly Call[]): string[] | undefined {
    const exploration = this.explorations.get(configuration);
    const declared = exploration?.differences(configuration).filter(({ isDeclared }) => isDeclared) ?? [];
    const choices = [...new Set([...(exploration?.causesOf(configuration, calls) ?? []), ...declared])];
    return choices.length > MOST_NAMED_CHOICES ? undefined : describeAll(choices, configuration);
  }

  /** The choices that bring a finding at these calls about. */
  conditionsOf(configuration: Configuration, calls: readonly Call[]): string[] {
    const exploration = this.explorations.get(configuration);
    if (!exploration) return [];
    const guarding = exploration.causesOf(configuration, calls);
    const read = guarding.length > 0 ? guarding : exploration.flipsBehind(configuration, calls, true);
    if (read.length > 0) return describeAll(read.slice(0, MOST_NAMED_CHOICES), configuration);
    const declared = exploration.differences(configuration).filter(({ isDeclared }) => isDeclared);
    return declared.length > MOST_NAMED_CHOICES
      ? ["with options other than the defaults"]
      : describeAll(declared, configuration);
  }

  describe(configuration: Configuration): string {
    const choices = describeAll(this.explorations.get(configuration)?.differences(configuration) ?? [], configuration);
    const more = choices.length > MOST_NAMED_CHOICES ? `, and ${choices.length - MOST_NAMED_CHOICES} more` : "";
    return `${show(configuration.root)}: ${choices.slice(0, MOST_NAMED_CHOICES).join(", ") || "the defaults"}${more}`;
  }

  hasRun(path: string): boolean {
    return this.coverage.hasRun(path);
  }

  hasReached(node: CommandNode): boolean {
    return this.coverage.hasReached(node);
  }

  /** Whether the project only ever configures this file, and never runs it. */
  isTemplate(path: string): boolean {
    return this.configuredFiles.has(path) && !this.hasRun(path);
  }

  /** Runs the code of these files that no configuration has reached. */
  sweep(files: readonly ListFile[]): Configuration {
    const isCode = ({ source, problem }: ListFile): boolean =>
      !this.isTemplate(source.path) || (!problem && !/@\w+@/.test(source.text));
    return sweep(this.environment, this.coverage, this.budget, files.filter(isCode));
  }

  runScript(configuration: Configuration, run: ScriptRun): Configuration | undefined {
    return this.scripts.run(configuration, run, this.budget.forScript());
  }
}
