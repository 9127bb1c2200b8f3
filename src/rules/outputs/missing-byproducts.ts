import { lowerCase } from "../../core/bytes.js";
import { groupsOf } from "../../core/graphs.js";
import {
  couldBeMadeUnseen,
  declaringKeyword,
  fillersOf,
  foreignBuilderOf,
  isChosenByHand,
  isExternalProject,
  isMadeByCMake,
  type UndeclaredWriter,
  undeclaredFiles,
  undeclaredWritersOf,
} from "../../queries/generated/index.js";
import {
  allNeeds,
  exists,
  generatorsFor,
  handMarks,
  isCompiled,
  lateFiles,
  locationsOf,
  type Need,
  outputsOf,
  producersOf,
  runsOrAwaits,
} from "../../queries/graph/index.js";
import { headersReachedBy, isHeader } from "../../queries/headers/index.js";
import {
  BUILD_ROOT,
  defineLintRule,
  describeStep,
  doubtIf,
  isWithin,
  type Model,
  nameOf,
  notMadeUnseen,
  quote,
  quoteName,
  type Report,
  type ReportPlace,
  type Step,
  seemsAbsent,
  type Target,
  used,
} from "../shared/index.js";
import { declareFiles } from "./fixes.js";

interface Lapse {
  readonly writer: UndeclaredWriter;
  readonly path: string;
  readonly user: Target;
  readonly usedAt: ReportPlace;
  readonly stopsNinja: boolean;
}

function isAwaited(model: Model, user: Target, { step }: UndeclaredWriter): boolean {
  return step.target !== user && runsOrAwaits(model, user, step) === "yes";
}

/** A file that is there from the start lags only if a step that its user awaits is seen to rewrite it. */
function rewriterOf(model: Model, user: Target, path: string): UndeclaredWriter | undefined {
  if (!isWithin(path, BUILD_ROOT) || isMadeByCMake(path)) return undefined;
  const writers = undeclaredWritersOf(model, path).filter(({ step, isSeen }) => isSeen && step.kind !== "rule");
  return writers.find((writer) => isAwaited(model, user, writer));
}

function lapseOfNeed(model: Model, user: Target, { how, path, argument, step, imported }: Need): Lapse | undefined {
  // Of an imported library's locations, only the one for the current build type needs a byproduct.
  const paths = imported ? locationsOf(model, imported).map((location) => location.path) : [path];
  if (paths.some((one) => producersOf(model, one).length > 0) || lateFiles(model).has(path)) return undefined;
  const stopsNinja = seemsAbsent(model, path) && !handMarks(model).has(path);
  const writer = stopsNinja
    ? (makerOf(model, user, path, step, how) ?? (how === "link" ? foreignBuilderOf(model, user, path) : undefined))
    : step?.kind === "target"
      ? undefined
      : rewriterOf(model, user, path);
  return writer && { writer, path, user, usedAt: argument, stopsNinja };
}

/** A DEPENDS entry that a rule writes undeclared is left to missing-dependency-file. */
function makerOf(
  model: Model,
  user: Target,
  path: string,
  reader: Step | undefined,
  how: Need["how"],
): UndeclaredWriter | undefined {
  const writers = [...undeclaredWritersOf(model, path), ...fillersOf(model, path)].filter(
    ({ step, isSeen }) =>
      (step.kind !== "rule" || (isSeen && how === "link")) && step !== reader && step.target !== user,
  );
  const awaited = writers.filter((writer) => isAwaited(model, user, writer));
  const likely = awaited.length > 0 ? awaited : writers.filter(({ isSeen, step }) => isSeen || isExternalProject(step));
  // Several external projects may share an install folder.
  const stem = lowerCase(nameOf(path)).replace(/^lib|\..*/g, "");
  return likely.find(({ isSeen, step }) => isSeen || lowerCase(step.target?.name ?? "").includes(stem)) ?? likely[0];
}

