import type { Search, Share, Statistics } from "../core/analysis.js";
import type { Failure, LabelledSpan } from "../core/findings.js";
import { spanKey } from "../core/source.js";
import type { Configuration } from "../model/configuration.js";
import { placesGivenUp, projectCallBehind } from "../model/giving-up.js";
import { spanAt } from "../model/places.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";
import { commandAt } from "./identity.js";
import { type Links, resolved } from "./places.js";

/** These only shape blocks, so they say nothing of how much code was reached. */
const STRUCTURE = new Set(["else", "endif", "endforeach", "endwhile", "endfunction", "endmacro", "endblock"]);

/** What a run has seen: its statistics, and the reasons why it is incomplete. */
export class Tally {
  readonly configurations: string[] = [];
  private readonly gaps = new Map<string, LabelledSpan>();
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
    for (const { call: opener, description: label } of configuration.gaps) {
      const call = projectCallBehind(opener);
      if (call) this.gaps.set(`${spanKey(call.node)} ${label}`, { span: spanAt(call), label });
    }
  }

  statistics(
    files: readonly ListFile[],
    hasReached: (node: CommandNode) => boolean,
    uncheckedFiles: number,
    search: Search,
  ): Statistics {
    const commands = files.flatMap((file) => file.commands).filter(({ name }) => !STRUCTURE.has(name));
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
