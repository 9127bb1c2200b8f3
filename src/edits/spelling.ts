import { lowerCase } from "../core/bytes.js";
import { isAbsolute, normalize, resolve } from "../core/paths.js";
import { textOf } from "../core/source.js";
import { nameHasTrait } from "../knowledge/tools/index.js";
import type { Argument, Call } from "../model/call.js";
import type { Model } from "../model/model.js";
import type { PathUse } from "../model/path-use.js";
import type { Step, Target } from "../model/targets.js";
import { soleReferenceIn } from "../parser/references.js";
import type { ArgumentNode } from "../parser/syntax.js";
import { assignmentsOf } from "../queries/code/index.js";
import { workingDirectoryOf } from "../queries/commands/index.js";
import { allows, isAsWritten, isLiteral, quotedLike } from "./edits.js";
import {
  definitionAround,
  isFullySeen,
  isStandardVariable,
  runsOf,
  runsOnce,
  runsWhenever,
  settersOf,
  stepsLike,
  valuesOf,
  variablesIn,
} from "./runs.js";

export const BINARY_DIR = "${CMAKE_CURRENT_BINARY_DIR}";
export const SOURCE_DIR = "${CMAKE_CURRENT_SOURCE_DIR}";

/** What stands before the path in a word such as `-DINPUT=path`, `--out=path` or `>path`. */
const OPTION = /^(?:-{0,2}[\w:.-]+=|-[A-Za-z](?=\$)|[<>@])/;

export function splitOption({ text }: ArgumentNode): { option: string; rest: string } {
  const option = OPTION.exec(text)?.[0] ?? "";
  return { option, rest: text.slice(option.length) };
}

/** Whether the program keeps the name of a file as it is given, so that another spelling changes its result. */
export function keepsNames(words: readonly Argument[]): boolean {
  const names = words.slice(0, 3).flatMap(({ node }) => lowerCase(node.text).split(/[^a-z\d]+/));
  return names.some((name) => nameHasTrait(name, "keeps-names"));
}

/** The paths that a word of a step names, as they are spelled. */
function namesIn({ call }: Step, node: ArgumentNode): string[] {
  const { option } = splitOption(node);
  return valuesOf(call, node).map((value, at) => (at === 0 ? value.slice(option.length) : value));
}

/** The author's text for the folder in which a step runs. */
function workingText({ workingDirectory, call }: Step): string | undefined {
  if (!workingDirectory) return BINARY_DIR;
  const { value, node } = workingDirectory;
  const isOwn = workingDirectory.call === call && valuesOf(call, node).length === 1;
  return isOwn && isAbsolute(value) && /^[^\s;]+$/.test(node.text) ? node.text.replace(/\/$/, "") : undefined;
}

interface Spelling {
  /** Whether a path that the word gives, in any run of the call, is of the kind that is wanted. */
  accepts(step: Step, path: string): boolean;
  /** Whether the text will stand where a relative path means a file of the source directory. */
  readonly findsSources?: boolean;
}

/** Text without quotes for the paths that a word of a step's command names, good for each caller of that call. */
export function pathText(model: Model, step: Step, { argument, path }: PathUse, want: Spelling): string | undefined {
  const { node } = argument;
  const { rest } = splitOption(node);
  if (!isAsWritten(step.call) || argument.call !== step.call || node.style === "bracket") return undefined;
  if (/[\n\\]/.test(rest) || !isFullySeen(model, step.call, node)) return undefined;
  const pathsIn = (run: Step): string[] =>
    namesIn(run, node).map((name) => resolve(workingDirectoryOf(model, run), name));
  const runs = stepsLike(model, step);
  if (!pathsIn(step).includes(path) || !runs.every((run) => pathsIn(run).every((each) => want.accepts(run, each))))
    return undefined;
  const names = runs.map((run) => namesIn(run, node));
  if (names.flat().every(isAbsolute)) return rest;
  if (names.flat().some(isAbsolute)) return undefined;
  if (want.findsSources && runs.every((run) => workingDirectoryOf(model, run) === run.directory.source)) return rest;
  const folder = workingText(step);
  return folder && names.every(({ length }) => length === 1) ? `${folder}/${rest.replace(/^\.\//, "")}` : undefined;
}

/** The same as an argument. */
export function spellPath(model: Model, step: Step, use: PathUse, want: Spelling): string | undefined {
  const text = pathText(model, step, use, want);
  return text && quotedLike(use.argument.node, text);
}

