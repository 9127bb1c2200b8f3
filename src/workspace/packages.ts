import { basename, dirname, join, resolve } from "node:path";
import { toBytes } from "../core/bytes.js";
import { InputError } from "../core/input-error.js";
import { isWithin, SOURCE_ROOT } from "../core/paths.js";
import type { SourceFile } from "../core/source.js";
import { openBuildDirectory } from "./build-directory/index.js";
import type { Disk } from "./disk/disk.js";
import { type Mount, wayDown } from "./disk/mount.js";
import { isCMakeCode, type OtherFolder, pathOutside, wholeFolder } from "./disk/other-folders.js";
import { isPresent, kindAt, resolveLinks } from "./disk/reading.js";
import { reasonOf } from "./disk/system-errors.js";
import { loadOwnStubs } from "./own-stubs.js";
import type { LintOptions } from "./settings/request.js";
import type { Settings } from "./settings/settings.js";

interface Project {
  readonly files: Disk;
  readonly mount: Mount;
  /** The machine's paths that the user named. */
  readonly checked: readonly string[];
  readonly cwd: string;
  /** The setting `stubs`: as written, the folder that it starts from, and its file and line. */
  readonly stubs: { readonly written: string; readonly base: string; readonly place: string } | undefined;
}

function folderOf(flag: string, written: string, cwd: string): string {
  if (written === "") throw new InputError(`the folder of ${flag} is empty`);
  let reason = "it is not a folder";
  try {
    const native = resolveLinks(resolve(cwd, written));
    if (kindAt(native).isDirectory()) return native;
  } catch (error) {
    reason = reasonOf(error);
  }
  throw new InputError(`cannot read ${flag} '${written}': ${reason}`);
}

/** A setting is a file of the project, so it leads nowhere outside. */
function stubFolderOf({ files, mount, stubs }: Project): string | undefined {
  if (!stubs) return undefined;
  const path = mount.toVirtual(resolve(stubs.base, stubs.written));
  const kind = path === undefined ? "unknown" : files.kind(path);
  if (kind === "directory") return path;
  const cause = kind === "unknown" ? "is outside the project" : "is not a folder";
  throw new InputError(`${stubs.place}: 'stubs' names '${stubs.written}', which ${cause}`);
}

/** A build folder holds CMake files too, but checking them would tell nothing about the project. */
export function refuseBuildFolder(native: string, written: string): void {
  const isCache = basename(native) === "CMakeCache.txt";
  if (!isCache && (!isPresent(join(native, "CMakeCache.txt")) || isPresent(join(native, "CMakeLists.txt")))) return;
  const folder = isCache ? dirname(written) : written;
  throw new InputError(`'${folder}' is a build directory; name the source folder, and add '--build-dir ${folder}'`);
}

/** The folders of `--package-path` that lie in the project and hold none of its own code. */
export function installedInside({ packagePaths = [] }: LintOptions, { files, mount, cwd, checked }: Project): string[] {
  return packagePaths
    .map((path) => folderOf("--package-path", path, cwd))
    .filter((native) => !checked.some((path) => wayDown(native, path) !== undefined))
    .flatMap((native) => mount.toVirtual(native) ?? [])
    .filter((prefix) => files.kind(prefix) === "directory" && files.kind(`${prefix}/CMakeLists.txt`) !== "file");
}

/** Only CMake code is read there. A prefix may hold the project too, which is then no more open than by its own path. */
function packageFolder(native: string, { files, mount }: Project): OtherFolder {
  const root = pathOutside(mount.root);
  const withholds = (path: string): boolean =>
    !isCMakeCode(path) || (isWithin(path, root) && files.withholds(SOURCE_ROOT + path.slice(root.length)));
  return { ...wholeFolder(native), withholds };
}

/** Adds what `--package-path`, `--build-dir` and the user's stubs tell. */
export function withPackages(settings: Settings, options: LintOptions, project: Project): Settings {
  const { packagePaths = [], buildDir } = options;
  const { files, mount, cwd } = project;
  if (packagePaths.length === 0 && buildDir === undefined && !project.stubs) return settings;
  const natives = packagePaths.map((path) => folderOf("--package-path", path, cwd));
  const prefixes = natives.map((native) => mount.toVirtual(native) ?? pathOutside(native));
  const stubFolder = stubFolderOf(project);
  const stubs = stubFolder === undefined ? new Map<string, SourceFile>() : loadOwnStubs(files, stubFolder);
  if (buildDir !== undefined && (options.preset ?? options.toolchain) !== undefined)
    throw new InputError(
      "a build directory has its own preset and toolchain; give them to CMake, and not to this tool",
    );
  const given = Object.entries(options.variables ?? {}).map(
    ([name, value]) => [toBytes(name), toBytes(String(value))] as const,
  );
  const build =
    buildDir === undefined
      ? undefined
      : openBuildDirectory({ name: buildDir, native: folderOf("--build-dir", buildDir, cwd) }, project, given);
  const stubPaths = new Set(files.list(stubFolder ?? "").map((name) => `${stubFolder}/${name}`));
  const installed = installedInside(options, project);
  return {
    ...settings,
    ...(build && {
      listedSetups: [],
      triesOfferedSetups: false,
    }),
    packages: { prefixes, stubs, observed: build?.observed },
    otherFolders: [...natives.map((native) => packageFolder(native, project)), ...(build?.folders ?? [])],
    isOthersFile: (path) =>
      (stubPaths.has(path) && path.endsWith(".cmake")) || installed.some((prefix) => isWithin(path, prefix)),
  };
}
