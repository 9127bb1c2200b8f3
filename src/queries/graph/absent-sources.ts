import { lowerCase } from "../../core/bytes.js";
import { splitList } from "../../core/lists.js";
import { BUILD_ROOT, isAbsolute, isWithin, nameOf, parentOf, resolve, SOURCE_ROOT } from "../../core/paths.js";
import { standardModuleNames } from "../../knowledge/cmake-names.js";
import type { Argument, Place } from "../../model/call.js";
import { answeredOnce, type Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { couldWrite } from "../commands/effects.js";
import { buildsOnlyOnWindows } from "../configuring/windows-only.js";
import { handMarks, isKnownAsGenerated, lateFiles } from "./generated-marks.js";
import { producersOf } from "./products.js";
import { placesOf, type SourceUse, sourcesOf } from "./sources.js";
import { couldBeMadeUnseen, fillersOf, isAbsent, possibleWritersBehind, undeclaredWritersOf } from "./undeclared.js";

/** Why a source that CMake cannot find is nevertheless meant to be generated. */
export type Maker = { readonly path: string; readonly at: Place } & (
  | { readonly kind: "declared-elsewhere" | "undeclared" | "suspected"; readonly step: Step }
  | { readonly kind: "file-generate" | "marked-elsewhere"; readonly step?: undefined }
);

/** A source at which CMake stops with "Cannot find source file". */
interface AbsentSource {
  readonly target: Target;
  readonly source: SourceUse;
  /** None if nothing suggests that the build makes it. */
  readonly maker: Maker | undefined;
}

function knownMakerOf(model: Model, path: string): Maker | undefined {
  const [producer] = producersOf(model, path);
  if (producer) return { kind: "declared-elsewhere", path, at: producer.use.argument, step: producer.step };
  const [late] = lateFiles(model).get(path) ?? [];
  if (late) return { kind: "file-generate", path, at: late.output };
  const [mark] = handMarks(model).get(path) ?? [];
  if (mark) return { kind: "marked-elsewhere", path, at: mark.argument };
  const [writer] = undeclaredWritersOf(model, path);
  return writer && { kind: writer.isSeen ? "undeclared" : "suspected", path, at: writer.at, step: writer.step };
}

/** A source that is named in the build tree is meant to be generated, so any opaque step nearby is a suspect. */
function suspectedMakerOf(model: Model, target: Target, name: string, path: string): Maker | undefined {
  if (!isWithin(path, BUILD_ROOT)) return undefined;
  const isNear = ({ directory }: Step): boolean => directory === target.directory;
  const awaited = possibleWritersBehind(model, target, path);
  const step = isAbsolute(name)
    ? (fillersOf(model, path)[0]?.step ??
      awaited.find(isNear) ??
      awaited[0] ??
      model.configuration.steps.find((other) => isNear(other) && couldWrite(model, other, path) !== "no"))
    : awaited.find((other) => isNear(other) && other.kind === "target");
  return step && { kind: "suspected", path, at: step.call, step };
}

/** The file whose path differs from this absent one only in letter case. */
export function inOtherCase({ configuration: { files } }: Model, path: string): string | undefined {
  const missing: string[] = [];
  let found = path;
  for (; isWithin(found, SOURCE_ROOT) && files.kind(found) === "missing"; found = parentOf(found))
    missing.unshift(lowerCase(nameOf(found)));
  for (const folded of missing) {
    const name = files.list(found).find((entry) => lowerCase(entry) === folded);
    if (name === undefined) return undefined;
    found = `${found}/${name}`;
  }
  return missing.length > 0 ? found : undefined;
}

function ignoresCase(model: Model): boolean {
  return model.configuration.platform !== "linux" || buildsOnlyOnWindows(model);
}

/** Windows and macOS ignore letter case, and Windows takes either slash. */
export function platformFinds(model: Model, path: string): boolean {
  if (path.includes("\\")) return true;
  return ignoresCase(model) && inOtherCase(model, path) !== undefined;
}

/** The same for the name of a module, be it the project's or one of CMake's own. */
export function platformFindsModule(model: Model, { value: name, call }: Argument): boolean {
  const folders = splitList(call.directory.variable("CMAKE_MODULE_PATH") ?? "");
  return (
    folders.some((folder) => platformFinds(model, resolve(call.directory.source, `${folder}/${name}.cmake`))) ||
    (ignoresCase(model) && standardModuleNames().some((module) => lowerCase(module) === lowerCase(name)))
  );
}

/** Where the project shows what makes a file, unseen code matters only if it was given that very file. */
function isNamedByGap({ configuration }: Model, path: string): boolean {
  const name = nameOf(path);
  return configuration.gaps.some(
    ({ call, paths }) => paths === true || (paths && call?.values.some((value) => nameOf(value) === name)),
  );
}

/**
 * Git ignores a file that the user is to write or generate before configuring. A configuration other than the first may
 * expect such a file in place of one that it would otherwise generate into the build tree.
 */
function isSuppliedBeforehand({ configuration: { root, flips }, isIgnoredByGit }: Model, path: string): boolean {
  if (!isWithin(path, BUILD_ROOT)) return isIgnoredByGit(path);
  return flips.size > 0 && isIgnoredByGit(root + path.slice(BUILD_ROOT.length));
}

export const absentSources = answeredOnce((model: Model): readonly AbsentSource[] => {
  const absent: AbsentSource[] = [];
  for (const target of model.configuration.targets) {
    for (const source of sourcesOf(model, target)) {
      const { path, argument, isConditional } = source;
      if (isConditional || !isAbsent(model, path) || isKnownAsGenerated(model, target.directory, path)) continue;
      const places = placesOf(target.directory, argument.value);
      if (
        !places.every((place) => isAbsent(model, place)) ||
        platformFinds(model, path) ||
        argument.value.includes("$<")
      )
        continue;
      const known = places.map((place) => knownMakerOf(model, place)).find(Boolean);
      const isUnsure = known && known.kind !== "suspected" ? isNamedByGap : couldBeMadeUnseen;
      if (places.some((place) => isUnsure(model, place))) continue;
      if (!known && places.some((place) => isSuppliedBeforehand(model, place))) continue;
      const maker = known ?? suspectedMakerOf(model, target, argument.value, places.at(-1) ?? path);
      absent.push({ target, source, maker });
    }
  }
  return absent;
});
