import { choicesBehind } from "../interpreter/conditions/solver.js";
import type { Call } from "../model/call.js";
import type { Configuration } from "../model/configuration.js";
import { type Choice, variableOf } from "../model/origins.js";
import type { Budget } from "./budget.js";
import { causesOf } from "./causes.js";
import { overruledSwitches } from "./overruled-switches.js";
import { type Runner, steppedOver } from "./runner.js";
import { describeAll, MOST_NAMED_CHOICES } from "./wording.js";

const MOST_STEPS = 2000;
/** From so many choices on, each is taken back in turn, to see whether the finding needs it. */
const FEWEST_TO_PRUNE = 3;
const MOST_SINGLE_TRIALS = 10;

/** A finding, as far as the search for its choices needs it. */
export interface Symptom {
  readonly calls: readonly Call[];
  /** Whether to find every choice that it needs. Otherwise only the guesses that it does not need are taken back. */
  readonly isThorough: boolean;
  /** Whether one guess that only feeds its arguments may bring it about, as where a failed check adds a source. */
  readonly mayBeFedByGuess: boolean;
  showsIn(rerun: Configuration): boolean;
}

/** What the smallest set of choices that shows a finding is like. */
export interface Shrunk {
  /**
   * `stray-guess`: it has a guess that the finding's own conditions do not ask for. `many`: it is too large to tell.
   * `unknown`: the runs that would tell did not fit the budget, or the project refused them. `disowned`: with those
   * choices the project prints a message that is meant to stop CMake.
   */
  readonly verdict: "plain" | "stray-guess" | "many" | "unknown" | "disowned";
  readonly conditions: string[];
  /** The choices that it takes besides those behind its own calls. */
  readonly others?: readonly Choice[];
  /** How many of the choices are variables that the user gives. */
  readonly optionCount?: number;
}

/** Whether a run with just these choices shows the finding; nothing if no such run can be had. */
type Trial = (kept: readonly Choice[]) => boolean | undefined;

/** The one candidate that shows the finding together with `fixed`, by halving. */
function culpritAmong(candidates: readonly Choice[], fixed: readonly Choice[], shows: Trial): Choice | undefined {
  let left = candidates;
  while (left.length > 1) {
    const half = left.slice(0, left.length >> 1);
    const isInHalf = shows([...fixed, ...half]);
    if (isInHalf === undefined) return undefined;
    left = isInHalf ? half : left.slice(half.length);
  }
  return left.length > 0 && shows([...fixed, ...left]) ? left[0] : undefined;
}

function pruned(choices: readonly Choice[], shows: Trial): readonly Choice[] {
  let needed = choices;
  for (const choice of choices.length < FEWEST_TO_PRUNE ? [] : choices) {
    const rest = needed.filter((each) => each !== choice);
    if (shows(rest)) needed = rest;
  }
  return needed;
}

/** Finds out which of the choices of one configuration bring a finding about. */
export class Shrinker {
  private readonly flipped: Choice[];
  private readonly reruns = new Map<string, Configuration | undefined>();

  constructor(
    private readonly configuration: Configuration,
    private readonly runner: Runner,
    private readonly budget: Budget,
  ) {
    this.flipped = runner.differences(configuration);
  }

  /** By the guards and arguments of the calls alone, with no rerun. */
  conditionsOf(calls: readonly Call[]): string[] {
    const read = this.namedFor(calls);
    if (read.length > 0) return this.describe(read.slice(0, MOST_NAMED_CHOICES));
    const declared = this.flipped.filter(({ isDeclared }) => isDeclared);
    if (declared.length <= MOST_NAMED_CHOICES) return this.describe(declared);
    const isBare = declared.every(({ subject }) => subject.type === "lack");
    return [...this.describe([]), isBare ? "without the optional packages" : "with options other than the defaults"];
  }

  /** The choices that a real configure must make to come to these calls, with `others` among them. */
  choicesFor(calls: readonly Call[], others: readonly Choice[]): Choice[] {
    const { runner, flipped } = this;
    const feeding = this.behind(calls, true).filter(({ isDeclared }) => isDeclared);
    const needed = [...this.causesOf(calls), ...feeding, ...others];
    // What the first configuration had to guess about the machine is true of any on which the project configures.
    const basic = [...runner.base.keys()].flatMap((id) => runner.choices.get(id) ?? []).filter(variableOf);
    return [...new Set([...basic, ...(needed.length > 0 ? needed : flipped)])];
  }

