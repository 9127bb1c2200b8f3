import { upperCase } from "../../core/bytes.js";
import { groupsOf } from "../../core/graphs.js";
import { HOLE_RANGE, hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isAbsolute, normalize } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { answeredPer } from "../../model/answers.js";
import type { Argument, Place } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { type ExpressionContext, evaluateList } from "../../queries/expressions/index.js";
import {
  enablingsOf,
  isCompiled,
  languagesFor,
  locationsOf,
  runsLinker,
  targetOfObjects,
} from "../../queries/targets/index.js";
import { compiledSourcesOf, exportsOwnFolders } from "../headers/compile-settings.js";
import { isOnlyAwaited } from "../reads/linked-objects.js";
import { type LinkChain, linkChainsOf } from "./link-chains.js";
import { setterOfWord, wordsOfFlags } from "./variable-flags.js";

/** One item of a compile line or a link line. */
export interface Flag {
  readonly value: string;
  /** What adds it. None where a variable holds it and no command spells it out. */
  readonly at: Place | undefined;
  /** The variable or property for which CMake adds it, where no command gives it to the target. */
  readonly setting?: string;
  /** The library that hands it on, with the links that lead there. */
  readonly through: LinkChain | undefined;
  /** It is there only for some build type, language or unknown condition. */
  readonly isConditional: boolean;
  /** The one source that it is for. */
  readonly source?: string;
  /** For a link item, the target that it names. */
  readonly library?: Target | undefined;
}

export const FLAG_KINDS = [
  "includeDirectories",
  "definitions",
  "options",
  "linkItems",
  "linkOptions",
  "linkDirectories",
] as const;
export type FlagKind = (typeof FLAG_KINDS)[number];

export interface TargetFlags extends Readonly<Record<FlagKind, readonly Flag[]>> {
  /** The linked targets of packages that were not read, which may hand on more. */
  readonly unreadLibraries: readonly string[];
}

const NOT_IN_IDENTIFIER = new RegExp(`[^\\w${HOLE_RANGE}]`, "g");
const LINKER_VARIABLES: Partial<Record<Target["type"], string>> = {
  EXECUTABLE: "CMAKE_EXE_LINKER_FLAGS",
  SHARED_LIBRARY: "CMAKE_SHARED_LINKER_FLAGS",
  MODULE_LIBRARY: "CMAKE_MODULE_LINKER_FLAGS",
};

/** It is left open unless the project, the user or a build directory settles it. */
function buildTypeOf({ configuration }: Model): string | undefined {
  const { directories, generator, observed } = configuration;
  const value = directories[0]?.variable("CMAKE_BUILD_TYPE") ?? "";
  if (/Multi-Config|Visual Studio|Xcode/.test(generator) || hasHole(value)) return undefined;
  return value !== "" || observed ? value : undefined;
}

/** Gathers the flags of one target, for compiling or for linking. */
class Gathering {
  readonly chains: readonly LinkChain[];
  private readonly context: ExpressionContext;

  constructor(
    readonly model: Model,
    readonly target: Target,
    usage: "compile" | "link",
  ) {
    this.context = { target, directory: target.directory, usage, buildType: buildTypeOf(model) };
    this.chains = linkChainsOf(model, target, this.context);
  }

  from(args: readonly Argument[] = [], through?: LinkChain): Flag[] {
    return evaluateList(this.model, args, this.context).map((item) => {
      const isConditional = item.isConditional || through?.isConditional === true;
      return { value: item.value, at: item, through, isConditional };
    });
  }

  /** A target that is not compiled has nothing of its own, so it stands with what it hands on. */
  own(property: string): Flag[] {
    return this.from(this.target.properties.get(isCompiled(this.target) ? property : `INTERFACE_${property}`));
  }

  handedOn(property: string): Flag[] {
    return this.chains.flatMap((chain) => this.from(chain.library?.properties.get(`INTERFACE_${property}`), chain));
  }

  ofDirectory(property: string): Flag[] {
    return isCompiled(this.target) ? this.from(this.target.directory.properties.get(property)) : [];
  }

