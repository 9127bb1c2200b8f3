import type { LabelledSpan } from "../core/findings.js";
import { usualSetup } from "../interpreter/choices/choices.js";
import type { Root } from "../interpreter/runs.js";
import type { Configuration } from "../model/configuration.js";
import { giveUp } from "../model/giving-up.js";
import type { Setup } from "../model/setups.js";
import type { CommandNode } from "../parser/syntax.js";
import { Budget } from "./budget.js";
import { Exploration, SMALL_RUN } from "./exploration.js";
import { runFirst } from "./first-run.js";
import { Runner, type Shared, steppedOver, textOfFatalError } from "./runner.js";
import { Separations } from "./separations.js";
import { runSituation, type Situation, situationsOf } from "./situations.js";
import { describeWay } from "./wording.js";

const MOST_FRUITLESS_PLANS = 2;
/** A project whose runs are small gets twice as many. */
const MOST_SEPARATING_RUNS = 2;

/** A configuration, and what made it. */
export interface Made {
  readonly configuration: Configuration;
  readonly runner: Runner;
}

/** The setups of a root besides the usual one. */
export interface Setups {
  /** They run whatever they cost. */
  readonly named: readonly Setup[];
  /** Asked after the named ones have run, the most telling first. They run while the budget lasts. */
  offered(): Iterable<Setup>;
}

/** Code that no run of the root has reached. */
export interface Lead {
  readonly node: CommandNode;
  /** The choices that should reach it. Ordinary text. */
  readonly way: string;
  /** False if it was tried in vain, or the project refuses it. */
  readonly isUntried: boolean;
  readonly worth: number;
}

/** Picks the configurations of one root: the usual one, the named ones, those that it offers, and then other choices. */
export class RootSearch {
  readonly budget = new Budget();
  /** The named setups that the project refuses, each at its fatal error. */
  readonly refusals: LabelledSpan[] = [];
  readonly untriedSetups: Setup[] = [];
  private readonly explorations: Exploration[] = [];
  private readonly separations = new Separations();
  private situations: readonly Situation[] = [];
  private isCutShort = false;

  constructor(
    private readonly root: Root,
    private readonly shared: Shared,
  ) {}

  *configurations({ named, offered }: Setups): Generator<Made> {
    const { budget } = this;
    yield this.start(usualSetup(this.shared.environment, this.root.file));
    if (this.isCutShort) return;
    for (const setup of named) yield this.start(setup);
    let fruitless = 0;
    for (const setup of offered()) {
      const isWorthIt = fruitless < MOST_FRUITLESS_PLANS || this.largestSize < SMALL_RUN;
      if (!isWorthIt || !budget.setups.allows(this.largestSize)) {
        this.untriedSetups.push(setup);
        continue;
      }
      const made = this.start(setup);
      budget.setups.spend(made.runner.size);
      fruitless = made.runner.hasGoneFurther ? 0 : fruitless + 1;
      yield made;
    }
    yield* this.flipping();
    if (!this.isCutShort) yield* this.standingElsewhere();
  }

  *leads(): Generator<Lead> {
    for (const exploration of this.explorations) {
      const { steering, choices, base } = exploration.runner;
      const open = new Set(exploration.openGoals());
      for (const goal of steering.goals.values()) {
        const { node, worth, ways, likeliestWay } = goal;
        if (this.shared.coverage.hasReached(node)) continue;
        const way = describeWay(ways[0] ?? likeliestWay, base, choices);
        yield { node, way, worth, isUntried: open.has(goal) && this.shared.coverage.missesOf(node) === 0 };
      }
    }
  }

  private get largestSize(): number {
    return Math.max(...this.explorations.map(({ runner }) => runner.size));
  }

  private start(setup: Setup): Made {
    const earlier = this.explorations.map(({ runner }) => runner);
    const runner = new Runner(this.root, setup, this.shared, earlier);
    const run = runFirst(runner, this.budget);
    const [error] = run.fatalErrors;
    if (error && setup.standing === "named" && setup.description !== undefined) {
      const label = `${setup.description}, the project stops here: ${textOfFatalError(error)}`;
      this.refusals.push({ span: error.node, label });
    }
    this.isCutShort ||= run.configuration.failures.length > 0;
    const exploration = new Exploration(runner, this.budget);
    exploration.noteOptionalFolders(run.configuration);
    if (this.explorations.push(exploration) === 1) {
      this.situations = situationsOf(run);
      this.separations.note(run.configuration);
    }
    return { configuration: steppedOver(run), runner };
  }

  private *flipping(): Generator<Made> {
    for (let fruitless = 0; fruitless < MOST_FRUITLESS_PLANS && !this.isCutShort; ) {
      const offers = this.explorations.flatMap((exploration) => {
        const plan = exploration.plan();
        return plan ? [{ exploration, plan }] : [];
      });
      const [best] = offers.sort((left, right) => right.plan.worth - left.plan.worth);
      if (!best) return;
      const configuration = best.exploration.run(best.plan);
      if (configuration && best.exploration === this.explorations[0]) this.separations.note(configuration);
      if (configuration) yield { configuration, runner: best.exploration.runner };
      else fruitless++;
    }
  }

  /** Most builds that break for somebody worked for their author, so the usual setup is run where others stand. */
  private *standingElsewhere(): Generator<Made> {
    const { budget } = this;
    const runner = this.explorations[0]?.runner;
    if (!runner || this.root.kind !== "project") return;
    for (const situation of this.situations) {
      const configuration = runSituation(situation, runner, budget);
      if (configuration) yield { configuration, runner };
    }
    for (let count = 0, flips = this.separations.takeRun(); flips; count++, flips = this.separations.takeRun()) {
      if (count === MOST_SEPARATING_RUNS * (runner.size < SMALL_RUN ? 2 : 1) || !budget.situations.allows(runner.size))
        return giveUp("a run with an option off that other code may count on", { calls: runner.firstCalls });
      const run = runner.repeat(new Map([...runner.base, ...flips]));
      budget.situations.spend(run.steps);
      if (!runner.isAccepted(run)) this.shared.coverage.discard();
      else {
        this.shared.coverage.accept();
        yield { configuration: steppedOver(run), runner };
      }
    }
  }
}
