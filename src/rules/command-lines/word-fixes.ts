import type { Fix } from "../../core/findings.js";
import { type Edits, fixOf, isAsWritten, isLiteral, replace } from "../../edits/edits.js";
import { addKeyword } from "../../edits/keywords.js";
import { isAlways, runsOf, runsTooOften, settersOf, stepsLike } from "../../edits/runs.js";
import { allLines, beforeScript, expandListsEdits } from "../../edits/words.js";
import { assignmentsOf } from "../../queries/code/index.js";
import { type CommandUse, evaluatedLines } from "../../queries/commands/index.js";
import type { Invocation } from "../../shell/invocations.js";
import { gluedRedirection, isOperator, isVerbatimOperator } from "../../shell/shell-words.js";
import {
  type Argument,
  type Call,
  hasHole,
  hasUnknownLength,
  isAbsolute,
  type Model,
  type Step,
} from "../shared/index.js";

/** Quotes, escapes, expansions and wildcards, which stop working under VERBATIM. */
const FOR_THE_SHELL = /["`\\$*?[\]{}]|(?<!\w)'|'(?!\w)|'.*'|^[~!(]|[;&|]$|^[;&|]/s;
/** By operator, how the options of `execute_process` for its stream start. */
export const STREAMS: ReadonlyMap<string, string> = new Map([
  [">", "OUTPUT"],
  ["1>", "OUTPUT"],
  ["2>", "ERROR"],
  ["<", "INPUT"],
]);

/** Whether a word means the same with and without VERBATIM. */
export function meansItself({ value }: Argument, at: number): boolean {
  if (isVerbatimOperator(value)) return true;
  if (value === "" || hasUnknownLength(value) || isOperator(value, false) || gluedRedirection(value)) return false;
  if (FOR_THE_SHELL.test(value) || (at === 0 && /[=\s]|^(?:if|for|while|case)$/.test(value))) return false;
  return !value.includes(";") || /^-D\w+(?::\w+)?=/.test(value);
}

export function addVerbatim(model: Model, { call }: CommandUse): Fix | undefined {
  const isLiteralLine = (words: readonly Argument[]): boolean => words.length > 0 && words.every(meansItself);
  const isSafe = allLines(model, call, (use) => evaluatedLines(model, use).every(isLiteralLine));
  return isSafe ? fixOf("Add VERBATIM", addKeyword(call, "VERBATIM")) : undefined;
}

export function splitArgument(model: Model, { call, node }: Argument): Fix | undefined {
  if (!isAsWritten(call) || runsTooOften(model, call)) return undefined;
  if (/^\$<.*>$/.test(node.text)) return fixOf("Add COMMAND_EXPAND_LISTS", expandListsEdits(model, call, [node]));
  if (node.style !== "quoted") return undefined;
  const isList =
    /^\$\{\w+\}$/.test(node.text) &&
    runsOf(model, call).every(({ args }) => args.every((each) => each.node !== node || !/\s|\$</.test(each.value)));
  const areFlags = /^-[\w=-]+(?: -[\w=-]+)+$/.test(node.text);
  return isList || areFlags ? fixOf("Remove the quotes", replace(node, node.text)) : undefined;
}

function definitionOf(model: Model, step: Step, name: string, isQuoted: boolean): string | undefined {
  const { call, flags } = step;
  const isSetLater =
    settersOf(model, name).some(({ file, start }) => file.path === call.node.file.path && start > call.node.start) ||
    (assignmentsOf(model).get(name) ?? []).some((assignment) => assignment.call.order > call.order);
  const values = stepsLike(model, step).map(({ directory }) => directory.variable(name));
  if (isSetLater || !/^\w+$/.test(name) || values.includes(undefined)) return undefined;
  const isPlain = values.every((value = "") => /^[\w./+:-]*$/.test(value));
  const keepsAnyValue = flags.has("VERBATIM") && !flags.has("COMMAND_EXPAND_LISTS");
  if (!isPlain && (!keepsAnyValue || values.some((value) => value?.includes("$")))) return undefined;
  return isPlain && !isQuoted ? `-D${name}=\${${name}}` : `"-D${name}=\${${name}}"`;
}

export function passVariables(
  model: Model,
  step: Step,
  invocation: Invocation,
  names: readonly string[],
): Fix | undefined {
  if (!isAsWritten(step.call) || invocation.program.call !== step.call || runsTooOften(model, step.call))
    return undefined;
  const isQuoted = invocation.words.some(({ node }) => node.style === "quoted" && node.text.startsWith("-D"));
  const texts = names.flatMap((name) => definitionOf(model, step, name, isQuoted) ?? []);
  return texts.length === names.length
    ? fixOf("Pass the variable with -D", beforeScript(invocation, texts))
    : undefined;
}

function redirectionEdits(model: Model, call: Call, operator: Argument, file: Argument | undefined): Edits {
  const stream = STREAMS.get(operator.value);
  if (!stream || !file || !isLiteral(operator.node) || call.values.some((value) => value.startsWith(`${stream}_`)))
    return undefined;
  if (stream !== "INPUT" && file.node.text === "/dev/null")
    return replace({ ...operator.node, end: file.node.end }, `${stream}_QUIET`);
  // Releases differ in where a relative name is, if the program runs elsewhere.
  const isPlaced = (value: string): boolean =>
    (isAbsolute(value) && !hasHole(value.charAt(0))) || !call.values.includes("WORKING_DIRECTORY");
  const isOneFile = isAlways(model, call, file.node, (values) => values.length === 1 && values.every(isPlaced));
  return isOneFile ? replace(operator.node, `${stream}_FILE`) : undefined;
}

/** Turns the pipes of an `execute_process`, and the redirections at its end, into its own keywords. */
export function useProcessOptions(model: Model, { kind, call, lines }: CommandUse): Fix | undefined {
  const words = lines[0]?.words ?? [];
  if (kind !== "process" || lines.length !== 1 || !isAsWritten(call)) return undefined;
  const isShellWord = ({ value }: Argument): boolean => isOperator(value, false) || !!gluedRedirection(value);
  const found = words.findIndex((word) => word.value !== "|" && isShellWord(word));
  const start = found < 0 ? words.length : found;
  const pipes = words.slice(0, start).filter(({ value }) => value === "|");
  const operators = words.slice(start).filter((_, at) => at % 2 === 0);
  const streams = new Set(operators.map(({ value }) => STREAMS.get(value)));
  // The options serve the whole pipeline, and a shell's redirection only its last program.
  if (streams.size < operators.length || (pipes.length > 0 && (streams.has("INPUT") || streams.has("ERROR"))))
    return undefined;
  if (words.some(({ value }) => /[`*]|\$\(/.test(value))) return undefined;
  return fixOf(
    "Use the options of execute_process",
    ...pipes.map(({ node }) => (node.style === "unquoted" && isLiteral(node) ? replace(node, "COMMAND") : undefined)),
    ...operators.map((operator, at) => redirectionEdits(model, call, operator, words[start + 2 * at + 1])),
  );
}
