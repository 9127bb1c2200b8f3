import { lowerCase } from "../../../core/bytes.js";
import { suggestion } from "../../../core/suggest.js";
import type { Effect } from "../../../knowledge/signatures.js";
import {
  type Argument,
  asHole,
  Call,
  callOf,
  doubtIf,
  type Guess,
  hasUnknownLength,
  type Model,
  type Place,
  type Report,
  type Target,
} from "../../shared/index.js";

/** A way in which a call does not fit its command. */
export interface Problem extends Report {
  readonly at: Place;
  readonly effect: Effect;
  /** The words after it take on a role that they were not meant for. */
  readonly derails?: boolean;
}

export type CallCheck = (call: Call, model: Model) => Iterable<Problem>;

/** By the name of the command. */
export type CallChecks = Readonly<Record<string, CallCheck>>;

export function refused(at: Place, message: string, help: string): Problem {
  return { effect: "refused", at, message, help };
}

export function ignored(at: Place, message: string, help: string): Problem {
  return { effect: "ignored", at, message, help };
}

/** Puts the harm before a sentence that gives its cause. */
export function cmakeStops(cause: string): string {
  return `CMake stops: ${cause.replace(/^[A-Z](?=[a-z]*[ ,])/, lowerCase)}`;
}

/** Ends the message with what was probably meant, if `word` is a typo for one of the `known` words. */
export function orTypo(problem: Problem, word: string, known: Iterable<string>): Problem {
  const hint = suggestion(word, known);
  return hint ? { ...problem, message: problem.message + hint, harm: { ...problem.harm, isTypo: true } } : problem;
}

/** Marks a problem with the shape of a call, if no variable has a part in it. */
export function asWritten(problem: Problem): Problem {
  const { at } = problem;
  const words = at instanceof Call ? at.args : [at];
  const isWritten = words.every(({ node }) => !node.text.includes("$"));
  return { ...problem, isWrongAsWritten: isWritten && callOf(at).expansions.every(({ count }) => count === 1) };
}

/** The argument at `index`, or the call if it has none there. */
export function placeAt(call: Call, index: number): Place {
  return call.args[index] ?? call;
}

function couldBeList(value: string): boolean {
  return hasUnknownLength(value) || asHole(value)?.isMadeUp === true;
}

/** Whether it could stand for any number of arguments, keywords among them. */
export function isOpenEnded({ value, node }: Argument): boolean {
  return node.style === "unquoted" && couldBeList(value);
}

/** Whether the number of arguments is known, and with it the position of each. */
export function isCountKnown(call: Call): boolean {
  return !call.values.some(couldBeList) || !call.args.some(isOpenEnded);
}

/** Whether the author wrote this very word, without quotes. */
export function isBareWord({ value, node }: Argument): boolean {
  return node.style === "unquoted" && node.text === value;
}

/** "A, B or C". */
export function anyOf(words: readonly string[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

/** The target of this name that exists when `call` runs, unless its kind is only a guess about a package. */
export function targetBefore({ configuration }: Model, call: Call, name: string | undefined): Target | undefined {
  const target = name === undefined ? undefined : configuration.targetsByName.get(name);
  if (!target || target.call.order >= call.order || configuration.kind === "sweep") return undefined;
  return target.call.isEmulated && target.type !== "UTILITY" ? undefined : target;
}

/** That no code which could not be seen has done something before the call. `deed` is like "set the policy". */
export function unseenBefore({ configuration }: Model, call: Call | undefined, deed: string): Guess[] {
  const gap = configuration.gaps.find(
    (each) => each.commands === true && (!call || !each.call || each.call.order < call.order),
  );
  return doubtIf(gap, "unseen-code", `Unseen code, ${gap?.description}, may ${deed}.`, gap?.call);
}

export function kindOf({ type, isImported }: Target): string {
  if (isImported) return "an imported target";
  if (type === "UTILITY") return "a custom target";
  const kind = type.toLowerCase().replace("_", " ");
  return `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}`;
}

/** Points from a problem to another place. */
export function withPlace(problem: Problem, at: Place, label: string): Problem {
  return { ...problem, related: [{ at, label }] };
}

export function withTarget(problem: Problem, target: Target): Problem {
  return withPlace(problem, target.nameArgument, "the target is created here");
}

/** Outside a whole project, a policy that is not NEW here may have been set by whoever includes the file. */
export function isSurelyOld({ configuration }: Model, call: Call, policy: string): boolean {
  return configuration.kind === "project" && !call.policies.isNew(policy);
}
