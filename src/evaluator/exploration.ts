import { show } from "../core/display.js";
import type { Call } from "../model/call.js";
import type { Configuration } from "../model/configuration.js";
import type { Choice } from "../model/origins.js";
import { Choices, type Flips } from "./choices.js";
import { Coverage } from "./coverage.js";
import type { Environment } from "./environment.js";
import type { Interpreter } from "./interpreter.js";
import { type Plan, planRun } from "./planning.js";
import { type Root, runProject } from "./runs.js";
import { choicesBehind } from "./solver.js";
import { type Goal, Steering } from "./steering.js";

/** Budgets are counted in runs and commands, never in time, so that the same input gives the same result. */
const COMMAND_BUDGET = 1_500_000;
const MOST_CONFIGURATIONS = 12;
const MOST_RETRIES = 4;
const MOST_FIRST_RETRIES = 12;
const MOST_CONFIRMATIONS = 8;
/** Arms that only set variables are worth this many configurations, and no more. */
const CONFIGURATIONS_FOR_SMALL_GOALS = 5;
const SMALL_WORTH = 10;

/** The configurations of one root. */
export class Exploration {
  readonly choices: Choices;
  private readonly steering: Steering;
  /** What the first configuration had to flip to get past the project's own checks. Every run starts from it. */
  private base: Flips = new Map();
  /** The fatal errors that nothing avoids. */
  private readonly tolerated = new Set<object>();
  private readonly refusedPlatforms = new Set<string>();
  private readonly confirmations = new Map<string, Configuration | undefined>();
  private confirmationCount = 0;
  private spent = 0;

  constructor(
    private readonly root: Root,
    private readonly environment: Environment,
    private readonly coverage: Coverage,
  ) {
    this.choices = new Choices(environment);
    this.steering = new Steering(coverage);
  }

  *configurations(): Generator<Configuration> {
    const first = this.runFirst();
    const isCutShort = first.failures.length > 0;
    yield first;
    for (
      let count = 1, fruitless = 0;
      !isCutShort && count < MOST_CONFIGURATIONS && fruitless < 3 && this.spent < COMMAND_BUDGET;
    ) {
      const plan = this.plan(count);
      if (!plan || (count >= CONFIGURATIONS_FOR_SMALL_GOALS && plan.worth < SMALL_WORTH)) return;
      const configuration = this.runFlipped(plan.flips);
      this.confirmations.clear();
      if (configuration && this.coverage.accept() > 0) {
        count++;
        yield configuration;
      } else fruitless++;
    }
  }

  /** The flipped choices that these calls depend on, by their guards and their arguments. */
  flipsBehind({ flips }: Configuration, calls: readonly Call[], viaArguments: boolean): Choice[] {
    if (flips.size === this.base.size && [...flips].every(([id, value]) => this.base.get(id) === value)) return [];
    const origins = calls.flatMap((call) => [
      call.guard,
      ...(viaArguments ? call.expansions.map(({ origin }) => origin) : []),
    ]);
    const choices = new Set([...new Set(origins)].flatMap((origin) => choicesBehind(origin, 2000)));
    return [...choices].filter(({ id }) => flips.has(id) && flips.get(id) !== this.base.get(id));
  }

  /** The flips by which a configuration differs from the first. */
  differences({ flips }: Configuration): Choice[] {
    return [...flips].flatMap(([id, value]) => (this.base.get(id) === value ? [] : (this.choices.get(id) ?? [])));
  }

  /** Runs a configuration again without the undeclared flips that the guards of these calls do not need. */
  confirm(configuration: Configuration, calls: readonly Call[]): Configuration | undefined {
    const needed = new Set(this.flipsBehind(configuration, calls, false));
    const dropped = this.differences(configuration).filter((choice) => !choice.isDeclared && !needed.has(choice));
    if (dropped.length === 0) return configuration;
    const flips = new Map(configuration.flips);
    for (const { id } of dropped) flips.delete(id);
    const key = JSON.stringify([...flips]);
    if (
      !this.confirmations.has(key) &&
      this.confirmationCount < MOST_CONFIRMATIONS &&
      this.spent < 2 * COMMAND_BUDGET
    ) {
      this.confirmationCount++;
      const run = this.run(new Map([...this.base, ...flips]), false);
      this.confirmations.set(
        key,
        this.newFatalErrors(run).length === 0 && run.configuration.failures.length === 0
          ? run.configuration
          : undefined,
      );
    }
    return this.confirmations.get(key);
  }

  private run(flips: Flips, isExploring = true): Interpreter {
    const { environment, choices, steering } = this;
    if (isExploring) steering.startRun();
    const coverage = isExploring ? this.coverage : new Coverage(false);
    const run = runProject(this.root, { environment, choices, flips, coverage, ...(isExploring && { steering }) });
    this.spent += run.steps;
    return run;
  }

  private newFatalErrors({ fatalErrors }: Interpreter): Call[] {
    return fatalErrors.filter(({ node }) => !this.tolerated.has(node));
  }

