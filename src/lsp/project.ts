import { join } from "node:path";
import type { CodeAction, CompletionItem, Diagnostic, Hover, Location, Position, Range } from "vscode-languageserver";
import { fromBytes, toBytes } from "../core/bytes.js";
import { isWithin, relative, SOURCE_ROOT } from "../core/paths.js";
import { type Span, spanKey } from "../core/source.js";
import { printable } from "../reporters/shared/escape.js";
import type { LintResult } from "../reporters/shared/result.js";
import { wayDown } from "../workspace/disk/mount.js";
import { actionsFor } from "./actions.js";
import type { Buffers } from "./buffers.js";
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

/** What is known of one workspace folder, or of the project around a lone file. `file` is always a path of the machine. */
export class Project {
  private base = "";
  /** Nothing once a text has changed, since its edits would then be misplaced. */
  private result: LintResult | undefined;
  /** The latest first. While a file is half typed, the last from a project that parsed whole follows it. */
  private navigators: Navigator[] = [];

  constructor(private readonly buffers: Buffers) {}

  outdate(): void {
    this.result = undefined;
  }

  /** Returns the diagnostics by URI. */
  update({ base, result, index }: Findings): Map<string, Diagnostic[]> {
    [this.base, this.result] = [base, result];
    if (index) {
      const isWhole = result.failures.length === 0 && !this.buffers.haveSyntaxError();
      const navigator = new Navigator(index, (path) => {
        const text = this.buffers.parsed(join(base, this.wayTo(path)))?.source.text;
        return text === undefined ? undefined : { path, text };
      });
      this.navigators = [navigator, ...(isWhole ? [] : this.navigators.slice(-1))];
    }
    return diagnosticsOf(result, this.uriOf);
  }

  actions(file: string, range: Range): CodeAction[] {
    const [parsed, way] = [this.buffers.parsed(file), wayDown(this.base, file)];
    const findings = this.result?.findings.filter(({ location }) => location.path === way) ?? [];
    return parsed ? actionsFor(findings, parsed, range, this.uriOf) : [];
  }

  completions(file: string, position: Position): CompletionItem[] {
    const parsed = this.buffers.parsed(file);
    if (!parsed) return [];
    return completionsAt(parsed, offsetOf(parsed.source, position), (kind) =>
      this.navigators.flatMap((each) => each.namesOf(kind)),
    );
  }

  hover(file: string, position: Position): Hover | undefined {
    const [found] = this.ask(file, position, (navigator, path, offset) => [navigator.hover(path, offset) ?? []].flat());
    return (
      found && {
        contents: { kind: "markdown", value: found.paragraphs.map(asCodeBlock).join("\n\n") },
        range: rangeOf(found.span),
      }
    );
  }

  definitions(file: string, position: Position): Location[] {
    return this.locationsOf(this.ask(file, position, (navigator, path, offset) => navigator.definitions(path, offset)));
  }

  references(file: string, position: Position, withDefinitions: boolean): Location[] {
    return this.locationsOf(
      this.ask(file, position, (navigator, path, offset) => navigator.references(path, offset, withDefinitions)),
    );
  }

  private readonly uriOf = (way: string): string => this.buffers.uriOf(join(this.base, way));

  private wayTo(path: string): string {
    return fromBytes(relative(SOURCE_ROOT, path));
  }

  private locationsOf(spans: readonly Span[]): Location[] {
    const distinct = new Map(
      spans.filter(({ file }) => isWithin(file.path, SOURCE_ROOT)).map((span) => [spanKey(span), span]),
    );
    return Array.from(distinct.values(), (span) => ({
      uri: this.uriOf(this.wayTo(span.file.path)),
      range: rangeOf(span),
    }));
  }

  private ask<Item>(
    file: string,
    position: Position,
    question: (navigator: Navigator, path: string, offset: number) => Item[],
  ): Item[] {
    const [parsed, way] = [this.buffers.parsed(file), wayDown(this.base, file)];
    if (!parsed || way === undefined) return [];
    // While a file is half typed, the older index knows more of it.
    for (const navigator of this.navigators.toReversed()) {
      const answer = question(navigator, `${SOURCE_ROOT}/${toBytes(way)}`, offsetOf(parsed.source, position));
      if (answer.length > 0) return answer;
    }
    return [];
  }
}
