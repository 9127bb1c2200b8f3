import { reachedFrom } from "../../core/graphs.js";
import { isOn } from "../../core/truth.js";
import { evaluateList } from "../../queries/expressions/index.js";
import {
  holdersOf,
  holdingOf,
  isCompiled,
  isLibrary,
  localProducerOf,
  pullsOf,
  resolveSource,
  rulesHeldBy,
  runsOrAwaits,
  targetsBuiltWith,
} from "../../queries/graph/index.js";
import { answeredPer, type Model, propertyValue, type Step, type Target } from "../shared/index.js";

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
export function ninjaAwaitsStepOf(model: Model, holder: Target, step: Step): boolean {
  return !isOverlapped(holder) || publicRulesOf(model, holder).has(step);
}

function hasAutogen({ properties }: Target): boolean {
  return ["AUTOMOC", "AUTOUIC"].some((name) => isOn(propertyValue(properties, name)));
}

/**
 * Whether Ninja compiles the target without waiting for a step of a library that it links: a build event, or a rule
 * that CMP0154 makes private. Any rule, executable or custom target that waits for the library restores the order.
 */
export function ninjaCompilesBefore(model: Model, target: Target, step: Step): boolean {
  if (holdersOf(model, step).some((holder) => ninjaAwaitsStepOf(model, holder, step))) return false;
  if (holdingOf(model, target).rules.has(step)) return false;
  return !targetsBuiltWith(model, target).some((built) => {
    if (built.isImported || holdersOf(model, step).includes(built)) return false;
    const rules = built === target ? rulesHeldBy(model, built).length : publicRulesOf(model, built).size;
    const isWhole = built !== target && (built.type === "UTILITY" || built.type === "EXECUTABLE");
    return (rules > 0 || isWhole || hasAutogen(built)) && runsOrAwaits(model, built, step) !== "no";
  });
}
