import { remembered } from "../../core/lazy.js";
import { BUILD_ROOT, isAbsolute, isInSourceOrBuildTree, nameOf, normalize, resolve } from "../../core/paths.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument, Place } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { assignmentsOf } from "../../queries/code/index.js";
import { evaluateList } from "../../queries/expressions/index.js";
import {
  interfaceLinksOf,
  librariesThatGive,
  linkedTargets,
  ownLinksOf,
  producersOf,
} from "../../queries/targets/index.js";

/** A file that an option makes the linker read. */
export interface LinkerInput {
  readonly path: string;
  readonly at: Place;
}

const READING_OPTION =
  /^(?:-d?T|--?(?:(?:default-|version-)?script|dynamic-list|retain-symbols-file|export-dynamic-symbol-list|just-symbols|symbol-ordering-file|scatter)(?:=|$)|-(?:un|re)?exported_symbols_list$|-order_file$|[-/]DEF:|[-/]ORDER:@|-bE:)/i;
/** The linker takes such a file for a script with no option before it. */
const BARE_SCRIPT = /^\/.*\.(?:lds?|icf|sct|lcf)$/;
const WRITING_OPTION = /^(?:-o|--?Map|--out-implib)$/;
const MAY_READ = /\.(?:ld|icf|sct|lcf)|-d?T|script|list|symbol|scatter|order|def:|-bE:/i;
const FLAGS_KIND: Readonly<Record<string, string>> = {
  EXECUTABLE: "EXE",
  SHARED_LIBRARY: "SHARED",
  MODULE_LIBRARY: "MODULE",
};

/** The words that reach the linker, without the wrappers that carry them past the compiler. */
const linkerWords = remembered((flags): readonly string[] =>
  flags
    .replace(/SHELL:|LINKER:|-Wl,|-Xlinker|\\?["']/g, (wrapper) => (/["']/.test(wrapper) ? "" : " "))
    .split(/[\s,;]+/)
    .filter(Boolean),
);

function mayNameInput(args: readonly Argument[] | undefined): boolean {
  return args?.some(({ value }) => /^(?:[-/]|\$<|LINKER:|SHELL:| )/i.test(value) && MAY_READ.test(value)) ?? false;
}

const librariesWithInputs = answeredOnce(
  ({ configuration }: Model): ReadonlySet<Target> =>
    new Set(
      configuration.targets.filter(({ properties }) =>
        ["INTERFACE_LINK_OPTIONS", "INTERFACE_LINK_LIBRARIES"].some((name) => mayNameInput(properties.get(name))),
      ),
    ),
);

const publicSuppliers = librariesThatGive((model, library) => librariesWithInputs(model).has(library));

const anyLibraryHasInputs = answeredOnce((model: Model): boolean =>
  [...librariesWithInputs(model)].some(({ properties }) =>
    properties
      .get("INTERFACE_LINK_OPTIONS")
      ?.some(({ value }) => linkerWords(value).some((word) => READING_OPTION.test(word))),
  ),
);

/** Under CMP0099, link options also pass through the private links of an archive. */
function suppliersOfInputs(model: Model, target: Target): Target[] {
  if (!anyLibraryHasInputs(model) || !target.call.policies.isNew("CMP0099")) return publicSuppliers(model, target);
  return linkedTargets(model, target).filter((library) => librariesWithInputs(model).has(library));
}

interface Flags {
  readonly value: string;
  /** The argument, or the variable that holds them. */
  readonly from: Argument | string;
}

function flagsOf(model: Model, target: Target): Flags[] {
  const { directory, properties, type } = target;
  const lists = [properties.get("LINK_OPTIONS"), properties.get("LINK_FLAGS")];
  const items = mayNameInput(properties.get("LINK_LIBRARIES")) ? [...ownLinksOf(model, target).others] : [];
  for (const buildType of ["DEBUG", "RELEASE"]) lists.push(properties.get(`LINK_FLAGS_${buildType}`));
  for (const library of suppliersOfInputs(model, target)) {
    lists.push(library.properties.get("INTERFACE_LINK_OPTIONS"));
    items.push(...interfaceLinksOf(model, library).others);
  }
  const context = { target, directory, usage: "link" } as const;
  const options = lists.flatMap((args = []) => (mayNameInput(args) ? evaluateList(model, args, context) : []));
  const linker = `CMAKE_${FLAGS_KIND[type]}_LINKER_FLAGS`;
  const variables = [
    linker,
    ...["INIT", "DEBUG", "RELEASE"].map((suffix) => `${linker}_${suffix}`),
    "CMAKE_C_FLAGS",
    "CMAKE_CXX_FLAGS",
  ].flatMap((from) => {
    const value = directory.variable(from);
    return value && MAY_READ.test(value) ? [{ value, from }] : [];
  });
  return [...[...options, ...items].map((from) => ({ value: from.value, from })), ...variables];
}

function placeOf(model: Model, target: Target, { from }: Flags, path: string): Place {
  if (typeof from !== "string") return from;
  const assignments = [from, `${from}_INIT`].flatMap((name) => assignmentsOf(model).get(name) ?? []);
  const naming = assignments.flatMap(({ values }) => values).find(({ value }) => value.includes(nameOf(path)));
  return naming ?? target.call;
}

/** The checked-in and generated files that the link options of a target name as inputs. */
export const linkerInputsOf = answeredPer((model, target: Target): readonly LinkerInput[] => {
  const words = flagsOf(model, target).flatMap((flags) => linkerWords(flags.value).map((text) => ({ text, flags })));
  if (words.length === 0) return [];
  const valueAt = (at: number, option: string): string =>
    words[at]?.text.slice(option.length) || (words[at + 1]?.text ?? "");
  const folders = [
    target.directory.binary,
    BUILD_ROOT,
    ...words.flatMap(({ text }, at) => (text.startsWith("-L") ? [valueAt(at, "-L")] : [])),
    ...(target.properties.get("LINK_DIRECTORIES") ?? []).map(({ value }) => value),
  ].filter(isAbsolute);
  const isProjectFile = (path: string): boolean =>
    isInSourceOrBuildTree(path) &&
    (model.configuration.files.kind(path) === "file" ||
      producersOf(model, path).some(({ step }) => step.kind !== "event"));
  return words.flatMap(({ text, flags }, at) => {
    const isBare =
      BARE_SCRIPT.test(text) &&
      !WRITING_OPTION.test(words[at - 1]?.text ?? "") &&
      !READING_OPTION.test(words[at - 1]?.text ?? "");
    if (isBare)
      return isProjectFile(normalize(text)) ? [{ path: normalize(text), at: placeOf(model, target, flags, text) }] : [];
    const option = READING_OPTION.exec(text)?.[0];
    const path = option && folders.map((folder) => resolve(folder, valueAt(at, option))).find(isProjectFile);
    const naming = text === option ? (words[at + 1]?.flags ?? flags) : flags;
    return path ? [{ path, at: placeOf(model, target, naming, path) }] : [];
  });
});
