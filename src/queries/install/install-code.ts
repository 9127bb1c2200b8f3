import { asHole, hasHole, replaceSpellings } from "../../core/holes.js";
import { BUILD_ROOT, resolve } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument, Call } from "../../model/call.js";
import type { Configuration } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { parseListFile } from "../../parser/list-file.js";
import { generatedText } from "../commands/index.js";
import { evaluateExpressions } from "../expressions/index.js";
import { installPrefixOf, installRulesOf, isInExcludedDirectory } from "./install-rules.js";

/** What one CODE or SCRIPT of an `install` call puts into the install script. */
export interface InstallCode {
  readonly argument: Argument;
  /** Absolute, for a SCRIPT. */
  readonly script: string | undefined;
  readonly text: string;
  /** Where that text starts in the install script. */
  readonly start: number;
}

export const INSTALL_SCRIPT = `${BUILD_ROOT}/cmake_install.cmake`;

/** DESTDIR is given when installing, so a reference that configuring has expanded is empty. */
function withoutEarlyStage(code: string): string {
  return replaceSpellings(code, (spelling) => (asHole(spelling)?.environmentVariable === "DESTDIR" ? "" : spelling));
}

function codeOf(model: Model, keyword: string, argument: Argument): Pick<InstallCode, "script" | "text"> {
  const { directory } = argument.call;
  const value = directory.policies.isNew("CMP0087")
    ? evaluateExpressions(model, argument.value, { directory })
    : argument.value;
  if (keyword === "CODE") return { script: undefined, text: withoutEarlyStage(value) };
  const script = resolve(directory.source, value);
  return { script, text: generatedText(model, script) ?? `include("${script}")` };
}

export const installCodeOf = answeredOnce((model: Model): readonly InstallCode[] => {
  const pieces: InstallCode[] = [];
  let start = 0;
  for (const { kind, call, parts } of installRulesOf(model)) {
    if (kind !== "CODE" || isInExcludedDirectory(call)) continue;
    for (const { keyword, values } of [
      { keyword: call.args[0], values: parts.leading },
      ...parts.filter("CODE", "SCRIPT"),
    ]) {
      const [argument] = values;
      if (!keyword || !argument) continue;
      const code = codeOf(model, keyword.value, argument);
      pieces.push({ argument, start, ...code });
      start += code.text.length + 1;
    }
  }
  return pieces;
});

/** All install code, run on paper as the one script that it is part of: what one piece sets, the next one sees. */
export const installRunOf = answeredOnce((model: Model): Configuration | undefined => {
  const pieces = installCodeOf(model);
  if (pieces.length === 0) return undefined;
  const definitions = new Map([
    ["CMAKE_INSTALL_PREFIX", installPrefixOf(model)],
    ["CMAKE_INSTALL_CONFIG_NAME", evaluateExpressions(model, "$<CONFIG>", pieces[0]?.argument.call as Call)],
  ]);
  const text = pieces.map((piece) => `${piece.text}\n`).join("");
  const argv = ["cmake", "-P", INSTALL_SCRIPT];
  return model.runScript({
    script: INSTALL_SCRIPT,
    by: pieces[0]?.argument.call,
    text,
    definitions,
    workingDirectory: BUILD_ROOT,
    argv,
  });
});

export function installCodeAt(model: Model, offset: number): InstallCode | undefined {
  return installCodeOf(model).findLast(({ start }) => start <= offset);
}

/** The piece that led to a call of the install script. */
export function installCodeBehind(model: Model, call: Call): InstallCode | undefined {
  let outermost = call;
  while (outermost.caller) outermost = outermost.caller;
  return installCodeAt(model, outermost.node.start);
}

/** Before CMP0082, the install rules of a directory all run ahead of those of its subdirectories. */
function runsBefore({ argument: { call } }: InstallCode, later: Call): boolean {
  if (call.order < later.order) return true;
  for (let within = later.directory; within.parent; within = within.parent)
    if (within.parent === call.directory) return !call.directory.policies.isNew("CMP0082");
  return false;
}

const RUNS_PROGRAM = /^exec(?:ute_process|_program)$/;

const startsProgram = answeredOnce(({ text }: { readonly text: string }): boolean =>
  parseListFile({ path: "", text }).commands.some(({ name }) => RUNS_PROGRAM.test(name)),
);

/** The pieces that start a program, in any arm, or whose code is not all seen. */
const openPiecesOf = answeredOnce((model: Model): readonly InstallCode[] => {
  const run = installRunOf(model);
  if (!run) return installCodeOf(model);
  const calls = [
    ...run.gaps.flatMap(({ call }) => call ?? []),
    ...run.refusals.flatMap((refusal) => (refusal.kind === "missing-file" ? refusal.at.call : [])),
    ...run.calls.filter(({ node: { file } }) => file.path !== INSTALL_SCRIPT && startsProgram(file)),
  ];
  const open = new Set(calls.map((call) => installCodeBehind(model, call)));
  return installCodeOf(model).filter(
    (piece) => open.has(piece) || startsProgram(piece) || (hasHole(piece.text) && !piece.text.includes("(")),
  );
});

/** Install code that runs before the call, and could build anything. */
export function builderBefore(model: Model, call: Call): InstallCode | undefined {
  return openPiecesOf(model).find((piece) => runsBefore(piece, call));
}

/** Whether install code that runs before the call is seen to make the file or folder. */
export function isMadeByEarlierCode(model: Model, path: string, call: Call): boolean {
  const run = installRunOf(model);
  if (!run || run.files.kind(path) === "missing") return false;
  return installCodeOf(model).some((piece) => runsBefore(piece, call));
}
