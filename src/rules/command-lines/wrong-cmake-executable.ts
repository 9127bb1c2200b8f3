import { upperCase } from "../../core/bytes.js";
import { buildFolders } from "../../graph/index.js";
import { nameHasTrait } from "../../knowledge/tools/index.js";
import { soleReferenceIn } from "../../parser/references.js";
import {
  type CommandUse,
  commandUses,
  evaluatedLines,
  invocationsOfUse,
  isGuardedBy,
  isOwnWord,
} from "../../queries/commands/index.js";
import type { Invocation } from "../../shell/invocations.js";
import { toolName, unwrap } from "../../shell/programs.js";
import {
  type Argument,
  answeredOnce,
  asHole,
  type Call,
  defineLintRule,
  type Model,
  quote,
  type Report,
  resolve,
  type SpanPlace,
  Topic,
} from "../shared/index.js";
import { useOwnCMake } from "./program-fixes.js";

interface ProgramVariable {
  readonly name: string;
  readonly value: string;
  /** All that follow it in the call. */
  readonly words: readonly string[];
  readonly at: SpanPlace;
}

const CMAKE_PROGRAM = /^(cmake|ctest|cpack)(?:\.exe)?$/;
const NAME_FOR_VALUE = /^CMAKE(?:_COMMAND)?$/;
const GUESSED_VARIABLE = /^(?:CMAKE_)?(CMAKE|CTEST|CPACK)(?:_(?:EXECUTABLE|COMMAND|PROGRAM|EXE|EXEC|BIN|BINARY|CMD))?$/;
const REAL_VARIABLE = /^CMAKE_(?:CTEST_|CPACK_)?COMMAND$/;
const CMAKE_ARGUMENTS = /^(?:-E \w+|--build |(?:-D ?\S+ )*-P \S+\.cmake\b)/;

function useVariableOf(program: string): string {
  return `Use \${CMAKE_${/^cmake$/i.test(program) ? "" : `${upperCase(program)}_`}COMMAND}.`;
}

/** The folders in which ExternalProject runs CMake with this project's generator. */
const externalBuildFolders = answeredOnce(({ configuration }: Model) => {
  const choosesItself = ({ value }: Argument): boolean =>
    /^(?:CONFIGURE_COMMAND|CMAKE_GENERATOR|CMAKE_COMMAND|-G.*)$/.test(value) || asHole(value)?.kind === "text";
  const projects = configuration.targets.flatMap(({ externalProject }) => externalProject ?? []);
  const configured = projects.filter(
    ({ steps: [first] }) => first?.call.name === "externalproject_add" && !first.call.args.some(choosesItself),
  );
  return new Set(configured.map(({ binaryDirectory }) => binaryDirectory));
});

function runsInCMakeTree(model: Model, use: CommandUse, { words, workingDirectory }: Invocation): boolean {
  const values = words.map(({ value }) => value);
  if (
    values.some(
      (value) => /^(?:[-/]f|--(?:make)?file|--directory|--version|-C.)/i.test(value) || asHole(value)?.kind === "text",
    )
  )
    return false;
  const folder = values.includes("-C")
    ? resolve(workingDirectory, values[values.indexOf("-C") + 1] ?? "")
    : workingDirectory;
  if (use.kind === "external") return externalBuildFolders(model).has(folder);
  const { kind, files } = model.configuration;
  const hasOwnMakefile = ["Makefile", "makefile", "GNUmakefile"].some(
    (name) => files.kind(`${folder}/${name}`) === "file",
  );
  return use.kind !== "process" && kind !== "sweep" && buildFolders(model).has(folder) && !hasOwnMakefile;
}

/** CMake is a wrapper too, in `cmake -E env`. */
function withWrapped(invocation: Invocation): Invocation[] {
  return [invocation, ...unwrap(invocation)];
}

