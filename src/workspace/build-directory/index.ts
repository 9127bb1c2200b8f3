import { join, resolve } from "node:path";
import { fromBytes } from "../../core/bytes.js";
import {
  BUILD_ROOT,
  isInSourceOrBuildTree,
  isWithin,
  nameOf,
  normalize,
  parentOf,
  SOURCE_ROOT,
} from "../../core/paths.js";
import type { ObservedBuild } from "../../model/packages.js";
import { Disk } from "../disk/disk.js";
import { Mount } from "../disk/mount.js";
import { cmakeFilesOf, type OtherFolder, pathOutside, wholeFolder } from "../disk/other-folders.js";
import { isPresent, readRegularFile } from "../disk/reading.js";
import { isAnswer, isPackageFolder, parseCache } from "./cache.js";
import { type BuildFolder, checkFreshness, checkMaker, checkSources, refuseFolder } from "./checks.js";
import { comparable, pathTranslator, realPathOf } from "./paths.js";
import { type BuildFiles, generatedRecord, systemVariables } from "./records.js";

const LARGEST_RECORD = 400 * 1024 * 1024;
/** They repeat the values of the cache. */
const CMAKES_RECORDS = /\/(?:CMakeCache\.txt|compile_commands\.json|[^/]*\.ninja|(?:CMakeFiles|\.cmake)\/.*)$/;
const PLATFORMS = new Map<string | undefined, ObservedBuild["platform"]>([
  ["Windows", "windows"],
  ["Darwin", "macos"],
]);

interface BuildDirectory {
  readonly observed: ObservedBuild;
  /** What may be read of the build folder, and of the packages that the configure read. */
  readonly folders: readonly OtherFolder[];
}

interface Project {
  readonly mount: Mount;
  /** The machine's paths that the user named. */
  readonly checked: readonly string[];
  readonly cwd: string;
}

function readerOf(folder: BuildFolder): BuildFiles {
  return (name) => {
    const path = join(folder.native, name);
    const content = isPresent(path) ? readRegularFile(path, LARGEST_RECORD) : undefined;
    if (content?.status === "refused") refuseFolder(folder, `has a '${name}' that cannot be read: ${content.reason}`);
    return content?.status === "read" ? content.text : undefined;
  };
}

/** Other projects: those whose top file the configure read outside the sources, and all that FetchContent brought. */
function fetchedFolders(inputs: readonly string[], cache: ReadonlyMap<string, string>, disk: Disk): string[] {
  const added = inputs.filter((path) => nameOf(path) === "CMakeLists.txt").map(parentOf);
  const overrides = [...cache].flatMap(([name, value]) => (name.startsWith("FETCHCONTENT_SOURCE_DIR_") && value) || []);
  const base = cache.get("FETCHCONTENT_BASE_DIR") ?? "";
  const downloads = isWithin(base, BUILD_ROOT) ? disk.list(base.replace(BUILD_ROOT, SOURCE_ROOT)) : [];
  const folders = [
    ...added,
    ...overrides.map(normalize),
    ...downloads.flatMap((name) => (name.endsWith("-src") ? `${base}/${name}` : [])),
  ].filter((path) => path !== BUILD_ROOT && !isWithin(path, SOURCE_ROOT));
  return [...new Set(folders)].filter((path) => !folders.some((outer) => outer !== path && isWithin(path, outer)));
}

/** What the build itself has made stays hidden, or it would mask what a clean checkout lacks. */
function visibleFolders(
  packages: readonly string[],
  native: string,
  { inputs, fetched }: ObservedBuild,
  rewrite: (text: string) => string,
): OtherFolder[] {
  const isOutside = (path: string): boolean => !isInSourceOrBuildTree(path);
  const shows = (path: string): boolean => inputs.has(path) || fetched.some((folder) => isWithin(path, folder));
  return [
    { native, path: BUILD_ROOT, shows, rewrite, withholds: (path) => CMAKES_RECORDS.test(path) },
    ...fetched.filter(isOutside).map((path) => wholeFolder(fromBytes(path))),
    ...[...new Set([...[...inputs].map(parentOf), ...packages].filter(isOutside))].map((path) =>
      cmakeFilesOf(fromBytes(path), inputs),
    ),
  ];
}

