import type { Fix } from "../../core/findings.js";
import { groupsOf } from "../../core/graphs.js";
import type { Answer } from "../../core/truth.js";
import { fixOf, replace } from "../../edits/edits.js";
import { runsOnce } from "../../edits/runs.js";
import {
  checkedInHeadersNamed,
  graphOf,
  headersReachedBy,
  type Inclusion,
  includePathOf,
  isNamedAfter,
  missedIncludesOf,
  outsideSuppliersOf,
} from "../../graph/index.js";
import { writtenTargetNames } from "../../queries/code/index.js";
import { exportsOf } from "../../queries/install/index.js";
import { isCompiled, isLibrary, linkedTargets, ownLinksOf, sourcesOf } from "../../queries/targets/index.js";
import {
  type Argument,
  defineLintRule,
  hasGuess,
  type Model,
  parentOf,
  partsOf,
  quote,
  type Report,
  resolve,
  show,
  surest,
  type Target,
  unknownIf,
} from "../shared/index.js";
import { isMadeByAutogen, premisesOfStray } from "./stray-includes.js";

/** A checked-in header that an `#include` may mean. */
interface Candidate {
  readonly folder: string;
  /** The library that it belongs to. */
  readonly owner: Target | undefined;
  readonly isLinked: boolean;
}

function entryFor({ properties, directory }: Target, property: string, folder: string): Argument | undefined {
  const plain = (value: string): string => value.replace(/^\$<BUILD_INTERFACE:(.*)>$/, "$1");
  return properties.get(property)?.find(({ value }) => resolve(directory.source, plain(value)) === folder);
}

function offers(library: Target, folder: string): boolean {
  return entryFor(library, "INTERFACE_INCLUDE_DIRECTORIES", folder) !== undefined;
}

function candidateAt(model: Model, target: Target, path: string, name: string): Candidate {
  const folder = path.slice(0, -name.length - 1);
  const ownerAmong = (libraries: readonly Target[]): Target | undefined =>
    libraries.find((library) => offers(library, folder)) ??
    libraries.find((library) => entryFor(library, "INCLUDE_DIRECTORIES", folder)) ??
    libraries.find((library) => sourcesOf(model, library).some((source) => parentOf(source.path) === parentOf(path)));
  const linked = ownerAmong(linkedTargets(model, target));
  const others = model.configuration.targets.filter((each) => each !== target && isLibrary(each));
  return { folder, owner: linked ?? ownerAmong(others), isLinked: linked !== undefined };
}

const PLAIN_LIBRARY = /^[\w.+-]+$/;

/** Whether the machine has a header of that name, which the project means or makes do with. */
function isOnMachine(
  model: Model,
  target: Target,
  { name, isQuoted }: Inclusion,
  { folder, owner, isLinked }: Candidate,
): Answer {
  if (!isLinked && model.isCopy(`${folder}/${name}`)) return "yes";
  // A link item may be a target that is absent here, or the former name of the header's library.
  const isOwn = (word: string): boolean =>
    PLAIN_LIBRARY.test(word) &&
    (owner
      ? isNamedAfter(owner.name, word)
      : writtenTargetNames(model).has(word) && isQuoted && !isNamedAfter(name, word));
  const outside = outsideSuppliersOf(model, target).filter((word) => !isOwn(word));
  if (outside.some((supplier) => isNamedAfter(name, supplier))) return "yes";
  if (isLinked) return "no";
  const names = [owner?.name ?? "", target.directory.variable("PROJECT_NAME") ?? ""];
  const isOwnName = names.some((own) => isNamedAfter(name, own));
  if (isOwnName && (name.includes("/") || outside.length === 0)) return "no";
  return isQuoted && outside.every((word) => owner && PLAIN_LIBRARY.test(word)) ? "no" : "unknown";
}

/** The link by which a library keeps the owner's include directories from its own users. */
function privateLinkTo(
  model: Model,
  target: Target,
  owner: Target,
): { library: Target; argument: Argument } | undefined {
  const isBehind = (each: Target): boolean => each === owner || linkedTargets(model, each).includes(owner);
  for (const library of linkedTargets(model, target)) {
    const link = ownLinksOf(model, library).targets.find((each) => isBehind(each.target));
    if (link && keywordBefore(link.argument)?.value === "PRIVATE") return { library, argument: link.argument };
  }
  return undefined;
}

function keywordBefore({ call, node }: Argument): Argument | undefined {
  return partsOf(call).groups.findLast(({ keyword }) => keyword.node.start <= node.start)?.keyword;
}

