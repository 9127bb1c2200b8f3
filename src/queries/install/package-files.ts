import { perAnalysis } from "../../core/context.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { asHole, hasHole } from "../../core/holes.js";
import { nameOf, normalize, parentOf } from "../../core/paths.js";
import { isOff, isOn } from "../../core/truth.js";
import { builtinCommandNames, isStandardModule, modulesDefining } from "../../knowledge/cmake-names.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { InstalledFile, InstallRule } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import { parseListFile, withoutComments } from "../../parser/list-file.js";
import type { CommandNode, ListFile, Statement } from "../../parser/syntax.js";
import { callsNamed } from "../code/index.js";
import { generatedText } from "../commands/index.js";
import { exportsOf } from "./exports.js";
import { installedPath, installRulesOf, isInExcludedDirectory, pathsInstalledBy } from "./install-rules.js";

export function isPackageFileName(path: string): boolean {
  return /.(?:Config|-config)\.cmake$/.test(nameOf(path));
}

function filesCopiedBy(model: Model, rule: InstallRule): InstalledFile[] {
  const [destination] = rule.destinations;
  if (!destination || rule.kind === "DIRECTORY") return [];
  const renamed = rule.parts.all("RENAME").at(-1)?.value;
  return pathsInstalledBy(model, rule)
    .filter(({ path }) => (renamed ?? path).endsWith(".cmake") || hasHole(nameOf(renamed ?? path)))
    .map(({ path, argument }) => ({
      source: path,
      path: installedPath(model, destination, renamed ?? nameOf(path)),
      argument,
    }));
}

/** The CMake files that are installed by name, by where they go. */
export const installedCodeFilesOf = answeredOnce((model: Model): ReadonlyMap<string, InstalledFile> => {
  const rules = installRulesOf(model).filter(({ call }) => !isInExcludedDirectory(call));
  return new Map(rules.flatMap((rule) => filesCopiedBy(model, rule)).map((file) => [file.path, file]));
});

/** The rule that installs a whole folder, or unknown names, to a place that holds this path. */
export function bulkInstallerOf(model: Model, path: string): InstallRule | undefined {
  return installRulesOf(model).find((rule) => {
    const isBulk = rule.kind === "DIRECTORY" || pathsInstalledBy(model, rule).some((use) => hasHole(nameOf(use.path)));
    const folder = rule.destinations[0] && installedPath(model, rule.destinations[0], "");
    if (!isBulk || rule.items.length === 0) return false;
    return folder === undefined || folder === "." || folder === "" || hasHole(folder) || path.startsWith(`${folder}/`);
  });
}

export interface PackageInclude {
  /** As `installedPath` gives it. */
  readonly path: string;
  readonly isOptional: boolean;
  /** It runs only under a condition that is not plain from the text. */
  readonly isConditional: boolean;
}

/** What a package file, and the installed files that it includes, may do in any user's project. */
export interface PackageCode {
  /** The names given to `find_package` and `find_dependency`. */
  readonly packages: string[];
  /** The targets that it makes by itself, or through pkg-config. */
  readonly targets: string[];
  readonly includes: PackageInclude[];
  /** It runs code, or uses names, that cannot be seen. */
  isOpen: boolean;
  /** Whether it calls `find_dependency` before anything could have defined that. Nothing until it is settled. */
  lacksDependencyMacro?: boolean;
}

const parsedTexts = perAnalysis(() => new Map<string, ListFile>());

function parsed(path: string, text: string): ListFile {
  const code = text.replace(/^[ \t]*(.)[ \t]*$/gm, (line, mark) =>
    asHole(mark)?.variable === "PACKAGE_INIT" ? "" : line,
  );
  const known = parsedTexts().get(code) ?? parseListFile({ path, text: code });
  parsedTexts().set(code, known);
  spend(code.length / PER_COMMAND.scannedBytes);
  return known;
}

/** The truth of a condition that configuring has filled in with a constant, or that tests an `unset` variable. */
function constantTruthOf({ name, args }: CommandNode, unset: ReadonlySet<string>): boolean | undefined {
  const words = args.map(({ text }) => text);
  const isNegated = words[0] === "NOT";
  const [word = "", other] = words.slice(isNegated ? 1 : 0);
  if (name === "else") return true;
  if (other === undefined && unset.has(word)) return isNegated;
  if (other !== undefined || !(isOn(word) || isOff(word))) return undefined;
  return isOn(word) !== isNegated;
}

/** The commands that can run, each with whether it surely does at a user's first `find_package`. */
function* commandsIn(
  body: readonly Statement[],
  isCertain: boolean,
  unset: ReadonlySet<string>,
): Generator<[CommandNode, boolean]> {
  for (const statement of body) {
    if (statement.kind === "command") yield [statement, isCertain];
    else if (statement.kind !== "if") yield* commandsIn(statement.body, false, unset);
    else {
      let isReached = isCertain;
      for (const { head, body: arm } of statement.arms) {
        const truth = constantTruthOf(head, unset);
        const isFirstUse = head.args.length === 3 && head.args[0]?.text === "NOT" && head.args[1]?.text === "TARGET";
        if (truth !== false) yield* commandsIn(arm, isReached && (truth === true || isFirstUse), unset);
        if (truth === true) break;
        isReached &&= truth === false;
      }
    }
  }
}

