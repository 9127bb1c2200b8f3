import type { Call } from "./call.js";

export type Platform = "linux" | "windows" | "macos";

const PLATFORM_NAMES: Readonly<Record<Platform, string>> = { linux: "Linux", windows: "Windows", macos: "macOS" };

export function describePlatform(platform: Platform): string {
  return `on ${PLATFORM_NAMES[platform]}`;
}

export const TOOLCHAIN_FILE = "CMAKE_TOOLCHAIN_FILE";

/**
 * Who vouches for a configuration or a choice, the best first: a build directory, the user, the project (its defaults,
 * presets, toolchain files, options and the switches that it tests), or nobody.
 */
type Standing = "observed" | "named" | "offered" | "guessed";

/** A configure preset, and what it sets. All is in bytes. */
export interface NamedPreset {
  readonly name: string;
  /** Where its presets file is. */
  readonly folder: string;
  readonly variables: ReadonlyMap<string, string>;
  /** Whether some of it comes from a file that git ignores. */
  readonly isPrivate: boolean;
  /** An absolute path, from `toolchainFile` or the variable. */
  readonly toolchainFile: string | undefined;
  /** As Visual Studio names it, whether CMake or the environment picks the compiler for it. */
  readonly architecture?: string | undefined;
}

/** How CMake is started. The choices that the explorer makes come on top of it. */
export interface Setup {
  readonly standing: Standing;
  /** For a finding, such as "with --preset board". Ordinary text. None for the one that every run starts with. */
  readonly description: string | undefined;
  /** Cache entries, as bytes. They are never flipped. */
  readonly pinned: ReadonlyMap<string, string>;
  readonly generator: string | undefined;
  /** Its variables are among the pinned ones. */
  readonly preset?: NamedPreset | undefined;
  /** Where CMake runs. Without one, the platform is a choice. */
  readonly platform: Platform | undefined;
}

/** A build for which CMAKE_CROSSCOMPILING is true. */
export interface CrossBuild {
  /** Its CMAKE_SYSTEM_NAME, which may have holes. */
  readonly system: string;
  /** Its CMAKE_SYSTEM_PROCESSOR, or "". */
  readonly processor: string;
  /** False where the system is the host's, and the processor is not known to differ: its programs may well run here. */
  readonly isForOtherMachine: boolean;
  /** None where a cache entry or the project's own code names the system. */
  readonly toolchainFile: string | undefined;
  readonly standing: Standing;
  /** The first `project()`. */
  readonly call: Call;
}
