import { lowerCase } from "../core/bytes.js";
import type { SourceFile, Span } from "../core/source.js";
import { Drift } from "./drift.js";
import { type Mention, type SymbolIndex, symbolKey, symbolOf } from "./messages.js";
import type { SymbolKind } from "./names/written-names.js";

const MOST_DESCRIBED = 3;

interface Found {
  readonly mention: Mention;
  /** In the present text. */
  readonly span: Span;
}

/** Answers from the index of one analysis, for texts that may have changed since. */
export class Navigator {
  private readonly parsed = new Map<string, readonly Mention[]>();
  private readonly carried = new Map<string, { text: string; found: Found[] }>();

  /** `bufferOf` gives the present text of a file that is open. */
  constructor(
    readonly index: SymbolIndex,
    private readonly bufferOf: (path: string) => SourceFile | undefined,
  ) {}

  namesOf(kind: SymbolKind): string[] {
    return [...this.index.symbols.keys()].map(symbolOf).flatMap((symbol) => (symbol.kind === kind ? symbol.name : []));
  }

  /** Where the names are defined that hold the letters of `query` in their order. A variable is given once for each file. */
  symbols(query: string, most: number): { kind: SymbolKind; name: string; span: Span }[] {
    const wanted = lowerCase(query);
    const fits = (name: string): boolean => {
      let at = 0;
      for (const letter of lowerCase(name)) if (letter === wanted[at]) at++;
      return at === wanted.length;
    };
    const rank = ({ kind, name }: { kind: SymbolKind; name: string }): number =>
      (lowerCase(name) === wanted ? 0 : lowerCase(name).includes(wanted) ? 2 : 4) + (kind === "variable" ? 1 : 0);
    const candidates = [...this.index.symbols.keys()]
      .map(symbolOf)
      .filter(({ kind, name }) => kind !== "file" && kind !== "package" && fits(name))
      .sort((a, b) => rank(a) - rank(b));
    const found = [];
    for (const { kind, name } of candidates) {
      if (found.length >= most) break;
      const spans = this.mentionsOf(symbolKey(kind, name)).flatMap(({ mention, span }) => (mention[3] ? span : []));
      const spelled = (kind === "command" && this.index.commands.get(name)?.words[0]) || name;
      for (const [at, span] of spans.entries())
        if (kind !== "variable" || span.file.path !== spans[at - 1]?.file.path)
          found.push({ kind, name: spelled, span });
    }
    return found.slice(0, most);
  }

  /** Paragraphs of plain text, and the place that the first is about. */
  hover(path: string, offset: number): { paragraphs: (readonly string[])[]; span: Span } | undefined {
    const described = this.at(path, offset).flatMap(({ mention: [, , key, , values], span }) => {
      const lines = values?.lines ?? this.index.symbols.get(key)?.lines;
      return lines ? { lines, span } : [];
    });
    // A word in a function may stand for every target of the project.
    const paragraphs = described.slice(0, MOST_DESCRIBED).map(({ lines }) => lines);
    const more = described.length - paragraphs.length;
    if (more > 0) paragraphs.push([`This also stands for ${more} more.`]);
    return described[0] && { paragraphs, span: described[0].span };
  }

  /** For a variable, the commands that gave it its values here, where a configuration showed them. */
  definitions(path: string, offset: number): Span[] {
    return this.at(path, offset).flatMap(({ mention: [, , key, , values] }) => {
      const all = this.mentionsOf(key).filter(({ mention }) => mention[3]);
      const setters = (values?.setters ?? []).flatMap(([file, start]) =>
        all.filter(({ span, mention }) => span.file.path === file && mention[0] >= start).slice(0, 1),
      );
      const found = (setters.length > 0 ? setters : all).map(({ span }) => span);
      const { kind, name } = symbolOf(key);
      return found.length === 0 && kind === "file" ? [{ file: { path: name, text: "" }, start: 0, end: 0 }] : found;
    });
  }

  references(path: string, offset: number, withDefinitions: boolean): Span[] {
    const here = this.at(path, offset);
    const width = here[0] && here[0].span.end - here[0].span.start;
    const keys = here.filter(({ span }) => span.end - span.start === width).map(({ mention }) => mention[2]);
    return keys.flatMap((key) =>
      this.mentionsOf(key).flatMap(({ mention, span }) => (withDefinitions || !mention[3] ? span : [])),
    );
  }

  /** Narrowest first. */
  private at(path: string, offset: number): Found[] {
    const around = this.mentionsIn(path).filter(({ span }) => span.start <= offset && offset <= span.end);
    return around.sort((a, b) => a.span.end - a.span.start - (b.span.end - b.span.start));
  }

  private mentionsOf(key: string): Found[] {
    return (this.index.symbols.get(key)?.files ?? []).flatMap((path) =>
      this.mentionsIn(path).filter(({ mention }) => mention[2] === key),
    );
  }

  private mentionsIn(path: string): Found[] {
    const indexed = this.index.files.get(path);
    if (!indexed) return [];
    const mentions = this.parsed.get(path) ?? (JSON.parse(indexed.mentions) as Mention[]).sort((a, b) => a[0] - b[0]);
    this.parsed.set(path, mentions);
    const file = this.bufferOf(path) ?? { path, text: indexed.text };
    const known = this.carried.get(path);
    if (known?.text === file.text) return known.found;
    const drift = new Drift(indexed.text, file);
    const found = mentions.flatMap((mention) => {
      const span = drift.carry({ start: mention[0], end: mention[1] });
      return span ? { mention, span } : [];
    });
    this.carried.set(path, { text: file.text, found });
    return found;
  }
}
