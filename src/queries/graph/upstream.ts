import { spend } from "../../core/effort.js";
import { reachedFrom } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { isOutsidePath } from "../../core/outside-values.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { type Dependency, dependenciesOf } from "./dependencies.js";
import { producersOf } from "./products.js";

/** The entries of a rule's DEPENDS, and of the rules that make those. */
export function upstreamOf(model: Model, rule: Step): Dependency[] {
  const rules = reachedFrom([rule], (step) =>
    dependenciesOf(model, step).flatMap((each) =>
      each.kind === "file" ? producersOf(model, each.path).map((producer) => producer.step) : [],
    ),
  );
  spend(rules.size / 4);
  return [...rules].flatMap((step) => dependenciesOf(model, step));
}

/** Whether it is a byproduct of a custom target or a build event, which may write it anew at any build. */
export function isByproductOfTarget(model: Model, dependency: Dependency): boolean {
  return dependency.kind === "file" && producersOf(model, dependency.path).some(({ step }) => step.kind !== "rule");
}

/** An entry that could be any of the project's files. */
export function unknownEntryAmong(dependencies: readonly Dependency[]): Argument | undefined {
  return dependencies.find(
    (each) =>
      (each.kind === "unknown" || (each.kind === "file" && (hasHole(each.path) || each.path.includes("*")))) &&
      !isOutsidePath(each.argument.value),
  )?.argument;
}
