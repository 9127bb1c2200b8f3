import type { SourceFile } from "../core/source.js";

/** What a configured build directory tells. Its paths are the analysis's own, and its texts are bytes. */
export interface ObservedBuild {
  /** The CMakeLists.txt that CMake was started on. */
  readonly topFile: string;
  readonly cmakeVersion: string;
  readonly generator: string;
  /** The cache entries that its configuration starts with. */
  readonly pinned: ReadonlyMap<string, string>;
  /** Where CMake ran. */
  readonly platform: "linux" | "windows" | "macos";
  /** Every entry, the internal ones too. */
  readonly cache: ReadonlyMap<string, string>;
  /** What CMake found out about the system and the compilers. */
  readonly variables: ReadonlyMap<string, string>;
  /** The files that the configure read. */
  readonly inputs: ReadonlySet<string>;
  /** The source folders of other projects that it fetched. */
  readonly fetched: readonly string[];
}

/** What the user has supplied about the packages that a project uses. */
export interface PackageSources {
  /** From `--package-path`. */
  readonly prefixes: readonly string[];
  /** The user's own, by name in lower case. */
  readonly stubs: ReadonlyMap<string, SourceFile>;
  readonly observed: ObservedBuild | undefined;
}
