import { dirname, join } from "node:path";
import type {
  ClientCapabilities,
  CodeAction,
  CompletionItem,
  Diagnostic,
  Hover,
  Location,
  Position,
  Range,
  SignatureHelp,
  SymbolInformation,
} from "vscode-languageserver";
import { fromBytes, toBytes } from "../core/bytes.js";
import { isWithin, relative, SOURCE_ROOT } from "../core/paths.js";
import { type Span, spanKey } from "../core/source.js";
import { printable } from "../reporters/shared/escape.js";
import { Disk } from "../workspace/disk/disk.js";
import { Mount, wayDown } from "../workspace/disk/mount.js";
import { actionsFor } from "./actions.js";
import { type Buffers, type OpenFile, parsedOf } from "./buffers.js";
import { completionsAt } from "./completion.js";
import type { OwnCommands } from "./cursor.js";
import { diagnosticsOf } from "./diagnostics.js";
import { helpAt, signatureHelpAt } from "./help.js";
import { asCodeBlock } from "./markdown.js";
import type { Findings } from "./messages.js";
import { Navigator } from "./navigator.js";
import { KINDS } from "./outline.js";
import { offsetOf, rangeOf } from "./places.js";

const MOST_SYMBOLS = 500;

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
    const mount = new Mount(this.root || (this.buffers.folderAround(file.real) ?? dirname(file.real)));
    return completionsAt(parsed, offsetOf(parsed.source, position), {
      files: new Disk(mount, [SOURCE_ROOT]),
      path: mount.toVirtual(file.real) ?? SOURCE_ROOT,
      commands: this.commandNamed,
      listFiles: this.navigators.flatMap(({ index }) => [...index.files.keys()]),
      names: (kind) => this.navigators.flatMap((each) => each.namesOf(kind)),
    });
  }

  signatureHelp(file: OpenFile, position: Position): SignatureHelp | undefined {
    const parsed = parsedOf(file);
    return parsed && signatureHelpAt(parsed, offsetOf(parsed.source, position), this.commandNamed);
  }

  hover(file: OpenFile, position: Position): Hover | undefined {
    const parsed = parsedOf(file);
    const help = parsed && helpAt(parsed, offsetOf(parsed.source, position), this.commandNamed);
    const [found] = this.ask(file, position, (navigator, path, offset) => [navigator.hover(path, offset) ?? []].flat());
    const span = help?.span ?? found?.span;
    const paragraphs = [help?.text ?? [], found?.paragraphs.map(asCodeBlock) ?? []].flat();
    return span && { contents: { kind: "markdown", value: paragraphs.join("\n\n") }, range: rangeOf(span) };
  }

  symbols(query: string): SymbolInformation[] {
    return (this.navigators.at(-1)?.symbols(toBytes(query), MOST_SYMBOLS) ?? []).flatMap(({ kind, name, span }) =>
      this.locationsOf([span]).map((location) => ({ name: printable(fromBytes(name)), kind: KINDS[kind], location })),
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

  private readonly commandNamed: OwnCommands = (name) =>
    this.navigators.map(({ index }) => index.commands.get(name)).findLast(Boolean);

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
