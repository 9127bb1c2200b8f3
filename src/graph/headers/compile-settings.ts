import { hasHole, hasUnknownLength } from "../../core/holes.js";
import { remembered } from "../../core/lazy.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { BUILD_ROOT, extensionOf, isAbsolute, normalize, resolve } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { type EvaluatedItem, evaluateList } from "../../queries/expressions/index.js";
import {
  isCompiled,
  librariesThatGive,
  ruleWithMainDependency,
  type SourceUse,
  sourceProperty,
  sourcesOf,
} from "../../queries/targets/index.js";
import { type Folder, folderAt, type HeaderSearch, searchAlong } from "./header-search.js";

const C_FAMILY = /^\.(?:[cCmM]|cc|cpp|cxx|c\+\+|mm|cu|hip|ixx|cppm|mpp|S)$/;
const OTHER_COMPILER_INPUT = /^\.(?:s|asm|nasm|rc|def|o|obj|ispc|swift|[fF](?:or|77|90|95|03)?)$/;
const MAY_DEPEND_ON_USER = /\$<(?!(?:BUILD|INSTALL)_INTERFACE:)/;

export function isCFamily(path: string): boolean {
  return C_FAMILY.test(extensionOf(path));
}

/** The sources that go to a compiler or the linker. The others are only listed, as headers are. */
export const compiledSourcesOf = answeredPer((model, target: Target): readonly SourceUse[] => {
  if (!isCompiled(target)) return [];
  const { directory } = target;
  return sourcesOf(model, target).filter(
    ({ path }) =>
      (isCFamily(path) ||
        OTHER_COMPILER_INPUT.test(extensionOf(path)) ||
        sourceProperty(directory, path, "LANGUAGE")) &&
      !isOn(sourceProperty(directory, path, "HEADER_FILE_ONLY")) &&
      !ruleWithMainDependency(model, directory, path),
  );
});

function usageRequirement(property: string): (model: Model, target: Target) => EvaluatedItem[] {
  const handedOn = `INTERFACE_${property}`;
  const suppliers = librariesThatGive((_, library) => library.properties.has(handedOn));
  const forAnyUser = answeredPer((model, library: Target) => {
    const args = library.properties.get(handedOn) ?? [];
    return args.some(({ value }) => MAY_DEPEND_ON_USER.test(value)) ? undefined : evaluated(model, library, args);
  });
  return (model, target) => {
    const items = evaluated(model, target, target.properties.get(property) ?? []);
    for (const library of suppliers(model, target)) {
      const given = forAnyUser(model, library) ?? evaluated(model, target, library.properties.get(handedOn) ?? []);
      for (const item of given) items.push(item);
    }
    return items;
  };
}

function evaluated(model: Model, target: Target, args: readonly Argument[]): EvaluatedItem[] {
  return evaluateList(model, args, { target, directory: target.directory, usage: "compile" });
}

const includeDirectoriesOf = usageRequirement("INCLUDE_DIRECTORIES");
const systemDirectoriesOf = usageRequirement("SYSTEM_INCLUDE_DIRECTORIES");
const definitionsOf = usageRequirement("COMPILE_DEFINITIONS");
const precompiledHeadersOf = usageRequirement("PRECOMPILE_HEADERS");
const optionsOf = usageRequirement("COMPILE_OPTIONS");

export function exportsOwnFolders({ directory, isImported }: Target): boolean {
  return !isImported && isOn(directory.variable("CMAKE_INCLUDE_CURRENT_DIR_IN_INTERFACE"));
}

const suppliersOfFolders = librariesThatGive((_, library) => library.fileSets.length > 0 || exportsOwnFolders(library));

function impliedFolders(model: Model, target: Target): string[] {
  const { directory } = target;
  const folders = isOn(directory.variable("CMAKE_INCLUDE_CURRENT_DIR")) ? [directory.binary, directory.source] : [];
  for (const owner of [target, ...suppliersOfFolders(model, target)]) {
    const hidden = owner === target ? "INTERFACE" : "PRIVATE";
    if (owner !== target && exportsOwnFolders(owner)) folders.push(owner.directory.binary, owner.directory.source);
    for (const { visibility, baseDirectories } of owner.fileSets) {
      if (visibility === hidden) continue;
      if (baseDirectories.length === 0) folders.push(owner.directory.source);
      for (const { value } of evaluated(model, target, baseDirectories)) folders.push(value);
    }
  }
  return folders;
}

/** All that the project itself adds to the target's compile lines, for any language. */
export function writtenFlagsOf(model: Model, target: Target): string[] {
  const { directory, properties } = target;
  const written = [properties.get("COMPILE_FLAGS"), directory.properties.get("DEFINITIONS")];
  return [
    ...[...optionsOf(model, target), ...written.flatMap((args = []) => evaluated(model, target, args))].map(
      ({ value }) => value,
    ),
    ...["C", "CXX"].map((language) => directory.variable(`CMAKE_${language}_FLAGS`) ?? ""),
  ];
}

const FOLDER_OPTION = /^(?:[-/]I|-isystem|-iquote|-idirafter)/;

