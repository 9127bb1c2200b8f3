import { PER_COMMAND, spend } from "../core/effort.js";
import { parseListFile } from "./list-file.js";
import type { ListFile } from "./syntax.js";

/** Parses each file once, so that all configurations share its nodes. */
export class ListFiles {
  private readonly versions = new Map<string, ListFile[]>();

  /** A file that the project writes can have another text each time. Throws `LimitExceeded`. */
  parse(path: string, text: string): ListFile {
    const versions = this.versions.get(path) ?? [];
    let parsed = versions.find(({ source }) => source.text === text);
    if (!parsed) {
      spend(text.length / PER_COMMAND.parsedBytes);
      parsed = parseListFile({ path, text });
      this.versions.set(path, [parsed, ...versions.slice(0, 7)]);
    }
    return parsed;
  }
}
