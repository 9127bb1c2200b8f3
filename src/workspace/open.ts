import { dirname, join, relative, resolve } from "node:path";
import { InputError } from "../core/input-error.js";
import { SOURCE_ROOT } from "../core/paths.js";
import { locate, type NamedPath } from "./disk/boundary.js";
import { Disk } from "./disk/disk.js";
import { checkInside } from "./disk/landing.js";
import { commonFolder, foldersUpFrom, Mount, wayDown, withSlashes } from "./disk/mount.js";
import type { PatternBase } from "./disk/patterns.js";
import { isPresent, resolveLinks } from "./disk/reading.js";
import { environment } from "./disk/recorder.js";
import { reasonOf } from "./disk/system-errors.js";
import { readText } from "./disk/text-files.js";
import { type Viewpoints, viewpointsOf } from "./disk/viewpoints.js";
import { matchesOf } from "./disk/wildcards.js";
import { installedInside, refuseBuildFolder, withPackages } from "./packages.js";
import { loadPreset, type Preset } from "./presets/presets.js";
import type { LintOptions } from "./settings/request.js";
import { resolveSettings } from "./settings/resolve-settings.js";
import type { FileSettings } from "./settings/settings-schema.js";
import { namedToolchain } from "./settings/toolchain-option.js";
import { withholdingTest } from "./withheld-files.js";
import type { Workspace } from "./workspace.js";

export const SETTINGS_NAMES = ["cmake-lint.toml", ".cmake-lint.toml"];
const BASELINE_NAME = "cmake-lint-baseline.json";

interface BaselineFile {
  readonly path: string;
  /** For messages. */
  readonly name: string;
  /** Whether a flag or a setting names it, so that it must exist. */
  readonly isRequired: boolean;
}

export interface DiskWorkspace extends Workspace {
  readonly files: Disk;
  readonly mount: Mount;
  readonly viewpoints: Viewpoints;
  /** The machine's path, if there is one. */
  readonly settingsFile: string | undefined;
  readonly baseline: BaselineFile;
}

interface SettingsFile {
  readonly path?: string;
  readonly folder: string;
  readonly values: FileSettings;
  /** The file and line that these keys lead to. */
  readonly placeOf?: (keys: readonly (string | number)[]) => string;
}

export async function openWorkspace(options: LintOptions, rules: readonly string[]): Promise<DiskWorkspace> {
  const cwd = realFolder(options.cwd ?? ".");
  const written = await expandPatterns(options.paths ?? [], cwd);
  const first = locate(written[0] ?? ".", cwd);
  const named = [first, ...written.slice(1).map((path) => locate(path, cwd))];
  for (const [at, { path }] of named.entries()) refuseBuildFolder(path, written[at] ?? ".");
  const root = commonFolder(named.map(({ boundary }) => boundary));
  if (root === undefined) throw new InputError("the paths are on different drives; check each in a run of its own");
  const mount = new Mount(root);
  const virtual = (path: string): string => mount.toVirtual(path) ?? SOURCE_ROOT;
  const files = new Disk(mount, [...new Set(named.map(({ boundary }) => virtual(boundary)))]);
  const file = await loadSettings(options.config, first, { cwd, files, mount }, rules);
  const presetName = options.preset ?? file.values.preset;
  const presetNamed = (name: string): Preset =>
    loadPreset(files.unguarded, virtual(first.folder), name, {
      mount,
      env: environment,
      isPrivate: (path) => files.ignored.has(files.realPath(path)),
    });
  const sources = {
    options: { ...options, exclude: options.exclude?.map(withSlashes) },
    optionBases: [...new Set([cwd, first.folder, root])].map((folder) => baseOf(folder, mount)),
    file: file.values,
    fileBase: baseOf(file.folder, mount),
    preset: presetName === undefined ? undefined : presetNamed(presetName),
    toolchain: namedToolchain(options, [cwd, first.folder, first.boundary], files, mount),
    surroundings: {
      files,
      presetNamed,
      pathOf: (path: string) => mount.toVirtual(resolve(file.folder, path)),
      placeOf: file.placeOf ?? (() => "the settings"),
    },
  };
  const { stubs } = file.values;
  const project = {
    files,
    mount,
    cwd,
    checked: named.map(({ path }) => path),
    stubs:
      stubs === undefined
        ? undefined
        : { written: stubs, base: file.folder, place: sources.surroundings.placeOf(["stubs"]) },
  };
  const namedPaths = [...new Set(named.map(({ path }) => virtual(path)))];
  files.withholds = withholdingTest(files, {
    named: namedPaths,
    toolchain: sources.toolchain?.path,
    prefixes: installedInside(options, project),
  });
  return {
    files,
    mount,
    named: namedPaths,
    settings: withPackages(resolveSettings(sources, rules), options, project),
    checkout: files,
    viewpoints: viewpointsOf(root, cwd),
    settingsFile: file.path,
    baseline: baselineFile(options.baseline, file, first, cwd),
    realPath: (path) => files.realPath(path),
    whyEmpty() {
      const reason = files.unreadableFolders.get(virtual(first.path));
      if (reason !== undefined) return `cannot read '${written[0] ?? "."}': ${reason}`;
      return `there is no CMakeLists.txt or .cmake file in '${written.join("', '") || "."}'`;
    },
  };
}

