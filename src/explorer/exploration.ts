import { show } from "../core/display.js";
import { isOff } from "../core/truth.js";
import type { Budget } from "../interpreter/choices/budget.js";
import { Choices, type Flips } from "../interpreter/choices/choices.js";
import { Coverage } from "../interpreter/choices/coverage.js";
import { choicesBehind } from "../interpreter/choices/solver.js";
import { type Goal, Steering } from "../interpreter/choices/steering.js";
import type { Environment } from "../interpreter/environment.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { type Root, runProject } from "../interpreter/runs.js";
import type { Call } from "../model/call.js";
import type { Configuration } from "../model/configuration.js";
import type { Choice } from "../model/origins.js";
import type { CommandNode } from "../parser/syntax.js";
import { causesOf } from "./causes.js";
import { type Plan, planRun } from "./planning.js";
import { areSame, RefusedChoices } from "./refused-choices.js";
import { overruledSwitches } from "./rival-switches.js";

const MOST_CONFIGURATIONS = 10;
const MOST_FRUITLESS_PLANS = 2;
const MOST_RETRIES = 6;
const MOST_FIRST_RETRIES = 12;
const MOST_CONFIRMATIONS = 8;
/** A run must promise one point of worth (see outline.ts) for this many commands, and more with each one made. */
const COMMANDS_PER_POINT = 1500;

/** Flips that may avoid a fatal error. */
interface Detour {
  readonly error: Call;
  readonly way: Flips;
}

/** The configuration of a run, with a gap for each fatal error: real CMake gets past it only with other inputs. */
function steppedOver({ configuration, fatalErrors }: Interpreter): Configuration {
  const firsts = new Map(fatalErrors.toReversed().map((call) => [call.node, call]));
  for (const call of [...firsts.values()].reverse()) {
    const description = `a fatal error that was stepped over: ${show(call.values.slice(1).join("")).trim().slice(0, 80)}`;
    configuration.gaps.push({ call, description, commands: true, targets: true, variables: true, paths: true });
  }
  return configuration;
}

/** The configurations of one root. */
export class Exploration {
  private readonly choices: Choices;
  private readonly steering: Steering;
  private readonly refused: RefusedChoices;
  /** What the first configuration had to flip to get past the project's own checks. Every run starts from it. */
  private base: Flips = new Map();
  /** The fatal errors that nothing avoids. */
  private readonly tolerated = new Set<CommandNode>();
  private readonly confirmations = new Map<string, Configuration | undefined>();
  private confirmationCount = 0;
  /** The commands of the first configuration. */
  private size = 0;
  /** What they cost, once there has been a run. */
  private firstWork: number | undefined;

  constructor(
    private readonly root: Root,
    private readonly environment: Environment,
    private readonly coverage: Coverage,
    private readonly budget: Budget,
  ) {
    this.choices = new Choices(environment);
    this.steering = new Steering(coverage);
    this.refused = new RefusedChoices(this.choices);
  }

  *configurations(): Generator<Configuration> {
    const first = [this.runFirst()];
    const isCutShort = first.some(({ failures }) => failures.length > 0);
    // Taken out of its holder, so that its memory is free while the others run.
    yield* first.splice(0);
    let [count, fruitless] = [1, 0];
    while (
      !isCutShort &&
      count < MOST_CONFIGURATIONS &&
      fruitless < MOST_FRUITLESS_PLANS &&
      this.budget.allows(this.size)
    ) {
      const plan = this.plan(count);
      if (!plan) return;
      const made = this.runFlipped(plan);
      if (made.length === 0) fruitless++;
      count += made.length;
      yield* made.splice(0);
      this.confirmations.clear();
    }
  }

  /** The flipped choices that these calls depend on, by their guards and their arguments. */
  flipsBehind({ flips }: Configuration, calls: readonly Call[], viaArguments: boolean): Choice[] {
    if (areSame(flips, this.base)) return [];
    const origins = calls.flatMap((call) => [
      call.guard,
      ...(viaArguments ? call.expansions.map(({ origin }) => origin) : []),
    ]);
    const choices = new Set([...new Set(origins)].flatMap((origin) => choicesBehind(origin, 2000)));
    return [...choices].filter(({ id }) => flips.has(id) && flips.get(id) !== this.base.get(id));
  }

  /** The fewest of those that explain why these calls run. */
  causesOf({ flips }: Configuration, calls: readonly Call[]): Choice[] {
    if (areSame(flips, this.base)) return [];
    return causesOf(calls, ({ id }) => flips.has(id) && flips.get(id) !== this.base.get(id));
  }

