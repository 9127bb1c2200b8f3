import { allOf, allows, isLiteral } from "../../edits/edits.js";
import { commandsNamed, isFullySeen, valuesOf } from "../../edits/runs.js";
import { graphOf } from "../../graph/index.js";
import { matchForm } from "../../knowledge/signatures.js";
import type { ArgumentNode } from "../../parser/syntax.js";
import { type CommandUse, effectsOf } from "../../queries/commands/index.js";
import { outputsOf } from "../../queries/targets/index.js";
import { gluedRedirection, isOperator } from "../../shell/shell-words.js";
import { type Argument, BUILD_ROOT, isWithin, type Model, resolve, withValue } from "../shared/index.js";
import { meansItself, STREAMS } from "./word-fixes.js";

/** One program with its redirections, as the script is told of it. */
export interface RedirectedCommand {
  readonly first: ArgumentNode;
  readonly last: ArgumentNode;
  /** The texts of the program and its arguments. */
  readonly run: readonly string[];
  /** By option of `execute_process`, the text of its value. */
  readonly options: ReadonlyMap<string, string>;
}

/** What only sh or cmd.exe can run. */
const BUILT_IN =
  /^(?:[.:!]|alias|call|case|cd|command|copy|del|dir|eval|exec|exit|export|for|if|move|read|set|source|start|time|type|ulimit|umask|while|\w+=.*)$/i;
/** Expressions that give one word, and never an empty one. */
const ONE_WORD = /\$<(?:TARGET_(?:LINKER_|SONAME_)?FILE(?:_NAME|_DIR)?:[^<>]+)>|(?<=\/)\$<CONFIG>/g;
/** What a list, the quotes around it, or the reading of -D would change. */
const CHANGES_IN_LIST = /^$|[;[\]\\$\n]|^'|\s$/;

