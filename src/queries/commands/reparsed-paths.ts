import { perAnalysis } from "../../core/context.js";
import { groupBy } from "../../core/graphs.js";
import { BUILD_ROOT, nameOf, SOURCE_ROOT } from "../../core/paths.js";
import { answeredFromText } from "../../model/answers.js";
import type { Argument, Call, Place } from "../../model/call.js";
import type { Configuration } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { parseListFile } from "../../parser/list-file.js";
import { isShell, shellTextIndex } from "../../shell/shell-words.js";
import { callsNamed } from "../code/index.js";
import { commandUses, evaluatedLines } from "./command-uses.js";
import { scriptUses } from "./script-uses.js";
import { generatedText, scriptRunOf } from "./scripts.js";

/** Text that is parsed again, with the words in it that hold a source or build path outside quotes. */
export interface ReparsedText {
  readonly form: "shell" | "code" | "script" | "list";
  readonly language: "cmake" | "shell";
  readonly at: Place;
  readonly words: readonly string[];
  /** The script that it is written to. */
  readonly script?: string;
  /** The steps that run it. With none, it is not known to be left to a step. */
  readonly steps?: readonly (Step | undefined)[];
}

const SHELL_PIECE = /(?:\\.|"(?:\\.|[^"\\])*"?|'[^']*'?|[^\s;&|()<>"'\\])+|[;&|\n]|<</gs;
const SHELL_QUOTED = /\\.|"(?:\\.|[^"\\])*"?|'[^']*'?/gs;
const PRINTS = /^(?:echo|printf)$/;

function holdsPath(text: string): boolean {
  return text.includes(SOURCE_ROOT) || text.includes(BUILD_ROOT);
}

