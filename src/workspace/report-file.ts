import { accessSync, constants, existsSync, lstatSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../core/input-error.js";
import { foldersUpFrom } from "./disk/mount.js";
import { replaceFiles } from "./disk/safe-write.js";
import { reasonOf } from "./disk/system-errors.js";
import { isPresent } from "./disk/text-files.js";
import type { DiskWorkspace } from "./open.js";

const PROJECT_FILE =
  /^(?:CMakeLists\.txt|CMake(?:User)?Presets\.json|\.?cmake-lint\.toml|cmake-lint-baseline\.json)$|\.(?:cmake|in|[ch]|[ch](?:pp|xx)|cc|hh)$/i;
/** Names for what a process has open. They look like the file behind them, which must not be swapped for another. */
const OPEN_STREAM = /^\/(?:dev\/(?:std(?:out|err)$|fd\/)|proc\/)/;

/** Where a write would land, even if nothing is there yet. */
function landingOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(landingOf(dirname(path)), basename(path));
  }
}

/** A link that git does not track is the user's own, such as `build` for a folder on another disk. */
function isLinkOfProject(path: string, { mount, files }: DiskWorkspace): boolean {
  if (!isPresent(path) || !lstatSync(path).isSymbolicLink()) return false;
  const link = mount.toVirtual(join(landingOf(dirname(path)), basename(path)));
  return link !== undefined && files.isInside(link) && files.repositoryAround(link)?.tracks(link) !== "nothing";
}

function whyNotWrite(path: string, workspace: DiskWorkspace): string | undefined {
  const { mount, files, baseline, settingsFile } = workspace;
  const landing = landingOf(path);
  if (landing === landingOf(baseline.path)) return "it is the baseline";
  if (settingsFile !== undefined && landing === landingOf(settingsFile)) return "it is the settings file";
  const virtual = mount.toVirtual(landing);
  if ((PROJECT_FILE.test(basename(landing)) && isPresent(landing)) || (virtual !== undefined && files.hasRead(virtual)))
    return "it is a file of the project";
  const staysInside = virtual !== undefined && files.isInside(virtual) && !virtual.split("/").includes(".git");
  const leadsOut = (part: string): boolean => isLinkOfProject(part, workspace) && !(staysInside && existsSync(part));
  return [...foldersUpFrom(path)].some(leadsOut) ? "a link of the project leads elsewhere from there" : undefined;
}

/** Call it before the work as well, so that a refusal comes before any fix is made. */
export function checkReportFile(path: string, name: string, workspace: DiskWorkspace): void {
  const reason = whyNotWrite(path, workspace);
  if (reason !== undefined) throw new InputError(`will not write the report to '${name}': ${reason}`);
}

/** A file gets the whole report or stays as it is. A pipe or a device is written as it comes. */
export function writeReport(path: string, content: string, name: string, workspace: DiskWorkspace): void {
  checkReportFile(path, name, workspace);
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (OPEN_STREAM.test(path) || (old ? !old.isFile() : isPresent(path))) {
      writeFileSync(path, content);
      return;
    }
    if (old) accessSync(path, constants.W_OK);
  } catch (error) {
    throw new InputError(`cannot write '${name}': ${reasonOf(error)}`);
  }
  replaceFiles([{ path, content, name }]);
}