function survives({ shell }: CommandUse, word: Argument): boolean {
  const { node } = word;
  const value = word.value.replace(ONE_WORD, "x");
  if (node.style === "bracket" || /\n|(?<!\\)"/.test(node.text) || CHANGES_IN_LIST.test(value)) return false;
  if (isOperator(value, shell === "verbatim") || matchForm("execute_process", []).form?.keywords.has(value))
    return false;
  return shell === "verbatim" || meansItself(withValue(word, value), 1);
}

/** CMake replaces a target's name only where it is the first word of a command. */
function programText(model: Model, [program, next]: readonly Argument[]): string | undefined {
  if (!program || BUILT_IN.test(program.value) || /\s/.test(program.node.text)) return undefined;
  const { call, node, value } = program;
  // On Windows it is no program.
  if (value === "echo") return isLiteral(node) && !next?.value.startsWith("-") ? "${CMAKE_COMMAND};-E;echo" : undefined;
  const { targetsByName, cross } = model.configuration;
  const target = targetsByName.get(value);
  if (target?.type !== "EXECUTABLE") {
    const mayBeTarget =
      value.includes("::") || commandsNamed(model, "add_executable").some(({ args }) => args[0]?.text === value);
    // An emulator also goes before $<TARGET_FILE>.
    const named = targetsByName.get(/^\$<TARGET_FILE:(.*)>$/.exec(value)?.[1] ?? "");
    return mayBeTarget || named?.properties.has("CROSSCOMPILING_EMULATOR") ? undefined : node.text;
  }
  const isEmulated = !target.isImported && (cross || target.properties.has("CROSSCOMPILING_EMULATOR"));
  return isEmulated || next?.node === node || !isFullySeen(model, call, node)
    ? undefined
    : `$<TARGET_FILE:${node.text}>`;
}

/** Whether `>>` is all that writes an output, so that `>` gives what a clean build has. */
function isSoleWriter(model: Model, { step, workingDirectory }: CommandUse, file: Argument): boolean {
  const path = resolve(workingDirectory, file.value);
  if (!step || !isWithin(path, BUILD_ROOT) || !outputsOf(model, step).some((use) => use.path === path)) return false;
  const { writes, unknownWriters } = effectsOf(model, step);
  const [write, another] = writes.filter((use) => use.path === path);
  if (!write || another || unknownWriters.some(({ order }) => order < write.order)) return false;
  return model.configuration.files.kind(path) === "missing" && graphOf(model).makers(path).length === 1;
}

/** The option of `execute_process` for one redirection, and its value. */
function optionFor(
  model: Model,
  use: CommandUse,
  operator: string,
  file: Argument,
  text: string,
): [string, string] | undefined {
  const stream = STREAMS.get(operator === ">>" ? ">" : operator);
  if (!stream || !survives(use, file)) return undefined;
  if (/^(?:\/dev\/|nul$)/i.test(file.value))
    return stream !== "INPUT" && /^(?:\/dev\/null|nul)$/i.test(text) ? [`${stream}_QUIET`, "ON"] : undefined;
  return operator !== ">>" || isSoleWriter(model, use, file) ? [`${stream}_FILE`, text] : undefined;
}

/** `words` start at the first redirection of a command. */
function optionsOf(model: Model, use: CommandUse, words: readonly Argument[]): Map<string, string> | undefined {
  const options = new Map<string, string>();
  const pending = [...words];
  for (let word = pending.shift(); word; word = pending.shift()) {
    const glued = use.shell === "live" ? gluedRedirection(word.value) : undefined;
    const operator = glued?.operator ?? word.value;
    if (!word.node.text.startsWith(operator)) return undefined;
    let option: [string, string] | undefined;
    if (operator === "2>&1") {
      const output = options.get("OUTPUT_FILE");
      if (options.has("OUTPUT_QUIET")) option = ["ERROR_QUIET", "ON"];
      else if (output !== undefined && allows(use.call, "3.3")) option = ["ERROR_FILE", output];
    } else {
      const file = glued ? withValue(word, glued.file) : pending.shift();
      option = file && optionFor(model, use, operator, file, file.node.text.slice(glued ? operator.length : 0));
    }
    const stream = option?.[0].replace(/_.*/, "");
    if (!option || [...options.keys()].some((name) => name.startsWith(`${stream}_`))) return undefined;
    options.set(...option);
  }
  return options;
}

function redirectedCommand(
  model: Model,
  use: CommandUse,
  words: readonly Argument[],
  start: number,
): RedirectedCommand | undefined {
  const { call } = use;
  const own = words.slice(0, start);
  const [first, last, operator] = [words[0]?.node, words.at(-1)?.node, words[start]?.node];
  if (!first || !last || !operator || !own.every((word) => survives(use, word))) return undefined;
  const args = call.node.args.filter(({ text }) => text !== "ARGS");
  const [from, middle, to] = [args.indexOf(first), args.indexOf(operator), args.indexOf(last)];
  // A variable that is empty here may hold a launcher or further arguments elsewhere.
  const isEmpty = (node: ArgumentNode | undefined): boolean => !!node && valuesOf(call, node).length === 0;
  const count = args.slice(from, to + 1).flatMap((node) => valuesOf(call, node)).length;
  if (count !== words.length || isEmpty(args[from - 1]) || isEmpty(args[to + 1])) return undefined;
  if (!args.slice(middle, to + 1).every((node) => valuesOf(call, node).length === 1)) return undefined;
  const run = allOf([programText(model, own), ...args.slice(from + 1, middle).map(({ text }) => text)]);
  const options = optionsOf(model, use, words.slice(start));
  return run && options && { first, last, run, options };
}

function splitAtAnd(words: readonly Argument[]): Argument[][] {
  const commands: Argument[][] = [[]];
  for (const word of words) {
    if (word.value === "&&") commands.push([]);
    else commands.at(-1)?.push(word);
  }
  return commands;
}

/** The commands of a step that redirect. Nothing if a script cannot do the same, or VERBATIM would change the others. */
export function redirectedCommandsOf(model: Model, use: CommandUse): RedirectedCommand[] | undefined {
  const isShellWord = ({ value }: Argument): boolean =>
    isOperator(value, use.shell === "verbatim") || (use.shell === "live" && gluedRedirection(value) !== undefined);
  const staysSame = (word: Argument, at: number): boolean =>
    use.shell === "verbatim" || meansItself(withValue(word, word.value.replace(ONE_WORD, "x")), at);
  const commands = use.lines
    .flatMap(({ words }) => splitAtAnd(words))
    .flatMap((words) => {
      const start = words.findIndex(isShellWord);
      if (words.some(({ call }) => call !== use.call)) return [undefined];
      if (start >= 0) return [redirectedCommand(model, use, words, start)];
      return words.every(staysSame) ? [] : [undefined];
    });
  return allOf(commands);
}
