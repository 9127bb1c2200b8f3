import { isWithin, nameOf, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { originsOf, Topic } from "../../model/origins.js";
import { flippedOptionsAt, MOST_STEPS } from "./flipped-choices.js";

const NO_CONTENT = /^(?:\.|readme)/i;
const DEPENDENCY_FOLDER =
  /(?:^|[-_.])(?:deps|dependencies|(?:third|3rd)[-_]?party|prebuilt)(?:$|[-_.\d])|sdk(?:$|[-_.\d])/i;
const ARCHIVES = [".zip", ".7z", ".tar", ".tgz", ".tar.gz", ".tar.bz2", ".tar.xz"];
const DOWNLOADER = /^(?:download|fetch)[\w-]*\.(?:sh|bash|py|pl|bat|cmd|ps1)$/i;
const PREBUILT = /\.(?:dll|lib|exe|pdb|dylib|so|a)$/i;

/** The folders around a path that the repository lacks, innermost first. */
function absentFoldersAround({ configuration: { files } }: Model, path: string): string[] {
  const absent: string[] = [];
  let folder = parentOf(path);
  for (; isWithin(folder, SOURCE_ROOT) && files.kind(folder) === "missing"; folder = parentOf(folder))
    absent.push(folder);
  return absent;
}

/** Whether the path leads into a folder that is kept only to have something unpacked into it. */
function liesInPlaceholder(model: Model, path: string): boolean {
  const { files, root } = model.configuration;
  const folder = parentOf(absentFoldersAround(model, path).at(-1) ?? path);
  // A list file alone keeps a place for a folder below it, but not for the sources beside it.
  const isFiller = (name: string): boolean =>
    NO_CONTENT.test(name) || (name === "CMakeLists.txt" && folder !== parentOf(path));
  return !isWithin(root, folder) && files.list(folder).every(isFiller);
}

/** Whether it leads into an absent folder that is named as a place for other people's code. */
export function liesInAbsentDependency(model: Model, path: string): boolean {
  return absentFoldersAround(model, path).some((folder) => DEPENDENCY_FOLDER.test(nameOf(folder)));
}

/** Whether it leads into an absent folder beside which an archive of that name is checked in. */
function liesInArchive(model: Model, path: string): boolean {
  const isPacked = (folder: string): boolean =>
    ARCHIVES.some((extension) => model.configuration.files.kind(folder + extension) === "file");
  return absentFoldersAround(model, path).some(isPacked);
}

/** Whether a script that downloads things is kept in its subfolder. One at the top says nothing about any folder. */
function liesBesideDownloader({ configuration: { files, root } }: Model, path: string): boolean {
  const folder = parentOf(path);
  return !isWithin(root, folder) && files.list(folder).some((name) => DOWNLOADER.test(name));
}

/** Whether a condition on the way has looked for an absent file of the same folder, as the default of an option may. */
function isKnownToBeAbsent({ configuration: { files } }: Model, path: string, { guard }: Call): boolean {
  const isAbsentNeighbour = (value: string): boolean =>
    parentOf(value) === parentOf(path) && files.kind(value) === "missing";
  return [...originsOf(guard, Topic.fileState, MOST_STEPS)].some(
    (found) => found.kind === "guard" && found.values.some(isAbsentNeighbour),
  );
}

/** The copy of another project often lacks the folders that only its own options would add. */
function isTrimmedFromCopy(model: Model, path: string, call: Call): boolean {
  const { directory } = call;
  const isInCopy = directory.variable("PROJECT_SOURCE_DIR") !== directory.variable("CMAKE_SOURCE_DIR");
  const isTrimmed = isWithin(path, directory.source) && model.configuration.files.kind(parentOf(path)) === "missing";
  return isInCopy && isTrimmed && flippedOptionsAt(model, call).length > 0;
}

/** Whether a file is absent on purpose: it is still packed, or whoever wants another configuration supplies it. */
export function isLeftToUser(model: Model, path: string, call: Call): boolean {
  if (!isWithin(path, SOURCE_ROOT)) return false;
  if (liesInArchive(model, path)) return true;
  if (model.configuration.flips.size === 0) return false;
  // Repositories seldom hold binaries, so the folder for them is filled from a download.
  if (PREBUILT.test(path) && model.configuration.files.kind(parentOf(path)) === "missing") return true;
  if (liesBesideDownloader(model, path) || isTrimmedFromCopy(model, path, call)) return true;
  return liesInPlaceholder(model, path) || liesInAbsentDependency(model, path) || isKnownToBeAbsent(model, path, call);
}