/** An exported library would hand a folder of the source tree, or a library, on to its installed users. */
function makePublic(model: Model, argument: Argument): Fix | undefined {
  const { call, node } = argument;
  const keyword = keywordBefore(argument)?.node;
  if (keyword?.text !== "PRIVATE" || !runsOnce(model, call) || exportsOf(model).length > 0) return undefined;
  const items = call.args.filter((each) => each.node !== keyword && keywordBefore(each)?.node === keyword);
  return items.length === 1 && items[0]?.node === node
    ? fixOf("Make it PUBLIC", replace(keyword, "PUBLIC"))
    : undefined;
}

function cureFor(
  model: Model,
  target: Target,
  { folder, owner, isLinked }: Candidate,
): Pick<Report, "at" | "help" | "fix"> {
  const at = target.nameArgument;
  const name = show(target.name);
  if (owner && offers(owner, folder)) {
    const link = isLinked ? privateLinkTo(model, target, owner) : undefined;
    if (!link)
      return {
        at,
        help: `Link the library that offers it: target_link_libraries(${name} PRIVATE ${show(owner.name)}).`,
      };
    const help = `Link ${quote(link.argument.value)} to ${quote(link.library.name)} as PUBLIC, or link ${quote(owner.name)} to ${quote(target.name)} too.`;
    return { at: link.argument, help, fix: makePublic(model, link.argument) };
  }
  const entry = owner && isLinked ? entryFor(owner, "INCLUDE_DIRECTORIES", folder) : undefined;
  if (owner && entry?.call.name === "target_include_directories")
    return {
      at: entry,
      help: `Make this include directory of ${quote(owner.name)} PUBLIC.`,
      fix: makePublic(model, entry),
    };
  const absent = ownLinksOf(model, target).others.find(({ value }) => writtenTargetNames(model).has(value));
  if (absent)
    return {
      at: absent,
      help: `There is no target ${quote(absent.value)} in this configuration. Build ${quote(target.name)} only when there is.`,
    };
  return { at, help: `Add that folder with target_include_directories(${name} PRIVATE ...).` };
}

/** Whether the compiler gets the header after all: a copy is made for it, or MSVC finds it beside an earlier header. */
function isFoundOtherwise(model: Model, target: Target, inclusion: Inclusion, paths: readonly string[]): boolean {
  const { name, span, isQuoted } = inclusion;
  const folders = [...includePathOf(model, target).search.paths, parentOf(span.file.path)];
  if (isMadeByAutogen(target, inclusion)) return true;
  if (folders.some((folder) => graphOf(model).writers(resolve(folder, name)).length > 0)) return true;
  if (model.configuration.platform !== "windows" || !isQuoted) return false;
  return [...headersReachedBy(model, target).keys()].some((header) => paths.includes(resolve(parentOf(header), name)));
}

function reportOn(model: Model, target: Target, inclusion: Inclusion): Report | undefined {
  const { name, span } = inclusion;
  const paths = checkedInHeadersNamed(model, name);
  const candidates = paths.map((path) => candidateAt(model, target, path, name));
  const candidate =
    candidates.find(({ isLinked }) => isLinked) ?? candidates.find(({ owner }) => owner) ?? candidates[0];
  if (!candidate || isFoundOtherwise(model, target, inclusion, paths)) return undefined;
  const onMachine = isOnMachine(model, target, inclusion, candidate);
  if (onMachine === "yes") return undefined;
  const cure = cureFor(model, target, candidate);
  return {
    ...cure,
    message: `Compiling ${quote(target.name)} fails: it includes ${quote(name)}, but ${quote(candidate.folder)} is not on its include path.`,
    related: [
      { at: { span, call: undefined }, label: "included here" },
      ...(cure.at === target.nameArgument ? [] : [{ at: target.nameArgument, label: "this target needs the header" }]),
    ],
    about: [`${candidate.folder}/${name}`, target.name],
    harm: { in: [target] },
    shownBy: { kind: "fails-alone", goal: target },
    premises: [
      ...unknownIf(onMachine === "unknown", "machine-header", { name }),
      ...premisesOfStray(model, target, inclusion),
    ],
  };
}

export const headerNotOnIncludePath = defineLintRule({
  id: "header-not-on-include-path",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "A source includes a header of the project whose folder the compiler does not search.",

  *check(model) {
    if (model.configuration.kind !== "project") return;
    for (const target of model.configuration.targets.filter(isCompiled)) {
      const firsts = groupsOf(missedIncludesOf(model, target), ({ name }) => name).map(([first]) => first);
      const report = surest(firsts.flatMap((inclusion) => reportOn(model, target, inclusion) ?? []));
      if (report) yield hasGuess(report) ? { ...report, fix: undefined } : report;
    }
  },
});