  /** A fatal error says that a choice is not one of the project's, so the first run looks for choices that are. */
  private runFirst(): Configuration {
    const tried = new Map<object, number>();
    let run = this.run(this.base);
    for (
      let retries = 0;
      retries < MOST_FIRST_RETRIES && this.spent < COMMAND_BUDGET / 2 && run.configuration.failures.length === 0;
      retries++
    ) {
      const flips = this.escape(run, tried);
      if (!flips) break;
      const before = this.newFatalErrors(run);
      this.coverage.discard();
      this.steering.goals.clear();
      run = this.run(flips);
      const [stuck] = before;
      // A guess that did not help is taken back, so that the first configuration stays the default one.
      if (run.fatalErrors.some(({ node }) => node === stuck?.node)) {
        this.coverage.discard();
        this.steering.goals.clear();
        run = this.run(this.base);
      } else this.base = flips;
    }
    this.coverage.accept();
    for (const call of run.fatalErrors) {
      if (this.tolerated.has(call.node) && run.configuration.gaps.some((gap) => gap.call?.node === call.node)) continue;
      this.tolerated.add(call.node);
      const description = `a fatal error that was stepped over: ${show(call.values.slice(1).join("")).trim().slice(0, 80)}`;
      run.configuration.gaps.push({ call, description, commands: true, targets: true, variables: true, paths: true });
    }
    return run.configuration;
  }

  private escape(run: Interpreter, tried: Map<object, number>): Flips | undefined {
    for (const { node, guard } of this.newFatalErrors(run)) {
      const isAdmitted = (way: Flips): boolean => ![...way.keys()].some((id) => id === "version" || this.base.has(id));
      const switchOff = choicesBehind(guard?.parent, 40)
        .filter(({ initial, isDeclared }) => isDeclared && initial === "ON")
        .slice(0, 1);
      const ways = [
        ...(this.steering.escapes.get(node) ?? []),
        ...switchOff.map(({ id }) => new Map([[id, "OFF"]])),
      ].filter(isAdmitted);
      const way = ways[tried.get(node) ?? 0];
      tried.set(node, (tried.get(node) ?? 0) + 1);
      if (way) return new Map([...this.base, ...way]);
      this.tolerated.add(node);
    }
    return undefined;
  }

  /** First each other platform by itself, then declared choices, and then any. */
  private plan(count: number): Plan | undefined {
    const goals: Goal[] = [];
    const isRefused = (way: Flips): boolean => this.refusedPlatforms.has(way.get("platform") ?? "");
    for (const goal of this.steering.goals.values()) {
      while (goal.ways[0] && isRefused(goal.ways[0])) goal.ways.shift();
      if (goal.ways.length > 0 && !this.coverage.hasReached(goal.node)) goals.push(goal);
    }
    const isOnly = (platform: string) => (way: Flips) =>
      way.get("platform") === platform && [...way.keys()].every((id) => id === "platform" || this.base.has(id));
    const isDeclared = (way: Flips): boolean =>
      [...way.keys()].every((id) => this.base.has(id) || this.choices.get(id)?.isDeclared);
    const isCostly = this.spent / count > COMMAND_BUDGET / 8;
    const stages = isCostly
      ? []
      : [...(count < 3 ? [isOnly("windows"), isOnly("macos")] : []), ...(count < 4 ? [isDeclared] : [])];
    for (const admits of [...stages, (): boolean => true]) {
      const plan = planRun(goals, this.choices, admits);
      if (plan) return plan;
    }
    return undefined;
  }

  /** Undoes the flips that lead to a fatal error, and tries again. */
  private runFlipped(planned: Flips): Configuration | undefined {
    const flips = new Map([...this.base, ...planned]);
    for (let retries = 0; retries <= MOST_RETRIES; retries++) {
      const known = new Set(this.steering.goals.keys());
      const run = this.run(new Map(flips));
      const errors = this.newFatalErrors(run);
      if (errors.length === 0 && run.configuration.failures.length === 0) return run.configuration;
      this.coverage.discard();
      for (const node of this.steering.goals.keys()) if (!known.has(node)) this.steering.goals.delete(node);
      if (errors.length === 0 || this.spent > COMMAND_BUDGET || !this.repair(flips, errors, retries)) return undefined;
    }
    return undefined;
  }

  private repair(flips: Map<string, string>, errors: readonly Call[], retries: number): boolean {
    const before = new Map(flips);
    const isFlipped = (id: string): boolean => before.has(id) && !this.base.has(id);
    for (const { node, guard } of new Map(errors.map((call) => [call.node, call])).values()) {
      // The project often says what it wants: a second option, or a program that works.
      const [way] = retries < 2 ? (this.steering.escapes.get(node) ?? []) : [];
      if (way && ![...way.keys()].some((id) => before.has(id) || id === "platform" || id === "version")) {
        for (const [id, value] of way) flips.set(id, value);
        continue;
      }
      const suspects = choicesBehind(guard, 2000)
        .map(({ id }) => id)
        .filter(isFlipped);
      const culprits = suspects.length > 1 ? suspects.filter((id) => id !== "platform") : suspects;
      for (const id of culprits.slice(0, retries + 1)) flips.delete(id);
      if (culprits.length === 0)
        for (const id of before.keys()) if (isFlipped(id) && !this.choices.get(id)?.isDeclared) flips.delete(id);
    }
    const platform = before.get("platform");
    if (platform && !flips.has("platform")) this.refusedPlatforms.add(platform);
    const isChanged = flips.size !== before.size || [...flips.keys()].some((id) => !before.has(id));
    return isChanged && flips.size > this.base.size;
  }
}
