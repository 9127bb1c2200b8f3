import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT, isWithin, parentOf } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { callsNamed } from "../code/index.js";
import { declaredFiles, isCompiled, lateFiles, targetFile } from "../targets/index.js";

/** The names that people give their build folders. */
export const BUILD_FOLDER = /(?:^|\/)(?:_?[Bb]uild(?:[-_]\w+)?|cmake-build-[\w-]+|bld|out(?:\/build)?)(?=\/|$)/;

interface GuessedPath {
  /** The folder that is taken for the build folder. */
  readonly folder: string;
  /** The generated file or folder that is meant. */
  readonly meant: string;
}

/** Every file that configuring or building makes, and the folders above them. */
const madePaths = answeredOnce((model: Model): ReadonlySet<string> => {
  const { fileAccesses, targets } = model.configuration;
  const paths = new Set([
    ...declaredFiles(model).keys(),
    ...lateFiles(model).keys(),
    ...fileAccesses.flatMap(({ action, path }) => (/^(?:write|append)/.test(action) ? [path] : [])),
    ...targets.filter(isCompiled).map((target) => targetFile(model, target)),
  ]);
  for (const path of paths) if (path.length > 1) paths.add(parentOf(path));
  return paths;
});

/** Whether the project stops unless it is built in that folder. */
function isEnforced(model: Model, folder: string): boolean {
  return callsNamed(model, "if", "elseif").some(
    ({ node, values }) =>
      node.args.some(({ text }) => /_BINARY_DIR/.test(text)) &&
      values.some((value) => value.replace(/[/$]+$/, "").endsWith(folder.slice(folder.lastIndexOf("/")))),
  );
}

/** What a path means, if it leads through a folder that is not checked in to something that the build makes elsewhere. */
export function guessedPathOf(model: Model, path: string): GuessedPath | undefined {
  const { root, files } = model.configuration;
  const start = isWithin(path, root) ? root.length : parentOf(root).length;
  const match = hasHole(path) || isWithin(path, BUILD_ROOT) ? null : BUILD_FOLDER.exec(path.slice(start));
  if (match?.index !== 0 || !path.startsWith(parentOf(root))) return undefined;
  const folder = path.slice(0, start + match[0].length);
  const isCheckedIn =
    files.kind(folder) === "directory" &&
    files.kind(`${folder}/CMakeCache.txt`) !== "file" &&
    !model.isIgnoredByGit(path);
  const made = madePaths(model);
  if (isCheckedIn || made.has(folder) || isEnforced(model, folder)) return undefined;
  const rest = path.slice(folder.length);
  // The guess may have a level for the build type or the preset.
  const meant = [rest, rest.replace(/^\/[^/]+(?=\/)/, "")]
    .map((tail) => BUILD_ROOT + tail)
    .find((each) => made.has(each));
  return meant === undefined ? undefined : { folder, meant };
}
