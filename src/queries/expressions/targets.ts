import { quote } from "../../core/display.js";
import { hasHole } from "../../core/holes.js";
import { nameOf, resolve } from "../../core/paths.js";
import { gapCouldDefine } from "../../interpreter/state/gaps.js";
import { propertyValue } from "../../model/targets.js";
import type { Parts } from "../../parser/expressions.js";
import { type Artifact, type ArtifactRole, artifactOf, hasArtifact, unknownTargetFile } from "./artifacts.js";
import {
  bit,
  type Computation,
  type Definition,
  type Definitions,
  findTarget,
  type Scope,
  type Selection,
  text,
  unknownResult,
  withRest,
  word,
} from "./definition.js";
import { targetProperty } from "./properties.js";

const ARTIFACT_PARTS: Readonly<Record<string, (artifact: Artifact) => string | undefined>> = {
  "": ({ path }) => path,
  _DIR: ({ directory }) => directory,
  _NAME: ({ path }) => (path.includes("/") ? nameOf(path) : undefined),
  _BASE_NAME: ({ baseName }) => baseName,
  _PREFIX: ({ prefix }) => prefix,
  _SUFFIX: ({ suffix }) => suffix,
};

/** The model does not work out the files that have no role here. */
const ARTIFACT_ROLES: Readonly<Record<string, ArtifactRole | undefined>> = {
  TARGET_FILE: "main",
  TARGET_LINKER_FILE: "linker",
  TARGET_SONAME_FILE: "main",
  TARGET_IMPORT_FILE: undefined,
  TARGET_LINKER_LIBRARY_FILE: undefined,
  TARGET_LINKER_IMPORT_FILE: undefined,
  TARGET_SONAME_IMPORT_FILE: undefined,
  TARGET_PDB_FILE: undefined,
};

function artifactExpression(role: ArtifactRole | undefined, part: string): Computation {
  return {
    least: 1,
    most: part === "_BASE_NAME" ? 2 : 1,
    kind: part === "" || part === "_DIR" ? "path" : "word",
    compute: ([name = "", option], scope) => {
      if (name === "") return scope.refuse("names no target");
      const target = findTarget(scope, name);
      if (!target) return role === "main" && part === "" ? unknownTargetFile(name, true) : undefined;
      if (!role || !hasArtifact(target) || option !== undefined) return undefined;
      return ARTIFACT_PARTS[part]?.(artifactOf(scope, target, role));
    },
  };
}

function artifactExpressions(): [string, Definition][] {
  return Object.entries(ARTIFACT_ROLES).flatMap(([family, role]) =>
    Object.keys(ARTIFACT_PARTS).map((part): [string, Definition] => [family + part, artifactExpression(role, part)]),
  );
}

function exists(name: string, scope: Scope): string | undefined {
  if (name === "") return scope.refuse("names no target");
  if (!hasHole(name) && /[^\w.:+-]/.test(name)) return scope.refuse(`has ${quote(name)} for the name of a target`);
  const isKnown = findTarget(scope, name) !== undefined;
  return isKnown || !gapCouldDefine(scope.model.configuration, "targets", name) ? bit(isKnown) : undefined;
}

function property(values: readonly string[], scope: Scope): string | undefined {
  const name = values.at(-1) ?? "";
  if (values.includes("")) return scope.refuse(name === "" ? "names no property" : "names no target");
  if (!hasHole(name) && /\W/.test(name)) return scope.refuse(`has ${quote(name)} for the name of a property`);
  const target = values.length === 1 ? scope.context.target : findTarget(scope, values[0] ?? "");
  return target && !hasHole(name) ? targetProperty(scope, target, name) : undefined;
}

function sourceProperty(values: readonly string[], { context: { directory } }: Scope): string | undefined {
  const [source = "", name = ""] = values;
  if (values.length > 2) return undefined;
  return propertyValue(directory.sourceProperties.get(resolve(directory.source, source)), name);
}

