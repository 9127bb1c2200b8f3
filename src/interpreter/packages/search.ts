import { compareBytes, lowerCase, upperCase } from "../../core/bytes.js";
import { spend } from "../../core/effort.js";
import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { normalize, resolve } from "../../core/paths.js";
import { isOff } from "../../core/truth.js";
import { compareVersions } from "../../core/versions.js";
import type { Keywords } from "../../model/keywords.js";
import type { Interpreter } from "../state/interpreter.js";

/** The folders of a prefix that CMake tries, in its order. `name` is any folder that starts with the package's name. */
const LAYOUTS = [
  "",
  "cmake",
  "name",
  "name cmake",
  "name cmake name",
  "lib cmake name",
  "lib name",
  "lib name cmake",
  "name lib cmake name",
  "name lib name",
  "name lib name cmake",
].map((layout) => layout.split(" ").filter(Boolean));

const LIBRARY_FOLDERS = ["lib64", "lib", "share"];
const ARCHITECTURE = /^[a-z0-9_]+-[a-z]+-[a-z0-9_]+$/;

/** Whether CMake tries this folder, relative to a prefix, for a package of this name. */
export function isSearchedFolder(folder: string, name: string): boolean {
  const [first = "", second = "", ...others] = folder.split("/");
  const parts = (first === "lib" && ARCHITECTURE.test(second) ? [first, ...others] : folder.split("/")).filter(
    (part) => part !== "" && part !== ".",
  );
  const fits = (wanted: string, part = ""): boolean => {
    if (wanted === "lib") return /^(?:lib(?:x?32|64)?|share)$/.test(part);
    return wanted === "cmake" ? lowerCase(part) === "cmake" : lowerCase(part).startsWith(lowerCase(name));
  };
  return LAYOUTS.some((layout) => layout.length === parts.length && layout.every((each, at) => fits(each, parts[at])));
}

function listIn(run: Interpreter, variable: string): string[] {
  return splitList(run.get(variable) ?? "");
}

/** In CMake's order. Each `--package-path` stands where the environment's CMAKE_PREFIX_PATH does. */
function prefixesFor(name: string, keywords: Keywords, run: Interpreter): string[] {
  const unless = (flag: string, variable: string, prefixes: () => readonly string[]): readonly string[] =>
    keywords.has("NO_DEFAULT_PATH", `NO_${flag}`) || isOff(run.peek(`CMAKE_FIND_USE_${variable}`) ?? "ON")
      ? []
      : prefixes();
  const prefixes = [
    ...unless("PACKAGE_ROOT_PATH", "PACKAGE_ROOT_PATH", () =>
      [name, upperCase(name)].flatMap((each) => listIn(run, `${each}_ROOT`)),
    ),
    ...unless("CMAKE_PATH", "CMAKE_PATH", () => listIn(run, "CMAKE_PREFIX_PATH")),
    ...unless("CMAKE_ENVIRONMENT_PATH", "CMAKE_ENVIRONMENT_PATH", () => [
      ...(run.getEnvironment("CMAKE_PREFIX_PATH")?.split(/[:;]/) ?? []),
      ...(run.settings.environment.packages?.prefixes ?? []),
    ]),
    ...keywords.values("HINTS"),
    ...unless("CMAKE_SYSTEM_PATH", "CMAKE_SYSTEM_PATH", () => splitList(run.peek("CMAKE_INSTALL_PREFIX") ?? "")),
    ...keywords.values("PATHS"),
  ];
  const roots = keywords.has("NO_CMAKE_FIND_ROOT_PATH") ? [] : splitList(run.peek("CMAKE_FIND_ROOT_PATH") ?? "");
  const ignored = splitList(run.peek("CMAKE_IGNORE_PREFIX_PATH") ?? "");
  return [...roots.flatMap((root) => [root, `${root}/usr`]), ...prefixes]
    .filter((prefix) => prefix !== "" && !hasHole(prefix) && !ignored.includes(prefix))
    .map((prefix) => resolve(run.directory.source, prefix));
}

function newestFirst(left: string, right: string): number {
  const versionOf = (name: string): string => /[\d.]+$/.exec(name)?.[0] ?? "";
  return compareVersions(versionOf(right), versionOf(left)) || compareBytes(right, left);
}

function subfolders(folder: string, part: string, names: readonly string[], run: Interpreter): string[] {
  const listed = run.files.list(folder);
  spend(1 + listed.length / 10);
  if (part === "cmake") return listed.filter((each) => lowerCase(each) === "cmake");
  if (part === "name")
    return listed.filter((each) => names.some((name) => lowerCase(each).startsWith(lowerCase(name)))).sort(newestFirst);
  const architectures = run.files.list(`${folder}/lib`).filter((each) => ARCHITECTURE.test(each));
  return [...architectures.map((each) => `lib/${each}`), ...LIBRARY_FOLDERS.filter((each) => listed.includes(each))];
}

/** The configuration files of a package that can be seen, in the order in which CMake tries them. */
export function* configFilesOf(name: string, keywords: Keywords, run: Interpreter): Generator<string> {
  const names = keywords.has("NAMES") ? keywords.values("NAMES") : [name];
  const fileNames = keywords.has("CONFIGS")
    ? keywords.values("CONFIGS")
    : names.flatMap((each) => [`${each}Config.cmake`, `${lowerCase(each)}-config.cmake`]);
  const filesIn = (folder: string): string[] =>
    fileNames.map((file) => normalize(`${folder}/${file}`)).filter((path) => run.files.kind(path) === "file");
  const given = run.get(`${name}_DIR`);
  if (given) yield* filesIn(resolve(run.directory.source, given));
  const suffixes = [".", ...keywords.values("PATH_SUFFIXES")];
  for (const prefix of new Set(prefixesFor(name, keywords, run))) {
    if (run.files.kind(prefix) !== "directory") continue;
    for (const layout of LAYOUTS) {
      let folders = [prefix];
      for (const part of layout)
        folders = folders.flatMap((folder) => subfolders(folder, part, names, run).map((each) => `${folder}/${each}`));
      for (const folder of folders) for (const suffix of suffixes) yield* filesIn(`${folder}/${suffix}`);
    }
  }
}