  /** The flips by which a configuration differs from the first. */
  differences({ flips }: Configuration): Choice[] {
    return [...flips].flatMap(([id, value]) => (this.base.get(id) === value ? [] : (this.choices.get(id) ?? [])));
  }

  /** Runs a configuration again without the undeclared flips that these calls' guards do not need, and without rivals. */
  confirm(configuration: Configuration, calls: readonly Call[]): Configuration | undefined {
    const undeclared = this.differences(configuration).filter(({ isDeclared }) => !isDeclared);
    const needed = this.flipsBehind(configuration, calls, false);
    return this.rerunWithout(configuration, [
      ...undeclared.filter((choice) => !needed.includes(choice)),
      ...overruledSwitches(this.environment, configuration, needed),
    ]);
  }

  /** Runs a configuration again without any flip that these calls do not depend on. */
  isolate(configuration: Configuration, calls: readonly Call[]): Configuration | undefined {
    const needed = new Set(this.flipsBehind(configuration, calls, true));
    return this.rerunWithout(
      configuration,
      this.differences(configuration).filter((choice) => !needed.has(choice)),
    );
  }

  private rerunWithout(configuration: Configuration, undone: readonly Choice[]): Configuration | undefined {
    const flips = new Map(configuration.flips);
    for (const { id } of undone) flips.delete(id);
    if (flips.size === configuration.flips.size) return configuration;
    const key = JSON.stringify([...flips]);
    if (
      !this.confirmations.has(key) &&
      this.confirmationCount < MOST_CONFIRMATIONS &&
      this.budget.allowsOverdraft(this.size)
    ) {
      this.confirmationCount++;
      const { environment, choices } = this;
      const run = runProject(
        this.root,
        {
          environment,
          choices,
          flips: new Map([...this.base, ...flips]),
          coverage: new Coverage(false),
        },
        this.budget.forOtherRun(this.firstWork ?? 0),
      );
      this.budget.spend(run.steps);
      this.confirmations.set(key, this.isAccepted(run) ? steppedOver(run) : undefined);
    }
    return this.confirmations.get(key);
  }

  private explore(flips: Flips, tolerated?: ReadonlySet<CommandNode>): Interpreter {
    const { environment, choices, steering, coverage } = this;
    steering.startRun();
    const grant = this.firstWork === undefined ? this.budget.forFirstRun() : this.budget.forOtherRun(this.firstWork);
    return runProject(this.root, { environment, choices, flips: new Map(flips), coverage, steering, tolerated }, grant);
  }

  private discard(run: Interpreter): void {
    this.budget.spend(run.steps);
    this.coverage.discard();
    this.steering.discardRun();
  }

  private newFatalErrors({ fatalErrors }: Interpreter): Call[] {
    return [...new Map(fatalErrors.map((call) => [call.node, call])).values()].filter(
      ({ node }) => !this.tolerated.has(node),
    );
  }

  private isAccepted(run: Interpreter): boolean {
    return run.configuration.failures.length === 0 && this.newFatalErrors(run).length === 0;
  }

  /** A fatal error says that a choice is not one of the project's, so the first run looks for choices that are. */
  private runFirst(): Configuration {
    const tried = new Map<CommandNode, number>();
    let run = this.explore(this.base);
    this.budget.earn(run.steps);
    this.firstWork = run.work;
    for (let retries = 0; retries < MOST_FIRST_RETRIES && run.configuration.failures.length === 0; retries++) {
      const detour = this.budget.allows(run.steps) ? this.nextEscape(run, tried) : undefined;
      if (!detour) break;
      const before = run.configuration.flips;
      this.discard(run);
      run = this.explore(new Map([...before, ...detour.way]));
      if (!run.fatalErrors.some(({ node }) => node === detour.error.node) && !this.leavesToOutsider(run, detour))
        continue;
      // A guess that did not help is taken back, so that the first configuration stays the default one.
      this.discard(run);
      run = this.explore(before);
    }
    this.coverage.accept();
    this.base = run.configuration.flips;
    this.size = run.steps;
    this.firstWork = run.work;
    this.tolerated.clear();
    for (const { node } of run.fatalErrors) this.tolerated.add(node);
    return steppedOver(run);
  }