function objects([name = ""]: readonly string[], scope: Scope): string {
  const isPerBuildType = scope.context.buildType !== undefined && findTarget(scope, name)?.isImported === false;
  return (isPerBuildType ? `${scope.context.buildType}/` : "") + unknownResult("TARGET_OBJECTS", [name], "text");
}

/** Hands on its content, or nothing. */
function wrapper(isKept: (scope: Scope) => boolean): Selection {
  return withRest({ least: 1, most: 1, select: ([parts = []], scope) => (isKept(scope) ? [{ parts }] : []) });
}

function librariesAfter(skipped: number): Selection {
  const listed = (parameters: readonly Parts[]): Parts => parameters.slice(skipped).flatMap((parts) => [";", ...parts]);
  return { least: 1, most: Infinity, select: (parameters) => [{ parts: listed(parameters).slice(1) }] };
}

function wrappers(): Definitions {
  const [always, never] = [wrapper(() => true), wrapper(() => false)];
  return {
    0: never,
    1: always,
    BUILD_INTERFACE: always,
    BUILD_LOCAL_INTERFACE: always,
    INSTALL_INTERFACE: never,
    TARGET_NAME: withRest({
      least: 1,
      most: 1,
      select([parts = []], scope) {
        if (parts.some((part) => typeof part !== "string")) scope.refuse("takes only a name that is written out");
        return [{ parts }];
      },
    }),
    OUTPUT_CONFIG: always,
    COMMAND_CONFIG: always,
    LINK_ONLY: wrapper(({ context }) => context.usage !== "compile"),
    COMPILE_ONLY: wrapper(({ context }) => context.usage !== "link"),
    HOST_LINK: librariesAfter(0),
    DEVICE_LINK: { least: 0, most: Infinity, select: () => [] },
    LINK_LIBRARY: librariesAfter(1),
    LINK_GROUP: librariesAfter(1),
  };
}

export function targetExpressions(): Definitions {
  const unknown = (): undefined => undefined;
  const unknownFolder: Computation = { least: 1, most: 1, kind: "path", compute: unknown };
  return {
    ...Object.fromEntries(artifactExpressions()),
    ...wrappers(),
    TARGET_EXISTS: word(1, 1, ([name = ""], scope) => exists(name, scope)),
    TARGET_NAME_IF_EXISTS: word(1, 1, ([name = ""], scope) => {
      const answer = exists(name, scope);
      return answer && (answer === "1" ? name : "");
    }),
    TARGET_POLICY: word(
      1,
      1,
      ([id = ""], { context }) => context.target && bit(context.target.call.policies.isNew(id)),
    ),
    TARGET_PROPERTY: text(1, 2, property),
    TARGET_GENEX_EVAL: withRest(
      text(2, 2, ([name = "", value = ""], scope) =>
        name === "" ? scope.refuse("names no target") : scope.evaluate(value, findTarget(scope, name)),
      ),
    ),
    TARGET_OBJECTS: text(1, Infinity, objects),
    TARGET_RUNTIME_DLLS: text(1, 1, unknown),
    TARGET_RUNTIME_DLL_DIRS: text(1, 1, unknown),
    TARGET_INTERMEDIATE_DIR: unknownFolder,
    TARGET_BUNDLE_DIR: unknownFolder,
    TARGET_BUNDLE_CONTENT_DIR: unknownFolder,
    TARGET_BUNDLE_DIR_NAME: word(1, 1, unknown),
    INSTALL_PREFIX: { ...unknownFolder, least: 0, most: Infinity },
    SOURCE_EXISTS: word(1, 2, unknown),
    SOURCE_PROPERTY: text(2, 3, sourceProperty),
    FILE_SET_EXISTS: word(2, 2, ([name, owner = ""], scope) => {
      const target = findTarget(scope, owner.replace(/^TARGET:/, ""));
      return target && bit(target.fileSets.some((set) => set.name === name));
    }),
    FILE_SET_PROPERTY: text(3, 3, unknown),
  };
}
