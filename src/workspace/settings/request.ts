/** What to analyse, and how. Each option wins over the settings file. */
export interface LintOptions {
  /** Files, folders or glob patterns. The default is the working directory. */
  readonly paths?: readonly string[] | undefined;
  /** The folder that relative paths start from. The default is the process's. */
  readonly cwd?: string | undefined;
  /** The settings file, in place of the one that is found upwards from the first path. */
  readonly config?: string | undefined;
  /** Reports only these rules. */
  readonly select?: readonly string[] | undefined;
  /** Switches these rules off. */
  readonly ignore?: readonly string[] | undefined;
  /** Patterns, as in `.gitignore`, of paths whose findings are hidden. */
  readonly exclude?: readonly string[] | undefined;
  /** Cache variables to pin, like `-D`. */
  readonly variables?: Readonly<Record<string, string>> | undefined;
  /** The name of a configure preset. */
  readonly preset?: string | undefined;
  /** Prefixes with installed packages, as in `CMAKE_PREFIX_PATH`. They may lie outside the project. */
  readonly packagePaths?: readonly string[] | undefined;
  /** A configured build directory, whose cache, packages and fetched sources are used. It is only read. */
  readonly buildDir?: string | undefined;
  /** A toolchain file, as in CMake. It may lie outside the project. */
  readonly toolchain?: string | undefined;
  /** Runs only the configurations that are needed to reach the named files. */
  readonly quick?: boolean | undefined;
  /** Also returns the findings that were held back, as notes with their doubts. */
  readonly doubtful?: boolean | undefined;
  /** The baseline file, in place of the one that the settings name or that is found. */
  readonly baseline?: string | undefined;
  /** Reports only what is new since this git revision. */
  readonly since?: string | undefined;
}
