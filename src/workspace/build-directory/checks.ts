import { join, relative } from "node:path";
import { fromBytes } from "../../core/bytes.js";
import { InputError } from "../../core/input-error.js";
import { compareVersions } from "../../core/versions.js";
import { wayDown } from "../disk/mount.js";
import { modifiedAt } from "../disk/reading.js";
import { realPathOf } from "./paths.js";

const OLDEST_CMAKE = "3.18";

export interface BuildFolder {
  /** As the user wrote it. */
  readonly name: string;
  /** The machine's path. */
  readonly native: string;
}

export function refuseFolder({ name }: BuildFolder, cause: string): never {
  throw new InputError(`the build directory '${name}' ${cause}`);
}

export function checkMaker(folder: BuildFolder, generator: string, version: string): void {
  if (!/^Ninja|Makefiles/.test(generator))
    refuseFolder(folder, `is for the generator '${fromBytes(generator)}'; configure one with Ninja or Makefiles`);
  if (compareVersions(version, OLDEST_CMAKE) < 0)
    refuseFolder(folder, `was configured by CMake ${version}; configure it with ${OLDEST_CMAKE} or newer`);
}

/** `checked` are the machine's paths that the user named. */
export function checkSources(folder: BuildFolder, source: string, checked: readonly string[], root: string): void {
  const real = realPathOf(source);
  const isRelated = (path: string): boolean =>
    real !== undefined &&
    wayDown(root, real) !== undefined &&
    (wayDown(real, path) ?? wayDown(path, real)) !== undefined;
  const other = checked.find((path) => !isRelated(path));
  if (other !== undefined)
    refuseFolder(folder, `belongs to the sources in '${fromBytes(source)}', not to '${other}'; name a build of these`);
}

/** As the build tool does, it holds the inputs of the configure against the file that the configure wrote. */
export function checkFreshness(folder: BuildFolder, record: string, inputs: readonly string[], cwd: string): void {
  const configured = modifiedAt(join(folder.native, record)) ?? 0;
  for (const input of inputs) {
    const changed = modifiedAt(input);
    if (changed !== undefined && changed <= configured) continue;
    const shown = wayDown(cwd, input) === undefined ? input : relative(cwd, input);
    const cause = `'${shown}' ${changed === undefined ? "is gone" : "has changed"} since it was configured`;
    refuseFolder(folder, `is out of date: ${cause}; run 'cmake ${folder.name}'`);
  }
}
