import { hasHole, hasUnknownLength } from "../../core/holes.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { BUILD_ROOT, isAbsolute, nameOf, normalize, parentOf, resolve } from "../../core/paths.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Step, Target } from "../../model/targets.js";
import { evaluateList } from "../expressions/index.js";
import { isKnownAsGenerated } from "./generated-marks.js";
import { isCompiled, librariesThatGive, linkedTargets, runsLinker, targetNamed } from "./links.js";
import { localProducerOf } from "./products.js";
import { exists, hasKnownExtension, placesOf, resolveSource, sourcesOf } from "./sources.js";
import { targetDirectory, targetOfFile } from "./target-files.js";

export type Dependency = { readonly argument: Argument; readonly isConditional: boolean } & (
  | { readonly kind: "target"; readonly target: Target }
  | { readonly kind: "file"; readonly path: string }
  | { readonly kind: "unknown" }
);

/** CMake compares only the last component with the names of targets. An absolute path must be that target's file. */
function targetMeantBy(model: Model, entry: string): Target | undefined {
  const name = nameOf(entry);
  const target =
    targetNamed(model, name) ?? (name.endsWith(".exe") ? targetNamed(model, name.slice(0, -4)) : undefined);
  if (!entry.includes("/") || !isAbsolute(entry)) return target;
  const path = normalize(entry);
  const isItsFile = target && isCompiled(target) && parentOf(path) === targetDirectory(model, target);
  if (isItsFile) return target;
  // The location of an imported target is an ordinary file, which a rule may make.
  const owner = targetOfFile(model, path);
  return owner?.isImported && !isOutsidePath(path) ? undefined : owner;
}

/** For each file that is named as a source by its absolute path, the order of the first call that does. */
const firstListings = answeredOnce(({ configuration }: Model) => {
  const orders = new Map<string, number>();
  const listed = [
    ...configuration.targets.flatMap(({ properties }) => properties.get("SOURCES") ?? []),
    ...configuration.steps.flatMap(({ mainDependency }) => mainDependency ?? []),
  ];
  for (const { value, call } of listed) orders.set(value, Math.min(orders.get(value) ?? call.order, call.order));
  return orders;
});

function fileMeantBy(model: Model, directory: Directory, entry: string): string {
  const [inSource = entry, inBuild] = placesOf(directory, entry);
  if (inBuild === undefined) return inSource;
  if (!exists(model, inSource)) {
    const isUnseen = model.configuration.files.kind(inSource) === "unknown" && !hasHole(entry);
    const isMade = (path: string): boolean => isKnownAsGenerated(model, directory, path) || exists(model, path);
    return isMade(inSource) || (isUnseen && !isMade(inBuild)) ? inSource : inBuild;
  }
  const producer = hasKnownExtension(entry) ? localProducerOf(model, directory, inBuild) : undefined;
  return producer && producer.step.call.order <= (firstListings(model).get(inSource) ?? Infinity) ? inBuild : inSource;
}

/** The entries of DEPENDS, and MAIN_DEPENDENCY as the last. A file's path may have holes. Events ignore both. */
export const dependenciesOf = answeredPer((model, step: Step): readonly Dependency[] => {
  const { directory, mainDependency } = step;
  const dependencies: Dependency[] = [];
  if (step.kind === "event") return dependencies;
  for (const argument of evaluateList(model, step.depends, { directory })) {
    const { isConditional } = argument;
    const value = argument.value.replaceAll("\\", "/");
    if (value === "") continue;
    const target = targetMeantBy(model, value);
    if (target) dependencies.push({ kind: "target", target, argument, isConditional });
    else if (isUnknownEntry(model, directory, value)) dependencies.push({ kind: "unknown", argument, isConditional });
    else dependencies.push({ kind: "file", path: fileMeantBy(model, directory, value), argument, isConditional });
  }
  for (const argument of mainDependency ? evaluateList(model, [mainDependency], { directory }) : []) {
    const { value, isConditional } = argument;
    if (value !== "")
      dependencies.push({ kind: "file", path: resolveSource(model, directory, value), argument, isConditional });
  }
  return dependencies;
});

/** Whether DEPENDS or MAIN_DEPENDENCY names the file itself. */
export function namesAsDependency(model: Model, step: Step, path: string): boolean {
  return dependenciesOf(model, step).some((each) => each.kind === "file" && each.path === path);
}

/** An entry that could be a target, or any number of files, and is not spelled like an output of its directory. */
function isUnknownEntry(model: Model, directory: Directory, entry: string): boolean {
  if (!hasHole(entry) || localProducerOf(model, directory, resolve(directory.binary, entry))) return false;
  return !entry.includes("/") || hasUnknownLength(nameOf(entry));
}

/** The OBJECT_DEPENDS of a target's sources. */
export const objectDependenciesOf = answeredPer((model, target: Target): readonly PathUse[] => {
  const { directory } = target;
  if (directory.sourceProperties.size === 0) return [];
  return sourcesOf(model, target).flatMap((source) => {
    const keys = new Set([source.path, ...placesOf(directory, source.argument.value)]);
    const args = [...keys].flatMap((key) => directory.sourceProperties.get(key)?.get("OBJECT_DEPENDS") ?? []);
    return evaluateList(model, args, { target, directory })
      .filter(({ value }) => value !== "")
      .map((argument) => ({ path: resolve(BUILD_ROOT, argument.value), argument }));
  });
});

const suppliersOfLinkDependencies = librariesThatGive((_, library) => library.properties.has("INTERFACE_LINK_DEPENDS"));

const anyHasLinkDependencies = answeredOnce(({ configuration }: Model) =>
  configuration.targets.some(({ properties }) => properties.has("INTERFACE_LINK_DEPENDS")),
);

/** The files whose change relinks the target. Ninja ignores them on a static library. */
export function linkDependenciesOf(model: Model, target: Target): (PathUse & { isConditional: boolean })[] {
  if (!runsLinker(target)) return [];
  const { directory, properties } = target;
  const libraries = suppliersOfLinkDependencies(model, target);
  // Under CMP0099 they also pass through the private links of an archive.
  const isDeep = target.call.policies.isNew("CMP0099") && anyHasLinkDependencies(model);
  const handedOn = (isDeep ? linkedTargets(model, target) : libraries).flatMap(
    (library) => library.properties.get("INTERFACE_LINK_DEPENDS") ?? [],
  );
  return evaluateList(model, [...(properties.get("LINK_DEPENDS") ?? []), ...handedOn], { target, directory })
    .filter(({ value }) => value !== "")
    .map((argument) => ({
      path: resolveSource(model, directory, argument.value),
      argument,
      isConditional: argument.isConditional,
    }));
}
