import { toBytes } from "../../core/bytes.js";
import type { Severity } from "../../core/findings.js";
import { InputError } from "../../core/input-error.js";
import { TOOLCHAIN_FILE } from "../../model/setups.js";
import { matcherOf, type PatternBase } from "../disk/patterns.js";
import type { Preset } from "../presets/presets.js";
import { bansOf } from "./bans.js";
import { listedSetups, type Surroundings } from "./named-setups.js";
import type { LintOptions } from "./request.js";
import { DEFAULT_SETTINGS, type Settings, unknownRule } from "./settings.js";
import type { FileSettings } from "./settings-schema.js";
import type { NamedToolchain } from "./toolchain-option.js";

interface SettingsSources {
  readonly options: LintOptions;
  /** A pattern on the command line may be meant from any of these. */
  readonly optionBases: readonly PatternBase[];
  readonly file: FileSettings;
  readonly fileBase: PatternBase;
  readonly preset: Preset | undefined;
  readonly toolchain: NamedToolchain | undefined;
  readonly surroundings: Omit<Surroundings, "definitions">;
}

export function resolveSettings(sources: SettingsSources, rules: readonly string[]): Settings {
  const { options, optionBases, file, fileBase, preset, toolchain, surroundings } = sources;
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
  const definitions = new Map(inBytes(Object.entries(options.variables ?? {})));
  if (toolchain) definitions.set(TOOLCHAIN_FILE, toolchain.path);
  const pinned = new Map([...lower, ...definitions]);
  const listed = listedSetups(file, { ...surroundings, definitions });
  return {
    levels: levelsOf(options, file, rules),
    failOn: file["fail-on"] ?? failOn,
    showsDoubtful: options.doubtful ?? file.doubtful ?? false,
    selectsRules: (options.select ?? file.select) !== undefined,
    isExcluded: (path) => excludes.some((matches) => matches(path)),
    defaultExcludes: file["default-excludes"] ?? defaultExcludes,
    roleAt: (path) => roles.findLast(({ matches }) => matches(path))?.kind,
    isIgnoredAt: (rule, path) => ignores.some(({ ids, matches }) => ids.includes(rule) && matches(path)),
    pinned,
    listedSetups: options.preset === undefined && !definitions.has(TOOLCHAIN_FILE) ? listed : [],
    triesOfferedSetups: preset === undefined && !pinned.has(TOOLCHAIN_FILE) && !pinned.has("CMAKE_SYSTEM_NAME"),
    isQuick: options.quick ?? false,
    isCommitHook: false,
    withToolchainFiles: toolchain?.widen ?? DEFAULT_SETTINGS.withToolchainFiles,
    generator: preset?.generator,
    preset,
    support: {
      platforms: preset?.host ? [preset.host] : (file.platforms ?? support.platforms),
      arePlatformsListed: file.platforms !== undefined,
      generators: file.generators ?? support.generators,
    },
    externalCommands: (file["external-commands"] ?? []).map(toBytes),
    externalTargets: (file["external-targets"] ?? []).map(toBytes),
    tools: JSON.parse(toBytes(JSON.stringify(file.tools ?? {}))),
    bans: bansOf(file, fileBase, surroundings.placeOf),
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
