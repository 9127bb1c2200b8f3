import type { Span } from "../core/source.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";
import { indexOfCommandFrom } from "./identity.js";

const MARKER = "cmake-lint-ignore";
/** A formatter may wrap the list of rules, which puts a line end and a `#` into it. */
const PRAGMA = /(?<![\w-])cmake-lint-ignore(-file)?(?![\w-])(?:[ \t]*\[([^[\]]*)\])?/g;

/** One rule that one comment names. */
export interface Suppression {
  /** Empty if the comment names none. */
  readonly rule: string;
  readonly span: Span;
  /** Nothing if no command follows the comment. */
  readonly covers: CommandNode | "file" | undefined;
}

/** Comments that read as one text. */
interface CommentBlock {
  readonly start: number;
  end: number;
  readonly command: CommandNode | undefined;
  /** For a block that starts behind a command, the column in which it goes on. */
  readonly column: number | undefined;
}

function suppressionsIn(file: ListFile): Suppression[] {
  if (!file.source.text.includes(MARKER)) return [];
  const attached = blocksOf(file).flatMap((block) => pragmasIn({ file: file.source, ...block }, block.command));
  return file.problem
    ? [...suppressionsOfSyntax(file), ...attached.filter(({ rule }) => rule !== "syntax-error")]
    : attached;
}

/** A syntax error may show far from its cause, and in no command, so a comment anywhere in the file covers it. */
function suppressionsOfSyntax({ source }: ListFile): Suppression[] {
  return pragmasIn({ file: source, start: 0, end: source.text.length }, "file").filter(
    ({ rule }) => rule === "syntax-error",
  );
}

function pragmasIn({ file, start, end }: Span, command: Suppression["covers"]): Suppression[] {
  return [...file.text.slice(start, end).matchAll(PRAGMA)].flatMap(({ 0: text, 1: isForFile, 2: list = "", index }) => {
    const covers = isForFile ? "file" : command;
    const listStart = start + index + text.indexOf("[") + 1;
    const names = [...list.matchAll(/[^ \t\r\n,#]+/g)].map(({ 0: rule, index: at }): Suppression => {
      return { rule, covers, span: { file, start: listStart + at, end: listStart + at + rule.length } };
    });
    if (names.length > 0) return names;
    return [{ rule: "", covers, span: { file, start: start + index, end: start + index + text.length } }];
  });
}

function blocksOf({ source: { text }, comments, commands }: ListFile): CommentBlock[] {
  const blocks: CommentBlock[] = [];
  for (const { start, end } of comments) {
    const lineStart = text.lastIndexOf("\n", start) + 1;
    const last = blocks.at(-1);
    const follows = last !== undefined && /^[ \t\r]*\n[ \t]*$/.test(text.slice(last.end, start));
    if (follows && (last.column === undefined || last.column === start - lineStart)) {
      last.end = end;
      continue;
    }
    const next = indexOfCommandFrom(commands, start);
    const isInside = (commands[next]?.start ?? Infinity) < start;
    const isBehind = !isInside && (commands[next - 1]?.end ?? -1) > lineStart;
    blocks.push({
      start,
      end,
      command: commands[isBehind ? next - 1 : next],
      column: isBehind ? start - lineStart : undefined,
    });
  }
  return blocks;
}

/** The suppression comments of all files, and which of them have been of use. */
export class Suppressions {
  private readonly byFileAndRule = new Map<string, Suppression[]>();
  private readonly used = new Set<string>();

  constructor(
    files: Iterable<ListFile>,
    private readonly realPath: (path: string) => string,
  ) {
    for (const file of files) {
      for (const suppression of suppressionsIn(file)) {
        const key = `${suppression.rule} ${file.source.path}`;
        const others = this.byFileAndRule.get(key);
        if (others) others.push(suppression);
        else this.byFileAndRule.set(key, [suppression]);
      }
    }
  }

  /** Whether a comment covers one of the places. */
  suppresses(rule: string, places: readonly Span[]): boolean {
    const matches = places.flatMap(({ file, start }) =>
      (this.byFileAndRule.get(`${rule} ${file.path}`) ?? []).filter(
        ({ covers }) => covers === "file" || (covers !== undefined && covers.start <= start && start < covers.end),
      ),
    );
    for (const match of matches) this.used.add(this.keyOf(match));
    return matches.length > 0;
  }

  unused(): Suppression[] {
    return [...this.byFileAndRule.values()].flat().filter((suppression) => !this.used.has(this.keyOf(suppression)));
  }

  /** Whether a comment that names `rule` stands at the same command as `other`, or covers its file. */
  excuses(rule: string, other: Suppression): boolean {
    return (this.byFileAndRule.get(`${rule} ${other.span.file.path}`) ?? []).some(
      ({ covers }) => covers === "file" || covers === other.covers,
    );
  }

  private keyOf({ span }: Suppression): string {
    return `${this.realPath(span.file.path)}:${span.start}`;
  }
}
