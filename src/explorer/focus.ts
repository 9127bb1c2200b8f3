import { isWithin, nameOf, parentOf } from "../core/paths.js";
import type { Coverage } from "../interpreter/choices/coverage.js";
import { commandsIn } from "../interpreter/conditions/outline.js";
import type { Goal } from "../interpreter/conditions/steering.js";
import type { Root } from "../interpreter/runs.js";
import type { Configuration } from "../model/configuration.js";
import type { CommandNode } from "../parser/syntax.js";

const OPENS_FILE = /^(?:add_subdirectory|subdirs|include|find_package)$/;

/** Whether the command could lead into the file: it names the file or a folder above it, or computes the name. */
function mayOpen({ name, args: [first], file }: CommandNode, path: string): boolean {
  if (!first || !OPENS_FILE.test(name)) return false;
  const last = nameOf(first.text).replace(/\.cmake$/, "");
  if (last.includes("$")) return isWithin(path, parentOf(file.path));
  return path.includes(`/${last}/`) || path.endsWith(`${last}.cmake`);
}

/** The files for whose sake a quick analysis runs configurations. */
export class Focus {
  private unrun: readonly string[];

  constructor(
    paths: readonly string[],
    private readonly coverage: Coverage,
  ) {
    this.unrun = paths;
  }

  /** Whether a file has been run for the first time since this was last asked. */
  hasAdvanced(): boolean {
    const before = this.unrun.length;
    this.unrun = this.unrun.filter((path) => !this.coverage.hasRun(path));
    return this.unrun.length < before;
  }

  needs({ file }: Root): boolean {
    return this.unrun.some((path) => isWithin(path, parentOf(file)));
  }

  /** A folder is meant to be added, so any way is worth a try. Another file may be a script that nothing includes. */
  needsFolderOf({ file }: Root): boolean {
    return this.unrun.some((path) => nameOf(path) === "CMakeLists.txt" && isWithin(path, parentOf(file)));
  }

  mayNeedScript({ setup }: Configuration): boolean {
    return setup.description === undefined && this.unrun.some((path) => nameOf(path) !== "CMakeLists.txt");
  }

  leadsOn({ body }: Goal): boolean {
    for (const command of commandsIn(body)) if (this.unrun.some((path) => mayOpen(command, path))) return true;
    return false;
  }
}
