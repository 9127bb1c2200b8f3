import { show } from "../core/display.js";
import { hasHole } from "../core/holes.js";
import { lineOf } from "../core/positions.js";
import { graphOf } from "../graph/index.js";
import type { Model } from "../model/model.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";
import { fileFacts, targetFacts } from "../reporters/explain/facts.js";
import { flagFacts, flagLines } from "../reporters/explain/flag-facts.js";
import { fileLines, type LineStyle, targetLines, variableLines } from "../reporters/explain/lines.js";
import { Values } from "../reporters/explain/variable-facts.js";
import { type Mention, type MentionValues, type SymbolIndex, symbolKey } from "./messages.js";
import { definitionsIn, nameOfDefinition, type OwnCommand, ownCommandOf } from "./names/own-commands.js";
import { namesWrittenIn, type WrittenName } from "./names/written-names.js";
import { namesResolvedIn, spansOfVariable } from "./resolved-names.js";

const HOVER: LineStyle = { place: ({ path, startLine }) => `${path}:${startLine}`, mostItems: 8 };
const MOST_WALKED = 40;

interface Entry extends WrittenName {
  values?: Values;
}

/** Builds the index of names from one configuration after another. It runs in the context of their analysis. */
export class Indexer {
  readonly firstToReach = new Map<CommandNode, string>();
  /** By file, and then by place and symbol. */
  private readonly entries = new Map<string, Map<string, Entry>>();
  /** By command, and then by the manner and name of an access. */
  private readonly values = new Map<CommandNode, Map<string, Values>>();
  private readonly hovers = new Map<string, string[]>();
  private readonly parserArguments = new Map<CommandNode, readonly string[]>();

  /** The index knows each file by its real path, whichever link led the project there. */
  constructor(private readonly realPath: (path: string) => string) {}

  add(model: Model, configuration: string): void {
    const { trace, targets } = model.configuration;
    if (!trace) return;
    for (const name of namesResolvedIn(model)) this.note(name);
    for (const [node, { calls, variables }] of trace.commands) {
      if (!this.firstToReach.has(node)) this.firstToReach.set(node, configuration);
      const lists = node.name === "cmake_parse_arguments" ? calls[0]?.values.slice(0, 6) : undefined;
      if (lists && !this.parserArguments.has(node)) this.parserArguments.set(node, lists);
      const known = this.values.get(node) ?? new Map<string, Values>();
      this.values.set(node, known);
      for (const access of variables) {
        const { name, isWrite } = access;
        let values = known.get(`${isWrite} ${name}`);
        if (!values) {
          values = new Values();
          known.set(`${isWrite} ${name}`, values);
          for (const span of spansOfVariable(node, calls, name, isWrite))
            this.note({ kind: "variable", name, span, isDefinition: isWrite, values });
        }
        values.add(access, configuration);
      }
    }
    for (const target of targets)
      this.describe(symbolKey("target", target.name), () => [
        ...targetLines(targetFacts(model, target, MOST_WALKED), HOVER),
        ...flagLines(target, flagFacts(model, target, MOST_WALKED), HOVER),
      ]);
    for (const path of graphOf(model).writtenFiles())
      this.describe(symbolKey("file", path), () => fileLines(fileFacts(model, path, MOST_WALKED), HOVER));
  }

  /** Adds what the text shows, so that code which no configuration reached has answers too. */
  finish(listFiles: readonly ListFile[]): SymbolIndex {
    for (const node of listFiles.flatMap(({ commands }) => commands)) {
      for (const name of namesWrittenIn(node)) this.note(name);
      for (const span of this.values.has(node) ? [] : node.args)
        if (this.hovers.has(symbolKey("target", span.text)))
          this.note({ kind: "target", name: span.text, span, isDefinition: false });
    }
    const commands = new Map<string, OwnCommand>();
    for (const block of listFiles.flatMap(({ body }) => definitionsIn(body))) {
      const [name, { file, start }] = [nameOfDefinition(block), block.head];
      if (commands.has(name)) continue;
      commands.set(
        name,
        ownCommandOf(block, (node) => this.parserArguments.get(node)),
      );
      this.describe(symbolKey("command", name), () => [
        `A ${block.kind} of the project (${show(file.path)}:${lineOf(file, start)})`,
      ]);
    }
    const symbols = new Map<string, { files: string[]; lines: string[] | undefined }>();
    const files = listFiles.map(({ source: { path: reached, text } }) => {
      const path = this.realPath(reached);
      const entries = [...(this.entries.get(path)?.values() ?? [])].filter(({ span }) => span.file.text === text);
      const mentions = entries.map(({ kind, name, span, isDefinition, values }): Mention => {
        const key = symbolKey(kind, hasHole(name) ? show(name) : name);
        const symbol = symbols.get(key) ?? { files: [], lines: this.hovers.get(symbolKey(kind, name)) };
        if (symbol.files.at(-1) !== path) symbol.files.push(path);
        symbols.set(key, symbol);
        return values
          ? [span.start, span.end, key, isDefinition, this.valuesHere(name, values)]
          : [span.start, span.end, key, isDefinition];
      });
      return [path, { text, mentions: JSON.stringify(mentions) }] as const;
    });
    return { files: new Map(files), symbols, commands };
  }

  private describe(key: string, lines: () => string[]): void {
    if (!this.hovers.has(key)) this.hovers.set(key, lines());
  }

  private note(entry: Entry): void {
    const { kind, name, span } = entry;
    const path = this.realPath(span.file.path);
    const inFile = this.entries.get(path) ?? new Map<string, Entry>();
    const key = `${span.start} ${symbolKey(kind, name)}`;
    const known = inFile.get(key);
    if (!known || (entry.isDefinition && (!known.isDefinition || entry.values)))
      inFile.set(key, { ...entry, values: entry.values ?? known?.values });
    this.entries.set(path, inFile);
  }

  private valuesHere(name: string, values: Values): MentionValues {
    const lines = variableLines({ name: show(name), values: values.facts() }, HOVER);
    return { lines, setters: values.setters().map(({ file, start }) => [this.realPath(file.path), start]) };
  }
}
