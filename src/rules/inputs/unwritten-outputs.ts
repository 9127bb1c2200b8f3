import { graphOf, inputsOf, isCFamily, isHeader, isTool } from "../../graph/index.js";
import { commandsOf, couldWrite, effectsOf } from "../../queries/commands/index.js";
import { dependenciesOf, outputsOf } from "../../queries/targets/index.js";
import { hasHole, type Model, nameOf, parentOf, type Step } from "../shared/index.js";

/**
 * Whether nothing tells the machine's programs the name of an output, and nothing reads it. Such a name is mostly
 * a mere handle for the rule, which is then never up to date.
 */
export function hasUnnamedOutput(model: Model, rule: Step): boolean {
  if (effectsOf(model, rule).reads.some(({ isRun }) => isRun) || inputsOf(model, rule).some(isTool)) return false;
  const words = commandsOf(model, rule).flatMap((command) => command.words.map(({ value }) => value));
  const stems = [
    ...words,
    ...dependenciesOf(model, rule).flatMap((each) => (each.kind === "file" ? each.path : [])),
  ].flatMap((word) => /^\w[\w-]{2,}/.exec(nameOf(word))?.[0] ?? []);
  const isUnnamed = (path: string): boolean =>
    parentOf(path) === rule.directory.binary &&
    !(hasHole(path) || isCFamily(path) || isHeader(path)) &&
    couldWrite(model, rule, path) !== "yes" &&
    !words.some((word) => word.includes(nameOf(path))) &&
    !stems.some((stem) => nameOf(path).includes(stem)) &&
    graphOf(model)
      .readers(path)
      .every(({ how }) => how === "depends");
  return outputsOf(model, rule).some(({ path }) => isUnnamed(path));
}