  ofSources(property: string): Flag[] {
    const { sourceProperties } = this.target.directory;
    return compiledSourcesOf(this.model, this.target).flatMap(({ path: source }) =>
      this.from(sourceProperties.get(source)?.get(property)).map((flag) => ({ ...flag, source })),
    );
  }

  /** The words of the variable, and of its form for the build type. */
  ofVariable(name: string): Flag[] {
    const { directory } = this.target;
    const { buildType } = this.context;
    return [name, ...(buildType ? [`${name}_${upperCase(buildType)}`] : [])].flatMap((setting) =>
      wordsOfFlags(directory.variable(setting) ?? "").map((value) =>
        implied(value, setting, setterOfWord(this.model, directory, setting, value)),
      ),
    );
  }

  get languages(): string[] {
    const { model, target } = this;
    const all = compiledSourcesOf(model, target).flatMap(({ path }) => languagesFor(model, target.directory, path));
    return [...new Set(all)].filter((language) => enablingsOf(model, language).length > 0);
  }
}

function implied(value: string, setting: string, at?: Place, through?: LinkChain): Flag {
  return { value, setting, at, through, isConditional: through?.isConditional === true };
}

function inWords(flags: readonly Flag[]): Flag[] {
  return flags.flatMap((flag) => wordsOfFlags(flag.value).map((value) => ({ ...flag, value })));
}

function asPaths(flags: readonly Flag[]): Flag[] {
  return flags.map((flag) => (isAbsolute(flag.value) ? { ...flag, value: normalize(flag.value) } : flag));
}

/** As in CMake, the first wins. One under a condition does not hide another that always holds. */
function withoutRepeats(flags: readonly Flag[]): Flag[] {
  return groupsOf(flags, ({ value, source = "" }) => `${value}\0${source}`).map(
    (alike) => alike.find(({ isConditional }) => !isConditional) ?? alike[0],
  );
}

function includeDirectoriesOf(compiling: Gathering): Flag[] {
  const { target, chains, languages } = compiling;
  const { directory, properties } = target;
  const ofOwner = (owner: Target, through?: LinkChain): Flag[] => {
    const isOwn = !through && isCompiled(owner);
    const sets = owner.fileSets.filter(
      ({ type, visibility }) => type === "HEADERS" && visibility !== (isOwn ? "INTERFACE" : "PRIVATE"),
    );
    const setting = `CMAKE_INCLUDE_CURRENT_DIR${isOwn ? "" : "_IN_INTERFACE"}`;
    const hasCurrent = isOwn ? isOn(directory.variable(setting)) : exportsOwnFolders(owner);
    const current = hasCurrent ? [owner.directory.binary, owner.directory.source] : [];
    return [
      ...current.map((folder) => implied(folder, setting, undefined, through)),
      ...compiling.from(owner.properties.get(`${isOwn ? "" : "INTERFACE_"}INCLUDE_DIRECTORIES`), through),
      ...sets.flatMap(({ baseDirectories }) => compiling.from(baseDirectories, through)),
    ];
  };
  const autogen = ["AUTOMOC", "AUTOUIC"].find((name) => isCompiled(target) && isOn(propertyValue(properties, name)));
  const usesQt = chains.some(({ item }) => /^Qt\d?::/.test(item.value));
  return asPaths([
    ...compiling.ofSources("INCLUDE_DIRECTORIES"),
    ...(autogen && usesQt ? [implied(`${directory.binary}/${target.name}_autogen/include`, autogen)] : []),
    ...ofOwner(target),
    ...chains.flatMap((chain) => (chain.library ? ofOwner(chain.library, chain) : [])),
    ...languages
      .map((language) => `CMAKE_${language}_STANDARD_INCLUDE_DIRECTORIES`)
      .flatMap((setting) => splitList(directory.variable(setting) ?? "").map((folder) => implied(folder, setting))),
  ]);
}

/** CMake tells the sources of a shared library that they are being compiled into it. */
function exportSymbolOf(target: Target): Flag[] {
  const { name, type, properties, nameArgument } = target;
  const exports = runsLinker(target) && (type !== "EXECUTABLE" || isOn(propertyValue(properties, "ENABLE_EXPORTS")));
  const [given] = properties.get("DEFINE_SYMBOL") ?? [];
  const value = given?.value ?? `${name.replace(NOT_IN_IDENTIFIER, "_").replace(/^\d/, "_$&")}_EXPORTS`;
  return exports && value !== "" ? [implied(value, "DEFINE_SYMBOL", given ?? nameArgument)] : [];
}

