import { nameOf, resolve } from "../../core/paths.js";
import type { Answer } from "../../core/truth.js";
import { answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { dependenciesOf, producersOf, runsOrAwaits } from "../graph/index.js";
import { type Input, inputsOf } from "./inputs.js";
import { dependsOn } from "./reruns.js";

interface UnlistedInput {
  readonly input: Input;
  readonly isListed: Answer;
  /** The custom target in DEPENDS that makes the rule wait for the file, and no more. */
  readonly wrapper: { readonly target: Target; readonly argument: Argument } | undefined;
}

/** The files that a rule reads and does not depend on. */
export const unlistedInputsOf = answeredPer((model, rule: Step): readonly UnlistedInput[] =>
  inputsOf(model, rule).flatMap((input): UnlistedInput[] => {
    if (input.kind === "source-folder" || rule.call.isEmulated) return [];
    const isListed = dependsOn(model, rule, input.kind === "built" ? input.target : input.path);
    if (isListed === "yes" || isListedAmiss(model, rule, input)) return [];
    if (input.kind !== "generated") return [{ input, isListed, wrapper: undefined }];
    const wrapper = wrapperOf(model, rule, input.producer);
    return wrapper && sharesAllInputs(model, rule, input.producer) ? [] : [{ input, isListed, wrapper }];
  }),
);

/** An entry that is meant for the file, and that CMake takes for something else, is a mistake of its own. */
function isListedAmiss(model: Model, rule: Step, input: Input): boolean {
  const isInOutput = ({ value }: Argument): boolean => resolve(rule.directory.source, value) === input.path;
  if (input.how === "run" && rule.outputs.some(isInOutput)) return true;
  return dependenciesOf(model, rule).some((entry) => {
    if (nameOf(entry.argument.value) !== nameOf(input.path)) return false;
    if (entry.kind !== "file") return input.kind === "source" || entry.argument.value.includes("/");
    const producers = producersOf(model, entry.path);
    return model.configuration.files.kind(entry.path) === "missing" && producers.every(({ step }) => step === rule);
  });
}

function wrapperOf(model: Model, rule: Step, producer: Step): UnlistedInput["wrapper"] {
  for (const dependency of dependenciesOf(model, rule)) {
    if (dependency.kind !== "target" || dependency.target.type !== "UTILITY") continue;
    if (runsOrAwaits(model, dependency.target, producer) === "yes") return dependency;
  }
  return undefined;
}

/** Then the rule runs again whenever the producer has a reason to. */
function sharesAllInputs(model: Model, rule: Step, producer: Step): boolean {
  const named = (step: Step): (string | Target)[] =>
    dependenciesOf(model, step).flatMap((each) =>
      each.kind === "unknown" ? [] : each.kind === "file" ? each.path : each.target,
    );
  const own = new Set(named(rule));
  const needed = [
    ...named(producer),
    ...inputsOf(model, producer).map((input) => (input.kind === "built" ? input.target : input.path)),
  ];
  return needed.length > 0 && needed.every((each) => own.has(each));
}
