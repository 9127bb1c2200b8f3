import { PER_COMMAND, spend } from "../core/effort.js";
import { LIMITS, LimitExceeded } from "../core/limits.js";
import { parseListFile } from "./list-file.js";
import type { ListFile } from "./syntax.js";

/** Parses each file once, so that all configurations share its nodes. */
export class ListFiles {
  private readonly versions = new Map<string, ListFile[]>();
  private nodes = 0;

  /** A file that the project writes can have another text each time. Throws `LimitExceeded`. */
  parse(path: string, text: string): ListFile {
    const versions = this.versions.get(path) ?? [];
    let parsed = versions.find(({ source }) => source.text === text);
    if (!parsed) {
      spend(text.length / PER_COMMAND.parsedBytes);
      if (this.nodes > LIMITS.nodes)
        throw new LimitExceeded("the CMake files hold more commands and arguments than the limit of 3 million");
      parsed = parseListFile({ path, text });
      if (versions.length === 0) for (const { args } of parsed.commands) this.nodes += 1 + args.length;
      this.versions.set(path, [parsed, ...versions.slice(0, 7)]);
    }
    return parsed;
  }
}
