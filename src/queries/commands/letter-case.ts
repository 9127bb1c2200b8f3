import { lowerCase } from "../../core/bytes.js";
import { foldersUpFrom } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import { buildsOnlyOnWindows } from "../configuring/index.js";
import { declaredFiles, inOtherCase } from "../targets/index.js";

/** The paths and the folders above them, by their spelling in lower case. */
function byLowerCase(paths: Iterable<string>): ReadonlyMap<string, string> {
  return new Map([...paths].flatMap(foldersUpFrom).map((path) => [lowerCase(path), path]));
}

const declaredPaths = answeredOnce((model: Model) => byLowerCase(declaredFiles(model).keys()));

/**
 * Windows and macOS ignore letter case, so there a command's path is given the spelling by which CMake knows that file.
 * `declared` are the step's own files, which come first.
 */
export function spellerFor(model: Model, declared: readonly PathUse[]): ((path: string) => string) | undefined {
  if (model.configuration.host === "linux" && !buildsOnlyOnWindows(model)) return undefined;
  const own = byLowerCase(declared.map(({ path }) => path));
  return (path) => {
    const source = inOtherCase(model, path);
    if (source !== undefined) return source;
    for (const start of foldersUpFrom(path)) {
      const known = own.get(lowerCase(start)) ?? declaredPaths(model).get(lowerCase(start));
      if (known !== undefined) return known + path.slice(start.length);
    }
    return path;
  };
}
