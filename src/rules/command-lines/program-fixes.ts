import type { Fix } from "../../core/findings.js";
import { type Span, textOf } from "../../core/source.js";
import { allows, type Edits, fixOf, isAsWritten, isLiteral, quotedLike, replace, rewrite } from "../../edits/edits.js";
import { isAlways, runsOnce, valuesOf } from "../../edits/runs.js";
import { keepsNames, spellTarget, splitOption } from "../../edits/spelling.js";
import type { ArgumentNode } from "../../parser/syntax.js";
import { targetGuessedBy } from "../../queries/commands/index.js";
import type { Invocation } from "../../shell/invocations.js";
import {
  type Argument,
  type Call,
  hasHole,
  hasUnknownLength,
  type Model,
  nameOf,
  type PathUse,
  type Report,
  type Target,
} from "../shared/index.js";
import { isOption, treatsFilesAlike } from "./portable-modes.js";

const PROGRAM_WORD = /^("?)(?:(cmake|ctest|cpack)(?:\.exe)?|\$\{(\w+)\})\1$/;

function ownProgramFor({ at }: Report): Edits {
  const span: Span = "span" in at ? at.span : at.node;
  const [, quote, program, variable] = PROGRAM_WORD.exec(textOf(span)) ?? [];
  // A variable that holds a bare name is the project's to set.
  if (quote === undefined || (variable !== undefined && "value" in at)) return undefined;
  const tool = /ctest|cpack/i.exec(program ?? variable ?? "")?.[0].toUpperCase();
  return replace(span, `${quote}\${CMAKE_${tool ? `${tool}_` : ""}COMMAND}${quote}`);
}

/** `reports` are all that one call gives. */
export function useOwnCMake(reports: readonly Report[]): Fix | undefined {
  return fixOf("Use the CMake that configured the project", ...reports.map(ownProgramFor));
}

/** The mode of `cmake -E`, with its flags, that does exactly what the program does with these options. */
function exactMode(call: Call, program: string, options: string, operands: readonly string[]): string | undefined {
  const takesSeveral = allows(call, "3.5");
  switch (program) {
    case "cp":
      return /^f?$/.test(options) && (operands.length === 2 || takesSeveral) ? "copy" : undefined;
    case "copy":
      return /^y?$/i.test(options) && operands.length === 2 ? "copy" : undefined;
    case "mkdir":
      return /^p?$/.test(options) && (operands.length === 1 || takesSeveral) ? "make_directory" : undefined;
    case "mv":
      return /^f?$/.test(options) && operands.length === 2 ? "rename" : undefined;
    case "rm":
      if (!/^(?:f?|[rR]f?|f[rR])$/.test(options)) return undefined;
      if (allows(call, "3.17")) return `rm${options && ` -${options.replace(/^f([rR])$/, "$1f")}`}`;
      return options === "f" ? "remove -f" : undefined;
    case "touch":
      return options === "" ? "touch" : undefined;
    case "cat":
      return options === "" && allows(call, "3.18") ? "cat" : undefined;
    default:
      return undefined;
  }
}

export function usePortableCommand(model: Model, { program, words }: Invocation): Fix | undefined {
  const { call, node } = program;
  const count = words.findIndex(({ value }) => !isOption(value));
  const [options, operands] = [words.slice(0, count), words.slice(count)];
  const last = options.at(-1)?.node ?? node;
  const head = { file: node.file, start: node.start, end: last.end };
  if (count < 0 || ![program, ...options].every((word) => isLiteral(word.node)) || /[#\n]/.test(textOf(head)))
    return undefined;
  const isPath = (value: string): boolean => !isOption(value) && !/[*?+\\]/.test(value) && !hasUnknownLength(value);
  const { args } = call.node;
  // A variable that is empty here stands among them too.
  const written = args.slice(args.indexOf(last) + 1, args.indexOf(operands.at(-1)?.node ?? last) + 1);
  const arePaths = (each: ArgumentNode): boolean =>
    isAlways(model, call, each, (values) => values.length > 0 && values.every(isPath));
  if (!args.includes(node) || written.length === 0 || !written.every(arePaths)) return undefined;
  const mode = exactMode(
    call,
    node.text.replace(/^(?:\/usr)?\/bin\//, ""),
    options.map(({ value }) => value.slice(1)).join(""),
    operands.map(({ value }) => value),
  );
  if (mode === undefined || !treatsFilesAlike(model, program, mode)) return undefined;
  return fixOf(`Use 'cmake -E ${mode}'`, replace(head, `${quotedLike(node, "${CMAKE_COMMAND}")} -E ${mode}`));
}

/** The arguments from the start of the command line that holds `word`. */
function lineOf({ call, node }: Argument): Argument[] {
  const before = call.args.slice(
    0,
    call.args.findIndex((each) => each.node === node),
  );
  return before.slice(before.findLastIndex(({ value }) => value === "COMMAND") + 1);
}

/** The file of such a target has the version in its name, and the plain name is a link to it. */
export function isVersioned({ type, properties }: Target): boolean {
  return (
    (type === "SHARED_LIBRARY" && properties.has("SOVERSION")) ||
    (/^(?:SHARED_LIBRARY|EXECUTABLE)$/.test(type) && properties.has("VERSION"))
  );
}

function targetFileEdits(model: Model, { path, argument }: PathUse): Edits {
  const { call, node } = argument;
  const { option, rest } = splitOption(node);
  const target = targetGuessedBy(model, path);
  const evaluatesExpressions = call.name !== "add_test" || call.values[0] === "NAME";
  if (!target || !isAsWritten(call) || !runsOnce(model, call) || !evaluatesExpressions) return undefined;
  const [value = "", another] = valuesOf(call, node);
  const isOnePath = another === undefined && !/[\s;,=]/.test(value.slice(option.length)) && !hasHole(value.slice(-1));
  // The guess of a lone variable stands elsewhere, and has other readers.
  if (!isOnePath || /^\$\{\w+\}$/.test(rest) || keepsNames(lineOf(argument))) return undefined;
  const name = isAlways(model, call, node, () => true) ? spellTarget(model, target, call) : undefined;
  if (name === undefined) return undefined;
  const keepsName = isVersioned(target) && lineOf(argument).length > 0;
  if (keepsName && nameOf(rest) !== nameOf(path)) return undefined;
  const file = keepsName ? `$<TARGET_FILE_DIR:${name}>/${nameOf(rest)}` : `$<TARGET_FILE:${name}>`;
  const repeats = call.node.args.filter((each) => each === node || (each.text === rest && rest.includes("/")));
  return repeats.flatMap((each) => rewrite(each, `${splitOption(each).option}${file}`) ?? []);
}

export function useTargetFiles(model: Model, guesses: readonly PathUse[]): Fix | undefined {
  return fixOf("Use $<TARGET_FILE>", ...guesses.map((use) => targetFileEdits(model, use)));
}
