import { isOff } from "../core/truth.js";
import type { Flips } from "../interpreter/choices/choices.js";
import type { Goal } from "../interpreter/conditions/steering.js";
import type { Configuration } from "../model/configuration.js";
import { giveUp } from "../model/giving-up.js";
import type { Budget } from "./budget.js";
import { type OptionalFolder, optionalFoldersOf, withoutUnneededFolders } from "./optional-folders.js";
import { type Plan, planRun } from "./planning.js";
import { areSame, RefusedChoices } from "./refused-choices.js";
import { type Runner, steppedOver } from "./runner.js";

const MOST_RETRIES = 6;
/** So many keep their large optional folders. Later ones leave out those that their goals do not need. */
const WHOLE_CONFIGURATIONS = 3;
/** Below this many commands, a run is too cheap to be worth sharing between a platform and other choices. */
export const SMALL_RUN = 1000;
/** A goal that a run was planned for, and did not reach, promises this many times less. */
const LOSS_PER_MISS = 4;
/** A run must promise one point of worth (see outline.ts) for this many commands, and more with each one made. */
const COMMANDS_PER_POINT = 1500;

/** Flips the choices of one setup, to reach what its first configuration did not. */
export class Exploration {
  private readonly refused: RefusedChoices;
  private readonly optionalFolders = new Map<string, OptionalFolder>();
  private count = 1;
  /** Those of all its configurations but the first. */
  private commands = 0;

  constructor(
    readonly runner: Runner,
    private readonly budget: Budget,
  ) {
    this.refused = new RefusedChoices(runner.choices);
  }

  noteOptionalFolders(configuration: Configuration): void {
    for (const each of optionalFoldersOf(configuration))
      this.optionalFolders.set(`${each.option.id} ${each.folder}`, each);
  }

  /** Those that no run has reached, and to which a way is left. */
  openGoals(): Goal[] {
    const { steering, shared } = this.runner;
    return [...steering.goals.values()].filter((goal) => {
      while (goal.ways[0] && this.refused.refuses(goal.ways[0])) goal.ways.shift();
      return goal.ways.length > 0 && !shared.coverage.hasReached(goal.node);
    });
  }

  /** The next run, if one is worth making. */
  plan(): Plan | undefined {
    const { choices, size, shared } = this.runner;
    if (!this.budget.choices.allows(size)) return undefined;
    const goals = this.openGoals();
    const usualSize = Math.max(size, this.commands / Math.max(1, this.count - 1));
    // The options of a project get one run, however little they add beside the rest of it.
    const leastWorth = this.count === 1 ? 0 : (usualSize / COMMANDS_PER_POINT) * Math.min(this.count, 4);
    for (const admits of this.stages()) {
      const plan = planRun(
        goals,
        choices,
        admits,
        (goal) => goal.worth / LOSS_PER_MISS ** shared.coverage.missesOf(goal.node),
      );
      if (plan && plan.worth >= leastWorth) return plan;
    }
    return undefined;
  }

  /** The configuration, if it reaches something new. Flips that lead to a fatal error are undone, and it is run again. */
  run(plan: Plan): Configuration | undefined {
    const { goals } = plan;
    const planned =
      this.count >= WHOLE_CONFIGURATIONS ? withoutUnneededFolders(plan, this.optionalFolders.values()) : plan.flips;
    const { runner } = this;
    const { base, shared } = runner;
    let previous = base;
    for (let retries = 0; retries <= MOST_RETRIES && this.budget.choices.allows(runner.size); retries++) {
      const flips = new Map([...base, ...this.refused.apply(planned)]);
      if (areSame(flips, previous) || areSame(flips, base)) break;
      previous = flips;
      const run = runner.explore(flips, true);
      this.budget.choices.spend(run.steps);
      if (runner.isAccepted(run)) {
        for (const goal of goals) {
          goal.ways.shift();
          if (!shared.coverage.hasReached(goal.node)) shared.coverage.noteMiss(goal.node);
        }
        if (shared.coverage.accept() === 0) return undefined;
        this.noteOptionalFolders(run.configuration);
        this.count++;
        this.commands += run.steps;
        return steppedOver(run);
      }
      for (const { span } of run.configuration.failures)
        giveUp("a configuration with other choices", run.configuration, span);
      const flipped = new Map([...flips].filter(([id, value]) => base.get(id) !== value));
      for (const error of runner.newFatalErrors(run))
        this.refused.learn(error, flipped, runner.steering.escapes.get(error.node) ?? []);
      runner.discard();
    }
    // Most of the goals are not to blame, so only those whose flips were undone lose their turn.
    const kept = this.refused.apply(planned);
    const isBlamed = ({ ways: [way] }: Goal): boolean => [...(way ?? [])].some(([id, value]) => kept.get(id) !== value);
    for (const goal of goals.some(isBlamed) ? goals.filter(isBlamed) : goals) goal.ways.shift();
    return undefined;
  }

  /** What a run may flip: first switch declared choices on, then try each other platform, and then anything. */
  private stages(): ((way: Flips) => boolean)[] {
    const { count } = this;
    const { base, choices, size } = this.runner;
    const every = (test: (id: string, value: string) => unknown) => (way: Flips) =>
      [...way].every(([id, value]) => base.has(id) || test(id, value));
    const onlyPlatform = (platform: string) => every((id, value) => id === choices.platform.id && value === platform);
    // Switching something off tends to hide the code that other flips of the same run are meant to reach.
    const adds = (id: string, value: string): boolean => id !== choices.platform.id && !isOff(value);
    const addsDeclared = every((id, value) => adds(id, value) && choices.get(id)?.isDeclared);
    const isAffordable = (runs: number): boolean => this.budget.choices.allows(runs * size);
    return [
      ...(count === 1 && isAffordable(2) ? [addsDeclared] : []),
      ...(count <= 2 && (isAffordable(6) || count === 1) ? [onlyPlatform("windows")] : []),
      ...(count <= 3 && size < SMALL_RUN ? [onlyPlatform("macos")] : []),
      ...(count <= 4 ? [every((_id, value) => !isOff(value))] : []),
      () => true,
    ];
  }
}
