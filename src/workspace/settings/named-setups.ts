import { toBytes } from "../../core/bytes.js";
import type { FileSystem } from "../../core/file-system.js";
import { InputError } from "../../core/input-error.js";
import { describePlatform, type Platform, type Setup, TOOLCHAIN_FILE } from "../../model/setups.js";
import type { Preset } from "../presets/presets.js";
import type { Settings } from "./settings.js";
import type { FileSettings } from "./settings-schema.js";

type Listed = NonNullable<FileSettings["configurations"]>[string];

/** What the settings file needs of its surroundings to make sense of a configuration. */
export interface Surroundings {
  readonly files: FileSystem;
  /** The -D flags, which win. */
  readonly definitions: ReadonlyMap<string, string>;
  presetNamed(name: string): Preset;
  /** From the folder of the settings file. Nothing for a path outside the boundary. */
  pathOf(written: string): string | undefined;
  /** As "cmake-lint.toml:7". */
  placeOf(keys: readonly (string | number)[]): string;
}

const OF_ONE_PLATFORM = /^(?:Visual Studio|NMake|MinGW|MSYS|Xcode)/;

function toolchainIn(written: string, { files, pathOf }: Surroundings): string {
  const path = pathOf(written);
  if (path === undefined || files.kind(path) === "unknown")
    throw new InputError(`the toolchain file '${written}' is outside the project; only --toolchain may lead there`);
  if (files.kind(path) !== "file") throw new InputError(`there is no toolchain file '${written}'`);
  return path;
}

function setupOf(name: string, listed: Listed, file: FileSettings, around: Surroundings): Setup {
  const atLineOf = <Result>(key: keyof Listed, read: (written: string) => Result): Result | undefined => {
    const written = listed[key];
    try {
      return typeof written === "string" ? read(written) : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${around.placeOf(["configurations", name, key])}: ${error.message}`);
    }
  };
  const inBytes = (variables: Readonly<Record<string, string>> = {}): [string, string][] =>
    Object.entries(variables).map(([variable, value]) => [toBytes(variable), toBytes(value)]);
  const preset = atLineOf("preset", around.presetNamed);
  const toolchain = atLineOf("toolchain", (written) => toolchainIn(written, around)) ?? preset?.toolchainFile;
  const pinned = new Map([...inBytes(file.variables), ...(preset?.variables ?? []), ...inBytes(listed.variables)]);
  if (toolchain !== undefined) pinned.set(TOOLCHAIN_FILE, toolchain);
  return {
    standing: "named",
    description: `in the configuration '${name}'`,
    pinned: new Map([...pinned, ...around.definitions]),
    generator: preset?.generator,
    preset,
    platform: listed.platform ?? preset?.host,
  };
}

/** Those of the setting `configurations`. */
export function listedSetups(file: FileSettings, around: Surroundings): Setup[] {
  return Object.entries(file.configurations ?? {}).map(([name, listed]) => setupOf(name, listed, file, around));
}

/** One for each platform that the settings list, but for the one that the first configuration has anyway. */
export function platformSetups({ support, pinned, generator }: Settings): Setup[] {
  const { platforms, arePlatformsListed } = support;
  if (!arePlatformsListed || pinned.has("CMAKE_SYSTEM_NAME") || OF_ONE_PLATFORM.test(generator ?? "")) return [];
  const first: Platform | undefined = platforms.includes("linux") ? "linux" : platforms[0];
  return [...new Set(platforms)]
    .filter((platform) => platform !== first)
    .map((platform) => ({ standing: "named", description: describePlatform(platform), pinned, generator, platform }));
}
