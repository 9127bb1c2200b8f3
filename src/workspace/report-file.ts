import { accessSync, constants, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../core/input-error.js";
import { isInGitFolder, isTrackedAt, landingOf } from "./disk/landing.js";
import { isPresent } from "./disk/reading.js";
import { replaceFiles } from "./disk/safe-write.js";
import { reasonOf } from "./disk/system-errors.js";
import type { DiskWorkspace } from "./open.js";

const PROJECT_FILE =
  /^(?:CMakeLists\.txt|CMake(?:User)?Presets\.json|\.?cmake-lint\.toml|cmake-lint-baseline\.json)$|\.(?:cmake|in|[ch]|[ch](?:pp|xx)|cc|hh)$/i;
/** Names for what a process has open. They look like the file behind them, which must not be swapped for another. */
const OPEN_STREAM = /^\/(?:dev\/(?:std(?:out|err)$|fd\/)|proc\/)/;
/** What a report may be called, so that a checked-in one can be renewed. */
const REPORT_NAME = /\.(?:json|sarif|txt|log)$/i;

/** Windows has these in every folder. Node would make a file of that name, which few programs can delete. */
const WINDOWS_DEVICE = /(?:^|\\)(NUL|CON|PRN|AUX|(?:COM|LPT)\d):?\\?$/i;

/** The path by which Node opens a device or a named pipe of Windows. */
export function windowsDeviceAt(path: string, platform = process.platform): string | undefined {
  if (platform !== "win32") return undefined;
  const name = WINDOWS_DEVICE.exec(path)?.[1];
  return name ? `\\\\.\\${name}` : /^\\\\\.\\pipe\\/i.test(path) ? path : undefined;
}

/**
 * A link that git does not track is the user's own, such as `build` for a folder on another disk. Where git cannot
 * tell, a link in the project may only lead to another of its folders.
 */
function whyNotFollow(path: string, { mount, files }: DiskWorkspace): string | undefined {
  const isInside = (native: string): boolean => files.isInside(mount.toVirtual(native) ?? "");
  const mayBeCommitted = (link: string): boolean => {
    const target = landingOf(link).path;
    return isInside(link) && !(isInside(target) && files.kind(mount.toVirtual(target) ?? "") === "directory");
  };
  const { path: landing, links } = landingOf(path);
  if (links.some((link) => isTrackedAt(link) ?? mayBeCommitted(link)))
    return "a link of the project leads elsewhere from there";
  return isInGitFolder(landing) ? "it lies in git's own folder" : undefined;
}

function whyNotWrite(path: string, workspace: DiskWorkspace): string | undefined {
  const { mount, files, baseline, settingsFile } = workspace;
  const landing = landingOf(path).path;
  if (landing === landingOf(baseline.path).path) return "it is the baseline";
  if (settingsFile !== undefined && landing === landingOf(settingsFile).path) return "it is the settings file";
  const isOwn =
    isPresent(landing) && (PROJECT_FILE.test(basename(landing)) || files.hasRead(mount.toVirtual(landing) ?? ""));
  if (isOwn) return "it is a file of the project";
  const isCheckedIn = isPresent(landing) && !REPORT_NAME.test(landing) && isTrackedAt(landing);
  return (
    whyNotFollow(path, workspace) ?? (isCheckedIn ? "git tracks it, and it is not named like a report" : undefined)
  );
}

export function checkBaselineFile(workspace: DiskWorkspace): void {
  const { path, name } = workspace.baseline;
  const landing = landingOf(path).path;
  // An empty file passes for an empty baseline, and may be a source.
  const isOther =
    isPresent(landing) && statSync(landing).size === 0 && !REPORT_NAME.test(landing) && isTrackedAt(landing);
  const reason = whyNotFollow(path, workspace) ?? (isOther ? "it is a file of the project" : undefined);
  if (reason !== undefined) throw new InputError(`will not write the baseline to '${name}': ${reason}`);
}

/** Call it before the work as well, so that a refusal comes before any fix is made. */
export function checkReportFile(path: string, name: string, workspace: DiskWorkspace): void {
  const reason = windowsDeviceAt(path) ? undefined : whyNotWrite(path, workspace);
  if (reason !== undefined) throw new InputError(`will not write the report to '${name}': ${reason}`);
}

/** After `checkReportFile`. A file gets the whole report or stays as it is. A pipe or a device is written as it comes. */
export function writeReport(path: string, content: string, name: string): void {
  try {
    const device = windowsDeviceAt(path);
    const old = device ? undefined : statSync(path, { throwIfNoEntry: false });
    if (device || OPEN_STREAM.test(path) || (old ? !old.isFile() : isPresent(path))) {
      writeFileSync(device ?? path, content);
      return;
    }
    if (old) accessSync(path, constants.W_OK);
  } catch (error) {
    throw new InputError(`cannot write '${name}': ${reasonOf(error)}`);
  }
  replaceFiles([{ path, content, name }]);
}
