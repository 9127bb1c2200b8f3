import { nameOf } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Step } from "../../model/targets.js";
import { couldWrite, effectsOf } from "../../queries/commands/index.js";
import { isAbsentAtBuild } from "../../queries/suppliers/index.js";
import { placesOf, sourceProperty } from "../../queries/targets/index.js";
import { isWrittenByCommand } from "../writes/writers.js";

const PLACEHOLDER_NAME = /always|dummy|phony|force|fake|bogus|never|non_?-?exist|not?[_-]?(?:exist|such|a_?file)/i;

export function hasSymbolicMark({ directory }: Step, path: string): boolean {
  return isOn(sourceProperty(directory, path, "SYMBOLIC"));
}

/** The mark of a relative name may stand on its file in either tree. */
export function isSymbolic(step: Step, { path, argument }: PathUse): boolean {
  return [path, ...placesOf(step.directory, argument.value)].some((key) => hasSymbolicMark(step, key));
}

/** Whether the name of an output says that it is meant to be no file, and no command is seen to write it. */
export function isNamedLikePlaceholder(model: Model, step: Step, { path }: PathUse): boolean {
  if (!PLACEHOLDER_NAME.test(nameOf(path))) return false;
  return couldWrite(model, step, path) !== "yes" && !effectsOf(model, step).mentions.some((use) => use.path === path);
}

export function isPlaceholder(model: Model, step: Step, output: PathUse): boolean {
  return isSymbolic(step, output) || isNamedLikePlaceholder(model, step, output);
}

/** Whether an output of the rule is never there, so that the rule is never up to date. */
export function isNeverWritten(model: Model, rule: Step, output: PathUse): boolean {
  const { path } = output;
  if (isSymbolic(rule, output)) return true;
  // A rule without commands often stands for a file that the step before it writes.
  if (rule.commands.length === 0 && rule.depends.length > 0) return false;
  const isFolder = effectsOf(model, rule).madeDirectories.some((made) => made.path === path);
  return (
    couldWrite(model, rule, path) === "no" &&
    isAbsentAtBuild(model, path) &&
    !isFolder &&
    !isWrittenByCommand(model, path)
  );
}