  shrink({ calls, isThorough, mayBeFedByGuess, showsIn }: Symptom): Shrunk {
    const ending = (verdict: Shrunk["verdict"]): Shrunk => ({ verdict, conditions: this.conditionsOf(calls) });
    if (this.flipped.length === 0) return ending("plain");
    const shows: Trial = (kept) => this.trial(kept, showsIn);
    const [guarding, feeding] = [this.behind(calls, false), this.behind(calls, true)];
    const overruled = overruledSwitches(this.runner.shared.environment, this.configuration, guarding);
    const withDeclared = (among: readonly Choice[]): Choice[] =>
      among.filter((choice) => (choice.isDeclared || guarding.includes(choice)) && !overruled.includes(choice));
    const [own, offered] = [withDeclared(feeding), withDeclared(this.flipped)];
    const withOwn = isThorough ? shows(own) : undefined;
    const causes = this.causesOf(calls);
    const weighing = (choices: readonly Choice[]): Shrunk => {
      const needed = pruned(choices, shows);
      const verdict = this.isDisowned(needed, calls) ? "disowned" : "plain";
      return { verdict, conditions: this.describe(needed), optionCount: needed.filter(variableOf).length };
    };
    const byOwnChoices = (): Shrunk =>
      causes.length > 0 ? weighing(causes.slice(0, MOST_NAMED_CHOICES)) : ending("plain");
    if (withOwn) return byOwnChoices();

    const naming = (others: readonly Choice[]): Shrunk => {
      const named = [...new Set([...causes, ...others])];
      return named.length > MOST_NAMED_CHOICES ? ending("many") : { ...weighing(named), others };
    };
    const besidesOwn = (among: readonly Choice[]): Choice[] =>
      among.filter((choice) => !own.includes(choice) && !overruled.includes(choice));
    const withOffered = shows(offered);
    if (withOffered && withOwn === undefined) return byOwnChoices();
    if (withOffered) {
      // It comes from a choice that its own calls know nothing of, such as one that removes a target.
      const culprit = culpritAmong(besidesOwn(offered), own, shows);
      return naming(culprit ? [culprit] : offered.filter(({ isDeclared }) => isDeclared));
    }
    // The project may refuse its options without a guess that one of them needs, and so half of them too.
    const singly =
      withOwn === false && withOffered === undefined ? besidesOwn(offered).slice(0, MOST_SINGLE_TRIALS) : [];
    const option = singly.find((choice) => shows([...own, choice]));
    if (option) return naming([option]);
    const guess = mayBeFedByGuess ? culpritAmong(besidesOwn(feeding), own, shows) : undefined;
    if (guess) return naming([guess]);
    return ending(withOffered === undefined ? "unknown" : "stray-guess");
  }

  /** Lets the reruns go, once the configuration has been judged. */
  forget(): void {
    this.reruns.clear();
  }

  /** Failing a cause, a guess that only got the run past an earlier check says less than what a user can choose. */
  private namedFor(calls: readonly Call[]): Choice[] {
    const causes = this.causesOf(calls);
    if (causes.length > 0) return causes;
    const read = this.behind(calls, true);
    const chosen = read.filter(({ isDeclared, subject }) => isDeclared || subject.type === "version");
    return chosen.length > 0 ? chosen : read;
  }

  /** Whether these choices alone lead to a message such as `message(ERROR ...)`, unless the finding is about that. */
  private isDisowned(choices: readonly Choice[], calls: readonly Call[]): boolean {
    if (calls[0]?.name === "message") return false;
    return this.configuration.gaps.some(({ call }) => {
      const causes = call?.name === "message" ? this.causesOf([call]) : [];
      return causes.length > 0 && causes.every((cause) => choices.includes(cause));
    });
  }

  private describe(choices: readonly Choice[]): string[] {
    return describeAll(choices, this.configuration);
  }

  /** The flipped choices that these calls depend on, by their guards and perhaps by their arguments. */
  private behind(calls: readonly Call[], viaArguments: boolean): Choice[] {
    if (this.flipped.length === 0) return [];
    const origins = calls.flatMap(({ guard, expansions }) => [
      guard,
      ...(viaArguments ? expansions.map(({ origin }) => origin) : []),
    ]);
    const choices = new Set([...new Set(origins)].flatMap((origin) => choicesBehind(origin, MOST_STEPS)));
    return [...choices].filter((choice) => this.flipped.includes(choice));
  }

  private causesOf(calls: readonly Call[]): Choice[] {
    return this.flipped.length === 0 ? [] : causesOf(calls, (choice) => this.flipped.includes(choice));
  }

  private trial(kept: readonly Choice[], showsIn: Symptom["showsIn"]): boolean | undefined {
    const { runner, budget, configuration } = this;
    if (kept.length === this.flipped.length) return true;
    if (kept.length === 0 && runner.isFirstJudged) return false;
    const key = this.flipped.map((choice) => Number(kept.includes(choice))).join("");
    if (!this.reruns.has(key) && budget.reruns.allows(runner.size)) {
      const flips = new Map(runner.base);
      for (const { id } of kept) flips.set(id, configuration.flips.get(id) ?? "");
      const run = runner.rerun(flips);
      budget.reruns.spend(run.steps);
      this.reruns.set(key, runner.isAccepted(run) ? steppedOver(run) : undefined);
    }
    const rerun = this.reruns.get(key);
    return rerun && showsIn(rerun);
  }
}
