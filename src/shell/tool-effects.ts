import { hasUnknownLength } from "../core/holes.js";
import { BUILD_ROOT, SOURCE_ROOT } from "../core/paths.js";
import type { Argument } from "../model/call.js";
import type { Recorder } from "./effect-log.js";
import type { KindOf } from "./file-commands.js";
import { isShell } from "./shell-words.js";
import type { OptionRole, Tool } from "./tools.js";

const INTERPRETER = /^(?:python|py|pypy3?|perl|ruby|node|nodejs|lua|luajit|tclsh|php|rscript)$/;
const OUTPUT_OPTION = /^(?:-o|--?output|--?out|--output[-_]?file|--out[-_]?file)$/;
/** Another option, or a bare extension, which the program adds to a name of its own. */
const NO_OUTPUT_PATH = /^(?:-|\.\w{1,4}$)/;
/** Programs for which `-o` means something else, such as "overwrite" or "or". */
const OTHER_USE_OF_O =
  /^(?:unzip|zip|7z[ar]?|tar|cpio|find|ps|ssh|scp|rsync|mount|install|make|gmake|codesign|patch|xargs)$/;
const PROJECT_PATH = new RegExp(`(?:${SOURCE_ROOT}|${BUILD_ROOT})[^;,:=\\s"']*`, "g");

interface OptionValue {
  readonly role: OptionRole;
  readonly option: string;
  readonly word: Argument;
  readonly value: string;
}

export function recordKnownTool(tool: Tool, to: Recorder): void {
  const { words } = to.invocation;
  const { values, operands } = parseOptions(tool, words);
  const folder = tool.makesFolders ? "made" : "needed";
  const hasOwnProgram = values.some(({ option }) => option === "-e" || option === "-f");
  const files = tool.operands === "filters" && !hasOwnProgram ? operands.slice(1) : operands;
  const output = tool.operands === "copies" && files.length === 2 ? files[1] : undefined;
  for (const word of files) {
    if (word === output) to.write(word);
    else if (tool.operands === "copies" && files.length > 2) to.mention(word);
    else to.read(word, word.value.replace(/^@/, ""));
  }
  for (const { role, word, value } of values) {
    if (role === "writes") to.write(word, { folder }, value);
    // As in --cpp_out=OPTIONS:FOLDER.
    else if (role === "fills") to.fill(word, { folder }, value.replace(/^[^/]{2,}:/, ""));
    else if (role === "reads") to.read(word, value);
  }
  const namesResult = output !== undefined || values.some(({ role }) => role === "writes" || role === "fills");
  const isUnderstood = (namesResult || tool.printsByDefault) && (tool.operands !== "copies" || files.length <= 2);
  if (isUnderstood && !mayWriteMore(tool, words)) return;
  to.writeUnknown();
  for (const word of words) if (/^-|=/.test(word.value)) mentionPathsIn(word, to);
}

function mayWriteMore({ writesMore }: Tool, words: readonly Argument[]): boolean {
  return writesMore === true || words.some(({ value }) => hasUnknownLength(value) || writesMore?.test(value));
}

function parseOptions({ options }: Tool, words: readonly Argument[]): { values: OptionValue[]; operands: Argument[] } {
  const values: OptionValue[] = [];
  const operands: Argument[] = [];
  let pending: { role: OptionRole; option: string } | undefined;
  for (const word of words) {
    const { value } = word;
    if (pending) {
      values.push({ ...pending, word, value });
      pending = undefined;
    } else if (!value.startsWith("-")) operands.push(word);
    else {
      const option = options.has(value) ? value : (/^--[^=]+|^-./.exec(value)?.[0] ?? value);
      const role = options.get(option);
      if (role && option === value) pending = { role, option };
      else if (role) values.push({ role, option, word, value: value.slice(option.length).replace(/^=/, "") });
    }
  }
  return { values, operands };
}

/** Of any other program, only its script and its `-o` are known. */
export function recordUnknownTool(name: string, to: Recorder, kindOf: KindOf): void {
  const { program, words, environment } = to.invocation;
  const script = INTERPRETER.test(name) || isShell(program.value) ? scriptAmong(words) : undefined;
  const knowsOutput = !OTHER_USE_OF_O.test(name);
  to.writeUnknown();
  if (script) to.run(script);
  for (const [at, word] of words.entries()) {
    if (word === script) continue;
    const equals = word.value.startsWith("-") ? word.value.indexOf("=") : -1;
    const option = equals < 0 ? (words[at - 1]?.value ?? "") : word.value.slice(0, equals);
    const value = word.value.slice(equals + 1);
    if (!knowsOutput || !OUTPUT_OPTION.test(option) || NO_OUTPUT_PATH.test(value)) mentionPathsIn(word, to);
    else if (value.endsWith("/") || kindOf(to.pathOf(value)) === "folder") {
      to.fill(word, { folder: "unknown", isGuess: true }, value);
      to.mention(word, value);
    } else to.write(word, { folder: "unknown", isGuess: true }, value);
  }
  for (const setting of environment) mentionPathsIn(setting, to);
}

function scriptAmong(words: readonly Argument[]): Argument | undefined {
  for (const word of words) {
    if (!word.value.startsWith("-")) return word;
    // Any other option may bring the program itself, or take the next word.
    if (!/^-(?:[BOsSuwx3]+|I.+)$/.test(word.value)) break;
  }
  return undefined;
}

/** Takes a word, the value of a `NAME=value`, and any path of the project inside it, for paths. */
export function mentionPathsIn(word: Argument, to: Recorder): void {
  const value = word.value.replace(/^[^=/]*=|^@/, "");
  const isOnePath = !value.startsWith("-") && !/[;\n]/.test(value);
  if (isOnePath) to.mention(word, value);
  for (const path of value.match(PROJECT_PATH) ?? []) {
    if (!isOnePath || path !== value) to.mention(word, path);
  }
}
