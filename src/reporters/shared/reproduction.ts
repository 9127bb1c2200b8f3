import { fromBytes, toBytes } from "../../core/bytes.js";
import type { Finding } from "../../core/findings.js";
import { BUILD_ROOT, isWithin, relative, SOURCE_ROOT } from "../../core/paths.js";
import { printable } from "./escape.js";
import { relocatedPath } from "./relocate.js";

const ROOTS = new RegExp(`(${SOURCE_ROOT}|${BUILD_ROOT})`);
const NEEDS_NO_QUOTES = /^[\w%+=:,./-]*$/;

export interface LintReproduction {
  /** One line for a POSIX shell, to be run in the folder at which the report's paths start. */
  readonly command: string;
  /** What it shows if the finding is real. */
  readonly expected: string;
}

/** Text for a POSIX shell, in which nothing is expanded. */
export function shellQuoted(text: string): string {
  return NEEDS_NO_QUOTES.test(text) ? text : `'${text.replaceAll("'", `'"'"'`)}'`;
}

/** `wayTo` leads from where the user stands to a path of the sources. */
function spell(word: string, wayTo: (path: string) => string): string {
  if (isWithin(word, SOURCE_ROOT)) {
    // It starts with a dot, so that no name can pass for an option.
    const way = wayTo(word);
    return shellQuoted(isWithin(way, "..") ? way : way ? `./${way}` : ".");
  }
  const root = wayTo(SOURCE_ROOT);
  // CMake would not take a relative path in a variable from the working directory.
  const places = new Map([
    [SOURCE_ROOT, `"$PWD"${shellQuoted(root && `/${root}`)}`],
    [BUILD_ROOT, '"$b"'],
  ]);
  return word
    .split(ROOTS)
    .map((piece) => places.get(piece) ?? shellQuoted(piece))
    .join("");
}

/** Nothing if the line could not be printed exactly as a shell must get it. */
export function spellReproduction(
  { reproduction }: Pick<Finding, "reproduction">,
  workingDirectory = SOURCE_ROOT,
): LintReproduction | undefined {
  if (!reproduction) return undefined;
  const { sourceRoot, commands, expected } = reproduction;
  const wayTo = (path: string): string => relative(workingDirectory, relocatedPath(path, sourceRoot));
  const lines = commands.map((words) => words.map((word) => spell(word, wayTo)).join(" "));
  const bytes = ["b=$(mktemp -d)", ...lines].join(" && ");
  const command = fromBytes(bytes);
  return toBytes(command) === bytes && printable(command) === command ? { command, expected } : undefined;
}
