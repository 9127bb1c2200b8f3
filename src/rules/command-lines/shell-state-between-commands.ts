import {
  type CommandUse,
  commandUses,
  evaluatedLines,
  invocationsByLine,
  isGuardedBy,
} from "../../queries/commands/index.js";
import { type Invocation, isAssignment } from "../../shell/invocations.js";
import { programKind } from "../../shell/program-kinds.js";
import { cmakeMode, toolName } from "../../shell/programs.js";
import { gluedRedirection } from "../../shell/shell-words.js";
import {
  type Argument,
  defineLintRule,
  hasHole,
  isAbsolute,
  type Model,
  quote,
  resolve,
  Topic,
} from "../shared/index.js";

type State = "directory" | "environment";

function stateSetBy({ program, words, workingDirectory }: Invocation): State | undefined {
  const last = words.at(-1);
  if (!last) return undefined;
  if (program.value === "cd" || program.value === "pushd")
    return resolve(workingDirectory, last.value) === workingDirectory ? undefined : "directory";
  const exports = program.value === "export" && words.some(isAssignment);
  return exports || program.value === "source" || program.value === "." ? "environment" : undefined;
}

function isOperand({ value }: Argument): boolean {
  return !value.startsWith("-") && !gluedRedirection(value);
}

function reliesOn(state: State, invocation: Invocation): boolean {
  const kind = programKind(invocation);
  if (kind !== "printer" && kind !== "files") return !stateSetBy(invocation) && invocation.program.value !== "popd";
  if (state === "environment")
    return invocation.words.some(({ value }) => value.includes("$$") || value === "environment");
  const operands = kind === "printer" ? [] : invocation.words.slice(cmakeMode(invocation) ? 2 : 0);
  if (toolName(invocation.program.value) === "ls" && !operands.some(isOperand)) return true;
  const mode = toolName(invocation.program.value) === "chmod" ? operands.find(isOperand) : undefined;
  const paths = [...operands, ...invocation.redirections.map(({ file }) => file)];
  return paths.some(
    (word) => word !== mode && isOperand(word) && !isAbsolute(word.value) && !hasHole(word.value.charAt(0)),
  );
}

/** The first later program that needs the state. */
function userOf(state: State, later: readonly Invocation[]): Invocation | undefined {
  for (const invocation of later) {
    const { program, words } = invocation;
    const leaves = program.value === "popd" || (program.value === "cd" && isAbsolute(words.at(-1)?.value ?? "/"));
    if (state === "directory" && leaves) return undefined;
    if (program.value !== "cd" && reliesOn(state, invocation)) return invocation;
  }
  return undefined;
}

/** The state that a line leaves behind, and whether a program of the same line used it. */
function stateAfter(
  invocations: readonly Invocation[],
): { state: State; setter: Invocation; isUsed: boolean } | undefined {
  const setters = invocations.filter((each) => stateSetBy(each) || each.program.value === "popd");
  const setter = setters.at(-1);
  const state = setter && stateSetBy(setter);
  const mayRestore = state === "directory" && setters.filter((each) => stateSetBy(each) === state).length > 1;
  if (!setter || !state || mayRestore) return undefined;
  const later = invocations.slice(invocations.indexOf(setter) + 1);
  return { state, setter, isUsed: later.some((each) => programKind(each) !== "printer" || reliesOn(state, each)) };
}

function lostState(model: Model, use: CommandUse): [State, Invocation, Invocation] | undefined {
  const [lines, commands] = [evaluatedLines(model, use), invocationsByLine(model, use)];
  for (const [index, words] of lines.entries()) {
    const left = stateAfter(commands[index] ?? []);
    const staysInLine = words.at(-1)?.value === "&&" || words.some(({ value }) => value.startsWith("("));
    if (!left || staysInLine) continue;
    const user = userOf(left.state, commands.slice(index + 1).flat());
    // State that nothing in its own COMMAND uses can only be meant for the next. Otherwise the need must be plain.
    if (user && (!left.isUsed || programKind(user) === "files")) return [left.state, left.setter, user];
  }
  return undefined;
}

/** Whoever names the folder again after `cd folder` expects to be outside it. */
function expectsOriginalFolder(setter: Invocation, user: Invocation): boolean {
  const folder = setter.words.at(-1)?.value ?? "";
  return /^\w/.test(folder) && !isAbsolute(folder) && user.words.some(({ value }) => value.startsWith(`${folder}/`));
}

export const shellStateBetweenCommands = defineLintRule({
  id: "shell-state-between-commands",
  harm: "wrong-value",
  precision: "high",
  summary: "A COMMAND relies on the 'cd' or 'export' of an earlier one, which Make does not keep.",
  evidence: "one-command",

  *check(model) {
    if (!model.support.generators.includes("make")) return;
    for (const use of commandUses(model)) {
      if (use.shell === "none" || use.lines.length < 2) continue;
      const [state, setter, user] = lostState(model, use) ?? [];
      if (!setter || !user || isGuardedBy(setter.program, Topic.platform | Topic.generator)) continue;
      if (state === "directory" && expectsOriginalFolder(setter, user)) {
        if (!model.support.generators.includes("ninja")) continue;
        yield {
          at: setter.program,
          message: `With Ninja, ${quote(user.program.value)} runs in the wrong directory: Ninja runs every COMMAND in one shell, so this ${quote(setter.program.value)} also moves the next ones.`,
          related: [{ at: user.program, label: "its paths start from the original directory" }],
          help: "Run the program through '${CMAKE_COMMAND} -E chdir', or use absolute paths.",
          harm: { in: [use.step], needs: "ninja" },
        };
        continue;
      }
      yield {
        at: setter.program,
        message: `With Make, ${quote(user.program.value)} runs in the wrong ${state}: each COMMAND gets a new shell, so this ${quote(setter.program.value)} reaches the next ones only with Ninja.`,
        related: [{ at: user.program, label: `with Make, this runs in the original ${state}` }],
        harm: { in: [use.step] },
        help:
          state === "directory"
            ? "Name the folder with WORKING_DIRECTORY, or join the commands with '&&'."
            : "Run the program through '${CMAKE_COMMAND} -E env', or join the commands with '&&'.",
      };
    }
  },
});
