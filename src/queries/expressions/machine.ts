import { upperCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { hasHole } from "../../core/holes.js";
import { compareVersions } from "../../core/versions.js";
import type { Platform } from "../../model/configuration.js";
import {
  bit,
  type Computation,
  type Definition,
  type Definitions,
  type Scope,
  unknownResult,
  word,
} from "./definition.js";

const LANGUAGES = ["C", "CXX", "CUDA", "OBJC", "OBJCXX", "Fortran", "HIP", "ISPC"];
const SYSTEMS: Readonly<Record<Platform, string>> = { linux: "Linux", windows: "Windows", macos: "Darwin" };
const COMPILERS: Readonly<Record<Platform, string>> = { linux: "GNU", windows: "MSVC", macos: "AppleClang" };

/** What `$<CONFIG>` gives. */
export function unknownBuildType(): string {
  return unknownResult("CONFIG", [], "word");
}

export function isNeverEmpty(value: string): boolean {
  return value.includes(unknownBuildType());
}

function machineVariable({ model, context }: Scope, name: string, fallback?: string): string | undefined {
  if (context.anyPlatform || model.configuration.kind === "sweep") return undefined;
  const value = context.directory.variable(name) ?? fallback;
  return value === undefined || hasHole(value) ? undefined : value;
}

function compilerId(scope: Scope, language: string): string | undefined {
  const usual = language === "C" || language === "CXX" ? COMPILERS[scope.model.configuration.platform] : undefined;
  return machineVariable(scope, `CMAKE_${language}_COMPILER_ID`, usual);
}

function mayBeEnabled({ model: { configuration } }: Scope, language: string): boolean {
  const { kind, languages, gaps } = configuration;
  if (kind !== "project" || hasHole(language)) return true;
  return (
    languages.some((each) => each.language === language || hasHole(each.language)) ||
    gaps.some(({ commands }) => commands === true)
  );
}

/** Without parameters it gives the value, and with them it tells whether one of them is the value. */
function query(read: (scope: Scope) => string | undefined): Computation {
  return word(0, Infinity, (candidates, scope) => {
    const value = read(scope);
    if (value === undefined || candidates.length === 0) return value;
    return candidates.includes(value) ? "1" : candidates.some(hasHole) ? undefined : "0";
  });
}

function idQuery(language: string): Computation {
  const { compute } = query((scope) => compilerId(scope, language));
  return word(0, Infinity, (ids, scope) => {
    const wrong = ids.find((id) => /\W/.test(id) && !hasHole(id));
    return wrong === undefined ? compute(ids, scope) : scope.refuse(`has ${quote(wrong)} for the id of a compiler`);
  });
}

function buildType(candidates: readonly string[], scope: Scope): string | undefined {
  const [first] = candidates;
  const { buildType: current } = scope.context;
  if (first === undefined) return current ?? unknownBuildType();
  if (candidates.some(hasHole)) return undefined;
  if (/\W/.test(first)) return scope.refuse(`has ${quote(first)} for the name of a configuration`);
  return current === undefined ? undefined : bit(candidates.map(upperCase).includes(upperCase(current)));
}

function compilerExpressions(language: string): [string, Definition][] {
  const variable = (name: string) => (scope: Scope) => machineVariable(scope, `CMAKE_${language}_COMPILER_${name}`);
  const version = word(0, 1, ([wanted], scope) => {
    const value = variable("VERSION")(scope);
    if (value === undefined || wanted === undefined) return value;
    return hasHole(wanted) ? undefined : bit(compareVersions(value, wanted) === 0);
  });
  return [
    [`${language}_COMPILER_ID`, idQuery(language)],
    [`${language}_COMPILER_VERSION`, version],
    ...["FRONTEND_VARIANT", "LINKER_ID", "LINKER_FRONTEND_VARIANT"].map((name): [string, Definition] => [
      `${language}_COMPILER_${name}`,
      query(variable(name)),
    ]),
  ];
}

/** The build type, the platform, the compilers and the language at hand. */
export function machineExpressions(): Definitions {
  const languageAndId = word(2, Infinity, ([language = "", ...ids], scope) => {
    if (!mayBeEnabled(scope, language)) return "0";
    const id = compilerId(scope, language);
    return id === undefined || ids.includes(id) || ids.some(hasHole) ? undefined : "0";
  });
  const languageTest = word(0, Infinity, (languages, scope) =>
    languages.length === 0 || languages.some((language) => mayBeEnabled(scope, language)) ? undefined : "0",
  );
  return {
    ...Object.fromEntries(LANGUAGES.flatMap(compilerExpressions)),
    CONFIG: word(0, Infinity, buildType),
    CONFIGURATION: word(0, 0, buildType),
    PLATFORM_ID: query((scope) =>
      machineVariable(scope, "CMAKE_SYSTEM_NAME", SYSTEMS[scope.model.configuration.platform]),
    ),
    COMPILE_LANGUAGE: languageTest,
    LINK_LANGUAGE: languageTest,
    COMPILE_LANG_AND_ID: languageAndId,
    LINK_LANG_AND_ID: languageAndId,
    COMPILE_FEATURES: word(1, Infinity, () => undefined),
  };
}