function textOf(model: Model, source: string): string | undefined {
  const content = model.configuration.files.read(source);
  return content.status === "read" ? content.text : generatedText(model, source);
}

/** The project's options are in its own cache, so its users have only those that an installed file sets again. */
const optionsLeftBehind = answeredOnce((model: Model): ReadonlySet<string> => {
  const texts = [...installedCodeFilesOf(model).values()].map(({ source }) => textOf(model, source));
  if (texts.includes(undefined)) return new Set();
  const setAgain = new Set(
    texts
      .map((text = "") => withoutComments(text))
      .join("\n")
      .match(/(?<=\b(?:set|option)[ \t]{0,8}\(\s{0,40}"?)\w+/gi),
  );
  const options = callsNamed(model, "option", "cmake_dependent_option").map(({ values: [name = ""] }) => name);
  return new Set(options.filter((name) => !setAgain.has(name)));
});

const FROM_PACKAGE_INIT = ["set_and_check", "check_required_components"];
/** A value that is longer is no path or name, and is taken for unknown. */
const LONGEST_VALUE = 500;
/** Stands for the install prefix while a path is put together. */
const TOP = "\0";

function readInclude(model: Model, code: PackageCode, written: string, words: string[], isCertain: boolean): void {
  if (isStandardModule(written) && written.startsWith("Find")) code.packages.push(written.slice("Find".length));
  if (isStandardModule(written)) return;
  const isKnown = /^[/\0]/.test(written) && !written.includes("${") && !hasHole(nameOf(written));
  if (!isKnown) code.isOpen = true;
  const path = normalize(written.replace(/^\0\/?/, ""));
  if (!isKnown || code.includes.some((known) => known.path === path)) return;
  code.includes.push({ path, isOptional: words.includes("OPTIONAL"), isConditional: !isCertain });
  const file = installedCodeFilesOf(model).get(path);
  if (file) readFile(model, code, file, isCertain);
  else if (!exportsOf(model).some((each) => each.path === path)) code.isOpen ||= !!bulkInstallerOf(model, path);
}

function readFile(model: Model, code: PackageCode, { source, path }: InstalledFile, runsSurely: boolean): void {
  const text = textOf(model, source);
  const file = text === undefined ? undefined : parsed(source, text);
  if (!file || file.problem) code.isOpen = true;
  if (!file) return;
  const folder = path.startsWith("/") ? parentOf(path) : `${TOP}/${parentOf(path)}`;
  const known = new Map([["CMAKE_CURRENT_LIST_DIR", folder]]);
  const own = file.commands.flatMap(({ name, args }) => (/^(?:macro|function)$/.test(name) && args[0]?.text) || []);
  const isKnownCommand = (name: string): boolean =>
    builtinCommandNames().has(name) ||
    modulesDefining(name).length > 0 ||
    [...FROM_PACKAGE_INIT, ...own].some((each) => each.toLowerCase() === name);
  for (const [{ name, args }, isCertain] of commandsIn(file.body, runsSurely, optionsLeftBehind(model))) {
    const words = args.map(({ text: word }) => word.replace(/\$\{(\w+)\}/g, (all, key) => known.get(key) ?? all));
    const [first = "", second = "", third = ""] = words;
    const isComputed = first.includes("${") || hasHole(first);
    if (name === "find_dependency") code.lacksDependencyMacro ??= !code.isOpen && !own.includes(name);
    else if (name === "find_package" || first.includes("CMakeFindDependencyMacro")) code.lacksDependencyMacro ??= false;
    if (name === "include") readInclude(model, code, first, words, isCertain);
    else if (name === "set" && isCertain && words.length === 2 && second.length < LONGEST_VALUE)
      known.set(first, second);
    else if (name === "set" || name === "foreach") known.delete(first);
    else if (name === "list" || name === "string") for (const word of words) known.delete(word);
    else if (name === "get_filename_component" && second === "${CMAKE_CURRENT_LIST_FILE}") {
      if (/^(?:PATH|DIRECTORY)$/.test(third)) known.set(first, folder);
    } else if (/^(?:find_(?:package|dependency)|add_library|pkg_(?:check_modules|search_module))$/.test(name)) {
      code.isOpen ||= isComputed;
      if (name.startsWith("find_")) code.packages.push(first);
      else code.targets.push(name === "add_library" ? first : `PkgConfig::${first}`);
    } else if (name === "cmake_language" || !isKnownCommand(name)) code.isOpen = true;
  }
}

export const codeOfPackageFile = answeredPer((model, file: InstalledFile): PackageCode => {
  const code: PackageCode = { packages: [], targets: [], includes: [], isOpen: false };
  readFile(model, code, file, true);
  return code;
});

export function packageFilesOf(model: Model): InstalledFile[] {
  return [...installedCodeFilesOf(model).values()].filter(({ path }) => isPackageFileName(path));
}
