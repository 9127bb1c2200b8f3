import type { CommandNode, ListFile } from "../../parser/syntax.js";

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

/** `if(X)` and then `set(X TRUE)` only tidies what the user gave. */
function testsOnly(command: CommandNode | undefined, name: string | undefined): boolean {
  return command?.name === "if" && command.args.length === 1 && command.args[0]?.text === name;
}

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
      for (const [at, { name: command, args }] of commands.entries()) {
        if (ONLY_READS.has(command) || (command === "set" && testsOnly(commands[at - 1], args[0]?.text))) continue;
        for (const { text } of command === "set" ? args.slice(0, 1) : args) this.names.add(text);
      }
    }
    this.unscanned = [];
    return this.names.has(name);
  }
}
