import { upperCase } from "../../core/bytes.js";
import { hasHole } from "../../core/holes.js";
import { extensionOf } from "../../core/paths.js";
import { type Answer, isOff, isOn } from "../../core/truth.js";
import { answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Target } from "../../model/targets.js";
import {
  librariesThatGive,
  linkedTargets,
  linksPassedOn,
  ownLinksOf,
  runsLinker,
  sourceProperty,
  unseenSetterOf,
} from "../../queries/targets/index.js";
import { compiledSourcesOf, writtenFlagsOf } from "../headers/compile-settings.js";
import { edgesOf, isTarget } from "../order/order-graph.js";

/** A static or object library whose code ends up in the file of another target. */
export interface ContainedLibrary {
  readonly library: Target;
  /** The word that takes it in. */
  readonly at: Argument;
}

/** Nearest first. Objects go only to a target that lists them, or links their library directly. */
export function librariesInside(model: Model, target: Target): ContainedLibrary[] {
  const taken = new Map<Target, Argument>();
  const takeObjectsOf = (holder: Target): void => {
    for (const { to, reason, argument } of edgesOf(model, holder))
      if (reason === "objects" && isTarget(to) && argument) taken.set(to, argument);
    for (const link of ownLinksOf(model, holder).targets)
      if (link.target.type === "OBJECT_LIBRARY") taken.set(link.target, link.argument);
  };
  takeObjectsOf(target);
  const links = [...ownLinksOf(model, target).targets];
  const seen = new Set([target]);
  for (const { target: library, argument } of links) {
    if (seen.has(library)) continue;
    seen.add(library);
    if (library.type === "STATIC_LIBRARY") {
      taken.set(library, argument);
      takeObjectsOf(library);
    }
    // What a shared library hands on, it holds itself.
    if (!runsLinker(library)) links.push(...linksPassedOn(model, library).flatMap(({ targets }) => targets));
  }
  return [...taken].flatMap(([library, at]) => (library.isImported ? [] : { library, at }));
}

const PIC_FLAG = /(?:^|[\s;:,="])-[fK](?:PIC|pic)\b/;
const HAS_CODE_MODEL = /^\.(?:[cCmM]|cc|cpp|cxx|c\+\+|mm|[fF](?:or|77|90|95|03)?)$/;
const LANGUAGES = ["C", "CXX", "Fortran"];

const askersOfPic = librariesThatGive(
  (_, { properties }) => !isOff(propertyValue(properties, "INTERFACE_POSITION_INDEPENDENT_CODE")),
);

/** All that the project adds to the compile lines of the target or of one of its sources, for any build type. */
function allFlagsOf(model: Model, target: Target): string[] {
  const { directory } = target;
  const type = upperCase(directory.variable("CMAKE_BUILD_TYPE") ?? "");
  const variables = LANGUAGES.flatMap((language) =>
    ["", `_${type}`, "_RELEASE", "_DEBUG"].map((suffix) => `CMAKE_${language}_FLAGS${suffix}`),
  );
  return [
    ...writtenFlagsOf(model, target),
    ...variables.map((name) => directory.variable(name) ?? ""),
    ...compiledSourcesOf(model, target).flatMap(({ path }) =>
      ["COMPILE_FLAGS", "COMPILE_OPTIONS"].map((name) => sourceProperty(directory, path, name) ?? ""),
    ),
  ];
}

/** Whether the objects of a static or object library can go into a shared one. */
export const isPositionIndependent = answeredPer((model, library: Target): Answer => {
  const property = propertyValue(library.properties, "POSITION_INDEPENDENT_CODE");
  if (isOn(property) || askersOfPic(model, library).length > 0) return "yes";
  if (!compiledSourcesOf(model, library).some(({ path }) => HAS_CODE_MODEL.test(extensionOf(path)))) return "yes";
  const flags = allFlagsOf(model, library);
  if (flags.some((flag) => PIC_FLAG.test(flag))) return "yes";
  const { targets, others, isOpen } = ownLinksOf(model, library);
  // Qt hands the flag on to all that links it.
  const names = [...targets.map(({ target }) => target), ...linkedTargets(model, library)].map(({ name }) => name);
  const usesQt = [...names, ...others.map(({ value }) => value)].some((name) => /^(?:Qt|KF)\d?::/.test(name));
  const isGiven = unseenSetterOf(model, library) !== undefined;
  return !isOff(property) || flags.some(hasHole) || usesQt || isOpen || isGiven ? "unknown" : "no";
});

/** Whether its symbols are hidden, so that code for a program often links into a shared library too. */
export function hidesSymbols(model: Model, library: Target): boolean {
  return (
    LANGUAGES.some((language) => propertyValue(library.properties, `${language}_VISIBILITY_PRESET`) === "hidden") ||
    allFlagsOf(model, library).some((flag) => flag.includes("-fvisibility=hidden"))
  );
}

/** On Linux a plugin finds a program's symbols when it is loaded, so to link the program only gives an order. */
export function isOnlyAwaited({ configuration }: Model, library: Target): boolean {
  return library.type === "EXECUTABLE" && configuration.platform === "linux";
}
