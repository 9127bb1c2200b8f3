import type { FileSystem } from "../core/file-system.js";
import { parentOf, SOURCE_ROOT } from "../core/paths.js";

const VENDOR_FOLDER =
  /\/[._]?(?:(?:third|3rd)[-_]?part(?:y|ies)(?:[-_]?[a-z]+)?|vendor(?:ed)?|extern(?:als?)?|deps|dependencies)(?:\/|$)/i;
const VENDORED_MODULE = new RegExp(`${VENDOR_FOLDER.source}.+/.+\\.cmake$`, "i");
/** Where a project keeps copies, but just as often parts of its own. A folder of its own may wrap each copy. */
const SHARED_FOLDER =
  /\/(?:(?:ext(?:ernal)?[-_]?)?lib(?:s|raries)?|ext|contrib|bundled)\/[^/]+(?:\/(?:src|source|upstream))?$/i;
const NAMED_FOR_RELEASE = /[a-z][-_]v?\d+(?:[._]\d+)+[a-z]?$/i;
const LICENCE = /^(?:licen[cs]e|copying)/i;

export function isVendoredModule(path: string): boolean {
  return VENDORED_MODULE.test(path);
}

/** Whether a project in this folder is a copy of somebody else's. `isNested`: it lies within another project. */
export function holdsCopy(files: FileSystem, folder: string, isNested: boolean): boolean {
  if (VENDOR_FOLDER.test(folder)) return true;
  if (!isNested || !(SHARED_FOLDER.test(folder) || NAMED_FOR_RELEASE.test(folder))) return false;
  const own = licencesIn(files, SOURCE_ROOT);
  return licencesIn(files, folder).some((text) => !own.includes(text));
}

/** A copy may have lost its `project()` to its host's build, but it keeps its licence. */
export function holdsLicensedCopy(files: FileSystem, folder: string): boolean {
  return VENDOR_FOLDER.test(parentOf(folder)) && licencesIn(files, folder).length > 0;
}

function licencesIn(files: FileSystem, folder: string): string[] {
  return files.list(folder).flatMap((name) => {
    const content = LICENCE.test(name) ? files.read(`${folder}/${name}`) : undefined;
    return content?.status === "read" ? content.text : [];
  });
}
