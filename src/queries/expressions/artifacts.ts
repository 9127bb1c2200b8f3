import { upperCase } from "../../core/bytes.js";
import { hasHole, hole, ofExpression } from "../../core/holes.js";
import { nameOf, parentOf, resolve } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { isMultiConfig } from "../../knowledge/generators.js";
import type { Platform } from "../../model/configuration.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { hasExpression } from "../../parser/expressions.js";
import { type Scope, unknownResult } from "./definition.js";
import { unknownBuildType } from "./machine.js";

/** `main` is what `$<TARGET_FILE>` names. `linker` differs from it only for a DLL, which has an import library. */
export type ArtifactRole = "main" | "linker";

export interface Artifact {
  readonly path: string;
  readonly directory: string;
  readonly prefix: string;
  readonly baseName: string;
  readonly suffix: string;
}

type OutputKind = "RUNTIME" | "LIBRARY" | "ARCHIVE";

const SUFFIXES: Readonly<Record<Platform, Partial<Record<Target["type"], string>>>> = {
  linux: { STATIC_LIBRARY: ".a", SHARED_LIBRARY: ".so", MODULE_LIBRARY: ".so" },
  macos: { STATIC_LIBRARY: ".a", SHARED_LIBRARY: ".dylib", MODULE_LIBRARY: ".so" },
  windows: { EXECUTABLE: ".exe", STATIC_LIBRARY: ".lib", SHARED_LIBRARY: ".dll", MODULE_LIBRARY: ".dll" },
};

export function hasArtifact({ type }: Target): boolean {
  return type !== "UTILITY" && type !== "INTERFACE_LIBRARY" && type !== "OBJECT_LIBRARY";
}

/** The file of a target that the project does not describe. */
export function unknownTargetFile(name: string, isProgram: boolean): string {
  const naming = ofExpression("TARGET_FILE", [name]);
  const programs = [name.slice(name.lastIndexOf(":") + 1)];
  return hole(
    `$<TARGET_FILE:${name}>`,
    isProgram ? { kind: "program", ...naming, programs } : { kind: "path", ...naming },
  );
}

function outputKind({ type }: Target, platform: Platform): OutputKind {
  if (type === "EXECUTABLE" || (type === "SHARED_LIBRARY" && platform === "windows")) return "RUNTIME";
  return type === "STATIC_LIBRARY" ? "ARCHIVE" : "LIBRARY";
}

function hasSeveralBuildTypes({ context, model }: Scope): boolean {
  return context.buildType !== undefined || isMultiConfig(model.configuration.generator);
}

/** The property whose name `spell` makes from the build type. A hole if it differs between the possible ones. */
function perBuildType(scope: Scope, target: Target, spell: (buildType: string) => string): string | undefined {
  const chosen = hasSeveralBuildTypes(scope) ? scope.context.buildType : target.directory.variable("CMAKE_BUILD_TYPE");
  if (!chosen && !hasSeveralBuildTypes(scope)) return undefined;
  const candidates = chosen && !hasHole(chosen) ? [upperCase(chosen)] : ["DEBUG", "RELEASE"];
  const values = new Set(candidates.map((buildType) => propertyValue(target.properties, spell(buildType))));
  return values.size === 1
    ? [...values][0]
    : unknownResult("TARGET_PROPERTY", [target.name, spell("<CONFIG>")], "word");
}

function outputDirectory(scope: Scope, target: Target, kind: OutputKind): string {
  const name = `${kind}_OUTPUT_DIRECTORY`;
  const pinned = perBuildType(scope, target, (buildType) => `${name}_${buildType}`);
  const given = pinned || propertyValue(target.properties, name);
  const legacy = target.type === "EXECUTABLE" ? "EXECUTABLE_OUTPUT_PATH" : "LIBRARY_OUTPUT_PATH";
  const folder = given ? scope.evaluate(given, target) : target.directory.variable(legacy);
  const isFinal = pinned || hasExpression(given ?? "") || !hasSeveralBuildTypes(scope);
  const path = resolve(target.directory.binary, folder || ".");
  return isFinal ? path : `${path}/${scope.context.buildType ?? unknownBuildType()}`;
}

function baseName(scope: Scope, target: Target, kind: OutputKind): string {
  const name =
    perBuildType(scope, target, (buildType) => `${kind}_OUTPUT_NAME_${buildType}`) ||
    propertyValue(target.properties, `${kind}_OUTPUT_NAME`) ||
    perBuildType(scope, target, (buildType) => `OUTPUT_NAME_${buildType}`) ||
    propertyValue(target.properties, "OUTPUT_NAME") ||
    target.name;
  return scope.evaluate(name, target) + (perBuildType(scope, target, (buildType) => `${buildType}_POSTFIX`) ?? "");
}

function importedArtifact(target: Target, role: ArtifactRole): Artifact {
  const names = [...target.properties.keys()];
  const located = (prefix: string): string | undefined =>
    propertyValue(target.properties, names.find((name) => name.startsWith(`${prefix}_`)) ?? prefix);
  const path =
    (role === "linker" && located("IMPORTED_IMPLIB")) ||
    propertyValue(target.properties, "IMPORTED_LOCATION") ||
    located("IMPORTED_LOCATION") ||
    unknownTargetFile(target.name, target.type === "EXECUTABLE");
  const unknown = (part: string): string => unknownResult(`TARGET_FILE_${part}`, [target.name], "word");
  const directory = hasHole(nameOf(path)) ? unknownResult("TARGET_FILE_DIR", [target.name], "path") : parentOf(path);
  return { path, directory, prefix: unknown("PREFIX"), baseName: unknown("BASE_NAME"), suffix: unknown("SUFFIX") };
}

/** Where a target's file is written. A shared library goes by the name without its version, which is a link to it. */
export function artifactOf(scope: Scope, target: Target, role: ArtifactRole): Artifact {
  if (target.isImported) return importedArtifact(target, role);
  const { platform } = scope.model.configuration;
  const property = (name: string): string | undefined => propertyValue(target.properties, name);
  const isImportLibrary = role === "linker" && platform === "windows" && target.type !== "STATIC_LIBRARY";
  const kind = isImportLibrary ? "ARCHIVE" : outputKind(target, platform);
  const family = isImportLibrary ? "IMPORT_LIBRARY" : target.type.replace("MODULE_LIBRARY", "SHARED_MODULE");
  const affix = (name: string, usual: string): string =>
    property(isImportLibrary ? `IMPORT_${name}` : name) ??
    target.directory.variable(`CMAKE_${family}_${name}`) ??
    usual;
  const name = baseName(scope, target, kind);
  const isFramework = platform === "macos" && target.type !== "EXECUTABLE" && isOn(property("FRAMEWORK"));
  const isBundle = platform === "macos" && target.type === "EXECUTABLE" && isOn(property("MACOSX_BUNDLE"));
  const inside = isFramework ? `/${name}.framework/Versions/A` : isBundle ? `/${name}.app/Contents/MacOS` : "";
  const directory = outputDirectory(scope, target, kind) + inside;
  const prefix = isFramework
    ? ""
    : affix("PREFIX", platform === "windows" || target.type === "EXECUTABLE" ? "" : "lib");
  const suffix = isFramework ? "" : affix("SUFFIX", isImportLibrary ? ".lib" : (SUFFIXES[platform][target.type] ?? ""));
  return { path: `${directory}/${prefix}${name}${suffix}`, directory, prefix, baseName: name, suffix };
}
