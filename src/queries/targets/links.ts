import { upperCase } from "../../core/bytes.js";
import { reachedFrom } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { isAbsolute, normalize } from "../../core/paths.js";
import { Reachability } from "../../core/reachability.js";
import { isOff } from "../../core/truth.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { evaluateList } from "../expressions/index.js";
import { targetOfObjects } from "./target-files.js";
import { couldNameUnseenTarget } from "./unseen.js";

interface Link {
  readonly target: Target;
  readonly argument: Argument;
  readonly isConditional: boolean;
}

export interface Links {
  readonly targets: readonly Link[];
  /** The items that are absolute paths. */
  readonly files: readonly PathUse[];
  /** The items that are neither, such as flags, system libraries and holes. */
  readonly others: readonly Argument[];
  /** Whether an item could be a target of this project that the model does not see. */
  readonly isOpen: boolean;
}

const NO_LINKS: Links = { targets: [], files: [], others: [], isOpen: false };

export function isLibrary({ type }: Target): boolean {
  return type.endsWith("_LIBRARY");
}

/** Whether the build compiles sources for it. */
export function isCompiled({ type, isImported }: Target): boolean {
  return !isImported && type !== "UTILITY" && type !== "INTERFACE_LIBRARY";
}

/** Whether a linker runs for it. Other libraries only hand their link items on. */
export function runsLinker({ type, isImported }: Target): boolean {
  return !isImported && (type === "EXECUTABLE" || type === "SHARED_LIBRARY" || type === "MODULE_LIBRARY");
}

/** By name or alias. */
export function targetNamed(model: Model, name: string): Target | undefined {
  return model.configuration.targetsByName.get(name);
}

/** The name of any other executable is passed to the linker, as that of a system library. */
function canBeLinked({ type, properties }: Target): boolean {
  return type !== "EXECUTABLE" || !isOff(propertyValue(properties, "ENABLE_EXPORTS"));
}

/** The target that a link item means. */
export function libraryNamed(model: Model, item: string): Target | undefined {
  const target = targetNamed(model, item);
  return target && canBeLinked(target) ? target : undefined;
}

function linksIn(model: Model, owner: Target, property: string, usage: "link" | "compile"): Links {
  const args = owner.properties.get(property);
  if (!args?.length) return NO_LINKS;
  const links = { targets: [] as Link[], files: [] as PathUse[], others: [] as Argument[] };
  for (const argument of evaluateList(model, args, { target: owner, directory: owner.directory, usage })) {
    const { value, isConditional } = argument;
    const target = libraryNamed(model, value);
    if (target) links.targets.push({ target, argument, isConditional });
    else if (value.includes("/") && isAbsolute(value)) links.files.push({ path: normalize(value), argument });
    else if (value !== "" && !targetOfObjects(model, value)) links.others.push(argument);
  }
  return { ...links, isOpen: links.others.some(({ value }) => couldNameUnseenTarget(model, value)) };
}

/** What the target itself names as its link items. */
export const ownLinksOf = answeredPer((model, target: Target) => linksIn(model, target, "LINK_LIBRARIES", "link"));

/** The link items that a library hands on to whatever links it. */
export const interfaceLinksOf = answeredPer((model, target: Target) =>
  linksIn(model, target, "INTERFACE_LINK_LIBRARIES", "link"),
);

/** The same without `$<LINK_ONLY:...>`: the items whose usage requirements are handed on. */
const usageLinksOf = answeredPer((model, target: Target) =>
  target.properties.get("INTERFACE_LINK_LIBRARIES")?.some(({ value }) => /_ONLY:/.test(value))
    ? linksIn(model, target, "INTERFACE_LINK_LIBRARIES", "compile")
    : interfaceLinksOf(model, target),
);

export function isArchive({ type }: Target): boolean {
  return type === "STATIC_LIBRARY" || type === "OBJECT_LIBRARY";
}

/** An archive is not linked, so its private items reach the link lines of its users too. */
export function linksPassedOn(model: Model, library: Target): readonly Links[] {
  return isArchive(library)
    ? [interfaceLinksOf(model, library), ownLinksOf(model, library)]
    : [interfaceLinksOf(model, library)];
}

export function targetsIn({ targets }: Links): Target[] {
  return targets.map(({ target }) => target);
}

const targetsPassedOn = answeredPer((model, library: Target) => [
  ...new Set(linksPassedOn(model, library).flatMap(targetsIn)),
]);

/** Every target on its link line, directly or not, nearest first. It walks the graph at each call. */
export function linkedTargets(model: Model, target: Target): Target[] {
  const linked = reachedFrom(targetsIn(ownLinksOf(model, target)), (library) => targetsPassedOn(model, library));
  linked.delete(target);
  return [...linked];
}

interface LinkedFile extends PathUse {
  /** The imported target whose location it is. */
  readonly imported?: Target;
}

/** The files that an imported library puts on a link line. */
export function locationsOf({ configuration }: Model, imported: Target): LinkedFile[] {
  if (!imported.isImported || !isLibrary(imported)) return [];
  const named = (pattern: RegExp): Argument[] =>
    [...imported.properties].flatMap(([name, args]) => (pattern.test(upperCase(name)) ? args : []));
  const importLibraries = configuration.platform === "windows" ? named(/^IMPORTED_IMPLIB(?:_|$)/) : [];
  return (importLibraries.length > 0 ? importLibraries : named(/^IMPORTED_LOCATION(?:_|$)/))
    .filter(({ value }) => isAbsolute(value) && !value.includes("$<"))
    .map((argument) => ({ path: normalize(argument.value), argument, imported }));
}

function isAbsent({ configuration }: Model, { path }: PathUse): boolean {
  return !hasHole(path.charAt(0)) && configuration.files.kind(path) !== "file";
}

const absentFilesPassedOn = answeredPer((model, library: Target): readonly LinkedFile[] =>
  [...locationsOf(model, library), ...linksPassedOn(model, library).flatMap(({ files }) => files)].filter((file) =>
    isAbsent(model, file),
  ),
);

const passersOfAbsentFiles = answeredOnce(
  (model: Model) =>
    new Reachability<Target>(
      (library) => targetsPassedOn(model, library),
      (library) => absentFilesPassedOn(model, library).length > 0,
    ),
);

/** The files on its link line that are named by path and do not exist when configuring ends. */
export function absentFilesLinkedBy(model: Model, target: Target): LinkedFile[] {
  const links = ownLinksOf(model, target);
  const passers = passersOfAbsentFiles(model).marksFrom(targetsIn(links));
  return [
    ...links.files.filter((file) => isAbsent(model, file)),
    ...passers.flatMap((library) => absentFilesPassedOn(model, library)),
  ];
}

/**
 * Makes the question of which linked libraries give a target one kind of usage requirement. It is cheap where few
 * libraries have that kind, however many links there are.
 */
export function librariesThatGive(
  supplies: (model: Model, library: Target) => boolean,
): (model: Model, target: Target) => Target[] {
  const graphOf = answeredOnce((model: Model) => {
    if (!model.configuration.targets.some((library) => supplies(model, library))) return undefined;
    return new Reachability<Target>(
      (library) => targetsIn(usageLinksOf(model, library)),
      (library) => supplies(model, library),
    );
  });
  return (model, target) => graphOf(model)?.marksFrom(targetsIn(linksForCompiling(model, target))) ?? [];
}

function linksForCompiling(model: Model, target: Target): Links {
  return target.properties.get("LINK_LIBRARIES")?.some(({ value }) => /_ONLY:/.test(value))
    ? linksIn(model, target, "LINK_LIBRARIES", "compile")
    : ownLinksOf(model, target);
}
