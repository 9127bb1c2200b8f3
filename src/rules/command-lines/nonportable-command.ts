import { reachesOlderCMake } from "../../queries/code/index.js";
import { commandUses, invocationsOfUse, isGuardedBy, isOwnWord } from "../../queries/commands/index.js";
import type { Invocation } from "../../shell/invocations.js";
import { defineLintRule, type Model, quote, Topic } from "../shared/index.js";
import { isOption } from "./portable-modes.js";
import { usePortableCommand } from "./program-fixes.js";

interface Equivalent {
  /** The mode of `cmake -E`. */
  readonly mode: string;
  /** The options, joined, for which it does the same. */
  readonly options: RegExp;
  readonly isWindows?: true;
}

const NONE = /^$/;
const EQUIVALENTS: ReadonlyMap<string, readonly Equivalent[]> = new Map([
  [
    "cp",
    [
      { mode: "copy", options: /^[fv]*$/ },
      { mode: "copy_directory", options: /^[fvrR]*$/ },
    ],
  ],
  ["rm", [{ mode: "rm", options: /^[fvrR]*$/ }]],
  ["rmdir", [{ mode: "remove_directory", options: NONE }]],
  ["mkdir", [{ mode: "make_directory", options: /^[pv]*$/ }]],
  ["mv", [{ mode: "rename", options: /^[fv]*$/ }]],
  ["touch", [{ mode: "touch", options: NONE }]],
  ["ln", [{ mode: "create_symlink", options: /^[fnv]*s[fnv]*$/ }]],
  ["cat", [{ mode: "cat", options: NONE }]],
  ["cmp", [{ mode: "compare_files", options: /^s?$/ }]],
  ["sleep", [{ mode: "sleep", options: NONE }]],
  ["copy", [{ mode: "copy", options: /^[yb]*$/i, isWindows: true }]],
  ["xcopy", [{ mode: "copy_directory", options: /^[yiq]*[es][yiqes]*$/i, isWindows: true }]],
  ["del", [{ mode: "rm", options: /^[fq]*$/i, isWindows: true }]],
  ["move", [{ mode: "rename", options: /^y?$/i, isWindows: true }]],
  ["md", [{ mode: "make_directory", options: NONE, isWindows: true }]],
]);

function equivalentOf({ configuration }: Model, { program, words }: Invocation): Equivalent | undefined {
  const candidates = EQUIVALENTS.get(program.value.replace(/^(?:\/usr)?\/bin\//, ""));
  if (!candidates || configuration.targetsByName.has(program.value)) return undefined;
  const values = words.map(({ value }) => value);
  // cmake -E expands no wildcards, and reads no standard input.
  if (values.every(isOption) || values.some((value) => /[*?]/.test(value))) return undefined;
  const given = values.flatMap((value) => (isOption(value) ? value.slice(1) : [])).join("");
  const found = candidates.find(({ options }) => options.test(given));
  if (found?.mode === "cat" && reachesOlderCMake(program, "3.18")) return undefined;
  return found?.mode === "rm" && reachesOlderCMake(program, "3.17")
    ? { ...found, mode: /r/i.test(given) ? "remove_directory" : "remove" }
    : found;
}

export const nonportableCommand = defineLintRule({
  id: "nonportable-command",
  harm: "stops",
  precision: "very-high",
  summary: "A command uses a program of one platform where 'cmake -E' does the same everywhere.",
  evidence: "one-command",

  *check(model) {
    for (const use of commandUses(model)) {
      for (const invocation of invocationsOfUse(model, use)) {
        const at = invocation.program;
        const equivalent = equivalentOf(model, invocation);
        if (!equivalent || !isOwnWord(at) || isGuardedBy(at, Topic.platform | Topic.generator)) continue;
        if (at.node.text.includes("$<PLATFORM_ID:")) continue;
        if (model.support.platforms.every((platform) => (platform === "windows") === !!equivalent.isWindows)) continue;
        yield {
          at,
          message: equivalent.isWindows
            ? `The command fails on Linux and macOS, because ${quote(at.value)} exists only on Windows.`
            : `The command can fail on Windows, where ${quote(at.value)} is missing or works differently.`,
          help: `Use '\${CMAKE_COMMAND} -E ${equivalent.mode}'.`,
          fix: usePortableCommand(model, invocation),
        };
        break;
      }
    }
  },
});