  /**
   * Whether the detour never even opens the file of the failed check, thanks to a variable that the project does not
   * declare. Such a variable says that a parent project has run that file already, and here none has.
   */
  private leavesToOutsider({ configuration }: Interpreter, { error, way }: Detour): boolean {
    return (
      [...way.keys()].some(
        (id) => this.choices.get(id)?.subject.type === "variable" && !this.choices.get(id)?.isDeclared,
      ) && !configuration.calls.some(({ node }) => node.file === error.node.file)
    );
  }

  private nextEscape(run: Interpreter, tried: Map<CommandNode, number>): Detour | undefined {
    const isAdmitted = (way: Flips): boolean =>
      ![...way.keys()].some((id) => id === "version" || run.configuration.flips.has(id));
    for (const error of this.newFatalErrors(run)) {
      const { node, guard } = error;
      const option = choicesBehind(guard?.parent, 40).find(({ initial, isDeclared }) => isDeclared && initial === "ON");
      const ways = [...(this.steering.escapes.get(node) ?? []), ...(option ? [new Map([[option.id, "OFF"]])] : [])];
      const way = ways.filter(isAdmitted)[tried.get(node) ?? 0];
      tried.set(node, (tried.get(node) ?? 0) + 1);
      if (way) return { error, way };
      this.tolerated.add(node);
    }
    return undefined;
  }

  /** What a run may flip: first switch declared choices on, then try each other platform, and then anything. */
  private stages(count: number): ((way: Flips) => boolean)[] {
    const every = (test: (id: string, value: string) => unknown) => (way: Flips) =>
      [...way].every(([id, value]) => this.base.has(id) || test(id, value));
    const onlyPlatform = (platform: string) => every((id, value) => id === "platform" && value === platform);
    // Switching something off tends to hide the code that other flips of the same run are meant to reach.
    const adds = (id: string, value: string): boolean => id !== "platform" && !isOff(value);
    const addsDeclared = every((id, value) => adds(id, value) && this.choices.get(id)?.isDeclared);
    const isAffordable = (runs: number): boolean => this.budget.allows(runs * this.size);
    return [
      ...(count === 1 && isAffordable(2) ? [addsDeclared] : []),
      ...(count <= 2 && (isAffordable(6) || count === 1) ? [onlyPlatform("windows")] : []),
      ...(count <= 3 && isAffordable(20) ? [onlyPlatform("macos")] : []),
      ...(count <= 4 ? [every((_id, value) => !isOff(value))] : []),
      () => true,
    ];
  }

  private plan(count: number): Plan | undefined {
    const goals: Goal[] = [];
    for (const goal of this.steering.goals.values()) {
      while (goal.ways[0] && this.refused.refuses(goal.ways[0])) goal.ways.shift();
      if (goal.ways.length > 0 && !this.coverage.hasReached(goal.node)) goals.push(goal);
    }
    for (const admits of this.stages(count)) {
      const plan = planRun(goals, this.choices, admits);
      if (plan && plan.worth >= (this.size / COMMANDS_PER_POINT) * Math.min(count, 4)) {
        return plan;
      }
    }
    return undefined;
  }

  /** The configuration, if it reaches something new. Flips that lead to a fatal error are undone, and it is run again. */
  private runFlipped({ flips: planned, goals }: Plan): Configuration[] {
    let previous = this.base;
    for (let retries = 0; retries <= MOST_RETRIES && this.budget.allows(this.size); retries++) {
      const flips = new Map([...this.base, ...this.refused.apply(planned)]);
      if (areSame(flips, previous) || areSame(flips, this.base)) break;
      previous = flips;
      const run = this.explore(flips, this.tolerated);
      if (this.isAccepted(run)) {
        for (const goal of goals) goal.ways.shift();
        this.budget.spend(run.steps);
        return this.coverage.accept() > 0 ? [steppedOver(run)] : [];
      }
      const flipped = new Map([...flips].filter(([id, value]) => this.base.get(id) !== value));
      for (const error of this.newFatalErrors(run))
        this.refused.learn(error, flipped, this.steering.escapes.get(error.node) ?? []);
      this.discard(run);
    }
    // Most of the goals are not to blame, so only those whose flips were undone lose their turn.
    const kept = this.refused.apply(planned);
    const isBlamed = ({ ways: [way] }: Goal): boolean => [...(way ?? [])].some(([id, value]) => kept.get(id) !== value);
    for (const goal of goals.some(isBlamed) ? goals.filter(isBlamed) : goals) goal.ways.shift();
    return [];
  }
}
