import { spend } from "../../core/effort.js";
import { reachedFrom } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { Reachability } from "../../core/reachability.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { type Dependency, dependenciesOf, producersOf } from "../../queries/targets/index.js";
import { declarersOfInputs } from "../order/runs-before.js";

/** The entries of a rule's DEPENDS, and of the rules that make those. */
export function upstreamOf(model: Model, rule: Step): Dependency[] {
  const rules = reachedFrom([rule], (step) => declarersOfInputs(model, step));
  spend(rules.size / 4);
  return [...rules].flatMap((step) => dependenciesOf(model, step));
}

/** An entry that could be any of the project's files. */
export function unknownEntryAmong(model: Model, dependencies: readonly Dependency[]): Argument | undefined {
  const isOpen = (path: string): boolean =>
    (hasHole(path) || /[*?]/.test(path)) && producersOf(model, path).length === 0;
  return dependencies.find(
    (each) =>
      (each.kind === "unknown" || (each.kind === "file" && isOpen(each.path))) && !isOutsidePath(each.argument.value),
  )?.argument;
}

const stepsWithUnknownEntries = answeredOnce(
  (model: Model) =>
    new Reachability<Step>(
      (step) => declarersOfInputs(model, step),
      (step) => unknownEntryAmong(model, dependenciesOf(model, step)) !== undefined,
    ),
);

/** Such an entry of the step, or of one that makes its inputs. */
export function unknownEntryBehind(model: Model, step: Step): Argument | undefined {
  const [first] = stepsWithUnknownEntries(model).marksFrom([step]);
  return first && unknownEntryAmong(model, dependenciesOf(model, first));
}
