import { reachedFrom } from "../../core/graphs.js";
import { effectsOf, type FileUse, writersOf } from "../../queries/commands/index.js";
import { isAbsentAtBuild } from "../../queries/generated/index.js";
import {
  dependenciesOf,
  exists,
  isCompiled,
  linkDependenciesOf,
  linkedTargets,
  objectDependenciesOf,
  outputsOf,
  ownLinksOf,
  producersOf,
  sourcesOf,
  targetOfFile,
} from "../../queries/graph/index.js";
import { compiledSourcesOf, headersReachedBy, includePathOf, isHeader } from "../../queries/headers/index.js";
import { type Input, inputsOf } from "../../queries/inputs/index.js";
import {
  answeredPer,
  BUILD_ROOT,
  defineLintRule,
  doubtIf,
  extensionOf,
  type Guess,
  isWithin,
  type Model,
  type PathUse,
  quote,
  type Step,
  surest,
  type Target,
} from "../shared/index.js";
import { isPrebuilt, whyNotEdited, whyOnlyShown } from "./settled-files.js";

const TRANSLATED = /\.(?:c|cc|cpp|cxx|c\+\+|cu|m|mm|s|asm|f|f90|rc|def|manifest|qrc|ui|swift|cs|o|obj)$/i;

export const staleBuildEventCopy = defineLintRule({
  id: "stale-build-event-copy",
  severity: "warning",
  precision: "high",
  summary: "A build event reads a file whose change does not make it run.",
  evidence: "project",

  *check(model) {
    for (const event of model.configuration.steps) {
      const { target } = event;
      if (event.kind !== "event" || event.call.isEmulated || !target || !isCompiled(target)) continue;
      const unwatched = dataReadBy(model, event).filter((each) => !relinks(model, target, each));
      const weighed = unwatched.map((each) => ({
        ...each,
        premises: premisesOf(model, event, each),
        littleHarm: each.kind === "built" ? undefined : (whyOnlyShown(each.path) ?? whyNotEdited(model, each.path)),
      }));
      const input = surest([...weighed.filter(({ littleHarm }) => !littleHarm), ...weighed]);
      if (!input) continue;
      const name = input.kind === "built" ? `the file of ${quote(input.target.name)}` : quote(input.path);
      yield {
        at: input.argument,
        message: `This build event reads ${name}, but runs only when ${quote(target.name)} is linked, so a change to that alone leaves its result stale.`,
        related: input.kind === "generated" ? [{ at: input.producer.call, label: "the file is made here" }] : [],
        help: "Move the command to a custom target, or to a rule that DEPENDS on what it reads.",
        about: [input.path],
        // Touching a target's file runs no event of that target either, so it would not tell the mistake from its cure.
        shownBy: input.kind === "built" ? undefined : { kind: "goes-stale", subject: event, input: input.path },
        premises: input.premises,
        littleHarm: input.littleHarm,
      };
    }
  },
});

/** A file of the build tree that nothing else makes can only be the result of the program that is given it. */
function isNewFile(model: Model, { path, relativeName }: FileUse): boolean {
  if (relativeName !== undefined || !isWithin(path, BUILD_ROOT) || extensionOf(path) === "") return false;
  const isMade = producersOf(model, path).length + writersOf(model, path).length > 0 || targetOfFile(model, path);
  return !isMade && isAbsentAtBuild(model, path);
}

function dataReadBy(model: Model, event: Step): Input[] {
  return inputsOf(model, event).filter(({ how, kind }) => how === "read" || (how === "mention" && kind !== "built"));
}

function premisesOf(model: Model, event: Step, { how, kind, path }: Input): Guess[] {
  const { writes, mentions } = effectsOf(model, event);
  const hasResult = event.byproducts.length + writes.length > 0 || mentions.some((use) => isNewFile(model, use));
  return [
    ...doubtIf(
      how === "mention" && !hasResult,
      "unknown-program",
      "The program is not seen to write anything, and may only be a check.",
    ),
    ...doubtIf(
      kind !== "built" && isPrebuilt(path),
      "spelling",
      "A library mostly changes along with the code that uses it.",
    ),
  ];
}

function relinks(model: Model, target: Target, input: Input): boolean {
  const isLinked = (other: Target): boolean => other === target || linkedTargets(model, target).includes(other);
  // An included script is part of the command.
  if (input.kind === "built" ? isLinked(input.target) : input.path.endsWith(".cmake")) return true;
  const producer = input.kind === "generated" ? input.producer : undefined;
  if (producer?.kind === "event" && (!producer.target || isLinked(producer.target))) return true;
  // What a rule makes along with a source changes along with it.
  const siblings = producer?.kind === "rule" ? outputsOf(model, producer).map(({ path }) => path) : [];
  return [...relinkingFiles(model, target)].some((path) => isWithin(path, input.path) || siblings.includes(path));
}

/** Where the includes cannot all be followed, a header that is listed as a source is taken to be included. */
function listedHeaders(model: Model, target: Target): PathUse[] {
  const isUnseen = ({ path }: PathUse): boolean => !exists(model, path);
  const isOpen = includePathOf(model, target).isOpen || compiledSourcesOf(model, target).some(isUnseen);
  return isOpen ? sourcesOf(model, target).filter(({ path }) => isHeader(path)) : [];
}

const relinkingFiles = answeredPer((model, target: Target): ReadonlySet<string> => {
  const used = [
    ...sourcesOf(model, target).filter(({ path }) => TRANSLATED.test(path)),
    ...listedHeaders(model, target),
    ...headersReachedBy(model, target).values(),
    ...objectDependenciesOf(model, target),
    ...linkDependenciesOf(model, target),
    ...ownLinksOf(model, target).files,
  ].map(({ path }) => path);
  return reachedFrom(used, (path) =>
    producersOf(model, path)
      .flatMap(({ step }) => dependenciesOf(model, step))
      .flatMap((dependency) => (dependency.kind === "file" ? [dependency.path] : [])),
  );
});
