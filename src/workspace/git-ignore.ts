import type { Ignore } from "ignore";
import { fromBytes } from "../core/bytes.js";
import type { FileSystem } from "../core/file-system.js";
import { compilePatterns } from "./patterns.js";

/** A `.gitignore`, and those of the folders above it. */
export interface IgnoreRules {
  readonly folder: string;
  readonly patterns: Ignore;
  readonly outer: IgnoreRules | undefined;
}

export function rulesInside(files: FileSystem, folder: string, outer?: IgnoreRules): IgnoreRules | undefined {
  const content = files.read(`${folder}/.gitignore`);
  if (content.status !== "read") return outer;
  return { folder, patterns: compilePatterns(fromBytes(content.text).replace(/^\uFEFF/, "")), outer };
}

/** The innermost file that has an opinion decides, as in git. */
export function isIgnored(innermost: IgnoreRules | undefined, path: string, isFolder: boolean): boolean {
  for (let rules = innermost; rules; rules = rules.outer) {
    const way = fromBytes(path.slice(rules.folder.length + 1));
    const { ignored, unignored } = rules.patterns.test(isFolder ? `${way}/` : way);
    if (ignored || unignored) return ignored;
  }
  return false;
}
