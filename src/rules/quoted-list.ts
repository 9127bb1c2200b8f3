import { quote } from "../core/display.js";
import { splitList } from "../core/lists.js";
import { BUILD_ROOT, isWithin, resolve, SOURCE_ROOT } from "../core/paths.js";
import type { Argument } from "../model/call.js";
import { type CommandUse, commandUses, invocationsOfUse, isOwnWord, leadsToShell } from "../model/command-uses.js";
import { sourcesOf } from "../model/files.js";
import { splitArgument } from "../model/fixes/words.js";
import type { Invocation } from "../model/invocations.js";
import type { Model } from "../model/model.js";
import { type ProgramKind, programKind } from "../model/program-kinds.js";
import { unwrap } from "../model/programs.js";
import type { Report } from "../model/report.js";
import { targetOfObjects } from "../model/target-files.js";
import { defineRule } from "./rule.js";

const FLAG = /^--?[A-Za-z]/;
/** Options of compilers and file tools whose value may well have blanks. */
const TAKES_PHRASE = /^(?:-X\w+|-[Det]|--[\w-]+|-style)$/;
const FILE_NAME = /^[^-].*\.[a-z]\w*$/;
const COMPILED = /\.(?:c|cc|cpp|cxx)$/;

function areFlags(pieces: readonly string[], kind: ProgramKind): boolean {
  const [first = "", ...rest] = pieces;
  if (!FLAG.test(first)) return false;
  if (first.includes("=")) return kind === "compiler" && rest.every((piece) => FLAG.test(piece));
  return first.startsWith("--") || rest.some((piece) => FLAG.test(piece));
}

function areFiles({ configuration: { files } }: Model, pieces: readonly string[], directory: string): boolean {
  return pieces.every(
    (piece) =>
      isWithin(piece, SOURCE_ROOT) || isWithin(piece, BUILD_ROOT) || files.kind(resolve(directory, piece)) === "file",
  );
}

/** What the word is several of, if the program will not split it. */
function joinedIn(model: Model, invocation: Invocation, value: string, before: string): string | undefined {
  const kind = programKind(invocation);
  const isKnown = kind === "files" || kind === "compiler";
  const objects = isKnown ? targetOfObjects(model, value) : undefined;
  if (objects)
    return sourcesOf(model, objects).filter(({ path }) => COMPILED.test(path)).length > 1 ? "files" : undefined;
  if (!/[\s;]/.test(value) || /["'`]|\\;/.test(value)) return undefined;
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
  return /[\s;\u0100-\uffff]/.test(value);
}

function helpFor({ kind }: CommandUse, value: string, written: string): string {
  if (!value.includes(";") && /\s/.test(value))
    return "Write them as a list of separate words, or split the text with separate_arguments().";
  return written.includes("$<") && kind !== "process"
    ? "Add COMMAND_EXPAND_LISTS."
    : "Remove the quotes around the list.";
}

function* checkInvocation(model: Model, use: CommandUse, invocation: Invocation): Generator<Report> {
  // A test may feed odd words to its program on purpose.
  if (use.kind === "test" && programKind(invocation) === "other") return;
  for (const [index, at] of invocation.words.entries()) {
    const items = joinedIn(model, invocation, at.value, invocation.words[index - 1]?.value ?? "");
    if (!items || !isOwnWord(at)) continue;
    yield {
      at,
      message: `${quote(invocation.program.value)} gets several ${items} as the single argument ${quote(at.value)}.`,
      help: helpFor(use, at.value, at.node.text),
      fix: splitArgument(model, at),
    };
  }
}

export const quotedList = defineRule({
  id: "quoted-list",
  severity: "warning",
  precision: "high",
  summary: "Several files or flags reach a program as one argument.",
  evidence: "one-command",

  *check(model) {
    for (const use of commandUses(model)) {
      for (const outer of invocationsOfUse(model, use)) {
        if (!outer.words.some(couldBeSeveral) || leadsToShell(outer.program) || outer.words.some(leadsToShell))
          continue;
        for (const invocation of unwrap(outer)) yield* checkInvocation(model, use, invocation);
      }
    }
  },
});
