import { PER_COMMAND, spend } from "../core/effort.js";
import { hasHole } from "../core/holes.js";
import { LIMITS, LimitExceeded } from "../core/limits.js";
import { isWithin, SOURCE_ROOT } from "../core/paths.js";
import { parseListFile } from "./list-file.js";
import type { ListFile } from "./syntax.js";

/** Parses each file once, so that all configurations share its nodes. */
export class ListFiles {
  private readonly versions = new Map<string, ListFile[]>();
  private nodes = 0;

  /** `shared` has a tree for each path, and lets later analyses use it again. */
  constructor(private readonly shared?: Map<string, ListFile>) {}

  /** A file that the project writes can have another text each time. Throws `LimitExceeded`. */
  parse(path: string, text: string): ListFile {
    const versions = this.versions.get(path) ?? [];
    let parsed = versions.find(({ source }) => source.text === text);
    if (!parsed) {
      spend(text.length / PER_COMMAND.parsedBytes);
      if (this.nodes > LIMITS.nodes)
        throw new LimitExceeded("the CMake files hold more commands and arguments than the limit of 3 million");
      const known = this.shared?.get(path);
      parsed = known?.source.text === text ? known : parseListFile({ path, text });
      if (isWithin(path, SOURCE_ROOT) && !hasHole(text)) this.shared?.set(path, parsed);
      if (versions.length === 0) for (const { args } of parsed.commands) this.nodes += 1 + args.length;
      this.versions.set(path, [parsed, ...versions.slice(0, 7)]);
    }
    return parsed;
  }
}
