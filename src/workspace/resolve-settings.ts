import { toBytes } from "../core/bytes.js";
import type { Severity } from "../core/findings.js";
import { InputError } from "../core/input-error.js";
import { matcherOf, type PatternBase } from "./patterns.js";
import type { Preset } from "./presets.js";
import type { LintOptions } from "./request.js";
import { DEFAULT_SETTINGS, type Settings, unknownRule } from "./settings.js";
import type { FileSettings } from "./settings-schema.js";

interface SettingsSources {
  readonly options: LintOptions;
  /** A pattern on the command line may be meant from any of these. */
  readonly optionBases: readonly PatternBase[];
  readonly file: FileSettings;
  readonly fileBase: PatternBase;
  readonly preset: Preset | undefined;
}

export function resolveSettings(sources: SettingsSources, rules: readonly string[]): Settings {
  const { options, optionBases, file, fileBase, preset } = sources;
  const excludes = [
    matcherOf(file.exclude ?? [], fileBase),
    ...optionBases.map((base) => matcherOf(options.exclude ?? [], base)),
  ];
  const ignores = Object.entries(file["per-path-ignores"] ?? {}).map(([pattern, ids]) => ({
    ids,
    matches: matcherOf([pattern], fileBase),
  }));
  const roles = Object.entries(file.roles ?? {}).map(([pattern, kind]) => ({
    kind,
    matches: matcherOf([pattern], fileBase),
  }));
  const { support, failOn, defaultExcludes } = DEFAULT_SETTINGS;
  const fromFile = inBytes(Object.entries(file.variables ?? {}));
  const fromPreset = [...(preset?.variables ?? [])];
  const lower = options.preset === undefined ? [...fromPreset, ...fromFile] : [...fromFile, ...fromPreset];
  return {
    levels: levelsOf(options, file, rules),
    failOn: file["fail-on"] ?? failOn,
    showsDoubtful: options.doubtful ?? file.doubtful ?? false,
    isExcluded: (path) => excludes.some((matches) => matches(path)),
    defaultExcludes: file["default-excludes"] ?? defaultExcludes,
    roleAt: (path) => roles.findLast(({ matches }) => matches(path))?.kind,
    isIgnoredAt: (rule, path) => ignores.some(({ ids, matches }) => ids.includes(rule) && matches(path)),
    pinned: new Map([...lower, ...inBytes(Object.entries(options.variables ?? {}))]),
    generator: preset?.generator,
    support: {
      platforms: preset?.host ? [preset.host] : (file.platforms ?? support.platforms),
      generators: file.generators ?? support.generators,
    },
    externalCommands: (file["external-commands"] ?? []).map(toBytes),
    externalTargets: (file["external-targets"] ?? []).map(toBytes),
    tools: JSON.parse(toBytes(JSON.stringify(file.tools ?? {}))),
  };
}

function inBytes(variables: Iterable<readonly [string, string]>): [string, string][] {
  return Array.from(variables, ([name, value]) => [toBytes(name), toBytes(String(value))]);
}

function levelsOf(
  { select, ignore = [] }: LintOptions,
  file: FileSettings,
  rules: readonly string[],
): Map<string, Severity | "off"> {
  const unknown = [...(select ?? []), ...ignore].find((id) => !rules.includes(id));
  if (unknown !== undefined) throw new InputError(unknownRule(unknown, rules));
  const isOnInFile = (id: string): boolean =>
    (file.select ?? rules).includes(id) && !file.ignore?.includes(id) && file.rules?.[id] !== "off";
  const off = rules.filter((id) => ignore.includes(id) || !(select ? select.includes(id) : isOnInFile(id)));
  if (off.length === rules.length) throw new InputError("every rule is switched off, so there is nothing to check");
  const changed = Object.entries(file.rules ?? {}).filter(([, level]) => level !== "off");
  return new Map([...changed, ...off.map((id) => [id, "off"] as const)]);
}