/** Whether text that the author wrote in one call means the same in another. */
function carries(model: Model, text: string, from: Call, to: Call): boolean {
  if (from === to) return true;
  if (from.caller !== to.caller || from.node.file.path !== to.node.file.path) return false;
  if (!runsOnce(model, from) || !runsOnce(model, to)) return false;
  const [start, end] = [Math.min(from.node.start, to.node.start), Math.max(from.node.start, to.node.start)];
  const [first, last] = [Math.min(from.order, to.order), Math.max(from.order, to.order)];
  return variablesIn(text).every((name) => {
    if (isStandardVariable(name) || name === "PROJECT_NAME") return true;
    const setters = settersOf(model, name);
    // A module or a function may set any other variable between the two.
    if (setters.length === 0) return name.startsWith("CMAKE_");
    const isWrittenBetween = setters.some(
      (setter) => setter.file.path === to.node.file.path && setter.start >= start && setter.start <= end,
    );
    const runs = assignmentsOf(model).get(name) ?? [];
    return !isWrittenBetween && !runs.some(({ call }) => call.order >= first && call.order <= last);
  });
}

/** The text of another call's argument for an absolute path, as it can stand in `call`. */
export function borrowPath(model: Model, { argument, path }: PathUse, call: Call): string | undefined {
  const { node } = argument;
  const values = valuesOf(argument.call, node);
  const isWhole = values.length === 1 && normalize(values[0] ?? "") === path && node.style !== "bracket";
  return isWhole && carries(model, node.text, argument.call, call) ? node.text : undefined;
}

/** Takes `tail`, such as a file's name, off the text of a path. It looks into a variable that is set in one place. */
export function withoutTail(model: Model, text: string, tail: string, call: Call): string | undefined {
  const parts = text.split("/");
  const count = tail.split("/").length;
  const dropped = parts.slice(-count).join("/");
  if (parts.length > count && dropped === tail) return parts.slice(0, -count).join("/");
  const name = soleReferenceIn(text) ?? "";
  const [assignment] = assignmentsOf(model).get(name) ?? [];
  const [value, another] = assignment?.values ?? [];
  if (!value || another || settersOf(model, name).length !== 1 || !value.node.text.endsWith(`/${tail}`))
    return undefined;
  const folder = value.node.text.slice(0, -tail.length - 1);
  return !/\s/.test(folder) && carries(model, folder, value.call, call) ? folder : undefined;
}

/** The call in a directory's own code that creates a target, and the argument that names it there. */
export function creationOf(model: Model, target: Target): { call: Call; name: string } | undefined {
  let call: Call | undefined = target.call;
  while (call && definitionAround(model, call.node)) call = call.caller;
  if (!call || !runsOnce(model, call) || !runsWhenever(target.call, call)) return undefined;
  const { node } = call.args.find(({ value }) => value === target.name) ?? {};
  return node && valuesOf(call, node).length === 1 ? { call, name: textOf(node) } : undefined;
}

/** A target's name as it can stand in `call`, if the target exists whenever that runs. */
export function spellTarget(model: Model, target: Target, call: Call): string | undefined {
  if (!runsWhenever(target.call, call)) return undefined;
  if (isLiteral(target.nameArgument.node) && target.nameArgument.node.text === target.name) return target.name;
  const creation = creationOf(model, target);
  const name = creation?.name.replace(/^"(.*)"$/s, "$1");
  if (!creation || name === undefined) return undefined;
  return name === target.name || carries(model, name, creation.call, call) ? name : undefined;
}

/** The text for a target that a word of a command runs or names in `$<TARGET_FILE>`. */
export function spellNamedTarget(model: Model, target: Target, { node, call }: Argument): string | undefined {
  const named = [...node.text.matchAll(/\$<TARGET_FILE:([^<>]+)>/g)];
  const [only] = named;
  // Without a condition around it, CMake insists on that target already.
  if (only && named.length === 1 && node.text.split("$<").length === 2) return only[1];
  if (!runsWhenever(target.call, call) || !isFullySeen(model, call, node)) return undefined;
  const { targetsByName } = model.configuration;
  const namesTarget = (value: string): boolean =>
    targetsByName.has(value) || (/^\$<TARGET_FILE:[^<>]+>$/.test(value) && allows(call, "3.1"));
  const runs = runsOf(model, call).map((run) => valuesOf(run, node));
  if (runs.every((values) => values.length === 1 && values.every(namesTarget))) return textOf(node);
  return runsOnce(model, call) ? spellTarget(model, target, call) : undefined;
}
