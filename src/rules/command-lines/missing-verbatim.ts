import { commandUses, evaluatedLines, joinQuoted } from "../../queries/commands/index.js";
import { EXPANSION, gluedRedirection, isOperator } from "../../shell/shell-words.js";
import { type Argument, defineLintRule, hasUnknownLength, type Model, quote } from "../shared/index.js";
import { addVerbatim } from "./word-fixes.js";

/** Escapes, hand-made quotes and substitutions: the author wrote these for the shell or the build tool. */
const WRITTEN_FOR_THE_SHELL = /\\[^\w.]|"[^"]*"|'[^']*'|`[^`]*`|\$+\((?:[^()]|\([^()]*\))*\)|\$\$|\$\{[^}]*\}|\$<$/g;
/** The patterns here take quadratic time on some words. */
const LONGEST_WORD = 4096;
const STARTS_A_COMMAND = /^(?:&&|\|\|?|[(!{]|then|else|do|.*[;$<>=])$/;
const LOSES_BACKSLASH = "the shell removes the backslash";
const SHELL_PROGRAM = /^(?:if|for|while|case)$/i;

/** What the shell or the build tool would do to a word that is meant literally. `before` is the word before it. */
function damageTo(word: Argument, before: string): string | undefined {
  if (word.value === "(") return STARTS_A_COMMAND.test(before) ? undefined : "the shell stops at the parenthesis";
  if (word.node.text === "" && /^--?[a-z]/i.test(before)) return "the empty argument is dropped";
  if (word.value.length > LONGEST_WORD || !/[(;#$\\<>|&]/.test(word.value)) return undefined;
  if (isOperator(word.value, false) || gluedRedirection(word.value)) return undefined;
  const bare = word.value.replace(WRITTEN_FOR_THE_SHELL, "_");
  const isPhrase = /\s/.test(bare);
  if (/[^(;&|]\(/.test(bare) || (bare.startsWith("(") && (isPhrase || !STARTS_A_COMMAND.test(before))))
    return "the shell stops at the parenthesis";
  // A list that starts with an unknown value has no ';' there if that value is empty.
  const isSeparatorCertain = word.node.text.includes(";") || !hasUnknownLength(bare.charAt(0));
  if (/;[^;]/.test(isSeparatorCertain ? bare : bare.slice(2))) return "the shell ends the command at the ';'";
  if (bare.startsWith("#") && word.node.style !== "unquoted")
    return "the shell takes the rest of the line for a comment";
  if (/\$[A-Za-z_\d]/.test(bare)) return "the build tool replaces what follows the '$'";
  if (/^\^.*\$$/.test(bare)) return "the build tool takes the '$' at its end for its own";
  if (/\\(?:[1-9]|[bnt](?![A-Za-z]))|[^.]\\\.\w|\\[dsw][+*]/.test(bare)) return LOSES_BACKSLASH;
  const operator = (isPhrase ? /[<>|&]/ : /(?<=-)>|<(?=.*>)|(?<=\w)&(?=\w)|(?<=[^|])\|(?=[^|])|[<>](?==)/).exec(
    bare,
  )?.[0];
  const isHandMadePipe = operator === "|" && word.node.style === "unquoted" && !bare.includes("=");
  return operator && !isHandMadePipe ? `the shell takes the ${quote(operator)} for an operator` : undefined;
}

function firstDamage(line: readonly Argument[]): { at: Argument; damage: string } | undefined {
  if (SHELL_PROGRAM.test(line[0]?.value ?? "")) return undefined;
  const words = joinQuoted(line);
  const isEcho = line.some(({ value }) => value.endsWith("echo") || value === "cmake_echo_color");
  for (const [index, at] of words.entries()) {
    // CMake quotes the program itself.
    if (index === 0) continue;
    const unclosed = at.value === EXPANSION && line.find(({ node, value }) => node === at.node && /\w'\w/.test(value));
    if (unclosed) return { at: unclosed, damage: "the shell takes the apostrophe for a quote that never closes" };
    if (isEcho && /\\[A-Za-z]/.test(at.value.replace(WRITTEN_FOR_THE_SHELL, "_")))
      return { at, damage: LOSES_BACKSLASH };
    const damage = at.value === "" && isEcho ? undefined : damageTo(at, words[index - 1]?.value ?? "");
    if (damage) return { at, damage };
  }
  return undefined;
}

/** For cmd.exe CMake quotes whole words, and most of these characters mean nothing to it. */
function runsOnWindows({ configuration, support }: Model): boolean {
  return configuration.host === "windows" || support.platforms.every((platform) => platform === "windows");
}

export const missingVerbatim = defineLintRule({
  id: "missing-verbatim",
  harm: "wrong-value",
  precision: "high",
  summary: "Without VERBATIM, the shell or the build tool changes an argument that is meant literally.",
  evidence: "one-command",

  *check(model) {
    for (const use of commandUses(model)) {
      if (use.shell !== "live" || use.call.isEmulated) continue;
      const found = evaluatedLines(model, use)
        .map(firstDamage)
        .find((each) => each !== undefined);
      if (!found || runsOnWindows(model)) continue;
      yield {
        at: found.at,
        message: `${quote(found.at.value)} does not reach the program as written: without VERBATIM, ${found.damage}.`,
        help: "Add VERBATIM, and remove any quotes and escapes that were written for the shell.",
        harm: { in: [use.step] },
        fix: addVerbatim(model, use),
      };
    }
  },
});
