import type { SourceFile } from "../core/source.js";
import { parseTemplate } from "./references.js";
import type { ArgumentNode, Template } from "./syntax.js";

/** Most arguments of a large project are never expanded, so each is parsed for references only when that is asked. */
export class WrittenArgument implements ArgumentNode {
  private parsed: Template | undefined = undefined;

  constructor(
    readonly file: SourceFile,
    readonly start: number,
    readonly end: number,
    readonly style: ArgumentNode["style"],
    readonly text: string,
  ) {}

  get template(): Template {
    this.parsed ??= templateFor(this);
    return this.parsed;
  }
}

function templateFor({ style, text }: ArgumentNode): Template {
  const isPlain = style === "bracket" || !(style === "quoted" ? /[$\\]/ : /[$\\;]/).test(text);
  return isPlain ? { parts: [], problem: undefined, word: text } : parseTemplate(text);
}