function definitionsOf(compiling: Gathering): Flag[] {
  return [
    ...exportSymbolOf(compiling.target),
    ...compiling.ofDirectory("COMPILE_DEFINITIONS"),
    ...compiling.own("COMPILE_DEFINITIONS"),
    ...compiling.handedOn("COMPILE_DEFINITIONS"),
    ...compiling.ofSources("COMPILE_DEFINITIONS"),
  ].map((flag) => ({ ...flag, value: flag.value.replace(/^-D/, "") }));
}

function optionsOf(compiling: Gathering): Flag[] {
  // What `add_definitions` gives is a definition or else an option.
  const defined = new Set(compiling.ofDirectory("COMPILE_DEFINITIONS").map(({ value }) => value));
  const others = compiling.ofDirectory("DEFINITIONS").filter(({ value }) => !defined.has(value.replace(/^[-/]D/, "")));
  return [
    ...compiling.languages.flatMap((language) => compiling.ofVariable(`CMAKE_${language}_FLAGS`)),
    ...inWords([...others, ...compiling.own("COMPILE_FLAGS")]),
    ...withoutRepeats([...compiling.own("COMPILE_OPTIONS"), ...compiling.handedOn("COMPILE_OPTIONS")]),
    ...inWords(compiling.ofSources("COMPILE_FLAGS")),
    ...compiling.ofSources("COMPILE_OPTIONS"),
  ];
}

function isUnread({ item, library }: LinkChain): boolean {
  if (!library) return item.value.includes("::");
  return library.isImported && (library.call.isEmulated || library.call.name === "find_package");
}

/**
 * What a target is compiled and linked with, each item with the line that adds it and the links that bring it. For an
 * interface library or an imported target, what it hands on.
 */
export const flagsOf = answeredPer((model, target: Target): TargetFlags => {
  const [compiling, linking] = [new Gathering(model, target, "compile"), new Gathering(model, target, "link")];
  // Under CMP0099 the settings for the linker also pass through the private links of an archive.
  const passing = target.call.policies.isNew("CMP0099") ? linking : compiling;
  const forLinker = (property: string): Flag[] =>
    isCompiled(target) && !runsLinker(target) ? [] : [...linking.own(property), ...passing.handedOn(property)];
  const variable = runsLinker(target) ? LINKER_VARIABLES[target.type] : undefined;
  return {
    includeDirectories: withoutRepeats(includeDirectoriesOf(compiling)),
    definitions: withoutRepeats(definitionsOf(compiling)),
    options: optionsOf(compiling),
    linkItems: linking.chains.map(({ item, library, through, isConditional }) => {
      return { value: item.value, at: item, through, isConditional, library };
    }),
    linkOptions: [
      ...(variable ? [...linking.ofVariable(variable), ...inWords(linking.own("LINK_FLAGS"))] : []),
      ...withoutRepeats(forLinker("LINK_OPTIONS")),
    ],
    linkDirectories: withoutRepeats(asPaths(forLinker("LINK_DIRECTORIES"))),
    unreadLibraries: linking.chains.filter(isUnread).map(({ item, library }) => library?.name ?? item.value),
  };
});

/** The link items as the linker gets them: an imported library by its file, and none that only hands things on. */
export function linkLineOf(model: Model, target: Target): Flag[] {
  return flagsOf(model, target).linkItems.flatMap((flag) => {
    const { library, value, isConditional } = flag;
    if (!library) return targetOfObjects(model, value) ? [] : asPaths([flag]);
    if (library.type === "INTERFACE_LIBRARY" || library.type === "OBJECT_LIBRARY") return [];
    if (isOnlyAwaited(model, library)) return [];
    const files = [...new Set(locationsOf(model, library).map(({ path }) => path))];
    if (files.length === 0) return flag;
    // The build type chooses among several.
    return files.map((path) => ({
      ...flag,
      value: path,
      library: undefined,
      isConditional: isConditional || files.length > 1,
    }));
  });
}
