import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT, normalize, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Test } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { commandsOf, effectsOf, workingDirectoryOf } from "../../queries/commands/index.js";
import { evaluateExpressions } from "../../queries/expressions/index.js";
import { isCompiled, sourcesOf } from "../../queries/targets/index.js";
import { flagsOf } from "../flags/target-flags.js";
import { compiledSourcesOf, includePathOf, isCFamily } from "../headers/compile-settings.js";
import { scannedFile } from "../headers/header-search.js";
import { possibleHeadersOf } from "../headers/includes.js";
import { compileOf, isBuildAction, linkOf } from "../order/actions.js";
import { readsOf } from "../reads/reads.js";
import { type Trigger, watchOf } from "../reads/triggers.js";

/** Who could take in each file, whether or not the build tool knows of it. */
export interface Followers {
  /** By file or folder, and by the action whose result is taken in. */
  readonly actions: ReadonlyMap<string | Trigger, readonly Trigger[]>;
  /** By file or folder, the programs and tests that are told its path, and so may open it when they run. */
  readonly toldOf: ReadonlyMap<string, readonly (Target | Test)[]>;
  /** The actions that may include files which the graph does not see. */
  readonly openActions: readonly Trigger[];
  /** The files that are compiled, and that nothing is seen to include. */
  readonly onlyCompiled: ReadonlySet<string>;
}

const PATH_IN_TEXT = new RegExp(`(?:${SOURCE_ROOT}|${BUILD_ROOT})[^"';:,=\\\\]*`, "g");
const FORCES_HEADER = /^(?:SHELL:)?(?:--?(?:include|imacros)|[-/]FI)/;

/** The paths of the project in some text. A blank may end one or be part of it, and a hole leaves the folder above. */
function pathsIn(text: string): string[] {
  const whole = text.match(PATH_IN_TEXT) ?? [];
  return [...new Set([...whole, ...whole.flatMap((path) => path.split(" "))])].map((path) => {
    let known = normalize(path);
    while (hasHole(known)) known = parentOf(known);
    return known;
  });
}

function hasUnseenIncludes(model: Model, target: Target): boolean {
  const sources = compiledSourcesOf(model, target).map(({ path }) => path);
  return (
    includePathOf(model, target).isOpen ||
    !sources.every(isCFamily) ||
    sourcesOf(model, target).some(({ path }) => hasHole(path)) ||
    flagsOf(model, target).options.some(({ value }) => FORCES_HEADER.test(value)) ||
    [...sources, ...possibleHeadersOf(model, target)].some(
      (path) => scannedFile(model, path)?.directives.hasComputedInclude !== false,
    )
  );
}

/** What a step is told of: by its words, as its working directory, or as the sources of an external project. */
function pathsGivenTo(model: Model, step: Step): string[] {
  const words = commandsOf(model, step).flatMap(({ program, words }) => [program, ...words]);
  const { reads, mentions } = effectsOf(model, step);
  const folders = [workingDirectoryOf(model, step), step.target?.externalProject?.sourceDirectory ?? ""];
  const texts = [...words.map(({ value }) => value), ...[...reads, ...mentions].map(({ path }) => path), ...folders];
  // Nearly every step runs in the build tree, or names a folder there to write to.
  const isBuildFolder = (path: string): boolean =>
    path.startsWith(BUILD_ROOT) && model.configuration.files.kind(path) === "directory";
  return texts.flatMap(pathsIn).filter((path) => path !== step.directory.binary && !isBuildFolder(path));
}

/** The words and properties of a test, with their expressions replaced. */
export function textsOfTest(model: Model, { words, workingDirectory, properties, call }: Test): string[] {
  return [...words, ...(workingDirectory ? [workingDirectory] : []), ...[...properties.values()].flat()].map(
    ({ value }) => evaluateExpressions(model, value, { directory: call.directory }),
  );
}

export const followersOf = answeredOnce((model: Model): Followers => {
  const { targets, steps, tests } = model.configuration;
  const compiled = targets.filter(isCompiled);
  const actions = new Map<string | Trigger, Trigger[]>();
  const toldOf = new Map<string, (Target | Test)[]>();
  const nodes = new Set<Trigger>([...steps, ...compiled.map((target) => linkOf(model, target))]);
  for (const node of nodes) {
    const watch = watchOf(model, node);
    for (const watched of [...watch.files, ...watch.actions]) addTo(actions, watched, node);
    for (const action of watch.actions) nodes.add(action);
  }
  for (const { path, action } of readsOf(model, "generated-headers"))
    if (isBuildAction(action)) addTo(actions, path, action);
  for (const step of steps) for (const path of pathsGivenTo(model, step)) addTo(actions, path, step);
  const onlyCompiled = new Set(compiled.flatMap((target) => compiledSourcesOf(model, target).map(({ path }) => path)));
  for (const target of compiled) {
    for (const path of possibleHeadersOf(model, target)) {
      addTo(actions, path, compileOf(model, target));
      onlyCompiled.delete(path);
    }
    const { definitions, options, linkOptions } = flagsOf(model, target);
    for (const path of definitions.flatMap(({ value }) => pathsIn(value))) addTo(toldOf, path, target);
    const files = [...definitions, ...options, ...linkOptions].flatMap(({ value }) => pathsIn(value));
    for (const path of files.filter((file) => model.configuration.files.kind(file) === "file"))
      addTo(actions, path, compileOf(model, target));
  }
  for (const test of tests) for (const path of textsOfTest(model, test).flatMap(pathsIn)) addTo(toldOf, path, test);
  const openActions = [
    ...compiled.filter((target) => hasUnseenIncludes(model, target)).map((target) => compileOf(model, target)),
    ...steps.filter(({ depfile, implicitDepends }) => depfile || implicitDepends.length > 0),
  ];
  return { actions, toldOf, openActions, onlyCompiled };
});
