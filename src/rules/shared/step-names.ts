import { quote } from "../../core/display.js";
import { nameOf } from "../../core/paths.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { outputsOf } from "../../queries/targets/index.js";

/** A file as a message names it where its folder does not matter. */
export function quoteName(path: string): string {
  return quote(nameOf(path));
}

/** A step as a message names it, such as "the rule for 'table.c'". */
export function describeStep(model: Model, step: Step): string {
  if (step.kind === "rule") return `the rule for ${quoteName(outputsOf(model, step)[0]?.path ?? "")}`;
  const name = quote(step.target?.name ?? "");
  if (step.kind === "event") return `the ${step.timing ?? "POST_BUILD"} event of ${name}`;
  return `the ${step.target?.externalProject ? "external project" : "custom target"} ${name}`;
}

/** The start of a message about a rule that does not run again. */
export function goesStale(model: Model, rule: Step): string {
  return `${quoteName(outputsOf(model, rule)[0]?.path ?? "")} goes stale`;
}
