import { answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { templatesByResult } from "../../queries/code/index.js";
import {
  areLanguagesKnown,
  couldEnableLanguages,
  enablingsOf,
  exists,
  isCompiled,
  languagesFor,
  linkDependenciesOf,
  linksPassedOn,
  locationsOf,
  objectDependenciesOf,
  ownLinksOf,
  producersOf,
  runsLinker,
  sourcesOf,
  targetsIn,
} from "../../queries/targets/index.js";
import { compiledSourcesOf, includePathOf } from "../headers/compile-settings.js";
import { mayBeIncluded } from "../headers/includes.js";
import { type BuildAction, compileOf, isStep, linkOf } from "../order/actions.js";
import { edgesOf, isTarget } from "../order/order-graph.js";
import { filesNamedBy } from "../order/runs-before.js";
import { linkWriting } from "../writes/writers.js";
import { inputsOf } from "./inputs.js";
import { isOnlyAwaited } from "./linked-objects.js";

/** Linking a library, which takes in its file and all that it hands on. */
interface LinkedLibrary {
  readonly kind: "library";
  readonly target: Target;
}

export type Trigger = BuildAction | LinkedLibrary;

/** What makes an action run again. */
interface Watch {
  readonly files: readonly string[];
  /** It runs again after each of these has. */
  readonly actions: readonly Trigger[];
}

/** Sources that no compiler is given as they are. */
const TRANSLATED = /\.(?:qrc|ui|cs)$/i;
const FOR_LINKER = /\.(?:def|manifest|o|obj)$/i;

const libraryOf = answeredPer((_, target: Target): LinkedLibrary => ({ kind: "library", target }));
const pathsOf = (uses: readonly { readonly path: string }[]): string[] => uses.map(({ path }) => path);

function watchOfStep(model: Model, step: Step): Watch {
  const isEventOfLink = step.kind === "event" && step.target && isCompiled(step.target);
  const seesAll = step.depfile || (step.kind !== "rule" && !isEventOfLink);
  return {
    files: [...filesNamedBy(model, step), ...(seesAll ? pathsOf(inputsOf(model, step)) : [])],
    actions: isEventOfLink && step.target ? [linkOf(model, step.target)] : [],
  };
}

/** CMake passes over a source of a language that is not enabled. */
function lacksCompiler(model: Model, { directory }: Target, path: string): boolean {
  if (path.endsWith(".rc")) return model.configuration.platform !== "windows";
  const languages = languagesFor(model, directory, path);
  if (languages.length === 0 || languages.some((language) => enablingsOf(model, language).length > 0)) return false;
  return model.configuration.kind === "project" && areLanguagesKnown(model) && !couldEnableLanguages(model);
}

/** The headers that sources include are left out, since finding them means reading every source. */
function watchOfCompile(model: Model, target: Target): Watch {
  const compiled = pathsOf(compiledSourcesOf(model, target)).filter(
    (path) => !FOR_LINKER.test(path) && !lacksCompiler(model, target, path),
  );
  // Where the includes cannot all be followed, a header that is listed as a source is taken to be included.
  const isOpen = compiled.some((path) => !exists(model, path)) || includePathOf(model, target).isOpen;
  const others = sourcesOf(model, target).filter(
    ({ path }) => TRANSLATED.test(path) || (isOpen && mayBeIncluded(path)),
  );
  return { files: [...compiled, ...pathsOf([...others, ...objectDependenciesOf(model, target)])], actions: [] };
}

function watchOfLink(model: Model, target: Target): Watch {
  const objects = [
    ...edgesOf(model, target).flatMap(({ to, reason }) => (reason === "objects" && isTarget(to) ? to : [])),
    // Only the targets that link an object library directly get its objects.
    ...targetsIn(ownLinksOf(model, target)).filter(({ type }) => type === "OBJECT_LIBRARY"),
  ];
  const links = runsLinker(target) ? [ownLinksOf(model, target)] : [];
  const sources = sourcesOf(model, target).filter(({ path }) => FOR_LINKER.test(path));
  return {
    files: pathsOf([...sources, ...linkDependenciesOf(model, target), ...links.flatMap(({ files }) => files)]),
    actions: [
      ...[target, ...objects].map((each) => compileOf(model, each)),
      ...links.flatMap(targetsIn).map((library) => libraryOf(model, library)),
      ...target.events,
    ],
  };
}

function watchOfLibrary(model: Model, library: Target): Watch {
  const links = linksPassedOn(model, library);
  return {
    files: pathsOf([...locationsOf(model, library), ...links.flatMap(({ files }) => files)]),
    actions: [
      ...(isCompiled(library) && library.type !== "OBJECT_LIBRARY" && !isOnlyAwaited(model, library)
        ? [linkOf(model, library)]
        : []),
      ...links.flatMap(targetsIn).map((other) => libraryOf(model, other)),
    ],
  };
}

function ownWatchOf(model: Model, node: Trigger): Watch {
  if (node.kind !== "library" && isStep(node)) return watchOfStep(model, node);
  return { compile: watchOfCompile, link: watchOfLink, library: watchOfLibrary }[node.kind](model, node.target);
}

/** A file stands for what declares it, and a configured file for its template too. */
export const watchOf = answeredPer(
  (model, node: Trigger): { files: ReadonlySet<string>; actions: readonly Trigger[] } => {
    const own = ownWatchOf(model, node);
    const files = new Set(own.files);
    const actions = new Set(own.actions);
    for (const path of files) {
      for (const template of templatesByResult(model).get(path) ?? []) files.add(template);
      for (const { step } of producersOf(model, path)) actions.add(step);
      const link = linkWriting(model, path);
      if (link) actions.add(link.action);
    }
    return { files, actions: [...actions] };
  },
);
