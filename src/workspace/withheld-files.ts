import { lazy } from "../core/lazy.js";
import { extensionOf, isWithin, nameOf, parentOf, SOURCE_ROOT } from "../core/paths.js";
import { discover, LIST_FILE } from "./disk/discovery.js";
import type { Disk } from "./disk/disk.js";
import { type IgnoreRules, isIgnored, rulesInside } from "./disk/git-ignore.js";
import { isCMakeCode } from "./disk/other-folders.js";

/** Only a pattern that covers every name of its kind covers this one. */
const ANY_NAME = "q7-z";
/** They say what the checkout is, and no report quotes them. */
const GITS_OWN = new Set([".gitignore", ".gitmodules"]);

/** What the user has pointed at, in the analysis's paths. A project's code and settings cannot add to it. */
interface Request {
  readonly named: readonly string[];
  readonly toolchain: string | undefined;
  /** Those of `--package-path` that lie in the project. */
  readonly prefixes: readonly string[];
}

/** What is analysed although git ignores it. */
interface Exceptions {
  readonly files: ReadonlySet<string>;
  /** The folders of projects that git ignores, outermost first. */
  readonly projects: readonly string[];
}

function exceptionsOf(disk: Disk, named: readonly string[]): Exceptions {
  const { ignored } = disk;
  const found = discover(disk.unguarded, named, disk).paths;
  const isList = (path: string): boolean => nameOf(path) === LIST_FILE;
  const listFolders = found.filter((path) => isList(path) && !ignored.has(path)).map(parentOf);
  const isLocalAddition = (path: string): boolean =>
    isList(path) &&
    listFolders.some(
      (top) =>
        isWithin(path, top) && !named.some((each) => each !== top && isWithin(each, top) && isWithin(path, each)),
    );
  const meant = [...found.filter((path) => !isLocalAddition(path)), ...named].filter((path) =>
    ignored.has(path, disk.kind(path) === "directory"),
  );
  const projects = meant.flatMap((path) =>
    disk.kind(path) === "directory" ? path : isList(path) ? parentOf(path) : [],
  );
  // A committed link is not ignored itself, so naming it opens nothing.
  return { files: new Set(meant.map((path) => disk.realPath(path))), projects: projects.sort() };
}

/** In an ignored folder git ignores everything, so there the patterns count that would apply if the folder were not. */
function isIgnoredInProject({ unguarded }: Disk, project: string, path: string): boolean {
  const rulesIn = (folder: string): IgnoreRules | undefined =>
    rulesInside(unguarded, folder, folder === SOURCE_ROOT ? undefined : rulesIn(parentOf(folder)));
  let rules = rulesIn(project);
  if (isIgnored(rules, `${project}/${ANY_NAME}`, false)) rules = rulesInside(unguarded, project);
  let folder = project;
  for (const name of path
    .slice(project.length + 1)
    .split("/")
    .slice(0, -1)) {
    folder = `${folder}/${name}`;
    if (isIgnored(rules, folder, true)) return true;
    rules = rulesInside(unguarded, folder, rules);
  }
  return isIgnored(rules, path, false);
}

/**
 * Makes the test of whether the text of a file, by its real path, is kept from the analysis. What git ignores may hold
 * a secret, and what is never read cannot reach a report.
 */
export function withholdingTest(disk: Disk, { named, toolchain, prefixes }: Request): (path: string) => boolean {
  const { ignored } = disk;
  const exceptions = lazy(() => exceptionsOf(disk, named));
  const ofToolchain = toolchain && ignored.has(parentOf(toolchain), true) ? [parentOf(toolchain)] : [];
  // A pattern such as `*.cmake` or `config.*` is meant for what a build writes, and the project's own files are added by force.
  const mayBeForced = (path: string): boolean =>
    !ignored.isAnsweredByGit(path) &&
    !ignored.has(parentOf(path), true) &&
    [`${parentOf(path)}/${ANY_NAME}${extensionOf(path)}`, path.replace(/\w+$/, ANY_NAME)].some((each) =>
      ignored.has(each),
    );
  return (path) => {
    if (GITS_OWN.has(nameOf(path)) || path === toolchain) return false;
    const isInstalled = prefixes.some((prefix) => isWithin(path, prefix));
    if (isInstalled) return !isCMakeCode(path) && disk.repositoryAround(path)?.tracks(path) !== "files";
    if (!ignored.has(path)) return false;
    const isCode = isCMakeCode(path);
    if (isCode && (ofToolchain.some((folder) => isWithin(path, folder)) || mayBeForced(path))) return false;
    const { files, projects } = exceptions();
    if (files.has(path)) return false;
    const around = projects.filter((folder) => isWithin(path, folder));
    if (isCode) return around.length === 0;
    const project = around.find((folder) => ignored.has(folder, true));
    return project === undefined || isIgnoredInProject(disk, project, path);
  };
}
