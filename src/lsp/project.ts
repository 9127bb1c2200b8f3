import { join } from "node:path";
import type {
  ClientCapabilities,
  CodeAction,
  CompletionItem,
  Diagnostic,
  Hover,
  Location,
  Position,
  Range,
} from "vscode-languageserver";
import { fromBytes, toBytes } from "../core/bytes.js";
import { isWithin, relative, SOURCE_ROOT } from "../core/paths.js";
import { type Span, spanKey } from "../core/source.js";
import { printable } from "../reporters/shared/escape.js";
import { wayDown } from "../workspace/disk/mount.js";
import { actionsFor } from "./actions.js";
import { type Buffers, type OpenFile, parsedOf } from "./buffers.js";
import { completionsAt } from "./completion.js";
import { diagnosticsOf } from "./diagnostics.js";
import type { Findings } from "./messages.js";
import { Navigator } from "./navigator.js";
import { offsetOf, rangeOf } from "./places.js";

/** A fence that the project's text cannot close. */
function asCodeBlock(lines: readonly string[]): string {
  const text = lines.map(printable).join("\n");
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}text\n${text}\n${fence}`;
}

/** What is known of one workspace folder, or of the project around a lone file. */
export class Project {
  private root = "";
  /** Nothing once a text has changed, since its edits would then be misplaced. */
  private findings: Findings | undefined;
  /** The latest first. While a file is half typed, the last from a project that parsed whole follows it. */
  private navigators: Navigator[] = [];

  constructor(private readonly buffers: Buffers) {}

  outdate(): void {
    this.findings = undefined;
  }

  /** Returns the diagnostics by URI. */
  update(findings: Findings): Map<string, Diagnostic[]> {
    const { root, result, index } = findings;
    const open = this.buffers.all();
    [this.root, this.findings] = [root, findings];
    if (index) {
      const isWhole = result.failures.length === 0 && !open.some((file) => parsedOf(file)?.problem);
      const navigator = new Navigator(index, (path) => {
        const text = parsedOf(this.buffers.showing(this.realOf(path)))?.source.text;
        return text === undefined ? undefined : { path, text };
      });
      this.navigators = [navigator, ...(isWhole ? [] : this.navigators.slice(-1))];
    }
    const byUri = diagnosticsOf(result, this.uriOf);
    for (const { uri, real } of open) {
      const diagnostics = byUri.get(this.buffers.uriOf(real));
      if (diagnostics) byUri.set(uri, diagnostics);
    }
    return byUri;
  }

  actions(asking: OpenFile, range: Range, client: ClientCapabilities): CodeAction[] {
    const { root, buffers, findings } = this;
    // Of a file that is open under two names, only the text that was last edited has been analysed.
    if (!findings || asking.text !== buffers.showing(asking.real)?.text) return [];
    return actionsFor(findings, range, { root, buffers, asking, client }, this.uriOf);
  }

  completions(file: OpenFile, position: Position): CompletionItem[] {
    const parsed = parsedOf(file);
    if (!parsed) return [];
    return completionsAt(parsed, offsetOf(parsed.source, position), (kind) =>
      this.navigators.flatMap((each) => each.namesOf(kind)),
    );
  }

  hover(file: OpenFile, position: Position): Hover | undefined {
    const [found] = this.ask(file, position, (navigator, path, offset) => [navigator.hover(path, offset) ?? []].flat());
    return (
      found && {
        contents: { kind: "markdown", value: found.paragraphs.map(asCodeBlock).join("\n\n") },
        range: rangeOf(found.span),
      }
    );
  }

  definitions(file: OpenFile, position: Position): Location[] {
    return this.locationsOf(this.ask(file, position, (navigator, path, offset) => navigator.definitions(path, offset)));
  }

  references(file: OpenFile, position: Position, withDefinitions: boolean): Location[] {
    return this.locationsOf(
      this.ask(file, position, (navigator, path, offset) => navigator.references(path, offset, withDefinitions)),
    );
  }

  private readonly uriOf = (way: string): string => this.buffers.uriOf(join(this.root, way));

  private realOf(path: string): string {
    return join(this.root, fromBytes(relative(SOURCE_ROOT, path)));
  }

  private locationsOf(spans: readonly Span[]): Location[] {
    const distinct = new Map(
      spans.filter(({ file }) => isWithin(file.path, SOURCE_ROOT)).map((span) => [spanKey(span), span]),
    );
    return Array.from(distinct.values(), (span) => {
      const real = this.realOf(span.file.path);
      return { uri: this.buffers.uriOf(real), range: rangeOf(span, this.buffers.showing(real) !== undefined) };
    });
  }

  private ask<Item>(
    file: OpenFile,
    position: Position,
    question: (navigator: Navigator, path: string, offset: number) => Item[],
  ): Item[] {
    const [parsed, way] = [parsedOf(file), wayDown(this.root, file.real)];
    if (!parsed || way === undefined) return [];
    // While a file is half typed, the older index knows more of it.
    for (const navigator of this.navigators.toReversed()) {
      const answer = question(navigator, `${SOURCE_ROOT}/${toBytes(way)}`, offsetOf(parsed.source, position));
      if (answer.length > 0) return answer;
    }
    return [];
  }
}
