import { asHole, hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isAbsolute, isInSourceOrBuildTree, normalize, resolve } from "../../core/paths.js";
import { isNotFound, isOn } from "../../core/truth.js";
import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import { type Lack, Topic } from "../../model/origins.js";
import type { Command, Run } from "../state/run.js";
import { programHole, unknownPath } from "../values/results.js";
import { noteAnswered, noteSkipped } from "./kept-answers.js";

type Sought = "program" | "library" | "path" | "file";

export const SEARCH_FLAGS = `NO_DEFAULT_PATH NO_PACKAGE_ROOT_PATH NO_CMAKE_PATH NO_CMAKE_ENVIRONMENT_PATH
  NO_SYSTEM_ENVIRONMENT_PATH NO_CMAKE_SYSTEM_PATH NO_CMAKE_INSTALL_PREFIX CMAKE_FIND_ROOT_PATH_BOTH
  ONLY_CMAKE_FIND_ROOT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED OPTIONAL`;

const SIGNATURE = {
  flags: `${SEARCH_FLAGS} NAMES_PER_DIR NO_CACHE`,
  single: "DOC VALIDATOR REGISTRY_VIEW",
  multiple: "NAMES HINTS PATHS PATH_SUFFIXES",
};

interface Search {
  readonly sought: Sought;
  readonly variable: string;
  readonly names: readonly string[];
  readonly folders: readonly string[];
  readonly looksElsewhere: boolean;
}

/** `find_program`, `find_library`, `find_path` or `find_file`. */
export function findCommand(sought: Sought): Command {
  return (call, run) => {
    const [variable] = call.values;
    if (variable === undefined || call.values.length < 2) {
      run.refuse(call, `'${call.name}' needs a variable and at least one name to look for.`);
      return;
    }
    const keywords = new Keywords(call.args.slice(1), SIGNATURE);
    const check = { call, variable, subjects: namesAmong(keywords), settings: "" };
    if (isAlreadyFound(run, variable)) {
      noteSkipped(run, check);
      return;
    }
    const sure = run.configuration.observed?.cache.get(variable);
    const found = sure ?? perform(readSearch(sought, call, keywords, run), run);
    const isLacking = asHole(found) && searchFails({ what: "result", name: variable }, keywords.has("REQUIRED"), run);
    const result = isLacking ? `${variable}-NOTFOUND` : found;
    if (isLacking)
      run.dependOn({ kind: "failed-search", topics: Topic.notFound, versionFloor: 0, call, variable, value: result });
    const isCached = !keywords.has("NO_CACHE");
    if (isCached) run.setCache(variable, result, sought === "path" ? "PATH" : "FILEPATH");
    if (!isCached || run.get(variable) !== result) run.set(variable, result);
    noteAnswered(run, check);
  };
}

/** Whether a search fails in this run. Those of a find module fail together with its package. */
export function searchFails(own: Omit<Lack, "type">, isRequired: boolean, run: Run): boolean {
  const name = run.peek("CMAKE_FIND_PACKAGE_NAME");
  if (name === undefined) return run.lacks({ type: "lack", ...own }, isRequired);
  return run.lacks({ type: "lack", what: "module", name }, isRequired || isOn(run.peek(`${name}_FIND_REQUIRED`)));
}

export function isAlreadyFound(run: Run, variable: string): boolean {
  const value = run.get(variable);
  if (value === undefined || isNotFound(value)) return false;
  return !hasHole(value) || run.isTrue(value);
}

export function isInProject(path: string): boolean {
  return !hasHole(path) && isInSourceOrBuildTree(path);
}

function isShortForm(keywords: Keywords): boolean {
  return !keywords.has("NAMES", "HINTS", "PATHS", "PATH_SUFFIXES");
}

function namesAmong(keywords: Keywords): string[] {
  const plain = keywords.rest.map(({ value }) => value);
  return [...(isShortForm(keywords) ? plain.slice(0, 1) : plain), ...keywords.values("NAMES")];
}

function readSearch(sought: Sought, call: Call, keywords: Keywords, run: Run): Search {
  const plain = keywords.rest.map(({ value }) => value);
  const names = namesAmong(keywords);
  const given = [
    ...keywords.values("HINTS"),
    ...keywords.values("PATHS"),
    ...(isShortForm(keywords) ? plain.slice(1) : []),
  ];
  const looksElsewhere = !keywords.has("NO_DEFAULT_PATH");
  const suffixes = [...keywords.values("PATH_SUFFIXES"), "."];
  const folders = [...(looksElsewhere ? configuredFolders(sought, run) : []), ...given]
    .map((folder) => resolve(run.directory.source, folder))
    .flatMap((folder) => suffixes.map((suffix) => normalize(`${folder}/${suffix}`)));
  const variable = call.values[0] ?? "";
  return { sought, variable, names, folders, looksElsewhere: looksElsewhere || given.includes("ENV") };
}

function configuredFolders(sought: Sought, run: Run): string[] {
  const subfolder = sought === "program" ? "bin" : sought === "library" ? "lib" : "include";
  const prefixes = splitList(run.get("CMAKE_PREFIX_PATH") ?? "");
  return prefixes.flatMap((prefix) => [`${prefix}/${subfolder}`, prefix]);
}

function perform(search: Search, run: Run): string {
  const { sought, variable, names, folders } = search;
  let isCertain = !search.looksElsewhere;
  for (const name of names) {
    for (const folder of isAbsolute(name) ? ["/"] : folders) {
      for (const fileName of fileNames(sought, name, run)) {
        const path = resolve(folder, fileName);
        const kind = isInProject(path) ? run.files.kind(path) : "unknown";
        if (kind === "unknown") isCertain = false;
        const isMatch = kind === "file" || (kind === "directory" && (sought === "path" || sought === "file"));
        if (isMatch) return sought === "path" ? folder : path;
      }
    }
  }
  if (isCertain) return `${variable}-NOTFOUND`;
  return sought === "program" ? programHole(names, variable) : unknownPath(`${variable}:${names.join(";")}`, variable);
}

function fileNames(sought: Sought, name: string, run: Run): string[] {
  const { platform } = run.configuration;
  if (sought === "program" && platform === "windows") return [`${name}.exe`, name];
  if (sought !== "library") return [name];
  if (platform === "windows") return [`${name}.lib`, `lib${name}.lib`, name];
  return [platform === "macos" ? `lib${name}.dylib` : `lib${name}.so`, `lib${name}.a`, name];
}
