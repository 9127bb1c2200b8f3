import { splitList } from "../../core/lists.js";
import { resolve } from "../../core/paths.js";
import { answeredPer } from "../../model/answers.js";
import { type Argument, withValue } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { CommandLine, Step } from "../../model/targets.js";
import { type Invocation, invocationsOf, type Token } from "../../shell/invocations.js";
import { EXPANSION, isVerbatimOperator, splitLiveWord } from "../../shell/shell-words.js";
import { evaluateExpressions } from "../expressions/index.js";

const QUOTE = /["'`]/;

/** The programs that a step starts, in order. Wrappers such as `cmake -E env` and `sh -c` are still whole. */
export const commandsOf = answeredPer((model, step: Step): readonly Invocation[] => {
  const project = step.kind === "target" ? step.target?.externalProject : undefined;
  if (!project) return invocationsOfLines(model, step, step.commands, workingDirectoryOf(model, step));
  const asModuleDoes = { ...step, flags: new Set(["VERBATIM", "COMMAND_EXPAND_LISTS"]) };
  return [
    // The module's own steps, which are not followed.
    ...invocationsOf([ownBuildOf(step)], project.binaryDirectory),
    ...project.steps.flatMap((each) => invocationsOfLines(model, asModuleDoes, each.commands, each.workingDirectory)),
  ];
});

function ownBuildOf({ call: { args } }: Step): Token[] {
  const words = args.slice(0, 1).flatMap((name) => ["cmake", "--build", "."].map((word) => withValue(name, word)));
  return words.map(verbatimToken);
}

function invocationsOfLines(model: Model, step: Step, lines: readonly CommandLine[], folder: string): Invocation[] {
  return invocationsOf(
    lines.map((line) => tokensOf(model, step, line)),
    folder,
  );
}

export function workingDirectoryOf(model: Model, step: Step): string {
  const given = step.workingDirectory && evaluated(model, step, step.workingDirectory.value);
  return given ? resolve(step.directory.binary, given) : step.directory.binary;
}

function evaluated(model: Model, { directory, target }: Step, value: string): string {
  if (!value.includes("$<")) return value;
  return evaluateExpressions(model, value, { directory, usage: "command", ...(target && { target }) });
}

function tokensOf(model: Model, step: Step, line: CommandLine): Token[] {
  const expandsLists = step.flags.has("COMMAND_EXPAND_LISTS");
  const whole = line.words.map((word) => withValue(word, evaluated(model, step, word.value)));
  const words = expandsLists
    ? whole.flatMap((word) => splitList(word.value).map((element) => withValue(word, element)))
    : whole;
  if (words[0]?.value === "") return [];
  // Make puts its own name there.
  if (words[0]?.value === "$(MAKE)") words[0] = withValue(words[0], "make");
  return step.flags.has("VERBATIM") ? words.map(verbatimToken) : joinQuoted(words).flatMap(liveTokens);
}

function verbatimToken(word: Argument): Token {
  const value = word.value.includes("$(") ? word.value.replace(/\$\([A-Za-z_]+\)/g, EXPANSION) : word.value;
  return { word: withValue(word, value), isOperator: isVerbatimOperator(value) };
}

function liveTokens(word: Argument): Token[] {
  if (word.value === "") return [];
  const tokens = splitLiveWord(word.value);
  // The shell tears such a word apart. That is a mistake of its own, so it is read as it was meant.
  if (tokens.length > 1 && /\s|;./.test(word.value)) return [{ word, isOperator: false }];
  return tokens.map(({ text, isOperator }) => ({ word: withValue(word, text), isOperator }));
}

/** Without `VERBATIM`, a hand-made quote that opens in one word and closes in a later one makes them one. */
export function joinQuoted(words: readonly Argument[]): readonly Argument[] {
  if (!words.some(({ value }) => QUOTE.test(value))) return words;
  const joined: Argument[] = [];
  let open: { quote: string; first: Argument; values: string[] } | undefined;
  for (const word of words) {
    if (open) {
      open.values.push(word.value);
      if (!word.value.includes(open.quote)) continue;
      joined.push(withValue(open.first, open.values.join(" ")));
      open = undefined;
      continue;
    }
    const quote = QUOTE.exec(word.value.replace(/\\.|"[^"]*"|'[^']*'|`[^`]*`/g, ""))?.[0];
    if (quote === undefined) joined.push(word);
    else open = { quote, first: word, values: [word.value] };
  }
  return open ? [...joined, withValue(open.first, EXPANSION)] : joined;
}
