import { hasHole, sourceNameOf } from "../../core/holes.js";
import { nameOf, parentOf } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { hasExpression } from "../../parser/expressions.js";
import { hasArtifact } from "../expressions/index.js";
import { isCompiled, targetFile } from "../targets/index.js";

const BUILD_TYPE = /^(?:Debug|Release|RelWithDebInfo|MinSizeRel)$/;

/** A folder without a last component that is a build type. */
export function withoutBuildType(folder: string): string {
  const name = nameOf(folder);
  return BUILD_TYPE.test(name) || /CONFIG|BUILD_TYPE/.test(sourceNameOf(name)) ? parentOf(folder) : folder;
}

const targetsByGuess = answeredOnce((model: Model) => {
  const built = model.configuration.targets.filter((target) => isCompiled(target) && hasArtifact(target));
  const files = built.map((target) => ({ target, file: targetFile(model, target) }));
  return new Map([
    ...files.map(({ target, file }) => [`${target.directory.binary}/${nameOf(file)}`, target] as const),
    ...files.map(({ target, file }) => [`${withoutBuildType(parentOf(file))}/${nameOf(file)}`, target] as const),
  ]);
});

/** The built target whose file is at this path, or would be with another generator or without an output directory. */
export function targetGuessedBy(model: Model, path: string): Target | undefined {
  return targetsByGuess(model).get(`${withoutBuildType(parentOf(path))}/${nameOf(path)}`);
}

/** The kind of output directory that places the target's main file on Linux. */
export function outputKindOf({ type }: Target): string {
  return type === "EXECUTABLE" ? "RUNTIME" : type === "STATIC_LIBRARY" ? "ARCHIVE" : "LIBRARY";
}

/** How far the project fixes the folder of a target's file. */
export function pinningOf(target: Target): "every-build-type" | "base" | "none" {
  const name = `${outputKindOf(target)}_OUTPUT_DIRECTORY`;
  const given = propertyValue(target.properties, name);
  const isPinned = (type: string): boolean => target.properties.has(`${name}_${type}`);
  const isPerBuildType =
    (isPinned("DEBUG") && isPinned("RELEASE")) ||
    [...target.properties.keys()].some((property) => property.startsWith(`${name}_`) && hasHole(property));
  if (isPerBuildType || hasExpression(given ?? "")) return "every-build-type";
  const legacy = target.type === "EXECUTABLE" ? "EXECUTABLE_OUTPUT_PATH" : "LIBRARY_OUTPUT_PATH";
  return given || target.directory.variable(legacy) ? "base" : "none";
}
