import { didYouMean } from "../../../core/suggest.js";
import { toolNames, toolSince } from "../../../knowledge/cmake-names.js";
import { commandUses, invocationsOfUse, isOwnWord } from "../../../queries/commands/index.js";
import { cmakeMode } from "../../../shell/programs.js";
import { type Model, quote } from "../../shared/index.js";
import { isBareWord, type Problem, refused } from "./problem.js";

const SHELL_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["cp", "copy"],
  ["mv", "rename"],
  ["move", "rename"],
  ["mkdir", "make_directory"],
  ["rmdir", "rm -r"],
  ["ln", "create_symlink"],
  ["symlink", "create_symlink"],
  ["cd", "chdir"],
]);

/** CMake has modes that its manual leaves out, and releases add more, so only a typo for a known one is refused. */
export function* toolModeProblems(model: Model): Generator<Problem> {
  for (const use of commandUses(model)) {
    if (use.kind === "test" || !use.lines.some(({ words }) => words.some(({ value }) => value === "-E"))) continue;
    for (const invocation of invocationsOfUse(model, use)) {
      const [mode, at] = [cmakeMode(invocation), invocation.words[1]];
      if (!mode || !at || toolSince(mode) || !isBareWord(at) || !isOwnWord(at)) continue;
      const meant = SHELL_SPELLINGS.get(mode) ?? didYouMean(mode, toolNames());
      if (meant) yield refused(at, `The command fails: 'cmake -E' has no ${quote(mode)}.`, `Write ${quote(meant)}.`);
    }
  }
}
