import type { Configuration, Directory } from "../../model/configuration.js";
import type { Target } from "../../model/targets.js";

/** Which directory sees which target: an imported one is local to its directory and those below, unless it is GLOBAL. */
export class TargetNames {
  private readonly global = new Map<string, Target>();
  private readonly local = new Map<Directory, Map<string, Target>>();

  private readonly byDirectory = new Map<Directory, Set<Target>>();

  constructor(private readonly configuration: Configuration) {}

  /** `name` is the target's own or an alias. */
  add(name: string, target: Target, onlyBelow?: Directory): void {
    this.byDirectory.set(target.directory, (this.byDirectory.get(target.directory) ?? new Set<Target>()).add(target));
    if (onlyBelow) this.local.set(onlyBelow, (this.local.get(onlyBelow) ?? new Map()).set(name, target));
    else this.global.set(name, target);
    if (!onlyBelow || !this.global.has(name)) this.configuration.targetsByName.set(name, target);
  }

  createdIn(directory: Directory): Target[] {
    return [...(this.byDirectory.get(directory) ?? [])];
  }

  isGlobal(target: Target): boolean {
    return this.global.get(target.name) === target;
  }

  find(name: string, from: Directory): Target | undefined {
    if (!this.configuration.targetsByName.has(name)) return undefined;
    for (let directory: Directory | undefined = from; directory; directory = directory.parent) {
      const target = this.local.get(directory)?.get(name);
      if (target) return target;
    }
    return this.global.get(name);
  }
}
