import type { Span } from "../../core/source.js";
import { type FileRead, graphOf, isStep } from "../../graph/index.js";
import { effectsOf, effectsOfInvocations, invocationsOfProcess } from "../../queries/commands/index.js";
import {
  type Argument,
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
    for (const read of graphOf(model).reads(model.isCommitHook ? "all" : "named")) {
      const lead = model.whyLeftOut(read.path) && leadTo(read);
      const report = lead && reportOn(model, read, lead);
      if (report) yield report;
    }
  },
});

/** How the CMake code leads to a file. */
interface Lead {
  readonly argument: Argument;
  /** The file that the argument names, and the `#include` or import by which that asks for this one. */
  readonly through?: string;
  readonly directive?: Span | undefined;
  readonly isGuess?: boolean;
}

function leadTo(read: FileRead): Lead | undefined {
  if (read.how === "include") {
    const { source, span, isCertain } = read;
    return { argument: source.argument, through: source.path, directive: span, isGuess: !isCertain };
  }
  if (read.how === "import") {
    const { first, directive } = read;
    return { argument: first.argument, through: first.path, directive, isGuess: first.role === "given" };
  }
  const argument = "value" in read.at ? read.at : read.at.args[0];
  return argument && { argument, isGuess: read.how === "mention" && isStep(read.action) };
}

const effectsOfConfiguring = answeredOnce((model: Model) =>
  effectsOfInvocations(model, model.configuration.processes.flatMap(invocationsOfProcess)),
);

/** Then the file here is only left over from an earlier build. */
function isMade(model: Model, path: string): boolean {
  const { writes, writtenFolders } = effectsOfConfiguring(model);
  const written = model.configuration.fileAccesses.filter(({ action }) => /^(?:write|append)/.test(action));
  return (
    graphOf(model).writers(path).length > 0 ||
    [...written, ...writes, ...writtenFolders].some((use) => isWithin(path, use.path))
  );
}

/** A file that a program makes among the sources is usually ignored, so for such a one a hint is enough. */
function mayBeMade(model: Model, { path, action }: FileRead): boolean {
  const steps = model.configuration.steps.filter((step) => step !== action).map((step) => effectsOf(model, step));
  return [effectsOfConfiguring(model), ...steps].some(
    ({ unknownWriters, mentions, writtenFolders }) =>
      unknownWriters.some(({ invocation }) => isWithin(path, invocation.workingDirectory)) ||
      [...mentions, ...writtenFolders].some((use) => use.path !== SOURCE_ROOT && isWithin(path, use.path)),
  );
}

/** Whether the code comes to the file only after a test for it, or for another that a checkout lacks. */
function isTestedFor(model: Model, { call, origin }: Argument): boolean {
  return [call.guard, origin]
    .flatMap((each) => [...originsOf(each, Topic.fileState, MOST_ORIGINS)])
    .some(
      (test) =>
        test.kind === "guard" &&
        test.passedAt === undefined &&
        test.values.some((value) => model.whyLeftOut(resolve(call.directory.source, value))),
    );
}

function reportOn(model: Model, read: FileRead, lead: Lead): Report | undefined {
  const { path } = read;
  const { argument, through, directive, isGuess } = lead;
  const isIgnored = model.whyLeftOut(path) === "ignored";
  const isFromGlob = concerns(argument.origin, Topic.glob);
  // What is needed only by a file that is left out itself is part of that mistake.
  const users = [argument.node.file.path, through, directive?.file.path];
  if (users.some((user) => user !== undefined && model.whyLeftOut(user))) return undefined;
  if (isMade(model, path) || isTestedFor(model, argument)) return undefined;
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
        isIgnored && mayBeMade(model, read),
        "unknown-program",
        "A program that is not understood could write it.",
      ),
    ],
    harm: harmless(isOnlyListed && "Only a glob lists it.") ?? { needs: "bare-checkout" },
  };
}
