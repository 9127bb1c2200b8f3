import type { Ignore } from "ignore";
import { fromBytes } from "../../core/bytes.js";
import type { FileSystem } from "../../core/file-system.js";
import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import { compilePatterns } from "./patterns.js";

/** A `.gitignore`, and those of the folders above it. */
export interface IgnoreRules {
  readonly folder: string;
  readonly patterns: Ignore;
  readonly outer: IgnoreRules | undefined;
}

/** An inner file may take back a folder that an outer one ignores. The outer one must then not count it against its files. */
function entering(folder: string, rules: IgnoreRules | undefined): IgnoreRules | undefined {
  if (!rules) return undefined;
  const outer = entering(folder, rules.outer);
  const way = `${fromBytes(folder.slice(rules.folder.length + 1))}/`;
  if (!rules.patterns.ignores(way)) return outer === rules.outer ? rules : { ...rules, outer };
  const patterns = compilePatterns([`!/${way.replace(/[\\*?[]/g, "\\$&")}`], rules.patterns);
  return { folder: rules.folder, patterns, outer };
}

/** The rules for what is in a folder that is not ignored itself. */
export function rulesInside(files: FileSystem, folder: string, above?: IgnoreRules): IgnoreRules | undefined {
  const content = files.read(`${folder}/.gitignore`);
  const outer = entering(folder, above);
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

/** Makes the test of whether git ignores a file, which need not exist, or a folder above it. */
export function ignoreTest(files: FileSystem): (path: string, isFolder?: boolean) => boolean {
  const rulesByFolder = new Map<string, IgnoreRules | undefined>();
  return (path, isFolder = false) => {
    if (!isWithin(path, SOURCE_ROOT)) return false;
    let rules: IgnoreRules | undefined;
    for (let end = SOURCE_ROOT.length; end >= 0 && end < path.length; ) {
      const folder = path.slice(0, end);
      if (!rulesByFolder.has(folder)) rulesByFolder.set(folder, rulesInside(files, folder, rules));
      rules = rulesByFolder.get(folder);
      end = path.indexOf("/", end + 1);
      if (isIgnored(rules, end < 0 ? path : path.slice(0, end), end >= 0 || isFolder)) return true;
    }
    return false;
  };
}