function* checkPrograms(model: Model, use: CommandUse): Generator<Report> {
  // A command that prepares a Makefile, or runs CMake anew, decides for itself what the build tool is.
  const preparesTree = (): boolean =>
    evaluatedLines(model, use)
      .flat()
      .some(({ value }) => /(?:^|\/)(?:configure|Makefile[\w.]*|qmake|autogen\.sh)$|^-G/.test(value));
  for (const invocation of invocationsOfUse(model, use).flatMap(withWrapped)) {
    const at = invocation.program;
    if (!isOwnWord(at) || model.configuration.targetsByName.has(at.value)) continue;
    const program = CMAKE_PROGRAM.exec(at.value)?.[1];
    if (program && !invocation.environment.some(({ value }) => value.startsWith("PATH="))) {
      const message = `The command may fail or run another version of CMake, because ${quote(at.value)} is looked up on the PATH.`;
      yield { at, message, help: useVariableOf(program), harm: { form: "bare-name" } };
    } else if (NAME_FOR_VALUE.test(at.value)) {
      const message = `The command fails on Linux: ${quote(at.value)} is taken for the name of a program.`;
      if (!isGuardedBy(at, Topic.platform | Topic.generator)) yield { at, message, help: useVariableOf("cmake") };
    } else if (
      nameHasTrait(at.value, "runs-build-files") &&
      !preparesTree() &&
      !isGuardedBy(at, Topic.generator) &&
      runsInCMakeTree(model, use, invocation)
    ) {
      const family = toolName(at.value) === "ninja" ? "ninja" : "make";
      if (model.support.generators.every((each) => each === family)) continue;
      const message = `The command fails under another generator, because ${quote(at.value)} runs in a CMake build tree that then has no file for it.`;
      yield { at, message, help: "Use '${CMAKE_COMMAND} --build FOLDER --target NAME', or add_dependencies()." };
    }
  }
}

/** Whether no file of the project, run or not, does anything with the variable but read it. */
function isNeverSet({ configuration, listFiles }: Model, name: string): boolean {
  if (configuration.variables.wasAssigned(name)) return false;
  return !listFiles.some(({ commands }) =>
    commands.some(({ args }) => args.some(({ text }) => text === name || text.includes(`-D${name}`))),
  );
}

/** The variables that stand for a program. They are read from the text, since one that is not set leaves no word. */
function* programVariables(call: Call): Generator<ProgramVariable> {
  let [before, offset] = ["", 0];
  let index = -1;
  for (const { node, count } of call.expansions) {
    index++;
    const leadsTarget = call.name === "add_custom_target" && (index === 1 || (index === 2 && before === "ALL"));
    const name = leadsTarget || before.endsWith("COMMAND") ? soleReferenceIn(node.text) : undefined;
    if (name !== undefined && !REAL_VARIABLE.test(name)) {
      const value = call.values.slice(offset, offset + count).join(";");
      yield { name, value, words: call.values.slice(offset + count), at: { span: node, call } };
    }
    before = node.text;
    offset += count;
  }
}

function* checkVariable(model: Model, { name, value, words, at }: ProgramVariable): Generator<Report> {
  const hasCMakeArguments = (): boolean =>
    CMAKE_ARGUMENTS.test(words.map((word) => word.replace(/\s/g, "_")).join(" "));
  if (name === "CMAKE_BUILD_TOOL" || name === "CMAKE_MAKE_PROGRAM") {
    const message = `The command fails, because ${quote(name)} is the build tool, such as make or ninja, which does not understand CMake's arguments.`;
    if (hasCMakeArguments()) yield { at, message, help: useVariableOf("cmake") };
    return;
  }
  const guessed = GUESSED_VARIABLE.exec(name)?.[1];
  // A script or a lone module may be given any variable, but hardly one named like CMake's own.
  const isSuspect =
    value === "" ? guessed || hasCMakeArguments() : guessed && name.startsWith("CMAKE_") && asHole(value);
  if (!isSuspect || !isNeverSet(model, name)) return;
  const message = `The command has no program, because neither CMake nor the project sets ${quote(name)}.`;
  yield { at, message, help: useVariableOf(guessed ?? "cmake") };
}

export const wrongCmakeExecutable = defineLintRule({
  id: "wrong-cmake-executable",
  harm: "stops",
  precision: "high",
  summary: "A command does not run the CMake that configured the project.",
  evidence: "one-command",

  *check(model) {
    for (const use of commandUses(model)) {
      const guesses = [...programVariables(use.call)].flatMap((variable) => [...checkVariable(model, variable)]);
      for (const report of guesses) yield { ...report, harm: { in: [use.step] }, fix: useOwnCMake([report]) };
      const reports = [...checkPrograms(model, use)];
      if (reports[0]) yield { ...reports[0], harm: { ...reports[0].harm, in: [use.step] }, fix: useOwnCMake(reports) };
    }
  },
});
