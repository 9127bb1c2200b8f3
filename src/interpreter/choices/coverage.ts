import type { Choice } from "../../model/origins.js";
import type { CommandNode, ListFile } from "../../parser/syntax.js";
import { OwnedNames } from "./owned-names.js";

const MOST_VARIANTS = 500;

/** Which code the runs of one analysis have reached. A run counts only once it is accepted. */
export class Coverage {
  private readonly nodes = new Set<CommandNode>();
  private readonly files = new Set<string>();
  private newNodes: CommandNode[] = [];
  private newFiles: string[] = [];
  private readonly filesOfRun = new Set<string>();
  private readonly variants = new Map<CommandNode, Map<string, CommandNode>>();
  private readonly misses = new Map<CommandNode, number>();

  /** Scripts and the sweep must not count as reach, and pass `false`. */
  constructor(
    private readonly isCounting = true,
    public ownedNames = new OwnedNames(),
  ) {}

  reach(node: CommandNode): void {
    if (!this.isCounting || this.nodes.has(node)) return;
    this.nodes.add(node);
    this.newNodes.push(node);
  }

  enter(file: ListFile): void {
    this.ownedNames.add(file);
    this.filesOfRun.add(file.source.path);
    if (this.files.has(file.source.path)) return;
    this.files.add(file.source.path);
    this.newFiles.push(file.source.path);
  }

  hasReached(node: CommandNode): boolean {
    return this.nodes.has(node);
  }

  /**
   * Stands for reaching a command by way of certain choices, since one `if` in a macro or a loop may serve thirty
   * options. Nothing once the command has too many of these.
   */
  variantOf(node: CommandNode, choices: readonly Choice[], value = ""): CommandNode | undefined {
    const key = choices.map(({ id }) => id).join("\n") + value;
    const variants = this.variants.get(node) ?? new Map<string, CommandNode>();
    if (!variants.has(key) && variants.size < MOST_VARIANTS) this.variants.set(node, variants.set(key, { ...node }));
    return variants.get(key);
  }

  /** A run that was planned to reach it did not. */
  noteMiss(node: CommandNode): void {
    this.misses.set(node, this.missesOf(node) + 1);
  }

  missesOf(node: CommandNode): number {
    return this.misses.get(node) ?? 0;
  }

  /** The files that were entered since this was last asked. */
  takeFilesOfRun(): string[] {
    const paths = [...this.filesOfRun];
    this.filesOfRun.clear();
    return paths;
  }

  hasRun(path: string): boolean {
    return this.files.has(path);
  }

  /** Whether the run has reached new code besides modules that no run had opened, such as its toolchain file. */
  hasGoneFurther(): boolean {
    const modules = new Set(this.newFiles.filter((path) => path.endsWith(".cmake")));
    return this.newNodes.some(({ file }) => !modules.has(file.path));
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
