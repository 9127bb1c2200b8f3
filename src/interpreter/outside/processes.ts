import { hole, ofVariable } from "../../core/holes.js";
import { BUILD_ROOT, isAbsolute, isWithin, resolve, SOURCE_ROOT } from "../../core/paths.js";
import { spanKey } from "../../core/source.js";
import type { Argument, Call } from "../../model/call.js";
import type { Process } from "../../model/configuration.js";
import { Keywords } from "../../model/keywords.js";
import { REPOSITORY } from "../../model/origins.js";
import { toolName } from "../../shell/programs.js";
import { hasTrait } from "../../shell/tool-calls.js";
import type { Run } from "../state/run.js";
import { unknownText, unknownWord } from "../values/results.js";
import { applyEffects, applyEffectsAtStart, programsOf, writeFile } from "./process-effects.js";

const EXECUTE_PROCESS = {
  flags: `OUTPUT_QUIET ERROR_QUIET OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_STRIP_TRAILING_WHITESPACE
    ECHO_OUTPUT_VARIABLE ECHO_ERROR_VARIABLE`,
  single: `WORKING_DIRECTORY TIMEOUT RESULT_VARIABLE RESULTS_VARIABLE OUTPUT_VARIABLE ERROR_VARIABLE INPUT_FILE
    OUTPUT_FILE ERROR_FILE COMMAND_ECHO ENCODING COMMAND_ERROR_IS_FATAL`,
  multiple: "COMMAND ENVIRONMENT ENVIRONMENT_MODIFICATION",
};

const EXEC_PROGRAM = { single: "OUTPUT_VARIABLE RETURN_VALUE", multiple: "ARGS" };

export function executeProcess(call: Call, run: Run): void {
  const keywords = new Keywords(call.args, EXECUTE_PROCESS);
  const workingDirectory = resolve(startingFolder(run), keywords.value("WORKING_DIRECTORY") ?? ".");
  const key = [workingDirectory, ...keywords.values("COMMAND")].join("\0");
  const output = keywords.value("OUTPUT_VARIABLE");
  const isRaw = output !== undefined && !keywords.has("OUTPUT_STRIP_TRAILING_WHITESPACE");
  const process: Process = {
    call,
    commands: keywords.groups
      .filter(({ keyword }) => keyword.value === "COMMAND")
      .map(({ keyword, values }) => ({ keyword, words: values })),
    workingDirectory,
    rawOutput: isRaw ? rawOutput(key, output, call) : undefined,
    inputFile: keywords.one("INPUT_FILE"),
    outputFile: keywords.one("OUTPUT_FILE"),
    errorFile: keywords.one("ERROR_FILE"),
  };
  run.configuration.processes.push(process);
  if (failsInArchive(process, keywords, run)) return;
  const started = process.commands.filter(({ words }) =>
    requireScript(words, keywords.value("WORKING_DIRECTORY"), run),
  );
  for (const { words } of started) applyEffects(words, process.workingDirectory, run);
  if (!keywords.has("WORKING_DIRECTORY") && run.configuration.kind !== "script")
    for (const { words } of started) applyEffectsAtStart(words, run);
  for (const file of [process.outputFile, process.errorFile]) {
    if (file) writeFile(resolve(process.workingDirectory, file.value), file, run);
  }
  for (const name of keywords.values("ERROR_VARIABLE")) run.set(name, unknownText(`stderr:${key}`, name));
  setResults(key, keywords.all("OUTPUT_VARIABLE"), keywords.all("RESULT_VARIABLE", "RESULTS_VARIABLE"), run);
  if (comparesWithMissingFile(process, run)) for (const name of keywords.values("RESULT_VARIABLE")) run.set(name, "1");
  if (output !== undefined && process.rawOutput) run.set(output, process.rawOutput);
}

/** A script that replaces its result only on a change finds none at the first build, and so writes it. */
function comparesWithMissingFile({ commands, workingDirectory }: Process, run: Run): boolean {
  const [program = "", flag, mode, ...operands] = commands.at(-1)?.words.map(({ value }) => value) ?? [];
  if (run.configuration.kind !== "script" || toolName(program) !== "cmake" || flag !== "-E" || mode !== "compare_files")
    return false;
  const paths = operands.filter((word) => !word.startsWith("-")).map((word) => resolve(workingDirectory, word));
  return paths.some((path) => isWithin(path, BUILD_ROOT) && run.files.kind(path) === "missing");
}

/** Without a repository, git prints nothing and gives status 128. */
function failsInArchive({ commands, workingDirectory }: Process, keywords: Keywords, run: Run): boolean {
  const [only, another] = commands.flatMap(({ words }) => programsOf(words, workingDirectory));
  const asksGit = only && !another && toolName(only.program.value) === "git" && hasTrait(only, "asks-revision");
  // A folder that is not the project's may be a clone all the same.
  if (!asksGit || !(isWithin(workingDirectory, SOURCE_ROOT) || workingDirectory === BUILD_ROOT)) return false;
  if (!run.lacks(REPOSITORY, keywords.has("COMMAND_ERROR_IS_FATAL"))) return false;
  for (const name of keywords.values("OUTPUT_VARIABLE")) run.set(name, "");
  for (const name of keywords.values("ERROR_VARIABLE")) run.set(name, "fatal: not a git repository");
  for (const name of keywords.values("RESULT_VARIABLE", "RESULTS_VARIABLE")) run.set(name, "128");
  const file = keywords.one("OUTPUT_FILE");
  if (file) writeFile(resolve(workingDirectory, file.value), file, run, "");
  return true;
}

/** False if it is a `cmake -P` whose script is missing. Without a working directory, a relative name may be anywhere. */
function requireScript(words: readonly Argument[], folder: string | undefined, run: Run): boolean {
  const at = words.findIndex(({ value }) => value === "-P");
  const script = at > 0 && toolName(words[0]?.value ?? "") === "cmake" && words[1]?.value !== "-E" && words[at + 1];
  if (!script || /script|sweep/.test(run.configuration.kind) || !(isAbsolute(script.value) || isAbsolute(folder ?? "")))
    return true;
  const path = resolve(folder ?? "/", script.value);
  if (run.files.kind(path) !== "missing") return true;
  run.configuration.refusals.push({ kind: "missing-file", at: script, path });
  return false;
}

function rawOutput(key: string, variable: string, { node }: Call): string {
  const stripped = unknownText(`stdout:${key}`, variable);
  return hole(`raw stdout:${spanKey(node)}:${key}`, { kind: "text", ...ofVariable(variable), stripped });
}

export function execProgram(call: Call, run: Run): void {
  const keywords = new Keywords(call.args, EXEC_PROGRAM);
  const [program, folder] = keywords.rest;
  if (!program) {
    run.refuse(call, "'exec_program' needs a program to run.");
    return;
  }
  applyEffects([program, ...keywords.all("ARGS")], resolve(startingFolder(run), folder?.value ?? "."), run);
  setResults(call.values.join("\0"), keywords.all("OUTPUT_VARIABLE"), keywords.all("RETURN_VALUE"), run);
}

/** A process starts where CMake was started, which for a project is taken to be the top build folder. */
function startingFolder(run: Run): string {
  return run.configuration.kind === "script" ? run.directory.binary : BUILD_ROOT;
}

function setResults(key: string, outputs: readonly Argument[], statuses: readonly Argument[], run: Run): void {
  for (const { value } of outputs) run.set(value, unknownText(`stdout:${key}`, value));
  // All runs of one call share their status, so that a loop is one choice and not one for each turn.
  for (const { value, node } of statuses) run.set(value, unknownWord(`status:${spanKey(node)}`, value, "0"));
}
