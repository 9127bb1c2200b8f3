import { callsNamed } from "../../queries/code/index.js";
import { commandsOf, effectsOf, joinQuoted, scriptCallOf, targetGuessedBy } from "../../queries/commands/index.js";
import { evaluateExpressions } from "../../queries/expressions/index.js";
import { couldBeMadeUnseen } from "../../queries/suppliers/index.js";
import { isCompiled, targetFile, targetNamed } from "../../queries/targets/index.js";
import {
  BUILD_ROOT,
  type Call,
  hasHole,
  isAbsolute,
  isWithin,
  type Model,
  nameOf,
  normalize,
  type PathUse,
  partsOf,
  propertyValue,
  resolve,
  type Step,
  type Target,
  type Test,
} from "../shared/index.js";

/** Its extension may be a wildcard. */
const OBJECT_FILE = /\/CMakeFiles\/([^/]+)\.dir\/.*\.(?:o|obj|res|[^\w/])$/;
/** Ways to spell a path that follow the target, or at least the generator. */
const ADAPTS = /\$<TARGET_(?!\w*(?:NAME|PREFIX|SUFFIX):)|.\/\.\/|^\.\/\.\//;

/** A path that stays the same wherever a target's file goes. */
export interface SpelledPath extends PathUse {
  readonly isInTest?: boolean;
  readonly isSoughtByCTest?: boolean;
  readonly meant?: Target | undefined;
  readonly step?: Step;
}

export function spelledPathsByCommand(model: Model): SpelledPath[][] {
  const { steps, tests } = model.configuration;
  return [
    ...steps.map((step) => usesOfStep(model, step)),
    ...tests.map((test) => usesOfTest(model, test)),
    ...callsNamed(model, "install").map(usesOfInstall),
  ];
}

export function objectOwnerOf({ configuration }: Model, path: string): Target | undefined {
  return isWithin(path, BUILD_ROOT) ? configuration.targetsByName.get(OBJECT_FILE.exec(path)?.[1] ?? "") : undefined;
}

function usesOfStep(model: Model, step: Step): SpelledPath[] {
  if (step.call.isEmulated) return [];
  const { reads, mentions } = effectsOf(model, step);
  const written = step.commands.flatMap(({ words }) => (step.flags.has("VERBATIM") ? words : joinQuoted(words)));
  const adapting = new Set(written.filter(({ value }) => ADAPTS.test(value)).map(({ node }) => node));
  const movesAlong = ADAPTS.test(step.workingDirectory?.value ?? "") || adapting.size > 0;
  const uses: (SpelledPath & { readonly relativeName?: string; readonly inScript?: unknown })[] = [
    ...reads.map((use) => ({ ...use, meant: neededTargetNamed(model, step, use.path) })),
    ...definedPathsOf(model, step),
    ...mentions.filter(({ relativeName }) => relativeName === undefined || /[./]/.test(relativeName)),
  ];
  const spelled = uses.filter(
    ({ path, argument, relativeName, inScript }) =>
      !inScript &&
      ((OBJECT_FILE.test(path) && argument.node.text.includes(".dir/")) ||
        (!adapting.has(argument.node) && !(relativeName && movesAlong))),
  );
  return spelled.map((use) => ({ ...use, step }));
}

/** The paths that a script is given with `-D`. */
function definedPathsOf(model: Model, step: Step): SpelledPath[] {
  return commandsOf(model, step)
    .flatMap((invocation) => [...(scriptCallOf(invocation)?.definitions.values() ?? [])])
    .filter(({ value }) => isAbsolute(value))
    .map(({ word, value }) => ({ path: normalize(value), argument: word }));
}

/** A path that a step reads, and that ends like the file of a target which the step waits for, is meant for that file. */
function neededTargetNamed(model: Model, step: Step, path: string): Target | undefined {
  if (!isWithin(path, BUILD_ROOT) || hasHole(path)) return undefined;
  const name = nameOf(path).replace(/\.exe$/, "");
  const target = targetNamed(model, name) ?? targetNamed(model, /^lib(.+)\.(?:a|so)$/.exec(name)?.[1] ?? "");
  if (!target || !isCompiled(target) || (target.type === "EXECUTABLE") !== (target.name === name)) return undefined;
  const isNeeded = step.target === target || step.depends.some(({ value }) => value === target.name);
  if (!isNeeded || hasHole(targetFile(model, target)) || couldBeMadeUnseen(model, path)) return undefined;
  const mayStage = (other: Step): boolean => {
    const { mentions, writtenFolders } = effectsOf(model, other);
    return [...mentions, ...writtenFolders].some((place) => isWithin(path, place.path));
  };
  return targetGuessedBy(model, path) || model.configuration.steps.some(mayStage) ? undefined : target;
}

function usesOfTest(model: Model, { call, words, workingDirectory, properties }: Test): SpelledPath[] {
  const { directory } = call;
  const folder = propertyValue(properties, "WORKING_DIRECTORY") ?? workingDirectory?.value ?? ".";
  const evaluate = (value: string): string => evaluateExpressions(model, value, { directory });
  return words.flatMap((argument, at) => {
    const { value } = argument;
    if (call.isEmulated || !value.includes("/") || ADAPTS.test(value) || (!isAbsolute(value) && ADAPTS.test(folder)))
      return [];
    const path = resolve(resolve(directory.binary, evaluate(folder)), evaluate(value).replace(/^[^/=]*=/, ""));
    return [{ path, argument, isInTest: true, isSoughtByCTest: at === 0 }];
  });
}

function usesOfInstall(call: Call): SpelledPath[] {
  if (call.isEmulated || !/^(?:FILES|PROGRAMS)$/.test(call.values[0] ?? "") || partsOf(call).has("OPTIONAL")) return [];
  const files = partsOf(call).leading.filter(({ value }) => isAbsolute(value) && !ADAPTS.test(value));
  return files.map((argument) => ({ path: normalize(argument.value), argument }));
}