function bareInShell(text: string): string[] {
  const code = text.replace(/(?:^|(?<=\s))#.*/gm, "").replace(/<<-?\s*["']?(\w+).*?\n\s*\1$/gms, "");
  const words: string[] = [];
  let program: string | undefined;
  for (const { 0: word, index } of code.matchAll(SHELL_PIECE)) {
    if (/^[;&|\n]$/.test(word)) program = undefined;
    else program ??= word;
    const isPrinted = PRINTS.test(program ?? "") && !/>\s*$/.test(code.slice(Math.max(index - 4, 0), index));
    // The quotes of a command substitution nest, which is not followed.
    if (!isPrinted && holdsPath(word.replace(SHELL_QUOTED, "")) && !word.includes("$(")) words.push(word);
  }
  return words;
}

/** A script that leaves its own variables without quotes is not written for paths with spaces, whatever is pasted in. */
function splitsOwnValues(text: string): boolean {
  return /\$\{?\w/.test(text.replace(/(?:^|(?<=\s))#.*|^\s*echo\b.*/gm, "").replace(SHELL_QUOTED, ""));
}

function bareInCode(text: string): string[] {
  return parseListFile({ path: "", text }).commands.flatMap(({ name, args }) =>
    name === "message"
      ? []
      : args.flatMap(({ style, text }) =>
          style === "unquoted" && holdsPath(text.replace(/"[^"]*"/g, "")) ? text : [],
        ),
  );
}

/** Most texts are the same in every configuration. */
const known = perAnalysis(() => ({ cmake: new Map<string, string[]>(), shell: new Map<string, string[]>() }));

function reparsed(text: string, how: Omit<ReparsedText, "words">): ReparsedText[] {
  if (!holdsPath(text)) return [];
  const answers = known()[how.language];
  const words = answers.get(text) ?? (how.language === "cmake" ? bareInCode(text) : bareInShell(text));
  answers.set(text, words);
  return words.length > 0 ? [{ ...how, words }] : [];
}

function* inShellCommands(model: Model): Generator<ReparsedText> {
  for (const use of commandUses(model)) {
    if (!use.lines.some(({ words }) => words.some(({ value }) => /^-[a-z]*c$/.test(value)))) continue;
    for (const words of evaluatedLines(model, use)) {
      const rest = words.slice(words.findIndex(({ value }) => isShell(value)) + 1);
      const at = rest.length < words.length ? rest[shellTextIndex(rest.map(({ value }) => value))] : undefined;
      // A lone program is no command line that the project has put together.
      if (at && /\s/.test(at.value))
        yield* reparsed(at.value, { form: "shell", language: "shell", at, steps: [use.step] });
    }
  }
}

function* inCode(model: Model): Generator<ReparsedText> {
  for (const call of callsNamed(model, "install", "cmake_language")) {
    if (!call.values.includes("CODE")) continue;
    for (const at of call.args.filter((_, index) => call.values[index - 1] === "CODE"))
      yield* reparsed(at.value, { form: "code", language: "cmake", at });
  }
}

function* inScript(model: Model, script: string, text: string, writers: readonly Call[]): Generator<ReparsedText> {
  const isShellScript = /\.(?:ba)?sh$/.test(script) || /^#!.*\b(?:ba|da|z)?sh\b/.test(text);
  const [first] = writers;
  if (!first || !(isShellScript || script.endsWith(".cmake"))) return;
  if (!holdsPath(text) || (isShellScript && splitsOwnValues(text))) return;
  for (const found of reparsed(text, {
    form: "script",
    language: isShellScript ? "shell" : "cmake",
    at: first,
    script,
  })) {
    const holdsWord = ({ value }: Argument): boolean => value !== script && value.includes(found.words[0] ?? "");
    const at = writers.flatMap(({ name, args }) => (name === "file" ? args.slice(2) : [])).find(holdsWord) ?? first;
    const steps = model.configuration.steps.filter(({ commands }) =>
      commands.some(({ words }) => words.some(({ value }) => nameOf(value) === nameOf(script))),
    );
    yield { ...found, at, steps };
  }
}

function* inWrittenScripts(model: Model): Generator<ReparsedText> {
  const { fileAccesses, generatedFiles, files } = model.configuration;
  const mayBeScript = (path: string): boolean => /(?:\.cmake|\.(?:ba)?sh|\/[^./]+)$/.test(path);
  const writes = fileAccesses.filter(
    ({ action, path, argument: { call } }) => /^(?:write|append)/.test(action) && !call.isEmulated && mayBeScript(path),
  );
  for (const [path, accesses] of groupBy(writes, ({ path }) => path)) {
    const content = files.read(path);
    const writers = accesses.map(({ argument }) => argument.call);
    if (content.status === "read") yield* inScript(model, path, content.text, writers);
  }
  for (const { call, output } of generatedFiles)
    if (!call.isEmulated && mayBeScript(output.value))
      yield* inScript(model, output.value, generatedText(model, output.value) ?? "", [call]);
}

/** With one argument, `separate_arguments` splits a variable at every space. With more, it splits as a shell would. */
function splitBy(call: Call, { calls }: Configuration): ReparsedText[] {
  const { values, order } = call;
  const how = { form: "list", language: "shell", at: call } as const;
  if (values.length > 1) return reparsed(values.at(-1) ?? "", how);
  const setter = calls.findLast((each) => each.order < order && each.name === "set" && each.values[0] === values[0]);
  const words = (setter?.values.slice(1) ?? []).flatMap((value) => value.split(/[ ;]/)).filter(mayHoldSpace);
  return words.length > 0 ? [{ ...how, words }] : [];
}

/** CMake's own program is often installed in a folder with a space. */
function mayHoldSpace(word: string): boolean {
  return holdsPath(word) || /^\/.*\/bin\/cmake$/.test(word);
}

function* inLists(model: Model): Generator<ReparsedText> {
  const { configuration } = model;
  for (const call of callsNamed(model, "separate_arguments")) yield* splitBy(call, configuration);
  const seen = new Set<string>();
  for (const { call, invocation, step } of scriptUses(model)) {
    if (seen.has(call.path)) continue;
    seen.add(call.path);
    const content = configuration.files.read(call.path);
    const run =
      content.status === "read" && content.text.includes("separate_arguments") && scriptRunOf(model, invocation, call);
    if (!run) continue;
    for (const inner of run.calls.filter(({ name }) => name === "separate_arguments"))
      for (const found of splitBy(inner, run)) yield { ...found, steps: [step] };
  }
}

export function reparsedPathsOf(model: Model): ReparsedText[] {
  return [...inShellCommands(model), ...inCode(model), ...inWrittenScripts(model), ...inLists(model)];
}

const BLANK_PATTERN = /^(?:\.\*)?(?: |\[[^\]^]* [^\]]*\])[+*]?(?:\.\*)?$/;

/** Whether the project looks for a space in one of its folders, and then stops. */
export const refusesSpaces = answeredFromText((listFiles) =>
  listFiles.some(({ commands }) =>
    commands.some(({ name, args }, at) => {
      if (!/^(?:if|elseif|string)$/.test(name) || !args.some(({ text }) => BLANK_PATTERN.test(text))) return false;
      const namesFolder = commands
        .slice(Math.max(at - 2, 0), at + 1)
        .some((node) => node.args.some(({ text }) => /_(?:SOURCE|BINARY|LIST)_DIR\b/.test(text)));
      return (
        namesFolder &&
        commands.slice(at + 1, at + 5).some((node) => /^(?:FATAL|SEND)_ERROR$/.test(node.args[0]?.text ?? ""))
      );
    }),
  ),
);
