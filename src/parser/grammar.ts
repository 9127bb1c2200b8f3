import { EmbeddedActionsParser, EOF, type IToken } from "chevrotain";
import { BYTE_ORDER_MARK } from "../core/bytes.js";
import { quote } from "../core/display.js";
import { LIMITS, LimitExceeded } from "../core/limits.js";
import type { SourceFile } from "../core/source.js";
import { WrittenArgument } from "./argument.js";
import { ParseProblem } from "./problem.js";
import type { ArgumentNode, CommandNode } from "./syntax.js";
import { Bracket, Close, Open, Quoted, TOKENS, Unclosed, Unquoted } from "./tokens.js";

const COMMAND_NAME = /^[A-Za-z_]\w*$/;

function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

function problemAt(token: IToken, message: string, isBetweenCommands = false): ParseProblem {
  return new ParseProblem(message, token.startOffset, endOf(token), isBetweenCommands);
}

function withoutCarriageReturns(text: string): string {
  return text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
}

function unclosedMessage({ image }: IToken): string {
  const closing = image === '"' ? image : image.replace("#", "").replaceAll("[", "]");
  return `Expected a closing ${closing} for this ${image} before the end of the file.`;
}

/** Tokens to a flat list of commands. Line ends and blanks are no tokens, so what they decide is read from the text. */
export class CommandParser extends EmbeddedActionsParser {
  private source: SourceFile = { path: "", text: "" };
  private commands: CommandNode[] = [];
  private args: ArgumentNode[] = [];
  private name: IToken | undefined;
  private depth = 0;

  constructor(skipValidations = true) {
    super(TOKENS, { maxLookahead: 1, skipValidations });
    this.performSelfAnalysis();
  }

  /** Adds to `commands` as it goes, so that they tell how far it came when it throws a `ParseProblem`. */
  parse(source: SourceFile, tokens: IToken[], commands: CommandNode[]): void {
    this.source = source;
    this.commands = commands;
    this.name = undefined;
    this.depth = 0;
    this.input = tokens;
    this.file();
    const unexpected = this.errors[0]?.token;
    this.input = [];
    if (unexpected) throw this.describe(unexpected);
  }

  private readonly file = this.RULE("file", () => this.MANY(() => this.SUBRULE(this.command)));

  private readonly command = this.RULE("command", () => {
    const name = this.CONSUME(Unquoted);
    this.ACTION(() => this.beginCommand(name));
    this.CONSUME(Open);
    this.SUBRULE(this.argumentList);
    const close = this.CONSUME(Close);
    this.ACTION(() => this.endCommand(name, close));
  });

  private readonly argumentList = this.RULE("argumentList", () => this.MANY(() => this.OR(this.argumentForms)));

  private readonly argumentForms = [
    { ALT: (): void => this.addArgument(this.CONSUME(Unquoted), "unquoted") },
    { ALT: (): void => this.addArgument(this.CONSUME(Quoted), "quoted") },
    { ALT: (): void => this.addArgument(this.CONSUME(Bracket), "bracket") },
    { ALT: (): void => this.SUBRULE(this.group) },
  ];

  private readonly group = this.RULE("group", (): void => {
    const open = this.CONSUME(Open);
    this.addArgument(open, "unquoted");
    if (++this.depth > LIMITS.nesting) {
      const span = { file: this.source, start: open.startOffset, end: endOf(open) };
      throw new LimitExceeded(`parentheses are nested deeper than the limit of ${LIMITS.nesting}`, span);
    }
    this.SUBRULE(this.argumentList);
    this.depth--;
    this.addArgument(this.CONSUME(Close), "unquoted");
  });

  private beginCommand(name: IToken): void {
    if (!COMMAND_NAME.test(name.image)) throw this.describe(name);
    const { text } = this.source;
    let before = name.startOffset;
    while (before > 0 && " \t\r".includes(text.charAt(before - 1))) before--;
    const startsLine = before === 0 || text[before - 1] === "\n" || (before === 3 && text.startsWith(BYTE_ORDER_MARK));
    if (!startsLine) throw problemAt(name, `Expected a new line before ${quote(name.image)}.`, true);

    let after = endOf(name);
    while (after < text.length && " \t\r".includes(text.charAt(after))) after++;
    if (text[after] !== "(") throw problemAt(name, `Expected '(' after ${quote(name.image)}, on the same line.`, true);
    this.name = name;
    this.args = [];
  }

  private endCommand(name: IToken, close: IToken): void {
    this.name = undefined;
    this.commands.push({
      kind: "command",
      file: this.source,
      start: name.startOffset,
      end: endOf(close),
      name: name.image.toLowerCase(),
      args: this.args,
    });
  }

  private addArgument(token: IToken, style: ArgumentNode["style"]): void {
    if (this.RECORDING_PHASE) return;
    const { image, startOffset: start } = token;
    let text = image;
    if (style === "quoted") text = withoutCarriageReturns(image.slice(1, -1));
    else if (style === "bracket") {
      const delimiter = image.indexOf("[", 1) + 1;
      text = withoutCarriageReturns(image.slice(delimiter, -delimiter)).replace(/^\n/, "");
    }
    if (style === "bracket" || this.source.text[start - 1] === "]") this.checkSeparation(token);
    this.args.push(new WrittenArgument(this.source, start, start + image.length, style, text));
  }

  /** Other arguments that touch only draw a warning from CMake. */
  private checkSeparation(token: IToken): void {
    if (token.tokenType === Open || token.tokenType === Close) return;
    const previous = this.args.at(-1);
    const touches = previous?.end === token.startOffset;
    const followsComment = !touches && this.source.text[token.startOffset - 1] === "]";
    const touchesBracket = touches && (previous.style === "bracket" || previous.text !== "(");
    if (followsComment || touchesBracket) throw problemAt(token, `Expected a space before ${quote(token.image)}.`);
  }

  private describe(unexpected: IToken): ParseProblem {
    const { name } = this;
    if (unexpected.tokenType === Unclosed) return problemAt(unexpected, unclosedMessage(unexpected), !name);
    const found = unexpected.image === "\0" ? "a NUL byte" : quote(unexpected.image?.split("\n", 1)[0] ?? "");
    if (!name) return problemAt(unexpected, `Expected the name of a command, but found ${found}.`, true);
    if (unexpected.tokenType !== EOF) return problemAt(unexpected, `Expected an argument or ')', but found ${found}.`);
    return problemAt(name, `Expected a ')' to close ${quote(name.image)} before the end of the file.`);
  }
}