function realFolder(folder: string): string {
  try {
    return resolveLinks(folder);
  } catch (error) {
    throw new InputError(`cannot work in '${folder}': ${reasonOf(error)}`);
  }
}

/** Windows shells, and quotes anywhere, leave patterns to the program. A path that exists is never a pattern. */
async function expandPatterns(paths: readonly string[], cwd: string): Promise<string[]> {
  const expanded: string[][] = [];
  for (const path of paths) {
    if (path === "") throw new InputError("a path is empty");
    if (!/[*?{[]/.test(path) || isPresent(resolve(cwd, path))) {
      expanded.push([path]);
      continue;
    }
    const matches = await matchesOf(withSlashes(path), cwd);
    const usable = matches.filter((match) => /(?:\/|\.cmake|CMakeLists\.txt)$/.test(match));
    if (usable.length === 0) throw new InputError(`no folder or CMake file matches '${path}'`);
    expanded.push(usable.sort());
  }
  return expanded.flat();
}

function baseOf(folder: string, mount: Mount): PatternBase {
  const inside = mount.toVirtual(folder);
  const way = inside === undefined ? wayDown(folder, mount.root) : undefined;
  return { folder: inside ?? SOURCE_ROOT, prefix: way ? `${way}/` : "" };
}

/** The nearest file of one of these names: in a work tree up to its root, and else up to the top of the disk. */
function findUpwards({ folder, boundary, isInWorkTree }: NamedPath, names: readonly string[]): string | undefined {
  for (const above of foldersUpFrom(folder)) {
    const found = names.map((name) => join(above, name)).find(isPresent);
    if (found !== undefined || (isInWorkTree && above === boundary)) return found;
  }
  return undefined;
}

function outermostOf(folder: string, boundary: string): string {
  return wayDown(folder, boundary) === undefined ? boundary : folder;
}

async function loadSettings(
  config: string | undefined,
  first: NamedPath,
  { cwd, files, mount }: Pick<DiskWorkspace, "files" | "mount"> & { readonly cwd: string },
  rules: readonly string[],
): Promise<SettingsFile> {
  const path = config === undefined ? findUpwards(first, SETTINGS_NAMES) : resolve(cwd, config);
  if (path === undefined) return { folder: first.boundary, values: {} };
  const name = config ?? relative(cwd, path);
  if (config === undefined) checkInside(outermostOf(dirname(path), first.boundary), path, name);
  const inside = mount.toVirtual(path);
  // A message about a wrong setting quotes the file.
  if (inside && files.isLink(inside) && !files.ignored.has(inside) && files.ignored.has(files.realPath(inside)))
    throw new InputError(`cannot use '${name}': it is a link to a file that git ignores`);
  // The libraries behind it take longer to load than a small project takes to check.
  const { lineOf, parseSettings } = await import("./settings/settings-file.js");
  const text = readText(path, name);
  const values = parseSettings(text, name, rules);
  return { path, folder: realFolder(dirname(path)), values, placeOf: (keys) => `${name}:${lineOf(text, keys)}` };
}

function baselineFile(option: string | undefined, file: SettingsFile, first: NamedPath, cwd: string): BaselineFile {
  if (option !== undefined) return { path: resolve(cwd, option), name: option, isRequired: true };
  const setting = file.values.baseline;
  // Entries hold paths from the boundary, so that is where the file belongs.
  const path = setting === undefined ? join(first.boundary, BASELINE_NAME) : resolve(file.folder, setting);
  const name = relative(cwd, path);
  checkInside(outermostOf(file.folder, first.boundary), path, name);
  return { path, name, isRequired: setting !== undefined };
}
