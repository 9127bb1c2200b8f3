import { lowerCase } from "../core/bytes.js";
import { asHole, NAMELESS_HOLE, sourceNameOf } from "../core/holes.js";
import { remembered } from "../core/lazy.js";
import { nameOf } from "../core/paths.js";
import { nameHasTrait } from "../knowledge/tools/index.js";

/** A piece of a command line as a shell sees it. */
interface ShellToken {
  readonly text: string;
  readonly isOperator: boolean;
}

const VERBATIM_OPERATOR = /^(?:<<?|>>?|\|\|?|&&|[&12]>|2>&1|1>&2)$/;
const LEADING_OPERATOR = /^(?:\d?>&[\d-]|&>>?|\d?>>?|<<?|&&|\|\||[|&;()\n])/;
const SHELL_SYNTAX = /["'`<>|&;()$\\]/;
const SHELL_VARIABLE = /\b(?:SHELL|BASH|COMSPEC)\b/i;
const COMMAND_FLAG = /^(?:-[a-z]*c|\/[ck]|-command)$/i;

/** Stands for the result of an expansion by the shell or the build tool, such as `$x` or a command in backticks. */
export const EXPANSION = NAMELESS_HOLE;

/** Whether `VERBATIM` leaves this whole word to the shell. It quotes all others. */
export function isVerbatimOperator(word: string): boolean {
  return VERBATIM_OPERATOR.test(word);
}

/** Whether the shell of a build-time command takes this whole word for an operator. */
export function isOperator(word: string, isVerbatim: boolean): boolean {
  return isVerbatim ? isVerbatimOperator(word) : word !== "" && LEADING_OPERATOR.exec(word)?.[0] === word;
}

/** Whether an operator redirects a stream. The others end a command. */
export function isRedirection(operator: string): boolean {
  return operator.includes(">") || operator.includes("<");
}

/** The names, in lower case and without `.exe`, that a program may have. A sought program may have several. */
export function programNames(program: string): string[] {
  const name = nameOf(program.replaceAll("\\", "/"));
  const names = asHole(name)?.programs ?? (asHole(name) ? [] : [name]);
  return names.map((each) => lowerCase(nameOf(each)).replace(/\.exe$/, ""));
}

export const isShell = remembered((program): boolean => {
  const names = programNames(program);
  if (names.length > 0) return names.some((name) => nameHasTrait(name, "shell"));
  return SHELL_VARIABLE.test(sourceNameOf(program));
});

/** Where the text that a shell is to run stands among the words after it, as in `-e -c TEXT`; else -1. */
export function shellTextIndex(words: readonly string[]): number {
  for (const [at, word] of words.entries()) {
    if (COMMAND_FLAG.test(word)) return at + 1 < words.length ? at + 1 : -1;
    const isOption =
      /^(?:[-+]|\/[a-z](?::\w+)?$)/i.test(word) || /^-(?:[a-z]*o|executionpolicy)$/i.test(words[at - 1] ?? "");
    if (!isOption) break;
  }
  return -1;
}

/** Whether a shell would see more in this word than its text. */
function hasShellSyntax(word: string): boolean {
  return SHELL_SYNTAX.test(word);
}

/** Splits the text of an `sh -c` into words and operators, and removes quotes. */
export function splitShellText(text: string): ShellToken[] {
  return new Splitter(text, true).split();
}

/** What the shell makes of one word of a command without `VERBATIM`, in which CMake has escaped only the blanks. */
export function splitLiveWord(word: string): ShellToken[] {
  return hasShellSyntax(word) ? new Splitter(word, false).split() : [{ text: word, isOperator: false }];
}

class Splitter {
  private readonly tokens: ShellToken[] = [];
  private word: string | undefined = undefined;
  private quote = "";
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly splitsAtBlanks: boolean,
  ) {}

  split(): ShellToken[] {
    while (this.at < this.text.length) this.advance(this.text.charAt(this.at));
    this.endWord();
    return this.tokens;
  }

  private advance(char: string): void {
    if (char === this.quote) this.setQuote("");
    else if (this.quote === "'") this.take(char, 1);
    else if (char === "\\") this.takeEscape();
    else if (char === "$" || char === "`") this.takeExpansion();
    else if (this.quote !== "") this.take(char, 1);
    else if (char === '"' || char === "'") this.setQuote(char);
    else if (this.splitsAtBlanks && (char === " " || char === "\t")) {
      this.endWord();
      this.at++;
    } else if (!this.takeOperator(char)) this.take(char, 1);
  }

  private setQuote(quote: string): void {
    this.quote = quote;
    this.take("", 1);
  }

  private take(text: string, length: number): void {
    this.word = (this.word ?? "") + text;
    this.at += length;
  }

  private takeEscape(): void {
    const next = this.text.charAt(this.at + 1);
    // Before a letter it is far more likely to separate the folders of a Windows path.
    if (/[^\w.]/.test(next)) this.take(next, 2);
    else this.take("\\", 1);
  }

  private takeExpansion(): void {
    const expansion = /^(?:`[^`]*`?|\$+(?:\((?:[^()]|\([^()]*\))*\)*|\{[^}]*\}?|\w+|[@*?<^#!]))/.exec(
      this.text.slice(this.at),
    );
    if (expansion) this.take(EXPANSION, expansion[0].length);
    else this.take("$", 1);
  }

  private takeOperator(char: string): boolean {
    const isStream = char >= "0" && char <= "9";
    if (isStream ? this.word !== undefined : !"<>|&;()\n".includes(char)) return false;
    const operator = LEADING_OPERATOR.exec(this.text.slice(this.at, this.at + 4))?.[0];
    if (operator === undefined) return false;
    this.endWord();
    this.tokens.push({ text: operator, isOperator: true });
    this.at += operator.length;
    return true;
  }

  private endWord(): void {
    if (this.word !== undefined) this.tokens.push({ text: this.word, isOperator: false });
    this.word = undefined;
  }
}

/** The two halves of a word like `>out.txt` or `2>/dev/null`. Text such as `<tag>` and `>=2` is none. */
export function gluedRedirection(word: string): { operator: string; file: string } | undefined {
  const [, operator, file] = /^([\d&]?>>?|<)(?![=&-]|[\d.]+$)([^\s<>]+)$/.exec(word) ?? [];
  return operator === undefined || file === undefined ? undefined : { operator, file };
}
