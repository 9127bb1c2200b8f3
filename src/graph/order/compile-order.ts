import { reachedFrom } from "../../core/graphs.js";
import { isOn } from "../../core/truth.js";
import { answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Step, type Target } from "../../model/targets.js";
import { evaluateList } from "../../queries/expressions/index.js";
import {
  holdersOf,
  isCompiled,
  isLibrary,
  localProducerOf,
  pullsOf,
  resolveSource,
  rulesHeldBy,
} from "../../queries/targets/index.js";
import { isStep, type Link, runnersOf } from "./actions.js";
import { targetsBuiltWith, waitsFor } from "./order.js";

function keepsRulesPrivate({ call, fileSets }: Target): boolean {
  return call.policies.isNew("CMP0154") && fileSets.some(({ type }) => type === "HEADERS");
}

/** The rules of a library that Ninja finishes before it compiles the library's users. */
const publicRulesOf = answeredPer((model, library: Target): ReadonlySet<Step> => {
  if (!keepsRulesPrivate(library)) return new Set(rulesHeldBy(model, library));
  const { directory } = library;
  const files = library.fileSets.flatMap(({ visibility, files }) => (visibility === "PRIVATE" ? [] : files));
  const rules = evaluateList(model, files, { target: library, directory }).flatMap(
    ({ value }) => localProducerOf(model, directory, resolveSource(model, directory, value))?.step ?? [],
  );
  return reachedFrom(rules, (rule) => pullsOf(model, rule).pulls.map(({ step }) => step));
});

/** Ninja compiles a library's users while the library is still being built. */
function isOverlapped(target: Target): boolean {
  return isCompiled(target) && isLibrary(target);
}

/** Whether Ninja finishes the holder's step before it compiles what waits for the holder. */
export function ninjaAwaitsStepOf(model: Model, holder: Target, step: Step | Link): boolean {
  return !isOverlapped(holder) || (isStep(step) && publicRulesOf(model, holder).has(step));
}

function hasAutogen({ properties }: Target): boolean {
  return ["AUTOMOC", "AUTOUIC"].some((name) => isOn(propertyValue(properties, name)));
}

/**
 * Whether Ninja compiles the target without waiting for a step of a library that it links: a build event, or a rule
 * that CMP0154 makes private. Any rule, executable or custom target that waits for the library restores the order.
 */
export function ninjaCompilesBefore(model: Model, target: Target, step: Step | Link): boolean {
  const runners = runnersOf(model, step);
  if (runners.some((holder) => ninjaAwaitsStepOf(model, holder, step))) return false;
  const waits = (later: Target): boolean => runners.some((runner) => waitsFor(model, later, runner) !== "no");
  // A rule that several targets hold waits only for what all of them wait for.
  const restores = (rule: Step): boolean => holdersOf(model, rule).every(waits);
  return !targetsBuiltWith(model, target).some((built) => {
    if (built.isImported || runners.includes(built) || !waits(built)) return false;
    const rules = built === target ? rulesHeldBy(model, built) : [...publicRulesOf(model, built)];
    const isWhole = built !== target && (built.type === "UTILITY" || built.type === "EXECUTABLE");
    return isWhole || hasAutogen(built) || rules.some(restores);
  });
}
