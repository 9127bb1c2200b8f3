import type { CommandNode, ListFile } from "../../parser/syntax.js";
import { OwnedNames } from "../language/owned-names.js";

/** Which code the runs of one analysis have reached. A run counts only once it is accepted. */
export class Coverage {
  ownedNames = new OwnedNames();
  private readonly nodes = new Set<CommandNode>();
  private readonly files = new Set<string>();
  private newNodes: CommandNode[] = [];
  private newFiles: string[] = [];

  /** Scripts and the sweep must not count as reach, and pass `false`. */
  constructor(private readonly isCounting = true) {}

  reach(node: CommandNode): void {
    if (!this.isCounting || this.nodes.has(node)) return;
    this.nodes.add(node);
    this.newNodes.push(node);
  }

  enter(file: ListFile): void {
    this.ownedNames.add(file);
    if (this.files.has(file.source.path)) return;
    this.files.add(file.source.path);
    this.newFiles.push(file.source.path);
  }

  hasReached(node: CommandNode): boolean {
    return this.nodes.has(node);
  }

  hasRun(path: string): boolean {
    return this.files.has(path);
  }

  /** Tells how many commands the run was the first to reach. */
  accept(): number {
    const count = this.newNodes.length;
    this.newNodes = [];
    this.newFiles = [];
    return count;
  }

  discard(): void {
    for (const node of this.newNodes) this.nodes.delete(node);
    for (const path of this.newFiles) this.files.delete(path);
    this.accept();
  }
}
