import { tidiedName } from "../../parser/idioms.js";
import type { ListFile } from "../../parser/syntax.js";

const ONLY_READS = new Set([
  "if",
  "elseif",
  "else",
  "endif",
  "while",
  "endwhile",
  "message",
  "add_feature_info",
  "mark_as_advanced",
]);

/** The names that the project's code may set, whether or not a run comes there. Any other is an input from outside. */
export class OwnedNames {
  private readonly seen = new Set<ListFile>();
  private unscanned: ListFile[] = [];
  private readonly names = new Set<string>();

  add(file: ListFile): void {
    if (this.seen.has(file)) return;
    this.seen.add(file);
    this.unscanned.push(file);
  }

  has(name: string): boolean {
    for (const { commands } of this.unscanned) {
      for (const [at, node] of commands.entries()) {
        const { name: command, args } = node;
        if (ONLY_READS.has(command) || tidiedName(commands[at - 1], node)) continue;
        for (const { text } of command === "set" ? args.slice(0, 1) : args) this.names.add(text);
      }
    }
    this.unscanned = [];
    return this.names.has(name);
  }
}
