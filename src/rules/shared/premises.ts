import { quote } from "../../core/display.js";
import type { Place } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Guess, Premise } from "../../model/premises.js";
import type { Step, Target } from "../../model/targets.js";
import { showsMultiConfigUse } from "../../queries/configuring/index.js";
import { couldBeMadeUnseen, isAbsent } from "../../queries/generated/index.js";
import { lateFiles, unseenOrderOf } from "../../queries/graph/index.js";
import { isSupplied, likeliestSupplierOf } from "../../queries/suppliers/index.js";
import { describeStep, quoteName } from "./step-names.js";

/** The doubts that a rule can raise by itself, each with what would settle it. */
const SETTLE = {
  "unseen-order": "Let the tool read the package or project that makes the target, or state the order in CMake.",
  "unseen-writer": "Declare what that step writes, in OUTPUT or BYPRODUCTS.",
  "unseen-code": "Let the tool read that package or module.",
  "unknown-value": "Pin the value with -D or --preset.",
  "unknown-program": "Describe the program in the settings, or declare what it reads and writes.",
  "other-configuration": "Pin the configuration that you mean with -D or --preset.",
  "on-purpose": "If it is meant so, nothing needs to be done.",
  spelling: "Read the code: no setting can tell.",
} as const;

type GuessCode = keyof typeof SETTLE;

/** A doubt, or none, to be spread into `premises`. `reason` is a sentence that says why the code could be right. */
export function doubtIf(applies: unknown, code: GuessCode, reason: string, at?: Place): Guess[] {
  return applies ? [{ kind: "guess", code, reason, settle: SETTLE[code], ...(at && { at }) }] : [];
}

/** That the harm comes only when these are run or built. If none is part of the real build, the finding is a note. */
export function used(...subjects: readonly (Step | Target | undefined)[]): Premise[] {
  return subjects.flatMap((subject) => (subject ? [{ kind: "used", subject }] : []));
}

/** That the target waits for no more than the model sees. */
export function unordered(model: Model, target: Target): Guess[] {
  const at = unseenOrderOf(model, target);
  return doubtIf(at, "unseen-order", `${quote(target.name)} may wait for something that could not be seen.`, at);
}

/** That none of these steps, whose programs are not understood, writes the file. */
export function unwrittenBy(model: Model, [step]: readonly Step[], path: string): Guess[] {
  if (!step) return [];
  return doubtIf(
    true,
    "unseen-writer",
    `What ${describeStep(model, step)} runs may write ${quoteName(path)}.`,
    step.call,
  );
}

export function hasGuess({ premises = [] }: { readonly premises?: readonly Premise[] }): boolean {
  return premises.some(({ kind }) => kind === "guess");
}

/** For a rule that reports one of several candidates: the first without a guess, or else the first. */
export function surest<Item extends { readonly premises?: readonly Premise[] }>(
  items: Iterable<Item>,
): Item | undefined {
  let first: Item | undefined;
  for (const item of items) {
    if (!hasGuess(item)) return item;
    first ??= item;
  }
  return first;
}

/** `littleHarm` for a mistake that only a generator with several build types shows. */
export function multiConfigOnly(model: Model): string | undefined {
  return showsMultiConfigUse(model)
    ? undefined
    : "It takes Visual Studio, Xcode or Ninja Multi-Config, of which the project shows no sign.";
}

/** Whether the file is not there when the build starts, as far as can be seen. State `notMadeUnseen` with it. */
export function seemsAbsent(model: Model, path: string): boolean {
  if (!isAbsent(model, path) || lateFiles(model).has(path)) return false;
  return !couldBeMadeUnseen(model, path) || !isSupplied(model, { kind: "absent", what: "file", name: path });
}

/** That no unseen code writes the file, or declares a rule for it. */
export function notMadeUnseen(model: Model, path: string): Guess[] {
  if (!couldBeMadeUnseen(model, path)) return [];
  const at = likeliestSupplierOf(model, { kind: "absent", what: "file", name: path })?.at;
  return doubtIf(true, "unseen-code", `Code that could not be seen may write or declare ${quoteName(path)}.`, at);
}
