import { isOn } from "../../core/truth.js";
import { couldBeMadeUnseen, fillersOf } from "../../queries/generated/index.js";
import { holdingOf, isCompiled, producersOf, runsOrAwaits, unseenOrderOf } from "../../queries/graph/index.js";
import {
  builtFilesNamed,
  configuredHeadersByDirectory,
  configuredHeadersNamed,
  generatesHeaders,
  type Inclusion,
  includePathOf,
  strayIncludesOf,
} from "../../queries/headers/index.js";
import {
  defineLintRule,
  doubtIf,
  type Guess,
  type Model,
  notMadeUnseen,
  type PathUse,
  parentOf,
  propertyValue,
  quote,
  type Step,
  show,
  type Target,
  unwrittenBy,
} from "../shared/index.js";
import { searchFolderOf } from "./fixes.js";

/** Where the system keeps its own headers, which a project's copies only stand in for. */
const SYSTEM_FOLDER = /^(?:sys|linux|asm|bits|net|netinet|arpa|mach|machine)\//;

/** A step or a command that writes a header. */
interface Maker extends PathUse {
  readonly step?: Step;
}

function makersOf(model: Model, name: string): Maker[] {
  return [
    ...builtFilesNamed(model, name).flatMap((path) =>
      producersOf(model, path).map(({ step, use }) => ({ ...use, step })),
    ),
    ...configuredHeadersNamed(model, name),
  ];
}

/** The compiler may find a header of the same name on the machine, so the target must show that it means this one. */
function isMeant(model: Model, target: Target, { name, isQuoted }: Inclusion, { step, argument }: Maker): boolean {
  if (!isQuoted && SYSTEM_FOLDER.test(name)) return false;
  if (!step) return isQuoted && argument.call.directory === target.directory;
  if (holdingOf(model, target).rules.has(step)) return true;
  return (isQuoted || name.includes("/")) && runsOrAwaits(model, target, step) === "yes";
}

/** That nothing unseen puts the folder on the path, or a copy where the compiler does look. */
function premisesOf(model: Model, target: Target, { name }: Inclusion): Guess[] {
  const places = includePathOf(model, target).search.paths.map((folder) => `${folder}/${name}`);
  const fillers = places.flatMap((path) => fillersOf(model, path).map(({ step }) => step));
  const hidden = places.find((path) => couldBeMadeUnseen(model, path));
  // Modules of frameworks often set CMAKE_INCLUDE_CURRENT_DIR, and their commands add folders to a target.
  const unseen = model.configuration.gaps.find(
    ({ call, variables }) =>
      !call ||
      call.values.includes(target.name) ||
      (variables === true && call.name !== "find_package" && call.order < target.call.order),
  );
  const link = unseenOrderOf(model, target);
  return [
    ...unwrittenBy(model, fillers, name),
    ...(hidden === undefined ? [] : notMadeUnseen(model, hidden)),
    ...doubtIf(
      unseen ?? link,
      "unseen-code",
      "Code that could not be seen may add include directories.",
      unseen?.call ?? link,
    ),
  ].slice(0, 1);
}

function isOnPath(model: Model, target: Target, path: string): boolean {
  const homes = [parentOf(path), parentOf(parentOf(path))];
  return includePathOf(model, target).search.folders.some((folder) => homes.includes(folder.path));
}

/** AUTOUIC and AUTOMOC write their own copy, into a folder that they put on the path. */
function isMadeByAutogen({ properties }: Target, { name }: Inclusion): boolean {
  const tool = /(?:^|\/)ui_[^/]+\.h$/.test(name) ? "AUTOUIC" : /moc_[^/]+\.cpp$|\.moc$/.test(name) ? "AUTOMOC" : "";
  return isOn(propertyValue(properties, tool));
}

export const generatedHeaderNotOnIncludePath = defineLintRule({
  id: "generated-header-not-on-include-path",
  severity: "error",
  precision: "high",
  evidence: "project",
  summary: "A source includes a generated header whose folder the compiler does not search.",

  *check(model) {
    const configuring = configuredHeadersByDirectory(model);
    for (const target of model.configuration.targets.filter(isCompiled)) {
      // The sources are read only where a header could be missed.
      const mayMiss = configuring.get(target.directory)?.some((path) => !isOnPath(model, target, path));
      if (!mayMiss && !generatesHeaders(model)) continue;
      for (const inclusion of strayIncludesOf(model, target)) {
        const { name, span } = inclusion;
        const maker = makersOf(model, name).find((candidate) => isMeant(model, target, inclusion, candidate));
        if (!maker || isMadeByAutogen(target, inclusion)) continue;
        const { path, argument } = maker;
        const lastListed = target.properties.get("INCLUDE_DIRECTORIES")?.at(-1);
        const folder = path.slice(0, -name.length - 1);
        yield {
          at: target.nameArgument,
          message: `${quote(target.name)} includes the generated ${quote(name)}, but ${quote(folder)} is not on its include path, so compiling fails.`,
          related: [
            { at: { span, call: undefined }, label: "included here" },
            { at: argument, label: "generated here" },
            ...(lastListed ? [{ at: lastListed, label: "the target's own include directories end here" }] : []),
          ],
          help: `Add that folder with target_include_directories(${show(target.name)} PRIVATE ...).`,
          about: [path],
          premises: premisesOf(model, target, inclusion),
          fix: searchFolderOf(model, target, maker, inclusion),
        };
      }
    }
  },
});
