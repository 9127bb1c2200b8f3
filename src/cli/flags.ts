import { InvalidArgumentError, Option } from "commander";
import { InputError } from "../core/input-error.js";
import { FORMATS, type Format, GRAPH_FORMATS, type GraphFormat } from "../reporters/index.js";
import type { LintOptions } from "../workspace/settings/request.js";
import { THRESHOLDS, type Threshold } from "../workspace/settings/settings.js";
import { COLOR_MODES, type ColorMode } from "./terminal.js";

export interface ProjectFlags {
  readonly config?: string;
  readonly define?: readonly (readonly [string, string])[];
  readonly preset?: string;
  readonly toolchain?: string;
  readonly packagePath?: readonly string[];
  readonly buildDir?: string;
}

export interface CheckFlags extends ProjectFlags {
  readonly format?: Format;
  readonly output?: string;
  readonly failOn?: Threshold;
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  readonly exclude?: readonly string[];
  readonly baseline?: string;
  readonly since?: string;
  readonly writeBaseline?: true;
  readonly fix?: true;
  readonly unsafeFixes?: true;
  readonly diff?: true;
  readonly all?: true;
  readonly notes?: true;
  readonly quick?: true;
  readonly stats?: true;
  readonly lsp?: true;
  readonly doubtful?: true;
  readonly color?: ColorMode;
}

export interface GraphFlags extends ProjectFlags {
  readonly format?: GraphFormat;
  readonly target?: string;
  readonly file?: string;
}

function addRules(text: string, earlier: readonly string[] = []): string[] {
  const ids = text.split(/[\s,]+/).filter(Boolean);
  if (ids.length === 0) throw new InvalidArgumentError("Name at least one rule.");
  return [...earlier, ...ids];
}

export function addPattern(pattern: string, earlier: readonly string[] = []): string[] {
  return [...earlier, pattern];
}

function addDefinition(text: string, earlier: ProjectFlags["define"] = []): ProjectFlags["define"] {
  const [, name, value = ""] = /^([^=:]+)(?::[^=]*)?=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return [...earlier, [name, value]];
}

export function projectOptions(): Option[] {
  return [
    new Option("--config <file>", "the settings file (default: cmake-lint.toml, found upwards)"),
    new Option("-D, --define <name=value>", "set a cache variable in every configuration; may be repeated").argParser(
      addDefinition,
    ),
    new Option("--preset <name>", "use the variables and generator of a configure preset"),
    new Option("--toolchain <file>", "run this toolchain file, as CMake does"),
    new Option("--package-path <dir>", "read installed packages from this prefix; may be repeated").argParser(
      addPattern,
    ),
    new Option("--build-dir <dir>", "use the options and packages of a configured build directory"),
  ];
}

export function cacheOptions(): Option[] {
  const off = new Option("--no-cache", "neither use nor keep the results of earlier runs");
  // As a negation it would have a default, and so always count as given.
  off.negate = false;
  return [off, new Option("--cache-dir <dir>", "where to keep those results (default: the user's cache folder)")];
}

export function colorOption(): Option {
  return new Option("--color <when>", "when to use colours; auto unless set").choices(COLOR_MODES);
}

export function checkOptions(): Option[] {
  return [
    new Option("--format <format>", "the format of the report; text unless set").choices(FORMATS),
    new Option("--output <file>", "write the report to a file; the terminal then gets text"),
    new Option("--fail-on <level>", "the lowest level that gives status 1; warning unless set").choices(THRESHOLDS),
    new Option("--select <rules>", "report only these rules, separated by commas").argParser(addRules),
    new Option("--ignore <rules>", "switch these rules off").argParser(addRules),
    new Option("--exclude <glob>", "hide the findings in these paths; may be repeated").argParser(addPattern),
    ...projectOptions(),
    new Option("--baseline <file>", "hide the findings that this file lists (default: cmake-lint-baseline.json)"),
    new Option("--write-baseline", "record today's findings, so that only new ones fail"),
    new Option("--since <revision>", "report only what is new since a git revision").conflicts("writeBaseline"),
    new Option("--fix", "make the safe fixes, which only add a missing declaration").conflicts("writeBaseline"),
    new Option("--unsafe-fixes", "with --fix or --diff: also make the fixes that need a review"),
    new Option("--diff", "print the fixes as a patch, and change no file").conflicts([
      "fix",
      "writeBaseline",
      "format",
      "output",
    ]),
    new Option("--quick", "skip the checks that cannot concern the named files"),
    new Option("--all", "show every finding in full, however many there are"),
    new Option("--notes", "show every note, even if there are more than six"),
    new Option("--doubtful", "also show the findings that could not be confirmed, and why"),
    new Option("--stats", "show how much of the project was reached, and what could not be seen"),
    new Option("--lsp", "run a language server on standard input and output").conflicts([
      "fix",
      "diff",
      "writeBaseline",
      "format",
      "output",
    ]),
    colorOption(),
  ];
}

export function graphOptions(): Option[] {
  return [
    new Option("--format <format>", "the format of the drawing; mermaid unless set").choices(GRAPH_FORMATS),
    new Option("--target <name>", "keep only what this target needs"),
    new Option("--file <path>", "keep only what leads to this file and what follows from it"),
    ...projectOptions(),
  ];
}

export function toLintOptions(paths: readonly string[], flags: Omit<CheckFlags, "format">, cwd: string): LintOptions {
  const { config, select, ignore, exclude, preset, baseline, doubtful, define = [] } = flags;
  return {
    paths,
    cwd,
    config,
    select,
    ignore,
    exclude,
    preset,
    toolchain: flags.toolchain,
    packagePaths: flags.packagePath,
    buildDir: flags.buildDir,
    quick: flags.quick,
    baseline,
    doubtful,
    variables: Object.fromEntries(define),
  };
}

const CMAKELANG_FLAG =
  /^-(?:[oclv]|-(?:outfile-path|config-files?|log-level|dump-config|suppress-decorations|disabled-codes|no-help|no-default|line-width|line-ending|tab-size|(?:max|min)-[a-z-]+|[a-z-]+-(?:pattern|encoding)))?(?==|$)/;

/** Editors and hooks start the other `cmake-lint` by name, and must not take this one's silence for its verdict. */
export function refuseCmakelangFlags(args: readonly string[]): void {
  const end = args.indexOf("--");
  for (const [at, arg] of args.slice(0, end < 0 ? undefined : end).entries()) {
    const flag = args[at - 1] === "--output" ? undefined : CMAKELANG_FLAG.exec(arg)?.[0];
    if (flag === undefined) continue;
    throw new InputError(
      `'${flag}' belongs to cmakelang's cmake-lint. This is another tool, the build-graph analyser that is also installed as 'cmlint'; see 'cmlint --help'`,
    );
  }
}
