import { fromBytes, toBytes } from "../../core/bytes.js";
import type { Finding } from "../../core/findings.js";
import { BUILD_ROOT, isWithin, relative, SOURCE_ROOT } from "../../core/paths.js";
import { printable } from "./escape.js";
import { relocatedPath } from "./relocate.js";
import { OWN_SHELL, type Shell } from "./shells.js";

const ROOTS = new RegExp(`(${SOURCE_ROOT}|${BUILD_ROOT})`);

export interface LintReproduction {
  /** One line for a POSIX shell, or on Windows for cmd.exe, to be run in the folder at which the report's paths start. */
  readonly command: string;
  /** What it shows if the finding is real. */
  readonly expected: string;
}

/** `wayTo` leads from where the user stands to a path of the sources. */
function spell(word: string, wayTo: (path: string) => string, shell: Shell): string {
  if (isWithin(word, SOURCE_ROOT)) {
    // It starts with a dot, so that no name can pass for an option.
    const way = wayTo(word);
    return shell.quote(isWithin(way, "..") ? way : way ? `./${way}` : ".");
  }
  const root = wayTo(SOURCE_ROOT);
  // CMake would not take a relative path in a variable from the working directory.
  const places = new Map([
    [SOURCE_ROOT, shell.here + shell.quote(root && `/${root}`)],
    [BUILD_ROOT, shell.scratch],
  ]);
  const pieces = word.split(ROOTS).map((piece) => places.get(piece) ?? shell.quote(piece));
  // To a program on Windows, two quotes in a row are a quote in its argument.
  return shell.name === "cmd" ? pieces.join("").replaceAll('""', "") : pieces.join("");
}

/** Nothing if the line could not be printed exactly as a shell must get it. */
export function spellReproduction(
  { reproduction }: Pick<Finding, "reproduction">,
  workingDirectory = SOURCE_ROOT,
  shell = OWN_SHELL,
): LintReproduction | undefined {
  if (!reproduction?.shells.includes(shell.name)) return undefined;
  const { sourceRoot, commands, expected } = reproduction;
  const wayTo = (path: string): string => relative(workingDirectory, relocatedPath(path, sourceRoot));
  if (![wayTo(SOURCE_ROOT), ...commands.flat()].every(shell.canQuote)) return undefined;
  const lines = commands.map((words) =>
    shell
      .adapt(words)
      .map((word) => spell(word, wayTo, shell))
      .join(" "),
  );
  const bytes = [shell.start, ...lines].join(" && ");
  const command = fromBytes(bytes);
  return toBytes(command) === bytes && printable(command) === command ? { command, expected } : undefined;
}
