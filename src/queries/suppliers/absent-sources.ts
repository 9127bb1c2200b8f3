import { lowerCase } from "../../core/bytes.js";
import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { BUILD_ROOT, isAbsolute, isWithin, nameOf, parentOf, resolve, SOURCE_ROOT } from "../../core/paths.js";
import { standardModuleNames } from "../../knowledge/cmake-names.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument, Place } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Absence } from "../../model/premises.js";
import type { Step, Target } from "../../model/targets.js";
import { couldWrite, declaredBy, effectsOf } from "../commands/index.js";
import {
  couldBeMadeUnseen,
  fillersOf,
  isAbsent,
  possibleWritersBehind,
  undeclaredWritersOf,
} from "../generated/index.js";
import {
  absentFile,
  exists,
  handMarks,
  inOtherCase,
  isKnownAsGenerated,
  lateFiles,
  placesOf,
  producersOf,
  type SourceUse,
  sourcesOf,
  stepsOf,
} from "../graph/index.js";
import { isEvidentSlip } from "./supplier.js";
import { suppliersOf } from "./suppliers.js";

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
  /** One for each place where CMake looks. */
  readonly absences: readonly Absence[];
  /** Unseen code may declare the file after all. */
  readonly isInDoubt?: boolean;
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

/** A step that the target waits for, and whose unknown program is given the very subfolder where the source is sought. */
function awaitedFillerOf(model: Model, target: Target, name: string): Maker | undefined {
  const { source, binary } = target.directory;
  for (const path of placesOf(target.directory, name)) {
    const folder = parentOf(path);
    if (isWithin(source, folder) || isWithin(binary, folder)) continue;
    const step = possibleWritersBehind(model, target, path).find((each) =>
      effectsOf(model, each).mentions.some((use) => use.path === folder),
    );
    if (step) return { kind: "suspected", path, at: step.call, step };
  }
  return undefined;
}

/** A source that is named in the build tree is meant to be generated, so any opaque step nearby is a suspect. */
function suspectedMakerOf(model: Model, target: Target, name: string, path: string): Maker | undefined {
  const filler = awaitedFillerOf(model, target, name);
  if (filler) return filler;
  if (!isWithin(path, BUILD_ROOT)) return undefined;
  const isNear = ({ directory }: Step): boolean => directory === target.directory;
  const awaited = possibleWritersBehind(model, target, path);
  const step = isAbsolute(name)
    ? (fillersOf(model, path)[0]?.step ??
      awaited.find(isNear) ??
      awaited[0] ??
      model.configuration.steps.find((other) => isNear(other) && couldWrite(model, other, path) !== "no"))
    : awaited.find((other) => isNear(other) && (other.kind === "target" || !stepsOf(model, target).includes(other)));
  return step && { kind: "suspected", path, at: step.call, step };
}

/** A step that the target waits for, and that is told of the file's folder or declares a file in it, is meant to fill that. */
function awaitedMakerOf(model: Model, target: Target, path: string): Maker | undefined {
  const folder = parentOf(path);
  if (!isWithin(path, SOURCE_ROOT) || folder === target.directory.source || !isAbsent(model, path)) return undefined;
  const fillsFolder = (step: Step): boolean =>
    effectsOf(model, step).mentions.some((use) => use.path === folder) ||
    declaredBy(model, step).some(({ path: declared, argument }) =>
      [declared, resolve(step.directory.source, argument.value)].some((each) => parentOf(each) === folder),
    );
  const step = possibleWritersBehind(model, target, path).find(fillsFolder);
  return step && !isNamedByGap(model, path) ? { kind: "suspected", path, at: step.call, step } : undefined;
}

function ignoresCase({ configuration }: Model): boolean {
  return configuration.host !== "linux";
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

export const absentSources = answeredOnce((model: Model): readonly AbsentSource[] => {
  const absent: AbsentSource[] = [];
  for (const target of model.configuration.targets) {
    for (const source of sourcesOf(model, target)) {
      const { path, argument, isConditional } = source;
      if (isConditional || exists(model, path) || hasHole(path) || argument.value.includes("$<")) continue;
      if (isKnownAsGenerated(model, target.directory, path)) continue;
      const places = placesOf(target.directory, argument.value);
      if (places.some((place) => exists(model, place)) || platformFinds(model, path)) continue;
      const absences = absentFile(model, places, argument.call, true);
      const known = places.map((place) => knownMakerOf(model, place)).find(Boolean);
      if (known) {
        const isInDoubt = places.some((place) =>
          (known.kind === "suspected" ? couldBeMadeUnseen : isNamedByGap)(model, place),
        );
        if (places.every((place) => isAbsent(model, place)))
          absent.push({ target, source, maker: known, absences, isInDoubt });
        continue;
      }
      const isOpen = absences.some((absence) => isEvidentSlip(absence) || suppliersOf(model, absence).length > 0);
      const awaited = absences.some(isEvidentSlip) ? undefined : awaitedMakerOf(model, target, path);
      const maker =
        awaited ?? (isOpen ? undefined : suspectedMakerOf(model, target, argument.value, places.at(-1) ?? path));
      absent.push({ target, source, maker, absences });
    }
  }
  return absent;
});
