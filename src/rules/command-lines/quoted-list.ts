import { splitList } from "../../core/lists.js";
import { assignmentsOf } from "../../queries/code/index.js";
import {
  type CommandUse,
  commandUses,
  evaluatedLines,
  invocationsIn,
  invocationsOfUse,
  isOwnWord,
  leadsToShell,
} from "../../queries/commands/index.js";
import { evaluateList } from "../../queries/expressions/index.js";
import { sourcesOf, targetOfObjects } from "../../queries/targets/index.js";
import type { Invocation } from "../../shell/invocations.js";
import { type ProgramKind, programKind } from "../../shell/program-kinds.js";
import { toolName, unwrap } from "../../shell/programs.js";
import {
  type Argument,
  asHole,
  defineLintRule,
  doubtIf,
  hasHole,
  isInSourceOrBuildTree,
  type Model,
  quote,
  type Report,
  resolve,
  withValue,
} from "../shared/index.js";
import { flagLists } from "./flag-lists.js";
import { splitArgument } from "./word-fixes.js";

const FLAG = /^--?[A-Za-z]/;
/** Options of compilers and file tools whose value may well have blanks. */
const TAKES_PHRASE = /^(?:-X\w+|-[Det]|--[\w-]+|-style)$/;
const FILE_NAME = /^[^-].*\.[a-z]\w*$/;
/** Several `-D` of which none holds flags for another program, or `-E` or `-P` with what follows it. */
const CMAKE_FLAGS = /^(?:-[EP] \S|(?!.*(?:FLAGS|DEF|OPT|ARG))-D[\w:]+=(?!-)[^\s;]*(?:[ ;]-D[\w:]+=[^\s;]*)+$)/i;
const COMPILER_FLAGS = /^-[WOfgm][\w=+-]*(?: +-[\w=+-]+)+$/;
const COMPILED = /\.(?:c|cc|cpp|cxx)$/;

function areFlags(pieces: readonly string[], kind: ProgramKind): boolean {
  const [first = "", ...rest] = pieces;
  if (!FLAG.test(first)) return false;
  if (first.includes("=")) return kind === "compiler" && rest.every((piece) => FLAG.test(piece));
  return first.startsWith("--") || rest.some((piece) => FLAG.test(piece));
}

function areFiles({ configuration: { files } }: Model, pieces: readonly string[], directory: string): boolean {
  return pieces.every((piece) => isInSourceOrBuildTree(piece) || files.kind(resolve(directory, piece)) === "file");
}

