import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import type { SourceFile } from "../../core/source.js";

/** A path of the analysis as it reads once SOURCE_ROOT has moved down to `root`. */
export function relocatedPath(path: string, root: string): string {
  return isWithin(path, SOURCE_ROOT) ? root + path.slice(SOURCE_ROOT.length) : path;
}

/**
 * A copy of plain data in which the file of every span, and every reproduction, has moved. The analysis itself never moves, so that its
 * findings and fingerprints do not depend on where the command is started.
 */
export function relocated<Data>(data: Data, root: string): Data {
  const moved = new Map<SourceFile, SourceFile>();
  const move = (file: SourceFile): SourceFile => {
    const known = moved.get(file) ?? { path: relocatedPath(file.path, root), text: file.text };
    moved.set(file, known);
    return known;
  };
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
    if ("file" in value && "start" in value) return { ...value, file: move(value.file as SourceFile) };
    if ("sourceRoot" in value) return { ...value, sourceRoot: root };
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copy(inner)]));
  };
  return root === SOURCE_ROOT ? data : (copy(data) as Data);
}
