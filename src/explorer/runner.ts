import { show } from "../core/display.js";
import type { Grants } from "../interpreter/choices/budget.js";
import { Choices, type Flips } from "../interpreter/choices/choices.js";
import { Coverage } from "../interpreter/choices/coverage.js";
import { Steering } from "../interpreter/conditions/steering.js";
import { type Root, runProject } from "../interpreter/runs.js";
import type { Interpreter } from "../interpreter/state/interpreter.js";
import type { Environment } from "../interpreter/world/environment.js";
import type { Call } from "../model/call.js";
import type { Configuration } from "../model/configuration.js";
import type { Choice } from "../model/origins.js";
import type { Setup } from "../model/setups.js";
import type { CommandNode } from "../parser/syntax.js";

/** What all the runs of one analysis share. */
export interface Shared {
  readonly environment: Environment;
  readonly coverage: Coverage;
  readonly grants: Grants;
  /** All runs so far, those that were thrown away too. */
  readonly effort: { runs: number; commands: number };
}

export function textOfFatalError({ values }: Call): string {
  return show(values.slice(1).join("")).trim().slice(0, 80);
}

/** The configuration of a run, with a gap for each fatal error: real CMake gets past it only with other inputs. */
export function steppedOver({ configuration, fatalErrors }: Interpreter): Configuration {
  const firsts = new Map(fatalErrors.toReversed().map((call) => [call.node, call]));
  for (const call of [...firsts.values()].reverse()) {
    const description = `a fatal error that was stepped over: ${textOfFatalError(call)}`;
    configuration.gaps.push({ call, description, commands: true, targets: true, variables: true, paths: true });
  }
  return configuration;
}

/** Makes the runs of one root with one setup. */
export class Runner {
  readonly choices: Choices;
  readonly steering: Steering;
  /** What the first configuration had to flip to get past the project's own checks. Every run starts from it. */
  base: Flips = new Map();
  /** The commands of the first configuration. */
  size = 0;
  /** Its first `project()`, at which to say what was left out. */
  firstCalls: Call[] = [];
  /** Whether that one reached more of the project than earlier runs did. */
  hasGoneFurther = false;
  /** Whether the rules have seen that one. */
  isFirstJudged = false;
  /** The fatal errors that nothing avoids. */
  readonly tolerated = new Set<CommandNode>();
  /** The files that the latest run went into, and how many commands it ran. */
  lastRun = { files: [] as readonly string[], commands: 0 };
  /** What the first configuration cost, once there has been a run. */
  private firstWork: number | undefined;

  /** Goals that the `earlier` setups of the root have are left to those. */
  constructor(
    readonly root: Root,
    setup: Setup,
    readonly shared: Shared,
    earlier: readonly Runner[] = [],
  ) {
    this.choices = new Choices(shared.environment, setup);
    this.steering = new Steering(shared.coverage, (node) => earlier.some(({ steering }) => steering.goals.has(node)));
  }

  /** What it reaches counts once it is accepted. With `endsAtError`, it is of no use after a new fatal error. */
  explore(flips: Flips, endsAtError: boolean): Interpreter {
    const { steering, shared } = this;
    steering.startRun();
    const run = this.run(flips, shared.coverage, steering, endsAtError);
    steering.noteMenus(run);
    return run;
  }

  /** A run from which no other will follow. */
  repeat(flips: Flips): Interpreter {
    return this.run(flips, this.shared.coverage, undefined, false);
  }

  /** A run that only answers a question, and reaches nothing. */
  rerun(flips: Flips): Interpreter {
    return this.run(flips, new Coverage(false, this.shared.coverage.ownedNames), undefined, true);
  }

  discard(): void {
    this.shared.coverage.discard();
    this.steering.discardRun();
  }

  acceptAsFirst(run: Interpreter): void {
    this.hasGoneFurther = this.shared.coverage.hasGoneFurther();
    this.shared.coverage.accept();
    this.base = run.configuration.flips;
    this.size = run.steps;
    this.firstCalls = run.configuration.calls.filter(({ name }) => name === "project").slice(0, 1);
    this.firstWork = run.work;
    for (const { node } of run.fatalErrors) this.tolerated.add(node);
  }

  newFatalErrors({ fatalErrors }: Interpreter): Call[] {
    const distinct = new Map(fatalErrors.map((call) => [call.node, call]));
    return [...distinct.values()].filter(({ node }) => !this.tolerated.has(node));
  }

  /** Whether the project lets itself be configured like this. */
  isAccepted(run: Interpreter): boolean {
    return run.configuration.failures.length === 0 && this.newFatalErrors(run).length === 0;
  }

  /** The choices by which a configuration differs from the first. */
  differences({ flips }: Pick<Configuration, "flips">): Choice[] {
    return [...flips].flatMap(([id, value]) => (this.base.get(id) === value ? [] : (this.choices.get(id) ?? [])));
  }

  private run(flips: Flips, coverage: Coverage, steering: Steering | undefined, endsAtError: boolean): Interpreter {
    const { choices, firstWork } = this;
    const { environment, grants, effort } = this.shared;
    const tolerated = endsAtError ? this.tolerated : undefined;
    const grant = firstWork === undefined ? grants.forFirstRun() : grants.forOtherRun(firstWork);
    const settings = { environment, choices, flips: new Map(flips), coverage, steering, tolerated };
    const run = runProject(this.root, settings, grant);
    this.firstWork ??= run.work;
    this.lastRun = { files: coverage.takeFilesOfRun(), commands: run.steps };
    effort.runs++;
    effort.commands += run.steps;
    return run;
  }
}