/** What the word is several of, if the program will not split it. */
function joinedIn(model: Model, invocation: Invocation, value: string, before: string): string | undefined {
  const kind = programKind(invocation);
  const isKnown = kind === "files" || kind === "compiler";
  const objects = isKnown ? targetOfObjects(model, value) : undefined;
  if (objects)
    return sourcesOf(model, objects).filter(({ path }) => COMPILED.test(path)).length > 1 ? "files" : undefined;
  if (!/[\s;]/.test(value) || /["'`]|\\;/.test(value)) return undefined;
  if (kind === "script" && toolName(invocation.program.value) === "cmake" && before !== "-D" && CMAKE_FLAGS.test(value))
    return "flags";
  if (kind === "script" || kind === "printer" || (isKnown ? TAKES_PHRASE.test(before) : before.startsWith("-")))
    return undefined;
  if (model.configuration.files.kind(resolve(invocation.workingDirectory, value)) === "file") return undefined;
  const elements = splitList(value);
  const pieces = elements.length > 1 ? elements : value.trim().split(/\s+/);
  if (pieces.length < 2) return undefined;
  if (areFlags(pieces, kind)) return kind === "text" && before !== "" ? undefined : "flags";
  if (isKnown && !value.includes("=") && (elements.length > 1 || pieces.every((piece) => FILE_NAME.test(piece))))
    return "files";
  if (kind === "other" && elements.length > 1) return undefined;
  return areFiles(model, pieces, invocation.workingDirectory) ? "files" : undefined;
}

/** A hole may stand for the objects of a target. */
function couldBeSeveral({ value }: Argument): boolean {
  return /[\s;]/.test(value) || hasHole(value);
}

function helpFor({ kind }: CommandUse, value: string, written: string): string {
  if (!value.includes(";") && /\s/.test(value))
    return "Write them as a list of separate words, or split the text with separate_arguments().";
  return written.includes("$<") && kind !== "process"
    ? "Add COMMAND_EXPAND_LISTS."
    : "Remove the quotes around the list.";
}

/** A test that expects a failure or a certain message may feed odd words to its program on purpose. */
function mayTestOddWords({ configuration }: Model, { call }: CommandUse): boolean {
  const properties = configuration.tests.find((test) => test.call === call)?.properties;
  return ["WILL_FAIL", "PASS_REGULAR_EXPRESSION"].some((name) => properties?.has(name));
}

function isConditionalList({ value }: Argument): boolean {
  return value.startsWith("$<$<") && value.includes(";");
}

/** The line, where each list that an expression gives under a condition, such as a build type, is taken to be there. */
function withConditionalLists(
  model: Model,
  use: CommandUse,
  words: readonly Argument[],
  index: number,
): readonly Argument[] {
  const written = use.lines[index]?.words ?? [];
  if (use.expandsLists || !use.evaluatesExpressions || written.length !== words.length) return words;
  const context = { directory: use.call.directory, target: use.step?.target, usage: "command" } as const;
  return words.map((word, at) => {
    const original = written[at];
    if (!original || !asHole(word.value) || !isConditionalList(original)) return word;
    const items = evaluateList(model, [original], context).map(({ value }) => value);
    return items.length > 1 ? withValue(word, items.join(";")) : word;
  });
}

function invocationsWithLists(model: Model, use: CommandUse): readonly Invocation[] {
  if (!use.lines.some(({ words }) => words.some(isConditionalList))) return invocationsOfUse(model, use);
  return evaluatedLines(model, use).flatMap((words, index) =>
    invocationsIn(use, withConditionalLists(model, use, words, index)),
  );
}

function* checkCompileOptions(model: Model): Generator<Report> {
  for (const call of model.configuration.calls) {
    if (call.isEmulated || (call.name !== "target_compile_options" && call.name !== "add_compile_options")) continue;
    const at = call.args.find(
      ({ value }, index) => COMPILER_FLAGS.test(value) && !/^-X/.test(call.values[index - 1] ?? ""),
    );
    if (!at) continue;
    yield {
      at,
      message: `The compiler gets several flags as the single argument ${quote(at.value)}.`,
      help: "Write them as a list of separate words, or put 'SHELL:' before the text.",
      fix: splitArgument(model, at),
    };
  }
}

function* checkFlagStrings(model: Model): Generator<Report> {
  for (const { name, at } of flagLists(model)) {
    yield {
      at,
      message: `Building fails: ${name} is one string, but it is given a list, so the shell ends the command at the ';' before ${quote(at.value)}.`,
      help: "Join the flags with spaces, inside one pair of quotes.",
      harm: { effect: "stops" },
    };
  }
}

/** Where a variable got the joined text, which is where it is to be fixed. */
function placesThatSet(model: Model, { value, node }: Argument): NonNullable<Report["related"]> {
  if (node.text.includes(value)) return [];
  const given = [...assignmentsOf(model).values()].flat().flatMap(({ values }) => values);
  const source = given.find((each) => each.value === value && each.node.style === "quoted");
  return source ? [{ at: source, label: "the quotes that join them" }] : [];
}

function* checkInvocation(model: Model, use: CommandUse, invocation: Invocation): Generator<Report> {
  const isUnderTest = use.kind === "test" && programKind(invocation) === "other";
  for (const [index, at] of invocation.words.entries()) {
    // Without VERBATIM, CMake quotes a word for a blank but not for a tab, so the shell splits it there.
    if (use.shell === "live" && at.value.includes("\t") && !/[ ;]/.test(at.value)) continue;
    const items = joinedIn(model, invocation, at.value, invocation.words[index - 1]?.value ?? "");
    if (!items || !isOwnWord(at)) continue;
    const mayBeOdd = isUnderTest && (items !== "flags" || mayTestOddWords(model, use));
    yield {
      at,
      message: `${quote(invocation.program.value)} gets several ${items} as the single argument ${quote(at.value)}.`,
      help: helpFor(use, at.value, at.node.text),
      related: placesThatSet(model, at),
      harm: { in: [use.step] },
      premises: doubtIf(mayBeOdd, "on-purpose", "A test may give its program odd words on purpose."),
      fix: splitArgument(model, at),
    };
  }
}

export const quotedList = defineLintRule({
  id: "quoted-list",
  harm: "wrong-value",
  precision: "high",
  summary: "Several files or flags reach a program as one argument.",
  evidence: "one-command",

  *check(model) {
    yield* checkCompileOptions(model);
    yield* checkFlagStrings(model);
    for (const use of commandUses(model)) {
      for (const outer of invocationsWithLists(model, use)) {
        if (!outer.words.some(couldBeSeveral) || leadsToShell(outer.program) || outer.words.some(leadsToShell))
          continue;
        for (const invocation of unwrap(outer)) yield* checkInvocation(model, use, invocation);
      }
    }
  },
});