/** Reads a configured build directory, and changes nothing. Throws an `InputError` if it cannot serve the project. */
export function openBuildDirectory(
  folder: BuildFolder,
  { mount, checked, cwd }: Project,
  definitions: readonly (readonly [string, string])[],
): BuildDirectory {
  const read = readerOf(folder);
  const isSource = isPresent(join(folder.native, "CMakeLists.txt"));
  const advice = isSource ? "name the folder that CMake got with -B" : `run 'cmake -S SOURCE -B ${folder.name}' first`;
  const lines = parseCache(
    read("CMakeCache.txt") ?? refuseFolder(folder, `is not configured: it has no CMakeCache.txt; ${advice}`),
  );
  const written = new Map(lines.map(({ name, value }) => [name, value]));
  const entry = (name: string): string =>
    written.get(name) ?? refuseFolder(folder, `is not configured: its CMakeCache.txt has no ${name}; ${advice}`);
  const [source, build, generator] = [
    entry("CMAKE_HOME_DIRECTORY"),
    entry("CMAKE_CACHEFILE_DIR"),
    entry("CMAKE_GENERATOR"),
  ];
  const cmakeVersion = ["MAJOR", "MINOR", "PATCH"].map((part) => entry(`CMAKE_CACHE_${part}_VERSION`)).join(".");
  checkMaker(folder, generator, cmakeVersion);
  checkSources(folder, source, checked, mount.root);
  if (realPathOf(build) !== folder.native)
    refuseFolder(folder, `was configured as '${fromBytes(build)}', and then moved or copied; configure it anew`);
  if (realPathOf(source) === folder.native)
    refuseFolder(folder, "is the source folder, where built files hide what a clean checkout lacks; build elsewhere");
  const record =
    generatedRecord(generator, read) ??
    refuseFolder(folder, `has no build files, so configuring failed; run 'cmake ${folder.name}'`);
  // A build that never configures again lists no inputs, and only its cache leads to the packages.
  const listed = record.inputs.length > 0 ? record.inputs : [`${source}/CMakeLists.txt`];
  const nativeInputs = listed.map((path) => resolve(fromBytes(build), fromBytes(path)));
  const translate = pathTranslator(source, build, mount);
  const seenAs = (path: string): string => translate(pathOutside(path));
  // A build touches files of its own among these, such as the stamp of a glob.
  const isOwn = (path: string): boolean => isWithin(seenAs(path), `${BUILD_ROOT}/CMakeFiles`);
  checkFreshness(
    folder,
    record.file,
    nativeInputs.filter((path) => !isOwn(path) && parentOf(seenAs(path)) !== BUILD_ROOT),
    cwd,
  );

  const inputs = nativeInputs
    .filter((path) => !isOwn(path) && !isWithin(comparable(pathOutside(path)), comparable(entry("CMAKE_ROOT"))))
    .map(seenAs);
  const cache = new Map([...written].map(([name, value]) => [name, translate(value)]));
  const disk = new Disk(new Mount(folder.native));
  const infoFolder = disk.list(`${SOURCE_ROOT}/CMakeFiles`).findLast((name) => name.split("-")[0] === cmakeVersion);
  const infoFiles = disk.list(`${SOURCE_ROOT}/CMakeFiles/${infoFolder}`).filter((name) => name.endsWith(".cmake"));
  const variables = systemVariables(infoFiles.map((name) => read(`CMakeFiles/${infoFolder}/${name}`) ?? ""));
  const answers = lines.filter(isAnswer).map(({ name, value }) => [name, translate(value)] as const);
  const observed: ObservedBuild = {
    topFile: `${translate(source)}/CMakeLists.txt`,
    cmakeVersion,
    generator,
    pinned: new Map([...answers, ...definitions]),
    platform: PLATFORMS.get(variables.get("CMAKE_HOST_SYSTEM_NAME")) ?? "linux",
    cache,
    variables,
    inputs: new Set(inputs),
    fetched: fetchedFolders(inputs, cache, disk),
  };
  const packages = lines.filter(isPackageFolder).map(({ value }) => normalize(translate(value)));
  return { observed, folders: visibleFolders(packages, folder.native, observed, translate) };
}
