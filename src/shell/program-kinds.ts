import { hasUnknownLength } from "../core/holes.js";
import { remembered } from "../core/lazy.js";
import type { Invocation } from "./invocations.js";
import { cmakeMode, toolName } from "./programs.js";
import { isShell } from "./shell-words.js";

/**
 * What a program does with its words. `files` and `compiler` take each for one option or file, as it stands. `text`
 * reads patterns or expressions from them, and a `script` may do anything.
 */
export type ProgramKind = "printer" | "files" | "compiler" | "text" | "script" | "other";

const KINDS: readonly (readonly [ProgramKind, RegExp])[] = [
  ["printer", /^(?:echo|printf)$/],
  [
    "files",
    /^(?:cp|mv|rm|ln|ls|cat|mkdir|rmdir|touch|chmod|install|sort|uniq|wc|cmp|gzip|bzip2|xz|md5sum|sha\d+sum|ar|ranlib|clang-format|protoc|msgfmt|flex|bison|glslc|glslangvalidator)$/,
  ],
  ["compiler", /^(?:cc|c\+\+|gcc|g\+\+|clang|clang\+\+|gfortran|nvcc)$/],
  ["text", /^(?:[ef]?grep|rg|sed|[gmn]?awk|tr|cut|paste|expr|test|\[|find|jq|column|findstr)$/],
  ["script", /^(?:cmake|ctest|python|perl|ruby|lua|tclsh|node|php|java|g?make|xargs)$|\.(?:sh|py|pl|rb|bat|cmd|ps1)$/],
];

/** Whether a word is the name of a program that this table knows. */
export function isWellKnownProgram(word: string): boolean {
  const name = toolName(word);
  return KINDS.some(([kind, names]) => names.test(name) && (kind !== "script" || !name.includes(".")));
}

const kindByName = remembered((program): ProgramKind => {
  const name = toolName(program);
  const known = KINDS.find(([, names]) => names.test(name))?.[0];
  return known ?? (isShell(program) || hasUnknownLength(program) ? "script" : "other");
});

export function programKind(invocation: Invocation): ProgramKind {
  const mode = cmakeMode(invocation);
  if (mode?.includes("echo")) return "printer";
  if (mode !== undefined) return /^(?:env|chdir|time|\w+_regv)$/.test(mode) ? "script" : "files";
  return kindByName(invocation.program.value);
}
