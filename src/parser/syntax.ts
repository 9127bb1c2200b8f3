import type { SourceFile, Span } from "../core/source.js";

/** Its span covers the quotes or brackets too. A nested parenthesis is an unquoted argument of its own. */
export interface ArgumentNode extends Span {
  readonly style: "unquoted" | "quoted" | "bracket";
  /** What stands between the delimiters, with CRLF as LF. Escapes and references are still as written. */
  readonly text: string;
  /** The text, parsed for references. */
  readonly template: Template;
}

/** Its span runs from the name to the closing parenthesis. */
export interface CommandNode extends Span {
  readonly kind: "command";
  /** In lower case. */
  readonly name: string;
  readonly args: readonly ArgumentNode[];
  /** It stands for text that could not be parsed, and has no arguments. Its name is empty if none could be told. */
  readonly isDamaged?: true;
}

export interface Arm {
  /** `if`, `elseif` or `else`. */
  readonly head: CommandNode;
  readonly body: readonly Statement[];
}

export interface IfNode {
  readonly kind: "if";
  readonly arms: readonly Arm[];
  readonly close: CommandNode;
}

export interface BlockNode extends Arm {
  readonly kind: "foreach" | "while" | "function" | "macro" | "block";
  readonly close: CommandNode;
}

export type Statement = CommandNode | IfNode | BlockNode;

export interface SyntaxProblem {
  readonly span: Span;
  /** Ordinary text: a sentence that says what was expected. */
  readonly message: string;
  /** The file looks like a template for `configure_file`, not like code. */
  readonly suggestsTemplate: boolean;
}

/** CMake runs nothing of a file with a problem. Here the commands around it are kept, unless the file is no code. */
export interface ListFile {
  readonly source: SourceFile;
  readonly body: readonly Statement[];
  /** Every command in the order of the text, those that open and close blocks too. */
  readonly commands: readonly CommandNode[];
  readonly comments: readonly Span[];
  /** The first, since later ones may only follow from it. */
  readonly problem: SyntaxProblem | undefined;
}

/** `${name}`, `$ENV{name}` or `$CACHE{name}`. */
export interface Reference {
  readonly scope: "variable" | "environment" | "cache";
  readonly name: readonly TemplatePart[];
}

/** Literal text with its escapes undone, or a reference. */
export type TemplatePart = string | Reference;

export interface Template {
  readonly parts: readonly TemplatePart[];
  /** A bad escape or reference, which CMake reports only when the command runs. */
  readonly problem: string | undefined;
  /** In place of the parts, where the argument is always this one value. */
  readonly word: string | undefined;
}
