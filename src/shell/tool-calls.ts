import { perAnalysis } from "../core/context.js";
import { hasHole } from "../core/holes.js";
import { resolve } from "../core/paths.js";
import { matchesWildcard } from "../core/wildcards.js";
import { type OperandRole, type OptionRole, type Trait, type Words, wordsOf } from "../knowledge/tools/description.js";
import { type Tool, toolNamed } from "../knowledge/tools/index.js";
import type { Argument } from "../model/call.js";
import type { Invocation } from "./invocations.js";
import { toolName } from "./programs.js";
import { isShell } from "./shell-words.js";

interface OptionValue {
  readonly role: OptionRole;
  readonly option: string;
  readonly word: Argument;
  readonly value: string;
}

/** A command line, read by the description of its program. */
export interface ToolCall {
  /** That of the sub-command, if it has one. */
  readonly tool: Tool;
  /** The word that names the tool: the program, or the script or module that an interpreter is given. */
  readonly name: Argument;
  /** Those after the name. */
  readonly words: readonly Argument[];
  readonly values: readonly OptionValue[];
  /** The options that the description does not know. Each may take a value, and write more. */
  readonly unlisted: readonly Argument[];
  /** A word has no role if the description has none left for it. */
  readonly operands: readonly { readonly word: Argument; readonly role: OperandRole | undefined }[];
}

/** Some ask once for each file of a command, and a command may name thousands. */
const knownCalls = perAnalysis(() => new WeakMap<Invocation, ToolCall | undefined>());

/** Nothing for a program that has no description. Take wrappers off first. */
export function toolCallOf(invocation: Invocation): ToolCall | undefined {
  const known = knownCalls();
  if (!known.has(invocation)) known.set(invocation, findToolCall(invocation));
  return known.get(invocation);
}

function findToolCall(invocation: Invocation): ToolCall | undefined {
  const { program, words } = invocation;
  const tool = toolNamed(toolName(program.value));
  const at = words.findIndex(({ value }) => value === "-m" || value === "-jar");
  const script = scriptOf(invocation) ?? (tool?.traits.has("takes-code") && at === 0 ? words[1] : undefined);
  const inner = script && toolNamed(toolName(script.value));
  // A script that happens to be called `test` or `install` is not that program.
  if (inner && (inner.isFromSettings || inner.traits.has("often-bundled") || at === 0))
    return callOf(inner, script, words.slice(words.indexOf(script) + 1));
  return tool && callOf(tool, program, words);
}

/** Whether the program, or its sub-command, is described as having one of these traits with these words. */
export function hasTrait(invocation: Invocation, ...traits: Trait[]): boolean {
  const tool = toolNamed(toolName(invocation.program.value));
  const exact = tool?.subcommands.size ? callOf(tool, invocation.program, invocation.words).tool : tool;
  if (!exact) return false;
  const { "traits-when": when, "traits-unless": unless } = exact.syntax;
  return traits.some(
    (trait) =>
      (exact.traits.has(trait) || hasWordLike(invocation.words, when?.[trait])) &&
      !hasWordLike(invocation.words, unless?.[trait]),
  );
}

export function hasWordLike(words: readonly Argument[], patterns: Words | undefined): boolean {
  return wordsOf(patterns).some((pattern) => words.some(({ value }) => matchesWildcard(pattern, value)));
}

/** The file that an interpreter or a shell is told to run. */
export function scriptOf({ program, words }: Invocation): Argument | undefined {
  if (!toolNamed(toolName(program.value))?.traits.has("interpreter") && !isShell(program.value)) return undefined;
  for (const word of words) {
    if (!word.value.startsWith("-")) return word;
    // Any other option may bring the program itself, or take the next word.
    if (!/^-(?:[BOsSuwx3]+|I.+)$/.test(word.value)) break;
  }
  return undefined;
}

/** The folders in which the program seeks what its inputs include. */
export function searchPathOf({ values }: ToolCall, { workingDirectory }: Invocation): string[] {
  return values
    .filter(({ role }) => role === "search-path")
    .flatMap(({ value }) => (hasHole(value) ? [value] : value.split(/(?<=..)[:;]/)))
    .map((folder) => resolve(workingDirectory, folder));
}

function callOf(tool: Tool, name: Argument, words: readonly Argument[]): ToolCall {
  const { values, plain, unlisted } = parseOptions(tool, words);
  const [first] = plain;
  const subcommand = first && tool.subcommands.get(first.value);
  if (subcommand) return callOf(subcommand, name, words.toSpliced(words.indexOf(first), 1));
  // As with sed and grep, these options bring the text that the first plain word would be.
  const hasText = tool.traits.has("takes-patterns") && values.some(({ option }) => /^(?:-[ef]$|--)/.test(option));
  const roles = tool.operands?.filter(({ role }) => !hasText || role !== "text") ?? [];
  const many = roles.findIndex(({ repeats }) => repeats);
  const surplus = Math.max(0, plain.length - roles.length);
  const roleAt = (at: number): OperandRole | undefined =>
    roles[many < 0 || at <= many ? at : Math.max(many, at - surplus)]?.role;
  return { tool, name, words, values, unlisted, operands: plain.map((word, at) => ({ word, role: roleAt(at) })) };
}

/** As on Windows. A longer word of this form is a folder. */
const SLASH_OPTION = /^\/[A-Za-z]{1,2}$/;

function parseOptions(
  tool: Tool,
  words: readonly Argument[],
): { values: OptionValue[]; plain: Argument[]; unlisted: Argument[] } {
  const { options } = tool;
  const [values, plain, unlisted]: [OptionValue[], Argument[], Argument[]] = [[], [], []];
  const isOption = ({ value }: Argument): boolean => /^-./.test(value) || SLASH_OPTION.test(value);
  for (let at = 0; at < words.length; at++) {
    const [word, next] = [words[at] as Argument, words[at + 1]];
    const role = options.get(word.value);
    // No path looks like an option, so then the value was left out, and the program picks a name.
    if (role && next && (role === "takes" || !/^-./.test(next.value))) {
      values.push({ role, option: word.value, word: next, value: next.value });
      at++;
      continue;
    }
    const glued = role ? undefined : gluedValue(options, word);
    if (glued) values.push(glued);
    else if (!role && !isOption(word)) plain.push(word);
    else if (!isFlag(tool, word.value)) unlisted.push(word);
  }
  return { values, plain, unlisted };
}

/** The words on which a derived file depends are known too. */
export function isFlag({ syntax }: Tool, text: string): boolean {
  const { flags, derives = [] } = syntax;
  const matches = (patterns: Words | undefined): boolean =>
    wordsOf(patterns).some((each) => matchesWildcard(each, text));
  return matches(flags) || derives.some(({ when, unless }) => matches(when) || matches(unless));
}

/** As in `--out=name`, `-isystem/usr/include`, `-MFname` and `-oname`. */
function gluedValue(options: Tool["options"], word: Argument): OptionValue | undefined {
  const { value } = word;
  const equals = value.indexOf("=");
  if (!value.startsWith("-") && equals < 0) return undefined;
  const starts = /^-[^-]/.test(value) ? [/^-\w+(?=\/)/.exec(value)?.[0], value.slice(0, 3), value.slice(0, 2)] : [];
  for (const option of [equals > 0 ? value.slice(0, equals) : undefined, ...starts]) {
    const role = option === undefined ? undefined : (options.get(option) ?? options.get(`${option}=`));
    if (option !== undefined && role)
      return { role, option, word, value: value.slice(option.length).replace(/^=/, "") };
  }
  return undefined;
}
