import { quote } from "../../core/display.js";
import { parentOf, resolve } from "../../core/paths.js";
import type { Argument } from "../../model/call.js";
import type { Invocation } from "../../shell/invocations.js";
import { hasTrait } from "../../shell/tool-calls.js";
import type { Run } from "../state/run.js";
import { isInProject } from "./find.js";

const SHELL_SCRIPT = /\.(?:sh|bat|cmd|ps1)$/;
/** A word that spells a path, a file with an extension or an address, and not code or a flag. */
const NAMES_FILE = /^\.\.?$|^[\w.+@~-]*\/|^\w[\w.+-]*\.[a-z]\w{0,4}$|^\w+:\/\//;

/** The files and folders of the project that a command line leads to. */
function placesNamedBy(words: readonly Argument[], folder: string, run: Run): string[] {
  return words
    .flatMap(({ value }) => value.split(/[\s=;"']+/))
    .map((word) => word.replace(/^-\w+(?=\/)/, ""))
    .filter((word) => word !== "" && (NAMES_FILE.test(word) || run.files.kind(resolve(folder, word)) === "directory"))
    .map((word) => resolve(folder, word))
    .filter(isInProject);
}

/**
 * A program that nothing describes touches what its words lead to: each folder and each new file that it is given. It
 * may write where it runs only if it was sent there, or works on something of the project.
 */
export function applyUnknownProgram(invocation: Invocation, isSentThere: boolean, run: Run): void {
  const { program, words, environment, workingDirectory: folder } = invocation;
  const named = placesNamedBy([...environment, program, ...words], folder, run);
  const worksThere = named.length > 0 || isSentThere || run.configuration.kind === "script";
  const paths = [
    ...(worksThere || hasTrait(invocation, "build-tool", "works-in-folder") ? [folder] : []),
    ...named.filter((path) => run.files.kind(path) !== "file"),
    // A script that is run from the source tree may well write next to itself.
    ...named.filter((path) => SHELL_SCRIPT.test(path) && run.files.kind(path) === "file").map(parentOf),
  ];
  if (paths.length === 0) return;
  for (const path of paths) run.files.markUnknown(path);
  run.configuration.gaps.push({
    call: program.call,
    description: `the program ${quote(program.value)}`,
    unseen: { kind: "program", name: program.value },
    paths,
  });
}