const wordsOf = remembered((flags): readonly string[] => flags.replace(/^SHELL:|["']/g, "").split(/[\s;]+/));

/** Most flags name no folder, and need not be taken apart. */
function couldNameFolder(flags: string): boolean {
  return /[-/]["']*[Ii]/.test(flags) && wordsOf(flags).some((word) => FOLDER_OPTION.test(word));
}

function foldersInFlags(flags: readonly string[]): string[] {
  if (!flags.some(couldNameFolder)) return [];
  const words = flags.flatMap(wordsOf);
  return words.flatMap((word, at) => {
    const [option] = FOLDER_OPTION.exec(word) ?? [];
    return option === undefined ? [] : [word.slice(option.length) || (words[at + 1] ?? "")];
  });
}

/** Where the compiler looks for headers. */
export interface IncludePath {
  readonly search: HeaderSearch;
  /** Whether an entry that is not known could be a folder of this project. */
  readonly isOpen: boolean;
}

const folderOfEntry = answeredPer((model, entry: string): Folder | "none" | "relative" => {
  if (entry === "" || isOutsidePath(entry)) return "none";
  return isAbsolute(entry) ? folderAt(model, normalize(entry)) : "relative";
});

function includePathFrom(model: Model, { directory }: Target, entries: readonly string[]): IncludePath {
  const folders = new Set<Folder>();
  let isOpen = false;
  for (const entry of entries) {
    const folder = folderOfEntry(model, entry);
    if (folder === "none") continue;
    isOpen ||= hasHole(entry);
    if (folder !== "relative") folders.add(folder);
    // A relative flag starts where the compiler runs, which differs between Make and Ninja.
    else
      for (const base of [directory.binary, BUILD_ROOT, directory.source])
        folders.add(folderAt(model, resolve(base, entry)));
  }
  return { search: searchAlong(model, [...folders]), isOpen };
}

/** Its include directories as they are given, those of the machine too. */
export function includeEntriesOf(model: Model, target: Target): string[] {
  const listed = [...includeDirectoriesOf(model, target), ...systemDirectoriesOf(model, target)];
  const standard = ["C", "CXX"].flatMap(
    (language) => target.directory.variable(`CMAKE_${language}_STANDARD_INCLUDE_DIRECTORIES`)?.split(";") ?? [],
  );
  return [
    ...impliedFolders(model, target),
    ...listed.map(({ value }) => value),
    ...foldersInFlags(writtenFlagsOf(model, target)),
    ...standard,
  ];
}

export const includePathOf = answeredPer(
  (model, target: Target): IncludePath => includePathFrom(model, target, includeEntriesOf(model, target)),
);

/** The target's include path, or a longer one where the source has settings of its own. */
export function includePathOfSource(model: Model, target: Target, source: string): IncludePath {
  const shared = includePathOf(model, target);
  const properties = target.directory.sourceProperties.get(source);
  if (!properties) return shared;
  const values = (name: string): string[] =>
    evaluated(model, target, properties.get(name) ?? []).map(({ value }) => value);
  const flags = [...values("COMPILE_FLAGS"), ...values("COMPILE_OPTIONS")];
  const entries = [...values("INCLUDE_DIRECTORIES"), ...foldersInFlags(flags)];
  if (entries.length === 0) return shared;
  const own = includePathFrom(model, target, entries);
  const folders = new Set([...own.search.folders, ...shared.search.folders]);
  return { search: searchAlong(model, [...folders]), isOpen: own.isOpen || shared.isOpen };
}

function macroFlagsIn(flags: readonly EvaluatedItem[]): Iterable<RegExpMatchArray> {
  const isDefinition = ({ value, call }: EvaluatedItem): boolean =>
    call.name === "add_definitions" && /^[-/]D\w+(?:=|$)/.test(value);
  const words = flags.flatMap((flag) => (flag.isConditional || isDefinition(flag) ? [] : [flag.value]));
  return words.join(" ").matchAll(/(?:^|\s)-([DU]) ?(\w+)(?:=(\S*))?(?=\s|$)/g);
}

/** The macros that the target defines for every one of its compiles, with their values. */
export const macrosOf = answeredPer((model, target: Target): ReadonlyMap<string, string> => {
  const ofDirectory = evaluated(model, target, target.directory.properties.get("COMPILE_DEFINITIONS") ?? []);
  const certain = [...ofDirectory, ...definitionsOf(model, target)].filter(({ isConditional }) => !isConditional);
  const macros = new Map<string, string>();
  for (const { value } of certain) {
    const [, name, replacement = "1"] = /^(?:-D)?(\w+)(?:=(.*))?$/s.exec(value) ?? [];
    if (name !== undefined && !hasUnknownLength(replacement)) macros.set(name, replacement);
  }
  // Flags come after the definitions on the command line.
  const flags = evaluated(model, target, target.directory.properties.get("DEFINITIONS") ?? []);
  for (const [, letter, name = "", replacement = "1"] of macroFlagsIn([...flags, ...optionsOf(model, target)])) {
    if (letter === "U" || hasUnknownLength(replacement)) macros.delete(name);
    else macros.set(name, replacement);
  }
  return macros;
});

/** The headers that each compile of the target reads first: precompiled ones, and those of `-include`. */
export function forcedHeadersOf(model: Model, target: Target): EvaluatedItem[] {
  const options = optionsOf(model, target);
  const isPrecompiling = !isOn(propertyValue(target.properties, "DISABLE_PRECOMPILE_HEADERS"));
  return [
    ...(isPrecompiling ? precompiledHeadersOf(model, target) : []),
    ...options.filter((_, at) => options[at - 1]?.value === "-include"),
  ];
}
