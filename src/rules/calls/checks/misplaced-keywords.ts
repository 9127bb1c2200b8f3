import { didYouMean } from "../../../core/suggest.js";
import { type Argument, harmless, quote } from "../../shared/index.js";
import { ignored, isBareWord, type Problem } from "./problem.js";

/** The keywords of the commands that run programs. Authors carry them from one of these commands to another. */
const RELATED_KEYWORD =
  /^(?:ALL|BYPRODUCTS|COMMAND|COMMENT|DEPENDS|DEPFILE|EXCLUDE_FROM_ALL|IMPLICIT_DEPENDS|MAIN_DEPENDENCY|OUTPUTS?|(?:OUTPUT|RESULT|ERROR)_(?:VAR|VARIABLE|FILE|QUIET)|POST_BUILD|PRE_BUILD|PRE_LINK|RETURN_VALUE|SOURCES|TIMEOUT|USES_TERMINAL|VERBATIM|WORKING_DIR(?:ECTORY)?)$/;

/** No program has an argument like these, wherever they stand. */
const UNMISTAKABLE =
  /^(?:VERBATIM|WORKING_DIR(?:ECTORY)?|MAIN_DEPENDENCY|(?:IMPLICIT_)?DEPENDS|BYPRODUCTS|USES_TERMINAL|(?:OUTPUT|RESULT|ERROR)_VAR(?:IABLE)?|POST_BUILD|PRE_BUILD|PRE_LINK)$/;

const BUILD_EVENT = /^(?:POST_BUILD|PRE_BUILD|PRE_LINK)$/;

/** Words after which a program takes free text, or a script reads its own arguments. */
const TAKES_ANY_WORD = /^(?:echo|echo_append|printf|--)$/;

function startsLine({ node }: Argument): boolean {
  let at = node.start - 1;
  while (node.file.text[at] === " " || node.file.text[at] === "\t") at--;
  return node.file.text[at] === "\n";
}

/**
 * Words that look like keywords but are not this command's, so that CMake takes them for data. `role` is "command"
 * for the words of a command line, and else the keyword that they stand under.
 */
export function* misplacedKeywords(
  role: string,
  words: readonly Argument[],
  keywords: ReadonlyMap<string, unknown> = new Map(),
): Generator<Problem> {
  let takesAnyWord = role === "COMMENT";
  for (const [index, word] of words.entries()) {
    const { value, call } = word;
    if (role === "command" && value === "--") return;
    takesAnyWord ||= role === "command" && TAKES_ANY_WORD.test(value);
    if (!/^[A-Z_]{3,}$/.test(value) || !isBareWord(word)) continue;
    const isProgram = role === "command" && index === 0;
    const isLateAll = value === "ALL" && index > 0 && role !== "command" && role !== "COMMENT";
    const joined = [2, 3].map((count) =>
      words
        .slice(index, index + count)
        .map((each) => each.value)
        .join("_"),
    );
    const split = joined.find((name) => name !== value && keywords.has(name));
    const meant = split ?? (value.length > 5 ? didYouMean(value, keywords.keys()) : undefined);
    const isUnmistakable = !takesAnyWord && (!!split || UNMISTAKABLE.test(value) || UNMISTAKABLE.test(meant ?? ""));
    const standsOut = isProgram || isLateAll || (index > 0 && startsLine(word)) || isUnmistakable;
    if (!standsOut || (meant === undefined && !RELATED_KEYWORD.test(value))) continue;
    const fate = isProgram
      ? "the program to run"
      : role === "command"
        ? "an argument of the program"
        : `a value of ${role}`;
    const message = `CMake takes ${quote(value)} for ${fate}: it is no keyword of ${call.name}() here.`;
    const text = meant ? `${message} Did you mean ${quote(meant)}?` : message;
    const isIdle = role === "BYPRODUCTS" && !meant && index === words.length - 1 && BUILD_EVENT.test(value);
    const harm = harmless(isIdle && "It only names one more byproduct, which nothing uses.");
    yield {
      ...ignored(word, text, helpFor(word, meant)),
      derails: true,
      harm: { ...harm, isTypo: meant !== undefined },
    };
    return;
  }
}

function helpFor({ value, call }: Argument, meant: string | undefined): string {
  if (meant) return `Write ${meant}.`;
  if (call.name === "add_test" && call.values[0] !== "NAME")
    return "Write add_test(NAME <name> COMMAND <program> ...).";
  if (call.name === "add_custom_target" && value === "ALL") return "Put ALL right after the name of the target.";
  if (call.name === "add_custom_target" && value === "EXCLUDE_FROM_ALL")
    return "Remove it: without ALL, a custom target is not built by default.";
  if (call.name === "add_custom_target" && value.startsWith("OUTPUT"))
    return "Name the files that it writes under BYPRODUCTS.";
  return `Remove ${value} and its values.`;
}