/** A rule says what it makes, so a path that its program is merely given is more likely an input. */
function isNamedWriter({ step, isSeen }: UndeclaredWriter): boolean {
  return isSeen || step.kind !== "rule";
}

/** Sources that also include a declared result of the rule are compiled again anyway. A marked file is another mistake. */
function lagsBehindRule(model: Model, user: Target, path: string, rule: Step): boolean {
  const reached = headersReachedBy(model, user);
  return (
    !rule.call.isEmulated &&
    !handMarks(model).has(path) &&
    !outputsOf(model, rule).some((output) => reached.has(output.path))
  );
}

function* lapsesOfIncludes(model: Model): Generator<Lapse> {
  const headers = [...undeclaredFiles(model)].filter(
    ([path, writers]) => isHeader(path) && writers.some(isNamedWriter),
  );
  if (headers.length === 0) return;
  for (const user of model.configuration.targets.filter(isCompiled)) {
    for (const { path, span, isCertain } of headersReachedBy(model, user).values()) {
      if (!isCertain || !undeclaredFiles(model).has(path)) continue;
      const writer = exists(model, path)
        ? rewriterOf(model, user, path)
        : undeclaredWritersOf(model, path).find((one) => isNamedWriter(one) && isAwaited(model, user, one));
      if (writer?.step.kind === "rule" && !lagsBehindRule(model, user, path, writer.step)) continue;
      if (writer) yield { writer, path, user, usedAt: { span, call: undefined }, stopsNinja: false };
    }
  }
}

function* lapses(model: Model): Generator<Lapse> {
  for (const [user, need] of allNeeds(model)) {
    const lapse = need.how === "source" ? undefined : lapseOfNeed(model, user, need);
    if (lapse) yield lapse;
  }
  yield* lapsesOfIncludes(model);
}

/** A step has one finding, which a file that is surely undeclared words. */
function surestFirst(model: Model): Lapse[] {
  const all = [...lapses(model)];
  const sure = all.filter(({ path }) => !couldBeMadeUnseen(model, path) && !isChosenByHand(model, path));
  const steps = new Set(sure.map(({ writer }) => writer.step));
  return [...sure, ...all.filter(({ writer }) => !steps.has(writer.step))];
}

function report(model: Model, group: readonly [Lapse, ...Lapse[]]): Report {
  const [{ writer, path, user, usedAt, stopsNinja }] = group;
  const step = describeStep(model, writer.step);
  const result = stopsNinja ? "Ninja finds no rule for it and stops" : "Ninja picks up each change one build late";
  return {
    at: writer.at,
    message: `${quote(user.name)} needs ${quoteName(path)}, which ${step} writes without declaring it, so ${result}.`,
    related: [{ at: usedAt, label: "the file is needed here" }],
    help: `Add ${quote(path)} to the ${declaringKeyword(writer.step)} of ${step}.`,
    about: group.map((lapse) => lapse.path),
    parts: group.map((lapse) => lapse.path),
    shownBy: stopsNinja ? { kind: "fails-alone", goal: user, lacks: path, generator: "Ninja" } : undefined,
    premises: [
      ...used(user),
      ...notMadeUnseen(model, path),
      ...doubtIf(
        isChosenByHand(model, path),
        "on-purpose",
        "Several targets write the file, and the user may be meant to run one first.",
      ),
    ],
    fix: declareFiles(model, writer.step, group),
  };
}

export const missingByproducts = defineLintRule({
  id: "missing-byproducts",
  severity: "error",
  precision: "high",
  evidence: "project",
  summary: "The build needs a file that a rule, custom target, build event or external project writes undeclared.",

  *check(model) {
    for (const group of groupsOf(surestFirst(model), ({ writer }) => writer.step)) {
      const [first] = group;
      if (generatorsFor(model, [first.writer.at]).includes("ninja")) yield report(model, group);
    }
  },
});
