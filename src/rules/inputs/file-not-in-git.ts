import { type NeededFile, namedNeedsOf, pulledNeedsOf, writersOf } from "../../graph/index.js";
import { effectsOf, effectsOfInvocations, invocationsOfProcess } from "../../queries/commands/index.js";
import { installRulesOf, pathsInstalledBy } from "../../queries/install/index.js";
import { lateFiles, producersOf } from "../../queries/targets/index.js";
import {
  answeredOnce,
  concerns,
  defineLintRule,
  doubtIf,
  harmless,
  isWithin,
  type Model,
  originsOf,
  parentOf,
  quote,
  type Report,
  resolve,
  SOURCE_ROOT,
  Topic,
  unknownIf,
} from "../shared/index.js";

const MOST_ORIGINS = 200;

export const fileNotInGit = defineLintRule({
  id: "file-not-in-git",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "The build needs a file that is here, but not in git.",

  *check(model) {
    for (const need of needsOf(model)) {
      const report = model.whyLeftOut(need.path) && reportOn(model, need);
      if (report) yield report;
    }
  },
});

function* needsOf(model: Model): Generator<NeededFile> {
  yield* namedNeedsOf(model);
  for (const rule of installRulesOf(model)) if (!rule.isOptional) yield* pathsInstalledBy(model, rule);
  if (model.isCommitHook) yield* pulledNeedsOf(model);
}

const effectsOfConfiguring = answeredOnce((model: Model) =>
  effectsOfInvocations(model, model.configuration.processes.flatMap(invocationsOfProcess)),
);

/** Then the file here is only left over from an earlier build. */
function isMade(model: Model, path: string): boolean {
  const { writes, writtenFolders } = effectsOfConfiguring(model);
  const written = model.configuration.fileAccesses.filter(({ action }) => /^(?:write|append)/.test(action));
  return (
    producersOf(model, path).length + writersOf(model, path).length > 0 ||
    lateFiles(model).has(path) ||
    [...written, ...writes, ...writtenFolders].some((use) => isWithin(path, use.path))
  );
}

/** A file that a program makes among the sources is usually ignored, so for such a one a hint is enough. */
function mayBeMade(model: Model, { path, step: user }: NeededFile): boolean {
  const steps = model.configuration.steps.filter((step) => step !== user).map((step) => effectsOf(model, step));
  return [effectsOfConfiguring(model), ...steps].some(
    ({ unknownWriters, mentions, writtenFolders }) =>
      unknownWriters.some(({ invocation }) => isWithin(path, invocation.workingDirectory)) ||
      [...mentions, ...writtenFolders].some((use) => use.path !== SOURCE_ROOT && isWithin(path, use.path)),
  );
}

/** Whether the code comes to the file only after a test for it, or for another that a checkout lacks. */
function isTestedFor(model: Model, { argument: { call, origin } }: NeededFile): boolean {
  return [call.guard, origin]
    .flatMap((each) => [...originsOf(each, Topic.fileState, MOST_ORIGINS)])
    .some(
      (test) =>
        test.kind === "guard" &&
        test.passedAt === undefined &&
        test.values.some((value) => model.whyLeftOut(resolve(call.directory.source, value))),
    );
}

function reportOn(model: Model, need: NeededFile): Report | undefined {
  const { path, argument, through, directive, isGuess } = need;
  const isIgnored = model.whyLeftOut(path) === "ignored";
  const isFromGlob = concerns(argument.origin, Topic.glob);
  // What is needed only by a file that is left out itself is part of that mistake.
  const users = [argument.node.file.path, through, directive?.file.path];
  if (users.some((user) => user !== undefined && model.whyLeftOut(user))) return undefined;
  if (isMade(model, path) || isTestedFor(model, need)) return undefined;
  const isSearchedFor = argument.call.name === "find_package" || concerns(argument.origin, Topic.fileState);
  if (isIgnored && (directive ? model.whyLeftOut(parentOf(path)) : isFromGlob || isSearchedFor)) return undefined;
  const isOnlyListed = isFromGlob && !directive;
  const state = isIgnored ? "git ignores it" : "it was never added to git";
  return {
    at: argument,
    message: `A clean checkout ${isOnlyListed ? "builds without" : "lacks"} ${quote(path)}: it is ${isOnlyListed ? "used" : "needed"}, but ${state}.`,
    related: directive ? [{ at: { span: directive, call: undefined }, label: "it is asked for here" }] : [],
    help: isIgnored
      ? "Add it with 'git add -f', have the build make it, or use it only if it exists."
      : "Add it with 'git add'.",
    about: [path],
    group: { key: path, label: "it is needed here too" },
    premises: [
      ...unknownIf(isGuess, "input", { name: path }),
      ...doubtIf(
        isIgnored && mayBeMade(model, need),
        "unknown-program",
        "A program that is not understood could write it.",
      ),
    ],
    harm: harmless(isOnlyListed && "Only a glob lists it.") ?? { needs: "bare-checkout" },
  };
}
