import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { couldBeSame } from "../../core/partly-known-paths.js";
import { isAbsolute, nameOf, normalize } from "../../core/paths.js";
import { resourceFilesOf } from "../../interpreter/modules/qt-resources.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Step, Target } from "../../model/targets.js";
import { evaluateList } from "../expressions/index.js";
import { dependenciesOf, objectDependenciesOf } from "./dependencies.js";
import { localProducerOf, type Producer, productsOfDirectory } from "./products.js";
import { exists, resolveSource, sourcesOf } from "./sources.js";

/** A step that naming a file brings in: a rule to hold, or an event or custom target to wait for. */
interface Pull {
  readonly step: Step;
  readonly argument: Argument;
  /** False where the file is named only for some build type or unknown condition. */
  readonly isCertain: boolean;
}

interface Holding {
  /** Each rule with the first argument that pulled it in, nearest first. */
  readonly rules: ReadonlyMap<Step, Pull>;
  /** Events and custom targets whose byproducts it names. */
  readonly awaited: readonly Pull[];
  /** Whether a name with holes could pull in more. */
  readonly isOpen: boolean;
}

interface Pulls {
  readonly pulls: Pull[];
  isOpen: boolean;
}

type NamedFile = PathUse & { readonly isConditional?: boolean };

/** A relative name also matches an output that merely ends in it. */
function producerEndingIn(model: Model, directory: Directory, name: string): Producer | undefined {
  if (isAbsolute(name)) return undefined;
  const ending = `/${normalize(name)}`;
  return productsOfDirectory(model, directory)
    ?.byName.get(nameOf(name))
    ?.find(({ use }) => use.path.endsWith(ending));
}

const patternsTried = answeredPer((_, _directory: Directory) => new Map<string, boolean>());

function couldBeProduct(model: Model, directory: Directory, path: string): boolean {
  const products = productsOfDirectory(model, directory);
  if (!products || isOutsidePath(path)) return false;
  if (!hasHole(path)) {
    return products.pathsWithHoles.some((product) => couldBeSame(product, path)) && !exists(model, path);
  }
  const tried = patternsTried(model, directory);
  const could = tried.get(path) ?? [...products.byPath.keys()].some((product) => couldBeSame(product, path));
  tried.set(path, could);
  return could;
}

function follow(model: Model, directory: Directory, files: readonly NamedFile[], matchesEnds: boolean): Pulls {
  const result: Pulls = { pulls: [], isOpen: false };
  if (!productsOfDirectory(model, directory)) return result;
  for (const { path, argument, isConditional } of files) {
    const exact = localProducerOf(model, directory, path);
    const producer = exact ?? (matchesEnds ? producerEndingIn(model, directory, argument.value) : undefined);
    // A name that means a checked-in file still brings its namesake's rule into the target, but gives no edge to it.
    const isByChance = !exact && producer !== undefined && exists(model, path);
    if (isByChance && (producer.step.kind !== "rule" || producer.step.call === argument.call)) continue;
    if (!producer) result.isOpen ||= couldBeProduct(model, directory, path);
    else if (!producer.isByproduct || producer.step.kind !== "rule")
      result.pulls.push({ step: producer.step, argument, isCertain: !isConditional && !isByChance });
  }
  return result;
}

/** What the DEPENDS of a step bring in. */
export const pullsOf = answeredPer((model, step: Step): Readonly<Pulls> => {
  const files: NamedFile[] = [];
  for (const dependency of dependenciesOf(model, step)) {
    const { argument } = dependency;
    const { value } = argument;
    if (dependency.kind === "file") files.push(dependency);
    else if (dependency.kind === "unknown")
      files.push({ argument, path: isAbsolute(value) ? value : `${step.directory.binary}/${value}` });
  }
  return follow(model, step.directory, files, true);
});

const mainDependencies = answeredOnce((model: Model) => {
  const index = new Map<string, Step[]>();
  for (const step of model.configuration.steps) {
    if (step.kind !== "rule" || !step.mainDependency) continue;
    addTo(index, resolveSource(model, step.directory, step.mainDependency.value), step);
  }
  return index;
});

/** The rule that a source stands for in this directory, in place of being compiled. */
export function ruleWithMainDependency(model: Model, directory: Directory, path: string): Step | undefined {
  return mainDependencies(model)
    .get(path)
    ?.find((step) => step.directory === directory);
}

/** With AUTORCC, a target depends on the files that its resource collections list. */
function embeddedFiles(model: Model, target: Target): (PathUse & { isConditional: boolean })[] {
  if (!target.properties.has("AUTORCC")) return [];
  return sourcesOf(model, target)
    .filter(({ path }) => path.endsWith(".qrc"))
    .flatMap(({ path, argument }) =>
      resourceFilesOf(model.configuration.files, path).map((file) => ({ path: file, argument, isConditional: true })),
    );
}

function ownPulls(model: Model, target: Target): Readonly<Pulls>[] {
  const { directory, step } = target;
  const sources = sourcesOf(model, target);
  const claimed = (mainDependencies(model).size > 0 ? sources : []).flatMap(({ path, argument, isConditional }) => {
    const rule = ruleWithMainDependency(model, directory, path);
    return rule ? [{ step: rule, argument, isCertain: !isConditional }] : [];
  });
  // Qt's code generators run in a helper target that this one waits for.
  const forAutogen = evaluateList(model, target.properties.get("AUTOGEN_TARGET_DEPENDS") ?? [], {
    target,
    directory,
  }).map((argument) => ({ path: resolveSource(model, directory, argument.value), argument, isConditional: true }));
  return [
    follow(model, directory, [...sources, ...forAutogen, ...embeddedFiles(model, target)], false),
    { pulls: claimed, isOpen: false },
    follow(model, directory, objectDependenciesOf(model, target), true),
    ...(step ? [pullsOf(model, step)] : []),
  ];
}

export const holdingOf = answeredPer((model, target: Target): Holding => {
  const holding = { rules: new Map<Step, Pull>(), awaited: [] as Pull[], isOpen: false };
  if (target.isImported || !productsOfDirectory(model, target.directory)) return holding;
  const pending = ownPulls(model, target).map((found) => ({ found, isCertain: true }));
  for (const { found, isCertain } of pending) {
    holding.isOpen ||= found.isOpen;
    for (const named of found.pulls) {
      const pull = isCertain ? named : { ...named, isCertain };
      const { step } = pull;
      if (step.kind !== "rule") holding.awaited.push(pull);
      else if (!holding.rules.has(step)) {
        holding.rules.set(step, pull);
        pending.push({ found: pullsOf(model, step), isCertain: pull.isCertain });
      }
    }
  }
  return holding;
});

/** The rules of which the target gets a copy. */
export const rulesHeldBy = answeredPer((model, target: Target): readonly Step[] => [
  ...holdingOf(model, target).rules.keys(),
]);

/** Every step that runs as part of the target: its rules, its own commands and its events. */
export function stepsOf(model: Model, target: Target): Step[] {
  return [...rulesHeldBy(model, target), ...(target.step ? [target.step] : []), ...target.events];
}

const holdersByRule = answeredOnce((model: Model) => {
  const index = new Map<Step, Target[]>();
  for (const target of model.configuration.targets) {
    for (const rule of rulesHeldBy(model, target)) addTo(index, rule, target);
  }
  return index;
});

/** The targets that run a step, in the order of their creation. For an event or a custom target, that one target. */
export function holdersOf(model: Model, step: Step): readonly Target[] {
  if (step.kind === "rule") return holdersByRule(model).get(step) ?? [];
  return step.target ? [step.target] : [];
}
