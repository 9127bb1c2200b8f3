import { commandsOf, couldWrite, effectsOf } from "../../queries/commands/index.js";
import { dependenciesOf, outputsOf, sourcesOf } from "../../queries/graph/index.js";
import { isCFamily, isHeader } from "../../queries/headers/index.js";
import { inputsOf, toolsRunBy } from "../../queries/inputs/index.js";
import { answeredOnce, hasHole, type Model, nameOf, parentOf, type Step } from "../shared/index.js";

/** The files that the build would fail without. */
const neededFiles = answeredOnce((model: Model): ReadonlySet<string> => {
  const { steps, targets, calls } = model.configuration;
  const compiled = targets.filter(({ type }) => type !== "UTILITY").flatMap((target) => sourcesOf(model, target));
  const read = steps.flatMap((step) => inputsOf(model, step));
  const installed = calls
    .filter(({ name, values }) => name === "install" && values[0] !== "DIRECTORY")
    .flatMap(({ values }) => values);
  return new Set([...[...compiled, ...read].map(({ path }) => path), ...installed]);
});

/**
 * Whether nothing tells the machine's programs the name of an output, and nothing reads it. Such a name is mostly
 * a mere handle for the rule, which is then never up to date.
 */
export function hasUnnamedOutput(model: Model, rule: Step): boolean {
  if (effectsOf(model, rule).reads.some(({ isRun }) => isRun) || toolsRunBy(model, rule).length > 0) return false;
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
    !neededFiles(model).has(path);
  return outputsOf(model, rule).some(({ path }) => isUnnamed(path));
}
