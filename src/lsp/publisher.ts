import { type Connection, type Diagnostic, MessageType, ShowMessageNotification } from "vscode-languageserver";
import { printable } from "../reporters/shared/escape.js";

/** Tells the editor what has changed: the diagnostics of each file, and problems that have no place. */
export class Publisher {
  /** By project and URI. Two projects may share a file. */
  private readonly diagnostics = new Map<string, ReadonlyMap<string, readonly Diagnostic[]>>();
  private readonly problems = new Map<string, string>();

  constructor(private readonly connection: Connection) {}

  /** `open` are sent even if they have none, so that an editor knows that they were checked. */
  publish(project: string, next: ReadonlyMap<string, readonly Diagnostic[]>, open: readonly string[]): void {
    const previous = this.diagnostics.get(project);
    this.diagnostics.set(project, next);
    for (const uri of new Set([...open, ...(previous?.keys() ?? []), ...next.keys()])) {
      if (!open.includes(uri) && JSON.stringify(previous?.get(uri)) === JSON.stringify(next.get(uri))) continue;
      const all = [...this.diagnostics.values()].flatMap((byUri) => byUri.get(uri) ?? []);
      const distinct = new Map(all.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic]));
      void this.connection.sendDiagnostics({ uri, diagnostics: [...distinct.values()] });
    }
  }

  /** A problem that lasts is told once, not at every key. */
  tell(project: string, problems: readonly string[]): void {
    const text = printable(problems.join("; "));
    if (text !== "" && text !== this.problems.get(project))
      void this.connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message: `cmake-lint: ${text}`,
      });
    this.problems.set(project, text);
  }
}
