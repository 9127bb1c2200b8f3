import { lowerCase } from "../core/bytes.js";
import { quote } from "../core/display.js";
import { didYouMean } from "../core/suggest.js";
import { sourceTreeChanges } from "../graph/index.js";
import { builtinCommandNames, moduleCommands, standardModuleNames } from "../knowledge/cmake-names.js";
import type { Ban, Pattern } from "../model/bans.js";
import type { Model } from "../model/model.js";
import { namedLinks, spellingsOf } from "../queries/targets/index.js";

/** Gathers the names of all configurations, to tell which patterns of `[[forbid]]` match none. */
export class IdlePatterns {
  private readonly targets = new Set<string>();
  private readonly items = new Set<string>();
  private readonly written = new Set<string>();
  private readonly commands = new Set<string>();
  private listFiles: Model["listFiles"] = [];

  constructor(private readonly bans: readonly Ban[]) {}

  note(model: Model): void {
    const { targetsByName, calls } = model.configuration;
    this.listFiles = model.listFiles;
    if (this.bans.some(({ link }) => link)) {
      for (const [name, { isImported }] of targetsByName) (isImported ? this.items : this.targets).add(name);
      for (const { from, to } of namedLinks(model)) {
        if (!targetsByName.has(from)) this.targets.add(from);
        for (const name of spellingsOf(model, to)) this.items.add(name);
      }
    }
    if (this.bans.some(({ command }) => command)) for (const { name } of calls) this.commands.add(name);
    if (this.bans.some(({ write, except }) => write && except.length > 0))
      for (const { path } of sourceTreeChanges(model)) this.written.add(path).add(`${path}/`);
  }

  /** A sentence for each. */
  describe(): string[] {
    if (this.bans.length === 0) return [];
    const paths = this.listFiles.map(({ source }) => source.path);
    const called = this.listFiles
      .flatMap(({ commands }) => commands)
      .map(({ name, args }) => (name === "function" || name === "macro" ? lowerCase(args[0]?.text ?? "") : name));
    const known = [...builtinCommandNames(), ...standardModuleNames().flatMap(moduleCommands).map(lowerCase)];
    const commands = [...new Set([...called, ...this.commands, ...known])];
    return this.bans.flatMap(({ link, command, write, except }) => [
      ...ifIdle(link?.from, "target of the project", [...this.targets]),
      ...ifIdle(link?.to, "target or linked library", [...this.targets, ...this.items]),
      ...ifIdle(command, "command of CMake's or of the project", commands),
      ...except.flatMap((path) =>
        write
          ? ifIdle(path, "CMake file or written file", [...paths, ...this.written])
          : ifIdle(path, "CMake file", paths),
      ),
    ]);
  }
}

function ifIdle(pattern: Pattern | undefined, what: string, names: readonly string[]): string[] {
  if (!pattern || names.some(pattern.matches)) return [];
  const meant = didYouMean(pattern.text, names);
  const advice = meant === undefined ? "" : ` Did you mean ${quote(meant)}?`;
  return [`${pattern.place}: ${quote(pattern.text)} in [[forbid]] matches no ${what}.${advice}`];
}
