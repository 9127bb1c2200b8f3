import {
  builtFilesNamed,
  configuredHeadersByDirectory,
  configuredHeadersNamed,
  generatesHeaders,
  type Inclusion,
  includePathOf,
  runsOrAwaits,
  strayIncludesOf,
} from "../../graph/index.js";
import { couldBeSystemHeader } from "../../knowledge/system-headers.js";
import { holdingOf, isCompiled, producersOf } from "../../queries/targets/index.js";
import {
  type Directory,
  defineLintRule,
  doubtIf,
  type Guess,
  type Model,
  type PathUse,
  parentOf,
  quote,
  type Step,
  show,
  surest,
  type Target,
} from "../shared/index.js";
import { searchFolderOf } from "./fixes.js";
import { isMadeByAutogen, premisesOfStray } from "./stray-includes.js";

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

/** The target's directory, and those above it in the same project. */
function homesOf({ directory }: Target): Directory[] {
  const homes = [directory];
  const project = directory.variable("PROJECT_SOURCE_DIR");
  for (let above = directory.parent; above?.variable("PROJECT_SOURCE_DIR") === project && above; above = above.parent)
    homes.push(above);
  return homes;
}

/** That the include means this header. The compiler may find another of the same name on the machine. */
function meansHeader(model: Model, target: Target, { name, isQuoted }: Inclusion, { step, argument }: Maker): Guess[] {
  const isTied = step
    ? holdingOf(model, target).rules.has(step) ||
      ((isQuoted || name.includes("/")) && runsOrAwaits(model, target, step) === "yes")
    : isQuoted && homesOf(target).includes(argument.call.directory);
  return doubtIf(
    !isTied,
    "spelling",
    `Only its name ties ${quote(name)} to this header, and the machine may have another.`,
  );
}

function isOnPath(model: Model, target: Target, path: string): boolean {
  const homes = [parentOf(path), parentOf(parentOf(path))];
  return includePathOf(model, target).search.folders.some((folder) => homes.includes(folder.path));
}

export const generatedHeaderNotOnIncludePath = defineLintRule({
  id: "generated-header-not-on-include-path",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "A source includes a generated header whose folder the compiler does not search.",

  *check(model) {
    const configuring = configuredHeadersByDirectory(model);
    for (const target of model.configuration.targets.filter(isCompiled)) {
      // The sources are read only where a header could be missed.
      const mayMiss = homesOf(target).some((home) =>
        configuring.get(home)?.some((path) => !isOnPath(model, target, path)),
      );
      if (!mayMiss && !generatesHeaders(model)) continue;
      for (const inclusion of strayIncludesOf(model, target)) {
        const { name, span } = inclusion;
        if (!inclusion.isQuoted && couldBeSystemHeader(name)) continue;
        const maker = surest(
          makersOf(model, name).map((each) => ({ ...each, premises: meansHeader(model, target, inclusion, each) })),
        );
        if (!maker || isMadeByAutogen(target, inclusion)) continue;
        const { path, argument } = maker;
        const lastListed = target.properties.get("INCLUDE_DIRECTORIES")?.at(-1);
        const folder = path.slice(0, -name.length - 1);
        yield {
          at: target.nameArgument,
          message: `Compiling ${quote(target.name)} fails: it includes the generated ${quote(name)}, but ${quote(folder)} is not on its include path.`,
          related: [
            { at: { span, call: undefined }, label: "included here" },
            { at: argument, label: "generated here" },
            ...(lastListed ? [{ at: lastListed, label: "the target's own include directories end here" }] : []),
          ],
          help: `Add that folder with target_include_directories(${show(target.name)} PRIVATE ...).`,
          about: [path],
          premises: [...maker.premises, ...premisesOfStray(model, target, inclusion)],
          fix: searchFolderOf(model, target, maker, inclusion),
        };
      }
    }
  },
});
