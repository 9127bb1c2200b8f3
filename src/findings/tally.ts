import type { Search, Share, Statistics } from "../core/analysis.js";
import { show } from "../core/display.js";
import type { Failure, LabelledSpan } from "../core/findings.js";
import { spanKey } from "../core/source.js";
import type { Configuration } from "../model/configuration.js";
import { placesGivenUp, projectCallBehind } from "../model/giving-up.js";
import type { Model } from "../model/model.js";
import { spanAt } from "../model/places.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";
import { effectsOf, scriptCallOf } from "../queries/commands/index.js";
import { toolName } from "../shell/programs.js";
import { commandAt } from "./identity.js";
import { type Links, resolved } from "./places.js";

/** These only shape blocks, so they say nothing of how much code was reached. */
const STRUCTURE = new Set(["else", "endif", "endforeach", "endwhile", "endfunction", "endmacro", "endblock"]);

/** The project's CMake files, and what the analysis did with them. */
interface Code {
  readonly files: readonly ListFile[];
  readonly uncheckedFiles: number;
  hasReached(node: CommandNode): boolean;
  /** Only `cmake -P` runs it, so there is nothing in it for a configuration to reach. */
  isScript(path: string): boolean;
  isExcluded(path: string): boolean;
}

function programName(word: string): string {
  return toolName(word) || word;
}

function namesIn(names: ReadonlySet<string>): string[] {
  return [...new Set(Array.from(names, (name) => show(name)))].sort();
}

/** What a run has seen: its statistics, and the reasons why it is incomplete. */
export class Tally {
  readonly configurations: string[] = [];
  private readonly gaps = new Map<string, LabelledSpan>();
  private readonly unseen = { package: new Set<string>(), program: new Set<string>() };
  private readonly otherPlaces = new Set<string>();
  private readonly knownFailures = new Map<string, Failure>();
  private readonly milliseconds = new Map<string, number>();
  private lapStart = process.hrtime.bigint();

  constructor(private readonly links: Links) {}

  /** Charges the time since the last lap to a phase. */
  lap(phase: string): void {
    const now = process.hrtime.bigint();
    this.milliseconds.set(phase, (this.milliseconds.get(phase) ?? 0) + Number(now - this.lapStart) / 1e6);
    this.lapStart = now;
  }

  /** Returns all failures so far, each once. */
  fail(failures: readonly Failure[]): Failure[] {
    for (const { message, span: written } of failures) {
      const span = written && resolved(written, this.links);
      this.knownFailures.set(`${span && spanKey(span)} ${message}`, { message, ...(span && { span }) });
    }
    return [...this.knownFailures.values()];
  }

  count(configuration: Configuration, description: string): void {
    this.fail(configuration.failures);
    if (configuration.kind === "sweep") return;
    this.configurations.push(description);
    for (const { call: opener, description: label, unseen } of configuration.gaps) {
      const call = projectCallBehind(opener);
      if (!call) continue;
      this.gaps.set(`${spanKey(call.node)} ${label}`, { span: spanAt(call), label });
      if (unseen) this.unseen[unseen.kind].add(unseen.kind === "program" ? programName(unseen.name) : unseen.name);
      else this.otherPlaces.add(spanKey(call.node));
    }
  }

  /** Call it after the rules, which have then worked out what each step does. */
  countPrograms(model: Model): void {
    const { kind, failures, steps } = model.configuration;
    if (kind === "sweep" || failures.length > 0) return;
    for (const step of steps)
      for (const { invocation } of effectsOf(model, step).unknownWriters)
        this.unseen.program.add(scriptCallOf(invocation)?.path ?? programName(invocation.program.value));
  }

  statistics({ files, hasReached, isScript, isExcluded, uncheckedFiles }: Code, search: Search): Statistics {
    const commands = files
      .flatMap((file) => (isScript(file.source.path) ? [] : file.commands))
      .filter(({ name }) => !STRUCTURE.has(name));
    const custom = commands.filter(({ name }) => name === "add_custom_command" || name === "add_custom_target");
    const givenUp = placesGivenUp();
    const byPath = new Map(files.map((file) => [this.links.realPath(file.source.path), file]));
    const unfinished = new Set(
      givenUp.map(({ span }) => {
        const command = commandAt(byPath.get(this.links.realPath(span.file.path)), span);
        return command && !STRUCTURE.has(command.name) ? command : commands[0];
      }),
    );
    const shareOf = (nodes: readonly CommandNode[]): Share => ({
      reached: nodes.filter((node) => hasReached(node) && !unfinished.has(node)).length,
      total: nodes.length,
    });
    return {
      files: files.length,
      uncheckedFiles,
      excludedFiles: files
        .map(({ source }) => source.path)
        .filter((path) => isExcluded(path))
        .map((path) => show(path)),
      unseen: {
        packages: namesIn(this.unseen.package),
        programs: namesIn(this.unseen.program),
        otherPlaces: this.otherPlaces.size,
      },
      search,
      configurations: this.configurations,
      commands: shareOf(commands),
      customCommands: shareOf(custom),
      gaps: [...givenUp, ...this.gaps.values()],
      givenUp: givenUp.length,
      milliseconds: this.milliseconds,
    };
  }
}
