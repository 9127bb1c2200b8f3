import type { ShellName } from "../../core/findings.js";

/** How one line is written for a shell. */
export interface Shell {
  readonly name: ShellName;
  /** The command that provides an empty scratch folder. */
  readonly start: string;
  /** That folder and the working directory, as parts of a word. */
  readonly scratch: string;
  readonly here: string;
  /** Text in which nothing is expanded. */
  quote(text: string): string;
  /** Whether `quote` can protect this text. */
  canQuote(text: string): boolean;
  /** The platform's own words for a command. */
  adapt(words: readonly string[]): readonly string[];
  /** The same line for a terminal that stands anywhere. */
  inFolder(folder: string, line: string): string;
}

export const POSIX_SHELL: Shell = {
  name: "sh",
  start: "b=$(mktemp -d)",
  scratch: '"$b"',
  here: '"$PWD"',
  quote: (text) => (/^[\w%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'"'"'`)}'`),
  canQuote: () => true,
  adapt: (words) => words,
  inFolder: (folder, line) => `(cd ${POSIX_SHELL.quote(folder)} && ${line})`,
};

/** cmd.exe expands a whole line before it runs any of it, so the line cannot make up a name and then use it. */
const WINDOWS_SCRATCH = '"%TEMP%\\cmlint-reproduce"';

export const COMMAND_PROMPT: Shell = {
  name: "cmd",
  start: `cmake -E rm -rf ${WINDOWS_SCRATCH}`,
  scratch: WINDOWS_SCRATCH,
  // CMake would take a backslash in a variable for an escape.
  here: '"%CD:\\=/%"',
  quote: (text) => (/^[\w+=:./-]*$/.test(text) ? text : `"${text}"`),
  canQuote: (text) => !/["%!]|\\(?:$|\/)/.test(text),
  adapt: (words) =>
    words[0] === "touch"
      ? ["cmake", "-E", "touch_nocreate", ...words.slice(2)]
      : words.map((word, at) => (words[at - 1] === "--target" ? word.replace(/(\.dir\/.*\.o)$/, "$1bj") : word)),
  // `%CD%` would be expanded before the `cd` has run.
  inFolder: (folder, line) =>
    `cd /d "${folder}" && ${line.replaceAll(COMMAND_PROMPT.here, () => `"${folder.replaceAll("\\", "/")}"`)}`,
};

export const OWN_SHELL: Shell = process.platform === "win32" ? COMMAND_PROMPT : POSIX_SHELL;
