import { hasUnknownLength } from "../core/holes.js";
import { remembered } from "../core/lazy.js";
import type { Trait } from "../knowledge/tools/description.js";
import { nameHasTrait } from "../knowledge/tools/index.js";
import type { Invocation } from "./invocations.js";
import { cmakeMode, toolName } from "./programs.js";
import { isShell } from "./shell-words.js";

/**
 * What a program does with its words. `files` and `compiler` take each for one option or file, as it stands. `text`
 * reads patterns or expressions from them, and a `script` may do anything.
 */
export type ProgramKind = "printer" | "files" | "compiler" | "text" | "script" | "other";

const KINDS: readonly (readonly [ProgramKind, Trait])[] = [
  ["printer", "takes-text"],
  ["files", "takes-files"],
  ["compiler", "compiler"],
  ["text", "takes-patterns"],
  ["script", "takes-code"],
];
const SCRIPT_FILE = /\.(?:sh|py|pl|rb|bat|cmd|ps1)$/;

function describedKind(name: string): ProgramKind | undefined {
  return KINDS.find(([, trait]) => nameHasTrait(name, trait))?.[0];
}

/** Whether a word is the name of a program of a known kind. */
export function isWellKnownProgram(word: string): boolean {
  return describedKind(toolName(word)) !== undefined;
}

const kindByName = remembered((program): ProgramKind => {
  const name = toolName(program);
  const isScript = SCRIPT_FILE.test(name) || isShell(program) || hasUnknownLength(program);
  return describedKind(name) ?? (isScript ? "script" : "other");
});

export function programKind(invocation: Invocation): ProgramKind {
  const mode = cmakeMode(invocation);
  if (mode?.includes("echo")) return "printer";
  if (mode !== undefined) return /^(?:env|chdir|time|\w+_regv)$/.test(mode) ? "script" : "files";
  return kindByName(invocation.program.value);
}
